"""Find what the sprinklers of a plan leave uncovered, and which rooms rest on a neighbor's."""

import math
from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.coverage import PlanSprinkler, UncoveredFloor, floor_left, patches_of, spray_of
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.rooms import Room, Sprinkler

# Less than this is the rounding of a drawing.
_TRACE_SQFT = 0.05


class Undecided(NamedTuple):
    """Hold the rooms with a box of no stated depth, and the sprinklers whose deflectors could be lower."""

    rooms: list[Room]
    sprinklers: list[Sprinkler]


class Sprays:
    """Hold the spray of every drawn sprinkler that has a coverage, by the room that it is in."""

    def __init__(self, space_of: Mapping[Room, Space], key_of: Mapping[Room, str]) -> None:
        self._space_of = space_of
        self._key_of = key_of
        self._room_of = {key: room for room, key in key_of.items()}
        self._from_room = {}
        for room, space in space_of.items():
            self._from_room[room] = [spray_of(space, sprinkler.spot) for sprinkler in _that_cover(room)]

    def rooms_that_reach(self, room: Room) -> list[Room]:
        """Return a room, and then each other whose sprinklers may cover it."""
        space, key = self._space_of[room], self._key_of[room]
        return [room, *(self._room_of[other] for other in space.neighbors[key] if key in space.in_reach[other])]

    def _left_by(self, sources: list[Room], room: Room) -> BaseGeometry:
        """Return the floor of a room that the sprinklers of these rooms leave."""
        key = self._key_of[room]
        sprays = [spray for source in sources for spray in self._from_room[source]]
        return floor_left({key: self._space_of[room].floors[key]}, sprays)[key]

    @cached_property
    def uncovered(self) -> dict[Room, UncoveredFloor]:
        """Return, for each drawn room, the floor that no sprinkler covers."""
        found = {}
        for room in self._space_of:
            floor = self._left_by(self.rooms_that_reach(room), room)
            found[room] = UncoveredFloor(self._key_of[room], floor.area, patches_of(floor))
        return found

    @cached_property
    def helpers(self) -> dict[Room, list[Room]]:
        """Return, for each room that its own sprinklers do not cover, the rooms that cover more of it, if any do."""
        found = {}
        for room, key in self._key_of.items():
            _, *others = self.rooms_that_reach(room)
            if not others:
                continue
            own_left_sqft = self._left_by([room], room).area
            if UncoveredFloor(key, own_left_sqft, ()).covered:
                continue
            helpers = [
                other for other in others if self._left_by([room, other], room).area < own_left_sqft - _TRACE_SQFT
            ]
            if helpers or self.uncovered[room].covered:
                found[room] = helpers or others
        return found

    def undecided(self, room: Room) -> Undecided:
        """Return the unknowns that would cover an uncovered room if they were at their best. That may be none."""
        space = self._space_of[room]
        if self.uncovered[room].covered or not any(outline.blocks for outline in space.rooms.values()):
            return Undecided([], [])
        outlines = {}
        without_depth = []
        for key, outline in space.rooms.items():
            known = tuple(block for block in outline.blocks if math.isfinite(block.depth_in))
            outlines[key] = replace(outline, blocks=known)
            if known != outline.blocks:
                without_depth.append(self._room_of[key])
        shallow = replace(space, rooms=outlines)
        sprinklers = [sprinkler for source in self.rooms_that_reach(room) for sprinkler in _that_cover(source)]
        if self._is_covered(room, shallow, [sprinkler.spot for sprinkler in sprinklers]):
            return Undecided(without_depth, [])
        lowest = [replace(sprinkler.spot, drop_in=sprinkler.drop_range_in[1]) for sprinkler in sprinklers]
        if not self._is_covered(room, shallow, lowest):
            return Undecided([], [])
        unsettled = [sprinkler for sprinkler, spot in zip(sprinklers, lowest, strict=True) if spot != sprinkler.spot]
        return Undecided(without_depth, unsettled)

    def _is_covered(self, room: Room, space: Space, spots: list[PlanSprinkler]) -> bool:
        key = self._key_of[room]
        left = floor_left({key: space.floors[key]}, [spray_of(space, spot) for spot in spots])[key]
        return UncoveredFloor(key, left.area, ()).covered


def _that_cover(room: Room) -> list[Sprinkler]:
    return [sprinkler for sprinkler in room.sprinklers if sprinkler.coverage_ft]
