"""Give each fixture its usual size and height, and keep a ceiling fixture at the ceiling."""

from contextlib import suppress
from functools import cache
from typing import Any

from resisize.core import units
from resisize.core.tables import read_table
from resisize.web.forms.draft import Draft

_AT_CEILING = "_at_ceiling"


@cache
def usual_fixtures() -> dict[str, dict[str, Any]]:
    """Return the fields that a new fixture starts with, by its type."""
    usual: dict[str, dict[str, Any]] = {}
    for (kind,), (length_ft, width_ft, top_ft, at_ceiling) in read_table("placement/usual_fixtures.csv").rows.items():
        figures = {"length_ft": length_ft, "width_ft": width_ft, "top_ft": top_ft}
        usual[kind] = {key: float(feet) for key, feet in figures.items() if feet}
        if at_ceiling:
            usual[kind][_AT_CEILING] = "true"
    return usual


def _ceiling_of(draft: Draft, room: Draft) -> str:
    """Return the height of a room's ceiling as it was typed, or ""."""
    levels = [level for level in draft["levels"] if level.get("name") == room.get("level")] or draft["levels"]
    for owner in (room, *levels[:1]):
        if height := owner.get("ceiling_height_ft", "").strip():
            return str(height)
    return ""


def follow_ceilings(draft: Draft) -> None:
    """Put the top of each fixture that is on the ceiling at its height. One left behind would seem farther away."""
    for room in draft["rooms"]:
        for fixture in room["fixtures"]:
            if fixture.get(_AT_CEILING):
                fixture["top_ft"] = _ceiling_of(draft, room)


def mark_those_on_ceilings(draft: Draft) -> None:
    """Have each fixture of an opened design follow its ceiling, if its top is at that height."""
    for room in draft["rooms"]:
        for fixture in room["fixtures"]:
            with suppress(ValueError):
                if units.FEET.read(fixture.get("top_ft", "")) == units.FEET.read(_ceiling_of(draft, room)):
                    fixture[_AT_CEILING] = "true"
