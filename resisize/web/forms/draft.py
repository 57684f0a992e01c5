"""A draft is a form's content exactly as typed: a tree of text, in the shape of its document.

A field's name is its JSON pointer. Keys that start with an underscore are the page's own, and never reach a document.
"""

import json
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from typing import Any, TypeAlias

from flask import abort

from resisize.core.errors import Fault, InputError, pointer_to, quoted
from resisize.core.fields import Choice
from resisize.core.input import Input, Path, unknown_name
from resisize.web.forms.field_spec import FieldSpec, specs_of

Draft: TypeAlias = dict[str, Any]
# Marks a list or an object that was looked into and found empty, as opposed to one that nobody filled in.
NONE_IN = "_none_in_"
# The drafts of the other kinds of design, so that a wrong tap on the first question loses nothing.
PARKED = "_parked_"
# One hidden field holds, as JSON, all the fields that a form did not draw.
UNDRAWN = "/_undrawn"
_DEEPEST = 10


def draft_from_fields(model: type[Input], fields: Iterable[tuple[str, str]]) -> Draft:
    """Return the draft that these posted fields make. Names that the model lacks are left out."""
    tree: dict[str, Any] = {}
    for name, text in _with_the_undrawn(fields):
        if name.startswith("/"):
            *branches, leaf = name[1:].replace("~1", "\0").split("/", _DEEPEST)
            node = tree
            for key in branches:
                if not isinstance(node.get(key), dict):
                    node[key] = {}
                node = node[key]
            node[leaf.replace("\0", "/").replace("~0", "~")] = text
    return _fit_to_model(model, tree)


def _with_the_undrawn(fields: Iterable[tuple[str, str]]) -> list[tuple[str, str]]:
    given = list(fields)
    drawn = [(name, text) for name, text in given if name != UNDRAWN]
    undrawn = _json_in(dict(given).get(UNDRAWN) or "{}")
    if not (isinstance(undrawn, dict) and all(isinstance(text, str) for text in undrawn.values())):
        abort(400, "The form's hidden fields are damaged. Go back, and send it again.")
    return [*((name, text_of(text)) for name, text in undrawn.items()), *drawn]


def _json_in(text: str) -> object:
    try:
        return json.loads(text)
    except (ValueError, RecursionError):
        return None


def _in_order(entries: dict[str, Any]) -> list[Any]:
    """By their indexes, since drawn and undrawn fields come apart."""
    return [entries[index] for index in sorted(entries, key=lambda index: (len(index), index))]


def _fit_to_model(model: type[Input], tree: object) -> Draft:
    given = tree if isinstance(tree, dict) else {}
    draft: Draft = {key: text for key, text in given.items() if key.startswith("_") and isinstance(text, str)}
    for key, spec in specs_of(model).items():
        value = given.get(key)
        entries = value if isinstance(value, dict) else {}
        if spec.model and spec.is_list:
            draft[key] = [_fit_to_model(spec.model, entry) for entry in _in_order(entries)]
        elif spec.model:
            draft[key] = _fit_to_model(spec.model, value)
        elif spec.is_dict:
            draft[key] = {name: text for name, text in entries.items() if isinstance(text, str)}
        elif isinstance(value, str):
            draft[key] = value
    return draft


def fields_of(draft: object, path: Path = ()) -> Iterator[tuple[str, str]]:
    """Yield the name and text of each field of a draft."""
    if isinstance(draft, str):
        yield pointer_to(path), draft
    elif isinstance(draft, dict):
        # An entry with nothing typed in it yet must still be there.
        if path and isinstance(path[-1], int):
            yield pointer_to((*path, "_")), ""
        for key, value in draft.items():
            yield from fields_of(value, (*path, key))
    elif isinstance(draft, list):
        for index, value in enumerate(draft):
            yield from fields_of(value, (*path, index))


def value_at(draft: Any, pointer: str) -> Any:
    """Return what is at a pointer, or None."""
    for key in pointer.split("/")[1:]:
        if isinstance(draft, dict):
            draft = draft.get(key.replace("~1", "/").replace("~0", "~"))
        elif isinstance(draft, list) and key.isdecimal() and len(key) < 9 and int(key) < len(draft):
            draft = draft[int(key)]
        else:
            return None
    return draft


