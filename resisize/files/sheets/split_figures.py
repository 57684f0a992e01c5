"""Finds a figure such as 1,200 that was typed with no quotes in a comma file, and so became two cells.

8,120 may well be a length and a C. So a pair counts only if the row is valid with it joined, and something else in the
sheet speaks for joining it.
"""

import re
from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from resisize.core.errors import quoted
from resisize.files.sheets.cells import Commas, is_bare, read_cell
from resisize.files.sheets.grid import GridRow
from resisize.files.sheets.headings import ColumnHeading, is_remark

_PAIR = re.compile(r"\d,\d{3}(?!\d)")
_FIGURE = re.compile(r"[-+−]?[1-9]\d{0,2},\d{3}(?:\.\d+)?(?: ?[^\d\s.,/-][^,]*)?")
_MOST_JOINS = 3
# A field takes more, but no real pipe is so long: 40,120 is two cells.
_NO_PIPE_FT = 10_000
_USUAL_C = ("100", "120", "130", "140", "150")


class SplitFigure(NamedTuple):
    """The first pair of a row, and how many pairs are joined to make the row valid."""

    at: int
    figure: str
    joins: int

    @property
    def cause(self) -> str:
        one, two = self.figure.split(",")
        return (
            f"{quoted(self.figure)} could be one figure or two cells. Write {one}{two}, or for two cells put a space "
            "after the comma."
        )


class SplitFigureFinder:
    def __init__(self, body: Sequence[GridRow], found: dict[int, ColumnHeading], names: list[str]) -> None:
        self._body, self._found, self._names = body, found, names
        self._lengths = {len(row.cells) for row in body}

    def in_row(self, row: GridRow) -> SplitFigure | None:
        """Return the first pair of cells in the row that is likely one figure, or None."""
        return next((split for split in self._splits(row) if self._is_likely(split, row)), None)

    def _is_likely(self, split: SplitFigure, row: GridRow) -> bool:
        length, after = len(row.cells), split.at + 1
        if row.typed.count(", ") >= max(1, row.typed.rstrip(", \r\n").count(",") - split.joins):
            return True  # "A, B, 1,200"
        if heading := self._found.get(after):
            if ",0" in split.figure and heading.column.holds_figures:
                return True  # "1,050": nobody writes 50 so.
            if heading.column.key == "c_factor" and row.cells[after] in _USUAL_C:
                return False
        last = max(index for index, cell in enumerate(row.cells) if cell != "")
        ends_in_notes = last < len(self._names) and is_remark(self._names[last])
        into_notes = ends_in_notes and (last == after or is_bare(row.cells[last]))
        if into_notes and len(self._lengths) > 1 and not self._has_plain_figure(length, last):
            return True
        if length - split.joins in self._plain_rows:
            return not self._has_plain_figure(length, after)
        return (into_notes or length > len(self._names)) and length not in self._plain_rows

    @cached_property
    def _plain_rows(self) -> dict[int, set[int]]:
        """For each length of the rows that can be read in only one way, the indexes at which they have figures."""
        figures_by_length: dict[int, set[int]] = {}
        for row in self._body:
            if not self._splits(row):
                figures = figures_by_length.setdefault(len(row.cells), set())
                figures.update(index for index, cell in enumerate(row.cells) if str(cell)[:1].isdigit())
        return figures_by_length

    def _has_plain_figure(self, least_length: int, index: int) -> bool:
        return any(length >= least_length and index in figures for length, figures in self._plain_rows.items())

    def _splits(self, row: GridRow) -> list[SplitFigure]:
        """A way to make the row valid for each number of joins."""
        cells = list(map(str, row.cells))
        pairs = map(",".join, pairwise(cells))
        if not _PAIR.search(row.typed) or not any(map(_FIGURE.fullmatch, pairs)):
            return []
        ways = [SplitFigure(0, "", 0)]
        for index in range(len(cells)):
            onward: dict[int, SplitFigure] = {}
            for way in ways:
                rest = cells[index + way.joins : index + way.joins + 2]
                joins = way.joins + 1
                if not rest or self._fits(index, rest[0]):
                    onward.setdefault(way.joins, way)
                figure = ",".join(rest)
                if rest[1:] and joins <= _MOST_JOINS and self._is_figure(index, figure) and figure in row.typed:
                    onward.setdefault(joins, way._replace(joins=joins) if way.joins else SplitFigure(index, figure, 1))
            ways = list(onward.values())
        return [way for way in ways if way.joins]

    def _is_figure(self, index: int, text: str) -> bool:
        heading = self._found.get(index)
        if not (_FIGURE.fullmatch(text) and heading and heading.column.holds_figures and self._fits(index, text)):
            return False
        key = heading.column.key
        value = read_cell(text, heading.column, heading.unit, Commas.THOUSANDS).get(key)
        return not (key.endswith("_ft") and isinstance(value, int | float) and value >= _NO_PIPE_FT)

    def _fits(self, index: int, text: str) -> bool:
        if not text:
            return True
        heading = self._found.get(index)
        if not heading:
            return index < len(self._names) and self._names[index] != ""
        try:
            read_cell(text, heading.column, heading.unit, Commas.THOUSANDS)
        except ValueError:
            return False
        return True
