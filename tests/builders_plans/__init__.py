"""Draw a builder's plans of one two-story house, as a PDF or a DXF, in the ways that drafters do."""

from tests.builders_plans.cad import DXF_FEET_PER_UNIT, DXF_ORIGIN, dxf
from tests.builders_plans.house import LOWER, UPPER
from tests.builders_plans.marks import WALL_STYLES
from tests.builders_plans.sheets import (
    FEET_PER_POINT,
    LOWER_PAGE,
    STATED_FEET_PER_POINT,
    UPPER_PAGE,
    point_on_page,
    region_on_page,
    two_story_pdf,
)

__all__ = [
    "DXF_FEET_PER_UNIT",
    "DXF_ORIGIN",
    "FEET_PER_POINT",
    "LOWER",
    "LOWER_PAGE",
    "STATED_FEET_PER_POINT",
    "UPPER",
    "UPPER_PAGE",
    "WALL_STYLES",
    "dxf",
    "point_on_page",
    "region_on_page",
    "two_story_pdf",
]
