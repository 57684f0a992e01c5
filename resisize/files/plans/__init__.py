"""Read the rooms from a builder's plans.

`sheet_reader` turns a PDF, DXF or DWG file into a `Sheet`. `finder` surveys the sheet: its `marks`, then its `walls`,
`rooms` and `scale`. `write_up` gives what was found as a `PlanReading`, with its `questions`.
"""

from collections.abc import Sequence

from resisize.files.plans.limits import MOST_PLAN_BYTES
from resisize.files.plans.reading import PlanReading

__all__ = ["MOST_PLAN_BYTES", "PlanReading", "read_plan"]


def read_plan(
    content: bytes, page: int | None = None, feet_per_unit: float | None = None, region: Sequence[float] | None = None
) -> PlanReading:
    """Return the rooms and openings of one floor plan in a vector PDF, a DXF or a DWG file. Raises InputError.

    `page` counts from 1; by default it is the likeliest floor plan. A unit is a PDF point, or the CAD drawing's own
    unit; by default the scale is worked out from the drawing. `region` is x0, y0, x1, y1 around one plan, in points
    from the top left of the page as displayed, or in drawing units; by default the largest plan is read.

    Nothing in the reading is confirmed. Show its `questions` to a person, and above all do not design at a scale that
    is not `scale_checked` until a known length has been measured.
    """
    # These import PDFium, shapely and scipy, which sizing a home does without.
    from resisize.files.plans.finder import find_rooms
    from resisize.files.plans.sheet_reader import read_sheet

    return find_rooms(read_sheet(content, page), feet_per_unit, region)
