"""A small drawn home that is ready for permit once it is declared, for tests to vary."""

import resisize
from resisize.dwelling.house.resolve import resolve
from tests.dwelling.helpers import covering, listing
from tests.homes import example
from tests.properties import with_all_declared

PLAIN = {"type": "living", "ceiling_slope_in_12": 0, "ceiling_beams": False, "freezing": False}


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def head(x, y, **more):
    return covering(16, 16, listing="A", x_ft=x, y_ft=y, temperature_f=155) | more


def room(name, outline, *heads, **more):
    return PLAIN | {"name": name, "level": "Ground", "outline_ft": outline, "sprinklers": list(heads), **more}


def level(name, elevation_ft, ceiling_height_ft=8):
    return {"name": name, "elevation_ft": elevation_ft, "ceiling_height_ft": ceiling_height_ft}


def whole(*rooms, **fields):
    """The ceiling is 8 ft above a floor at 2 ft, and the run is typed. The floor area is too small to matter."""
    ready = example("from-a-data-sheet")
    plan = {"levels": [level("Ground", 2)], "rooms": list(rooms), "listings": [listing()]}
    return ready | plan | {"stories": 1, "floor_area_sqft": 20, "elevation_ft": None, "declared": []} | fields


def declared(design):
    """The result, with everything declared that can be."""
    return resisize.size(with_all_declared(design))


def open_at(design):
    """The fields that a design which passes still asks for, with everything declared."""
    result = declared(design)
    assert result.status == "pass", result.findings[0].message
    return [item.pointer for item in result.open_items]


def declaration(design, code):
    return next(check.declaration for check in resisize.size(design).checks if check.code == code)


def opening(kind, start, end, lintel_in=None):
    return {"type": kind, "level": "Ground", "from_ft": list(start), "to_ft": list(end), "lintel_depth_in": lintel_in}


def uncovered_sqft(design, name):
    """The floor of a room that no sprinkler covers."""
    plan = resolve(resisize.Dwelling.parse(design)).plan
    return plan.uncovered[plan.room_of[name]].area_sqft
