"""Build a small drawn home, and inspect it with its sprinklers as marked."""

import resisize
from tests.dwelling.inspection.records import record
from tests.homes import home

FLAT = {"ceiling_slope_in_12": 0, "ceiling_beams": False, "freezing": False}
ROWS = [{"width_ft": 16, "length_ft": 16, "flow_gpm": 13, "pressure_psi": 7}]
MODEL = {"id": "M", "maker": "Made up", "model": "49", "k_factor": 4.9, "orientation": "pendent", "rows": ROWS}
FAN = {"type": "ceiling_fan", "x_ft": 6, "y_ft": 7}


def head(name, x_ft):
    cover = {"coverage_width_ft": 16, "coverage_length_ft": 16}
    return {"id": name, "listing": "M", "temperature_f": 155, "x_ft": x_ft, "y_ft": 6, **cover}


def box(start, end):
    return [[start, 0], [end, 0], [end, 12], [start, 12]]


def pipe(start, end, size_in="1", **more):
    return {"from": start, "to": end, "material": "cpvc", "size_in": size_in, **more}


def pipes(first="1", last="1", **more):
    return [pipe("valve", "J", first), pipe("J", "A", first), pipe("A", "B"), pipe("B", "C", last, **more)]


def drawn(method="auto", den=None, laid=None, **more):
    """A 12 ft den and a 24 ft hall on one line of pipe: 5 ft up, then 5, 13 and 12 ft along, 35 ft in all."""
    design = home(
        stories=1,
        floor_area_sqft=432,
        method=method,
        listings=[MODEL],
        levels=[{"name": "Ground", "elevation_ft": 0, "ceiling_height_ft": 8}],
        rooms=[
            {"name": "Den", "type": "living", "outline_ft": box(0, 12), "sprinklers": [head("A", 6)], **FLAT}
            | (den or {}),
            {"name": "Hall", "type": "hall", "outline_ft": box(13, 37), **FLAT}
            | {"sprinklers": [head("B", 19), head("C", 31)]},
        ],
        piping={
            "valve": {"x_ft": 1, "y_ft": 6, "elevation_ft": 3},
            "joints": [{"id": "J", "x_ft": 1, "y_ft": 6, "elevation_ft": 8}],
            "pipes": laid or pipes(),
        },
    )
    del design["elevation_ft"]
    return design | more


def judged(design=None, as_built=None, *marks, **more):
    return resisize.inspect(record(design or drawn(), as_built=as_built) | {"sprinklers": list(marks), **more})


def failing(result):
    return {item.id: item.message for item in result.items if item.status == "fail"}
