"""Reads each sheet of a file: as a listing sheet where it is one, or else as a maker's printed table."""

import re
from typing import NamedTuple

from resisize.core.errors import InputError, quoted
from resisize.core.input import MOST_FAULTS
from resisize.files.content import is_workbook
from resisize.files.listings.columns import COLUMNS, HEADINGS, MODEL_KEYS
from resisize.files.listings.copied_text import copied_tables
from resisize.files.listings.figures import UNLISTED, figures_in, take_marks
from resisize.files.listings.headings import COVERAGE, DEMANDS, MOST_SPACING, NOTES
from resisize.files.listings.notes import Review
from resisize.files.listings.printed import read_printed
from resisize.files.listings.tables import PrintedSheet, printed_tables
from resisize.files.sheets.grid import CellGrid, text_rows
from resisize.files.sheets.reader import grids_of, no_header, read_grids
from resisize.files.sheets.rows import Note, Reach
from resisize.files.sheets.table import ParsedSheet
from resisize.files.text.decoding import decode

_NEEDED = {column.key for column in COLUMNS if column.required and column.key in MODEL_KEYS}


class ListingSheet(NamedTuple):
    parsed: ParsedSheet
    is_printed: bool


def listing_sheets(content: bytes | str, review: Review, *, by_line: bool) -> list[ListingSheet]:
    """Return each sheet that has a table, with the words that stand around it. Raises InputError if none has."""
    grids = grids_of(content, [HEADINGS])
    sheets, elsewhere = [], []
    for grid, plain in read_grids(grids, HEADINGS, by_line=by_line, most_faults=MOST_FAULTS):
        sheet = ListingSheet(plain, is_printed=False) if plain else None
        if not plain or plain.every_fault:
            text = "" if is_workbook(content) else decode(content)
            if printed := _printed(grid, text, review, by_line=by_line, has_header=bool(plain)):
                sheet = ListingSheet(read_printed(printed, review), is_printed=True)
        if sheet:
            sheet.parsed.notes.append(Note(f"Sheet {quoted(grid.tab)}", grid.tab, Reach.SHEET))
            sheets.append(sheet)
        else:
            elsewhere += [Note(grid.place(row), row.text, Reach.UNKNOWN) for row in grid.rows]
    if not sheets:
        raise no_header(grids[0], COLUMNS, by_line=by_line)
    for sheet in sheets:
        sheet.parsed.notes += elsewhere
    return sheets


def _printed(grid: CellGrid, text: str, review: Review, *, by_line: bool, has_header: bool) -> PrintedSheet | None:
    """The printed tables of a sheet, or None if it has none, or is only a listing sheet with faults."""
    if not has_header and "\t" in text:
        # Decimal commas can outnumber the tabs.
        grid = CellGrid(list(text_rows(text, "\t")), "\t")
    asked = Review()
    found = printed_tables(grid, asked, by_line=by_line)
    if text and not _has_columns(found):
        try:
            copied = copied_tables(text)
        except InputError:
            if not has_header:
                raise
        else:
            if copied.tables:
                return copied
    if not found.tables or (has_header and not _goes_beyond_a_sheet(found)):
        return None
    review.questions |= asked.questions
    return found


def _has_columns(sheet: PrintedSheet) -> bool:
    """Whether coverages stand apart from flows. A web page's lower headings are copied too far to the left."""
    for table in sheet.tables[:1]:
        cells = table.rows[0][1]
        under_flows = [
            it for column in table.columns if column.role in DEMANDS for it in figures_in(cells[column.index])
        ]
        has_coverage = any(column.role in (COVERAGE, MOST_SPACING, "width_ft") for column in table.columns)
        return (
            has_coverage
            and bool(under_flows or len(table.rows) > 1)
            and all(len(it.numbers) == 1 for it in under_flows)
        )
    return False


def _goes_beyond_a_sheet(sheet: PrintedSheet) -> bool:
    """Whether anything shows that this is a maker's table, so that the faults of a listing sheet would mislead."""
    first = sheet.tables[0]
    if sheet.footnotes or any(len(column.own_lines) > 1 for column in first.columns):
        return True
    if any(table.titles != first.titles for table in sheet.tables):
        return True
    if not {column.role for column in first.columns} >= _NEEDED and all(
        it.role or not it.lines for it in first.columns
    ):
        return True
    if any(
        column.role not in ("", NOTES) and column.own_lines and not HEADINGS.find(column.name)
        for column in first.columns
    ):
        return True
    if any(
        column.role == NOTES and column.own_lines and not re.match("(?i)note|comment|remark", column.name)
        for column in first.columns
    ):
        return True
    figure_columns = [
        it
        for it in first.columns
        if it.role in (*DEMANDS, COVERAGE, "width_ft", "length_ft", "temperature_f", "k_factor", "min_spacing_ft")
    ]
    for _, cells in first.rows:
        for column in figure_columns:
            cell = cells[column.index]
            if (
                re.search(r"\d.*[(\[]\d|[a-zA-Z] ?(?:/|or) ?\d", cell)
                or take_marks(cell)[1]
                or (column.role in DEMANDS and UNLISTED.fullmatch(cell.lower().replace("–", "-").replace("—", "-")))
            ):
                return True
    return bool(sheet.notes)
