"""The spots where a sprinkler may go, each at whole inches from its walls, and how untidy each would look."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, eye_of
from resisize.dwelling.house.geometry.directions import square_to_nearest_edge, wall_directions_deg
from resisize.dwelling.house.geometry.distances import (
    GRAZE_FT,
    LEAST_FROM_WALL_FT,
    fixture_distances_ft,
    is_whole_inches,
    walls_ahead,
)
from resisize.dwelling.house.geometry.outlines import Floats, edges_of
from resisize.dwelling.house.geometry.sight import Flags, first_wall, in_sight, wall_distances_ft
from resisize.dwelling.house.geometry.spaces import Space, axes_of, length_of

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
    """Spots in one room that share a facing and a coverage."""

    room: str
    facing_deg: float
    option: CoverageOption
    points: Floats
    costs: Floats


def spot_groups(space: Space, request: PlacementRequest, options: Sequence[CoverageOption]) -> Iterator[SpotGroup]:
    """The permitted spots of every room that is not exempt, for the largest of these options."""
    for room in space.rooms:
        for option in [] if room in request.exempt else largest_options(options, room):
            make = _sidewall_points if request.sidewall else _pendent_points
            for facing_deg, rough in make(space, request, room, option):
                points = whole_inches(space, rough, facing_deg, request.sidewall)
                points = np.unique(points.view(complex)).view(float).reshape(-1, 2)
                points = points[permitted(space, request, room, points, facing_deg)]
                if len(points):
                    costs = _costs(space, request, room, option, points, facing_deg)
                    yield SpotGroup(room, facing_deg, option, points, costs)


def largest_options(options: Sequence[CoverageOption], room: str) -> list[CoverageOption]:
    """The options for this room that fit inside no other."""
    largest: list[CoverageOption] = []
    for option in sorted(options, key=lambda it: (-it.width_ft, -it.length_ft)):
        if option.suits(room) and all(option.length_ft > kept.length_ft for kept in largest):
            largest.append(option)
    return largest


def pendent_facings(floor: shapely.Polygon, option: CoverageOption) -> list[float]:
    """Return the directions in which a pendent with this coverage may lie in a room, the main one first."""
    facings = wall_directions_deg(floor)
    if option.width_ft == option.length_ft:
        return facings
    return facings + [facing + 90 for facing in facings]


def stations(length_ft: Floats | float, count: Floats | int, request: PlacementRequest) -> tuple[Floats, Floats]:
    """The first of `count` evenly spaced sprinklers between two walls, and their pitch, spread to the least spacing."""
    # Each may yet move half an inch, to a whole one.
    pitch_ft = np.maximum(length_ft / count, request.least_spacing_ft + 1 / 12 + 2 * MARGIN_FT)
    return (length_ft - (count - 1) * pitch_ft) / 2, pitch_ft


def whole_inches(space: Space, points: Floats, facing_deg: float, sidewall: bool) -> Floats:
    """The points, each moved to whole inches from the nearer square wall on each axis."""
    ahead, left = axes_of(facing_deg)
    for move, axis in enumerate([left] if sidewall else [ahead, left, ahead]):
        back_ft, back_square = first_wall(space.walls, points, -axis)
        front_ft, front_square = first_wall(space.walls, points, axis)
        use_back = np.where(back_square == front_square, back_ft <= front_ft + 1e-6, back_square)
        offset_ft = np.nan_to_num(np.where(use_back, back_ft, -front_ft), posinf=0, neginf=0)
        # Beside a slanting wall or a jog, the second move may have changed the first distance.
        if move == 2:
            offset_ft[(back_square & is_whole_inches(back_ft)) | (front_square & is_whole_inches(front_ft))] = 0
        points = points + np.outer(np.round(offset_ft.round(6) * 12) / 12 - offset_ft, axis)
    return points.round(_PLACES) + 0.0


def permitted(space: Space, request: PlacementRequest, room: str, points: Floats, facing_deg: float) -> Flags:
    """Which points are in the room, and far enough from walls, hard keep-aways and the fixed sprinklers."""
    allowed: Flags = shapely.contains_xy(space.floors[room], points)
    if not allowed.any():
        return allowed
    walls = walls_ahead(space.walls, points[0], facing_deg) if request.sidewall else space.walls
    allowed &= wall_distances_ft(walls, points, 1.0) > LEAST_FROM_WALL_FT + MARGIN_FT
    allowed &= ~within_keep_away(request, points, hard=True)
    for fixed in request.fixed:
        allowed &= crowding_ft(space, request, eye_of(space, fixed), points) == 0
    return allowed


def within_keep_away(request: PlacementRequest, points: Floats, hard: bool) -> Flags:
    """Which points are within a hard keep-away, or within a soft one."""
    within = np.zeros(len(points), dtype=bool)
    for keep in request.keep_aways:
        if keep.hard == hard:
            within |= fixture_distances_ft(keep.fixture, points) <= keep.distance_ft + MARGIN_FT
    return within


def crowding_ft(space: Space, request: PlacementRequest, point: Floats, others: Floats) -> Floats:
    """By how much each of the others is too near a sprinkler at this point: 0 if it is not, or is out of sight."""
    short_ft: Floats = np.maximum(request.least_spacing_ft + MARGIN_FT - length_of(others - point), 0)
    near = np.flatnonzero(short_ft)
    if len(space.solid_screens):
        short_ft[near] *= in_sight(space.solid_screens, point[None], others[near], 2 * GRAZE_FT)[0]
    return short_ft


def sprinkler_at(room: str, point: Floats, facing_deg: float, option: CoverageOption, sidewall: bool) -> PlanSprinkler:
    """The sprinkler with this coverage at a spot."""
    x_ft, y_ft = point.tolist()
    return PlanSprinkler(room, x_ft, y_ft, option.width_ft, option.length_ft, facing_deg, sidewall)


def _pendent_points(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption
) -> Iterator[tuple[float, Floats]]:
    floor = space.floors[room]
    facings = pendent_facings(floor, option)
    for facing_deg in facings:
        ahead, left = axes_of(facing_deg)
        along = _lines(space, request, room, ahead, option.length_ft)
        across = _lines(space, request, room, left, option.width_ft)
        points = (along[:, None, None] * ahead + across[:, None] * left).reshape(-1, 2)
        points = points[shapely.contains_xy(floor, points)]
        # The main facing serves anywhere in the room, and a wing's only in the wing.
        in_a_wing = abs(math.remainder(facing_deg - facings[0], 90)) > 0.5
        yield facing_deg, points[square_to_nearest_edge(floor, points, facing_deg)] if in_a_wing else points


def _sidewall_points(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption
) -> Iterator[tuple[float, Floats]]:
    for start, end in space.solid_room_walls[room]:
        run = end - start
        facing_deg = round(math.degrees(math.atan2(run[0], -run[1])), _PLACES) % 360
        ahead, left = axes_of(facing_deg)
        lines = _lines(space, request, room, left, option.width_ft)
        lines = np.concatenate([lines, np.arange(end @ left, start @ left, _STEP_FT / 2)])
        lines = lines[(lines > end @ left + _FROM_WALL_END_FT) & (lines < start @ left - _FROM_WALL_END_FT)]
        yield facing_deg, (start @ ahead + _SIDEWALL_INSET_FT) * ahead + np.outer(lines, left)


def _lines(space: Space, request: PlacementRequest, room: str, axis: Floats, span_ft: float) -> Floats:
    """The positions worth trying along one axis: even stations, the limits of reach and clearance, and a grid."""
    span_ft *= space.rooms[room].plan_per_ceiling_ft
    ends = edges_of(space.floors[room]) @ axis
    low, high = ends.min(), ends.max()
    own = _wall_lines(space, [room], axis)
    beyond = _wall_lines(space, space.neighbors[room], axis)
    walls = np.unique(np.concatenate([own, beyond]))
    step_ft = max(_STEP_FT, (high - low) / _MOST_STEPS)
    steps = (high - low) / 2 // step_ft
    lines = [(low + high) / 2 + step_ft * np.arange(-steps, steps + 1)]
    # Rounded toward its wall, the first sprinkler still reaches that wall.
    reaches = (
        np.floor(span_ft * 6 + 1e-6) + np.floor(span_ft * 12 + 1e-6) * np.arange((high - low) // span_ft + 2)
    ) / 12
    lines += [wall + side * reaches for wall in walls for side in (1, -1)]
    lines += [own + side * 5 / 12 for side in (1, -1)]
    for keep in request.keep_aways:
        center = np.array([keep.fixture.x_ft, keep.fixture.y_ft])
        if space.floors[room].distance(shapely.Point(center)) < keep.distance_ft:
            lines.append(center @ axis + np.array([-1, 0, 1]) * (keep.distance_ft + 1 / 12))
    lines += [np.array([(it.x_ft, it.y_ft)]) @ axis for it in request.fixed if it.room == room]
    for first, last in _spans(space, room, axis):
        least = math.ceil((last - first) / span_ft - 1e-3)
        for count in (max(least, 1), least + 1):
            start_ft, pitch_ft = stations(last - first, count, request)
            lines.append(first + start_ft + pitch_ft * np.arange(count))
    found = np.unique(np.concatenate(lines).round(6))
    within: Floats = found[(found > low) & (found < high)]
    return within


def _wall_lines(space: Space, rooms: Sequence[str], axis: Floats) -> Floats:
    """Where along an axis these rooms end, and where their longest edges cross it squarely."""
    lines = []
    for room in rooms:
        edges = edges_of(space.floors[room])
        lengths, ends = length_of(edges[:, 1] - edges[:, 0]), edges @ axis
        square = np.flatnonzero(np.abs(ends[:, 1] - ends[:, 0]) < 0.02 * lengths)
        longest = square[np.argsort(-lengths[square].round(3), kind="stable")][:_MOST_WALL_LINES]
        lines += [ends.min(), ends.max(), *ends[longest].mean(axis=1)]
    found = np.sort(lines)
    return found[np.diff(found, prepend=-np.inf) > 0.02]


def _spans(space: Space, room: str, axis: Floats) -> Iterator[tuple[float, float]]:
    """The stretches along an axis from a square edge of the room to the opposite one, and on through any opening."""
    edges = edges_of(space.floors[room])
    runs = edges[:, 1] - edges[:, 0]
    inward = runs[:, ::-1] * (-1, 1) / length_of(runs)[:, None]
    samples = np.concatenate([edges[:, 0] + share * runs + 0.1 * inward for share in (0.1, 0.5, 0.9)])
    for walls in (edges, space.walls) if space.neighbors[room] else (edges,):
        back_ft, back_square = first_wall(walls, samples, -axis)
        front_ft, front_square = first_wall(walls, samples, axis)
        spans = np.stack([samples @ axis - back_ft, samples @ axis + front_ft], axis=1)[back_square & front_square]
        yield from spans[np.unique(spans.round(1), axis=0, return_index=True)[1]].tolist()


def _costs(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption, points: Floats, facing_deg: float
) -> Floats:
    ahead, left = axes_of(facing_deg)
    edges, share = edges_of(space.floors[room]), space.rooms[room].plan_per_ceiling_ft
    costs: Floats = _NEAR_HEAT * within_keep_away(request, points, hard=False).astype(float)
    axes = [(left, option.width_ft)] if request.sidewall else [(left, option.width_ft), (ahead, option.length_ft)]
    for axis, span_ft in axes:
        cost = _off_center(request, edges, points, axis, span_ft * share)
        if space.neighbors[room]:
            through = _off_center(request, space.walls, points, axis, span_ft * share)
            cost = np.minimum(cost, through + _ACROSS_AN_OPENING)
        costs += cost
    if request.sidewall:
        # Sidewalls throw across a room rather than along it.
        costs += _PER_FOOT_OF_THROW * np.minimum(first_wall(edges, points, ahead)[0], 2 * option.length_ft)
    else:
        costs += _BESIDE_A_WALL * (1 - wall_distances_ft(space.walls, points, _BESIDE_FT) / _BESIDE_FT)
        costs += _ASKEW * ~square_to_nearest_edge(space.floors[room], points, facing_deg)
    return costs.round(3)


def _off_center(request: PlacementRequest, walls: Floats, points: Floats, axis: Floats, span_ft: float) -> Floats:
    """The cost of being off an even station between the walls on either side."""
    back_ft, back_square = first_wall(walls, points, -axis)
    front_ft, front_square = first_wall(walls, points, axis)
    back_ft, front_ft = np.minimum(back_ft, 1e4), np.minimum(front_ft, 1e4)
    length_ft = back_ft + front_ft
    least = np.maximum(np.ceil(length_ft / span_ft - 1e-3), 1)
    costs = []
    for extra in (0, 1):
        count = least + extra
        start_ft, pitch_ft = stations(length_ft, count, request)
        nearest = np.clip(np.round((back_ft - start_ft) / pitch_ft), 0, count - 1)
        off_ft = np.abs(back_ft - start_ft - nearest * pitch_ft)
        off = off_ft / (length_ft / count)
        # Spread to the least spacing, an extra row in a narrow room would hug the walls.
        extra_cost = _EXTRA_ROW + 6 * (1 - 2 * start_ft / pitch_ft)
        costs.append(_OFF_STATION * (off_ft > _HALF_INCH_FT) + 10 * off + 24 * off**2 + extra * extra_cost)
    cost: Floats = np.minimum(*costs) + _NO_SQUARE_WALL * ~(back_square | front_square)
    return cost
