"""Carry a drawn home's last design in its draft, so that an edit redesigns only what it can affect.

The server keeps nothing between requests. What comes back is no more trusted than a file: it only spares the designer
its search, and the document that it helps to make is validated and sized afresh.
"""

import hashlib
import json
from collections.abc import Iterable
from typing import Any, Literal

from pydantic import BaseModel, ValidationError

from resisize.core.errors import InputError
from resisize.core.version import VERSION
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.resolve import House
from resisize.dwelling.rules.book import passes_by_tables, pipe_and_water_pass
from resisize.dwelling.sizing.method import Sizing
from resisize.web import links
from resisize.web.forms.draft import Draft
from resisize.web.settings import amendments

_KEY = "_earlier_design"
# The designer reads none of these. Any other field counts, so a new one is safe until it is listed here.
_LABELS: dict[str, Any] = {
    **dict.fromkeys(("project", "declared", "display_units", "north_deg"), True),
    "supply": {"measured"},
    "devices": {"__all__": {"name"}},
    "listings": {"__all__": {"maker", "model", "identification_number", "data_sheet", "data_sheet_date"}},
}
_DRAWN_PIPE = ("joints", "pipes")


class Fingerprint(BaseModel):
    """Hold digests of all that a design depends on."""

    house: str
    """Of the rooms, the models, the water and the host's rules."""
    rooms: list[str]
    """Of the sprinklers that the user gave each room, and of whether the page may add to them."""
    pipe: str
    """Of the pipe that the user drew."""


class EarlierDesign(BaseModel):
    """Hold what was designed, and a fingerprint of what it was designed for."""

    fingerprint: Fingerprint
    sprinklers: list[list[dict[str, Any]]]
    """Room by room, with the user's own."""
    piping: dict[str, Any] | None = None
    """None where the pipe is to be routed again."""
    passed_by: Literal["tables", "hydraulics"] | None = None

    def fits(self, fingerprint: Fingerprint) -> bool:
        """Return whether it was designed for this house, whatever has become of the user's sprinklers and pipe."""
        own = self.fingerprint
        return own.house == fingerprint.house and len(own.rooms) == len(self.sprinklers) == len(fingerprint.rooms)

    def whole(self, brief: Dwelling) -> dict[str, Any]:
        """Return the document of a brief, with all the sprinklers and the pipe of this design."""
        return self._with_sprinklers(brief, range(len(brief.rooms))) | {"piping": self.piping}

    def unaffected(self, brief: House, fingerprint: Fingerprint) -> dict[str, Any]:
        """Return the document of a brief, with this design's sprinklers in each compartment that was not edited."""
        indexes = []
        for compartment in brief.compartments:
            if all(self.fingerprint.rooms[room.index] == fingerprint.rooms[room.index] for room in compartment):
                indexes += [room.index for room in compartment]
        return self._with_sprinklers(brief.document, indexes)

    def _with_sprinklers(self, brief: Dwelling, room_indexes: Iterable[int]) -> dict[str, Any]:
        document = brief.as_document()
        for index in room_indexes:
            document["rooms"][index]["sprinklers"] = self.sprinklers[index]
        return document


def fingerprint_of(brief: Dwelling) -> Fingerprint:
    """Return the fingerprint of a brief, under this host's rules and this release."""
    house = brief.model_dump(mode="json", exclude_defaults=True, exclude=_LABELS)
    _number_the_names(house)
    rooms = [_digest([room.pop("designed", False), room.pop("sprinklers", [])]) for room in house["rooms"]]
    pipe = _digest([house["piping"].pop(key, None) for key in _DRAWN_PIPE])
    return Fingerprint(house=_digest([house, amendments().as_document(), VERSION]), rooms=rooms, pipe=pipe)


def _number_the_names(house: dict[str, Any]) -> None:
    """Put a number for the name of each room and level, since only what a name refers to can change a design."""
    level_numbers = {level.pop("name"): number for number, level in enumerate(house.get("levels", ()))}
    room_numbers: dict[str, int] = {}
    for room in house["rooms"]:
        room["name"] = room_numbers.setdefault(room["name"].casefold(), len(room_numbers))
    for part in (*house["rooms"], *house.get("openings", ())):
        for key in part.keys() & {"level", "stair_to"}:
            part[key] = level_numbers.get(part[key], part[key])
        if "open_to" in part:
            part["open_to"] = [room_numbers.get(name.casefold(), name) for name in part["open_to"]]


def _digest(content: object) -> str:
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def carry(draft: Draft, fingerprint: Fingerprint, sizing: Sizing) -> None:
    """Put a design in the draft, to come back with the next edit."""
    home = sizing.house.document
    design = EarlierDesign(fingerprint=fingerprint, sprinklers=_sprinklers_of(home), piping=home.piping.as_document())
    if passes_by_tables(sizing):
        design.passed_by = "tables"
    elif pipe_and_water_pass(sizing):
        design.passed_by = "hydraulics"
    draft[_KEY] = links.fragment_of(design.model_dump())


def carry_sprinklers(draft: Draft, fingerprint: Fingerprint, saved: Dwelling) -> None:
    """Put the sprinklers of a saved home in the draft, to be taken if they pass by either method once routed again."""
    design = EarlierDesign(fingerprint=fingerprint, sprinklers=_sprinklers_of(saved), passed_by="hydraulics")
    draft[_KEY] = links.fragment_of(design.model_dump())


def _sprinklers_of(home: Dwelling) -> list[list[dict[str, Any]]]:
    return [[sprinkler.as_document() for sprinkler in room.sprinklers] for room in home.rooms]


def carried_in(draft: Draft) -> EarlierDesign | None:
    """Return the design that a draft carries, or None if it has none that can be read."""
    try:
        return EarlierDesign.model_validate(links.document_in(draft.get(_KEY, "")))
    except (InputError, ValidationError):
        return None
