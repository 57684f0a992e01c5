"""Find the rooms that count as one for the design flow, because no lintel parts them (P2904.4.2, item 5)."""

from collections.abc import Iterable

from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.rooms import Room

# An opening to the outdoors joins no rooms.
_OPEN_AIR = ("porch", "carport")


def has_shallow_lintel(room: Room, edition: Edition) -> bool:
    """Return whether the room is stated to open to another under less than the code's lintel."""
    return room.lintel_depth_in is not None and room.lintel_depth_in < edition.limits.lintel_in


def is_open_air(room: Room) -> bool:
    """Return whether a room is outdoors, with no sprinkler that could flow with those indoors."""
    return room.type in _OPEN_AIR and not room.sprinkler_count


def open_named_rooms(rooms: list[Room]) -> None:
    """Set each room's `wholly_open_rooms`."""
    for room, others in _named_openings(rooms).items():
        room.wholly_open_rooms = _in_order(others)


def join_rooms(rooms: list[Room], drawn_pairs: Iterable[tuple[Room, Room]], edition: Edition) -> list[list[Room]]:
    """Set each room's `open_rooms` and `compartment`, and return the compartments. A closed room is one by itself.

    `drawn_pairs` are the rooms that the plan's openings join.
    """
    neighbors = {room: set(room.wholly_open_rooms) for room in rooms}
    for first, second in drawn_pairs:
        neighbors[first].add(second)
        neighbors[second].add(first)
    for room in rooms:
        room.open_rooms = _in_order(neighbors[room])
    _add_possible_openings(rooms, neighbors, edition)

    compartments = []
    seen: set[Room] = set()
    for first in rooms:
        if first in seen:
            continue
        members = _reachable_from(first, neighbors)
        seen |= members
        compartment = _in_order(members)
        compartments.append(compartment)
        for room in compartment:
            room.compartment = compartment
    return compartments


def _named_openings(rooms: list[Room]) -> dict[Room, set[Room]]:
    """Return the rooms that each is said to be open to, from either side. A name means every room that has it."""
    rooms_by_name: dict[str, list[Room]] = {}
    for room in rooms:
        rooms_by_name.setdefault(room.name.casefold(), []).append(room)
    neighbors: dict[Room, set[Room]] = {room: set() for room in rooms}
    for room in rooms:
        for name in room.open_to_names or ():
            for other in rooms_by_name.get(name.casefold(), ()):
                if other is not room:
                    neighbors[room].add(other)
                    neighbors[other].add(room)
    return neighbors


def _add_possible_openings(rooms: list[Room], neighbors: dict[Room, set[Room]], edition: Edition) -> None:
    """Join a room with a shallow lintel and no named neighbor to every room that is not shown to be closed."""
    indoors = [room for room in rooms if not is_open_air(room)]
    unexplained = [room for room in indoors if has_shallow_lintel(room, edition) and not neighbors[room]]
    if not unexplained:
        return
    for room in indoors:
        if not _is_shown_closed(room, edition):
            neighbors[room].add(unexplained[0])
            neighbors[unexplained[0]].add(room)


def _is_shown_closed(room: Room, edition: Edition) -> bool:
    if has_shallow_lintel(room, edition):
        return False
    return room.lintel_depth_in is not None or room.open_to_names == []


def _reachable_from(first: Room, neighbors: dict[Room, set[Room]]) -> set[Room]:
    reached = {first}
    waiting = [first]
    while waiting:
        new = neighbors[waiting.pop()] - reached
        reached |= new
        waiting += new
    return reached


def _in_order(rooms: set[Room]) -> list[Room]:
    return sorted(rooms, key=lambda room: room.index)
