"""Places a drawing's labels so that none covers another, or a symbol. One with no room by its subject gets a leader."""

from collections.abc import Iterable, Sequence
from math import atan2, degrees
from typing import Any, NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.report.drawings.floor_plan.labels import Label, Spots, write
from resisize.report.drawings.floor_plan.symbols import lines_of
from resisize.report.drawings.floor_plan.view import Floats, Size
from resisize.report.drawings.svg import INK, PAPER, Drawing, Point

# What it costs to lie over a line, against 1 for each point of distance from where the label belongs.
OVER_A_PIPE, OVER_A_WALL, OVER_A_LINE = 400.0, 120.0, 90.0
OVER_A_PATTERN = 20.0
_OVER_A_LEADER, _LEADER_ACROSS_A_LABEL, _LEADER_ACROSS_A_LEADER = 300.0, 300.0, 60.0
_LEADER_ACROSS_SHARE, _LEADER_ACROSS_A_SYMBOL = 0.05, 80.0
# A label with more clear places than this can wait for the others.
_PLENTY = 12


class _Way(NamedTuple):
    """A label's spots, with what the line work adds to each."""

    spots: Spots
    boxes: NDArray[Any]
    costs: Floats
    crosses: NDArray[np.bool_]


class _Placed(NamedTuple):
    cost: float
    label: Label
    way: _Way
    spot: int

    @property
    def box(self) -> shapely.Polygon:
        box: shapely.Polygon = self.way.boxes[self.spot]
        return box

    @property
    def leader(self) -> shapely.LineString | None:
        return None if self.way.spots.leaders is None else self.way.spots.leaders[self.spot]


