"""Tell the user which fields hold characters that the PDF's fonts lack."""

from collections.abc import Iterator
from typing import Any

from resisize.core.errors import Fault, InputError, pointer_to
from resisize.core.figures import joined

_CHARACTERS_NAMED = 8


def unprintable_input(missing: list[str], given: dict[str, Any]) -> InputError:
    """Return a fault for each field that holds a missing character. One that is in no field came from the profile."""
    faults = []
    in_fields = set()
    for pointer, text in _non_ascii_texts(given, ""):
        in_this_field = [character for character in missing if character in text]
        if in_this_field:
            faults.append(Fault(pointer=pointer, message=_cannot_print(in_this_field, "this")))
            in_fields.update(in_this_field)
    in_profile = [character for character in missing if character not in in_fields]
    if in_profile:
        faults.append(Fault(pointer="", message=_cannot_print(in_profile, "the profile of local rules")))
    return InputError(faults)


def _cannot_print(characters: list[str], place: str) -> str:
    names = []
    for character in characters[:_CHARACTERS_NAMED]:
        if character.isprintable():
            names.append(f'"{character}"')
        else:
            names.append(f"U+{ord(character[0]):04X}")
    if len(characters) > _CHARACTERS_NAMED:
        names.append(f"{len(characters) - _CHARACTERS_NAMED} more")
    return f"The PDF's fonts cannot print {joined(names)}. Write {place} in Latin, Greek or Cyrillic letters."


def _non_ascii_texts(value: object, pointer: str) -> Iterator[tuple[str, str]]:
    """Yield the pointer and the text of each field that is not plain ASCII."""
    if isinstance(value, str) and not value.isascii():
        yield pointer, value
    elif isinstance(value, dict):
        for key, part in value.items():
            yield from _non_ascii_texts(part, pointer + pointer_to([key]))
    elif isinstance(value, list):
        for index, part in enumerate(value):
            yield from _non_ascii_texts(part, f"{pointer}/{index}")
