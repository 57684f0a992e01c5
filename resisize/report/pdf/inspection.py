"""The report of one inspection."""

from collections.abc import Iterator

from resisize.dwelling.inspection.as_built import built_home
from resisize.dwelling.inspection.checklist import stage_titles
from resisize.dwelling.inspection.record import ANSWERS, SIZED_AS_BUILT, InspectionRecord, InspectionResult, JudgedItem
from resisize.report.blocks import Paragraph, Table, profile_section, verdict_sentence
from resisize.report.checks import OPEN_ITEMS, open_lines
from resisize.report.display import Display
from resisize.report.pdf.common import INSPECTOR_SIGNATURE, banner, findings_items, job_boxes
from resisize.report.pdf.home_worksheet import steps_table
from resisize.report.pdf.inputs import entered_values
from resisize.report.pdf.layout import (
    Boxes,
    Cell,
    Item,
    PdfSheet,
    RichTable,
    Subheading,
    Title,
    items_of,
    titled,
    verdict_cell,
)


def inspection_sheets(record: InspectionRecord, result: InspectionResult, show: Display) -> list[PdfSheet]:
    """The sheets of an inspector's report."""
    job = job_boxes(record.design.project)
    visit = [("Inspector", record.inspector or "", 8), ("Date of inspection", record.date or "", 4)]
    rows = [_row(item, result.stage, show) for item in result.items]
    # An item's own finding already stands in its row.
    in_rows = {item.id for item in result.items}
    others = result.model_copy(update={"findings": [it for it in result.findings if it.code not in in_rows]})
    items: list[Item] = [
        Title("Fire sprinkler inspection report", stage_titles(result.code_edition)[result.stage]),
        Boxes(job.columns, [*job.boxes, *visit]),
        banner(others, verdict_sentence(result, show)),
        *findings_items(others, show),
        Subheading("Items", "Under each is what the design calls for"),
        RichTable(("Section", "Item and what was expected", "Found", "Result"), rows),
        *_open_items(result, show),
        *_as_built(record, result, show),
        *items_of(profile_section(result, show)),
        *(titled("Inspector's notes", Paragraph(record.notes)) if record.notes else []),
        INSPECTOR_SIGNATURE,
    ]
    return [PdfSheet(items)]


def _row(item: JudgedItem, stage: str, show: Display) -> tuple[str | Cell, ...]:
    marked = f"Marked: {ANSWERS.labels[item.answer].lower()}." if item.answer else "Not marked."
    return (
        Cell(item.section, below="" if item.stage == stage else "other stage"),
        Cell(item.text, below=show.sentence(item.expected), strong=True),
        f"{marked} {show.sentence(item.message or '')}".strip(),
        verdict_cell(item.status),
    )


def _open_items(result: InspectionResult, show: Display) -> Iterator[Item]:
    rows = [(it.check.section, f"{it.check.title}. {show.sentence(it.detail)}") for it in open_lines(result)]
    in_design = [(item.section, show.sentence(item.message)) for item in result.design_open_items]
    for title, listed in ((OPEN_ITEMS, rows), ("Open in the design", in_design)):
        if listed:
            yield from titled(title, Table(("Section", "Item"), listed))


def _as_built(record: InspectionRecord, result: InspectionResult, show: Display) -> Iterator[Item]:
    if not (sized := result.as_built):
        return
    built = built_home(record.design, record.as_built or {})
    # Compared in US units, where no rounding for display can hide a difference.
    designed, found = (dict(entered_values(home, Display(), skip=("name",))) for home in (record.design, built))
    rows = []
    for labels in designed | found:
        if designed.get(labels) != found.get(labels):
            texts = [show.sentence(side.get(labels, "not entered")) for side in (designed, found)]
            rows.append((": ".join(labels), *texts))
    if rows:
        yield Subheading("Found different from the design")
        yield Table(("What", "Designed", "As built"), rows)
    yield Subheading("The pipe, sized again as built")
    unsettled = any(item.code == SIZED_AS_BUILT for item in result.open_items)
    # Its own headline could be "Ready for permit", which is not for an inspection to say.
    word = "NOT SETTLED" if unsettled else "PASSES" if sized.status == "pass" else sized.verdict.upper()
    yield Paragraph(f"{word}: {verdict_sentence(sized, show)}")
    if sized.hydraulic:
        yield Paragraph(sized.method_reason)
    yield steps_table(sized, show)
