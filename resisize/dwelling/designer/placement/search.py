"""Find the fewest spots that cover a space, then the tidiest choice of that many.

Both are one local search, the breakout method (Morris, 1993). Each sprinkler in turn moves to its best spot, and
whatever is still wrong after a round weighs more in the next. The rounds are counted, so the answer is always the same.
"""

from typing import NamedTuple

import numpy as np

from resisize.dwelling.designer.placement.cover import SPARE_SQFT, TRACE_SQFT, CoverProblem
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import Flags

# One attempt has the least rounds, and as many more as the extra moves pay for, up to the most.
_LEAST_ROUNDS = 15
_EXTRA_MOVES = 300
_MOST_ROUNDS = 40
_WEIGHT_GROWTH = 1.5
# What an uncovered probe weighs at first, against the costs of untidiness. Light lets sprinklers find their stations.
_LIGHT = 0.05
_MEDIUM = 0.5
_HEAVY = 50.0
_COST_PER_UNCOVERED_SQFT = 10.0
_MOST_ADDED_FOR_WARMTH = 2


class _Rank(NamedTuple):
    """Rank a choice of spots by the room that it covers worst. The lowest is best."""

    exceeds_allowance: bool
    uses_allowance: bool
    cost: float


def fewest_spots(problem: CoverProblem, most: int | None = None) -> list[int] | None:
    """Return the fewest spots that were found to cover the floor and keep their spacing; None if `most` are too few."""
    chosen: list[int] = []
    count = problem.fewest_possible()
    if most is None:
        most = 2 * count + 2
    while count <= most:
        while len(chosen) < count:
            chosen.append(_next_spot(problem, chosen))
        for weight in (_MEDIUM, _HEAVY):
            if _settle(problem, chosen, weight, SPARE_SQFT):
                return chosen
            # The probes that the attempt added may have shown that this many can never do.
            if problem.fewest_possible() > count:
                break
        # A large space, whose bound is looser, takes longer steps.
        step = min(1 + count // 12, max(most - count, 1))
        count = max(count + step, problem.fewest_possible())
    return None


def most_cover(problem: CoverProblem) -> list[int]:
    """Return spots that keep their spacing and cover as much as they readily can, where no choice covers the floor."""
    chosen: list[int] = []
    while True:
        uncovered = np.flatnonzero(problem.left_uncovered(chosen))
        gains = problem.gains(uncovered, np.ones(len(problem.covering)))
        for spot in chosen:
            too_near, _ = problem.crowded_by(spot)
            gains[too_near] = 0
        if not gains.any():
            return chosen
        scores = np.where(gains > 0, gains * _HEAVY - problem.costs, -np.inf)
        chosen.append(int(scores.argmax()))


def tidiest(problem: CoverProblem, chosen: list[int]) -> list[int]:
    """Return as many spots, which leave no floor uncovered if that can be done, and are as tidy as were found."""
    best = chosen
    best_rank = _rank(problem, chosen)
    # Try first to do without the allowance. If one attempt cannot, spend the allowance and look only for tidiness.
    for spare_sqft in (TRACE_SQFT, SPARE_SQFT):
        for weight in (_MEDIUM, _LIGHT, _HEAVY):
            trial = list(best)
            while _settle(problem, trial, weight, spare_sqft):
                rank = _rank(problem, trial)
                if rank >= best_rank:
                    break
                best = list(trial)
                best_rank = rank
            if spare_sqft == TRACE_SQFT and best_rank.uses_allowance:
                break
        if not best_rank.uses_allowance:
            break
    return best


def off_exterior_walls(problem: CoverProblem, chosen: list[int]) -> list[int]:
    """Return a choice with fewer sidewalls on exterior walls, if a few more sprinklers make that possible."""
    best = chosen
    trial = list(chosen)
    for _ in range(_MOST_ADDED_FOR_WARMTH):
        # The caller opens exterior walls only where one is needed.
        if problem.is_exterior[best].sum() <= 1:
            break
        inside = [spot for spot in trial if not problem.is_exterior[spot]]
        trial = [*trial, _next_spot(problem, inside)]
        if _settle(problem, trial, _MEDIUM, SPARE_SQFT):
            trial = tidiest(problem, trial)
            if problem.is_exterior[trial].sum() < problem.is_exterior[best].sum():
                best = list(trial)
    return best


def _rank(problem: CoverProblem, chosen: list[int]) -> _Rank:
    uncovered_sqft = max(floor.area for floor in problem.uncovered_floors(chosen).values())
    cost = problem.untidiness(chosen) + _COST_PER_UNCOVERED_SQFT * uncovered_sqft
    return _Rank(uncovered_sqft > SPARE_SQFT, uncovered_sqft > TRACE_SQFT, round(cost, 3))


def _next_spot(problem: CoverProblem, chosen: list[int]) -> int:
    """Return the spot that adds the most to these. Corners come first: a probe that few spots cover weighs more."""
    weights = np.array([len(problem.points) / len(spots) for spots in problem.covering])
    uncovered = np.flatnonzero(problem.left_uncovered(chosen))
    scores = problem.gains(uncovered, weights) - problem.costs
    return int(scores.argmax())


def _settle(problem: CoverProblem, chosen: list[int], weight: float, spare_sqft: float) -> bool:
    """Move the chosen spots, in place. Return whether they came to keep their spacing and cover all that they can."""
    probe_weights = np.full(len(problem.covering), weight)
    # For each sprinkler, the weight of being too near it.
    crowd_weights = np.full(len(chosen), 3 * weight)
    rounds = min(_MOST_ROUNDS, _LEAST_ROUNDS + _EXTRA_MOVES // max(len(chosen), 1))
    for _ in range(rounds):
        _move_each(problem, chosen, probe_weights, crowd_weights)
        is_uncovered = problem.left_uncovered(chosen)
        if spare_sqft >= SPARE_SQFT:
            is_uncovered &= problem.required
        is_crowded = _crowded(problem, chosen)
        if not is_uncovered.any() and not is_crowded.any():
            found_more_to_cover = problem.probe_uncovered_floor(chosen, spare_sqft)
            if not found_more_to_cover:
                return True

        probe_weights[is_uncovered] = _WEIGHT_GROWTH * probe_weights[is_uncovered] + 2 * weight
        crowd_weights[is_crowded] *= _WEIGHT_GROWTH
        # A new probe marks floor that was missed, so it starts as heavy as any.
        new_probes = len(problem.covering) - len(probe_weights)
        probe_weights = np.append(probe_weights, np.full(new_probes, probe_weights.max(initial=2.0)))
    return False


def _move_each(problem: CoverProblem, chosen: list[int], probe_weights: Floats, crowd_weights: Floats) -> None:
    """Take up each sprinkler in turn, and put it down at the spot that is best beside the others."""
    costs = problem.costs.copy()
    times_covered = np.zeros(len(problem.covering), dtype=np.intp)

    def tally(sprinkler: int, sign: int) -> None:
        """Add what a sprinkler does to the probes and to the other spots' costs, or with a sign of -1 take it away."""
        spot = chosen[sprinkler]
        times_covered[problem.covered_by(spot)] += sign
        in_line, credits = problem.in_line_with(spot)
        costs[in_line] -= sign * credits
        too_near, short_ft = problem.crowded_by(spot)
        costs[too_near] += sign * crowd_weights[sprinkler] * (1 + short_ft)

    for sprinkler in range(len(chosen)):
        tally(sprinkler, 1)
    for sprinkler, spot in enumerate(chosen):
        tally(sprinkler, -1)
        uncovered = np.flatnonzero(times_covered == 0)
        net_costs = costs - problem.gains(uncovered, probe_weights)
        best_spot = int(net_costs.argmin())
        if net_costs[best_spot] < net_costs[spot] - 1e-4:
            chosen[sprinkler] = best_spot
        tally(sprinkler, 1)


def _crowded(problem: CoverProblem, chosen: list[int]) -> Flags:
    """Return, for each of the chosen spots, whether it is too near another of them."""
    times_crowded = np.zeros(len(problem.points), dtype=np.intp)
    for spot in chosen:
        too_near, _ = problem.crowded_by(spot)
        times_crowded[too_near] += 1
    # Each is counted once for being too near itself.
    is_crowded: Flags = times_crowded[chosen] > 1
    return is_crowded
