"""Find the move that stands one floor's walls over another's."""

from collections import Counter
from collections.abc import Sequence
from itertools import pairwise, product

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.redrawing.floors import Corners
from resisize.dwelling.house.geometry.areas import merged
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, XY, Floats

# All are ours. They only choose a proposal, which the user sees and can correct.
_IN_LINE_FT = 0.1
_MOVES_TRIED = 12
_MOST_WALLS = 400
_COST_OF_OVERHANG_FT_PER_SQFT = 0.25
_WORTH_OF_A_STAIR_FT = 40.0


def move_onto(
    rooms: Sequence[Corners], below: Sequence[Corners], stairs: Sequence[Corners], stairs_below: Sequence[Corners]
) -> XY:
    """Return the move that puts the most wall over wall and stair over stair, with the least floor overhanging."""
    if not (rooms and below):
        return 0.0, 0.0
    faces = [(_faces(rooms, axis), _faces(below, axis)) for axis in (0, 1)]
    floor, floor_below = _footprint(rooms), _footprint(below)
    steps, steps_below = _footprint(stairs), _footprint(stairs_below)

    def worth_ft(move: XY) -> float:
        matched_ft = sum(_matched_ft(*faces[axis], move[axis], move[1 - axis]) for axis in (0, 1))
        moved = shapely.transform(floor, lambda points: points + move)
        overhang_sqft = min(floor.area, floor_below.area) - moved.intersection(floor_below).area
        worth = matched_ft - _COST_OF_OVERHANG_FT_PER_SQFT * overhang_sqft
        if steps.area and steps_below.area:
            shared_sqft = shapely.transform(steps, lambda points: points + move).intersection(steps_below).area
            worth += _WORTH_OF_A_STAIR_FT * shared_sqft / min(steps.area, steps_below.area)
        return float(worth)

    return max(product(_likely_moves(*faces[0]), _likely_moves(*faces[1])), key=worth_ft)


def _footprint(outlines: Sequence[Corners]) -> BaseGeometry:
    floors = [shapely.make_valid(shapely.Polygon(outline)) for outline in outlines]
    return merged(floors, THICKEST_WALL_FT)


def _faces(outlines: Sequence[Corners], axis: int) -> Floats:
    """Return the longest walls that stand across an axis. A row has the place, the side faced, and the two ends."""
    faces = []
    for outline in outlines:
        corners = shapely.get_coordinates(shapely.orient_polygons(shapely.Polygon(outline)))
        for start, end in pairwise(corners):
            if abs(start[axis] - end[axis]) < _IN_LINE_FT:
                ends = start[1 - axis], end[1 - axis]
                faces.append((start[axis], np.sign(ends[1] - ends[0]), min(ends), max(ends)))
    faces.sort(key=lambda face: face[2] - face[3])
    return np.array(faces[:_MOST_WALLS], dtype=float).reshape(-1, 4)


def _likely_moves(faces: Floats, faces_below: Floats) -> list[float]:
    """Return the moves along one axis that bring the most wall into line."""
    votes: Counter[int] = Counter()
    exact: dict[int, float] = {}
    for place, side, low, high in faces.tolist():
        for place_below, side_below, low_below, high_below in faces_below.tolist():
            if side == side_below:
                step = round((place_below - place) / _IN_LINE_FT)
                votes[step] += min(high - low, high_below - low_below)
                exact.setdefault(step, round(place_below - place, 6))
    return [exact[step] for step, _ in votes.most_common(_MOVES_TRIED)] or [0.0]


def _matched_ft(faces: Floats, faces_below: Floats, across_ft: float, along_ft: float) -> float:
    """Return the length of the walls that stand over walls after a move."""
    place, side, low, high = faces.T[:, :, None]
    place_below, side_below, low_below, high_below = faces_below.T[:, None, :]
    in_line = (side == side_below) & (np.abs(place + across_ft - place_below) < _IN_LINE_FT)
    shared_ft = np.minimum(high + along_ft, high_below) - np.maximum(low + along_ft, low_below)
    return float(shared_ft.clip(min=0)[in_line].sum())
