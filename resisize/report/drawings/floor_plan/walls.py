"""Draw a story's walls, with their doors, windows and openings."""

from collections.abc import Iterator
from itertools import pairwise
from math import dist

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT
from resisize.dwelling.result.plan_models import PlanOpening
from resisize.report.drawings.floor_plan import symbols
from resisize.report.drawings.floor_plan.canvas import Canvas
from resisize.report.drawings.floor_plan.labels import Label, along
from resisize.report.drawings.floor_plan.lengths import inches
from resisize.report.drawings.floor_plan.lettering import OVER_A_LINE, OVER_A_WALL
from resisize.report.drawings.floor_plan.stories import HALF_A_WALL_FT, Story
from resisize.report.drawings.floor_plan.symbols import Key
from resisize.report.drawings.floor_plan.view import Floats
from resisize.report.drawings.svg import INK, Drawing

# Only the inside faces are known. These are for the eye: an outside wall, and one between rooms that touch.
_OUTSIDE_WALL_FT, _THINNEST_WALL_FT = 0.45, 0.25
_WIDEST_LEAF_FT = 4
# A shallower lintel joins two rooms into one compartment (P2904.4.2).
_SEPARATING_LINTEL_IN = 8


def draw_walls(drawing: Drawing, story: Story, canvas: Canvas) -> Iterator[Label]:
    """Draw the walls and keep labels off them. Yield the labels of shallow lintels."""
    gaps = [_gap(opening) for opening in story.openings]
    open_edges = _open_edges(story, shapely.union_all(gaps))
    walls = _walls(story).difference(shapely.union_all(shapely.buffer(open_edges, HALF_A_WALL_FT, cap_style="flat")))
    solid = canvas.shape(_without_slivers(walls.difference(shapely.union_all(gaps))))
    symbols.area(drawing, solid, symbols.WALL, INK)
    canvas.explain(Key.WALL, solid)
    # A label in a doorway is as hard to read as one on a wall. Either would blank out both of the wall's faces.
    canvas.lettering.avoid_shape(canvas.shape(_without_slivers(walls)), 2 * OVER_A_WALL)
    _draw_open_edges(drawing, open_edges, canvas)
    for opening, gap in zip(story.openings, gaps, strict=True):
        ends, thickness = _across_the_gap(opening, walls.intersection(gap), canvas)
        _draw_opening(drawing, opening, ends, thickness, canvas)
        if canvas.detailed and (words := _lintel_wording(opening, canvas)):
            yield along([canvas.small(words, symbols.DIMENSION)], ends[0], ends[1], gap=thickness / 2 + 1, overhang=6)


def _walls(story: Story) -> BaseGeometry:
    """Return the walls around and between the rooms, in feet, with no gap in them yet."""
    floors = [own.floor for own in story.rooms_shown]
    reach_ft = THICKEST_WALL_FT / 2 + 0.001
    grown = shapely.union_all(shapely.buffer(floors, reach_ft, join_style="mitre", mitre_limit=2))
    all_floor = shapely.union_all(shapely.buffer(floors, TOUCH_FT / 2, join_style="mitre"))
    walls = grown.buffer(_OUTSIDE_WALL_FT - reach_ft, join_style="mitre").difference(shapely.union_all(floors))
    edges = shapely.MultiLineString([wall for own in story.rooms for wall in own.room.walls_ft])
    touching = edges.intersection(all_floor.buffer(-TOUCH_FT, join_style="mitre"))
    return walls.union(touching.buffer(_THINNEST_WALL_FT / 2, cap_style="square", join_style="mitre"))


def _without_slivers(walls: BaseGeometry) -> BaseGeometry:
    return walls.buffer(-TOUCH_FT / 2, join_style="mitre").buffer(TOUCH_FT / 2, join_style="mitre")


def _gap(opening: PlanOpening) -> BaseGeometry:
    return shapely.LineString([opening.from_ft, opening.to_ft]).buffer(HALF_A_WALL_FT, cap_style="flat")


def _open_edges(story: Story, gaps: BaseGeometry) -> list[shapely.LineString]:
    """Return the straight stretches of the rooms' edges that are neither wall nor a drawn opening."""
    edges = []
    for own in story.rooms:
        walls = shapely.MultiLineString(own.room.walls_ft).buffer(TOUCH_FT / 10)
        for line in symbols.lines_of(own.floor.exterior.difference(walls).difference(gaps)):
            edges += [shapely.LineString(ends) for ends in pairwise(line)]
    return [edge for edge in edges if edge.length > 2 * TOUCH_FT]


def _draw_open_edges(drawing: Drawing, edges: list[shapely.LineString], canvas: Canvas) -> None:
    # Both rooms have each open edge. Dots that are drawn twice would fill one another's gaps.
    drawn: BaseGeometry = shapely.Polygon()
    for edge in edges:
        shown = canvas.shape(edge.difference(drawn))
        symbols.open_edges(drawing, symbols.lines_of(shown))
        canvas.explain(Key.OPEN, shown)
        canvas.lettering.avoid_shape(shown, OVER_A_LINE / 3)
        drawn = drawn.union(edge.buffer(TOUCH_FT))


def _across_the_gap(opening: PlanOpening, removed: BaseGeometry, canvas: Canvas) -> tuple[Floats, float]:
    """Return an opening's ends on the middle of the wall as it is drawn, and that wall's thickness, in the window."""
    ends = np.array([opening.from_ft, opening.to_ft])
    length_ft = float(np.hypot(*(ends[1] - ends[0])))
    thickness_ft = max(opening.wall_thickness_ft, _THINNEST_WALL_FT)
    if len(opening.rooms) < 2 and removed.area:
        across = np.array([ends[0, 1] - ends[1, 1], ends[1, 0] - ends[0, 0]]) / length_ft
        side = np.sign((shapely.get_coordinates(removed.centroid)[0] - ends[0]) @ across)
        thickness_ft = _OUTSIDE_WALL_FT
        ends = ends + across * side * thickness_ft / 2
    return canvas.view.points(ends), thickness_ft * canvas.view.pt_per_ft


def _draw_opening(drawing: Drawing, opening: PlanOpening, ends: Floats, thickness: float, canvas: Canvas) -> None:
    if opening.type == "window":
        key = Key.WINDOW
        symbols.window(drawing, ends, thickness)
    elif opening.type == "door":
        key = Key.DOOR
        leaf = symbols.door(drawing, ends, is_hinged=dist(opening.from_ft, opening.to_ft) <= _WIDEST_LEAF_FT)
        canvas.lettering.avoid_shape(leaf, OVER_A_LINE / 2)
    elif opening.lintel_depth_in == 0:
        key = Key.OPEN
        symbols.open_edges(drawing, [ends.tolist()])
    else:
        key = Key.LINTEL
        symbols.lintel(drawing, ends, thickness)
    canvas.explain(key, shapely.LineString(ends))


def _lintel_wording(opening: PlanOpening, canvas: Canvas) -> str:
    """Word a lintel that does not, or may not, part two rooms. Any other gets no words."""
    depth_in = opening.lintel_depth_in
    if len(opening.rooms) < 2:
        return ""
    if depth_in is None:
        return "LINTEL NOT GIVEN" if opening.type == "opening" else ""
    if depth_in == 0:
        return "NO LINTEL"
    if depth_in < _SEPARATING_LINTEL_IN:
        return f"LINTEL {inches(depth_in, canvas.show)}"
    return ""
