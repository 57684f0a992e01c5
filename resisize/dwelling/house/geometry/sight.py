"""What no wall hides."""

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.spaces import cross, length_of

Flags = NDArray[np.bool_]
# A wall is square to a line if it is within about a degree of that.
_SQUARE = np.cos(np.radians(1))


def walls_near(walls: Floats, points: Floats) -> Floats:
    """The walls that may reach into the box around these points."""
    low, high = points.min(axis=0, initial=np.inf), points.max(axis=0, initial=-np.inf)
    near: Floats = walls[((walls.max(axis=1) >= low) & (walls.min(axis=1) <= high)).all(axis=1)]
    return near


def in_sight(walls: Floats, eyes: Floats, targets: Floats, graze_ft: float = 0.0) -> Flags:
    """Whether no wall stands between each eye and each target, indexed by eye and target.

    A line that passes within `graze_ft` of a wall's end counts as clear of it.
    """
    seen = np.ones((len(eyes), len(targets)), dtype=bool)
    for start, end in walls_near(walls, np.concatenate([eyes, targets])):
        run = end - start
        trim = run * min(0.5, graze_ft / float(length_of(run)))
        eye_side, target_side = cross(run, eyes - start), cross(run, targets - start)
        for side in (1, -1):
            rows, columns = np.flatnonzero(side * eye_side > 0), np.flatnonzero(side * target_side < 0)
            if len(rows) and len(columns):
                first, second = (
                    cross(eyes[rows, None] - tip, targets[columns] - tip) for tip in (start + trim, end - trim)
                )
                seen[np.ix_(rows, columns)] &= first * second > 0
    return seen


def visible_part(walls: Floats, eye: Floats, corners: Floats) -> BaseGeometry:
    """What no wall hides of the convex area with these corners."""
    area = shapely.Polygon(corners)
    near = walls_near(walls, np.vstack([corners, eye]))
    # Seen edge on, a wall hides nothing.
    near = near[np.abs(cross(near[:, 0] - eye, near[:, 1] - eye)) > 1e-9]
    if not len(near):
        return area
    rays = (near - eye) / length_of(near - eye)[..., None]
    # A shadow can be nearly half of the plane, so its far side bends around a middle ray.
    turn = np.sign(cross(rays[:, 0], rays[:, 1]))[:, None]
    middle = rays.sum(axis=1) + turn * (rays[:, 1] - rays[:, 0])[:, ::-1] * (1, -1)
    middle /= length_of(middle)[:, None]
    far_ft = 2 * max(length_of(near - eye).max(), length_of(corners - eye).max())
    far_side = eye + far_ft * np.stack([rays[:, 1], middle, rays[:, 0]], axis=1)
    shadows = shapely.polygons(np.concatenate([near, far_side], axis=1))
    return shapely.difference(area, shapely.union_all(shadows))


def first_wall(walls: Floats, points: Floats, direction: Floats) -> tuple[Floats, Flags]:
    """The feet from each point to the first wall in one direction, and whether that wall is square to it."""
    runs = walls[:, 1] - walls[:, 0]
    facing = cross(direction, runs)
    walls, runs, facing = walls[facing > 1e-9], runs[facing > 1e-9], facing[facing > 1e-9]
    if not len(walls):
        return np.full(len(points), np.inf), np.zeros(len(points), dtype=bool)
    offsets = walls[:, 0] - points[:, None]
    distance_ft, share = cross(offsets, runs) / facing, cross(offsets, direction) / facing
    distance_ft[(distance_ft < -1e-9) | (share < -1e-9) | (share > 1 + 1e-9)] = np.inf
    nearest_ft = distance_ft.min(axis=1)
    square = (facing / length_of(runs) > _SQUARE)[distance_ft.argmin(axis=1)]
    return nearest_ft, square & np.isfinite(nearest_ft)


def wall_distances_ft(walls: Floats, points: Floats, most_ft: float) -> Floats:
    """Return the distance from each point to the nearest wall, or `most_ft` if that is less."""
    nearest_ft = np.full(len(points), most_ft)
    for start, end in walls_near(walls, np.concatenate([points - most_ft, points + most_ft])):
        run, offsets = end - start, points - start
        share = np.clip(offsets @ run / (run @ run), 0, 1)
        nearest_ft = np.minimum(nearest_ft, length_of(offsets - share[:, None] * run))
    return nearest_ft
