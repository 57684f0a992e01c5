"""Find what walls hide, and how far away they are.

A wall is a line from its start to its end, with its room on its left. Its `run` is the vector from start to end.
"""

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.vectors import cross, length_of

Flags = NDArray[np.bool_]
# With no grid, shapely can lose a whole shadow whose edge all but lies on another's.
_GRID_FT = 1e-9
# A wall is square to a line if it is within about a degree of that.
_SQUARE_COSINE = np.cos(np.radians(1))


def walls_near(walls: Floats, points: Floats) -> Floats:
    """Return the walls that may reach into the box around these points."""
    low = points.min(axis=0, initial=np.inf)
    high = points.max(axis=0, initial=-np.inf)
    overlaps_by_axis = (walls.max(axis=1) >= low) & (walls.min(axis=1) <= high)
    near: Floats = walls[overlaps_by_axis.all(axis=1)]
    return near


def in_sight(walls: Floats, eyes: Floats, targets: Floats, graze_ft: float = 0.0, one_way: bool = False) -> Flags:
    """Return whether no wall stands between each eye and each target, indexed by eye and target.

    A wall stands between them if they are on opposite sides of it, and its two ends are on opposite sides of the line
    of sight. A line that passes within `graze_ft` of a wall's end counts as clear of it. With `one_way`, a wall
    hides things only from an eye on its left.
    """
    sides = (1,) if one_way else (1, -1)
    seen = np.ones((len(eyes), len(targets)), dtype=bool)
    for start, end in walls_near(walls, np.concatenate([eyes, targets])):
        run = end - start
        trim = run * min(0.5, graze_ft / float(length_of(run)))
        eye_sides = cross(run, eyes - start)
        target_sides = cross(run, targets - start)
        # Take the eyes on the wall's left with the targets on its right, and then the reverse.
        for side in sides:
            rows = np.flatnonzero(side * eye_sides > 0)
            columns = np.flatnonzero(side * target_sides < 0)
            if not len(rows) or not len(columns):
                continue
            trimmed_start = start + trim
            trimmed_end = end - trim
            start_sides = cross(eyes[rows, None] - trimmed_start, targets[columns] - trimmed_start)
            end_sides = cross(eyes[rows, None] - trimmed_end, targets[columns] - trimmed_end)
            seen[np.ix_(rows, columns)] &= start_sides * end_sides > 0
    return seen


def visible_part(walls: Floats, eye: Floats, corners: Floats) -> BaseGeometry:
    """Return what no wall hides from the eye, of the convex area with these corners."""
    area = shapely.Polygon(corners)
    near = walls_near(walls, np.vstack([corners, eye]))
    # Seen edge on, a wall hides nothing.
    is_seen_side_on = np.abs(cross(near[:, 0] - eye, near[:, 1] - eye)) > 1e-9
    near = near[is_seen_side_on]
    if not len(near):
        return area

    # A wall's shadow lies behind it, between the rays from the eye through its two ends.
    to_ends_ft = length_of(near - eye)
    rays = (near - eye) / to_ends_ft[..., None]
    start_rays = rays[:, 0]
    end_rays = rays[:, 1]
    # A shadow can be nearly half of the plane, so its far side bends around a middle ray. The sum of the two rays
    # points that way, but vanishes as they become opposite. So add their difference, turned a quarter, which does not.
    turn = np.sign(cross(start_rays, end_rays))[:, None]
    middle_rays = rays.sum(axis=1) + turn * (end_rays - start_rays)[:, ::-1] * (1, -1)
    middle_rays /= length_of(middle_rays)[:, None]
    far_ft = 2 * max(to_ends_ft.max(), length_of(corners - eye).max())
    far_sides = eye + far_ft * np.stack([end_rays, middle_rays, start_rays], axis=1)
    shadows = shapely.polygons(np.concatenate([near, far_sides], axis=1))
    return area_without(area, shapely.union_all(shadows, grid_size=_GRID_FT))


def area_without(area: BaseGeometry, cut: BaseGeometry) -> BaseGeometry:
    """Return one area with another cut out of it."""
    return _areas_in(shapely.difference(_areas_in(area), _areas_in(cut), grid_size=_GRID_FT))


def _areas_in(shape: BaseGeometry) -> BaseGeometry:
    """Return a shape without the lines that slivers shrink to on the grid. Shapely cannot cut a mix of the two."""
    if isinstance(shape, shapely.Polygon | shapely.MultiPolygon):
        return shape
    return shapely.MultiPolygon([part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon)])


def first_wall(walls: Floats, points: Floats, direction: Floats) -> tuple[Floats, Flags]:
    """Return the distance from each point to the first wall in one direction, and whether that wall is square to it.

    The distance is infinite where there is no wall that way.
    """
    runs = walls[:, 1] - walls[:, 0]
    # A wall's width across the direction is positive only if a ray would meet it from inside its room.
    widths_ft = cross(direction, runs)
    is_facing = widths_ft > 1e-9
    walls = walls[is_facing]
    runs = runs[is_facing]
    widths_ft = widths_ft[is_facing]
    if not len(walls):
        return np.full(len(points), np.inf), np.zeros(len(points), dtype=bool)

    # Solve point + distance * direction = start + share * run, for each point and each wall.
    offsets = walls[:, 0] - points[:, None]
    distances_ft = cross(offsets, runs) / widths_ft
    shares = cross(offsets, direction) / widths_ft
    is_missed = (distances_ft < -1e-9) | (shares < -1e-9) | (shares > 1 + 1e-9)
    distances_ft[is_missed] = np.inf
    nearest_ft = distances_ft.min(axis=1)
    nearest_walls = distances_ft.argmin(axis=1)
    is_square = widths_ft / length_of(runs) > _SQUARE_COSINE
    return nearest_ft, is_square[nearest_walls] & np.isfinite(nearest_ft)


def wall_distances_ft(walls: Floats, points: Floats, most_ft: float) -> Floats:
    """Return the distance from each point to the nearest wall, or `most_ft` if that is less."""
    nearest_ft = np.full(len(points), most_ft)
    for start, end in walls_near(walls, np.concatenate([points - most_ft, points + most_ft])):
        run = end - start
        offsets = points - start
        # The wall comes nearest to each point at this share of the way from its start to its end.
        shares = np.clip(offsets @ run / (run @ run), 0, 1)
        distances_ft = length_of(offsets - shares[:, None] * run)
        nearest_ft = np.minimum(nearest_ft, distances_ft)
    return nearest_ft
