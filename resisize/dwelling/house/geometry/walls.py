"""Find the walls between rooms. A wall is the space between two outlines that face each other."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats, edges_of
from resisize.dwelling.house.geometry.vectors import cross, length_of


@dataclass(frozen=True, eq=False)
class SharedWall:
    """Hold a straight stretch of wall between two floors, which are known by their indexes."""

    first: int
    second: int
    center_line: Floats
    thickness_ft: float

    @property
    def area(self) -> BaseGeometry:
        """Return the wall on the plan."""
        return wall_area(self.center_line, self.thickness_ft)


def wall_area(center_line: Floats, thickness_ft: float) -> BaseGeometry:
    """Return a stretch of wall on the plan, with a hair of each room, so that a wall of no thickness has some."""
    return shapely.LineString(center_line).buffer(thickness_ft / 2 + 2 * TOUCH_FT, cap_style="flat")


def shared_walls(floors: Sequence[shapely.Polygon], may_meet: Callable[[int, int], bool]) -> list[SharedWall]:
    """Return each stretch where two of these floors face each other, for the pairs of indexes that `may_meet`."""
    near_pairs = shapely.STRtree(floors).query(floors, "dwithin", THICKEST_WALL_FT + TOUCH_FT)
    walls = []
    for first, second in sorted(near_pairs.T.tolist()):
        if first < second and may_meet(first, second):
            for center_line, thickness_ft in walls_between(floors[first], floors[second]):
                walls.append(SharedWall(first, second, center_line, thickness_ft))
    return walls


def walls_between(first: shapely.Polygon, second: shapely.Polygon) -> list[tuple[Floats, float]]:
    """Return the center line and the thickness of each stretch where two floors face each other."""
    edges = edges_of(first)
    walls = []
    for edge, low_ft, high_ft in facing_stretches(edges, edges_of(second), THICKEST_WALL_FT + 1e-9):
        start, end = edges[edge]
        along = (end - start) / length_of(end - start)
        face = start + np.outer([low_ft, high_ft], along)
        thickness_ft = second.distance(shapely.Point(face.mean(axis=0)))
        # An edge has its room on its left.
        outward = np.array([along[1], -along[0]])
        walls.append((face + outward * thickness_ft / 2, thickness_ft))
    return walls


def with_their_walls(floors: Sequence[BaseGeometry]) -> BaseGeometry:
    """Return these floors and the walls between them, as one area. The walls around them are left out."""
    # Growing the floors joins them across their walls, and they stay joined when they shrink back.
    half_ft = THICKEST_WALL_FT / 2 + 0.001
    grown = shapely.union_all(shapely.buffer(floors, half_ft, join_style="mitre"))
    return grown.buffer(-half_ft, join_style="mitre")


def facing_stretches(edges: Floats, others: Floats, within_ft: float) -> list[tuple[int, float, float]]:
    """Return the stretches where other rooms' edges lie along these.

    Each is the index of an edge, and the distances from that edge's start to the two ends of the stretch.
    """
    # Measure both ends of every other edge along each edge, and aside from it, indexed by edge, other and end.
    runs = edges[:, 1] - edges[:, 0]
    lengths_ft = length_of(runs)[:, None, None]
    directions = runs[:, None, None] / lengths_ft[..., None]
    offsets = others - edges[:, None, None, 0]
    along_ft = (offsets * directions).sum(axis=-1)
    aside_ft = cross(directions, offsets)
    on_edge_ft = np.clip(along_ft, 0, lengths_ft)
    # The rooms lie on opposite sides, so their edges run opposite ways: the other starts farther along than it ends.
    shared_ft = on_edge_ft[..., 0] - on_edge_ft[..., 1]
    stretches = []
    for edge, other in np.argwhere(shared_ft > TOUCH_FT).tolist():
        high_ft, low_ft = on_edge_ft[edge, other]
        # The edges need not be parallel, so take the gap between them at both ends of the stretch.
        gaps_ft = np.interp([low_ft, high_ft], along_ft[edge, other, ::-1], aside_ft[edge, other, ::-1])
        if np.abs(gaps_ft).max() <= within_ft:
            stretches.append((edge, low_ft, high_ft))
    return stretches
