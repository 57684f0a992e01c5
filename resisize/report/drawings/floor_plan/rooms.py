"""A level's rooms: floors, walls, open edges, uncovered floor, fixtures and names."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

import numpy as np
import shapely

from resisize.core.figures import figure
from resisize.core.units import INCHES
from resisize.dwelling.result.plan_models import PlanLevel, PlanObject, PlanRoom
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import LEVEL, UPWARD, Label, Line, around, inside
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE, OVER_A_WALL
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import INK, MUTED, PAPER, Drawing, Point

# Only the inside faces are known. This thickness is for the eye.
_WALL_FT, _THICKEST_WALL_FT = 0.45, 1.2
_FIXTURE_RADIUS, _FAN_RADIUS_FT = 3.5, 1.2
# A name that stands in another room is easily misread.
_NAME_LED_IN_COST = 80
_FIXTURE_NAMES = {
    "ceiling_fan": "FAN",
    "ceiling_light": "LIGHT",
    "similar": "OBSTRUCTION",
    "fireplace_side": "FIREPLACE",
    "fireplace_front": "FIREPLACE",
    "kitchen_range": "RANGE",
    "register_side": "REGISTER",
    "register_front": "REGISTER",
    "water_heater": "HEATER",
    "light_to_250w": "LIGHT",
    "light_to_499w": "LIGHT, 250 W+",
}


def floor_of(room: PlanRoom, canvas: Canvas) -> shapely.Polygon:
    """The room's outline in the window."""
    return shapely.Polygon(canvas.view.points(room.outline_ft))


def draw_rooms(drawing: Drawing, rooms: Sequence[PlanRoom], canvas: Canvas) -> None:
    """Draw all but the names, and keep the labels off it."""
    view = canvas.view
    floors = [floor_of(room, canvas) for room in rooms]
    walls = [view.points(np.reshape(room.walls_ft, (-1, 2, 2))) for room in rooms]
    openings = shapely.union_all([_open_edges(floor, own) for floor, own in zip(floors, walls, strict=True)])
    thickness = _WALL_FT * view.pt_per_ft
    reach = _THICKEST_WALL_FT / 2 * view.pt_per_ft
    grown = shapely.union_all(shapely.buffer(floors, reach, join_style="mitre", mitre_limit=2))
    solid = grown.buffer(thickness - reach, join_style="mitre")
    symbols.area(drawing, solid.difference(openings.buffer(thickness / 2, cap_style="flat")), symbols.WALL)
    outside = [shapely.get_coordinates(ring) for ring in shapely.get_rings(shapely.get_parts(solid))]
    drawing.lines((ring.tolist() for ring in outside), INK, 0.7)
    for ring in outside:
        canvas.lettering.avoid(np.stack([ring[:-1], ring[1:]], axis=1), OVER_A_WALL / 2)
    for room, floor in zip(rooms, floors, strict=True):
        with drawing.group(data_pointer=room.pointer):
            drawing.add("title", room.name)
            symbols.area(drawing, floor, symbols.GOVERNING if room.governs else PAPER)
            for edge, *holes in room.dry_ft:
                with drawing.group(data_uncovered=room.pointer):
                    patch = shapely.Polygon(view.points(edge), [view.points(hole) for hole in holes])
                    symbols.uncovered_floor(drawing, patch.buffer(0.01))
                    canvas.lettering.avoid_area(patch)
    with drawing.group(stroke_linecap="square"):
        drawing.lines(np.concatenate(walls).tolist(), INK, 0.7)
    canvas.lettering.avoid(np.concatenate(walls), OVER_A_WALL)
    # Both rooms have each opening. Dashes drawn twice would fill one another's gaps.
    drawn = shapely.Polygon()
    for edge in shapely.get_parts(openings):
        for part in shapely.get_parts(edge.difference(drawn)):
            if part.length > 1:
                ends = shapely.get_coordinates(part)
                symbols.open_edges(drawing, [ends.tolist()])
                canvas.lettering.avoid(np.stack([ends[:-1], ends[1:]], axis=1), OVER_A_LINE)
        drawn = drawn.union(edge.buffer(0.5))
    for room in rooms:
        for fixture in room.fixtures:
            _draw_fixture(drawing, fixture, canvas)


def _open_edges(floor: shapely.Polygon, walls: Floats) -> shapely.Geometry:
    return floor.exterior.difference(shapely.MultiLineString(walls.tolist()).buffer(0.05))


def _corners(fixture: PlanObject, canvas: Canvas) -> Floats | None:
    """Of a fixture that has a size."""
    if not (fixture.width_ft or fixture.length_ft):
        return None
    view = canvas.view
    ahead = view.direction(fixture.facing_deg) * fixture.length_ft / 2
    left = view.direction(fixture.facing_deg + 90) * fixture.width_ft / 2
    return (
        view.points(fixture.at_ft)
        + np.array([ahead + left, left - ahead, -ahead - left, ahead - left]) * view.pt_per_ft
    )


def _radius(fixture: PlanObject, canvas: Canvas) -> float:
    return max(_FAN_RADIUS_FT * canvas.view.pt_per_ft * (fixture.type == "ceiling_fan"), _FIXTURE_RADIUS)


