"""Turns the bytes of a file into text, however it was saved."""

import codecs
import re
from contextlib import suppress
from pathlib import Path

from resisize.core.errors import InputError
from resisize.files.text.code_pages import UnclearError, code_page_of

MOST_BYTES = 20_000_000
_SAVE_AGAIN = 'Save the file as UTF-8 (in Excel, "CSV UTF-8" or .xlsx).'
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_MARKDOWN_FENCE = re.compile(r"```\w*([\r\n].*[\r\n])```\s*", re.DOTALL)
_ZIP = b"PK\x03\x04"
_NOT_TEXT = {
    b"%PDF-": "a PDF",
    _ZIP: "a workbook or a zip archive",
    b"\xd0\xcf\x11\xe0": "an old .xls workbook, or one with a password",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a compressed file",
    b"{\\rtf": "rich text",
}


class UnreadableError(InputError):
    """The bytes are not a document at all, as opposed to a document with faults."""


def line_ends(text: str, start: int, end: int) -> int:
    """How many there are between two offsets, of any kind."""
    return text.count("\n", start, end) + text.count("\r", start, end) - text.count("\r\n", start, end)


def unreadable_at(text: str, offset: int, cause: str) -> InputError:
    column = offset - max(text.rfind("\n", 0, offset), text.rfind("\r", 0, offset))
    return UnreadableError.at("", f"Line {line_ends(text, 0, offset) + 1}, column {column}: {cause}")


def invisible_cause(character: str) -> str | None:
    """What to say where a parser stops at a character that looks like a space, or like nothing."""
    if character.isprintable() or character.isascii():
        return None
    return f"Remove the invisible character (U+{ord(character):04X}), or type a plain space."


def refuse_oversize(content: bytes | str, most: int = MOST_BYTES) -> None:
    if len(content) > most:
        raise UnreadableError.at("", f"This is larger than {most / 1e6:g} MB, the most that is read.")


def is_workbook(content: bytes | str) -> bool:
    return isinstance(content, bytes) and content.startswith(_ZIP)


def decode(content: bytes | str) -> str:
    """UTF-8, UTF-16 or UTF-32, else a Windows code page. One that cannot be told from another is refused.

    >>> decode('¾" at 155 °F'.encode("cp1252")), decode("Peña".encode("utf-16"))
    ('¾" at 155 °F', 'Peña')
    """
    refuse_oversize(content)
    text = content if isinstance(content, str) else _decoded(content)[0]
    if "\0" in text:
        raise unreadable_at(text, text.index("\0"), f"This is not text. {_SAVE_AGAIN}")
    # Ctrl-Z ends a file that was written by a DOS program.
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    return fenced[1] if (fenced := _MARKDOWN_FENCE.fullmatch(text)) else text


def out_of_code_page(
    content: bytes, encoding: str | None = None, how_to_name: str = ""
) -> tuple[bytes | str, str | None]:
    """A text file as text, with its code page if it has one. Any other comes back as it is, for its reader to judge.

    `encoding` takes the place of telling the page from the words. Unicode shows itself, so it overrides the name.
    """
    if content.startswith(tuple(_NOT_TEXT)):
        return content, None
    refuse_oversize(content)
    return _decoded(content, encoding, f"{_SAVE_AGAIN[:-1]}, or {how_to_name}." if how_to_name else _SAVE_AGAIN)


def _decoded(content: bytes, named: str | None = None, if_unclear: str = _SAVE_AGAIN) -> tuple[str, str | None]:
    """The text, and its code page if it has one."""
    if content.startswith(tuple(_NOT_TEXT)):
        kind = next(kind for start, kind in _NOT_TEXT.items() if content.startswith(start))
        mend = "Save it as .xlsx or CSV, with no password." if ".xls" in kind else "Give a plain text file."
        raise UnreadableError.at("", f"This is {kind}, which cannot be read here. {mend}")
    if encoding := _wide_or_marked(content):
        return _strictly(content, encoding), None
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8"), None
    try:
        page = named or code_page_of(content)
    except UnclearError as unclear:
        cause = f"The encoding of the characters here is unclear. {if_unclear}"
        raise unreadable_at(content.decode("latin-1"), unclear.offset, cause) from None
    return _strictly(content, page), page


def _strictly(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        sound = content[: error.start].decode(encoding, "replace").lstrip("\ufeff")
        raise unreadable_at(sound, len(sound), f"This is not {encoding.upper()} text. {_SAVE_AGAIN}") from None


def _wide_or_marked(content: bytes) -> str | None:
    if content.startswith(tuple(_MARKS)):
        return next(encoding for mark, encoding in _MARKS.items() if content.startswith(mark))
    # With no mark, UTF-16 shows itself by a zero in every other byte. One stray zero does not make it so.
    if (start := content[:200]).count(0) * 4 <= len(start):
        return None
    return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"


def read_file(path: Path) -> bytes:
    """The bytes of a file, or enough of them to show that it is too large."""
    try:
        with path.open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except OSError as error:
        raise UnreadableError.at("", f"This file cannot be opened: {error.strerror}.") from None
