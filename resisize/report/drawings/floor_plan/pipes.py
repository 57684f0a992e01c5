"""Draw and label a story's pipe: the runs, the risers and the valve."""

from collections.abc import Iterator
from itertools import groupby
from math import dist

import shapely

from resisize.core.pipe import MATERIALS
from resisize.dwelling.document import VALVE_ID
from resisize.dwelling.house.locations import COLD, Location
from resisize.dwelling.result.plan_models import XY, XYZ, PlanPipe
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas, short_name
from resisize.report.drawings.floor_plan.labels import Label, Line, along, around, on_line
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_PIPE
from resisize.report.drawings.floor_plan.piping import Run, StoryPiping
from resisize.report.drawings.floor_plan.risers import UPRIGHT_FT, Riser
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import WATER, Drawing

_STYLES = {
    Location.ATTIC: Key.ATTIC_PIPE,
    **dict.fromkeys(COLD, Key.COLD_PIPE),
    **dict.fromkeys((Location.CLOSET, Location.UNFINISHED, Location.AT_THE_VALVE), Key.OPEN_PIPE),
    Location.EXPOSED: Key.EXPOSED_PIPE,
}
# A label stands this far from its run, or else clear of a wall that the run is in or over.
_BESIDE_A_PIPE_PT, _BESIDE_A_WALL_FT = 2.5, 0.33


def note_pipes(piping: StoryPiping, canvas: Canvas) -> None:
    """Keep the labels off the pipe."""
    for run in piping.runs:
        canvas.lettering.avoid(canvas.view.points([[run.pipe.start_ft, run.pipe.end_ft]]), OVER_A_PIPE)
    places = [*(riser.at_ft for riser in piping.risers), *piping.bends]
    if piping.valve_ft:
        places.append(piping.valve_ft[:2])
    for place in places:
        canvas.lettering.keep_clear(canvas.view.point(place), symbols.RADIUS)


def draw_pipes(drawing: Drawing, piping: StoryPiping, canvas: Canvas) -> None:
    """Draw the runs, and over them the bends, the risers and the valve."""
    view = canvas.view
    pipes = [run.pipe for run in piping.runs]
    farthest = [[view.point(pipe.start_ft), view.point(pipe.end_ft)] for pipe in pipes if pipe.on_farthest_run]
    symbols.farthest_run(drawing, farthest)
    canvas.explain(Key.FARTHEST, shapely.MultiLineString(farthest))
    for pipe in pipes:
        with drawing.group(data_pointer=pipe.pointer):
            drawing.add("title", _size_and_length(pipe, piping, canvas))
            _draw_stretches(drawing, pipe, canvas)
    # A dot tells a joint from two pipes that cross.
    drawing.dots(dict.fromkeys(view.point(end) for pipe in pipes for end in (pipe.start_ft, pipe.end_ft)), WATER, 4.2)
    for place in piping.bends:
        symbols.bend(drawing, view.point(place))
        canvas.explain(Key.BEND, shapely.Point(view.point(place)))
    for riser in piping.risers:
        _draw_riser(drawing, riser, piping, canvas)
    if piping.valve_ft:
        with drawing.group(data_pointer="/piping/valve"):
            drawing.add("title", "Service valve")
            symbols.valve(drawing, view.point(piping.valve_ft))
        canvas.explain(Key.VALVE, shapely.Point(view.point(piping.valve_ft)))


def _draw_stretches(drawing: Drawing, pipe: PlanPipe, canvas: Canvas) -> None:
    for style, alike in groupby(pipe.stretches, key=lambda stretch: _STYLES.get(stretch.location, Key.PIPE)):
        stretches = list(alike)
        ends = [canvas.view.point(stretches[0].start_ft), canvas.view.point(stretches[-1].end_ft)]
        symbols.pipe(drawing, ends, style)
        canvas.explain(style, shapely.LineString(ends))


def _draw_riser(drawing: Drawing, riser: Riser, piping: StoryPiping, canvas: Canvas) -> None:
    at = canvas.view.point(riser.at_ft)
    # One riser may stand over another, and then one symbol serves both.
    here = [other for other in piping.risers if dist(other.at_ft, riser.at_ft) < UPRIGHT_FT]
    up = any(other.stories[-1] is not piping.story for other in here)
    down = any(other.stories[0] is not piping.story for other in here)
    for pipe in riser.pipes:
        with drawing.group(data_pointer=pipe.pointer):
            drawing.add("title", f"Riser {riser.tag}, {_size_and_length(pipe, piping, canvas)}")
            symbols.riser(drawing, at, up, down)
    if _is_at_the_valve(riser.at_ft, piping):
        return
    for key, is_drawn in ((Key.RISER_UP, up), (Key.RISER_DOWN, down), (Key.RISER, not (up or down))):
        if is_drawn:
            canvas.explain(key, shapely.Point(at))


def _is_at_the_valve(place: XY, piping: StoryPiping) -> bool:
    return piping.valve_ft is not None and dist(place, piping.valve_ft[:2]) < UPRIGHT_FT


def _size(pipe: PlanPipe, piping: StoryPiping) -> str:
    if piping.is_mixed:
        return f'{pipe.size_in}" {MATERIALS.labels[pipe.material]}'
    return f'{pipe.size_in}"'


