"""Join two rooms into one, and split one into two."""

import shapely
import shapely.ops

from resisize.core.errors import InputError
from resisize.dwelling.designer.redrawing.floors import HAIR_FT, Corners, corners_of, floor_of, pieces_of
from resisize.dwelling.house.geometry.areas import merged
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT

# Ours: a line that stops this short of a wall was meant to reach it.
_REACH_FT = 1.0
# Ours: a hole this small in a joined room is a post or a piece of wall.
_POST_SQFT = 4.0
_LEAST_ROOM_SQFT = 1.0


def joined(first: Corners, second: Corners) -> Corners:
    """Return one outline for two rooms and the wall between them. Raises InputError if they make no single room."""
    floors = [floor_of(first), floor_of(second)]
    both = shapely.union_all(floors)
    filled = merged(floors, THICKEST_WALL_FT + TOUCH_FT)
    parts = [both]
    # A stub wall in either room is filled in too, but does not touch the other room.
    for wall in pieces_of(filled.difference(both)):
        if all(wall.distance(floor) < HAIR_FT for floor in floors):
            parts.append(wall)
    pieces = pieces_of(merged(parts, 2 * HAIR_FT))
    if len(pieces) != 1:
        raise InputError.at("", "Those rooms share no wall, so they cannot be joined.")
    if any(shapely.Polygon(hole).area > _POST_SQFT for hole in pieces[0].interiors):
        raise InputError.at("", "Joined, those rooms would go all around another. Take out the wall with Opening.")
    return corners_of(shapely.Polygon(pieces[0].exterior))


def split(outline: Corners, ends: Corners) -> list[Corners]:
    """Return the pieces of a room on each side of a line, the largest first. Raises InputError if it is not cut."""
    floor = floor_of(outline)
    drawn = shapely.LineString(ends)
    pieces = []
    if drawn.length > HAIR_FT:
        step = (shapely.get_coordinates(drawn)[1] - ends[0]) * _REACH_FT / drawn.length
        pieces = pieces_of(shapely.ops.split(floor, shapely.LineString([ends[0] - step, ends[1] + step])))
    if len(pieces) < 2 or pieces[-1].area < _LEAST_ROOM_SQFT:
        raise InputError.at(
            "", "That line does not cut the room in two. Tap one wall, and then the wall across from it."
        )
    return [corners_of(piece) for piece in pieces]
