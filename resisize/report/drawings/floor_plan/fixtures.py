"""Draw what stands or hangs in a room: fans, lights, heat, beams, soffits, cabinets, chases and places to avoid."""

from collections.abc import Iterator

import numpy as np
import shapely

from resisize.dwelling.document.room import SPRAY_BLOCKS
from resisize.dwelling.result.plan_models import PlanObject
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import LEVEL, UPWARD, Label, Line, along, around, inside
from resisize.report.drawings.floor_plan.lengths import inches
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE, OVER_A_PATTERN, OVER_A_WALL
from resisize.report.drawings.floor_plan.stories import Story
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import INK, MUTED, PAPER, Drawing

_RADIUS, _FAN_RADIUS_FT = 3.5, 1.2
_NAMES = {
    "ceiling_fan": "FAN",
    "ceiling_light": "LIGHT",
    "similar": "OBSTRUCTION",
    "fireplace_side": "FIREPLACE",
    "fireplace_front": "FIREPLACE",
    "kitchen_range": "RANGE",
    "register_side": "REGISTER",
    "register_front": "REGISTER",
    "water_heater": "HEATER",
    "light_to_250w": "LIGHT",
    "light_to_499w": "LIGHT, 250 W+",
}


def draw_fixtures(drawing: Drawing, story: Story, canvas: Canvas) -> Iterator[Label]:
    """Draw each fixture and keep labels off it. On a sheet, yield its name."""
    for own in story.rooms:
        for fixture in own.room.fixtures:
            lines = [canvas.small(_name(fixture, canvas), symbols.DIMENSION)]
            at = canvas.view.point(fixture.at_ft)
            if fixture.width_ft or fixture.length_ft:
                corners = _corners(fixture, canvas)
                _draw_box(drawing, fixture, corners, canvas)
                label = _box_label(lines, corners)
            else:
                label = around(lines, at, _draw_point(drawing, fixture, canvas) * 0.75)
            if canvas.detailed:
                yield label


def _name(fixture: PlanObject, canvas: Canvas) -> str:
    name = _NAMES.get(fixture.type, fixture.type.replace("_", " ").upper())
    if fixture.depth_in:
        return f"{name} {inches(fixture.depth_in, canvas.show)} DEEP"
    return name


def _corners(fixture: PlanObject, canvas: Canvas) -> Floats:
    view = canvas.view
    ahead = view.direction(fixture.facing_deg) * fixture.length_ft / 2
    left = view.direction(fixture.facing_deg + 90) * fixture.width_ft / 2
    offsets = np.array([ahead + left, left - ahead, -ahead - left, ahead - left])
    return view.points(fixture.at_ft) + offsets * view.pt_per_ft


def _draw_box(drawing: Drawing, fixture: PlanObject, corners: Floats, canvas: Canvas) -> None:
    ring = [*corners, corners[0]]
    box = shapely.Polygon(corners).buffer(0.01, join_style="mitre")
    if fixture.type in SPRAY_BLOCKS:
        symbols.overhead(drawing, ring)
        canvas.explain(Key.OVERHEAD, box)
    elif fixture.type == "no_pipe" and box.area:
        symbols.no_pipe(drawing, box)
        canvas.explain(Key.NO_PIPE, box)
        canvas.lettering.avoid_shape(box, OVER_A_PATTERN)
    elif fixture.type == "chase":
        drawing.lines([ring], INK, 0.9)
        drawing.lines([corners[::2].tolist(), corners[1::2].tolist()], MUTED, 0.5)
        canvas.lettering.avoid_shape(box, OVER_A_WALL)
    else:
        drawing.lines([ring], MUTED, 0.6, "3 2" if fixture.type == "skylight" else None)
    canvas.lettering.avoid(np.stack([corners, np.roll(corners, 1, axis=0)], axis=1), OVER_A_LINE)


def _box_label(lines: list[Line], corners: Floats) -> Label:
    """Return a label that goes inside a box where it fits, or else along one of its longer sides."""
    sides = np.roll(corners, -1, axis=0) - corners
    lengths = np.hypot(*sides.T)
    longer = int(lengths[1] > lengths[0])
    middle = corners.mean(axis=0)
    beside = along(lines, middle - sides[longer] / 2, middle + sides[longer] / 2, lengths[1 - longer] / 2 + 1, 8)
    ways = [beside.ways[0].dearer(30)]
    if lengths.all():
        ways[:0] = [inside(lines, shapely.Polygon(corners), reading) for reading in (LEVEL, UPWARD)]
    return Label(lines, beside.subject, ways)


def _draw_point(drawing: Drawing, fixture: PlanObject, canvas: Canvas) -> float:
    """Draw a fixture that has no size, and return the symbol's radius."""
    at = canvas.view.point(fixture.at_ft)
    is_fan = fixture.type == "ceiling_fan"
    radius = max(_FAN_RADIUS_FT * canvas.view.pt_per_ft, _RADIUS) if is_fan else _RADIUS
    cross = at + np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]]) * radius * 0.707
    if is_fan:
        with drawing.group(stroke_linecap="round"):
            drawing.lines(cross.tolist(), symbols.WALL, radius / 4)
        drawing.dots([at], MUTED, radius / 2.5)
    else:
        drawing.add("circle", cx=at[0], cy=at[1], r=radius, fill=PAPER, stroke=MUTED, stroke_width=0.6)
        drawing.lines(cross.tolist(), MUTED, 0.6)
    canvas.lettering.avoid(cross, OVER_A_WALL)
    return radius
