"""Find the arcs that could be the swings of doors, and the circles that could be burners. This needs no scale."""

from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.finding.ink import Indexes, Ink

_NARROWEST_DOOR_FT = 1.2
_WIDEST_DOOR_FT = 4.2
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
    """The two ends of each arc. The door is shut at one of them."""
    radii: Floats
    sweeps_deg: Floats

    def of_doors(self) -> "Swings":
        """Return those that are as wide as a door, if they are in feet."""
        kept = (self.radii >= _NARROWEST_DOOR_FT) & (self.radii <= _WIDEST_DOOR_FT)
        return Swings(self.hinges[kept], self.tips[kept], self.radii[kept], self.sweeps_deg[kept])


def swings_in(ink: Ink) -> Swings:
    """Return each run of segments that follows a circle for up to about a quarter turn."""
    firsts, lasts = _smooth_runs(ink)
    starts, middles, ends = ink.starts[firsts], ink.starts[(firsts + lasts + 1) // 2], ink.ends[lasts]
    to_middle, to_end = middles - starts, ends - starts
    twice_area = 2 * (to_middle[:, 0] * to_end[:, 1] - to_middle[:, 1] * to_end[:, 0])
    with np.errstate(divide="ignore", invalid="ignore"):
        pull = to_end * (to_middle**2).sum(axis=1)[:, None] - to_middle * (to_end**2).sum(axis=1)[:, None]
        to_center = pull[:, ::-1] * (1, -1) / twice_area[:, None]
        radii = np.hypot(*to_center.T)
        drawn_so_far = np.concatenate([[0], np.cumsum(ink.lengths)])
        sweeps_deg = np.degrees((drawn_so_far[lasts + 1] - drawn_so_far[firsts]) / radii)
        hinges = starts + to_center
        is_arc = (sweeps_deg >= _LEAST_SWEEP_DEG) & (sweeps_deg <= _MOST_SWEEP_DEG)
        for share in (0.25, 0.75):
            points = ink.starts[firsts + np.rint((lasts + 1 - firsts) * share).astype(int)]
            is_arc &= np.abs(np.hypot(*(points - hinges).T) / radii - 1) < _MOST_STRAY
    return Swings(hinges[is_arc], np.stack([starts, ends], axis=1)[is_arc], radii[is_arc], sweeps_deg[is_arc])


def leaves_of(swings: Swings, ink: Ink) -> tuple[Indexes, Indexes]:
    """Return each swing that has a leaf drawn from its hinge to one of its ends, and the segment that is that leaf."""
    radii = np.stack(np.broadcast_arrays(swings.hinges[:, None], swings.tips), axis=2).reshape(-1, 2, 2)
    slacks = np.repeat(swings.radii, 2) * _LEAF_SLACK
    middles = radii.mean(axis=1)
    radius_indexes, near = ink.tree.query(shapely.box(*(middles.T - slacks), *(middles.T + slacks)))
    segments, radii = ink.segments[near], radii[radius_indexes]
    misses = np.minimum(np.abs(segments - radii).max(axis=(1, 2)), np.abs(segments[:, ::-1] - radii).max(axis=(1, 2)))
    is_its_leaf = misses < slacks[radius_indexes]
    return radius_indexes[is_its_leaf] // 2, near[is_its_leaf]


def circles_in(ink: Ink) -> tuple[Floats, Floats]:
    """Return the center and the radius of each circle."""
    firsts, lasts = _smooth_runs(ink)
    drawn_so_far = np.concatenate([[0], np.cumsum(ink.lengths)])
    radii = (drawn_so_far[lasts + 1] - drawn_so_far[firsts]) / (2 * np.pi)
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
