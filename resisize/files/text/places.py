"""Words faults with their file and line."""

from collections.abc import Callable
from math import inf

from resisize.core.errors import Fault, InputError
from resisize.core.input import MOST_FAULTS, first_faults

LineFinder = Callable[[str], int | None]
"""The line of the field at a pointer, or None if it would take too long to find."""


def at_lines(faults: list[Fault], line_of: LineFinder) -> InputError:
    """The same faults, each with its line and its field in its message."""
    lined = [(line_of(fault.pointer), fault) for fault in faults[:MOST_FAULTS]]
    placed = [
        Fault(pointer="", message=f"Line {line}{', ' if fault.pointer else ': '}{fault}") if line else fault
        for line, fault in sorted(lined, key=lambda each: each[0] or inf)
    ]
    return first_faults(placed + faults[MOST_FAULTS:])


def in_file(file: object, message: str) -> str:
    """
    >>> in_file("a.csv", "Line 3: This is empty."), in_file("a.csv", "This is empty.")
    ('a.csv, line 3: This is empty.', 'a.csv: This is empty.')
    """
    if message.startswith(("Line ", "Row ", "Sheet ")):
        return f"{file}, {message[0].lower()}{message[1:]}"
    return f"{file}: {message}"


def faults_in_file(file: object, error: InputError) -> list[Fault]:
    return [Fault(pointer="", message=in_file(file, str(fault))) for fault in error.errors]