def document_from(model: type[Input], draft: Mapping[str, Any]) -> dict[str, Any]:
    """Return a draft as a document, without its blanks. Values stay text, for the model to read."""
    document: dict[str, Any] = {}
    for key, spec in specs_of(model).items():
        value = draft.get(key)
        keep_if_empty = spec.required or draft.get(NONE_IN + key)
        if spec.model and spec.is_list:
            if value or keep_if_empty:
                document[key] = [document_from(spec.model, entry) for entry in value or ()]
        elif spec.model:
            part = document_from(spec.model, value or {})
            if part or keep_if_empty:
                document[key] = part
        elif spec.is_dict:
            if entries := {name: text for name, text in (value or {}).items() if text.strip()}:
                document[key] = entries
        elif value and value.strip():
            document[key] = _entries_in(value) if spec.is_list else value.strip()
        elif spec.is_list and draft.get(NONE_IN + key):
            document[key] = []
    return document


def _entries_in(text: str) -> list[Any]:
    as_json = _json_in(text) if text.startswith("[") else None
    return as_json if isinstance(as_json, list) else [part.strip() for part in text.split(";")]


def _entries_as_text(entries: list[Any], spec: FieldSpec) -> str:
    """With semicolons between them. Those that would not come back whole, such as an outline's corners, as JSON."""
    texts = [text_of(entry, spec) for entry in entries]
    is_plain = not any(";" in text or text.startswith(("[", "{")) for text in texts)
    return "; ".join(texts) if is_plain else json.dumps(entries)


def draft_from_document(model: type[Input], document: object) -> Draft:
    """Return a document as a draft, faulty values included. What no field can show is refused, never dropped."""
    faults: list[Fault] = []
    draft = _as_text(model, document, (), faults)
    if faults:
        raise InputError(faults)
    return draft_from_fields(model, fields_of(draft))


def _as_text(model: type[Input], given: object, path: Path, faults: list[Fault]) -> Draft:
    def refuse(at: Path, message: str) -> None:
        faults.append(Fault(pointer=pointer_to(at), message=message))

    if not isinstance(given, Mapping):
        refuse(path, f"This is {quoted(given)}. Give an object.")
        return {}
    specs = specs_of(model)
    draft: Draft = {}
    for key, value in given.items():
        here = (*path, quoted(key)[1:-1])
        if not (spec := specs.get(key)):
            refuse(here, unknown_name("field", key, specs))
        elif value is None:
            continue
        elif spec.model and spec.is_list and isinstance(value, list):
            draft[key] = [_as_text(spec.model, entry, (*here, index), faults) for index, entry in enumerate(value)]
            if spec.nullable and not value:
                draft[NONE_IN + key] = "true"
        elif spec.model and not spec.is_list:
            draft[key] = _as_text(spec.model, value, here, faults)
            if spec.nullable and not value:
                draft[NONE_IN + key] = "true"
        elif spec.is_list and isinstance(value, list):
            draft[key] = _entries_as_text(value, spec)
            if spec.nullable and not value:
                draft[NONE_IN + key] = "true"
        elif spec.is_dict and isinstance(value, Mapping):
            draft[key] = {text_of(name): text_of(entry) for name, entry in value.items()}
        elif spec.is_list or spec.is_dict or isinstance(value, list | dict):
            refuse(here, f"This is {quoted(value)}, which this field cannot hold.")
        else:
            draft[key] = text_of(value, spec)
    return draft


def text_of(value: object, spec: FieldSpec | None = None) -> str:
    """Return a document's value as a field shows it."""
    if spec and isinstance(spec.reader, Choice):
        with suppress(ValueError):
            value = spec.reader.read(value)
    if value is None or isinstance(value, bool):
        return {None: "", True: "true", False: "false"}[value]
    text = repr(value).removesuffix(".0") if isinstance(value, float) else str(value)
    return text.encode(errors="replace").decode()
