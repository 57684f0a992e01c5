"""Newton's method on every flow and head of a batch at once, with the source pressure as one more unknown.

Each step solves for two things: the correction that the residuals call for, and the response to more water at the
source. A rule then picks how much of the response to add, so the source pressure is never searched for.
"""

from collections.abc import Callable
from typing import TypeAlias

import numpy as np

from resisize.hydraulics.curves import SupplyCurve
from resisize.hydraulics.friction import FLOW_EXPONENT, Floats
from resisize.hydraulics.linear import LinearSystem
from resisize.hydraulics.pipework import Pipework
from resisize.hydraulics.reduction import Batch
from resisize.hydraulics.valves import Valves

# Far inside the 0.001 psi and 0.001 gpm that are promised, since errors add up along a path.
TOLERANCE_PSI, TOLERANCE_GPM = 1e-6, 1e-5
MAX_STEPS = 1000
# Valves that all switch at once can chase each other. After this many steps they go one at a time.
_FREE_STEPS, _STEPS_PER_SWITCH = 20, 16
# These two keep the matrix regular for pipes with no flow or no length and for shut valves. They are in no residual,
# so they shape the path and never the answer.
_MIN_SLOPE, _SHUT_WEIGHT = 1e-6, 1e-7
_NUDGE_GPM, _TRAPPED_PSI = 1e-3, 1e-3
_RUNAWAY_PSI = 1e8
# A float this large cannot hold the tolerance, so a source that stays above it will never settle.
_HOPELESS_PSI, _MOST_HOPELESS_STEPS = 1e11, 25

SourceRule: TypeAlias = Callable[[Floats, Floats, Floats, Floats], Floats]
"""From heads, their response, outlet flows and their response: how much response each area takes."""


class NotConverged(ArithmeticError):
    """The flows and pressures did not come into balance. Nothing may be read from them."""


