"""The cells of a sheet, before any meaning is given to them, and how they are cut from delimited text."""

import csv
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date
from functools import cache
from typing import NamedTuple, TypeAlias

from resisize.core.errors import InputError
from resisize.files.text.decoding import UnreadableError

MOST_ROWS = 25_000
MOST_COLUMNS = 200
MOST_CELLS = 500_000
LONGEST_LINE = 100_000
DELIMITERS = "\t;,"
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\u00ad]")
_LINE = re.compile(r"[^\r\n]*+(?:\r\n?|\n)|[^\r\n]+")
_SPACE_AFTER_QUOTE = {each: re.compile(f'" ++(?=[{each}\r\n]|$)') for each in DELIMITERS}


@dataclass(frozen=True)
class Broken:
    """A cell of a workbook that holds no value to be trusted."""

    cause: str


Cell: TypeAlias = str | float | bool | date | Broken


class GridRow(NamedTuple):
    """`number` is the row that a spreadsheet shows; `line` is the line of a text file. A blank cell is ""."""

    number: int
    line: int
    cells: list[Cell]
    typed: str = ""
    """The row as a text file has it."""

    @property
    def blank(self) -> bool:
        return self.cells.count("") == len(self.cells)


class Grid(NamedTuple):
    """The rows that are not blank. `delimiter` is empty in a workbook; `name` is empty for a file's only sheet."""

    rows: list[GridRow]
    delimiter: str = ""
    name: str = ""


def tidy(text: str) -> str:
    text = (text if text.isascii() else unicodedata.normalize("NFC", _INVISIBLE.sub("", text))).strip()
    return text if text.isprintable() and "  " not in text else " ".join(text.split())


def too_large() -> InputError:
    limits = f"{MOST_ROWS:,} rows, {MOST_COLUMNS} columns and {MOST_CELLS:,} cells"
    return UnreadableError.at("", f"This is too large a sheet. At most {limits} are read: split it.")


def column_letters(index: int) -> str:
    """
    >>> column_letters(0), column_letters(27)
    ('A', 'AB')
    """
    return (column_letters(index // 26 - 1) if index >= 26 else "") + chr(ord("A") + index % 26)


def refuse_large_text(text: str) -> None:
    if max(text.count("\n"), text.count("\r")) > MOST_ROWS or max(map(text.count, DELIMITERS)) > MOST_CELLS:
        raise too_large()
    if max(map(len, text.replace("\r", "\n").split("\n"))) > LONGEST_LINE:
        raise UnreadableError.at("", f"This is no sheet: it has a line of more than {LONGEST_LINE:,} characters.")


def _lines(text: str, delimiter: str, taken: list[str]) -> Iterator[str]:
    """One at a time, since only the first few are needed to find the delimiter. Each is added to `taken`."""
    for line in _LINE.finditer(text):
        taken.append(line[0])
        yield _SPACE_AFTER_QUOTE[delimiter].sub('"', line[0])


def text_rows(text: str, delimiter: str, *, strict: bool = True) -> Iterator[GridRow]:
    """The rows that are not blank. Being strict keeps a stray quote from swallowing the rows below it."""
    taken, line = list[str](), 1
    reader = csv.reader(_lines(text, delimiter, taken), delimiter=delimiter, skipinitialspace=True, strict=strict)
    tidied = cache(tidy)  # Most cells of a long sheet are repeats.
    try:
        for number, cells in enumerate(reader, 1):
            if strict and tidy("".join(cells[MOST_COLUMNS:])):
                raise too_large()
            row = GridRow(number, line, list(map(tidied, cells[: MOST_COLUMNS + 1])), "".join(taken[line - 1 :]))
            if not row.blank:
                yield row
            line = reader.line_num + 1
    except csv.Error:
        if strict:
            cause = 'A cell that opens with a quote (") must close with one, and a quote inside it must be doubled.'
            raise UnreadableError.at("", f"Line {line}: {cause}") from None
