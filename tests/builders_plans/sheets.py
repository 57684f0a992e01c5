"""Lay the drawings out on 36 x 24 in. sheets at 1/4 in. to the foot, and print the set as a PDF.

By default it is a reduced print, 22 in. wide, so the scale that it states is false.
"""

import io

import shapely
from pypdf import PdfWriter
from pypdf.generic import DictionaryObject, NameObject, StreamObject

from tests.builders_plans.house import LOWER, UPPER, Floor
from tests.builders_plans.ink import content_of
from tests.builders_plans.marks import XY, Label, Line, Mark, elevation_marks, floor_marks, outline

STATED_FEET_PER_POINT = 1 / 18
FEET_PER_POINT = 1 / 11
LOWER_PAGE, UPPER_PAGE = 3, 4
# A sheet is laid out in inches of the house.
SHEET_WIDTH, SHEET_HEIGHT = 36 * 48, 24 * 48
_NOTES = (
    "GENERAL NOTES",
    "1. DO NOT SCALE DRAWINGS. DIMENSIONS ARE TO FINISHED FACES.",
    "2. PROVIDE A SMOKE ALARM IN EACH BEDROOM AND HALL.",
    '3. GARAGE WALLS AND CEILING TO HAVE 5/8" TYPE X BOARD.',
    "4. STAIR HEADROOM TO BE 6'-8\" MIN.",
    "5. VENT EACH BATH AND THE KITCHEN RANGE TO THE OUTSIDE.",
)
_INDEX = ("A0  COVER SHEET", "A1  ELEVATIONS", "A2  FIRST FLOOR PLAN", "A3  SECOND FLOOR PLAN")


def two_story_pdf(
    *,
    one_sheet: bool = False,
    walls: str = "pairs",
    dimensions: bool = True,
    rotation: int = 0,
    feet_per_point: float = FEET_PER_POINT,
    clutter: int = 0,
) -> bytes:
    """Return a cover sheet, an elevation, and a sheet for each floor.

    With `one_sheet`, both floors are on `LOWER_PAGE`. `walls` is one of `WALL_STYLES`. `rotation` is the pages'
    /Rotate: they are displayed upright whatever it is. `feet_per_point` is the true scale, and the stated one is
    always `STATED_FEET_PER_POINT`. `clutter` is a number of extra paths on each floor.
    """

    def plan(floor: Floor) -> str:
        marks = floor_marks(floor, walls, dimensions, clutter)
        return _moved(content_of(marks, walls == "one_pen"), _origin_of(floor, one_sheet))

    sheets = {"COVER SHEET": content_of(_cover()), "ELEVATIONS": _moved(content_of(elevation_marks()), (400, 500))}
    if one_sheet:
        sheets["FLOOR PLANS"] = f"{plan(LOWER)}\n{plan(UPPER)}"
    else:
        sheets[LOWER.title] = plan(LOWER)
        sheets[UPPER.title] = plan(UPPER)
    writer = PdfWriter()
    for number, (title, drawing) in enumerate(sheets.items()):
        frame = content_of(frame_marks(title, f"A{number}"), walls == "one_pen")
        _add_sheet(writer, f"{frame}\n{drawing}", rotation, 1 / (12 * feet_per_point))
    return bytes_of(writer)


def sheet_of(marks: list[Mark], floor: Floor, feet_per_point: float) -> bytes:
    """Return one sheet that has only these marks of a floor, where its own sheet has them."""
    writer = PdfWriter()
    _add_sheet(writer, _moved(content_of(marks), _origin_of(floor, False)), 0, 1 / (12 * feet_per_point))
    return bytes_of(writer)


def bytes_of(writer: PdfWriter) -> bytes:
    file = io.BytesIO()
    writer.write(file)
    return file.getvalue()


