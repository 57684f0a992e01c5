"""Grow, shrink and join areas of floor, keeping their corners square."""

from collections.abc import Iterable

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry


def polygons_of(shape: BaseGeometry) -> list[shapely.Polygon]:
    """Return the parts of a shape that have an area."""
    return [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon) and not part.is_empty]


def grown(shape: BaseGeometry, feet: float) -> BaseGeometry:
    """Return the shape with every edge moved outward, or inward for a negative length."""
    # GEOS divides by zero at a corner that doubles back, and squares that corner off all the same.
    with np.errstate(divide="ignore", invalid="ignore"):
        return shapely.buffer(shape, feet, join_style="mitre", mitre_limit=3)


def merged(shapes: Iterable[BaseGeometry], gap_ft: float) -> BaseGeometry:
    """Return these shapes as one, with any gap between them filled if it is narrower than this."""
    return grown(shapely.union_all([grown(shape, gap_ft / 2) for shape in shapes]), -gap_ft / 2)


def without_slivers(shape: BaseGeometry, width_ft: float) -> BaseGeometry:
    """Return the shape without its parts that are narrower than this."""
    return grown(grown(shape, -width_ft / 2), width_ft / 2).intersection(shape)
