"""Make room for a stair on the two floors that it joins."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.redrawing.floors import (
    HAIR_FT,
    Corners,
    corners_of,
    floor_of,
    grown,
    pieces_of,
    without_holes,
)

# Ours: a room is the stair itself where the flight takes this share of it.
_FILLED_SHARE = 0.7
# Ours: a narrower strip beside a flight is its rail or stringer, and is no room.
_NARROWEST_ROOM_FT = 1.0


@dataclass(frozen=True)
class Stairwell:
    """Hold a stair's outline, and what is left of each room that it cuts into, by the room's index on its floor."""

    outline_ft: Corners
    lower: dict[int, list[Corners]]
    upper: dict[int, list[Corners]]


def stairwell_for(flight: Corners, lower: Sequence[Corners], upper: Sequence[Corners]) -> Stairwell:
    """Return the stair for a flight of steps, given the rooms of the floor at its foot and of the one at its head."""
    steps = floor_of(flight)
    lower_floors = [floor_of(outline) for outline in lower]
    upper_floors = [floor_of(outline) for outline in upper]
    stair = _stair_among(steps, lower_floors)
    return Stairwell(corners_of(stair), _left_of(lower_floors, stair), _left_of(upper_floors, stair))


def _stair_among(steps: shapely.Polygon, floors: list[shapely.Polygon]) -> shapely.Polygon:
    """Return the room that the steps fill, or else the steps with the narrow strips that they leave beside them."""
    strips = []
    for floor in floors:
        shared_sqft = floor.intersection(steps).area
        if shared_sqft >= _FILLED_SHARE * max(floor.area, steps.area):
            return floor
        if shared_sqft > HAIR_FT:
            left = floor.difference(steps)
            strips += pieces_of(left.difference(_wide_part(left)))
    beside = [strip for strip in strips if strip.distance(steps) < HAIR_FT]
    whole = grown(shapely.union_all([grown(part, HAIR_FT) for part in (steps, *beside)]), -HAIR_FT)
    return shapely.Polygon(pieces_of(whole)[0].exterior)


def _wide_part(shape: BaseGeometry) -> BaseGeometry:
    half_ft = _NARROWEST_ROOM_FT / 2
    return grown(grown(shape, -half_ft), half_ft).intersection(shape)


def _left_of(floors: list[shapely.Polygon], stair: shapely.Polygon) -> dict[int, list[Corners]]:
    left = {}
    for index, floor in enumerate(floors):
        if floor.intersection(stair).area > HAIR_FT:
            pieces = without_holes(_wide_part(floor.difference(stair)))
            left[index] = [corners_of(piece) for piece in pieces]
    return left
