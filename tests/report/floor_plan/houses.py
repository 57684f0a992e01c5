"""Drawn homes for the sheets, and ways to read a sheet back with PDFium."""

import json
from itertools import pairwise
from pathlib import Path

import pypdfium2.raw as pdfium
import shapely
from pypdfium2 import PdfDocument

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.drawn_homes import DEN, TO_ROUTE, TREE, drawn, head, long_house, room
from tests.dwelling.drawn_rooms import turned
from tests.dwelling.helpers import listing, row
from tests.dwelling.whole_plans import box
from tests.homes import example
from tests.report.cases import PROJECT_FIELDS, long_name

TWO_STORY = json.loads(Path(__file__).with_name("two_story.json").read_text())


def designed(brief):
    return resisize.design(brief).design


def turned_house(brief, degrees, mirrored=False):
    valve = brief["piping"]["valve"]
    ((x_ft, y_ft),) = turned([room("Valve", [[valve["x_ft"], valve["y_ft"]]])], degrees, mirrored)[0]["outline_ft"]
    piping = brief["piping"] | {"valve": valve | {"x_ft": x_ft, "y_ft": y_ft}}
    return designed(brief | {"rooms": turned(brief["rooms"], degrees, mirrored), "piping": piping})


def with_sidewalls():
    return designed(TWO_STORY | {"listings": [listing(row(16, 16, 13), orientation="sidewall")]})


def looped():
    return resisize.design(long_house(52, size_in="3/4")).alternatives[0].design


def with_uncovered_floor():
    changes = {"/rooms/2/sprinklers/0/x_ft": 17, "/rooms/3/sprinklers/0/y_ft": 4, "/rooms/5/beam_depth_in": 8}
    return with_changes(example("drawn-house"), changes | {"/rooms/0/sprinklers/1/temperature_f": 175})


def with_unassigned_floor():
    """Return the example with outer walls that take in the space before the garage, and a chimney behind the house."""
    outer_walls = [box(0, 0, 52, 31), box(5, 31.5, 8, 33.5)]
    return with_changes(example("drawn-house"), {"/levels/0/outer_walls_ft": outer_walls})


def mansion():
    """About 200 x 70 ft, which no sheet holds at 1/8 in. to the foot."""
    corners = [(20.5 * column, 24 * line) for column in range(10) for line in range(3)]
    rooms = [room(f"Room {n}", box(x, y, x + 20, y + 23.5)) for n, (x, y) in enumerate(corners)]
    return designed(drawn(*rooms, piping=TO_ROUTE, listings=[listing(row(16, 16, 13))]))


def with_long_names():
    rooms = [DEN | {"name": long_name("Den")}, room("W" * 150, box(0, 17, 5, 22), type="bathroom")]
    level = {"name": long_name("Level"), "elevation_ft": 2, "ceiling_height_ft": 8}
    return drawn(*rooms, piping=TREE, levels=[level], project={key: long_name(key) for key in PROJECT_FIELDS})


def one_room(width_ft, length_ft, **fields):
    return drawn(room("Den", box(0, 0, width_ft, length_ft), head("a", 3.25, 4.5)), **fields)


def pipework(valve, joints, *pipes, **more):
    """Return piping from a valve's x, y and elevation, the same for each joint by its id, and the pipes' ends."""
    keys = ("x_ft", "y_ft", "elevation_ft")
    return {
        "material": "cpvc",
        "size_in": "1",
        "valve": dict(zip(keys, valve, strict=True)),
        "joints": [{"id": name, **dict(zip(keys, at, strict=True))} for name, at in joints.items()],
        "pipes": [{"from": start, "to": end} for start, end in pipes],
        **more,
    }


def fixture(kind, x_ft, y_ft, width_ft, length_ft, **more):
    return {"type": kind, "x_ft": x_ft, "y_ft": y_ft, "width_ft": width_ft, "length_ft": length_ft, **more}


def cabin(**piping):
    """Return a house with one of everything, piped by hand.

    Downstairs, from west to east, are Utility, Living and Stair, with a vaulted Sunroom south of Living. Hall and
    Bedroom are over the first two. A riser in the wall between those feeds the Bedroom's sidewall.
    """
    levels = [
        {"name": "Ground", "elevation_ft": 2, "ceiling_height_ft": 8, "joists_deg": 0},
        {"name": "Upper", "elevation_ft": 11, "ceiling_height_ft": 8},
    ]
    fixtures = [
        fixture("beam", 21, 7, 14, 0.5, depth_in=10),
        fixture("soffit", 14, 13, 2, 8, depth_in=12),
        fixture("chase", 23, 13, 2, 2),
        fixture("no_pipe", 12, 9, 3, 4),
    ]
    sidewall = head("side", 8.5, 5, listing="W", facing_deg=0, elevation_ft=18.5)
    vault = {"ceiling_height_ft": 11, "ceiling_slope_in_12": 6, "ridge_ft": [[8.5, -6.5], [24, -6.5]]}
    rooms = [
        room("Utility", box(0, 0, 8, 14), level="Ground", type="utility"),
        room("Living", box(8.5, 0, 24, 14), head("flat", 16, 5), level="Ground", fixtures=fixtures),
        room("Sunroom", box(8.5, -12.5, 24, -0.5), head("sloped", 16, -4.5), level="Ground", **vault),
        room("Stair", box(24.5, 0, 28, 14), level="Ground", stair_to="Upper", stair_up_deg=90),
        room("Hall", box(0, 0, 8, 14), level="Upper"),
        room("Bedroom", box(8.5, 0, 24, 14), sidewall, level="Upper"),
    ]
    openings = [
        {"level": "Ground", "type": "door", "from_ft": [8, 9], "to_ft": [8, 12]},
        {"level": "Ground", "type": "window", "from_ft": [2, 14], "to_ft": [6, 14]},
        {"level": "Ground", "type": "opening", "from_ft": [10, 0], "to_ft": [15, 0], "lintel_depth_in": 6},
    ]
    joints = {"up": (2, 5, 10), "foot": (8.25, 5, 10), "top": (8.25, 5, 18.5), "eave": (16, -0.5, 10)}
    ends = [("valve", "up"), ("up", "foot"), ("foot", "top"), ("top", "side"), ("foot", "flat"), ("flat", "eave")]
    return drawn(
        *rooms,
        levels=levels,
        stories=2,
        openings=openings,
        listings=[listing(row(16, 16, 13, max_slope_in_12=8)), listing(id="W", orientation="sidewall")],
        piping=pipework((2, 5, 4), joints, *ends, ("eave", "sloped"), **piping),
    )


