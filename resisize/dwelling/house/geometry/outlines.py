"""Room outlines, and what can be wrong with them."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.core.figures import figure

XY = tuple[float, float]
Floats = NDArray[np.float64]
# Edges this near are one line, rounded twice. The thinnest real wall is several times as thick, and stays a wall.
TOUCH_FT = 0.05
THICKEST_WALL_FT = 1.25
"""Ours: rooms this near each other have only a wall between them."""


@dataclass(frozen=True)
class Outline:
    """A room on the plan. `open_to` holds both ways, so either room may state it."""

    name: str
    corners_ft: tuple[XY, ...]
    open_to: tuple[str, ...] = ()
    slope_in_12: float = 0.0
    ceiling_ft: float = 0.0
    stops_spray: bool = False
    """True where a lintel or a beam hangs below the ceiling, so that no spray is counted through the openings."""

    @property
    def floor(self) -> shapely.Polygon:
        """The floor, counterclockwise and with no corner repeated."""
        return shapely.orient_polygons(shapely.remove_repeated_points(shapely.Polygon(self.corners_ft)))

    @property
    def plan_per_ceiling_ft(self) -> float:
        """The length on the plan of a foot of ceiling, straight up the slope."""
        return 12 / math.hypot(12, self.slope_in_12)


@dataclass(frozen=True)
class OutlineFault:
    kind: Literal["same_name", "degenerate", "crossing", "overlapping"]
    rooms: tuple[str, ...]
    point_ft: XY
    message: str


def outline_faults(level: Sequence[Outline]) -> list[OutlineFault]:
    """What keeps one level's outlines from being judged. The rest of this package takes outlines that have none."""
    faults = list(_same_names(level))
    simple = []
    for room in level:
        if fault := _shape_fault(room):
            faults.append(fault)
        else:
            simple.append(room)
    return faults + list(_overlaps(simple))


def edges_of(floor: shapely.Polygon) -> Floats:
    """A floor's edges in order, indexed by edge, end and coordinate."""
    corners = shapely.get_coordinates(floor.exterior)
    return np.stack([corners[:-1], corners[1:]], axis=1)


def point_in(area: BaseGeometry) -> XY:
    """A point well inside an area, to name it by."""
    center = shapely.centroid(area)
    # Unless the area is convex, its centroid may lie outside it, or in a hairline part of it.
    if area.area < 0.999 * shapely.convex_hull(area).area:
        center = shapely.get_point(shapely.maximum_inscribed_circle([area], TOUCH_FT / 5), 0)[0]
    point = center if shapely.contains(area, center) else shapely.point_on_surface(area)
    return point.x, point.y


def place_name(point_ft: XY) -> str:
    """A position, for a sentence."""
    x_ft, y_ft = (figure(round(value, 1) + 0.0) for value in point_ft)
    return f"x = {x_ft} ft, y = {y_ft} ft"


def _first_corner(room: Outline) -> XY:
    return room.corners_ft[0] if room.corners_ft else (0.0, 0.0)


def _same_names(level: Sequence[Outline]) -> Iterator[OutlineFault]:
    seen: Counter[str] = Counter()
    for room in level:
        seen[room.name] += 1
        if seen[room.name] == 2:
            point = _first_corner(room)
            message = f"A second room, at {place_name(point)}, is named {room.name}. Give each room its own name."
            yield OutlineFault("same_name", (room.name,), point, message)


def _shape_fault(room: Outline) -> OutlineFault | None:
    floor = shapely.Polygon(room.corners_ft if len(set(room.corners_ft)) >= 3 else None)
    if not _is_sliver(floor.convex_hull):
        if not floor.is_valid:
            point = _crossing_point(floor) or _first_corner(room)
            message = (
                f"The outline of {room.name} crosses or touches itself at {place_name(point)}. "
                "List the corners in order around the room."
            )
            return OutlineFault("crossing", (room.name,), point, message)
        if not _is_sliver(floor):
            return None
    point = _first_corner(room)
    message = (
        f"The outline of {room.name}, at {place_name(point)}, encloses no floor. "
        "Give at least three corners that are not in one line."
    )
    return OutlineFault("degenerate", (room.name,), point, message)


def _crossing_point(floor: shapely.Polygon) -> XY | None:
    found = re.search(r"\[(\S+) (\S+)\]", shapely.is_valid_reason(floor))
    return (float(found[1]), float(found[2])) if found else None


def _is_sliver(area: BaseGeometry) -> bool:
    """Whether an area is nowhere wider than two edges that touch. Most are too large to need the second test."""
    return area.area <= area.length * TOUCH_FT / 2 and area.buffer(-TOUCH_FT / 2).is_empty


def _overlaps(rooms: Sequence[Outline]) -> Iterator[OutlineFault]:
    floors = np.array([room.floor for room in rooms], dtype=object)
    pairs = shapely.STRtree(floors).query(floors, "intersects")
    for first, second in sorted(pairs.T.tolist()):
        if first >= second:
            continue
        shared = shapely.intersection(floors[first], floors[second])
        if not _is_sliver(shared):
            names = rooms[first].name, rooms[second].name
            point = point_in(shapely.buffer(shared, -TOUCH_FT / 2))
            message = f"{names[0]} and {names[1]} overlap at {place_name(point)}. Move a corner of one of them."
            yield OutlineFault("overlapping", names, point, message)
