"""Find the strips between parallel lines that could be walls.

Each way of drawing a wall comes down to such lines: a pair, several layers, the edges of a fill, or the two sides of
one thick stroke.
"""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.frames import axes_of, unit_vector
from resisize.files.plans.marks.ink import INCH, Indexes, Shapes, lengths_of, tree_of
from resisize.files.plans.marks.lines import (
    SHORTEST_RUN_FT,
    directions_among,
    joined_lines,
    without_letters,
    without_shading,
)

# All are ours. A door's leaf is under 2 in. thick, and a shelf, a tread or a tile is over 10 in. deep.
THINNEST_FT = 2.4 * INCH
THICKEST_FT = 16.5 * INCH
_USUAL_THICKEST_FT = 10.4 * INCH
_SHORTEST_FT = 1.2 * INCH
_MOST_PAIRS = 300_000
# A pen that draws hardly anything but pairs of lines draws thick walls too. Any other must draw many of a thickness.
_PURE_SHARE = 0.85
_UNMIXED_SHARE = 0.75
_FAIRLY_PURE_SHARE = 0.65
_COMMON_THICKNESS_SHARE = 0.08
_LONG_FT = 3
_LEAST_LONG_SHARE = 0.65
_FARTHEST_JAMB_FT = 0.5
_FARTHEST_POST_FT = 8
SAME_DIRECTION_SINE = 0.004


@dataclass(frozen=True, eq=False)
class Strips:
    """Hold the strips that run in one direction."""

    angle_rad: float
    boxes: Floats
    """Each one's least and greatest x and y, in the frame whose x axis is that direction."""

    @property
    def lengths(self) -> Floats:
        return self.boxes[:, 2] - self.boxes[:, 0]

    def boxes_along(self, angle_rad: float) -> Floats:
        """Return the boxes in the frame of another direction, which is about parallel or square to their own."""
        corners = self.boxes.reshape(-1, 2, 2) @ axes_of(unit_vector(self.angle_rad - angle_rad))
        return np.hstack([corners.min(axis=1), corners.max(axis=1)])


@dataclass(frozen=True, eq=False)
class PenStrips:
    """Hold the strips of one pen, and how much of its ink they explain. Lines as short as a letter's do not count."""

    strips: list[Strips]
    paired_ft: float
    ink_ft: float

    @property
    def count(self) -> int:
        return sum(len(each.boxes) for each in self.strips)

    @property
    def purity(self) -> float:
        """Return the share of the pen's ink that is the side of a strip."""
        return self.paired_ft / max(self.ink_ft, INCH)

    @property
    def is_mixed(self) -> bool:
        """Return whether the pen draws much besides strips."""
        return self.purity < _UNMIXED_SHARE

    @cached_property
    def common_thicknesses_in(self) -> Indexes:
        """Return each thickness, in whole inches, that a good share of the strips have."""
        boxes = np.concatenate([each.boxes for each in self.strips])
        lengths, inches = boxes[:, 2] - boxes[:, 0], (boxes[:, 3] - boxes[:, 1]) / INCH
        weights = lengths * np.minimum(lengths, _LONG_FT)
        whole_inches = np.arange(round(THICKEST_FT / INCH) + 2)
        weight_by_inches = (np.abs(inches - whole_inches[:, None]) < 0.7) @ weights
        return np.flatnonzero(weight_by_inches >= _COMMON_THICKNESS_SHARE * weights.sum())


class _Paired(NamedTuple):
    """Hold the lines that run in one direction, and the lower and upper line of each pair among them."""

    angle_rad: float
    lines: Floats
    pairs: Indexes


def strips_of(segments: Floats, width_ft: float) -> PenStrips:
    """Return the strips among the segments of one pen, which draws lines of this width."""
    between_lines = _strips_between(segments)
    # On a small print even an outline is inches wide, but its lines come in pairs.
    if THINNEST_FT <= width_ft <= THICKEST_FT and between_lines.purity < _FAIRLY_PURE_SHARE:
        return _strips_between(_sides_of_strokes(segments, width_ft))
    return between_lines


def _strips_between(segments: Floats) -> PenStrips:
    lengths = lengths_of(segments)
    ink_ft = _long_ft(lengths)
    has_lettering = ink_ft < _LEAST_LONG_SHARE * lengths.sum()
    segments = segments[lengths >= _SHORTEST_FT]
    long_lines = tree_of(segments[lengths_of(segments) >= SHORTEST_RUN_FT])
    directions = []
    for angle_rad, parallel in directions_among(segments):
        lines = without_shading(joined_lines(parallel @ axes_of(unit_vector(angle_rad)).T))
        if has_lettering:
            lines = without_letters(lines, angle_rad, long_lines)
        # What is drawn twice, or in pieces, counts as the line that it makes.
        ink_ft += _long_ft(lines[:, 2] - lines[:, 1]) - _long_ft(lengths_of(parallel))
        directions.append(_Paired(angle_rad, lines, _pairs_among(lines)))
    found = _as_strips(directions, ink_ft)
    if found.strips and (found.purity < _PURE_SHARE or has_lettering):
        found = _as_strips([_of_usual_thickness(each, found) for each in directions], ink_ft)
    return _without_specks(found, keeps_posts=found.purity >= _FAIRLY_PURE_SHARE and not has_lettering)


def _long_ft(lengths: Floats) -> float:
    return float(lengths[lengths >= SHORTEST_RUN_FT].sum())


