"""Find the gaps in walls: where a wall would meet another if it ran on, and what is drawn there."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.arcs import Swings
from resisize.files.plans.marks.frames import axes_of, squared_to
from resisize.files.plans.marks.ink import INCH, Ink, points_at
from resisize.files.plans.walls.gap import WIDEST_DOORWAY_FT, Gap
from resisize.files.plans.walls.rays import gaps_ahead, with_facing_jambs
from resisize.files.plans.walls.signs import with_what_is_drawn
from resisize.files.plans.walls.solid import Walls

_AT_THE_JAMB_FT = 8 * INCH
_PARTITION_FT = 4.5 * INCH


def gaps_in(walls: Walls, ink: Ink, swings: Swings) -> list[Gap]:
    """Return gaps that do not cross each other, with the surest first."""
    if not walls.ends:
        return []
    tree = shapely.STRtree(walls.pieces)
    ahead = gaps_ahead(walls.ends, tree)
    gaps = [with_what_is_drawn(gap, ink, swings) for gap in with_facing_jambs(ahead) if not gap.is_endless]
    gaps.extend(_corner_windows(ahead, ink, swings))
    gaps.extend(_doors_between_corners(swings, walls, tree, gaps))
    gaps.sort(key=_rank)
    cores = np.array([gap.core for gap in gaps], dtype=object)
    crossed_by = defaultdict(list)
    for first, second in shapely.STRtree(cores).query(cores, "intersects").T.tolist():
        crossed_by[first].append(second)
    kept: dict[int, Gap] = {}
    for index, gap in enumerate(gaps):
        if not any(other in kept for other in crossed_by[index]):
            kept[index] = gap
    return _without_jambs_between_doors(list(kept.values()))


def _without_jambs_between_doors(gaps: list[Gap]) -> list[Gap]:
    """Count no jamb where a gap starts from the side of a post between two others. That is the face of a wall."""
    sure = shapely.STRtree([gap.plug for gap in gaps if gap.has_swing or gap.is_glazed])
    counted = []
    for gap in gaps:
        behind = 1.5 * INCH / gap.length_ft
        points = points_at(gap.beside([-behind, 1 + behind], [3 * INCH]))
        is_in_a_gap = np.isin(np.arange(4), sure.query(points, "within")[0]).reshape(2, 2)
        flush_count = int(is_in_a_gap.all(axis=0).sum())
        counted.append(replace(gap, jamb_count=max(0, gap.jamb_count - flush_count)))
    return counted


def _rank(gap: Gap) -> tuple[bool, bool, int, int, float]:
    return not gap.has_swing, not gap.is_in_a_wall, -gap.jamb_count, round(gap.length_ft), -gap.thickness_ft


def _corner_windows(ahead: list[Gap], ink: Ink, swings: Swings) -> Iterator[Gap]:
    """Yield both halves of each window that turns a corner or a bay, where two walls stop short of meeting."""
    jambs = [gap for gap in ahead if gap.jamb_count and not gap.is_crack]
    lines = np.array([shapely.LineString([gap.start, gap.end]) for gap in jambs], dtype=object)
    for first, second in shapely.STRtree(lines).query(lines, "crosses").T.tolist():
        if first > second or abs(jambs[first].along @ jambs[second].along) > 0.95:
            continue
        corner = shapely.get_coordinates(shapely.intersection(lines[first], lines[second]))[0]
        halves = []
        for gap in (jambs[first], jambs[second]):
            half = replace(gap, length_ft=float((corner - gap.start) @ gap.along) + INCH, jamb_count=2)
            halves.append(with_what_is_drawn(half, ink, swings))
        if all(half.is_glazed or half.has_swing for half in halves):
            yield from halves
        elif jambs[first].is_endless and jambs[second].is_endless:
            yield from (replace(half, jamb_count=1) for half in halves if half.length_ft < WIDEST_DOORWAY_FT)


def _doors_between_corners(swings: Swings, walls: Walls, tree: shapely.STRtree, gaps: list[Gap]) -> Iterator[Gap]:
    """Yield a gap for each door that shuts from wall to wall, where no gap was found."""
    doors = shapely.STRtree([gap.plug for gap in gaps if gap.has_swing])
    for hinge, tips, radius, can_shut in zip(swings.hinges, swings.tips, swings.radii, swings.can_shut, strict=True):
        if doors.query(shapely.points((hinge + tips) / 2), "dwithin", 6 * INCH).size:
            continue
        for tip, open_tip in np.array([tips, tips[::-1]])[can_shut]:
            middle = (hinge + tip) / 2
            if set(tree.query(shapely.points([hinge, tip, middle]), "dwithin", 5 * INCH)[0]) == {0, 1}:
                along = squared_to((tip - hinge) / radius, walls.along)
                length_ft = float(radius) + _AT_THE_JAMB_FT
                left = axes_of(along)[1]
                offset_ft, thickness_ft = _wall_beside_door(middle, along, length_ft, walls)
                if not thickness_ft:
                    # A door shuts against the face of its wall, and swings away from it.
                    offset_ft, thickness_ft = -np.sign((open_tip - hinge) @ left) * _PARTITION_FT / 2, _PARTITION_FT
                yield Gap(middle + left * offset_ft - along * length_ft / 2, along, length_ft, thickness_ft, 0, True)


def _wall_beside_door(middle: Floats, along: Floats, length_ft: float, walls: Walls) -> tuple[float, float]:
    """Return how far to the left the wall that ends at a door is, and its thickness. Both are 0 if there is none."""
    choices = []
    for end in walls.ends:
        ahead_ft, left_ft = axes_of(along) @ (end.middle - middle)
        if abs(end.outward @ along) > 0.99 and abs(ahead_ft) < length_ft / 2 + 1 and abs(left_ft) < 6 * INCH:
            choices.append((float(left_ft), end.thickness_ft))
    return min(choices, key=lambda choice: choice[1], default=(0, 0))
