"""Find a figure such as 1,200 that was typed with no quotes in a comma file, and so became two cells.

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
    """The first pair of cells in a row that may be one figure, and how many pairs are joined to make the row valid."""

    column: int
    figure: str
    joins: int

    @property
    def cause(self) -> str:
        whole = self.figure.replace(",", "")
        return (
            f"{quoted(self.figure)} could be one figure or two cells. Write {whole}, or for two cells put a space "
            "after the comma."
        )


class SplitFigureFinder:
    """`headings` are those that were understood, by column. `names` are all the cells of the header."""

    def __init__(self, body: Sequence[GridRow], headings: dict[int, ColumnHeading], names: list[str]) -> None:
        self._body = body
        self._headings = headings
        self._names = names
        self._rows_differ_in_length = len({len(row.cells) for row in body}) > 1

    def in_row(self, row: GridRow) -> SplitFigure | None:
        """Return the first pair of cells in the row that is likely one figure, or None."""
        for split in self._possible_splits(row):
            if self._is_likely(split, row):
                return split
        return None

    def _is_likely(self, split: SplitFigure, row: GridRow) -> bool:
        """Return whether the row's spacing, the figure itself or the other rows speak for joining the pair."""
        commas_between_cells = row.typed.rstrip(", \r\n").count(",") - split.joins
        if row.typed.count(", ") >= max(1, commas_between_cells):
            return True  # "A, B, 1,200"

        next_column = split.column + 1
        next_heading = self._headings.get(next_column)
        if next_heading:
            if ",0" in split.figure and next_heading.column.holds_figures:
                return True  # "1,050": nobody writes 50 so.
            if next_heading.column.key == "c_factor" and row.cells[next_column] in _USUAL_C:
                return False

        length = len(row.cells)
        last_filled = max(column for column, cell in enumerate(row.cells) if cell != "")
        ends_in_notes = last_filled < len(self._names) and is_remark(self._names[last_filled])
        figure_in_notes = ends_in_notes and (last_filled == next_column or is_bare(row.cells[last_filled]))
        if figure_in_notes and self._rows_differ_in_length and not self._clear_row_has_figure(length, last_filled):
            return True
        if length - split.joins in self._figures_of_clear_rows:
            return not self._clear_row_has_figure(length, next_column)
        if length in self._figures_of_clear_rows:
            return False
        return figure_in_notes or length > len(self._names)

    @cached_property
    def _figures_of_clear_rows(self) -> dict[int, set[int]]:
        """Return the columns that hold figures in the rows that can be read in only one way, by length of row."""
        columns_by_length: dict[int, set[int]] = {}
        for row in self._body:
            if not self._possible_splits(row):
                columns = columns_by_length.setdefault(len(row.cells), set())
                columns.update(column for column, cell in enumerate(row.cells) if str(cell)[:1].isdigit())
        return columns_by_length

    def _clear_row_has_figure(self, least_length: int, column: int) -> bool:
        for length, columns in self._figures_of_clear_rows.items():
            if length >= least_length and column in columns:
                return True
        return False

    def _possible_splits(self, row: GridRow) -> list[SplitFigure]:
        """Return a way to make the row valid by joining pairs, for each number of joins that has one."""
        cells = [str(cell) for cell in row.cells]
        if not _PAIR.search(row.typed):
            return []
        if not any(_FIGURE.fullmatch(f"{left},{right}") for left, right in pairwise(cells)):
            return []
        # Go along the columns, keeping each reading that is valid so far. A join shifts the later cells to the left.
        readings = [SplitFigure(column=0, figure="", joins=0)]
        for column in range(len(cells)):
            by_joins: dict[int, SplitFigure] = {}
            for reading in readings:
                start = column + reading.joins
                if start >= len(cells) or self._fits(column, cells[start]):
                    by_joins.setdefault(reading.joins, reading)
                figure = ",".join(cells[start : start + 2])
                may_join = start + 1 < len(cells) and reading.joins < _MOST_JOINS
                if may_join and self._is_one_figure(column, figure) and figure in row.typed:
                    joined = SplitFigure(column, figure, joins=1)
                    if reading.joins:
                        joined = reading._replace(joins=reading.joins + 1)
                    by_joins.setdefault(joined.joins, joined)
            readings = list(by_joins.values())
        return [reading for reading in readings if reading.joins]

    def _is_one_figure(self, column: int, text: str) -> bool:
        heading = self._headings.get(column)
        if not heading or not heading.column.holds_figures:
            return False
        if not _FIGURE.fullmatch(text) or not self._fits(column, text):
            return False
        key = heading.column.key
        value = read_cell(text, heading.column, heading.unit, Commas.THOUSANDS).get(key)
        too_long = key.endswith("_ft") and isinstance(value, int | float) and value >= _NO_PIPE_FT
        return not too_long

    def _fits(self, column: int, text: str) -> bool:
        if not text:
            return True
        heading = self._headings.get(column)
        if not heading:
            return column < len(self._names) and self._names[column] != ""
        try:
            read_cell(text, heading.column, heading.unit, Commas.THOUSANDS)
        except ValueError:
            return False
        return True
