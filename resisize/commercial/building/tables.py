"""The figures that a building is designed to, from `data/commercial/`."""

from math import pi

from resisize.commercial.tables import SpacingLimit, spacing_limits
from resisize.core.pipe import bore_in
from resisize.core.tables import named_figure

_STEEL_LB_PER_CUBIC_INCH = 0.2833


def adjustment(name: str) -> float:
    """Return a figure of the design area adjustments (NFPA 13 11.2.3)."""
    return named_figure("commercial/area_adjustments", name)


def high_piled_limit(density_gpm_sqft: float) -> SpacingLimit:
    """Return the limit of Table 8.6.2.2.1(d), which repeats the calculated rows of extra hazard."""
    (limit,) = spacing_limits("extra", "", density_gpm_sqft)
    return limit


def steel_lb_per_ft(material: str, size_in: str) -> float | None:
    """Return the weight of empty steel pipe; None for other materials, whose walls we do not have.

    >>> round(steel_lb_per_ft("steel_sch40", "2"), 2)
    3.65
    """
    if not (material.startswith("steel") and (bore := bore_in(material, size_in))):
        return None
    return pi / 4 * (named_figure("commercial/steel_outside", size_in) ** 2 - bore**2) * 12 * _STEEL_LB_PER_CUBIC_INCH
