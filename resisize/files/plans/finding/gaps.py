"""Find the gaps in walls: where a wall would meet another if it ran on, and what is drawn there."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.finding.arcs import Swings
from resisize.files.plans.finding.ink import INCH, Ink, axes_of, squared_to
from resisize.files.plans.finding.strips import THICKEST_FT, joined_lines
from resisize.files.plans.finding.walls import SEAL_FT, WallEnd, Walls

# All are ours. A double garage door is 16 to 20 ft wide.
_WIDEST_GAP_FT = 24
_WIDEST_DOORWAY_FT = 9
_WIDEST_BESIDE_A_STUB_FT = 4.5
_CRACK_FT = 1.2
_AT_THE_JAMB_FT = 8 * INCH
_PARTITION_FT = 4.5 * INCH
_SHARES_ALONG = (0.15, 0.3, 0.5, 0.7, 0.85)
_DISTANCES_FROM_A_FACE_FT = (0, 2.5 * INCH, 5 * INCH)


@dataclass(frozen=True, eq=False)
class Gap:
    """Hold a straight stretch where a wall is missing."""

    start: Floats
    along: Floats
    length_ft: float
    thickness_ft: float
    jamb_count: int
    """How many of its two ends are the free end of a wall, and not a corner or a wall's side."""
    has_swing: bool = False
    lines_across: float = 0
    """How many lines span it, as those of a window or a sliding door do."""

    @property
    def end(self) -> Floats:
        return self.start + self.along * self.length_ft

    @property
    def middle(self) -> Floats:
        return self.start + self.along * self.length_ft / 2

    @cached_property
    def plug(self) -> shapely.Polygon:
        """Return the wall that would fill it, and reach a little into the walls at its ends."""
        return self._rectangle(INCH, SEAL_FT)

    @property
    def core(self) -> shapely.Polygon:
        """Return its middle part, which no other gap may cross. Two gaps may meet at their ends."""
        beyond_faces_ft = -0.4 * INCH
        if self.has_swing:
            # One door must not be found twice, side by side.
            beyond_faces_ft = 3 * INCH
        return self._rectangle(-min(0.7, 0.4 * self.length_ft), beyond_faces_ft)

    def _rectangle(self, beyond_ends_ft: float, beyond_faces_ft: float) -> shapely.Polygon:
        near, far = -beyond_ends_ft, self.length_ft + beyond_ends_ft
        side = self.thickness_ft / 2 + beyond_faces_ft
        corners = np.array([(near, -side), (far, -side), (far, side), (near, side)])
        return shapely.Polygon(corners @ axes_of(self.along) + self.start)

    def beside(self, shares: Sequence[float], distances_ft: Sequence[float]) -> Floats:
        """Return points beside it, indexed by side, by share of the way along it, and by distance from its face."""
        along_it = self.start + np.outer(shares, self.along) * self.length_ft
        to_side = np.outer(np.add(distances_ft, self.thickness_ft / 2), axes_of(self.along)[1])
        return np.array([along_it[:, None] + to_side, along_it[:, None] - to_side])

    @property
    def is_endless(self) -> bool:
        """Return whether no wall is within reach ahead."""
        return self.length_ft > _WIDEST_GAP_FT

    @property
    def is_a_guess(self) -> bool:
        """Return whether nothing in the drawing suggests a wall here."""
        return not (self.is_in_a_wall or self.may_part_rooms or self.lines_across > 0.7)

    @property
    def is_crack(self) -> bool:
        """Return whether it is too narrow to walk through."""
        return self.length_ft < _CRACK_FT

    @property
    def is_in_a_wall(self) -> bool:
        """Return whether it is plainly a door, a window or a doorway, whatever lies on its two sides."""
        if self.has_swing:
            return True
        if self.jamb_count == 2:
            return self.length_ft <= _WIDEST_DOORWAY_FT or self.lines_across > 0.7
        return self.jamb_count == 1 and (self.is_crack or self.lines_across > 1.5)

    @property
    def may_part_rooms(self) -> bool:
        """Return whether it could be a doorway, if rooms of different names lie on its two sides."""
        if self.jamb_count == 1:
            return self.length_ft <= _WIDEST_BESIDE_A_STUB_FT
        return self.jamb_count == 2 or self.lines_across > 1.5


