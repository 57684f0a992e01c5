"""Turn the form's document into a finished one, with the sprinklers that the page chooses."""

import json
from contextlib import suppress
from typing import Any, NamedTuple

from resisize.core.errors import Fault, InputError, needed
from resisize.dwelling.designer.alternatives import Alternative, alternatives_to
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.proposal import Proposal, propose
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.resolve import resolve
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.sizing.method import Sizing
from resisize.web.forms.home.rooms import basics_of, edition_of, fixed_edition, is_chosen, needs_sprinklers
from resisize.web.long_work import measures
from resisize.web.long_work.hand_over import long_work
from resisize.web.settings import amendments


class Finished(NamedTuple):
    """Hold a finished design, ready to be sized."""

    sizing: Sizing
    proposal: Proposal | None = None
    """Where the page designed it."""

    @property
    def home(self) -> Dwelling:
        return self.sizing.house.document


def has_rooms_to_design(document: dict[str, Any]) -> bool:
    """Return whether the page must choose any room's sprinklers."""
    edition = edition_of(document)
    return any(is_chosen(room) and needs_sprinklers(basics_of(_as_typed(room)), edition) for room in document["rooms"])


def _as_typed(room: dict[str, Any]) -> dict[str, Any]:
    return room | {"outline_ft": json.dumps(room["outline_ft"])} if "outline_ft" in room else room


def finish(document: dict[str, Any]) -> Finished:
    """Return the design, with what the page is to choose chosen. Raises InputError with all that is lacking."""
    chooses = has_rooms_to_design(document) or not document["rooms"]
    if not (chooses or document["piping"].get("designed") == "true"):
        return Finished(Sizing(resolve(Dwelling.parse(document), amendments())))
    if fixed_edition():
        document = {"code_edition": fixed_edition()} | document
    faults = _not_assumed(document) if chooses else []
    try:
        brief = DesignBrief.parse(document)
    except InputError as error:
        raise InputError([*faults, *(_for_a_plan(document, fault) for fault in error.errors)]) from None
    if faults:
        raise InputError(faults)
    long_work(measures.to_design(brief))
    proposal = propose(brief, amendments(), marked_only=True)
    return Finished(proposal.sizing, proposal)


def alternatives_on_the_page(proposal: Proposal, result: DwellingResult) -> list[Alternative]:
    """Return the other designs, each with the changes that choosing it makes to the form."""
    alternatives = []
    for other in alternatives_to(proposal, result):
        keeps_the_water = all(pointer.endswith("/at_flow_gpm") for pointer in other.changes)
        if result.plan and keeps_the_water:
            other = _with_its_plan(other)
        alternatives.append(other)
    return alternatives


def _for_a_plan(document: dict[str, Any], fault: Fault) -> Fault:
    """Ask for a plan's valve in place of the pipe's length, which the plan then gives."""
    if fault.pointer == "/piping/length_ft" and document.get("levels") and "length_ft" not in document["piping"]:
        return Fault(pointer="/piping/valve", message=needed("to route the pipe", "Give its place on the plan."))
    return fault


def _with_its_plan(other: Alternative) -> Alternative:
    """Return an alternative that differs only in sprinklers and pipe, so that choosing it makes those the user's."""
    design = other.design
    changes = {
        f"/rooms/{index}/sprinklers": [{"count": 1} | sprinkler for sprinkler in room.get("sprinklers", ())]
        for index, room in enumerate(design["rooms"])
    }
    changes |= {f"/piping/{key}": design["piping"].get(key, []) for key in ("joints", "pipes")}
    return other.model_copy(update={"changes": other.changes | changes})


def _not_assumed(document: dict[str, Any]) -> list[Fault]:
    """Ask for the edition and the model. The designer has a default for each, and the page takes neither unasked."""
    wanted = {"code_edition": needed("", "Choose one."), "listings": needed("", "Choose a sprinkler model.")}
    return [Fault(pointer=f"/{key}", message=message) for key, message in wanted.items() if not document.get(key)]


def same_design(document: dict[str, Any], saved: object) -> bool:
    """Return whether designing the document gives exactly the saved design."""
    with suppress(InputError):
        return finish(document).home == Dwelling.parse(saved)
    return False
