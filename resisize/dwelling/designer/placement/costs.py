"""Cost how untidy a sprinkler would look at each point, and how hard it would be to pipe."""

import numpy as np

from resisize.dwelling.designer.placement.limits import within_keep_away
from resisize.dwelling.designer.placement.lines import HALF_INCH_FT, sides_of_boxes, stations
from resisize.dwelling.designer.placement.request import CoverageOption, Mount, PlacementRequest, Ridge
from resisize.dwelling.house.geometry.coverage import plan_reach_ft
from resisize.dwelling.house.geometry.directions import square_to_nearest_edge
from resisize.dwelling.house.geometry.outlines import Floats, edges_of
from resisize.dwelling.house.geometry.sight import first_wall, wall_distances_ft
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of

# What each flaw costs. Being a foot off center in a 12 ft room costs about 2.
_OFF_STATION = 0.75
_EXTRA_ROW = 2.0
_ACROSS_AN_OPENING = 0.5
_NO_SQUARE_WALL = 2.0
_BESIDE_A_WALL = 8.0
_ASKEW = 1.5
_PER_FOOT_OF_THROW = 0.2
_NEAR_HEAT = 12.0
_BESIDE_FT = 2.5
# Nearer to a wall than this costs ever more with each inch, and from 1 ft more than a higher rating does.
_CLEAR_OF_WALLS_FT = 2.0
_HUGGING_A_WALL = 12.0
_AWAY_FROM_THE_RIDGE = 1.0
_THROWING_UP_A_SLOPE = 6.0
_IN_LINE_WITH_FIXED = 4.0
_OVER_A_COLD_FLOOR = 10.0
_NOT_BACK_TO_BACK = 0.5
_ON_AN_EXTERIOR_WALL = 100.0


def untidiness(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption, points: Floats, facing_deg: float
) -> Floats:
    """Return the cost of each point: for being near heat, off center, beside a wall or askew."""
    asked = request.rooms[room]
    ahead, left = axes_of(facing_deg)
    sides = sides_of_boxes(space, request, room)
    edges = np.concatenate([edges_of(space.floors[room]), sides])
    walls = np.concatenate([space.walls, sides])
    costs: Floats = _NEAR_HEAT * within_keep_away(asked.keep_aways, points, hard=False).astype(float)

    width_ft, length_ft = plan_reach_ft(space, room, option.width_ft, option.length_ft, facing_deg)
    spans = [(left, width_ft)]
    if not asked.sidewall:
        spans.append((ahead, length_ft))
    for axis, span_ft in spans:
        off_center = _off_center(request, edges, points, axis, span_ft)
        if space.neighbors[room]:
            # A row may instead be centered between walls on the two sides of an opening.
            off_center_of_space = _off_center(request, walls, points, axis, span_ft)
            off_center = np.minimum(off_center, off_center_of_space + _ACROSS_AN_OPENING)
        costs += off_center

    if asked.sidewall:
        # Sidewalls throw across a room rather than along it.
        throw_ft, _ = first_wall(edges, points, ahead)
        costs += _PER_FOOT_OF_THROW * np.minimum(throw_ft, 2 * option.length_ft)
    else:
        to_wall_ft = wall_distances_ft(walls, points, _BESIDE_FT)
        costs += _BESIDE_A_WALL * (1 - to_wall_ft / _BESIDE_FT)
        costs += _HUGGING_A_WALL * np.maximum(_CLEAR_OF_WALLS_FT - to_wall_ft, 0) ** 2
        is_askew = ~square_to_nearest_edge(space.floors[room], points, facing_deg)
        costs += _ASKEW * is_askew
    if asked.ridge:
        costs += _for_the_slope(asked.ridge, points, ahead, asked.sidewall)
    costs -= _in_line_with_fixed(space, request, room, points, facing_deg)
    return costs.round(3)


def _for_the_slope(ridge: Ridge, points: Floats, ahead: Floats, is_sidewall: bool) -> Floats:
    """Return the cost of each point for being low on a slope. Heat runs up one, away from a sidewall at its foot."""
    from_ridge_ft = ridge.distances_ft(points)
    costs: Floats = _AWAY_FROM_THE_RIDGE * np.minimum(from_ridge_ft / ridge.within_ft, 1)
    if is_sidewall:
        costs += _THROWING_UP_A_SLOPE * (ridge.distances_ft(points + ahead) < from_ridge_ft - 0.5)
    return costs


def _in_line_with_fixed(
    space: Space, request: PlacementRequest, room: str, points: Floats, facing_deg: float
) -> Floats:
    """Return what comes off the cost of each point for being in line with a sprinkler that is drawn already."""
    is_in_line = np.zeros(len(points), dtype=bool)
    axes = np.stack(axes_of(facing_deg))
    for sprinkler in request.fixed:
        if sprinkler.room == room or sprinkler.room in space.neighbors[room]:
            offsets_ft = (points - (sprinkler.x_ft, sprinkler.y_ft)) @ axes.T
            is_in_line |= np.abs(offsets_ft).min(axis=1) <= HALF_INCH_FT
    return np.where(is_in_line, _IN_LINE_WITH_FIXED, 0.0)


def cost_of_mount(mount: Mount) -> float:
    """Return what a sidewall costs for hanging on this wall."""
    cost = 0.0
    if mount.is_exterior:
        cost += _ON_AN_EXTERIOR_WALL
    if not mount.has_warm_floor:
        cost += _OVER_A_COLD_FLOOR
    if not mount.backs_onto_sidewalls:
        cost += _NOT_BACK_TO_BACK
    return cost


def _off_center(request: PlacementRequest, walls: Floats, points: Floats, axis: Floats, span_ft: float) -> Floats:
    """Return the cost of each point for being off an even station between the walls on either side of it."""
    back_ft, back_is_square = first_wall(walls, points, -axis)
    front_ft, front_is_square = first_wall(walls, points, axis)
    # The distance is infinite where there is no wall.
    back_ft = np.minimum(back_ft, 1e4)
    front_ft = np.minimum(front_ft, 1e4)
    length_ft = back_ft + front_ft
    fewest_rows = np.maximum(np.ceil(length_ft / span_ft - 1e-3), 1)

    # A point may be a station of the fewest rows that reach both walls, or of one row more. It takes the cheaper.
    costs_by_count = []
    for extra_rows in (0, 1):
        count = fewest_rows + extra_rows
        start_ft, pitch_ft = stations(length_ft, count, request)
        nearest_station = np.clip(np.round((back_ft - start_ft) / pitch_ft), 0, count - 1)
        off_ft = np.abs(back_ft - start_ft - nearest_station * pitch_ft)
        off_share = off_ft / (length_ft / count)
        off_cost = _OFF_STATION * (off_ft > HALF_INCH_FT) + 10 * off_share + 24 * off_share**2
        # Spread to the least spacing, an extra row in a narrow room would hug the walls.
        extra_row_cost = _EXTRA_ROW + 6 * (1 - 2 * start_ft / pitch_ft)
        costs_by_count.append(off_cost + extra_rows * extra_row_cost)
    has_no_square_wall = ~(back_is_square | front_is_square)
    costs: Floats = np.minimum(*costs_by_count) + _NO_SQUARE_WALL * has_no_square_wall
    return costs
