"""Tell which gaps are doors, windows and openings, and find those that are drawn over an unbroken wall."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, Floats
from resisize.files.plans.finding.drawing import Drawing
from resisize.files.plans.finding.gaps import Gap
from resisize.files.plans.finding.ink import INCH, Ink, axes_of
from resisize.files.plans.finding.rooms import FoundRoom
from resisize.files.plans.finding.spaces import Enclosure

_IN_THE_WALL_FT = 4 * INCH
_NARROWEST_FRAME_FT, _WIDEST_FRAME_FT = 1.5, 18


@dataclass(frozen=True, eq=False)
class Doorway:
    """Hold a door, a window or an opening, with the one or two rooms that it is in the wall of."""

    type: str
    gap: Gap
    rooms: list[FoundRoom]

    @property
    def is_inside(self) -> bool:
        return len(self.rooms) == 2 and not any(room.is_outdoors for room in self.rooms)


def doorways_of(rooms: list[FoundRoom], enclosure: Enclosure, drawing: Drawing) -> list[Doorway]:
    """Return every door, window and opening in the walls of these rooms."""
    gaps = [gap for gap in enclosure.gaps if not gap.is_crack]
    for gap in (*_swings_over_walls(enclosure, drawing), *_frames_over_walls(enclosure, drawing.ink)):
        middle = shapely.Point(gap.middle)
        if not any(other.plug.distance(middle) < _IN_THE_WALL_FT for other in gaps):
            gaps.append(gap)
    floors = shapely.STRtree([room.floor for room in rooms])
    doorways = []
    for gap in gaps:
        beside = [rooms[index] for index in dict.fromkeys(_rooms_beside(gap, floors))]
        if any(not room.is_outdoors for room in beside) or gap.has_swing:
            doorway = Doorway("opening", gap, beside)
            if gap.has_swing:
                doorway = Doorway("door", gap, beside)
            elif gap.lines_across > 0.7 and not doorway.is_inside:
                doorway = Doorway("window", gap, beside)
            if beside:
                doorways.append(doorway)
    return doorways


def _rooms_beside(gap: Gap, floors: shapely.STRtree) -> Iterator[int]:
    """Yield the room on each side of the gap that has one."""
    for point in gap.beside(0.5, THICKEST_WALL_FT / 2):
        reach = shapely.LineString([gap.middle, point])
        yield from floors.query(reach, "intersects")[:1].tolist()


def _swings_over_walls(enclosure: Enclosure, drawing: Drawing) -> Iterator[Gap]:
    """Yield a door for each swing that shuts along a wall. Of its two ends, the one with no leaf is where it shuts."""
    swings = drawing.swings
    in_gaps = shapely.STRtree([gap.plug for gap in enclosure.gaps if gap.has_swing])
    for hinge, tips, radius in zip(swings.hinges, swings.tips, swings.radii, strict=True):
        if len(in_gaps.query(shapely.points((hinge + tips) / 2), "dwithin", _IN_THE_WALL_FT)[0]):
            continue
        choices = []
        for tip in tips:
            distances = shapely.distance(enclosure.solid, shapely.points([hinge, (hinge + tip) / 2, tip]))
            if distances.max() < _IN_THE_WALL_FT:
                choices.append(
                    (float(distances.sum()), Gap(hinge, (tip - hinge) / radius, float(radius), INCH, 2, True))
                )
        if choices:
            yield min(choices, key=lambda choice: choice[0])[1]


def _frames_over_walls(enclosure: Enclosure, ink: Ink) -> Iterator[Gap]:
    """Yield a gap for each long rectangle that stands out from both faces of a wall, as a frame does."""
    for corners in _rectangles_in(ink):
        sides = sorted([corners[1] - corners[0], corners[3] - corners[0]], key=lambda side: float(np.hypot(*side)))
        thickness_ft, length_ft = float(np.hypot(*sides[0])), float(np.hypot(*sides[1]))
        if _NARROWEST_FRAME_FT <= length_ft <= _WIDEST_FRAME_FT and 3 * INCH < thickness_ft < THICKEST_WALL_FT:
            gap = Gap(corners[0] + sides[0] / 2, sides[1] / length_ft, length_ft, thickness_ft, 2, lines_across=2)
            across = axes_of(gap.along)[1] * thickness_ft / 2
            in_wall = shapely.contains(
                enclosure.solid, shapely.points([gap.middle, gap.middle + across, gap.middle - across])
            )
            if in_wall.tolist() == [True, False, False]:
                yield gap


def _rectangles_in(ink: Ink) -> Floats:
    """Return the corners of each rectangle that is drawn in one go."""
    if len(ink.segments) < 4:
        return np.empty((0, 4, 2))
    fours = np.lib.stride_tricks.sliding_window_view(np.arange(len(ink.segments)), 4)
    fours = fours[np.abs(ink.starts[fours[:, 0]] - ink.ends[fours[:, 3]]).max(axis=1) < 0.1 * INCH]
    corners = ink.starts[fours]
    is_joined = np.abs(corners[:, 1:] - ink.ends[fours[:, :3]]).max(axis=(1, 2)) < 0.1 * INCH
    diagonals = np.hypot(*(corners[:, :2] - corners[:, 2:]).transpose(2, 0, 1))
    is_parallel = np.abs(corners[:, 0] + corners[:, 2] - corners[:, 1] - corners[:, 3]).max(axis=1) < 0.2 * INCH
    rectangles: Floats = corners[is_joined & is_parallel & (np.abs(diagonals[:, 0] - diagonals[:, 1]) < 0.2 * INCH)]
    return rectangles
