"""Keep a level's `to_check` in step with the doubts that the editor holds, which have their places too."""

import json
from contextlib import suppress

from resisize.dwelling.document.plan import Level
from resisize.web.forms.draft import Draft, document_from

_DOUBTS = "_doubts"
_HAS_LOOSE_STEPS = "_has_loose_steps"


def unchecked_on(level: Draft) -> list[str]:
    """Return what is still to check on a level."""
    return [str(doubt) for doubt in document_from(Level, level).get("to_check", ())]


def doubts_for_the_editor(level: Draft) -> dict[str, str]:
    """Return a level's doubts as the editor holds them. Those of a design that was saved have no places."""
    if level.get(_DOUBTS) or not unchecked_on(level):
        return {}
    questions = [{"code": "saved", "message": doubt} for doubt in unchecked_on(level)]
    return {_DOUBTS: json.dumps({"questions": questions, "stairs": []})}


def read_doubts(level: Draft) -> None:
    """List in `to_check` the doubts that the editor sent. An unnamed room is none, being designed as living space."""
    doubts = []
    with suppress(ValueError, LookupError, TypeError, RecursionError):
        questions = json.loads(level.get(_DOUBTS, ""))["questions"]
        doubts = [str(question["message"]) for question in questions if question["code"] != "unnamed_room"]
    if level.pop(_HAS_LOOSE_STEPS, "") == "true":
        doubts.append("The drawing shows steps. Say whether they lead to another floor.")
    level["to_check"] = ""
    if doubts:
        level["to_check"] = json.dumps(doubts)
