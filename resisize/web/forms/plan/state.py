"""What the editor is given: the draft's plan with its figures read, what was designed for it, and what is wrong."""

import re
from collections.abc import Iterable
from typing import Any

from resisize.core import units
from resisize.core.errors import Fault
from resisize.core.result import Finding
from resisize.dwelling.designer.sketch import Sketch
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.listing import Listing
from resisize.dwelling.document.room import Sprinkler
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import PlanHead, PlanRoom
from resisize.report.display import Display
from resisize.web.forms.draft import Draft, draft_from_document, value_at
from resisize.web.forms.form import Answer
from resisize.web.forms.home.renames import as_shown
from resisize.web.forms.home.rooms import basics_of, edition_of, is_chosen, rests_on_a_guess
from resisize.web.forms.plan.choices import choices_for, questions_for, readable_listings
from resisize.web.forms.plan.entries import read_entry, read_placed, read_point
from resisize.web.forms.plan.levels import add_unassigned_floor, levels_of
from resisize.web.forms.plan.piping import must_hide_pipe, piping_of
from resisize.web.forms.plan.rerouting import offer_for
from resisize.web.forms.plan.sketch import sketch_for
from resisize.web.forms.view import View

_OWN_HEIGHT = "_own_height"
"""Marks a sprinkler whose height was typed, so that the editor keeps that height when the sprinkler moves."""
_IN_A_ROOM = re.compile(r"/rooms/\d+")
_ONLY_IN_THE_EDITOR = re.compile(
    r"/(levels|openings)/\d+"
    r"|/rooms/\d+/(fixtures|ridge_ft|stair_to|stair_up_deg|sprinklers/\d+/elevation_ft)"
    r"|/piping/(pipes|joints)/\d+"
)
_SKETCH_NOTE = "These sprinklers are a first sketch. They may change once the house can be sized."


def is_on_the_plan(draft: Draft, pointer: str) -> bool:
    """Return whether a pointer lies in a drawn room, an opening or a drawn pipe."""
    if room := _IN_A_ROOM.match(pointer):
        return bool(value_at(draft, f"{room[0]}/outline_ft"))
    return pointer.startswith(("/openings/", "/piping/pipes/", "/piping/joints/"))


def is_typed_on_the_plan(pointer: str) -> bool:
    """Return whether the field at a pointer is in the editor's panel, so that a link to it must open the plan."""
    return bool(_ONLY_IN_THE_EDITOR.match(pointer))


def editor_state(view: View, document: dict[str, Any], answer: Answer, *, rooms_only: bool) -> dict[str, Any]:
    """Return it as JSON. What is under a `shown` key is only to be drawn, and does not come back.

    With `rooms_only`, a home that cannot be sized yet gets no sketch.
    """
    # This imports shapely, which a home with no plan does without.
    from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT

    draft, result = view.draft, answer.result
    listings = readable_listings(draft)
    questions = [] if result else questions_for(draft, listings)
    if isinstance(result, DwellingResult) and isinstance(answer.document, Dwelling):
        drawn = Sketch(dict(enumerate(answer.document.rooms)), answer.document.piping, result.plan, result.findings)
    else:
        drawn = Sketch() if questions or rooms_only else sketch_for(document)

    levels = levels_of(draft, document)
    # Where there is only one level, a room or an opening need not name it.
    on_the_first_level = {"level": levels[0]["name"]}
    rooms = []
    for index, given in enumerate(document["rooms"]):
        room = _room(draft, draft["rooms"][index], given)
        room["sprinklers"] = _sprinklers(draft["rooms"][index], _designed_for(index, drawn), listings)
        if room["outline_ft"]:
            room = on_the_first_level | room
            _add_what_was_judged(room, _judged_room(index, drawn), answer.show)
        rooms.append(room)
    for level in levels:
        add_unassigned_floor(level, rooms, drawn)
    openings = []
    for entry, given in zip(draft["openings"], document.get("openings", ()), strict=True):
        ends = {key: read_point(given.get(key)) for key in ("from_ft", "to_ft")}
        openings.append(on_the_first_level | read_entry(entry) | ends)
    return {
        "plan": {
            "levels": levels,
            "rooms": rooms,
            "openings": openings,
            "piping": piping_of(draft, document, drawn, bool(result), answer.show),
            "shown": {"thickest_wall_ft": THICKEST_WALL_FT},
        },
        "problems": _problems(view, [*answer.faults, *drawn.faults], drawn.findings, answer.show),
        "reroute_offer": offer_for(draft, answer),
        "must_hide_pipe": must_hide_pipe(result, drawn),
        "note": _SKETCH_NOTE if drawn.plan and not result else "",
        "questions": questions,
        **choices_for(draft, listings),
    }


