"""Look ahead from each wall's end to the next wall."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np
import shapely

from resisize.files.plans.marks.frames import axes_of
from resisize.files.plans.marks.ink import INCH, points_at
from resisize.files.plans.marks.strips import THICKEST_FT
from resisize.files.plans.walls.gap import WIDEST_GAP_FT, Gap
from resisize.files.plans.walls.solid import SEAL_FT, WallEnd

_RAY_FT = WIDEST_GAP_FT + 2 * THICKEST_FT
_SHARES_ALONG = (0.15, 0.3, 0.5, 0.7, 0.85)
_DISTANCES_FROM_A_FACE_FT = (0, 2.5 * INCH, 5 * INCH)


def gaps_ahead(ends: list[WallEnd], tree: shapely.STRtree) -> list[Gap]:
    """Return the gap ahead of each wall's end, as far as the next wall. `tree` holds the pieces of the walls."""
    return _with_floor_on_both_sides(list(_cast_from(ends, tree)), tree)


def _cast_from(ends: list[WallEnd], tree: shapely.STRtree) -> Iterator[Gap]:
    """Yield the gap ahead of each end that has one. An end at a corner looks on from the far side of that corner."""
    starts, outwards = np.array([end.middle for end in ends]), np.array([end.outward for end in ends])
    rays = np.asarray(shapely.linestrings(np.stack([starts, starts + outwards * _RAY_FT], axis=1)))
    ray_indexes, piece_indexes = tree.query(rays, "intersects")
    crossings = shapely.intersection(rays[ray_indexes], tree.geometries[piece_indexes])
    parts, crossing_indexes = shapely.get_parts(crossings, return_index=True)
    owners = ray_indexes[crossing_indexes]
    # Each part lies along its ray, so the corners of its box give how near and how far along that it is.
    corners = shapely.bounds(parts).reshape(-1, 2, 2) - starts[owners][:, None]
    reaches = np.abs(corners * outwards[owners][:, None])
    spans = np.column_stack([reaches.min(axis=1).sum(axis=1), reaches.max(axis=1).sum(axis=1)])
    flush_ends = _flush_ends(ends, tree)
    spans_by_ray = defaultdict(list)
    for owner, span in zip(owners.tolist(), spans.tolist(), strict=True):
        spans_by_ray[owner].append(span)
    for index, end in enumerate(ends):
        solid_ft, next_wall_ft = 0.0, _RAY_FT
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
    in_a_wall.flat[tree.query(points_at(points), "within")[0]] = True
    hugs_a_wall = (in_a_wall.any(axis=3).sum(axis=2) >= 2).any(axis=1)
    return [gap for gap, hugs in zip(gaps, hugs_a_wall, strict=True) if not hugs]


def with_facing_jambs(gaps: list[Gap]) -> list[Gap]:
    """Return the gaps, each with the jamb that faces it from its far end counted too."""
    jambs = [gap for gap in gaps if gap.jamb_count]
    tree = shapely.STRtree([shapely.Point(gap.start) for gap in jambs])
    far_ends = np.array([shapely.Point(gap.end) for gap in gaps], dtype=object)
    faced = set()
    for index, jamb_index in tree.query(far_ends, "dwithin", 5 * INCH).T.tolist():
        if gaps[index].along @ jambs[jamb_index].along < -0.99:
            faced.add(index)
    return [replace(gap, jamb_count=gap.jamb_count + (index in faced)) for index, gap in enumerate(gaps)]
