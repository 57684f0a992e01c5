"""Draw the dimensions that locate sprinklers and risers from the walls."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import Label, along
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE
from resisize.report.drawings.floor_plan.piping import StoryPiping
from resisize.report.drawings.floor_plan.sprinklers import throw_of
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import Drawing

# A dimension that would lie on a pipe, a wall or another, steps aside by one of these.
_STEPS_ASIDE = np.array([0, 20, -20, 14, -14, 32, -32])
_CLEARANCE, _THROUGH_A_SYMBOL = 10, 60
_BEHIND_A_SIDEWALL_FT = 0.75


class _Tape(NamedTuple):
    """Hold one dimension, in the window."""

    at: Floats
    wall: Floats
    distance_ft: float
    into_the_room: Floats | None
    """For what is on or in a wall."""


def draw_dimensions(drawing: Drawing, piping: StoryPiping, canvas: Canvas) -> Iterator[Label]:
    """Draw the lines from each sprinkler and riser to its walls, and yield their labels."""
    view = canvas.view
    floor = shapely.union_all([canvas.shape(own.floor).buffer(0.3) for own in piping.story.rooms_shown])
    taken: list[BaseGeometry] = [
        shapely.LineString(view.points([run.pipe.start_ft, run.pipe.end_ft])) for run in piping.runs
    ]
    taken += [shapely.LineString(view.points(wall)) for own in piping.story.rooms for wall in own.room.walls_ft]
    marks = [view.point(placed.head.at_ft) for placed in piping.sprinklers]
    marks += [view.point(riser.at_ft) for riser in piping.risers]
    for at, wall, distance_ft, into_the_room in (*_of_sprinklers(piping, canvas), *_of_risers(piping, canvas)):
        if not view.owns(tuple(at)):
            continue
        others = shapely.MultiPoint([mark for mark in marks if np.hypot(*(at - mark)) > 1])
        aside = _step_aside(at, wall, taken, others, floor, into_the_room)
        start, end = at + aside, wall + aside
        symbols.dimension(drawing, start, end)
        lines = [(start, end)]
        if step := float(np.hypot(*aside)):
            past = aside / step * 2.5
            lines += [(at, start + past), (wall, end + past)]
            drawing.lines(np.array(lines[1:]).tolist(), symbols.DIMENSION, 0.4)
        canvas.lettering.avoid(np.array(lines), OVER_A_LINE)
        taken.append(shapely.LineString([start, end]))
        canvas.keys.add(Key.DIMENSION)
        shown = shapely.get_coordinates(shapely.intersection(taken[-1], shapely.box(0, 0, *view.size)))
        first, last = shown if len(shown) == 2 else (start, end)
        yield along([canvas.note(tape(distance_ft, canvas.show))], first, last, 0.5, overhang=4)


def _of_sprinklers(piping: StoryPiping, canvas: Canvas) -> Iterator[_Tape]:
    for placed in piping.sprinklers:
        head = placed.head
        for measured in head.dimensions:
            at, wall = canvas.view.points([head.at_ft[:2], measured.wall_ft])
            yield _Tape(at, wall, measured.distance_ft, throw_of(head, canvas))


def _of_risers(piping: StoryPiping, canvas: Canvas) -> Iterator[_Tape]:
    """Yield the dimensions of each riser where it first stands on this story."""
    heads = [placed.head for placed in piping.sprinklers]
    sidewalls = shapely.MultiPoint([head.at_ft[:2] for head in heads if head.orientation == "sidewall"])
    for riser in piping.risers:
        stands = [stand for stand in riser.stands if stand.story is piping.story]
        # A sprinkler on top of a riser, or in front of it, has a dimension that serves both.
        is_at_a_sidewall = sidewalls.dwithin(shapely.Point(riser.at_ft), _BEHIND_A_SIDEWALL_FT)
        if not stands or is_at_a_sidewall or riser.top.id in riser.feeds:
            continue
        for measure in stands[0].measures:
            at, wall, center = canvas.view.points([measure.start_ft, measure.wall_ft, riser.at_ft])
            is_in_a_wall = np.hypot(*(at - center)) > 0.01
            yield _Tape(at, wall, measure.distance_ft, at - center if is_in_a_wall else None)


def _step_aside(
    at: Floats,
    wall: Floats,
    taken: list[BaseGeometry],
    others: BaseGeometry,
    floor: BaseGeometry,
    into_the_room: Floats | None,
) -> Floats:
    """Return the offset at which a dimension runs beside the least other line, and stays in the room."""
    length = float(np.hypot(*(wall - at)))
    if length < 1:
        return np.zeros(2)
    toward = (wall - at) / length
    offsets = _STEPS_ASIDE[:, None] * np.array([-toward[1], toward[0]])
    if into_the_room is not None:
        offsets = offsets[offsets @ into_the_room > 0]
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
