"""Lay out a drawn home's sheets: each story to scale on 11 x 17 in., then its riser schedule, notes and details."""

from typing import NamedTuple

import shapely

from resisize.core.document import Project
from resisize.core.figures import counted, joined
from resisize.core.units import FEET
from resisize.dwelling.house.resolve import House
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.report.display import Display
from resisize.report.drawings.floor_plan.legend import SCALE_BAR_SIZE, legend, scale_and_north
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.level import draw_story, extent_of
from resisize.report.drawings.floor_plan.piping import StoryPiping, piping_by_story, risers_in
from resisize.report.drawings.floor_plan.stories import stories_of
from resisize.report.drawings.floor_plan.view import Fit, View, fits_of, trimmed, views_of
from resisize.report.home.installation import detail_sections, notes_section, supports_section
from resisize.report.home.plan import pipe_locations_section
from resisize.report.home.plan_notes import cut, general_notes, rooms_note, sheet_schedule
from resisize.report.home.riser_schedule import riser_schedule
from resisize.report.pdf.layout import Boxes, DrawingSheet, PdfSheet, Title, items_of

# What templates/pdf/drawing.typ leaves of its frame, with the panels at the side and at the foot.
_BESIDE_THE_PANELS_PT, _OVER_THE_PANELS_PT = (886.0, 726.0), (1170.0, 584.0)
# Panels at the foot take the height that a plan does not need, so that their type can be larger.
_LEAST_WINDOW_HEIGHT_PT = 520.0
_JOB_BOX_SPANS = {"name": 3, "owner": 3, "address": 4, "permit_number": 2, "contractor": 4, "date": 2}
_JOB_BOX_SPANS |= {"prepared_by": 2, "license_number": 2}
_LONGEST_TITLE = 60
_TOO_SMALL = "THIS SCALE IS UNDER 1/8 IN. TO THE FOOT: the plan is too large for these sheets. Submit larger drawings."


class _Part(NamedTuple):
    """Hold what one sheet shows of a story."""

    piping: StoryPiping
    fit: Fit
    view: View
    number: int
    views_of_the_story: list[View]


def plan_sheets(house: House, result: DwellingResult, plan: FloorPlan, show: Display) -> list[DrawingSheet | PdfSheet]:
    """Return a sheet for each story, or several where it is too large for one, and then the pages for the fitter."""
    pipings = piping_by_story(plan, stories_of(plan))
    parts = _parts_of(plan, pipings, show)
    notes = general_notes(house, result, plan, show)
    sheets: list[DrawingSheet | PdfSheet] = []
    for number, part in enumerate(parts, 1):
        piping, view = part.piping, part.view
        drawn = draw_story(plan, piping, view, show, detailed=True, nodes=bool(result.hydraulic))
        piped_here = {placed.head.id for placed in piping.sprinklers if view.owns(view.point(placed.head.at_ft))}
        sheet = DrawingSheet(
            drawing=drawn.chart,
            drawing_pt=view.size,
            legend=legend([placed.head for placed in piping.sprinklers], drawn.keys),
            scale_bar=scale_and_north(plan.north_deg, view, part.fit.scale, show),
            scale_bar_pt=SCALE_BAR_SIZE,
            schedule=sheet_schedule(house, result, piped_here, show),
            notes=[*_sheet_notes(part, drawn.labels_left_out), *notes, _story_note(piping, plan, pipings)],
            title=_title(part, show),
            number=f"Sheet {number} of {len(parts)}",
            job=_job_boxes(house.project),
        )
        sheets.append(sheet)
    if plan.pipes:
        sheets.append(_installation_sheet(house, result, plan, pipings, show))
    return sheets


def _installation_sheet(
    house: House, result: DwellingResult, plan: FloorPlan, pipings: list[StoryPiping], show: Display
) -> PdfSheet:
    risers = risers_in(pipings)
    sections = riser_schedule(risers, plan, show)
    sections.append(notes_section(house, plan, show))
    sections.append(supports_section(plan.pipes, show, house.document.piping.support_spacing_ft))
    sections += pipe_locations_section(result, show)
    sections += detail_sections(plan, risers, show)
    return PdfSheet([Title("Installing the pipe", "Read this with the plans."), *items_of(sections)], type_pt=10)


def _parts_of(plan: FloorPlan, pipings: list[StoryPiping], show: Display) -> list[_Part]:
    extents = [extent_of(piping) for piping in pipings]
    fits = fits_of(plan, extents, (_BESIDE_THE_PANELS_PT, _OVER_THE_PANELS_PT), show)
    parts = []
    for piping, extent, fit in zip(pipings, extents, fits, strict=True):
        if fit.size == _OVER_THE_PANELS_PT:
            fit = trimmed(extent, fit, _LEAST_WINDOW_HEIGHT_PT)
        views = [view for view in views_of(extent, fit) if _shows_any(view, piping)]
        for number, view in enumerate(views, 1):
            parts.append(_Part(piping, fit, view, number, views))
    return parts


def _shows_any(view: View, piping: StoryPiping) -> bool:
    floors = [shapely.Polygon(view.points(own.room.outline_ft)) for own in piping.story.rooms_shown]
    pipes = [shapely.LineString(view.points([run.pipe.start_ft, run.pipe.end_ft])) for run in piping.runs]
    points = [shapely.Point(view.point(riser.at_ft)) for riser in piping.risers]
    if piping.valve_ft:
        points.append(shapely.Point(view.point(piping.valve_ft)))
    return bool(shapely.intersects(view.own, [*floors, *pipes, *points]).any())


def _title(part: _Part, show: Display) -> Title:
    story = part.piping.story
    title = f"Sprinkler plan: {cut(story.name, _LONGEST_TITLE)}"
    if len(part.views_of_the_story) > 1:
        title += f", part {part.number} of {len(part.views_of_the_story)}"
    sentences = [f"Scale {part.fit.scale.name}."]
    for level in story.levels:
        floor, ceiling = show.quantity(level.elevation_ft, FEET), tape(level.ceiling_height_ft, show)
        lead = f"{cut(level.name, _LONGEST_TITLE)}: floor" if len(story.levels) > 1 else "Floor"
        sentences.append(f"{lead} elevation {floor}, ceiling {ceiling} except as marked.")
    if len(story.levels) > 1:
        sentences.append("A room with no floor height is on the lowest.")
    return Title(title, " ".join(sentences))


def _story_note(piping: StoryPiping, plan: FloorPlan, pipings: list[StoryPiping]) -> str:
    """Say what the story's rooms have, what its usual pipe is, and how it stands to an attic."""
    story = piping.story
    note = rooms_note([own.room for own in story.rooms])
    if piping.usual_pipe:
        note += f" Pipe with no size marked is {piping.usual_pipe.name}."
    for head, own, place in piping.elsewhere:
        note += f" {head.id}, in {cut(own.room.name)}, is on the plan of {cut(place.story.name)}."
    if story.beneath:
        note += f" Pipe that lies on the ceilings below is on the plan of {cut(story.beneath.name)}."
    if story is pipings[-1].story:
        with_sheets = {level.name for piping in pipings for level in piping.story.levels}
        empty = [cut(level.name) for level in plan.levels if level.rooms and level.name not in with_sheets]
        if empty:
            note += f" There is no sheet for {joined(empty)}, where no sprinkler is drawn."
    return note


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
    for number, other in enumerate(part.views_of_the_story, 1):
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
