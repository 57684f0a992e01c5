"""Fit all that a reviewer needs on one page: a home's worksheet. What is too long for it is continued on the next."""

from dataclasses import replace
from textwrap import shorten

from resisize.dwelling.house.resolve import House
from resisize.dwelling.result.models import DwellingResult
from resisize.report.blocks import (
    APPROVAL,
    Bars,
    Bullets,
    Cell,
    Facts,
    Paragraph,
    Section,
    Table,
    finding_line,
    profile_section,
    verdict_sentence,
)
from resisize.report.display import Display
from resisize.report.home.inputs import inputs_section
from resisize.report.home.schedule import sprinklers_section
from resisize.report.home.sizing import calculated_pipe_section, pipe_options_section, steps_section
from resisize.report.home.verdict import edition_and_method, shortfall_section, spare_sentence
from resisize.report.pdf.common import DESIGN_SIGNATURES, banner, job_boxes
from resisize.report.pdf.layout import Boxes, Item, Pairs, PdfSheet, Subheading, Title, items_of
from resisize.report.wrapping import NO_BREAK_SPACE

_CAUTION = f"State and local amendments are yours to check. {APPROVAL}"
_CHARACTERS_OF_A_NOTES_NUMBER = 12


class _Overflow:
    """Cut text to the characters that the page has room for, and keep the whole of it under a number."""

    def __init__(self) -> None:
        self.notes: list[tuple[str, str, str]] = []

    def text(self, label: str, text: str, most: int) -> str:
        if len(text) <= most:
            return text
        number = len(self.notes) + 1
        self.notes.append((str(number), label, text))
        room = most - _CHARACTERS_OF_A_NOTES_NUMBER
        start = shorten(text, room, placeholder="") or text[:room]
        return f"{start}… [note{NO_BREAK_SPACE}{number}]"

    def boxes(self, form: Boxes, most: int) -> Boxes:
        return Boxes(form.columns, [(label, self.text(label, text, most), span) for label, text, span in form.boxes])

    def facts(self, facts: Facts, most: int) -> Facts:
        return Facts([(label, self.text(label, text, most)) for label, text in facts.pairs])

    def table(self, section: Section, row_label: str, most: int) -> list[Item]:
        """Return the heading and the cut table of a section. `row_label` may have a place for the row's number."""
        (table,) = section.blocks
        assert isinstance(table, Table)
        rows = []
        for number, row in enumerate(table.rows, 1):
            rows.append([self._cell(row_label.format(number), cell, most) for cell in row])
        return [Subheading(section.title, section.aside), replace(table, rows=rows)]

    def _cell(self, label: str, cell: str | Cell, most: int) -> str | Cell:
        if isinstance(cell, str):
            return self.text(label, cell, most)
        return replace(cell, below=self.text(label, cell.below, most))


def worksheet(house: House, result: DwellingResult, show: Display) -> tuple[PdfSheet, list[Item]]:
    """Return the one-page worksheet, and the items that continue it if any text was cut."""
    overflow = _Overflow()
    caveat = spare_sentence(result, show)
    if result.preliminary:
        caveat = "Not yet from a data sheet."
    items: list[Item] = [
        Title("Fire sprinkler pipe sizing worksheet", f"Dwelling under {edition_and_method(result)}. {_CAUTION}"),
        overflow.boxes(job_boxes(house.project), most=70),
        banner(result, overflow.text("Verdict", verdict_sentence(result, show), most=160), caveat),
    ]
    items += items_of(shortfall_section(result, show))
    items += _most_severe_finding(result, show, overflow)
    items += _side_by_side(inputs_section(house, result, show), overflow)
    items += overflow.table(sprinklers_section(house, result, show), "Sprinkler", most=80)
    items += overflow.table(steps_section(result, show), "Step {}", most=190)
    if result.hydraulic:
        items += overflow.table(calculated_pipe_section(house, result, show), "Segment {}", most=90)
        items.append(Paragraph(overflow.text("Method", show.sentence(result.method_reason), most=170)))
    else:
        items += _turned_on_its_side(pipe_options_section(result, show))
    for local_rules in profile_section(result, show):
        items += _as_one_paragraph(local_rules, overflow)
    items.append(DESIGN_SIGNATURES)

    continued: list[Item] = []
    if overflow.notes:
        continued = [Subheading("Worksheet, continued"), Table(("Note", "On", "In full"), overflow.notes)]
    return PdfSheet(items, single=True), continued


def _most_severe_finding(result: DwellingResult, show: Display, overflow: _Overflow) -> list[Item]:
    # The shortfall has its own sentence, which is never cut.
    findings = [finding for finding in result.findings if finding.code != "short_by_hydraulics"]
    if not findings or findings[0].severity == "note":
        return []
    return [Paragraph(overflow.text("Finding", finding_line(findings[0], show), most=260))]


def _side_by_side(section: Section, overflow: _Overflow) -> list[Item]:
    left, right = [overflow.facts(block, most=100) for block in section.blocks if isinstance(block, Facts)]
    return [Subheading(section.title), Pairs(left, right)]


def _turned_on_its_side(section: Section) -> list[Item]:
    (chart,) = section.blocks
    assert isinstance(chart, Bars)
    headings, *rows = zip(chart.table.headings, *chart.table.rows, strict=True)
    return [Subheading(section.title, section.aside), Table(headings, rows)]


def _as_one_paragraph(section: Section, overflow: _Overflow) -> list[Item]:
    (amendments,) = section.blocks
    assert isinstance(amendments, Bullets)
    title = overflow.text("Authority", section.title, most=85)
    return [Subheading(title), Paragraph(overflow.text("Local rules", " ".join(amendments.items), most=330))]
