"""Readies text for lines that wrap, on paper or in a terminal, so that no figure can be misread."""

import re

NO_BREAK_SPACE = "\u00a0"
_BEFORE_A_UNIT = re.compile(r"(?<=\d) (?=in\.|(?:ft|sq ft|psi|gpm|gal|°F|°C|bar|mm|m|m²|L)\b)|(?<=\d sq) (?=ft)")
_DIRECTION_CONTROLS = re.compile("[\u200f\u202a-\u202e\u2066-\u2069]")
_RIGHT_TO_LEFT = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]"
_RIGHT_TO_LEFT_WORDS = re.compile(f"{_RIGHT_TO_LEFT}+(?: {_RIGHT_TO_LEFT}+)*")


def for_wrapping(text: str) -> str:
    """The text with each figure tied to its unit, and no name able to turn later figures back to front.

    >>> for_wrapping("Den\\u202e: 13 gpm in 2 mains").split(" ")
    ['Den:', '13\\xa0gpm', 'in', '2', 'mains']
    """
    left_to_right = _RIGHT_TO_LEFT_WORDS.sub("\\g<0>\u200e", _DIRECTION_CONTROLS.sub("", text))
    return _BEFORE_A_UNIT.sub(NO_BREAK_SPACE, left_to_right)
