"""Sort segments by direction, and join them into lines. A line is its y, least x and greatest x, in its own frame."""

from collections.abc import Iterator
from itertools import product

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.frames import axes_of, unit_vector
from resisize.files.plans.marks.ink import INCH, lengths_of, points_at

# All are ours.
_SAME_LINE_FT = 0.2 * INCH
_MOST_SWAY_FT = 0.5 * INCH
_SHADING_FT = 0.9 * INCH
_MOST_DIRECTIONS = 24
SHORTEST_RUN_FT = 1.4
"""A line that is shorter may be part of a letter or a symbol."""


def directions_among(segments: Floats) -> Iterator[tuple[float, Floats]]:
    """Yield each direction that has two or more segments, with those segments. The most ink comes first."""
    runs = segments[:, 1] - segments[:, 0]
    angles, lengths = np.arctan2(runs[:, 1], runs[:, 0]), lengths_of(segments)
    for _ in range(_MOST_DIRECTIONS):
        if len(segments) < 2:
            return
        degrees = np.rint(np.degrees(angles)).astype(int) % 180
        ink_by_degree = np.bincount(degrees, lengths)
        if ink_by_degree.max() < 0.5:
            return
        is_commonest = degrees == ink_by_degree.argmax()
        # Halfway through their ink, so that one long line a little askew does not set the direction.
        turns = (angles[is_commonest] - np.radians(ink_by_degree.argmax()) + np.pi / 2) % np.pi - np.pi / 2
        middle_turn = np.quantile(turns, 0.5, weights=lengths[is_commonest] ** 2, method="inverted_cdf")
        angle_rad = float(np.radians(ink_by_degree.argmax()) + middle_turn)
        sines = np.abs(np.sin(angles - angle_rad))
        is_parallel = (sines * lengths <= _MOST_SWAY_FT + 0.002 * lengths) & (sines < 0.1)
        yield angle_rad, segments[is_parallel]
        segments, angles, lengths = segments[~is_parallel], angles[~is_parallel], lengths[~is_parallel]


def joined_lines(segments: Floats, apart_ft: float = _SAME_LINE_FT / 4) -> Floats:
    """Join segments that run along x, where they touch and are no farther apart than this across it."""
    ys = segments[:, :, 1].mean(axis=1)
    order = np.argsort(ys)
    rows = np.empty(len(ys), int)
    rows[order] = np.concatenate([[0], np.cumsum(np.diff(ys[order]) > apart_ft)])
    lows, highs = segments[:, :, 0].min(axis=1), segments[:, :, 0].max(axis=1)
    # With each row moved past the one before, one running maximum serves them all.
    shifts = rows * (highs.max() - lows.min() + 1)
    order = np.argsort(lows + shifts)
    reached = np.maximum.accumulate((highs + shifts)[order])
    firsts = np.flatnonzero(np.concatenate([[True], (lows + shifts)[order][1:] > reached[:-1] + _SAME_LINE_FT]))
    return np.column_stack([ys[order][firsts], lows[order][firsts], np.maximum.reduceat(highs[order], firsts)])


def without_shading(lines: Floats) -> Floats:
    """Leave out each line that has another close by on both sides. Some plotters fill a wall with such lines."""
    ys, lows, highs = lines.T
    tree = shapely.STRtree(shapely.box(lows, ys, highs, ys))
    hemmed_in = np.arange(len(lines))
    for side, share in product((-1, 1), (0.1, 0.9)):
        y, low, high = lines[hemmed_in].T
        x = low + share * (high - low)
        beside = shapely.box(x, y + side * _SAME_LINE_FT / 4, x, y + side * _SHADING_FT)
        hemmed_in = hemmed_in[np.unique(tree.query(beside)[0])]
    return np.delete(lines, hemmed_in, axis=0)


def without_letters(lines: Floats, angle_rad: float, long_lines: shapely.STRtree) -> Floats:
    """Leave out each short line that does not start from a long one, as the side of a jamb does."""
    ends = np.stack([lines[:, [1, 0]], lines[:, [2, 0]]], axis=1) @ axes_of(unit_vector(angle_rad))
    is_kept = lines[:, 2] - lines[:, 1] >= SHORTEST_RUN_FT
    is_kept[long_lines.query(points_at(ends), "dwithin", _SAME_LINE_FT)[0] // 2] = True
    kept: Floats = lines[is_kept]
    return kept
