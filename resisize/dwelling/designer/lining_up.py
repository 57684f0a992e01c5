"""Moves a sprinkler that all but lines up with one in another room the last few inches, so that one pipe serves both.

Each space is laid out alone, so only here can that be seen. A move is made only where it gives nothing up.
"""

from collections.abc import Iterator
from dataclasses import replace
from math import dist

import numpy as np

from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.listing import LEAST_SPACING_FT
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, dry_floors, is_in_its_room
from resisize.dwelling.house.geometry.distances import (
    dimensions_of,
    fixture_distance_ft,
    is_whole_inches,
    nearest_wall,
    pairs_in_sight,
)
from resisize.dwelling.house.fixtures import largest_footprint_of
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.spaces import axes_of
from resisize.dwelling.house.plan import Drawing, Placed

# All are ours.
_IN_LINE_FT, _MOST_MOVE_FT, _NEIGHBOR_FT, _CLEAR_OF_WALLS_FT = 0.01, 0.51, 20.0, 1.0
# Past the reach of every rule on fans, heat and skylights, so that no rating can change.
_CLEAR_OF_FIXTURES_FT = 5.1


def lined_up(home: Dwelling, brief: Dwelling) -> Dwelling:
    """The home with the pendents that were added to the brief in line, where they nearly were."""
    drawing = Drawing(home)
    spots = {pointer: placed.spot for pointer, placed in drawing.sprinklers.items()}
    rooms = list(home.rooms)
    for pointer, placed in drawing.sprinklers.items():
        room, index = rooms[placed.room_index], int(pointer.rpartition("/")[2])
        if index < len(brief.rooms[placed.room_index].sprinklers) or placed.spot.sidewall:
            continue
        others = [
            it for it in drawing.sprinklers.values() if it is not placed and it.elevation_ft == placed.elevation_ft
        ]
        for axis in axes_of(placed.spot.facing_deg):
            moves = _moves(spots[pointer], axis, [spots[it.pointer] for it in others])
            spots[pointer] = next((it for it in moves if _is_as_good(it, placed, spots, drawing)), spots[pointer])
        if spots[pointer] != placed.spot:
            sprinklers = list(room.sprinklers)
            sprinklers[index] = placed.entered.model_copy(
                update={"x_ft": spots[pointer].x_ft, "y_ft": spots[pointer].y_ft}
            )
            rooms[placed.room_index] = room.model_copy(update={"sprinklers": sprinklers})
    return home.model_copy(update={"rooms": rooms})


def _moves(spot: PlanSprinkler, axis: Floats, others: list[PlanSprinkler]) -> Iterator[PlanSprinkler]:
    """Onto each neighbor's line that is near, the nearest first. One that is in line already stays so."""
    offsets = np.array([(it.x_ft - spot.x_ft, it.y_ft - spot.y_ft) for it in others]).reshape(-1, 2)
    steps_ft = offsets[np.hypot(*offsets.T) <= _NEIGHBOR_FT] @ axis
    if (np.abs(steps_ft) > _IN_LINE_FT).all():
        for step_ft in sorted(steps_ft[np.abs(steps_ft) <= _MOST_MOVE_FT], key=abs):
            x_ft, y_ft = (np.array([spot.x_ft, spot.y_ft]) + step_ft * axis).round(6).tolist()
            yield replace(spot, x_ft=x_ft, y_ft=y_ft)


def _is_as_good(moved: PlanSprinkler, placed: Placed, spots: dict[str, PlanSprinkler], drawing: Drawing) -> bool:
    space, spot = drawing.space_of[placed.room_index], spots[placed.pointer]
    others = [spots[it.pointer] for it in drawing.sprinklers_in(space) if it is not placed]
    fixtures = [largest_footprint_of(drawn.fixture) for drawn in drawing.fixtures_near(placed.room_index)]
    if any(fixture_distance_ft(it, at) <= _CLEAR_OF_FIXTURES_FT for it in fixtures for at in (spot, moved)):
        return False
    if drawing.open_beyond[placed.room_index]:
        return False
    wall = nearest_wall(space, moved)
    if not is_in_its_room(space, moved) or (wall and wall.distance_ft < _CLEAR_OF_WALLS_FT):
        return False
    if not is_whole_inches(np.array([it.distance_ft for it in dimensions_of(space, moved)])).all():
        return False
    least_ft = max([LEAST_SPACING_FT, *(it.min_spacing_ft or 0 for it in drawing.home.listings)])
    if any(pair.first == 0 for pair in pairs_in_sight(space, [moved, *others], least_ft + 0.01)):
        return False
    before, after = (dry_floors(space, [it, *others]) for it in (spot, moved))
    if any(after[room].area_sqft > before[room].area_sqft + 1e-6 for room in before):
        return False
    # Nor may it leave a neighbor with nothing to do.
    near = (it for it in others if dist((it.x_ft, it.y_ft), (moved.x_ft, moved.y_ft)) <= 1.5 * _NEIGHBOR_FT)
    without = (dry_floors(space, [moved, *(it for it in others if it is not gone)]) for gone in near)
    return not any(all(left[room].covered or not after[room].covered for room in after) for left in without)
