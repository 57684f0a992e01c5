"""Cut doors, openings and windows out of the walls of rooms."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import TOUCH_FT, Floats
from resisize.dwelling.house.geometry.vectors import cross, length_of

OFF_THE_WALL_FT = 0.25
"""Ours: an opening that is drawn this far inside a room is still on that room's wall."""
# Ours: a sidewall takes a lintel this deep, with this much of it below the deflector.
_LEAST_HEADER_IN = 8.0
_BELOW_THE_DEFLECTOR_IN = 2.0


@dataclass(frozen=True, eq=False)
class Hole:
    """Hold a straight stretch where a wall is open, along the middle of that wall."""

    center_line: Floats
    thickness_ft: float
    headers_in: Mapping[str, float]
    """For the room on each side, the solid wall between the top of the hole and that room's ceiling."""
    joins: bool = False
    """True where its two rooms count as one."""
    has_lintel: bool = True
    """False only where nothing hangs in it to stop spray."""

    @cached_property
    def rooms(self) -> frozenset[str]:
        return frozenset(self.headers_in)

    def holds_a_sidewall(self, room: str, drop_in: float) -> bool:
        """Return whether the wall above it can hold a sidewall whose deflector is this far below a room's ceiling."""
        return self.headers_in[room] >= max(_LEAST_HEADER_IN, drop_in + _BELOW_THE_DEFLECTOR_IN) - 1e-6


def stretches_along(
    lines: Floats, segments: Floats, left_ft: float | Floats, right_ft: float | Floats
) -> list[tuple[int, Floats]]:
    """Return where segments lie along these lines, no farther than this to the left or the right of each.

    Each is the index of a line, and the two ends of that stretch of it. A limit may be indexed by segment and line.
    """
    runs = lines[:, 1] - lines[:, 0]
    lengths_ft = length_of(runs)
    directions = runs / lengths_ft[:, None]
    # Measure each segment along each line, and aside from it, indexed by the segment's end, the segment and the line.
    offsets = segments.swapaxes(0, 1)[:, :, None] - lines[:, 0]
    along_ft = (offsets * directions).sum(axis=-1)
    aside_ft = cross(directions, offsets)
    low_ft = np.maximum(np.minimum(*along_ft), 0)
    high_ft = np.minimum(np.maximum(*along_ft), lengths_ft)
    is_beside = (np.maximum(*aside_ft) <= left_ft) & (np.minimum(*aside_ft) >= -right_ft)
    is_more_along_than_across = np.abs(along_ft[1] - along_ft[0]) > np.abs(aside_ft[1] - aside_ft[0])
    stretches = []
    for segment, line in np.argwhere(is_beside & is_more_along_than_across & (high_ft - low_ft > TOUCH_FT)).tolist():
        ends_ft = [low_ft[segment, line], high_ft[segment, line]]
        stretches.append((line, lines[line, 0] + np.outer(ends_ft, directions[line])))
    return stretches


def without_holes(edges: Floats, holes: Sequence[Hole]) -> Floats:
    """Return what is left of a room's edges once these holes are cut out. An edge has its room on its left."""
    if not holes:
        return edges
    cuts_by_edge: dict[int, list[list[float]]] = {}
    center_lines = np.array([hole.center_line for hole in holes])
    # The two faces of a wall need not be parallel, so one may be a whole thickness from the middle.
    beyond_ft = np.array([[hole.thickness_ft + OFF_THE_WALL_FT] for hole in holes])
    for index, stretch in stretches_along(edges, center_lines, OFF_THE_WALL_FT, beyond_ft):
        cuts_by_edge.setdefault(index, []).append(length_of(stretch - edges[index, 0]).tolist())
    walls = []
    for index, edge in enumerate(edges):
        if index in cuts_by_edge:
            walls += _between_the_cuts(edge, cuts_by_edge[index])
        else:
            walls.append(edge)
    return np.array(walls).reshape(-1, 2, 2)


def _between_the_cuts(edge: Floats, cuts: list[list[float]]) -> list[Floats]:
    """Return the pieces of an edge outside these cuts. Each cut is two distances from the edge's start."""
    start, end = edge
    length_ft = float(length_of(end - start))
    pieces = []
    reached_ft = 0.0
    # A cut of no length at the edge's end closes the last piece.
    for low_ft, high_ft in [*sorted(cuts), [length_ft, length_ft]]:
        if low_ft - reached_ft > TOUCH_FT:
            pieces.append(start + np.outer([reached_ft, low_ft], end - start) / length_ft)
        reached_ft = max(reached_ft, high_ft)
    return pieces


def jambs_of(holes: Sequence[Hole]) -> Floats:
    """Return the two sides of each hole in a thick wall, with the hole on their left. Holes that meet have none."""
    sides = []
    for hole in holes:
        if hole.thickness_ft <= TOUCH_FT:
            continue
        start, end = hole.center_line
        east, north = (end - start) / length_of(end - start)
        to_the_left = np.array([-north, east]) * hole.thickness_ft / 2
        sides += [[start + to_the_left, start - to_the_left], [end - to_the_left, end + to_the_left]]
    jambs = np.array(sides).reshape(-1, 2, 2)
    if len(jambs) <= 2:
        return jambs
    middles = shapely.points(jambs.mean(axis=1))
    first, second = shapely.STRtree(middles).query(middles, "dwithin", TOUCH_FT)
    are_back_to_back = length_of(jambs[first] - jambs[second, ::-1]).max(axis=-1) <= TOUCH_FT
    return np.delete(jambs, first[are_back_to_back], axis=0)
