"""Say which points a sprinkler may take: clear of walls, of fixtures and of other sprinklers."""

from collections.abc import Collection

import numpy as np
import shapely

from resisize.dwelling.designer.placement.request import KeepAway, PlacementRequest
from resisize.dwelling.document.listing import LEAST_FROM_WALL_FT
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, eye_of
from resisize.dwelling.house.geometry.distances import (
    GRAZE_FT,
    fixture_distances_ft,
    walls_ahead,
)
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import Flags, in_sight, wall_distances_ft
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import length_of

# Every least distance is beaten by this much, so that no rounding turns a pass into a failure.
MARGIN_FT = 0.002


def permitted(space: Space, request: PlacementRequest, room: str, points: Floats, facing_deg: float) -> Flags:
    """Return which points are in the room, and far enough from walls, hard keep-aways and the fixed sprinklers."""
    allowed: Flags = shapely.contains_xy(space.floors[room], points)
    if not allowed.any():
        return allowed
    asked = request.rooms[room]
    walls = space.walls
    if asked.sidewall:
        # The points are all on one wall, which they need not keep away from.
        walls = walls_ahead(space.walls, points[0], facing_deg)
    allowed &= wall_distances_ft(walls, points, 1.0) > LEAST_FROM_WALL_FT + MARGIN_FT
    allowed &= ~within_keep_away(asked.keep_aways, points, hard=True)
    if asked.barred is not None:
        allowed &= ~shapely.contains_xy(asked.barred, points)
    for sprinkler in request.fixed:
        if sprinkler.room in space.rooms:
            allowed &= crowding_ft(space, request, eye_of(space, sprinkler), points) == 0
    return allowed


def within_keep_away(keep_aways: Collection[KeepAway], points: Floats, hard: bool) -> Flags:
    """Return which points are within a hard keep-away, or which are within a soft one."""
    within = np.zeros(len(points), dtype=bool)
    for keep_away in keep_aways:
        if keep_away.hard == hard:
            within |= fixture_distances_ft(keep_away.fixture, points) <= keep_away.distance_ft + MARGIN_FT
    return within


def bare_ridges(request: PlacementRequest, sprinklers: Collection[PlanSprinkler]) -> tuple[str, ...]:
    """Return the rooms that need a sprinkler near their ridge, and get none from these."""
    bare = []
    for room, asked in request.rooms.items():
        if asked.ridge:
            places = [(sprinkler.x_ft, sprinkler.y_ft) for sprinkler in sprinklers if sprinkler.room == room]
            if not asked.ridge.is_near(np.reshape(places, (-1, 2))).any():
                bare.append(room)
    return tuple(bare)


def crowding_ft(space: Space, request: PlacementRequest, point: Floats, others: Floats) -> Floats:
    """Return by how much each of the others is too near a sprinkler at this point: 0 if it is not, or is hidden."""
    short_ft: Floats = np.maximum(request.least_spacing_ft + MARGIN_FT - length_of(others - point), 0)
    if len(space.solid_screens):
        too_near = np.flatnonzero(short_ft)
        is_seen = in_sight(space.solid_screens, point[None], others[too_near], 2 * GRAZE_FT)[0]
        short_ft[too_near[~is_seen]] = 0
    return short_ft
