"""Write marks as a PDF's content stream, one path for each, as a CAD program's plotter does."""

import math

import shapely

from tests.builders_plans.marks import XY, Arc, Dimension, Door, Fill, Label, Line, Mark

# In inches of the house, at 1/4 in. to the foot: a wall's line is 0.5 mm on the full-size sheet.
_PEN_WIDTHS = {
    "border": 1.4,
    "wall": 0.95,
    "door": 0.47,
    "window": 0.47,
    "stair": 0.47,
    "overhead": 0.34,
    "furniture": 0.34,
    "dimension": 0.25,
    "hatch": 0.17,
}
_ONE_PEN_WIDTH = 0.47
# Helvetica's, as shares of the font's size.
_CAPITAL_HEIGHT = 0.718
_LETTER_WIDTH = 0.67
_DIGIT_WIDTH = 0.556
_NARROW_WIDTH = 0.28


def content_of(marks: list[Mark], one_pen: bool = False) -> str:
    """Return the operators that draw these marks, in the marks' own units."""
    operators = []
    for mark in marks:
        for part in _plain_marks(mark):
            operators.append(_operators(part, one_pen))
    return "\n".join(operators)


def _toward(point: XY, angle_deg: float, distance: float) -> XY:
    angle = math.radians(angle_deg)
    return point[0] + distance * math.cos(angle), point[1] + distance * math.sin(angle)


def _plain_marks(mark: Mark) -> list[Mark]:
    if isinstance(mark, Door):
        return _door_marks(mark)
    if isinstance(mark, Dimension):
        return _dimension_marks(mark)
    return [mark]


def _door_marks(door: Door) -> list[Mark]:
    if door.swings_right:
        open_deg = door.closed_deg - 90
    else:
        open_deg = door.closed_deg + 90
    tip = _toward(door.hinge, open_deg, door.width)
    leaf = [door.hinge, tip, _toward(tip, door.closed_deg, 1.5), _toward(door.hinge, door.closed_deg, 1.5), door.hinge]
    start_deg = min(open_deg, door.closed_deg)
    return [Line("door", leaf), Arc("door", door.hinge, door.width, start_deg, start_deg + 90)]


def _dimension_marks(dimension: Dimension) -> list[Mark]:
    length = math.dist(dimension.start, dimension.end)
    first = dimension.line_at
    last = _toward(first, dimension.angle_deg, length)
    outward_deg = math.degrees(math.atan2(first[1] - dimension.start[1], first[0] - dimension.start[0]))
    marks: list[Mark] = [Line("dimension", [first, last])]
    for foot, tick in ((dimension.start, first), (dimension.end, last)):
        marks.append(Line("dimension", [foot, _toward(tick, outward_deg, 4)]))
        marks.append(Line("door", [_toward(tick, 225, 2.5), _toward(tick, 45, 2.5)]))
    middle = _toward(first, dimension.angle_deg, length / 2)
    marks.append(Label(dimension.words, _toward(middle, dimension.angle_deg + 90, 5), 4.5, dimension.angle_deg))
    return marks


def _operators(mark: Mark, one_pen: bool) -> str:
    if isinstance(mark, Label):
        return _text(mark)
    if isinstance(mark, Fill):
        rings = [_path(list(ring.coords)) for ring in shapely.get_rings(mark.area)]
        return f"0.25 g {' '.join(rings)} f* 0 g"
    if isinstance(mark, Arc):
        width, path = _PEN_WIDTHS[mark.role], _curves(mark)
    else:
        width, path = mark.width or _PEN_WIDTHS[mark.role], _path(mark.points)
    if one_pen:
        return f"{_ONE_PEN_WIDTH} w {path} S"
    if mark.role == "overhead":
        return f"[4 3] 0 d {width} w {path} S [] 0 d"
    return f"{width} w {path} S"


def _pair(point: XY) -> str:
    return f"{point[0]:.3f} {point[1]:.3f}"


def _path(points: list[XY]) -> str:
    steps = [f"{_pair(points[0])} m"]
    for point in points[1:]:
        steps.append(f"{_pair(point)} l")
    if points[0] == points[-1]:
        steps[-1] = "h"
    return " ".join(steps)


def _curves(arc: Arc) -> str:
    """Return one Bezier curve for each quarter of a circle."""
    handle = 0.5523 * arc.radius
    steps = [f"{_pair(_toward(arc.center, arc.start_deg, arc.radius))} m"]
    for start_deg in range(round(arc.start_deg), round(arc.end_deg), 90):
        start = _toward(arc.center, start_deg, arc.radius)
        end = _toward(arc.center, start_deg + 90, arc.radius)
        controls = _toward(start, start_deg + 90, handle), _toward(end, start_deg, handle)
        steps.append(f"{_pair(controls[0])} {_pair(controls[1])} {_pair(end)} c")
    return " ".join(steps)


def _length_of(words: str) -> float:
    """Return about how long these words are, as a share of the font's size."""
    length = 0.0
    for character in words:
        if character.isdigit():
            length += _DIGIT_WIDTH
        elif character.isalpha() and character != "I":
            length += _LETTER_WIDTH
        else:
            length += _NARROW_WIDTH
    return length


def _text(label: Label) -> str:
    size = label.height / _CAPITAL_HEIGHT
    start = _toward(label.center, label.angle_deg, -size * _length_of(label.words) / 2)
    start = _toward(start, label.angle_deg + 90, -label.height / 2)
    along, up = _toward((0, 0), label.angle_deg, 1), _toward((0, 0), label.angle_deg + 90, 1)
    return f"BT /F1 {size:.2f} Tf {_pair(along)} {_pair(up)} {_pair(start)} Tm <{label.words.encode().hex()}> Tj ET"
