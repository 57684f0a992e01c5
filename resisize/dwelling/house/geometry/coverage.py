"""Find the floor that sprinklers cover, and the floor that they leave uncovered (P2904.2.4.1).

A sprinkler's spray is its listed rectangle, less whatever a wall or a box hides from it. The uncovered floor of a room
is its outline less every spray that reaches the room.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.blocks import blocks_below, faces_of
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, XY, Block, Floats, point_in
from resisize.dwelling.house.geometry.sight import area_without, visible_part
from resisize.dwelling.house.geometry.spaces import MOST_CEILING_STEP_FT, Space
from resisize.dwelling.house.geometry.vectors import axes_of, cross

# The code has no such figure. This one allows for jogs in a drawing.
UNCOVERED_ALLOWANCE_SQFT = 1.0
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
    drop_in: float = 0.0
    """The least that its deflector is below the ceiling."""
    allowances: tuple[tuple[float, float], ...] = ()
    """Its maker's table of obstructions, as `blocks_below` takes it."""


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
    is_well_inside = floor.contains(point) and floor.boundary.distance(point) >= _OFF_THE_WALL_FT
    if is_well_inside or not is_in_its_room(space, sprinkler):
        return np.array([sprinkler.x_ft, sprinkler.y_ft], dtype=float)
    inside = floor.buffer(-_OFF_THE_WALL_FT)
    nearest: Floats = shapely.get_coordinates(shapely.shortest_line(inside, point))[0]
    return nearest


def rooms_in_reach(space: Space, room: str) -> list[str]:
    """Return the rooms that a sprinkler in this one can cover."""
    return [room, *space.in_reach[room]]


def plan_reach_ft(space: Space, room: str, width_ft: float, length_ft: float, facing_deg: float) -> XY:
    """Return the width and the length on the plan of a coverage that is measured along a room's ceiling."""
    outline = space.rooms[room]
    return width_ft * outline.plan_share(facing_deg + 90), length_ft * outline.plan_share(facing_deg)


def rectangle_of(space: Space, sprinkler: PlanSprinkler) -> Floats:
    """Return the corners of a sprinkler's rectangle on the plan, ignoring walls."""
    facing_deg = sprinkler.facing_deg
    width_ft, length_ft = plan_reach_ft(space, sprinkler.room, sprinkler.width_ft, sprinkler.length_ft, facing_deg)
    ahead, left = axes_of(facing_deg)
    # A sidewall is at the middle of its rectangle's back edge, and a pendent is at the center.
    if sprinkler.sidewall:
        back, front = 0.0, 1.0
    else:
        back, front = -0.5, 0.5
    along = np.outer([back, front, front, back], ahead * length_ft)
    across = np.outer([-0.5, -0.5, 0.5, 0.5], left * width_ft)
    corners: Floats = np.array([sprinkler.x_ft, sprinkler.y_ft]) + (along + across)
    return corners


def blocks_over(space: Space, sprinkler: PlanSprinkler) -> list[Block]:
    """Return the boxes of its room that a sprinkler is within, on the plan."""
    blocks = space.rooms[sprinkler.room].blocks
    if not blocks:
        return []
    x_ft, y_ft = eye_of(space, sprinkler)
    return [block for block in blocks if shapely.intersects_xy(block.footprint, x_ft, y_ft)]


def spray_of(space: Space, sprinkler: PlanSprinkler) -> dict[str, BaseGeometry]:
    """Return, by room, the part of a sprinkler's rectangle that nothing hides. It is not trimmed to the floor."""
    if not is_in_its_room(space, sprinkler):
        return {}
    eye = eye_of(space, sprinkler)
    screens = space.screens
    blocks = blocks_below(space, sprinkler.room, sprinkler.drop_in, eye, sprinkler.allowances)
    if blocks:
        faces = faces_of(space, blocks)
        has_eye_on_its_left = cross(faces[:, 1] - faces[:, 0], eye - faces[:, 0]) > 0
        screens = np.concatenate([screens, faces[has_eye_on_its_left]])
    seen = visible_part(screens, eye, rectangle_of(space, sprinkler))
    for block in blocks_over(space, sprinkler):
        # A soffit is a lower ceiling. The heat of a fire beside it passes by a sprinkler that is under it.
        if not block.is_beam and block.depth_in / 12 > MOST_CEILING_STEP_FT:
            seen = seen.intersection(block.footprint)
    return dict.fromkeys(rooms_in_reach(space, sprinkler.room), seen)


def floor_left(
    floors: Mapping[str, BaseGeometry], sprays: Iterable[Mapping[str, BaseGeometry]]
) -> dict[str, BaseGeometry]:
    """Return, by room, the part of these floors that none of the sprays covers."""
    uncovered = dict(floors)
    for spray in sprays:
        for room, area in spray.items():
            if room in uncovered:
                uncovered[room] = area_without(uncovered[room], area)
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
