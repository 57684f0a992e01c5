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
from resisize.dwelling.compartments import named_openings
from resisize.dwelling.document import VALVE_ID, Dwelling
from resisize.dwelling.document.plan import level_of
from resisize.dwelling.floor_plan.coverage import DryFloor, PlanSprinkler, dry_floors
from resisize.dwelling.floor_plan.distances import PlanFixture, fixture_distance_ft
from resisize.dwelling.floor_plan.outlines import Outline, outline_faults
from resisize.dwelling.floor_plan.pipework import Pipe, Pipework, Point
from resisize.dwelling.floor_plan.spaces import Space, open_but_apart, spaces_of
from resisize.dwelling.room import OBSTRUCTIONS, Fixture, HeatSource, Obstruction, Sprinkler

_THICKEST_WALL_FT = 1.0
UNSIZED_SKYLIGHT_FT = 4.0
"""Ours: with no size given, a sprinkler this near a skylight's center is taken to be under it."""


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


def footprint_of(fixture: Fixture) -> PlanFixture:
    """What distances are taken from: a fan's or light's center (P2904.2.4.2), and anything else's edge."""
    if fixture.type in OBSTRUCTIONS.labels:
        return PlanFixture(fixture.x_ft, fixture.y_ft)
    return PlanFixture(fixture.x_ft, fixture.y_ft, fixture.width_ft, fixture.length_ft, fixture.facing_deg)


def under_skylight_within_ft(skylight: Fixture) -> float:
    """How near its footprint a sprinkler is in its sun."""
    return 0 if skylight.width_ft and skylight.length_ft else UNSIZED_SKYLIGHT_FT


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
            room, level = rooms[index], level_of(rooms[index], self.home.levels)
            assert level and room.outline_ft, "the document requires a drawn room's level"
            open_to = tuple(self.keys[other] for other in sorted(openings[index]) if other in self.keys)
            corners = tuple((x, y) for x, y in room.outline_ft)
            by_level[level.name].append(
                Outline(key, corners, open_to, room.ceiling_slope_in_12 or 0, self.home.ceiling_ft(room))
            )
        return by_level

    def spot_of(self, sprinkler: Sprinkler, room_index: int) -> PlanSprinkler:
        """A sprinkler of that room, as the geometry takes it."""
        listing = next((it for it in self.home.listings if it.id == sprinkler.listing), None)
        sidewall = (listing or sprinkler).orientation == "sidewall"
        width, length = sprinkler.coverage_ft or (0, 0)
        x_ft, y_ft = sprinkler.x_ft or 0, sprinkler.y_ft or 0
        return PlanSprinkler(self.keys[room_index], x_ft, y_ft, width, length, sprinkler.facing_deg, sidewall)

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

    def fixtures_in(self, space: Space) -> list[Fixture]:
        """Those of every room of a space. No wall between them and a sprinkler is counted on."""
        return [fixture for key in space.rooms for fixture in self.home.rooms[self.index_of[key]].fixtures]

    def with_what_is_near(self, sprinkler: Sprinkler, room_index: int) -> Sprinkler:
        """The sprinkler, with the plan's fans, heat and skylights after any that were typed."""
        spot, exposure = self.spot_of(sprinkler, room_index), sprinkler.exposure
        heat, fans = list(sprinkler.heat_sources or ()), list(sprinkler.obstructions or ())
        for fixture in self.fixtures_in(self.space_of[room_index]):
            feet = round(fixture_distance_ft(footprint_of(fixture), spot), 6)
            if fixture.type in OBSTRUCTIONS.labels:
                fans.append(Obstruction.model_construct(type=fixture.type, distance_ft=feet))
            elif fixture.type != "skylight":
                heat.append(HeatSource.model_construct(type=fixture.type, distance_in=round(feet * 12, 5)))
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

    def open_but_apart(self) -> list[tuple[int, int]]:
        """The rooms of a level that are said to be open to each other, and share no edge."""
        pairs = (pair for level in self.outlines.values() for pair in open_but_apart(level))
        return [(self.index_of[first], self.index_of[second]) for first, second in pairs]

    def feet_outside(self, fixture: Fixture, room_index: int) -> float:
        """How far a fixture's center is outside the room that lists it."""
        floor = self.space_of[room_index].floors[self.keys[room_index]]
        return float(floor.distance(shapely.Point(fixture.x_ft, fixture.y_ft)))

    def box_sqft(self, room_index: int) -> float:
        """The area of the least rectangle that holds a room."""
        return float(self.space_of[room_index].floors[self.keys[room_index]].minimum_rotated_rectangle.area)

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
