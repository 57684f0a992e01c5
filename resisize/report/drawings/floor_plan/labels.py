"""A label, and the places where it might go. The type is monospaced, so its width is known exactly."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import INK, Drawing, Point

FONT = "DejaVu Sans Mono, Menlo, Consolas, monospace"
LEVEL, UPWARD = np.array([1.0, 0.0]), np.array([0.0, -1.0])
_CHARACTER_EM, _LINE_EM, _PADDING = 0.602, 1.2, np.array([2, 0.7])
# Letters past Cyrillic may come from another font, and are allowed two places.
_LAST_OF_ONE_PLACE = "\u052f"
_ARROWS = "◄─►"
_LEADER_LENGTHS = ((7, 12, 18, 26, 36, 48), (62, 80, 105, 140, 190))
_AROUND = np.array([(np.cos(it), np.sin(it)) for it in np.radians([-45, -135, 45, 135, 0, 180, -90, 90])])
_ALL_AROUND = np.array([(np.cos(it), np.sin(it)) for it in np.radians(np.arange(-45, 315, 15))])
_GRID = np.array([(x, y) for x in np.linspace(-1, 1, 11) for y in np.linspace(-1, 1, 11)])
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])


class Line(NamedTuple):
    text: str
    size: float
    bold: bool = False
    color: str = INK
    italic: bool = False

    @property
    def width(self) -> float:
        wide = sum(letter > _LAST_OF_ONE_PLACE and letter not in _ARROWS for letter in self.text)
        return (len(self.text) + wide) * self.size * _CHARACTER_EM


def half_size(lines: Sequence[Line]) -> Floats:
    """Half the width and height that these lines take, with the space around them."""
    half: Floats = np.array([max(it.width for it in lines), sum(it.size for it in lines) * _LINE_EM]) / 2 + _PADDING
    return half


class Spots(NamedTuple):
    """One way to write a label: its lines, where its middle might go, and what each place costs."""

    lines: Sequence[Line]
    centers: Floats
    costs: Floats
    """In points of distance from where it belongs, or what is as bad."""
    reading: Floats = LEVEL
    leaders: NDArray[Any] | None = None
    astride: bool = False
    """Its own pipe runs between its lines."""
    margin: float = 0
    within: BaseGeometry | None = None
    """The label must lie wholly in this."""

    @property
    def boxes(self) -> NDArray[Any]:
        axes = np.array([self.reading, (-self.reading[1], self.reading[0])])
        return np.asarray(
            shapely.polygons(self.centers[:, None] + (_CORNERS * (half_size(self.lines) + self.margin)) @ axes)
        )

    def dearer(self, cost: float) -> "Spots":
        return self._replace(costs=self.costs + cost)


@dataclass(frozen=True)
class Label:
    lines: Sequence[Line]
    """What it says at the end of a leader."""
    subject: Point
    ways: Sequence[Spots]
    """The ways that need no leader."""
    subject_radius: float = 0
    leader_cost: float = 25
    needs_a_place: bool = True
    """False for one that only repeats what the sheet says elsewhere. It gets no leader, and may be left out."""

    def led_ways(self) -> Iterator[Spots]:
        """Rings of places, the near ones first. A leader slants, or it could be taken for a pipe or a dimension."""
        to_edge = (half_size(self.lines) / np.maximum(np.abs(_ALL_AROUND), 1e-9)).min(axis=1)
        square = np.abs(_ALL_AROUND).max(axis=1) > 0.99
        for ring in _LEADER_LENGTHS:
            lengths = np.array(ring)[:, None]
            tips, tails, centers = (
                (self.subject + (self.subject_radius + reach)[..., None] * _ALL_AROUND).reshape(-1, 2)
                for reach in np.broadcast_arrays(0, lengths, lengths + to_edge)
            )
            ends = np.stack([tips, tails], axis=1)
            costs = self.leader_cost + lengths * np.where(square, 2.5, 1)
            yield Spots(self.lines, centers, costs.ravel(), leaders=np.asarray(shapely.linestrings(ends)))


def around(lines: Sequence[Line], point: Point, radius: float) -> Label:
    """A label beside a symbol."""
    centers = point + _AROUND * (radius + 1) + np.sign(_AROUND.round(3)) * half_size(lines)
    return Label(lines, point, [Spots(lines, centers, np.arange(len(centers), dtype=float))], radius)


def readable(direction: Floats) -> Floats:
    """Return a direction or its opposite, whichever reads from the foot or from the right of the sheet."""
    if direction[0] < -0.02 or (direction[0] < 0.02 and direction[1] > 0):
        return -direction
    return direction


def on_line(lines: Sequence[Line], start: Floats, end: Floats, overhang: float = 0) -> Spots:
    """Return the places on a line."""
    length = float(np.hypot(*(end - start)))
    reading = readable((end - start) / length) if length else LEVEL
    slack = length / 2 - half_size(lines)[0] + overhang
    shares = np.linspace(-1, 1, 21 if slack >= 0 else 0)
    return Spots(lines, (start + end) / 2 + (shares * slack)[:, None] * reading, np.abs(shares) * 8, reading)


def along(lines: Sequence[Line], start: Floats, end: Floats, gap: float, overhang: float = 0) -> Label:
    """A label that runs beside a line."""
    spots = on_line(lines, start, end, overhang)
    above = np.array([spots.reading[1], -spots.reading[0]]) * (half_size(lines)[1] + gap)
    centers = np.concatenate([spots.centers + above, spots.centers - above])
    x, y = ((start + end) / 2).tolist()
    return Label(lines, (x, y), [spots._replace(centers=centers, costs=np.concatenate([spots.costs, spots.costs + 3]))])


def inside(lines: Sequence[Line], shape: BaseGeometry, reading: Floats = LEVEL) -> Spots:
    """Return the places inside a shape, the cheapest at its middle."""
    low, high = np.reshape(shape.bounds, (2, 2))
    slack = (high - low) / 2 - half_size(lines) @ np.abs([reading, reading[::-1]]) - 0.5
    grid = _GRID if (slack >= 0).all() else _GRID[:0]
    centers = (low + high) / 2 + grid * slack
    costs = np.hypot(*(centers - shapely.get_coordinates(shapely.centroid(shape))).T) / (high - low).max() * 30
    return Spots(lines, centers, costs, reading, within=shape)


def write(drawing: Drawing, lines: Sequence[Line], center: Point, angle_deg: float = 0) -> None:
    """Write lines, one under another, about their middle."""
    x, y = center
    turn = f"rotate({angle_deg:.1f} {x:.1f} {y:.1f})" if abs(angle_deg) > 0.05 else None
    top = y - sum(it.size for it in lines) * _LINE_EM / 2
    for it in lines:
        looks = {"fill": it.color, "font_weight": "bold" if it.bold else None, "transform": turn}
        looks["font_style"] = "italic" if it.italic else None
        if it.text:
            drawing.add("text", it.text, x=x, y=top + it.size * 0.95, text_anchor="middle", font_size=it.size, **looks)
        top += it.size * _LINE_EM
