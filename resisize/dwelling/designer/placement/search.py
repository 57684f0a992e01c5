"""Finds the fewest spots that cover a space, then the tidiest choice of that many.

Both are one local search, the breakout method (Morris, 1993). Each sprinkler in turn moves to its best spot, and
whatever is still wrong after a round weighs more in the next. The rounds are counted, so the answer is always the same.
"""

import numpy as np

from resisize.dwelling.designer.placement.cover import SPARE_SQFT, TRACE_SQFT, CoverProblem
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import Flags

# One attempt has this many rounds, or fewer in a space so large that they would come to more moves than this.
_ROUNDS, _MOVES, _LEAST_ROUNDS = 40, 300, 15
_GROWTH = 1.5
# What a dry probe weighs at first, against the costs of untidiness. Light lets the sprinklers find their stations.
_LIGHT, _MEDIUM, _HEAVY = 0.05, 0.5, 50.0
_DRY_COST = 10.0


def fewest_spots(problem: CoverProblem, most: int | None = None) -> list[int] | None:
    """The fewest spots that were found to cover the floor and keep their spacing. None if `most` are too few."""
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
            if problem.fewest_possible() > count:
                break
        # A large space, whose bound is looser, takes longer steps.
        step = min(1 + count // 12, max(most - count, 1))
        count = max(count + step, problem.fewest_possible())
    return None


def most_cover(problem: CoverProblem) -> list[int]:
    """Where nothing covers the floor: spots that keep their spacing, and cover as much as they readily can."""
    chosen: list[int] = []
    while True:
        dry = np.flatnonzero(problem.times_covered(chosen) == 0)
        gains = problem.gains(dry, np.ones(len(problem.covering)))
        for spot in chosen:
            gains[problem.crowded_by(spot)[0]] = 0
        if not gains.any():
            return chosen
        chosen.append(int(np.argmax(np.where(gains > 0, gains * _HEAVY - problem.costs, -np.inf))))


def tidiest(problem: CoverProblem, chosen: list[int]) -> list[int]:
    """As many spots, leaving no floor dry if that can be done, and then as tidy as were found."""
    best, best_rank = chosen, _rank(problem, chosen)
    for spare_sqft in (TRACE_SQFT, SPARE_SQFT):
        for weight in (_MEDIUM, _LIGHT, _HEAVY):
            trial = list(best)
            while _settle(problem, trial, weight, spare_sqft):
                rank = _rank(problem, trial)
                if rank >= best_rank:
                    break
                best, best_rank = list(trial), rank
            if spare_sqft < SPARE_SQFT and best_rank[1]:
                break
        if not best_rank[1]:
            break
    return best


def _rank(problem: CoverProblem, chosen: list[int]) -> tuple[bool, bool, float]:
    dry_sqft = max(floor.area for floor in problem.floor_left(chosen).values())
    return dry_sqft > SPARE_SQFT, dry_sqft > TRACE_SQFT, round(problem.untidiness(chosen) + _DRY_COST * dry_sqft, 3)


def _next_spot(problem: CoverProblem, chosen: list[int]) -> int:
    # Corners first: the fewer spots cover a probe, the more it weighs.
    weights = np.array([len(problem.points) / len(spots) for spots in problem.covering])
    dry = np.flatnonzero(problem.times_covered(chosen) == 0)
    return int(np.argmax(problem.gains(dry, weights) - problem.costs))


def _settle(problem: CoverProblem, chosen: list[int], weight: float, spare_sqft: float) -> bool:
    """Move the chosen spots, in place. Returns whether they came to keep their spacing and cover all that they can."""
    probe_weights = np.full(len(problem.covering), weight)
    # For each sprinkler, the weight of being too near it.
    crowd_weights = np.full(len(chosen), 3 * weight)
    for _ in range(min(_ROUNDS, _MOVES // max(len(chosen), 1) + _LEAST_ROUNDS)):
        _move_each(problem, chosen, probe_weights, crowd_weights)
        dry = problem.times_covered(chosen) == 0
        if spare_sqft >= SPARE_SQFT:
            dry &= problem.required
        crowded = _crowded(problem, chosen)
        if not dry.any() and not crowded.any() and not problem.probe_dry_floor(chosen, spare_sqft):
            return True
        probe_weights[dry] = _GROWTH * probe_weights[dry] + 2 * weight
        crowd_weights[crowded] *= _GROWTH
        new = len(problem.covering) - len(probe_weights)
        probe_weights = np.append(probe_weights, np.full(new, probe_weights.max(initial=2.0)))
    return False


def _move_each(problem: CoverProblem, chosen: list[int], probe_weights: Floats, crowd_weights: Floats) -> None:
    """Take up each sprinkler in turn, and put it down at the spot that is best beside the others."""
    costs = problem.costs.copy()
    times_covered = np.zeros(len(problem.covering), dtype=np.intp)

    def count(slot: int, sign: int) -> None:
        times_covered[problem.covered_by(chosen[slot])] += sign
        near, credit = problem.in_line_with(chosen[slot])
        costs[near] -= sign * credit
        near, short_ft = problem.crowded_by(chosen[slot])
        costs[near] += sign * crowd_weights[slot] * (1 + short_ft)

    for slot in range(len(chosen)):
        count(slot, 1)
    for slot, spot in enumerate(chosen):
        count(slot, -1)
        scores = costs - problem.gains(np.flatnonzero(times_covered == 0), probe_weights)
        best = int(scores.argmin())
        if scores[best] < scores[spot] - 1e-4:
            chosen[slot] = best
        count(slot, 1)


def _crowded(problem: CoverProblem, chosen: list[int]) -> Flags:
    """Which of the chosen are too near another."""
    times_crowded = np.zeros(len(problem.points), dtype=np.intp)
    for spot in chosen:
        times_crowded[problem.crowded_by(spot)[0]] += 1
    # Each is too near itself.
    crowded: Flags = times_crowded[chosen] > 1
    return crowded
