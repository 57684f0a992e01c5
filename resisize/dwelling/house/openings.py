"""Which rooms are one room for the design flow, because no lintel parts them (P2904.4.2, item 5)."""

from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import Room

# An opening to the outdoors joins no rooms.
_OPEN_AIR = ("porch", "carport")


def has_shallow_lintel(room: Room, edition: Edition) -> bool:
    """Whether the room is stated to open to another under less than the code's lintel."""
    return room.lintel_depth_in is not None and room.lintel_depth_in < edition.limits.lintel_in


def named_openings(rooms: list[Room]) -> list[set[int]]:
    """For each room, the indexes of those that `open_to` joins it to, from either side."""
    by_name: dict[str, list[int]] = {}
    for index, room in enumerate(rooms):
        by_name.setdefault(room.name.casefold(), []).append(index)
    neighbors = [set[int]() for _ in rooms]
    for index, room in enumerate(rooms):
        for other in (at for name in room.open_to or () for at in by_name[name.casefold()] if at != index):
            neighbors[index].add(other)
            neighbors[other].add(index)
    return neighbors


def compartments(rooms: list[Room], edition: Edition) -> list[list[int]]:
    """The indexes of the rooms, in sets that are open to one another. A closed room is a set by itself."""
    neighbors = named_openings(rooms)
    indoors = [index for index, room in enumerate(rooms) if room.sprinklers or room.type not in _OPEN_AIR]
    unexplained = [index for index in indoors if has_shallow_lintel(rooms[index], edition) and not neighbors[index]]
    if unexplained:
        # Such a room could open to any room that is not shown to be closed.
        for index in indoors:
            if not _shown_closed(rooms[index], edition):
                neighbors[index].add(unexplained[0])
                neighbors[unexplained[0]].add(index)
    found, seen = [], set[int]()
    for first in range(len(rooms)):
        if first not in seen:
            members = [first]
            seen.add(first)
            for index in members:
                members += neighbors[index] - seen
                seen |= neighbors[index]
            found.append(sorted(members))
    return found


def _shown_closed(room: Room, edition: Edition) -> bool:
    if has_shallow_lintel(room, edition):
        return False
    return room.lintel_depth_in is not None or room.open_to == []
