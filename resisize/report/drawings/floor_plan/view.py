"""Where the plan falls on the paper: its turn, its scale, and the parts of a level too large for one sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from math import ceil, cos, prod, radians, sin
from typing import NamedTuple, TypeAlias

import numpy as np
import shapely
from numpy.typing import ArrayLike, NDArray

from resisize.core.figures import figure
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.report.display import Display
from resisize.report.drawings.svg import Point

Floats: TypeAlias = NDArray[np.float64]
Size: TypeAlias = tuple[float, float]
_PT_PER_FT_FULL_SIZE = 12 * 72
# Clear of the inside corners, for the outside walls.
_MARGIN_PT, _MARGIN_FT = 12, 0.5
_ROOM_FOR_LABELS_PT = 28
# Each part shows this much past its match lines.
_OVERLAP_PT = 45
_MOST_PARTS = 9


class Scale(NamedTuple):
    ratio: int
    name: str

    @property
    def pt_per_ft(self) -> float:
        return _PT_PER_FT_FULL_SIZE / self.ratio


# Reviewers ask for at least 1/8 in. to the foot, which is 1:96. The metric 1:100 is just too small.
_SCALES = {
    "us": [
        Scale(ratio, f'{inches}" = 1\'-0"')
        for ratio, inches in ((24, "1/2"), (32, "3/8"), (48, "1/4"), (64, "3/16"), (96, "1/8"))
    ],
    "si": [Scale(ratio, f"1:{ratio}") for ratio in (25, 50, 75)],
}


def turned(points: ArrayLike, turn_deg: float) -> Floats:
    """Plan points, turned counterclockwise about the origin."""
    along, across = cos(radians(turn_deg)), sin(radians(turn_deg))
    result: Floats = np.asarray(points, dtype=float)[..., :2] @ np.array([[along, across], [-across, along]])
    return result


@dataclass(frozen=True)
class View:
    """A window on the plan. Its units are points on a sheet, with y down."""

    size: Size
    pt_per_ft: float
    center_ft: Point
    """The middle of the window, on the plan once that is turned."""
    turn_deg: float = 0
    is_part: bool = False

    def points(self, points_ft: ArrayLike) -> Floats:
        """Plan points, in the window."""
        offsets = (turned(points_ft, self.turn_deg) - self.center_ft) * (self.pt_per_ft, -self.pt_per_ft)
        result: Floats = offsets + np.array(self.size) / 2
        return result

    def point(self, point_ft: Sequence[float]) -> Point:
        x, y = self.points(point_ft).tolist()
        return x, y

    def direction(self, facing_deg: float) -> Floats:
        """A direction on the plan, as a unit vector in the window."""
        angle = radians(facing_deg + self.turn_deg)
        return np.array([cos(angle), -sin(angle)])

    @property
    def own(self) -> shapely.Polygon:
        """What this window answers for: all of it, or of a part what lies inside the match lines."""
        inset = _OVERLAP_PT if self.is_part else 0
        return shapely.box(inset, inset, self.size[0] - inset, self.size[1] - inset)

    def owns(self, point: Point) -> bool:
        return bool(shapely.intersects_xy(self.own, *point))


class Fit(NamedTuple):
    scale: Scale
    turn_deg: float
    size: Size
    too_small: bool = False


def fits_of(plan: FloorPlan, extents: Sequence[Floats], sizes: Sequence[Size], show: Display) -> list[Fit]:
    """For each level's points, the largest scale that fits. All have the turn and the window that suit the largest."""
    square_deg, scales = _squaring_turn_deg(plan), _SCALES[show.system]
    layouts = [
        [_fit(points, scales, turn_deg, size) for points in extents]
        for turn_deg in (square_deg, square_deg + 90)
        for size in sizes
    ]

    def rank(fits: list[Fit]) -> tuple[bool, int, int]:
        parts = sum(prod(_parts(points, fit)) for points, fit in zip(extents, fits, strict=True))
        return any(fit.too_small for fit in fits), parts, max(fit.scale.ratio for fit in fits)

    return min(layouts, key=rank)


def _fit(points_ft: Floats, scales: Sequence[Scale], turn_deg: float, size: Size) -> Fit:
    """Where no allowed scale fits: the least of them, in parts. Where that takes too many: one that is too small."""
    fits = [Fit(scale, turn_deg, size) for scale in scales]
    fit = next((it for it in fits if _fits(points_ft, it)), fits[-1])
    if prod(_parts(points_ft, fit)) <= _MOST_PARTS:
        return fit
    full_size_pt = np.ptp(turned(points_ft, turn_deg), axis=0) * _PT_PER_FT_FULL_SIZE
    ratio = ceil((full_size_pt / (np.array(size) - 2 * _MARGIN_PT)).max() / 100) * 100
    return Fit(Scale(ratio, f"1:{figure(ratio)}"), turn_deg, size, too_small=True)


def trimmed(points_ft: Floats, fit: Fit, least_height_pt: float) -> Fit:
    """Return a fit whose window is no taller than its points need, with room around them for labels."""
    _, span_ft = np.ptp(turned(points_ft, fit.turn_deg), axis=0).tolist()
    needed_pt = ceil(span_ft * fit.scale.pt_per_ft) + 2 * _ROOM_FOR_LABELS_PT
    width_pt, height_pt = fit.size
    if not _fits(points_ft, fit):
        return fit
    return fit._replace(size=(width_pt, min(max(needed_pt, least_height_pt), height_pt)))


def views_of(points_ft: Floats, fit: Fit) -> Iterator[View]:
    """The window on a level, or those on its parts, row by row from the top."""
    points = turned(points_ft, fit.turn_deg)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    columns, rows = _parts(points_ft, fit)
    for row in range(rows):
        for column in range(columns):
            x_ft, y_ft = middle + _step_ft(fit) * (column - (columns - 1) / 2, (rows - 1) / 2 - row)
            yield View(fit.size, fit.scale.pt_per_ft, (x_ft, y_ft), fit.turn_deg, is_part=columns * rows > 1)


def _fits(points_ft: Floats, fit: Fit) -> bool:
    spans_pt = np.ptp(turned(points_ft, fit.turn_deg), axis=0) * fit.scale.pt_per_ft
    margin_pt = max(_MARGIN_PT, _MARGIN_FT * fit.scale.pt_per_ft)
    return bool((spans_pt + 2 * margin_pt <= fit.size).all())


def _step_ft(fit: Fit) -> Floats:
    steps_ft: Floats = (np.array(fit.size) - 2 * _OVERLAP_PT) / fit.scale.pt_per_ft
    return steps_ft


def _parts(points_ft: Floats, fit: Fit) -> tuple[int, int]:
    if _fits(points_ft, fit):
        return 1, 1
    columns, rows = np.ptp(turned(points_ft, fit.turn_deg), axis=0) // _step_ft(fit) + 1
    return int(columns), int(rows)


def _squaring_turn_deg(plan: FloorPlan) -> float:
    """The least turn that sets most of the walls square with the sheet."""
    outlines = [np.array(room.outline_ft) for level in plan.levels for room in level.rooms]
    edges = np.concatenate([np.roll(outline, -1, axis=0) - outline for outline in outlines])
    lengths, angles = np.hypot(*edges.T), np.degrees(np.arctan2(edges[:, 1], edges[:, 0]))
    commonest = np.bincount(angles.round().astype(int) % 90, lengths).argmax()
    off = (angles - commonest + 45) % 90 - 45
    near = np.abs(off) <= 1
    return -round(float((commonest + np.average(off[near], weights=lengths[near]) + 45) % 90 - 45), 2)
