"""Hold a room's outline, and find what can be wrong with the outlines of a level."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.core.figures import position
from resisize.core.sentences import say
from resisize.dwelling.house.geometry.slopes import fall_ft, ridge_direction_deg

XY = tuple[float, float]
Floats = NDArray[np.float64]
# Edges this near are one line, rounded twice. The thinnest real wall is several times as thick, and stays a wall.
TOUCH_FT = 0.05
THICKEST_WALL_FT = 1.25
"""Ours: rooms this near each other have only a wall between them."""
# A ridge within this angle of a sprinkler's axis runs along it.
_ALONG_A_RIDGE_DEG = 1.0
# Floor that a chase cuts off is a room's own only if there is more of it than this.
_POCKET_SQFT = 1.0


@dataclass(frozen=True)
class Block:
    """Hold a beam, soffit or cabinet, which may stop spray. A depth that is not known is infinite."""

    footprint: shapely.Polygon
    depth_in: float
    is_beam: bool = False


@dataclass(frozen=True)
class Outline:
    """Hold a room on the plan. `open_to` holds both ways, so either room may state it."""

    name: str
    corners_ft: tuple[XY, ...]
    open_to: tuple[str, ...] = ()
    slope_in_12: float = 0.0
    ceiling_ft: float = 0.0
    stops_spray: bool = False
    """True where a lintel or a beam hangs below the ceiling, so that no spray is counted through the openings."""
    has_no_lintel: bool = False
    """True where the room says so itself."""
    ridge_ft: tuple[XY, ...] = ()
    blocks: tuple[Block, ...] = ()
    chases: tuple[shapely.Polygon, ...] = ()

    @cached_property
    def floor(self) -> shapely.Polygon:
        """Return the floor, counterclockwise and with no corner repeated. Each edge then has the room on its left."""
        polygon = shapely.remove_repeated_points(shapely.Polygon(self.corners_ft))
        return shapely.orient_polygons(polygon)

    @cached_property
    def floor_without_chases(self) -> shapely.Polygon:
        """Return the floor that is left to cover. A chase that `takes_too_much` is left in."""
        floor = self.floor
        for chase in self.chases:
            parts = _parts_left(floor, chase)
            if len(parts) == 1:
                floor = shapely.orient_polygons(shapely.remove_repeated_points(parts[0], 1e-6))
        return floor

    def takes_too_much(self, chase: shapely.Polygon) -> bool:
        """Return whether one of its chases would fill the room, or cut it in two."""
        return len(_parts_left(self.floor_without_chases, chase)) != 1

    @property
    def plan_per_ceiling_ft(self) -> float:
        """Return the length on the plan of a foot of ceiling, measured straight up the slope."""
        return 12 / math.hypot(12, self.slope_in_12)

    def plan_share(self, direction_deg: float) -> float:
        """Return the share of a sprinkler's listed reach that it has on the plan, along an axis in this direction.

        Reach is measured along the ceiling, so it is whole only along a ridge. Any other axis may run up the slope.
        """
        if self.ridge_ft:
            turn_deg = math.remainder(direction_deg - ridge_direction_deg(self.ridge_ft), 180)
            if abs(turn_deg) <= _ALONG_A_RIDGE_DEG:
                return 1.0
        return self.plan_per_ceiling_ft

    def ceiling_at(self, x_ft: float, y_ft: float) -> float:
        """Return the height of its ceiling at a point, or where it would be if it ran on that far."""
        return self.ceiling_ft - fall_ft(self.ridge_ft, self.slope_in_12, x_ft, y_ft)


def _parts_left(floor: shapely.Polygon, chase: shapely.Polygon) -> list[shapely.Polygon]:
    return [part for part in shapely.get_parts(floor.difference(chase)) if part.area > _POCKET_SQFT]


@dataclass(frozen=True)
class OutlineFault:
    kind: Literal["same_name", "degenerate", "crossing", "overlapping"]
    rooms: tuple[str, ...]
    point_ft: XY
    message: str


def outline_faults(level: Sequence[Outline]) -> list[OutlineFault]:
    """Return what keeps a level's outlines from being judged. The rest of this package takes outlines with no fault."""
    faults = list(_same_names(level))
    well_shaped = []
    for room in level:
        fault = _shape_fault(room)
        if fault is None:
            well_shaped.append(room)
        else:
            faults.append(fault)
    faults.extend(_overlaps(well_shaped))
    return faults


