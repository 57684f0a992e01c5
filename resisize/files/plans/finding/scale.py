"""Find a drawing's scale, and tell whether its own figures confirm one. A stated scale is only ever a suggestion."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.finding.arcs import swings_in
from resisize.files.plans.finding.dimensions import Dimension
from resisize.files.plans.finding.drawing import Drawing
from resisize.files.plans.finding.ink import INCH, Ink, lengths_of
from resisize.files.plans.finding.outlines import sides_of
from resisize.files.plans.finding.rooms import FoundRoom
from resisize.files.plans.finding.walls import SEAL_FT, Walls
from resisize.files.plans.finding.words import is_room_name, stated_feet_per_point
from resisize.files.plans.limits import LEAST_FEET_PER_UNIT, MOST_FEET_PER_UNIT
from resisize.files.plans.sheet import Box, Sheet, texts_within

SAME_SCALE = 0.005
"""Two scales within this share of each other differ by under an inch in 16 ft."""
# All are ours.
_CAD_FEET_PER_UNIT = (1 / 12, 1 / 304.8, 1, 1 / 0.3048, 1 / 30.48)
_USUAL_DOOR_FT = 2.6
_USUAL_DOORS_FT = (1.95, 3.2)
_USUAL_LETTERING_FT = 0.65
_LETTERING_FT = (0.2, 2.2)
_USUAL_DRAWING_FT = 100
_FARTHEST_DIMENSION_FT = 25
_AT_A_WALL_FT = 1.5 * INCH
_DIMENSION_SLACK_FT = 0.6 * INCH
_ROOM_SIZE_SLACK_FT = 0.8 * INCH
# Sizes that are printed to the middle of the walls all seem to share one false scale, unless they differ this much.
_LEAST_SPREAD = 2.2


@dataclass(frozen=True, eq=False)
class Figure:
    """Hold a printed length, and each length on the sheet that it could stand for, in the sheet's units."""

    printed_ft: float
    drawn: Floats
    slack_ft: float
    group: object = None
    """Figures of one group run the same way. A sheet that was stretched has a scale for each."""

    def fits(self, feet_per_unit: float) -> bool:
        """Return whether it is right at this scale."""
        return bool(np.abs(self.drawn * feet_per_unit - self.printed_ft).min() <= self.slack_ft)


def stated_scales(sheet: Sheet) -> list[float]:
    """Return the scales that a sheet says it has, with the commonest first."""
    if not sheet.is_pdf:
        return list(filter(None, [sheet.stated_feet_per_unit]))
    stated = Counter(filter(None, (stated_feet_per_point(text.words) for text in sheet.texts)))
    return [scale for scale, _ in stated.most_common()]


def round_scales(sheet: Sheet) -> list[float]:
    """Return the scales to prefer to any that is nearly the same."""
    if sheet.is_pdf:
        return stated_scales(sheet)
    return [*stated_scales(sheet), *_CAD_FEET_PER_UNIT]


def first_guess(sheet: Sheet, box: Box, ink: Ink, dimensions: list[Dimension]) -> float:
    """Return a scale that is near enough to find walls at: the likeliest at which doors and lettering are usual."""
    guesses = round_scales(sheet)
    figures = [_figure_of(dimension, dimension.spans) for dimension in dimensions]
    best = _best_scale(figures, guesses)
    if best and len(_fitting(figures, best)) >= 2:
        guesses.insert(0, best)
    swings = swings_in(ink)
    radii = swings.radii[swings.has_leaf.any(axis=1)]
    if len(radii) >= 2:
        door_radius = max(np.unique(radii), key=lambda radius: radius * _door_count(radii, _USUAL_DOOR_FT / radius))
        guesses.append(_USUAL_DOOR_FT / float(door_radius))
    name_heights = [text.height for text in texts_within(sheet, box) if text.height > 0 and is_room_name(text.words)]
    if name_heights:
        lettering = float(np.median(name_heights))
        guesses = [guess for guess in guesses if _LETTERING_FT[0] <= guess * lettering <= _LETTERING_FT[1]]
        guesses.append(_USUAL_LETTERING_FT / lettering)
    guesses.append(_USUAL_DRAWING_FT / max(box[2] - box[0], box[3] - box[1], 1))
    guess = next((guess for guess in guesses if _door_count(swings.radii, guess) >= 2), guesses[0])
    return min(max(guess, LEAST_FEET_PER_UNIT), MOST_FEET_PER_UNIT)


def _door_count(radii: Floats, feet_per_unit: float) -> int:
    narrowest_ft, widest_ft = _USUAL_DOORS_FT
    return int(((radii * feet_per_unit >= narrowest_ft) & (radii * feet_per_unit <= widest_ft)).sum())


