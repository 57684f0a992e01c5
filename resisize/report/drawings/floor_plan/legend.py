"""A sheet's legend, north arrow and scale bar, as one picture that is printed at its true size."""

from collections.abc import Callable, Iterator
from functools import partial
from typing import TypeAlias

import numpy as np
import shapely

from resisize.core.figures import figure
from resisize.core.units import FEET
from resisize.dwelling.result.plan_models import FloorPlan, PlanLevel
from resisize.report.display import Display
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.labels import FONT, Line, write
from resisize.report.drawings.floor_plan.view import Scale, View
from resisize.report.drawings.svg import INK, MUTED, PAPER, Drawing, Point, round_step

LEGEND_SIZE = (272, 122)
_ROWS, _ROW_PT, _COLUMN_PT, _TYPE_PT = 7, 11.6, 136, 6.2
_BAR_LEFT, _BAR_TOP, _LONGEST_BAR_PT = 6, 101, 190
_RATING_WORDS = {"ordinary": "ordinary temp.", "intermediate": "intermediate", "other": "see schedule"}
_Entry: TypeAlias = tuple[str, Callable[[Point], None]]


def legend_svg(plan: FloorPlan, level: PlanLevel, view: View, scale: Scale, show: Display) -> str:
    """The legend of one sheet."""
    drawing = Drawing()
    with drawing.group(font_family=FONT):
        entries = list(_entries(drawing, level, view))
        rows = max(_ROWS, -(-len(entries) // 2))
        for index, (words, draw) in enumerate(entries):
            x, y = 11 + index // rows * _COLUMN_PT, 6 + index % rows * _ROW_PT * _ROWS / rows
            draw((x, y))
            drawing.text(words, (x + 14, y), "start", size=_TYPE_PT)
        _scale_bar(drawing, scale, show)
        _north(drawing, plan.north_deg, view)
    return drawing.svg(*LEGEND_SIZE)


def _entries(drawing: Drawing, level: PlanLevel, view: View) -> Iterator[_Entry]:
    def across(at: Point) -> list[Point]:
        return [(at[0] - 8, at[1]), (at[0] + 8, at[1])]

    def patch(at: Point) -> shapely.Polygon:
        return shapely.box(at[0] - 8, at[1] - 4, at[0] + 8, at[1] + 4)

    def farthest(at: Point) -> None:
        symbols.farthest_run(drawing, [across(at)])
        symbols.pipe(drawing, across(at), farthest=True)

    heads = [head for room in level.rooms for head in room.sprinklers]
    for kind, rating in sorted({(it.orientation or "sprinkler", it.rating) for it in heads}):
        throw = np.array([1.0, 0.0]) if kind == "sidewall" else None
        yield (
            f"{kind.capitalize()}, {_RATING_WORDS[rating]}",
            partial(symbols.sprinkler, drawing, rating=rating, throw=throw),
        )
    yield "Pipe, with size and length", lambda at: symbols.pipe(drawing, across(at), farthest=False)
    yield "Run to farthest sprinkler", farthest
    yield "Service valve", partial(symbols.valve, drawing)
    yield "Riser up", partial(symbols.riser, drawing, up=True, down=False)
    yield "Riser down", partial(symbols.riser, drawing, up=False, down=True)
    yield "Rise or drop on this level", partial(symbols.riser, drawing, up=False, down=False)
    yield "Sprinkler to face of wall", lambda at: symbols.dimension(drawing, *np.array(across(at)))
    yield "Wall", lambda at: symbols.area(drawing, patch(at), symbols.WALL, INK)
    yield "Open, with no lintel", lambda at: symbols.open_edges(drawing, [across(at)])
    if any(room.governs for room in level.rooms):
        yield "Governing room", lambda at: symbols.area(drawing, patch(at), symbols.GOVERNING, MUTED)
    if any(room.dry_ft for room in level.rooms):
        yield "Floor not covered", lambda at: symbols.uncovered_floor(drawing, patch(at))
    if view.is_part:
        yield "Match line", lambda at: drawing.lines([across(at)], INK, 1, "6 1.5 1 1.5")


def _scale_bar(drawing: Drawing, scale: Scale, show: Display) -> None:
    pt_per_unit = scale.pt_per_ft / show.scale(FEET)
    step = round_step(_LONGEST_BAR_PT / pt_per_unit / 10)
    steps = int(_LONGEST_BAR_PT / (step * pt_per_unit))
    for index in range(steps + 1):
        x = _BAR_LEFT + index * step * pt_per_unit
        drawing.text(figure(index * step), (x, _BAR_TOP - 6), size=_TYPE_PT)
        if index < steps:
            drawing.boxes([(x, _BAR_TOP, x + step * pt_per_unit, _BAR_TOP + 4)], PAPER if index % 2 else INK, INK)
    unit = "Meters" if show.system == "si" else "Feet"
    drawing.text(f"{unit}. Scale {scale.name} on 11 x 17 in.", (_BAR_LEFT, _BAR_TOP + 13), "start", size=_TYPE_PT)


def _north(drawing: Drawing, north_deg: float | None, view: View) -> None:
    """With no north given, the arrow is the plan's own y."""
    x, y = LEGEND_SIZE[0] - 30, 100
    ahead = view.direction(90 if north_deg is None else north_deg) * 11
    side = np.array([-ahead[1], ahead[0]])
    drawing.add("circle", cx=x, cy=y, r=11, fill="none", stroke=INK, stroke_width=0.6)
    arrow = np.array([x, y]) + np.array([ahead, side * 0.45 - ahead * 0.8, -ahead * 0.4, -side * 0.45 - ahead * 0.8])
    drawing.lines([arrow.tolist()], "none", fill=INK)
    write(drawing, [Line("PLAN NORTH" if north_deg is None else "NORTH", _TYPE_PT, bold=True)], (x, y + 17))
