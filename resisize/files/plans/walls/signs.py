"""Read what is drawn in a gap: the swing of a door, or the lines of a window."""

from dataclasses import replace

import numpy as np

from resisize.files.plans.marks.arcs import Swings
from resisize.files.plans.marks.frames import axes_of
from resisize.files.plans.marks.ink import INCH, Ink
from resisize.files.plans.marks.lines import joined_lines
from resisize.files.plans.marks.strips import THICKEST_FT
from resisize.files.plans.walls.gap import Gap

# All are ours.
_JAMB_FT = 4 * INCH
_ONE_LINE_FT = 0.6 * INCH


def with_what_is_drawn(gap: Gap, ink: Ink, swings: Swings) -> Gap:
    """Return the gap, with the door and the lines that are drawn in it."""
    return replace(gap, has_swing=_has_swing(gap, swings), lines_across=_lines_across(gap, ink))


def _has_swing(gap: Gap, swings: Swings) -> bool:
    """Return whether doors that are hinged in the gap would shut most of it."""
    axes = axes_of(gap.along)
    hinges, tips = (swings.hinges - gap.start) @ axes.T, (swings.tips - gap.start) @ axes.T
    half_size = (gap.length_ft / 2 + _JAMB_FT, gap.thickness_ft / 2 + 5 * INCH)
    middle = (gap.length_ft / 2, 0)
    is_hinged_there = (np.abs(hinges - middle) <= half_size).all(axis=1)
    shuts_there = ((np.abs(tips - middle) <= half_size).all(axis=2) & swings.can_shut).any(axis=1)
    is_its_door = is_hinged_there & shuts_there
    # A door may be drawn twice.
    spans = {
        (round(x), round(radius, 1))
        for x, radius in zip(hinges[is_its_door, 0], swings.radii[is_its_door], strict=True)
    }
    return sum(radius for _, radius in spans) >= 0.7 * gap.length_ft


def _lines_across(gap: Gap, ink: Ink) -> float:
    """Return how many lines span the gap. Floorboards and tiles that go on beside it do not count."""
    side = gap.thickness_ft / 2 + INCH
    near = ink.seen_from(gap.start, gap.along, (0, -side - 1.5, gap.length_ft, side + 1.5))
    xs, ys = near[:, :, 0], near[:, :, 1]
    is_along = np.abs(ys[:, 0] - ys[:, 1]) < 0.3 * INCH
    stays_within = (xs.min(axis=1) > -THICKEST_FT) & (xs.max(axis=1) < gap.length_ft + THICKEST_FT)
    near = near[is_along & stays_within]
    if not len(near):
        return 0
    offsets, lows, highs = joined_lines(near, _ONE_LINE_FT).T
    shares = (np.clip(highs, 0, gap.length_ft) - np.clip(lows, 0, gap.length_ft)) / gap.length_ft
    shares[shares < min(1 / gap.length_ft, 0.25)] = 0
    # A sill or a casing may lie within 6 in. of the wall, so a pattern is looked for in the foot beyond that.
    bands = np.array([-side - 1.5, -side - 0.5, -side, side, side + 0.5, side + 1.5])
    right, _, within, _, left = np.histogram(offsets, bands, weights=shares)[0]
    if min(left, right) > 0.7:
        return max(0.0, float(within - 2 * side * min(left, right) - 1))
    return float(within)
