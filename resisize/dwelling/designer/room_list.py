"""The options for the rooms that are given by their size, with no outline."""

from resisize.core.errors import Fault, InputError
from resisize.core.input import first_faults
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.layouts.options import Option, room_options
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.openings import compartments
from resisize.dwelling.house.sprinklers import Surroundings
from resisize.dwelling.rules.locations import need_of


def rooms_to_design(brief: DesignBrief, edition: Edition) -> set[int]:
    """The indexes of the undrawn rooms that need sprinklers and have none. An unsettled exception stays open."""
    return {
        index
        for index, room in enumerate(brief.rooms)
        if brief.leaves_open(room) and not room.outline_ft and need_of(room, edition).because
    }


def listed_room_options(brief: DesignBrief, edition: Edition) -> list[list[Option]]:
    """The options of each room to design. Raises InputError, naming every room that has none."""
    bare = rooms_to_design(brief, edition)
    found, faults = [], list[Fault]()
    for members in compartments(brief.rooms, edition):
        around = Surroundings.of(brief, members, edition)
        has_neighbors = sum(index in bare or bool(brief.rooms[index].sprinklers) for index in members) > 1
        for index in filter(bare.__contains__, members):
            listing = brief.chosen_listing()
            try:
                found.append(room_options(brief.rooms[index], index, listing, around, has_neighbors))
            except InputError as refused:
                faults += refused.errors
    if faults:
        raise first_faults(faults)
    return found
