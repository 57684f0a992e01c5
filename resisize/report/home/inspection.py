"""Word the sections of one inspection's report."""

from resisize.core.errors import pointer_to
from resisize.core.figures import degrees, position, quantity
from resisize.core.result import open_checks
from resisize.dwelling.inspection.as_built.overlay import approved_house, built_home
from resisize.dwelling.inspection.checklist import ROOMS_ITEM
from resisize.dwelling.inspection.record import (
    ANSWERS,
    SIZED_AS_BUILT,
    InspectionRecord,
    InspectionResult,
    JudgedItem,
    JudgedRoom,
    SprinklerMark,
)
from resisize.dwelling.result.plan_models import XYZ, PlanHead, PlanLevel
from resisize.report.blocks import VERDICTS, Block, Cell, Paragraph, Section, Table, verdict_sentence
from resisize.report.display import Display
from resisize.report.home.checklist import item_cell, room_cell
from resisize.report.home.entered import entered_values
from resisize.report.home.plan import charts_by_level
from resisize.report.home.sizing import steps_section

_UNDER_EACH = "Under each is what the design calls for"
# The plan shows the geometry, and a finding says where the record changed it.
_NOT_COMPARED = ("name", "outline_ft", "joints", "pipes")


def without_item_findings(result: InspectionResult) -> InspectionResult:
    """Return the result without the findings that stand in the items' own rows."""
    items = {item.id for item in result.items}
    return result.model_copy(update={"findings": [finding for finding in result.findings if finding.code not in items]})


def without_unanswered_items(result: InspectionResult) -> InspectionResult:
    """Return the result without the findings and checks that only say that an item lacks its answer."""
    unanswered = {item.id for item in result.items if item.status == "unanswered"}
    findings = [finding for finding in result.findings if finding.code not in unanswered]
    checks = [check for check in result.checks if check.code not in unanswered]
    return result.model_copy(update={"findings": findings, "checks": checks})


def items_section(result: InspectionResult, show: Display) -> Section:
    """List the checklist's items, each with what was expected and what was found."""
    rows = []
    for item in result.items:
        section = Cell(item.section)
        if item.stage != result.stage:
            section = Cell(item.section, below="other stage")
        rows.append(
            (section, item_cell(item, show, _place_to_answer(item, result)), _found(item, show), _outcome(item))
        )
    table = Table(("Section", "Item and what was expected", "Found", "Result"), rows)
    return Section("Items", [table], aside=_UNDER_EACH)


def _place_to_answer(item: JudgedItem, result: InspectionResult) -> str:
    """Return the pointer of the answer that an item waits for, or ""."""
    if item.status != "unanswered":
        return ""
    if item.id == ROOMS_ITEM and item.message:
        for room in result.rooms:
            if not room.answer:
                return pointer_to(["rooms", room.id])
    return pointer_to(["answers", item.id])


def _found(judged: JudgedItem | JudgedRoom, show: Display) -> Cell:
    """Say why the status is not simply the answer, if it is not, over the answer."""
    marked = "Not marked."
    if judged.answer:
        marked = f"Marked: {ANSWERS.labels[judged.answer].lower()}."
    return Cell(show.sentence(judged.message or ""), below=marked)


def _outcome(judged: JudgedItem | JudgedRoom) -> Cell:
    return Cell(VERDICTS[judged.status], status=judged.status, strong=judged.status == "fail")


def rooms_section(result: InspectionResult, show: Display, with_unanswered: bool = False) -> list[Section]:
    """List the rooms that were ticked or that fail, and on request the others too."""
    rows = []
    for room in result.rooms:
        if with_unanswered or room.status != "unanswered":
            rows.append((room_cell(room, show), _found(room, show), _outcome(room)))
    if not rows:
        return []
    return [Section("Rooms", [Table(("Room and what was expected", "Found", "Result"), rows)], aside=_UNDER_EACH)]


def marked_sprinklers_section(record: InspectionRecord, result: InspectionResult, show: Display) -> list[Section]:
    """List the drawn sprinklers that were found missing, moved or of another rating, if there are any."""
    drawn = {}
    for room in result.rooms:
        for sprinkler in room.sprinklers:
            drawn[sprinkler.id] = room.name, sprinkler
    rows = []
    for mark in record.sprinklers:
        if mark.id in drawn:
            room_name, sprinkler = drawn[mark.id]
            for designed, found in _designed_and_found(sprinkler, mark):
                rows.append((mark.id, room_name, show.sentence(designed), show.sentence(found)))
    if not rows:
        return []
    return [Section("Marked sprinklers", [Table(("Sprinkler", "Room", "Designed", "Found"), rows)])]


