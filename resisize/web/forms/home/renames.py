"""Asks again for what was answered of a room, once it has another name or is of another kind."""

from resisize.files.rooms.kinds import EXCEPTED_KINDS, guess_room_type
from resisize.web.forms.draft import NONE_IN, Draft
from resisize.web.forms.home.questions import FREEZING, HEAT, QUESTIONS, Question
from resisize.web.forms.home.rooms import GUESSED

_NAME_WAS, _KIND_WAS = "_name_was", "_kind_was"


def as_shown(room: Draft) -> dict[str, str]:
    """Return the fields that come back with a room, to say what it was when it was last shown."""
    return {
        _NAME_WAS: room.get("name", "").strip() or room.get(_NAME_WAS, ""),
        _KIND_WAS: room.get("type") or room.get(_KIND_WAS, ""),
    }


def read_renames(draft: Draft) -> None:
    """Take back the answers that a new name or kind puts in doubt."""
    for room in draft["rooms"]:
        old_name, old_kind = room.get(_NAME_WAS, ""), room.get(_KIND_WAS, "")
        room.update(as_shown(room))
        name, kind = room[_NAME_WAS], room[_KIND_WAS]
        is_renamed = bool(old_name) and name.casefold().split() != old_name.casefold().split()
        is_in_doubt = is_renamed and kind in EXCEPTED_KINDS
        if is_in_doubt:
            room[GUESSED] = kind
        is_named_for_another_use = is_renamed and guess_room_type(name) not in ("other", guess_room_type(old_name))
        if is_in_doubt or is_named_for_another_use or old_kind not in ("", kind):
            _ask_about_its_use(room)


def _ask_about_its_use(room: Draft) -> None:
    """Take back each "no" that rests on what the room is used for. Its shape and its ceiling are as they were."""
    _take_back_no(FREEZING, room)
    if not room.get("outline_ft"):
        _take_back_no(HEAT, room)
        for sprinkler in room["sprinklers"]:
            sprinkler.pop(NONE_IN + "heat_sources", None)
    if not room["sprinklers"]:
        for question in QUESTIONS:
            if question.exception:
                _take_back_no(question, room)


def _take_back_no(question: Question, room: Draft) -> None:
    if not question.names(room):
        question.clear(room)
