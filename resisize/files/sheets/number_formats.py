"""A workbook's number formats, which can show a unit that the cell's value does not hold."""

import re
from functools import lru_cache

_TOKEN = re.compile(r""""[^"]*"|[\\_*].|\[[^\]]*\]|General|[Ee][-+]|.""", re.IGNORECASE | re.DOTALL)
_UNCLEAR = "The format of this cell makes it show something other than it holds. Format it as General, and check it."


def as_shown(value: float, number_format: str) -> str | float:
    """Raises ValueError where the format shows another figure.

    >>> as_shown(4.9, '0.0" m"_)'), as_shown(0.17, "0%"), as_shown(7, "000"), as_shown(1200, "#,##0_);(#,##0)")
    ('4.9 m', '17%', '007', 1200)
    """
    sections = _sections(number_format)
    digits, before, after = sections[1 if value < 0 and len(sections) > 1 and "@" not in sections[1][0] else 0]
    by_condition = re.search(r"\[[<>=]", number_format) and len({each[1:] for each in sections}) > 1
    # A comma after the last digit shows thousands, and 0"'-"0\" shows 126 as 12'-6".
    if by_condition or digits.endswith(",") or re.search("['\"′″].*['\"′″]", after.replace("''", "″")):
        raise ValueError(_UNCLEAR)
    if "%" in digits:
        return f"{value * 100:g}%"
    if before or after:
        return f"{before}{value:.15g} {after}".strip()
    if isinstance(value, int) and re.fullmatch("00+", digits):
        return str(value).zfill(len(digits))
    return value if isinstance(value, int) else float(f"{value:.15g}")


def text_as_shown(text: str, number_format: str) -> str:
    shown = (f"{before}{text} {after}" for digits, before, after in _sections(number_format) if digits == "@")
    return next(shown, text) if text.strip() else text


@lru_cache(maxsize=256)
def _sections(number_format: str) -> list[tuple[str, str, str]]:
    """Of each: its placeholders, and the words before and after the first of them."""
    sections = [["", "", ""]]
    for token in _TOKEN.findall(number_format[:255]):
        section = sections[-1]
        if token == ";":
            sections.append(["", "", ""])
        elif token.lower() in ("general", "e+", "e-") or token in "0#?.,/%@" or (token.isdigit() and "/" in section[0]):
            section[0] += token
        else:
            section[2 if section[0] else 1] += _shown_by(token)
    return [(digits, before.lstrip(" ()+-"), after.strip(" ()-")) for digits, before, after in sections]


def _shown_by(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    # Padding, colours and conditions show nothing.
    return "" if token[0] in "_*[" else token[1:] if token[0] == "\\" else token.strip('"')
