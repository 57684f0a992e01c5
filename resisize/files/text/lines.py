"""Finds the line of a field in a valid JSON or TOML file. Neither parser keeps positions."""

import json
import re
import tomllib
from bisect import bisect_left
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from resisize.core.errors import pointer_to
from resisize.files.text.json_limits import JSON_STRING
from resisize.files.text.places import LineFinder, line_ends

_DEEPEST_FIELD = 5
_MOST_TOML_PARTS_REREAD = 100_000
_JSON_TOKEN = re.compile(JSON_STRING + r'|[\[\]{},]|[^\s"\[\]{},:]+', re.DOTALL)


def json_lines(text: str) -> LineFinder:
    """Return the line finder of a JSON text. A field that is missing is placed at the object that lacks it."""
    lines: dict[tuple[str, ...], int] = {(): 1}
    line, counted = 1, 0
    for path, offset in _json_entries(text):
        line += line_ends(text, counted, offset)
        counted = offset
        lines[path] = line

    def line_of(pointer: str) -> int:
        path = tuple(step.replace("~1", "/").replace("~0", "~") for step in pointer.split("/")[1:])
        while path not in lines:
            path = path[:-1]
        return lines[path]

    return line_of


def _json_entries(text: str) -> Iterator[tuple[tuple[str, ...], int]]:
    """Yield the path and the offset of each key and list entry.

    >>> list(_json_entries('{"a": [1, {"b": 2}]}'))
    [(('a',), 1), (('a', '0'), 7), (('a', '1'), 10), (('a', '1', 'b'), 11)]
    """
    path: list[str | int] = []
    starts_entry = False
    for match in _JSON_TOKEN.finditer(text):
        token = match[0]
        if token in ("]", "}"):
            path.pop()
        elif starts_entry and len(path) <= _DEEPEST_FIELD:
            path[-1] = path[-1] + 1 if isinstance(path[-1], int) else json.loads(token)
            yield tuple(map(str, path)), match.start()
        if token in ("[", "{"):
            path.append(-1 if token == "[" else "")
        starts_entry = token in ("[", "{", ",")


class _TooSlowError(Exception):
    pass


def toml_lines(text: str) -> LineFinder:
    """Return the line finder of a TOML text. A field is on the last line of the shortest beginning that holds it."""
    lines = text.split("\n")
    allowance = _MOST_TOML_PARTS_REREAD
    # Each beginning is parsed once, so that the allowance lasts for many faults.
    pointers_by_count: dict[int, set[str]] = {}

    def parse(beginning: str) -> dict[str, Any]:
        nonlocal allowance
        allowance -= sum(map(beginning.count, "\n=,.[{")) + len(beginning) // 20
        if allowance < 0:
            raise _TooSlowError
        return tomllib.loads(beginning)

    def parse_first(count: int) -> dict[str, Any]:
        # The cut may fall inside a list or a long string: close it, or take more lines.
        for end in range(count, len(lines)):
            for closer in ("", "]", '"""', "'''"):
                with suppress(tomllib.TOMLDecodeError):
                    return parse("\n".join([*lines[:end], closer]))
        return parse(text)

    def is_within(pointer: str, count: int) -> bool:
        if count not in pointers_by_count:
            pointers_by_count[count] = set(_pointers(parse_first(count)))
        return pointer in pointers_by_count[count]

    def line_of(pointer: str) -> int | None:
        with suppress(_TooSlowError):
            while not is_within(pointer, len(lines)):
                pointer = pointer.rpartition("/")[0]
            return bisect_left(range(1, len(lines)), True, key=lambda count: is_within(pointer, count)) + 1
        return None

    return line_of


def _pointers(tree: Any, pointer: str = "", depth: int = _DEEPEST_FIELD) -> Iterator[str]:
    yield pointer
    if depth and isinstance(tree, dict | list):
        branches = tree.items() if isinstance(tree, dict) else enumerate(tree)
        for key, branch in branches:
            yield from _pointers(branch, pointer + pointer_to([key]), depth - 1)
