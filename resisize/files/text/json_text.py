"""Parses JSON, and says where and why a text is not JSON."""

import json
import re
import sys
from collections.abc import Iterator
from typing import Any

from resisize.core.errors import InputError, quoted
from resisize.files.text.json_limits import JSON_STRING, MOST_VALUES, refuse_excess
from resisize.files.text.places import invisible_cause, unreadable_at

# A string that is no key is matched too, so that the braces inside it are passed over.
_STRING_OR_BRACE = re.compile("(?P<string>" + JSON_STRING + r")(?P<colon>\s*:)?|[{}]", re.DOTALL)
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
    pass


def _object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields = dict(pairs)
    if len(fields) < len(pairs):
        raise _RepeatedKeyError
    return fields


def parse_json(text: str, most_values: int = MOST_VALUES) -> Any:
    """Return the value of a JSON text, or raise UnreadableError with the line, the column and the cause."""
    refuse_excess(text, most_values)
    try:
        return json.JSONDecoder(object_pairs_hook=_object).decode(text)
    except json.JSONDecodeError as error:
        raise _not_json(text, error) from None
    except _RepeatedKeyError:
        key, offset = next(_repeated_keys(text))
        raise unreadable_at(text, offset, f"{quoted(key)} is given twice in one object. Keep one of them.") from None
    except ValueError:
        digits = re.search(f"(?<![0-9])[0-9]{{{sys.get_int_max_str_digits()}}}", text)
        raise unreadable_at(text, digits.start() if digits else 0, "This number has too many digits.") from None


def _not_json(text: str, error: json.JSONDecodeError) -> InputError:
    offset, rest = error.pos, text[error.pos :]
    # Python versions differ on whether they point at a trailing comma or at the bracket after it.
    before = text[:offset].rstrip()
    if not text.strip():
        cause = "It is empty."
    elif not rest.strip():
        cause = "It ends too soon: it was cut short, or a closing bracket is missing."
    elif "trailing comma" in error.msg or (rest[0] in "]}" and before.endswith(",")):
        offset = offset if rest[0] == "," else len(before) - 1
        cause = "Remove the comma after the last entry."
    elif rest[0] in "“”‘’'":
        cause = 'Use straight double quotes (") here.'
    elif re.match("//|/\\*|#", rest):
        cause = "Remove the comment."
    elif invisible := invisible_cause(rest[0]):
        cause = invisible
    else:
        cause = next((cause for start, cause in _CAUSES.items() if error.msg.startswith(start)), f"{error.msg}.")
    return unreadable_at(text, offset, f"This is not JSON. {cause}")


def _repeated_keys(text: str) -> Iterator[tuple[str, int]]:
    """Yield each key that its object already has, with its offset."""
    open_objects: list[set[str]] = []
    for token in _STRING_OR_BRACE.finditer(text):
        if token[0] == "{":
            open_objects.append(set())
        elif token[0] == "}":
            open_objects.pop()
        elif token["colon"]:
            key = json.loads(token["string"])
            if key in open_objects[-1]:
                yield key, token.start()
            open_objects[-1].add(key)
