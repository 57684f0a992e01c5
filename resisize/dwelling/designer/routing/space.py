"""Find where pipe may run in a house, and what each place costs, with the plan turned so that walls follow x and y.

Costs are in feet of pipe that an installer would spend to avoid the thing. All of them are ours.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import XY, Floats
from resisize.dwelling.house.geometry.vectors import cross, length_of

_THICKEST_WALL_FT = 1.2
_WALL_CLEARANCE_FT = 0.3
_CORNER_CLEARANCE_FT = 1.0
_INSIDE_THE_WALL_FT = 0.5
_CHASE_FT = 1.5
_RISER_REACH_FT = 20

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
    """Hold a level as the router needs it: its ceiling's elevation, its rooms' outlines, and its sprinklers' ids."""

    ceiling_elevation_ft: float
    heated: Sequence[Sequence[XY]]
    unheated: Sequence[Sequence[XY]] = ()
    sprinklers: Sequence[str] = ()
    obstacles: Sequence[BaseGeometry] = ()
    """What is set into the ceiling, such as a fan's box or a skylight's well."""


def wall_axes(levels: Sequence[RouteLevel]) -> Floats:
    """Return the rotation that, as `xy @ rotation`, lays the greatest length of wall along x and y."""
    runs_by_room = []
    for level in levels:
        for outline in (*level.heated, *level.unheated):
            corners = np.array(outline, dtype=float)
            runs_by_room.append(np.roll(corners, -1, axis=0) - corners)
    if not runs_by_room:
        return np.eye(2)
    runs = np.concatenate(runs_by_room)
    lengths_ft = length_of(runs)
    # With its angle multiplied by four, a wall is the same point on the unit circle as those that are square to it.
    headings = np.exp(4j * np.arctan2(runs[:, 1], runs[:, 0]))
    # Of the longest walls, take the one with the most feet of wall within a degree of its direction.
    candidates = headings[np.argsort(-lengths_ft, kind="stable")[:100]]
    agree = np.abs(np.angle(candidates[:, None] / headings)) < np.radians(4)
    in_group = agree[np.argmax(agree @ lengths_ft)]
    mean_heading = np.sum(headings[in_group] * lengths_ft[in_group] ** 2)
    angle = round(float(np.angle(mean_heading)) / 4, 9)
    return np.array([[np.cos(angle), -np.sin(angle)], [np.sin(angle), np.cos(angle)]])


