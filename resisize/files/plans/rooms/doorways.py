"""Tell which gaps are doors, windows and openings, and find those that are drawn over an unbroken wall."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT
from resisize.files.plans.marks.drawing import Drawing
from resisize.files.plans.marks.frames import squared_to
from resisize.files.plans.marks.ink import INCH, Indexes, Ink
from resisize.files.plans.marks.strips import THINNEST_FT
from resisize.files.plans.rooms.found import FoundRoom
from resisize.files.plans.walls.gap import Gap
from resisize.files.plans.walls.spaces import Enclosure

_IN_THE_WALL_FT = 4 * INCH
_FARTHEST_SWING_FT = 7 * INCH
_NARROWEST_FRAME_FT, _WIDEST_FRAME_FT = 1.5, 18
_SAME_POINT_FT = 0.2 * INCH
_NARROWEST_GARAGE_DOOR_FT = 7.5


@dataclass(frozen=True, eq=False)
class Doorway:
    """Hold a door, a window or an opening, with the one or two rooms that it is in the wall of."""

    type: str
    gap: Gap
    rooms: list[FoundRoom]


def doorways_of(rooms: list[FoundRoom], enclosure: Enclosure, drawing: Drawing, wall_pens: list[int]) -> list[Doorway]:
    """Return every door, window and opening in the walls of these rooms."""
    shapely.prepare(enclosure.solid)
    over_walls = [*_swings_over_walls(enclosure, drawing), *_frames_over_walls(enclosure, drawing)]
    # In a PDF, white between a wall's two lines may be only the wall's own fill.
    pens = [drawing.sheet.pens[index] for index in wall_pens]
    if not drawing.sheet.is_pdf or any(pen.fills and not pen.is_white for pen in pens):
        over_walls.extend(_blanks_over_walls(enclosure, drawing))
    gaps = [gap for gap in enclosure.gaps if not gap.is_crack]
    for gap in over_walls:
        if not shapely.dwithin([other.plug for other in gaps], shapely.Point(gap.middle), _IN_THE_WALL_FT).any():
            gaps.append(gap)
    floors = shapely.STRtree([room.floor for room in rooms])
    doorways = []
    for gap in gaps:
        beside = [rooms[index] for index in _rooms_beside(gap, floors)]
        indoors = [room for room in beside if not room.is_outdoors]
        if indoors and len(set(beside)) == len(beside):
            doorways.append(Doorway(_type_of(gap, indoors), gap, beside))
    return doorways


def _type_of(gap: Gap, indoor_rooms: list[FoundRoom]) -> str:
    """Return what a gap is. Between two rooms, only a swing shows that it has a door's lintel."""
    if gap.has_swing:
        return "door"
    if len(indoor_rooms) > 1:
        return "opening"
    if indoor_rooms[0].kind == "garage" and gap.length_ft >= _NARROWEST_GARAGE_DOOR_FT and gap.jamb_count:
        return "door"
    if gap.has_a_line and not gap.is_a_guess:
        return "window"
    return "opening"


def _rooms_beside(gap: Gap, floors: shapely.STRtree) -> Iterator[int]:
    """Yield the room on each side of the gap that has one."""
    for point in gap.beside([0.5], [THICKEST_WALL_FT / 2]).reshape(2, 2):
        reach = shapely.LineString([gap.middle, point])
        yield from floors.query(reach, "intersects")[:1].tolist()


def _swings_over_walls(enclosure: Enclosure, drawing: Drawing) -> Iterator[Gap]:
    """Yield a door for each swing that shuts along a wall. It shuts at whichever end lies nearer one."""
    swings = drawing.swings
    in_gaps = shapely.STRtree([gap.plug for gap in enclosure.gaps if gap.has_swing])
    for hinge, ends, radius, can_shut in zip(swings.hinges, swings.tips, swings.radii, swings.can_shut, strict=True):
        tips = ends[can_shut]
        if len(in_gaps.query(shapely.points((hinge + tips) / 2), "dwithin", _IN_THE_WALL_FT)[0]):
            continue
        middles = shapely.points((hinge + tips) / 2)
        misses_ft = shapely.distance(enclosure.solid, middles) + shapely.distance(enclosure.solid, shapely.points(tips))
        if misses_ft.min() < 2 * _FARTHEST_SWING_FT and shapely.dwithin(
            enclosure.solid, shapely.Point(hinge), _FARTHEST_SWING_FT
        ):
            shut = misses_ft.argmin()
            along = squared_to((tips[shut] - hinge) / radius, enclosure.walls.along)
            in_the_wall = shapely.get_coordinates(shapely.shortest_line(enclosure.solid, middles[shut]))[0]
            yield Gap(in_the_wall - along * radius / 2, along, float(radius), INCH, 2, has_swing=True)


def _frames_over_walls(enclosure: Enclosure, drawing: Drawing) -> Iterator[Gap]:
    """Yield a gap for each long rectangle that stands out from both faces of a wall, as a frame does."""
    for gap, _ in _rectangles_along_walls(enclosure, drawing.ink):
        if not shapely.contains_xy(enclosure.solid, gap.beside([0.5], [0]).reshape(2, 2)).any():
            yield gap


def _blanks_over_walls(enclosure: Enclosure, drawing: Drawing) -> Iterator[Gap]:
    """Yield a gap for each white rectangle that blanks out a wall from face to face."""
    for gap, pen_index in _rectangles_along_walls(enclosure, drawing.ink):
        beyond = gap.beside([0.5], [INCH]).reshape(2, 2)
        if drawing.sheet.pens[pen_index].is_white and not shapely.contains_xy(enclosure.solid, beyond).any():
            yield gap


def _rectangles_along_walls(enclosure: Enclosure, ink: Ink) -> Iterator[tuple[Gap, int]]:
    """Yield each rectangle that is of a doorway's size and is in a wall from end to end, with its pen."""
    for first in _rectangle_starts(ink):
        corners = ink.starts[first : first + 4]
        across, along = sorted([corners[1] - corners[0], corners[3] - corners[0]], key=lambda side: math.hypot(*side))
        thickness_ft, length_ft = math.hypot(*across), math.hypot(*along)
        if _NARROWEST_FRAME_FT <= length_ft <= _WIDEST_FRAME_FT and THINNEST_FT < thickness_ft < THICKEST_WALL_FT:
            gap = Gap(corners[0] + across / 2, along / length_ft, length_ft, thickness_ft, 2, lines_across=2)
            if shapely.contains_xy(enclosure.solid, [gap.start, gap.middle, gap.end]).all():
                yield gap, int(ink.pen_indexes[first])


def _rectangle_starts(ink: Ink) -> Indexes:
    """Return the first segment of each rectangle that is drawn in one go."""
    firsts = np.flatnonzero(np.abs(ink.starts[:-3] - ink.ends[3:]).max(axis=1) < _SAME_POINT_FT)
    fours = firsts[:, None] + np.arange(4)
    corners = ink.starts[fours]
    is_joined = np.abs(corners[:, 1:] - ink.ends[fours[:, :3]]).max(axis=(1, 2)) < _SAME_POINT_FT
    diagonals = np.linalg.norm(corners[:, :2] - corners[:, 2:], axis=2)
    share_a_middle = np.abs(corners[:, 0] + corners[:, 2] - corners[:, 1] - corners[:, 3]).max(axis=1) < _SAME_POINT_FT
    starts: Indexes = firsts[is_joined & share_a_middle & (np.abs(diagonals[:, 0] - diagonals[:, 1]) < _SAME_POINT_FT)]
    return starts
