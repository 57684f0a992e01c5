"""A level's pipe: which of it belongs there, the runs, the risers and the valve."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from math import dist

import shapely

from resisize.core.pipe import MATERIALS
from resisize.dwelling.document import VALVE_ID
from resisize.dwelling.result.plan_models import XY, XYZ, FloorPlan, PlanLevel, PlanPipe
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import Label, Line, along, around, on_line
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_PIPE
from resisize.report.drawings.svg import WATER, Drawing

# A pipe whose ends are this near on the plan is a riser or a drop.
_UPRIGHT_FT = 0.1
# Pipe in a wall still belongs to the rooms beside it.
_BESIDE_A_ROOM_FT = 1.5
_LONGEST_NAME = 24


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

    @cached_property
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


def _size_and_length(it: LevelPipe, piping: LevelPiping, canvas: Canvas) -> tuple[str, str]:
    pipe = it.pipe
    material = f" {MATERIALS.labels[pipe.material]}" if piping.mixed else ""
    words = [tape(pipe.length_ft, canvas.show)]
    for way, level in (("up", it.up_to), ("down", it.down_to)):
        if level:
            words.append(
                f"{way} to {level.name if len(level.name) <= _LONGEST_NAME else level.name[:_LONGEST_NAME] + '…'}"
            )
    if len(words) == 1 and abs(pipe.start_ft[2] - pipe.end_ft[2]) >= _UPRIGHT_FT:
        words.append("vertical" if it.upright else "sloped")
    return f'{pipe.size_in}"{material}', " ".join(words)


def _wording(it: LevelPipe, piping: LevelPiping, canvas: Canvas) -> str:
    return " × ".join(_size_and_length(it, piping, canvas))


def run_labels(piping: LevelPiping, canvas: Canvas) -> Iterator[Label]:
    """Each run's size above it and its length below, as the trade has it; failing that, both on one side."""
    for it in piping.runs:
        ends = canvas.view.points([it.pipe.start_ft, it.pipe.end_ft])
        shown = shapely.get_coordinates(shapely.LineString(ends).intersection(canvas.view.own))
        if len(shown) == 2:
            start, end = shown
            size, length = (canvas.note(text, WATER) for text in _size_and_length(it, piping, canvas))
            gap = Line("", 4.5 if it.pipe.on_farthest_run else 2)
            astride = on_line([size, gap, length], start, end)._replace(astride=True)
            in_line = along([canvas.note(_wording(it, piping, canvas), WATER)], start, end, 2.6).ways[0]
            stacked = along([size, length], start, end, 2.6, overhang=2)
            yield replace(stacked, ways=[astride, in_line.dearer(12), stacked.ways[0].dearer(15)])


def riser_labels(piping: LevelPiping, canvas: Canvas) -> Iterator[Label]:
    """One label for each place where pipe rises, with the valve if it is there."""
    for place, risers in piping.risers.items():
        lines = [canvas.note(_wording(it, piping, canvas), WATER) for it in risers] if canvas.detailed else []
        is_valve = piping.valve_ft and place == piping.valve_ft[:2]
        is_riser = any(it.up_to or it.down_to for it in risers)
        if is_valve and canvas.detailed:
            lines.insert(0, canvas.name("SERVICE VALVE, RISER" if is_riser else "SERVICE VALVE", WATER))
        elif is_valve or is_riser:
            lines.insert(0, canvas.name("VALVE" if is_valve else "RISER", WATER))
        if lines:
            yield around(lines, canvas.view.point(place), symbols.RADIUS + 1.5)


def joint_labels(piping: LevelPiping, sprinklers: set[str], canvas: Canvas) -> Iterator[Label]:
    """The ids of the joints at the ends of the runs."""
    ends = {
        name: at
        for it in piping.runs
        for name, at in ((it.pipe.start, it.pipe.start_ft), (it.pipe.end, it.pipe.end_ft))
    }
    for name, at in ends.items():
        if name not in sprinklers and name != VALVE_ID:
            radius = symbols.RADIUS + 1 if at[:2] in piping.risers else 2.5
            yield around([Line(name, canvas.type_size, bold=True, color=WATER)], canvas.view.point(at), radius)
