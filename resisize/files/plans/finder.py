"""Find the rooms on a sheet, whatever kind of file it came from."""

import math
from collections.abc import Sequence
from dataclasses import replace

import shapely

from resisize.core.errors import InputError
from resisize.files.plans.limits import FARTHEST, LEAST_FEET_PER_UNIT, MOST_FEET_PER_UNIT
from resisize.files.plans.marks.drawing import Drawing
from resisize.files.plans.marks.ink import Ink
from resisize.files.plans.reading import Corners, PlanReading
from resisize.files.plans.rooms.leftovers import OpenFloor
from resisize.files.plans.rooms.outlines import tidied
from resisize.files.plans.rooms.zones import zones_within
from resisize.files.plans.sheet import Box, Point, Sheet, sheet_box
from resisize.files.plans.survey import Survey, survey_of
from resisize.files.plans.walls.pens import try_pens
from resisize.files.plans.write_up import reading_of


def find_rooms(
    sheet: Sheet,
    feet_per_unit: float | None = None,
    region: Sequence[float] | None = None,
    wall_pens: list[int] | None = None,
) -> PlanReading:
    """Return all the rooms in a region, or else those of the largest plan on the sheet.

    `wall_pens` are indexes into the sheet's pens. By default they are chosen by how each pen behaves.
    """
    _check_scale(feet_per_unit)
    ink = Ink.of_sheet(sheet)
    box = sheet.bounds
    if region is not None:
        box = _box_of(sheet, region)
    survey = survey_of(sheet, ink, box, feet_per_unit, wall_pens)
    plans = survey.plans
    if region is None:
        plans = [plan for plan in plans if plan.is_likely]
        # The walls of a sheet's only plan have been chosen already.
        if len(plans) == 1:
            wall_pens = survey.trial.pens
        if plans:
            survey = survey_of(sheet, ink, plans[0].box, survey.drawing.feet_per_unit, wall_pens)
        elif wall_pens is None:
            survey = replace(survey, trial=try_pens(survey.drawing, []))
    confirmed = survey.confirmed_scale(feet_per_unit)
    if feet_per_unit is None and confirmed:
        survey = _at_scale(survey, confirmed, wall_pens)
    return reading_of(survey, plans, confirmed, is_scale_given=feet_per_unit is not None)


def space_at(
    sheet: Sheet, region: Box, feet_per_unit: float, wall_pens: list[int], point: Point, taken: list[Corners]
) -> Corners | None:
    """Return the outline of the floor around a point, as far as the walls and the taken outlines, or None.

    The point and the outlines are in the sheet's units.
    """
    _check_scale(feet_per_unit)
    drawing = Drawing(sheet, Ink.of_sheet(sheet), _box_of(sheet, region), feet_per_unit)
    enclosure = try_pens(drawing, wall_pens).enclosure
    along = enclosure.walls.along
    place = drawing.in_feet(shapely.Point(point))
    floors = [shapely.make_valid(drawing.in_feet(shapely.Polygon(corners))) for corners in taken]
    piece = OpenFloor(enclosure, drawing, floors).piece_at(place)
    if piece is None:
        return None
    zone, _ = min(zones_within([piece], [], along), key=lambda zone: zone[0].distance(place))
    return [(x, y) for x, y in drawing.on_sheet(tidied(zone.exterior, along)).exterior.coords[:-1]]


def _at_scale(survey: Survey, feet_per_unit: float, wall_pens: list[int] | None) -> Survey:
    """Return the survey as it is at the true scale. Where the guess was near, the same pens draw the walls."""
    drawing = survey.drawing
    error = abs(feet_per_unit / drawing.feet_per_unit - 1)
    if error == 0:
        return survey
    if error < 0.05:
        wall_pens = survey.trial.pens
    return survey_of(drawing.sheet, drawing.sheet_ink, drawing.box, feet_per_unit, wall_pens)


def _check_scale(feet_per_unit: float | None) -> None:
    if feet_per_unit is not None and not LEAST_FEET_PER_UNIT <= feet_per_unit <= MOST_FEET_PER_UNIT:
        limits = f"from {LEAST_FEET_PER_UNIT:g} to {MOST_FEET_PER_UNIT:g} feet for each unit of the drawing"
        raise InputError.at("", f"That scale cannot be right. Give {limits}.")


def _box_of(sheet: Sheet, region: Sequence[float]) -> Box:
    """Return the part of the sheet that a region takes in. Raise InputError if it takes in none."""
    if len(region) != 4 or not all(math.isfinite(figure) and abs(figure) <= FARTHEST for figure in region):
        raise InputError.at("", "A region is four numbers: the x and y of one corner, and of the opposite one.")
    box = sheet_box(sheet, (region[0], region[1], region[2], region[3]))
    if not shapely.box(*box).intersection(shapely.box(*sheet.bounds)).area:
        left, bottom, right, top = sheet_box(sheet, sheet.bounds)
        extent = f"from {left:g}, {bottom:g} to {right:g}, {top:g}"
        raise InputError.at("", f"That region takes in none of the sheet, which runs {extent}.")
    return box
