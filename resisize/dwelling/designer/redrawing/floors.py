"""Turn a room's corners into a floor and back."""

from collections.abc import Sequence
from typing import TypeAlias

import shapely
from shapely.geometry.base import BaseGeometry

from resisize.core.errors import InputError
from resisize.dwelling.house.geometry.areas import polygons_of

Corners: TypeAlias = Sequence[Sequence[float]]
# Corners are kept to six places, so nothing nearer than this is a corner of its own.
HAIR_FT = 0.001


def floor_of(corners: Corners) -> shapely.Polygon:
    """Return the floor inside these corners, counterclockwise. Raises InputError if its walls cross."""
    floor = shapely.Polygon(corners)
    if not floor.is_valid:
        raise InputError.at("", "A room's walls cross each other. Move its corners first.")
    return shapely.orient_polygons(floor)


def corners_of(floor: shapely.Polygon) -> Corners:
    """Return a floor's corners, without any that lies along a straight wall."""
    ring = shapely.get_exterior_ring(shapely.orient_polygons(floor.simplify(HAIR_FT)))
    corners: Corners = shapely.get_coordinates(ring)[:-1].round(6).tolist()
    return corners


def pieces_of(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Return the separate floors in a shape, the largest first."""
    pieces = [part for part in polygons_of(shape) if part.area > HAIR_FT]
    return sorted(pieces, key=lambda piece: -piece.area)


def without_holes(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Return the pieces of a shape. An outline has no hole, so a piece that has one is cut in two through it."""
    pieces = []
    for piece in pieces_of(shape):
        if not piece.interiors:
            pieces.append(piece)
            continue
        left_ft, bottom_ft, right_ft, top_ft = piece.bounds
        cut_ft = shapely.Polygon(piece.interiors[0]).representative_point().x
        for half in (shapely.box(left_ft, bottom_ft, cut_ft, top_ft), shapely.box(cut_ft, bottom_ft, right_ft, top_ft)):
            pieces += without_holes(piece.intersection(half))
    return sorted(pieces, key=lambda piece: -piece.area)
