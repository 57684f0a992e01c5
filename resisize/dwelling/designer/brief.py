"""Describe what the designer is asked for: a home whose rooms may lack sprinklers, and which rooms to give them."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from pydantic import ValidationInfo, field_validator

from resisize.core.input import Located
from resisize.dwelling.designer.loose_pipe import without_loose_pipe
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.needs import must_be_covered, need_of
from resisize.dwelling.house.rooms import Room


class DesignBrief(Dwelling):
    """A home whose rooms may lack `sprinklers`. What it gives is kept."""

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        yield from cls._elevation_faults(given)
        if given.get("rooms") == []:
            yield ("rooms",), "The home has no rooms. List them, each with its kind and size."

    @field_validator("piping")
    @classmethod
    def _has_no_loose_pipe(cls, piping: Piping, info: ValidationInfo) -> Piping:
        """Leave out the pipe to sprinklers that were taken away, so that their room can be designed again."""
        if "rooms" not in info.data:
            return piping
        sprinkler_ids = [sprinkler.id for room in info.data["rooms"] for sprinkler in room.sprinklers]
        return without_loose_pipe(piping, sprinkler_ids)

    def _left_unfinished(self) -> Iterator[Located]:
        if not (self.piping.developed_ft or self.is_drawn):
            _, message = Piping.missing("length_ft", "until the rooms are drawn")
            yield ("piping", "length_ft"), message


@dataclass(frozen=True)
class RoomsToDesign:
    """Hold all that choosing and placing sprinklers takes. It has no water and no pipe."""

    interior: Interior
    entries: Mapping[int, RoomEntry]
    """The rooms as they were entered, by their index in the document."""
    default_listing: str | None = None
    marked_only: bool = False
    """Design only the rooms that are marked `designed` and have no sprinklers but `kept` ones, as the page asks.

    A saved room that lacks sprinklers then fails as it did, and one whose sprinklers were entered stays as it is.
    """
    avoids_attic: bool = False
    """No pipe may go above the top ceiling, so the rooms under it get sidewalls."""

    def needs_cover(self, room: Room) -> bool:
        """Return whether a room needs sprinklers, or has some and must be covered. An open exception stays open."""
        if room.sprinklers:
            return must_be_covered(room, self.interior.edition)
        return bool(need_of(room, self.interior.edition).because)

    def may_add_to(self, room: Room) -> bool:
        """Return whether a room needs cover, and may get sprinklers for it."""
        entry = self.entries[room.index]
        is_marked = entry.designed and all(sprinkler.kept for sprinkler in entry.sprinklers)
        if self.marked_only and not is_marked:
            return False
        return self.needs_cover(room)
