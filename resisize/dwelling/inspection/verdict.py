"""Judge an inspection record. The arithmetic overrides a tick, and an open item is never a pass."""

from collections.abc import Mapping

from resisize.core.checks import Checks, Rule, Tally, Verdict
from resisize.core.errors import Fault, InputError, pointer_to
from resisize.core.figures import counted, first_few, joined
from resisize.core.input import unknown_name
from resisize.core.profile import Profile
from resisize.core.result import PRELIMINARY, OpenItem, error, warning
from resisize.core.sentences import run_together, without_period
from resisize.dwelling.designer.remedies import with_remedies
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.as_built.homes import AsBuilt, SizedHome, size_as_built
from resisize.dwelling.inspection.as_built.overlay import approved_house, built_home
from resisize.dwelling.inspection.checklist import ROOMS_ITEM, Checklist, ChecklistItem, checklist_of, items_of
from resisize.dwelling.inspection.names import rooms_by_key, same_name
from resisize.dwelling.inspection.record import (
    DATA_SHEETS,
    DESIGN_COMPLETE,
    SIZED_AS_BUILT,
    InspectionRecord,
    InspectionResult,
    JudgedItem,
    JudgedRoom,
)
from resisize.dwelling.inspection.shortfalls import checks_lacking_figures, faults_by_room, shortfalls_of
from resisize.dwelling.inspection.unsettled import only_attic_pipe_grew, unsettled_warnings
from resisize.dwelling.inspection.warnings import other_warnings
from resisize.dwelling.rules.book import PIPE_SIZED
from resisize.dwelling.rules.pipe_route import PIPE_ROUTE


def judge(record: InspectionRecord, profile: Profile) -> InspectionResult:
    """Return the result of one inspection, with the home sized again as it was found."""
    try:
        approved = SizedHome(approved_house(record.design, profile))
    except InputError as refused:
        raise refused.under("/design") from None
    checklist = checklist_of(approved.house, approved.result)
    built = size_as_built(approved, record.as_built or {}, _read_record(record, approved.house, checklist))

    faults_by_item: dict[str | None, list[str]] = {}
    for item_id, message in shortfalls_of(built, record.missing_devices):
        faults_by_item.setdefault(item_id, []).append(message)
    rooms = _judged_rooms(checklist, record.rooms or {}, built)
    items = []
    for item in _items_as_found(checklist, built):
        judged = _judged_item(item, record.answers.get(item.id), faults_by_item.get(item.id, []))
        if item.id == ROOMS_ITEM and record.rooms is not None:
            judged = _with_its_rooms(judged, rooms)
        if item.stage == record.stage or judged.status == "fail":
            items.append(judged)

    preliminary = approved.result.preliminary or (built.is_sized_as_found and built.conservative.result.preliminary)
    opened_items = _opened_as_built(built)
    # What an inspector enters settles nothing in the design.
    open_by_code = {open_item.code: open_item for open_item in approved.result.open_items + opened_items}
    design_open_items = list(open_by_code.values())

    checks = Checks(_rules(items, built.edition))
    for judged in items:
        _settle_item(checks[judged.id], judged)
    _settle_sizing(checks[SIZED_AS_BUILT], built, faults_by_item.get(None, []), opened_items)
    _settle_data_sheets(checks[DATA_SHEETS], preliminary)
    _settle_design(checks[DESIGN_COMPLETE], approved, design_open_items)
    verdict = checks.verdict(None, "incomplete", preliminary)
    verdict["headline"], outcome = _headline_and_outcome(verdict, items, design_open_items)
    summary = f"The {record.stage} inspection {outcome}."
    if preliminary:
        summary = PRELIMINARY + summary

    result_as_built = None
    if built.differs and built.is_sized_as_found:
        result_as_built = with_remedies(built.governing.result, built.governing.sizing)
    plan_as_found = None
    if not built.design_stands_in:
        plan_as_found = built.conservative.result.plan
    return InspectionResult(
        **verdict,
        method=built.governing.result.method,
        summary=summary,
        design_id=record.design.design_id(),
        edition=checklist.edition,
        code_edition=checklist.code_edition,
        profile=checklist.profile,
        stage=record.stage,
        items=items,
        as_built=result_as_built,
        design_open_items=design_open_items,
        rooms=rooms,
        plan=plan_as_found,
    )


