"""Turns the bytes of a file into text, however it was saved."""

import codecs
import re
from contextlib import suppress

from resisize.files.content import binary_format, refuse_oversize
from resisize.files.text.code_pages import UnclearEncodingError, code_page_of
from resisize.files.text.places import UnreadableError, unreadable_at

_SAVE_AGAIN = 'Save the file as UTF-8 (in Excel, "CSV UTF-8" or .xlsx).'
# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_BYTE_ORDER_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32-le",
    codecs.BOM_UTF32_BE: "utf-32-be",
    codecs.BOM_UTF16_LE: "utf-16-le",
    codecs.BOM_UTF16_BE: "utf-16-be",
    codecs.BOM_UTF8: "utf-8",
}
_MARKDOWN_FENCE = re.compile(r"```\w*([\r\n].*[\r\n])```\s*", re.DOTALL)


def decode(content: bytes | str) -> str:
    """Return the text, from UTF-8, UTF-16, UTF-32 or a Windows code page. An unclear code page is refused.

    >>> decode('¾" at 155 °F'.encode("cp1252")), decode("Peña".encode("utf-16"))
    ('¾" at 155 °F', 'Peña')
    """
    refuse_oversize(content)
    text = content if isinstance(content, str) else _decoded(content)[0]
    if "\0" in text:
        raise unreadable_at(text, text.index("\0"), f"This is not text. {_SAVE_AGAIN}")
    # Ctrl-Z ends a file that was written by a DOS program.
    text = text.lstrip("\ufeff").removesuffix("\x1a")
    fenced = _MARKDOWN_FENCE.fullmatch(text)
    return fenced[1] if fenced else text


def out_of_code_page(
    content: bytes, encoding: str | None = None, how_to_name: str = ""
) -> tuple[bytes | str, str | None]:
    """Return a text file's text and its code page, if it has one. Any other file comes back as it is.

    `encoding` takes the place of telling the page from the words. Unicode shows itself, so it overrides the name.
    """
    if binary_format(content):
        return content, None
    refuse_oversize(content)
    advice = f"{_SAVE_AGAIN.removesuffix('.')}, or {how_to_name}." if how_to_name else _SAVE_AGAIN
    return _decoded(content, encoding, advice)


def _decoded(content: bytes, named: str | None = None, if_unclear: str = _SAVE_AGAIN) -> tuple[str, str | None]:
    """The text, and its code page if it has one."""
    if kind := binary_format(content):
        advice = "Save it as .xlsx or CSV, with no password." if ".xls" in kind else "Give a plain text file."
        raise UnreadableError.at("", f"This is {kind}, which cannot be read here. {advice}")
    if encoding := _unicode_encoding(content):
        return _decode_as(content, encoding), None
    with suppress(UnicodeDecodeError):
        return content.decode("utf-8"), None
    try:
        page = named or code_page_of(content)
    except UnclearEncodingError as unclear:
        cause = f"The encoding of the characters here is unclear. {if_unclear}"
        raise unreadable_at(content.decode("latin-1"), unclear.offset, cause) from None
    return _decode_as(content, page), page


def _decode_as(content: bytes, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeDecodeError as error:
        valid = content[: error.start].decode(encoding, "replace").lstrip("\ufeff")
        raise unreadable_at(valid, len(valid), f"This is not {encoding.upper()} text. {_SAVE_AGAIN}") from None


def _unicode_encoding(content: bytes) -> str | None:
    for mark, encoding in _BYTE_ORDER_MARKS.items():
        if content.startswith(mark):
            return encoding
    # With no mark, UTF-16 shows itself by a zero in every other byte. One stray zero does not make it so.
    start = content[:200]
    if start.count(0) * 4 <= len(start):
        return None
    return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
