"""Treat drawn rooms as volumes: find the levels that each reaches, and the rooms that share any space."""

from collections.abc import Mapping
from dataclasses import replace
from typing import NamedTuple

import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.document.plan import Level
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, XY, point_in
from resisize.dwelling.house.geometry.slopes import with_ridge_crossings
from resisize.dwelling.house.rooms import Room

Floors = Mapping[Room, shapely.Polygon]
# Ours: a room stands at a level if it shares more than this of that level's height.
_SHARED_HEIGHT_FT = 1.0


class Overlap(NamedTuple):
    """Hold two rooms that take the same space, and a point of the plan where they do."""

    lower: Room
    upper: Room
    point_ft: XY


def stack_stairs(floors: Floors, levels: list[Level]) -> list[Room]:
    """Stop each stair that is mostly under the next flight at the ceiling of its lower level. Return those stairs."""
    stairs = [room for room in floors if room.stair_to]
    stacked = []
    for lower in stairs:
        bottom, top = _ends_of(lower)
        next_flights = [floors[upper] for upper in stairs if upper.floor_ft == top.elevation_ft > lower.floor_ft]
        if shapely.union_all(next_flights).intersection(floors[lower]).area <= floors[lower].area / 2:
            continue
        stacked.append(lower)
        if lower.ceiling_ft > top.elevation_ft:
            ceiling_ft = min(bottom.elevation_ft + bottom.ceiling_height_ft, top.elevation_ft)
            lower.ceiling = replace(
                lower.ceiling,
                height_ft=round(ceiling_ft - lower.floor_ft, 6),
                top_ft=round(ceiling_ft, 6),
                height_pointer=f"/levels/{levels.index(bottom)}/ceiling_height_ft",
            )
    return stacked


def _ends_of(stair: Room) -> tuple[Level, Level]:
    """Return the lower level of a stair, and the upper."""
    assert stair.level and stair.stair_to, "a stair joins two levels"
    bottom, top = sorted((stair.level, stair.stair_to), key=lambda level: level.elevation_ft)
    return bottom, top


def reaches(room: Room, level: Level) -> bool:
    """Return whether a stair or a tall room takes up space on a level other than its own."""
    assert room.level, "a drawn room is on a level"
    if level is room.level or not room.floor_ft <= level.elevation_ft < room.ceiling_ft - TOUCH_FT:
        return False
    if room.stair_to:
        return True
    # A room of the usual height only stands beside a half level.
    return level.elevation_ft >= room.level_ft + room.level.ceiling_height_ft - TOUCH_FT


def stands_at(room: Room, level: Level) -> bool:
    """Return whether a room is drawn on a level, or shares its height as a stair or a half level does."""
    if room.level is level:
        return True
    top_ft = min(room.ceiling_ft, level.elevation_ft + level.ceiling_height_ft)
    return top_ft - max(room.floor_ft, level.elevation_ft) > _SHARED_HEIGHT_FT


def highest_over_ft(room: Room, area: BaseGeometry) -> float:
    """Return the greatest height of a room's ceiling over an area of the plan."""
    points = []
    for ring in shapely.get_rings(shapely.get_parts(area)):
        points += with_ridge_crossings(room.ceiling.ridge_ft, shapely.get_coordinates(ring).tolist())
    return max(room.ceiling_at(x_ft, y_ft) for x_ft, y_ft in points)


def overlaps_of(floors: Floors) -> list[Overlap]:
    """Return each two rooms that take the same space. An attic that nobody lives in is only what the others leave."""
    rooms = [room for room in floors if not room.is_unoccupied_attic]
    rooms.sort(key=lambda room: room.floor_ft)
    if not rooms:
        return []
    polygons = [floors[room] for room in rooms]
    overlaps = []
    for first, second in sorted(shapely.STRtree(polygons).query(polygons, "intersects").T.tolist()):
        lower, upper = rooms[first], rooms[second]
        if first >= second or lower.ceiling_ft <= upper.floor_ft + TOUCH_FT:
            continue
        shared = floors[lower].intersection(floors[upper]).buffer(-TOUCH_FT, join_style="mitre")
        if not shared.is_empty and highest_over_ft(lower, shared) > upper.floor_ft + TOUCH_FT:
            overlaps.append(Overlap(lower, upper, point_in(shared)))
    return overlaps
