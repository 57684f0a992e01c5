"""Judges an inspection record. The arithmetic overrides a tick, and an open item is never a pass."""

from collections.abc import Callable
from typing import Annotated, Any, Literal, TypeAlias

from pydantic import Field

from resisize.core.errors import Fault, InputError, pointer_to
from resisize.core.fields import Choice, Line, Text
from resisize.core.figures import counted
from resisize.core.input import Input, unknown_name
from resisize.core.profile import STAGES, Profile
from resisize.core.result import PRELIMINARY, Finding, Result, error, gravest_first, has_error, note, warning
from resisize.dwelling.document import Dwelling
from resisize.dwelling.inspection.as_built import built_home
from resisize.dwelling.inspection.checklist import ChecklistItem, checklist_of
from resisize.dwelling.inspection.shortfalls import shortfalls, unknown_rooms
from resisize.dwelling.inspection.warnings import (
    lost_surroundings,
    new_warnings,
    outdated_figures,
    shared_names,
    shorter_limit,
)
from resisize.dwelling.result import DwellingResult

ANSWERS = Choice({"pass": "Pass", "fail": "Fail", "not_applicable": "Does not apply"})
ItemStatus: TypeAlias = Literal["pass", "fail", "not_applicable", "unanswered"]


class InspectionRecord(Input):
    design: Dwelling
    stage: Annotated[str, STAGES] = Field(title="Inspection")
    answers: dict[str, Annotated[str, ANSWERS]] = Field({}, description="By checklist item id.", max_length=200)
    as_built: dict[str, Any] | None = Field(None, description="Any fields of the design that were found different.")
    inspector: Line | None = Field(None, title="Inspector")
    date: Line | None = Field(None, title="Date")
    notes: Annotated[str, Text(2000)] | None = Field(None, title="Notes")


class JudgedItem(ChecklistItem):
    answer: str | None
    status: ItemStatus
    message: str | None = Field(description="Why the status is not simply the answer.")


class InspectionResult(Result):
    kind: Literal["inspection"] = "inspection"
    status: Literal["pass", "fail", "incomplete"]
    stage: str
    items: list[JudgedItem] = Field(description="The items of this stage, and any of the other that failed.")
    as_built: DwellingResult | None = Field(description="The home sized again as it was found, if that differs.")


def judge(record: InspectionRecord, profile: Profile, size: Callable[[Dwelling], DwellingResult]) -> InspectionResult:
    """The result of one inspection, with the home sized again as it was found."""
    design, approved = record.design, size(record.design)
    checklist = checklist_of(design, approved, profile)
    items = checklist.items
    built = _checked_against(record, items)
    sized = approved if built == design else size(built)
    if built != design:
        # The design says what to expect, but what was found says which items apply.
        items = [
            found.model_copy(update={"expected": item.expected}) if item.applies and found.applies else found
            for item, found in zip(items, checklist_of(built, sized, profile).items, strict=True)
        ]

    faults: dict[str | None, list[str]] = {}
    for item_id, message in shortfalls(design, built, approved, sized):
        faults.setdefault(item_id, []).append(message)
    judged = [_judged(item, record.answers.get(item.id), faults.get(item.id)) for item in items]
    judged = [item for item in judged if item.stage == record.stage or item.status == "fail"]
    findings = [finding for item in judged if (finding := _finding(item))]
    findings += [
        error("as_built_fails", "2904", "/as_built" if record.as_built else "/design", it)
        for it in faults.get(None, ())
    ]
    if preliminary := approved.preliminary or sized.preliminary:
        findings.append(
            warning("preliminary", "2904.4.1", "/design", "The design is preliminary. Finish it from a data sheet.")
        )
    findings += unknown_rooms(design, built)
    if sized.status == "pass" and approved.status != "pass":
        message = f"Only the home as built passes. Have the design revised to match. As designed: {approved.summary}"
        findings.append(warning("design_does_not_pass", "2904", "/design", message))
    unsettled = [*shared_names(design, record.as_built or {}), *lost_surroundings(design, built)]
    if sized is not approved and sized.status == "pass":
        unsettled += outdated_figures(design, built, approved, sized)
        findings += [*shorter_limit(approved, sized), *new_warnings(approved, sized, record.as_built or {})]
        findings.append(
            note(
                "sized_as_built",
                "2904.6.1" if sized.hydraulic else "2904.6.2",
                "/as_built",
                f"Sized again as built. {sized.summary}",
            )
        )
    findings += unsettled

    open_items = sum(item.status == "unanswered" for item in judged)
    failed = has_error(findings) or sized.status != "pass"
    status = "fail" if failed else "incomplete" if open_items or preliminary or unsettled else "pass"
    outcome = {
        "pass": "passes",
        "fail": f"fails, with {counted(sum(it.severity == 'error' for it in findings), 'fault')}",
        "incomplete": f"is incomplete, with {counted(open_items, 'item')} open" if open_items else "is incomplete",
    }
    return InspectionResult(
        status=status,
        complete=not (open_items or preliminary or unsettled),
        headline={"pass": "Passes", "fail": "Does not pass", "incomplete": "Incomplete"}[status],
        method=sized.method,
        summary=f"{PRELIMINARY if preliminary else ''}The {record.stage} inspection {outcome[status]}.",
        preliminary=preliminary,
        design_id=approved.design_id,
        edition=approved.edition,
        profile=checklist.profile,
        findings=gravest_first(findings),
        stage=record.stage,
        items=judged,
        as_built=None if sized is approved else sized,
    )


def _checked_against(record: InspectionRecord, items: list[ChecklistItem]) -> Dwelling:
    """The home as built. Raises for its faults and for answers to items that do not exist, together."""
    known = [item.id for item in items]
    faults = [
        Fault(pointer=pointer_to(["answers", name]), message=unknown_name("checklist item", name, known))
        for name in record.answers
        if name not in known
    ]
    try:
        built = built_home(record.design, record.as_built) if record.as_built else record.design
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


def _finding(item: JudgedItem) -> Finding | None:
    pointer = pointer_to(["answers", item.id])
    if item.status == "fail":
        return error(item.id, item.section, pointer, item.message or f"Marked as failed: {item.text}")
    if item.status == "unanswered":
        return warning(item.id, item.section, pointer, item.message or f"Not answered: {item.text}")
    return None
