"""Draw small sheets straight from outlines, in feet, to try one thing at a time."""

import math

import shapely

from resisize.files.plans.finder import find_rooms
from resisize.files.plans.sheet import Pen, Sheet, Text

WALL_FT = 0.4


def walls_round(*rooms, gaps=(), more=()):
    """Return the lines of the walls round these floors, with `more` walls, and without the gaps."""
    floors = shapely.union_all(rooms)
    walls = shapely.union_all([floors.buffer(WALL_FT, join_style="mitre").difference(floors), *more])
    return lines_of(walls.difference(shapely.union_all(gaps)))


def lines_of(shape):
    return [list(ring.coords) for ring in shapely.get_rings(shapely.get_parts(shape))]


def swing(hinge, shut_deg, width_ft=2.5):
    """Return the leaf and the arc of a door that opens counterclockwise."""
    angles = [math.radians(shut_deg + 15 * step) for step in range(7)]
    arc = [(hinge[0] + width_ft * math.cos(angle), hinge[1] + width_ft * math.sin(angle)) for angle in angles]
    return [arc, [hinge, arc[-1]]]


def text(words, x, y, height=0.5, angle_deg=0):
    return Text(words=words, center=(x, y), length=0.8 * height * len(words), height=height, angle_deg=angle_deg)


def dimension(words, start, end):
    """Return the lines and the text of a dimension that runs along x or y."""
    ticks = [[(x - 0.2, y - 0.2), (x + 0.2, y + 0.2)] for x, y in (start, end)]
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if start[1] == end[1]:
        return [[start, end], *ticks], text(words, x, y + 0.5)
    return [[start, end], *ticks], text(words, x - 0.5, y, angle_deg=90)


def sheet_of(walls, texts=(), thin=(), dimensions=(), pens=(), stated_feet_per_unit=None):
    thin = [*thin, *(line for lines, _ in dimensions for line in lines)]
    return Sheet(
        page=1,
        page_count=1,
        is_pdf=False,
        bounds=(-60, -60, 120, 120),
        pens=[Pen(label="1", lines=walls), Pen(label="2", lines=thin), *pens],
        texts=[*texts, *(words for _, words in dimensions)],
        stated_feet_per_unit=stated_feet_per_unit,
    )


def read(walls, texts=(), **more):
    return find_rooms(sheet_of(walls, texts, **more), feet_per_unit=1)


def floor_of(room):
    return shapely.Polygon(room.outline_ft)


def size_of(room):
    left, bottom, right, top = floor_of(room).bounds
    return right - left, top - bottom


def room_named(reading, name):
    return next(room for room in reading.rooms if room.name == name)


def asked(reading, code):
    return [question for question in reading.questions if question.code == code]
