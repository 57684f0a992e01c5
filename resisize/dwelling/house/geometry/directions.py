"""Find the directions of a room's walls. A pendent's square lies along them, so turning it earns no longer reach."""

import math

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import XY, Floats, edges_of
from resisize.dwelling.house.geometry.sight import Flags, wall_distances_ft
from resisize.dwelling.house.geometry.vectors import axes_of, length_of


def wall_directions_deg(floor: shapely.Polygon) -> list[float]:
    """Return the main direction of a room's walls, then any other that a quarter of them take. Each is under 90."""
    edges = edges_of(floor)
    runs = edges[:, 1] - edges[:, 0]
    lengths_ft = length_of(runs)
    # Walls at 10, 100, 190 and 280 degrees share one direction. With its angle multiplied by four, each of them is the
    # same point on the unit circle, so such points can be compared and averaged as complex numbers.
    headings = np.exp(4j * np.arctan2(runs[:, 1], runs[:, 0]))
    # For each two walls, whether they are within a degree of one direction.
    agree = np.abs(np.angle(headings[:, None] / headings)) < np.radians(4)
    directions_deg: list[float] = []
    while True:
        agreeing_ft = (agree @ lengths_ft).round(3)
        if directions_deg and agreeing_ft.max() < floor.length / 4:
            return directions_deg
        in_group = agree[agreeing_ft.argmax()]
        # Rounding a corner hardly turns a long wall, so long walls weigh the most.
        mean_heading = (headings * lengths_ft**2)[in_group].sum()
        direction_deg = math.degrees(np.angle(mean_heading)) / 4
        directions_deg.append(round(direction_deg, 4) % 90)
        lengths_ft = np.where(in_group, 0, lengths_ft)


def square_to_nearest_edge(floor: shapely.Polygon, points: Floats, facing_deg: float) -> Flags:
    """Return, for each point, whether the nearest edge of the room runs along this direction or across it."""
    edges = edges_of(floor)
    runs = edges[:, 1] - edges[:, 0]
    angles_from_facing = np.arctan2(runs[:, 1], runs[:, 0]) - np.radians(facing_deg)
    # The sine of twice an angle is zero at every multiple of 90 degrees.
    is_square = np.abs(np.sin(2 * angles_from_facing)) < 0.04
    to_square_ft = wall_distances_ft(edges[is_square], points, np.inf)
    to_slanting_ft = wall_distances_ft(edges[~is_square], points, np.inf)
    return to_square_ft <= to_slanting_ft


def squared_to_the_walls(floor: shapely.Polygon, point: XY, facing_deg: float) -> float:
    """Return the direction of the walls that is nearest to a pendent's own. A wing's walls count only in the wing."""
    main_deg, *wings_deg = wall_directions_deg(floor)
    directions_deg = [main_deg]
    for wing_deg in wings_deg:
        if square_to_nearest_edge(floor, np.array([point], dtype=float), wing_deg)[0]:
            directions_deg.append(wing_deg)
    turns_deg = [math.remainder(direction_deg - facing_deg, 90) for direction_deg in directions_deg]
    least_turn_deg = min(turns_deg, key=abs)
    # Adding zero turns -0.0 into 0.0.
    return round(facing_deg + least_turn_deg, 6) + 0.0


def sides_ft(floor: shapely.Polygon) -> XY:
    """Return how far a room extends along its main walls and across them, the shorter first."""
    main_deg = wall_directions_deg(floor)[0]
    axes = np.stack(axes_of(main_deg))
    turned_corners = shapely.get_coordinates(floor) @ axes.T
    shorter_ft, longer_ft = sorted(np.ptp(turned_corners, axis=0).tolist())
    return shorter_ft, longer_ft
