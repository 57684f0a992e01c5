"""The inspections of P2904.8, each item filled in from one design."""

from typing import Literal

from pydantic import Field

from resisize.core.figures import counted
from resisize.core.profile import Profile
from resisize.core.result import PRELIMINARY, AppliedProfile, OpenItem, Output
from resisize.core.version import VERSION
from resisize.dwelling.document.edition import load_edition
from resisize.dwelling.house.pipes import (
    HousePiping,
)
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.expected import BEYOND_ROOMS, expected_of, has_pump
from resisize.dwelling.inspection.rooms import ChecklistRoom, rooms_of
from resisize.dwelling.result.models import DwellingResult

# The ids are stored by inspection software and must never change.
_PRECONCEALMENT = {
    "sprinkler_locations": "Every area that needs sprinklers has them.",
    "obstructions": "Where a beam, fan or light blocks the spray, an extra sprinkler covers the gap.",
    "temperature_ratings": "Each sprinkler has the right rating and keeps its distance from heat.",
    "pipe_size": "No pipe is smaller than the design calls for.",
    "pipe_length": "The run to the farthest sprinkler is within its limit.",
    "plastic_pipe_listed": "Plastic pipe is listed for fire sprinkler use.",
    "pipe_support": "Hangers and supports follow the pipe and sprinkler makers' instructions.",
    "pipe_test": "The piping has passed its test.",
}
_FINAL = {
    "sprinklers_unhindered": "No sprinkler is painted, damaged or kept from working.",
    "pump_starts": "The pump starts by itself when water is drawn.",
    "no_added_devices": "Nothing that restricts flow has been added since the design.",
    "sign_and_manual": "The warning sign or tag is in place, and the owner's manual is on site.",
}
_STAGES = {"preconcealment": ("8.1", _PRECONCEALMENT), "final": ("8.2", _FINAL)}
# What these expect rests on the sprinklers' flows, and may change when a planned design gets its data sheet.
_FROM_FLOWS = ("sprinkler_locations", "pipe_size", "pipe_length", "pump_starts")


class ChecklistItem(Output):
    id: str
    stage: Literal["preconcealment", "final"]
    section: str
    text: str
    expected: str = Field(description="What this design calls for.")
    applies: bool = Field(True, description="False where the design rules the item out; it then needs no answer.")
    may_not_apply: bool = Field(False, description="Whether `not_applicable` is a valid answer.")


class Checklist(Output):
    design_id: str
    design_status: str
    design_complete: bool = Field(description="Whether the design has no open items, and is not preliminary.")
    design_open_items: list[OpenItem]
    preliminary: bool
    summary: str = Field(description="The design's verdict in one sentence. It says so if the design is preliminary.")
    version: str = VERSION
    edition: str
    code_edition: str
    profile: AppliedProfile | None
    items: list[ChecklistItem]
    rooms: list[ChecklistRoom] = Field([], description="What `sprinkler_locations` expects, room by room.")
    beyond_rooms: str = Field("", description="What else that item expects.")


def stage_titles(code_edition: str) -> dict[str, str]:
    """The title of each inspection, with that edition's section, by stage."""
    cite = load_edition(code_edition).cite
    return {stage: f"{stage.capitalize()} inspection ({cite(part)})" for stage, (part, _) in _STAGES.items()}


def checklist_of(house: House, result: DwellingResult) -> Checklist:
    """The items of P2904.8 and the local ones, each with what this design calls for."""
    home, profile = house.document, house.profile
    expected = expected_of(house, result)
    ruled_out = {
        "pump_starts": not has_pump(home),
        "plastic_pipe_listed": not HousePiping(home.piping, None).may_be_plastic,
    }
    optional = {
        "obstructions": not any(sprinkler.obstructions for room in home.rooms for sprinkler in room.sprinklers),
        "plastic_pipe_listed": not HousePiping(home.piping, None).materials,
    }
    planned = [name for name in _FROM_FLOWS if result.preliminary and not ruled_out.get(name)]
    items = [
        ChecklistItem(
            id=name,
            stage=stage,
            section=f"{house.edition.cite(part)}({number})",
            text=text,
            expected=(PRELIMINARY if name in planned else "") + expected[name],
            applies=not ruled_out.get(name),
            may_not_apply=bool(ruled_out.get(name) or optional.get(name)),
        )
        for stage, (part, texts) in _STAGES.items()
        for number, (name, text) in enumerate(texts.items(), 1)
    ]
    items += [
        ChecklistItem(
            id=f"local.{item.id}",
            stage=item.stage,
            section=item.section,
            text=item.text,
            expected=f"Required by {profile.authority}.",
            may_not_apply=True,
        )
        for item in profile.checklist
    ]
    return Checklist(
        design_id=result.design_id,
        design_status=result.status,
        design_complete=result.complete,
        design_open_items=result.open_items,
        code_edition=result.code_edition,
        preliminary=result.preliminary,
        edition=result.edition,
        summary=result.summary,
        profile=_with_local_items(result.profile, profile),
        items=sorted(items, key=lambda item: item.stage == "final"),
        rooms=rooms_of(house, result),
        beyond_rooms=expected[BEYOND_ROOMS],
    )


def _with_local_items(applied: AppliedProfile | None, profile: Profile) -> AppliedProfile | None:
    if not applied or not profile.checklist:
        return applied
    added = f"The checklist has {counted(len(profile.checklist), 'local item')}."
    return AppliedProfile(authority=applied.authority, amendments=[*applied.amendments, added])
