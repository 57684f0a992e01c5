"""What an inspector finds of a drawn home's sprinklers: marks by id, and entries that take the plan's places."""

import math
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from pydantic import Field

from resisize.core.errors import Fault, InputError, quoted
from resisize.core.fields import Count, Flag
from resisize.core.input import Input, unknown_name
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.listing import Temperature
from resisize.dwelling.document.room import Coordinate, PointId, Room, Sprinkler
from resisize.dwelling.house.resolve import resolve
from resisize.dwelling.house.rooms import resolve_room

SURROUNDINGS = ("exposure", "heat_sources", "obstructions")
"""These describe the place, so they stay when another sprinkler is found in it."""
_OF_A_DRAWN_PLACE = (
    *SURROUNDINGS,
    *("id", "x_ft", "y_ft", "elevation_ft", "facing_deg", "coverage_width_ft", "coverage_length_ft"),
)
_NAMES_A_MODEL = ("listing", "flow_gpm", "pressure_psi", "k_factor", "model")


class SprinklerMark(Input):
    """One sprinkler of the plan, as it was found. What is left out is as designed."""

    id: PointId = Field(title="Sprinkler", description="Its id in the checklist.")
    is_missing: Flag = Field(False, title="It is missing")
    x_ft: Coordinate | None = Field(None, title="Moved to x")
    y_ft: Coordinate | None = Field(None, title="Moved to y")
    temperature_f: Temperature | None = Field(None, title="Rating found")

    @property
    def changes(self) -> dict[str, float]:
        """The sprinkler's fields that it sets."""
        return self.model_dump(include={"x_ft", "y_ft", "temperature_f"}, exclude_none=True)


def with_ids(home: Dwelling, profile: Profile = NO_AMENDMENTS) -> Dwelling:
    """The home, with the plan's id on each drawn sprinkler. Left to the plan, ids would shift when one is missing."""
    if all(it.id for room in home.rooms if room.outline_ft for it in room.sprinklers):
        return home
    rooms = resolve(home, profile).with_tags(dict(enumerate(home.rooms)))
    return home.model_copy(update={"rooms": list(rooms.values())})


def height_ft(home: Dwelling, room: Room, sprinkler: Sprinkler) -> float:
    """Return the height of a drawn sprinkler."""
    if sprinkler.elevation_ft is None:
        return resolve_room(room, 0, home.levels).ceiling_ft
    return sprinkler.elevation_ft


def drawn_sprinklers(home: Dwelling) -> dict[str, tuple[Room, Sprinkler]]:
    """Each drawn sprinkler that has an id, after its room, by that id."""
    return {it.id: (room, it) for room in home.rooms if room.outline_ft for it in room.sprinklers if it.id}


def moves_ft(design: Dwelling, built: Dwelling) -> dict[str, float]:
    """By id, how much pipe reaches from each moved sprinkler's approved place to where it is, in square turns."""
    found, moves = drawn_sprinklers(built), {}
    for name, (room, old) in drawn_sprinklers(design).items():
        _, new = found.get(name, (room, old))
        ends = [(it.x_ft or 0, it.y_ft or 0, height_ft(design, room, it)) for it in (old, new)]
        if feet := round(math.fsum(abs(start - end) for start, end in zip(*ends, strict=True)), 6):
            moves[name] = feet
    return moves


def marked(home: Dwelling, marks: Sequence[SprinklerMark]) -> Dwelling:
    """The home with its sprinklers as marked, and its pipe not yet brought into line. Raises InputError."""
    if faults := list(_mark_faults(marks, list(drawn_sprinklers(home)))):
        raise InputError(faults)
    by_id, rooms = {mark.id: mark for mark in marks}, []
    for room in home.rooms:
        pairs = [(it, by_id.get(it.id or "")) for it in room.sprinklers]
        left = [
            it.model_copy(update=mark.changes) if mark else it for it, mark in pairs if not (mark and mark.is_missing)
        ]
        # A maker's flow goes with the sprinklers.
        rooms.append(room.model_copy(update={"sprinklers": left} | ({} if left else {"design_flow_gpm": None})))
    return home.model_copy(update={"rooms": rooms})


def _mark_faults(marks: Sequence[SprinklerMark], ids: list[str]) -> Iterator[Fault]:
    seen = set[str]()
    for index, mark in enumerate(marks):
        pointer = f"/sprinklers/{index}/id"
        if not ids:
            message = "The design has no drawn sprinklers to mark. Give the room's sprinklers under as_built instead."
            yield Fault(pointer=pointer, message=message)
        elif mark.id not in ids:
            yield Fault(pointer=pointer, message=unknown_name("drawn sprinkler with the id", mark.id, ids[:200]))
        elif mark.id in seen:
            yield Fault(pointer=pointer, message=f"{quoted(mark.id)} has an earlier mark too. Join the two in one.")
        seen.add(mark.id)


def in_drawn_places(designed: Sequence[Mapping[str, Any]], found: Sequence[Any]) -> tuple[list[Any], bool]:
    """A drawn room's sprinklers as found, one to an entry, and whether it is certain which of them hangs where.

    An entry takes the place of its id, or of its position, or else the next that is free.
    """
    entries, free = list(_one_by_one(found)), list(designed)
    places: dict[int, Mapping[str, Any]] = {}
    readable = {index: entry for index, entry in enumerate(entries) if isinstance(entry, Mapping)}
    for index, entry in readable.items():
        keys = ("id",) if "id" in entry else ("x_ft", "y_ft")
        if place := next((it for it in free if all(it.get(key) == entry.get(key) for key in keys)), None):
            places[index] = free.pop(free.index(place))
    unnamed = [index for index, entry in readable.items() if index not in places and "id" not in entry]
    places |= dict(zip(unnamed, free, strict=False))
    unplaced = [index for index in unnamed if "x_ft" not in entries[index]]
    left_over = [index for index in unplaced if index not in places]
    certain = not left_over and all(entries[index] == entries[unplaced[0]] for index in unplaced)
    placed = []
    for index, entry in enumerate(entries):
        if index in places:
            placed.append(in_place(places[index], entry, _OF_A_DRAWN_PLACE))
        elif index not in left_over:
            placed.append(entry)
    return placed, certain


def _one_by_one(found: Sequence[Any]) -> Iterator[Any]:
    for entry in found:
        count = 1
        if isinstance(entry, Mapping):
            entry = {key: value for key, value in entry.items() if value is not None}
            with suppress(ValueError):  # Parsing the merged home reports an unreadable count.
                if "id" not in entry and "x_ft" not in entry:
                    count = Count(1, 100).read(entry.get("count", 1))
                    entry.pop("count", None)
        yield from [entry] * count


def in_place(designed: Mapping[str, Any], found: Mapping[str, Any], of_the_place: Sequence[str]) -> dict[str, Any]:
    """Return the sprinkler found, with these fields of the designed one. If it names no model, it is that one."""
    kept = of_the_place if any(key in found for key in _NAMES_A_MODEL) else designed
    return {**{key: designed[key] for key in kept if key in designed}, **found}
