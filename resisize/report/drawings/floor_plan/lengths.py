"""Lengths as a drawing writes them."""

from resisize.core.figures import figure
from resisize.core.units import FEET, INCHES
from resisize.report.display import Display


def tape(length_ft: float, show: Display) -> str:
    """A length as it is read off a tape: to the inch, or to the centimeter.

    >>> print(tape(7.75, Display()), tape(11.98, Display()), tape(7.75, Display("si")))
    7'-9" 12'-0" 2.36 m
    """
    if show.system == "si":
        return f"{FEET.to_si(length_ft):.2f} m"
    whole_feet, odd_inches = divmod(round(abs(length_ft) * 12), 12)
    sign = "-" if length_ft < 0 and (whole_feet or odd_inches) else ""
    return f"{sign}{whole_feet}'-{odd_inches}\""


def inches(length_in: float, show: Display) -> str:
    """Word a depth, in inches or in millimeters.

    >>> print(inches(6, Display()), inches(7.25, Display()), inches(6, Display("si")))
    6" 7.25" 152 mm
    """
    if show.system == "si":
        return show.quantity(length_in, INCHES)
    return f'{figure(length_in, 2)}"'
