"""The rules that are asked once for the house. The answers live in the rooms' own fields, and nowhere else."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from resisize.core.figures import figure
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import HEAT_SOURCES, HeatSource, Room
from resisize.dwelling.house.surroundings import heat_source_range_in
from resisize.web.forms.draft import NONE_IN, Draft, draft_from_document
from resisize.web.forms.home.rooms import basics_of, edition_of, need_in, needs_sprinklers
from resisize.web.forms.home.ticks import has_ticks, tick_change

_FIRES = ("fireplace_side", "fireplace_front", "wood_stove")


@dataclass(frozen=True)
class Question:
    key: str
    subject: str
    wording: str
    hint: str
    no: dict[str, str]
    """What "no" puts in a room."""
    yes: dict[str, str] = field(default_factory=dict)
    """What naming a room puts in it. Without any, the room gets a follow-up."""
    fields: tuple[str, ...] = ()
    """The room's fields that the follow-up asks for."""
    shows_yes: Callable[[Draft], object] = lambda room: False
    """For a room that comes from a file, and was never named here."""
    lacks_follow_up: Callable[[Draft], bool] = lambda room: False
    """For a follow-up that would not be asked for as a blank field."""
    answered_by: str = ""
    """Another field of the room that settles it."""
    shown_by_a_plan: bool = False
    exception: bool = False
    """It is put to the rooms whose exception rests on it, and not to those with sprinklers."""

    @property
    def pointer(self) -> str:
        return f"/_ask/{self.key}"

    @property
    def mark(self) -> str:
        return f"_named_{self.key}"

    def names(self, room: Draft) -> bool:
        if self.yes:
            return self.yes.items() <= room.items()
        return bool(room.get(self.mark) or self.shows_yes(room))

    def is_answered(self, room: Draft) -> bool:
        return self.names(room) or all(room.get(key) for key in self.no) or bool(room.get(self.answered_by))

    def is_left_to_its_sprinklers(self, room: Draft) -> bool:
        """Whether each sprinkler that was entered has its own answer, and the room has none."""
        own = [key.removeprefix(NONE_IN) for key in self.no]
        answers = [each.get(key) or each.get(NONE_IN + key) for each in room["sprinklers"] for key in own]
        return bool(answers) and all(answers) and not self.is_answered(room)

    def clear(self, room: Draft) -> None:
        for key in (*self.no, *self.fields, self.mark):
            room[key] = [] if isinstance(room.get(key), list) else ""


def _yes_or_no(key: str, subject: str, wording: str, named: str = "true", exception: bool = True) -> Question:
    other = "false" if named == "true" else "true"
    return Question(key, subject, wording, "", no={key: other}, yes={key: named}, exception=exception)


OPEN_PLAN = Question(
    "open_to",
    "Open rooms",
    "Is any room open to another?",
    "With less than {lintel} in. of wall above the opening. Choose the rooms on both sides of it.",
    no={NONE_IN + "open_to": "true"},
    fields=("open_to",),
    shows_yes=lambda room: room.get("open_to"),
    answered_by="lintel_depth_in",
    shown_by_a_plan=True,
)
HEAT = Question(
    "heat",
    "Fireplaces and heat",
    "Any fireplace, stove or other heat near a sprinkler?",
    "A fireplace or wood stove in the room. Or, within {heat} in. of a sprinkler: a range, oven, warm air "
    "register, flue, bare hot duct or pipe, water heater, furnace or light.",
    no={NONE_IN + "heat_sources": "true"},
    fields=("heat_sources",),
    shows_yes=lambda room: room["heat_sources"],
    shown_by_a_plan=True,
)
FREEZING = _yes_or_no("freezing", "Rooms that can freeze", "Can any room with sprinklers freeze?", exception=False)
QUESTIONS = (
    Question(
        "fans",
        "Fans and ceiling lights",
        "Any ceiling fan or surface-mounted ceiling light?",
        "Or a like object on the ceiling. Recessed lights do not count.",
        no={NONE_IN + "obstructions": "true"},
        fields=("center_fan", "obstructions"),
        shows_yes=lambda room: room.get("center_fan") == "true" or room["obstructions"],
        shown_by_a_plan=True,
        lacks_follow_up=lambda room: not (room.get("center_fan") == "true" or room["obstructions"]),
    ),
    HEAT,
    Question(
        "ceilings",
        "Slope and beams",
        "Any ceiling that slopes or has beams?",
        "",
        no={"ceiling_slope_in_12": "0", "ceiling_beams": "false"},
        fields=("ceiling_slope_in_12", "ceiling_beams", "beam_depth_in"),
        shows_yes=lambda room: (
            room.get("ceiling_slope_in_12", "") not in ("", "0")
            or room.get("ceiling_beams") == "true"
            or room.get("beam_depth_in")
        ),
        lacks_follow_up=lambda room: not (room.get("ceiling_slope_in_12") and room.get("ceiling_beams")),
    ),
    Question(
        "sun",
        "Skylights and the roof",
        "Any sprinkler under a skylight, or just under the roof?",
        "In direct sun, or in a concealed space with only the roof above it.",
        no={"exposure": "neither"},
        fields=("exposure",),
        shows_yes=lambda room: room.get("exposure", "") not in ("", "neither"),
        shown_by_a_plan=True,
        lacks_follow_up=lambda room: not room.get("exposure"),
    ),
    OPEN_PLAN,
    FREEZING,
    _yes_or_no(
        "gypsum_surfaces", "Closet walls", "Any small closet or pantry without gypsum walls and ceiling?", named="false"
    ),
    _yes_or_no(
        "fuel_fired_appliance",
        "Attic and crawl space appliances",
        "Any fuel-fired appliance in an attic, crawl space or concealed space?",
    ),
    _yes_or_no("habitable", "Habitable attics", "Is any attic habitable?"),
    _yes_or_no("living_space_above", "Carports", "Is there living space above a carport?"),
)


