"""The sections that only a drawn home has: its levels and its materials."""

from resisize.core.units import FEET
from resisize.dwelling.inspection.record import InspectionResult
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import PlanLevel, PlanRoom
from resisize.report.blocks import Paragraph, Section, Table
from resisize.report.display import Display

_NOT_COUNTED = (
    "Counted from the plan, with nothing added for waste. Hangers, couplings, cement, the service and the parts at "
    "the valve are not counted."
)


def plan_sections(result: DwellingResult, show: Display) -> list[Section]:
    """A section with the drawing of each level. There are none for a home with no plan."""
    if not result.plan:
        return []
    # shapely is slow to import, and most homes have no plan.
    from resisize.report.drawings.floor_plan.level import level_charts

    return [Section(f"Plan: {name}", [chart]) for name, chart in level_charts(result.plan, show).items()]


def as_built_plans(result: InspectionResult, show: Display) -> list[Section]:
    """A section with the drawing of each level where floor is dry, or a sprinkler is not where it was drawn."""
    if not result.plan:
        return []
    from resisize.report.drawings.floor_plan.level import level_charts

    def differs(level: PlanLevel) -> bool:
        designed = {(it.id, it.at_ft) for room in result.rooms if room.level == level.name for it in room.sprinklers}
        found = {(it.id, it.at_ft) for room in level.rooms for it in room.sprinklers}
        return found != designed or any(room.dry_ft for room in level.rooms)

    names = [level.name for level in result.plan.levels if level.rooms and differs(level)]
    charts = level_charts(result.plan, show) if names else {}
    return [Section(f"As built: {name}", [charts[name]]) for name in names]


def plan_summary(result: DwellingResult) -> list[Section]:
    """What the terminal says in place of the drawings."""
    if not result.plan:
        return []
    from resisize.report.drawings.floor_plan.level import description_of

    levels = [Paragraph(description_of(level)) for level in result.plan.levels if level.rooms]
    return [Section("Floor plan", [*levels, Paragraph("The PDF has a sheet for each level.")])]


def materials_section(result: DwellingResult, show: Display) -> list[Section]:
    """The section that lists pipe, fittings and sprinklers, if the home is drawn."""
    rows = [
        (show.sentence(it.description), show.quantity(it.quantity, FEET) if it.unit == "ft" else f"{it.quantity:,}")
        for it in result.materials
    ]
    table = Table(("Item", "Quantity"), rows, numeric=(1,))
    return [Section("Materials", [table, Paragraph(_NOT_COUNTED)])] if rows else []


def sprinkler_tags(result: DwellingResult) -> dict[int, list[str]]:
    """The ids of each drawn room's sprinklers, by the room's index."""
    rooms = (room for level in (result.plan.levels if result.plan else ()) for room in level.rooms)
    return {room_index(room): [head.id for head in room.sprinklers] for room in rooms}


def room_index(room: PlanRoom) -> int:
    """A drawn room's place among the home's rooms."""
    return int(room.pointer.rpartition("/")[2])
