"""The base of every input model: unknown keys are errors, and all faults come at once, in plain words."""

from collections.abc import Iterable, Iterator, Mapping
from difflib import get_close_matches
from typing import Any, Self, TypeAlias, get_args, get_origin

from pydantic import BaseModel, ConfigDict, ValidationError, ValidatorFunctionWrapHandler, model_validator
from pydantic.fields import FieldInfo
from pydantic_core import ErrorDetails, InitErrorDetails

from resisize.core.errors import AN_OBJECT, CHOICES, Fault, InputError, give, needed, pointer_to, quoted
from resisize.core.fields import WORDED, Choice, Reader, worded
from resisize.core.figures import joined
from resisize.core.sentences import phrase, say, with_phrase

Path: TypeAlias = tuple[str | int, ...]
Located: TypeAlias = tuple[Path, str]
MOST_FAULTS, _MOST_KEYS, _BATCH = 200, 100, 500


def refusal(faults: Iterable[Located]) -> ValidationError:
    """Raise this in a validator to report several faults, each at a path below the value being validated."""
    details = [InitErrorDetails(type=worded(message), loc=path, input=None) for path, message in faults]
    return ValidationError.from_exception_data("input", details)


def first_faults(faults: list[Fault]) -> InputError:
    """The error for these faults, cut to as many as anyone would read."""
    rest = Fault(pointer="", message=f"These are the first {MOST_FAULTS} faults; there are more.")
    return InputError([*faults[:MOST_FAULTS], rest] if faults[MOST_FAULTS:] else faults)


def refuse_repeated_ids(ids: Iterable[str]) -> None:
    """For the validator of a list whose entries each have an `id`."""
    first: dict[str, int] = {}
    faults = [
        ((index, "id"), f"{quoted(name)} is the id of an earlier entry too. Give each its own.")
        for index, name in enumerate(ids)
        if first.setdefault(name, index) != index
    ]
    if faults:
        raise refusal(faults)


def in_batches(given: Any, validate: ValidatorFunctionWrapHandler) -> Any:
    """For a long list of models. Faults are slow to word, so this stops once there are enough to report."""
    if not isinstance(given, list) or len(given) <= _BATCH:
        return validate(given)
    entries, faults = list[Any](), list[Located]()
    for start in range(0, len(given), _BATCH):
        try:
            entries += validate(given[start : start + _BATCH])
        except ValidationError as error:
            for found in error.errors():
                index, *within = found["loc"]
                faults.append(((start + int(index), *within), _message_of(found)))
            if len(faults) > MOST_FAULTS:
                break
    if faults:
        raise refusal(faults)
    return entries


def _annotated_with(annotation: Any) -> Iterator[Any]:
    yield annotation
    for part in get_args(annotation):
        yield from _annotated_with(part)


def reader_of(info: FieldInfo) -> Reader | None:
    """The reader of a field, or of its items if it is a list."""
    return next(
        (part for part in (*info.metadata, *_annotated_with(info.annotation)) if isinstance(part, Reader)), None
    )


def model_of(info: FieldInfo) -> "type[Input] | None":
    """The model of a field, or of its items if it is a list."""
    parts = _annotated_with(info.annotation)
    return next((part for part in parts if isinstance(part, type) and issubclass(part, Input)), None)


def is_list(info: FieldInfo) -> bool:
    """Whether a field holds a list."""
    return any(get_origin(part) is list for part in _annotated_with(info.annotation))


