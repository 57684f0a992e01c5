"""Judges an inspection record. The arithmetic overrides a tick, and an open item is never a pass."""

from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Field

from resisize.core.checks import Checks, Rule, Tally, Verdict
from resisize.core.errors import Fault, InputError, pointer_to
from resisize.core.fields import Choice, Line, Text
from resisize.core.figures import counted
from resisize.core.input import Input, unknown_name
from resisize.core.profile import STAGES, Profile
from resisize.core.result import PRELIMINARY, OpenItem, Result, error, warning
from resisize.dwelling.designer.remedies import with_remedies
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.resolve import resolve
from resisize.dwelling.inspection.as_built import built_home, same_name
from resisize.dwelling.inspection.checklist import Checklist, ChecklistItem, checklist_of
from resisize.dwelling.inspection.marks import SprinklerMark, with_ids
from resisize.dwelling.inspection.resizing import Resizing, size_again
from resisize.dwelling.inspection.rooms import ROOMS_ITEM, JudgedRoom, failed_ticks, judged_rooms, lacking_ticks
from resisize.dwelling.inspection.shortfalls import lacking_figures, missing_safeguards, shortfalls
from resisize.dwelling.inspection.warnings import other_warnings, unsettled_warnings
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.dwelling.result.verdict import result_of
from resisize.dwelling.rules.book import PIPE_SIZED
from resisize.dwelling.sizing.method import Sizing

ANSWERS = Choice({"pass": "Pass", "fail": "Fail", "not_applicable": "Does not apply"})
TICKS = Choice({"pass": "Pass", "fail": "Fail"})
ItemStatus: TypeAlias = Literal["pass", "fail", "not_applicable", "unanswered"]
SIZED_AS_BUILT, _DATA_SHEETS, DESIGN_COMPLETE = "as_built_sizing", "data_sheets", "design_complete"


class InspectionRecord(Input):
    design: Dwelling
    stage: Annotated[str, STAGES] = Field(title="Inspection")
    answers: dict[str, Annotated[str, ANSWERS]] = Field({}, description="By checklist item id.", max_length=200)
    as_built: dict[str, Any] | None = Field(None, description="Any fields of the design that were found different.")
    inspector: Line | None = Field(None, title="Inspector")
    date: Line | None = Field(None, title="Date")
    notes: Annotated[str, Text(2000)] | None = Field(None, title="Notes")
    rooms: dict[str, Annotated[str, TICKS]] | None = Field(
        None,
        description="By the checklist's room id. With this, `sprinkler_locations` passes only if every room does too.",
        max_length=300,
    )
    sprinklers: list[SprinklerMark] = Field(
        [], description="The drawn sprinklers that are missing, moved or of another rating.", max_length=600
    )
    missing_devices: list[Line] = Field(
        [], description="The names of the design's devices that are not there.", max_length=30
    )


class JudgedItem(ChecklistItem):
    answer: str | None
    status: ItemStatus
    message: str | None = Field(description="Why the status is not simply the answer.")


class InspectionResult(Result):
    kind: Literal["inspection"] = "inspection"
    status: Literal["pass", "fail", "incomplete"]
    stage: str
    code_edition: str
    items: list[JudgedItem] = Field(description="The items of this stage, and any of the other that failed.")
    as_built: DwellingResult | None = Field(
        description="The home sized again as it was found, with no credit for a retyped figure. Null if nothing "
        "differs, or if what was found cannot be sized."
    )
    design_open_items: list[OpenItem] = Field(description="What is open in the design, or in the home as built.")
    rooms: list[JudgedRoom] = Field([], description="The design's rooms, each with its tick.")
    plan: FloorPlan | None = Field(None, description="Of a drawn home as it was found, with any dry floor.")