def _designed_and_found(sprinkler: PlanHead, mark: SprinklerMark) -> list[tuple[str, str]]:
    x_ft, y_ft, _ = sprinkler.at_ft
    designed_place = "At " + position(x_ft, y_ft, places=2)
    if mark.is_missing:
        return [(designed_place, "Missing")]
    differences = []
    found_ft = (mark.changes.get("x_ft", x_ft), mark.changes.get("y_ft", y_ft))
    if found_ft != (x_ft, y_ft):
        differences.append((designed_place, "Moved to " + position(*found_ft, places=2)))
    if mark.temperature_f and mark.temperature_f != sprinkler.temperature_f:
        differences.append((_rating(sprinkler.temperature_f), _rating(mark.temperature_f)))
    return differences


def _rating(temperature_f: float | None) -> str:
    if not temperature_f:
        return "Rating not given"
    return "Rated " + degrees(temperature_f)


def as_built_plan_sections(result: InspectionResult, show: Display) -> list[Section]:
    """Draw each level where floor is uncovered, or a sprinkler is not where it was drawn."""
    if not result.plan:
        return []
    names = [level.name for level in result.plan.levels if level.rooms and _differs(level, result)]
    if not names:
        return []
    charts = charts_by_level(result.plan, show)
    return [Section(f"As built: {name}", [charts[name]]) for name in names]


def _differs(level: PlanLevel, result: InspectionResult) -> bool:
    designed: dict[str, XYZ] = {}
    for designed_room in result.rooms:
        if designed_room.level == level.name:
            designed |= {sprinkler.id: sprinkler.at_ft for sprinkler in designed_room.sprinklers}
    found: dict[str, XYZ] = {}
    for room in level.rooms:
        found |= {sprinkler.id: sprinkler.at_ft for sprinkler in room.sprinklers}
    return found != designed or any(room.dry_ft for room in level.rooms)


def open_in_the_design_section(result: InspectionResult, show: Display) -> list[Section]:
    """List what is open in the design, or in the home as built, if anything is."""
    if not result.design_open_items:
        return []
    rows = [(item.section, show.sentence(item.message)) for item in result.design_open_items]
    return [Section("Open in the design", [Table(("Section", "Item"), rows)])]


def differences_section(record: InspectionRecord, result: InspectionResult, show: Display) -> list[Section]:
    """List each field that was found different from the design, if there are any."""
    house = approved_house(record.design.model_copy(update={"code_edition": result.code_edition}))
    built = built_home(house, record.as_built or {})
    # Compared in US units, where no rounding for display can hide a difference.
    designed = dict(entered_values(house.document, quantity, skip=_NOT_COMPARED))
    found = dict(entered_values(built, quantity, skip=_NOT_COMPARED))
    rows = []
    for labels in designed | found:
        if designed.get(labels) != found.get(labels):
            as_designed, as_built = designed.get(labels, "not entered"), found.get(labels, "not entered")
            rows.append((": ".join(labels), show.sentence(as_designed), show.sentence(as_built)))
    if not rows:
        return []
    return [Section("Found different from the design", [Table(("What", "Designed", "As built"), rows)])]


def sized_again_section(result: InspectionResult, show: Display) -> list[Section]:
    """Give the verdict and the steps of the home as it was found, if that was sized."""
    sized = result.as_built
    if not sized:
        return []
    if any(check.code == SIZED_AS_BUILT for check in open_checks(result.checks)):
        word = "Not settled"
    elif sized.status == "pass":
        # Its own headline could be "Ready for permit", which is not for an inspection to say.
        word = VERDICTS["pass"]
    else:
        word = sized.verdict
    blocks: list[Block] = [Paragraph(f"{word.upper()}: {verdict_sentence(sized, show)}")]
    if sized.hydraulic:
        blocks.append(Paragraph(show.sentence(sized.method_reason)))
    blocks += steps_section(sized, show).blocks
    return [Section("The pipe, sized again as built", blocks)]
