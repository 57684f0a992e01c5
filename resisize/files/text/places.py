"""Errors that name their place: the file, the line and the column."""

from collections.abc import Callable
from math import inf

from resisize.core.errors import Fault, InputError
from resisize.core.input import MOST_FAULTS, first_faults

LineFinder = Callable[[str], int | None]
"""The line of the field at a pointer, or None if it would take too long to find."""


class UnreadableError(InputError):
    """The bytes are not a document at all, as opposed to a document with faults."""


def line_ends(text: str, start: int, end: int) -> int:
    """Return the number of line ends, of any kind, between two offsets."""
    return text.count("\n", start, end) + text.count("\r", start, end) - text.count("\r\n", start, end)


def unreadable_at(text: str, offset: int, cause: str) -> InputError:
    """Return an UnreadableError that names the line and column of an offset."""
    column = offset - max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset))
    return UnreadableError.at("", f"Line {line_ends(text, 0, offset) + 1}, column {column}: {cause}")


def invisible_cause(character: str) -> str | None:
    """Return what to say where a parser stops at an invisible character, or None for any other."""
    if character.isprintable() or character.isascii():
        return None
    return f"Remove the invisible character (U+{ord(character):04X}), or type a plain space."


def at_lines(faults: list[Fault], line_of: LineFinder) -> InputError:
    """Return an error of the same faults in order of line, each with its line and its field in its message."""
    with_lines = [(line_of(fault.pointer), fault) for fault in faults[:MOST_FAULTS]]
    placed = []
    for line, fault in sorted(with_lines, key=lambda pair: pair[0] or inf):
        separator = ", " if fault.pointer else ": "
        placed.append(Fault(pointer="", message=f"Line {line}{separator}{fault}") if line else fault)
    return first_faults(placed + faults[MOST_FAULTS:])


def in_file(file: object, message: str) -> str:
    """Return the message with the file's name before it.

    >>> in_file("a.csv", "Line 3: This is empty."), in_file("a.csv", "This is empty.")
    ('a.csv, line 3: This is empty.', 'a.csv: This is empty.')
    """
    if message.startswith(("Line ", "Row ", "Sheet ")):
        return f"{file}, {message[0].lower()}{message[1:]}"
    return f"{file}: {message}"


def faults_in_file(file: object, error: InputError) -> list[Fault]:
    """Return the error's faults, each with the file's name before it."""
    return [Fault(pointer="", message=in_file(file, str(fault))) for fault in error.errors]
