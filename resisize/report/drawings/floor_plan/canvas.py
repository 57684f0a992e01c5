"""What the parts of a level's drawing share."""

from dataclasses import dataclass

from resisize.report.display import Display
from resisize.report.drawings.floor_plan.labels import Line
from resisize.report.drawings.floor_plan.lettering import Lettering
from resisize.report.drawings.floor_plan.view import View
from resisize.report.drawings.svg import INK


@dataclass(frozen=True)
class Canvas:
    view: View
    lettering: Lettering
    show: Display
    type_size: float
    detailed: bool
    """With dimensions, pipe sizes and ceilings, as a sheet has them."""

    def note(self, text: str, color: str = INK) -> Line:
        """A line in the drawing's ordinary type."""
        return Line(text, self.type_size, color=color)

    def name(self, text: str, color: str = INK) -> Line:
        """A line in its heavier type."""
        return Line(text, round(self.type_size * 1.15, 1), bold=True, color=color)
