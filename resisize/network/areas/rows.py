"""Sprinklers on a plan, sorted into rows, each with the floor that is its alone.

Lines that are in line with each other make a row, so a row may lie on both sides of a cross main.
"""

from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from dataclasses import dataclass, field
from itertools import pairwise
from math import atan2, cos, degrees, hypot, pi, sin, sqrt
from statistics import median
from typing import NamedTuple

import numpy as np
from scipy.spatial import KDTree

from resisize.core.errors import InputError, quoted
from resisize.network.document import Network

EPSILON_FT = 0.01
_IN_LINE_FT, _MAX_SKEW_DEGREES = 1.0, 20


class PlacedHead(NamedTuple):
    node: int
    x_ft: float
    y_ft: float
    coverage_sqft: float


class Side(NamedTuple):
    """What lies to one side of a sprinkler: a neighbor, a wall, or neither as far as the network says."""

    neighbor: int | None = None
    gap_ft: float | None = None
    wall_ft: float | None = None


@dataclass
class SprinklerRow:
    across_ft: float
    heads: list[PlacedHead] = field(default_factory=list)
    along_ft: list[float] = field(default_factory=list)
    # For each sprinkler: where its stretch of the row starts and ends, and the floor that is its alone.
    starts_ft: list[float] = field(default_factory=list)
    ends_ft: list[float] = field(default_factory=list)
    floors_sqft: list[float] = field(default_factory=list)
    spacings_sqft: list[float] = field(default_factory=list)
    """To the nearer neighbor on the row, times to the nearer row. 0 where either is lacking."""
    sides: list[tuple[list[Side], list[Side]]] = field(default_factory=list)
    """The two along the row, and the two across it."""

    def covering(self, start_ft: float, end_ft: float) -> range:
        """Return the sprinklers whose floor overlaps this stretch of the row."""
        return range(
            bisect_right(self.ends_ft, start_ft + EPSILON_FT), bisect_left(self.starts_ft, end_ft - EPSILON_FT)
        )


def zones_of(network: Network) -> dict[str | None, list[PlacedHead]]:
    """Return the searched sprinklers of each zone."""
    zones: dict[str | None, list[PlacedHead]] = defaultdict(list)
    for at, node in enumerate(network.nodes):
        if node.is_searched and node.coverage_sqft and node.x_ft is not None and node.y_ft is not None:
            zones[node.zone].append(PlacedHead(at, node.x_ft, node.y_ft, node.coverage_sqft))
    return zones


def refuse_stacked(network: Network) -> None:
    """Raise InputError for unzoned sprinklers on two levels: an area over both would ask too little of each."""
    if not (heads := zones_of(network).get(None)):
        return
    reach_ft = sqrt(median(head.coverage_sqft for head in heads))
    tree = KDTree([(head.x_ft, head.y_ft) for head in heads])
    gaps, others = tree.query(tree.data, k=list(range(1, 10)), distance_upper_bound=reach_ft)
    for head, apart, near in zip(heads, np.asarray(gaps).tolist(), np.asarray(others).tolist(), strict=True):
        for apart_ft, other in zip(apart, near, strict=True):
            if other == len(heads):
                break
            one, two = network.nodes[head.node], network.nodes[heads[other].node]
            steepest = 2.1 if one.line == two.line else 0.7
            if abs(one.elevation_ft - two.elevation_ft) > max(1, steepest * apart_ft):
                message = (
                    f"{quoted(one.id)} and {quoted(two.id)} seem to be on different levels. Name the zone of each "
                    "sprinkler, one for each floor, so that no design area spans two."
                )
                raise InputError.at(f"/nodes/{head.node}/zone", message)


def _heading(heads: list[PlacedHead]) -> float:
    """The angle from one end of a line to the other, from 0 up to pi."""
    end = max(heads, key=lambda head: hypot(head.x_ft - heads[0].x_ft, head.y_ft - heads[0].y_ft))
    other = max(heads, key=lambda head: hypot(head.x_ft - end.x_ft, head.y_ft - end.y_ft))
    return atan2(end.y_ft - other.y_ft, end.x_ft - other.x_ft) % pi


def _direction(network: Network, lines: list[list[PlacedHead]]) -> float:
    headings = [(_heading(line), line) for line in lines if len(line) > 1]
    if not headings:
        # One sprinkler to a line tells the direction only where they all stand along one main.
        heads = [line[0] for line in lines]
        main = _heading(heads)
        offsets_ft = [head.x_ft * sin(main) - head.y_ft * cos(main) for head in heads]
        if max(offsets_ft) - min(offsets_ft) > _IN_LINE_FT:
            message = "No line has two sprinklers to show which way the lines run. Give those in a row the same line."
            raise InputError.at(f"/nodes/{heads[0].node}/line", message)
        return main + pi / 2
    votes = Counter(round(degrees(heading)) % 180 for heading, line in headings for _ in line)
    usual, _ = votes.most_common(1)[0]
    direction = next(heading for heading, _ in headings if round(degrees(heading)) % 180 == usual)
    for heading, line in headings:
        skew_degrees = abs((degrees(heading - direction) + 90) % 180 - 90)
        if skew_degrees > _MAX_SKEW_DEGREES:
            message = (
                f"Line {quoted(network.nodes[line[0].node].line)} does not run the way of the others. Check its "
                "positions, or give each wing its own zone and list any area that spans two in design_areas."
            )
            raise InputError.at(f"/nodes/{line[0].node}/line", message)
    return direction


