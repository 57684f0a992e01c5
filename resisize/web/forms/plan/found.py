"""Put what was read from a builder's sheet in the editor's terms."""

import re
from typing import Any

from resisize.files.plans.reading import PlanReading, Question
from resisize.files.plans.sheet import Sheet, sheet_box, sheet_point
from resisize.files.rooms.kinds import EXCEPTED_KINDS
from resisize.web.forms.home.rooms import GUESSED
from resisize.web.forms.plan.edits import KIND_FROM_NAME

_POINTER = re.compile(r"/(rooms|openings)/(\d+)")
_FLOOR_TITLE = re.compile(r"\b(?:\w+ (?:floor|level)|basement)\b", re.IGNORECASE)
_NO_FLOOR_NAME = ("proposed", "existing", "new", "typical", "the")


def found_on(sheet: Sheet, reading: PlanReading) -> dict[str, Any]:
    """Return a reading as JSON, with its rooms ready for the draft and each question at its place."""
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
        pointer = _POINTER.match(question.pointer)
        is_a_guess = question.code == "room_kind" and question.suggested_type in EXCEPTED_KINDS
        if is_a_guess and pointer and pointer[1] == "rooms":
            # The form asks for this kind to be confirmed, and gives the room its sprinklers until then.
            found["rooms"][int(pointer[2])] |= {"type": question.suggested_type, GUESSED: question.suggested_type}
        else:
            place = _place_of(question, reading)
            found["questions"].append({"code": question.code, "message": str(question.message), "at_ft": place})
    return found


def _place_of(question: Question, reading: PlanReading) -> tuple[float, float] | None:
    import shapely

    pointer = _POINTER.match(question.pointer)
    if question.at_ft or not pointer:
        return question.at_ft
    if pointer[1] == "rooms":
        point = shapely.Polygon(reading.rooms[int(pointer[2])].outline_ft).representative_point()
    else:
        opening = reading.openings[int(pointer[2])]
        point = shapely.LineString([opening.from_ft, opening.to_ft]).centroid
    return point.x, point.y


def _level_name(title: str) -> str:
    """Return the level that a plan's title names, or "".

    >>> [_level_name(title) for title in ("A2 SECOND FLOOR PLAN", "Basement plan", "PROPOSED FLOOR PLAN", "FLOOR PLAN")]
    ['Second floor', 'Basement', '', '']
    """
    named = _FLOOR_TITLE.search(title)
    if not named or named[0].split()[0].lower() in _NO_FLOOR_NAME:
        return ""
    return named[0].capitalize()
