"""Find the options for the rooms of a plan, one space at a time. Those that a stair joins are taken together."""

from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.options import Option
from resisize.dwelling.designer.ridges import lacks_one_near_its_ridge
from resisize.dwelling.designer.space_designer import SpaceDesigner
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.plan import Plan


def drawn_room_options(rooms: RoomsToDesign, plan: Plan) -> list[list[Option]]:
    """Return the options of each space with floor to cover. Raises InputError where a room cannot be designed."""
    unfinished = [space for space in plan.spaces if _is_unfinished(space, rooms, plan)]
    designers = [SpaceDesigner(rooms, plan, spaces) for spaces in _open_to_one_another(unfinished, plan)]
    with_sidewalls = [room for designer in designers for room in designer.with_sidewalls]
    by_space = [designer.options(with_sidewalls) for designer in designers]
    return [options for options in by_space if options]


def _is_unfinished(space: Space, rooms: RoomsToDesign, plan: Plan) -> bool:
    """Return whether a space has a room that may get sprinklers, and needs more than it has."""
    to_cover = [room for room in plan.rooms_in(space) if rooms.may_add_to(room)]
    if not any(sprinkler.coverage_ft for sprinkler in plan.sprinklers_in(space)):
        return bool(to_cover)
    return any(lacks_one_near_its_ridge(room) or not plan.uncovered[room].covered for room in to_cover)


def _open_to_one_another(spaces: list[Space], plan: Plan) -> list[list[Space]]:
    """Group the spaces whose sprinklers keep their spacing from each other's, as those of a stair and a loft do."""
    groups: list[list[Space]] = []
    for space in spaces:
        beyond = {plan.space_of[other] for room in plan.rooms_in(space) for other in plan.open_beyond(room)}
        joined = []
        for group in list(groups):
            if not beyond.isdisjoint(group):
                groups.remove(group)
                joined += group
        groups.append([*joined, space])
    return groups
