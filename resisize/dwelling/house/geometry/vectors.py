"""Work with vectors on the plan."""

import numpy as np

from resisize.dwelling.house.geometry.outlines import Floats


def cross(first: Floats, second: Floats) -> Floats:
    """Return the cross product of plan vectors. It is positive where the second points to the left of the first."""
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def length_of(vectors: Floats) -> Floats:
    """Return the length of each plan vector."""
    lengths: Floats = np.hypot(vectors[..., 0], vectors[..., 1])
    return lengths


def axes_of(facing_deg: float | Floats) -> tuple[Floats, Floats]:
    """Return the unit vectors straight ahead and to the left, for something that faces this way."""
    cos = np.cos(np.radians(facing_deg))
    sin = np.sin(np.radians(facing_deg))
    ahead = np.stack([cos, sin], axis=-1)
    left = np.stack([-sin, cos], axis=-1)
    return ahead, left
