"""Present a draft to the templates: each field's label, hint, choices, text and fault."""

import json
import re
from collections.abc import Callable, Container, Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from resisize.core.errors import AN_OBJECT, CHOICES, WHY_NEEDED, Fault
from resisize.core.fields import Choice, Count, Quantity
from resisize.core.input import Input
from resisize.core.sentences import phrase_in, with_phrase
from resisize.core.units import K_FACTOR
from resisize.report.labels import with_labels
from resisize.web.forms import targets
from resisize.web.forms.draft import PARKED, UNDRAWN, Draft, fields_of, text_of, value_at
from resisize.web.forms.field_spec import FieldSpec, spec_at, specs_of

_MOST_FAULTS_SHOWN = 100
_CHOICE_IN_HALF_A_ROW = 26
_FIELD_NAME = re.compile(r' name="(/[^"]*)"')
_INDEX = re.compile(r"/\d+(?=/|$)")


def element_id(pointer: str) -> str:
    """Return the HTML id of the field at a pointer.

    >>> element_id("/rooms/0/name")
    'f-rooms-0-name'
    """
    return "f" + re.sub(r"[^\w.]", "-", pointer, flags=re.ASCII)


def entry_noun(list_pointer: str) -> str:
    """Return what one entry of a list is called.

    >>> entry_noun("/design_areas")
    'design area'
    >>> entry_noun("/piping/run")
    'segment'
    """
    key = list_pointer.rpartition("/")[2]
    return "segment" if key == "run" else key.removesuffix("s").replace("_", " ")


class Control(NamedTuple):
    label: str
    hint: str
    choices: dict[str, str] | None
    blank: str
    """What choosing nothing means."""
    checkbox: bool
    inputmode: str

    @property
    def has_long_choice(self) -> bool:
        return any(len(wording) > _CHOICE_IN_HALF_A_ROW for wording in (self.choices or {}).values())


def _control(model: type[Input], pointer: str) -> Control:
    spec = spec_at(model, pointer)
    assert spec, f"{model.__name__} has no field {pointer}"
    reader, label, inputmode, choices = spec.reader, spec.title, "", None
    if isinstance(reader, Quantity):
        if reader.unit.symbol and reader.unit is not K_FACTOR:
            label += f" ({reader.unit.symbol})"
        # A phone's decimal pad has no minus sign.
        inputmode = "decimal" if reader.least >= 0 else ""
    elif isinstance(reader, Count):
        inputmode = "numeric"
    elif isinstance(reader, Choice):
        choices = {value: wording[0].upper() + wording[1:] for value, wording in reader.labels.items()}
    hint = with_labels(spec.hint, model, pointer)
    if spec.is_list:
        return Control(label, f"{hint} Put a semicolon between entries.".strip(), None, "", False, "")
    # A clear tick box sends nothing, so it can only stand for a default of No.
    return Control(label, hint, choices, _blank_choice(spec, choices or {}), spec.default is False, inputmode)


def _blank_choice(spec: FieldSpec, choices: dict[str, str]) -> str:
    if spec.required:
        return "Choose"
    if spec.is_defaulted:
        return "The default"
    if spec.default is None:
        return "Not checked" if "true" in choices else "Not given"
    return f"{choices.get(text_of(spec.default), '')} (default)" if choices else ""


class FieldFault(NamedTuple):
    """A fault, with the field to lead the user to."""

    pointer: str
    label: str
    message: str
    blank: bool

    @property
    def reason(self) -> str:
        """Return why a blank field is wanted, or "" where it always is."""
        why = phrase_in(self.message, WHY_NEEDED)
        return self.message if why is None else why