def gaps_in(walls: Walls, ink: Ink, swings: Swings) -> list[Gap]:
    """Return gaps that do not cross each other, with the surest first."""
    if not walls.ends:
        return []
    tree = shapely.STRtree(walls.pieces)
    ahead = _with_floor_on_both_sides(list(_gaps_ahead(walls.ends, tree)), tree)
    gaps = [_with_what_is_drawn(gap, ink, swings) for gap in _with_jambs_counted(ahead) if not gap.is_endless]
    gaps.extend(_corner_windows(ahead, ink, swings))
    gaps.extend(_doors_between_corners(swings, walls, tree, gaps))
    gaps.sort(key=_rank)
    plugs = np.array([gap.core for gap in gaps], dtype=object)
    crossed_by = defaultdict(list)
    for first, second in shapely.STRtree(plugs).query(plugs, "intersects").T.tolist():
        crossed_by[first].append(second)
    kept: dict[int, Gap] = {}
    for index, gap in enumerate(gaps):
        if not any(other in kept for other in crossed_by[index]):
            kept[index] = gap
    return _without_jambs_between_doors(list(kept.values()))


def _without_jambs_between_doors(gaps: list[Gap]) -> list[Gap]:
    """Count no jamb where a gap starts from the side of a post between two others. That is the face of a wall."""
    sure = shapely.STRtree([gap.plug for gap in gaps if gap.has_swing or gap.lines_across > 1.5])
    counted = []
    for gap in gaps:
        behind = 1.5 * INCH / gap.length_ft
        points = shapely.points(gap.beside([-behind, 1 + behind], [3 * INCH]).reshape(4, 2))
        is_in_a_gap = np.isin(np.arange(4), sure.query(points, "within")[0]).reshape(2, 2)
        flush_count = int(is_in_a_gap.all(axis=0).sum())
        counted.append(replace(gap, jamb_count=max(0, gap.jamb_count - flush_count)))
    return counted


def _rank(gap: Gap) -> tuple[bool, bool, int, int, float]:
    return not gap.has_swing, not gap.is_in_a_wall, -gap.jamb_count, round(gap.length_ft), -gap.thickness_ft


def _gaps_ahead(ends: list[WallEnd], tree: shapely.STRtree) -> Iterator[Gap]:
    """Yield the gap ahead of each end that has one. An end at a corner looks on from the far side of that corner."""
    starts, outwards = np.array([end.middle for end in ends]), np.array([end.outward for end in ends])
    rays = shapely.linestrings(np.stack([starts, starts + outwards * (_WIDEST_GAP_FT + THICKEST_FT)], axis=1))
    ray_indexes, piece_indexes = tree.query(rays, "intersects")
    crossings = shapely.intersection(rays[ray_indexes], tree.geometries[piece_indexes])
    parts, crossing_indexes = shapely.get_parts(crossings, return_index=True)
    owners = ray_indexes[crossing_indexes]
    corners = shapely.bounds(parts).reshape(-1, 2, 2) - starts[owners][:, None]
    reaches = np.abs(corners * outwards[owners][:, None])
    spans = np.column_stack([reaches.min(axis=1).sum(axis=1), reaches.max(axis=1).sum(axis=1)])
    flush_ends = _flush_ends(ends, tree)
    spans_by_ray = defaultdict(list)
    for owner, span in zip(owners.tolist(), spans.tolist(), strict=True):
        spans_by_ray[owner].append(span)
    for index, end in enumerate(ends):
        solid_ft, next_wall_ft = 0.0, _WIDEST_GAP_FT + THICKEST_FT
        for near_ft, far_ft in sorted(spans_by_ray[index]):
            if near_ft > solid_ft + SEAL_FT:
                next_wall_ft = near_ft
                break
            solid_ft = max(solid_ft, far_ft)
        if solid_ft <= THICKEST_FT + INCH:
            is_jamb = solid_ft < 2.5 * INCH and index not in flush_ends
            start = end.middle + end.outward * (solid_ft - SEAL_FT)
            yield Gap(start, end.outward, next_wall_ft - solid_ft + 2 * SEAL_FT, end.thickness_ft, int(is_jamb))


