"""Tell apart the floor plans on a sheet, and find the title of each."""

from dataclasses import dataclass

import shapely

from resisize.files.plans.finding.drawing import Drawing
from resisize.files.plans.finding.ink import INCH, grown, polygons_of
from resisize.files.plans.finding.names import labels_among
from resisize.files.plans.finding.spaces import Enclosure, Space
from resisize.files.plans.finding.words import is_plan_title
from resisize.files.plans.sheet import Box, Sheet

# All are ours.
_WIDEST_BREAK_FT = 5
_LEAST_SQFT = 100
_MARGIN_FT = 3
_FARTHEST_TITLE_FT = 40


@dataclass(frozen=True, eq=False)
class Plan:
    spaces: list[Space]
    box: Box
    """Round it, in the sheet's units."""
    title: str

    @property
    def name_count(self) -> int:
        return sum(len(space.names) for space in self.spaces)


def plans_among(enclosure: Enclosure, drawing: Drawing) -> list[Plan]:
    """Return each group of spaces that has names or doors, as a table or an elevation has not. The largest is first."""
    spaces = [space for space in enclosure.spaces if drawing.extent.contains(space.floor.point_on_surface())]
    hinges = shapely.multipoints(drawing.swings.hinges)
    wall_parts = shapely.STRtree(polygons_of(enclosure.solid))
    plans = []
    for group in polygons_of(shapely.union_all(grown([space.floor for space in spaces], _WIDEST_BREAK_FT / 2))):
        own = [space for space in spaces if group.intersects(space.floor)]
        floors = shapely.union_all([space.floor for space in own])
        door_count = shapely.dwithin(floors, shapely.get_parts(hinges), 6 * INCH).sum()
        if floors.area >= _LEAST_SQFT and (door_count >= 2 or any(space.names for space in own)):
            walls = wall_parts.geometries[wall_parts.query(floors, "dwithin", 3 * INCH)]
            around = grown(shapely.envelope(shapely.geometrycollections([floors, *walls])), _MARGIN_FT)
            box = drawing.on_sheet(around).bounds
            plans.append(Plan(own, box, _title_near(box, drawing.sheet, drawing.feet_per_unit)))
    plans.sort(key=lambda plan: (-min(plan.name_count, 3), -sum(space.floor.area for space in plan.spaces)))
    return plans


def _title_near(box: Box, sheet: Sheet, feet_per_unit: float) -> str:
    """Return the nearest title outside a plan. A title is nearly always under its plan, so one above counts less."""
    plan = shapely.box(*box)
    titles = []
    for label in labels_among(sheet.texts):
        text = label.lines[0]
        if is_plan_title(text.words):
            distance_ft = plan.distance(shapely.Point(text.center)) * feet_per_unit
            is_under = text.center[1] < (box[1] + box[3]) / 2
            if distance_ft < _FARTHEST_TITLE_FT:
                titles.append((text.height / (distance_ft + 10) / (1 if is_under else 3), text.words))
    return max(titles, default=(0, ""))[1]
