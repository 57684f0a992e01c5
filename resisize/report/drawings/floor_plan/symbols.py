"""The symbols and lines of a floor plan. The legend draws them with these same functions."""

from collections.abc import Sequence

import numpy as np
import shapely

from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import INK, MUTED, PAPER, WATER, Drawing, Point

RADIUS = 5.5
"""No symbol reaches farther from its point, but for the tip of a sidewall."""
WALL, GOVERNING, FARTHEST, UNCOVERED, DIMENSION = "#c4c4c4", "#f1f1e6", "#b5cde8", "#a8201a", "#444"
_HATCH_PT = 5


def sprinkler(drawing: Drawing, at: Point, rating: str, throw: Floats | None = None) -> None:
    """A circle, or for a sidewall a triangle that points the way it throws. Its fill is its rating."""
    for size, fill in {"ordinary": [(0.85, INK)], "intermediate": [(1, PAPER), (0.42, INK)]}.get(
        rating, [(0.85, PAPER)]
    ):
        if throw is None:
            drawing.add("circle", cx=at[0], cy=at[1], r=4.6 * size, fill=fill, stroke=INK, stroke_width=0.9)
        else:
            side = np.array([-throw[1], throw[0]])
            corners = at + throw * 2.4 + np.array([throw * 6, side * 3.6 - throw * 3, -side * 3.6 - throw * 3]) * size
            drawing.lines([[*corners, *corners[:2]]], INK, 0.9, fill=fill)


def riser(drawing: Drawing, at: Point, up: bool, down: bool) -> None:
    """A ring. An arrowhead in it points to each other level that the pipe goes to."""
    x, y = at
    drawing.add("circle", cx=x, cy=y, r=5 if up or down else 3, fill=PAPER, stroke=WATER, stroke_width=1.1)
    base = 0.6 if up and down else -1.8
    for way in [-1] * up + [1] * down:
        drawing.lines([[(x - 2.8, y + way * base), (x + 2.8, y + way * base), (x, y + way * 3.6)]], "none", fill=WATER)


def valve(drawing: Drawing, at: Point) -> None:
    """A bow tie in a square."""
    x, y = at
    drawing.boxes([(x - 5, y - 5, x + 5, y + 5)], PAPER, INK)
    drawing.lines([[(x - 4, y - 3), (x + 4, y + 3), (x + 4, y - 3), (x - 4, y + 3)]], "none", fill=INK)


def pipe(drawing: Drawing, ends: Sequence[Point], farthest: bool) -> None:
    drawing.lines([ends], WATER, 2 if farthest else 1.3)


def farthest_run(drawing: Drawing, pipes: Sequence[Sequence[Point]]) -> None:
    """The band behind its pipes."""
    with drawing.group(stroke_linecap="round"):
        drawing.lines(pipes, FARTHEST, 6)


def open_edges(drawing: Drawing, edges: Sequence[Sequence[Point]]) -> None:
    drawing.lines(edges, MUTED, 0.6, "5 3")


def dimension(drawing: Drawing, start: Floats, end: Floats) -> None:
    """A thin line with a slash at each end."""
    along = (end - start) / max(float(np.hypot(*(end - start))), 1e-9)
    slash = (along + np.array([along[1], -along[0]])) * 2
    drawing.lines([[tuple(start), tuple(end)]], DIMENSION, 0.4)
    drawing.lines([[tuple(it - slash), tuple(it + slash)] for it in (start, end)], DIMENSION, 0.9)


def area(drawing: Drawing, shape: shapely.Geometry, fill: str, color: str = "none") -> None:
    """Polygons, with their holes."""
    rings = shapely.get_rings(shapely.get_parts(shape))
    with drawing.group(fill_rule="evenodd"):
        drawing.lines((shapely.get_coordinates(ring).tolist() for ring in rings), color, 0.6, fill=fill)


def uncovered_floor(drawing: Drawing, patch: shapely.Polygon | shapely.MultiPolygon) -> None:
    """Hatched, so that it shows without color too."""
    left, top, right, bottom = patch.bounds
    height = bottom - top
    strokes = shapely.MultiLineString(
        [[(x, bottom), (x + height, top)] for x in np.arange(left - height, right, _HATCH_PT)]
    )
    area(drawing, patch, "#fbe9e7", UNCOVERED)
    hatch = shapely.get_parts(strokes.intersection(patch))
    drawing.lines((shapely.get_coordinates(it).tolist() for it in hatch if it.length), UNCOVERED, 0.4)
