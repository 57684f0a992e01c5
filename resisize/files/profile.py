"""Read an authority's profile from a TOML file."""

import re
import tomllib
from pathlib import Path
from typing import Any

from resisize.core.errors import InputError
from resisize.core.profile import Profile
from resisize.files.content import read_file, refuse_oversize
from resisize.files.text.decoding import decode
from resisize.files.text.lines import toml_lines
from resisize.files.text.places import (
    UnreadableError,
    faults_in_file,
    invisible_cause,
    unreadable_at,
    with_plain_line_ends,
)

MOST_PROFILE_BYTES = 200_000
_LINE_AND_COLUMN = re.compile(r"line (\d+), column (\d+)")
_TOO_MUCH = "This is too long a number, or nested too deep."
# tomllib takes time by the square of the steps in a dotted key.
_DEEP_KEY = re.compile(r"""(?:\.[ \t]*+(?:[\w-]++|"(?:[^"\\\n]|\\.)*+"|'[^'\n]*+')[ \t]*+){20}""")
_HINTS = {
    "Invalid value": 'Put text in straight double quotes ("), and write true or false in lower case.',
    "Expected newline": 'Write decimals with a point, and a figure with its unit in quotes, as in "10 psi".',
    "Cannot overwrite": "Give each setting once.",
}


def load_profile(path: str | Path) -> Profile:
    """Return the profile in a TOML file. Raises InputError with the file, the line and the cause of every fault."""
    try:
        return _read_profile(read_file(Path(path)))
    except InputError as error:
        raise InputError(faults_in_file(path, error)) from None


def _read_profile(content: bytes) -> Profile:
    refuse_oversize(content, MOST_PROFILE_BYTES)
    text = with_plain_line_ends(decode(content))
    settings = _parse_toml(text)
    try:
        return Profile.parse(settings)
    except InputError as error:
        raise toml_lines(text, settings).error_of(error.errors) from None


def _parse_toml(text: str) -> dict[str, Any]:
    deep_key = _DEEP_KEY.search(text)
    if deep_key:
        raise unreadable_at(text, deep_key.start(), _TOO_MUCH)
    try:
        return tomllib.loads(text)
    except tomllib.TOMLDecodeError as error:
        raise _not_toml(text, error) from None
    except (ValueError, RecursionError):
        raise UnreadableError.at("", _TOO_MUCH) from None


def _not_toml(text: str, error: tomllib.TOMLDecodeError) -> InputError:
    """Return the parser's complaint with advice. Before Python 3.14, only its message has the place."""
    complaint, _, place = str(error).rpartition(" (at ")
    hint = ""
    for start, advice in _HINTS.items():
        if complaint.startswith(start):
            hint = advice
    offset = len(text.rstrip())
    line_and_column = _LINE_AND_COLUMN.match(place)
    if line_and_column:
        line, column = map(int, line_and_column.groups())
        lines_above = text.split("\n")[: line - 1]
        offset = sum(len(above) + 1 for above in lines_above) + column - 1
        hint = invisible_cause(text[offset : offset + 1]) or hint
    return unreadable_at(text, offset, f"This is not TOML. {complaint}. {hint}".rstrip())
