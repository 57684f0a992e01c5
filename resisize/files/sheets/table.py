"""The table on one sheet. Its header is read at once, and its rows when they are asked for."""

from collections.abc import Collection, Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from resisize.core.errors import Fault, quoted
from resisize.files.sheets.cells import Commas, commas_in, read_cell
from resisize.files.sheets.grid import Cell, Grid, GridRow, column_letters
from resisize.files.sheets.header import read_header, unclear_title, units_row
from resisize.files.sheets.headings import Headings
from resisize.files.sheets.rows import Row
from resisize.files.sheets.split_figures import SplitFigures


@dataclass(slots=True)
class Sheet:
    """`faults` are those of the header. Each row keeps its own, so that one bad row need not stop the rest."""

    rows: list[Row]
    faults: list[Fault]

    @property
    def every_fault(self) -> list[Fault]:
        return [*self.faults, *(fault for row in self.rows for fault in row.faults)]


class Skimmed(NamedTuple):
    place: str
    values: dict[str, object]


class Table:
    """`start` is the index of the header. `by_line` places faults in a text by line, not row."""

    def __init__(self, grid: Grid, start: int, headings: Headings, *, by_line: bool = False) -> None:
        self._grid, self._titles, self._by_line = grid, grid.rows[:start], by_line
        self._names = [str(name) for name in grid.rows[start].cells]
        # A header that is printed again lower down, as on a second page, is passed over.
        body = [row for row in grid.rows[start + 1 :] if row.cells != grid.rows[start].cells]
        self._header = Row(self._place(grid.rows[start]), {})
        found = read_header(self._header, self._names, headings)
        if body and (with_units := units_row(body[0], found)):
            found, body = found | with_units, body[1:]
        self.found, self._body = found, body

    def skim(self, keys: Collection[str]) -> Iterator[Skimmed]:
        """The filled rows with only these text fields, and no faults. It takes a small part of the time of `read`."""

        @lru_cache(typed=True)
        def values_of(index: int, cell: Cell) -> dict[str, object]:
            with suppress(ValueError):
                return read_cell(cell, self.found[index].column, "", Commas.UNKNOWN)
            return {}

        wanted = [index for index, heading in self.found.items() if heading.column.key in keys]
        for source in self._body:
            cells, values = source.cells, dict[str, object]()
            for index in wanted:
                if index < len(cells) and (cell := cells[index]) != "":
                    values |= values_of(index, cell)
            if values or any(cells[index] != "" for index in self.found if index < len(cells)):
                yield Skimmed(self._place(source), values)

    def read(self, most_faults: float, *, may_be_empty: bool = False) -> Sheet:
        """Reading stops once there are more than `most_faults`."""
        header, found, body, delimiter = self._header, self.found, self._body, self._grid.delimiter
        faults = [
            Fault(pointer="", message=f"{self._place(title)}: {cause}")
            for title in self._titles
            if (cause := unclear_title(title, found, body))
        ]
        figures = [index for index, heading in found.items() if heading.column.holds_figures]
        commas = commas_in((row.cells[at] for row in body for at in figures if at < len(row.cells)), delimiter)
        ragged = delimiter == "," and len({len(row.cells) for row in body}) > 1
        splits = SplitFigures(body, found, self._names) if delimiter == "," else None
        rows = []
        for source in body:
            row = Row(self._place(source), header.labels, refused=header.refused - header.labels.keys())
            if splits and (split := splits.in_row(source)):
                row.refuse(found[split.at].column.keys[0], split.cause)
            self._read_cells(source, row, commas)
            if ragged and not row.faults and len(source.cells) > len(self._names):
                row.refuse("", "This row has more cells than the header. Put quotes around a cell that holds a comma.")
            if row.filled or row.faults:
                rows.append(row)
            if (most_faults := most_faults - len(row.faults)) < 0:
                break
        if not rows and not may_be_empty:
            header.refuse("", "There are no rows below the headings. Give at least one.")
        return Sheet(rows, faults + header.faults)

    def _place(self, row: GridRow) -> str:
        if self._grid.name:
            return f"Sheet {quoted(self._grid.name)}, row {row.number}"
        return f"Line {row.line}" if self._by_line and self._grid.delimiter else f"Row {row.number}"

    def _read_cells(self, source: GridRow, row: Row, commas: Commas) -> None:
        for index, cell in enumerate(source.cells):
            if cell != "" and (heading := self.found.get(index)):
                row.filled.update(keys := heading.column.keys)
                if isinstance(cell, str) and cell.lower() == "none":
                    row.none.update(keys)
                try:
                    row.values.update(read_cell(cell, heading.column, heading.unit, commas))
                except ValueError as cause:
                    for key in keys:
                        row.refuse(key, str(cause))
            elif cell != "" and (index >= len(self._names) or self._names[index] == ""):
                row.refuse(f"column {column_letters(index)}", f"{quoted(str(cell))} has no heading above it.")
