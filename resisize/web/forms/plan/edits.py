"""Puts the editor's plan into a draft.

The page places the sprinklers of each room that is labeled `designed`, around any that are labeled `kept`. A room
with any other sprinkler is judged as it stands. Pipe in the draft is the user's; where the piping is labeled
`designed`, the page routes whatever it lacks.
"""

import json
from collections.abc import Mapping

from flask import abort

from resisize.core.errors import InputError
from resisize.dwelling.designer.loose_pipe import without_loose_pipe
from resisize.dwelling.document import DrawnPipe, Dwelling, Joint, Piping
from resisize.dwelling.document.room import Sprinkler
from resisize.files.rooms import guess_room_type
from resisize.files.rooms.kinds import EXCEPTED_KINDS
from resisize.web.forms.draft import (
    NONE_IN,
    Draft,
    document_from,
    draft_from_document,
    draft_from_fields,
    fields_of,
    text_of,
)
from resisize.web.forms.home.questions import OPEN_PLAN
from resisize.web.forms.home.rooms import GUESSED, is_chosen
from resisize.web.forms.plan.doubts import read_doubts
from resisize.web.forms.rooms import show_counts

EDITS = "_plan"
KIND_FROM_NAME = "_kind_from_name"
# `_drawing` says which of this device's drawings lies under a level, and where.
_BEGIN_A_LEVEL = ("elevation_ft", "ceiling_height_ft", "_drawing")
_PIPING = ("valve", "joints", "pipes")
_LABELS = ("designed", "kept")


def read_edits(draft: Draft) -> None:
    """Replace the draft's levels, rooms, openings and drawn pipe with the editor's, if it sent any."""
    if not (sent := draft.pop(EDITS, "")):
        return
    try:
        given = _as_text(json.loads(sent))
        plan = draft_from_fields(Dwelling, fields_of(given))
    except (ValueError, RecursionError):
        abort(400, "The plan that the page sent is damaged. Go back, and send it again.")
    for room in plan["rooms"]:
        _complete(room)
    levels = plan["levels"]
    for level in levels:
        read_doubts(level)
    has_a_level = any(level.get(key) for level in levels for key in _BEGIN_A_LEVEL)
    is_begun = has_a_level or any(room.get("outline_ft") for room in plan["rooms"])
    # A stored draft may hold an edit from an editor that had no openings.
    if isinstance(given, dict) and "openings" in given:
        draft["openings"] = plan["openings"]
    names_before = _names_of(draft["levels"])
    draft.update(levels=levels if is_begun else [], rooms=plan["rooms"])
    _follow_levels(draft, names_before)
    draft["piping"] |= {key: plan["piping"][key] for key in _PIPING} | {"designed": text_of(is_begun or None)}


def _as_text(value: object, key: str = "") -> object:
    if isinstance(value, dict):
        return {name: _as_text(part, name) for name, part in value.items()}
    if not isinstance(value, list):
        return "" if key in _LABELS and not value else text_of(value)
    if key == "open_to" and not any(mark in str(name) for name in value for mark in ";[{"):
        return "; ".join(map(text_of, value))
    if all(isinstance(part, dict) for part in value):
        return [_as_text(part) for part in value]
    return json.dumps(value)


def _names_of(levels: list[Draft]) -> list[str]:
    return [level.get("name", "") for level in levels]


def _follow_levels(draft: Draft, names_before: list[str]) -> None:
    """Keep stairs and openings with a level that was renamed. One that was removed takes its openings along."""
    names = _names_of(draft["levels"])
    for index, old_name in enumerate(names_before):
        if not old_name or old_name in names:
            continue
        new_name = ""
        if len(names) == len(names_before) and names[index] not in names_before:
            new_name = names[index]
        for room in draft["rooms"]:
            if room.get("stair_to") == old_name:
                room["stair_to"] = new_name
        if not new_name:
            draft["openings"] = [opening for opening in draft["openings"] if opening.get("level") != old_name]
        for opening in draft["openings"]:
            if opening.get("level") == old_name:
                opening["level"] = new_name


def _complete(room: Draft) -> None:
    if not room.get("outline_ft"):
        return
    if not room.get("type") and room.get("designed"):
        kind = guess_room_type(room.get("name", ""))
        room |= {"type": kind, KIND_FROM_NAME: "true", GUESSED: kind if kind in EXCEPTED_KINDS else ""}
    # A plan shows each opening, so a room that names none is open only to those that name it.
    room |= {OPEN_PLAN.mark: "", NONE_IN + "open_to": ""}


def let_the_page_route(draft: Draft) -> None:
    """Have a drawn home's pipe routed to each sprinkler that has none."""
    if draft["levels"]:
        draft["piping"]["designed"] = "true"


def drop_loose_pipes(draft: Draft) -> None:
    """Take out of the draft the pipe that the designer leaves out, so that the editor does not take it for drawn."""
    piping = draft["piping"]
    if piping.get("designed") != "true" or not piping["pipes"]:
        return
    try:
        drawn = Piping.parse(document_from(Piping, {key: piping[key] for key in _PIPING}))
    except InputError:
        return
    sprinklers = [sprinkler for room in draft["rooms"] for sprinkler in room["sprinklers"]]
    left = without_loose_pipe(drawn, [sprinkler.get("id", "").strip() for sprinkler in sprinklers])
    joint_ids = {joint.id for joint in left.joints}
    ends = {(pipe.from_, pipe.to) for pipe in left.pipes or ()}
    joints = zip(piping["joints"], drawn.joints, strict=True)
    piping["joints"] = [entry for entry, joint in joints if joint.id in joint_ids]
    pipes = zip(piping["pipes"], drawn.pipes or (), strict=True)
    piping["pipes"] = [entry for entry, pipe in pipes if (pipe.from_, pipe.to) in ends]


def reaches_into_the_plan(changes: Mapping[str, object]) -> bool:
    """Return whether a remedy changes a single pipe or sprinkler, which a draft lacks until it is taken over."""
    return any(at.startswith("/piping/pipes/") or "/sprinklers/" in at for at in changes)


def take_over(draft: Draft, home: Dwelling) -> None:
    """Make the sprinklers and pipe that were designed for the draft the user's own."""
    for entry, room in zip(draft["rooms"], home.rooms, strict=True):
        if room.sprinklers and is_chosen(entry):
            entry.update(
                designed="", sprinklers=[draft_from_document(Sprinkler, it.as_document()) for it in room.sprinklers]
            )
    show_counts(draft["rooms"])
    draft["piping"]["joints"] = [draft_from_document(Joint, it.as_document()) for it in home.piping.joints]
    draft["piping"]["pipes"] = [draft_from_document(DrawnPipe, it.as_document()) for it in home.piping.pipes or ()]
