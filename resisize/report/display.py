"""Shows figures in the units that the reader chose. Results themselves are always in US units."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from typing import Self

from resisize.core import units
from resisize.core.figures import figure
from resisize.core.input import Input
from resisize.core.result import Output
from resisize.core.units import Unit
from resisize.report.labels import with_labels

NO_FIGURE = "none"
_SI_PLACES = {units.PSI: 2, units.FEET: 2, units.INCHES: 0, units.FAHRENHEIT: 0, units.GALLONS: 0}
_IN_SENTENCES = {
    unit.symbol: unit
    for unit in (
        units.SQUARE_FEET,
        units.FEET_PER_SECOND,
        units.FEET,
        units.PSI,
        units.GPM,
        units.GALLONS,
        units.FAHRENHEIT,
    )
}
_US_FIGURES = re.compile(
    r"(?<![\w./])(?:(?P<first>\d[\d,]*(?:\.\d+)?)(?P<link> (?:x|to|and) ))?"
    rf"(?P<last>-?\d[\d,]*(?:\.\d+)?) (?P<unit>{'|'.join(_IN_SENTENCES)})(?![\w/])"
)


@dataclass(frozen=True)
class Display:
    """`system` is a document's `display_units`."""

    system: str = "us"
    labels_of: type[Input] | None = None
    """With a kind of document, sentences name its fields by their labels."""
    unrounded: Mapping[str, float] = field(default_factory=dict, compare=False)
    """The values behind figures such as "323 gpm"."""

    def about(self, result: Output) -> Self:
        """A copy for sentences that quote this result. It converts unrounded figures, so as to match the tables."""
        figures = list(_flows_and_pressures(result)) if self.system == "si" else []
        # Reversed, so that the first of two values that round alike wins.
        quoted = {f"{figure(value, places)} {unit}": value for places in (1, 2) for value, unit in reversed(figures)}
        return replace(self, unrounded=quoted)

    def scale(self, unit: Unit) -> float:
        """How many of the reader's units make one US unit. Not for temperatures."""
        return unit.to_si(1) if self.system == "si" else 1

    def symbol(self, unit: Unit) -> str:
        """The unit's symbol in the reader's system."""
        return unit.si_symbol if self.system == "si" else unit.symbol

    def number(self, value: float | None, unit: Unit, places: int = 3) -> str:
        """The figure without its unit. `places` is for US units; SI figures get what suits their unit."""
        if value is None:
            return NO_FIGURE
        return figure(unit.to_si(value), _SI_PLACES.get(unit, 1)) if self.system == "si" else figure(value, places)

    def quantity(self, value: float | None, unit: Unit, places: int = 3) -> str:
        """The figure with its unit.

        >>> Display("si").quantity(85, units.FEET), Display().quantity(85, units.FEET)
        ('25.91 m', '85 ft')
        """
        return NO_FIGURE if value is None else f"{self.number(value, unit, places)} {self.symbol(unit)}"

    def dimensions(self, width_ft: float | None, length_ft: float | None, places: int = 3) -> str:
        """A size such as "12 x 14 ft", or "" unless both sides are known."""
        if not (width_ft and length_ft):
            return ""
        return f"{self.number(width_ft, units.FEET, places)} x {self.quantity(length_ft, units.FEET, places)}"

    def sentence(self, text: str, pointer: str = "") -> str:
        """The text with each US figure followed by its SI one. The US figure stays, since the code's tables print it.

        >>> Display("si").sentence("At 26 gpm, 10 x 20 ft.")
        'At 26 gpm (98.4 L/min), 10 x 20 ft (3.05 x 6.1 m).'
        """
        text = with_labels(text, self.labels_of, pointer) if self.labels_of else text
        return _US_FIGURES.sub(self._with_si, text) if self.system == "si" else text

    def _with_si(self, found: re.Match[str]) -> str:
        unit = _IN_SENTENCES[found["unit"]]
        first = self.number(float(found["first"].replace(",", "")), unit) + found["link"] if found["first"] else ""
        last = self.unrounded.get(found[0]) or float(found["last"].replace(",", ""))
        return f"{found[0]} ({first}{self.quantity(last, unit)})"


def _flows_and_pressures(output: Output) -> Iterator[tuple[float, str]]:
    """The result's own flows and pressures, not those in its lists. Unsigned, as a sentence gives a shortfall."""
    for name, value in vars(output).items():
        if isinstance(value, Output):
            yield from _flows_and_pressures(value)
        elif isinstance(value, float) and name.endswith(("_gpm", "_psi")):
            yield abs(value), name[-3:]
