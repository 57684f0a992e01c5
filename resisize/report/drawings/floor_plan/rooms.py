"""A level's rooms: floors, walls, open edges, dry floor, fixtures and names."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

import numpy as np
import shapely

from resisize.core.figures import figure
from resisize.core.units import INCHES
from resisize.dwelling.floor_plan.result import PlanObject, PlanRoom
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.lengths import tape
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE, OVER_A_WALL, Label, Line, around, within
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import INK, MUTED, PAPER, Drawing

# Only the inside faces are known. This thickness is for the eye.
_WALL_FT = 0.45
_FIXTURE_RADIUS, _FAN_RADIUS_FT = 3.5, 1.2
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
    solid = shapely.union_all(shapely.buffer(floors, thickness, join_style="mitre", mitre_limit=2))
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
                with drawing.group(data_dry=room.pointer):
                    patch = shapely.Polygon(view.points(edge), [view.points(hole) for hole in holes])
                    symbols.dry_floor(drawing, patch.buffer(0.01))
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
        lines, at = [Line(name, canvas.type_size * 0.9, color=symbols.DIMENSION)], canvas.view.point(fixture.at_ft)
        if (corners := _corners(fixture, canvas)) is None:
            yield around(lines, at, _radius(fixture, canvas) * 0.75)
        elif fixture.width_ft and fixture.length_ft:
            yield within(lines, shapely.Polygon(corners), at)
        else:
            yield around(lines, at, 1)


def room_label(room: PlanRoom, canvas: Canvas) -> Label | None:
    """The room's name and its ceiling, if enough of it is in the window."""
    floor, at = floor_of(room, canvas), canvas.view.point(room.label_at_ft)
    if canvas.view.is_part:
        floor = max(shapely.get_parts(floor.intersection(canvas.view.own)), key=lambda it: it.area, default=None)
        if not floor or not floor.area:
            return None
        at = (floor.point_on_surface().x, floor.point_on_surface().y)
    left, _, right, _ = floor.bounds
    letters = int(np.clip((right - left) * 0.6 / canvas.name("n").width, 10, 24))
    lines = [canvas.name(part) for part in wrap(room.name, letters, max_lines=3, placeholder="…") or [room.name[:1]]]
    if canvas.detailed:
        lines += [canvas.note(text) for text in _ceiling(room, canvas)]
        if room.governs:
            lines.append(Line("GOVERNING ROOM", canvas.type_size, bold=True))
    if room.dry_ft:
        lines.append(Line("NOT COVERED", canvas.type_size, bold=True, color=symbols.DRY))
    return within(lines, floor, at)


def _ceiling(room: PlanRoom, canvas: Canvas) -> Iterator[str]:
    yield f"CLG {tape(room.ceiling_height_ft, canvas.show)}"
    if room.ceiling_slope_in_12:
        yield f"SLOPE {figure(room.ceiling_slope_in_12)}:12"
    if room.ceiling_beams:
        yield f"BEAMS {canvas.show.quantity(room.beam_depth_in, INCHES)}" if room.beam_depth_in else "BEAMS"
    if room.sprinklers and room.ceiling_slope_in_12 is None:
        yield "SLOPE NOT GIVEN"
    if room.sprinklers and room.ceiling_beams is None:
        yield "BEAMS NOT GIVEN"
    if not room.sprinklers:
        yield "NO SPRINKLER"
