"""Where pipe may run in a house, and what each place costs, with the plan turned so that its walls follow x and y.

Costs are in feet of pipe that an installer would spend to avoid the thing. All of them are ours.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

Floats = NDArray[np.float64]
Outline = Sequence[tuple[float, float]]

_THICKEST_WALL_FT = 1.2
_WALL_CLEARANCE_FT = 0.3
_CORNER_CLEARANCE_FT = 1.0
_INSIDE_THE_WALL_FT = 0.5
_CHASE_FT = 1.5

# For each foot of pipe.
_ALONG_A_WALL = 1.5
_UNHEATED = 25.0
_OUTDOORS = 60.0
# For each pipe that passes something set into the ceiling.
_PAST_AN_OBSTACLE_FT = 20.0
# For each riser that is not in an inside wall.
_IN_A_CHASE_FT = 8.0
_IN_THE_OPEN_FT = 30.0
_IN_THE_COLD_FT = 600.0


@dataclass(frozen=True)
class RouteLevel:
    """A level as the router needs it: its ceiling's elevation, its rooms' outlines, and its sprinklers' ids."""

    ceiling_elevation_ft: float
    heated: Sequence[Outline]
    unheated: Sequence[Outline] = ()
    sprinklers: Sequence[str] = ()
    obstacles: Sequence[BaseGeometry] = ()
    """What is set into the ceiling, such as a fan's box or a skylight's well."""


def wall_axes(levels: Sequence[RouteLevel]) -> Floats:
    """Return the rotation that, as `xy @ rotation`, lays the greatest length of wall along x and y."""
    outlines = [np.array(outline, dtype=float) for level in levels for outline in (*level.heated, *level.unheated)]
    if not outlines:
        return np.eye(2)
    walls = np.concatenate([np.roll(outline, -1, axis=0) - outline for outline in outlines])
    lengths_ft = np.hypot(*walls.T)
    # Four times its angle is the same for a wall and for those square to it.
    headings = np.exp(4j * np.arctan2(walls[:, 1], walls[:, 0]))
    tried = headings[np.argsort(-lengths_ft, kind="stable")[:100]]
    alike = np.abs(np.angle(tried[:, None] / headings)) < np.radians(4)
    chosen = alike[np.argmax(alike @ lengths_ft)]
    angle = round(float(np.angle(np.sum(headings[chosen] * lengths_ft[chosen] ** 2))) / 4, 9)
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


