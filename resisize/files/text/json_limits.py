"""Refuses JSON that is too deep or has too many parts, in a fraction of the time that parsing it would take."""

import re
from array import array
from itertools import accumulate

from resisize.files.text.decoding import UnreadableError, unreadable_at

MOST_NESTING = 100
MOST_VALUES = 2_000_000
MOST_LISTS_AND_OBJECTS = 600_000
MOST_FIELD_NAMES = 20_000
_FEW_FIELDS = 250_000
_SAMPLE, _STRIDE = 8_000, 64_000
_NOT_STRUCTURE = bytes(set(range(256)) - set(b'[]{}",'))
# As signed bytes, 1 for a bracket that opens and -1 for one that closes.
_STEPS = bytes.maketrans(b"[{]}", b"\x01\x01\xff\xff")
_UP_TO_A_BRACKET = r'(?:(?:[^"\[\]{}]++|"(?:[^"\\]++|\\.)*+")*+[\[\]{}])'
_FIELD_NAME = re.compile(r'"([^"]*+)"\s*+:')


def refuse_excess(text: str, most_values: int = MOST_VALUES) -> None:
    """Raises UnreadableError. The text need not be sound."""
    # Each escape is taken out first, so that every quote that is left opens or closes a string.
    plain = text.encode("ascii", "ignore")
    if b"\\" in plain:
        plain = plain.replace(b"\\\\", b"").replace(b'\\"', b"")
    marks = b"".join(plain.translate(None, _NOT_STRUCTURE).replace(b'""', b"").split(b'"')[::2])
    if marks.count(b",") >= most_values:
        raise _too_many(most_values, "values")
    steps = marks.translate(_STEPS, b",")
    _refuse_deep_nesting(text, steps[: 2 * MOST_LISTS_AND_OBJECTS])
    if steps.count(1) > MOST_LISTS_AND_OBJECTS:
        raise _too_many(MOST_LISTS_AND_OBJECTS, "lists and objects")
    if plain.count(b":") > _FEW_FIELDS:
        # A design repeats a few names, and it is new ones that are slow to parse. A sample shows any great excess.
        starts = range(0, len(text), _STRIDE)
        if len({name for at in starts for name in _FIELD_NAME.findall(text, at, at + _SAMPLE)}) > MOST_FIELD_NAMES:
            raise _too_many(MOST_FIELD_NAMES, "different field names")


def _refuse_deep_nesting(text: str, steps: bytes) -> None:
    depths = list(accumulate(array("b", steps)))
    if MOST_NESTING + 1 in depths:
        before = re.match(f"{_UP_TO_A_BRACKET}{{{depths.index(MOST_NESTING + 1) + 1}}}+", text, re.DOTALL)
        offset = before.end() - 1 if before else 0
        raise unreadable_at(text, offset, f"Lists and objects are nested more than {MOST_NESTING} deep.")


def _too_many(most: int, what: str) -> Exception:
    return UnreadableError.at("", f"This holds more than {most:,} {what}, the most that are read.")
