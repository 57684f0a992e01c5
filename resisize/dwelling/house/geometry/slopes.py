"""Measure a ceiling that falls away from a ridge. Nothing here is slow to import, so a room with no plan may use it."""

import math
from collections.abc import Sequence
from itertools import pairwise
from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    from resisize.dwelling.house.geometry.outlines import XY, Floats

Feet = TypeVar("Feet", float, "Floats")
NEAR_THE_RIDGE_FT = 3.0
"""Trade practice, from memory: the highest sprinkler is no farther below the ridge than this."""


def left_of_ridge_ft(ridge_ft: Sequence["XY"], x_ft: Feet, y_ft: Feet) -> Feet:
    """Return how far a point, or each of many, is to the left of a ridge's line on the plan.

    >>> left_of_ridge_ft([(0, 0), (10, 0)], 25.0, -4.0)
    -4.0
    """
    (start_x, start_y), (end_x, end_y) = ridge_ft
    east_ft, north_ft = end_x - start_x, end_y - start_y
    return (east_ft * (y_ft - start_y) - north_ft * (x_ft - start_x)) / math.hypot(east_ft, north_ft)


def fall_ft(ridge_ft: Sequence["XY"], slope_in_12: float, x_ft: Feet, y_ft: Feet) -> Feet:
    """Return how far below its ridge a ceiling is at a point, or at each of many. With no ridge, that is nothing."""
    if not ridge_ft:
        return 0 * x_ft
    return abs(left_of_ridge_ft(ridge_ft, x_ft, y_ft)) * slope_in_12 / 12


def with_ridge_crossings(ridge_ft: Sequence["XY"], points: Sequence["XY"]) -> list["XY"]:
    """Return the points of a path, and those where it passes under a ridge. Its ceiling is highest at one of them."""
    found = list(points)
    if not ridge_ft:
        return found
    for (start_x, start_y), (end_x, end_y) in pairwise(points):
        start_ft = left_of_ridge_ft(ridge_ft, start_x, start_y)
        end_ft = left_of_ridge_ft(ridge_ft, end_x, end_y)
        if start_ft * end_ft < 0:
            share = start_ft / (start_ft - end_ft)
            found.append((start_x + share * (end_x - start_x), start_y + share * (end_y - start_y)))
    return found


def ridge_direction_deg(ridge_ft: Sequence["XY"]) -> float:
    """Return the direction of a ridge, counterclockwise from x."""
    (start_x, start_y), (end_x, end_y) = ridge_ft
    return math.degrees(math.atan2(end_y - start_y, end_x - start_x))
