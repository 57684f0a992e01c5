"""Draws SVG that a page can hold inline under a strict policy, and that typst can print: no styles and no ids."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from html import escape
from math import floor, log10
from typing import TypeAlias

from resisize.report.blocks import Chart

Point: TypeAlias = tuple[float, float]
Box: TypeAlias = tuple[float, float, float, float]

# At this width, type of 12 units is 10 px on a phone.
WIDTH, TYPE_SIZE, LINE_HEIGHT = 420, 12, 16
# Color only repeats what a shape or a dash already says.
INK, WATER, MUTED, FAINT, SHADE, PAPER = "#111", "#14508c", "#777", "#d4d4d4", "#dce6f1", "#fff"
_CHARACTER_EM = 0.56


def text_width(text: str, size: float = TYPE_SIZE) -> float:
    """An estimate of the text's width, in the drawing's units."""
    wide = sum(char in "mwMW@%&" or char > "\u036f" for char in text)
    return (len(text) + 0.2 * sum(map(str.isupper, text)) + 0.55 * wide) * size * _CHARACTER_EM


def round_step(least: float) -> float:
    """The first of 1, 2, 5, 10 and so on that is at least `least`.

    >>> round_step(13), round_step(0.5), round_step(600)
    (20, 0.5, 1000)
    """
    power: float = 10 ** floor(log10(least))
    return next(step * power for step in (1, 2, 5, 10) if step * power >= least)


def _number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


def _printable(text: str) -> str:
    return "".join(filter(str.isprintable, text))


def _attributes(attributes: dict[str, str | float | None]) -> str:
    return "".join(
        f' {name.replace("_", "-")}="{escape(_printable(value)) if isinstance(value, str) else _number(value)}"'
        for name, value in attributes.items()
        if value is not None
    )


class Drawing:
    """An SVG picture, built up element by element."""

    def __init__(self) -> None:
        self._parts: list[str] = []

    def add(self, tag: str, content: str = "", **attributes: str | float | None) -> None:
        """Add an element. An underscore in an attribute's name becomes a hyphen."""
        given, printable = _attributes(attributes), escape(_printable(content), quote=False)
        self._parts.append(f"<{tag}{given}>{printable}</{tag}>" if content else f"<{tag}{given}/>")

    @contextmanager
    def group(self, **attributes: str | float | None) -> Iterator[None]:
        """Put what is added meanwhile into one element."""
        self._parts.append(f"<g{_attributes(attributes)}>")
        yield
        self._parts.append("</g>")

    def lines(
        self,
        lines: Iterable[Sequence[Point]],
        color: str = INK,
        width: float = 1,
        dashes: str | None = None,
        fill: str = "none",
    ) -> None:
        if path := "".join("M" + "L".join(f"{_number(x)} {_number(y)}" for x, y in line) for line in lines):
            self.add("path", d=path, fill=fill, stroke=color, stroke_width=width, stroke_dasharray=dashes)

    def dots(self, points: Iterable[Point], color: str, diameter: float) -> None:
        if path := "".join(f"M{_number(x)} {_number(y)}h.01" for x, y in points):
            self.add("path", d=path, stroke=color, stroke_width=diameter, stroke_linecap="round")

    def boxes(self, boxes: Iterable[Box], fill: str, color: str = "none") -> None:
        outlines = [[(x, y), (right, y), (right, bottom), (x, bottom), (x, y)] for x, y, right, bottom in boxes]
        self.lines(outlines, color, fill=fill)

    def mark(self, shape: str, at: Point, radius: float = 4) -> None:
        """A dot, ring, square, diamond or triangle."""
        x, y = at
        if shape in ("dot", "ring"):
            fill = INK if shape == "dot" else PAPER
            self.add("circle", cx=x, cy=y, r=radius, fill=fill, stroke=INK, stroke_width=1.2)
        elif shape == "square":
            self.boxes([(x - radius, y - radius, x + radius, y + radius)], INK, PAPER)
        else:
            reach = radius * 1.3
            if shape == "diamond":
                lower = [(x + reach, y), (x, y + reach), (x - reach, y)]
            else:
                lower = [(x + reach, y + radius), (x - reach, y + radius)]
            self.lines([[(x, y - reach), *lower, (x, y - reach)]], INK, 1.2, fill=PAPER)

    def text(
        self,
        text: str,
        at: Point,
        anchor: str = "middle",
        color: str = INK,
        size: float = TYPE_SIZE,
        vertical: bool = False,
        bold: bool = False,
    ) -> None:
        """`at` is level with the middle of the letters. Vertical text reads upward."""
        x, y = at
        rotation = f"rotate(-90 {_number(x)} {_number(y)})" if vertical else None
        looks = {"fill": color, "font_weight": "bold" if bold else None, "transform": rotation}
        self.add("text", text, x=x, y=y + size * 0.34, text_anchor=anchor, font_size=size, **looks)

    def svg(self, width: float, height: float) -> str:
        """The finished picture's markup."""
        opening = f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {_number(width)} {_number(height)}">'
        return f"{opening}{''.join(self._parts)}</svg>"

    def chart(self, height: float, description: str, full_page: bool = False) -> Chart:
        """The finished picture, as a report block."""
        return Chart(self.svg(WIDTH, height), description, full_page)
