"""Draw the symbols and lines of a floor plan. The legend draws them with these same functions."""

from collections.abc import Sequence
from enum import Enum

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import INK, MUTED, PAPER, WATER, Drawing, Point

RADIUS = 5.5
"""No symbol reaches farther from its point, but for the tip of a sidewall."""
WALL, GOVERNING, FARTHEST, UNCOVERED, DIMENSION = "#c4c4c4", "#efeedf", "#c3d7ec", "#a8201a", "#444"
BACKGROUND = "#aaa"
_HATCH_PT, _TICK_EVERY_PT, _PIPE_PT, _AJAR_DEG = 5, 7, 1.8, 20


class Key(Enum):
    """Name each symbol but the sprinklers, with its words in the legend and in the legend's order."""

    PIPE = "Hidden pipe"
    ATTIC_PIPE = "Pipe in the attic"
    COLD_PIPE = "Other pipe in the cold"
    OPEN_PIPE = "Pipe that shows in a closet, utility or unfinished space"
    EXPOSED_PIPE = "Pipe exposed in a finished room"
    FARTHEST = "Run to farthest sprinkler"
    BEND = "Bend, with no fitting"
    VALVE = "Service valve"
    RISER_UP = "Riser to a sheet above"
    RISER_DOWN = "Riser to a sheet below"
    RISER = "Riser within this sheet"
    DIMENSION = "Center to face of wall"
    WALL = "Wall"
    DOOR = "Door"
    WINDOW = "Window"
    LINTEL = "Opening under a lintel"
    OPEN = "Open between rooms"
    RIDGE = "Ridge of the ceiling"
    OVERHEAD = "Beam, soffit or cabinet"
    NO_PIPE = "Keep pipe out"
    BENEATH = "Rooms below"
    GOVERNING = "Governing compartment"
    UNCOVERED = "Floor not covered"
    UNASSIGNED = "Floor in no room"
    MATCH_LINE = "Match line"


def sprinkler(drawing: Drawing, at: Point, rating: str, throw: Floats | None = None) -> None:
    """Draw a circle, or for a sidewall a triangle that points the way it throws. Its fill is its rating."""
    layers = {"ordinary": [(0.85, INK)], "intermediate": [(1, PAPER), (0.42, INK)]}
    for size, fill in layers.get(rating, [(0.85, PAPER)]):
        if throw is None:
            drawing.add("circle", cx=at[0], cy=at[1], r=5 * size, fill=fill, stroke=INK, stroke_width=0.9)
        else:
            side = np.array([-throw[1], throw[0]])
            corners = at + throw * 3.4 + np.array([throw * 7, side * 5 - throw * 3.4, -side * 5 - throw * 3.4]) * size
            drawing.lines([[*corners, *corners[:2]]], INK, 0.9, fill=fill)


def riser(drawing: Drawing, at: Point, up: bool, down: bool) -> None:
    """Draw a ring. An arrowhead in it points to each other story that the pipe goes to."""
    x, y = at
    drawing.add("circle", cx=x, cy=y, r=4.8 if up or down else 3.6, fill=PAPER, stroke=WATER, stroke_width=1.2)
    base = 0.6 if up and down else -1.8
    for way in [-1] * up + [1] * down:
        drawing.lines([[(x - 2.8, y + way * base), (x + 2.8, y + way * base), (x, y + way * 3.6)]], "none", fill=WATER)


def valve(drawing: Drawing, at: Point) -> None:
    """Draw a bow tie in a square."""
    x, y = at
    drawing.boxes([(x - 5, y - 5, x + 5, y + 5)], PAPER, INK)
    drawing.lines([[(x - 4, y - 3), (x + 4, y + 3), (x + 4, y - 3), (x - 4, y + 3)]], "none", fill=INK)


def bend(drawing: Drawing, at: Point) -> None:
    """Draw an open diamond."""
    corners = at + np.array([(0, -4.2), (4.2, 0), (0, 4.2), (-4.2, 0), (0, -4.2), (4.2, 0)])
    drawing.lines([corners.tolist()], WATER, 1.1, fill=PAPER)


def pipe(drawing: Drawing, ends: Sequence[Point], style: Key) -> None:
    """Draw pipe in the style of the place where it lies. The styles differ without their color."""
    if style is Key.OPEN_PIPE:
        drawing.lines([ends], WATER, 3.4)
        drawing.lines([ends], PAPER, 1.6)
    elif style is Key.EXPOSED_PIPE:
        drawing.lines([ends], UNCOVERED, _PIPE_PT)
        start, end = np.array(ends)
        along = _direction(start, end)
        across = np.array([-along[1], along[0]]) * 2.8
        ticks = np.linspace(start, end, int(np.hypot(*(end - start)) / _TICK_EVERY_PT) + 3)[1:-1]
        drawing.lines(np.stack([ticks - across, ticks + across], axis=1).tolist(), UNCOVERED, 1)
    elif style is Key.COLD_PIPE:
        drawing.lines([ends], WATER, 2.6, "2 2")
    else:
        drawing.lines([ends], WATER, _PIPE_PT, "8 3" if style is Key.ATTIC_PIPE else None)


def farthest_run(drawing: Drawing, pipes: Sequence[Sequence[Point]]) -> None:
    """Draw the band behind its pipes."""
    with drawing.group(stroke_linecap="round"):
        drawing.lines(pipes, FARTHEST, 6)


