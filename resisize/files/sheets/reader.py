"""Reads a sheet of any kind (CSV, pasted text or a workbook) into the fields of a model, a row at a time."""

from collections.abc import Callable, Mapping, Sequence
from math import inf

from resisize.core.errors import Fault, quoted
from resisize.core.figures import joined
from resisize.core.input import MOST_FAULTS
from resisize.files.sheets.columns import Column
from resisize.files.sheets.grid import DELIMITERS, Grid, refuse_large_text, text_rows
from resisize.files.sheets.header import find_header, is_table_row
from resisize.files.sheets.headings import Heading, Headings, is_remark
from resisize.files.sheets.rows import Row
from resisize.files.sheets.table import Sheet, Table
from resisize.files.text.decoding import UnreadableError, decode, is_workbook

__all__ = ["Row", "Sheet", "read_kinds", "read_sheets"]


def read_sheets(
    content: bytes | str,
    columns: Sequence[Column],
    *,
    by_line: bool = False,
    most_faults: float = inf,
    refuse_oversize: Callable[[list[Table]], None] | None = None,
) -> list[Sheet]:
    """The sheet in a text, or each worksheet that has a header. `by_line` places faults in a text by line, not row.

    Reading stops once there are more than `most_faults`. Raises InputError only where there is nothing to read,
    or from `refuse_oversize`, which sees the tables before their rows are read, and before that the top of a long
    workbook's.
    """
    headings = Headings(columns)

    def judge_top(grids: list[Grid]) -> None:
        assert refuse_oversize
        headers = ((grid, *find_header(grid.rows, [headings])) for grid in grids)
        refuse_oversize([Table(grid, start, headings, by_line=by_line) for grid, known, start, _ in headers if known])

    grids = _grids(content, [headings], judge_top if refuse_oversize else None)
    sheets: list[Table | Sheet] = []
    above: dict[int, Heading] = {}
    for grid in grids:
        known, start, _ = find_header(grid.rows, [headings])
        if known:
            sheets.append(table := Table(grid, start, headings, by_line=by_line))
            above = table.found
        elif grid.rows and not is_remark(grid.name) and is_table_row(grid.rows[0], above):
            place = f"Sheet {quoted(grid.name)}, row {grid.rows[0].number}"
            cause = "This looks like more of the table, but it has no headings. Copy them above it."
            sheets.append(Sheet([], [Fault(pointer="", message=f"{place}: {cause}")]))
    if sheets:
        if refuse_oversize:
            refuse_oversize([each for each in sheets if isinstance(each, Table)])
        return [each.read(most_faults) if isinstance(each, Table) else each for each in sheets]
    needed = joined([column.title for column in columns if column.required] or [columns[0].title])
    cause = f"No row of headings was found. Above the figures, give {needed}, parted by commas, semicolons or tabs."
    raise UnreadableError.at("", f"{'Line' if by_line and grids[0].delimiter else 'Row'} 1: {cause}")


def read_kinds(content: bytes | str, kinds: Mapping[str, Sequence[Column]]) -> list[tuple[str, Sheet]]:
    """Each sheet with the kind that its headings name most of. One with no header comes as kind "", with a fault."""
    kind_of = {Headings(columns): kind for kind, columns in kinds.items()}
    sheets = []
    for grid in _grids(content, list(kind_of)):
        known, start, headings = find_header(grid.rows, list(kind_of))
        if known:
            sheets.append((kind_of[headings], Table(grid, start, headings).read(MOST_FAULTS, may_be_empty=True)))
        elif grid.rows and not is_remark(grid.name):
            starts = [quoted(", ".join(column.title for column in columns[:2])) for columns in kinds.values()]
            cause = f"No row of headings was found. Begin with {joined(starts, 'or')}."
            place = f"Sheet {quoted(grid.name)}, row 1" if grid.name else "Row 1"
            sheets.append(("", Sheet([], [Fault(pointer="", message=f"{place}: {cause}")])))
    return sheets


def _grids(
    content: bytes | str, kinds: Sequence[Headings], judge_top: Callable[[list[Grid]], None] | None = None
) -> list[Grid]:
    if isinstance(content, bytes) and is_workbook(content):
        from resisize.files.sheets.workbook import workbook_grids

        grids = workbook_grids(content, judge_top)
    else:
        text = decode(content)
        refuse_large_text(text)

        def known(delimiter: str) -> int:
            return find_header(text_rows(text, delimiter, strict=False), kinds)[0]

        delimiter = max(sorted(DELIMITERS, key=text.count, reverse=True), key=known)
        grids = [Grid(list(text_rows(text, delimiter)), delimiter)]
    if not any(grid.rows for grid in grids):
        raise UnreadableError.at("", "This is empty. Give a row of headings, and rows of figures below it.")
    return grids
