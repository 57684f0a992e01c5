"""Lay an even grid of pendents in a plain rectangular room, which needs no search."""

import math
from collections.abc import Sequence

import numpy as np
import shapely

from resisize.dwelling.designer.placement.cover import SPARE_SQFT
from resisize.dwelling.designer.placement.limits import bare_ridges, crowding_ft, permitted, within_keep_away
from resisize.dwelling.designer.placement.lines import stations, whole_inches
from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest
from resisize.dwelling.designer.placement.spots import largest_options, pendent_facings, sprinkler_at
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, plan_reach_ft, uncovered_floors
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of


def even_grid(request: PlacementRequest, options: Sequence[CoverageOption]) -> list[PlanSprinkler] | None:
    """Return the grid with the fewest sprinklers.

    Return None if the space is no plain rectangle, or if something is in the way of every grid with that few.
    """
    if len(request.space_of) > 1 or request.fixed:
        return None
    ((room, space),) = request.space_of.items()
    if request.rooms[room].sidewall or space.rooms[room].blocks:
        return None
    grids = []
    for option in largest_options(options, room):
        for facing_deg in pendent_facings(space.floors[room], option):
            grid = _grid(space, request, room, option, facing_deg)
            if grid is not None:
                grids.append(grid)
    fewest = min((len(grid) for grid in grids), default=0)
    for grid in grids:
        if len(grid) == fewest and _is_clear(space, request, grid):
            return grid
    return None


def _grid(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption, facing_deg: float
) -> list[PlanSprinkler] | None:
    """Return the grid for one coverage and facing, or None if the room is no rectangle that lies this way."""
    floor = space.floors[room]
    # Turn the room so that x runs along the sprinklers' length, and y along their width.
    axes = np.stack(axes_of(facing_deg))
    turned_corners = shapely.get_coordinates(floor) @ axes.T
    low_ft = turned_corners.min(axis=0)
    sides_ft = np.ptp(turned_corners, axis=0)
    # A rectangle fills the box around it, but for a sliver along its edges.
    if sides_ft.prod() - floor.area > floor.length * TOUCH_FT / 2:
        return None

    lines = []
    width_ft, length_ft = plan_reach_ft(space, room, option.width_ft, option.length_ft, facing_deg)
    for axis, span_ft in enumerate((length_ft, width_ft)):
        # A strip this wide, across the whole room, may be left uncovered to save a row.
        spare_ft = SPARE_SQFT / sides_ft[1 - axis]
        count = max(1, math.ceil((sides_ft[axis] - spare_ft) / span_ft))
        start_ft, pitch_ft = stations(sides_ft[axis], count, request)
        lines.append(low_ft[axis] + start_ft + pitch_ft * np.arange(count))
    points = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2) @ axes
    points = whole_inches(space, points, facing_deg, sidewall=False)
    return [sprinkler_at(request, room, point, facing_deg, option) for point in points]


def _is_clear(space: Space, request: PlacementRequest, grid: list[PlanSprinkler]) -> bool:
    """Return whether a grid keeps every distance, even from heat, and covers its room and any ridge."""
    room = grid[0].room
    points = np.array([(sprinkler.x_ft, sprinkler.y_ft) for sprinkler in grid])
    if not permitted(space, request, room, points, grid[0].facing_deg).all():
        return False
    if within_keep_away(request.rooms[room].keep_aways, points, hard=False).any() or bare_ridges(request, grid):
        return False
    for index in range(1, len(grid)):
        if crowding_ft(space, request, points[index], points[:index]).any():
            return False
    return uncovered_floors(space, grid)[room].area_sqft <= SPARE_SQFT
