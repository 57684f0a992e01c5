"""Check that rooms whose flows are counted apart have a lintel between them (P2904.4.2)."""

from typing import TYPE_CHECKING

from resisize.core.checks import Tally
from resisize.core.figures import position
from resisize.core.sentences import say
from resisize.dwelling.document.edition import CodeLimits
from resisize.dwelling.document.plan import OPENING_TYPES
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.openings import has_shallow_lintel
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.rules.rule import HomeRule

if TYPE_CHECKING:
    from resisize.dwelling.house.drawn_openings import DrawnOpening


def _lintels(house: Interior, tally: Tally) -> None:
    for opening in house.plan.openings if house.plan else ():
        _drawn_opening(opening, house.edition.limits.lintel_in, tally)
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


def _drawn_opening(opening: "DrawnOpening", deep_lintel_in: float, tally: Tally) -> None:
    """Ask about a door, opening or window that is on no wall, and an opening whose lintel or far side is unknown."""
    noun = OPENING_TYPES.labels[opening.type].lower()
    place = position(*opening.middle_ft)
    if not opening.stretches:
        level = opening.level.name if opening.level else ""
        what = say("a wall for the {noun} at {place}: move it onto one, or take it out", noun=noun, place=place)
        tally.needs(what, f"{opening.pointer}/from_ft", level)
        message = "The {noun} at {place} lies along no wall of its level, so it was left out."
        tally.warn(f"{opening.pointer}/from_ft", say(message, noun=noun, place=place))
        return
    if opening.type != "opening":
        return
    for stretch in opening.stretches:
        if opening.lintel_depth_in is None:
            between = " to ".join(room.name for room in stretch.rooms)
            tally.needs("the depth of the lintel over each opening", f"{opening.pointer}/lintel_depth_in", between)
        elif opening.lintel_depth_in < deep_lintel_in and len(stretch.rooms) == 1:
            statement = "The opening of {room} at {place} leads outdoors, and to no other room."
            tally.needs_declaration(say(statement, room=stretch.rooms[0].name, place=place))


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