def rows_of(network: Network, heads: list[PlacedHead]) -> list[SprinklerRow]:
    """Return the sprinklers of one zone as rows, in order across the lines."""
    by_line: dict[str | None, list[PlacedHead]] = defaultdict(list)
    for head in heads:
        by_line[network.nodes[head.node].line].append(head)
    direction = _direction(network, list(by_line.values()))
    dx, dy = cos(direction), sin(direction)
    rows: list[SprinklerRow] = []
    lines = [(median(head.x_ft * dy - head.y_ft * dx for head in line), line) for line in by_line.values()]
    for across_ft, line in sorted(lines):
        if not rows or across_ft - rows[-1].across_ft > _IN_LINE_FT:
            rows.append(SprinklerRow(across_ft))
        rows[-1].heads += line
    for row in rows:
        row.heads.sort(key=lambda head: head.x_ft * dx + head.y_ft * dy)
        row.along_ft = [head.x_ft * dx + head.y_ft * dy for head in row.heads]
        for (one, here_ft), (two, next_ft) in pairwise(zip(row.heads, row.along_ft, strict=True)):
            if next_ft - here_ft < 10 * EPSILON_FT:
                message = f"This is where {quoted(network.nodes[one.node].id)} is. Correct it, or give it its own zone."
                raise InputError.at(f"/nodes/{two.node}/x_ft", message)
    for at, row in enumerate(rows):
        _assign_floor(network, row, rows[:at][::-1], rows[at + 1 :])
    return rows


def _assign_floor(network: Network, row: SprinklerRow, before: list[SprinklerRow], after: list[SprinklerRow]) -> None:
    """Give each sprinkler the floor halfway to its neighbors or up to a wall, and never more than its coverage."""
    gaps = [high - low for low, high in pairwise(row.along_ft)]
    for at, (head, along_ft) in enumerate(zip(row.heads, row.along_ft, strict=True)):
        side_ft = sqrt(head.coverage_sqft)
        beside = [_first_beside(side, along_ft, side_ft / 2) for side in (before, after)]
        depths = [abs(other.across_ft - row.across_ft) for other in beside if other]
        own_gaps = gaps[max(at - 1, 0) : at + 1]
        row.spacings_sqft.append(min(own_gaps, default=0) * min(depths, default=0))
        # At the end of a row, and across a gap wider than its coverage allows, it reaches as far as on its other side.
        reaches = own_gaps or [head.coverage_sqft / min(depths, default=side_ft)]
        depths = depths or [head.coverage_sqft / min(reaches)]
        node, walls = network.nodes[head.node], network.walls
        along = [_along_row(row, at, step) for step in (-1, 1)]
        across = [_across_row(row, other, along_ft) for other in beside]
        along = _with_walls(along, node.end_wall_ft, walls.end_ft if walls else None)
        across = _with_walls(across, node.side_wall_ft, walls.side_ft if walls else None)
        row.sides.append((along, across))
        back_ft, on_ft = _up_to_walls(_halves(reaches, head.coverage_sqft / min(depths)), along)
        floor_sqft = (back_ft + on_ft) * sum(_up_to_walls(_halves(depths, head.coverage_sqft / min(reaches)), across))
        row.starts_ft.append(along_ft - back_ft)
        row.ends_ft.append(along_ft + on_ft)
        # The allowance is for positions that were rounded.
        row.floors_sqft.append(head.coverage_sqft if floor_sqft > 0.998 * head.coverage_sqft else floor_sqft)


def _along_row(row: SprinklerRow, at: int, step: int) -> Side:
    if not 0 <= at + step < len(row.heads):
        return Side()
    return Side(row.heads[at + step].node, abs(row.along_ft[at + step] - row.along_ft[at]))


def _across_row(row: SprinklerRow, other: SprinklerRow | None, along_ft: float) -> Side:
    if not other:
        return Side()
    nearest = min(bisect_left(other.along_ft, along_ft - _IN_LINE_FT), len(other.heads) - 1)
    return Side(other.heads[nearest].node, abs(other.across_ft - row.across_ft))


def _with_walls(sides: list[Side], own_ft: float | None, usual_ft: float | None) -> list[Side]:
    """A wall stands where there is no neighbor. A sprinkler with two neighbors has its own wall in the wider gap."""
    gaps = [side.gap_ft for side in sides if side.gap_ft is not None]
    if len(gaps) < len(sides):
        return [side if side.gap_ft is not None else Side(wall_ft=own_ft or usual_ft) for side in sides]
    if own_ft and own_ft < max(gaps):
        wider = gaps.index(max(gaps))
        return [Side(wall_ft=own_ft) if at == wider else side for at, side in enumerate(sides)]
    return sides


def _up_to_walls(halves_ft: tuple[float, float], sides: list[Side]) -> list[float]:
    return [min(half_ft, side.wall_ft or half_ft) for half_ft, side in zip(halves_ft, sides, strict=True)]


def _first_beside(rows: list[SprinklerRow], along_ft: float, reach_ft: float) -> SprinklerRow | None:
    """The first of `rows` that comes within `reach_ft` of this point along the lines."""
    return next((row for row in rows if row.along_ft[0] - reach_ft <= along_ft <= row.along_ft[-1] + reach_ft), None)


def _halves(gaps_ft: list[float], widest_ft: float) -> tuple[float, float]:
    first, last = (gap if gap <= widest_ft * 1.002 else min(gaps_ft) for gap in (gaps_ft[0], gaps_ft[-1]))
    return first / 2, last / 2
