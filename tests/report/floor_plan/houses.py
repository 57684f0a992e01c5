"""Drawn homes for the sheets, and ways to read a sheet back with PDFium."""

import json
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
