"""Dates that a spreadsheet made of fractions, and the way back from them."""

import re
from contextlib import suppress
from datetime import date

from resisize.core.fields import Count, Quantity, Reader

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
MONTH = f"({'|'.join(_MONTHS)})[a-z]*\\.?"
_DATE = re.compile(
    rf"(?:\d\d?[-. ]+{MONTH}(?:[- ]\d{{2,4}})?|{MONTH}[- ]\d\d?"
    r"|\d\d?([/.-])\d\d?\3(?:\d\d|\d{4})|\d{4}-\d\d-\d\d)"
    r"(?:[ t]0?0:00(?::00)?)?"
)


def is_date(text: str) -> bool:
    """Return whether the text is a date as spreadsheets write one."""
    return bool(_DATE.fullmatch(text.lower()))


def size_from_date(cell: str | date, reader: Reader) -> str:
    """Return the nominal size that became this date, or raise ValueError.

    Excel makes 4-Mar of 3/4, and 1/1/2004 of 1-1/4. Only among nominal sizes is the way back certain.
    """
    sizes: dict[object, str] = {}
    if not isinstance(reader, Quantity | Count):
        for typed in _fractions_like(cell):
            with suppress(ValueError):
                sizes[reader.read(typed)] = typed
    if len(sizes) != 1:
        raise date_error(cell)
    return sizes.popitem()[1]


def _fractions_like(cell: str | date) -> list[str]:
    """
    >>> _fractions_like("4-Mar"), _fractions_like(date(2002, 2, 1))
    (['3/4'], ['2-1/2'])
    """
    text = re.sub(MONTH, lambda month: str(_MONTHS.index(month[1]) + 1), str(cell).lower())
    parts = [int(part) for part in re.findall(r"\d+", text)[:3]]
    year = None
    if len(parts) == 3:
        year_index = 0 if parts[0] > 31 else 2
        year = parts.pop(year_index) % 100
    low, high = sorted(parts)
    if year in (2, 4):
        return [f"{high}-{low}/{year}"]
    return [f"{low}/{high}"] if (low, high) in ((1, 2), (3, 4), (3, 8), (5, 8)) else []


def date_error(cell: str | date) -> ValueError:
    """Return the error for a date in a cell that should hold something else."""
    return ValueError(
        f"This is a date, {cell}: spreadsheets make one of entries such as 3/4 or 2-12. "
        "Format the cell as Text and type it again, or use a decimal."
    )
