"""Tell apart the floor plans on a sheet, and find the title of each."""

from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.areas import grown, polygons_of
from resisize.files.plans.marks.drawing import Drawing
from resisize.files.plans.marks.ink import INCH, points_at
from resisize.files.plans.marks.names import labels_among
from resisize.files.plans.marks.words import is_plan_title
from resisize.files.plans.sheet import Box, Text
from resisize.files.plans.walls.spaces import Enclosure, Space

# All are ours.
_AT_A_WALL_FT = 3 * INCH
_LEAST_SQFT = 100
_MARGIN_FT = 3
_FARTHEST_TITLE_FT = 40


@dataclass(frozen=True, eq=False)
class Plan:
    spaces: list[Space]
    building: shapely.Polygon
    """Its spaces and all the walls that touch them."""
    box: Box
    """Around it, in the sheet's units."""
    title: str
    door_count: int

    @property
    def name_count(self) -> int:
        return sum(len(space.names) for space in self.spaces)

    @property
    def sqft(self) -> float:
        return sum(space.floor.area for space in self.spaces)

    @property
    def is_likely(self) -> bool:
        """Return whether it has names or doors, as a table or an elevation has not."""
        return self.sqft >= _LEAST_SQFT and (self.name_count > 0 or self.door_count >= 2)


def plans_among(enclosure: Enclosure, drawing: Drawing) -> list[Plan]:
    """Return each group of spaces. The largest of those that have names or doors is first."""
    spaces = [space for space in enclosure.spaces if drawing.extent.contains(space.floor.point_on_surface())]
    doorways = [gap.middle for gap in enclosure.gaps if gap.jamb_count == 2 and not (gap.is_crack or gap.lines_across)]
    doors = points_at([*drawing.swings.hinges, *doorways])
    wall_parts = shapely.STRtree(polygons_of(enclosure.solid))
    titles = [label.lines[0] for label in labels_among(drawing.sheet.texts) if is_plan_title(label.lines[0].words)]
    plans = []
    # Spaces are of one plan if walls join them. A detail or an elevation may stand only a few feet away.
    near_floors = [grown(space.floor, _AT_A_WALL_FT) for space in spaces]
    walls = wall_parts.geometries[np.unique(wall_parts.query(np.array(near_floors, dtype=object), "intersects")[1])]
    for building in polygons_of(shapely.union_all([*near_floors, *walls])):
        own = [space for space in spaces if building.intersects(space.floor)]
        floors = shapely.union_all([space.floor for space in own])
        if floors.area >= _LEAST_SQFT or any(space.names for space in own):
            box = drawing.on_sheet(grown(building.envelope, _MARGIN_FT)).bounds
            door_count = int(shapely.dwithin(floors, doors, 6 * INCH).sum())
            plans.append(Plan(own, building, box, _title_near(box, titles, drawing.feet_per_unit), door_count))
    plans.sort(key=lambda plan: (-min(plan.name_count, 3), -min(plan.door_count, 3), -plan.sqft))
    return plans


def _title_near(box: Box, titles: list[Text], feet_per_unit: float) -> str:
    """Return the nearest title. A title is nearly always under its plan, so one above counts less."""
    choices = []
    for title in titles:
        distance_ft = shapely.box(*box).distance(shapely.Point(title.center)) * feet_per_unit
        prominence = title.height / (distance_ft + 10)
        if title.center[1] > (box[1] + box[3]) / 2:
            prominence /= 3
        if distance_ft < _FARTHEST_TITLE_FT:
            choices.append((prominence, title.words))
    return max(choices, default=(0, ""))[1]