def _flush_ends(ends: list[WallEnd], tree: shapely.STRtree) -> set[int]:
    """Return the ends that have wall beside them, so that they stand out from nothing."""
    points = []
    for end in ends:
        behind = end.middle - end.outward * 0.5 * INCH
        to_side = axes_of(end.outward)[1] * (end.thickness_ft / 2 + 2 * INCH)
        points.extend([behind + to_side, behind - to_side])
    return set((tree.query(shapely.points(points), "within")[0] // 2).tolist())


def _with_floor_on_both_sides(gaps: list[Gap], tree: shapely.STRtree) -> list[Gap]:
    """Leave out the gaps that run along the face of a wall."""
    if not gaps:
        return []
    points = np.array([gap.beside(_SHARES_ALONG, _DISTANCES_FROM_A_FACE_FT) for gap in gaps])
    in_a_wall = np.zeros(points.shape[:-1], bool)
    in_a_wall.flat[tree.query(shapely.points(points.reshape(-1, 2)), "within")[0]] = True
    hugs_a_wall = (in_a_wall.any(axis=3).sum(axis=2) >= 2).any(axis=1)
    return [gap for gap, hugs in zip(gaps, hugs_a_wall, strict=True) if not hugs]


def _corner_windows(ahead: list[Gap], ink: Ink, swings: Swings) -> Iterator[Gap]:
    """Yield both halves of each window that turns a corner or a bay, where two walls stop short of meeting."""
    jambs = [gap for gap in ahead if gap.jamb_count and gap.length_ft > _CRACK_FT]
    lines = np.array([shapely.LineString([gap.start, gap.end]) for gap in jambs], dtype=object)
    for first, second in shapely.STRtree(lines).query(lines, "crosses").T.tolist():
        if first > second or abs(jambs[first].along @ jambs[second].along) > 0.95:
            continue
        corner = shapely.get_coordinates(shapely.intersection(lines[first], lines[second]))[0]
        halves = []
        for gap in (jambs[first], jambs[second]):
            half = replace(gap, length_ft=float((corner - gap.start) @ gap.along) + INCH, jamb_count=2)
            halves.append(_with_what_is_drawn(half, ink, swings))
        if all(half.lines_across > 1.5 or half.has_swing for half in halves):
            yield from halves
        elif jambs[first].is_endless and jambs[second].is_endless:
            yield from (replace(half, jamb_count=1) for half in halves if half.length_ft < _WIDEST_DOORWAY_FT)


def _with_jambs_counted(gaps: list[Gap]) -> list[Gap]:
    """Return the gaps, each with the jamb that faces it from its far end counted too."""
    jambs = [gap for gap in gaps if gap.jamb_count]
    tree = shapely.STRtree([shapely.Point(gap.start) for gap in jambs])
    far_ends = np.array([shapely.Point(gap.end) for gap in gaps], dtype=object)
    faced = set()
    for index, jamb_index in tree.query(far_ends, "dwithin", 5 * INCH).T.tolist():
        if gaps[index].along @ jambs[jamb_index].along < -0.99:
            faced.add(index)
    return [replace(gap, jamb_count=gap.jamb_count + (index in faced)) for index, gap in enumerate(gaps)]


def _with_what_is_drawn(gap: Gap, ink: Ink, swings: Swings) -> Gap:
    return replace(gap, has_swing=_has_swing(gap, swings), lines_across=_lines_across(gap, ink))


def _has_swing(gap: Gap, swings: Swings) -> bool:
    """Return whether doors that are hinged in the gap would shut most of it."""
    axes = axes_of(gap.along)
    hinges, tips = (swings.hinges - gap.start) @ axes.T, (swings.tips - gap.start) @ axes.T
    half_size = (gap.length_ft / 2 + _AT_THE_JAMB_FT / 2, gap.thickness_ft / 2 + 5 * INCH)
    middle = (gap.length_ft / 2, 0)
    is_hinged_there = (np.abs(hinges - middle) <= half_size).all(axis=1)
    shuts_there = ((np.abs(tips - middle) <= half_size).all(axis=2) & swings.can_shut).any(axis=1)
    is_its_door = is_hinged_there & shuts_there
    spans = {
        (round(x), round(radius, 1))
        for x, radius in zip(hinges[is_its_door, 0], swings.radii[is_its_door], strict=True)
    }
    return sum(radius for _, radius in spans) >= 0.7 * gap.length_ft


def _lines_across(gap: Gap, ink: Ink) -> float:
    """Return how many lines span the gap. Floorboards and tiles that go on beside it do not count."""
    side = gap.thickness_ft / 2 + INCH
    near = ink.seen_from(gap.start, gap.along, (0, -side - 1.5, gap.length_ft, side + 1.5))
    xs, ys = near[:, :, 0], near[:, :, 1]
    is_along = np.abs(ys[:, 0] - ys[:, 1]) < 0.3 * INCH
    stays_within = (xs.min(axis=1) > -THICKEST_FT) & (xs.max(axis=1) < gap.length_ft + THICKEST_FT)
    near = near[is_along & stays_within]
    if not len(near):
        return 0
    offsets, lows, highs = joined_lines(near).T
    shares = (np.clip(highs, 0, gap.length_ft) - np.clip(lows, 0, gap.length_ft)) / gap.length_ft
    shares[shares < min(1 / gap.length_ft, 0.25)] = 0
    bands = np.array([-side - 1.5, -side - 0.5, -side, side, side + 0.5, side + 1.5])
    right, _, within, _, left = np.histogram(offsets, bands, weights=shares)[0]
    if min(left, right) > 0.7:
        return max(0.0, float(within - 2 * side * min(left, right) - 1))
    return float(within)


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