def open_edges(drawing: Drawing, edges: Sequence[Sequence[Point]]) -> None:
    drawing.lines(edges, MUTED, 0.6, "1 2")


def door(drawing: Drawing, ends: Floats, is_hinged: bool = True) -> shapely.LineString:
    """Draw a leaf that stands ajar in the gap of a wall, or for a wide door, one that is closed. Return its lines."""
    hinge, latch = ends
    leaf = latch - hinge
    swing = np.radians(np.linspace(0, _AJAR_DEG if is_hinged else 0, 6))
    arc = hinge + np.outer(np.cos(swing), leaf) + np.outer(np.sin(swing), (leaf[1], -leaf[0]))
    drawing.lines([arc.tolist()], MUTED, 0.4)
    drawing.lines([[tuple(hinge), tuple(arc[-1])]], DIMENSION, 0.9)
    return shapely.LineString([*arc, hinge])


def window(drawing: Drawing, ends: Floats, thickness: float) -> None:
    """Draw both faces of the wall, and the glass between them."""
    area(drawing, shapely.LineString(ends).buffer(thickness / 2, cap_style="flat"), PAPER, INK)
    drawing.lines([ends.tolist()], INK, 0.9)


def lintel(drawing: Drawing, ends: Floats, thickness: float) -> None:
    """Draw both faces of the wall over an opening."""
    along = _direction(*ends)
    across = np.array([-along[1], along[0]]) * thickness / 2
    drawing.lines([(ends + across).tolist(), (ends - across).tolist()], DIMENSION, 0.6, "3 2")


def ridge(drawing: Drawing, lines: Sequence[Sequence[Point]]) -> None:
    drawing.lines(lines, DIMENSION, 0.8, "12 2.5 1.5 2.5")


def overhead(drawing: Drawing, corners: Sequence[Point]) -> None:
    """Draw the outline of something that hangs from the ceiling. Uncovered floor shows through it."""
    with drawing.group(fill_opacity=0.1):
        drawing.lines([corners], INK, 0.7, "4 2", fill=INK)


def match_line(drawing: Drawing, corners: Sequence[Point]) -> None:
    drawing.lines([corners], INK, 1.2, "14 3 2 3 2 3")


def dimension(drawing: Drawing, start: Floats, end: Floats) -> None:
    """Draw a thin line with a slash at each end."""
    along = _direction(start, end)
    slash = (along + np.array([along[1], -along[0]])) * 2
    drawing.lines([[tuple(start), tuple(end)]], DIMENSION, 0.4)
    drawing.lines([[tuple(tip - slash), tuple(tip + slash)] for tip in (start, end)], DIMENSION, 0.9)


def arrow(drawing: Drawing, tail: Floats, tip: Floats) -> None:
    along = _direction(tail, tip)
    across = np.array([-along[1], along[0]]) * 2.6
    drawing.lines([[tuple(tail), tuple(tip)]], DIMENSION, 0.8)
    drawing.lines(
        [[tuple(tip), tuple(tip - along * 8 + across), tuple(tip - along * 8 - across)]], "none", fill=DIMENSION
    )


def area(drawing: Drawing, shape: BaseGeometry, fill: str, color: str = "none") -> None:
    """Draw polygons, with their holes."""
    rings = shapely.get_rings(shapely.get_parts(shape))
    with drawing.group(fill_rule="evenodd"):
        drawing.lines((shapely.get_coordinates(ring).tolist() for ring in rings), color, 0.7, fill=fill)


def uncovered_floor(drawing: Drawing, patch: BaseGeometry) -> None:
    """Hatch a patch, so that it shows without color too."""
    area(drawing, patch, "#fbe9e7", UNCOVERED)
    drawing.lines(hatching(patch, np.array([1, 1]) / 2**0.5, _HATCH_PT * 0.7), UNCOVERED, 0.4)


def unassigned_floor(drawing: Drawing, piece: BaseGeometry) -> None:
    """Hatch a piece of floor, the other way from floor that is not covered."""
    area(drawing, piece, "none", MUTED)
    drawing.lines(hatching(piece, np.array([1, -1]) / 2**0.5, _HATCH_PT), MUTED, 0.4)


def no_pipe(drawing: Drawing, patch: BaseGeometry) -> None:
    """Hatch a patch both ways."""
    area(drawing, patch, "none", MUTED)
    for way in (1, -1):
        drawing.lines(hatching(patch, np.array([1, way]) / 2**0.5, _HATCH_PT), MUTED, 0.35)


def hatching(patch: BaseGeometry, across: Floats, spacing: float) -> list[list[Point]]:
    """Return lines that fill a patch, one after another in the direction `across`."""
    along = np.array([-across[1], across[0]])
    measured = shapely.get_coordinates(patch) @ np.array([across, along]).T
    (first, left), (last, right) = measured.min(axis=0), measured.max(axis=0)
    strokes = [
        [step * across + left * along, step * across + right * along]
        for step in np.arange(first + spacing, last, spacing)
    ]
    return lines_of(shapely.MultiLineString(strokes).intersection(patch))


def lines_of(shape: BaseGeometry) -> list[list[Point]]:
    """Return the corners of each line in a shape."""
    return [shapely.get_coordinates(part).tolist() for part in shapely.get_parts(shape) if part.length]


def _direction(start: Floats, end: Floats) -> Floats:
    direction: Floats = (end - start) / max(float(np.hypot(*(end - start))), 1e-9)
    return direction
