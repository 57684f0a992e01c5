"""Read a house's drawn rooms as geometry: their spaces, their sprinklers' places, and what is near each."""

import math
from dataclasses import replace
from functools import cached_property

import shapely

from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.plan import Level, Opening
from resisize.dwelling.document.room import HEAT_SOURCES, OBSTRUCTIONS, Fixture
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.fixtures import (
    DrawnFixture,
    Hanging,
    farthest_reach_ft,
    footprint_of,
    heat_at,
    polygon_of,
    under_skylight_within_ft,
)
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, UncoveredFloor, is_in_its_room
from resisize.dwelling.house.geometry.directions import squared_to_the_walls
from resisize.dwelling.house.geometry.distances import (
    backs_onto_its_outline,
    fixture_distance_ft,
    hangs_on_a_wall,
    nearest_wall,
    pairs_in_sight,
)
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, Outline, point_in
from resisize.dwelling.house.geometry.spaces import Space, open_but_apart, spaces_of
from resisize.dwelling.house.heights import hanging_of
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.shell import Shell, share_a_height
from resisize.dwelling.house.sprays import Sprays
from resisize.dwelling.house.surroundings import Obstacle, Surroundings

# Ours: a fan or light that is drawn this near the middle of its room is the one that the room is said to have there.
_IN_THE_MIDDLE_FT = 1.0


