"""A level's sprinklers: their symbols, tags and dimensions."""

from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from resisize.dwelling.result.plan_models import PlanHead, PlanRoom
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import Label, along, around
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE
from resisize.report.drawings.floor_plan.pipes import LevelPiping
from resisize.report.drawings.floor_plan.rooms import floor_of
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import Drawing

# A dimension that would lie on a pipe, or on another, steps aside by one of these.
_STEPS_ASIDE = np.array([0, 18, -18, 12, -12, 29, -29])
_CLEARANCE, _THROUGH_A_SYMBOL = 9, 60


def throw_of(head: PlanHead, canvas: Canvas) -> Floats | None:
    """The way that a sidewall throws, in the window."""
    return canvas.view.direction(head.facing_deg) if head.orientation == "sidewall" else None


def note_sprinklers(heads: Sequence[PlanHead], canvas: Canvas) -> None:
    """Keep the labels off their symbols."""
    for head in heads:
        at = canvas.view.point(head.at_ft)
        canvas.lettering.keep_clear(at, symbols.RADIUS)
        if (throw := throw_of(head, canvas)) is not None:
            x, y = (at + throw * symbols.RADIUS).tolist()
            canvas.lettering.keep_clear((x, y), symbols.RADIUS / 2)


def draw_sprinklers(drawing: Drawing, rooms: Sequence[PlanRoom], canvas: Canvas) -> None:
    """Draw each as an element that carries its id."""
    for room in rooms:
        for head in room.sprinklers:
            throw = throw_of(head, canvas)
            with drawing.group(data_sprinkler=head.id, data_pointer=head.pointer):
                drawing.add("title", f"Sprinkler {head.id}, {room.name}")
                symbols.sprinkler(drawing, canvas.view.point(head.at_ft), head.rating, throw)


def tag(head: PlanHead, is_farthest: bool, canvas: Canvas) -> Label:
    """The sprinkler's id, and what sets it apart."""
    lines = [canvas.name(head.id)]
    if is_farthest and canvas.detailed and head.run_ft is not None:
        lines += [canvas.note("FARTHEST"), canvas.note(f"RUN {tape(head.run_ft, canvas.show)}")]
    return around(lines, canvas.view.point(head.at_ft), symbols.RADIUS)


def draw_dimensions(
    drawing: Drawing, rooms: Sequence[PlanRoom], piping: LevelPiping, canvas: Canvas
) -> Iterator[Label]:
    """Draw the lines from each sprinkler to its walls, and yield their labels."""
    view = canvas.view
    heads = [head for room in rooms for head in room.sprinklers]
    floor = shapely.union_all([floor_of(room, canvas).buffer(0.3) for room in rooms])
    taken: list[shapely.Geometry] = [
        shapely.LineString(view.points([it.pipe.start_ft, it.pipe.end_ft])) for it in piping.runs
    ]
    marks = [view.point(place) for place in (*(head.at_ft for head in heads), *piping.risers)]
    for index, head in enumerate(heads):
        others = shapely.MultiPoint(marks[:index] + marks[index + 1 :])
        at = view.points(head.at_ft)
        for measured in head.dimensions if view.owns(view.point(head.at_ft)) else ():
            wall = view.points(measured.wall_ft)
            aside = _step_aside(at, wall, taken, others, floor, throw_of(head, canvas))
            start, end = at + aside, wall + aside
            symbols.dimension(drawing, start, end)
            lines = [(start, end)]
            if step := float(np.hypot(*aside)):
                past = aside / step * 2.5
                lines += [(at, start + past), (wall, end + past)]
                drawing.lines(np.array(lines[1:]).tolist(), symbols.DIMENSION, 0.4)
            canvas.lettering.avoid(np.array(lines), OVER_A_LINE)
            taken.append(shapely.LineString([start, end]))
            shown = shapely.get_coordinates(shapely.intersection(taken[-1], shapely.box(0, 0, *view.size)))
            first, last = shown if len(shown) == 2 else (start, end)
            yield along([canvas.note(tape(measured.distance_ft, canvas.show))], first, last, 0.5, overhang=4)


def _step_aside(
    at: Floats,
    wall: Floats,
    taken: list[shapely.Geometry],
    others: shapely.Geometry,
    floor: shapely.Geometry,
    throw: Floats | None,
) -> Floats:
    """The offset at which a dimension runs beside the least other line, and stays in the room."""
    length = float(np.hypot(*(wall - at)))
    if length < 1:
        return np.zeros(2)
    toward = (wall - at) / length
    offsets = _STEPS_ASIDE[:, None] * np.array([-toward[1], toward[0]])
    if throw is not None:
        # A sidewall's is in front of the wall that it hangs on.
        offsets = offsets[offsets @ throw > 0]
    lines = np.asarray(shapely.linestrings(np.stack([at + offsets, wall + offsets], axis=1)))
    bands = shapely.buffer(lines, _CLEARANCE, cap_style="flat")
    which, other = shapely.STRtree(taken).query(bands, "intersects")
    shared = shapely.length(shapely.intersection(bands[which], np.array(taken, dtype=object)[other]))
    costs = np.arange(len(offsets)) * 0.5 + 3 * shapely.length(shapely.difference(lines, floor))
    costs += _THROUGH_A_SYMBOL * shapely.dwithin(lines, others, symbols.RADIUS + 1)
    # A line that only crosses the band is in it for its width.
    np.add.at(costs, which, np.where(shared > 2 * _CLEARANCE + 0.5, shared, 0))
    best: Floats = offsets[costs.argmin()]
    return best
