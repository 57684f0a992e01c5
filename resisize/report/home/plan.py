"""Return the sections that only a drawn home has: its plans, where its pipe lies, and its materials."""

from resisize.core.units import FEET
from resisize.dwelling.house.locations import WORDING
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.report.blocks import Chart, Paragraph, Section, Table
from resisize.report.display import Display

_NOT_COUNTED = (
    "Counted from the plan, with nothing added for waste. Hangers, couplings, cement, the service and the parts at "
    "the valve are not counted."
)


def charts_by_level(plan: FloorPlan, show: Display) -> dict[str, Chart]:
    """Draw each level that has rooms, and return the drawings by the levels' names."""
    # shapely is slow to import, and most homes have no plan.
    from resisize.report.drawings.floor_plan.level import level_drawings

    return {name: drawn.chart for name, drawn in level_drawings(plan, show).items()}


def plan_sections(result: DwellingResult, show: Display) -> list[Section]:
    """Return a section with the drawing of each story. A home with no plan has none."""
    if not result.plan:
        return []
    from resisize.report.drawings.floor_plan.level import story_drawings

    return [Section(f"Plan: {name}", [drawn.chart]) for name, drawn in story_drawings(result.plan, show).items()]


def pipe_locations_section(result: DwellingResult, show: Display) -> list[Section]:
    """List how much of a home's drawn pipe lies in each kind of place."""
    if not result.pipe_locations:
        return []
    rows = []
    for place in result.pipe_locations:
        rows.append((WORDING[place.location].capitalize(), show.quantity(place.length_ft, FEET, 1)))
    return [Section("Where the pipe lies", [Table(("Place", "Length"), rows, numeric=(1,))])]


def materials_section(result: DwellingResult, show: Display) -> list[Section]:
    """List the pipe, fittings and sprinklers of a drawn home."""
    if not result.materials:
        return []
    rows = []
    for material in result.materials:
        amount = f"{material.quantity:,}"
        if material.unit == "ft":
            amount = show.quantity(material.quantity, FEET)
        rows.append((show.sentence(material.description), amount))
    return [Section("Materials", [Table(("Item", "Quantity"), rows, numeric=(1,)), Paragraph(_NOT_COUNTED)])]
