"""Find the line of a field in a valid JSON or TOML file.

No parser keeps positions, so a field is placed on the last line of the shortest beginning of the file that holds it.
"""

import tomllib
from bisect import bisect_left
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property, partial
from math import inf
from typing import Any

from pydantic_core import from_json

from resisize.core.errors import Fault, InputError
from resisize.core.input import MOST_FAULTS, first_faults
from resisize.files.text.places import with_plain_line_ends


class _TooSlowError(Exception):
    pass


@dataclass
class LineFinder:
    """A file's text, and its `content` as parsed.

    `closers` are the endings that may make a beginning valid. `characters_left` limits how much is parsed again.
    """

    text: str
    content: Any
    parse: Callable[[str], Any]
    closers: tuple[str, ...]
    characters_left: int

    def line_of(self, pointer: str) -> int | None:
        """Return the line of a field, or of the object that lacks it. Return None if that would take too long."""
        path = [step.replace("~1", "/").replace("~0", "~") for step in pointer.split("/")[1:]]
        while not _holds(self.content, path):
            path.pop()
        counts = range(1, len(self._lines))
        try:
            return bisect_left(counts, True, key=lambda count: _holds(self._beginning(count), path)) + 1
        except _TooSlowError:
            return None

    def error_of(self, faults: list[Fault]) -> InputError:
        """Return an error of these faults in order of line, each with its line and its field in its message."""
        with_lines = [(self.line_of(fault.pointer), fault) for fault in faults[:MOST_FAULTS]]
        placed = []
        for line, fault in sorted(with_lines, key=lambda pair: pair[0] or inf):
            if line is None:
                placed.append(fault)
            elif fault.pointer:
                placed.append(Fault(pointer="", message=f"Line {line}, {fault}"))
            else:
                placed.append(Fault(pointer="", message=f"Line {line}: {fault}"))
        return first_faults(placed + faults[MOST_FAULTS:])

    @cached_property
    def _lines(self) -> list[str]:
        return with_plain_line_ends(self.text).split("\n")

    def _beginning(self, count: int) -> Any:
        """Return the content of the first lines. Where they end inside a value, close it or take more lines."""
        for end in range(count, len(self._lines)):
            for closer in self.closers:
                if self.characters_left < 0:
                    raise _TooSlowError
                beginning = "\n".join(self._lines[:end]) + "\n" + closer
                self.characters_left -= len(beginning)
                if not beginning.strip():
                    return {}
                with suppress(ValueError):
                    return self.parse(beginning)
        return self.content


def json_lines(text: str, content: Any) -> LineFinder:
    """Return the line finder of a JSON text."""
    return LineFinder(text, content, partial(from_json, allow_partial=True), ("",), characters_left=30_000_000)


def toml_lines(text: str, content: Any) -> LineFinder:
    """Return the line finder of a TOML text."""
    return LineFinder(text, content, tomllib.loads, ("", "]", '"""', "'''"), characters_left=500_000)


def _holds(content: Any, path: list[str]) -> bool:
    for step in path:
        if isinstance(content, dict) and step in content:
            content = content[step]
        elif isinstance(content, list) and step.isdecimal() and int(step) < len(content):
            content = content[int(step)]
        else:
            return False
    return True
