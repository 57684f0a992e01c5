"""Match a room or a device that was found with the design's, by its name."""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple, TypeVar

from resisize.core.fields import Text
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.rooms import Room

AnyRoom = TypeVar("AnyRoom", Room, RoomEntry)


class RoomKey(NamedTuple):
    """Identify a room, the same way as designed and as built."""

    name: str
    number: int
    """Which of the rooms of that name it is, from 1."""

    @property
    def label(self) -> str:
        """Return the name, numbered where it repeats."""
        if self.number == 1:
            return self.name
        return f"{self.name} ({self.number})"


def rooms_by_key(rooms: Iterable[AnyRoom]) -> dict[RoomKey, AnyRoom]:
    """Return these rooms by their keys, in the same order."""
    seen = Counter[str]()
    by_key = {}
    for room in rooms:
        seen[room.name] += 1
        by_key[RoomKey(room.name, seen[room.name])] = room
    return by_key


def same_name(designed: str, found: object) -> bool:
    """Return whether a name typed on site is the design's, in upper or lower case."""
    try:
        return designed.casefold() == Text().read(found).casefold()
    except ValueError:
        return False  # Parsing the home as built reports an unreadable name.
