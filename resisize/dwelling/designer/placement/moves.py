"""Move sprinklers until they cover the floor and keep their spacing, by the breakout method (Morris, 1993).

A sprinkler moves to its best spot, and whatever is still wrong after a round weighs more in the next. After the first
round, only the sprinklers near something wrong are moved. The rounds are counted, so the answer is always the same.
"""

from collections.abc import Iterable

import numpy as np

from resisize.dwelling.designer.placement.cover import SPARE_SQFT, CoverProblem
from resisize.dwelling.designer.placement.numbered_spots import Indexes
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import Flags
from resisize.dwelling.house.geometry.vectors import length_of

_MOST_ROUNDS = 40
_WEIGHT_GROWTH = 1.5
# How many of the sprinklers nearest to an uncovered probe try to cover it.
_NEAREST = 3
_LEAST_GAIN = 1e-4


class Arrangement:
    """Hold a choice of spots, with how often it covers each probe and what each spot would cost beside it.

    `weight` is what an uncovered probe weighs at first. With `lines_up`, sprinklers that are in line cost less.
    """

    def __init__(self, problem: CoverProblem, chosen: Iterable[int], weight: float, lines_up: bool = False) -> None:
        self._problem = problem
        self._weight = weight
        self._lines_up = lines_up
        self.chosen: list[int] = []
        self._costs = problem.spots.costs.copy()
        self._times_crowded = np.zeros(len(self._costs), dtype=np.intp)
        self._times_covered = np.zeros(len(problem.required), dtype=np.intp)
        self._probe_weights = np.full(len(problem.required), weight)
        # For each sprinkler, the weight of being too near it.
        self._crowd_weights: list[float] = []
        for spot in chosen:
            self.add(spot)

    @property
    def is_uncovered(self) -> Flags:
        """Return, for each probe, whether no sprinkler covers it."""
        is_uncovered: Flags = self._times_covered == 0
        return is_uncovered

    def add(self, spot: int) -> None:
        """Put one more sprinkler at this spot."""
        self.chosen.append(spot)
        self._crowd_weights.append(3 * self._weight)
        self._tally(len(self.chosen) - 1, 1)

    def remove_the_least_useful(self, space: int) -> None:
        """Take away the sprinkler of this space that has the fewest probes to itself."""
        alone = [np.count_nonzero(self._times_covered[self._problem.covered_by(spot)] == 1) for spot in self.chosen]
        sprinkler = int(np.where(self._problem.spots.spaces[self.chosen] == space, alone, np.inf).argmin())
        self._tally(sprinkler, -1)
        del self.chosen[sprinkler]
        del self._crowd_weights[sprinkler]

    def best_spot(self) -> int:
        """Return the spot that adds the most."""
        is_uncovered = self.is_uncovered
        gains = [self._gains(number, is_uncovered) for number in range(len(self._problem.tables))]
        return int((self._costs - np.concatenate(gains)).argmin())

    def best_spot_for(self, probe: int, must_keep_spacing: bool = False) -> int | None:
        """Return the spot that adds the most, of those that cover a probe."""
        spots = self._problem.spots_covering(probe)
        if must_keep_spacing:
            spots = spots[self._times_crowded[spots] == 0]
        if not len(spots):
            return None
        net_costs = self._costs.copy()
        is_uncovered = self.is_uncovered
        for number in np.flatnonzero(self._problem.is_in_table[probe]).tolist():
            net_costs[self._problem.tables[number].spots] -= self._gains(number, is_uncovered)
        return int(spots[net_costs[spots].argmin()])

    def settle(self, spare_sqft: float, moves_all: bool = True) -> bool:
        """Move the sprinklers. Return whether they came to keep their spacing and cover all that they can.

        With `moves_all`, each has a turn in the first round, though nothing is wrong near it.
        """
        if moves_all:
            for sprinkler in range(len(self.chosen)):
                self._move(sprinkler)
        for _ in range(_MOST_ROUNDS):
            uncovered = self._uncovered_that_count(spare_sqft)
            # Each is counted once for being too near itself.
            crowded = np.flatnonzero(self._times_crowded[self.chosen] > 1).tolist()
            if not len(uncovered) and not crowded:
                if not self._problem.probe_uncovered_floor(self.chosen, spare_sqft):
                    return True
                self._take_in_new_probes()
                uncovered = self._uncovered_that_count(spare_sqft)
            self._weigh_more(uncovered, crowded)
            for sprinkler in sorted({*crowded, *self._nearest_to(uncovered)}):
                self._move(sprinkler)
        return False

    def _uncovered_that_count(self, spare_sqft: float) -> Indexes:
        if spare_sqft >= SPARE_SQFT:
            return np.flatnonzero(self.is_uncovered & self._problem.required)
        return np.flatnonzero(self.is_uncovered)

    def _take_in_new_probes(self) -> None:
        probe_count = len(self._problem.required)
        # A new probe marks floor that was missed, so it starts as heavy as any.
        new_weights = np.full(probe_count - len(self._probe_weights), self._probe_weights.max(initial=2.0))
        self._probe_weights = np.append(self._probe_weights, new_weights)
        self._times_covered = np.zeros(probe_count, dtype=np.intp)
        for spot in self.chosen:
            self._times_covered[self._problem.covered_by(spot)] += 1

    def _weigh_more(self, uncovered: Indexes, crowded: list[int]) -> None:
        # Sixteenths add up exactly in any order, so every machine breaks a tie the same way.
        weights = _WEIGHT_GROWTH * self._probe_weights[uncovered] + 2 * self._weight
        self._probe_weights[uncovered] = np.ceil(16 * weights) / 16
        for sprinkler in crowded:
            self._tally(sprinkler, -1)
            self._crowd_weights[sprinkler] *= _WEIGHT_GROWTH
            self._tally(sprinkler, 1)

    def _nearest_to(self, probes: Indexes) -> list[int]:
        """Return the sprinklers that are among the nearest to any of these probes."""
        offsets = self._problem.probe_points[probes, None] - self._problem.spots.points[self.chosen]
        shares_its_space = self._problem.spaces_of(probes)[:, None] == self._problem.spots.spaces[self.chosen]
        distances_ft = np.where(shares_its_space, length_of(offsets), np.inf)
        nearest: list[int] = np.argsort(distances_ft, kind="stable")[:, :_NEAREST].ravel().tolist()
        return nearest

    def _move(self, sprinkler: int) -> None:
        """Take up a sprinkler, and put it down at the spot that is best beside the others."""
        best_spot = self.chosen[sprinkler]
        self._tally(sprinkler, -1)
        is_uncovered = self.is_uncovered
        own_probes = self._problem.covered_by(best_spot)
        best_cost = self._costs[best_spot] - self._probe_weights[own_probes] @ is_uncovered[own_probes]

        # No spot of a room can gain more than all that is uncovered in its reach, which rules most rooms out.
        uncovered = np.flatnonzero(is_uncovered)
        most_gains = self._probe_weights[uncovered] @ self._problem.is_in_table[uncovered]
        least_costs = np.minimum.reduceat(self._costs, self._problem.first_spots) - most_gains
        for number in least_costs.argsort(kind="stable").tolist():
            if least_costs[number] >= best_cost - _LEAST_GAIN:
                break
            spots = self._problem.tables[number].spots
            net_costs = self._costs[spots] - self._gains(number, is_uncovered)
            place = int(net_costs.argmin())
            if net_costs[place] < best_cost - _LEAST_GAIN:
                best_spot = spots.start + place
                best_cost = net_costs[place]
        self.chosen[sprinkler] = best_spot
        self._tally(sprinkler, 1)

    def _gains(self, table_number: int, is_uncovered: Flags) -> Floats:
        """Return, for each spot of one room, the weight of the uncovered probes that it covers."""
        table = self._problem.tables[table_number]
        rows = is_uncovered[table.probes].nonzero()[0]
        gains: Floats = self._probe_weights[table.probes[rows]] @ table.covers[rows].astype(float)
        return gains

    def _tally(self, sprinkler: int, sign: int) -> None:
        """Add what a sprinkler does to the probes and to the other spots' costs, or with a sign of -1 take it away."""
        spot = self.chosen[sprinkler]
        self._times_covered[self._problem.covered_by(spot)] += sign
        if self._lines_up:
            in_line, credits = self._problem.spots.in_line_with(spot)
            self._costs[in_line] -= sign * credits
        too_near, short_ft = self._problem.spots.crowded_by(spot)
        self._costs[too_near] += sign * self._crowd_weights[sprinkler] * (1 + short_ft)
        self._times_crowded[too_near] += sign
