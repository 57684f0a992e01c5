"""The weight of steel pipe, from `data/commercial/`."""

from math import pi

from resisize.core.pipe import bore_in
from resisize.core.tables import named_figure

_STEEL_LB_PER_CUBIC_INCH = 0.2833


def steel_lb_per_ft(material: str, size_in: str) -> float | None:
    """Return the weight of empty steel pipe; None for other materials, whose walls we do not have.

    >>> round(steel_lb_per_ft("steel_sch40", "2"), 2)
    3.65
    """
    if not (material.startswith("steel") and (bore := bore_in(material, size_in))):
        return None
    return pi / 4 * (named_figure("commercial/steel_outside", size_in) ** 2 - bore**2) * 12 * _STEEL_LB_PER_CUBIC_INCH
