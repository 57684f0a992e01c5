"""Read, from the text of a command or a query, which plan of a builder's file is wanted."""

from typing import Annotated

from pydantic import Field, field_validator

from resisize.core.fields import Count, Quantity, worded
from resisize.core.input import Input
from resisize.core.units import NUMBER
from resisize.files.plans import PlanReading, read_plan
from resisize.files.plans.limits import FARTHEST, MOST_FEET_PER_UNIT, MOST_PAGES


class _Scale(Quantity):
    """A number, or one number over another, as in 1/304.8."""

    def _number_from(self, value: object) -> float:
        if not isinstance(value, str) or "/" not in value:
            return super()._number_from(value)
        feet, _, units = value.partition("/")
        unit_count = self.unit.read(units)
        if unit_count == 0:
            raise ValueError("This is divided by zero.")
        return self.unit.read(feet) / unit_count


Position = Annotated[float, Quantity(NUMBER, least=-FARTHEST, most=FARTHEST)]


class PlanOptions(Input):
    page: Annotated[int, Count(1, MOST_PAGES)] | None = Field(
        None, description="A PDF's page, counted from 1. By default, the one that reads most like a floor plan."
    )
    feet_per_unit: Annotated[float, _Scale(NUMBER, above=0, most=MOST_FEET_PER_UNIT)] | None = Field(
        None,
        description="Feet of the house to a PDF point or a CAD unit, such as 1/12 for a drawing in inches. "
        "By default, it is found from the drawing's dimensions.",
    )
    region: tuple[Position, Position, Position, Position] | None = Field(
        None,
        description="x0,y0,x1,y1 around one floor plan: in points from the top left of the page as displayed, "
        "or in a CAD drawing's units.",
    )

    @field_validator("region", mode="before")
    @classmethod
    def _split_at_commas(cls, region: str | None) -> list[str] | None:
        if region is None:
            return None
        figures = region.split(",")
        if len(figures) != 4:
            raise worded("A region is two opposite corners. Give four numbers with commas between, as x0,y0,x1,y1.")
        return figures

    def read(self, content: bytes) -> PlanReading:
        """Return what is on this plan of a file."""
        return read_plan(content, self.page, self.feet_per_unit, self.region)
