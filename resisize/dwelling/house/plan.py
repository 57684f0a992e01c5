"""Read a house's drawn rooms as geometry: their spaces, their sprinklers' places, and what is near each."""

import math
from dataclasses import replace
from functools import cached_property

import shapely

from resisize.core.errors import Fault
from resisize.core.input import first_faults
from resisize.dwelling.document.listing import usual_deflector_range_in
from resisize.dwelling.document.plan import Level, Opening, level_of
from resisize.dwelling.document.room import HEAT_SOURCES, OBSTRUCTIONS, Fixture
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.cavities import Cavities, Passage
from resisize.dwelling.house.fixtures import DrawnFixture, Hanging, footprint_of, heat_at, under_skylight_within_ft
from resisize.dwelling.house.geometry.coverage import (
    PlanSprinkler,
    UncoveredFloor,
    floor_left,
    is_in_its_room,
    spray_of,
    uncovered_floors,
)
from resisize.dwelling.house.geometry.directions import sides_ft, squared_to_the_walls
from resisize.dwelling.house.geometry.distances import (
    fixture_distance_ft,
    hangs_on_a_wall,
    nearest_wall,
    pairs_in_sight,
)
from resisize.dwelling.house.geometry.footprint import gaps_between, sqft_with_walls
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, XY, Outline, outline_faults, point_in
from resisize.dwelling.house.geometry.spaces import Space, open_but_apart, spaces_of
from resisize.dwelling.house.geometry.vectors import axes_of
from resisize.dwelling.house.geometry.walls import SharedWall, shared_walls
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.surroundings import Obstacle, Surroundings

# Both are ours.
# A fan or light that is drawn this near the middle of its room is the one that the room is said to have there.
_IN_THE_MIDDLE_FT = 1.0
_BEHIND_A_SIDEWALL_FT = 2.0


