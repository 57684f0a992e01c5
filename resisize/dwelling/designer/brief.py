"""A home that is still to be designed: its rooms may lack sprinklers."""

from collections.abc import Iterator, Mapping
from typing import Any

from resisize.core.errors import InputError
from resisize.core.figures import joined
from resisize.core.input import Located
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.document.listing import Listing, typical_listing
from resisize.dwelling.document.room import Room


class DesignBrief(Dwelling):
    """A home whose rooms may lack `sprinklers`. What it gives is kept."""

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        yield from cls._elevation_faults(given)
        if given.get("rooms") == []:
            yield ("rooms",), "The home has no rooms. List them, each with its kind and size."

    def _left_unfinished(self) -> Iterator[Located]:
        if not (self.piping.developed_ft or self.is_drawn):
            yield ("piping", "length_ft"), Piping.missing("length_ft", "until the rooms are drawn")[1]

    def leaves_open(self, room: Room) -> bool:
        """Whether the room's sprinklers are to be chosen, if it needs any."""
        return not room.sprinklers

    def may_add_to(self, room: Room) -> bool:
        """Whether a drawn room may get more sprinklers, where its floor is dry."""
        return True

    def with_a_listing(self) -> "DesignBrief":
        """With the typical pendent, if it names no model."""
        return self if self.listings else self.model_copy(update={"listings": [typical_listing()]})

    def chosen_listing(self) -> Listing:
        """The one to design with. Raises InputError where there are several and none is named."""
        named = [listing for listing in self.listings if self.default_listing in (None, listing.id)]
        if len(named) != 1:
            ids = joined([f'"{listing.id}"' for listing in named], "or")
            raise InputError.at(
                "/default_listing", f"There is more than one sprinkler model. Name the one to use: {ids}."
            )
        return named[0]
