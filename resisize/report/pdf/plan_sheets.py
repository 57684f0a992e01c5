"""A drawn home's 11 x 17 in. sheets: each level to scale, with its legend, schedule, notes and title block."""

import re
from collections import defaultdict
from collections.abc import Iterator

import shapely

from resisize.core.document import Project
from resisize.core.figures import counted, joined
from resisize.core.pipe import MATERIALS, PLASTICS
from resisize.core.units import FEET, GALLONS, INCHES, PSI
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.piping import PIPE_PROTECTIONS
from resisize.dwelling.house.pipes import materials
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan, PlanLevel
from resisize.report.blocks import APPROVAL, Chart, Paragraph, verdict_sentence
from resisize.report.display import Display
from resisize.report.drawings.floor_plan.legend import LEGEND_SIZE, legend_svg
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.level import description_of, draw_level, extent_of
from resisize.report.drawings.floor_plan.pipes import LevelPiping, piping_by_level
from resisize.report.drawings.floor_plan.view import Fit, View, fits_of, views_of
from resisize.report.home.plan import room_index
from resisize.report.pdf.home_worksheet import (
    NOT_GIVEN,
    design_flow_wording,
    edition_name,
    method_name,
    sprinkler_figures,
    sprinkler_headings,
    sprinkler_name,
    water_inputs,
)
from resisize.report.pdf.layout import Boxes, DrawingSheet, Item, RichTable, Title

# What templates/pdf/drawing.typ leaves of its frame, with the panels at the side and at the foot.
_WINDOWS_PT = ((886.0, 726.0), (1170.0, 584.0))
_JOB_BOX_SPANS = {"name": 3, "owner": 3, "address": 4, "permit_number": 2, "contractor": 4, "date": 2}
_JOB_BOX_SPANS |= {"prepared_by": 2, "license_number": 2}
_MOST_SCHEDULE_ROWS, _LONGEST_TITLE, _LONGEST_TEXT, _LONGEST_NOTE = 10, 60, 90, 400


def plan_sheets(home: Dwelling, result: DwellingResult, plan: FloorPlan, show: Display) -> list[DrawingSheet]:
    """A sheet for each level that has rooms, or several where it is too large for one."""
    levels = [(level, piping) for level, piping in zip(plan.levels, piping_by_level(plan), strict=True) if level.rooms]
    extents = [extent_of(level, piping) for level, piping in levels]
    fits = fits_of(plan, extents, _WINDOWS_PT, show)
    parts = [
        (level, piping, fit, [view for view in views_of(extent, fit) if _shows_any(view, level, piping)])
        for (level, piping), extent, fit in zip(levels, extents, fits, strict=True)
    ]
    notes, count = list(_general_notes(home, result, plan, show)), sum(len(views) for *_, views in parts)
    sheets: list[DrawingSheet] = []
    for level, piping, fit, views in parts:
        for index, view in enumerate(views):
            drawn = draw_level(plan, level, piping, view, show, detailed=True, nodes=bool(result.hydraulic))
            part = f", part {index + 1} of {len(views)}" if len(views) > 1 else ""
            sheet = DrawingSheet(
                drawing=Chart(drawn.svg, description_of(level)),
                drawing_pt=view.size,
                legend=Chart(legend_svg(plan, level, view, fit.scale, show), "Legend, scale bar and north arrow"),
                legend_pt=LEGEND_SIZE,
                schedule=_schedule(home, result, level, view, show),
                notes=[*_sheet_notes(fit, views, view, drawn.labels_left_out), *notes, _rooms_note(level)],
                title=Title(f"Sprinkler plan: {_cut(level.name, _LONGEST_TITLE)}{part}", _subtitle(level, fit, show)),
                number=f"Sheet {len(sheets) + 1} of {count}",
                job=_job_boxes(home.project),
            )
            sheets.append(sheet)
    return sheets


def _subtitle(level: PlanLevel, fit: Fit, show: Display) -> str:
    floor, ceiling = show.quantity(level.elevation_ft, FEET), tape(level.ceiling_height_ft, show)
    return f"Scale {fit.scale.name}. Floor elevation {floor}. Ceiling {ceiling} except as marked."