def point_on_page(floor: Floor, point_in: XY, one_sheet: bool = False, feet_per_point: float = FEET_PER_POINT) -> XY:
    """Return where a point of a floor is printed, in points from the top left of the page as it is displayed."""
    origin_x, origin_y = _origin_of(floor, one_sheet)
    inches_per_point = 12 * feet_per_point
    return (origin_x + point_in[0]) / inches_per_point, (SHEET_HEIGHT - origin_y - point_in[1]) / inches_per_point


def region_on_page(floor: Floor, one_sheet: bool = False, feet_per_point: float = FEET_PER_POINT) -> tuple[int, ...]:
    """Return a `region` round one floor plan and its dimensions, in whole points."""
    left, front, right, back = floor.bounds
    top_left = point_on_page(floor, (left - 80, back + 60), one_sheet, feet_per_point)
    bottom_right = point_on_page(floor, (right + 55, front - 80), one_sheet, feet_per_point)
    return tuple(round(points) for points in (*top_left, *bottom_right))


def _origin_of(floor: Floor, one_sheet: bool) -> XY:
    if one_sheet:
        return (135, 600) if floor is LOWER else (1010, 540)
    return (380, 520) if floor is LOWER else (610, 430)


def _moved(content: str, origin: XY) -> str:
    return f"q 1 0 0 1 {origin[0]} {origin[1]} cm\n{content}\nQ"


def _cover() -> list[Mark]:
    marks: list[Mark] = [Label("THE ALDER", (780, 820), 48), Label("A TWO-STORY HOME OF 1,944 SQ. FT.", (780, 740), 14)]
    for index, words in enumerate(_INDEX):
        marks.append(Label(words, (780, 600 - 24 * index), 9))
    return marks


def frame_marks(title: str, number: str) -> list[Mark]:
    """Return a sheet's border, title block and notes."""
    left, right, top = SHEET_WIDTH - 204, SHEET_WIDTH - 24, SHEET_HEIGHT - 24
    marks: list[Mark] = [outline("border", shapely.box(36, 24, right, top)), Line("border", [(left, 24), (left, top)])]
    cells = [
        (number, 24, 120, 30),
        ('SCALE: 1/4" = 1\'-0"', 120, 168, 6),
        (title, 168, 264, 8),
        ("LOT 14, 220 ALDER COURT", 264, 408, 7),
        ("REVISIONS", 408, 936, 6),
        ("NORTH FORK HOMES", 936, top, 9),
    ]
    for words, cell_bottom, cell_top, height in cells:
        marks.append(Line("wall", [(left, cell_top), (right, cell_top)]))
        marks.append(Label(words, ((left + right) / 2, (cell_bottom + cell_top) / 2), height))
    for index, note in enumerate(_NOTES):
        marks.append(Label(note, (1290, 170 - 14 * index), 5))
    return marks


def _add_sheet(writer: PdfWriter, content: str, rotation: int, points_per_inch: float) -> None:
    width, height = SHEET_WIDTH * points_per_inch, SHEET_HEIGHT * points_per_inch
    turns = {
        0: "1 0 0 1 0 0",
        90: f"0 1 -1 0 {height} 0",
        180: f"-1 0 0 -1 {width} {height}",
        270: f"0 -1 1 0 0 {width}",
    }
    if rotation in (90, 270):
        page = writer.add_blank_page(height, width)
    else:
        page = writer.add_blank_page(width, height)
    page.rotation = rotation
    font = {"/Type": "/Font", "/Subtype": "/Type1", "/BaseFont": "/Helvetica", "/Encoding": "/WinAnsiEncoding"}
    helvetica = DictionaryObject({NameObject(key): NameObject(value) for key, value in font.items()})
    fonts = DictionaryObject({NameObject("/F1"): helvetica})
    page[NameObject("/Resources")] = DictionaryObject({NameObject("/Font"): fonts})
    stream = StreamObject()
    stream.set_data(f"{turns[rotation]} cm {points_per_inch} 0 0 {points_per_inch} 0 0 cm\n{content}".encode())
    page.replace_contents(stream.flate_encode())
