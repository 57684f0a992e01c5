"""The figures of NFPA 14."""

from functools import partial
from typing import NamedTuple

from resisize.core.pipe import SIZE_OF_INCHES
from resisize.core.tables import figure_rows, named_figure

EDITION = "NFPA 14 (edition not stated), with the hydraulics of NFPA 13 (2013)"


class OutletLimits(NamedTuple):
    least_psi: float
    most_psi: float


rule = partial(named_figure, "standpipe/figures")


def size_rule(name: str) -> str:
    """Return a named figure as a nominal size."""
    return SIZE_OF_INCHES[rule(name)]


def outlet_limits(size_in: str) -> OutletLimits:
    """Return the least (5.7) and most (5.8) pressure at an outlet of this size."""
    return OutletLimits(*figure_rows("standpipe/outlets")[size_in,])


def scheduled_size(flow_gpm: float, distance_ft: float) -> str:
    """Return the size by Table 5.7. A flow between two rows takes the larger.

    >>> scheduled_size(100, 50), scheduled_size(750, 100.5)
    ('2-1/2', '6')
    """
    row = next(cells for (most_gpm,), cells in figure_rows("standpipe/schedule").items() if flow_gpm <= float(most_gpm))
    column = (distance_ft >= rule("schedule_short_ft")) + (distance_ft > rule("schedule_long_ft"))
    return SIZE_OF_INCHES[row[column]]
