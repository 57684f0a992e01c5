"""Draws a report for the terminal."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest
from textwrap import TextWrapper

from resisize.core.figures import counted
from resisize.core.result import Result
from resisize.dwelling.designer.design import Design
from resisize.dwelling.inspection.checklist import Checklist
from resisize.report.blocks import (
    APPROVAL,
    Block,
    Bullets,
    Chart,
    Facts,
    Paragraph,
    Section,
    Table,
    verdict_sentence,
)
from resisize.report.checks import check_sections
from resisize.report.display import Display
from resisize.report.home.sections import checklist_sections
from resisize.report.sections import sections_of
from resisize.report.wrapping import NO_BREAK_SPACE, for_wrapping

_WIDTH, _GAP, _NARROWEST_COLUMN = 100, "  ", 16


def result_text(result: Result, show: Display) -> str:
    """A result's whole report as plain text."""
    verdict = Section("", [Paragraph(f"{result.verdict.upper()}: {verdict_sentence(result, show)}")])
    return _text([verdict, *sections_of(result, show), *check_sections(result, show)], result)


def design_text(design: Design, show: Display) -> str:
    """A design's result, then its count of sprinklers and its alternatives."""
    lines = [result_text(design.result, show), "", f"Designed with {counted(design.sprinkler_count, 'sprinkler')}."]
    lines += [f"  Or {alternative.summary}." for alternative in design.alternatives]
    return "\n".join(lines)


def checklist_text(checklist: Checklist, design: Result, show: Display) -> str:
    """A design's inspection checklists as plain text, under the design's own verdict."""
    heading = Section(f"The design: {design.verdict.lower()}. {verdict_sentence(design, show)}", [])
    return _text([heading, *checklist_sections(checklist, show)], checklist)


def _text(sections: Iterable[Section], source: Result | Checklist) -> str:
    footer = f"Design {source.design_id}, resisize {source.version}. {source.edition}. {APPROVAL}"
    parts = []
    for section in (*sections, Section("", [Paragraph(footer)])):
        lines = _wrapped(section.title) + [line for block in section.blocks for line in _lines(block)]
        parts.append("\n".join(filter(None, lines)))
    return "\n\n".join(filter(None, parts))


def _wrapped(text: str, width: int = _WIDTH, bullet: str = "") -> list[str]:
    # A break at a hyphen would leave the "1/4 in." of 1-1/4 in. on a line of its own.
    wrapper = TextWrapper(width, bullet, " " * len(bullet), break_on_hyphens=False)
    lines = (line for part in for_wrapping(text).splitlines() for line in wrapper.wrap(part) or [""])
    return [line.replace(NO_BREAK_SPACE, " ") for line in lines]


def _lines(block: Block) -> Iterator[str]:
    match block:
        case Paragraph(text) | Chart(description=text):
            yield from _wrapped(text)
        case Bullets(items):
            for item in items:
                yield from _wrapped(item, bullet="  - ")
        case Facts(pairs):
            yield from _table(pairs, ())
        case Table(headings, rows, numeric):
            yield from _table([headings, *rows], numeric)


def _table(rows: Sequence[Sequence[str]], numeric: Sequence[int]) -> Iterator[str]:
    if not rows:
        return
    widths = _column_widths(rows)
    for row in rows:
        cells = (
            cell.split("\n") if len(cell) <= width and cell.isascii() else _wrapped(cell, width)
            for cell, width in zip(row, widths, strict=True)
        )
        for line in zip_longest(*cells, fillvalue=""):
            padded = [
                cell.rjust(width) if index in numeric else cell.ljust(width)
                for index, (cell, width) in enumerate(zip(line, widths, strict=True))
            ]
            yield f"{_GAP}{_GAP.join(padded)}".rstrip()


def _column_widths(rows: Sequence[Sequence[str]]) -> list[int]:
    """The widest columns are narrowed until the table fits. A table of many figures runs over, and cuts none."""
    widths = [max(1, *map(len, "\n".join(column).split("\n"))) for column in zip(*rows, strict=True)]
    room = _WIDTH - len(_GAP) * len(widths)
    fitting = (cap for cap in range(room, _NARROWEST_COLUMN, -1) if sum(min(it, cap) for it in widths) <= room)
    widest = next(fitting, _NARROWEST_COLUMN)
    return [min(width, widest) for width in widths]
