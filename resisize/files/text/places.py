"""Name the place of an error: the file, the line and the column."""

from resisize.core.errors import Fault, InputError


class UnreadableError(InputError):
    """The bytes are not a document at all, as opposed to a document with faults."""


def with_plain_line_ends(text: str) -> str:
    """Return the text with each Windows or old Mac line end as a line feed."""
    return text.replace("\r\n", "\n").replace("\r", "\n")


def unreadable_at(text: str, offset: int, cause: str) -> InputError:
    """Return an UnreadableError that names the line and column of an offset."""
    before = with_plain_line_ends(text[:offset])
    line = before.count("\n") + 1
    column = len(before) - before.rfind("\n")
    return UnreadableError.at("", f"Line {line}, column {column}: {cause}")


def invisible_cause(character: str) -> str | None:
    """Return what to say where a parser stops at an invisible character, or None for any other."""
    if character.isprintable() or character.isascii():
        return None
    return f"Remove the invisible character (U+{ord(character):04X}), or type a plain space."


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
