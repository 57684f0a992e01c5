"""Find the directions of a room's walls. A pendent's square lies along them, so turning it earns no longer reach."""

import math

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import XY, Floats, edges_of
from resisize.dwelling.house.geometry.sight import Flags, wall_distances_ft
from resisize.dwelling.house.geometry.spaces import axes_of, length_of


def wall_directions_deg(floor: shapely.Polygon) -> list[float]:
    """Return the main direction of a room's walls, then any other that a quarter of them take. Each is under 90."""
    runs = np.diff(edges_of(floor), axis=1)[:, 0]
    lengths = length_of(runs)
    # Four times the angle makes walls at right angles agree.
    turns = np.exp(4j * np.arctan2(runs[:, 1], runs[:, 0]))
    agree = np.abs(np.angle(turns[:, None] / turns)) < np.radians(4)
    directions: list[float] = []
    while True:
        totals = (agree @ lengths).round(3)
        if directions and totals.max() < floor.length / 4:
            return directions
        main = agree[totals.argmax()]
        directions.append(round(math.degrees(np.angle((turns * lengths**2)[main].sum())) / 4, 4) % 90)
        lengths = np.where(main, 0, lengths)


def square_to_nearest_edge(floor: shapely.Polygon, points: Floats, facing_deg: float) -> Flags:
    """Return, for each point, whether the nearest edge of the room runs along this direction or across it."""
    edges = edges_of(floor)
    runs = edges[:, 1] - edges[:, 0]
    square = np.abs(np.sin(2 * (np.arctan2(runs[:, 1], runs[:, 0]) - np.radians(facing_deg)))) < 0.04
    return wall_distances_ft(edges[square], points, np.inf) <= wall_distances_ft(edges[~square], points, np.inf)


def squared_to_the_walls(floor: shapely.Polygon, point: XY, facing_deg: float) -> float:
    """Return the direction of the walls that is nearest to a pendent's own. A wing's walls count only in the wing."""
    main, *wings = wall_directions_deg(floor)
    directions = [main]
    for wing in wings:
        if square_to_nearest_edge(floor, np.array([point], dtype=float), wing)[0]:
            directions.append(wing)
    turn_deg = min((math.remainder(direction - facing_deg, 90) for direction in directions), key=abs)
    return round(facing_deg + turn_deg, 6) + 0.0


def sides_ft(floor: shapely.Polygon) -> XY:
    """Return how far a room extends along its main walls and across them, the shorter first."""
    axes = np.stack(axes_of(wall_directions_deg(floor)[0]))
    shorter, longer = sorted(np.ptp(shapely.get_coordinates(floor) @ axes.T, axis=0).tolist())
    return shorter, longer
