"""Hold all that a sheet draws as straight segments, in arrays."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Self, TypeAlias

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.frames import axes_of
from resisize.files.plans.sheet import Box, Pen, Sheet

Indexes: TypeAlias = NDArray[np.intp]
Shapes: TypeAlias = NDArray[np.object_]
INCH = 1 / 12


@dataclass(frozen=True, eq=False)
class Ink:
    """Hold segments in the order in which each pen drew them."""

    segments: Floats
    """Indexed by segment, end and coordinate."""
    pen_indexes: Indexes
    widths: Floats

    @classmethod
    def of_sheet(cls, sheet: Sheet) -> Self:
        """Return the sheet's ink, in its own units."""
        by_pen = [_segments_of(pen) for pen in sheet.pens]
        counts = [len(segments) for segments in by_pen]
        pen_indexes = np.repeat(np.arange(len(counts)), counts)
        widths = np.repeat([pen.width for pen in sheet.pens], counts)
        return cls(np.concatenate([np.empty((0, 2, 2)), *by_pen]), pen_indexes, widths)

    def within(self, box: Box) -> "Ink":
        """Return the segments that reach into a box."""
        low, high = np.minimum(self.starts, self.ends), np.maximum(self.starts, self.ends)
        kept = (high >= box[:2]).all(axis=1) & (low <= box[2:]).all(axis=1)
        if kept.all():
            return self
        return Ink(self.segments[kept], self.pen_indexes[kept], self.widths[kept])

    def in_feet(self, origin: tuple[float, float], feet_per_unit: float) -> "Ink":
        """Return the same ink, in feet from an origin."""
        return Ink((self.segments - origin) * feet_per_unit, self.pen_indexes, self.widths * feet_per_unit)

    @property
    def starts(self) -> Floats:
        return self.segments[:, 0]

    @property
    def ends(self) -> Floats:
        return self.segments[:, 1]

    @cached_property
    def lengths(self) -> Floats:
        return lengths_of(self.segments)

    @cached_property
    def tree(self) -> shapely.STRtree:
        return tree_of(self.segments)

    def seen_from(self, origin: Floats, along: Floats, reach: Box) -> Floats:
        """Return the segments near a box, in a frame whose x axis runs `along` from `origin`. The box is in it too."""
        axes = axes_of(along)
        corners = np.array([reach[:2], (reach[2], reach[1]), reach[2:], (reach[0], reach[3])]) @ axes + origin
        near = self.tree.query(shapely.multipoints(corners))
        seen: Floats = (self.segments[near] - origin) @ axes.T
        return seen


def _segments_of(pen: Pen) -> Floats:
    """Return a pen's segments. A fill that is made of triangles gives only its outer edges."""
    lines = _segments_along(pen.lines)
    edges = _segments_along(pen.fills)
    if not len(edges):
        return lines
    middles_and_lengths = np.column_stack([edges.sum(axis=1), lengths_of(edges)]).round(4)
    _, kinds, counts = np.unique(middles_and_lengths, axis=0, return_inverse=True, return_counts=True)
    # Two shapes that meet run along their common edge in opposite ways. One that is drawn twice does not.
    net_runs = np.zeros((len(counts), 2))
    np.add.at(net_runs, kinds, edges[:, 1] - edges[:, 0])
    is_outer = np.abs(net_runs[kinds]).max(axis=1) > 1e-6
    return np.concatenate([lines, edges[is_outer]])


def _segments_along(lines: list[list[tuple[float, float]]]) -> Floats:
    points = np.fromiter(chain.from_iterable(chain.from_iterable(lines)), float).reshape(-1, 2)
    line_indexes = np.repeat(np.arange(len(lines)), [len(line) for line in lines])
    segments = np.stack([points[:-1], points[1:]], axis=1)
    kept: Floats = segments[(line_indexes[:-1] == line_indexes[1:]) & (lengths_of(segments) > 0)]
    return kept


def lengths_of(segments: Floats) -> Floats:
    """Return the length of each segment."""
    lengths: Floats = np.hypot(*(segments[:, 1] - segments[:, 0]).T)
    return lengths


def tree_of(segments: Floats) -> shapely.STRtree:
    """Return an index of these segments, by their places."""
    return shapely.STRtree(np.asarray(shapely.linestrings(segments)))


def points_at(places: ArrayLike) -> Shapes:
    """Return a point for each x and y in an array of any shape, in a flat array."""
    return np.asarray(shapely.points(np.reshape(places, (-1, 2))))
