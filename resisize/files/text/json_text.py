"""Parses JSON, and says where and why a text is not JSON."""

import json
import re
import sys
from collections.abc import Iterator
from itertools import islice
from typing import Any

from resisize.core.errors import InputError, quoted
from resisize.files.text.decoding import UnreadableError, invisible_cause, unreadable_at
from resisize.files.text.json_limits import MOST_VALUES, refuse_excess

_TOKEN = re.compile(r""""(?:[^"\\]++|\\.)*+"?|[\[\]{},:]|[^\s"\[\]{},:]+""", re.DOTALL)
_MOST_TOKENS_SEARCHED = 100_000
_TO_ZEROS = bytes.maketrans(b"123456789", b"0" * 9)
_CAUSES = {
    "Expecting value": "A value is needed here: a number, text in double quotes, true, false, a list or an object.",
    "Expecting property name": "A field name in double quotes is needed here.",
    "Expecting ','": 'A comma or a closing bracket is needed here. Inside text, write an inch mark as \\".',
    "Expecting ':'": "A colon is needed after the field name.",
    "Unterminated string": "The text that starts here has no closing quote.",
    "Invalid control": "Text cannot hold a tab or a line break. Is its closing quote missing?",
    "Invalid \\": "Write a backslash inside text as \\\\.",
    "Extra data": "More follows the end of the document. Give one document.",
}


class _RepeatedKeyError(Exception):
    """Its argument is the object's pairs."""


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise _RepeatedKeyError(pairs)
    return fields


_DECODER = json.JSONDecoder(object_pairs_hook=_object)


def parse_json(text: str, most_values: int = MOST_VALUES) -> Any:
    refuse_excess(text, most_values)
    try:
        return _DECODER.decode(text)
    except json.JSONDecodeError as error:
        raise _not_json(text, error) from None
    except _RepeatedKeyError as error:
        raise _repeated_key(text, error.args[0]) from None
    except ValueError:
        offset = text.encode("ascii", "replace").translate(_TO_ZEROS).find(b"0" * sys.get_int_max_str_digits())
        raise unreadable_at(text, offset, "This number has too many digits.") from None


def _not_json(text: str, error: json.JSONDecodeError) -> InputError:
    offset, rest = error.pos, text[error.pos :]
    # Python versions differ on whether they point at a trailing comma or at the bracket after it.
    before = text[:offset].rstrip()
    if not text.strip():
        cause = "It is empty."
    elif not rest.strip():
        cause = "It ends too soon: it was cut short, or a closing bracket is missing."
    elif "trailing comma" in error.msg or (rest[0] in "]}" and before.endswith(",")):
        offset, cause = offset if rest[0] == "," else len(before) - 1, "Remove the comma after the last entry."
    elif rest[0] in "“”‘’'":
        cause = 'Use straight double quotes (") here.'
    elif re.match("//|/\\*|#", rest):
        cause = "Remove the comment."
    elif invisible := invisible_cause(rest[0]):
        cause = invisible
    else:
        cause = next((cause for start, cause in _CAUSES.items() if error.msg.startswith(start)), f"{error.msg}.")
    return unreadable_at(text, offset, f"This is not JSON. {cause}")


def _repeated_key(text: str, pairs: list[tuple[str, Any]]) -> InputError:
    first: dict[object, int] = {}
    for path, offset in _places(text):
        if first.setdefault(path, offset) != offset:
            return unreadable_at(text, offset, f"{quoted(path[-1])} is given twice in one object. Keep one of them.")
    # The line is slow to find far into a file, so the object is named by its first field.
    key = next(key for at, (key, _) in enumerate(pairs) if first.setdefault(key, at) != at)
    start = ": ".join(map(quoted, pairs[0]))
    return UnreadableError.at("", f"{quoted(key)} is given twice in the object that begins {start}. Keep one of them.")


def _places(text: str) -> Iterator[tuple[tuple[str | int, ...], int]]:
    """The path and offset of each key and list entry near the start, as far as the JSON is sound.

    >>> list(_places('{"a": [1, {"b": 2}]}'))
    [(('a',), 1), (('a', 0), 7), (('a', 1), 10), (('a', 1, 'b'), 11)]
    """
    path: list[str | int] = []
    starts_entry = False
    for match in islice(_TOKEN.finditer(text), _MOST_TOKENS_SEARCHED):
        token = match[0]
        if token in ("]", "}"):
            path.pop()
        elif starts_entry:
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else json.loads(token)
            yield tuple(path), match.start()
        if token in ("[", "{"):
            path.append(-1 if token == "[" else "")
        starts_entry = token in ("[", "{", ",")
