"""Turn a draft's entries into what the editor draws, with numbers in place of typed text."""

from contextlib import suppress
from typing import Any

from resisize.core import units
from resisize.web.forms.draft import Draft

_FEET = ("x_ft", "y_ft", "elevation_ft", "ceiling_height_ft", "width_ft", "length_ft", "top_ft")
_FIGURES = {
    **dict.fromkeys((*_FEET, "coverage_width_ft", "coverage_length_ft"), units.FEET),
    **dict.fromkeys(("lintel_depth_in", "depth_in"), units.INCHES),
    **dict.fromkeys(("facing_deg", "joists_deg", "stair_up_deg", "count"), units.NUMBER),
}
_FLAGS = ("kept", "bend", "unfinished")


def read_entry(entry: Draft) -> dict[str, Any]:
    """Return an entry with its figures as numbers. One that cannot be read stays as typed, and a blank is left out."""
    found = {key: value for key, value in entry.items() if value != ""}
    for key in found.keys() & _FIGURES:
        with suppress(ValueError):
            found[key] = _FIGURES[key].read(found[key])
    for key in found.keys() & _FLAGS:
        found[key] = found[key] == "true"
    return found


def read_placed(entry: Draft, *keys: str) -> dict[str, Any]:
    """Return an entry with 0 for any part of its position that cannot be read, so that it can be seen and moved."""
    found = read_entry(entry)
    for key in ("x_ft", "y_ft", *keys):
        if not isinstance(found.get(key), int | float):
            found[key] = 0
    return found


def read_point(given: object) -> list[float]:
    """Return a document's point as x and y, with 0 for either that cannot be read."""
    point = [0.0, 0.0]
    if isinstance(given, list):
        for axis, feet in enumerate(given[:2]):
            with suppress(ValueError):
                point[axis] = units.FEET.read(str(feet))
    return point
