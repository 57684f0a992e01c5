"""Resolve the inside of a house: its rooms, their openings, their sprinklers and its plan. It needs no water."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass
from itertools import count
from typing import TYPE_CHECKING

from resisize.core.errors import InputError
from resisize.core.input import first_faults
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.listing import Listing
from resisize.dwelling.document.plan import Level, Opening
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.openings import join_rooms, open_named_rooms
from resisize.dwelling.house.room_facts import resolve_room
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.sprinklers import resolve_sprinklers, settle_makers_flow

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Plan


@dataclass(frozen=True, eq=False)
class Interior:
    """Hold all that placing sprinklers, and judging their places, takes."""

    edition: Edition
    levels: list[Level]
    listings: dict[str, Listing]
    """By id, in the document's order."""
    rooms: list[Room]
    compartments: list[list[Room]]
    """The rooms, in sets that count as one room for the design flow."""
    sprinklers: list[Sprinkler]
    plan: "Plan | None"
    """The geometry of the rooms that are drawn, if any is."""

    def with_tags(self, entries: Mapping[int, RoomEntry]) -> dict[int, RoomEntry]:
        """Return the entries of these rooms with the plan's tag on each drawn sprinkler, so that no edit shifts it."""
        tagged = dict(entries)
        for room in self.plan.rooms if self.plan else ():
            pairs = zip(entries[room.index].sprinklers, room.sprinklers, strict=True)
            sprinklers = [entry.model_copy(update={"id": sprinkler.id}) for entry, sprinkler in pairs]
            tagged[room.index] = entries[room.index].model_copy(update={"sprinklers": sprinklers})
        return tagged


def resolve_interior(
    entries: Mapping[int, RoomEntry],
    levels: list[Level],
    openings: list[Opening],
    listings: list[Listing],
    edition: Edition,
    joint_ids: Iterable[str] = (),
) -> Interior:
    """Resolve these rooms, given by their indexes. A drawn sprinkler with no tag gets the first free one.

    Raises InputError where outlines cross or overlap, or the edition leaves a sprinkler with no row of its listing.
    """
    rooms, compartments, plan = resolve_rooms(entries, levels, openings, edition)
    listings_by_id = {listing.id: listing for listing in listings}

    faults = []
    for compartment in compartments:
        try:
            for room in compartment:
                room.sprinklers = resolve_sprinklers(room, entries[room.index].sprinklers, listings_by_id, edition)
                settle_makers_flow(room)
        except InputError as no_row:
            faults += no_row.errors
    if faults:
        raise first_faults(faults)

    if plan:
        free_ids = _free_ids(entries.values(), joint_ids)
        for room in plan.rooms:
            room.sprinklers = [
                plan.placed(sprinkler, sprinkler.entry.id or next(free_ids)) for sprinkler in room.sprinklers
            ]
    sprinklers = [sprinkler for room in rooms for sprinkler in room.sprinklers]
    return Interior(edition, levels, listings_by_id, rooms, compartments, sprinklers, plan)


def resolve_rooms(
    entries: Mapping[int, RoomEntry], levels: list[Level], openings: list[Opening], edition: Edition
) -> tuple[list[Room], list[list[Room]], "Plan | None"]:
    """Return the rooms without their sprinklers, their compartments, and the plan of those that are drawn."""
    rooms = [resolve_room(entry, index, levels) for index, entry in entries.items()]
    open_named_rooms(rooms)
    if not any(room.is_drawn for room in rooms):
        return rooms, join_rooms(rooms, (), edition), None
    # shapely and scipy are slow to import, and a house with no plan has no use for them.
    from resisize.dwelling.house.plan import Plan

    plan = Plan(levels, rooms, openings, edition)
    return rooms, join_rooms(rooms, plan.joined_pairs, edition), plan


def _free_ids(entries: Iterable[RoomEntry], joint_ids: Iterable[str]) -> Iterator[str]:
    """Yield S1, S2 and so on, without those that are taken."""
    taken = {sprinkler.id for entry in entries for sprinkler in entry.sprinklers}
    taken.update(joint_ids)
    for number in count(1):
        if f"S{number}" not in taken:
            yield f"S{number}"
