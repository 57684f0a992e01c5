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

HAIR_FT = 0.01
_IN_LINE_FT, _MOST_SKEW_DEGREES = 1.0, 20


class Spot(NamedTuple):
    node: int
    x_ft: float
    y_ft: float
    coverage_sqft: float


@dataclass
class Row:
    across_ft: float
    spots: list[Spot] = field(default_factory=list)
    along_ft: list[float] = field(default_factory=list)
    # For each sprinkler: where its stretch of the row starts and ends, and the floor that is its alone.
    starts_ft: list[float] = field(default_factory=list)
    ends_ft: list[float] = field(default_factory=list)
    floors_sqft: list[float] = field(default_factory=list)
    spacings_sqft: list[float] = field(default_factory=list)
    """To the nearer neighbour on the row, times to the nearer row. 0 where either is lacking."""

    def covering(self, start_ft: float, end_ft: float) -> range:
        return range(bisect_right(self.ends_ft, start_ft + HAIR_FT), bisect_left(self.starts_ft, end_ft - HAIR_FT))


def zones_of(network: Network) -> dict[str | None, list[Spot]]:
    zones: dict[str | None, list[Spot]] = defaultdict(list)
    for at, node in enumerate(network.nodes):
        if node.is_searched and node.coverage_sqft and node.x_ft is not None and node.y_ft is not None:
            zones[node.zone].append(Spot(at, node.x_ft, node.y_ft, node.coverage_sqft))
    return zones


def refuse_stacked(network: Network) -> None:
    """An area spread over two floors would ask too little of each."""
    if not (spots := zones_of(network).get(None)):
        return
    reach_ft = sqrt(median(spot.coverage_sqft for spot in spots))
    tree = KDTree([(spot.x_ft, spot.y_ft) for spot in spots])
    gaps, others = tree.query(tree.data, k=list(range(1, 10)), distance_upper_bound=reach_ft)
    for spot, apart, near in zip(spots, np.asarray(gaps).tolist(), np.asarray(others).tolist(), strict=True):
        for apart_ft, other in zip(apart, near, strict=True):
            if other == len(spots):
                break
            one, two = network.nodes[spot.node], network.nodes[spots[other].node]
            steepest = 2.1 if one.line == two.line else 0.7
            if abs(one.elevation_ft - two.elevation_ft) > max(1, steepest * apart_ft):
                message = (
                    f"{quoted(one.id)} and {quoted(two.id)} seem to be on different levels. Name the zone of each "
                    "sprinkler, one for each floor, so that no design area spans two."
                )
                raise InputError.at(f"/nodes/{spot.node}/zone", message)


def _heading(spots: list[Spot]) -> float:
    """The angle from one end of a line to the other, from 0 up to pi."""
    end = max(spots, key=lambda spot: hypot(spot.x_ft - spots[0].x_ft, spot.y_ft - spots[0].y_ft))
    other = max(spots, key=lambda spot: hypot(spot.x_ft - end.x_ft, spot.y_ft - end.y_ft))
    return atan2(end.y_ft - other.y_ft, end.x_ft - other.x_ft) % pi


def _direction(network: Network, lines: list[list[Spot]]) -> float:
    headings = [(_heading(line), line) for line in lines if len(line) > 1]
    if not headings:
        # One sprinkler to a line tells the direction only where they all stand along one main.
        spots = [line[0] for line in lines]
        main = _heading(spots)
        offsets_ft = [spot.x_ft * sin(main) - spot.y_ft * cos(main) for spot in spots]
        if max(offsets_ft) - min(offsets_ft) > _IN_LINE_FT:
            message = "No line has two sprinklers to show which way the lines run. Give those in a row the same line."
            raise InputError.at(f"/nodes/{spots[0].node}/line", message)
        return main + pi / 2
    usual = Counter(round(degrees(heading)) % 180 for heading, line in headings for _ in line).most_common(1)[0][0]
    direction = next(heading for heading, _ in headings if round(degrees(heading)) % 180 == usual)
    for heading, line in headings:
        if abs((degrees(heading - direction) + 90) % 180 - 90) > _MOST_SKEW_DEGREES:
            message = (
                f"Line {quoted(network.nodes[line[0].node].line)} does not run the way of the others. Check its "
                "positions, or give each wing its own zone and list any area that spans two in design_areas."
            )
            raise InputError.at(f"/nodes/{line[0].node}/line", message)
    return direction


def rows_of(network: Network, spots: list[Spot]) -> list[Row]:
    by_line: dict[str | None, list[Spot]] = defaultdict(list)
    for spot in spots:
        by_line[network.nodes[spot.node].line].append(spot)
    direction = _direction(network, list(by_line.values()))
    dx, dy = cos(direction), sin(direction)
    rows: list[Row] = []
    lines = [(median(spot.x_ft * dy - spot.y_ft * dx for spot in line), line) for line in by_line.values()]
    for across_ft, line in sorted(lines):
        if not rows or across_ft - rows[-1].across_ft > _IN_LINE_FT:
            rows.append(Row(across_ft))
        rows[-1].spots += line
    for row in rows:
        row.spots.sort(key=lambda spot: spot.x_ft * dx + spot.y_ft * dy)
        row.along_ft = [spot.x_ft * dx + spot.y_ft * dy for spot in row.spots]
        for (one, here_ft), (two, next_ft) in pairwise(zip(row.spots, row.along_ft, strict=True)):
            if next_ft - here_ft < 10 * HAIR_FT:
                message = f"This is where {quoted(network.nodes[one.node].id)} is. Correct it, or give it its own zone."
                raise InputError.at(f"/nodes/{two.node}/x_ft", message)
    for at, row in enumerate(rows):
        _share_out(row, rows[:at][::-1], rows[at + 1 :])
    return rows


def _share_out(row: Row, before: list[Row], after: list[Row]) -> None:
    """Give each sprinkler the floor halfway to its neighbours, and never more than its coverage."""
    gaps = [high - low for low, high in pairwise(row.along_ft)]
    for at, (spot, along_ft) in enumerate(zip(row.spots, row.along_ft, strict=True)):
        side_ft = sqrt(spot.coverage_sqft)
        beside = (
            next((it for it in side if it.along_ft[0] - side_ft / 2 <= along_ft <= it.along_ft[-1] + side_ft / 2), None)
            for side in (before, after)
        )
        depths = [abs(other.across_ft - row.across_ft) for other in beside if other]
        row.spacings_sqft.append(min(gaps[max(at - 1, 0) : at + 1], default=0) * min(depths, default=0))
        # At the end of a row, and across a gap wider than its coverage allows, it reaches as far as on its other side.
        reaches = gaps[max(at - 1, 0) : at + 1] or [spot.coverage_sqft / min(depths, default=side_ft)]
        depths = depths or [spot.coverage_sqft / min(reaches)]
        back_ft, on_ft = _halves(reaches, spot.coverage_sqft / min(depths))
        floor_sqft = (back_ft + on_ft) * sum(_halves(depths, spot.coverage_sqft / min(reaches)))
        row.starts_ft.append(along_ft - back_ft)
        row.ends_ft.append(along_ft + on_ft)
        # The allowance is for positions that were rounded.
        row.floors_sqft.append(spot.coverage_sqft if floor_sqft > 0.998 * spot.coverage_sqft else floor_sqft)


def _halves(gaps_ft: list[float], widest_ft: float) -> tuple[float, float]:
    first, last = (gap if gap <= widest_ft * 1.002 else min(gaps_ft) for gap in (gaps_ft[0], gaps_ft[-1]))
    return first / 2, last / 2
