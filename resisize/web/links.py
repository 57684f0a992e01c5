"""A design packed into a link's fragment, which a browser never sends, so addresses stay out of server logs."""

import base64
import json
import zlib
from typing import Any

from resisize.core.errors import InputError
from resisize.files.documents import read_json

_PREFIX = "design=1."
_MOST_UNPACKED_BYTES = 8 * 1024 * 1024


def fragment_of(document: object) -> str:
    """Return the document compressed into a URL fragment."""
    packed = zlib.compress(json.dumps(document, separators=(",", ":")).encode(), 9)
    return _PREFIX + base64.urlsafe_b64encode(packed).decode().rstrip("=")


def document_in(fragment: str) -> Any:
    """Return the document in a fragment. A damaged link raises InputError.

    >>> document_in("#" + fragment_of({"stories": 2}))
    {'stories': 2}
    """
    fragment = fragment.removeprefix("#")
    if not fragment.startswith(_PREFIX):
        raise InputError.at("", "This link was made by a newer resisize, or is not a resisize link.")
    damaged = InputError.at("", "This link is cut short or damaged. Ask for it again, or for the design's file.")
    unpacker = zlib.decompressobj()
    try:
        packed = base64.urlsafe_b64decode(fragment.removeprefix(_PREFIX) + "==")
        content = unpacker.decompress(packed, _MOST_UNPACKED_BYTES)
    except (ValueError, zlib.error):
        raise damaged from None
    if len(content) == _MOST_UNPACKED_BYTES:
        raise InputError.at("", f"This link unpacks to over {_MOST_UNPACKED_BYTES // 2**20} MB, which no design does.")
    if not unpacker.eof:
        raise damaged
    return read_json(content)
