"""Sets a drawing's labels so that none covers another, or a symbol. One with no room by its subject gets a leader.

The type is monospaced, so a label's width is known exactly, on paper and on the page.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import atan2, degrees
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray

from resisize.report.drawings.floor_plan.view import Floats, Size
from resisize.report.drawings.svg import INK, PAPER, Drawing, Point

FONT = "DejaVu Sans Mono, Menlo, Consolas, monospace"
_CHARACTER_EM, _LINE_EM, _PADDING = 0.602, 1.2, 1.0
# Letters past Cyrillic may come from another font, and are allowed two places.
_LAST_OF_ONE_PLACE = "\u052f"
# What it costs to lie over a line, against 1 for each point of distance from where the label belongs.
OVER_A_PIPE, OVER_A_WALL, OVER_A_LINE = 300.0, 120.0, 90.0
_OVER_A_LEADER, _LEADER, _LEADER_ACROSS_SHARE, _LEADER_ACROSS_A_LABEL = 200.0, 25.0, 0.12, 400.0
_LEADER_LENGTHS = ((9, 15, 23, 34, 48), (65, 90, 120, 160, 220))
_AROUND = np.array([(np.cos(it), np.sin(it)) for it in np.radians([-45, -135, 45, 135, 0, 180, -90, 90])])
_ALL_AROUND = np.array([(np.cos(it), np.sin(it)) for it in np.radians(np.arange(-45, 315, 22.5))])
_CORNERS = np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
_LEVEL = np.array([1.0, 0.0])


class Line(NamedTuple):
    text: str
    size: float
    bold: bool = False
    color: str = INK

    @property
    def width(self) -> float:
        return (len(self.text) + sum(it > _LAST_OF_ONE_PLACE for it in self.text)) * self.size * _CHARACTER_EM


def half_size(lines: Sequence[Line]) -> Floats:
    """Half the width and height that these lines take, with the space around them."""
    return np.array([max(it.width for it in lines), sum(it.size for it in lines) * _LINE_EM]) / 2 + _PADDING


class Spots(NamedTuple):
    """Where a label's middle might go, and what each place costs."""

    centers: Floats
    costs: Floats
    reading: Floats = _LEVEL


@dataclass(frozen=True)
class Label:
    lines: Sequence[Line]
    subject: Point
    """What a leader points at."""
    spots: Spots
    """The places that need no leader."""
    subject_radius: float = 0


def around(lines: Sequence[Line], point: Point, radius: float) -> Label:
    """A label beside a symbol."""
    centers = point + _AROUND * (radius + 1) + np.sign(_AROUND.round(3)) * half_size(lines)
    return Label(lines, point, Spots(centers, np.arange(len(centers), dtype=float)), radius)


def along(lines: Sequence[Line], start: Floats, end: Floats, gap: float) -> Label:
    """A label that runs beside a line, and reads from the foot or from the right of the sheet."""
    length, middle = float(np.hypot(*(end - start))), (start + end) / 2
    reading = (end - start) / length if length else _LEVEL
    if reading[0] < -0.02 or (reading[0] < 0.02 and reading[1] > 0):
        reading = -reading
    half_width, half_height = half_size(lines)
    slack, above = length / 2 - half_width, np.array([reading[1], -reading[0]]) * (half_height + gap)
    shifts = np.linspace(-1, 1, 13) * max(slack, 0) if slack > -3 else np.empty(0)
    on_line = middle + shifts[:, None] * reading
    costs = np.abs(shifts) / max(slack, 1) * 8
    spots = Spots(np.concatenate([on_line + above, on_line - above]), np.concatenate([costs, costs + 3]), reading)
    return Label(lines, (middle[0], middle[1]), spots)


def within(lines: Sequence[Line], floor: shapely.Polygon, point: Point) -> Label:
    """A label inside a shape, as near its middle as may be."""
    left, top, right, bottom = floor.bounds
    half = half_size(lines) + 1.5
    across, down = np.linspace(np.array([left, top]) + half, np.array([right, bottom]) - half, 13).T
    centers = np.stack(np.meshgrid(across, down), axis=-1).reshape(-1, 2)
    centers = centers[shapely.contains(floor, _boxes(centers, half - 0.1, _LEVEL))]
    costs = np.hypot(*(centers - shapely.get_coordinates(floor.centroid)).T)
    return Label(lines, point, Spots(centers, costs / max(right - left, bottom - top) * 30))


def _boxes(centers: Floats, half: Floats, reading: Floats) -> NDArray[Any]:
    axes = np.array([reading, (-reading[1], reading[0])])
    return np.asarray(shapely.polygons(centers[:, None] + (_CORNERS * half) @ axes))


class _Placed(NamedTuple):
    cost: float
    label: Label
    center: Floats
    reading: Floats
    box: shapely.Polygon
    leader: shapely.LineString | None


