"""Work in a frame whose x axis runs along a wall, whichever way the house is turned."""

from typing import TypeVar

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import Floats

Shape = TypeVar("Shape", bound=BaseGeometry)


def unit_vector(angle_rad: float) -> Floats:
    """Return the vector of length 1 at an angle from x."""
    return np.array([np.cos(angle_rad), np.sin(angle_rad)])


def axes_of(along: Floats) -> Floats:
    """Return a unit vector, and the one to its left. `points @ axes.T` are in that frame; `points @ axes` leave it."""
    return np.array([along, (-along[1], along[0])])


def squared_to(direction: Floats, along: Floats) -> Floats:
    """Return the direction, or the one that is square to the house if that is within 15 degrees of it."""
    nearest: Floats = max((*axes_of(along), *-axes_of(along)), key=lambda axis: float(axis @ direction))
    if nearest @ direction > np.cos(np.radians(15)):
        return nearest
    return direction


def in_frame(shape: Shape, along: Floats) -> Shape:
    """Return a shape turned so that `along` is its x axis."""
    return shapely.transform(shape, lambda points: points @ axes_of(along).T)


def out_of_frame(shape: Shape, along: Floats) -> Shape:
    """Undo `in_frame`."""
    return shapely.transform(shape, lambda points: points @ axes_of(along))
