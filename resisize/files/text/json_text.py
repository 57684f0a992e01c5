"""Parse JSON within limits, and say where and why a text is not JSON."""

import json
from typing import Any

from resisize.core.errors import quoted
from resisize.files.text.places import UnreadableError, invisible_cause, unreadable_at

MOST_NESTING = 100
MOST_VALUES = 2_000_000
MOST_LISTS_AND_OBJECTS = 600_000
_TOO_DEEP = f"Lists and objects are nested more than {MOST_NESTING} deep."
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


def parse_json(text: str, most_values: int = MOST_VALUES) -> Any:
    """Return the value of a JSON text, or raise UnreadableError with the cause."""
    # Parsing takes memory for each value, so they are counted first, by their commas and brackets.
    if text.count(",") >= most_values:
        raise UnreadableError.at("", f"This holds more than {most_values:,} values, the most that are read.")
    if text.count("[") + text.count("{") > MOST_LISTS_AND_OBJECTS:
        cause = f"This holds more than {MOST_LISTS_AND_OBJECTS:,} lists and objects, the most that are read."
        raise UnreadableError.at("", cause)
    try:
        value = json.loads(text, object_pairs_hook=_object_without_repeats)
    except UnreadableError:
        raise
    except json.JSONDecodeError as error:
        raise unreadable_at(text, error.pos, f"This is not JSON. {_cause_of(error)}") from None
    except RecursionError:
        raise UnreadableError.at("", _TOO_DEEP) from None
    except ValueError:
        raise UnreadableError.at("", "A number has too many digits.") from None
    _refuse_deep_nesting(value)
    return value


def _object_without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    fields: dict[str, Any] = {}
    for key, value in pairs:
        if key in fields:
            both = f"as {quoted(fields[key])} and as {quoted(value)}"
            raise UnreadableError.at("", f"{quoted(key)} is given twice in one object, {both}. Keep one of them.")
        fields[key] = value
    return fields


def _refuse_deep_nesting(value: Any, depth: int = 1) -> None:
    """Refuse what the parser can still read, but would overflow the stack of the code that uses it."""
    if not isinstance(value, dict | list):
        return
    if depth > MOST_NESTING:
        raise UnreadableError.at("", _TOO_DEEP)
    if isinstance(value, dict):
        value = value.values()
    for part in value:
        _refuse_deep_nesting(part, depth + 1)


def _cause_of(error: json.JSONDecodeError) -> str:
    """Return the parser's complaint as advice to someone who typed the file."""
    before = error.doc[: error.pos].rstrip()
    rest = error.doc[error.pos :].rstrip()
    if not before and not rest:
        return "It is empty."
    if not rest:
        return "It ends too soon: it was cut short, or a closing bracket is missing."
    # Python versions differ on whether they point at a trailing comma or at the bracket after it.
    if "trailing comma" in error.msg or (before.endswith(",") and rest[0] in "]}"):
        return "Remove the comma after the last entry."
    if rest[0] in "“”‘’'":
        return 'Use straight double quotes (") here.'
    if rest.startswith(("//", "/*", "#")):
        return "Remove the comment."
    invisible = invisible_cause(rest[0])
    if invisible:
        return invisible
    for start, cause in _CAUSES.items():
        if error.msg.startswith(start):
            return cause
    return f"{error.msg}."
