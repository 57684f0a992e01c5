"""Reads an authority's profile from a TOML file."""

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
_PLACED = re.compile(r"(?P<cause>.*) \(at (?:line (?P<line>\d+), column (?P<column>\d+)|end of document)\)", re.DOTALL)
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
    if deep := _DEEP_KEY.search(text):
        raise unreadable_at(text, deep.start(), _TOO_MUCH)
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        placed = _PLACED.fullmatch(str(error))
    if not placed:
        excess = re.search(r"[\d_]{100}|(?:[\[{][^\[\]{}]*+){50}", text)
        raise unreadable_at(text, excess.start() if excess else 0, _TOO_MUCH)
    hint = next((hint for start, hint in _HINTS.items() if placed["cause"].startswith(start)), "")
    if placed["line"]:
        line = text.split("\n")[int(placed["line"]) - 1]
        column = int(placed["column"])
        hint = invisible_cause(line[column - 1 : column]) or hint
    cause = f"This is not TOML. {placed['cause']}. {hint}".rstrip()
    if not placed["line"]:
        raise unreadable_at(text, len(text.rstrip()), cause)
    raise UnreadableError.at("", f"Line {placed['line']}, column {placed['column']}: {cause}")
