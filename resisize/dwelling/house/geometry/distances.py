"""Measure on the plan: between sprinklers, to walls and to fixtures. No distance is longer than the straight line."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.coverage import PlanSprinkler, eye_of
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, XY, Floats, all_edges_of
from resisize.dwelling.house.geometry.sight import Flags, first_wall, in_sight
from resisize.dwelling.house.geometry.spaces import Space, sidewall_mounts
from resisize.dwelling.house.geometry.vectors import axes_of, cross, length_of

# Sprinklers that all but see each other past a corner are taken to, whichever way the drawing was rounded.
GRAZE_FT = 0.02
# A sidewall hangs on a wall that is this near behind it, and turned from it by no more than this.
_MOUNTED_WITHIN_FT = 0.5
_MOUNTED_WITHIN_DEG = 10


@dataclass(frozen=True)
class PlanFixture:
    """Hold a fan, light or heat source, by its center. Any length lies along `facing_deg`."""

    x_ft: float
    y_ft: float
    width_ft: float = 0.0
    length_ft: float = 0.0
    facing_deg: float = 0.0


@dataclass(frozen=True)
class SprinklerPair:
    """Hold two sprinklers that are in sight of each other, by their indexes."""

    first: int
    second: int
    distance_ft: float


@dataclass(frozen=True)
class WallDistance:
    """Hold the distance from a sprinkler to a wall, and the point on the wall that it is measured to."""

    distance_ft: float
    wall_point_ft: XY


def pairs_in_sight(space: Space, sprinklers: Sequence[PlanSprinkler], within_ft: float) -> list[SprinklerPair]:
    """Return the pairs that are nearer than `within_ft` and have no wall between them, the nearest first."""
    positions = [(sprinkler.x_ft, sprinkler.y_ft) for sprinkler in sprinklers]
    points = np.array(positions, dtype=float).reshape(-1, 2)
    apart_ft = length_of(points[:, None] - points)
    # The upper triangle of the table has each pair once.
    are_near = np.triu(apart_ft < within_ft - 1e-6, k=1)
    pairs = []
    for first, second in np.argwhere(are_near).tolist():
        eye = eye_of(space, sprinklers[first])
        target = eye_of(space, sprinklers[second])
        if in_sight(space.solid_screens, eye[None], target[None], GRAZE_FT).all():
            pairs.append(SprinklerPair(first, second, float(apart_ft[first, second])))
    return sorted(pairs, key=lambda pair: pair.distance_ft)


def nearest_wall(space: Space, sprinkler: PlanSprinkler) -> WallDistance | None:
    """Return the nearest wall. For a sidewall, only walls that reach in front of the one it hangs on count."""
    walls = space.walls
    if sprinkler.sidewall and hangs_on_a_wall(space, sprinkler):
        other_walls = walls[~_is_mount(walls, space, sprinkler)]
        walls = walls_ahead(other_walls, eye_of(space, sprinkler), sprinkler.facing_deg)
    if not len(walls):
        return None
    point = shapely.Point(sprinkler.x_ft, sprinkler.y_ft)
    shortest_line = shapely.shortest_line(point, shapely.multilinestrings(walls))
    start, end = shapely.get_coordinates(shortest_line)
    return WallDistance(float(length_of(end - start)), (float(end[0]), float(end[1])))


def hangs_on_a_wall(space: Space, sprinkler: PlanSprinkler) -> bool:
    """Return whether a sidewall has solid wall right behind it, and throws away from that wall."""
    mounts = sidewall_mounts(space, sprinkler.room, sprinkler.drop_in)
    return bool(_is_mount(mounts, space, sprinkler).any())


def backs_onto_its_outline(space: Space, sprinkler: PlanSprinkler) -> bool:
    """Return whether a sidewall would have a wall behind it, if its room had no door, opening or window."""
    return bool(_is_mount(all_edges_of(space.floors[sprinkler.room]), space, sprinkler).any())


def _is_mount(walls: Floats, space: Space, sprinkler: PlanSprinkler) -> Flags:
    """Return, for each wall, whether the sidewall could hang on it."""
    ahead, _ = axes_of(sprinkler.facing_deg)
    eye = eye_of(space, sprinkler)
    runs = walls[:, 1] - walls[:, 0]
    # A wall has its room on its left. The cross product is the wall's whole length when the throw is straight that way.
    faces_away = cross(runs, ahead) >= length_of(runs) * np.cos(np.radians(_MOUNTED_WITHIN_DEG))
    line_behind = shapely.linestrings([eye, eye - ahead * (_MOUNTED_WITHIN_FT + TOUCH_FT)])
    is_behind = shapely.dwithin(shapely.linestrings(walls), line_behind, 1e-6)
    is_mount: Flags = faces_away & is_behind
    return is_mount


def walls_ahead(walls: Floats, point: Floats, facing_deg: float) -> Floats:
    """Return the walls that reach in front of a point that faces this way."""
    ahead, _ = axes_of(facing_deg)
    ends_ahead_ft = (walls - point) @ ahead
    found: Floats = walls[ends_ahead_ft.max(axis=1) > TOUCH_FT]
    return found


def dimensions_of(space: Space, sprinkler: PlanSprinkler) -> list[WallDistance]:
    """Return what an installer measures: to a wall along the sprinkler's length, and to one across it.

    A sidewall has only the second.
    """
    point = eye_of(space, sprinkler)
    ahead, left = axes_of(sprinkler.facing_deg)
    axes = [ahead, left]
    if sprinkler.sidewall:
        axes = [left]
    dimensions = []
    for axis in axes:
        dimension = _dimension_along(space.walls, point, axis)
        if dimension is not None:
            dimensions.append(dimension)
    return dimensions


def _dimension_along(walls: Floats, point: Floats, axis: Floats) -> WallDistance | None:
    """Choose which of two opposite walls to measure to.

    Prefer one that is square to the tape, then one that is at whole inches, then the nearer.
    """
    best = None
    best_rank = None
    for direction in (-axis, axis):
        distances_ft, are_square = first_wall(walls, point[None], direction)
        distance_ft = distances_ft[0]
        if not np.isfinite(distance_ft):
            continue
        rank = (not are_square[0], not is_whole_inches(distance_ft), round(distance_ft, 3))
        if best_rank is None or rank < best_rank:
            x_ft, y_ft = (point + distance_ft * direction).tolist()
            best = WallDistance(float(distance_ft), (x_ft, y_ft))
            best_rank = rank
    return best


def is_whole_inches(distance_ft: Floats) -> Flags:
    """Return whether each distance is a whole number of inches, but for the rounding of a position."""
    # The distance is infinite where there is no wall.
    inches = np.minimum(distance_ft, 1e6) * 12
    is_whole: Flags = np.abs(inches - inches.round()) <= 0.02
    return is_whole


def fixture_distances_ft(fixture: PlanFixture, points: Floats) -> Floats:
    """Return the distance from each point to the fixture's edge, or to its center if it has no size."""
    offsets = points - (fixture.x_ft, fixture.y_ft)
    ahead, left = axes_of(fixture.facing_deg)
    past_the_end_ft = np.maximum(np.abs(offsets @ ahead) - fixture.length_ft / 2, 0)
    past_the_side_ft = np.maximum(np.abs(offsets @ left) - fixture.width_ft / 2, 0)
    distances_ft: Floats = np.hypot(past_the_end_ft, past_the_side_ft)
    return distances_ft


def fixture_distance_ft(fixture: PlanFixture, sprinkler: PlanSprinkler) -> float:
    """Return the distance from a sprinkler to the fixture's edge, or to its center if it has no size. Ignore walls."""
    point = np.array([sprinkler.x_ft, sprinkler.y_ft], dtype=float)
    return float(fixture_distances_ft(fixture, point))
