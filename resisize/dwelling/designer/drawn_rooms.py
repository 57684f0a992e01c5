"""Find the options for the rooms of a plan, one space at a time."""

from collections.abc import Sequence

from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.options import Option
from resisize.dwelling.designer.ridges import lacks_one_near_its_ridge
from resisize.dwelling.designer.space_designer import SpaceDesigner, SpaceOptions
from resisize.dwelling.designer.wishes import OtherRooms
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room, Sprinkler


def drawn_room_options(rooms: RoomsToDesign, plan: Plan) -> list[list[Option]]:
    """Return the options of each space with floor to cover. Raises InputError where a room cannot be designed."""
    designers = []
    for space in plan.spaces:
        to_cover = [room for room in plan.rooms_in(space) if rooms.may_add_to(room)]
        has_sprinklers = any(sprinkler.coverage_ft for sprinkler in plan.sprinklers_in(space))
        if not to_cover or (has_sprinklers and all(_is_finished(room, plan) for room in to_cover)):
            continue
        designers.append(SpaceDesigner(rooms, plan, space, to_cover))
    with_sidewalls = [room for designer in designers for room in designer.with_sidewalls]

    by_space = []
    for group in _open_to_one_another(designers, plan):
        found = _in_turn(group, with_sidewalls)
        if len(group) > 1 and _failing_rooms(found):
            # The first spaces may have left no place for a later one's sprinklers.
            found = min(found, _in_turn(group[::-1], with_sidewalls), key=_failing_rooms)
        by_space += [of_a_space.options for of_a_space in found if of_a_space.options]
    return by_space


def _is_finished(room: Room, plan: Plan) -> bool:
    return plan.uncovered[room].covered and not lacks_one_near_its_ridge(room)


def _open_to_one_another(designers: list[SpaceDesigner], plan: Plan) -> list[list[SpaceDesigner]]:
    """Group the spaces that keep their spacing from each other, as across a stair. The smallest come first."""
    groups: list[list[SpaceDesigner]] = []
    for designer in designers:
        beyond = {plan.space_of[other] for room in designer.to_cover for other in plan.open_beyond(room)}
        joined = [designer]
        for group in list(groups):
            if any(member.space in beyond for member in group):
                groups.remove(group)
                joined += group
        groups.append(sorted(joined, key=lambda member: round(member.area_sqft, 2)))
    return groups


def _in_turn(designers: list[SpaceDesigner], with_sidewalls: Sequence[Room]) -> list[SpaceOptions]:
    """Lay out each space clear of every option of those before it."""
    found = []
    placed: list[Sprinkler] = []
    for number, designer in enumerate(designers):
        waiting = {room for later in designers[number + 1 :] for room in later.to_cover}
        found.append(designer.options(OtherRooms(with_sidewalls, placed, waiting)))
        placed = placed + found[-1].sprinklers
    return found


def _failing_rooms(found: list[SpaceOptions]) -> int:
    return sum(of_a_space.failing_rooms for of_a_space in found)
