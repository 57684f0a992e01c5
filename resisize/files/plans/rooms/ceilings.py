"""Read what a plan prints about a room's ceiling."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from resisize.files.plans.marks.words import length_ft, plain

_CEILING = r"(?:flat )?(?:clg|ceiling|clng|c\.?h)\.?(?: (?:ht|hgt|height)\.?)?"
_HEIGHTS = (
    re.compile(rf"(?P<height>\d.{{1,10}}?) ?(?:high )?(?:{_CEILING}|flat)"),
    re.compile(rf"{_CEILING} ?[:=@]? ?(?P<height>\d.{{1,10}}?)(?: a\.?f\.?f\.?)?"),
)
_SHAPED = re.compile(r"\b(?:vault(?:ed)?|cathedral|sloped?|tray|coffered|beamed|open to (?:above|below)|2 story)\b")
_LOWEST_FT, _HIGHEST_FT = 6, 30


class PrintedCeiling(NamedTuple):
    height_ft: float | None = None
    is_flat: bool = False
    doubt: str = ""
    """The words, as printed, of a ceiling that one height does not describe."""


def printed_ceiling(lines: Iterable[str]) -> PrintedCeiling:
    """Return what these lines, which are all printed in one room, say of its ceiling.

    >>> printed_ceiling(["BEDROOM", "8' FLAT"]), printed_ceiling(["CLG. HT. 9'-6\\""]).height_ft
    (PrintedCeiling(height_ft=8.0, is_flat=True, doubt=''), 9.5)
    """
    words_by_height = {}
    for words in lines:
        if _SHAPED.search(plain(words)) and len(words.split()) <= 4:
            return PrintedCeiling(doubt=words)
        for pattern in _HEIGHTS:
            if printed := pattern.fullmatch(plain(words)):
                height_ft = length_ft(printed["height"])
                if height_ft and _LOWEST_FT <= height_ft <= _HIGHEST_FT:
                    words_by_height[height_ft] = words
    if len(words_by_height) > 1:
        return PrintedCeiling(doubt=" and ".join(words_by_height.values()))
    for height_ft, words in words_by_height.items():
        return PrintedCeiling(height_ft, "flat" in plain(words))
    return PrintedCeiling()