class Ceiling:
    """The plane that pipe runs in, over the levels that share one ceiling elevation."""

    def __init__(self, levels: Sequence[RouteLevel], axes: Floats) -> None:
        self.elevation_ft = levels[0].ceiling_elevation_ft
        self.sprinklers = {sprinkler for level in levels for sprinkler in level.sprinklers}
        rooms = _polygons([outline for level in levels for outline in level.heated], axes)
        unheated = _polygons([outline for level in levels for outline in level.unheated], axes)
        self.heated = _with_walls(rooms)
        self.house = _with_walls([*rooms, *unheated]) if unheated else self.heated
        self._floors = shapely.union_all(shapely.buffer(rooms, 0.05, join_style="mitre"))
        self._clear = shapely.union_all(shapely.buffer(rooms, -_WALL_CLEARANCE_FT, join_style="mitre"))
        self._inner = self.heated.buffer(-_WALL_CLEARANCE_FT, join_style="mitre")
        self._walls = self._floors.boundary if rooms else self._floors
        obstacles = shapely.union_all([obstacle for level in levels for obstacle in level.obstacles])
        self._obstacles = shapely.transform(obstacles, lambda points: points @ axes)
        shapely.prepare([self._obstacles, self.heated, self.house, self._floors, self._clear, self._inner, self._walls])

    def corners(self) -> Floats:
        """Return a point beside each corner that juts into the heated house, where pipe can turn round it."""
        inner = self.heated.buffer(-_CORNER_CLEARANCE_FT, join_style="mitre").simplify(0.25)
        found = [np.empty((0, 2))]
        for part in shapely.get_parts(inner):
            for ring in shapely.get_rings(shapely.normalize(part)):
                points = shapely.get_coordinates(ring)[:-1]
                before, after = points - np.roll(points, 1, axis=0), np.roll(points, -1, axis=0) - points
                found.append(points[before[:, 0] * after[:, 1] > before[:, 1] * after[:, 0]])
        return np.concatenate(found)

    def way_in(self, point: Floats) -> Floats | None:
        """Return the nearest spot just inside the heated house, for a point that is outdoors or just outside it."""
        place = shapely.Point(point)
        gap_ft = self.heated.distance(place)
        inside = self.heated.buffer(-_INSIDE_THE_WALL_FT, join_style="mitre")
        # Pipe from the far side of a garage goes overhead, not across the floor.
        if inside.is_empty or gap_ft == 0 or (gap_ft > _CHASE_FT and self.house.covers(place)):
            return None
        spot: Floats = shapely.get_coordinates(shapely.shortest_line(inside, place))[0]
        return spot

    def wall_spots(self, points: Floats) -> Floats:
        """Return spots for a riser in line with these points: in the inside walls, and beside the outside walls."""
        reach = np.array([[[-20, 0], [20, 0]], [[0, -20], [0, 20]]])
        lines = shapely.linestrings((points[:, None, None, :] + reach).reshape(-1, 2, 2))
        walls = shapely.get_parts(self._inner.difference(self._floors))
        crossings = shapely.get_parts(
            shapely.intersection(lines, shapely.multipolygons(walls[~shapely.is_empty(walls)]))
        )
        in_walls = shapely.centroid(crossings[shapely.length(crossings) < _THICKEST_WALL_FT])
        beside_walls = shapely.intersection(
            lines, self.heated.buffer(-_INSIDE_THE_WALL_FT, join_style="mitre").boundary
        )
        return np.concatenate([shapely.get_coordinates(in_walls), shapely.get_coordinates(beside_walls)])

    def run_costs_ft(self, starts: Floats, ends: Floats) -> Floats:
        """Return the cost of a pipe in this ceiling between each start and end."""
        along = np.linspace(0.1, 0.9, 5)[:, None, None]
        x, y = np.moveaxis(starts + along * (ends - starts), 2, 0)
        per_ft = np.where(shapely.contains_xy(self._clear, x, y).any(axis=0), 1, _ALONG_A_WALL)
        lines = shapely.linestrings(np.stack([starts, ends], axis=1))
        leaves = ~shapely.covers(self.heated, lines)
        # A pipe can clip a corner between two samples.
        per_ft[leaves] = np.maximum(self.cold_factors(x[:, leaves], y[:, leaves]).mean(axis=0), _UNHEATED / len(along))
        costs_ft: Floats = per_ft * np.hypot(*(ends - starts).T)
        costs_ft += _PAST_AN_OBSTACLE_FT * shapely.intersects(self._obstacles, lines)
        return costs_ft

    def cold_factors(self, x: Floats, y: Floats) -> Floats:
        """Return what a foot of pipe costs at each place, for the risk of freezing."""
        inside = [shapely.contains_xy(self.heated, x, y), shapely.contains_xy(self.house, x, y)]
        return np.select(inside, [1.0, _UNHEATED], _OUTDOORS)

    def riser_costs_ft(self, spots: Floats, below: "Ceiling") -> Floats:
        """Return what it costs, beyond its length, to bring a riser up to this ceiling through the level's rooms."""
        x, y = spots.T
        points = shapely.points(spots)
        in_a_wall = shapely.contains_xy(self._inner, x, y) & ~shapely.contains_xy(self._floors, x, y)
        beside_a_wall = shapely.dwithin(self._walls, points, _CHASE_FT)
        costs_ft: Floats = np.select([in_a_wall, beside_a_wall], [0, _IN_A_CHASE_FT], _IN_THE_OPEN_FT)
        for ceiling in (self, below):
            costs_ft += np.where(shapely.contains_xy(ceiling.heated, x, y), 0, _IN_THE_COLD_FT)
        return costs_ft


def _polygons(outlines: Sequence[Outline], axes: Floats) -> list[shapely.Polygon]:
    return [shapely.Polygon(np.array(outline, dtype=float) @ axes) for outline in outlines]


def _with_walls(rooms: Sequence[shapely.Polygon]) -> BaseGeometry:
    """The rooms and the walls between them, with a hair to spare for a pipe on an outline."""
    half_ft = _THICKEST_WALL_FT / 2
    grown = shapely.union_all(shapely.buffer(rooms, half_ft, join_style="mitre"))
    return grown.buffer(0.02 - half_ft, join_style="mitre")
