"""The cells of a sheet, before any meaning is given to them, and how they are cut from delimited text."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from itertools import groupby
from typing import NamedTuple, TypeAlias

from resisize.core.errors import InputError, quoted
from resisize.files.text.places import UnreadableError

MOST_ROWS = 25_000
MOST_COLUMNS = 200
MOST_CELLS = 500_000
LONGEST_LINE = 100_000
DELIMITERS = "\t;,"
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\u00ad]")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")


@dataclass(frozen=True)
class BrokenCell:
    """A cell of a workbook that holds no value to be trusted."""

    cause: str


Cell: TypeAlias = str | float | bool | date | BrokenCell


class GridRow(NamedTuple):
    """`number` is the row that a spreadsheet shows; `line` is the line of a text file. A blank cell is ""."""

    number: int
    line: int
    cells: list[Cell]
    typed: str = ""
    """The row as a text file has it."""

    @property
    def text(self) -> str:
        """The cells as one line, with a merged cell once."""
        return " ".join(str(cell) for cell, _ in groupby(self.cells) if cell != "")


class CellGrid(NamedTuple):
    """The rows that are not blank. `delimiter` is empty in a workbook; `name` is empty for a file's only sheet."""

    rows: list[GridRow]
    delimiter: str = ""
    name: str = ""
    tab: str = ""
    """A worksheet's name, even where it is the only one."""

    def place(self, row: GridRow, *, by_line: bool = False) -> str:
        """Return where a row is, for a message. `by_line` counts the lines of a text, not its rows."""
        if self.name:
            return f"Sheet {quoted(self.name)}, row {row.number}"
        return f"Line {row.line}" if by_line and self.delimiter else f"Row {row.number}"


def tidy(text: str) -> str:
    """Return the text without invisible characters, and with single spaces."""
    visible = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return " ".join(visible.split())


def too_large() -> InputError:
    """Return the error for a sheet that is past its limits."""
    limits = f"{MOST_ROWS:,} rows, {MOST_COLUMNS} columns and {MOST_CELLS:,} cells"
    return UnreadableError.at("", f"This is too large a sheet. At most {limits} are read: split it.")


def column_letters(index: int) -> str:
    """Return a spreadsheet's name for the column at an index.

    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    from openpyxl.utils import get_column_letter  # openpyxl is slow to load, and most commands read no sheet.

    return get_column_letter(index + 1)


def refuse_large_text(text: str) -> None:
    """Raise UnreadableError if a text has too many rows or cells, or too long a line, for a sheet."""
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS or max(map(text.count, DELIMITERS)) > MOST_CELLS:
        raise too_large()
    if max(map(len, text.replace("\r", "\n").split("\n"))) > LONGEST_LINE:
        raise UnreadableError.at("", f"This is no sheet: it has a line of more than {LONGEST_LINE:,} characters.")


def text_rows(text: str, delimiter: str, *, strict: bool = True) -> Iterator[GridRow]:
    """Yield the rows that are not blank. Being strict keeps a stray quote from swallowing the rows below it."""
    lines = _LINE.findall(text)
    space_after_quote = re.compile(f'" ++(?=[{delimiter}\r\n]|$)')
    trimmed = (space_after_quote.sub('"', each) for each in lines)
    reader = csv.reader(trimmed, delimiter=delimiter, skipinitialspace=True, strict=strict)
    line = 1
    try:
        for number, cells in enumerate(reader, 1):
            if strict and tidy("".join(cells[MOST_COLUMNS:])):
                raise too_large()
            tidied: list[Cell] = [tidy(cell) for cell in cells[: MOST_COLUMNS + 1]]
            if any(tidied):
                yield GridRow(number, line, tidied, "".join(lines[line - 1 : reader.line_num]))
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            cause = 'A cell that opens with a quote (") must close with one, and a quote inside it must be doubled.'
            raise UnreadableError.at("", f"Line {line}: {cause}") from None
