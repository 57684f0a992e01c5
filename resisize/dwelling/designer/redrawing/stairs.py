"""Make room for a stair on the two floors that it joins."""

from collections.abc import Sequence
from dataclasses import dataclass

import shapely

from resisize.dwelling.designer.redrawing.floors import (
    HAIR_FT,
    Corners,
    corners_of,
    floor_of,
    pieces_of,
    without_holes,
)
from resisize.dwelling.house.geometry.areas import merged, without_slivers

# Ours: a flight that takes this share of a room fills it, and one that has this share in a room is in it.
_MOST_SHARE = 0.7
# Ours: a narrower strip beside a flight is its rail or stringer, and is no room.
_NARROWEST_ROOM_FT = 1.0
# Ours: the two floors' drawings of one wall may differ by this much.
_SLIVER_FT = 0.2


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
    """Return the room that the steps fill, or else the steps with the narrow strips that they leave beside them.

    Steps that are mostly in one room stop at its walls.
    """
    for floor in floors:
        within = pieces_of(floor.intersection(steps))
        if within and within[0].area >= _MOST_SHARE * max(floor.area, steps.area):
            return floor
        if within and within[0].area >= _MOST_SHARE * steps.area:
            steps = within[0]
    parts = [steps]
    for floor in floors:
        if floor.intersection(steps).area > HAIR_FT:
            left = floor.difference(steps)
            strips = pieces_of(left.difference(without_slivers(left, _NARROWEST_ROOM_FT)))
            parts += [strip for strip in strips if strip.distance(steps) < HAIR_FT]
    return shapely.Polygon(pieces_of(merged(parts, 2 * HAIR_FT))[0].exterior)


def _left_of(floors: list[shapely.Polygon], stair: shapely.Polygon) -> dict[int, list[Corners]]:
    """Return the pieces left of each floor that the stair cuts. One that is narrow all over is part of the well."""
    left = {}
    for index, floor in enumerate(floors):
        if floor.intersection(stair).area > HAIR_FT:
            pieces = without_holes(without_slivers(floor.difference(stair), _SLIVER_FT))
            left[index] = [corners_of(piece) for piece in pieces if without_slivers(piece, _NARROWEST_ROOM_FT).area]
    return left