class Newton:
    def __init__(self, pipework: Pipework, batch: Batch) -> None:
        self.pipework, self.batch = pipework, batch
        self.valves = Valves(pipework, batch)
        self._size = len(batch.junction_area)
        self._system = LinearSystem(self._size, batch.start, batch.end)
        node = batch.outlet_node
        self.k_factor, self.fixed_gpm = pipework.k_factor[node], pipework.fixed_gpm[node]
        self._required_psi, self._height_psi = pipework.required_psi[node], pipework.height_psi[node]
        self.velocity_psi = np.zeros(len(node))
        self.head, self.flow = np.zeros(self._size), np.zeros(len(batch.start))
        self.sprinkler_gpm = self.k_factor * np.sqrt(np.maximum(self._required_psi, 0))
        self._spraying = self.k_factor > 0
        # With these weights one linear step splits the least flows between parallel runs just as friction will.
        weight = 1 / np.maximum(batch.resistance ** (1 / FLOW_EXPONENT), 1e-4)
        nothing = np.zeros(len(node))
        self._step(self.held_at(np.zeros(len(batch.source))), weight, self.flow, nothing, nothing)
        self.valves.face_flow(self.flow[self.valves.links])

    @property
    def outlet_psi(self) -> Floats:
        return self.head[self.batch.outlet] - self._height_psi - self.velocity_psi

    @property
    def spare_psi(self) -> Floats:
        return self.outlet_psi - self._required_psi

    @property
    def discharge_gpm(self) -> Floats:
        return self.sprinkler_gpm + self.fixed_gpm

    def total(self, per_outlet: Floats) -> Floats:
        """Return the sum over the outlets of each area."""
        return np.add.reduceat(per_outlet, self.batch.first_outlet)

    def at_demand(self, head: Floats, response: Floats, _drawn: Floats, _more: Floats) -> Floats:
        """The rule for the least source pressure that gives every outlet its minimum."""
        outlet = self.batch.outlet
        short = self._required_psi + self._height_psi + self.velocity_psi - head[outlet]
        return np.maximum.reduceat(short / response[outlet], self.batch.first_outlet)

    def held_at(self, source_psi: Floats) -> SourceRule:
        """Return the rule for a fixed source pressure."""
        source = self.batch.source
        return lambda head, response, _drawn, _more: (source_psi - head[source]) / response[source]

    def fed_by(self, water: SupplyCurve, hose_gpm: float) -> SourceRule:
        """Return the rule for a source pressure that follows a supply's curve."""
        source = self.batch.source

        def rule(head: Floats, response: Floats, drawn: Floats, more: Floats) -> Floats:
            now = self.total(self.discharge_gpm)
            available = water.available_psi(now + hose_gpm)
            slope = (water.available_psi(now + hose_gpm + _NUDGE_GPM) - available) / _NUDGE_GPM
            gap = available + slope * (self.total(drawn) - now) - head[source]
            return gap / (response[source] - slope * self.total(more))

        return rule

    def settle(self, rule: SourceRule, *, sprinklers_may_starve: bool, source_error: Callable[[], Floats]) -> None:
        """Iterate until every link, outlet and junction is in balance, and `source_error`, in psi, is zero."""
        if not sprinklers_may_starve:
            self._spraying = self.k_factor > 0
        last_switch, relieved, hopeless = 0, False, 0
        for count in range(MAX_STEPS):
            hopeless = hopeless + 1 if self.head[self.batch.source].max() > _HOPELESS_PSI else 0
            if hopeless > _MOST_HOPELESS_STEPS:
                break
            loss, slope = self._losses()
            weight, excess = self._linearized(loss, slope)
            outlet_weight, outlet_excess = self._outlets()
            balanced = (
                count > 0
                and _within(excess, TOLERANCE_PSI)
                and _within(outlet_excess, TOLERANCE_PSI)
                and _within(self._surplus(self.flow, self.discharge_gpm), TOLERANCE_GPM)
                and _within(source_error(), TOLERANCE_PSI)
            )
            free = count < _FREE_STEPS
            waited = count - last_switch
            # A step that opened a valve was undone, so it does not count.
            if waited > int(relieved) and (free or balanced or waited >= _STEPS_PER_SWITCH):
                switched = self._switch_valves(loss, turn=None if free else count)
                if not switched and (balanced or self.head.max() > _RUNAWAY_PSI):
                    switched = self._release_trapped_pressure()
                if sprinklers_may_starve:
                    switched |= self._switch_sprinklers()
                if switched:
                    last_switch = count
                    weight, excess = self._linearized(*self._losses())
                    outlet_weight, outlet_excess = self._outlets()
                elif balanced:
                    return
            before = self.head, self.flow, self.sprinkler_gpm
            self._step(rule, weight, excess, outlet_weight, outlet_excess)
            if relieved := self.valves.relieve(before[0], self.head):
                self.head, self.flow, self.sprinkler_gpm = before
                last_switch = count
            elif not free:
                # Full steps can hop for ever across the corner of a maker's curve, and so can any one shorter step.
                self._shorten_step(before, 0.5 ** (1 + count // 4 % 5) if count % 4 == 3 else 1)
        raise NotConverged

    def _shorten_step(self, before: tuple[Floats, Floats, Floats], most_share: float) -> None:
        """Keep at most this share of the last step, and stop each area at the first corner of a loss curve."""
        head, flow, sprinkler_gpm = before
        batch, valves = self.batch, self.valves
        share = np.full(len(batch.source), most_share, np.float64)
        np.minimum.at(share, valves.area, valves.share_to_corner(flow[valves.links], self.flow[valves.links]))
        if (share < 1).any():
            self.head = head + share[batch.junction_area] * (self.head - head)
            self.flow = flow + share[batch.link_area] * (self.flow - flow)
            self.sprinkler_gpm = sprinkler_gpm + share[batch.outlet_area] * (self.sprinkler_gpm - sprinkler_gpm)

    def _losses(self) -> tuple[Floats, Floats]:
        links = self.valves.links
        self.flow[links[self.valves.direction == 0]] = 0
        if self.pipework.fluid:
            pipe, through = self.batch.pipe, np.abs(self.flow)
            length_ft = self.pipework.length_ft[pipe]
            here = length_ft * self.pipework.psi_per_ft(through, pipe)
            beyond = length_ft * self.pipework.psi_per_ft(through + _NUDGE_GPM, pipe)
            loss, slope = here * np.sign(self.flow), (beyond - here) / _NUDGE_GPM
        else:
            per_gpm = self.batch.resistance * np.abs(self.flow) ** (FLOW_EXPONENT - 1)
            loss, slope = per_gpm * self.flow, per_gpm * FLOW_EXPONENT
        if len(links):
            added, added_slope = self.valves.loss(self.flow[links])
            loss[links] += added
            slope[links] += added_slope
        return loss, slope

    def _linearized(self, loss: Floats, slope: Floats) -> tuple[Floats, Floats]:
        """Each link's gpm per psi, and the pressure across it that its loss does not account for."""
        weight = 1 / np.maximum(slope, _MIN_SLOPE)
        excess = self.head[self.batch.start] - self.head[self.batch.end] - loss
        valves = self.valves
        if len(valves.links):
            shut, holding = valves.links[valves.direction == 0], valves.links[valves.regulating]
            weight[shut], excess[shut] = _SHUT_WEIGHT, 0
            weight[holding] = 1 / _MIN_SLOPE
            excess[holding] = (valves.limit - self.head[valves.end])[valves.regulating]
        return weight, excess

    def _outlets(self) -> tuple[Floats, Floats]:
        k_squared, through = np.where(self._spraying, self.k_factor**2, 1), np.abs(self.sprinkler_gpm)
        weight = self._spraying * k_squared / (2 * np.maximum(through, _NUDGE_GPM))
        return weight, self._spraying * (self.outlet_psi - self.sprinkler_gpm * through / k_squared)

    def _surplus(self, flow: Floats, drawn: Floats) -> Floats:
        batch, size = self.batch, self._size
        surplus = np.zeros(size)
        surplus += np.bincount(batch.end, flow, size) - np.bincount(batch.start, flow, size)
        surplus[batch.outlet] -= drawn
        surplus[batch.source] = 0
        return surplus

    def _step(
        self, rule: SourceRule, weight: Floats, excess: Floats, outlet_weight: Floats, outlet_excess: Floats
    ) -> None:
        batch = self.batch
        flow, spray = self.flow + weight * excess, self.sprinkler_gpm + outlet_weight * outlet_excess
        sides, ground = np.zeros((2, self._size)), np.zeros(self._size)
        sides[0] = self._surplus(flow, spray + self.fixed_gpm)
        sides[1, batch.source] = ground[batch.source] = 1
        ground[batch.outlet] += outlet_weight
        start_weight = None
        if self.valves.regulating.any():
            start_weight = weight.copy()
            start_weight[self.valves.links[self.valves.regulating]] = 0
        try:
            change, response = self._system.solve(weight, start_weight, ground, sides)
        except np.linalg.LinAlgError as error:
            raise NotConverged from error
        drawn = spray + self.fixed_gpm + outlet_weight * change[batch.outlet]
        share = rule(self.head + change, response, drawn, outlet_weight * response[batch.outlet])
        if not np.isfinite(share).all():
            raise NotConverged
        change = change + share[batch.junction_area] * response
        self.head = self.head + change
        self.sprinkler_gpm = spray + outlet_weight * change[batch.outlet]
        if start_weight is None:
            self.flow = flow + weight * (change[batch.start] - change[batch.end])
        else:
            self.flow = flow + start_weight * change[batch.start] - weight * change[batch.end]

    def _switch_valves(self, loss: Floats, *, turn: int | None) -> bool:
        valves = self.valves
        if not len(valves.links):
            return False
        direction, regulating = valves.next_state(self.head, self.flow[valves.links], loss[valves.links])
        moving = np.flatnonzero((direction != valves.direction) | (regulating != valves.regulating))
        if turn is not None:
            # A fixed order can go round in a circle. The seed keeps a calculation repeatable.
            moving = np.random.default_rng(turn).permutation(moving)
            moving = moving[np.unique(valves.area[moving], return_index=True)[1]]
        valves.direction[moving], valves.regulating[moving] = direction[moving], regulating[moving]
        return len(moving) > 0

    def _release_trapped_pressure(self) -> bool:
        """Shut valves can keep a pressure from an earlier step. No real head is above the source's."""
        ceiling = self.head[self.batch.source][self.batch.junction_area]
        trapped = self.head > ceiling + _TRAPPED_PSI
        self.head = np.where(trapped, ceiling, self.head)
        self.valves.shut_idle(trapped, self.flow[self.valves.links])
        return bool(trapped.any())

    def _switch_sprinklers(self) -> bool:
        """A sprinkler with no pressure flows nothing: it never draws water in."""
        pressure = self.outlet_psi
        starving = self._spraying & (self.sprinkler_gpm < 0)
        reviving = ~self._spraying & (self.k_factor > 0) & (pressure > TOLERANCE_PSI)
        self._spraying = self._spraying ^ starving ^ reviving
        self.sprinkler_gpm[starving] = 0
        self.sprinkler_gpm[reviving] = self.k_factor[reviving] * np.sqrt(pressure[reviving])
        return bool(starving.any() or reviving.any())


def _within(residuals: Floats, tolerance: float) -> bool:
    return bool(np.abs(residuals).max(initial=0) <= tolerance)
