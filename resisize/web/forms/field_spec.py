"""What a form needs to know of a model's fields, worked out once."""

from dataclasses import dataclass
from functools import cache
from typing import Annotated, Any, get_args, get_origin

from pydantic import TypeAdapter, ValidationError
from pydantic.fields import FieldInfo

from resisize.core.fields import DEFAULTED, Reader
from resisize.core.input import Input, is_list, model_of, reader_of
from resisize.report.labels import title_of


@dataclass(frozen=True)
class FieldSpec:
    title: str
    hint: str
    reader: Reader | None
    model: type[Input] | None
    is_list: bool
    is_dict: bool
    required: bool
    nullable: bool
    default: object
    is_defaulted: bool
    """Left out, the method picks a value."""
    may_be_none: bool
    """An empty list or object is valid, and says something other than leaving it out."""


def _accepts_empty(info: FieldInfo) -> bool:
    annotation: Any = Annotated[info.annotation, *info.metadata, None]
    try:
        TypeAdapter(annotation).validate_python([] if is_list(info) else {})
    except ValidationError:
        return False
    return True


# The models are fixed, so this is a table built once. Every field of every page reads it.
@cache
def specs_of(model: type[Input]) -> dict[str, FieldSpec]:
    """Return the spec of each field of a model, by its key in a document."""
    return {
        key: FieldSpec(
            title=title_of(key, info),
            hint=info.description or "",
            reader=reader_of(info),
            model=model_of(info),
            is_list=is_list(info),
            is_dict=get_origin(info.annotation) is dict,
            required=info.is_required(),
            default=info.default,
            is_defaulted=DEFAULTED in info.metadata,
            may_be_none=info.default is None and model_of(info) is not None and _accepts_empty(info),
            nullable=type(None) in get_args(info.annotation),
        )
        for key, info in model.fields_by_key().items()
    }


def spec_at(model: type[Input], pointer: str) -> FieldSpec | None:
    """Return the spec of the field at a pointer, or None. An entry of a list or dict has the spec of its field."""
    spec, expects_entry = None, False
    for key in pointer.split("/")[1:]:
        if expects_entry:
            expects_entry = False
            continue
        owner = spec.model if spec else model
        spec = specs_of(owner).get(key) if owner else None
        if not spec:
            return None
        expects_entry = spec.is_list or spec.is_dict
    return spec
