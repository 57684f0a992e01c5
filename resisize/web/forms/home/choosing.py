"""Turns the form's document into a finished one, with the sprinklers that the page chooses."""

from contextlib import suppress
from typing import Any, NamedTuple

from resisize import sizing
from resisize.core.errors import Fault, InputError
from resisize.core.result import Result
from resisize.dwelling.designer.alternatives import Alternative
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.document import Dwelling
from resisize.dwelling.room import Room
from resisize.web.forms.home.rooms import basics_of, edition_of, fixed_edition, is_chosen, needs_sprinklers
from resisize.web.long_work import measures
from resisize.web.long_work.hand_over import long_work
from resisize.web.settings import settings


class _FormBrief(DesignBrief):
    def leaves_open(self, room: Room) -> bool:
        """A saved room that lacks sprinklers must fail as it did, until the user asks for them."""
        return room.designed and not room.sprinklers


class Finished(NamedTuple):
    home: Dwelling
    result: Result
    alternatives: list[Alternative]


def has_rooms_to_design(document: dict[str, Any]) -> bool:
    """Return whether the page must choose any room's sprinklers. A drawn home is only sized."""
    if document.get("levels"):
        return False
    edition = edition_of(document)
    undrawn = (room for room in document["rooms"] if "outline_ft" not in room)
    return any(is_chosen(room) and needs_sprinklers(basics_of(room), edition) for room in undrawn)


def finish(document: dict[str, Any]) -> Finished:
    """Return the design and its result. Raises InputError with all that is lacking."""
    profile = settings().profile
    if document["rooms"] and not has_rooms_to_design(document):
        home = Dwelling.parse(document)
        long_work(measures.to_size(home))
        return Finished(home, sizing.size_parsed(home, profile), [])
    if fixed := fixed_edition():
        document = {"code_edition": fixed} | document
    faults = _not_assumed(document)
    try:
        brief = _FormBrief.parse(document)
    except InputError as error:
        raise InputError([*faults, *error.errors]) from None
    if faults:
        raise InputError(faults)
    designed = sizing.design_parsed(brief, profile)
    return Finished(Dwelling.parse(designed.design), designed.result, designed.alternatives)


def _not_assumed(document: dict[str, Any]) -> list[Fault]:
    """The designer has a default for each of these, and the page takes neither unasked."""
    wanted = {"code_edition": "This is needed. Choose one.", "listings": "This is needed. Choose a sprinkler model."}
    return [Fault(pointer=f"/{key}", message=message) for key, message in wanted.items() if not document.get(key)]


def same_design(document: dict[str, Any], saved: object) -> bool:
    """Return whether designing the document gives exactly the saved design."""
    with suppress(InputError):
        return finish(document).home == Dwelling.parse(saved)
    return False
