"""Hold all that a sheet draws as straight segments, in arrays."""

from dataclasses import dataclass
from functools import cached_property
from itertools import chain
from typing import Self, TypeAlias

import numpy as np
import shapely
from numpy.typing import NDArray

from resisize.dwelling.house.geometry.outlines import Floats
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
        return shapely.STRtree(shapely.linestrings(self.segments))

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


def unit_vector(angle_rad: float) -> Floats:
    """Return the vector of length 1 at an angle from x."""
    return np.array([np.cos(angle_rad), np.sin(angle_rad)])


def axes_of(along: Floats) -> Floats:
    """Return a unit vector, and the one to its left. `points @ axes.T` are in that frame; `points @ axes` leave it."""
    return np.array([along, (-along[1], along[0])])


def squared_to(direction: Floats, along: Floats) -> Floats:
    """Return the direction, or the one that is square to the house if that is within 15 degrees of it."""
    nearest: Floats = max((*axes_of(along), *-axes_of(along)), key=lambda axis: float(axis @ direction))
    if nearest @ direction > np.cos(np.radians(15)):
        return nearest
    return direction


def in_frame(shape: shapely.Geometry, along: Floats) -> shapely.Geometry:
    """Return a shape turned so that `along` is its x axis."""
    return shapely.transform(shape, lambda points: points @ axes_of(along).T)


def out_of_frame(shape: shapely.Geometry, along: Floats) -> shapely.Geometry:
    """Undo `in_frame`."""
    return shapely.transform(shape, lambda points: points @ axes_of(along))


def polygons_of(shape: shapely.Geometry) -> list[shapely.Polygon]:
    """Return the parts of a shape that have an area."""
    return [part for part in shapely.get_parts(shape) if isinstance(part, shapely.Polygon) and not part.is_empty]


def grown(shape: shapely.Geometry, distance: float) -> shapely.Geometry:
    """Return a shape grown with square corners, or shrunk if the distance is negative."""
    return shapely.buffer(shape, distance, join_style="mitre", cap_style="square", mitre_limit=3)


def without_slivers(shape: shapely.Geometry, width: float) -> shapely.Geometry:
    """Return a shape without its parts that are narrower than a width."""
    return grown(grown(shape, -width / 2), width / 2)
