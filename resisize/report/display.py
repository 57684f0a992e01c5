"""Show figures in the units that the reader chose. Results themselves are always in US units."""

from dataclasses import dataclass

from resisize.core import units
from resisize.core.figures import figure
from resisize.core.input import Input
from resisize.core.sentences import Figure, reworded
from resisize.core.units import Unit
from resisize.report.labels import with_labels

NO_FIGURE = "none"
_SI_PLACES = {units.PSI: 2, units.FEET: 2, units.INCHES: 0, units.FAHRENHEIT: 0, units.GALLONS: 0}
_CONVERTED_IN_SENTENCES = {
    units.FEET,
    units.INCHES,
    units.SQUARE_FEET,
    units.FEET_PER_SECOND,
    units.PSI,
    units.GPM,
    units.GALLONS,
    units.FAHRENHEIT,
}


@dataclass(frozen=True)
class Display:
    """Word figures for one reader. `system` is a document's `display_units`."""

    system: str = "us"
    labels_of: type[Input] | None = None
    """With a kind of document, sentences name its fields by their labels."""

    def scale(self, unit: Unit) -> float:
        """Return how many of the reader's units make one US unit. Not for temperatures."""
        return unit.to_si(1) if self.system == "si" else 1

    def symbol(self, unit: Unit) -> str:
        """Return the unit's symbol in the reader's system."""
        return unit.si_symbol if self.system == "si" else unit.symbol

    def number(self, value: float | None, unit: Unit, places: int = 3) -> str:
        """Word the figure without its unit. `places` is for US units; SI figures get what suits their unit."""
        if value is None:
            return NO_FIGURE
        if self.system == "si":
            return figure(unit.to_si(value), _SI_PLACES.get(unit, 1))
        return figure(value, places)

    def quantity(self, value: float | None, unit: Unit, places: int = 3) -> str:
        """Word the figure with its unit.

        >>> Display("si").quantity(85, units.FEET), Display().quantity(85, units.FEET)
        ('25.91 m', '85 ft')
        """
        if value is None:
            return NO_FIGURE
        return f"{self.number(value, unit, places)} {self.symbol(unit)}"

    def dimensions(self, width_ft: float | None, length_ft: float | None, places: int = 3) -> str:
        """Word a size such as "12 x 14 ft". Return "" unless both sides are known."""
        if not (width_ft and length_ft):
            return ""
        return f"{self.number(width_ft, units.FEET, places)} x {self.quantity(length_ft, units.FEET, places)}"

    def sentence(self, text: str, pointer: str = "") -> str:
        """Return the sentence with each figure followed by its SI one. Plain text has no figures, and stays as it is.

        The US figure stays, since the code's tables print it.

        >>> from resisize.core.figures import gpm, sides
        >>> Display("si").sentence("At " + gpm(26) + ", " + sides(10, 20) + ".")
        'At 26 gpm (98.4 L/min), 10 x 20 ft (3.05 x 6.1 m).'
        """
        if self.labels_of:
            text = with_labels(text, self.labels_of, pointer)
        if self.system == "si":
            return reworded(text, self._with_si)
        return text

    def _with_si(self, given: Figure) -> str:
        if given.unit not in _CONVERTED_IN_SENTENCES:
            return given.text
        numbers = given.link.join(self.number(value, given.unit) for value in given.values)
        return f"{given.text} ({numbers} {given.unit.si_symbol})"
