"""Joins pipes into straight runs, and thins what is too dense to draw."""

from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator
from math import dist
from typing import NamedTuple

from resisize.network.result import PipeFlow
from resisize.report.drawings.svg import Point
from resisize.report.formatting import has_flow

MOST_DOTS, _MOST_RUNS = 1200, 2500


class StraightRun(NamedTuple):
    """Pipes of one size, end to end in a straight line. `pipe` is the one that carries most."""

    start: Point
    end: Point
    pipe: PipeFlow

    @property
    def length(self) -> float:
        return dist(self.start, self.end)

    @property
    def vertical(self) -> bool:
        return abs(self.end[1] - self.start[1]) > abs(self.end[0] - self.start[0])


def along(start: Point, end: Point, length: float) -> Point:
    """The point at `length` from `start`, toward `end`."""
    share = length / dist(start, end)
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _snapped(point: Point, step: float) -> Point:
    return round(point[0] / step) * step, round(point[1] / step) * step


def distinct(points: Iterable[Point]) -> list[Point]:
    """The distinct points, thinned where there are more than can be told apart."""
    kept, step = list(dict.fromkeys(points)), 2
    while len(kept) > MOST_DOTS:
        kept, step = list(dict.fromkeys(_snapped(point, step) for point in kept)), step + 2
    return kept


def straight_runs(pipes: list[StraightRun]) -> list[StraightRun]:
    """The pipes joined into runs, on an ever coarser grid until there are few enough to draw."""
    step = 0.1
    while len(runs := list(_joined(pipes, step))) > _MOST_RUNS:
        step = max(step * 2, 1)
    return runs


def _line_through(start: Point, end: Point) -> Hashable:
    """A key that pipes on one vertical or horizontal line share. A diagonal pipe joins no other."""
    if start[0] == end[0]:
        return "x", start[0]
    return ("y", start[1]) if start[1] == end[1] else (start, end)


def _joined(pipes: list[StraightRun], step: float) -> Iterator[StraightRun]:
    lines = defaultdict(list)
    for run in pipes:
        start, end = sorted((_snapped(run.start, step), _snapped(run.end, step)))
        if start != end:
            lines[_line_through(start, end), run.pipe.inside_diameter_in, has_flow(run.pipe)].append(
                StraightRun(start, end, run.pipe)
            )
    for pieces in lines.values():
        run, *rest = sorted(pieces, key=lambda it: it.start)
        for piece in rest:
            if piece.start > run.end:
                yield run
                run = piece
            else:
                fuller = max(run.pipe, piece.pipe, key=lambda it: abs(it.flow_gpm))
                run = StraightRun(run.start, max(run.end, piece.end), fuller)
        yield run
