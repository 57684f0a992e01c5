"""Find the arcs that could be the swings of doors, and the circles that could be burners. This needs no scale."""

from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.ink import Indexes, Ink, lengths_of

_LEAF_SLACK = 0.075
"""How far a leaf may be off a radius, as a share of its length."""
_SHARPEST_BEND_RAD = np.radians(35)
_LEAST_SWEEP_DEG, _MOST_SWEEP_DEG = 25, 115
_MOST_STRAY = 0.02
"""How far a point may be off the circle, as a share of the radius."""


@dataclass(frozen=True, eq=False)
class Swings:
    hinges: Floats
    tips: Floats
    """The two ends of each arc."""
    radii: Floats
    has_leaf: NDArray[np.bool_]
    """For each end, whether a line runs to it from the hinge."""
    leaves: Indexes
    """The segments that are those lines."""

    @property
    def can_shut(self) -> NDArray[np.bool_]:
        """Return, for each end, whether the door could be shut there. It is drawn open, so not at its only leaf."""
        return ~self.has_leaf | self.has_leaf[:, ::-1]


def swings_in(ink: Ink, narrowest: float = 0, widest: float = np.inf) -> Swings:
    """Return each run of segments that follows a circle for up to about a quarter turn, with a radius in a range."""
    firsts, lasts = _smooth_runs(ink)
    starts, middles, ends = ink.starts[firsts], ink.starts[(firsts + lasts + 1) // 2], ink.ends[lasts]
    # A run that is straight has no center, and fails every test.
    with np.errstate(divide="ignore", invalid="ignore"):
        hinges = _centers_through(starts, middles, ends)
        radii = np.hypot(*(starts - hinges).T)
        sweeps_deg = np.degrees(_run_lengths(ink, firsts, lasts) / radii)
        is_kept = (sweeps_deg >= _LEAST_SWEEP_DEG) & (sweeps_deg <= _MOST_SWEEP_DEG)
        for share in (0.25, 0.75):
            points = ink.starts[firsts + np.rint((lasts + 1 - firsts) * share).astype(int)]
            is_kept &= np.abs(np.hypot(*(points - hinges).T) / radii - 1) < _MOST_STRAY
    is_kept &= (radii >= narrowest) & (radii <= widest)
    hinges, tips, radii = hinges[is_kept], np.stack([starts, ends], axis=1)[is_kept], radii[is_kept]
    spokes = np.stack(np.broadcast_arrays(hinges[:, None], tips), axis=2).reshape(-1, 2, 2)
    spoke_indexes, leaves = _drawn_along(spokes, ink)
    has_leaf = np.isin(np.arange(len(spokes)), spoke_indexes).reshape(-1, 2)
    return Swings(hinges, tips, radii, has_leaf, leaves)


def _centers_through(first: Floats, second: Floats, third: Floats) -> Floats:
    """Return the center of the circle through each three points."""
    near, far = second - first, third - first
    cross_products = near[:, 0] * far[:, 1] - near[:, 1] * far[:, 0]
    pull = far * (near**2).sum(axis=1)[:, None] - near * (far**2).sum(axis=1)[:, None]
    centers: Floats = first + pull[:, ::-1] * (1, -1) / (2 * cross_products[:, None])
    return centers


def _drawn_along(spokes: Floats, ink: Ink) -> tuple[Indexes, Indexes]:
    """Return each spoke that a segment is drawn along from end to end, and that segment."""
    slacks, middles = lengths_of(spokes) * _LEAF_SLACK, spokes.mean(axis=1)
    spoke_indexes, near = ink.tree.query(shapely.box(*(middles.T - slacks), *(middles.T + slacks)))
    segments, spokes = ink.segments[near], spokes[spoke_indexes]
    misses = np.minimum(np.abs(segments - spokes).max(axis=(1, 2)), np.abs(segments[:, ::-1] - spokes).max(axis=(1, 2)))
    is_along = misses < slacks[spoke_indexes]
    return spoke_indexes[is_along], near[is_along]


def _run_lengths(ink: Ink, firsts: Indexes, lasts: Indexes) -> Floats:
    drawn_so_far = np.concatenate([[0], np.cumsum(ink.lengths)])
    lengths: Floats = drawn_so_far[lasts + 1] - drawn_so_far[firsts]
    return lengths


def circles_in(ink: Ink) -> tuple[Floats, Floats]:
    """Return the center and the radius of each circle."""
    firsts, lasts = _smooth_runs(ink)
    radii = _run_lengths(ink, firsts, lasts) / (2 * np.pi)
    starts, opposites = ink.starts[firsts], ink.starts[(firsts + lasts + 1) // 2]
    is_closed = np.hypot(*(starts - ink.ends[lasts]).T) < 0.1 * radii
    is_round = np.abs(np.hypot(*(starts - opposites).T) / radii - 2) < 0.1
    return (starts + opposites)[is_closed & is_round] / 2, radii[is_closed & is_round]


def _smooth_runs(ink: Ink) -> tuple[Indexes, Indexes]:
    """Return the first and last of each run of three or more like segments, which follow each other with no corner."""
    runs, lengths = ink.ends - ink.starts, ink.lengths
    before, after = lengths[:-1], lengths[1:]
    is_joined = np.hypot(*(ink.ends[:-1] - ink.starts[1:]).T) <= 0.1 * before
    is_smooth = (runs[:-1] * runs[1:]).sum(axis=1) > np.cos(_SHARPEST_BEND_RAD) * before * after
    is_alike = (before < 4 * after) & (after < 4 * before)
    breaks = np.flatnonzero(~(is_joined & is_smooth & is_alike))
    firsts, lasts = np.concatenate([[0], breaks + 1]), np.concatenate([breaks, [len(lengths) - 1]])
    is_long = lasts - firsts >= 2
    return firsts[is_long], lasts[is_long]
