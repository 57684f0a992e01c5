"""Reads a design or an inspection record from the bytes of a file or a request."""

from contextlib import suppress
from typing import Any

import orjson
from pydantic_core import from_json

from resisize.files.text.decoding import UnreadableError, decode, is_workbook
from resisize.files.text.json_limits import MOST_NESTING
from resisize.files.text.json_text import parse_json

__all__ = ["UnreadableError", "parse_json", "read_document", "read_json"]

_SMALL_BYTES = 64_000
_NOT_MARKS = bytes(set(range(256)) - set(b"[{:"))


def read_json(content: bytes) -> Any:
    """Raises UnreadableError. NaN and Infinity are let through, for validation to refuse at their fields."""
    # pydantic's parser is the quicker, but keeps the last of a repeated key. The one that it drops takes a colon with
    # it, so the colons are counted again. An escaped colon could make up the number.
    if len(content) <= _SMALL_BYTES and b"\\u003" not in content:
        marks = content.translate(None, _NOT_MARKS)
        colons = marks.count(b":")
        if len(marks) - colons <= MOST_NESTING:
            with suppress(ValueError, orjson.JSONEncodeError):
                tree = from_json(content)
                if orjson.dumps(tree).count(b":") == colons:
                    return tree
    return parse_json(decode(content))


def read_document(content: bytes | str) -> Any:
    """The JSON in a saved file, or attached to a PDF packet, or the network in a workbook."""
    if isinstance(content, str):
        return parse_json(decode(content))
    if is_workbook(content):
        from resisize.files.network_sheets import read_network

        return read_network(content)
    if content.startswith(b"%PDF-"):
        from resisize.files.packet import attached_design

        content = attached_design(content)
    return read_json(content)
