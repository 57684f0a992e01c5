"""Reads one cell as a field's value, undoing what spreadsheets and their locales do to figures."""

import re
from collections.abc import Iterable
from datetime import date
from enum import Enum, auto

from resisize.core.errors import give, quoted
from resisize.core.fields import Choice, Count, Quantity, Reader, Text
from resisize.files.sheets.columns import Column
from resisize.files.sheets.dates import MONTH, date_error, is_date, size_from_date
from resisize.files.sheets.grid import BrokenCell, Cell
from resisize.files.sheets.lists import CurveCell, with_every_digit

NOT_GIVEN = {"-", "–", "—", "n/a"}
_LONGEST_FIGURE = 100
_NOTHING = {*NOT_GIVEN, "none", "na"}
_BARE = re.compile(r"[-+−]?[\d.,/⁄ ¼-¾⅐-⅞-]+(?:[eE][-+]?\d+)?")
_BARE_SIDES = re.compile(rf"(?=.*[\d¼-¾⅐-⅞]){_BARE.pattern}(?:(?:[xX×*]|by){_BARE.pattern})?")
_SPACED_THOUSANDS = re.compile(r"^[1-9]\d{0,2}(?: \d{3})+(?=(?:[.,]\d+)?(?: ?[A-Za-z]\D*)?$)")
_FIGURE = re.compile(r"\d[\d.,]*\d|,\d+")
_DECIMAL_COMMA = re.compile(r"(?:\d*|[1-9]\d{0,2}(?:\.\d{3})+),\d+")
_GROUPED = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
# What a spreadsheet would take for a formula, a date, a truth value or some other number, if it stood bare in a CSV.
_CHANGED_BY_SPREADSHEETS = re.compile(
    rf"'*(?:[-=+@–—].*|(?![1-9]\d{{0,10}}$|0$)[.$(#]?\d.*|{MONTH}[-/ ]?\d+|true|false|n/a)", re.IGNORECASE
)


class Commas(Enum):
    """What the comma of "1,200" is in a sheet."""

    THOUSANDS = auto()
    UNKNOWN = auto()
    MAYBE_DECIMAL = auto()


def commas_in(figures: Iterable[Cell], delimiter: str) -> Commas:
    """Return what commas mean in a sheet, judging by its delimiter and its other figures."""
    texts = {cell for cell in figures if isinstance(cell, str) and len(cell) <= _LONGEST_FIGURE}
    plain = [each for text in texts for each in _FIGURE.findall(text) if not _GROUPED.fullmatch(each)]
    if delimiter == ";" or any(_DECIMAL_COMMA.fullmatch(each) for each in plain):
        return Commas.MAYBE_DECIMAL
    if delimiter == "\t" and not any("." in each for each in plain):
        return Commas.UNKNOWN
    return Commas.THOUSANDS


def is_bare(cell: Cell) -> bool:
    """Return whether the cell is a number, or two as in 16 x 20, with no unit of its own."""
    return isinstance(cell, int | float) or (isinstance(cell, str) and bool(_BARE_SIDES.fullmatch(cell)))


def marked_as_text(text: str) -> str:
    """Return the text, after an apostrophe if a spreadsheet would change it. `read_cell` takes that off again.

    >>> [marked_as_text(text) for text in ("A1", "12", "007", "3-4", "=1+1")]
    ['A1', '12', "'007", "'3-4", "'=1+1"]
    """
    return f"'{text}" if _CHANGED_BY_SPREADSHEETS.fullmatch(text) else text


def read_cell(cell: Cell, column: Column, unit: str, commas: Commas) -> dict[str, object]:
    """Return the fields that a filled cell gives, by key. Raises ValueError with the cause and the fix."""
    if isinstance(cell, BrokenCell):
        raise ValueError(cell.cause)
    if column.sides:
        sides = zip(column.sides, _sides(cell), strict=True)
        return {side.key: read_cell(text, side, unit, commas)[side.key] for side, text in sides}
    if isinstance(column.reader, Text):
        if not column.required and str(cell).lower() in NOT_GIVEN:
            return {}
        if isinstance(column.reader, CurveCell) and commas is Commas.MAYBE_DECIMAL:
            _refuse_grouped_points(str(cell), column.reader)
        return {column.key: _read(column.reader, _text(cell, column))}
    if column.holds_figures and not isinstance(cell, bool):
        cell = _figure(cell, column.reader, unit, commas)
    try:
        return {column.key: _read(column.reader, cell.isoformat() if isinstance(cell, date) else cell)}
    except ValueError:
        word = str(cell).lower()
        if not column.required and (word in _NOTHING or (word == "any" and column.default is None)):
            return {}
        raise