def _read_record(record: InspectionRecord, design: House, checklist: Checklist) -> Dwelling:
    """Return the document of the home as built. Raises InputError with its faults and those of the answers."""
    faults = _unknown_names(record, design, checklist)
    try:
        built = built_home(design, record.as_built or {}, record.sprinklers)
    except InputError as refused:
        raise InputError(faults + refused.errors) from None
    if faults:
        raise InputError(faults)
    return built


def _unknown_names(record: InspectionRecord, design: House, checklist: Checklist) -> list[Fault]:
    """Return a fault for each item, room or device that the record names and the design lacks."""
    faults = []
    item_ids = [item.id for item in checklist.items]
    for item_id in record.answers:
        if item_id not in item_ids:
            message = unknown_name("checklist item", item_id, item_ids)
            faults.append(Fault(pointer=pointer_to(["answers", item_id]), message=message))
    room_ids = [room.id for room in checklist.rooms]
    for room_id in record.rooms or {}:
        if room_id not in room_ids:
            message = unknown_name("room with the id", room_id, room_ids)
            faults.append(Fault(pointer=pointer_to(["rooms", room_id]), message=message))
    device_names = [device.name for device in design.water.devices]
    for index, name in enumerate(record.missing_devices):
        if not any(same_name(designed, name) for designed in device_names):
            message = unknown_name("device in the design named", name, device_names)
            faults.append(Fault(pointer=f"/missing_devices/{index}", message=message))
    return faults


# Items and rooms


def _items_as_found(checklist: Checklist, built: AsBuilt) -> list[ChecklistItem]:
    """Return the items. The design says what to expect, but what was found says which of them apply."""
    if not built.differs:
        return checklist.items
    items = []
    for designed, found in zip(checklist.items, items_of(built.as_typed.house, built.as_typed.result), strict=True):
        if designed.applies and found.applies:
            found = found.model_copy(update={"expected": designed.expected})
        items.append(found)
    return items


def _judged_item(item: ChecklistItem, answer: str | None, faults: list[str]) -> JudgedItem:
    """Return an item with its answer. One that has faults as built fails, whatever the answer."""
    message: str | None = None
    if faults:
        status = "fail"
        message = run_together(faults)
    elif answer == "not_applicable" and not item.may_not_apply:
        status = "unanswered"
        message = "This item applies to this design. Answer pass or fail."
    elif answer:
        status = answer
    elif item.applies:
        status = "unanswered"
    else:
        status = "not_applicable"
    return JudgedItem(**dict(item), answer=answer, status=status, message=message)


def _judged_rooms(checklist: Checklist, ticks: Mapping[str, str], built: AsBuilt) -> list[JudgedRoom]:
    """Return the design's rooms with their ticks. One that has faults as built fails, whatever its tick."""
    faults = faults_by_room(built)
    rooms = []
    for key, room in zip(rooms_by_key(built.design.rooms), checklist.rooms, strict=True):
        tick = ticks.get(room.id)
        status = tick or "unanswered"
        message = None
        if key in faults:
            status = "fail"
            message = run_together(faults[key])
        rooms.append(JudgedRoom(**dict(room), answer=tick, status=status, message=message))
    return rooms


def _with_its_rooms(item: JudgedItem, rooms: list[JudgedRoom]) -> JudgedItem:
    """Let the rooms' ticks fail an item or hold it open. It passes on its own answer, which covers all else."""
    failed = [room.name for room in rooms if room.answer == "fail"]
    if failed:
        message = f"Marked as failed: {joined(failed)}."
        if item.status == "fail" and item.message:
            message += " " + item.message
        return item.model_copy(update={"status": "fail", "message": message})
    unticked = [room.name for room in rooms if not room.answer]
    if unticked and item.status != "fail":
        return item.model_copy(update={"status": "unanswered", "message": f"Still to tick: {first_few(unticked)}."})
    return item


def _opened_as_built(built: AsBuilt) -> list[OpenItem]:
    """Return an item for each check that needs more as built than in the design, or asks for new words.

    The designer vouched only for what was designed, so not even a bare code covers a sentence that is new as built.
    """
    if not built.is_sized_as_found:
        return []
    designed_checks = {check.code: check for check in built.approved.result.checks}
    opened = {}
    for home in (built.with_approved_rooms, built.as_typed, built.conservative):
        # Pipe that does not pass as it was built is the builder's fault, and another check reports it.
        covered = {PIPE_SIZED}
        if only_attic_pipe_grew(built.approved.result, home.result):
            covered.add(PIPE_ROUTE)
        needs = {}
        for check in home.result.checks:
            needs[check.code] = check.needs
            is_new = check.declaration != designed_checks[check.code].declaration
            if check.declaration and is_new and check.status != "fail" and check.code not in covered:
                message = "Needs the designer to declare, for the home as built: " + check.declaration
                item = OpenItem(code=check.code, section=check.section, message=message, pointer="/declared")
                opened[check.code] = item
        for item in home.result.open_items:
            designed = designed_checks[item.code]
            needs_more = designed.status != "not_checked" or len(needs[item.code]) > len(designed.needs)
            if needs_more and item.code not in covered:
                opened.setdefault(item.code, item)
    return list(opened.values())


