"""Check that rooms whose flows are counted apart have a lintel between them (P2904.4.2)."""

from resisize.core.checks import Tally
from resisize.dwelling.document.edition import CodeLimits
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.openings import has_shallow_lintel
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.rules.rule import HomeRule


def _lintels(house: Interior, tally: Tally) -> None:
    if len(house.rooms) == 1:
        tally.does_not_apply()
        return
    for room in house.rooms:
        pointer = f"{room.pointer}/open_to"
        if room.sprinklers and not room.openings_are_known:
            tally.needs("to know which rooms are open to each other", pointer, room.name)
        elif has_shallow_lintel(room, house.edition) and not room.open_rooms and _must_name_its_neighbor(room):
            tally.needs("the room beyond its shallow lintel", pointer, room.name)
    tally.met()


def _must_name_its_neighbor(room: Room) -> bool:
    """Return whether it matters which room lies beyond a shallow lintel."""
    # A plan must show the opening, for the spacing, fans and heat on its two sides.
    if room.is_drawn and room.is_living_space:
        return True
    sprinklered = [member for member in room.compartment if member.sprinklers]
    return sprinklered == [room]


def _lintels_title(limits: CodeLimits) -> str:
    return f"Rooms counted apart have {limits.lintel_in:g} in. lintels"


RULES = (HomeRule("lintels", "4.2", _lintels_title, _lintels),)
