"""The rooms of a checklist, and how their ticks settle item 1 of P2904.8.1."""

from collections.abc import Iterator, Mapping
from typing import Literal

from pydantic import Field

from resisize.core.figures import counted, figure, first_few, joined
from resisize.core.result import Output
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room as HouseRoom
from resisize.dwelling.inspection.as_built import room_keys, room_label
from resisize.dwelling.inspection.resizing import Resizing
from resisize.dwelling.inspection.shortfalls import errors_as_built, missing_sprinklers
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import PlanHead

ROOMS_ITEM = "sprinkler_locations"
"""The item that the rooms' ticks belong to."""


class ChecklistRoom(Output):
    id: str = Field(description="R1, R2 and so on, in the design's order: the key of its tick in a record.")
    name: str = Field(description="Numbered where it repeats.")
    level: str | None = Field(description="Of the plan, if the room is drawn.")
    sprinkler_count: int
    expected: str = Field(description="What this design calls for.")
    sprinklers: list[PlanHead] = Field(description="Those that are drawn. A record marks one by its `id`.")


class JudgedRoom(ChecklistRoom):
    answer: str | None
    status: Literal["pass", "fail", "unanswered"]
    message: str | None = Field(description="What fails in it as built, whatever its tick.")


def rooms_of(house: House, result: DwellingResult) -> list[ChecklistRoom]:
    """Each room of a design, with what the inspector should find in it."""
    levels = result.plan.levels if result.plan else ()
    drawn = {room.pointer: (level.name, room.sprinklers) for level in levels for room in level.rooms}
    rooms = []
    for key, flow in zip(room_keys(house.document), house.rooms, strict=True):
        level, sprinklers = drawn.get(flow.pointer, (None, []))
        room = ChecklistRoom(
            id=f"R{flow.index + 1}",
            name=room_label(*key),
            level=level,
            sprinkler_count=flow.sprinkler_count,
            expected=_expected(flow),
            sprinklers=sprinklers,
        )
        rooms.append(room)
    return rooms


def _expected(flow: HouseRoom) -> str:
    if not flow.sprinklers:
        return "No sprinkler in the design."
    ratings = dict.fromkeys(f"{figure(it.temperature_f)} °F" if it.temperature_f else "" for it in flow.sprinklers)
    rated = "" if "" in ratings else f", {joined(list(ratings))}"
    return f"{counted(flow.sprinkler_count, 'sprinkler')}{rated}."


def judged_rooms(rooms: list[ChecklistRoom], ticks: Mapping[str, str], again: Resizing) -> list[JudgedRoom]:
    """The rooms with their ticks. One that falls short as built fails, whatever its tick."""
    faults: dict[int, list[str]] = {}
    for index, message in (*missing_sprinklers(again.design, again.built), *_errors_by_room(again)):
        faults.setdefault(index, []).append(message)
    return [
        JudgedRoom.model_validate(
            dict(room)
            | {
                "answer": ticks.get(room.id),
                "status": "fail" if index in faults else ticks.get(room.id, "unanswered"),
                "message": " ".join(faults.get(index, ())) or None,
            }
        )
        for index, room in enumerate(rooms)
    ]


def _errors_by_room(again: Resizing) -> Iterator[tuple[int, str]]:
    """Yield each error with the index of its room in the design. The home as built has them in another order."""
    designed = {key: index for index, key in enumerate(room_keys(again.design))}
    built_keys, sized_keys = list(room_keys(again.built)), list(room_keys(again.sizable))
    errors = [(built_keys[fault.room_index], fault.message) for fault in again.room_faults]
    for finding in errors_as_built(again):
        part, _, rest = finding.pointer[1:].partition("/")
        if part == "rooms" and rest:
            errors.append((sized_keys[int(rest.partition("/")[0])], finding.message))
    for key, message in errors:
        if key in designed:
            yield designed[key], message


def failed_ticks(rooms: list[JudgedRoom]) -> str | None:
    """A sentence that names the rooms ticked as failed, if any is."""
    names = [room.name for room in rooms if room.answer == "fail"]
    return f"Marked as failed: {joined(names)}." if names else None


def lacking_ticks(rooms: list[JudgedRoom]) -> str | None:
    """A sentence that names the rooms still to tick, if any is."""
    if not (names := [room.name for room in rooms if not room.answer]):
        return None
    return f"Still to tick: {first_few(names)}."
