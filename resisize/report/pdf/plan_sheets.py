"""Lay out a drawn home's 11 x 17 in. sheets: each level to scale, with its legend, schedule, notes and title block."""

from typing import NamedTuple

import shapely

from resisize.core.document import Project
from resisize.core.figures import counted, joined
from resisize.core.units import FEET
from resisize.dwelling.house.resolve import House
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan, PlanLevel
from resisize.report.blocks import Chart
from resisize.report.display import Display
from resisize.report.drawings.floor_plan.legend import LEGEND_SIZE, legend_svg
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.level import description_of, draw_level, extent_of
from resisize.report.drawings.floor_plan.pipes import LevelPiping, piping_by_level
from resisize.report.drawings.floor_plan.view import Fit, View, fits_of, views_of
from resisize.report.home.plan_notes import cut, general_notes, rooms_note, sheet_schedule
from resisize.report.pdf.layout import Boxes, DrawingSheet, Title

# What templates/pdf/drawing.typ leaves of its frame, with the panels at the side and at the foot.
_WINDOWS_PT = ((886.0, 726.0), (1170.0, 584.0))
_JOB_BOX_SPANS = {"name": 3, "owner": 3, "address": 4, "permit_number": 2, "contractor": 4, "date": 2}
_JOB_BOX_SPANS |= {"prepared_by": 2, "license_number": 2}
_LONGEST_TITLE = 60
_TOO_SMALL = "THIS SCALE IS UNDER 1/8 IN. TO THE FOOT: the plan is too large for these sheets. Submit larger drawings."


class _Part(NamedTuple):
    """What one sheet shows of a level."""

    level: PlanLevel
    piping: LevelPiping
    fit: Fit
    view: View
    number: int
    views_of_the_level: list[View]


def plan_sheets(house: House, result: DwellingResult, plan: FloorPlan, show: Display) -> list[DrawingSheet]:
    """Return a sheet for each level that has rooms, or several where it is too large for one."""
    parts = _parts_of(plan, show)
    notes = general_notes(house, result, plan, show)
    sheets = []
    for number, part in enumerate(parts, 1):
        level, view = part.level, part.view
        drawn = draw_level(plan, level, part.piping, view, show, detailed=True, nodes=bool(result.hydraulic))
        sheet = DrawingSheet(
            drawing=Chart(drawn.svg, description_of(level)),
            drawing_pt=view.size,
            legend=Chart(legend_svg(plan, level, view, part.fit.scale, show), "Legend, scale bar and north arrow"),
            legend_pt=LEGEND_SIZE,
            schedule=sheet_schedule(house, result, _sprinklers_in(part), show),
            notes=[*_sheet_notes(part, drawn.labels_left_out), *notes, rooms_note(level)],
            title=_title(part, show),
            number=f"Sheet {number} of {len(parts)}",
            job=_job_boxes(house.project),
        )
        sheets.append(sheet)
    return sheets


def _parts_of(plan: FloorPlan, show: Display) -> list[_Part]:
    levels = [(level, piping) for level, piping in zip(plan.levels, piping_by_level(plan), strict=True) if level.rooms]
    extents = [extent_of(level, piping) for level, piping in levels]
    fits = fits_of(plan, extents, _WINDOWS_PT, show)
    parts = []
    for (level, piping), extent, fit in zip(levels, extents, fits, strict=True):
        views = [view for view in views_of(extent, fit) if _shows_any(view, level, piping)]
        for number, view in enumerate(views, 1):
            parts.append(_Part(level, piping, fit, view, number, views))
    return parts


def _shows_any(view: View, level: PlanLevel, piping: LevelPiping) -> bool:
    floors = [shapely.Polygon(view.points(room.outline_ft)) for room in level.rooms]
    pipes = [shapely.LineString(view.points([run.pipe.start_ft, run.pipe.end_ft])) for run in piping.runs]
    risers = [shapely.Point(view.point(place)) for place in piping.risers]
    return bool(shapely.intersects(view.own, [*floors, *pipes, *risers]).any())


def _sprinklers_in(part: _Part) -> set[str]:
    ids = set()
    for room in part.level.rooms:
        for sprinkler in room.sprinklers:
            if part.view.owns(part.view.point(sprinkler.at_ft)):
                ids.add(sprinkler.id)
    return ids


def _title(part: _Part, show: Display) -> Title:
    title = f"Sprinkler plan: {cut(part.level.name, _LONGEST_TITLE)}"
    if len(part.views_of_the_level) > 1:
        title += f", part {part.number} of {len(part.views_of_the_level)}"
    floor, ceiling = show.quantity(part.level.elevation_ft, FEET), tape(part.level.ceiling_height_ft, show)
    return Title(title, f"Scale {part.fit.scale.name}. Floor elevation {floor}. Ceiling {ceiling} except as marked.")


def _job_boxes(project: Project) -> Boxes:
    boxes = []
    for key, span in _JOB_BOX_SPANS.items():
        boxes.append((Project.model_fields[key].title or key, cut(getattr(project, key) or ""), span))
    boxes.append(("Signature", "", 2))
    return Boxes(6, boxes)


def _sheet_notes(part: _Part, labels_left_out: int) -> list[str]:
    notes = []
    if part.fit.too_small:
        notes.append(_TOO_SMALL)
    if labels_left_out:
        notes.append(f"NO ROOM FOR {counted(labels_left_out, 'label').upper()}: this sheet is not complete.")
    neighbors = []
    for number, other in enumerate(part.views_of_the_level, 1):
        way = _way_to(other, part.view)
        if way:
            neighbors.append(f"part {number} {way}")
    if neighbors:
        notes.append(f"This level continues past the match lines: {joined(neighbors)}.")
    return notes


def _way_to(other: View, view: View) -> str:
    """Say where another part lies if it adjoins this one. Otherwise return ""."""
    right_pt = (other.center_ft[0] - view.center_ft[0]) * view.pt_per_ft
    up_pt = (other.center_ft[1] - view.center_ft[1]) * view.pt_per_ft
    if abs(up_pt) < 1 < abs(right_pt) < view.size[0]:
        return "to the right" if right_pt > 0 else "to the left"
    if abs(right_pt) < 1 < abs(up_pt) < view.size[1]:
        return "above" if up_pt > 0 else "below"
    return ""
