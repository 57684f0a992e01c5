"""Turn a floor into the marks that a drafter would make, in inches of the house. A role picks a pen or a layer."""

import math
import random
from dataclasses import dataclass

import shapely

from tests.builders_plans.house import INNER_WALL_IN, OUTER_WALL_IN, STAIR, TREAD_COUNT, Floor, Gap, Room

WALL_STYLES = ("pairs", "solid", "strokes", "four_lines", "one_pen")
XY = tuple[float, float]


@dataclass(frozen=True)
class Line:
    role: str
    points: list[XY]
    width: float | None = None
    """Only where it is as wide as the thing that it shows."""


@dataclass(frozen=True)
class Fill:
    role: str
    area: shapely.Polygon


@dataclass(frozen=True)
class Arc:
    """It runs counterclockwise."""

    role: str
    center: XY
    radius: float
    start_deg: float = 0
    end_deg: float = 360


@dataclass(frozen=True)
class Label:
    words: str
    center: XY
    height: float
    """Of a capital letter."""
    angle_deg: float = 0


@dataclass(frozen=True)
class Dimension:
    """It measures between the feet of its two extension lines. Its own line passes through `line_at`."""

    start: XY
    end: XY
    line_at: XY
    angle_deg: float

    @property
    def words(self) -> str:
        feet, inches = divmod(math.dist(self.start, self.end), 12)
        if inches % 1:
            return f"{feet:.0f}'-{int(inches)} 1/2\""
        return f"{feet:.0f}'-{inches:.0f}\""


@dataclass(frozen=True)
class Door:
    """It is hinged at `hinge`, closes toward `closed_deg`, and stands open at a right angle."""

    hinge: XY
    width: float
    closed_deg: float
    swings_right: bool


Mark = Line | Fill | Arc | Label | Dimension | Door


def floor_marks(floor: Floor, walls: str, dimensions: bool, clutter: int) -> list[Mark]:
    """Return a whole floor plan, with its title and its stated scale."""
    assert walls in WALL_STYLES
    marks = _wall_marks(floor, walls)
    for gap in floor.gaps:
        marks += _gap_marks(gap)
    for room in floor.rooms:
        marks += _name_marks(room, floor)
    for piece in floor.furniture:
        marks.append(outline("furniture", piece))
    marks += _stair_marks(floor.stair_label)
    marks += _appliance_marks(floor)
    marks += _clutter(floor, clutter)
    if dimensions:
        marks += _dimensions(floor)
    left, front, _, _ = floor.bounds
    return marks + title_marks(floor.title, (left + 130, front - 108))


def title_marks(title: str, center: XY) -> list[Mark]:
    x, y = center
    return [
        Label(title, center, 12),
        Line("border", [(x - 120, y - 11), (x + 120, y - 11)]),
        Label('SCALE: 1/4" = 1\'-0"', (x, y - 20), 5),
    ]


def outline(role: str, area: shapely.Polygon) -> Line:
    return Line(role, list(area.exterior.coords))


def _hole(gap: Gap) -> shapely.Polygon:
    return shapely.LineString([gap.start, gap.end]).buffer(gap.wall_in / 2, cap_style="flat")


def _edges(area: shapely.Geometry) -> list[list[XY]]:
    edges = []
    for ring in shapely.get_rings(shapely.get_parts(area.simplify(0))):
        corners = list(ring.coords)
        for index in range(1, len(corners)):
            edges.append([corners[index - 1], corners[index]])
    return edges


def _wall_marks(floor: Floor, style: str) -> list[Mark]:
    floors = [room.floor for room in floor.rooms]
    empty = shapely.union_all(floors + [_hole(gap) for gap in floor.gaps])
    if style == "strokes":
        inner = _center_lines(floors, INNER_WALL_IN, empty, within=floor.shells[0])
        outer = _center_lines(floor.shells, OUTER_WALL_IN, empty, within=empty.envelope.buffer(OUTER_WALL_IN))
        return inner + outer
    solid = shapely.union_all(shapely.buffer(floor.shells, OUTER_WALL_IN, join_style="mitre")).difference(empty)
    if style == "solid":
        return [Fill("wall", part) for part in shapely.get_parts(solid)]
    edges = _edges(solid)
    if style == "four_lines":
        edges += _edges(solid.buffer(-0.625, join_style="mitre"))
    return [Line("wall", edge) for edge in edges]


def _center_lines(areas, wall_in: float, empty: shapely.Geometry, within: shapely.Polygon) -> list[Mark]:
    """Return one wide stroke along the middle of the walls round these areas."""
    pieces = []
    for area in areas:
        for edge in _edges(area.buffer(wall_in / 2, join_style="mitre")):
            built = shapely.LineString(edge).intersection(within).difference(empty)
            pieces += [piece for piece in shapely.get_parts(built) if piece.length > wall_in / 2]
    merged = shapely.line_merge(shapely.union_all(pieces))
    return [Line("wall", list(line.coords), wall_in) for line in shapely.get_parts(merged)]