def judge(record: InspectionRecord, profile: Profile) -> InspectionResult:
    """The result of one inspection, with the home sized again as it was found."""
    try:
        design = with_ids(record.design, profile)
        house = resolve(design, profile)
        approved = result_of(Sizing(house))
    except InputError as no_row:
        raise no_row.under("/design") from None
    checklist = checklist_of(house, approved)
    built = _checked_against(record, design, checklist)
    again = size_again(house, approved, record.as_built or {}, built)
    rooms = judged_rooms(checklist.rooms, record.rooms or {}, again)

    faults: dict[str | None, list[str]] = {}
    for item_id, message in (*shortfalls(again), *missing_safeguards(design, record.missing_devices)):
        faults.setdefault(item_id, []).append(message)
    judged = [_judged(it, record.answers.get(it.id), faults.get(it.id)) for it in _as_found(checklist.items, again)]
    if record.rooms is not None:
        judged = [_by_its_rooms(item, rooms) if item.id == ROOMS_ITEM else item for item in judged]
    judged = [item for item in judged if item.stage == record.stage or item.status == "fail"]
    preliminary = approved.preliminary or (again.is_sized_as_found and again.sized.preliminary)
    opened_items = _opened_as_built(again)
    # What an inspector enters settles nothing in the design.
    design_items = list({item.code: item for item in (*approved.open_items, *opened_items)}.values())

    checks = Checks(_rules(judged, again))
    for item in judged:
        _settle_item(checks[item.id], item)
    _settle_sizing(checks[SIZED_AS_BUILT], again, faults, opened_items)
    _settle_data_sheets(checks[_DATA_SHEETS], preliminary)
    _settle_design(checks[DESIGN_COMPLETE], again, design_items)
    verdict = checks.verdict(None, "incomplete", preliminary)
    verdict["headline"], outcome = _wording(verdict, judged, design_items)
    return InspectionResult(
        **verdict,
        method=again.governing.method,
        summary=f"{PRELIMINARY if preliminary else ''}The {record.stage} inspection {outcome}.",
        design_id=record.design.design_id(),
        edition=approved.edition,
        code_edition=approved.code_edition,
        profile=checklist.profile,
        stage=record.stage,
        items=judged,
        as_built=_as_built(again),
        design_open_items=design_items,
        rooms=rooms,
        plan=_plan_as_found(again),
    )


def _as_built(again: Resizing) -> DwellingResult | None:
    if not (again.differs and again.is_sized_as_found):
        return None
    home = again.conservative
    if again.governing is again.as_typed:
        home = again.sizable
    elif again.governing is again.with_designed_rooms:
        home = again.approved_rooms
    return with_remedies(again.governing, Sizing(again.house.revised(home)))


def _plan_as_found(again: Resizing) -> FloorPlan | None:
    """Return the plan as it was found, or None where the design had to stand in for the whole home."""
    if again.sizable is again.design and again.differs:
        return None
    return again.sized.plan


def _rules(items: list[JudgedItem], again: Resizing) -> list[Rule]:
    cite = again.edition.cite
    return [
        *(Rule(item.id, item.section, item.text.removesuffix("."), essential=True) for item in items),
        Rule(SIZED_AS_BUILT, cite("6"), "The home as built, sized on the approved figures", essential=True),
        Rule(_DATA_SHEETS, cite("4.1"), "Data sheets for any planned flows", essential=True),
        Rule(DESIGN_COMPLETE, cite(), "The design on file"),
    ]


def _as_found(items: list[ChecklistItem], again: Resizing) -> list[ChecklistItem]:
    """The design says what to expect, but what was found says which items apply."""
    if not again.differs:
        return items
    return [
        found.model_copy(update={"expected": item.expected}) if item.applies and found.applies else found
        for item, found in zip(
            items, checklist_of(again.house.revised(again.sizable), again.as_typed).items, strict=True
        )
    ]


def _opened_as_built(again: Resizing) -> list[OpenItem]:
    """Return an item for each check that needs more as built than in the design, or asks for new words.

    The designer vouched only for what was designed, so not even a bare code covers a sentence that is new as built.
    """
    if not again.is_sized_as_found:
        return []
    designed = {check.code: check for check in again.approved.checks}
    items = {}
    for result in (again.with_designed_rooms, again.as_typed, again.sized):
        for check in result.checks:
            if check.status != "fail" and check.declaration not in (None, designed[check.code].declaration):
                message = f"Needs the designer to declare, for the home as built: {check.declaration}"
                items[check.code] = OpenItem(
                    code=check.code, section=check.section, message=message, pointer="/declared"
                )
        needs = {check.code: check.needs for check in result.checks}
        for item in result.open_items:
            before = designed[item.code]
            needs_more = before.status != "not_checked" or len(needs[item.code]) > len(before.needs)
            # Pipe that does not pass as it was built is the builder's fault, and another check reports it.
            if item.code != PIPE_SIZED and needs_more:
                items.setdefault(item.code, item)
    return list(items.values())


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


