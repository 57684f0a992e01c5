"""Find the fewest spots that cover a space, then the tidiest choice of that many."""

from typing import NamedTuple

import numpy as np

from resisize.dwelling.designer.placement.cover import SPARE_SQFT, TRACE_SQFT, CoverProblem
from resisize.dwelling.designer.placement.moves import Arrangement

# What an uncovered probe weighs at first, against the costs of untidiness. Light lets sprinklers find their stations.
_LIGHT = 1 / 16
_MEDIUM = 0.5
_HEAVY = 50.0
_COST_PER_UNCOVERED_SQFT = 10.0
_MOST_ADDED_FOR_SPACING = 2
_MOST_ADDED_FOR_WARMTH = 2


class _Rank(NamedTuple):
    """Rank a choice of spots by the room that it covers worst. The lowest is best."""

    exceeds_allowance: bool
    uses_allowance: bool
    cost: float


def fewest_spots(problem: CoverProblem) -> list[int] | None:
    """Return the fewest spots that were found to cover the floor and keep their spacing, or None if none were.

    It starts with enough, and takes one away for as long as the others can close the gap.
    """
    chosen = _enough_spots(problem)
    if chosen is None:
        return None
    for space, fewest in enumerate(problem.fewest_possible().tolist()):
        while np.count_nonzero(problem.spots.spaces[chosen] == space) > fewest:
            fewer = _with_one_fewer(problem, chosen, space)
            if fewer is None:
                break
            chosen = fewer
    return chosen


def most_cover(problem: CoverProblem) -> list[int]:
    """Return spots that keep their spacing and cover as much as they readily can, where no choice covers the floor."""
    return _filled(problem, must_keep_spacing=True).chosen


def tidiest(problem: CoverProblem, chosen: list[int]) -> list[int]:
    """Return as many spots, which leave no floor uncovered if that can be done, and are as tidy as were found."""
    best = chosen
    best_rank = _rank(problem, chosen)
    # Try first to do without the allowance. If one attempt cannot, spend the allowance and look only for tidiness.
    for spare_sqft in (TRACE_SQFT, SPARE_SQFT):
        for weight in (_MEDIUM, _LIGHT, _HEAVY):
            while trial := _settled(problem, best, weight, spare_sqft):
                rank = _rank(problem, trial)
                if rank >= best_rank:
                    break
                best = trial
                best_rank = rank
            if spare_sqft == TRACE_SQFT and best_rank.uses_allowance:
                break
        if not best_rank.uses_allowance:
            break
    return best


def off_exterior_walls(problem: CoverProblem, chosen: list[int]) -> list[int]:
    """Return a choice with fewer sidewalls on exterior walls, if a few more sprinklers make that possible."""
    is_exterior = problem.spots.is_exterior
    best = chosen
    trial = chosen
    for _ in range(_MOST_ADDED_FOR_WARMTH):
        # Exterior walls are open only where one is needed.
        if is_exterior[best].sum() <= 1:
            break
        # The next is for the floor that only sidewalls on exterior walls cover now.
        inside = Arrangement(problem, [spot for spot in trial if not is_exterior[spot]], _MEDIUM)
        trial = [*trial, inside.best_spot()]
        settled = _settled(problem, trial, _MEDIUM, SPARE_SQFT)
        if settled:
            trial = tidiest(problem, settled)
            if is_exterior[trial].sum() < is_exterior[best].sum():
                best = trial
    return best


def _enough_spots(problem: CoverProblem) -> list[int] | None:
    """Return spots that cover the floor and keep their spacing, however many, or None if none were found."""
    chosen = _filled(problem, must_keep_spacing=False).chosen
    for _ in range(1 + _MOST_ADDED_FOR_SPACING):
        for weight in (_MEDIUM, _HEAVY):
            arrangement = Arrangement(problem, chosen, weight)
            if arrangement.settle(SPARE_SQFT, moves_all=False):
                return arrangement.chosen
        chosen = [*arrangement.chosen, arrangement.best_spot()]
    return None


def _filled(problem: CoverProblem, must_keep_spacing: bool) -> Arrangement:
    """Add sprinklers until the required probes are covered. Corners come first: the probes that few spots cover."""
    arrangement = Arrangement(problem, [], _HEAVY)
    is_open = problem.required.copy()
    while is_open.any():
        open_probes = np.flatnonzero(is_open)
        probe = int(open_probes[problem.spot_counts[open_probes].argmin()])
        spot = arrangement.best_spot_for(probe, must_keep_spacing)
        if spot is not None:
            arrangement.add(spot)
        is_open[probe] = False
        is_open &= arrangement.is_uncovered
    return arrangement


def _with_one_fewer(problem: CoverProblem, chosen: list[int], space: int) -> list[int] | None:
    for weight in (_MEDIUM, _HEAVY):
        arrangement = Arrangement(problem, chosen, weight)
        arrangement.remove_the_least_useful(space)
        if arrangement.settle(SPARE_SQFT, moves_all=False):
            return arrangement.chosen
    return None


def _settled(problem: CoverProblem, chosen: list[int], weight: float, spare_sqft: float) -> list[int] | None:
    arrangement = Arrangement(problem, chosen, weight, lines_up=True)
    if arrangement.settle(spare_sqft):
        return arrangement.chosen
    return None


def _rank(problem: CoverProblem, chosen: list[int]) -> _Rank:
    uncovered_sqft = max((floor.area for floor in problem.uncovered_floors(chosen).values()), default=0)
    cost = problem.spots.untidiness(chosen) + _COST_PER_UNCOVERED_SQFT * uncovered_sqft
    return _Rank(uncovered_sqft > SPARE_SQFT, uncovered_sqft > TRACE_SQFT, round(cost, 3))
