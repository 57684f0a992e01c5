"""An even grid of pendents in a plain rectangular room, which needs no search."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from resisize.dwelling.designer.placement.cover import SPARE_SQFT
from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest
from resisize.dwelling.designer.placement.spots import (
    crowding_ft,
    largest_options,
    pendent_facings,
    permitted,
    sprinkler_at,
    stations,
    whole_inches,
    within_keep_away,
)
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, dry_floors
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.geometry.spaces import Space, axes_of


def even_grid(space: Space, request: PlacementRequest, options: Sequence[CoverageOption]) -> list[PlanSprinkler] | None:
    """The grid with the fewest sprinklers. None if the space is no plain rectangle, or something is in the way."""
    if len(space.rooms) > 1 or request.sidewall or request.fixed:
        return None
    grids = list(_grids(space, request, options))
    fewest = min(map(len, grids), default=0)
    return next((grid for grid in grids if len(grid) == fewest and _is_clear(space, request, grid)), None)


def _grids(space: Space, request: PlacementRequest, options: Sequence[CoverageOption]) -> Iterator[list[PlanSprinkler]]:
    ((room, floor),) = space.floors.items()
    share = space.rooms[room].plan_per_ceiling_ft
    for option in largest_options(options, room):
        for facing_deg in pendent_facings(floor, option):
            axes = np.stack(axes_of(facing_deg))
            corners = shapely.get_coordinates(floor) @ axes.T
            low, sides_ft = corners.min(axis=0), np.ptp(corners, axis=0)
            if sides_ft.prod() - floor.area > floor.length * TOUCH_FT / 2:
                continue
            lines = []
            for axis, span_ft in enumerate((option.length_ft, option.width_ft)):
                spare_ft = SPARE_SQFT / sides_ft[1 - axis]
                count = max(1, math.ceil((sides_ft[axis] - spare_ft) / (span_ft * share)))
                start_ft, pitch_ft = stations(sides_ft[axis], count, request)
                lines.append(low[axis] + start_ft + pitch_ft * np.arange(count))
            points = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2) @ axes
            points = whole_inches(space, points, facing_deg, sidewall=False)
            yield [sprinkler_at(room, point, facing_deg, option, sidewall=False) for point in points]


def _is_clear(space: Space, request: PlacementRequest, grid: list[PlanSprinkler]) -> bool:
    room, facing_deg = grid[0].room, grid[0].facing_deg
    points = np.array([(it.x_ft, it.y_ft) for it in grid])
    return (
        bool(permitted(space, request, room, points, facing_deg).all())
        and not within_keep_away(request, points, hard=False).any()
        and not any(crowding_ft(space, request, points[index], points[:index]).any() for index in range(1, len(grid)))
        and dry_floors(space, grid)[room].area_sqft <= SPARE_SQFT
    )
