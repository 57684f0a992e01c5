"""Draw a sheet's legend, and its scale bar and north arrow."""

from collections.abc import Iterable

import numpy as np
import shapely

from resisize.core.figures import figure
from resisize.core.units import FEET
from resisize.dwelling.result.plan_models import PlanHead
from resisize.report.blocks import Chart
from resisize.report.display import Display
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.labels import FONT, Line, write
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import Scale, View
from resisize.report.drawings.svg import INK, MUTED, PAPER, Drawing, round_step

SCALE_BAR_SIZE = (268, 34)
_TYPE_PT, _BAR_LEFT, _BAR_TOP, _LONGEST_BAR_PT = 7, 6, 14, 190
_RATING_WORDS = {"ordinary": "ordinary temp.", "intermediate": "intermediate", "other": "see schedule"}
# Each sample is drawn in a window of this size.
_SAMPLE_SIZE, _MIDDLE = (30, 12), (15.0, 6.0)
_LINE = [(1.0, 6.0), (29.0, 6.0)]
_PATCH = shapely.box(1, 2, 29, 10)
_PIPES = (Key.PIPE, Key.ATTIC_PIPE, Key.COLD_PIPE, Key.OPEN_PIPE, Key.EXPOSED_PIPE)


def legend(sprinklers: Iterable[PlanHead], keys: set[Key]) -> list[Chart]:
    """Return a sample of each kind of sprinkler and of each other symbol on a sheet, described by its meaning."""
    samples = []
    for kind, rating in sorted({(head.orientation or "sprinkler", head.rating) for head in sprinklers}):
        drawing = Drawing()
        if kind == "sidewall":
            symbols.sprinkler(drawing, (10, 6), rating, np.array([1.0, 0.0]))
        else:
            symbols.sprinkler(drawing, _MIDDLE, rating)
        samples.append(Chart(drawing.svg(*_SAMPLE_SIZE), f"{kind.capitalize()}, {_RATING_WORDS[rating]}"))
    for key in Key:
        if key in keys:
            drawing = Drawing()
            _draw_sample(drawing, key)
            samples.append(Chart(drawing.svg(*_SAMPLE_SIZE), key.value))
    return samples


def _draw_sample(drawing: Drawing, key: Key) -> None:
    gap = np.array([(6.0, 6.0), (24.0, 6.0)])
    if key in (Key.DOOR, Key.WINDOW, Key.LINTEL):
        symbols.area(drawing, shapely.box(1, 3, 6, 9).union(shapely.box(24, 3, 29, 9)), symbols.WALL, INK)
    match key:
        case _ if key in _PIPES:
            symbols.pipe(drawing, _LINE, key)
        case Key.FARTHEST:
            symbols.farthest_run(drawing, [[(4, 6), (26, 6)]])
        case Key.BEND:
            symbols.bend(drawing, _MIDDLE)
        case Key.VALVE:
            symbols.valve(drawing, _MIDDLE)
        case Key.RISER_UP | Key.RISER_DOWN | Key.RISER:
            symbols.riser(drawing, _MIDDLE, up=key is Key.RISER_UP, down=key is Key.RISER_DOWN)
        case Key.DIMENSION:
            symbols.dimension(drawing, *gap)
        case Key.WALL:
            symbols.area(drawing, shapely.box(1, 3, 29, 9), symbols.WALL, INK)
        case Key.DOOR:
            symbols.door(drawing, gap)
        case Key.WINDOW:
            symbols.window(drawing, gap, 6)
        case Key.LINTEL:
            symbols.lintel(drawing, gap, 6)
        case Key.OPEN:
            symbols.open_edges(drawing, [_LINE])
        case Key.RIDGE:
            symbols.ridge(drawing, [_LINE])
        case Key.OVERHEAD:
            symbols.overhead(drawing, shapely.get_coordinates(_PATCH).tolist())
        case Key.NO_PIPE:
            symbols.no_pipe(drawing, _PATCH)
        case Key.BENEATH:
            symbols.area(drawing, _PATCH, "none", symbols.BACKGROUND)
        case Key.GOVERNING:
            symbols.area(drawing, _PATCH, symbols.GOVERNING, MUTED)
        case Key.UNCOVERED:
            symbols.uncovered_floor(drawing, _PATCH)
        case Key.UNASSIGNED:
            symbols.unassigned_floor(drawing, _PATCH)
        case Key.MATCH_LINE:
            symbols.match_line(drawing, _LINE)


def scale_and_north(north_deg: float | None, view: View, scale: Scale, show: Display) -> Chart:
    """Draw the scale bar and the north arrow, as one picture that is printed at its true size."""
    drawing = Drawing()
    with drawing.group(font_family=FONT):
        _scale_bar(drawing, scale, show)
        _north(drawing, north_deg, view)
    return Chart(drawing.svg(*SCALE_BAR_SIZE), "Scale bar and north arrow")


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
    """Draw the arrow. With no north given, it is the plan's own y."""
    x, y = SCALE_BAR_SIZE[0] - 28, 12
    ahead = view.direction(90 if north_deg is None else north_deg) * 11
    side = np.array([-ahead[1], ahead[0]])
    drawing.add("circle", cx=x, cy=y, r=11, fill="none", stroke=INK, stroke_width=0.6)
    arrow = np.array([x, y]) + np.array([ahead, side * 0.45 - ahead * 0.8, -ahead * 0.4, -side * 0.45 - ahead * 0.8])
    drawing.lines([arrow.tolist()], "none", fill=INK)
    write(drawing, [Line("PLAN NORTH" if north_deg is None else "NORTH", _TYPE_PT, bold=True)], (x, y + 17))
