"""Find the floor that a level's rooms make together with their walls, and the gaps that they leave."""

from collections.abc import Sequence

import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.areas import polygons_of, without_slivers
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, XY, point_in

# All are ours. A floor area is measured to the middle of an outer wall or beyond it, and few are under 6 in. thick.
_HALF_A_WALL_FT = 0.25
# A gap could be a room that needs a sprinkler if it is this wide, and rooms stand no farther apart on its two sides.
# Between them, these leave out the inside corner of an L-shaped house.
_NARROWEST_GAP_FT = 3.5
_WIDEST_GAP_FT = 18
# Inside known outer walls, whatever is wider than the thickest wall and as large as a linen closet is floor.
_NARROWEST_FLOOR_FT = 1.5
_LEAST_FLOOR_SQFT = 4


def _closed(area: BaseGeometry, across_ft: float) -> BaseGeometry:
    """Return the area with every gap filled that a circle this wide cannot enter."""
    # Growing the area joins the two sides of a narrow gap, and they stay joined when it shrinks back.
    grown = area.buffer(across_ft / 2)
    return grown.buffer(-across_ft / 2)


def sqft_with_walls(floors: Sequence[shapely.Polygon]) -> float:
    """Return the area of these rooms, of the walls between them, and of half of a usual wall around them."""
    inside = _closed(shapely.union_all(floors), THICKEST_WALL_FT)
    return float(inside.buffer(_HALF_A_WALL_FT).area)


def gaps_between(floors: Sequence[shapely.Polygon], filled: Sequence[shapely.Polygon] = ()) -> list[XY]:
    """Return a point in each gap that could be a room: a hole among the rooms of a building, or a notch in its side.

    The `filled` floors are of other levels. They take up a gap, but make none.
    """
    built = _closed(shapely.union_all(floors), THICKEST_WALL_FT)
    points = []
    for building in shapely.get_parts(built):
        shell = shapely.Polygon(building.exterior)
        gaps = _closed(shell, _WIDEST_GAP_FT).difference(built).difference(shapely.union_all(filled))
        for gap in shapely.get_parts(gaps):
            # Shrinking a gap from every side leaves nothing of one that is too narrow.
            core = gap.buffer(-_NARROWEST_GAP_FT / 2)
            if not core.is_empty:
                points.append(point_in(core))
    return sorted(points)


def unassigned_floor(
    outer_walls: Sequence[shapely.Polygon], floors: Sequence[shapely.Polygon]
) -> list[shapely.Polygon]:
    """Return each piece of floor that is inside the outer walls and in no room, from left to right.

    An outline that crosses itself counts for all that it encloses. A piece has a hole where it surrounds a room.
    """
    inside = shapely.union_all(shapely.make_valid(outer_walls, method="structure", keep_collapsed=False))
    left_over = inside.difference(shapely.union_all(floors))
    wide_parts = polygons_of(without_slivers(left_over, _NARROWEST_FLOOR_FT))
    pieces = [shapely.simplify(piece, 1e-6) for piece in wide_parts if round(piece.area, 6) >= _LEAST_FLOOR_SQFT]
    return sorted(pieces, key=lambda piece: piece.bounds)
