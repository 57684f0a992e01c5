"""Draw one story of a plan, for a sheet or for the page."""

from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import shapely

from resisize.core.figures import counted, joined
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.report.blocks import Chart
from resisize.report.display import Display
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.dimensions import draw_dimensions
from resisize.report.drawings.floor_plan.fixtures import draw_fixtures
from resisize.report.drawings.floor_plan.framing import draw_ridges, draw_stairs, joist_labels
from resisize.report.drawings.floor_plan.labels import FONT, Label
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE, Lettering
from resisize.report.drawings.floor_plan.pipes import draw_pipes, joint_labels, note_pipes, riser_labels, run_labels
from resisize.report.drawings.floor_plan.piping import StoryPiping, piping_by_story
from resisize.report.drawings.floor_plan.rooms import (
    draw_floors,
    draw_rooms_beneath,
    draw_unassigned_floor,
    room_labels,
)
from resisize.report.drawings.floor_plan.sprinklers import draw_sprinklers, note_sprinklers, tags
from resisize.report.drawings.floor_plan.stories import Story, each_level, stories_of
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import Floats, View
from resisize.report.drawings.floor_plan.walls import draw_walls
from resisize.report.drawings.svg import WIDTH, Drawing

# A sheet's type is as large as its scale has room for, so that it can be read when it is printed at letter size.
_SCALES_PT_PER_FT, _SHEET_TYPES_PT = (9, 13.5, 18, 27), (6.6, 7.6, 8.5, 10)
_PAGE_TYPE, _PAGE_MARGIN, _PAGE_TALLEST, _PAGE_LEAST_PER_FT, _PAGE_WIDEST = 8.5, 18, 520, 7, 2000


class StoryDrawing(NamedTuple):
    chart: Chart
    view: View
    keys: set[Key]
    """The symbols in the drawing, each of which the legend must show."""
    labels_left_out: int


def extent_of(piping: StoryPiping) -> Floats:
    """Return the points that a story's drawing must take in."""
    story = piping.story
    rooms = story.rooms_shown + (story.beneath.rooms if story.beneath else [])
    points = [corner for own in rooms for corner in own.room.outline_ft]
    points += [(x_ft, y_ft) for piece in story.unassigned for x_ft, y_ft in piece.exterior.coords]
    points += [end[:2] for run in piping.runs for end in (run.pipe.start_ft, run.pipe.end_ft)]
    points += [riser.at_ft for riser in piping.risers]
    if piping.valve_ft:
        points.append(piping.valve_ft[:2])
    return np.array(points)


def draw_story(
    plan: FloorPlan, piping: StoryPiping, view: View, show: Display, detailed: bool, nodes: bool = False
) -> StoryDrawing:
    """Draw what the view shows of a story. `detailed` adds dimensions, pipe sizes and ceilings, in a sheet's type.

    `nodes` names the joints, by which a hydraulic calculation goes.
    """
    sheet_type = round(float(np.interp(view.pt_per_ft, _SCALES_PT_PER_FT, _SHEET_TYPES_PT)), 1)
    drawing, lettering = Drawing(), Lettering(view.size)
    canvas = Canvas(view, lettering, show, sheet_type if detailed else _PAGE_TYPE, detailed)
    with drawing.group(font_family=FONT):
        labels = list(_draw_the_house(drawing, piping.story, canvas))
        note_pipes(piping, canvas)
        note_sprinklers(piping, canvas)
        if view.is_part:
            _draw_match_lines(drawing, canvas)
        if nodes:
            sprinklers = {head.id for level in plan.levels for room in level.rooms for head in room.sprinklers}
            labels += joint_labels(piping, sprinklers, canvas)
        labels = [label for label in labels if view.owns(label.subject)]
        # These are already cut to the window.
        if detailed:
            labels += [*draw_dimensions(drawing, piping, canvas), *run_labels(piping, canvas)]
        labels += room_labels(piping, canvas)
        first = [*tags(piping, plan.farthest_sprinkler, canvas), *riser_labels(piping, canvas)]
        lettering.place([label for label in first if view.owns(label.subject)], labels)
        lettering.draw_backing(drawing)
        draw_pipes(drawing, piping, canvas)
        draw_sprinklers(drawing, piping, canvas)
        # So that a click on a name reaches the room beneath it.
        with drawing.group(pointer_events="none"):
            lettering.draw(drawing)
    chart = Chart(drawing.svg(*view.size), _description_of(piping.story))
    return StoryDrawing(chart, view, canvas.keys, lettering.left_out)