def split_level():
    """Return Family with Bedroom over it, and Living half a story up beside them. A riser stands between."""
    floors_ft = {"Lower": 0, "Main": 4.5, "Upper": 9}
    levels = [{"name": name, "elevation_ft": ft, "ceiling_height_ft": 8} for name, ft in floors_ft.items()]
    rooms = [
        room("Family", box(0, 0, 15, 15), head("low", 7.5, 7), level="Lower"),
        room("Living", box(15.5, 0, 30, 15), head("main", 23, 7), level="Main"),
        room("Bedroom", box(0, 0, 15, 15), head("high", 7.5, 7), level="Upper"),
    ]
    joints = {"a": (15.25, 7, 8), "b": (15.25, 7, 12.5), "c": (15.25, 7, 17)}
    ends = [("valve", "a"), ("a", "b"), ("b", "c"), ("a", "low"), ("b", "main"), ("c", "high")]
    return drawn(*rooms, levels=levels, stories=2, piping=pipework((15.25, 7, 2), joints, *ends))


def every_style():
    """Return PEX that crosses a utility room and a den in the open, is bent, and goes up an outside wall."""
    rooms = [room("Utility", box(0, 0, 8, 16), type="utility"), room("Den", box(8.5, 0, 24, 16), head("a", 16, 8))]
    joints = {"b": (2, 3, 6), "c": (24.2, 3, 6), "d": (24.2, 12, 6), "e": (24.2, 12, 10.5), "f": (16, 12, 10.5)}
    joints["g"] = (16, 8, 10.5)
    ends = pairwise(["valve", *joints, "a"])
    piping = pipework((2, 3, 3), joints, *ends, material="pex")
    piping["joints"][4]["bend"] = True
    return drawn(*rooms, piping=piping)


def under_an_attic(*heads):
    """Return the den and its pipe, under an attic that may have sprinklers."""
    levels = [
        {"name": "Ground", "elevation_ft": 2, "ceiling_height_ft": 8},
        {"name": "Roof space", "elevation_ft": 10, "ceiling_height_ft": 5},
    ]
    attic = room("Attic", box(0, 0, 32, 16), *heads, level="Roof space", type="attic", habitable=False)
    piping = TREE | {"pipes": [*TREE["pipes"], *({"from": "b", "to": each["id"]} for each in heads)]}
    return drawn(DEN | {"level": "Ground"}, attic, levels=levels, piping=piping)


def sheets(pdf):
    """The 11 x 17 in. pages."""
    return [page for page in PdfDocument(pdf) if page.get_size() == (17 * 72, 11 * 72)]


def printed_runs(page):
    """Each run of text that the PDF sets, with the outline of its ink. A drawing's are set letter by letter."""
    text, runs, last = page.get_textpage(), [], None
    for piece in page.get_objects([pdfium.FPDF_PAGEOBJ_TEXT], textpage=text):
        matrix, letters = piece.get_matrix(), piece.extract().strip()
        em = complex(matrix.a, matrix.b) * piece.get_font_size()
        origin = complex(matrix.e, matrix.f)
        step = (origin - last) / em if last and len(letters) <= 1 else 0j
        if not (abs(step.imag) < 0.01 and 0.5 < step.real < 1.3):
            runs.append(["", []])
        runs[-1][0] += " " * (0.9 < step.real < 1.3) + (letters or " ")
        runs[-1][1] += piece.get_quad_points() if letters else []
        last = origin if len(letters) <= 1 else None
    return [(letters.strip(), shapely.MultiPoint(corners).convex_hull) for letters, corners in runs if corners]


def covered_text(page):
    """The pairs of runs whose ink overlaps."""
    runs = printed_runs(page)
    inks = [ink.buffer(-0.2) for _, ink in runs]
    pairs = shapely.STRtree(inks).query(inks, "intersects").T
    return [(runs[first][0], runs[second][0]) for first, second in pairs if first < second]
