"""Tell whether a plan's own dimensions, or its rooms' printed sizes, confirm a scale."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
import shapely

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.marks.dimensions import Dimension
from resisize.files.plans.marks.drawing import Drawing
from resisize.files.plans.marks.ink import INCH, Shapes
from resisize.files.plans.rooms.found import FoundRoom
from resisize.files.plans.rooms.outlines import sides_of
from resisize.files.plans.scale.figures import Figure, best_scale, figure_of, fitting_at, is_beyond_doubt
from resisize.files.plans.walls.solid import SEAL_FT

# All are ours.
_FARTHEST_DIMENSION_FT = 25
_AT_A_WALL_FT = 1.5 * INCH
_LEAST_TOTAL_FT = 20
_EXACT_FT = 0.3 * INCH
_ROOM_SIZE_SLACK_FT = 0.8 * INCH
# Sizes that are printed to the middle of the walls all seem to share one false scale, unless they differ this much.
_LEAST_SPREAD = 2.2


def scale_by_dimensions(
    dimensions: list[Dimension], drawing: Drawing, wall_pieces: Shapes, preferred: Sequence[float]
) -> float | None:
    """Return the scale that most of this plan's dimensions agree on, if they do.

    A detail or an elevation nearby may have another scale, so some of those must run from wall to wall.
    """
    corners = shapely.get_coordinates(wall_pieces)
    figures, wall_to_wall = [], []
    for dimension in dimensions:
        spans_ft = (dimension.spans - drawing.box[:2]) * drawing.feet_per_unit
        if shapely.dwithin(
            shapely.multipoints(corners), shapely.Point(spans_ft[0].mean(axis=0)), _FARTHEST_DIMENSION_FT
        ):
            figures.append(figure_of(dimension, dimension.spans))
            misses_ft = np.abs((spans_ft @ dimension.along)[:, :, None] - corners @ dimension.along).min(axis=2)
            is_at_walls = (misses_ft < _AT_A_WALL_FT + SEAL_FT).all(axis=1)
            if is_at_walls.any():
                wall_to_wall.append(figure_of(dimension, dimension.spans[is_at_walls]))
    scale = best_scale(figures, preferred)
    if scale is None:
        return None
    lengths_ft = {figure.printed_ft for figure in fitting_at(figures, scale)}
    is_enough = len(lengths_ft) >= 3 and sum(lengths_ft) >= _LEAST_TOTAL_FT
    is_this_plans = len({figure.printed_ft for figure in fitting_at(wall_to_wall, scale)}) >= 2
    if is_enough and is_this_plans and is_beyond_doubt(figures, scale):
        return scale
    return None


def scale_by_room_sizes(
    rooms: list[FoundRoom], drawing: Drawing, along: Floats, preferred: Sequence[float]
) -> float | None:
    """Return the scale that the rooms' printed sizes agree on, if they do."""
    by_room = [list(_figures_of_room(room, along, drawing.feet_per_unit)) for room in rooms]
    figures = [figure for own in by_room for figure in own]
    scale = best_scale(figures, preferred)
    if scale is None or not is_beyond_doubt(figures, scale):
        return None
    fitting = fitting_at(figures, scale)
    lengths_ft = sorted({figure.printed_ft for figure in fitting})
    # Sizes that are all whole or half feet may have been rounded, and several of those fit some scale by chance.
    odd_count = sum(abs(math.remainder(length_ft, 0.5)) > INCH / 2 for length_ft in lengths_ft)
    if odd_count >= 3 and len(lengths_ft) >= 4 and lengths_ft[-1] >= _LEAST_SPREAD * lengths_ft[0]:
        return scale
    if scale in preferred and any(_fit_exactly(own, scale) for own in by_room):
        return scale
    return None


def _fit_exactly(sides: list[Figure], scale: float) -> bool:
    """Return whether these are the two sides of a fair-sized room, and both are just as they are printed."""
    is_fair_sized = len(sides) == 2 and sum(side.printed_ft for side in sides) >= _LEAST_TOTAL_FT
    return is_fair_sized and all(replace(side, slack_ft=_EXACT_FT).fits(scale) for side in sides)


def _figures_of_room(room: FoundRoom, along: Floats, feet_per_unit: float) -> Iterator[Figure]:
    """Yield a room's two printed sides, or else the side of a square of its printed area."""
    if not (room.label and room.is_whole_space):
        return
    if room.label.size_ft:
        for printed_ft, drawn_ft in zip(sorted(room.label.size_ft), sides_of(room.floor, along), strict=True):
            yield Figure(printed_ft, np.array([drawn_ft / feet_per_unit]), _ROOM_SIZE_SLACK_FT)
    elif room.label.area_sqft:
        yield Figure(room.label.area_sqft**0.5, np.array([room.floor.area**0.5 / feet_per_unit]), _ROOM_SIZE_SLACK_FT)
