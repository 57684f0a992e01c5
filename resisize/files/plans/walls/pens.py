"""Choose the pens that draw the walls: those whose strips enclose the rooms' names, and have doors in them."""

from typing import NamedTuple

import shapely

from resisize.files.plans.marks.drawing import Drawing
from resisize.files.plans.marks.ink import INCH
from resisize.files.plans.marks.strips import PenStrips
from resisize.files.plans.walls.gaps import gaps_in
from resisize.files.plans.walls.solid import walls_from
from resisize.files.plans.walls.spaces import Enclosure, Space, enclose

# All are ours.
_MOST_TRIED = 8
_MOST_MIXED_TRIED = 3
_CLEAN_PURITY = 0.4
_MOST_CLEAN_STRIPS = 2500


class Trial(NamedTuple):
    """Hold what some pens enclose."""

    pens: list[int]
    enclosure: Enclosure
    score: float
    holds_most_names: bool


def choose_wall_pens(drawing: Drawing) -> Trial:
    """Return the best pen, with any others that add rooms to it."""
    solid_pens = [pen for pen in drawing.strips_by_pen if not drawing.sheet.pens[pen].is_dashed][:_MOST_TRIED]
    clean_pens = [pen for pen in solid_pens if _is_clean(drawing.strips_by_pen[pen])]
    trials = [try_pens(drawing, [pen]) for pen in clean_pens]
    # Pens that draw much else are slow to try, and are the walls only where one pen draws everything.
    if not any(trial.holds_most_names for trial in trials):
        trials.extend(try_pens(drawing, [pen]) for pen in solid_pens[:_MOST_MIXED_TRIED] if pen not in clean_pens)
    if not trials:
        return try_pens(drawing, [])
    best, *others = sorted(
        trials, key=lambda trial: -trial.score * (0.8 + 0.2 * drawing.strips_by_pen[trial.pens[0]].purity)
    )
    for other in others:
        if other.pens[0] in clean_pens:
            together = try_pens(drawing, best.pens + other.pens)
            if together.score >= best.score + _least_gain(other, best, drawing):
                best = together
    return best


def _least_gain(other: Trial, best: Trial, drawing: Drawing) -> float:
    """Return how much a pen must add to the score, to be taken for walls too."""
    strips = drawing.strips_by_pen[other.pens[0]]
    if strips.purity < 0.65:
        return 1.7
    if strips.purity < 0.85:
        return 0.85
    if strips.paired_ft < 200:
        return 0.65
    # One that encloses the same rooms by itself is another layer of the same walls, such as their gypsum board.
    if other.score >= 0.85 * best.score:
        return -0.1
    return 0.25


def _is_clean(strips: PenStrips) -> bool:
    return strips.purity >= _CLEAN_PURITY and strips.count <= _MOST_CLEAN_STRIPS


def try_pens(drawing: Drawing, pens: list[int]) -> Trial:
    """Return what is enclosed if these pens draw the walls. Any that draws no strip is left out."""
    pens = [pen for pen in dict.fromkeys(pens) if pen in drawing.strips_by_pen]
    strips = [each for pen in pens for each in drawing.strips_by_pen[pen].strips]
    walls = walls_from(strips)
    enclosure = enclose(walls, gaps_in(walls, drawing.ink, drawing.swings), drawing.names)
    named_count = sum(1 for space in enclosure.spaces if space.names)
    holds_most_names = len(enclosure.spaces) >= 4 and named_count >= len(drawing.names) / 3
    return Trial(pens, enclosure, _score_of(enclosure, drawing), holds_most_names)


def _score_of(enclosure: Enclosure, drawing: Drawing) -> float:
    """Return how much the spaces look like a house. A named room is worth about 1, and a door in a wall less."""
    door_count = sum(gap.has_swing for gap in enclosure.gaps)
    guess_count = sum(gap.is_a_guess for gap in enclosure.gaps)
    hinge_count = int(shapely.dwithin(enclosure.solid, shapely.points(drawing.swings.hinges), 4 * INCH).sum())
    spaces_worth = sum(_worth_of(space, has_names=bool(drawing.names)) for space in enclosure.spaces)
    crack_count = sum(gap.is_crack for gap in enclosure.gaps)
    return spaces_worth + 0.3 * door_count + 0.1 * hinge_count - 0.4 * guess_count - min(0.05 * crack_count, 2)


def _worth_of(space: Space, has_names: bool) -> float:
    """Return what a space is worth. Furniture that is taken for wall leaves a ragged one."""
    corner_count = int(shapely.get_num_coordinates(space.floor.simplify(1.5 * INCH))) - 1
    raggedness = 0.04 * max(0, corner_count - 8 * max(1, len(space.names)))
    if space.names:
        return 1 + 0.3 * (len(space.names) - 1) - min(raggedness, 0.7)
    if space.floor.area >= 35:
        worth = 0.3 if has_names else 0.8
        return worth - min(raggedness, 0.7 * worth)
    return -0.03