class Ceiling:
    """Hold the plane that pipe runs in, over the levels that share one ceiling elevation."""

    def __init__(self, levels: Sequence[RouteLevel], axes: Floats) -> None:
        self.elevation_ft = levels[0].ceiling_elevation_ft
        self.sprinklers: set[str] = set()
        heated_rooms = []
        unheated_rooms = []
        obstacles: list[BaseGeometry] = []
        for level in levels:
            self.sprinklers.update(level.sprinklers)
            heated_rooms += _turned_polygons(level.heated, axes)
            unheated_rooms += _turned_polygons(level.unheated, axes)
            obstacles += level.obstacles

        # The heated rooms with the walls between them, and the whole house likewise.
        self.heated = _with_walls(heated_rooms)
        self._house = self.heated
        if unheated_rooms:
            self._house = _with_walls(heated_rooms + unheated_rooms)
        # The heated rooms alone, and the parts of them that are clear of every wall.
        self._floors = shapely.union_all(shapely.buffer(heated_rooms, 0.05, join_style="mitre"))
        self._clear = shapely.union_all(shapely.buffer(heated_rooms, -_WALL_CLEARANCE_FT, join_style="mitre"))
        # The heated house without its outside walls. Whatever is in this and in no room is an inside wall.
        self._inner = self._heated_inset_by(_WALL_CLEARANCE_FT)
        self._wall_faces = self._floors
        if heated_rooms:
            self._wall_faces = self._floors.boundary
        self._obstacles = shapely.transform(shapely.union_all(obstacles), lambda points: points @ axes)
        shapely.prepare(
            [self._obstacles, self.heated, self._house, self._floors, self._clear, self._inner, self._wall_faces]
        )

    def corners(self) -> Floats:
        """Return a point beside each corner that juts into the heated house, where pipe can turn round it."""
        inner = self._heated_inset_by(_CORNER_CLEARANCE_FT).simplify(0.25)
        corners = [np.empty((0, 2))]
        for part in shapely.get_parts(inner):
            # A normalized ring has the house on its right, so it turns left at a corner that juts in.
            for ring in shapely.get_rings(shapely.normalize(part)):
                points = shapely.get_coordinates(ring)[:-1]
                arriving = points - np.roll(points, 1, axis=0)
                leaving = np.roll(points, -1, axis=0) - points
                corners.append(points[cross(arriving, leaving) > 0])
        return np.concatenate(corners)

    def way_in(self, point: Floats) -> Floats | None:
        """Return the nearest spot just inside the heated house, for a point that is outdoors or just outside it."""
        place = shapely.Point(point)
        gap_ft = self.heated.distance(place)
        inside = self._heated_inset_by(_INSIDE_THE_WALL_FT)
        if inside.is_empty or gap_ft == 0:
            return None
        # Pipe from the far side of a garage goes overhead, not across the floor.
        if gap_ft > _CHASE_FT and self._house.covers(place):
            return None
        spot: Floats = shapely.get_coordinates(shapely.shortest_line(inside, place))[0]
        return spot

    def wall_spots(self, points: Floats) -> Floats:
        """Return spots for a riser in line with these points: in the inside walls, and beside the outside walls."""
        # Draw a line along x and a line along y through each point, and see where they meet walls.
        line_ends = _RISER_REACH_FT * np.array([[[-1, 0], [1, 0]], [[0, -1], [0, 1]]])
        lines = shapely.linestrings((points[:, None, None, :] + line_ends).reshape(-1, 2, 2))
        wall_parts = shapely.get_parts(self._inner.difference(self._floors))
        inside_walls = shapely.multipolygons(wall_parts[~shapely.is_empty(wall_parts)])
        crossings = shapely.get_parts(shapely.intersection(lines, inside_walls))
        # A longer crossing runs along inside a wall, not through it.
        in_walls = shapely.centroid(crossings[shapely.length(crossings) < _THICKEST_WALL_FT])
        beside_walls = shapely.intersection(lines, self._heated_inset_by(_INSIDE_THE_WALL_FT).boundary)
        return np.concatenate([shapely.get_coordinates(in_walls), shapely.get_coordinates(beside_walls)])

    def run_costs_ft(self, starts: Floats, ends: Floats) -> Floats:
        """Return the cost of a pipe in this ceiling between each start and end."""
        # Judge each pipe at five points along it. `x` and `y` are indexed by sample and pipe.
        shares = np.linspace(0.1, 0.9, 5)[:, None, None]
        samples = starts + shares * (ends - starts)
        x = samples[..., 0]
        y = samples[..., 1]
        is_clear_of_walls = shapely.contains_xy(self._clear, x, y).any(axis=0)
        costs_per_ft = np.where(is_clear_of_walls, 1, _ALONG_A_WALL)
        lines = shapely.linestrings(np.stack([starts, ends], axis=1))
        leaves_heat = ~shapely.covers(self.heated, lines)
        cold_per_ft = self.cold_factors(x[:, leaves_heat], y[:, leaves_heat]).mean(axis=0)
        # A pipe can clip a corner between two samples. It then pays as if one of them were unheated.
        costs_per_ft[leaves_heat] = np.maximum(cold_per_ft, _UNHEATED / len(shares))
        costs_ft: Floats = costs_per_ft * length_of(ends - starts)
        costs_ft += _PAST_AN_OBSTACLE_FT * shapely.intersects(self._obstacles, lines)
        return costs_ft

    def cold_factors(self, x: Floats, y: Floats) -> Floats:
        """Return what a foot of pipe costs at each place, for the risk of freezing."""
        is_heated = shapely.contains_xy(self.heated, x, y)
        is_indoors = shapely.contains_xy(self._house, x, y)
        return np.select([is_heated, is_indoors], [1.0, _UNHEATED], _OUTDOORS)

    def riser_costs_ft(self, spots: Floats, below: "Ceiling") -> Floats:
        """Return what it costs, beyond its length, to bring a riser up to this ceiling through the level's rooms."""
        x, y = spots.T
        in_a_wall = shapely.contains_xy(self._inner, x, y) & ~shapely.contains_xy(self._floors, x, y)
        beside_a_wall = shapely.dwithin(self._wall_faces, shapely.points(spots), _CHASE_FT)
        costs_ft: Floats = np.select([in_a_wall, beside_a_wall], [0, _IN_A_CHASE_FT], _IN_THE_OPEN_FT)
        for ceiling in (self, below):
            is_heated = shapely.contains_xy(ceiling.heated, x, y)
            costs_ft[~is_heated] += _IN_THE_COLD_FT
        return costs_ft

    def _heated_inset_by(self, inset_ft: float) -> BaseGeometry:
        return self.heated.buffer(-inset_ft, join_style="mitre")


def _turned_polygons(outlines: Sequence[Sequence[XY]], axes: Floats) -> list[shapely.Polygon]:
    return [shapely.Polygon(np.array(outline, dtype=float) @ axes) for outline in outlines]


def _with_walls(rooms: Sequence[shapely.Polygon]) -> BaseGeometry:
    """Return the rooms and the walls between them, with a hair to spare for a pipe on an outline."""
    # Growing the rooms joins them across their walls, and they stay joined when they shrink back.
    half_a_wall_ft = _THICKEST_WALL_FT / 2
    grown = shapely.union_all(shapely.buffer(rooms, half_a_wall_ft, join_style="mitre"))
    return grown.buffer(0.02 - half_a_wall_ft, join_style="mitre")
