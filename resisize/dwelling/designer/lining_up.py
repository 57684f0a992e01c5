"""Move a sprinkler that all but lines up with one in another room the last few inches, so that one pipe serves both.

Each space is laid out alone, so only here can that be seen. A move is made only where it gives nothing up.
"""

from collections.abc import Mapping
from dataclasses import replace
from math import dist

import numpy as np

from resisize.core.pointers import with_changes
from resisize.dwelling.document.listing import LEAST_SPACING_FT
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.fixtures import largest_footprint_of
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, is_in_its_room, uncovered_floors
from resisize.dwelling.house.geometry.distances import (
    dimensions_of,
    fixture_distance_ft,
    is_whole_inches,
    nearest_wall,
    pairs_in_sight,
)
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Sprinkler

# All are ours.
_IN_LINE_FT = 0.01
_MOST_MOVE_FT = 0.51
_NEIGHBOR_FT = 20.0
_CLEAR_OF_WALLS_FT = 1.0
# Past the reach of every rule on fans, heat and skylights, so that no rating can change.
_CLEAR_OF_FIXTURES_FT = 5.1


def lined_up(interior: Interior, entries: Mapping[int, RoomEntry], brief: Interior) -> dict[int, RoomEntry]:
    """Return the interior's entries, with the pendents that were added to the brief in line where they nearly were."""
    plan = interior.plan
    assert plan, "only a plan is lined up"
    given_counts = {room.index: len(room.sprinklers) for room in brief.rooms}
    least_spacing_ft = max([LEAST_SPACING_FT, *(listing.least_spacing_ft for listing in interior.listings.values())])
    spots = {sprinkler: sprinkler.spot for sprinkler in plan.sprinklers}
    moved_entries = dict(entries)
    for sprinkler in plan.sprinklers:
        room = sprinkler.room
        if sprinkler.index < given_counts[room.index] or sprinkler.spot.sidewall or plan.open_beyond(room):
            continue
        at_its_height = [other for other in spots if other.elevation_ft == sprinkler.elevation_ft]
        neighbors = [spots[other] for other in at_its_height if other is not sprinkler]
        for axis in axes_of(sprinkler.spot.facing_deg):
            for moved in _moves(spots[sprinkler], axis, neighbors):
                if _is_as_good(moved, sprinkler, spots, plan, least_spacing_ft):
                    spots[sprinkler] = moved
                    break
        spot = spots[sprinkler]
        if spot != sprinkler.spot:
            pointer = f"/sprinklers/{sprinkler.index}"
            edits = {f"{pointer}/x_ft": spot.x_ft, f"{pointer}/y_ft": spot.y_ft}
            moved_entries[room.index] = with_changes(moved_entries[room.index], edits)
    return moved_entries


def _moves(spot: PlanSprinkler, axis: Floats, others: list[PlanSprinkler]) -> list[PlanSprinkler]:
    """Return the spot moved onto each neighbor's line that is near, the nearest first. One in line already stays so."""
    offsets = np.array([(other.x_ft - spot.x_ft, other.y_ft - spot.y_ft) for other in others]).reshape(-1, 2)
    steps_ft = offsets[np.hypot(*offsets.T) <= _NEIGHBOR_FT] @ axis
    if (np.abs(steps_ft) <= _IN_LINE_FT).any():
        return []
    moves = []
    for step_ft in sorted(steps_ft[np.abs(steps_ft) <= _MOST_MOVE_FT], key=abs):
        x_ft, y_ft = (np.array([spot.x_ft, spot.y_ft]) + step_ft * axis).round(6).tolist()
        moves.append(replace(spot, x_ft=x_ft, y_ft=y_ft))
    return moves


def _is_as_good(
    moved: PlanSprinkler, sprinkler: Sprinkler, spots: dict[Sprinkler, PlanSprinkler], plan: Plan, spacing_ft: float
) -> bool:
    """Return whether a sprinkler keeps every distance after this move, is as easy to measure, and covers as much."""
    space = plan.space_of[sprinkler.room]
    spot = spots[sprinkler]
    for drawn in plan.fixtures_near(sprinkler.room):
        footprint = largest_footprint_of(drawn.fixture)
        if min(fixture_distance_ft(footprint, spot), fixture_distance_ft(footprint, moved)) <= _CLEAR_OF_FIXTURES_FT:
            return False
    wall = nearest_wall(space, moved)
    if not is_in_its_room(space, moved) or (wall and wall.distance_ft < _CLEAR_OF_WALLS_FT):
        return False
    if not is_whole_inches(np.array([dimension.distance_ft for dimension in dimensions_of(space, moved)])).all():
        return False
    others = [spots[other] for other in plan.sprinklers_in(space) if other is not sprinkler]
    if any(pair.first == 0 for pair in pairs_in_sight(space, [moved, *others], spacing_ft + 0.01)):
        return False
    return _covers_as_well(space, spot, moved, others)


def _covers_as_well(space: Space, spot: PlanSprinkler, moved: PlanSprinkler, others: list[PlanSprinkler]) -> bool:
    """Return whether a move uncovers no floor, and leaves no neighbor with nothing to do."""
    before = uncovered_floors(space, [spot, *others])
    after = uncovered_floors(space, [moved, *others])
    if any(after[key].area_sqft > before[key].area_sqft + 1e-6 for key in before):
        return False
    covered_keys = [key for key, floor in after.items() if floor.covered]
    for neighbor in others:
        if dist((neighbor.x_ft, neighbor.y_ft), (moved.x_ft, moved.y_ft)) > 1.5 * _NEIGHBOR_FT:
            continue
        without_it = uncovered_floors(space, [moved, *(other for other in others if other is not neighbor)])
        if all(without_it[key].covered for key in covered_keys):
            return False
    return True