def _room(draft: Draft, entry: Draft, given: dict[str, Any]) -> dict[str, Any]:
    """Return a room, from its entry in the draft and from what that gives in the document."""
    basics = basics_of({"outline_ft": entry.get("outline_ft")})
    room: dict[str, Any] = {"name": ""} | read_entry(entry) | as_shown(entry)
    room["designed"] = is_chosen(entry)
    room["outline_ft"] = basics.outline_ft if basics else None
    if ridge := given.get("ridge_ft"):
        room["ridge_ft"] = [read_point(ridge[0]), read_point(ridge[-1])]
    else:
        room["ridge_ft"] = None
    room["open_to"] = [str(name) for name in given.get("open_to", ())]
    room["fixtures"] = [read_placed(fixture) for fixture in entry["fixtures"]]
    room["shown"] = {"rests_on_a_guess": rests_on_a_guess(entry, edition_of(draft))}
    return room


def _designed_for(room_index: int, drawn: Sketch) -> list[Sprinkler]:
    return drawn.rooms[room_index].sprinklers if room_index in drawn.rooms else []


def _sprinklers(room: Draft, designed: list[Sprinkler], listings: list[Listing]) -> list[dict[str, Any]]:
    """Return a room's sprinklers: those of the user's, and then any that were designed around them."""
    is_drawn = bool(room.get("outline_ft"))
    entries = list(room["sprinklers"])
    if is_drawn and is_chosen(room):
        for sprinkler in designed[len(entries) :]:
            entries.append(draft_from_document(Sprinkler, sprinkler.as_document()) | {"count": "1"})

    orientations = {listing.id: listing.orientation for listing in listings}
    sprinklers = []
    for entry in entries:
        orientation = orientations.get(entry.get("listing", ""), entry.get("orientation"))
        figures = read_placed(entry) if is_drawn else read_entry(entry)
        # A saved design does not say which heights were typed, but the designer gives one only to a sidewall.
        if "elevation_ft" in figures and orientation != "sidewall":
            figures[_OWN_HEIGHT] = "true"
        sprinklers.append(figures | {"shown": {"orientation": orientation}})
    return sprinklers


def _judged_room(room_index: int, drawn: Sketch) -> PlanRoom | None:
    for level in drawn.plan.levels if drawn.plan else ():
        for room in level.rooms:
            if room.pointer == f"/rooms/{room_index}":
                return room
    return None


def _add_what_was_judged(room: dict[str, Any], judged: PlanRoom | None, show: Display) -> None:
    if not judged:
        return
    room["shown"] |= {"dry_ft": judged.dry_ft, "also_on": judged.also_on}
    for sprinkler, head in zip(room["sprinklers"], judged.sprinklers, strict=True):
        sprinkler |= {"id": head.id, "shown": _shown_of(head, show)}


def _shown_of(head: PlanHead, show: Display) -> dict[str, Any]:
    x_ft, y_ft, elevation_ft = head.at_ft
    demand = f"{show.quantity(head.flow_gpm, units.GPM)} at {show.quantity(head.pressure_psi, units.PSI)}"
    return {
        "orientation": head.orientation,
        "elevation_ft": elevation_ft,
        "note": f"{head.model or 'It'} needs {demand}.",
        # From the sprinkler, so that its coverage goes with it while it is dragged.
        "reach_ft": [(x - x_ft, y - y_ft) for x, y in head.reach_ft],
        "to_walls_ft": [dimension.wall_ft for dimension in head.dimensions],
    }


def _problems(view: View, faults: list[Fault], findings: Iterable[Finding], show: Display) -> list[dict[str, str]]:
    found = [(fault.pointer, fault.message, "error") for fault in faults]
    for finding in findings:
        if finding.severity != "note":
            found.append((finding.pointer or "", finding.message, finding.severity))
    return [
        {"pointer": pointer, "message": show.sentence(view.in_form_terms(message, pointer)), "severity": severity}
        for pointer, message, severity in dict.fromkeys(found)
        if is_on_the_plan(view.draft, pointer)
    ]
