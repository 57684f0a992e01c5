"""Make strips into solid walls, with their corners filled, and find where each wall ends."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.areas import grown
from resisize.dwelling.house.geometry.outlines import Floats, all_edges_of
from resisize.files.plans.marks.frames import axes_of, unit_vector
from resisize.files.plans.marks.ink import INCH, Shapes
from resisize.files.plans.marks.strips import SAME_DIRECTION_SINE, THICKEST_FT, THINNEST_FT, Strips, rectangles, turned

_HAIR_FT = 0.02 * INCH
_CORNER_SINE = 0.25
_AT_A_CORNER_FT = 2.5 * INCH
SEAL_FT = 0.3 * INCH
"""Walls are grown by this while rooms are found, so that no room leaks through a hairline."""


@dataclass(frozen=True, eq=False)
class WallEnd:
    """Hold the place where a straight run of wall stops: at a jamb, or at a corner."""

    middle: Floats
    outward: Floats
    thickness_ft: float


@dataclass(frozen=True, eq=False)
class Walls:
    pieces: Shapes
    """Each straight run and each corner, grown by the seal. They overlap."""
    ends: list[WallEnd]
    along: Floats
    """The direction in which most of the walls run."""


class _Direction(NamedTuple):
    """Hold the walls that run one way, as they are and as they would be if each ran on a little."""

    angle_rad: float
    runs: shapely.STRtree
    lengthened: shapely.STRtree


def walls_from(strips: Sequence[Strips]) -> Walls:
    """Return the walls that these strips make."""
    pieces: list[shapely.Polygon] = []
    ends: list[WallEnd] = []
    directions = []
    groups = _by_direction(strips)
    for group in groups:
        axes = axes_of(unit_vector(group.angle_rad))
        body = shapely.union_all(rectangles(group.boxes, _HAIR_FT, _HAIR_FT))
        ends.extend(_ends_of(body, axes))
        # A strip that is thicker than it is long may be only a jamb, seen from the side.
        is_a_run = group.lengths >= 0.8 * (group.boxes[:, 3] - group.boxes[:, 1])
        reaches_ft = np.minimum(1.5 * group.lengths, THICKEST_FT) * is_a_run
        lengthened = shapely.union_all(rectangles(group.boxes, reaches_ft))
        runs = turned(shapely.get_parts(body), group.angle_rad)
        longer_runs = turned(shapely.get_parts(lengthened), group.angle_rad)
        pieces.extend(runs)
        directions.append(_Direction(group.angle_rad, shapely.STRtree(runs), shapely.STRtree(longer_runs)))
    for first, second in combinations(directions, 2):
        if abs(np.sin(first.angle_rad - second.angle_rad)) > _CORNER_SINE:
            pieces.extend(_corners(first, second))
    along = unit_vector(groups[0].angle_rad if groups else 0)
    return Walls(np.array([grown(piece, SEAL_FT) for piece in pieces], dtype=object), ends, along)


def _by_direction(strips: Sequence[Strips]) -> list[Strips]:
    """Put together the strips that several pens have in one direction. The direction with the most comes first."""
    groups: list[Strips] = []
    for each in sorted(strips, key=lambda each: -each.lengths.sum()):
        for index, group in enumerate(groups):
            if abs(np.sin(each.angle_rad - group.angle_rad)) < SAME_DIRECTION_SINE:
                boxes = each.boxes_along(group.angle_rad)
                groups[index] = Strips(group.angle_rad, np.concatenate([group.boxes, boxes]))
                break
        else:
            groups.append(each)
    return groups


def _corners(first: _Direction, second: _Direction) -> Shapes:
    """Return the places where walls of two directions meet. Pairs of lines leave those empty."""
    own, other = second.lengthened.query(first.lengthened.geometries)
    crossings = shapely.get_parts(
        shapely.intersection(first.lengthened.geometries[own], second.lengthened.geometries[other])
    )
    corners: Shapes = crossings[shapely.area(crossings) > INCH**2]
    for direction in (first, second):
        corners = corners[np.unique(direction.runs.query(corners, "dwithin", _AT_A_CORNER_FT)[0])]
    return corners


def _ends_of(body: BaseGeometry, axes: Floats) -> Iterator[WallEnd]:
    """Yield the ends of walls that run along x. The layers of one wall may stop an inch or two apart."""
    edges = all_edges_of(body)
    across = edges[np.abs(edges[:, 0, 0] - edges[:, 1, 0]) < _HAIR_FT]
    # The wall is on the left of each edge, so one that runs up faces toward greater x.
    for facing in (1, -1):
        faces = across[(across[:, 1, 1] - across[:, 0, 1]) * facing > 0]
        xs = faces[:, 0, 0]
        lows, highs = faces[:, :, 1].min(axis=1), faces[:, :, 1].max(axis=1)
        near = shapely.union_all(shapely.box(xs - INCH, lows - _HAIR_FT, xs + INCH, highs + _HAIR_FT))
        for left, low, right, high in shapely.bounds(shapely.get_parts(near)):
            if THINNEST_FT <= high - low <= 1.5 * THICKEST_FT:
                x = left + INCH if facing > 0 else right - INCH
                yield WallEnd(np.array([x, (low + high) / 2]) @ axes, axes[0] * facing, high - low)