class Input(BaseModel):
    model_config = ConfigDict(extra="forbid", frozen=True, serialize_by_alias=True)

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterable[Located]:
        """Faults in which keys are given together. It sees the raw input, so it runs even where a value is bad."""
        return ()

    @classmethod
    def fields_by_key(cls) -> dict[str, FieldInfo]:
        """The fields by the names that a document uses for them."""
        return {info.alias or name: info for name, info in cls.model_fields.items()}

    @classmethod
    def missing(cls, key: str, why: str = "") -> Located:
        """Return the fault for a field that was left out."""
        field = cls.fields_by_key()[key]
        advice = give(_accepted(field))
        if isinstance(reader_of(field), Choice) and not is_list(field) and get_origin(field.annotation) is not dict:
            advice = phrase(CHOICES, advice)
        return (key,), needed(why, advice)

    @classmethod
    def parse(cls, given: object) -> Self:
        """Validate a dict, or a model afresh (`model_copy` skips validation). Raises InputError."""
        if isinstance(given, BaseModel):
            given = given.model_dump(exclude_defaults=True, warnings=False)
        if isinstance(given, Mapping):
            cls.refuse_oversize(given)
        try:
            return cls.model_validate(given)
        except ValidationError as error:
            faults = [Fault(pointer=pointer_to(found["loc"]), message=_message_of(found)) for found in error.errors()]
            raise first_faults(faults) from None

    @classmethod
    def refuse_oversize(cls, given: Mapping[str, Any]) -> None:
        """Before any work. pydantic would validate a list up to its limit first, and a network's limits are high."""
        for key, most in _list_limits(cls).items():
            if isinstance(entries := given.get(key), list) and len(entries) > most:
                raise InputError.at(f"/{key}", _too_many(most))

    def as_document(self) -> dict[str, Any]:
        """The JSON form, without what is at its default."""
        return self.model_dump(mode="json", exclude_defaults=True)

    @model_validator(mode="wrap")
    @classmethod
    def _every_fault_at_once(cls, given: Any, validate: ValidatorFunctionWrapHandler) -> Any:
        if not isinstance(given, dict):
            if isinstance(given, cls):
                given = given.model_dump(exclude_defaults=True, warnings=False)
            elif isinstance(given, Mapping):
                given = dict(given)
            else:
                raise worded(_not_accepted(given, _object_with(cls)))
        if len(given) > _MOST_KEYS:
            raise worded(f"This has {len(given):,} fields. Give {_object_with(cls)}.")
        faults = list(cls.key_faults(given))
        try:
            model = validate(given)
        except ValidationError as error:
            raise refusal([*map(cls._reworded, error.errors()[: MOST_FAULTS + 1]), *faults]) from None
        if faults:
            raise refusal(faults)
        return model

    @classmethod
    def _reworded(cls, error: ErrorDetails) -> Located:
        path, kind, fields = error["loc"], error["type"], cls.fields_by_key()
        if kind == WORDED:
            return path, _message_of(error)
        if not path:
            return path, "The name of a field here holds a broken character. Type it again."
        if path[0] not in fields:
            return path, unknown_name("field", path[0], fields)
        if kind == "missing":
            return cls.missing(str(path[0]))
        if kind == "too_short":
            return path, "This is empty. Give at least one."
        if kind == "too_long":
            return path, _too_many(error["ctx"]["max_length"])
        return path, _not_accepted(error["input"], _accepted(fields[str(path[0])]))


def _message_of(error: ErrorDetails) -> str:
    """Return the message of an error as it was worded, with its figures and phrases."""
    if error["type"] != WORDED:
        return error["msg"]
    message: str = error["ctx"]["message"]
    return message


def _not_accepted(given: object, accepted: str) -> str:
    return say("This is {given}. {advice}", given=quoted(given), advice=give(accepted))


def _list_limits(model: type[Input]) -> dict[str, int]:
    fields = model.fields_by_key().items()
    return {key: rule.max_length for key, info in fields for rule in info.metadata if hasattr(rule, "max_length")}


def _too_many(most: int) -> str:
    return f"This has too many entries. Give at most {most:,}."


def unknown_name(noun: str, name: object, known: Iterable[str]) -> str:
    """The message for a name that does not exist, with the nearest that does.

    >>> unknown_name("field", "storeys", ["stories", "rooms"])
    'There is no field "storeys". Did you mean "stories"?'
    """
    names = list(known)
    message = f"There is no {noun} {quoted(name)}."
    if nearest := nearest_name(name, names):
        return f'{message} Did you mean "{nearest}"?'
    if names:
        return f"{message} Use {joined(names[:30], 'or')}."
    return message


def nearest_name(name: object, known: Iterable[str]) -> str | None:
    """Return the known name that this one may be a misspelling of, if there is one."""
    close = get_close_matches(str(name)[:100].lower(), list(known), n=1)
    return close[0] if close else None


def _object_with(model: type[Input]) -> str:
    fields = model.fields_by_key()
    required = [key for key, info in fields.items() if info.is_required()]
    keys = joined(required) if required else "any of " + joined(list(fields))
    return phrase(AN_OBJECT, "an object with ") + keys


def _accepted(info: FieldInfo) -> str:
    """Word what a field accepts, to follow "Give"."""
    model, reader = model_of(info), reader_of(info)
    entry = "an object"
    if model:
        entry = _object_with(model)
    elif reader:
        entry = reader.accepted
    if get_origin(info.annotation) is dict:
        return "an object whose values are " + entry if reader else entry
    if is_list(info):
        return "a list, each entry " + with_phrase(entry, AN_OBJECT, "an object with ")
    return entry
