"""Find the stretches of wall that sidewalls may hang on, and which of them are warm."""

import math
from collections.abc import Iterator, Sequence
from itertools import groupby

import numpy as np
import shapely

from resisize.dwelling.designer.placement.request import Mount
from resisize.dwelling.house.cavities import CODE, NO_ROOM
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats
from resisize.dwelling.house.locations import COLD, Location
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room

_SAMPLE_STEP_FT = 0.125
# A wall of no thickness reaches TOUCH_FT to each side, so this is inside every wall.
_BEHIND_THE_FACE_FT = TOUCH_FT / 2
_BELOW_THE_CEILING_FT = 0.5
_BELOW_THE_FLOOR_FT = 0.25
_COLD_CODES = [CODE[location] for location in (*COLD, Location.ATTIC)]


def mounts_of(plan: Plan, room: Room, with_sidewalls: Sequence[Room] = ()) -> tuple[Mount, ...]:
    """Return a room's walls, without their doors, windows and openings, cut wherever what is behind them changes.

    `with_sidewalls` has the rooms that may get sidewalls too.
    """
    walls = plan.space_of[room].solid_room_walls[plan.key_of[room]]
    if not len(walls):
        return ()
    cuts_by_wall = [_cuts_along(start, end) for start, end in walls]
    # Each piece between two cuts is judged at its middle.
    middles = np.concatenate([(cuts[:-1] + cuts[1:]) / 2 for cuts in cuts_by_wall])
    runs = np.concatenate([np.diff(cuts, axis=0) for cuts in cuts_by_wall])
    outward = runs[:, ::-1] * (1, -1) / np.hypot(*runs.T)[:, None]
    behind = middles + outward * _BEHIND_THE_FACE_FT

    x_ft, y_ft = behind.T
    at_the_sidewall = np.column_stack([behind, room.ceiling_at(x_ft, y_ft) - _BELOW_THE_CEILING_FT])
    under_the_floor = np.column_stack([behind, np.full(len(behind), room.floor_ft - _BELOW_THE_FLOOR_FT)])
    located = plan.cavities.locate(np.concatenate([at_the_sidewall, under_the_floor]))
    wall_codes, floor_codes = np.split(located.codes, 2)
    is_exterior = wall_codes != CODE[Location.INTERIOR_WALL]
    has_warm_floor = ~np.isin(floor_codes, _COLD_CODES)

    # A riser comes up from the floor, so the wall over a door will not do either.
    is_hole = plan.cavities.barred(at_the_sidewall) != NO_ROOM
    for passage in plan.passages:
        if room in passage.rooms:
            is_hole |= shapely.contains_xy(passage.area, behind)
    backs_onto_sidewalls = np.zeros(len(behind), dtype=bool)
    beyond = middles + outward * (THICKEST_WALL_FT + TOUCH_FT)
    for other in with_sidewalls:
        if other is not room and other.level is room.level:
            backs_onto_sidewalls |= shapely.contains_xy(plan.floor_of(other), beyond)

    facts = np.column_stack([is_hole, is_exterior, has_warm_floor, backs_onto_sidewalls]).tolist()
    mounts: list[Mount] = []
    first = 0
    for cuts in cuts_by_wall:
        last = first + len(cuts) - 1
        mounts += _mounts_along(cuts, facts[first:last])
        first = last
    return tuple(mounts)


def _cuts_along(start: Floats, end: Floats) -> Floats:
    """Return the points that cut a wall into short, equal pieces, with its two ends."""
    pieces = math.ceil(math.dist(start, end) / _SAMPLE_STEP_FT)
    return np.linspace(start, end, pieces + 1)


def _mounts_along(cuts: Floats, facts_by_piece: list[list[bool]]) -> Iterator[Mount]:
    """Yield each run of like pieces of one wall, unless it is a hole."""
    first = 0
    for (is_hole, is_exterior, has_warm_floor, backs_onto_sidewalls), pieces in groupby(facts_by_piece):
        last = first + len(list(pieces))
        if not is_hole:
            (start_x, start_y), (end_x, end_y) = cuts[[first, last]].tolist()
            yield Mount((start_x, start_y), (end_x, end_y), is_exterior, has_warm_floor, backs_onto_sidewalls)
        first = last