def _draw_fixture(drawing: Drawing, fixture: PlanObject, canvas: Canvas) -> None:
    at, radius = canvas.view.point(fixture.at_ft), _radius(fixture, canvas)
    if (corners := _corners(fixture, canvas)) is not None:
        drawing.lines([[*corners, corners[0]]], MUTED, 0.6, "3 2" if fixture.type == "skylight" else None)
        canvas.lettering.avoid(np.stack([corners, np.roll(corners, 1, axis=0)], axis=1), OVER_A_LINE)
        return
    cross = at + np.array([[(-1, -1), (1, 1)], [(-1, 1), (1, -1)]]) * radius * 0.707
    if fixture.type == "ceiling_fan":
        with drawing.group(stroke_linecap="round"):
            drawing.lines(cross.tolist(), symbols.WALL, radius / 4)
        drawing.dots([at], MUTED, radius / 2.5)
    else:
        drawing.add("circle", cx=at[0], cy=at[1], r=radius, fill=PAPER, stroke=MUTED, stroke_width=0.6)
        drawing.lines(cross.tolist(), MUTED, 0.6)
    canvas.lettering.avoid(cross, OVER_A_WALL)


def fixture_labels(room: PlanRoom, canvas: Canvas) -> Iterator[Label]:
    """Each fixture's name, inside it where that fits."""
    for fixture in room.fixtures:
        name = _FIXTURE_NAMES.get(fixture.type, fixture.type.replace("_", " ").upper())
        lines, at = (
            [Line(name, round(canvas.type_size * 0.9, 1), color=symbols.DIMENSION)],
            canvas.view.point(fixture.at_ft),
        )
        if (corners := _corners(fixture, canvas)) is None:
            yield around(lines, at, _radius(fixture, canvas) * 0.75)
        elif fixture.width_ft and fixture.length_ft:
            yield Label(lines, at, [inside(lines, shapely.Polygon(corners), reading) for reading in (LEVEL, UPWARD)])
        else:
            yield around(lines, at, 1)


def room_label(room: PlanRoom, level: PlanLevel, canvas: Canvas) -> Label | None:
    """The room's name and its ceiling, if it is in the window. A small room's is smaller, on its side, or shorter."""
    floor = floor_of(room, canvas)
    if canvas.view.is_part:
        floor = max(shapely.get_parts(floor.intersection(canvas.view.own)), key=lambda it: it.area, default=floor)
        if not (floor.area and floor.intersects(canvas.view.own)):
            return None
    wide, narrow = ([canvas.name(it) for it in _wrapped(room.name, letters)] for letters in (22, 10))
    notes = list(_notes(room, canvas))
    # The title block has the level's usual ceiling height.
    usual = canvas.detailed and room.ceiling_height_ft == level.ceiling_height_ft
    forms = [([*wide, *notes], 0), ([*narrow, *notes], 8)]
    forms += [(_smaller([*narrow, *notes]), 25), (_smaller([*narrow, *notes[usual:]]), 45)]
    ways = [inside(lines, floor).dearer(cost + 12) for lines, cost in forms]
    ways.insert(0, ways[0]._replace(margin=6).dearer(-12))
    ways += [inside(lines, floor, UPWARD).dearer(cost + 35) for lines, cost in forms[::3]]
    return Label(_smaller([*narrow, *notes]), _clear_point(room, floor, canvas), ways, leader_cost=_NAME_LED_IN_COST)


def _wrapped(name: str, letters: int) -> list[str]:
    longest_word = min(max(map(len, name.split()), default=0), 22)
    return wrap(name, max(letters, longest_word), max_lines=4, placeholder="…") or [name[:1]]


def _smaller(lines: Sequence[Line]) -> list[Line]:
    return [it._replace(size=round(it.size * 0.85, 1)) for it in lines]


def _clear_point(room: PlanRoom, floor: shapely.Polygon, canvas: Canvas) -> Point:
    """For a leader, which must not seem to name a sprinkler."""
    heads = shapely.MultiPoint([canvas.view.point(it.at_ft) for it in room.sprinklers]).buffer(2 * symbols.RADIUS)
    clear = max(shapely.get_parts(floor.difference(heads)), key=lambda it: it.area, default=floor)
    tip = shapely.maximum_inscribed_circle(clear if clear.area else floor, 1).coords[0]
    return tip[0], tip[1]


def _notes(room: PlanRoom, canvas: Canvas) -> Iterator[Line]:
    """What stands under a room's name. The ceiling's height is first."""
    if canvas.detailed:
        yield canvas.note(f"CLG {tape(room.ceiling_height_ft, canvas.show)}")
        if room.ceiling_slope_in_12:
            yield canvas.note(f"SLOPE {figure(room.ceiling_slope_in_12)}:12")
        if room.ceiling_beams:
            depth = f" {canvas.show.quantity(room.beam_depth_in, INCHES)}" if room.beam_depth_in else ""
            yield canvas.note(f"BEAMS{depth}")
        if room.governs:
            yield Line("GOVERNING ROOM", canvas.type_size, bold=True)
    if room.dry_ft:
        yield Line("NOT COVERED", canvas.type_size, bold=True, color=symbols.UNCOVERED)
