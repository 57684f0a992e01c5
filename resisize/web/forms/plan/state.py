"""What the editor is given: the draft's plan with its figures read, what was designed for it, and what is wrong."""

import re
from collections.abc import Iterable, Iterator
from contextlib import suppress
from typing import Any

from flask import current_app, url_for

from resisize.core import units
from resisize.core.editions import CODE_EDITIONS
from resisize.core.errors import Fault
from resisize.core.figures import figure
from resisize.core.input import Input
from resisize.core.pipe import MATERIALS
from resisize.core.result import Finding
from resisize.dwelling.designer.options import mountings_for
from resisize.dwelling.designer.sketch import Sketch
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.room import FIXTURES, ROOM_TYPES
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import PlanHead
from resisize.report.display import Display
from resisize.web.forms.draft import Draft, draft_from_document, value_at
from resisize.web.forms.form import Answer
from resisize.web.forms.home.models import chosen_listing
from resisize.web.forms.home.renames import as_shown
from resisize.web.forms.home.rooms import basics_of, edition_is_known, edition_of, is_chosen, is_kept, rests_on_a_guess
from resisize.web.forms.plan.fixtures import usual_fixtures
from resisize.web.forms.plan.sketch import STAND_IN_HEIGHTS, sketch_for
from resisize.web.forms.view import View

_FIRST_LEVEL = {"name": "First floor"}
_FEET = ("x_ft", "y_ft", "elevation_ft", "ceiling_height_ft", "width_ft", "length_ft", "top_ft")
_FIGURES = {
    **dict.fromkeys((*_FEET, "coverage_width_ft", "coverage_length_ft"), units.FEET),
    **dict.fromkeys(("facing_deg", "count"), units.NUMBER),
}
_SIZES = ("3/4", "1", "1-1/4", "1-1/2", "2")
_MATERIALS = ("cpvc", "pex", "pe_rt", "copper_m", "copper_l", "copper_k", "steel_sch40")
_IN_A_ROOM = re.compile(r"/rooms/\d+")
_ONLY_IN_THE_EDITOR = re.compile(
    r"/levels/\d+|/rooms/\d+/(fixtures|sprinklers/\d+/elevation_ft)|/piping/(pipes|joints)/\d+"
)
_SKETCH_NOTE = "These sprinklers are a first sketch. They may change once the house can be sized."


def is_on_the_plan(draft: Draft, pointer: str) -> bool:
    """Return whether a pointer lies in a drawn room or a drawn pipe."""
    if room := _IN_A_ROOM.match(pointer):
        return bool(value_at(draft, f"{room[0]}/outline_ft"))
    return pointer.startswith(("/piping/pipes/", "/piping/joints/"))


def is_typed_on_the_plan(pointer: str) -> bool:
    """Return whether the field at a pointer is in the editor's panel, so that a link to it must open the plan."""
    return bool(_ONLY_IN_THE_EDITOR.match(pointer))


def editor_state(view: View, document: dict[str, Any], answer: Answer) -> dict[str, Any]:
    """Return it as JSON. What is under a `shown` key is only to be drawn, and does not come back."""
    draft, result = view.draft, answer.result
    questions = [] if result else list(_questions(draft))
    if isinstance(result, DwellingResult) and isinstance(answer.document, Dwelling):
        drawn = Sketch(dict(enumerate(answer.document.rooms)), answer.document.piping, result.plan, result.findings)
    else:
        drawn = Sketch() if questions else sketch_for(document)
    levels = [_read(level) for level in draft["levels"] or [_FIRST_LEVEL]]
    stand_ins = {"floor_ft": STAND_IN_HEIGHTS["elevation_ft"], "ceiling_ft": STAND_IN_HEIGHTS["ceiling_height_ft"]}
    rooms = [
        _room(draft, index, room.get("open_to", []), levels[0].get("name"), drawn, answer.show)
        for index, room in enumerate(document["rooms"])
    ]
    return {
        "plan": {
            "levels": [{"name": ""} | level | {"shown": stand_ins} for level in levels],
            "rooms": rooms,
            "piping": _piping(draft, document, drawn, is_sized=bool(result)),
        },
        "problems": _problems(view, [*answer.faults, *drawn.faults], drawn.findings, answer.show),
        "note": _SKETCH_NOTE if drawn.plan and not result else "",
        "questions": questions,
        **_choices(draft),
    }


def _read(entry: Draft) -> dict[str, Any]:
    """Its figures as numbers. One that cannot be read stays as typed, and a blank is left out."""
    found = {key: value for key, value in entry.items() if value != ""}
    for key in found.keys() & _FIGURES:
        with suppress(ValueError):
            found[key] = _FIGURES[key].read(found[key])
    return found


def _placed(entry: Draft, *keys: str) -> dict[str, Any]:
    """It must be somewhere, to be seen and moved."""
    found = _read(entry)
    return found | {key: 0 for key in ("x_ft", "y_ft", *keys) if not isinstance(found.get(key), int | float)}


def _entry(part: Input) -> Draft:
    return draft_from_document(type(part), part.as_document())


