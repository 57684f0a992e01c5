"""Lay out sheets of paper, with what only paper has, as the JSON that templates/pdf/report.typ draws."""

from collections.abc import Iterable, Sequence
from dataclasses import asdict, dataclass
from typing import Any, TypeAlias

from resisize.report.blocks import Bars, Block, Cell, Changes, Chart, Facts, Section, Table

# Widths are counted in digits of the table's type. They only share out the page; typst wraps what is longer.
_PORTRAIT_PT, _LANDSCAPE_PT, _DIGIT_EM = 525, 705, 0.445
_PADDING, _SIGN, _LONGEST_WORD, _LONGEST_LINE = 2.6, 3.5, 18, 90
_PANEL_DIGITS = 84
_SIGNS = {
    "pass": "tick",
    "fail": "cross",
    "outside_tables": "alert",
    "calculated": "alert",
    "incomplete": "alert",
    "declared": "pen",
    "not_checked": "query",
    "unanswered": "query",
}


@dataclass(frozen=True)
class Title:
    text: str
    subtitle: str = ""


@dataclass(frozen=True)
class Subheading:
    text: str
    aside: str = ""


@dataclass(frozen=True)
class Banner:
    """The verdict. `status` is a key of VERDICTS, and picks the sign."""

    status: str
    word: str
    summary: str
    detail: str = ""


@dataclass(frozen=True)
class Boxes:
    """The boxes of a form, row by row: a label, its value, and how many columns it spans. An empty one is for a pen."""

    columns: int
    boxes: Sequence[tuple[str, str, int]]


@dataclass(frozen=True)
class Pairs:
    """Two lists of facts, side by side."""

    left: Facts
    right: Facts


@dataclass(frozen=True)
class Signatures:
    """Lines to sign on, each row a signer and the labels of the lines."""

    rows: Sequence[Sequence[str]]
    at_foot: bool = False
    """Of the page that they fall on, while what follows them fills it."""


Item: TypeAlias = Block | Title | Subheading | Banner | Boxes | Pairs | Signatures


@dataclass(frozen=True)
class PdfSheet:
    """Content that starts on a new page. A `single` sheet is fitted to exactly one."""

    items: list[Item]
    single: bool = False
    landscape_allowed: bool = False
    type_pt: float = 9.5

    @property
    def landscape(self) -> bool:
        if not self.landscape_allowed:
            return False
        least_widths = (sum(_column_width_range(item)[0]) for item in self.items if isinstance(item, Table))
        return max(least_widths, default=0) > self.digits_in(_PORTRAIT_PT)

    def digits_in(self, width_pt: float) -> float:
        """Return how many digits of this sheet's type fit in the width."""
        return width_pt / (self.type_pt * _DIGIT_EM)


@dataclass(frozen=True)
class DrawingSheet:
    """An 11 x 17 in. sheet: a drawing at its true size, and four panels beside or below it."""

    drawing: Chart
    drawing_pt: tuple[float, float]
    legend: list[Chart]
    """A sample of each symbol, described by what it means."""
    scale_bar: Chart
    scale_bar_pt: tuple[float, float]
    schedule: list[Block]
    notes: list[str]
    title: Title
    number: str
    job: Boxes


def items_of(sections: Iterable[Section]) -> list[Item]:
    """Return the sections' titles and blocks as one list."""
    items: list[Item] = []
    for section in sections:
        if section.title:
            items.append(Subheading(section.title, section.aside))
        items += section.blocks
    return items


def sheets_of(opening: list[Item], sections: Iterable[Section]) -> list[PdfSheet]:
    """Return sheets for an opening and the sections after it, in landscape for those that have a wide table."""
    sheets = [PdfSheet(list(opening))]
    for section in sections:
        own = PdfSheet(items_of([section]), landscape_allowed=True)
        if section.new_page or own.landscape != sheets[-1].landscape:
            sheets.append(own)
        else:
            sheets[-1].items.extend(own.items)
    return sheets


def sheet_json(sheet: PdfSheet | DrawingSheet) -> dict[str, Any]:
    """Return a sheet as the template takes it, with its tables' column widths worked out."""
    if isinstance(sheet, DrawingSheet):
        return {**asdict(sheet), "schedule": [_item_json(item, _PANEL_DIGITS) for item in sheet.schedule]}
    landscape = sheet.landscape
    width = sheet.digits_in(_LANDSCAPE_PT if landscape else _PORTRAIT_PT)
    return {**vars(sheet), "landscape": landscape, "items": [_item_json(item, width) for item in sheet.items]}


def _item_json(item: Item, width: float) -> dict[str, Any]:
    if isinstance(item, Bars):
        item = item.table
    if isinstance(item, Changes):
        item = item.bullets
    if isinstance(item, Table):
        least, most = _column_width_range(item)
        return {
            **vars(item),
            "type": "table",
            "rows": [[cell if isinstance(cell, str) else _with_sign(cell) for cell in row] for row in item.rows],
            "widths": _distribute(least, most, width),
            "type_scale": min(1, width / sum(least)),
        }
    fields = _with_sign(item) if isinstance(item, Banner) else asdict(item)
    return {**fields, "type": type(item).__name__.lower()}


def _with_sign(item: Banner | Cell) -> dict[str, Any]:
    return {**vars(item), "sign": _SIGNS.get(item.status, "dash") if item.status else None}


def _column_width_range(table: Table) -> tuple[list[float], list[float]]:
    """Return the width of each column with its text wrapped as far as is readable, and not wrapped at all."""
    least, most = [], []
    for index, heading in enumerate(table.headings):
        cells = {row[index] for row in table.rows}
        line = min(max(map(_cell_width, cells), default=0), _LONGEST_LINE)
        heading_word = min(max(map(_width, heading.split()), default=0), _LONGEST_WORD)
        least.append(max(heading_word, min(line, _LONGEST_WORD)) + _PADDING)
        most.append(max(_width(heading), line) + _PADDING)
    return least, most


def _cell_width(cell: str | Cell) -> float:
    if isinstance(cell, str):
        return _width(cell)
    first_line = _width(cell.text)
    if cell.status or cell.tick_box:
        first_line += _SIGN
    return max(first_line, _width(cell.below))


def _width(text: str) -> float:
    return max(len(line) + sum(0.5 for char in line if char.isupper() or char in "mw") for line in text.split("\n"))


def _distribute(least: list[float], most: list[float], width: float) -> list[float]:
    """Give each column its least, and a share of the rest by how much more it could use.

    >>> _distribute([10, 10, 20], [10, 50, 100], 100)
    [10.0, 30.0, 60.0]
    """
    if sum(most) <= width:
        return most
    share = max(0, width - sum(least)) / (sum(most) - sum(least) or 1)
    return [low + (high - low) * share for low, high in zip(least, most, strict=True)]