def scale_by_dimensions(
    dimensions: list[Dimension], drawing: Drawing, walls: Walls, preferred: Sequence[float]
) -> float | None:
    """Return the scale that most of this plan's dimensions agree on, if they do.

    A detail or an elevation nearby may have another scale, so some of those must run from wall to wall.
    """
    corners = shapely.get_coordinates(walls.pieces)
    figures, wall_to_wall = [], []
    for dimension in dimensions:
        spans_ft = (dimension.spans - drawing.box[:2]) * drawing.feet_per_unit
        if shapely.dwithin(
            shapely.multipoints(corners), shapely.Point(spans_ft[0].mean(axis=0)), _FARTHEST_DIMENSION_FT
        ):
            figures.append(_figure_of(dimension, dimension.spans))
            misses_ft = np.abs((spans_ft @ dimension.along)[:, :, None] - corners @ dimension.along).min(axis=2)
            is_at_walls = (misses_ft < _AT_A_WALL_FT + SEAL_FT).all(axis=1)
            if is_at_walls.any():
                wall_to_wall.append(_figure_of(dimension, dimension.spans[is_at_walls]))
    scale = _best_scale(figures, preferred)
    if scale is None:
        return None
    lengths_ft = {figure.printed_ft for figure in _fitting(figures, scale)}
    is_enough = len(lengths_ft) >= 3 and sum(lengths_ft) >= 20
    is_this_plans = len({figure.printed_ft for figure in _fitting(wall_to_wall, scale)}) >= 2
    if is_enough and is_this_plans and _is_beyond_doubt(figures, scale):
        return scale
    return None


def scale_by_room_sizes(
    rooms: list[FoundRoom], drawing: Drawing, along: Floats, preferred: Sequence[float]
) -> float | None:
    """Return the scale that the rooms' printed sizes agree on, if they do."""
    figures = [figure for room in rooms for figure in _figures_of_room(room, along, drawing.feet_per_unit)]
    scale = _best_scale(figures, preferred)
    if scale is None or not _is_beyond_doubt(figures, scale):
        return None
    lengths_ft = sorted({figure.printed_ft for figure in _fitting(figures, scale)})
    if scale in preferred:
        is_enough = len(lengths_ft) >= 2 and sum(lengths_ft) >= 20
    else:
        is_enough = len(lengths_ft) >= 4 and lengths_ft[-1] >= _LEAST_SPREAD * lengths_ft[0]
    return scale if is_enough else None


def _figure_of(dimension: Dimension, spans: Floats) -> Figure:
    is_across = abs(dimension.along[0]) > abs(dimension.along[1])
    return Figure(
        dimension.printed_ft, lengths_of(spans), _DIMENSION_SLACK_FT + 0.001 * dimension.printed_ft, is_across
    )


def _figures_of_room(room: FoundRoom, along: Floats, feet_per_unit: float) -> Iterator[Figure]:
    """Yield a room's two printed sides, or else the side of a square of its printed area."""
    if not (room.label and room.is_whole_space):
        return
    if room.label.size_ft:
        for printed_ft, drawn_ft in zip(sorted(room.label.size_ft), sides_of(room.floor, along), strict=True):
            yield Figure(printed_ft, np.array([drawn_ft / feet_per_unit]), _ROOM_SIZE_SLACK_FT)
    elif room.label.area_sqft:
        yield Figure(room.label.area_sqft**0.5, np.array([room.floor.area**0.5 / feet_per_unit]), _ROOM_SIZE_SLACK_FT)


def _fitting(figures: list[Figure], feet_per_unit: float) -> list[Figure]:
    return [figure for figure in figures if figure.fits(feet_per_unit)]


def _votes(figures: list[Figure]) -> tuple[Floats, Floats]:
    """Return each scale at which some figure is exactly right, and how many figures fit it."""
    scales = np.concatenate([figure.printed_ft / figure.drawn for figure in figures])
    votes = np.zeros(len(scales))
    for figure in figures:
        votes += np.abs(np.outer(scales, figure.drawn) - figure.printed_ft).min(axis=1) <= figure.slack_ft
    return scales, votes


def _best_scale(figures: list[Figure], preferred: Sequence[float]) -> float | None:
    """Return the scale that the most figures fit. A preferred one is taken if it is all but the same."""
    if not figures:
        return None
    scales, votes = _votes(figures)
    rough = float(np.median(scales[votes == votes.max()][:1]))
    fitting = _fitting(figures, rough)
    drawn = [figure.drawn[np.abs(figure.drawn * rough - figure.printed_ft).argmin()] for figure in fitting]
    scale = float(sum(figure.printed_ft for figure in fitting) / sum(drawn))
    for other in preferred:
        if abs(other / scale - 1) < SAME_SCALE and len(_fitting(figures, other)) >= 0.8 * len(fitting):
            return other
    return scale


def _is_beyond_doubt(figures: list[Figure], scale: float) -> bool:
    """Return whether half of the figures that run each way fit the scale, and no other scale comes near that."""
    for group in {figure.group for figure in figures}:
        alike = [figure for figure in figures if figure.group == group]
        if len(alike) >= 2 and len(_fitting(alike, scale)) < len(alike) / 2:
            return False
    others = [figure for figure in figures if not figure.fits(scale)]
    return not others or bool(_votes(others)[1].max() <= max(1, (len(figures) - len(others)) / 2))