def _shows_any(view: View, level: PlanLevel, piping: LevelPiping) -> bool:
    floors = [shapely.Polygon(view.points(room.outline_ft)) for room in level.rooms]
    pipes = [shapely.LineString(view.points([it.pipe.start_ft, it.pipe.end_ft])) for it in piping.runs]
    risers = [shapely.Point(view.point(place)) for place in piping.risers]
    return bool(shapely.intersects(view.own, [*floors, *pipes, *risers]).any())


def _cut(text: str, most: int = _LONGEST_TEXT) -> str:
    """The rest of the packet has it in full."""
    return text if len(text) <= most else f"{text[: most - 1]}…"


def _job_boxes(project: Project) -> Boxes:
    boxes = [
        (Project.model_fields[key].title or key, _cut(getattr(project, key) or ""), span)
        for key, span in _JOB_BOX_SPANS.items()
    ]
    return Boxes(6, [*boxes, ("Signature", "", 2)])


def _schedule(home: Dwelling, result: DwellingResult, level: PlanLevel, view: View, show: Display) -> list[Item]:
    """The sheet's sprinklers, with those that are alike on one row."""
    tags = defaultdict[tuple[str, ...], list[str]](list)
    for room in level.rooms:
        index = room_index(room)
        entries = zip(room.sprinklers, home.rooms[index].sprinklers, result.rooms[index].sprinklers, strict=True)
        for head, typed, sized in entries:
            if view.owns(view.point(head.at_ft)):
                name = _cut(sprinkler_name(sized)) + (", dry" if typed.dry else "")
                if (below_in := home.rooms[index].with_its_answers(typed).deflector_distance_in) is not None:
                    name += f", deflector {show.quantity(below_in, INCHES)} down"
                coverage = show.dimensions(typed.coverage_width_ft, typed.coverage_length_ft)
                tags[name, *sprinkler_figures(sized, coverage, show)].append(head.id)
    rows = [
        (f"{_runs_of(ids)} ({len(ids)})", name, f"{k_factor}\n{rating}", coverage, f"{flow}\n{pressure}")
        for (name, k_factor, rating, coverage, flow, pressure), ids in tags.items()
    ]
    headings = (
        "Tags (count)",
        "Make and model",
        f"{sprinkler_headings(show)[0]}\nRating",
        "Coverage",
        "Flow\nPressure",
    )
    table = [RichTable(headings, rows[:_MOST_SCHEDULE_ROWS], numeric=(2, 3, 4))] if rows else []
    here, in_all = sum(map(len, tags.values())), sum(room.sprinkler_count for room in result.rooms)
    total = f"{counted(here, 'sprinkler')} on this sheet, of {in_all:,} in the home."
    if len(rows) > _MOST_SCHEDULE_ROWS:
        total += " Those not listed here are in the packet's room schedule."
    return [*table, Paragraph(total)]


def _runs_of(tags: list[str]) -> str:
    """The tags, with three or more in a row as a range.

    >>> _runs_of(["S1", "S2", "S3", "S5", "S6", "Den"])
    'S1 to S3, S5, S6, Den'
    """
    runs: list[list[str]] = []
    for tag in tags:
        if runs and tag == re.sub(r"\d+$", lambda found: str(int(found[0]) + 1), runs[-1][-1]):
            runs[-1].append(tag)
        else:
            runs.append([tag])
    return ", ".join(f"{run[0]} to {run[-1]}" if len(run) > 2 else ", ".join(run) for run in runs)


def _sheet_notes(fit: Fit, views: list[View], view: View, labels_left_out: int) -> Iterator[str]:
    if fit.too_small:
        yield "THIS SCALE IS UNDER 1/8 IN. TO THE FOOT: the plan is too large for these sheets. Submit larger drawings."
    if labels_left_out:
        yield f"NO ROOM FOR {counted(labels_left_out, 'label').upper()}: this sheet is not complete."
    if ways := [f"part {number} {way}" for number, it in enumerate(views, 1) if (way := _way_to(it, view))]:
        yield f"This level continues past the match lines: {joined(ways)}."