def _gap_marks(gap: Gap) -> list[Mark]:
    center_line = shapely.LineString([gap.start, gap.end])

    def beside(offset_in: float) -> list[XY]:
        return list(center_line.offset_curve(offset_in).coords)

    half_in = gap.wall_in / 2
    if gap.kind == "window":
        return [Line("window", beside(offset_in)) for offset_in in (-half_in, -0.5, 0.5, half_in)]
    if gap.kind == "opening":
        return [Line("overhead", beside(-half_in)), Line("overhead", beside(half_in))]
    if gap.kind == "garage_door":
        x, y = gap.middle
        panel = [Line("door", beside(half_in)), Line("door", beside(half_in - 2))]
        return [*panel, Label("16'-0\" x 7'-0\" O.H. DOOR", (x, y + 14), 4)]
    closed_deg = math.degrees(math.atan2(gap.end[1] - gap.start[1], gap.end[0] - gap.start[0]))
    hinge, _ = beside(-half_in if gap.swings_right else half_in)
    return [Door(hinge, gap.width_in, closed_deg, gap.swings_right)]


def _name_marks(room: Room, floor: Floor) -> list[Mark]:
    if not room.name:
        return []
    x, y = room.label_at or room.floor.centroid.coords[0]
    width_ft, _ = room.size_ft
    if width_ft < 3:
        return [Label(room.name, (x, y), 6, 90)]
    marks: list[Mark] = [Label(room.name, (x, y), 6)]
    if room is floor.rooms[0]:
        marks.append(Label(floor.ceiling_note, (x, y - 11), 4))
    return marks


def _stair_marks(label: str) -> list[Mark]:
    left, bottom, right, top = STAIR.bounds
    marks: list[Mark] = []
    for step in range(TREAD_COUNT + 1):
        y = bottom + (top - bottom) * step / TREAD_COUNT
        marks.append(Line("stair", [(left, y), (right, y)]))
    x = (left + right) / 2
    if label == "UP":
        start, ahead = bottom, 1
    else:
        start, ahead = top, -1
    tip = start + 75 * ahead
    marks.append(Line("stair", [(x, start), (x, tip)]))
    marks.append(Line("stair", [(x - 3, tip - 7 * ahead), (x, tip), (x + 3, tip - 7 * ahead)]))
    marks.append(Label(label, (x, start - 8 * ahead), 4.5))
    return marks


def _appliance_marks(floor: Floor) -> list[Mark]:
    marks: list[Mark] = []
    if floor.water_heater:
        marks += [Arc("furniture", floor.water_heater, 11), Label("WH", floor.water_heater, 4.5)]
    if floor.kitchen_range:
        x, y = floor.kitchen_range
        marks.append(outline("furniture", shapely.box(x - 15, y - 13, x + 15, y + 13)))
        for burner in ((x - 7, y - 6), (x + 7, y - 6), (x - 7, y + 6), (x + 7, y + 6)):
            marks.append(Arc("furniture", burner, 4))
    return marks


def _clutter(floor: Floor, count: int) -> list[Mark]:
    """Return this many paths all over the floor: short strokes of hatching, and one small box in ten."""
    chance = random.Random(count)
    left, front, right, back = floor.shells[0].bounds
    marks: list[Mark] = []
    for index in range(count):
        x, y = chance.uniform(left, right - 8), chance.uniform(front, back - 8)
        size = chance.uniform(2, 8)
        if index % 10:
            marks.append(Line("hatch", [(x, y), (x + size, y + size)]))
        else:
            marks.append(Line("furniture", [(x, y), (x + size, y), (x + size, y + size), (x, y + size), (x, y)]))
    return marks


def _dimensions(floor: Floor) -> list[Mark]:
    marks: list[Mark] = []
    for axis, foot, line, faces in floor.dimension_strings:
        for index in range(1, len(faces)):
            start, end = faces[index - 1], faces[index]
            if end - start <= OUTER_WALL_IN:
                continue
            if axis == "x":
                marks.append(Dimension((start, foot), (end, foot), (start, line), 0))
            else:
                marks.append(Dimension((foot, start), (foot, end), (line, start), 90))
    return marks


def elevation_marks() -> list[Mark]:
    """Return the front of the house. Its heavy outlines and its dimensions could be taken for a plan's."""
    marks: list[Mark] = [Line("wall", [(-60, 0), (750, 0)])]
    for left, bottom, right, top in ((-6, 0, 438, 120), (-6, 120, 438, 222), (438, 0, 696, 114)):
        marks.append(outline("wall", shapely.box(left, bottom, right, top)))
        for y in range(bottom + 8, top, 8):
            marks.append(Line("hatch", [(left, y), (right, y)]))
    marks.append(Line("wall", [(-24, 222), (216, 330), (456, 222), (-24, 222)]))
    marks.append(Line("wall", [(438, 114), (567, 178), (714, 114), (438, 114)]))
    for corners in ((36, 36, 96, 84), (154, 4, 190, 84), (36, 160, 72, 200), (310, 152, 370, 200), (468, 0, 660, 84)):
        frame = shapely.box(*corners)
        marks += [outline("window", frame), outline("window", frame.buffer(3, join_style="mitre"))]
    marks.append(Dimension((-12, 0), (-12, 120), (-48, 0), 90))
    marks.append(Dimension((-12, 120), (-12, 222), (-48, 120), 90))
    marks.append(Label("LAP SIDING", (216, 250), 4.5))
    return marks + title_marks("FRONT ELEVATION", (130, -60))
