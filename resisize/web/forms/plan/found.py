"""Put what was read from a builder's sheet in the editor's terms."""

import re
from typing import Any

from resisize.files.plans.reading import PlanReading
from resisize.files.plans.sheet import Sheet, sheet_box, sheet_point
from resisize.web.forms.home.rooms import GUESSED
from resisize.web.forms.plan.edits import KIND_FROM_NAME

_ROOM = re.compile(r"/rooms/(\d+)")
# It asks these from the plan itself, for as long as they are open.
_ASKED_BY_THE_EDITOR = ("lintel", "stair", "unassigned_floor")
_FLOOR_TITLE = re.compile(r"\b(?:\w+ (?:floor|level)|basement)\b", re.IGNORECASE)
_NO_FLOOR_NAME = ("proposed", "existing", "new", "typical", "the")


def found_on(sheet: Sheet, reading: PlanReading) -> dict[str, Any]:
    """Return a reading as JSON, with its rooms ready for the draft and the questions that are left to show."""
    found = reading.model_dump(mode="json")
    found["origin"] = sheet_point(sheet, reading.origin)
    found["region"] = sheet_box(sheet, reading.region)
    found["level_name"] = _level_name(reading.title)
    for entry, plan in zip(found["plans"], reading.plans, strict=True):
        entry["region"] = sheet_box(sheet, plan.region)
    for room in found["rooms"]:
        room[KIND_FROM_NAME] = "true"
    found["questions"] = []
    for question in reading.questions:
        room_index = _ROOM.fullmatch(question.pointer)
        if question.code == "room_kind" and question.suggested_type and room_index:
            # The form asks for this kind to be confirmed, and gives the room its sprinklers until then.
            found["rooms"][int(room_index[1])] |= {"type": question.suggested_type, GUESSED: question.suggested_type}
        elif question.code not in _ASKED_BY_THE_EDITOR:
            found["questions"].append(question.model_dump(mode="json", include={"code", "message", "at_ft"}))
    return found


def _level_name(title: str) -> str:
    """Return the level that a plan's title names, or "".

    >>> [_level_name(title) for title in ("A2 SECOND FLOOR PLAN", "Basement plan", "PROPOSED FLOOR PLAN", "FLOOR PLAN")]
    ['Second floor', 'Basement', '', '']
    """
    named = _FLOOR_TITLE.search(title)
    if not named or named[0].split()[0].lower() in _NO_FLOOR_NAME:
        return ""
    return named[0].capitalize()
