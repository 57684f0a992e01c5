"""Reads a home's document as geometry: its spaces, its sprinklers' places, what is near each, and its pipe."""

import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal
from functools import cached_property
from itertools import count

import shapely
from shapely.geometry.base import BaseGeometry

from resisize.core.errors import Fault
from resisize.core.input import first_faults
from resisize.dwelling.document import VALVE_ID, Dwelling
from resisize.dwelling.document.listing import Listing, usual_deflector_range_in
from resisize.dwelling.document.plan import Level, level_of
from resisize.dwelling.document.room import HEAT_SOURCES, OBSTRUCTIONS, Fixture, Obstruction, Sprinkler
from resisize.dwelling.house.geometry.coverage import DryFloor, PlanSprinkler, dry_floors, floor_left, spray_of
from resisize.dwelling.house.geometry.directions import sides_ft, squared_to_the_walls
from resisize.dwelling.house.geometry.distances import fixture_distance_ft
from resisize.dwelling.house.geometry.fixtures import (
    DrawnFixture,
    Hanging,
    footprint_of,
    heat_at,
    under_skylight_within_ft,
)
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, Outline, outline_faults, point_in
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point
from resisize.dwelling.house.geometry.spaces import Space, axes_of, open_but_apart, spaces_of
from resisize.dwelling.house.openings import named_openings

_THICKEST_WALL_FT = 1.0
# Ours: a fan or light that is drawn this near the middle of its room is the one that the room is said to have there.
_IN_THE_MIDDLE_FT = 1.0
_BEHIND_A_SIDEWALL_FT = 2.0


@dataclass(frozen=True)
class Placed:
    """One sprinkler of the plan."""

    id: str
    room_index: int
    pointer: str
    entered: Sprinkler
    spot: PlanSprinkler
    """With no coverage stated, it covers nothing."""
    elevation_ft: float

    @property
    def position_ft(self) -> tuple[float, float, float]:
        return self.spot.x_ft, self.spot.y_ft, self.elevation_ft


