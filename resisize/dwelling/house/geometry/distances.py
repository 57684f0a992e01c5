"""Distances on the plan: between sprinklers, to walls and to fixtures. None is longer than the straight line."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.coverage import PlanSprinkler, eye_of
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, XY, Floats
from resisize.dwelling.house.geometry.sight import Flags, first_wall, in_sight
from resisize.dwelling.house.geometry.spaces import Space, axes_of, cross, length_of

# Second-hand.
LEAST_FROM_WALL_FT = 4 / 12
# Sprinklers that all but see each other past a corner are taken to, whichever way the drawing was rounded.
GRAZE_FT = 0.02
# A sidewall hangs on a wall that is this near behind it, and turned from it by no more than this.
_MOUNTED_WITHIN_FT = 0.5
_MOUNTED_WITHIN_DEG = 10


@dataclass(frozen=True)
class PlanFixture:
    """A fan, light or heat source, by its center. Any length lies along `facing_deg`."""

    x_ft: float
    y_ft: float
    width_ft: float = 0.0
    length_ft: float = 0.0
    facing_deg: float = 0.0


@dataclass(frozen=True)
class SprinklerPair:
    """Two sprinklers in sight of each other, by their indexes."""

    first: int
    second: int
    distance_ft: float


@dataclass(frozen=True)
class WallDistance:
    distance_ft: float
    wall_point_ft: XY


def pairs_in_sight(space: Space, sprinklers: Sequence[PlanSprinkler], within_ft: float) -> list[SprinklerPair]:
    """The pairs that no wall parts and that are nearer than `within_ft`, the nearest first."""
    points = np.array([(it.x_ft, it.y_ft) for it in sprinklers], dtype=float).reshape(-1, 2)
    apart_ft = length_of(points[:, None] - points)
    pairs = []
    for first, second in np.argwhere(np.triu(apart_ft < within_ft - 1e-6, k=1)).tolist():
        eye, target = eye_of(space, sprinklers[first]), eye_of(space, sprinklers[second])
        if in_sight(space.solid_screens, eye[None], target[None], GRAZE_FT).all():
            pairs.append(SprinklerPair(first, second, float(apart_ft[first, second])))
    return sorted(pairs, key=lambda pair: pair.distance_ft)


def nearest_wall(space: Space, sprinkler: PlanSprinkler) -> WallDistance | None:
    """The nearest wall. For a sidewall, that is the nearest that stands out in front of the one it hangs on."""
    point = shapely.Point(sprinkler.x_ft, sprinkler.y_ft)
    walls = space.walls
    if sprinkler.sidewall and hangs_on_a_wall(space, sprinkler):
        walls = walls_ahead(walls[~_is_mount(walls, space, sprinkler)], eye_of(space, sprinkler), sprinkler.facing_deg)
    if not len(walls):
        return None
    start, end = shapely.get_coordinates(shapely.shortest_line(point, shapely.multilinestrings(walls)))
    return WallDistance(float(length_of(end - start)), (float(end[0]), float(end[1])))


def hangs_on_a_wall(space: Space, sprinkler: PlanSprinkler) -> bool:
    """Return whether a sidewall has a wall right behind it, not an opening, and throws away from that wall."""
    solid_walls = np.concatenate(list(space.solid_room_walls.values()))
    return bool(_is_mount(solid_walls, space, sprinkler).any())


def walls_ahead(walls: Floats, point: Floats, facing_deg: float) -> Floats:
    """The walls that reach in front of a point that faces this way."""
    ahead, _ = axes_of(facing_deg)
    found: Floats = walls[((walls - point) @ ahead).max(axis=1) > TOUCH_FT]
    return found


def dimensions_of(space: Space, sprinkler: PlanSprinkler) -> list[WallDistance]:
    """What an installer measures: to a wall along the sprinkler's length, and to one across it.

    A sidewall has only the second. Of two opposite walls it takes one that is square to the tape, then one that is at
    whole inches, then the nearer.
    """
    point = eye_of(space, sprinkler)
    ahead, left = axes_of(sprinkler.facing_deg)
    found = []
    for axis in [left] if sprinkler.sidewall else [ahead, left]:
        choices = []
        for direction in (-axis, axis):
            (distance_ft,), (square,) = first_wall(space.walls, point[None], direction)
            if np.isfinite(distance_ft):
                x_ft, y_ft = (point + distance_ft * direction).tolist()
                rank = not square, not is_whole_inches(distance_ft), round(distance_ft, 3)
                choices.append((rank, WallDistance(float(distance_ft), (x_ft, y_ft))))
        if choices:
            found.append(min(choices, key=lambda choice: choice[0])[1])
    return found


def is_whole_inches(distance_ft: Floats) -> Flags:
    """Whether each distance is a whole number of inches, but for the rounding of a position."""
    inches = np.minimum(distance_ft, 1e6) * 12
    whole: Flags = np.abs(inches - inches.round()) <= 0.02
    return whole


def fixture_distances_ft(fixture: PlanFixture, points: Floats) -> Floats:
    """The feet from each point to the fixture's edge, or to its center if it has no size."""
    offsets = points - (fixture.x_ft, fixture.y_ft)
    ahead, left = axes_of(fixture.facing_deg)
    along = np.maximum(np.abs(offsets @ ahead) - fixture.length_ft / 2, 0)
    across = np.maximum(np.abs(offsets @ left) - fixture.width_ft / 2, 0)
    distances: Floats = np.hypot(along, across)
    return distances


def fixture_distance_ft(fixture: PlanFixture, sprinkler: PlanSprinkler) -> float:
    """The feet from a sprinkler to the fixture's edge, or to its center if it has no size. Walls are not heeded."""
    return float(fixture_distances_ft(fixture, np.array([sprinkler.x_ft, sprinkler.y_ft], dtype=float)))


def _is_mount(walls: Floats, space: Space, sprinkler: PlanSprinkler) -> Flags:
    ahead, _ = axes_of(sprinkler.facing_deg)
    eye, runs = eye_of(space, sprinkler), walls[:, 1] - walls[:, 0]
    faces_away = cross(runs, ahead) >= length_of(runs) * np.cos(np.radians(_MOUNTED_WITHIN_DEG))
    behind = shapely.linestrings([eye, eye - ahead * (_MOUNTED_WITHIN_FT + TOUCH_FT)])
    mounts: Flags = faces_away & shapely.dwithin(shapely.linestrings(walls), behind, 1e-6)
    return mounts
