"""The rooms and the plan as the inspector's page lays them out, level by level."""

from typing import NamedTuple

from resisize.dwelling.inspection.checklist import ChecklistRoom
from resisize.dwelling.result.plan_models import FloorPlan, PlanHead
from resisize.report.blocks import Chart
from resisize.report.display import Display

# Of the picture's width: about 28 px across on a phone.
_TARGET_RADIUS = 0.04


class Picture(NamedTuple):
    chart: Chart
    view_box: str
    from_feet: str
    """The SVG transform under which the plan's own feet can be drawn over the chart."""
    target_radius_ft: float


class Mark(NamedTuple):
    """A drawn sprinkler, and where the form holds its mark."""

    pointer: str
    head: PlanHead
    room: ChecklistRoom


class Floor(NamedTuple):
    """A level of the plan, or with no picture, the rooms that are not drawn."""

    name: str
    rooms: list[ChecklistRoom]
    marks: list[Mark]
    picture: Picture | None


def floors_of(rooms: list[ChecklistRoom], plan: FloorPlan | None, show: Display) -> list[Floor]:
    """Return the rooms by level. Marks are numbered in the page's order, which is that of the posted list."""
    floors, numbered = [], 0
    for name, picture in (_pictures(plan, show) if plan else {}).items():
        here = [room for room in rooms if room.level == name]
        heads = [(head, room) for room in here for head in room.sprinklers]
        marks = [Mark(f"/sprinklers/{number}", *it) for number, it in enumerate(heads, numbered)]
        numbered += len(marks)
        floors.append(Floor(name, here, marks, picture))
    if undrawn := [room for room in rooms if room.level is None]:
        floors.append(Floor("Rooms not on the plan" if floors else "The rooms", undrawn, [], None))
    return floors


def _pictures(plan: FloorPlan, show: Display) -> dict[str, Picture]:
    # shapely is slow to import, and most homes have no plan.
    from resisize.report.drawings.floor_plan.level import level_drawings

    pictures = {}
    for name, drawn in level_drawings(plan, show).items():
        view = drawn.view
        (width, height), scale, (x, y) = view.size, view.pt_per_ft, view.point((0, 0))
        from_feet = f"matrix({scale:.5f} 0 0 {-scale:.5f} {x:.2f} {y:.2f})"
        radius_ft = round(_TARGET_RADIUS * width / scale, 2)
        pictures[name] = Picture(drawn.chart, f"0 0 {width:.1f} {height:.1f}", from_feet, radius_ft)
    return pictures


def uncovered_paths(plan: FloorPlan | None) -> dict[str, str]:
    """Return the uncovered floor of each level, by its name, as the data of an SVG path in feet."""
    return {
        level.name: "".join(
            "M" + "L".join(f"{x:.2f} {y:.2f}" for x, y in ring) + "Z"
            for room in level.rooms
            for patch in room.dry_ft
            for ring in patch
        )
        for level in (plan.levels if plan else ())
    }
