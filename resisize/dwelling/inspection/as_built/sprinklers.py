"""Put the sprinklers that an inspector found in the places of the design's: by their marks, or entry by entry."""

import math
from collections.abc import Mapping, Sequence
from contextlib import suppress
from typing import Any, NamedTuple

from resisize.core.errors import Fault, InputError, quoted
from resisize.core.fields import Count
from resisize.core.input import unknown_name
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.plan import MOST_IDS_TO_SUGGEST_FROM
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Sprinkler
from resisize.dwelling.inspection.as_built.credit import copy_with
from resisize.dwelling.inspection.record import SprinklerMark

SURROUNDINGS = ("exposure", "heat_sources", "obstructions")
"""These describe the place, so they stay when another sprinkler is found in it."""
_ON_THE_PLAN = ("id", "x_ft", "y_ft", "elevation_ft", "facing_deg", "coverage_width_ft", "coverage_length_ft")
_NAMES_A_MODEL = ("listing", "flow_gpm", "pressure_psi", "k_factor", "model")


class Found(NamedTuple):
    """Pair a sprinkler of the approved plan with the entry that has its tag as built, and that entry's room."""

    designed: Sprinkler
    entry: SprinklerEntry
    room: RoomEntry

    @property
    def position_ft(self) -> tuple[float, float, float]:
        """Return where it was found. With no height of its own, it hangs at the approved ceiling there."""
        x_ft, y_ft = self.entry.x_ft or 0, self.entry.y_ft or 0
        height_ft = self.entry.elevation_ft
        if height_ft is None:
            height_ft = round(self.designed.room.ceiling_at(x_ft, y_ft), 6)
        return x_ft, y_ft, height_ft

    @property
    def moved_ft(self) -> float:
        """Return how much pipe reaches from its approved place to where it was found, in square turns."""
        ends = zip(self.designed.position_ft, self.position_ft, strict=True)
        return round(math.fsum(abs(start - end) for start, end in ends), 6)


def tagged_entries(home: Dwelling) -> dict[str, tuple[SprinklerEntry, RoomEntry]]:
    """Return each tagged sprinkler of the drawn rooms, with its room, by its tag."""
    tagged = {}
    for room in home.rooms:
        for entry in room.sprinklers:
            if room.outline_ft and entry.id:
                tagged[entry.id] = entry, room
    return tagged


def found_on_the_plan(design: House, built: Dwelling) -> list[Found]:
    """Return the sprinklers of the approved plan that are there as built, in the record's order."""
    designed = {sprinkler.id: sprinkler for sprinkler in design.sprinklers}
    return [
        Found(designed[tag], entry, room) for tag, (entry, room) in tagged_entries(built).items() if tag in designed
    ]


def moved_sprinklers(design: House, built: Dwelling) -> list[Found]:
    """Return the sprinklers that are not where the plan has them, in the plan's order."""
    moved = [found for found in found_on_the_plan(design, built) if found.moved_ft]
    return sorted(moved, key=lambda found: (found.designed.room.index, found.designed.index))


# Marks


def with_marks(home: Dwelling, marks: Sequence[SprinklerMark]) -> Dwelling:
    """Return the home with its sprinklers as marked, and its pipe as it was. Raises InputError for a stray mark."""
    if not marks:
        return home
    faults = _mark_faults(marks, list(tagged_entries(home)))
    if faults:
        raise InputError(faults)
    marks_by_tag = {mark.id: mark for mark in marks}
    return copy_with(home, rooms=[_room_with_marks(room, marks_by_tag) for room in home.rooms])


def _room_with_marks(room: RoomEntry, marks_by_tag: Mapping[str, SprinklerMark]) -> RoomEntry:
    sprinklers = []
    for entry in room.sprinklers:
        mark = marks_by_tag.get(entry.id or "")
        if not mark:
            sprinklers.append(entry)
        elif not mark.is_missing:
            sprinklers.append(copy_with(entry, **mark.changes))
    if not sprinklers:
        # A maker's flow goes with the sprinklers.
        return copy_with(room, sprinklers=[], design_flow_gpm=None)
    return copy_with(room, sprinklers=sprinklers)


