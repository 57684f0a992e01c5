"""Lengths as a drawing writes them."""

from resisize.core.units import FEET
from resisize.report.display import Display


def tape(length_ft: float, show: Display) -> str:
    """A length as it is read off a tape: to the inch, or to the centimeter.

    >>> print(tape(7.75, Display()), tape(11.98, Display()), tape(7.75, Display("si")))
    7'-9" 12'-0" 2.36 m
    """
    if show.system == "si":
        return f"{FEET.to_si(length_ft):.2f} m"
    feet, inches = divmod(round(length_ft * 12), 12)
    return f"{feet}'-{inches}\""
