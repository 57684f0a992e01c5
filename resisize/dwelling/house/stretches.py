"""Cut drawn pipe into stretches, each of which lies in one kind of place."""

from dataclasses import dataclass
from itertools import pairwise

import numpy as np
from scipy.spatial import KDTree

from resisize.dwelling.house.cavities import CODE, LOCATIONS, NO_ROOM, Cavities, Ints, Located
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats
from resisize.dwelling.house.geometry.pipework import Pipework
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.rooms import Room

NEAR_THE_VALVE_FT = 3.0
"""Ours: on the plan, and in the valve's own room."""
# Ours: pipe this near a sprinkler on the plan, and no farther above it than this, is its drop.
_BESIDE_A_SPRINKLER_FT = 0.5
LONGEST_DROP_FT = 1.5
# Pipe is looked at every half inch. Only miles of it are looked at less closely.
_STEP_FT = 1 / 24
_MOST_STEPS = 300_000


@dataclass(frozen=True)
class Stretch:
    """Describe a part of one drawn pipe."""

    pipe: int
    location: Location
    start_ft: tuple[float, float, float]
    end_ft: tuple[float, float, float]
    length_ft: float
    """With its share of the pipe's extra length."""
    rooms: tuple[Room, ...]
    """The rooms that the pipe is in or over, or the rooms on the two sides of its wall."""
    barred_in: Room | None
    """The room in which it passes through a place that pipe must avoid."""


def stretches_of(pipework: Pipework, cavities: Cavities) -> list[Stretch]:
    """Return the stretches of each pipe in turn, from its start to its end."""
    if not pipework.pipes:
        return []
    ends = pipework.ends_ft
    points, pipes, counts = points_along(ends, _STEP_FT)
    codes, rooms = locate_pipe(points, pipework, cavities)
    barred = cavities.barred(points)
    # Exposed pipe is told apart room by room. Other pipe passes over walls from one room to the next.
    exposed_in = np.where(codes == CODE[Location.EXPOSED], rooms, NO_ROOM)
    changes = np.diff(np.stack([pipes, codes, barred, exposed_in])).any(axis=0)
    breaks = [0, *(np.flatnonzero(changes) + 1).tolist(), len(points)]
    firsts = np.cumsum(counts) - counts

    stretches = []
    for low, high in pairwise(breaks):
        pipe = int(pipes[low])
        shares = (np.array([low, high]) - firsts[pipe]) / counts[pipe]
        start, end = (ends[pipe, 0] + np.outer(shares, ends[pipe, 1] - ends[pipe, 0])).round(6).tolist()
        location = LOCATIONS[codes[low]]
        its_rooms = [index for index in dict.fromkeys(rooms[low:high].tolist()) if index != NO_ROOM]
        if location in (Location.INTERIOR_WALL, Location.EXTERIOR_WALL) or not its_rooms:
            its_rooms = sorted(cavities.rooms_at(points[(low + high) // 2], THICKEST_WALL_FT)[:2])
        stretch = Stretch(
            pipe=pipe,
            location=location,
            start_ft=tuple(start),
            end_ft=tuple(end),
            length_ft=float(shares[1] - shares[0]) * pipework.lengths_ft[pipe],
            rooms=tuple(cavities.rooms[index] for index in its_rooms),
            barred_in=None if barred[low] == NO_ROOM else cavities.rooms[barred[low]],
        )
        stretches.append(stretch)
    return stretches


def points_along(ends: Floats, step_ft: float) -> tuple[Floats, Ints, Ints]:
    """Cut each line into equal steps. Return the middle of every step, its line's index, and each line's count."""
    runs = ends[:, 1] - ends[:, 0]
    lengths_ft = np.linalg.norm(runs, axis=1)
    step_ft = max(step_ft, lengths_ft.sum() / _MOST_STEPS)
    counts = np.maximum(np.ceil(lengths_ft / step_ft - 1e-3), 1).astype(np.intp)
    lines = np.repeat(np.arange(len(ends)), counts)
    steps = np.arange(len(lines)) - (np.cumsum(counts) - counts)[lines]
    shares = (steps + 0.5) / counts[lines]
    return ends[lines, 0] + shares[:, None] * runs[lines], lines, counts


def locate_pipe(points: Floats, pipework: Pipework, cavities: Cavities) -> Located:
    """Return where pipe at each point would lie. It may show near the valve, and just above a sprinkler."""
    codes, rooms = cavities.locate(points)
    exposed = np.flatnonzero(codes == CODE[Location.EXPOSED])
    if pipework.sprinklers:
        # With heights scaled so, a drop is within one distance of its sprinkler along every axis.
        scale = np.array([1, 1, _BESIDE_A_SPRINKLER_FT / LONGEST_DROP_FT])
        sprinklers = KDTree(np.array([sprinkler.position for sprinkler in pipework.sprinklers]) * scale)
        to_sprinkler_ft, _ = sprinklers.query(points[exposed] * scale, p=np.inf)
        codes[exposed[to_sprinkler_ft <= _BESIDE_A_SPRINKLER_FT]] = CODE[Location.DROP]

    valve = np.array(pipework.valve.position)
    from_valve_ft = np.linalg.norm(points[exposed, :2] - valve[:2], axis=1)
    in_its_room = np.isin(rooms[exposed], cavities.rooms_at(valve, THICKEST_WALL_FT / 2))
    codes[exposed[(from_valve_ft <= NEAR_THE_VALVE_FT) & in_its_room]] = CODE[Location.AT_THE_VALVE]
    # A valve may stand right on the floor.
    is_at_its_foot = np.linalg.norm(points - valve, axis=1) <= 2 * TOUCH_FT
    codes[is_at_its_foot & (codes == CODE[Location.COLD_FLOOR])] = CODE[Location.AT_THE_VALVE]
    return Located(codes, rooms)
