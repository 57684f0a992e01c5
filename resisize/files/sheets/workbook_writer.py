"""Writes an .xlsx workbook in which text stays text. Import it only when needed: openpyxl is slow to load."""

import io
import re
from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl import Workbook
from openpyxl.cell import WriteOnlyCell
from openpyxl.styles import Alignment, Font
from openpyxl.utils import get_column_letter

from resisize.core.errors import InputError, quoted

LONGEST_CELL = 32_767
_NOT_IN_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TEXT_FORMAT = "@"


class Worksheet(NamedTuple):
    """`as_text` marks the columns in which what is typed later, such as 3/4, must stay as it is typed."""

    title: str
    headings: Sequence[str]
    rows: Sequence[Sequence[str | float]]
    as_text: Sequence[bool]


def write_workbook(sheets: Sequence[Worksheet]) -> bytes:
    """Return the bytes of an .xlsx file. Raises InputError where a cell would be too long for Excel."""
    for sheet in sheets:
        for number, row in enumerate(sheet.rows, 2):
            if any(isinstance(value, str) and len(value) > LONGEST_CELL for value in row):
                cause = f"A cell would hold more than Excel's {LONGEST_CELL:,} characters. Save the design as JSON."
                raise InputError.at("", f"Sheet {quoted(sheet.title)}, row {number}: {cause}")
    book, content = Workbook(write_only=True), io.BytesIO()
    for sheet in sheets:
        _write(book.create_sheet(sheet.title), sheet)
    book.save(content)
    return content.getvalue()


def _write(target: Any, sheet: Worksheet) -> None:
    target.freeze_panes = "A2"
    for index, as_text in enumerate(sheet.as_text):
        column = target.column_dimensions[get_column_letter(index + 1)]
        widths = [len(str(row[index])) + 2 for row in sheet.rows[:200]]
        column.width = min(60, max([12, *widths]))
        if as_text:
            column.number_format = _TEXT_FORMAT
    headings = [_cell(target, heading) for heading in sheet.headings]
    for cell in headings:
        cell.font, cell.alignment = Font(bold=True), Alignment(wrap_text=True, vertical="top")
    target.append(headings)
    for row in sheet.rows:
        target.append([_cell(target, value) if isinstance(value, str) else value for value in row])


def _cell(target: Any, text: str) -> Any:
    if not text:
        return None
    cell = WriteOnlyCell(target, _NOT_IN_XML.sub("\ufffd", text))
    # openpyxl would make a formula of =1+1, and an error of #N/A.
    cell.data_type, cell.number_format = "s", _TEXT_FORMAT
    return cell