def edges_of(floor: shapely.Polygon) -> Floats:
    """Return a floor's edges in order, indexed by edge, end and coordinate."""
    corners = shapely.get_coordinates(floor.exterior)
    return np.stack([corners[:-1], corners[1:]], axis=1)


def all_edges_of(area: BaseGeometry) -> Floats:
    """Return the edges of every part of an area, and of its holes. Each has the area on its left."""
    edges = [np.empty((0, 2, 2))]
    for ring in shapely.get_rings(shapely.get_parts(shapely.orient_polygons(area))):
        corners = shapely.get_coordinates(ring)
        edges.append(np.stack([corners[:-1], corners[1:]], axis=1))
    return np.concatenate(edges)


def point_in(area: BaseGeometry) -> XY:
    """Return a point well inside an area, to name it by."""
    center = shapely.centroid(area)
    # Unless the area is convex, its centroid may lie outside it, or in a hairline part of it.
    if area.area < 0.999 * shapely.convex_hull(area).area:
        # shapely gives the largest circle that fits as a line from its center to its rim.
        radius = shapely.maximum_inscribed_circle([area], TOUCH_FT / 5)
        center = shapely.get_point(radius, 0)[0]
    if not shapely.contains(area, center):
        center = shapely.point_on_surface(area)
    return center.x, center.y


def _first_corner(room: Outline) -> XY:
    if not room.corners_ft:
        return 0.0, 0.0
    return room.corners_ft[0]


def _same_names(level: Sequence[Outline]) -> Iterator[OutlineFault]:
    """Yield one fault for each name that two or more rooms have."""
    seen: Counter[str] = Counter()
    for room in level:
        seen[room.name] += 1
        if seen[room.name] == 2:
            point = _first_corner(room)
            message = "A second room, at " + position(*point) + f", is named {room.name}. Give each room its own name."
            yield OutlineFault("same_name", (room.name,), point, message)


def _shape_fault(room: Outline) -> OutlineFault | None:
    """Return the fault of an outline that encloses no floor or crosses itself."""
    if len(set(room.corners_ft)) < 3:
        return _no_floor_fault(room)
    floor = shapely.Polygon(room.corners_ft)
    # Corners that are all in one line make an invalid polygon too, so this comes before the test for a crossing.
    if _is_sliver(floor.convex_hull):
        return _no_floor_fault(room)
    if not floor.is_valid:
        return _crossing_fault(room, floor)
    if _is_sliver(floor):
        return _no_floor_fault(room)
    return None


def _crossing_fault(room: Outline, floor: shapely.Polygon) -> OutlineFault:
    point = _first_corner(room)
    # shapely ends its reason with the place, as in "Self-intersection[3 4.5]".
    place = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(floor))
    if place:
        point = float(place[1]), float(place[2])
    message = say(
        "The outline of {room} crosses or touches itself at {place}. List the corners in order around the room.",
        room=room.name,
        place=position(*point),
    )
    return OutlineFault("crossing", (room.name,), point, message)


def _no_floor_fault(room: Outline) -> OutlineFault:
    point = _first_corner(room)
    message = say(
        "The outline of {room}, at {place}, encloses no floor. Give at least three corners that are not in one line.",
        room=room.name,
        place=position(*point),
    )
    return OutlineFault("degenerate", (room.name,), point, message)


def _is_sliver(area: BaseGeometry) -> bool:
    """Return whether an area is nowhere wider than two edges that touch."""
    # A strip has half of its perimeter times its width. Most areas are larger, and are spared the slower test.
    if area.area > area.length * TOUCH_FT / 2:
        return False
    return area.buffer(-TOUCH_FT / 2).is_empty


def _overlaps(rooms: Sequence[Outline]) -> Iterator[OutlineFault]:
    """Yield a fault for each two rooms that share more than a sliver of floor."""
    floors = np.array([room.floor for room in rooms], dtype=object)
    touching_pairs = shapely.STRtree(floors).query(floors, "intersects")
    for first, second in sorted(touching_pairs.T.tolist()):
        if first >= second:
            continue
        shared = shapely.intersection(floors[first], floors[second])
        if not _is_sliver(shared):
            names = rooms[first].name, rooms[second].name
            point = point_in(shapely.buffer(shared, -TOUCH_FT / 2))
            message = f"{names[0]} and {names[1]} overlap at " + position(*point) + ". Move a corner of one of them."
            yield OutlineFault("overlapping", names, point, message)
