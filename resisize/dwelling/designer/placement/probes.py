"""Points that stand for the floor while the search runs. The floor itself has the last word."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.placement.spots import SpotGroup
from resisize.dwelling.house.geometry.coverage import rooms_in_reach
from resisize.dwelling.house.geometry.directions import wall_directions_deg
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import in_sight
from resisize.dwelling.house.geometry.spaces import Space, axes_of

Indexes = NDArray[np.intp]
_STEP_FT = 2.5
# A probe this far inside the floor must be covered. One on the fringe may fall within the allowance for jogs.
_CORE_INSET_FT = 0.3
_FRINGE_INSET_FT = 0.02
_PROBES_AT_ONCE = 64


@dataclass(frozen=True, eq=False)
class ProbeGroup:
    room: str
    points: Floats
    required: bool


def probe_groups(space: Space, floors: Mapping[str, BaseGeometry]) -> list[ProbeGroup]:
    """Probes over the floor that is still dry in each room, and along its edges."""
    groups = []
    for room, floor in floors.items():
        core = shapely.buffer(floor, -_CORE_INSET_FT, join_style="mitre")
        fringe = shapely.buffer(floor, -_FRINGE_INSET_FT, join_style="mitre")
        axes = np.stack(axes_of(wall_directions_deg(space.floors[room])[0]))
        corners = shapely.get_coordinates(space.floors[room]) @ axes.T
        along, across = (
            np.linspace(low, high, int((high - low) / _STEP_FT + 1e-3) + 2)[1:-1]
            for low, high in zip(corners.min(axis=0), corners.max(axis=0), strict=True)
        )
        grid = np.stack(np.meshgrid(along, across), axis=-1).reshape(-1, 2) @ axes
        inside = np.concatenate([_along_edges(core), grid[shapely.contains_xy(core, grid)]])
        groups += [ProbeGroup(room, inside, True), ProbeGroup(room, _along_edges(fringe, 2 * _STEP_FT), False)]
    return groups


def spots_covering(space: Space, spots: Sequence[SpotGroup], sidewall: bool, probes: ProbeGroup) -> list[Indexes]:
    """For each probe, the spots that cover it, numbered on through all of the groups."""
    covering = []
    for start in range(0, len(probes.points), _PROBES_AT_ONCE):
        points = probes.points[start : start + _PROBES_AT_ONCE]
        numbers, blocks = [np.empty(0, dtype=np.intp)], [np.empty((len(points), 0), dtype=bool)]
        first = 0
        for group in spots:
            if probes.room in rooms_in_reach(space, group.room):
                share = space.rooms[group.room].plan_per_ceiling_ft
                ahead, left = axes_of(group.facing_deg)
                half_length, half_width = share * group.option.length_ft / 2, share * group.option.width_ft / 2
                centers = group.points + ahead * half_length * sidewall
                inside = np.abs((points @ ahead)[:, None] - centers @ ahead) <= half_length
                inside &= np.abs((points @ left)[:, None] - centers @ left) <= half_width
                near = np.flatnonzero(inside.any(axis=0))
                numbers.append(first + near)
                blocks.append(inside[:, near] & in_sight(space.screens, points, group.points[near]))
            first += len(group.points)
        number = np.concatenate(numbers)
        covering += [number[row] for row in np.concatenate(blocks, axis=1)]
    return covering


def _along_edges(area: BaseGeometry, step_ft: float = _STEP_FT) -> Floats:
    return shapely.get_coordinates(shapely.segmentize(area, step_ft + 1e-3))