def _mark_faults(marks: Sequence[SprinklerMark], tags: list[str]) -> list[Fault]:
    faults = []
    seen = set()
    for index, mark in enumerate(marks):
        pointer = f"/sprinklers/{index}/id"
        if not tags:
            message = "The design has no drawn sprinklers to mark. Give the room's sprinklers under as_built instead."
            faults.append(Fault(pointer=pointer, message=message))
        elif mark.id not in tags:
            message = unknown_name("drawn sprinkler with the id", mark.id, tags[:MOST_IDS_TO_SUGGEST_FROM])
            faults.append(Fault(pointer=pointer, message=message))
        elif mark.id in seen:
            message = f"{quoted(mark.id)} has an earlier mark too. Join the two in one."
            faults.append(Fault(pointer=pointer, message=message))
        seen.add(mark.id)
    return faults


# Entries. These are not validated yet, and whatever is unreadable is passed on for parsing to report.


def without_nulls(found: Mapping[str, Any]) -> dict[str, Any]:
    """Drop each null, which is how a form leaves a field blank. Taken as "none", it would drop a meter's loss."""
    return {key: value for key, value in found.items() if value is not None}


def in_listed_places(designed: Sequence[Mapping[str, Any]], found: Sequence[Any]) -> list[Any]:
    """Return the sprinklers found in a room that is not drawn. With as many entries as designed, they pair up."""
    if len(found) != len(designed):
        return list(found)
    entries = []
    for place, entry in zip(designed, found, strict=True):
        if isinstance(entry, Mapping):
            entry = _in_place(place, without_nulls(entry), SURROUNDINGS)
        entries.append(entry)
    return entries


class Placed(NamedTuple):
    """Hold the sprinklers found in a drawn room, one to an entry."""

    entries: list[Any]
    is_certain: bool
    """The record shows which of them hangs where."""


def in_drawn_places(designed: Sequence[Mapping[str, Any]], found: Sequence[Any]) -> Placed:
    """Give each sprinkler found in a drawn room the place of its id, or of its position, or the next that is free."""
    entries = _one_to_an_entry(found)
    free_places = list(designed)
    places = {}
    unnamed = []
    for index, entry in enumerate(entries):
        if not isinstance(entry, Mapping):
            continue
        place = _named_place(entry, free_places)
        if place:
            free_places.remove(place)
            places[index] = place
        elif "id" not in entry:
            unnamed.append(index)
    places.update(zip(unnamed, free_places, strict=False))

    without_position = [index for index in unnamed if "x_ft" not in entries[index]]
    left_over = [index for index in without_position if index not in places]
    are_alike = all(entries[index] == entries[without_position[0]] for index in without_position)
    placed = []
    for index, entry in enumerate(entries):
        if index in places:
            placed.append(_in_place(places[index], entry, SURROUNDINGS + _ON_THE_PLAN))
        elif index not in left_over:
            placed.append(entry)
    return Placed(placed, is_certain=are_alike and not left_over)


def _one_to_an_entry(found: Sequence[Any]) -> list[Any]:
    """Repeat each entry that has a count, and neither an id nor a position."""
    entries = []
    for entry in found:
        count = 1
        if isinstance(entry, Mapping):
            entry = without_nulls(entry)
            if "id" not in entry and "x_ft" not in entry:
                with suppress(ValueError):
                    count = Count(1, 100).read(entry.get("count", 1))
                    entry.pop("count", None)
        entries += [entry] * count
    return entries


def _named_place(entry: Mapping[str, Any], places: list[Mapping[str, Any]]) -> Mapping[str, Any] | None:
    """Return the place with this entry's id. For an entry with no id, return the one at its position."""
    keys = ["x_ft", "y_ft"]
    if "id" in entry:
        keys = ["id"]
    for place in places:
        if all(place.get(key) == entry.get(key) for key in keys):
            return place
    return None


def _in_place(designed: Mapping[str, Any], found: Mapping[str, Any], of_the_place: Sequence[str]) -> dict[str, Any]:
    """Return the sprinkler found, with these fields of the designed one. If it names no model, it is that one."""
    if not any(key in found for key in _NAMES_A_MODEL):
        return {**designed, **found}
    kept = {key: designed[key] for key in of_the_place if key in designed}
    return {**kept, **found}
