"""The report of one inspection."""

from collections.abc import Iterator

from resisize.core.figures import figure
from resisize.dwelling.inspection.as_built.overlay import approved_house, built_home
from resisize.dwelling.inspection.checklist import ROOMS_ITEM, stage_titles
from resisize.dwelling.inspection.record import (
    ANSWERS,
    SIZED_AS_BUILT,
    InspectionRecord,
    InspectionResult,
    JudgedItem,
    JudgedRoom,
    SprinklerMark,
)
from resisize.dwelling.result.plan_models import PlanHead
from resisize.report.blocks import Paragraph, Table, profile_section, verdict_sentence
from resisize.report.checks import OPEN_ITEMS, open_lines
from resisize.report.display import Display
from resisize.report.home.plan import as_built_plans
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

# The plan shows the geometry, and a finding says where the record changed it.
_NOT_LISTED = ("name", "outline_ft", "joints", "pipes")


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
        *_rooms(record, result, show),
        *_marked_sprinklers(record, result, show),
        *items_of(as_built_plans(result, show)),
        *_open_items(result, show),
        *_as_built(record, result, show),
        *items_of(profile_section(result, show)),
        *(titled("Inspector's notes", Paragraph(record.notes)) if record.notes else []),
        INSPECTOR_SIGNATURE,
    ]
    return [PdfSheet(items)]


def _row(item: JudgedItem, stage: str, show: Display) -> tuple[str | Cell, ...]:
    return (
        Cell(item.section, below="" if item.stage == stage else "other stage"),
        Cell(item.text, below=show.sentence(item.expected), strong=True),
        _found(item, show),
        verdict_cell(item.status),
    )


def _rooms(record: InspectionRecord, result: InspectionResult, show: Display) -> Iterator[Item]:
    """At the final inspection, or where the item was answered as a whole, only those that fail."""
    by_room = record.rooms is not None and any(it.id == ROOMS_ITEM for it in result.items)
    if rooms := [it for it in result.rooms if it.status != "unanswered" or (by_room and result.stage != "final")]:
        yield Subheading("Rooms", "Under each is what the design calls for")
        yield RichTable(("Room and what was expected", "Found", "Result"), [_room_row(it, show) for it in rooms])


def _room_row(room: JudgedRoom, show: Display) -> tuple[str | Cell, ...]:
    ids = ", ".join(head.id for head in room.sprinklers)
    expected = show.sentence(room.expected) + (f" {room.level}: {ids}." if ids else "")
    return Cell(room.name, below=expected, strong=True), _found(room, show), verdict_cell(room.status)


def _found(judged: JudgedItem | JudgedRoom, show: Display) -> str:
    marked = f"Marked: {ANSWERS.labels[judged.answer].lower()}." if judged.answer else "Not marked."
    return f"{marked} {show.sentence(judged.message or '')}".strip()


def _marked_sprinklers(record: InspectionRecord, result: InspectionResult, show: Display) -> Iterator[Item]:
    drawn = {head.id: (room.name, head) for room in result.rooms for head in room.sprinklers}
    rows = [
        (mark.id, drawn[mark.id][0], *map(show.sentence, texts))
        for mark in record.sprinklers
        if mark.id in drawn
        for texts in _designed_and_found(mark, drawn[mark.id][1])
    ]
    if rows:
        yield from titled("Marked sprinklers", Table(("Sprinkler", "Room", "Designed", "Found"), rows))


def _designed_and_found(mark: SprinklerMark, head: PlanHead) -> Iterator[tuple[str, str]]:
    def place(x_ft: float, y_ft: float) -> str:
        return f"x = {figure(x_ft, 2)} ft, y = {figure(y_ft, 2)} ft"

    x_ft, y_ft, _ = head.at_ft
    if mark.is_missing:
        yield f"At {place(x_ft, y_ft)}", "Missing"
        return
    if (found := (mark.changes.get("x_ft", x_ft), mark.changes.get("y_ft", y_ft))) != (x_ft, y_ft):
        yield f"At {place(x_ft, y_ft)}", f"Moved to {place(*found)}"
    if mark.temperature_f and mark.temperature_f != head.temperature_f:
        designed = f"Rated {figure(head.temperature_f)} °F" if head.temperature_f else "Rating not given"
        yield designed, f"Rated {figure(mark.temperature_f)} °F"


def _open_items(result: InspectionResult, show: Display) -> Iterator[Item]:
    rows = [(it.check.section, f"{it.check.title}. {show.sentence(it.detail)}") for it in open_lines(result)]
    in_design = [(item.section, show.sentence(item.message)) for item in result.design_open_items]
    for title, listed in ((OPEN_ITEMS, rows), ("Open in the design", in_design)):
        if listed:
            yield from titled(title, Table(("Section", "Item"), listed))


def _as_built(record: InspectionRecord, result: InspectionResult, show: Display) -> Iterator[Item]:
    house = approved_house(record.design.model_copy(update={"code_edition": result.code_edition}))
    design, built = house.document, built_home(house, record.as_built or {})
    # Compared in US units, where no rounding for display can hide a difference.
    designed, found = (dict(entered_values(home, Display(), skip=_NOT_LISTED)) for home in (design, built))
    rows = []
    for labels in designed | found:
        if designed.get(labels) != found.get(labels):
            texts = [show.sentence(side.get(labels, "not entered")) for side in (designed, found)]
            rows.append((": ".join(labels), *texts))
    if rows:
        yield Subheading("Found different from the design")
        yield Table(("What", "Designed", "As built"), rows)
    if not (sized := result.as_built):
        return
    yield Subheading("The pipe, sized again as built")
    unsettled = any(item.code == SIZED_AS_BUILT for item in result.open_items)
    # Its own headline could be "Ready for permit", which is not for an inspection to say.
    word = "NOT SETTLED" if unsettled else "PASSES" if sized.status == "pass" else sized.verdict.upper()
    yield Paragraph(f"{word}: {verdict_sentence(sized, show)}")
    if sized.hydraulic:
        yield Paragraph(sized.method_reason)
    yield steps_table(sized, show)