def _of_usual_thickness(paired: _Paired, everything: PenStrips) -> _Paired:
    """Return the pairs that are as far apart as many of the pen's others, or as most walls are thick."""
    thicknesses = paired.lines[paired.pairs[1], 0] - paired.lines[paired.pairs[0], 0]
    is_kept = np.isin(np.rint(thicknesses / INCH), everything.common_thicknesses_in)
    if everything.purity >= _FAIRLY_PURE_SHARE:
        is_kept |= thicknesses <= _USUAL_THICKEST_FT
    return paired._replace(pairs=paired.pairs[:, is_kept])


def rectangles(boxes: Floats, longer_ft: Floats | float = 0, wider_ft: float = 0) -> Shapes:
    """Return boxes as polygons, with this much added at each end and on each side."""
    left, bottom, right, top = boxes.T
    return np.asarray(shapely.box(left - longer_ft, bottom - wider_ft, right + longer_ft, top + wider_ft))


def turned(shapes: Shapes, angle_rad: float) -> Shapes:
    """Return shapes that are in the frame of a direction, as they are on the sheet."""
    return np.asarray(shapely.transform(shapes, lambda points: points @ axes_of(unit_vector(angle_rad))))


def _sides_of_strokes(segments: Floats, width_ft: float) -> Floats:
    runs = (segments[:, 1] - segments[:, 0]) / lengths_of(segments)[:, None]
    to_side = runs[:, None, ::-1] * (-width_ft / 2, width_ft / 2)
    return np.concatenate([segments + to_side, segments - to_side])


def _pairs_among(lines: Floats) -> Indexes:
    """Return the lower and the upper line of each pair that face each other at a wall's thickness."""
    ys, lows, highs = lines.T
    tree = shapely.STRtree(shapely.box(lows, ys, highs, ys))
    above = shapely.box(lows, ys + THINNEST_FT, highs, ys + THICKEST_FT)
    # A sample shows whether these are a dense pattern, which has too many pairs to list and no walls.
    if tree.query(above[::20]).shape[1] * 20 > _MOST_PAIRS:
        return np.empty((2, 0), int)
    pairs: Indexes = tree.query(above)
    boxes = _boxes_between(lines, pairs)
    pairs = pairs[:, boxes[:, 2] - boxes[:, 0] >= _SHORTEST_FT]
    return pairs[:, ~_is_in_a_series(pairs, ys[pairs[1]] - ys[pairs[0]])]


def _is_in_a_series(pairs: Indexes, gaps: Floats) -> NDArray[np.bool_]:
    """Return which pairs are among three or more at one spacing, as treads, tiles and hatching are."""
    in_a_series = np.zeros(len(gaps), bool)
    # Like gaps can fall on two sides of a rounding, but not of both.
    for shift in (0, 0.5):
        lower_keys, upper_keys = pairs * 100 + np.floor(gaps / (0.5 * INCH) + shift).astype(int)
        is_middle = np.isin(upper_keys, lower_keys) & np.isin(lower_keys, upper_keys)
        in_a_series |= (
            is_middle | np.isin(upper_keys, lower_keys[is_middle]) | np.isin(lower_keys, upper_keys[is_middle])
        )
    return in_a_series


def _boxes_between(lines: Floats, pairs: Indexes) -> Floats:
    lower, upper = lines[pairs]
    starts, ends = np.maximum(lower[:, 1], upper[:, 1]), np.minimum(lower[:, 2], upper[:, 2])
    return np.column_stack([starts, lower[:, 0], ends, upper[:, 0]])


def _as_strips(directions: list[_Paired], ink_ft: float) -> PenStrips:
    strips = []
    paired_ft = 0.0
    for angle_rad, lines, pairs in directions:
        boxes = _boxes_between(lines, pairs)
        if len(boxes):
            strips.append(Strips(angle_rad, boxes))
            faced_ft = np.bincount(pairs.ravel(), np.tile(boxes[:, 2] - boxes[:, 0], 2), len(lines))
            lengths = lines[:, 2] - lines[:, 1]
            paired_ft += float(np.minimum(faced_ft, lengths)[lengths >= SHORTEST_RUN_FT].sum())
    return PenStrips(strips, paired_ft, ink_ft)


def _without_specks(found: PenStrips, keeps_posts: bool) -> PenStrips:
    """Leave out each short strip that is not near a long one.

    From a pen that draws little else, it may be a post between windows. From any other it may be part of a letter, so
    it must be a jamb: right beside a long strip, and square to it or at 45 degrees.
    """
    shapes = [turned(rectangles(strips.boxes), strips.angle_rad) for strips in found.strips]
    is_long = [strips.lengths >= SHORTEST_RUN_FT for strips in found.strips]
    long_ones = shapely.STRtree([shape for own, long in zip(shapes, is_long, strict=True) for shape in own[long]])
    reach_ft = _FARTHEST_POST_FT if keeps_posts else _FARTHEST_JAMB_FT
    kept = []
    for strips, own, is_kept in zip(found.strips, shapes, is_long, strict=True):
        turn_rad = strips.angle_rad - found.strips[0].angle_rad
        if keeps_posts or is_kept.any() or abs(np.sin(4 * turn_rad)) < 4 * SAME_DIRECTION_SINE:
            short = np.flatnonzero(~is_kept)
            is_kept[short[long_ones.query_nearest(own[short], reach_ft, all_matches=False)[0]]] = True
        if is_kept.any():
            kept.append(Strips(strips.angle_rad, strips.boxes[is_kept]))
    return PenStrips(kept, found.paired_ft, found.ink_ft)
