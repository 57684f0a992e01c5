"""Hold what the parts of a story's drawing share."""

from dataclasses import dataclass, field

import shapely
from shapely.geometry.base import BaseGeometry

from resisize.report.display import Display
from resisize.report.drawings.floor_plan.labels import Line
from resisize.report.drawings.floor_plan.lettering import Lettering
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import View
from resisize.report.drawings.svg import INK, WATER

_LONGEST_NAME = 24


@dataclass(frozen=True)
class Canvas:
    view: View
    lettering: Lettering
    show: Display
    type_size: float
    detailed: bool
    """With dimensions, pipe sizes and ceilings, as a sheet has them."""
    keys: set[Key] = field(default_factory=set)
    """The symbols drawn so far, each of which the legend must show."""

    def note(self, text: str, color: str = INK) -> Line:
        """Return a line in the drawing's ordinary type."""
        return Line(text, self.type_size, color=color)

    def small(self, text: str, color: str = INK) -> Line:
        """Return a line in its smaller type."""
        return Line(text, round(self.type_size * 0.9, 1), color=color)

    def of_pipe(self, text: str, is_small: bool = False) -> Line:
        """Return a line about pipe. It is in italics, so that a length is not taken for a dimension without color."""
        line = self.small(text, WATER) if is_small else self.note(text, WATER)
        return line._replace(italic=True)

    def name(self, text: str, color: str = INK) -> Line:
        """Return a line in its heavier type."""
        return Line(text, round(self.type_size * 1.15, 1), bold=True, color=color)

    def shape(self, shape_ft: BaseGeometry) -> BaseGeometry:
        """Return a shape of the plan, in the window."""
        return shapely.transform(shape_ft, self.view.points)

    def explain(self, key: Key, shape: BaseGeometry) -> None:
        """Put a symbol in the legend, if this one is in the window."""
        if shapely.box(0, 0, *self.view.size).intersects(shape):
            self.keys.add(key)


def short_name(name: str) -> str:
    """Cut a name to fit in a label."""
    if len(name) <= _LONGEST_NAME:
        return name
    return f"{name[:_LONGEST_NAME]}…"
