"""Sprinklers and pipe for a plan that cannot be sized yet, so that they appear while it is drawn.

Stand-ins take the place of the water and of any heights that are lacking. So only the geometry leaves this module:
no verdict, pipe size or finding that could rest on them.
"""

import re
from typing import Any, NamedTuple

from resisize.core.errors import Fault, InputError
from resisize.core.result import Finding
from resisize.dwelling.document import Dwelling
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.web.forms.home.choosing import finish

STAND_IN_HEIGHTS = {"elevation_ft": 0, "ceiling_height_ft": 8}
_STAND_IN_HOUSE = {"stories": 1, "floor_area_sqft": 2000, "supply": {"source": "public", "pressure_psi": 80}}
_AS_GIVEN = ("kind", "code_edition", "listings", "default_listing")
_GEOMETRY = (
    "required_locations",
    "room_coverage",
    "sprinkler_places",
    "fans_and_lights",
    "heat_source_distance",
    "temperature_rating",
)
_ROOM = re.compile(r"/rooms/(\d+)/")


class Sketch(NamedTuple):
    home: Dwelling | None = None
    plan: FloorPlan | None = None
    findings: tuple[Finding, ...] = ()
    faults: tuple[Fault, ...] = ()


def sketch_of(document: dict[str, Any]) -> Sketch:
    """Return the sketch of the drawn rooms. One at fault is left out, so that the rest keep their sprinklers."""
    left_out = {index for index, room in enumerate(document["rooms"]) if "outline_ft" not in room}
    faults: list[Fault] = []
    while len(left_out) < len(document["rooms"]):
        try:
            home, result, _ = finish(_with_stand_ins(document, left_out))
        except InputError as error:
            faults += (fault for fault in error.errors if _ROOM.match(fault.pointer))
            at_fault = {int(found[1]) for fault in error.errors if (found := _ROOM.match(fault.pointer))}
            if at_fault <= left_out:
                break
            left_out |= at_fault
        else:
            assert isinstance(result, DwellingResult)
            findings = (it for it in result.findings if it.code in _GEOMETRY and it.severity == "error")
            return Sketch(home, result.plan, tuple(findings), tuple(faults))
    return Sketch(faults=tuple(faults))


def _with_stand_ins(document: dict[str, Any], left_out: set[int]) -> dict[str, Any]:
    # A porch needs nothing, and keeps the other rooms at their indexes.
    rooms = [
        {"name": room.get("name", "Room"), "type": "porch"} if index in left_out else room
        for index, room in enumerate(document["rooms"])
    ]
    drawn = {key: document["piping"][key] for key in ("valve", "joints", "pipes") if key in document["piping"]}
    return {
        **{key: document[key] for key in _AS_GIVEN if key in document},
        **_STAND_IN_HOUSE,
        "levels": [STAND_IN_HEIGHTS | level for level in document.get("levels", ())],
        "rooms": rooms,
        "piping": {"designed": "true", "material": "cpvc", "size_in": "1"} | (drawn or {"length_ft": 1}),
    }