class Plan(Shell):
    """Hold the drawn rooms with their sprinklers. Raises InputError where outlines cross or overlap."""

    def __init__(self, levels: list[Level], rooms: list[Room], openings: list[Opening], edition: Edition) -> None:
        super().__init__(levels, rooms, openings, edition)
        self._reach_ft = farthest_reach_ft(edition)
        self._layers = self._layers_of_outlines()
        layer_of = {outline.name: index for index, layer in enumerate(self._layers) for outline in layer}
        holes = [stretch.hole(self.key_of) for stretch in self.drawn_stretches]
        if len(self._layers) > 1:
            # Within a layer, the outlines say which whole walls are open.
            for stretch in self.open_walls:
                if len({layer_of[self.key_of[room]] for room in stretch.rooms}) > 1:
                    holes.append(stretch.hole(self.key_of))
        self.spaces: list[Space] = []
        for outlines in self._layers:
            self.spaces += spaces_of(outlines, holes)
        self.space_of: dict[Room, Space] = {}
        for space in self.spaces:
            self.space_of.update(dict.fromkeys(self.rooms_in(space), space))

    def _layers_of_outlines(self) -> list[list[Outline]]:
        """Return the outlines of each level. A stair that goes down under another is in a layer by itself."""
        apart = [stair for stair in self.stacked_stairs if stair.goes_down]
        layers = []
        for level in self.levels:
            layers.append([self.outline_of[room] for room in self.rooms_on(level) if room not in apart])
        return layers + [[self.outline_of[stair]] for stair in apart]

    # Rooms

    def rooms_in(self, space: Space) -> list[Room]:
        """Return the rooms of a space."""
        return [self.room_of[key] for key in space.rooms]

    def open_beyond(self, room: Room) -> list[Room]:
        """Return the rooms outside a room's space that it is open to and stands beside.

        A sunken room or a loft is on another level. No spray is counted between such rooms, and no wall either.
        """
        beyond = []
        for other in room.open_rooms:
            if not other.is_drawn or self.space_of[other] is self.space_of[room]:
                continue
            if share_a_height(room, other):
                beyond.append(other)
        return beyond

    def open_but_apart(self) -> list[tuple[Room, Room]]:
        """Return the rooms of a level that are said to be open to each other, and share no wall."""
        pairs = []
        for outlines in self._layers:
            for first, second in open_but_apart(outlines):
                pairs.append((self.room_of[first], self.room_of[second]))
        return pairs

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

    def fixtures_near(self, room: Room) -> list[DrawnFixture]:
        """Return the fixtures of a room and of all that are open to it. No wall between is counted on."""
        near = {*self.rooms_in(self.space_of[room]), *self.open_beyond(room)}
        return [drawn for other in sorted(near, key=lambda other: other.index) for drawn in self._fixtures[other]]

    @cached_property
    def _fixtures(self) -> dict[Room, list[DrawnFixture]]:
        by_room: dict[Room, list[DrawnFixture]] = {room: [] for room in self.rooms}
        for room in self.rooms:
            for index, fixture in enumerate(self.fixtures_of(room)):
                by_room[room].append(DrawnFixture(fixture, f"{room.pointer}/fixtures/{index}", room.level_ft))
        return by_room

    def feet_outside(self, fixture: Fixture, room: Room) -> float:
        """Return how far a fixture's center is outside the room that lists it."""
        return float(self.floor_of(room).distance(shapely.Point(fixture.x_ft, fixture.y_ft)))

    def takes_too_much(self, chase: Fixture, room: Room) -> bool:
        """Return whether a chase would fill its room, or cut it in two."""
        return self.outline_of[room].takes_too_much(polygon_of(chase))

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
        drop_in, _ = sprinkler.drop_range_in
        rows = sprinkler.listing.obstruction_rows if sprinkler.listing else []
        allowances = tuple((row.distance_ft, row.below_deflector_in) for row in rows)
        key = self.key_of[room]
        return PlanSprinkler(key, *point, width_ft, length_ft, facing_deg, is_sidewall, drop_in, allowances)

    def _surroundings_of(self, sprinkler: Sprinkler, spot: PlanSprinkler) -> Surroundings:
        """Return what was entered as near a sprinkler, followed by the plan's heat, fans and skylights."""
        heat = list(sprinkler.near.heat or ())
        obstacles = list(sprinkler.near.obstacles or ())
        exposure = sprinkler.near.exposure
        hanging = self.hanging_of(sprinkler.room, sprinkler.entry, sprinkler.orientation)
        for drawn in self.fixtures_near(sprinkler.room):
            fixture = drawn.fixture
            if math.dist((fixture.x_ft, fixture.y_ft), (spot.x_ft, spot.y_ft)) > drawn.radius_ft + self._reach_ft:
                continue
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
        return hanging_of(room, entry, orientation, self.ceiling_fall_ft(room))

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

    def is_in_a_chase(self, sprinkler: Sprinkler) -> bool:
        """Return whether a sprinkler is in a part of its room's outline that a chase takes."""
        point = shapely.Point(sprinkler.spot.x_ft, sprinkler.spot.y_ft)
        return self.floor_of(sprinkler.room).distance(point) <= TOUCH_FT and not self.is_in_its_room(sprinkler)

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
        return hangs_on_a_wall(self.space_of[sidewall.room], sidewall.spot)

    def hangs_in_a_hole(self, sidewall: Sprinkler) -> bool:
        """Return whether a sidewall is in a door, an opening or a window, or on a lintel too shallow to hold it."""
        is_on_the_outline = backs_onto_its_outline(self.space_of[sidewall.room], sidewall.spot)
        return is_on_the_outline and not self.has_a_wall_behind(sidewall)

    @cached_property
    def sprays(self) -> Sprays:
        """Return what the sprinklers cover."""
        return Sprays(self.space_of, self.key_of)

    @property
    def uncovered(self) -> dict[Room, UncoveredFloor]:
        """Return, for each drawn room, the floor that no sprinkler covers."""
        return self.sprays.uncovered

    @cached_property
    def covered_through_an_opening(self) -> list[Room]:
        """Return the rooms that are covered only with the help of another room's sprinklers."""
        return [room for room in self.sprays.helpers if self.uncovered[room].covered]


def _sprinklers_of(rooms: list[Room]) -> list[Sprinkler]:
    return [sprinkler for room in rooms for sprinkler in room.sprinklers]
