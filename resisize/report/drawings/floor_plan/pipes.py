"""A level's pipe: which of it belongs there, the runs, the risers and the valve."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import dist
from textwrap import shorten

import shapely

from resisize.core.pipe import MATERIALS
from resisize.dwelling.document import VALVE_ID
from resisize.dwelling.floor_plan.result import XY, XYZ, FloorPlan, PlanLevel, PlanPipe
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_PIPE, Label, along, around
from resisize.report.drawings.svg import WATER, Drawing

# A pipe whose ends are this near on the plan is a riser or a drop.
_UPRIGHT_FT = 0.1
# Pipe in a wall still belongs to the rooms beside it.
_BESIDE_A_ROOM_FT = 1.5


@dataclass(frozen=True)
class LevelPipe:
    """A pipe on one level's drawing, and the other levels that it goes to."""

    pipe: PlanPipe
    up_to: PlanLevel | None
    down_to: PlanLevel | None

    @property
    def upright(self) -> bool:
        return dist(self.pipe.start_ft[:2], self.pipe.end_ft[:2]) < _UPRIGHT_FT


@dataclass(frozen=True)
class LevelPiping:
    pipes: list[LevelPipe]
    valve_ft: XYZ | None
    mixed: bool
    """The home has pipe of more than one material."""

    @property
    def runs(self) -> list[LevelPipe]:
        return [it for it in self.pipes if not it.upright]

    @property
    def risers(self) -> dict[XY, list[LevelPipe]]:
        """The upright pipes at each place, the lowest first. The valve's place is there even with none."""
        places = defaultdict[XY, list[LevelPipe]](list, {self.valve_ft[:2]: []} if self.valve_ft else {})
        for it in sorted(
            (it for it in self.pipes if it.upright), key=lambda it: it.pipe.start_ft[2] + it.pipe.end_ft[2]
        ):
            at = it.pipe.start_ft[:2]
            places[next((place for place in places if dist(place, at) < _UPRIGHT_FT), at)].append(it)
        return places


def piping_by_level(plan: FloorPlan) -> list[LevelPiping]:
    """Each level's pipe. A point is on the highest floor beneath it, so pipe in joists shows with the rooms below."""
    floors = [
        shapely.GeometryCollection([shapely.Polygon(it.outline_ft) for it in level.rooms]) for level in plan.levels
    ]
    heights = [level.elevation_ft for level in plan.levels]
    drawn = [index for index, level in enumerate(plan.levels) if level.rooms]
    known = {it.id: index for index in drawn for room in plan.levels[index].rooms for it in room.sprinklers}

    def level_at(name: str, point: XYZ) -> int:
        if name not in known:
            near = shapely.dwithin(floors, shapely.Point(point[:2]), _BESIDE_A_ROOM_FT)
            beneath = [index for index in drawn if heights[index] < point[2]] or [min(drawn, key=heights.__getitem__)]
            known[name] = max(beneath, key=lambda index: (near[index], heights[index]))
        return known[name]

    pipes: list[list[LevelPipe]] = [[] for _ in plan.levels]
    for pipe in plan.pipes:
        low, high = sorted(
            (level_at(pipe.start, pipe.start_ft), level_at(pipe.end, pipe.end_ft)), key=heights.__getitem__
        )
        for index in drawn:
            if index in (low, high) or heights[low] < heights[index] < heights[high]:
                up_to, down_to = (None if index == end else plan.levels[end] for end in (high, low))
                pipes[index].append(LevelPipe(pipe, up_to, down_to))
    valve_level = level_at(VALVE_ID, plan.valve_ft) if plan.valve_ft else None
    mixed = len({pipe.material for pipe in plan.pipes}) > 1
    return [LevelPiping(own, plan.valve_ft if index == valve_level else None, mixed) for index, own in enumerate(pipes)]


def note_pipes(piping: LevelPiping, canvas: Canvas) -> None:
    """Keep the labels off the pipe."""
    for it in piping.runs:
        canvas.lettering.avoid(canvas.view.points([[it.pipe.start_ft, it.pipe.end_ft]]), OVER_A_PIPE)
    for place in piping.risers:
        canvas.lettering.keep_clear(canvas.view.point(place), symbols.RADIUS + 1)


def draw_pipes(drawing: Drawing, piping: LevelPiping, canvas: Canvas) -> None:
    """Draw the runs, and over them the risers and the valve."""
    view = canvas.view
    ends = {it.pipe.pointer: [view.point(it.pipe.start_ft), view.point(it.pipe.end_ft)] for it in piping.runs}
    symbols.farthest_run(drawing, [ends[it.pipe.pointer] for it in piping.runs if it.pipe.on_farthest_run])
    for it in piping.runs:
        with drawing.group(data_pointer=it.pipe.pointer, stroke_linecap="round"):
            drawing.add("title", _wording(it, piping, canvas))
            symbols.pipe(drawing, ends[it.pipe.pointer], it.pipe.on_farthest_run)
    # A dot tells a joint from two pipes that cross.
    drawing.dots(dict.fromkeys(end for both in ends.values() for end in both), WATER, 3.4)
    for place, risers in piping.risers.items():
        up, down = any(it.up_to for it in risers), any(it.down_to for it in risers)
        for it in risers:
            with drawing.group(data_pointer=it.pipe.pointer):
                drawing.add("title", _wording(it, piping, canvas))
                symbols.riser(drawing, view.point(place), up, down)
    if piping.valve_ft:
        with drawing.group(data_pointer="/piping/valve"):
            drawing.add("title", "Service valve")
            symbols.valve(drawing, view.point(piping.valve_ft))


def _wording(it: LevelPipe, piping: LevelPiping, canvas: Canvas) -> str:
    pipe = it.pipe
    material = f" {MATERIALS.labels[pipe.material]}" if piping.mixed else ""
    words = [f'{pipe.size_in}"{material} × {tape(pipe.length_ft, canvas.show)}']
    for way, level in (("UP", it.up_to), ("DOWN", it.down_to)):
        if level:
            words.append(f"{way} TO {shorten(level.name, 24, placeholder='…')}")
    if len(words) == 1 and abs(pipe.start_ft[2] - pipe.end_ft[2]) >= _UPRIGHT_FT:
        words.append("VERTICAL" if it.upright else "SLOPED")
    return " ".join(words)


def run_labels(piping: LevelPiping, canvas: Canvas) -> Iterator[Label]:
    """Each run's size and length, the shortest first since it has least choice."""
    for it in sorted(piping.runs, key=lambda it: it.pipe.length_ft):
        ends = canvas.view.points([it.pipe.start_ft, it.pipe.end_ft])
        shown = shapely.get_coordinates(shapely.LineString(ends).intersection(canvas.view.own))
        if len(shown) == 2:
            yield along([canvas.note(_wording(it, piping, canvas), WATER)], shown[0], shown[1], 2.6)


def riser_labels(piping: LevelPiping, canvas: Canvas) -> Iterator[Label]:
    """One label for each place where pipe rises, with the valve if it is there."""
    for place, risers in piping.risers.items():
        lines = [canvas.note(_wording(it, piping, canvas), WATER) for it in risers] if canvas.detailed else []
        if piping.valve_ft and place == piping.valve_ft[:2]:
            lines.insert(0, canvas.name("SERVICE VALVE" if canvas.detailed else "Valve", WATER))
        elif any(it.up_to or it.down_to for it in risers):
            lines.insert(0, canvas.name("RISER" if canvas.detailed else "Riser", WATER))
        if lines:
            yield around(lines, canvas.view.point(place), symbols.RADIUS + 1.5)
