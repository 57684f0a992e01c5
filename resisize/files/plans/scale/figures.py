"""Compare printed lengths with drawn ones, to find the scale that most of them agree on."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.dimensions import Dimension
from resisize.files.plans.marks.ink import INCH, lengths_of

SAME_SCALE = 0.005
"""Two scales within this share of each other differ by under an inch in 16 ft."""
_DIMENSION_SLACK_FT = 0.6 * INCH


@dataclass(frozen=True, eq=False)
class Figure:
    """Hold a printed length, and each length on the sheet that it could stand for, in the sheet's units."""

    printed_ft: float
    drawn: Floats
    slack_ft: float
    group: object = None
    """Figures of one group run the same way. A sheet that was stretched has a scale for each."""

    def fits(self, feet_per_unit: float) -> bool:
        """Return whether it is right at this scale."""
        return bool(np.abs(self.drawn * feet_per_unit - self.printed_ft).min() <= self.slack_ft)


def figure_of(dimension: Dimension, spans: Floats) -> Figure:
    """Return the figure of a dimension, which could stand for any of these spans."""
    is_across = abs(dimension.along[0]) > abs(dimension.along[1])
    return Figure(
        dimension.printed_ft, lengths_of(spans), _DIMENSION_SLACK_FT + 0.001 * dimension.printed_ft, is_across
    )


def fitting_at(figures: list[Figure], feet_per_unit: float) -> list[Figure]:
    """Return the figures that are right at a scale."""
    return [figure for figure in figures if figure.fits(feet_per_unit)]


def _votes(figures: list[Figure]) -> tuple[Floats, Floats]:
    """Return each scale at which some figure is exactly right, and how many figures fit it."""
    scales = np.concatenate([figure.printed_ft / figure.drawn for figure in figures])
    votes = np.zeros(len(scales))
    for figure in figures:
        votes += np.abs(np.outer(scales, figure.drawn) - figure.printed_ft).min(axis=1) <= figure.slack_ft
    return scales, votes


def best_scale(figures: list[Figure], preferred: Sequence[float]) -> float | None:
    """Return the scale that the most figures fit. A preferred one is taken if it is all but the same."""
    if not figures:
        return None
    scales, votes = _votes(figures)
    rough = float(scales[votes.argmax()])
    fitting = fitting_at(figures, rough)
    drawn = [figure.drawn[np.abs(figure.drawn * rough - figure.printed_ft).argmin()] for figure in fitting]
    scale = float(sum(figure.printed_ft for figure in fitting) / sum(drawn))
    for other in preferred:
        if abs(other / scale - 1) < SAME_SCALE and len(fitting_at(figures, other)) >= 0.8 * len(fitting):
            return other
    return scale


def is_beyond_doubt(figures: list[Figure], scale: float) -> bool:
    """Return whether half of the figures that run each way fit the scale, and no other scale comes near that."""
    for group in {figure.group for figure in figures}:
        alike = [figure for figure in figures if figure.group == group]
        if len(alike) >= 2 and len(fitting_at(alike, scale)) < len(alike) / 2:
            return False
    others = [figure for figure in figures if not figure.fits(scale)]
    return not others or bool(_votes(others)[1].max() <= max(1, (len(figures) - len(others)) / 2))