@dataclass
class View:
    model: type[Input]
    draft: Draft
    faults: Sequence[Fault] = ()
    submitted: bool = False
    """Until the user asks for an answer, a blank field is something still to do, not an error."""
    focus: str = ""
    place_of: Callable[[Draft, str], str] = lambda draft, pointer: pointer

    def __post_init__(self) -> None:
        self.field_faults = [self._locate(fault) for fault in self.faults[:_MOST_FAULTS_SHOWN]]
        shown = [fault for fault in self.field_faults if self.submitted or not fault.blank]
        self._errors = {fault.pointer: fault.message for fault in shown}

    def control(self, pointer: str) -> Control:
        """Return how the field at a pointer is drawn."""
        return _control(self.model, _INDEX.sub("/0", pointer))

    def text(self, pointer: str) -> str:
        """Return what was typed in a field."""
        found = value_at(self.draft, pointer)
        return found if isinstance(found, str) else ""

    def hidden_fields(self) -> dict[str, str]:
        """Return the page's own state that has no field, but must come back with the form."""
        return {f"/{key}": text for key, text in self.draft.items() if key.startswith((PARKED, "_targets", "_packet"))}

    def undrawn(self, html: str) -> tuple[str, str]:
        """Return the name and text of a hidden field for all of the draft that this HTML has no field for."""
        drawn = {"/kind", "/declared", *_FIELD_NAME.findall(html)}
        rest = {name: text for name, text in fields_of(self.draft) if name not in drawn and (text or name[-2:] == "/_")}
        return UNDRAWN, json.dumps(rest, separators=(",", ":"))

    def specs(self, pointer: str, without: Container[str] = ()) -> dict[str, FieldSpec]:
        """Return the fields of the object at `pointer`. What is declared has its tick boxes in the answer."""
        spec = spec_at(self.model, pointer)
        fields = specs_of(spec.model if spec and spec.model else self.model)
        return {key: each for key, each in fields.items() if key not in without and key != "declared"}

    def entries(self, pointer: str) -> list[str]:
        """Return the pointer of each entry of a list."""
        return [f"{pointer}/{index}" for index in range(len(value_at(self.draft, pointer) or ()))]

    def error(self, pointer: str) -> str:
        """Return the message to show beside a field, or ""."""
        return self._errors.get(pointer, "")

    def filled(self, pointer: str, keys: Iterable[str]) -> int:
        """Count the fields that have something in them, among or within these under `pointer`."""
        return sum(_count_filled(value_at(self.draft, f"{pointer}/{key}")) for key in keys)

    def must_unfold(self, pointer: str, keys: Iterable[str]) -> bool:
        """Return whether any of these fields has an error or the focus, so that a fold around them must open."""
        starts = tuple(f"{pointer}/{key}" for key in keys)
        has_error = any(place.startswith(starts) for place in self._errors)
        has_focus = self.focus.startswith(tuple(map(element_id, starts)))
        return has_error or has_focus

    def in_form_terms(self, text: str, pointer: str = "") -> str:
        """Return a message in the form's own terms, where a document's would puzzle."""
        text = with_phrase(text, CHOICES, "Choose one.")
        text = with_phrase(text, AN_OBJECT, "")
        return with_labels(text, self.model, pointer)

    def unconfirmed(self) -> str:
        """Return what is still to be confirmed, or ""."""
        return targets.unconfirmed(self.draft)

    def _locate(self, fault: Fault) -> FieldFault:
        spec = spec_at(self.model, fault.pointer)
        names: list[str] = []
        for entry in _INDEX.finditer(fault.pointer):
            pointer = fault.pointer[: entry.end()]
            list_pointer = fault.pointer[: entry.start()]
            siblings = value_at(self.draft, list_pointer) or ()
            noun = entry_noun(list_pointer).capitalize()
            name = self.text(f"{pointer}/name") or self.text(f"{pointer}/id")
            if name or len(siblings) > 1 or not names:
                names.append(name or f"{noun} {int(entry[0][1:]) + 1}")
        label = ": ".join(filter(None, [", ".join(names), spec.title if spec else ""]))
        message = self.in_form_terms(fault.message, fault.pointer)
        return FieldFault(fault.pointer, label, message, blank=not self._typed_at(fault.pointer))

    def _typed_at(self, pointer: str) -> bool:
        """A fault may lie within one field's text, as with one node of an area's list."""
        starts = (pointer[: slash.start()] for slash in re.finditer("/", pointer))
        return _has_text(value_at(self.draft, pointer)) or any(self.text(start).strip() for start in starts)


def _count_filled(value: object) -> int:
    if isinstance(value, dict):
        value = [part for key, part in value.items() if not key.startswith("_")]
    return sum(map(_count_filled, value)) if isinstance(value, list) else _has_text(value)


def _has_text(value: object) -> bool:
    if isinstance(value, dict):
        return any(_has_text(part) for key, part in value.items() if not key.startswith("_"))
    return bool(value.strip() if isinstance(value, str) else value)