def _read(reader: Reader, value: object) -> object:
    if isinstance(reader, Choice) and value in (0, 1, "0", "1") and "true" in reader.labels:
        value = value in (1, "1")
    try:
        return reader.read(value)
    except ValueError as cause:
        raise ValueError(f"{cause} {give(reader.accepted)}") from None


def _refuse_grouped_points(curve: str, reader: CurveCell) -> None:
    for point in curve.split(";"):
        for axis, part in zip(reader.axes.values(), point.split("@"), strict=False):
            for figure in _FIGURE.findall(part):
                _with_decimal_point(figure, axis, Commas.MAYBE_DECIMAL)


def _text(cell: Cell, column: Column) -> str:
    if isinstance(cell, date) and "date" not in column.key:
        raise date_error(cell)
    text = f"{cell:.15g}" if isinstance(cell, float) else str(cell)
    return text.removeprefix("'") if _CHANGED_BY_SPREADSHEETS.fullmatch(text) else text


def _sides(cell: Cell) -> list[str]:
    """
    >>> _sides("4.9 x 6.1 m"), _sides("16' by 20' 6\\"")
    (['4.9 m', '6.1 m'], ["16'", '20\\' 6"'])
    """
    sides = [side.strip() for side in re.split(r"[x×*]|by", str(cell).lower())]
    if len(sides) != 2 or not all(sides):
        raise ValueError(f"This is {quoted(str(cell))}. Give the width and then the length, as in 16 x 20.")
    units = [found[1] for side in sides if (found := re.fullmatch(r"[\d.,/ ]+([^\d.,/ ]+\.?)", side))]
    return [f"{side} {units[0]}" if units and _BARE.fullmatch(side) else side for side in sides]


def _figure(cell: str | float | date, reader: Reader, unit: str, commas: Commas) -> str | float:
    if isinstance(cell, str) and len(cell) > _LONGEST_FIGURE:
        return cell
    if isinstance(cell, date) or (isinstance(cell, str) and is_date(cell)):
        cell = size_from_date(cell, reader)
    if isinstance(reader, Quantity) and unit in ("", reader.unit.symbol):
        unit = ""
        cell = with_every_digit(cell) if isinstance(cell, str) else cell
    if not isinstance(cell, str):
        return f"{cell!r} {unit}" if unit else cell
    # A leading apostrophe, or ="3/4", is how people keep a spreadsheet from making a date.
    text = re.sub(r"""^'(?=\d)|^="(.*)"$""", r"\1", cell)
    text = text.replace("，", ",").replace("．", ".")
    text = _SPACED_THOUSANDS.sub(lambda found: found[0].replace(" ", ""), text)
    text = _FIGURE.sub(lambda found: _with_decimal_point(found[0], reader, commas), text)
    return f"{text} {unit}" if unit and text not in _NOTHING and _BARE.fullmatch(text) else text


def _with_decimal_point(figure: str, reader: Reader, commas: Commas) -> str:
    if not _GROUPED.fullmatch(figure):
        return figure.replace(".", "").replace(",", ".") if _DECIMAL_COMMA.fullmatch(figure) else figure
    whole, decimal = re.sub("[.,]", "", figure), figure.replace(",", ".")
    if "," in figure:
        unclear = commas is not Commas.THOUSANDS
    else:
        unclear = commas is Commas.MAYBE_DECIMAL and isinstance(reader, Quantity | Count) and int(whole) <= reader.most
    if unclear:
        short = decimal.rstrip("0").rstrip(".") if decimal.endswith("0") else decimal + "0"
        raise ValueError(f"{quoted(figure)} could be {whole} or {decimal}. Write {whole} or {short}.")
    return figure
