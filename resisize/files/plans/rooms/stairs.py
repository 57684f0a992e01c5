"""Find flights of steps, by their treads."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.areas import polygons_of
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.drawing import Drawing
from resisize.files.plans.marks.frames import axes_of, in_frame, out_of_frame, unit_vector
from resisize.files.plans.marks.ink import INCH
from resisize.files.plans.marks.lines import directions_among, joined_lines
from resisize.files.plans.marks.words import plain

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


def flights_in(drawing: Drawing, within: BaseGeometry) -> list[Flight]:
    """Return each straight flight that lies mostly within an area."""
    ink = drawing.ink
    flights: list[Flight] = []
    could_be_treads = ink.segments[(ink.lengths >= _NARROWEST_FT) & (ink.lengths <= _WIDEST_FT)]
    for angle_rad, parallel in directions_among(could_be_treads):
        along = unit_vector(angle_rad)
        for treads in _series_among(joined_lines(parallel @ axes_of(along).T)):
            floor = _floor_of(treads, in_frame(within, along))
            if floor is None:
                continue
            flight = _labeled(out_of_frame(floor, along), axes_of(along)[1], drawing)
            is_new = not any(other.floor.contains(flight.floor.centroid) for other in flights)
            if is_new and (flight.leads or not _could_be_tiles(treads)):
                flights.append(flight)
    return flights


def _could_be_tiles(treads: Floats) -> bool:
    ys, lows, highs = treads.T
    return bool(np.diff(ys).mean() > _DEEPEST_UNLABELED_FT or np.median(highs - lows) > _WIDEST_UNLABELED_FT)


def _floor_of(treads: Floats, within: BaseGeometry) -> shapely.Polygon | None:
    """Return the floor that a series of treads takes up, unless most of it is outside an area."""
    ys, left, right = treads[:, 0], float(np.median(treads[:, 1])), float(np.median(treads[:, 2]))
    low, high = float(ys[0]), float(ys[-1])
    if shapely.box(left, low, right, high).intersection(within).area < (right - left) * (high - low) / 2:
        return None
    # Where a flight starts at a wall, the wall's face is the edge of its first tread.
    one_more_ft = 1.2 * float(np.diff(ys).mean())
    if not shapely.contains_xy(within, (left + right) / 2, low - one_more_ft):
        low -= one_more_ft
    if not shapely.contains_xy(within, (left + right) / 2, high + one_more_ft):
        high += one_more_ft
    return max(polygons_of(shapely.box(left, low, right, high).intersection(within)), key=lambda part: part.area)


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
    marks = []
    for line in (line for label in drawing.labels for line in label.lines):
        up_or_down = _UP_OR_DOWN.fullmatch(plain(line.words))
        if up_or_down:
            marks.append((floor.distance(shapely.Point(line.center)), up_or_down[1] == "up", line.center))
    distance_ft, leads_up, place = min(marks, default=(np.inf, False, (0, 0)))
    if distance_ft > _FARTHEST_LABEL_FT:
        return Flight(floor)
    leads: Literal["up", "down"] = "up" if leads_up else "down"
    reaches = (shapely.get_coordinates(floor) - place) @ run
    to_the_middle = (reaches.max() + reaches.min()) / 2
    if abs(to_the_middle) < (reaches.max() - reaches.min()) / 4:
        return Flight(floor, leads)
    climb = run * np.sign(to_the_middle) * (1 if leads_up else -1)
    return Flight(floor, leads, round(float(np.degrees(np.arctan2(climb[1], climb[0])))) % 360)