class Lettering:
    """Collects the line work of a drawing, then places its labels."""

    def __init__(self, size: Size) -> None:
        self._frame = shapely.box(2, 2, size[0] - 2, size[1] - 2)
        self._shapes: list[BaseGeometry] = []
        self._costs: list[float] = []
        self._placed: list[_Placed] = []
        self._boxes: list[BaseGeometry] = []
        self._leaders: list[BaseGeometry] = []
        self.left_out = 0

    def avoid(self, lines: Floats, cost: float) -> None:
        """Keep labels off these straight lines, where that can be done."""
        if len(lines):
            self._shapes += list(np.asarray(shapely.linestrings(lines)))
            self._costs += [cost] * len(lines)

    def avoid_shape(self, shape: BaseGeometry, cost: float) -> None:
        """Keep labels off a shape, or else blank it out behind them."""
        self._shapes.append(shape)
        self._costs.append(cost)

    def keep_clear(self, point: Point, radius: float) -> None:
        """Let no label cover this symbol."""
        self._shapes.append(shapely.Point(point).buffer(radius, quad_segs=2))
        self._costs.append(np.inf)

    def place(self, first: Sequence[Label], others: Sequence[Label]) -> None:
        """Place those with a clear spot by their subject, the ones with least choice first, and then the rest."""
        self._tree, self._tree_costs = shapely.STRtree(self._shapes), np.array(self._costs)
        shapely.prepare(self._shapes)
        leading = [(label, self._likely_ways(label)) for label in first]
        following = [(label, self._likely_ways(label)) for label in others]
        following.sort(key=lambda with_ways: _turn_of(*with_ways))
        crowded = []
        for label, ways in leading + following:
            best = self._best(label, ways)
            if best and best.cost < OVER_A_LINE:
                self._take(best)
            elif label.needs_a_place:
                crowded.append(label)
            elif best and best.cost < OVER_A_PIPE:
                self._take(best)
        # The small go first, and keep near their subjects.
        for label in sorted(crowded, key=lambda it: len(it.lines)):
            ways = [self._way(spots) for spots in label.ways]
            for spots in label.led_ways():
                ways.append(self._way(spots))
                best = self._best(label, ways)
                if best and best.cost < OVER_A_WALL:
                    break
            if best:
                self._take(best)
            else:
                self.left_out += 1

    def _likely_ways(self, label: Label) -> list[_Way]:
        """Its first ways, until they offer plenty of choice. Weighing them all takes long."""
        ways: list[_Way] = []
        for spots in label.ways:
            if _choice(ways) < _PLENTY:
                ways.append(self._way(spots))
        return ways

    def _take(self, placed: _Placed) -> None:
        self._placed.append(placed)
        self._boxes.append(placed.box)
        if placed.leader:
            self._leaders.append(placed.leader)

    def _way(self, spots: Spots) -> _Way:
        boxes = spots.boxes
        over = np.full(len(boxes), -OVER_A_PIPE * spots.astride)
        which, shape = self._touching(boxes)
        np.add.at(over, which, self._tree_costs[shape])
        costs = np.where(shapely.contains(self._frame, boxes), spots.costs + over, np.inf)
        if spots.within is not None:
            shapely.prepare(spots.within)
            costs[~shapely.contains(spots.within, boxes)] = np.inf
        if spots.leaders is not None:
            which, shape = self._touching(spots.leaders)
            np.add.at(costs, which, np.minimum(self._tree_costs[shape] * _LEADER_ACROSS_SHARE, _LEADER_ACROSS_A_SYMBOL))
        return _Way(spots, boxes, costs, over > 0)

    def _touching(self, candidates: NDArray[Any]) -> NDArray[np.intp]:
        """Return the indexes of each candidate and each piece of line work that meet."""
        pairs = self._tree.query(candidates)
        # The tree's own test would go through all of the walls for each candidate. These were prepared once.
        meeting: NDArray[np.intp] = pairs[:, shapely.intersects(self._tree.geometries[pairs[1]], candidates[pairs[0]])]
        return meeting

    def _best(self, label: Label, ways: Iterable[_Way]) -> _Placed | None:
        boxes, leaders = shapely.STRtree(self._boxes), shapely.STRtree(self._leaders)
        choices = []
        for way in ways:
            costs = way.costs.copy()
            costs[boxes.query(way.boxes, "intersects")[0]] = np.inf
            costs[leaders.query(way.boxes, "intersects")[0]] += _OVER_A_LEADER
            if way.spots.leaders is not None:
                costs[boxes.query(way.spots.leaders, "intersects")[0]] += _LEADER_ACROSS_A_LABEL
                costs[leaders.query(way.spots.leaders, "intersects")[0]] += _LEADER_ACROSS_A_LEADER
            if np.isfinite(costs).any():
                choices.append(_Placed(costs.min(), label, way, int(costs.argmin())))
        return min(choices, key=lambda it: it.cost, default=None)

    def draw_backing(self, drawing: Drawing) -> None:
        """Blank out what lies behind the few labels that had to cross a line."""
        crossing = (it.box for it in self._placed if it.way.crosses[it.spot])
        drawing.lines((shapely.get_coordinates(box).tolist() for box in crossing), "none", fill=PAPER)

    def draw(self, drawing: Drawing) -> None:
        """Write the labels. A leader that has to cross one is broken there."""
        boxes = shapely.STRtree(self._boxes)
        for it in self._placed:
            if it.leader:
                crossed = shapely.union_all(boxes.geometries[boxes.query(it.leader, "intersects")])
                drawing.lines(lines_of(it.leader.difference(crossed)), INK, 0.35)
                tip, _ = shapely.get_coordinates(it.leader).tolist()
                drawing.dots([] if it.label.subject_radius else [tip], INK, 2.2)
            spots = it.way.spots
            x, y = spots.centers[it.spot].tolist()
            write(drawing, spots.lines, (x, y), degrees(atan2(spots.reading[1], spots.reading[0])))


def _turn_of(label: Label, ways: Iterable[_Way]) -> tuple[bool, int]:
    """Rank a label for placing: one that must appear comes before an optional one, then the fewest clear spots."""
    return not label.needs_a_place, _choice(ways)


def _choice(ways: Iterable[_Way]) -> int:
    return min(sum(int((way.costs < OVER_A_LINE).sum()) for way in ways), _PLENTY)