class Lettering:
    """Collects the line work and the labels of a drawing, then places the labels."""

    def __init__(self, size: Size) -> None:
        self._frame = shapely.box(2, 2, size[0] - 2, size[1] - 2)
        self._shapes: list[shapely.Geometry] = []
        self._costs: list[float] = []
        self._labels: list[Label] = []
        self._placed: list[_Placed] = []
        self.left_out = 0

    def avoid(self, lines: Sequence[Sequence[Point]] | Floats, cost: float) -> None:
        """Keep labels off these straight lines, where that can be done."""
        if len(lines):
            self._shapes += list(np.asarray(shapely.linestrings(lines)))
            self._costs += [cost] * len(lines)

    def keep_clear(self, point: Point, radius: float) -> None:
        """Let no label cover this symbol."""
        self._shapes.append(shapely.Point(point).buffer(radius, quad_segs=2))
        self._costs.append(np.inf)

    def add(self, label: Label) -> None:
        """Those added first have first choice."""
        self._labels.append(label)

    def place(self) -> None:
        """Place each label that has a clear spot by its subject, and then the rest."""
        self._tree, self._tree_costs = shapely.STRtree(self._shapes), np.array(self._costs)
        crowded = []
        for label in self._labels:
            best = self._best(label, label.spots)
            if best and best.cost < OVER_A_LINE:
                self._placed.append(best)
            else:
                crowded.append(label)
        for label in crowded:
            best = self._best(label, label.spots)
            for spots in _leader_spots(label):
                choices = filter(None, [best, self._best(label, spots, with_leader=True)])
                best = min(choices, key=lambda it: it.cost, default=None)
                if best and best.cost < OVER_A_WALL:
                    break
            if best:
                self._placed.append(best)
            else:
                self.left_out += 1

    def _best(self, label: Label, spots: Spots, with_leader: bool = False) -> _Placed | None:
        if not len(spots.centers):
            return None
        boxes = _boxes(spots.centers, half_size(label.lines), spots.reading)
        costs = np.where(shapely.contains(self._frame, boxes), spots.costs, np.inf)
        which, shape = self._tree.query(boxes, "intersects")
        np.add.at(costs, which, self._tree_costs[shape])
        others, other_leaders = [it.box for it in self._placed], [it.leader for it in self._placed if it.leader]
        costs[_touching(boxes, others)] = np.inf
        costs[_touching(boxes, other_leaders)] += _OVER_A_LEADER
        leaders = _leaders(label, boxes) if with_leader else None
        if leaders is not None:
            which, shape = self._tree.query(leaders, "intersects")
            np.add.at(costs, which, np.minimum(self._tree_costs[shape], OVER_A_PIPE) * _LEADER_ACROSS_SHARE)
            costs[_touching(leaders, others)] += _LEADER_ACROSS_A_LABEL
            costs[_touching(leaders, other_leaders)] += OVER_A_LINE
        best = int(costs.argmin())
        if np.isinf(costs[best]):
            return None
        leader = None if leaders is None else leaders[best]
        return _Placed(costs[best], label, spots.centers[best], spots.reading, boxes[best], leader)

    def draw_backing(self, drawing: Drawing) -> None:
        """Blank out what lies behind the few labels that had to cross a line."""
        crossing = (it.box for it in self._placed if len(self._tree.query(it.box, "intersects")))
        drawing.lines((shapely.get_coordinates(box).tolist() for box in crossing), "none", fill=PAPER)

    def draw(self, drawing: Drawing) -> None:
        for it in self._placed:
            color = it.label.lines[0].color
            if it.leader:
                tip, tail = shapely.get_coordinates(it.leader).tolist()
                drawing.lines([[tip, tail]], color, 0.4)
                drawing.dots([] if it.label.subject_radius else [tip], color, 2)
            write(drawing, it.label.lines, (it.center[0], it.center[1]), degrees(atan2(it.reading[1], it.reading[0])))


def write(drawing: Drawing, lines: Sequence[Line], center: Point, angle_deg: float = 0) -> None:
    """Write lines, one under another, about their middle."""
    x, y = center
    turn = f"rotate({angle_deg:.1f} {x:.1f} {y:.1f})" if abs(angle_deg) > 0.05 else None
    top = y - sum(it.size for it in lines) * _LINE_EM / 2
    for it in lines:
        looks = {"fill": it.color, "font_weight": "bold" if it.bold else None, "transform": turn}
        drawing.add("text", it.text, x=x, y=top + it.size * 0.95, text_anchor="middle", font_size=it.size, **looks)
        top += it.size * _LINE_EM


def _touching(candidates: NDArray[Any], others: Sequence[shapely.Geometry]) -> NDArray[np.intp]:
    return np.unique(shapely.STRtree(others).query(candidates, "intersects")[0])


def _leader_spots(label: Label) -> Iterator[Spots]:
    """Rings of places, the near ones first. A slanting leader is not mistaken for a pipe or a dimension."""
    half = half_size(label.lines)
    to_edge = (half / np.maximum(np.abs(_ALL_AROUND), 1e-9)).min(axis=1)
    square = np.abs(_ALL_AROUND).max(axis=1) > 0.99
    for lengths in _LEADER_LENGTHS:
        reach = label.subject_radius + np.array(lengths)[:, None] + to_edge
        costs = _LEADER + np.array(lengths)[:, None] * 0.8 + square * 15
        yield Spots((label.subject + reach[..., None] * _ALL_AROUND).reshape(-1, 2), costs.ravel())


def _leaders(label: Label, boxes: NDArray[Any]) -> NDArray[Any]:
    """From the edge of the subject toward the middle of each box, as far as its edge."""
    offsets = shapely.get_coordinates(shapely.centroid(boxes)) - label.subject
    lengths = np.hypot(*offsets.T)[:, None]
    toward = offsets / lengths
    to_edge = (half_size(label.lines) / np.maximum(np.abs(toward), 1e-9)).min(axis=1)[:, None]
    ends = [label.subject + toward * label.subject_radius, label.subject + toward * (lengths - to_edge)]
    return np.asarray(shapely.linestrings(np.stack(ends, axis=1)))
