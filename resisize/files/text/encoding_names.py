"""The encodings that a user may name. All agree with ASCII, so a wrong one cannot change a digit or a delimiter."""

import re
from encodings.aliases import aliases

_KNOWN = {
    *(f"cp{number}" for number in (437, 850, 852, 866, 874, 932, 949, 950, *range(1250, 1259))),
    *("gbk", "iso8859_2", "iso8859_15", "mac_roman", "utf_8"),
}
# As in a browser, an older standard means the Windows page that extends it.
_EXTENDED = {"latin_1": "cp1252", "shift_jis": "cp932", "gb2312": "gbk", "euc_kr": "cp949", "big5": "cp950"}
_CLIENT_DEFAULTS = ("utf_8", "latin_1")


def encoding_named(name: str) -> str | None:
    """Return Python's codec for an encoding's name, or None if it is not one that may be named.

    >>> [encoding_named(name) for name in ("Windows-1250", "1257", "874", "Shift_JIS", "macintosh", "rot13")]
    ['cp1250', 'cp1257', 'cp874', 'cp932', 'mac_roman', None]
    """
    codec = _codec(name)
    return codec.replace("utf_8", "utf-8") if codec in _KNOWN else _EXTENDED.get(codec)


def encoding_declared(charset: str) -> str | None:
    """Return the codec for an HTTP charset, or None. Clients send UTF-8 or ISO-8859-1 unasked, so those say nothing."""
    return None if _codec(charset) in _CLIENT_DEFAULTS else encoding_named(charset)


def shown_name(page: str) -> str:
    """Return the name that users know a detected code page by, such as windows-1250."""
    return page.replace("cp", "windows-")


def _codec(name: str) -> str:
    plain = re.sub(r"[ -]", "_", name.strip().lower())
    plain = re.sub(r"^(?:windows|cp)?_?(?=\d+$)", "cp", plain)
    return aliases.get(plain, plain)
