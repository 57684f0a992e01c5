"""Turns the form's document into a finished one, with the sprinklers that the page chooses."""

import json
from contextlib import suppress
from typing import Any, NamedTuple

from resisize import sizing
from resisize.core.errors import Fault, InputError, needed
from resisize.core.result import Result
from resisize.dwelling.designer.alternatives import Alternative
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.room import Room
from resisize.web.forms.home.rooms import basics_of, edition_of, fixed_edition, is_chosen, needs_sprinklers
from resisize.web.long_work import measures
from resisize.web.long_work.hand_over import long_work
from resisize.web.settings import settings


class _FormBrief(DesignBrief):
    def leaves_open(self, room: Room) -> bool:
        """A saved room that lacks sprinklers must fail as it did, until the user asks for them."""
        return room.designed and not room.sprinklers

    def may_add_to(self, room: Room) -> bool:
        """Sprinklers that the user has moved are judged as they stand."""
        return self.leaves_open(room)

    def with_a_listing(self) -> DesignBrief:
        """The page takes no model unasked."""
        return self


class Finished(NamedTuple):
    home: Dwelling
    result: Result
    alternatives: list[Alternative]


def has_rooms_to_design(document: dict[str, Any]) -> bool:
    """Return whether the page must choose any room's sprinklers."""
    edition = edition_of(document)
    return any(is_chosen(room) and needs_sprinklers(basics_of(_as_typed(room)), edition) for room in document["rooms"])


def _as_typed(room: dict[str, Any]) -> dict[str, Any]:
    return room | {"outline_ft": json.dumps(room["outline_ft"])} if "outline_ft" in room else room


def finish(document: dict[str, Any]) -> Finished:
    """Return the design and its result. Raises InputError with all that is lacking."""
    profile = settings().profile
    chooses = has_rooms_to_design(document) or not document["rooms"]
    if not (chooses or document["piping"].get("designed") == "true"):
        home = Dwelling.parse(document)
        long_work(measures.to_size(home))
        return Finished(home, sizing.size_parsed(home, profile), [])
    if fixed := fixed_edition():
        document = {"code_edition": fixed} | document
    faults = _not_assumed(document) if chooses else []
    try:
        brief = _FormBrief.parse(document)
    except InputError as error:
        raise InputError([*faults, *(_for_a_plan(document, fault) for fault in error.errors)]) from None
    if faults:
        raise InputError(faults)
    long_work(measures.to_design(brief))
    designed = sizing.design_parsed(brief, profile)
    alternatives = []
    for other in designed.alternatives:
        keeps_the_water = all(pointer.endswith("/at_flow_gpm") for pointer in other.changes)
        alternatives.append(_with_its_plan(other) if brief.is_drawn and keeps_the_water else other)
    return Finished(Dwelling.parse(designed.design), designed.result, alternatives)


def _for_a_plan(document: dict[str, Any], fault: Fault) -> Fault:
    """A plan gives the pipe's length, once it has a valve."""
    if fault.pointer == "/piping/length_ft" and document.get("levels") and "length_ft" not in document["piping"]:
        return Fault(pointer="/piping/valve", message=needed("to route the pipe", "Give its place on the plan."))
    return fault


def _with_its_plan(other: Alternative) -> Alternative:
    """It differs only in its sprinklers and pipe, so choosing it makes those the user's."""
    design = other.design
    changes = {
        f"/rooms/{index}/sprinklers": [{"count": 1} | it for it in room.get("sprinklers", ())]
        for index, room in enumerate(design["rooms"])
    }
    changes |= {f"/piping/{key}": design["piping"].get(key, []) for key in ("joints", "pipes")}
    return other.model_copy(update={"changes": other.changes | changes})


def _not_assumed(document: dict[str, Any]) -> list[Fault]:
    """The designer has a default for each of these, and the page takes neither unasked."""
    wanted = {"code_edition": needed("", "Choose one."), "listings": needed("", "Choose a sprinkler model.")}
    return [Fault(pointer=f"/{key}", message=message) for key, message in wanted.items() if not document.get(key)]


def same_design(document: dict[str, Any], saved: object) -> bool:
    """Return whether designing the document gives exactly the saved design."""
    with suppress(InputError):
        return finish(document).home == Dwelling.parse(saved)
    return False