def _draw_the_house(drawing: Drawing, story: Story, canvas: Canvas) -> Iterator[Label]:
    """Draw all that is there before the fitter comes, and yield its labels."""
    draw_floors(drawing, story, canvas)
    with drawing.group(pointer_events="none"):
        if story.beneath:
            yield from draw_rooms_beneath(drawing, story.beneath, canvas)
        yield from draw_unassigned_floor(drawing, story, canvas)
        yield from draw_stairs(drawing, story, canvas)
        yield from draw_fixtures(drawing, story, canvas)
        yield from draw_walls(drawing, story, canvas)
        yield from draw_ridges(drawing, story, canvas)
    if canvas.detailed:
        yield from joist_labels(story, canvas)


def _draw_match_lines(drawing: Drawing, canvas: Canvas) -> None:
    symbols.match_line(drawing, shapely.get_coordinates(canvas.view.own).tolist())
    canvas.keys.add(Key.MATCH_LINE)
    canvas.lettering.avoid_shape(canvas.view.own.exterior, OVER_A_LINE)


def _description_of(story: Story) -> str:
    """Word what stands for the drawing, for those who cannot see it."""
    rooms = [own.room for own in story.rooms]
    count = sum(len(room.sprinklers) for room in rooms)
    uncovered = [room.name for room in rooms if room.dry_ft]
    text = f"Plan of {story.name}: {counted(len(rooms), 'room')}, {counted(count, 'sprinkler')}."
    if uncovered:
        text += f" Floor is not covered in {joined(uncovered)}."
    if story.unassigned:
        text += f" Floor is in no room in {counted(len(story.unassigned), 'place')}."
    return text


def story_drawings(plan: FloorPlan, show: Display) -> dict[str, StoryDrawing]:
    """Draw for the page each story that has a sheet, and return the drawings by the stories' names."""
    return {piping.story.name: _for_the_page(plan, piping, show) for piping in piping_by_story(plan, stories_of(plan))}


def level_drawings(plan: FloorPlan, show: Display) -> dict[str, StoryDrawing]:
    """Draw for the page each level that has rooms, and return the drawings by the levels' names.

    An inspector goes room by room, so each sprinkler is with its room's level, however high it is.
    """
    drawings = {}
    for piping in piping_by_story(plan, each_level(plan)):
        own = [placed for placed in (*piping.sprinklers, *piping.elsewhere) if placed.room in piping.story.rooms]
        drawings[piping.story.name] = _for_the_page(plan, replace(piping, sprinklers=own, elsewhere=[]), show)
    return drawings


def _for_the_page(plan: FloorPlan, piping: StoryPiping, show: Display) -> StoryDrawing:
    return draw_story(plan, piping, _page_view(extent_of(piping)), show, detailed=False)


def _page_view(points_ft: Floats) -> View:
    """Return the page's window. A large house gets a larger one, which the page shrinks, so that labels have room."""
    spans_ft = np.ptp(points_ft, axis=0)
    fitting = ((np.array([WIDTH, _PAGE_TALLEST]) - 2 * _PAGE_MARGIN) / spans_ft).min()
    per_ft = float(max(fitting, min(_PAGE_LEAST_PER_FT, _PAGE_WIDEST / spans_ft.max())))
    width, height = (spans_ft * per_ft + 2 * _PAGE_MARGIN).tolist()
    x_ft, y_ft = (points_ft.min(axis=0) + spans_ft / 2).tolist()
    return View((max(width, WIDTH), height), per_ft, (x_ft, y_ft))