# Checks


def _rules(items: list[JudgedItem], edition: Edition) -> list[Rule]:
    rules = [Rule(item.id, item.section, without_period(item.text), essential=True) for item in items]
    return [
        *rules,
        Rule(SIZED_AS_BUILT, edition.cite("6"), "The home as built, sized on the approved figures", essential=True),
        Rule(DATA_SHEETS, edition.cite("4.1"), "Data sheets for any planned flows", essential=True),
        Rule(DESIGN_COMPLETE, edition.cite(), "The design on file"),
    ]


def _settle_item(tally: Tally, item: JudgedItem) -> None:
    pointer = pointer_to(["answers", item.id])
    if item.status == "fail":
        tally.broken(pointer, item.message or f"Marked as failed: {item.text}")
    elif item.status == "unanswered":
        tally.warn(pointer, item.message or f"Not answered: {item.text}")
        tally.needs("an answer of pass or fail", pointer)
    elif item.status == "pass":
        tally.met()
    else:
        tally.does_not_apply()


def _settle_sizing(tally: Tally, built: AsBuilt, faults: list[str], opened_items: list[OpenItem]) -> None:
    """Settle the check of the home as built. `faults` are those that belong to no item."""
    pointer = "/design"
    if built.found or built.differs:
        pointer = "/as_built"
    tally.add(error("as_built_fails", built.edition.cite(), pointer, fault) for fault in faults)
    if not built.is_sized_as_found:
        tally.needs("the failed items put right, or a revised design, before the home can be sized as built", pointer)
        return

    tally.add(other_warnings(built))
    sections_by_message = {item.message: item.section for item in opened_items}
    for message, section in sections_by_message.items():
        lead = "The design does not cover what was found. "
        tally.add([warning("opened_as_built", section, pointer, lead + message)])
        tally.needs("more about what was found, or a revised design that covers it", pointer)
    for need, finding in unsettled_warnings(built):
        tally.add([finding])
        tally.needs(need, finding.pointer)

    result = built.governing.result
    lacking = checks_lacking_figures(result)
    if result.status == "pass":
        tally.met()
    elif lacking and result.status != "fail":
        for check in lacking:
            for need in check.needs:
                tally.needs(need, f"/as_built{check.pointer}")
    else:
        # The findings stand with the items that they fail.
        failed = next(check for check in result.checks if check.status == "fail" or check.code == PIPE_SIZED)
        tally.adopt(failed.model_copy(update={"status": "fail", "message": result.summary}), [], pointer)


def _settle_data_sheets(tally: Tally, preliminary: bool) -> None:
    if preliminary:
        message = "The design is preliminary. Finish it from a data sheet."
        tally.add([warning("preliminary", tally.rule.section, "/design", message)])
        tally.needs("a design finished from a data sheet", "/design")
    tally.met()


def _settle_design(tally: Tally, approved: SizedHome, open_items: list[OpenItem]) -> None:
    if not approved.passes:
        tally.needs("a revised design that passes", "/design")
    if open_items:
        tally.needs(f"the designer to settle {counted(len(open_items), 'open item')}", "/design")
    tally.met()


def _headline_and_outcome(verdict: Verdict, items: list[JudgedItem], open_items: list[OpenItem]) -> tuple[str, str]:
    """Return the headline, and what follows "The inspection". An inspection is never "Ready for permit"."""
    if verdict["status"] == "fail":
        errors = [finding for finding in verdict["findings"] if finding.severity == "error"]
        return verdict["headline"], f"fails, with {counted(len(errors), 'fault')}"
    if verdict["status"] == "incomplete":
        unanswered = [item for item in items if item.status == "unanswered"]
        if unanswered:
            return "Incomplete", f"is incomplete, with {counted(len(unanswered), 'item')} open"
        return "Incomplete", "is incomplete"
    if verdict["complete"]:
        return "Passes", "passes"
    if open_items:
        return "Passes, design not complete", f"passes, but the design has {counted(len(open_items), 'item')} open"
    return "Passes, design not complete", "passes, but the design on file does not"
