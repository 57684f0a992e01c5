"""Sample a room's floor with points, called probes, which a search can count much faster than it can cut polygons."""

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.directions import wall_directions_deg
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of

_PROBE_STEP_FT = 2.5
# A probe this far inside the floor must be covered. One on the fringe may fall within the allowance for jogs.
_CORE_INSET_FT = 0.3
_FRINGE_INSET_FT = 0.02


def core_probes(space: Space, room: str, floor: BaseGeometry) -> Floats:
    """Return the required probes of a room's uncovered floor: a grid over it, and a row a little inside its edges."""
    core = shapely.buffer(floor, -_CORE_INSET_FT, join_style="mitre")
    # Lay the grid square to the room's walls, and then turn it back to the plan's own axes.
    main_deg = wall_directions_deg(space.floors[room])[0]
    axes = np.stack(axes_of(main_deg))
    turned_corners = shapely.get_coordinates(space.floors[room]) @ axes.T
    lines = []
    for low_ft, high_ft in zip(turned_corners.min(axis=0), turned_corners.max(axis=0), strict=True):
        count = int((high_ft - low_ft) / _PROBE_STEP_FT + 1e-3)
        lines.append(np.linspace(low_ft, high_ft, count + 2)[1:-1])
    grid = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2) @ axes
    return np.concatenate([_along_edges(core, _PROBE_STEP_FT), grid[shapely.contains_xy(core, grid)]])


def fringe_probes(floor: BaseGeometry) -> Floats:
    """Return the probes along the very edges of a room's uncovered floor, which are not required."""
    fringe = shapely.buffer(floor, -_FRINGE_INSET_FT, join_style="mitre")
    return _along_edges(fringe, 2 * _PROBE_STEP_FT)


def _along_edges(area: BaseGeometry, step_ft: float) -> Floats:
    """Return an area's corners, and points along its edges that are no more than a step apart."""
    return shapely.get_coordinates(shapely.segmentize(area, step_ft + 1e-3))
