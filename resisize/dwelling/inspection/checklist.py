"""List the items of P2904.8 and the rooms of a house, each with what the inspector should find."""

from typing import Literal

from pydantic import Field

from resisize.core.figures import counted
from resisize.core.profile import Profile
from resisize.core.result import PRELIMINARY, AppliedProfile, OpenItem, Output
from resisize.core.sentences import Prose
from resisize.core.version import VERSION
from resisize.dwelling.document.edition import load_edition
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.expected import expected_beyond_rooms, expected_by_item, expected_in_room
from resisize.dwelling.inspection.names import rooms_by_key
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import PlanHead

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
ROOMS_ITEM = "sprinkler_locations"
"""The item that the rooms' ticks belong to."""


class ChecklistItem(Output):
    id: str
    stage: Literal["preconcealment", "final"]
    section: str
    text: str
    expected: Prose = Field(description="What this design calls for.")
    applies: bool = Field(True, description="False where the design rules the item out; it then needs no answer.")
    may_not_apply: bool = Field(False, description="Whether `not_applicable` is a valid answer.")


class ChecklistRoom(Output):
    id: str = Field(description="R1, R2 and so on, in the design's order: the key of its tick in a record.")
    name: str = Field(description="Numbered where it repeats.")
    level: str | None = Field(description="Of the plan, if the room is drawn.")
    sprinkler_count: int
    expected: Prose = Field(description="What this design calls for.")
    sprinklers: list[PlanHead] = Field(description="Those that are drawn. A record marks one by its `id`.")


class Checklist(Output):
    design_id: str
    design_status: str
    design_complete: bool = Field(description="Whether the design has no open items, and is not preliminary.")
    design_open_items: list[OpenItem]
    preliminary: bool
    summary: Prose = Field(description="The design's verdict in one sentence. It says so if the design is preliminary.")
    version: str = VERSION
    edition: str
    code_edition: str
    profile: AppliedProfile | None
    items: list[ChecklistItem]
    rooms: list[ChecklistRoom] = Field([], description="What `sprinkler_locations` expects, room by room.")
    beyond_rooms: Prose = Field("", description="What else that item expects.")


def stage_titles(code_edition: str) -> dict[str, str]:
    """Return the title of each inspection by its stage, with that edition's section."""
    edition = load_edition(code_edition)
    titles = {}
    for stage, (part, _) in _STAGES.items():
        titles[stage] = f"{stage.capitalize()} inspection ({edition.cite(part)})"
    return titles


def checklist_of(house: House, result: DwellingResult) -> Checklist:
    """Return the checklist of a house, given its result."""
    return Checklist(
        design_id=result.design_id,
        design_status=result.status,
        design_complete=result.complete,
        design_open_items=result.open_items,
        code_edition=result.code_edition,
        preliminary=result.preliminary,
        edition=result.edition,
        summary=result.summary,
        profile=_with_local_items(result.profile, house.profile),
        items=items_of(house, result),
        rooms=_rooms_of(house, result),
        beyond_rooms=expected_beyond_rooms(house, result),
    )


def items_of(house: House, result: DwellingResult) -> list[ChecklistItem]:
    """Return the items of P2904.8 and the local ones, with those of the final inspection last."""
    expected_texts = expected_by_item(house, result)
    items = []
    for stage, (part, texts) in _STAGES.items():
        for number, (item_id, text) in enumerate(texts.items(), 1):
            applies = _applies(item_id, house)
            expected = expected_texts[item_id]
            if applies and result.preliminary and item_id in _FROM_FLOWS:
                expected = PRELIMINARY + expected
            item = ChecklistItem(
                id=item_id,
                stage=stage,
                section=f"{house.edition.cite(part)}({number})",
                text=text,
                expected=expected,
                applies=applies,
                may_not_apply=not applies or _is_left_to_the_inspector(item_id, house),
            )
            items.append(item)
    for local in house.profile.checklist:
        item = ChecklistItem(
            id=f"local.{local.id}",
            stage=local.stage,
            section=local.section,
            text=local.text,
            expected=f"Required by {house.profile.authority}.",
            may_not_apply=True,
        )
        items.append(item)
    return sorted(items, key=lambda item: item.stage == "final")


def _applies(item_id: str, house: House) -> bool:
    """Return False where the house rules an item out."""
    if item_id == "pump_starts":
        return house.water.is_private or house.water.supply.booster is not None
    if item_id == "plastic_pipe_listed":
        return house.piping.may_be_plastic
    return True


def _is_left_to_the_inspector(item_id: str, house: House) -> bool:
    """Return whether the design does not show that an item applies, so that the inspector may say it does not."""
    if item_id == "obstructions":
        return not any(sprinkler.own_surroundings.obstacles for sprinkler in house.sprinklers)
    if item_id == "plastic_pipe_listed":
        return not house.piping.materials
    return False


def _rooms_of(house: House, result: DwellingResult) -> list[ChecklistRoom]:
    level_names = {}
    drawn_sprinklers = {}
    if result.plan:
        for level in result.plan.levels:
            for drawn in level.rooms:
                level_names[drawn.pointer] = level.name
                drawn_sprinklers[drawn.pointer] = drawn.sprinklers
    return [
        ChecklistRoom(
            id=f"R{room.index + 1}",
            name=key.label,
            level=level_names.get(room.pointer),
            sprinkler_count=room.sprinkler_count,
            expected=expected_in_room(room),
            sprinklers=drawn_sprinklers.get(room.pointer, []),
        )
        for key, room in rooms_by_key(house.rooms).items()
    ]


def _with_local_items(applied: AppliedProfile | None, profile: Profile) -> AppliedProfile | None:
    if not applied or not profile.checklist:
        return applied
    added = f"The checklist has {counted(len(profile.checklist), 'local item')}."
    return AppliedProfile(authority=applied.authority, amendments=[*applied.amendments, added])
