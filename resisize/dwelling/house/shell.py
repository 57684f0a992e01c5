"""Read a house's drawn rooms as a building: their floors, the walls between them, and the holes in those walls."""

import math
from functools import cached_property

import numpy as np
import shapely

from resisize.core.errors import Fault
from resisize.core.input import first_faults
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.plan import Level, Opening
from resisize.dwelling.house.cavities import Cavities, Passage
from resisize.dwelling.house.drawn_openings import DrawnOpening, OpenStretch, resolve_openings
from resisize.dwelling.house.fixtures import block_of, has_size, polygon_of
from resisize.dwelling.house.geometry.directions import sides_ft
from resisize.dwelling.house.geometry.footprint import gaps_between, sqft_with_walls, unassigned_floor
from resisize.dwelling.house.geometry.holes import Hole, without_holes
from resisize.dwelling.house.geometry.outlines import (
    THICKEST_WALL_FT,
    TOUCH_FT,
    XY,
    Floats,
    Outline,
    OutlineFault,
    edges_of,
    outline_faults,
)
from resisize.dwelling.house.geometry.walls import SharedWall, shared_walls, wall_area, walls_between
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.house.stories import NEXT_FLOOR_FT
from resisize.dwelling.house.volumes import Overlap, overlaps_of, reaches, stack_stairs, stands_at


