"""Refuses JSON that would exhaust the stack or the memory, before it is parsed."""

import re

from resisize.core.errors import InputError
from resisize.files.text.places import UnreadableError, unreadable_at

MOST_NESTING = 100
MOST_VALUES = 2_000_000
MOST_LISTS_AND_OBJECTS = 600_000
MOST_FIELD_NAMES = 20_000
_FEW_FIELDS = 250_000
_SAMPLE, _STRIDE = 8_000, 64_000
JSON_STRING = r'"(?:[^"\\]++|\\.)*+"?'
# The next bracket or comma that is outside a string, or the end of the text.
_NEXT_MARK = re.compile(r'(?:[^"\[\]{},]++|' + JSON_STRING + r")*+(.?)", re.DOTALL)
_FIELD_NAME = re.compile(r'"([^"]*+)"\s*+:')


def refuse_excess(text: str, most_values: int = MOST_VALUES) -> None:
    """Raise UnreadableError if the text is past a limit. It need not be valid JSON."""
    values, containers, depth = 1, 0, 0
    for mark in _NEXT_MARK.finditer(text):
        if mark[1] == ",":
            values += 1
        elif mark[1] in ("[", "{"):
            containers += 1
            depth += 1
        elif depth:
            depth -= 1
        else:
            break  # The text has ended, or the parser will stop at this stray bracket.
        if values > most_values:
            raise _too_many(most_values, "values")
        if containers > MOST_LISTS_AND_OBJECTS:
            raise _too_many(MOST_LISTS_AND_OBJECTS, "lists and objects")
        if depth > MOST_NESTING:
            raise unreadable_at(text, mark.start(1), f"Lists and objects are nested more than {MOST_NESTING} deep.")
    if text.count(":") > _FEW_FIELDS:
        # The parser stores each different name, and a design has few. A sample shows any great excess.
        starts = range(0, len(text), _STRIDE)
        names = {name for start in starts for name in _FIELD_NAME.findall(text, start, start + _SAMPLE)}
        if len(names) > MOST_FIELD_NAMES:
            raise _too_many(MOST_FIELD_NAMES, "different field names")


def _too_many(most: int, what: str) -> InputError:
    return UnreadableError.at("", f"This holds more than {most:,} {what}, the most that are read.")
