"""Finds the line of a field in a sound JSON or TOML file. Neither parser keeps positions."""

import json
import re
import tomllib
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple

from resisize.core.errors import pointer_to
from resisize.files.text.decoding import line_ends
from resisize.files.text.places import LineFinder

_DEEPEST_FIELD = 5
_MOST_JSON_ENTRIES = 5000
_MOST_TOML_PARTS_REREAD = 100_000
_GAP = re.compile(r"[ \t\r\n,:]*")
_JSON = json.JSONDecoder()


class _Entry(NamedTuple):
    """Where a key or a list entry starts, and where its value does."""

    line: int
    value_line: int
    value_offset: int


def json_lines(text: str) -> LineFinder:
    """A field that is missing is placed at the object that lacks it."""

    def past_gap(offset: int) -> int:
        gap = _GAP.match(text, offset)
        return gap.end() if gap else offset

    @cache
    def entries_of(holder: _Entry) -> dict[str, _Entry]:
        entries: dict[str, _Entry] = {}
        _, line, counted = holder
        bracket, end = text[counted], counted + 1
        while bracket in "[{" and len(entries) < _MOST_JSON_ENTRIES and text[start := past_gap(end)] not in "]}":
            name, end = _JSON.raw_decode(text, start) if bracket == "{" else (len(entries), start)
            value = past_gap(end)
            first_line = line + line_ends(text, counted, start)
            line, counted = first_line + line_ends(text, start, value), value
            entries[pointer_to([name])[1:]] = _Entry(first_line, line, value)
            end = _JSON.raw_decode(text, value)[1]
        return entries

    root = _Entry(1, 1 + line_ends(text, 0, opening := past_gap(0)), opening)

    def line_of(pointer: str) -> int:
        entry = root
        for step in pointer.split("/")[1:]:
            if step not in entries_of(entry):
                break
            entry = entries_of(entry)[step]
        return entry.line

    return line_of


class _TooSlowError(Exception):
    pass


def toml_lines(text: str) -> LineFinder:
    """A field is on the last line of the shortest beginning of the file that holds it."""
    lines, allowance = text.split("\n"), _MOST_TOML_PARTS_REREAD

    def pointers_in(beginning: str) -> set[str]:
        nonlocal allowance
        if (allowance := allowance - sum(map(beginning.count, "\n=,.[{")) - len(beginning) // 20) < 0:
            raise _TooSlowError
        return set(_pointers(tomllib.loads(beginning)))

    @cache
    def pointers_within(count: int) -> set[str]:
        for end in range(count, len(lines)):
            for closer in ("", "]", '"""', "'''"):
                with suppress(tomllib.TOMLDecodeError):
                    return pointers_in("\n".join([*lines[:end], closer]))
        return pointers_in(text)

    def line_of(pointer: str) -> int | None:
        with suppress(_TooSlowError):
            while pointer not in pointers_within(len(lines)):
                pointer = pointer.rpartition("/")[0]
            return bisect_left(range(1, len(lines)), True, key=lambda count: pointer in pointers_within(count)) + 1
        return None

    return line_of


def _pointers(tree: Any, pointer: str = "", depth: int = _DEEPEST_FIELD) -> Iterator[str]:
    yield pointer
    if depth and isinstance(tree, dict | list):
        for key, branch in tree.items() if isinstance(tree, dict) else enumerate(tree):
            yield from _pointers(branch, pointer + pointer_to([key]), depth - 1)