def _room(draft: Draft, index: int, open_to: list[str], level: object, drawn: Sketch, show: Display) -> dict[str, Any]:
    entry = draft["rooms"][index]
    basics = basics_of({"outline_ft": entry.get("outline_ft")})
    outline = basics.outline_ft if basics else None
    room: dict[str, Any] = {"name": ""} | _read(entry) | {"designed": is_chosen(entry), "outline_ft": outline}
    room |= as_shown(entry)
    room["open_to"] = [str(name) for name in open_to]
    room["fixtures"] = [_placed(it) for it in entry["fixtures"]]
    room["shown"] = {"rests_on_a_guess": rests_on_a_guess(entry, edition_of(draft))}
    if not outline:
        return room | {"sprinklers": [_read(it) for it in entry["sprinklers"]]}
    designed = drawn.rooms[index].sprinklers if index in drawn.rooms and is_chosen(entry) else []
    entries = entry["sprinklers"] + [_entry(it) | {"count": "1"} for it in designed[len(entry["sprinklers"]) :]]
    sprinklers = [_placed(it) | {"kept": is_kept(it)} for it in entries]
    levels = drawn.plan.levels if drawn.plan else []
    for judged in (it for each in levels for it in each.rooms if it.pointer == f"/rooms/{index}"):
        room["shown"]["dry_ft"] = judged.dry_ft
        for sprinkler, head in zip(sprinklers, judged.sprinklers, strict=True):
            sprinkler |= {"id": head.id, "shown": _shown_of(head, show)}
    return {"level": level} | room | {"sprinklers": sprinklers}


def _shown_of(head: PlanHead, show: Display) -> dict[str, Any]:
    x_ft, y_ft, _ = head.at_ft
    demand = f"{show.quantity(head.flow_gpm, units.GPM)} at {show.quantity(head.pressure_psi, units.PSI)}"
    return {
        "orientation": head.orientation,
        "note": f"{head.model or 'It'} needs {demand}.",
        # From the sprinkler, so that its coverage goes with it while it is dragged.
        "reach_ft": [(x - x_ft, y - y_ft) for x, y in head.reach_ft],
        "to_walls_ft": [it.wall_ft for it in head.dimensions],
    }


def _piping(draft: Draft, document: dict[str, Any], drawn: Sketch, is_sized: bool) -> dict[str, Any]:
    piping = draft["piping"]
    valve = _placed(piping["valve"], "elevation_ft") if any(piping["valve"].values()) else None
    joints = [_placed(joint, "elevation_ft") for joint in piping["joints"]]
    pipes = [dict(pipe) for pipe in document["piping"].get("pipes", ())]
    if not (drawn.piping and drawn.plan):
        return {"valve": valve, "joints": joints, "pipes": pipes}
    own = {(pipe.get("from"), pipe.get("to")): pipe for pipe in pipes}
    # Where new pipe had to tee into the user's, the two can no longer be told apart.
    designed = own.keys() <= {(it.start, it.end) for it in drawn.plan.pipes}
    pipes = [
        own.get((it.start, it.end), {"from": it.start, "to": it.end, "designed": designed})
        | {"shown": {"size_in": it.size_in, "material": it.material} if is_sized else {}}
        for it in drawn.plan.pipes
    ]
    known = {joint.get("id") for joint in joints}
    joints += [it.as_document() | {"designed": designed} for it in drawn.piping.joints if it.id not in known]
    return {"valve": valve, "joints": joints, "pipes": pipes}


def _problems(view: View, faults: list[Fault], findings: Iterable[Finding], show: Display) -> list[dict[str, str]]:
    found = [(it.pointer, it.message, "error") for it in faults]
    found += [(it.pointer or "", it.message, it.severity) for it in findings if it.severity != "note"]
    return [
        {"pointer": pointer, "message": show.sentence(view.in_form_terms(message, pointer)), "severity": severity}
        for pointer, message, severity in dict.fromkeys(found)
        if is_on_the_plan(view.draft, pointer)
    ]


def _questions(draft: Draft) -> Iterator[dict[str, Any]]:
    """What must be known to place any sprinkler, each with the form's own control that answers it."""
    if not edition_is_known(draft):
        wording = "To see sprinklers, say which code the job is under."
        yield {"wording": wording, "name": "/code_edition", "choices": list(CODE_EDITIONS.labels.items())}
    elif not draft["listings"]:
        wording = "To see sprinklers, press Done and enter your model, or:"
        yield {"wording": wording, "name": "action", "choices": [("typical", "Start from a typical pendent")]}
    elif not chosen_listing(draft):
        yield {"wording": "To see sprinklers, press Done and finish the sprinkler model.", "choices": []}


def _choices(draft: Draft) -> dict[str, Any]:
    listing = chosen_listing(draft)
    coverages = list(dict.fromkeys((row.width_ft, row.length_ft) for row in listing.rows)) if listing else []
    new_sprinkler = None
    if listing:
        width_ft, length_ft = coverages[0]
        new_sprinkler = {"count": 1, "coverage_width_ft": width_ft, "coverage_length_ft": length_ft}
        new_sprinkler |= mountings_for(listing, False, edition_of(draft))[0].model_dump(exclude_unset=True)
    return {
        "kinds": ROOM_TYPES.labels | {"living": "Living room", "closet": "Closet, clothes or linen"},
        "fixtures": FIXTURES.labels,
        "usual_fixtures": usual_fixtures(),
        "lintel_in": figure(edition_of(draft).limits.lintel_in),
        "sizes": [(size, size) for size in _SIZES],
        "materials": [(key, MATERIALS.labels[key]) for key in _MATERIALS],
        "coverages": {listing.id: coverages} if listing else {},
        "new_sprinkler": new_sprinkler,
        "length_url": url_for("lengths.read_length"),
        "pdf_page_url": url_for("tracing.pdf_page"),
        "most_pdf_bytes": current_app.config["MAX_CONTENT_LENGTH"],
    }