class Asked(NamedTuple):
    """A question as the page puts it. Rooms are given by their pointers."""

    question: Question
    hint: str
    rooms: list[str]
    named: list[str]
    unanswered: list[str]


def _is_put_to(question: Question, entry: Draft, room: Room | None, edition: Edition) -> bool:
    if question.names(entry):
        return True
    if question.exception:
        return room is not None and need_in(room.model_copy(update={question.key: None}), edition).field == question.key
    if question.shown_by_a_plan and entry.get("outline_ft"):
        return False
    has_sprinklers = entry["sprinklers"] or needs_sprinklers(room, edition)
    return bool(has_sprinklers) and not question.is_left_to_its_sprinklers(entry)


def _with_their_rooms(draft: Draft, edition: Edition) -> Iterator[tuple[Question, dict[str, Draft]]]:
    # A room whose sprinklers were entered is asked whatever it needs, and rests on no exception.
    rooms = [
        (f"/rooms/{index}", entry, None if entry["sprinklers"] else basics_of(entry))
        for index, entry in enumerate(draft["rooms"])
    ]
    for question in QUESTIONS:
        yield question, {at: entry for at, entry, room in rooms if _is_put_to(question, entry, room, edition)}


def asked_of(draft: Draft) -> list[Asked]:
    """Return the questions that the draft's rooms call for."""
    edition = edition_of(draft)
    reach_in = max(heat_source_range_in(it, edition)[1] for it in HEAT_SOURCES.labels if it not in _FIRES)
    return [
        Asked(
            question,
            question.hint.format(lintel=figure(edition.limits.lintel_in), heat=figure(reach_in)),
            list(rooms),
            named=[at for at, room in rooms.items() if question.names(room)],
            unanswered=[at for at, room in rooms.items() if not question.is_answered(room)],
        )
        for question, rooms in _with_their_rooms(draft, edition)
        if rooms
    ]


def read_answers(draft: Draft) -> None:
    """Put what was just ticked or cleared into the rooms' fields."""
    for room in filter(has_ticks, draft["rooms"]):
        for question in QUESTIONS:
            if (named := tick_change(room, question.key)) is not None:
                question.clear(room)
                if named:
                    _name(question, room)
    changes = {question.key: tick_change(draft, question.key) for question in QUESTIONS}
    if all(change is None for change in changes.values()):
        return
    for question, rooms in _with_their_rooms(draft, edition_of(draft)):
        for room in (each for each in rooms.values() if not question.names(each)):
            if changes[question.key] is False:
                question.clear(room)
            elif changes[question.key] and not question.is_answered(room):
                room |= question.no


def _name(question: Question, room: Draft) -> None:
    room |= question.yes or {question.mark: "true"}
    if "heat_sources" in question.fields:
        room["heat_sources"] = [draft_from_document(HeatSource, {})]


def keep_named(draft: Draft) -> None:
    """Mark the rooms that have follow-ups, so that one does not vanish while its field is being retyped."""
    for room in draft["rooms"]:
        room |= {question.mark: "true" for question in QUESTIONS if question.shows_yes(room)}


def join_open_rooms(draft: Draft, rooms: list[Draft]) -> None:
    """In a document's rooms, open each that was named to the others that were, unless the user said to which."""
    named = [room for entry, room in zip(draft["rooms"], rooms, strict=True) if OPEN_PLAN.names(entry)]
    for room in named:
        if others := [other["name"] for other in named if other is not room and "name" in other]:
            room.setdefault("open_to", others)
