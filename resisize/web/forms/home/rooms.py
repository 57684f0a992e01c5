"""What the code asks of a draft's rooms, as far as each can be read by itself."""

from contextlib import suppress
from typing import Any

from resisize.core.editions import CODE_EDITIONS
from resisize.core.errors import InputError
from resisize.dwelling.document.edition import Edition, edition_in_force
from resisize.dwelling.document.room import Room
from resisize.dwelling.house.needs import Need, must_be_covered, need_of
from resisize.dwelling.house.room_facts import resolve_room
from resisize.web.forms.draft import Draft, document_from
from resisize.web.settings import amendments

GUESSED = "_guessed"
"""Holds a kind that could spare the room its sprinklers, from a guess or a rename until the user confirms it."""
_DECIDE_THE_NEED = (
    *("type", "width_ft", "length_ft", "area_sqft", "outline_ft"),
    *("gypsum_surfaces", "fuel_fired_appliance", "habitable", "living_space_above"),
)


def fixed_edition() -> str | None:
    """Return the edition that the host's profile fixes, or None."""
    return amendments().code_edition


def edition_is_known(draft: Draft) -> bool:
    """Return whether the host or the user has said which code applies."""
    return bool(fixed_edition()) or draft.get("code_edition") in CODE_EDITIONS.labels


def edition_of(draft: Draft) -> Edition:
    """Return the edition that the draft would be sized under."""
    named = draft.get("code_edition")
    return edition_in_force(named if named in CODE_EDITIONS.labels else None, amendments())


def is_chosen(entry: dict[str, Any]) -> bool:
    """Return whether the page chooses this room's sprinklers. It designs around any that are kept on the plan."""
    entered = entry.get("sprinklers", [])
    if entry.get("outline_ft"):
        entered = [sprinkler for sprinkler in entered if not is_kept(sprinkler)]
    return entry.get("designed") == "true" and not entered


def is_kept(sprinkler: dict[str, Any]) -> bool:
    """Return whether a sprinkler stays where the user put it, while the rest of its room is designed."""
    return sprinkler.get("kept") == "true"


def basics_of(entry: Draft) -> Room | None:
    """Return the room with only what decides whether it needs sprinklers, or None if that cannot be read."""
    with suppress(InputError):
        return Room.parse(document_from(Room, {key: entry.get(key) for key in _DECIDE_THE_NEED} | {"name": "Room"}))
    return None


def need_in(room: Room, edition: Edition) -> Need:
    """Return whether a room that is read by itself needs sprinklers, and why."""
    return need_of(resolve_room(room), edition)


def needs_sprinklers(room: Room | None, edition: Edition) -> bool:
    """Return whether a room needs sprinklers. One that cannot be read is taken to."""
    return room is None or bool(need_in(room, edition).because)


def rests_on_a_guess(entry: Draft, edition: Edition) -> bool:
    """Return whether the room would lose sprinklers by a kind that nobody has confirmed."""
    if not entry.get(GUESSED) or entry[GUESSED] != entry.get("type"):
        return False
    room = basics_of(entry)
    if not room:
        return True
    resolved = resolve_room(room)
    return not (need_of(resolved, edition).because and must_be_covered(resolved, edition))
