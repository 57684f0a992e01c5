"""The figures of NFPA 13 (2013), 23.7."""

from functools import partial
from typing import NamedTuple

from resisize.core.tables import figure_rows, named_figure
from resisize.core.units import K_FACTOR

SECTION, TABLE = "NFPA 13 23.7", "NFPA 13 Table 23.7.1"


class DischargeRow(NamedTuple):
    k_factor: float
    metric_k_factor: float
    rate: float
    """In gpm for a square foot of wall or window, or for a foot of cornice."""

    def allows(self, k_factor: float) -> bool:
        """The table prints K5.6 as 80 metric, which converts to a little less."""
        return k_factor >= min(self.k_factor, K_FACTOR.read(f"{self.metric_k_factor:g} metric")) - 1e-9


rule = partial(named_figure, "exposure/figures")


def severity_of(guide_number: float) -> str:
    """Return the severity by Table 23.7.1.

    Section A prints 1.50 in two rows, and section B leaves 1.51 in none. Above 1.50 is moderate.

    >>> severity_of(1.5), severity_of(1.505), severity_of(2.2), severity_of(2.21)
    ('light', 'moderate', 'moderate', 'severe')
    """
    if guide_number <= rule("light_most_guide_number"):
        return "light"
    return "moderate" if guide_number <= rule("moderate_most_guide_number") else "severe"


def band_of(level: int) -> int:
    """Return the band of Table 23.7.1 for a level. Both count from 1 at the top."""
    return (level - 1) // int(rule("levels_per_band")) + 1


def most_levels() -> int:
    """Return how many levels Table 23.7.1 covers."""
    return max(int(band) for _, band in figure_rows("exposure/wall", 2)) * int(rule("levels_per_band"))


def wall_row(severity: str, level: int) -> DischargeRow:
    """Return the row of Table 23.7.1 for wall or window sprinklers."""
    return DischargeRow(*figure_rows("exposure/wall", 2)[severity, str(band_of(level))])


def cornice_row(severity: str) -> DischargeRow:
    """Return the row of Table 23.7.1 for cornice sprinklers."""
    return DischargeRow(*figure_rows("exposure/cornice")[severity,])
