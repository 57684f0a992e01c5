"""Guess a scale to look for walls at. A stated scale is only ever such a guess."""

from collections import Counter

import numpy as np

from resisize.dwelling.house.geometry.outlines import Floats
from resisize.files.plans.limits import LEAST_FEET_PER_UNIT, MOST_FEET_PER_UNIT
from resisize.files.plans.marks.arcs import swings_in
from resisize.files.plans.marks.dimensions import Dimension
from resisize.files.plans.marks.ink import Ink
from resisize.files.plans.marks.words import is_room_name, stated_feet_per_point
from resisize.files.plans.scale.figures import best_scale, figure_of, fitting_at
from resisize.files.plans.sheet import Box, Sheet, texts_within

# All are ours.
_CAD_FEET_PER_UNIT = (1 / 12, 1 / 304.8, 1, 1 / 0.3048, 1 / 30.48)
_USUAL_DOOR_FT = 2.6
_USUAL_DOORS_FT = (1.95, 3.2)
_USUAL_LETTERING_FT = 0.65
_LETTERING_FT = (0.2, 2.2)
_USUAL_DRAWING_FT = 100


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
    figures = [figure_of(dimension, dimension.spans) for dimension in dimensions]
    best = best_scale(figures, guesses)
    if best and len(fitting_at(figures, best)) >= 2:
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
