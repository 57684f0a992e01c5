"""Find the lines along which a room's sprinklers are worth trying, and move points to whole inches from the walls.

Work is done along two axes: `ahead`, the way that the sprinkler's length lies, and `left`. A point's position along an
axis is `point @ axis`. A line is one such position, and a pendent's spots are where the lines of the two axes cross.
"""

import math
from collections.abc import Iterator, Sequence

import numpy as np
import shapely

from resisize.dwelling.designer.placement.limits import MARGIN_FT
from resisize.dwelling.designer.placement.request import PlacementRequest
from resisize.dwelling.house.geometry.blocks import blocks_below
from resisize.dwelling.house.geometry.distances import (
    is_whole_inches,
)
from resisize.dwelling.house.geometry.outlines import Floats, all_edges_of, edges_of
from resisize.dwelling.house.geometry.sight import first_wall
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of, length_of

PLACES = 4
HALF_INCH_FT = 0.51 / 12
STEP_FT = 1.0
_MOST_STEPS = 40
_MOST_WALL_LINES = 10
_MOST_BOX_LINES = 20
_BESIDE_A_BOX_FT = 7 / 12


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
    return points.round(PLACES) + 0.0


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


def lines_along(space: Space, request: PlacementRequest, room: str, axis: Floats, span_ft: float) -> Floats:
    """Return the positions worth trying along one axis of a room, for a sprinkler that covers this span along it."""
    floor = space.floors[room]
    corners_ft = edges_of(floor) @ axis
    low_ft = corners_ft.min()
    high_ft = corners_ft.max()
    extent_ft = high_ft - low_ft

    # A plain grid, outward from the middle.
    step_ft = max(STEP_FT, extent_ft / _MOST_STEPS)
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
    for keep_away in request.rooms[room].keep_aways:
        center = np.array([keep_away.fixture.x_ft, keep_away.fixture.y_ft])
        if floor.distance(shapely.Point(center)) <= keep_away.distance_ft:
            clear_ft = keep_away.distance_ft + 1 / 12
            lines.append(center @ axis + np.array([-clear_ft, 0, clear_ft]))

    # Under a ridge that crosses the axis, and as far to each side of it as will do.
    ridge = request.rooms[room].ridge
    if ridge:
        aside_ft = ridge.within_ft - 1 / 12
        lines.append(shapely.get_coordinates(ridge.line).mean(axis=0) @ axis + np.array([-aside_ft, 0, aside_ft]))

    # In line with each sprinkler that is drawn already.
    for sprinkler in request.fixed:
        if sprinkler.room == room or sprinkler.room in space.neighbors[room]:
            lines.append(np.array([(sprinkler.x_ft, sprinkler.y_ft)]) @ axis)

    # Just clear of each box, and at full reach from its far side.
    sides = sides_of_boxes(space, request, room)
    for side_ft in np.unique((sides @ axis).round(3))[:_MOST_BOX_LINES]:
        lines.append(side_ft + np.array([-reaches_ft[0], -_BESIDE_A_BOX_FT, _BESIDE_A_BOX_FT, reaches_ft[0]]))

    # Even stations between opposite walls, for the fewest rows that reach both and for one row more.
    for first_ft, last_ft in _stretches(space, room, sides, axis):
        length_ft = last_ft - first_ft
        fewest = math.ceil(length_ft / span_ft - 1e-3)
        for count in (max(fewest, 1), fewest + 1):
            start_ft, pitch_ft = stations(length_ft, count, request)
            lines.append(first_ft + start_ft + pitch_ft * np.arange(count))

    positions = np.unique(np.concatenate(lines).round(6))
    in_the_room: Floats = positions[(positions > low_ft) & (positions < high_ft)]
    return in_the_room


def sides_of_boxes(space: Space, request: PlacementRequest, room: str) -> Floats:
    """Return the sides of a room's boxes that stop its spray. Like a wall, each has open floor on its left."""
    in_the_way = blocks_below(space, room, request.rooms[room].drop_in)
    sides = [all_edges_of(block.footprint)[:, ::-1] for block in space.rooms[room].blocks if block in in_the_way]
    return np.concatenate([np.empty((0, 2, 2)), *sides])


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


def _stretches(space: Space, room: str, sides: Floats, axis: Floats) -> Iterator[tuple[float, float]]:
    """Yield the stretches along an axis between opposite edges of the room or its boxes, or through an opening."""
    # Look both ways along the axis from three points just inside each edge.
    edges = np.concatenate([edges_of(space.floors[room]), sides])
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
