"""List the spots where a sprinkler may go, each at whole inches from its walls, and cost how untidy each would look.

Work is done along two axes: `ahead`, the way that the sprinkler's length lies, and `left`. A point's position along an
axis is `point @ axis`. A line is one such position, and a pendent's spots are where the lines of the two axes cross.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest
from resisize.dwelling.document.listing import LEAST_FROM_WALL_FT
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, eye_of
from resisize.dwelling.house.geometry.directions import square_to_nearest_edge, wall_directions_deg
from resisize.dwelling.house.geometry.distances import (
    GRAZE_FT,
    fixture_distances_ft,
    is_whole_inches,
    walls_ahead,
)
from resisize.dwelling.house.geometry.outlines import Floats, edges_of
from resisize.dwelling.house.geometry.sight import Flags, first_wall, in_sight, wall_distances_ft
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of, length_of

# Every least distance is beaten by this much, so that no rounding turns a pass into a failure.
MARGIN_FT = 0.002
_PLACES = 4
_HALF_INCH_FT = 0.51 / 12
_SIDEWALL_INSET_FT = 0.001
_FROM_WALL_END_FT = LEAST_FROM_WALL_FT + _HALF_INCH_FT + MARGIN_FT
_STEP_FT = 1.0
_MOST_STEPS = 40
_MOST_WALL_LINES = 10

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


@dataclass(frozen=True, eq=False)
class SpotGroup:
    """Hold the spots in one room that share a facing and a coverage."""

    room: str
    facing_deg: float
    option: CoverageOption
    points: Floats
    costs: Floats


def spot_groups(space: Space, request: PlacementRequest, options: Sequence[CoverageOption]) -> list[SpotGroup]:
    """Return the permitted spots of every room that is not exempt, for the largest of these options."""
    groups = []
    for room in space.rooms:
        if room in request.exempt:
            continue
        for option in largest_options(options, room):
            if request.sidewall:
                points_by_facing = _sidewall_points(space, request, room, option)
            else:
                points_by_facing = _pendent_points(space, request, room, option)
            for facing_deg, rough_points in points_by_facing:
                points = _without_repeats(whole_inches(space, rough_points, facing_deg, request.sidewall))
                points = points[permitted(space, request, room, points, facing_deg)]
                if len(points):
                    costs = _untidiness(space, request, room, option, points, facing_deg)
                    groups.append(SpotGroup(room, facing_deg, option, points, costs))
    return groups


def largest_options(options: Sequence[CoverageOption], room: str) -> list[CoverageOption]:
    """Return the options for this room that fit inside no other."""
    widest_first = sorted(options, key=lambda option: (-option.width_ft, -option.length_ft))
    largest: list[CoverageOption] = []
    for option in widest_first:
        if option.suits(room) and all(option.length_ft > wider.length_ft for wider in largest):
            largest.append(option)
    return largest


def pendent_facings(floor: shapely.Polygon, option: CoverageOption) -> list[float]:
    """Return the directions in which a pendent with this coverage may lie in a room, the main one first."""
    facings_deg = wall_directions_deg(floor)
    if option.width_ft == option.length_ft:
        return facings_deg
    return facings_deg + [facing_deg + 90 for facing_deg in facings_deg]


def stations(length_ft: Floats | float, count: Floats | int, request: PlacementRequest) -> tuple[Floats, Floats]:
    """Space `count` sprinklers evenly between two walls. Return the distance to the first, and the pitch between them.

    Where that would crowd them, they are spread from the middle to the least spacing.
    """
    # Each may yet move half an inch, to a whole one.
    least_pitch_ft = request.least_spacing_ft + 1 / 12 + 2 * MARGIN_FT
    pitch_ft = np.maximum(length_ft / count, least_pitch_ft)
    start_ft = (length_ft - (count - 1) * pitch_ft) / 2
    return start_ft, pitch_ft


def whole_inches(space: Space, points: Floats, facing_deg: float, sidewall: bool) -> Floats:
    """Return the points, each moved to whole inches from a wall on each axis. A sidewall moves only along its wall."""
    ahead, left = axes_of(facing_deg)
    if sidewall:
        points = _snap_along(space.walls, points, left)
    else:
        points = _snap_along(space.walls, points, ahead)
        points = _snap_along(space.walls, points, left)
        # Beside a slanting wall or a jog, the second move may have changed the first distance.
        points = _snap_along(space.walls, points, ahead, either_wall_will_do=True)
    # Adding zero turns -0.0 into 0.0.
    return points.round(_PLACES) + 0.0


def _snap_along(walls: Floats, points: Floats, axis: Floats, either_wall_will_do: bool = False) -> Floats:
    """Move each point along an axis to whole inches from a wall: one that is square to the axis, or else the nearer.

    With `either_wall_will_do`, a point stays if it is at whole inches from a square wall on either side.
    """
    back_ft, back_is_square = first_wall(walls, points, -axis)
    front_ft, front_is_square = first_wall(walls, points, axis)
    back_is_nearer = back_ft <= front_ft + 1e-6
    use_back = np.where(back_is_square == front_is_square, back_is_nearer, back_is_square)
    # A point with no wall to measure from has an offset of zero, and so stays.
    offsets_ft = np.nan_to_num(np.where(use_back, back_ft, -front_ft), posinf=0, neginf=0)
    if either_wall_will_do:
        offsets_ft[back_is_square & is_whole_inches(back_ft)] = 0
        offsets_ft[front_is_square & is_whole_inches(front_ft)] = 0
    snapped_ft = np.round(offsets_ft.round(6) * 12) / 12
    moved: Floats = points + np.outer(snapped_ft - offsets_ft, axis)
    return moved


def permitted(space: Space, request: PlacementRequest, room: str, points: Floats, facing_deg: float) -> Flags:
    """Return which points are in the room, and far enough from walls, hard keep-aways and the fixed sprinklers."""
    allowed: Flags = shapely.contains_xy(space.floors[room], points)
    if not allowed.any():
        return allowed
    walls = space.walls
    if request.sidewall:
        # The points are all on one wall, which they need not keep away from.
        walls = walls_ahead(space.walls, points[0], facing_deg)
    allowed &= wall_distances_ft(walls, points, 1.0) > LEAST_FROM_WALL_FT + MARGIN_FT
    allowed &= ~within_keep_away(request, points, hard=True)
    for sprinkler in request.fixed:
        allowed &= crowding_ft(space, request, eye_of(space, sprinkler), points) == 0
    return allowed


def within_keep_away(request: PlacementRequest, points: Floats, hard: bool) -> Flags:
    """Return which points are within a hard keep-away, or which are within a soft one."""
    within = np.zeros(len(points), dtype=bool)
    for keep_away in request.keep_aways:
        if keep_away.hard == hard:
            within |= fixture_distances_ft(keep_away.fixture, points) <= keep_away.distance_ft + MARGIN_FT
    return within


def crowding_ft(space: Space, request: PlacementRequest, point: Floats, others: Floats) -> Floats:
    """Return by how much each of the others is too near a sprinkler at this point: 0 if it is not, or is hidden."""
    short_ft: Floats = np.maximum(request.least_spacing_ft + MARGIN_FT - length_of(others - point), 0)
    if len(space.solid_screens):
        too_near = np.flatnonzero(short_ft)
        is_seen = in_sight(space.solid_screens, point[None], others[too_near], 2 * GRAZE_FT)[0]
        short_ft[too_near[~is_seen]] = 0
    return short_ft


def sprinkler_at(room: str, point: Floats, facing_deg: float, option: CoverageOption, sidewall: bool) -> PlanSprinkler:
    """Return the sprinkler with this coverage at a spot."""
    x_ft, y_ft = point.tolist()
    return PlanSprinkler(room, x_ft, y_ft, option.width_ft, option.length_ft, facing_deg, sidewall)


def _without_repeats(points: Floats) -> Floats:
    """Return each point once, sorted by x and then y. As complex numbers they sort much faster than as rows."""
    return np.unique(points.view(complex)).view(float).reshape(-1, 2)


def _pendent_points(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption
) -> Iterator[tuple[float, Floats]]:
    """Yield each way that a pendent may lie in a room, with the points to try for it."""
    floor = space.floors[room]
    facings_deg = pendent_facings(floor, option)
    for facing_deg in facings_deg:
        ahead, left = axes_of(facing_deg)
        lines_ahead = _lines(space, request, room, ahead, option.length_ft)
        lines_left = _lines(space, request, room, left, option.width_ft)
        crossings = (lines_ahead[:, None, None] * ahead + lines_left[:, None] * left).reshape(-1, 2)
        points = crossings[shapely.contains_xy(floor, crossings)]
        # The main facing serves anywhere in the room, and a wing's only in the wing.
        is_a_wings_facing = abs(math.remainder(facing_deg - facings_deg[0], 90)) > 0.5
        if is_a_wings_facing:
            points = points[square_to_nearest_edge(floor, points, facing_deg)]
        yield facing_deg, points


def _sidewall_points(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption
) -> Iterator[tuple[float, Floats]]:
    """Yield, for each solid wall of a room, the way that a sidewall on it throws, with the points to try along it."""
    for start, end in space.solid_room_walls[room]:
        # A wall has its room on its left, so a sidewall throws that way. On the sidewall's left is the wall's start.
        run = end - start
        facing_deg = round(math.degrees(math.atan2(run[0], -run[1])), _PLACES) % 360
        ahead, left = axes_of(facing_deg)
        low_ft = end @ left
        high_ft = start @ left
        room_lines = _lines(space, request, room, left, option.width_ft)
        lines = np.concatenate([room_lines, np.arange(low_ft, high_ft, _STEP_FT / 2)])
        lines = lines[(lines > low_ft + _FROM_WALL_END_FT) & (lines < high_ft - _FROM_WALL_END_FT)]
        wall_face_ft = start @ ahead + _SIDEWALL_INSET_FT
        yield facing_deg, wall_face_ft * ahead + np.outer(lines, left)


def _lines(space: Space, request: PlacementRequest, room: str, axis: Floats, listed_span_ft: float) -> Floats:
    """Return the positions worth trying along one axis of a room, for a sprinkler that covers this span along it."""
    floor = space.floors[room]
    span_ft = listed_span_ft * space.rooms[room].plan_per_ceiling_ft
    corners_ft = edges_of(floor) @ axis
    low_ft = corners_ft.min()
    high_ft = corners_ft.max()
    extent_ft = high_ft - low_ft

    # A plain grid, outward from the middle.
    step_ft = max(_STEP_FT, extent_ft / _MOST_STEPS)
    steps = extent_ft / 2 // step_ft
    lines = [(low_ft + high_ft) / 2 + step_ft * np.arange(-steps, steps + 1)]

    # Rows at full reach from each wall: half of a span to the first, and a whole span to each one after it. These are
    # rounded down to whole inches, so that the first still reaches its wall.
    own_walls = _wall_lines(space, [room], axis)
    neighbors_walls = _wall_lines(space, space.neighbors[room], axis)
    half_span_in = np.floor(span_ft * 6 + 1e-6)
    span_in = np.floor(span_ft * 12 + 1e-6)
    reaches_ft = (half_span_in + span_in * np.arange(extent_ft // span_ft + 2)) / 12
    for wall in np.unique(np.concatenate([own_walls, neighbors_walls])):
        lines.append(wall + reaches_ft)
        lines.append(wall - reaches_ft)

    # The nearest whole inch beyond the least distance from a wall.
    lines.append(own_walls + 5 / 12)
    lines.append(own_walls - 5 / 12)

    # In line with each fixture, and just clear of it on either side.
    for keep_away in request.keep_aways:
        center = np.array([keep_away.fixture.x_ft, keep_away.fixture.y_ft])
        if floor.distance(shapely.Point(center)) < keep_away.distance_ft:
            clear_ft = keep_away.distance_ft + 1 / 12
            lines.append(center @ axis + np.array([-clear_ft, 0, clear_ft]))

    # In line with each sprinkler that is drawn already.
    for sprinkler in request.fixed:
        if sprinkler.room == room:
            lines.append(np.array([(sprinkler.x_ft, sprinkler.y_ft)]) @ axis)

    # Even stations between opposite walls, for the fewest rows that reach both and for one row more.
    for first_ft, last_ft in _stretches(space, room, axis):
        length_ft = last_ft - first_ft
        fewest = math.ceil(length_ft / span_ft - 1e-3)
        for count in (max(fewest, 1), fewest + 1):
            start_ft, pitch_ft = stations(length_ft, count, request)
            lines.append(first_ft + start_ft + pitch_ft * np.arange(count))

    positions = np.unique(np.concatenate(lines).round(6))
    in_the_room: Floats = positions[(positions > low_ft) & (positions < high_ft)]
    return in_the_room


def _wall_lines(space: Space, rooms: Sequence[str], axis: Floats) -> Floats:
    """Return where along an axis these rooms end, and where their longest edges cross it squarely."""
    lines = []
    for room in rooms:
        edges = edges_of(space.floors[room])
        lengths_ft = length_of(edges[:, 1] - edges[:, 0])
        ends_ft = edges @ axis
        # Both ends of an edge that is square to the axis are at the same position along it.
        square = np.flatnonzero(np.abs(ends_ft[:, 1] - ends_ft[:, 0]) < 0.02 * lengths_ft)
        longest_first = square[np.argsort(-lengths_ft[square].round(3), kind="stable")]
        lines.append(ends_ft.min())
        lines.append(ends_ft.max())
        lines.extend(ends_ft[longest_first[:_MOST_WALL_LINES]].mean(axis=1))
    positions = np.sort(lines)
    is_distinct = np.diff(positions, prepend=-np.inf) > 0.02
    return positions[is_distinct]


def _stretches(space: Space, room: str, axis: Floats) -> Iterator[tuple[float, float]]:
    """Yield the stretches along an axis from a square edge of the room to the opposite one, and through any opening."""
    # Look both ways along the axis from three points just inside each edge.
    edges = edges_of(space.floors[room])
    runs = edges[:, 1] - edges[:, 0]
    inward = runs[:, ::-1] * (-1, 1) / length_of(runs)[:, None]
    samples = np.concatenate([edges[:, 0] + share * runs + 0.1 * inward for share in (0.1, 0.5, 0.9)])
    samples_ft = samples @ axis
    boundaries = [edges]
    if space.neighbors[room]:
        boundaries.append(space.walls)
    for walls in boundaries:
        back_ft, back_is_square = first_wall(walls, samples, -axis)
        front_ft, front_is_square = first_wall(walls, samples, axis)
        stretches = np.stack([samples_ft - back_ft, samples_ft + front_ft], axis=1)
        stretches = stretches[back_is_square & front_is_square]
        _, distinct = np.unique(stretches.round(1), axis=0, return_index=True)
        yield from stretches[distinct].tolist()


def _untidiness(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption, points: Floats, facing_deg: float
) -> Floats:
    """Return the cost of each point: for being near heat, off center, beside a wall or askew."""
    ahead, left = axes_of(facing_deg)
    edges = edges_of(space.floors[room])
    costs: Floats = _NEAR_HEAT * within_keep_away(request, points, hard=False).astype(float)

    spans = [(left, option.width_ft)]
    if not request.sidewall:
        spans.append((ahead, option.length_ft))
    for axis, listed_span_ft in spans:
        span_ft = listed_span_ft * space.rooms[room].plan_per_ceiling_ft
        off_center = _off_center(request, edges, points, axis, span_ft)
        if space.neighbors[room]:
            # A row may instead be centered between walls on the two sides of an opening.
            off_center_of_space = _off_center(request, space.walls, points, axis, span_ft)
            off_center = np.minimum(off_center, off_center_of_space + _ACROSS_AN_OPENING)
        costs += off_center

    if request.sidewall:
        # Sidewalls throw across a room rather than along it.
        throw_ft, _ = first_wall(edges, points, ahead)
        costs += _PER_FOOT_OF_THROW * np.minimum(throw_ft, 2 * option.length_ft)
    else:
        to_wall_ft = wall_distances_ft(space.walls, points, _BESIDE_FT)
        costs += _BESIDE_A_WALL * (1 - to_wall_ft / _BESIDE_FT)
        is_askew = ~square_to_nearest_edge(space.floors[room], points, facing_deg)
        costs += _ASKEW * is_askew
    return costs.round(3)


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
        off_cost = _OFF_STATION * (off_ft > _HALF_INCH_FT) + 10 * off_share + 24 * off_share**2
        # Spread to the least spacing, an extra row in a narrow room would hug the walls.
        extra_row_cost = _EXTRA_ROW + 6 * (1 - 2 * start_ft / pitch_ft)
        costs_by_count.append(off_cost + extra_rows * extra_row_cost)
    has_no_square_wall = ~(back_is_square | front_is_square)
    costs: Floats = np.minimum(*costs_by_count) + _NO_SQUARE_WALL * has_no_square_wall
    return costs
