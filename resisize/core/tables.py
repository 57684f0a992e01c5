"""Reads a table in `data/`: a CSV file whose first line, a comment, is its citation."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import cache
from itertools import pairwise

from resisize.core.resources import DATA

NOT_PERMITTED = "NP"
Cell = Decimal | None


class TableError(RuntimeError):
    """A file in `data/` is damaged. Nothing may be sized from it."""


@dataclass(frozen=True)
class DataTable:
    name: str
    citation: str
    columns: tuple[str, ...]
    rows: dict[tuple[str, ...], tuple[Cell, ...]]
    """The figures of each row by its key cells. None stands for NP."""

    def require(self, holds: bool, what: str) -> None:
        if not holds:
            raise TableError(f"data/{self.name}: {what}")

    def require_rising(self, cells: Sequence[Cell], where: str, np_is: str = "Infinity") -> None:
        """A misplaced digit nearly always breaks the order of a row or a column."""
        figures = [Decimal(np_is) if cell is None else cell for cell in cells]
        self.require(all(low <= high for low, high in pairwise(figures)), f"the figures of {where} are out of order")


def read_table(name: str, keys: int = 1) -> DataTable:
    """Load and check `data/<name>`. Its first `keys` columns name a row; every other cell is a figure or NP."""
    # pandas takes most of a second to import, and `resisize --help` needs no table.
    import pandas as pd

    path = DATA / name
    citation = path.read_text(encoding="utf-8").partition("\n")[0]
    frame = pd.read_csv(path, comment="#", dtype=str, keep_default_na=False, encoding="utf-8")
    names, figures = frame.iloc[:, :keys], frame.iloc[:, keys:]
    table = DataTable(name, citation.removeprefix("# "), tuple(figures.columns), {})
    table.require(citation.startswith("# "), "the first line must be the citation")
    table.require(not names.duplicated().any(), "a row is there twice")
    for column in table.columns:
        readable = figures[column].str.fullmatch(rf"\d+(\.\d+)?|{NOT_PERMITTED}", na=False)
        table.require(bool(readable.all()), f"column {column} holds something other than figures and NP")
    for key, cells in zip(names.to_numpy().tolist(), figures.to_numpy().tolist(), strict=True):
        table.rows[tuple(key)] = tuple(None if cell == NOT_PERMITTED else Decimal(cell) for cell in cells)
    return table


@cache
def figure_rows(table_name: str, keys: int = 1) -> dict[tuple[str, ...], list[float]]:
    """Of `data/<table_name>.csv`. A cell that is 0 or NP is refused, so that no limit can vanish."""
    table = read_table(f"{table_name}.csv", keys)
    table.require(all(all(cells) for cells in table.rows.values()), "a figure is missing")
    return {key: [float(cell or 0) for cell in cells] for key, cells in table.rows.items()}


def named_figure(table_name: str, name: str) -> float:
    """One figure of a table of named figures."""
    return figure_rows(table_name)[name,][0]
