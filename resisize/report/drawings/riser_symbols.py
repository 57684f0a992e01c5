"""The trade's symbols for the parts of a riser, each drawn about a point on an upright pipe that flows upward."""

from collections.abc import Callable

from resisize.report.drawings.svg import INK, PAPER, Drawing, Point

PIPE_WIDTH = 2.4
_LINE = 1.2


class Pen:
    """Draws at offsets from a symbol's center."""

    def __init__(self, drawing: Drawing, center: Point) -> None:
        self.drawing, (self.x, self.y) = drawing, center

    def moved(self, right: float, down: float) -> "Pen":
        return Pen(self.drawing, (self.x + right, self.y + down))

    def line(self, *points: Point, width: float = _LINE, fill: str = "none", dashes: str | None = None) -> None:
        self.drawing.lines([[(self.x + x, self.y + y) for x, y in points]], INK, width, dashes, fill)

    def shape(self, *points: Point, fill: str = PAPER) -> None:
        # The second point again, so that the last corner is joined like the others.
        self.line(*points, *points[:2], fill=fill)

    def box(self, width: float, height: float, rounded: float = 0) -> None:
        left, top = self.x - width / 2, self.y - height / 2
        self._outline("rect", x=left, y=top, width=width, height=height, rx=rounded)

    def circle(self, radius: float, fill: str = PAPER, dashes: str | None = None) -> None:
        self._outline("circle", fill, cx=self.x, cy=self.y, r=radius, stroke_dasharray=dashes)

    def letter(self, text: str) -> None:
        self.drawing.text(text, (self.x, self.y), bold=True)

    def _outline(self, tag: str, fill: str = PAPER, **attributes: float | str | None) -> None:
        self.drawing.add(tag, "", fill=fill, stroke=INK, stroke_width=_LINE, **attributes)


def _valve_body(pen: Pen, reach: float = 10) -> None:
    side = reach * 0.7
    pen.drawing.boxes([(pen.x - 2, pen.y - reach, pen.x + 2, pen.y + reach)], PAPER)
    pen.shape((-side, -reach), (side, -reach), (-side, reach), (side, reach))


def _valve(pen: Pen) -> None:
    _valve_body(pen)
    pen.line((0, 0), (-14, 0))
    pen.line((-14, -6), (-14, 6), width=2)


def _reducing_valve(pen: Pen) -> None:
    _valve_body(pen)
    pen.line((0, 0), (-13, 0))
    pen.shape((-13, -8), (-13, 8), (-17, 6), (-19, 2), (-19, -2), (-17, -6))
    # It senses the pressure at its outlet.
    pen.line((-15, -7), (-15, -15), (0, -15), dashes="2 1.5")


def _check(pen: Pen, reach: float = 8) -> None:
    pen.shape((-7, reach), (7, reach), (0, -reach))
    pen.line((-7, -reach), (7, -reach), width=2)


def _backflow_preventer(pen: Pen) -> None:
    pen.box(22, 30)
    _check(pen.moved(0, -6.5), 4.5)
    _check(pen.moved(0, 6.5), 4.5)


def _meter(pen: Pen) -> None:
    pen.circle(11)
    pen.letter("M")


def _pump(pen: Pen) -> None:
    pen.circle(11)
    pen.shape((0, -9.5), (8, 5), (-8, 5), fill=INK)


def _tank(pen: Pen) -> None:
    pen.line((0, 0), (-24, 0), width=PIPE_WIDTH)
    pen.moved(-35, 0).box(24, 32, rounded=8)
    pen.line((-47, -5), (-23, -5), dashes="3 2")
    _pump(pen)


def _softener(pen: Pen) -> None:
    pen.box(22, 28, rounded=8)
    pen.letter("S")


def _filter(pen: Pen) -> None:
    pen.shape((0, -13), (13, 0), (0, 13), (-13, 0))
    pen.line((-13, 0), (13, 0), dashes="3 2")


def _main(pen: Pen) -> None:
    pen.moved(-10, 5).box(72, 10)
    pen.moved(0, -2).box(9, 4)
    pen.line((-34, 5), (-8, 5))
    pen.shape((-2, 5), (-8, 2.5), (-8, 7.5), fill=INK)


def _well(pen: Pen) -> None:
    for side in (-1, 1):
        pen.line((side * 30, -10), (side * 7, -10), (side * 7, 16), (0, 16))
        for across in range(13, 31, 5):
            pen.line((side * across, -10), (side * across - 4, -5), width=0.7)
    pen.line((-7, 3), (7, 3), dashes="2 1.5")
    pen.line((0, 0), (0, 11), width=PIPE_WIDTH)


def _drain(pen: Pen) -> None:
    pen.line((0, 0), (-40, 0), (-40, 8), width=1.6)
    pen.moved(-22, 0).shape((-8, -5.5), (-8, 5.5), (8, -5.5), (8, 5.5))
    pen.shape((-43, 8), (-37, 8), (-40, 14), fill=INK)
    pen.circle(2.5, INK)


def _rise(pen: Pen) -> None:
    """A break in the pipe, which is longer than drawn."""
    pen.drawing.boxes([(pen.x - 2, pen.y - 3, pen.x + 2, pen.y + 3)], PAPER)
    pen.line((-9, 0), (9, -6))
    pen.line((-9, 6), (9, 0))


def flow_arrow(pen: Pen) -> None:
    """An arrowhead on the pipe."""
    pen.shape((0, -6), (4.5, 5), (-4.5, 5), fill=INK)


def _sprinkler(pen: Pen) -> None:
    """A pendent on a branch line."""
    pen.line((0, 1), (0, -10), (-36, -10), (-36, -2), width=PIPE_WIDTH)
    head = pen.moved(-36, 0)
    head.shape((-4.5, -2), (4.5, -2), (0, 6), fill=INK)
    head.line((-6, 7), (6, 7))
    for across in (-1, 0, 1):
        head.line((across * 5, 10), (across * 12, 17), width=0.8, dashes="2 1.5")


def _bypass(pen: Pen) -> None:
    pen.line((0, 17), (-32, 17), (-32, -17), (0, -17), width=1.6)
    valve = pen.moved(-32, 0)
    _valve_body(valve, 7)
    valve.line((0, 0), (-9, 0))
    valve.moved(-12.5, 0).box(7, 7)


_SYMBOLS: dict[str, Callable[[Pen], None]] = {
    "main": _main,
    "well": _well,
    "pump": _pump,
    "tank": _tank,
    "service": flow_arrow,
    "meter": _meter,
    "shutoff": _valve,
    "booster": _pump,
    "pressure_reducing_valve": _reducing_valve,
    "backflow_preventer": _backflow_preventer,
    "check_valve": _check,
    "softener": _softener,
    "filter": _filter,
    "other": lambda pen: pen.box(20, 22),
    "sprinkler_valve": _valve,
    "drain": _drain,
    "rise": _rise,
    "piping": flow_arrow,
    "sprinkler": _sprinkler,
}


def draw_symbol(pen: Pen, kind: str, stated: bool, bypassed: bool) -> None:
    """Draw a part. One that is not stated to be there gets a question mark beside the pipe, and never its symbol."""
    if not stated:
        beside = pen.moved(-22, 0)
        beside.circle(9, dashes="2.5 2")
        beside.letter("?")
        return
    if bypassed:
        _bypass(pen)
    _SYMBOLS[kind](pen)