class Drawing:
    """The plan of a drawn home. Raises InputError where outlines cross or overlap."""

    def __init__(self, home: Dwelling) -> None:
        self.home = home
        self.keys = _room_keys(home)
        """By the index of each drawn room, a name that no other has."""
        self.index_of = {key: index for index, key in self.keys.items()}
        self.outlines = self._outlines_by_level()
        faults = [
            Fault(pointer=f"/rooms/{self.index_of[fault.rooms[-1]]}/outline_ft", message=fault.message)
            for level in self.outlines.values()
            for fault in outline_faults(level)
        ]
        if faults:
            raise first_faults(faults)
        self.spaces = [space for level in self.outlines.values() for space in spaces_of(level)]
        self.space_of = {self.index_of[key]: space for space in self.spaces for key in space.rooms}

    def _outlines_by_level(self) -> dict[str, list[Outline]]:
        rooms, openings = self.home.rooms, named_openings(self.home.rooms)
        by_level: dict[str, list[Outline]] = {level.name: [] for level in self.home.levels}
        for index, key in self.keys.items():
            room, level = rooms[index], self._level_of(index)
            open_to = tuple(self.keys[other] for other in sorted(openings[index]) if other in self.keys)
            corners = tuple((x, y) for x, y in room.outline_ft or ())
            stops_spray = bool(room.lintel_depth_in or room.has_beams)
            by_level[level.name].append(
                Outline(key, corners, open_to, room.ceiling_slope_in_12 or 0, self.home.ceiling_ft(room), stops_spray)
            )
        return by_level

    def floor_of(self, room_index: int) -> shapely.Polygon:
        """Return a drawn room's floor."""
        return self.space_of[room_index].floors[self.keys[room_index]]

    def _listing_of(self, sprinkler: Sprinkler) -> Listing | None:
        return next((listing for listing in self.home.listings if listing.id == sprinkler.listing), None)

    def spot_of(self, sprinkler: Sprinkler, room_index: int) -> PlanSprinkler:
        """Return a sprinkler of that room as the geometry takes it, with a pendent's square along the walls."""
        sidewall = (self._listing_of(sprinkler) or sprinkler).orientation == "sidewall"
        width, length = sprinkler.coverage_ft or (0, 0)
        x_ft, y_ft, facing_deg = sprinkler.x_ft or 0, sprinkler.y_ft or 0, sprinkler.facing_deg
        if not sidewall:
            facing_deg = squared_to_the_walls(self.floor_of(room_index), (x_ft, y_ft), facing_deg)
        return PlanSprinkler(self.keys[room_index], x_ft, y_ft, width, length, facing_deg, sidewall)

    @cached_property
    def sprinklers(self) -> dict[str, Placed]:
        """By pointer. One with no id of its own gets the first free one."""
        home, found = self.home, {}
        free_ids = _free_ids_of(home)
        for room_index in self.keys:
            room = home.rooms[room_index]
            for index, it in enumerate(room.sprinklers):
                pointer, spot = f"/rooms/{room_index}/sprinklers/{index}", self.spot_of(it, room_index)
                found[pointer] = Placed(
                    it.id or next(free_ids), room_index, pointer, it, spot, home.height_of(it, room)
                )
        return found

    def sprinklers_in(self, space: Space) -> list[Placed]:
        """Those of one space."""
        return [placed for key in space.rooms for placed in self._by_room.get(key, ())]

    @cached_property
    def _by_room(self) -> dict[str, list[Placed]]:
        found: dict[str, list[Placed]] = {}
        for placed in self.sprinklers.values():
            found.setdefault(placed.spot.room, []).append(placed)
        return found

    def fixtures_of(self, room_index: int) -> list[Fixture]:
        """Return a drawn room's fixtures, and last a fan in its middle if it is said to have one that is not drawn."""
        room = self.home.rooms[room_index]
        if not room.center_fan:
            return room.fixtures
        middle = point_in(self.floor_of(room_index))
        for fixture in room.fixtures:
            is_there = math.dist(middle, (fixture.x_ft, fixture.y_ft)) <= _IN_THE_MIDDLE_FT
            if is_there and fixture.type in OBSTRUCTIONS.labels:
                return room.fixtures
        return [*room.fixtures, Fixture(type="ceiling_fan", x_ft=middle[0], y_ft=middle[1])]

    @cached_property
    def open_beyond(self) -> dict[int, list[int]]:
        """Return, for each drawn room, those outside its space that it is open to and stands beside.

        A sunken room or a loft is on another level. No spray is counted between such rooms, and no wall either.
        """
        openings, found = named_openings(self.home.rooms), dict[int, list[int]]()
        for index in self.keys:
            apart = (other for other in sorted(openings[index]) if other in self.keys)
            found[index] = [
                other
                for other in apart
                if self.space_of[other] is not self.space_of[index] and self._share_a_height(index, other)
            ]
        return found

    def _share_a_height(self, *room_indexes: int) -> bool:
        highest_floor_ft = max(self._level_of(index).elevation_ft for index in room_indexes)
        return highest_floor_ft < min(self.home.ceiling_ft(self.home.rooms[index]) for index in room_indexes)

    def fixtures_near(self, *room_indexes: int) -> list[DrawnFixture]:
        """Return the fixtures of these rooms and of all that are open to them. No wall between is counted on."""
        near = {self.index_of[key] for index in room_indexes for key in self.space_of[index].rooms}
        near.update(other for index in room_indexes for other in self.open_beyond[index])
        found = []
        for room_index in sorted(near):
            for index, fixture in enumerate(self.fixtures_of(room_index)):
                pointer = f"/rooms/{room_index}/fixtures/{index}"
                found.append(DrawnFixture(fixture, pointer, self._level_of(room_index).elevation_ft))
        return found

    def sprinklers_beyond(self, room_index: int) -> list[Placed]:
        """Return the sprinklers of the rooms that this one is open to outside its space."""
        return [placed for other in self.open_beyond[room_index] for placed in self._by_room.get(self.keys[other], ())]

    def hangs_in_an_opening(self, placed: Placed) -> bool:
        """Return whether a sidewall backs onto a room outside its space that is open to it, at its own height."""
        spot = placed.spot
        east, north = axes_of(spot.facing_deg)[0] * _BEHIND_A_SIDEWALL_FT
        behind = shapely.LineString([(spot.x_ft, spot.y_ft), (spot.x_ft - east, spot.y_ft - north)])
        for other in self.open_beyond[placed.room_index]:
            is_as_high = self.home.ceiling_ft(self.home.rooms[other]) > placed.elevation_ft - 1
            if is_as_high and self.floor_of(other).intersects(behind):
                return True
        return False

    def _level_of(self, room_index: int) -> Level:
        level = level_of(self.home.rooms[room_index], self.home.levels)
        assert level, "the document requires a drawn room's level"
        return level

    def ceiling_fall_ft(self, room_index: int) -> float:
        """Return the most that a room's slope could take its ceiling below its highest point."""
        slope_in_12 = self.home.rooms[room_index].ceiling_slope_in_12
        if not slope_in_12:
            return 0
        return slope_in_12 / 12 * math.hypot(*sides_ft(self.floor_of(room_index)))

    def hanging_of(self, sprinkler: Sprinkler, room_index: int, pointer: str = "") -> Hanging:
        """Return the heights between which a sprinkler of that room hangs. `pointer` leads to the sprinkler."""
        room, deflector_in = self.home.rooms[room_index], sprinkler.deflector_distance_in
        ceiling_ft = self.home.ceiling_ft(room)
        highest_ft = ceiling_ft - (deflector_in or 0) / 12
        if sprinkler.elevation_ft is not None:
            height_ft = min(sprinkler.elevation_ft, highest_ft)
            return Hanging(height_ft, height_ft)
        if deflector_in is None:
            listing = self._listing_of(sprinkler)
            deflector_in = usual_deflector_range_in((listing or sprinkler).orientation)[1]
        lowest_ft = ceiling_ft - deflector_in / 12
        if not (room.ceiling_slope_in_12 or room.has_beams):
            return Hanging(lowest_ft, highest_ft, f"{pointer}/deflector_distance_in")
        lowest_ft -= self.ceiling_fall_ft(room_index)
        if room.has_beams:
            lowest_ft -= (room.beam_depth_in or math.inf) / 12
        return Hanging(lowest_ft, highest_ft, f"{pointer}/elevation_ft")

    def with_what_is_near(self, sprinkler: Sprinkler, room_index: int, pointer: str = "") -> Sprinkler:
        """Return the sprinkler, with the plan's fans, heat and skylights after any that were typed."""
        spot, exposure = self.spot_of(sprinkler, room_index), sprinkler.exposure
        hanging = self.hanging_of(sprinkler, room_index, pointer)
        heat, fans = list(sprinkler.heat_sources or ()), list(sprinkler.obstructions or ())
        for drawn in self.fixtures_near(room_index):
            fixture = drawn.fixture
            if fixture.type in HEAT_SOURCES.labels:
                heat.append(heat_at(spot, hanging, drawn))
                continue
            feet = round(fixture_distance_ft(footprint_of(fixture), spot), 6)
            if fixture.type in OBSTRUCTIONS.labels:
                fans.append(Obstruction.model_construct(type=fixture.type, distance_ft=feet))
            elif feet <= under_skylight_within_ft(fixture):
                exposure = "skylight"
        # Whether a concealed space is just under the roof is not on a plan.
        if exposure is None and self.home.rooms[room_index].type != "concealed_space":
            exposure = "neither"
        return sprinkler.model_copy(update={"heat_sources": heat, "obstructions": fans, "exposure": exposure})

    @cached_property
    def dry(self) -> dict[int, DryFloor]:
        """By the index of each drawn room, the floor that no sprinkler covers."""
        found: dict[int, DryFloor] = {}
        for space in self.spaces:
            spots = (placed.spot for placed in self.sprinklers_in(space) if placed.entered.coverage_ft)
            found |= {self.index_of[key]: floor for key, floor in dry_floors(space, spots).items()}
        return found

    @cached_property
    def covered_through_an_opening(self) -> set[int]:
        """Return the indexes of the rooms that are covered only with the help of another room's sprinklers."""
        found = set()
        for index, key in self.keys.items():
            space = self.space_of[index]
            if space.neighbors[key] and self.dry[index].covered:
                own = (placed.spot for placed in self._by_room.get(key, ()) if placed.entered.coverage_ft)
                left = floor_left({key: space.floors[key]}, (spray_of(space, spot) for spot in own))
                if not DryFloor(key, left[key].area, ()).covered:
                    found.add(index)
        return found

    def open_but_apart(self) -> list[tuple[int, int]]:
        """Return the rooms of a level that are said to be open to each other, and share no wall."""
        pairs = (pair for level in self.outlines.values() for pair in open_but_apart(level))
        return [(self.index_of[first], self.index_of[second]) for first, second in pairs]

    def feet_outside(self, fixture: Fixture, room_index: int) -> float:
        """Return how far a fixture's center is outside the room that lists it."""
        return float(self.floor_of(room_index).distance(shapely.Point(fixture.x_ft, fixture.y_ft)))

    def living_space_over(self, room_index: int) -> list[str]:
        """Return the names of the rooms of the living space that are drawn over this one."""
        floor, floor_ft, names = self.floor_of(room_index), self._level_of(room_index).elevation_ft, []
        for index in self.keys:
            room = self.home.rooms[index]
            is_higher = room.is_living_space and self._level_of(index).elevation_ft > floor_ft
            if is_higher and self.floor_of(index).intersects(floor.buffer(-TOUCH_FT)):
                names.append(room.name)
        return names

    def is_inside_the_house(self, room_index: int) -> bool:
        """Return whether heated rooms stand behind every wall of a room that is not heated itself."""
        return bool(self._warm_floor(self._level_of(room_index).name).covers(self.floor_of(room_index).exterior))

    def cold_pipe_ft(self) -> float:
        """The length on the plan of drawn pipe that is over no heated room of its level, nor in a wall of one."""
        if not (pipework := self.as_drawn) or not pipework.pipes:
            return 0
        levels = sorted(self.home.levels, key=lambda level: level.elevation_ft)
        warm = [self._warm_floor(level.name) for level in levels]
        cold_ft = 0.0
        for pipe in pipework.pipes:
            start, end = pipework.point(pipe.start), pipework.point(pipe.end)
            under = [
                at for at, level in enumerate(levels) if level.elevation_ft < min(start.elevation_ft, end.elevation_ft)
            ]
            line = shapely.LineString([start.position[:2], end.position[:2]])
            if not (floor := warm[max(under, default=0)]).covers(line):
                cold_ft += line.difference(floor).length
        return cold_ft

    def _warm_floor(self, level: str) -> BaseGeometry:
        heated = [it.floor for it in self.outlines[level] if self.home.rooms[self.index_of[it.name]].is_heated]
        return (
            shapely.union_all(shapely.buffer(heated, _THICKEST_WALL_FT, join_style="mitre"))
            if heated
            else shapely.Polygon()
        )

    def pipework(self, home: Dwelling | None = None) -> Pipework | None:
        """None until the valve is drawn. `home` is this one with other pipe, as a remedy or the designer tries it."""
        piping = (home or self.home).piping
        if not (valve := piping.valve):
            return None
        placed = self.sprinklers.values()
        return Pipework(
            valve=Point(VALVE_ID, valve.x_ft, valve.y_ft, valve.elevation_ft),
            sprinklers=tuple(Point(it.id, it.spot.x_ft, it.spot.y_ft, it.elevation_ft) for it in placed),
            joints=tuple(Point(it.id, it.x_ft, it.y_ft, it.elevation_ft) for it in piping.joints),
            pipes=tuple(
                Pipe(it.from_, it.to, it.material or piping.material, it.size_in or piping.size_in, it.extra_ft)
                for it in piping.pipes or ()
            ),
            sidewalls=frozenset(it.id for it in placed if it.spot.sidewall),
        )

    @cached_property
    def as_drawn(self) -> Pipework | None:
        """The home's own pipework."""
        return self.pipework()

    @cached_property
    def run_ft(self) -> Decimal:
        """To the farthest sprinkler along the drawn pipe, or where there is none, in a straight line."""
        if not (pipework := self.as_drawn):
            return Decimal(0)
        straight = (math.dist(pipework.valve.position, it.position) for it in pipework.sprinklers)
        along = pipework.developed_lengths_ft().values() if pipework.pipes else ()
        return round(Decimal(max([0, *straight, *along])), 6).quantize(Decimal("0.01"), ROUND_CEILING)


def _free_ids_of(home: Dwelling) -> Iterator[str]:
    """S1, S2 and so on, without those that the home has."""
    taken = {it.id for room in home.rooms for it in room.sprinklers} | {joint.id for joint in home.piping.joints}
    return (name for number in count(1) if (name := f"S{number}") not in taken)


def _room_keys(home: Dwelling) -> dict[int, str]:
    names, keys = Counter(room.name for room in home.rooms), dict[int, str]()
    for index, room in enumerate(home.rooms):
        if room.outline_ft:
            key = room.name
            while key in keys.values() or (key != room.name and key in names):
                key += f" (room {index + 1})"
            keys[index] = key
    return keys
