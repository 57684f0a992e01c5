"""Choose the sprinkler model that a room is designed with."""

from collections.abc import Iterable, Sequence

from resisize.core.errors import InputError
from resisize.core.figures import joined
from resisize.core.input import unknown_name
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.document.listing import Listing, typical_listing
from resisize.dwelling.document.room import UNOCCUPIED
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.rooms import Room


def listing_for(rooms: RoomsToDesign, room: Room, is_under_the_attic: bool = False) -> Listing:
    """Return the room's own model, or else its level's, or else the design's. Raises InputError if that is unclear.

    Where pipe avoids the attic, a room under it that names no model gets a sidewall, and the others a pendent.
    """
    own_id = rooms.entries[room.index].listing
    if own_id:
        return _named(rooms, own_id, f"{room.pointer}/listing")
    is_unoccupied = room.type in UNOCCUPIED and not room.is_living_space
    if rooms.avoids_attic and is_under_the_attic and not is_unoccupied:
        return _sidewall_for(rooms, room)

    listings = list(rooms.interior.listings.values())
    pendents = [listing for listing in listings if listing.orientation != "sidewall"]
    of_the_level = _listing_of_level(rooms, room)
    if of_the_level and not (is_unoccupied and pendents and of_the_level not in pendents):
        return of_the_level
    default = rooms.interior.listings.get(rooms.default_listing or "")
    if pendents and (rooms.avoids_attic or is_unoccupied):
        listings = pendents
    if len(listings) == 1:
        return listings[0]
    if default:
        return default
    message = f"There is more than one sprinkler model. Name the one to use: {_ids_of(listings)}."
    raise InputError.at("/default_listing", message)


def with_needed_listings(listings: Sequence[Listing], entries: Iterable[RoomEntry]) -> list[Listing]:
    """Return a design's listings, and the typical sidewall too if the designer has put it in one of these rooms."""
    used_ids = {sprinkler.listing for entry in entries for sprinkler in entry.sprinklers}
    if used_ids <= {None, *(listing.id for listing in listings)}:
        return list(listings)
    return [*listings, _typical_sidewall(listings)]


def _sidewall_for(rooms: RoomsToDesign, room: Room) -> Listing:
    """Return the level's or the design's sidewall, or a typical one if the design has none."""
    listings = list(rooms.interior.listings.values())
    sidewalls = [listing for listing in listings if listing.orientation == "sidewall"]
    for named in (_listing_of_level(rooms, room), rooms.interior.listings.get(rooms.default_listing or "")):
        if named and named in sidewalls:
            return named
    if not sidewalls:
        return _typical_sidewall(listings)
    if len(sidewalls) == 1:
        return sidewalls[0]
    message = (
        f"{room.name} is under the attic, so it gets sidewalls, and there is more than one sidewall model. "
        f"Name the one to use for the room or its level: {_ids_of(sidewalls)}."
    )
    raise InputError.at(f"{room.pointer}/listing", message)


def _typical_sidewall(listings: Sequence[Listing]) -> Listing:
    """Return the typical sidewall, under an id that none of these listings has."""
    typical = typical_listing("sidewall")
    taken_ids = {listing.id for listing in listings}
    free_id = typical.id
    number = 1
    while free_id in taken_ids:
        number += 1
        free_id = f"{typical.id} {number}"
    return typical.model_copy(update={"id": free_id})


def _listing_of_level(rooms: RoomsToDesign, room: Room) -> Listing | None:
    if not (room.level and room.level.listing):
        return None
    return _named(rooms, room.level.listing, f"/levels/{rooms.interior.levels.index(room.level)}/listing")


def _named(rooms: RoomsToDesign, listing_id: str, pointer: str) -> Listing:
    listings = rooms.interior.listings
    if listing_id not in listings:
        raise InputError.at(pointer, unknown_name("listing in this design with the id", listing_id, list(listings)))
    return listings[listing_id]


def _ids_of(listings: Iterable[Listing]) -> str:
    return joined([f'"{listing.id}"' for listing in listings], "or")
