"""Reads a sheet of any kind (CSV, pasted text or a workbook) into the fields of a model, a row at a time."""

from collections.abc import Iterator, Mapping, Sequence
from math import inf

from resisize.core.errors import Fault, InputError, quoted
from resisize.core.figures import joined
from resisize.core.input import MOST_FAULTS
from resisize.files.content import is_workbook
from resisize.files.sheets.columns import Column
from resisize.files.sheets.grid import DELIMITERS, CellGrid, refuse_large_text, text_rows
from resisize.files.sheets.header import find_header, is_table_row
from resisize.files.sheets.headings import ColumnHeading, Headings, is_remark
from resisize.files.sheets.table import ParsedSheet, SheetTable
from resisize.files.text.decoding import decode
from resisize.files.text.places import UnreadableError


def read_sheets(
    content: bytes | str, columns: Sequence[Column], *, by_line: bool = False, most_faults: float = inf
) -> list[ParsedSheet]:
    """Return the sheet in a text, or each worksheet that has a header. Raises InputError if there is none to read.

    `by_line` places faults in a text by line, not row. Reading stops once a sheet has more than `most_faults`.
    """
    headings = Headings(columns)
    grids = grids_of(content, [headings])
    if sheets := [it for _, it in read_grids(grids, headings, by_line=by_line, most_faults=most_faults) if it]:
        return sheets
    raise no_header(grids[0], columns, by_line=by_line)


def read_grids(
    grids: Sequence[CellGrid], headings: Headings, *, by_line: bool = False, most_faults: float = inf
) -> Iterator[tuple[CellGrid, ParsedSheet | None]]:
    """Yield each grid with its table, or with None if it has no header and is no more of the table above."""
    above: dict[int, ColumnHeading] = {}
    for grid in grids:
        known, start, _ = find_header(grid.rows, [headings])
        if known:
            table = SheetTable(grid, start, headings, by_line=by_line)
            yield grid, table.read(most_faults)
            above = table.found
        elif grid.rows and not is_remark(grid.name) and is_table_row(grid.rows[0], above):
            cause = "This looks like more of the table, but it has no headings. Copy them above it."
            yield grid, ParsedSheet([], [Fault(pointer="", message=f"{grid.place(grid.rows[0])}: {cause}")])
        else:
            yield grid, None


def no_header(grid: CellGrid, columns: Sequence[Column], *, by_line: bool = False) -> InputError:
    """Return the error for a file in which no header was found."""
    needed = joined([column.title for column in columns if column.required] or [columns[0].title])
    cause = f"No row of headings was found. Above the figures, give {needed}, parted by commas, semicolons or tabs."
    return UnreadableError.at("", f"{'Line 1' if by_line and grid.delimiter else 'Row 1'}: {cause}")


def read_kinds(content: bytes | str, kinds: Mapping[str, Sequence[Column]]) -> list[tuple[str, ParsedSheet]]:
    """Return each sheet with the kind that its headings fit best. One with no header has kind "" and a fault."""
    kind_of = {Headings(columns): kind for kind, columns in kinds.items()}
    sheets = []
    for grid in grids_of(content, list(kind_of)):
        known, start, headings = find_header(grid.rows, list(kind_of))
        if known:
            sheets.append((kind_of[headings], SheetTable(grid, start, headings).read(MOST_FAULTS, may_be_empty=True)))
        elif grid.rows and not is_remark(grid.name):
            starts = [quoted(", ".join(column.title for column in columns[:2])) for columns in kinds.values()]
            cause = f"No row of headings was found. Begin with {joined(starts, 'or')}."
            place = f"Sheet {quoted(grid.name)}, row 1" if grid.name else "Row 1"
            sheets.append(("", ParsedSheet([], [Fault(pointer="", message=f"{place}: {cause}")])))
    return sheets


def grids_of(content: bytes | str, kinds: Sequence[Headings]) -> list[CellGrid]:
    """Return the cells of each worksheet, or of a text cut at the delimiter that shows the most headings."""
    if isinstance(content, bytes) and is_workbook(content):
        from resisize.files.sheets.workbook import workbook_grids

        grids = workbook_grids(content)
    else:
        text = decode(content)
        refuse_large_text(text)

        def columns_named(delimiter: str) -> int:
            return find_header(text_rows(text, delimiter, strict=False), kinds)[0]

        commonest_first = sorted(DELIMITERS, key=text.count, reverse=True)
        delimiter = max(commonest_first, key=columns_named)
        grids = [CellGrid(list(text_rows(text, delimiter)), delimiter)]
    if not any(grid.rows for grid in grids):
        raise UnreadableError.at("", "This is empty. Give a row of headings, and rows of figures below it.")
    return grids