def _settle_sizing(
    tally: Tally, again: Resizing, faults: dict[str | None, list[str]], opened_items: list[OpenItem]
) -> None:
    place, governing = "/as_built" if again.found or again.differs else "/design", again.governing
    tally.add(error("as_built_fails", again.edition.cite(), place, it) for it in faults.get(None, ()))
    if not again.is_sized_as_found:
        tally.needs("the failed items put right, or a revised design, before the home can be sized as built", place)
        return
    tally.add(other_warnings(again))
    sections = {item.message: item.section for item in opened_items}
    for message, section in sections.items():
        tally.add([warning("opened_as_built", section, place, f"The design does not cover what was found. {message}")])
        tally.needs("more about what was found, or a revised design that covers it", place)
    for what, finding in unsettled_warnings(again):
        tally.add([finding])
        tally.needs(what, finding.pointer)
    if governing.status == "pass":
        tally.met()
    elif governing.status != "fail" and (lacking := lacking_figures(governing)):
        for check in lacking:
            for what in check.needs:
                tally.needs(what, f"/as_built{check.pointer}")
    else:
        # The findings stand with the items that they fail.
        failed = next(check for check in governing.checks if check.status == "fail" or check.code == PIPE_SIZED)
        tally.adopt(failed.model_copy(update={"status": "fail", "message": governing.summary}), [], place)


def _settle_data_sheets(tally: Tally, preliminary: bool) -> None:
    if preliminary:
        message = "The design is preliminary. Finish it from a data sheet."
        tally.add([warning("preliminary", tally.rule.section, "/design", message)])
        tally.needs("a design finished from a data sheet", "/design")
    tally.met()


def _settle_design(tally: Tally, again: Resizing, open_items: list[OpenItem]) -> None:
    if again.approved.status != "pass":
        tally.needs("a revised design that passes", "/design")
    if open_items:
        tally.needs(f"the designer to settle {counted(len(open_items), 'open item')}", "/design")
    tally.met()


def _wording(verdict: Verdict, items: list[JudgedItem], design_items: list[OpenItem]) -> tuple[str, str]:
    """The headline, and what follows "The inspection". An inspection is never "ready for permit"."""
    if verdict["status"] == "fail":
        errors = sum(finding.severity == "error" for finding in verdict["findings"])
        return verdict["headline"], f"fails, with {counted(errors, 'fault')}"
    if verdict["status"] == "incomplete":
        unanswered = sum(item.status == "unanswered" for item in items)
        return "Incomplete", "is incomplete" + (f", with {counted(unanswered, 'item')} open" if unanswered else "")
    if verdict["complete"]:
        return "Passes", "passes"
    why = f"has {counted(len(design_items), 'item')} open" if design_items else "on file does not"
    return "Passes, design not complete", f"passes, but the design {why}"


def _checked_against(record: InspectionRecord, design: Dwelling, checklist: Checklist) -> Dwelling:
    """The home as built. Raises for its faults and for answers to items or rooms that do not exist, together."""
    answered = (
        ("answers", "checklist item", record.answers, [item.id for item in checklist.items]),
        ("rooms", "room with the id", record.rooms or {}, [room.id for room in checklist.rooms]),
    )
    faults = [
        Fault(pointer=pointer_to([part, name]), message=unknown_name(noun, name, known))
        for part, noun, answers, known in answered
        for name in answers
        if name not in known
    ]
    devices = [device.name for device in design.devices]
    for index, name in enumerate(record.missing_devices):
        if not any(same_name(designed, name) for designed in devices):
            message = unknown_name("device in the design named", name, devices)
            faults.append(Fault(pointer=f"/missing_devices/{index}", message=message))
    try:
        built = built_home(design, record.as_built or {}, record.sprinklers)
    except InputError as refused:
        raise InputError([*faults, *refused.errors]) from None
    if faults:
        raise InputError(faults)
    return built


def _judged(item: ChecklistItem, answer: str | None, faults: list[str] | None) -> JudgedItem:
    status, message = answer or ("unanswered" if item.applies else "not_applicable"), None
    if faults:
        status, message = "fail", " ".join(faults)
    elif answer == "not_applicable" and not item.may_not_apply:
        status, message = "unanswered", "This item applies to this design. Answer pass or fail."
    return JudgedItem(**item.model_dump(), answer=answer, status=status, message=message)


def _by_its_rooms(item: JudgedItem, rooms: list[JudgedRoom]) -> JudgedItem:
    """Rooms can fail the item or hold it open. It passes on its own answer, which covers what is in no room."""
    if failed := failed_ticks(rooms):
        said = [failed, item.message] if item.status == "fail" and item.message else [failed]
        return item.model_copy(update={"status": "fail", "message": " ".join(said)})
    if item.status != "fail" and (lacking := lacking_ticks(rooms)):
        return item.model_copy(update={"status": "unanswered", "message": lacking})
    return item
