"""A workbook's number formats, which can show a unit that the cell's value does not hold."""

import re
from dataclasses import dataclass

_TOKEN = re.compile(r""""[^"]*"|[\\_*].|\[[^\]]*\]|General|[Ee][-+]|.""", re.IGNORECASE | re.DOTALL)
_UNCLEAR = "The format of this cell makes it show something other than it holds. Format it as General, and check it."


@dataclass
class _FormatSection:
    """A format's part between semicolons: its placeholders, and the words before and after the first of them."""

    digits: str = ""
    before: str = ""
    after: str = ""


def as_shown(value: float, number_format: str) -> str | float:
    """Return a number as its format shows it. Raises ValueError where the format shows another figure.

    >>> as_shown(4.9, '0.0" m"_)'), as_shown(0.17, "0%"), as_shown(7, "000"), as_shown(1200, "#,##0_);(#,##0)")
    ('4.9 m', '17%', '007', 1200)
    """
    sections = _sections(number_format)
    has_negative_section = len(sections) > 1 and "@" not in sections[1].digits
    section = sections[1] if value < 0 and has_negative_section else sections[0]
    digits, before, after = section.digits, section.before, section.after
    words_differ = len({(each.before, each.after) for each in sections}) > 1
    by_condition = words_differ and re.search(r"\[[<>=]", number_format)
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
    """Return a text with the words that its format puts around it."""
    for section in _sections(number_format):
        if section.digits == "@" and text.strip():
            return f"{section.before}{text} {section.after}"
    return text


def _sections(number_format: str) -> list[_FormatSection]:
    sections = [_FormatSection()]
    for token in _TOKEN.findall(number_format[:255]):
        section = sections[-1]
        in_denominator = token.isdigit() and "/" in section.digits
        if token == ";":
            sections.append(_FormatSection())
        elif token.lower() in ("general", "e+", "e-") or token in "0#?.,/%@" or in_denominator:
            section.digits += token
        elif section.digits:
            section.after += _shown_by(token)
        else:
            section.before += _shown_by(token)
    return [_FormatSection(each.digits, each.before.lstrip(" ()+-"), each.after.strip(" ()-")) for each in sections]


def _shown_by(token: str) -> str:
    if token.startswith("[$"):
        return token[2:-1].partition("-")[0]
    if token[0] in "_*[":  # Padding, colors and conditions show nothing.
        return ""
    return token[1:] if token[0] == "\\" else token.strip('"')