def _rooms_note(level: PlanLevel) -> str:
    sprinklered = [room for room in level.rooms if room.sprinklers]
    unknown = [room.name for room in sprinklered if room.ceiling_slope_in_12 is None or room.ceiling_beams is None]
    if not unknown:
        note = "Ceilings over sprinklers are flat and smooth, except as marked."
    else:
        where = "any room" if len(unknown) == len(sprinklered) > 1 else _cut(joined(unknown), _LONGEST_NOTE)
        note = f"The ceiling's slope and beams are not both given for {where}."
    bare = [room.name for room in level.rooms if not room.sprinklers]
    return f"{note} No sprinkler in {_cut(joined(bare), _LONGEST_NOTE)}." if bare else note


def _way_to(other: View, view: View) -> str:
    """Where a part lies that adjoins this one, or ""."""
    right, up = ((there - here) * view.pt_per_ft for there, here in zip(other.center_ft, view.center_ft, strict=True))
    if abs(up) < 1 < abs(right) < view.size[0]:
        return "to the right" if right > 0 else "to the left"
    if abs(right) < 1 < abs(up) < view.size[1]:
        return "above" if up > 0 else "below"
    return ""


def _general_notes(home: Dwelling, result: DwellingResult, plan: FloorPlan, show: Display) -> Iterator[str]:
    yield (
        f"{edition_name(result)}, by {method_name(result)}. {result.verdict}: "
        f"{_cut(verdict_sentence(result, show), _LONGEST_NOTE)} {APPROVAL}"
    )
    water = " ".join(
        f"{label}: {_cut(text, 2 * _LONGEST_TEXT).removesuffix('.')}." for label, text in water_inputs(home, show)
    )
    yield f"{water} See the packet's riser diagram."
    flow = _cut(design_flow_wording(result, show), 2 * _LONGEST_TEXT)
    volume, pressure = show.quantity(result.required_volume_gal, GALLONS), result.pressure.sprinkler_psi
    yield (
        f"Design flow {flow}; {result.duration_min} minutes, {volume}. Sprinkler pressure "
        f"{show.quantity(pressure, PSI, 2)}. Highest sprinkler at {show.quantity(home.highest_ft, FEET)}. "
        f"{_run_sentence(result, plan, show)}"
    )
    yield _pipe_note(home, plan)
    yield (
        "Dimensions are from a sprinkler's center to the face of the wall. Pipe sizes are nominal, in inches; lengths "
        "are center to center. Wall thickness is not to scale. Elevations are above the point where the pressure was "
        "measured."
    )
    if result.hydraulic and plan.pipes:
        yield "The hydraulic calculation names its nodes by the tags of the sprinklers and joints."
    if undrawn := [room.name for room in home.rooms if not room.outline_ft]:
        yield f"Not drawn: {_cut(joined(undrawn), _LONGEST_NOTE)}."


def _run_sentence(result: DwellingResult, plan: FloorPlan, show: Display) -> str:
    run = f"Developed length {show.quantity(result.run_ft, FEET)}"
    if not plan.farthest_sprinkler:
        return f"{run}, as entered."
    drawn_ft = sum(pipe.length_ft for pipe in plan.pipes if pipe.on_farthest_run)
    if result.run_ft > drawn_ft + 0.1:
        return f"{run}, as entered; {show.quantity(drawn_ft, FEET, 2)} is drawn to {plan.farthest_sprinkler}."
    return f"{run}, to {plan.farthest_sprinkler}."


def _pipe_note(home: Dwelling, plan: FloorPlan) -> str:
    """Only what was answered is stated."""
    piping, named = home.piping, sorted(materials(home.piping))
    parts = [
        f"Pipe: {joined([MATERIALS.labels[it] for it in named]) or NOT_GIVEN}{'' if plan.pipes else ', not drawn'}."
    ]
    if PLASTICS.intersection(named):
        listed = {True: "is listed", False: "is NOT listed", None: "is not stated to be listed"}[
            piping.listed_for_sprinklers
        ]
        cover = PIPE_PROTECTIONS.labels[piping.protection] if piping.protection else NOT_GIVEN
        parts.append(f"Plastic pipe {listed} for fire sprinklers. Its cover: {cover[0].lower()}{cover[1:]}.")
    freezing = {True: "All pipe is protected from freezing.", False: "Pipe is NOT all protected from freezing."}
    parts.append(
        f"Freeze protection: {NOT_GIVEN}." if piping.freeze_protected is None else freezing[piping.freeze_protected]
    )
    return " ".join(parts)
