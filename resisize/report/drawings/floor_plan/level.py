"""Draws one level of a plan, for a sheet or for the page."""

from typing import NamedTuple

import numpy as np
import shapely

from resisize.core.figures import counted, joined
from resisize.dwelling.result.plan_models import FloorPlan, PlanLevel
from resisize.report.blocks import Chart
from resisize.report.display import Display
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import FONT
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE, Lettering
from resisize.report.drawings.floor_plan.pipes import (
    LevelPiping,
    draw_pipes,
    joint_labels,
    note_pipes,
    piping_by_level,
    riser_labels,
    run_labels,
)
from resisize.report.drawings.floor_plan.rooms import draw_rooms, fixture_labels, room_label
from resisize.report.drawings.floor_plan.sprinklers import draw_dimensions, draw_sprinklers, note_sprinklers, tag
from resisize.report.drawings.floor_plan.view import Floats, View
from resisize.report.drawings.svg import INK, WIDTH, Drawing

_SHEET_TYPE_PT, _CLOSE_SHEET_TYPE_PT, _CLOSE_BELOW_PT_PER_FT = 7, 6.2, 15
_PAGE_TYPE, _PAGE_MARGIN, _PAGE_TALLEST, _PAGE_LEAST_PER_FT, _PAGE_WIDEST = 8.5, 18, 520, 7, 2000


class LevelDrawing(NamedTuple):
    svg: str
    labels_left_out: int


def extent_of(level: PlanLevel, piping: LevelPiping) -> Floats:
    """The points that a level's drawing must take in."""
    corners = [corner for room in level.rooms for corner in room.outline_ft]
    ends = [end[:2] for it in piping.pipes for end in (it.pipe.start_ft, it.pipe.end_ft)]
    return np.array([*corners, *ends, *piping.risers])


def draw_level(
    plan: FloorPlan,
    level: PlanLevel,
    piping: LevelPiping,
    view: View,
    show: Display,
    detailed: bool,
    nodes: bool = False,
) -> LevelDrawing:
    """What the view shows of a level. `detailed` adds dimensions, pipe sizes and ceilings, in a sheet's type.

    `nodes` names the joints, by which a hydraulic calculation goes.
    """
    sheet_type = _CLOSE_SHEET_TYPE_PT if view.pt_per_ft < _CLOSE_BELOW_PT_PER_FT else _SHEET_TYPE_PT
    drawing, lettering = Drawing(), Lettering(view.size)
    canvas = Canvas(view, lettering, show, sheet_type if detailed else _PAGE_TYPE, detailed)
    heads = [head for room in level.rooms for head in room.sprinklers]
    with drawing.group(font_family=FONT):
        draw_rooms(drawing, level.rooms, canvas)
        note_pipes(piping, canvas)
        note_sprinklers(heads, canvas)
        if view.is_part:
            _draw_match_lines(drawing, canvas)
        tags = [tag(head, head.id == plan.farthest_sprinkler, canvas) for head in heads]
        labels = [it for it in riser_labels(piping, canvas) if view.owns(it.subject)]
        if detailed:
            labels += [*draw_dimensions(drawing, level.rooms, piping, canvas), *run_labels(piping, canvas)]
            labels += [it for room in level.rooms for it in fixture_labels(room, canvas) if view.owns(it.subject)]
        if nodes:
            labels += [it for it in joint_labels(piping, {head.id for head in heads}, canvas) if view.owns(it.subject)]
        labels += filter(None, (room_label(room, level, canvas) for room in level.rooms))
        lettering.place([it for it in tags if view.owns(it.subject)], labels)
        lettering.draw_backing(drawing)
        draw_pipes(drawing, piping, canvas)
        draw_sprinklers(drawing, level.rooms, canvas)
        # So that a click on a name reaches the room beneath it.
        with drawing.group(pointer_events="none"):
            lettering.draw(drawing)
    return LevelDrawing(drawing.svg(*view.size), lettering.left_out)


def _draw_match_lines(drawing: Drawing, canvas: Canvas) -> None:
    corners = shapely.get_coordinates(canvas.view.own)
    drawing.lines([corners.tolist()], INK, 1, "14 3 2 3")
    canvas.lettering.avoid(np.stack([corners[:-1], corners[1:]], axis=1), OVER_A_LINE)


def description_of(level: PlanLevel) -> str:
    """What stands for the drawing, for those who cannot see it."""
    count = sum(len(room.sprinklers) for room in level.rooms)
    uncovered = [room.name for room in level.rooms if room.dry_ft]
    text = f"Plan of {level.name}: {counted(len(level.rooms), 'room')}, {counted(count, 'sprinkler')}."
    return f"{text} Floor is not covered in {joined(uncovered)}." if uncovered else text


def level_charts(plan: FloorPlan, show: Display) -> dict[str, Chart]:
    """By its name, each level that has rooms, as it was drawn and as wide as a page's other charts."""
    charts = {}
    for level, piping in zip(plan.levels, piping_by_level(plan), strict=True):
        if level.rooms:
            svg = draw_level(plan, level, piping, page_view(extent_of(level, piping)), show, detailed=False).svg
            charts[level.name] = Chart(svg, description_of(level))
    return charts


def page_view(points_ft: Floats) -> View:
    """A large house gets a larger picture, which the page shrinks, so that its labels still have room."""
    spans_ft = np.ptp(points_ft, axis=0)
    fitting = ((np.array([WIDTH, _PAGE_TALLEST]) - 2 * _PAGE_MARGIN) / spans_ft).min()
    per_ft = float(max(fitting, min(_PAGE_LEAST_PER_FT, _PAGE_WIDEST / spans_ft.max())))
    width, height = (spans_ft * per_ft + 2 * _PAGE_MARGIN).tolist()
    x_ft, y_ft = (points_ft.min(axis=0) + spans_ft / 2).tolist()
    return View((max(width, WIDTH), height), per_ft, (x_ft, y_ft))
