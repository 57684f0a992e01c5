"""Find flights of steps, by their treads."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.finding.drawing import Drawing
from resisize.files.plans.finding.ink import INCH, axes_of, out_of_frame, polygons_of, unit_vector
from resisize.files.plans.finding.strips import directions_among, joined_lines
from resisize.files.plans.finding.words import plain

# All are ours. Floor tiles are as deep as the deepest tread, so such a flight must also be labeled.
_NARROWEST_FT, _WIDEST_FT = 2.4, 7
_SHALLOWEST_TREAD_FT, _DEEPEST_TREAD_FT = 8.4 * INCH, 12.6 * INCH
_DEEPEST_UNLABELED_FT = 11.6 * INCH
_WIDEST_UNLABELED_FT = 4.6
_NOSING_FT = 2.4 * INCH
_FEWEST_LINES = 5
_FARTHEST_LABEL_FT = 3.5
_UP_OR_DOWN = re.compile(r"(?:\d+ ?r\.? )?(up|dn|down)\b\.?(?: ?\d+ ?r?\w*\.?)?")


@dataclass(frozen=True, eq=False)
class Flight:
    floor: shapely.Polygon
    leads: Literal["up", "down"] | None = None
    up_deg: float | None = None


def flights_in(drawing: Drawing, within: shapely.Geometry) -> list[Flight]:
    """Return each straight flight that lies mostly within an area."""
    ink = drawing.ink
    flights = []
    could_be_treads = ink.segments[(ink.lengths >= _NARROWEST_FT) & (ink.lengths <= _WIDEST_FT)]
    for angle_rad, parallel in directions_among(could_be_treads):
        along = unit_vector(angle_rad)
        for treads in _series_among(joined_lines(parallel @ axes_of(along).T)):
            (low, high), left, right = treads[[0, -1], 0], np.median(treads[:, 1]), np.median(treads[:, 2])
            tread_ft = (high - low) / (len(treads) - 1)
            floor = out_of_frame(shapely.box(left, low, right, high), along)
            if floor.intersection(within).area < floor.area / 2 or any(
                each.floor.contains(floor.centroid) for each in flights
            ):
                continue
            # Where a flight starts at a wall, the wall's face is the edge of its first tread.
            ends = shapely.points(
                np.array([[(left + right) / 2] * 2, [low - 1.2 * tread_ft, high + 1.2 * tread_ft]]).T @ axes_of(along)
            )
            before, after = 1.2 * tread_ft * ~shapely.contains(within, ends)
            floor = out_of_frame(shapely.box(left, low - before, right, high + after), along).intersection(within)
            flight = _labeled(max(polygons_of(floor), key=shapely.area), axes_of(along)[1], drawing)
            if flight.leads or (tread_ft <= _DEEPEST_UNLABELED_FT and right - left <= _WIDEST_UNLABELED_FT):
                flights.append(flight)
    return flights


def _series_among(lines: Floats) -> Iterator[Floats]:
    """Yield each series of like lines at the spacing of treads. Each line is its y, least x and greatest x."""
    ys, lows, highs = lines.T
    ends = shapely.STRtree(shapely.points(lows, ys))
    ahead = shapely.box(lows - 4 * INCH, ys + _NOSING_FT, lows + 4 * INCH, ys + _DEEPEST_TREAD_FT)
    nearest: dict[int, int] = {}
    for line, other in sorted(ends.query(ahead).T.tolist(), key=lambda pair: ys[pair[1]]):
        if abs(highs[other] - highs[line]) < 4 * INCH:
            nearest.setdefault(line, other)
    following = {line: other for line, other in nearest.items() if ys[other] - ys[line] >= _SHALLOWEST_TREAD_FT}
    for first in sorted(following.keys() - following.values()):
        series = [first]
        while series[-1] in following:
            series.append(following[series[-1]])
        if len(series) >= _FEWEST_LINES:
            yield lines[series]


def _labeled(floor: shapely.Polygon, run: Floats, drawing: Drawing) -> Flight:
    """Return the flight, with the way that it leads. UP is printed at a flight's foot, and DN at its head."""
    words = []
    for line in (line for label in drawing.labels for line in label.lines):
        word = _UP_OR_DOWN.fullmatch(plain(line.words))
        if word and floor.distance(shapely.Point(line.center)) < _FARTHEST_LABEL_FT:
            words.append((floor.distance(shapely.Point(line.center)), word[1], line.center))
    if not words:
        return Flight(floor)
    _, word, place = min(words)
    leads: Literal["up", "down"] = "up" if word == "up" else "down"
    reaches = (shapely.get_coordinates(floor) - place) @ run
    to_the_middle = (reaches.max() + reaches.min()) / 2
    if abs(to_the_middle) < (reaches.max() - reaches.min()) / 4:
        return Flight(floor, leads)
    climb = run * np.sign(to_the_middle) * (1 if leads == "up" else -1)
    return Flight(floor, leads, round(float(np.degrees(np.arctan2(climb[1], climb[0])))) % 360)
