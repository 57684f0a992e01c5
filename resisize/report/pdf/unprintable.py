"""Tells the user which fields hold characters that the PDF's fonts lack."""

from collections.abc import Iterator
from typing import Any

from resisize.core.errors import Fault, InputError, pointer_to
from resisize.core.figures import joined

_CHARACTERS_NAMED = 8


def unprintable_input(missing: list[str], given: dict[str, Any]) -> InputError:
    """An error for each field that holds a missing character. One that is in no field came from the profile."""
    faults, placed = [], set()
    for path, text in _non_ascii_texts(given):
        if held := [it for it in missing if it in text]:
            faults.append(Fault(pointer=pointer_to(path), message=_cannot_print(held, "this")))
            placed.update(held)
    if others := [it for it in missing if it not in placed]:
        faults.append(Fault(pointer="", message=_cannot_print(others, "the profile of local rules")))
    return InputError(faults)


def _cannot_print(characters: list[str], place: str) -> str:
    names = [f'"{it}"' if it.isprintable() else f"U+{ord(it[0]):04X}" for it in characters[:_CHARACTERS_NAMED]]
    more = [f"{len(characters) - len(names)} more"] if len(characters) > len(names) else []
    return f"The PDF's fonts cannot print {joined(names + more)}. Write {place} in Latin, Greek or Cyrillic letters."


def _non_ascii_texts(value: object, path: tuple[str | int, ...] = ()) -> Iterator[tuple[tuple[str | int, ...], str]]:
    if isinstance(value, str) and not value.isascii():
        yield path, value
    elif isinstance(value, dict | list):
        for key, part in value.items() if isinstance(value, dict) else enumerate(value):
            yield from _non_ascii_texts(part, (*path, key))
