"""Find the floor that sprinklers cover, and the floor that they leave uncovered (P2904.2.4.1).

A sprinkler's spray is its listed rectangle, less whatever a wall hides from it. The uncovered floor of a room is its
outline less every spray that reaches the room.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import TOUCH_FT, XY, Floats, point_in
from resisize.dwelling.house.geometry.sight import visible_part
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of

# The code has no such figure. This one allows for jogs in a drawing.
UNCOVERED_ALLOWANCE_SQFT = 1.0
# Ours too. Under a higher ceiling the heat passes a sprinkler by, and a lower one blocks its spray.
MOST_CEILING_STEP_FT = 8 / 12 + 1e-6
# Less than this is the noise of arithmetic.
_NO_AREA_SQFT = 1e-6
_OFF_THE_WALL_FT = 0.0005


@dataclass(frozen=True)
class PlanSprinkler:
    """Hold a sprinkler on the plan. Its length lies along `facing_deg`, and a sidewall throws that way."""

    room: str
    x_ft: float
    y_ft: float
    width_ft: float
    length_ft: float
    facing_deg: float = 0.0
    sidewall: bool = False


@dataclass(frozen=True)
class UncoveredPatch:
    """Hold one connected piece of uncovered floor, and a point inside it."""

    polygon: shapely.Polygon
    area_sqft: float
    point_ft: XY


@dataclass(frozen=True)
class UncoveredFloor:
    """Hold the uncovered floor of one room, with the largest patch first."""

    room: str
    area_sqft: float
    patches: tuple[UncoveredPatch, ...]

    @property
    def covered(self) -> bool:
        return self.area_sqft <= UNCOVERED_ALLOWANCE_SQFT + _NO_AREA_SQFT


def is_in_its_room(space: Space, sprinkler: PlanSprinkler) -> bool:
    """Return whether the sprinkler is inside its room's outline, or on it."""
    point = shapely.Point(sprinkler.x_ft, sprinkler.y_ft)
    return bool(shapely.dwithin(space.floors[sprinkler.room], point, TOUCH_FT))


def eye_of(space: Space, sprinkler: PlanSprinkler) -> Floats:
    """Return the point from which a sprinkler's sight lines start.

    A point exactly on a wall is on neither side of it, so a sprinkler drawn there is moved a hair into its room.
    """
    floor = space.floors[sprinkler.room]
    point = shapely.Point(sprinkler.x_ft, sprinkler.y_ft)
    is_well_inside = floor.contains(point) and floor.exterior.distance(point) >= _OFF_THE_WALL_FT
    if is_well_inside or not is_in_its_room(space, sprinkler):
        return np.array([sprinkler.x_ft, sprinkler.y_ft], dtype=float)
    inside = floor.buffer(-_OFF_THE_WALL_FT)
    nearest: Floats = shapely.get_coordinates(shapely.shortest_line(inside, point))[0]
    return nearest


def rooms_in_reach(space: Space, room: str) -> list[str]:
    """Return the rooms that a sprinkler in this one can cover. Its flow is not listed for a steeper ceiling."""
    own = space.rooms[room]
    reached = []
    for name in (room, *space.neighbors[room]):
        other = space.rooms[name]
        step_ft = abs(other.ceiling_ft - own.ceiling_ft)
        if step_ft <= MOST_CEILING_STEP_FT and other.slope_in_12 <= own.slope_in_12:
            reached.append(name)
    return reached


def rectangle_of(sprinkler: PlanSprinkler, share: float = 1.0) -> Floats:
    """Return the corners of a sprinkler's rectangle on the plan, ignoring walls, at this share of its listed reach."""
    ahead, left = axes_of(sprinkler.facing_deg)
    # A sidewall is at the middle of its rectangle's back edge, and a pendent is at the center.
    if sprinkler.sidewall:
        back, front = 0.0, 1.0
    else:
        back, front = -0.5, 0.5
    along = np.outer([back, front, front, back], ahead * sprinkler.length_ft)
    across = np.outer([-0.5, -0.5, 0.5, 0.5], left * sprinkler.width_ft)
    corners: Floats = np.array([sprinkler.x_ft, sprinkler.y_ft]) + share * (along + across)
    return corners


def spray_of(space: Space, sprinkler: PlanSprinkler) -> dict[str, BaseGeometry]:
    """Return, by room, the part of a sprinkler's rectangle that no wall hides. It is not trimmed to the room's floor.

    Coverage is measured along the ceiling. No input says which way a ceiling slopes, so both sides of the rectangle are
    shortened as if each ran straight up it.
    """
    if not is_in_its_room(space, sprinkler):
        return {}
    corners = rectangle_of(sprinkler, space.rooms[sprinkler.room].plan_per_ceiling_ft)
    seen = visible_part(space.screens, eye_of(space, sprinkler), corners)
    return dict.fromkeys(rooms_in_reach(space, sprinkler.room), seen)


def floor_left(
    floors: Mapping[str, BaseGeometry], sprays: Iterable[Mapping[str, BaseGeometry]]
) -> dict[str, BaseGeometry]:
    """Return, by room, the part of these floors that none of the sprays covers."""
    uncovered = dict(floors)
    for spray in sprays:
        for room, area in spray.items():
            if room in uncovered:
                uncovered[room] = shapely.difference(uncovered[room], area)
    return uncovered


def uncovered_floors(space: Space, sprinklers: Iterable[PlanSprinkler]) -> dict[str, UncoveredFloor]:
    """Return, by room, the floor that none of these sprinklers covers."""
    sprays = [spray_of(space, sprinkler) for sprinkler in sprinklers]
    uncovered = floor_left(space.floors, sprays)
    return {room: UncoveredFloor(room, floor.area, patches_of(floor)) for room, floor in uncovered.items()}


def patches_of(floor: BaseGeometry) -> tuple[UncoveredPatch, ...]:
    """Return the separate pieces of some uncovered floor, the largest first."""
    parts = [part for part in shapely.get_parts(floor) if part.area > _NO_AREA_SQFT]
    parts.sort(key=lambda part: -part.area)
    return tuple(UncoveredPatch(part, part.area, point_in(part)) for part in parts)