class Plan:
    """Hold the geometry of a house's drawn rooms. Raises InputError where outlines cross or overlap."""

    def __init__(self, levels: list[Level], rooms: list[Room], openings: list[Opening]) -> None:
        self.levels = levels
        self.openings = openings
        self.rooms = [room for room in rooms if room.is_drawn]
        self.key_of = _room_keys(rooms)
        """For each drawn room, the name that the geometry knows it by. No other room has it."""
        self.room_of = {key: room for room, key in self.key_of.items()}
        self._outlines_by_level = [[self._outline_of(room) for room in self.rooms_on(level)] for level in levels]
        self._refuse_faulty_outlines()
        self.spaces: list[Space] = []
        for outlines in self._outlines_by_level:
            self.spaces += spaces_of(outlines)
        self.space_of: dict[Room, Space] = {}
        for space in self.spaces:
            self.space_of.update(dict.fromkeys(self.rooms_in(space), space))

    def _outline_of(self, room: Room) -> Outline:
        return Outline(
            name=self.key_of[room],
            corners_ft=tuple(room.outline_ft),
            open_to=tuple(self.key_of[other] for other in room.open_rooms if other.is_drawn),
            slope_in_12=room.ceiling.slope_in_12 or 0,
            ceiling_ft=room.ceiling_ft,
            stops_spray=bool(room.lintel_depth_in or room.ceiling.has_beams),
        )

    def _refuse_faulty_outlines(self) -> None:
        faults = []
        for outlines in self._outlines_by_level:
            for fault in outline_faults(outlines):
                room = self.room_of[fault.rooms[-1]]
                faults.append(Fault(pointer=f"{room.pointer}/outline_ft", message=fault.message))
        if faults:
            raise first_faults(faults)

    # Rooms

    def rooms_on(self, level: Level) -> list[Room]:
        """Return the rooms that are drawn on a level."""
        return [room for room in self.rooms if room.level is level]

    def rooms_in(self, space: Space) -> list[Room]:
        """Return the rooms of a space."""
        return [self.room_of[key] for key in space.rooms]

    def floor_of(self, room: Room) -> shapely.Polygon:
        """Return a drawn room's floor."""
        return self.space_of[room].floors[self.key_of[room]]

    def open_beyond(self, room: Room) -> list[Room]:
        """Return the rooms outside a room's space that it is open to and stands beside.

        A sunken room or a loft is on another level. No spray is counted between such rooms, and no wall either.
        """
        beyond = []
        for other in room.open_rooms:
            if not other.is_drawn or self.space_of[other] is self.space_of[room]:
                continue
            if max(room.floor_ft, other.floor_ft) < min(room.ceiling_ft, other.ceiling_ft):
                beyond.append(other)
        return beyond

    def open_but_apart(self) -> list[tuple[Room, Room]]:
        """Return the rooms of a level that are said to be open to each other, and share no wall."""
        pairs = []
        for outlines in self._outlines_by_level:
            for first, second in open_but_apart(outlines):
                pairs.append((self.room_of[first], self.room_of[second]))
        return pairs

    def living_space_over(self, room: Room) -> list[Room]:
        """Return the rooms of the living space that are drawn over this one."""
        inside = self.floor_of(room).buffer(-TOUCH_FT)
        higher = [other for other in self.rooms if other.is_living_space and other.floor_ft > room.floor_ft]
        return [other for other in higher if self.floor_of(other).intersects(inside)]

    def is_inside_the_house(self, room: Room) -> bool:
        """Return whether heated rooms stand behind every wall of a room that is not heated itself."""
        heated = [self.floor_of(other) for other in self.rooms if other.level is room.level and other.is_heated]
        with_walls = shapely.union_all(shapely.buffer(heated, THICKEST_WALL_FT, join_style="mitre"))
        return bool(with_walls.covers(self.floor_of(room).exterior))

    def sides_of(self, room: Room) -> XY:
        """Return how far a room extends along its main walls and across them, the shorter first."""
        return sides_ft(self.floor_of(room))

    def ceiling_fall_ft(self, room: Room) -> float:
        """Return the most that a room's slope could take its ceiling below its highest point."""
        if not room.ceiling.slope_in_12:
            return 0
        return room.ceiling.slope_in_12 / 12 * math.hypot(*self.sides_of(room))

    # Levels

    def living_sqft(self) -> float:
        """Return the area of the drawn living space, with its walls."""
        return sum(sqft_with_walls(self._living_floors(level)) for level in self.levels)

    def overlap_sqft(self, first: Level, second: Level) -> float:
        """Return how much of the living space of one level stands over that of another."""
        first_floor, second_floor = (shapely.union_all(self._living_floors(level)) for level in (first, second))
        return float(first_floor.intersection(second_floor).area)

    def _living_floors(self, level: Level) -> list[shapely.Polygon]:
        return [self.floor_of(room) for room in self.rooms_on(level) if room.is_living_space]

    def gaps_on(self, level: Level) -> list[XY]:
        """Return a point in each gap between a level's rooms that could be a room."""
        return gaps_between([self.floor_of(room) for room in self.rooms_on(level)])

    # Fixtures

    def fixtures_of(self, room: Room) -> list[Fixture]:
        """Return a drawn room's fixtures, and last a fan in its middle if it is said to have one that is not drawn."""
        if not room.has_center_fan:
            return room.fixtures
        middle = point_in(self.floor_of(room))
        for fixture in room.fixtures:
            is_there = math.dist(middle, (fixture.x_ft, fixture.y_ft)) <= _IN_THE_MIDDLE_FT
            if is_there and fixture.type in OBSTRUCTIONS.labels:
                return room.fixtures
        return [*room.fixtures, Fixture(type="ceiling_fan", x_ft=middle[0], y_ft=middle[1])]

    def fixtures_near(self, *rooms: Room) -> list[DrawnFixture]:
        """Return the fixtures of these rooms and of all that are open to them. No wall between is counted on."""
        near: set[Room] = set()
        for room in rooms:
            near.update(self.rooms_in(self.space_of[room]), self.open_beyond(room))
        found = []
        for room in sorted(near, key=lambda room: room.index):
            for index, fixture in enumerate(self.fixtures_of(room)):
                found.append(DrawnFixture(fixture, f"{room.pointer}/fixtures/{index}", room.floor_ft))
        return found

    def feet_outside(self, fixture: Fixture, room: Room) -> float:
        """Return how far a fixture's center is outside the room that lists it."""
        return float(self.floor_of(room).distance(shapely.Point(fixture.x_ft, fixture.y_ft)))

    # Sprinklers

    def placed(self, sprinkler: Sprinkler, sprinkler_id: str = "") -> Sprinkler:
        """Return a sprinkler of a drawn room with its place, and with what the plan shows near it."""
        spot = self._spot_of(sprinkler)
        return replace(sprinkler, id=sprinkler_id, place=spot, near=self._surroundings_of(sprinkler, spot))

    def _spot_of(self, sprinkler: Sprinkler) -> PlanSprinkler:
        """Return a sprinkler as the geometry takes it. With no coverage stated, it covers nothing."""
        entry, room = sprinkler.entry, sprinkler.room
        point = entry.x_ft or 0, entry.y_ft or 0
        width_ft, length_ft = sprinkler.coverage_ft or (0, 0)
        is_sidewall = sprinkler.orientation == "sidewall"
        facing_deg = entry.facing_deg
        if not is_sidewall:
            facing_deg = squared_to_the_walls(self.floor_of(room), point, facing_deg)
        return PlanSprinkler(self.key_of[room], *point, width_ft, length_ft, facing_deg, is_sidewall)

    def _surroundings_of(self, sprinkler: Sprinkler, spot: PlanSprinkler) -> Surroundings:
        """Return what was entered as near a sprinkler, followed by the plan's heat, fans and skylights."""
        heat = list(sprinkler.near.heat or ())
        obstacles = list(sprinkler.near.obstacles or ())
        exposure = sprinkler.near.exposure
        hanging = self.hanging_of(sprinkler.room, sprinkler.entry, sprinkler.orientation)
        for drawn in self.fixtures_near(sprinkler.room):
            fixture = drawn.fixture
            if fixture.type in HEAT_SOURCES.labels:
                heat.append(heat_at(spot, hanging, drawn, sprinkler.pointer))
                continue
            distance_ft = round(fixture_distance_ft(footprint_of(fixture), spot), 6)
            if fixture.type in OBSTRUCTIONS.labels:
                obstacles.append(Obstacle(fixture.type, distance_ft, sprinkler.pointer))
            elif fixture.type == "skylight" and distance_ft <= under_skylight_within_ft(fixture):
                exposure = "skylight"
        # Whether a concealed space is just under the roof is not on a plan.
        if exposure is None and sprinkler.room.type != "concealed_space":
            exposure = "neither"
        return Surroundings(heat, obstacles, exposure)

    def hanging_of(self, room: Room, entry: SprinklerEntry, orientation: str | None) -> Hanging:
        """Return the heights between which such a sprinkler hangs in that room."""
        deflector_in = entry.deflector_distance_in
        highest_ft = room.ceiling_ft - (deflector_in or 0) / 12
        if entry.elevation_ft is not None:
            height_ft = min(entry.elevation_ft, highest_ft)
            return Hanging(height_ft, height_ft)
        if deflector_in is None:
            _, deflector_in = usual_deflector_range_in(orientation)
        lowest_ft = room.ceiling_ft - deflector_in / 12
        if not room.ceiling.is_sloped_or_beamed:
            return Hanging(lowest_ft, highest_ft, "deflector_distance_in")
        lowest_ft -= self.ceiling_fall_ft(room)
        if room.ceiling.has_beams:
            lowest_ft -= (room.ceiling.beam_depth_in or math.inf) / 12
        return Hanging(lowest_ft, highest_ft, "elevation_ft")

    @property
    def sprinklers(self) -> list[Sprinkler]:
        """Return the sprinklers of the drawn rooms."""
        return _sprinklers_of(self.rooms)

    def sprinklers_in(self, space: Space) -> list[Sprinkler]:
        """Return the sprinklers in this space."""
        return _sprinklers_of(self.rooms_in(space))

    def sprinklers_beyond(self, room: Room) -> list[Sprinkler]:
        """Return the sprinklers of the rooms that this one is open to outside its space."""
        return _sprinklers_of(self.open_beyond(room))

    def is_in_its_room(self, sprinkler: Sprinkler) -> bool:
        """Return whether a sprinkler is inside the outline of the room that lists it, or on that outline."""
        return is_in_its_room(self.space_of[sprinkler.room], sprinkler.spot)

    def wall_distance_ft(self, sprinkler: Sprinkler) -> float:
        """Return how far a sprinkler is from the nearest wall, leaving out the one that a sidewall hangs on."""
        wall = nearest_wall(self.space_of[sprinkler.room], sprinkler.spot)
        return wall.distance_ft if wall else math.inf

    def close_pairs(self, space: Space) -> list[tuple[Sprinkler, Sprinkler, float]]:
        """Return each two sprinklers of a space that no wall parts and that may be too near, with their distance."""
        sprinklers = self.sprinklers_in(space)
        if len(sprinklers) < 2:
            return []
        within_ft = max(sprinkler.least_spacing_ft for sprinkler in sprinklers)
        pairs = pairs_in_sight(space, [sprinkler.spot for sprinkler in sprinklers], within_ft)
        return [(sprinklers[pair.first], sprinklers[pair.second], pair.distance_ft) for pair in pairs]

    def has_a_wall_behind(self, sidewall: Sprinkler) -> bool:
        """Return whether a sidewall hangs on a solid wall, and throws away from it."""
        return hangs_on_a_wall(self.space_of[sidewall.room], sidewall.spot) and not self._hangs_in_an_opening(sidewall)

    def _hangs_in_an_opening(self, sprinkler: Sprinkler) -> bool:
        """Return whether a sidewall backs onto a room outside its space that is open to it, at its own height."""
        spot = sprinkler.spot
        ahead, _ = axes_of(spot.facing_deg)
        east_ft, north_ft = ahead * _BEHIND_A_SIDEWALL_FT
        behind = shapely.LineString([(spot.x_ft, spot.y_ft), (spot.x_ft - east_ft, spot.y_ft - north_ft)])
        for other in self.open_beyond(sprinkler.room):
            is_as_high = other.ceiling_ft > sprinkler.elevation_ft - 1
            if is_as_high and self.floor_of(other).intersects(behind):
                return True
        return False

    @cached_property
    def uncovered(self) -> dict[Room, UncoveredFloor]:
        """Return, for each drawn room, the floor that no sprinkler covers."""
        found = {}
        for space in self.spaces:
            for key, floor in uncovered_floors(space, _spots_that_cover(self.sprinklers_in(space))).items():
                found[self.room_of[key]] = floor
        return found

    @cached_property
    def covered_through_an_opening(self) -> list[Room]:
        """Return the rooms that are covered only with the help of another room's sprinklers."""
        found = []
        for room, key in self.key_of.items():
            space = self.space_of[room]
            if not (space.neighbors[key] and self.uncovered[room].covered):
                continue
            own_sprays = [spray_of(space, spot) for spot in _spots_that_cover(room.sprinklers)]
            left = floor_left({key: space.floors[key]}, own_sprays)[key]
            if not UncoveredFloor(key, left.area, ()).covered:
                found.append(room)
        return found

    # Pipe

    @cached_property
    def walls(self) -> list[SharedWall]:
        """Return the walls between rooms that stand side by side, on any levels. They know `rooms` by their indexes."""
        walls = []
        for wall in shared_walls([self.floor_of(room) for room in self.rooms]):
            first, second = self.rooms[wall.first], self.rooms[wall.second]
            if max(first.floor_ft, second.floor_ft) < min(first.ceiling_ft, second.ceiling_ft):
                walls.append(wall)
        return walls

    @cached_property
    def passages(self) -> list[Passage]:
        """Return each hole in a wall, where no pipe can hide."""
        passages = []
        for wall in self.walls:
            first, second = self.rooms[wall.first], self.rooms[wall.second]
            if second in first.open_rooms:
                passages.append(Passage(wall.area, max(first.floor_ft, second.floor_ft), 0, (first, second)))
        for opening in self.openings:
            level = level_of(opening, self.levels)
            area = shapely.LineString([opening.from_ft, opening.to_ft]).buffer(THICKEST_WALL_FT, cap_style="flat")
            rooms = tuple(room for room in self.rooms if room.level is level and self.floor_of(room).intersects(area))
            lintel_in = opening.lintel_depth_in
            if lintel_in is None:
                lintel_in = 0 if opening.type == "opening" else 8
            if level and rooms:
                passages.append(Passage(area, level.elevation_ft, lintel_in, rooms))
        return passages

    @cached_property
    def cavities(self) -> Cavities:
        """Return the house in three dimensions, to say where any point lies."""
        return Cavities({room: self.floor_of(room) for room in self.rooms}, self.passages)


def _sprinklers_of(rooms: list[Room]) -> list[Sprinkler]:
    return [sprinkler for room in rooms for sprinkler in room.sprinklers]


def _spots_that_cover(sprinklers: list[Sprinkler]) -> list[PlanSprinkler]:
    return [sprinkler.spot for sprinkler in sprinklers if sprinkler.coverage_ft]


def _room_keys(rooms: list[Room]) -> dict[Room, str]:
    """Return a key for each drawn room: its name, with its number added until no other room has it."""
    names = {room.name for room in rooms}
    keys: dict[Room, str] = {}
    for room in rooms:
        if not room.is_drawn:
            continue
        key = room.name
        while key in keys.values() or (key != room.name and key in names):
            key += f" (room {room.index + 1})"
        keys[room] = key
    return keys
