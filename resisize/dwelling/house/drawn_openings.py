"""Resolve each door, opening and window to its wall, and to the rooms on its two sides."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.plan import Level, Opening, level_of
from resisize.dwelling.house.geometry.holes import OFF_THE_WALL_FT, Hole, stretches_along, without_holes
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, XY, Floats, edges_of
from resisize.dwelling.house.geometry.slopes import with_ridge_crossings
from resisize.dwelling.house.geometry.vectors import length_of
from resisize.dwelling.house.geometry.walls import SharedWall
from resisize.dwelling.house.openings import is_open_air
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.house.volumes import reaches, stands_at


@dataclass(frozen=True, eq=False)
class OpenStretch:
    """Hold a straight stretch of wall that is open between two rooms, or between one and the outdoors."""

    rooms: tuple[Room, ...]
    center_line: Floats
    """Along the middle of the wall, or along the room's edge where no room is beyond."""
    thickness_ft: float
    bottom_ft: float
    lintel_in: float
    """The least that it could be. It hangs from the lower ceiling."""
    joins: bool = False
    has_lintel: bool = True

    @property
    def rooms_below(self) -> list[Room]:
        """Return those of its rooms that stop below it, as a stair under another does."""
        return [room for room in self.rooms if room.ceiling_ft <= self.bottom_ft + TOUCH_FT]

    def hole(self, key_of: Mapping[Room, str]) -> Hole:
        """Return it as the geometry takes it."""
        headers_in = {key_of[room]: self.lintel_in + self._step_ft(room) * 12 for room in self.rooms}
        return Hole(self.center_line, self.thickness_ft, headers_in, self.joins, self.has_lintel)

    def _step_ft(self, room: Room) -> float:
        """Return the least that a room's ceiling is above the other's, along the stretch."""
        if not room.ceiling.has_known_shape:
            return 0
        steps_ft = [0.0]
        for other in self.rooms:
            points = with_ridge_crossings(other.ceiling.ridge_ft, self.center_line.tolist())
            steps_ft.append(min(room.ceiling_at(*point) - other.ceiling_at(*point) for point in points))
        return max(steps_ft)


@dataclass(frozen=True, eq=False)
class DrawnOpening:
    """Hold a door, an opening or a window. It has a stretch for each room beyond it, and none if it is on no wall."""

    pointer: str
    type: str
    level: Level | None
    middle_ft: XY
    lintel_depth_in: float | None
    """As it was entered."""
    stretches: list[OpenStretch]


def resolve_openings(
    entries: Sequence[Opening],
    levels: list[Level],
    floors: Mapping[Room, shapely.Polygon],
    walls: Sequence[SharedWall],
    edition: Edition,
) -> list[DrawnOpening]:
    """Return each of the document's openings. `walls` know the rooms by their indexes in `floors`."""
    walls_by_level: dict[str, _LevelWalls] = {}
    openings = []
    for index, entry in enumerate(entries):
        level = level_of(entry, levels)
        stretches = []
        if level:
            if level.name not in walls_by_level:
                walls_by_level[level.name] = _LevelWalls(level, floors, walls, edition)
            stretches = walls_by_level[level.name].stretches_of(entry)
        x_ft, y_ft = np.mean([entry.from_ft, entry.to_ft], axis=0).tolist()
        pointer = f"/openings/{index}"
        openings.append(DrawnOpening(pointer, entry.type, level, (x_ft, y_ft), entry.lintel_depth_in, stretches))
    return _without_stairs_behind_doors(openings)


def _without_stairs_behind_doors(openings: list[DrawnOpening]) -> list[DrawnOpening]:
    """Return the openings, with none that leads into a lower flight which has a door at its top.

    Two stacked flights have the same walls, so nothing else says which of them an opening is for.
    """
    behind_doors: set[Room] = set()
    for opening in openings:
        if opening.type == "door":
            behind_doors.update(room for stretch in opening.stretches for room in stretch.rooms_below)
    kept = []
    for opening in openings:
        others = [stretch for stretch in opening.stretches if behind_doors.isdisjoint(stretch.rooms_below)]
        if opening.type != "door" and others:
            opening = replace(opening, stretches=others)
        kept.append(opening)
    return kept


class _LevelWalls:
    """Hold the walls that an opening on one level may be in."""

    def __init__(
        self, level: Level, floors: Mapping[Room, shapely.Polygon], walls: Sequence[SharedWall], edition: Edition
    ) -> None:
        self._level = level
        self._deep_lintel_in = edition.limits.lintel_in
        rooms = list(floors)
        beside = {room for room in rooms if stands_at(room, level) or room.stair_to is level}
        # Two rooms of a half level have openings of their own.
        own = [room for room in rooms if room in beside and self._has_its_floor(room)]
        self._shared = []
        for wall in walls:
            pair = rooms[wall.first], rooms[wall.second]
            if beside.issuperset(pair) and any(room in own for room in pair):
                self._shared.append((pair, wall))
        self._center_lines = np.array([wall.center_line for _, wall in self._shared]).reshape(-1, 2, 2)
        self._within_ft = np.array([wall.thickness_ft / 2 + OFF_THE_WALL_FT for _, wall in self._shared])
        holes: dict[Room, list[Hole]] = {room: [] for room in beside}
        for pair, wall in self._shared:
            for room in pair:
                holes[room].append(Hole(wall.center_line, wall.thickness_ft, {}))
        outer = [(room, edge) for room in own for edge in without_holes(edges_of(floors[room]), holes[room])]
        self._outer_rooms = [room for room, _ in outer]
        self._outer_edges = np.array([edge for _, edge in outer]).reshape(-1, 2, 2)

    def _has_its_floor(self, room: Room) -> bool:
        return room.level is self._level or room.stair_to is self._level or reaches(room, self._level)

    def stretches_of(self, entry: Opening) -> list[OpenStretch]:
        """Return the stretches of an opening: those between two rooms, and then any that have no room beyond."""
        segment = np.array([[entry.from_ft, entry.to_ft]], dtype=float)
        stretches = []
        for index, line in stretches_along(self._center_lines, segment, self._within_ft, self._within_ft):
            pair, wall = self._shared[index]
            stretches.append(self._stretch(entry, pair, line, wall.thickness_ft))
        # Beside a stretch between two rooms, a short piece is only the end of a cross wall.
        shortest_ft = THICKEST_WALL_FT if stretches else TOUCH_FT
        for index, line in stretches_along(self._outer_edges, segment, OFF_THE_WALL_FT, THICKEST_WALL_FT):
            if length_of(line[1] - line[0]) > shortest_ft:
                stretches.append(self._stretch(entry, (self._outer_rooms[index],), line, 0))
        return stretches

    def _stretch(self, entry: Opening, rooms: tuple[Room, ...], line: Floats, thickness_ft: float) -> OpenStretch:
        lintel_in = entry.lintel_depth_in
        if lintel_in is None:
            lintel_in = self._deep_lintel_in if entry.type == "door" else 0
        is_indoors = len(rooms) == 2 and not any(is_open_air(room) for room in rooms)
        joins = is_indoors and entry.type != "window" and lintel_in < self._deep_lintel_in
        has_lintel = entry.lintel_depth_in != 0 or entry.type == "window"
        return OpenStretch(rooms, line, thickness_ft, self._level.elevation_ft, lintel_in, joins, has_lintel)
