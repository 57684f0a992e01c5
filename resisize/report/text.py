"""Draw a report for the terminal."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from textwrap import TextWrapper

from resisize.core.figures import counted, joined
from resisize.core.result import Result
from resisize.dwelling.designer.design import Design
from resisize.dwelling.inspection.checklist import Checklist
from resisize.dwelling.inspection.record import InspectionResult
from resisize.files.plans.reading import PlanReading
from resisize.report.blocks import (
    APPROVAL,
    Bars,
    Block,
    Bullets,
    Cell,
    Changes,
    Chart,
    Facts,
    Paragraph,
    Row,
    Section,
    Table,
    verdict_sentence,
)
from resisize.report.checks import checks_section, open_items_section
from resisize.report.display import Display
from resisize.report.home.checklist import checklist_sections
from resisize.report.home.verdict import alternatives_section
from resisize.report.sections import sections_of
from resisize.report.wrapping import NO_BREAK_SPACE, for_wrapping

_WIDTH, _GAP, _NARROWEST_COLUMN = 100, "  ", 16


def result_text(result: Result, show: Display) -> str:
    """Return a result's whole report as plain text."""
    return _report_text(_result_sections(result, show), result)


def design_text(design: Design, show: Display) -> str:
    """Return a design's report, then its count of sprinklers and its alternatives."""
    sections = _result_sections(design.result, show)
    sections.append(Section("", [Paragraph(f"Designed with {counted(design.sprinkler_count, 'sprinkler')}.")]))
    sections += alternatives_section(design.alternatives, show)
    return _report_text(sections, design.result)


def checklist_text(checklist: Checklist, design: Result, show: Display) -> str:
    """Return a design's inspection checklists as plain text, under the design's own verdict."""
    heading = Section(f"The design: {design.verdict.lower()}. {verdict_sentence(design, show)}", [])
    return _report_text([heading, *checklist_sections(checklist, show)], checklist)


def reading_text(reading: PlanReading) -> str:
    """Return a short summary of what was read from a builder's plan."""
    source = f"Page {reading.page} of {reading.page_count}"
    if reading.title:
        source += f", {reading.title}"
    found = [counted(len(reading.rooms), "room"), counted(len(reading.openings), "opening")]
    found.append(counted(len(reading.questions), "question"))
    if reading.scale_checked:
        scale = "The drawing's dimensions confirm the scale."
    else:
        scale = "The drawing does not confirm the scale: check one known length."
    return f"{source}: {joined(found)}.\n{scale}"


def _result_sections(result: Result, show: Display) -> list[Section]:
    sections = [Section("", [Paragraph(f"{result.verdict.upper()}: {verdict_sentence(result, show)}")])]
    sections += sections_of(result, show)
    # An inspection's checks are its items, which it has listed.
    if not isinstance(result, InspectionResult):
        sections += checks_section(result, show)
    sections += open_items_section(result, show)
    return sections


def _report_text(sections: Iterable[Section], source: Result | Checklist) -> str:
    footer = f"Design {source.design_id}, resisize {source.version}. {source.edition}. {APPROVAL}"
    texts = [_section_text(section) for section in sections]
    texts.append("\n".join(_wrapped(footer)))
    return "\n\n".join(text for text in texts if text)


def _section_text(section: Section) -> str:
    lines = _wrapped(section.title) + _wrapped(section.aside)
    for block in section.blocks:
        lines += _block_lines(block)
    return "\n".join(line for line in lines if line)


def _wrapped(text: str, width: int = _WIDTH, bullet: str = "") -> list[str]:
    # A break at a hyphen would leave the "1/4 in." of 1-1/4 in. on a line of its own.
    wrapper = TextWrapper(width, bullet, " " * len(bullet), break_on_hyphens=False)
    lines = []
    for part in for_wrapping(text).splitlines():
        lines += wrapper.wrap(part) or [""]
    return [line.replace(NO_BREAK_SPACE, " ") for line in lines]


def _block_lines(block: Block) -> Iterator[str]:
    match block:
        case Paragraph(text, lead):
            yield from _wrapped(f"{lead} {text}".strip())
        case Chart(description=text):
            yield from _wrapped(text)
        case Bullets(items) | Changes(bullets=Bullets(items)):
            for item in items:
                yield from _wrapped(item, bullet="  - ")
        case Facts(pairs):
            yield from _table_lines(pairs, ())
        case Table(headings, rows, numeric) | Bars(table=Table(headings, rows, numeric)):
            yield from _table_lines([headings, *rows], numeric)


def _table_lines(rows: Sequence[Row], numeric: Sequence[int]) -> Iterator[str]:
    if not rows:
        return
    texts = [[_cell_text(cell) for cell in row] for row in rows]
    widths = _column_widths(texts)
    for row in texts:
        cells = [_cell_lines(text, width) for text, width in zip(row, widths, strict=True)]
        for line in zip_longest(*cells, fillvalue=""):
            padded = []
            for column, text in enumerate(line):
                if column in numeric:
                    padded.append(text.rjust(widths[column]))
                else:
                    padded.append(text.ljust(widths[column]))
            yield f"{_GAP}{_GAP.join(padded)}".rstrip()


def _cell_text(cell: str | Cell) -> str:
    if isinstance(cell, str):
        return cell
    return f"{cell.text}\n{cell.below}".strip()


def _cell_lines(text: str, width: int) -> list[str]:
    # Wrapping is slow, and a calculation has thousands of short cells.
    if len(text) <= width and text.isascii():
        return text.split("\n")
    return _wrapped(text, width)


def _column_widths(rows: Sequence[Sequence[str]]) -> list[int]:
    """Narrow the widest columns until the table fits. A table of many figures runs over, and cuts none."""
    widths = []
    for column in zip(*rows, strict=True):
        lines = "\n".join(column).split("\n")
        widths.append(max(1, *map(len, lines)))
    room = _WIDTH - len(_GAP) * len(widths)
    widest = room
    while widest > _NARROWEST_COLUMN and sum(min(width, widest) for width in widths) > room:
        widest -= 1
    return [min(width, max(widest, _NARROWEST_COLUMN)) for width in widths]
