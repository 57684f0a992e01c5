"""Turn the bytes of a file into text."""

import re
from encodings import normalize_encoding
from encodings.aliases import aliases

from charset_normalizer import from_bytes

from resisize.files.content import binary_format, refuse_oversize
from resisize.files.text.places import UnreadableError, unreadable_at

_SAVE_AGAIN = 'Save the file as UTF-8 (in Excel, "CSV UTF-8" or .xlsx).'
_READ_WITHOUT_A_NAME = ["utf_8", "utf_16", "utf_32", "cp1252"]
# Python also has codecs that no file is saved in, such as punycode, and some of those take minutes on a large upload.
_MAY_BE_NAMED = {
    *(f"cp{number}" for number in (437, 850, 852, 866, 874, 932, 949, 950, *range(1250, 1259))),
    *("latin_1", "iso8859_2", "iso8859_15", "mac_roman", "shift_jis", "gbk", "gb2312", "euc_kr", "big5"),
    *("utf_8", "utf_16", "utf_16_le", "utf_16_be"),
}
_MARKDOWN_FENCE = re.compile(r"```\w*([\r\n].*[\r\n])```\s*", re.DOTALL)


def decode(content: bytes | str) -> str:
    """Return the text of a file in UTF-8, Windows-1252, or UTF-16 or UTF-32 with a byte order mark.

    >>> decode('¾" at 155 °F'.encode("cp1252")), decode("Peña".encode("utf-16"))
    ('¾" at 155 °F', 'Peña')
    """
    refuse_oversize(content)
    if isinstance(content, bytes):
        content = _text_of(content)
    if "\0" in content:
        raise unreadable_at(content, content.index("\0"), f"This is not text. {_SAVE_AGAIN}")
    # Ctrl-Z ends a file that was written by a DOS program.
    text = content.lstrip("\ufeff").removesuffix("\x1a")
    fenced = _MARKDOWN_FENCE.fullmatch(text)
    if fenced:
        return fenced[1]
    return text


def _text_of(content: bytes) -> str:
    kind = binary_format(content)
    if kind:
        advice = "Give a plain text file."
        if ".xls" in kind:
            advice = "Save it as .xlsx or CSV, with no password."
        raise UnreadableError.at("", f"This is {kind}, which cannot be read here. {advice}")
    # With no sample of the words to weigh, valid UTF-8 always wins. With one, "Den 1½" is taken for "Den 1Â½".
    match = from_bytes(content, cp_isolation=_READ_WITHOUT_A_NAME, threshold=1.0, steps=1, chunk_size=0).best()
    if match is None:
        raise UnreadableError.at("", f"This is not UTF-8, UTF-16 or Windows-1252 text. {_SAVE_AGAIN}")
    return str(match)


def encoding_named(name: str) -> str | None:
    """Return Python's codec for an encoding's name, or None if it is not one that may be named.

    >>> [encoding_named(name) for name in ("Windows-1250", "1257", "windows-874", "macintosh", "rot13")]
    ['cp1250', 'cp1257', 'cp874', 'mac_roman', None]
    """
    spelling = re.sub(r"^(windows_?|cp_)?(?=\d+$)", "cp", normalize_encoding(name[:40].lower()))
    codec = aliases.get(spelling, spelling)
    if codec in _MAY_BE_NAMED:
        return codec
    return None


def in_named_encoding(content: bytes, encoding: str | None) -> bytes | str:
    """Return a file's text in the encoding that the user named. With no name, or for a workbook or PDF, its bytes."""
    if encoding is None or binary_format(content):
        return content
    refuse_oversize(content)
    try:
        return content.decode(encoding)
    except UnicodeDecodeError:
        name = encoding.upper().replace("_", "-")
        raise UnreadableError.at("", f"This is not {name} text. {_SAVE_AGAIN}") from None