class Shell:
    """Hold a house's drawn rooms, without their sprinklers. Raises InputError where outlines cross or overlap."""

    def __init__(self, levels: list[Level], rooms: list[Room], openings: list[Opening], edition: Edition) -> None:
        self.levels = levels
        self.rooms = [room for room in rooms if room.is_drawn]
        self.key_of = _room_keys(rooms)
        """For each drawn room, the name that the geometry knows it by. No other room has it."""
        self.room_of = {key: room for room, key in self.key_of.items()}
        self.outline_of = {room: self._outline_of(room) for room in self.rooms}
        self._refuse_faulty_outlines()
        self._floors = {room: outline.floor for room, outline in self.outline_of.items()}
        self.stacked_stairs = stack_stairs(self._floors, levels)
        """The stairs that stop under another."""
        for stair in self.stacked_stairs:
            self.outline_of[stair] = self._outline_of(stair)
        self.openings: list[DrawnOpening] = []
        if openings:
            self.openings = resolve_openings(openings, levels, self._floors, self._walls_with_those_of_stairs, edition)

    def _outline_of(self, room: Room) -> Outline:
        ceiling = room.ceiling
        blocks = [block_of(fixture) for fixture in room.fixtures]
        chases = [fixture for fixture in room.fixtures if fixture.type == "chase" and has_size(fixture)]
        return Outline(
            name=self.key_of[room],
            corners_ft=tuple(room.outline_ft),
            open_to=tuple(self.key_of[other] for other in room.wholly_open_rooms if other.is_drawn),
            slope_in_12=ceiling.slope_in_12 or 0,
            ceiling_ft=room.ceiling_ft,
            stops_spray=bool(room.lintel_depth_in or ceiling.has_beams or ceiling.has_ridge_without_slope),
            has_no_lintel=room.lintel_depth_in == 0,
            ridge_ft=tuple(ceiling.ridge_ft),
            blocks=tuple(block for block in blocks if block),
            chases=tuple(polygon_of(chase) for chase in chases),
        )

    def _refuse_faulty_outlines(self) -> None:
        faults = []
        for level in self.levels:
            for fault in outline_faults([self.outline_of[room] for room in self.rooms_on(level)]):
                if not self._are_two_flights(fault):
                    room = self.room_of[fault.rooms[-1]]
                    faults.append(Fault(pointer=f"{room.pointer}/outline_ft", message=fault.message))
        if faults:
            raise first_faults(faults)

    def _are_two_flights(self, fault: OutlineFault) -> bool:
        """Return whether two outlines overlap because one stair goes down from their level, and the other goes up."""
        rooms = [self.room_of[key] for key in fault.rooms]
        return all(room.stair_to for room in rooms) and {room.goes_down for room in rooms} == {True, False}

    # Rooms

    def rooms_on(self, level: Level) -> list[Room]:
        """Return the rooms that are drawn on a level."""
        return [room for room in self.rooms if room.level is level]

    def floor_of(self, room: Room) -> shapely.Polygon:
        """Return a drawn room's floor."""
        return self._floors[room]

    def living_space_over(self, room: Room) -> list[Room]:
        """Return the rooms of the living space that are drawn over this one."""
        inside = self.floor_of(room).buffer(-TOUCH_FT)
        higher = [other for other in self.rooms if other.is_living_space and other.floor_ft > room.floor_ft]
        return [other for other in higher if self.floor_of(other).intersects(inside)]

    def is_inside_the_house(self, room: Room) -> bool:
        """Return whether heated rooms stand behind every wall of a room that is not heated itself."""
        assert room.level, "a drawn room is on a level"
        heated = [self.floor_of(other) for other in self.rooms if other.is_heated and stands_at(other, room.level)]
        with_walls = shapely.union_all(shapely.buffer(heated, THICKEST_WALL_FT, join_style="mitre"))
        return bool(with_walls.covers(self.floor_of(room).exterior))

    def sides_of(self, room: Room) -> XY:
        """Return how far a room extends along its main walls and across them, the shorter first."""
        return sides_ft(self.floor_of(room))

    def ceiling_fall_ft(self, room: Room) -> float:
        """Return the most that a room's slope could take its ceiling below its highest point."""
        if not room.ceiling.slope_in_12:
            return 0
        if room.ceiling.ridge_ft:
            return room.ceiling_ft - min(room.ceiling_at(x_ft, y_ft) for x_ft, y_ft in room.outline_ft)
        return room.ceiling.slope_in_12 / 12 * math.hypot(*self.sides_of(room))

    def ends_below_its_top(self, stair: Room) -> bool:
        """Return whether a stair's stated ceiling is below the level that it leads up to, with no room over it."""
        assert stair.stair_to, "only a stair has a top"
        is_too_low = stair.ceiling_ft <= stair.stair_to.elevation_ft + TOUCH_FT
        return is_too_low and stair not in self.stacked_stairs and not self.living_space_over(stair)

    def overlaps(self) -> list[Overlap]:
        """Return each two rooms that take the same space."""
        return overlaps_of(self._floors)

    # Levels

    def other_levels_of(self, room: Room) -> list[Level]:
        """Return the levels, other than its own, on which a stair or a tall room takes up space."""
        return [level for level in self.levels if reaches(room, level)]

    @property
    def tall_rooms(self) -> list[Room]:
        """Return the rooms of the living space, other than stairs, that rise through another floor of it."""
        living = [room for room in self.rooms if room.is_living_space]
        levels = [level for level in self.levels if any(room.level is level for room in living)]
        return [room for room in living if not room.stair_to and any(reaches(room, level) for level in levels)]

    def living_sqft(self, with_tall_rooms: bool = False) -> float:
        """Return the area of the drawn living space, with its walls. A stair counts on each floor that it reaches.

        `with_tall_rooms`, so does a room that is open to the floor above.
        """
        total_sqft = 0.0
        living = [room for room in self.rooms if room.is_living_space]
        for level in self.levels:
            rooms = [room for room in living if room.level is level]
            if rooms:
                reaching = [room for room in living if reaches(room, level)]
                rooms += [room for room in reaching if _climbs_a_story(room) or (with_tall_rooms and not room.stair_to)]
                total_sqft += sqft_with_walls([self.floor_of(room) for room in rooms])
        return total_sqft

    def gaps_on(self, level: Level) -> list[XY]:
        """Return a point in each gap between a level's rooms that could be a room, and that no other level fills.

        A gap that is among the pieces of `unassigned_on` is left out.
        """
        gaps = gaps_between([self.floor_of(room) for room in self.rooms_on(level)], self._floors_reaching(level))
        unassigned = self.unassigned_on(level)
        return [gap for gap in gaps if not shapely.intersects_xy(unassigned, *gap).any()]

    def unassigned_on(self, level: Level) -> list[shapely.Polygon]:
        """Return each piece of floor inside a level's outer walls that is in no room, and that no other level fills."""
        if not level.outer_walls_ft:
            return []
        floors = [self.floor_of(room) for room in self.rooms_on(level)] + self._floors_reaching(level)
        return unassigned_floor([shapely.Polygon(corners) for corners in level.outer_walls_ft], floors)

    def _floors_reaching(self, level: Level) -> list[shapely.Polygon]:
        """Return the floors of the stairs, tall rooms and half levels that take up space on a level."""
        others = [room for room in self.rooms if room.level is not level and room.is_living_space]
        return [self.floor_of(room) for room in others if reaches(room, level) or stands_at(room, level)]

    def rooms_nearest(self, level: Level, point_ft: XY) -> list[Room]:
        """Return a level's rooms, the nearest to a point first."""
        return sorted(self.rooms_on(level), key=lambda room: self.floor_of(room).distance(shapely.Point(point_ft)))

    def rooms_beside(self, level: Level, area: shapely.Polygon) -> list[Room]:
        """Return the rooms of a level that have no more than a wall between them and an area."""
        return [room for room in self.rooms_on(level) if self.floor_of(room).dwithin(area, THICKEST_WALL_FT)]

    # Walls

    @cached_property
    def _walls_with_those_of_stairs(self) -> list[SharedWall]:
        """Return `walls`, and those between a stair that stops under another and the rooms at its top."""

        def may_meet(first: int, second: int) -> bool:
            pair = self.rooms[first], self.rooms[second]
            return share_a_height(*pair) or any(room in self.stacked_stairs for room in pair)

        return shared_walls(list(self._floors.values()), may_meet)

    @cached_property
    def walls(self) -> list[SharedWall]:
        """Return the walls between rooms that stand side by side, on any levels. They know `rooms` by their indexes."""
        walls = []
        for wall in self._walls_with_those_of_stairs:
            if share_a_height(self.rooms[wall.first], self.rooms[wall.second]):
                walls.append(wall)
        return walls

    @property
    def drawn_stretches(self) -> list[OpenStretch]:
        """Return the stretches of every door, opening and window."""
        return [stretch for opening in self.openings for stretch in opening.stretches]

    @cached_property
    def open_walls(self) -> list[OpenStretch]:
        """Return the whole wall between each two rooms that are said to be open to each other."""
        stretches = []
        for room in self.rooms:
            for other in room.wholly_open_rooms:
                if not (other.is_drawn and room.index < other.index and share_a_height(room, other)):
                    continue
                bottom_ft = max(room.floor_ft, other.floor_ft)
                for center_line, thickness_ft in walls_between(self.floor_of(room), self.floor_of(other)):
                    stretches.append(OpenStretch((room, other), center_line, thickness_ft, bottom_ft, 0, joins=True))
        return stretches

    @property
    def joined_pairs(self) -> list[tuple[Room, Room]]:
        """Return each two rooms that a drawn opening makes into one compartment."""
        return [(stretch.rooms[0], stretch.rooms[1]) for stretch in self.drawn_stretches if stretch.joins]

    @cached_property
    def built_walls(self) -> dict[Room, Floats]:
        """Return each room's edges as its own level shows them, without its doors and openings. Windows stay in."""
        stretches = list(self.open_walls)
        for opening in self.openings:
            if opening.type != "window":
                stretches += opening.stretches
        holes: dict[Room, list[Hole]] = {room: [] for room in self.rooms}
        for stretch in stretches:
            for room in stretch.rooms:
                assert room.level, "a drawn room is on a level"
                if abs(stretch.bottom_ft - room.level_ft) < room.level.ceiling_height_ft:
                    holes[room].append(Hole(stretch.center_line, stretch.thickness_ft, {}))
        return {room: without_holes(edges_of(self.floor_of(room)), holes[room]) for room in self.rooms}

    @cached_property
    def passages(self) -> list[Passage]:
        """Return each hole in a wall, where no pipe can hide."""
        passages = []
        for stretch in [*self.open_walls, *self.drawn_stretches]:
            thickness_ft = stretch.thickness_ft
            if len(stretch.rooms) == 1:
                # Its line is the inner face of a wall that may be as thick as any.
                thickness_ft = 2 * THICKEST_WALL_FT
            area = wall_area(stretch.center_line, thickness_ft)
            passages.append(Passage(area, stretch.bottom_ft, stretch.lintel_in, stretch.rooms))
        return passages + self._open_corners()

    def _open_corners(self) -> list[Passage]:
        """Return each corner where open walls meet, and no solid one does. No post is counted on to stand there."""
        if len(self.open_walls) < 2:
            return []
        solid = []
        for wall in self.walls:
            if self.rooms[wall.second] not in self.rooms[wall.first].wholly_open_rooms:
                solid.append(wall.center_line)
        solid_walls = shapely.multilinestrings(np.reshape(solid, (-1, 2, 2)))
        ends = [shapely.Point(end) for stretch in self.open_walls for end in stretch.center_line]
        corners = []
        for first, second in shapely.STRtree(ends).query(ends, "dwithin", THICKEST_WALL_FT).T.tolist():
            stretch, other = self.open_walls[first // 2], self.open_walls[second // 2]
            if first < second and stretch is not other and stretch.bottom_ft == other.bottom_ft:
                between = shapely.MultiPoint([ends[first], ends[second]]).convex_hull
                thickness_ft = max(stretch.thickness_ft, other.thickness_ft)
                if not between.dwithin(solid_walls, thickness_ft + 2 * TOUCH_FT):
                    area = between.buffer(thickness_ft / 2 + 2 * TOUCH_FT)
                    corners.append(Passage(area, stretch.bottom_ft, 0, (*stretch.rooms, *other.rooms)))
        return corners

    @cached_property
    def cavities(self) -> Cavities:
        """Return the house in three dimensions, to say where any point lies."""
        return Cavities(self._floors, self.passages)


def share_a_height(first: Room, second: Room) -> bool:
    """Return whether two rooms could stand side by side."""
    return max(first.floor_ft, second.floor_ft) < min(first.ceiling_ft, second.ceiling_ft)


def _climbs_a_story(room: Room) -> bool:
    """Return whether a room is a stair between two floors. A half flight has its area on only one."""
    return room.stair_to is not None and abs(room.stair_to.elevation_ft - room.level_ft) >= NEXT_FLOOR_FT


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