def _size_and_length(pipe: PlanPipe, piping: StoryPiping, canvas: Canvas) -> str:
    return f"{_size(pipe, piping)} × {tape(pipe.length_ft, canvas.show)}"


def run_labels(piping: StoryPiping, canvas: Canvas) -> Iterator[Label]:
    """Yield the label of each run in the window. A sidewall's stub needs none, if it is of the usual pipe."""
    usual_pipe = piping.usual_pipe
    for run in piping.runs:
        ends = canvas.view.points([run.pipe.start_ft, run.pipe.end_ft])
        shown = shapely.get_coordinates(shapely.LineString(ends).intersection(canvas.view.own))
        is_usual = run.kind == usual_pipe
        if len(shown) == 2 and not (run.is_stub and is_usual):
            yield _run_label(run, shown, _size(run.pipe, piping), is_usual, canvas)


def _run_label(run: Run, ends: Floats, size: str, is_usual: bool, canvas: Canvas) -> Label:
    """Put the size above a run and the length below, as the trade has it, or failing that, both on one side.

    A run of the usual pipe that has no room for both gets only its length.
    """
    start, end = ends
    length = tape(run.pipe.length_ft, canvas.show)
    apart = [canvas.of_pipe(size), canvas.of_pipe(length)]
    together = canvas.of_pipe(f"{size} × {length}")
    remarks = [canvas.of_pipe(remark, is_small=True) for remark in _remarks(run, canvas)]
    ways = []
    if not run.is_in_a_wall:
        upper, lower = [together, *remarks] if remarks else apart
        space = Line("", 4.5 if run.pipe.on_farthest_run else 3)
        ways.append(on_line([upper, space, lower], start, end)._replace(astride=True))
    shortest = [canvas.of_pipe(length, is_small=True)] if is_usual else apart
    for gap, cost in ((_BESIDE_A_PIPE_PT, 12), (_BESIDE_A_WALL_FT * canvas.view.pt_per_ft, 30)):
        ways += [spots.dearer(cost) for spots in along([together, *remarks], start, end, gap).ways]
        ways += [spots.dearer(cost + 8) for spots in along([*shortest, *remarks], start, end, gap, overhang=4).ways]
    x, y = ends.mean(axis=0).tolist()
    return Label([*(shortest if is_usual else [together]), *remarks], (x, y), ways)


def _remarks(run: Run, canvas: Canvas) -> list[str]:
    """Say, in one line or none, how a run differs from one that lies on a flat ceiling."""
    if run.is_stub:
        return []
    heights = dict.fromkeys(tape(height_ft, canvas.show) for height_ft in run.heights_ft)
    if heights:
        return [f"{' TO '.join(heights)} AFF"]
    return ["SLOPED"] if run.is_sloped else []


def riser_labels(piping: StoryPiping, canvas: Canvas) -> Iterator[Label]:
    """Yield each riser's tag, the valve's name, and where each run that leaves the story goes on."""
    at_the_valve = []
    for riser in piping.risers:
        lines = [canvas.name(riser.tag, WATER)]
        if canvas.detailed:
            lines.append(canvas.of_pipe(_riser_wording(riser, piping, canvas), is_small=True))
        if any(stretch.location == Location.EXPOSED for pipe in riser.pipes for stretch in pipe.stretches):
            lines.append(canvas.small("EXPOSED", symbols.UNCOVERED))
        if _is_at_the_valve(riser.at_ft, piping):
            at_the_valve += lines
        else:
            yield around(lines, canvas.view.point(riser.at_ft), symbols.RADIUS)
    if piping.valve_ft:
        name = canvas.name("SERVICE VALVE" if canvas.detailed else "VALVE", WATER)
        yield around([name, *at_the_valve], canvas.view.point(piping.valve_ft), symbols.RADIUS + 1.5)
    for place, story in piping.continuations:
        lines = [canvas.of_pipe(text, is_small=True) for text in ("CONTINUES ON", short_name(story.name))]
        yield around(lines, canvas.view.point(place), symbols.RADIUS)


def _riser_wording(riser: Riser, piping: StoryPiping, canvas: Canvas) -> str:
    """Word a riser's size, and its length or the way that it leaves this story. The schedule has the rest."""
    sizes = ", ".join(dict.fromkeys(_size(pipe, piping) for pipe in riser.pipes))
    ways = [way for way, end in (("UP", -1), ("DN", 0)) if riser.stories[end] is not piping.story]
    if ways:
        return f"{sizes} {', '.join(ways)}"
    return f"{sizes} × {tape(sum(pipe.length_ft for pipe in riser.pipes), canvas.show)}"


def joint_labels(piping: StoryPiping, sprinklers: set[str], canvas: Canvas) -> Iterator[Label]:
    """Yield the ids of the joints at the ends of the runs."""
    ends: dict[str, XYZ] = {}
    for run in piping.runs:
        ends |= {run.pipe.start: run.pipe.start_ft, run.pipe.end: run.pipe.end_ft}
    with_symbols = {*(riser.at_ft for riser in piping.risers), *piping.bends}
    for name, at_ft in ends.items():
        if name not in sprinklers and name != VALVE_ID:
            radius = symbols.RADIUS + 1 if at_ft[:2] in with_symbols else 2.5
            yield around([canvas.of_pipe(name, is_small=True)._replace(bold=True)], canvas.view.point(at_ft), radius)
