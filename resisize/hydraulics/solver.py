"""The demand of each area, and its operating point on a supply."""

import heapq
from collections.abc import Callable, Iterator
from dataclasses import dataclass

import numpy as np

from resisize.hydraulics.curves import SupplyCurve
from resisize.hydraulics.friction import Bools, Floats, Ints
from resisize.hydraulics.newton import TOLERANCE_PSI, Newton, NotConverged
from resisize.hydraulics.normal_pressure import NormalPressure
from resisize.hydraulics.pipework import Areas, Pipework
from resisize.hydraulics.reduction import UnfoldedTree, parts_without

# A batch of this many links stays in the processor's cache; the second bound holds the memory of a `Detail`.
_BATCH_LINKS, _BATCH_PLACES = 16_000, 500_000
# If this much more pressure does not get past a reducing valve, none will.
_AMPLE_PSI = 1000.0
_NEAR_PSI, _NO_FLOW_GPM = 1e-4, 1e-3


@dataclass(frozen=True)
class Detail:
    """The whole network, with a row for each of `areas`."""

    areas: Ints
    pressure_psi: Floats
    velocity_psi: Floats
    discharge_gpm: Floats
    open: Bools
    flow_gpm: Floats
    side_psi: Floats


class Solution:
    """A batch of areas in balance. Each array has an entry for each of `areas`."""

    def __init__(self, tree: UnfoldedTree, areas: Ints, newton: Newton, side_psi: Floats) -> None:
        self._tree, self._newton, self._side_psi = tree, newton, side_psi
        batch = newton.batch
        self.areas = areas
        self.pressure_psi = newton.head[batch.source]
        self.flow_gpm = newton.total(newton.discharge_gpm)
        self.lowest_head = np.minimum.reduceat(newton.head, batch.source)
        # Rounding lets the first of equals govern, whatever the last digits say.
        by_need = np.lexsort((newton.spare_psi.round(5), batch.outlet_area))
        self.governing_node = batch.outlet_node[by_need[batch.first_outlet]]
        valves = newton.valves
        lifted = np.isinf(valves.limit) & (newton.head[valves.end] > valves.setting_head + _NEAR_PSI)
        self.too_low_valve = np.full(len(areas), -1)
        """A reducing valve whose setting no source pressure makes up for, or -1. The demand has it wide open."""
        # Any lifted valve spoils the demand, but the one to name is the one that holds water back.
        for at_fault in (lifted, lifted & valves.throttling):
            self.too_low_valve[valves.area[at_fault]] = batch.pipe[valves.links[at_fault]]
        self.below_setting_psi = np.full(len(areas), np.inf)
        """The least by which a reducing valve that passes water is under its setting. Infinite without one."""
        passing = newton.flow[valves.links] > _NO_FLOW_GPM
        below_psi = valves.setting_head - newton.head[valves.end]
        np.minimum.at(self.below_setting_psi, valves.area[passing], below_psi[passing])

    def device_gpm(self, pipe: int) -> Floats:
        """The flow through a pipe that has a valve or a device, without the cost of a `Detail`."""
        batch, flows = self._newton.batch, np.zeros(len(self.areas))
        links = batch.pipe == pipe
        flows[batch.link_area[links]] = np.abs(self._newton.flow[links])
        return flows

    def detail(self, chosen: Bools) -> Detail:
        """Return the pressure at every node and the flow in every pipe, for the chosen areas."""
        newton, batch = self._newton, self._newton.batch
        heads, flows = self._tree.spread(batch, newton.head, newton.flow, chosen)
        row = np.cumsum(chosen) - 1

        def by_area(values: Floats, area: Ints, column: Ints, like: Floats) -> Floats:
            table, wanted = np.zeros_like(like), chosen[area]
            table[row[area[wanted]], column[wanted]] = values[wanted]
            return table

        at_outlets = batch.outlet_area, batch.outlet_node, heads
        return Detail(
            areas=self.areas[chosen],
            pressure_psi=heads - newton.pipework.height_psi,
            velocity_psi=by_area(newton.velocity_psi, *at_outlets),
            discharge_gpm=by_area(newton.discharge_gpm, *at_outlets),
            open=by_area(np.ones(len(batch.outlet)), *at_outlets) > 0,
            flow_gpm=flows,
            side_psi=by_area(self._side_psi, batch.link_area, batch.pipe, flows),
        )


class Solver:
    """Solves any areas of one network, a batch at a time. Raises NotConverged rather than give a doubtful answer."""

    def __init__(self, pipework: Pipework) -> None:
        self.pipework, self._tree = pipework, UnfoldedTree(pipework)

    def demand(self, areas: Areas) -> Iterator[Solution]:
        """Yield the areas at the least source pressure that gives every open node its minimum."""
        return self._solve(areas, np.arange(len(areas)), _find_demand)

    def operate(self, areas: Areas, which: Ints, water: SupplyCurve, hose_gpm: float) -> Iterator[Solution]:
        """Yield `which` areas where the system's curve meets the supply's, with `hose_gpm` drawn at the source."""

        def find(newton: Newton) -> None:
            def source_error() -> Floats:
                flow = newton.total(newton.discharge_gpm) + hose_gpm
                return water.available_psi(flow) - newton.head[newton.batch.source]

            newton.valves.limit = newton.valves.setting_head
            newton.settle(newton.fed_by(water, hose_gpm), sprinklers_may_starve=True, source_error=source_error)

        return self._solve(areas, which, find)

    def valve_margin_psi(self, areas: Areas, which: Ints, source_psi: Floats, low: Floats, high: Floats) -> Floats:
        """Return how far the reducing valves could be turned down and still serve each of `which` areas.

        The answer is sought from `low`, which serves, up to `high`. Each array has an entry for each of `which`.
        """
        margin_psi, first = np.zeros(len(which)), 0

        def find(newton: Newton) -> None:
            rows = slice(first, first + len(newton.batch.source))
            margin_psi[rows] = _find_valve_margin(newton, source_psi[rows], low[rows], high[rows])

        for solution in self._solve(areas, which, find):
            first += len(solution.areas)
        return margin_psi

    def _solve(self, areas: Areas, which: Ints, find: Callable[[Newton], None]) -> Iterator[Solution]:
        links = len(self._tree.kept) * len(areas) + len(areas.nodes)
        count = max(1, min(_BATCH_LINKS * len(areas) // links, _BATCH_PLACES // self._tree.size))
        for first in range(0, len(which), count):
            yield self._solve_batch(areas, which[first : first + count], find)

    def _solve_batch(self, areas: Areas, which: Ints, find: Callable[[Newton], None]) -> Solution:
        # A runaway iteration overflows on its way to NotConverged.
        with np.errstate(all="ignore"):
            newton = Newton(self.pipework, self._tree.reduce(areas.pick(which)))
            normal = NormalPressure(newton)
            if self.pipework.velocity_pressure:
                normal.settle(lambda: find(newton))
            else:
                find(newton)
        return Solution(self._tree, which, newton, normal.side_psi)


def _find_demand(newton: Newton) -> None:
    valves, batch = newton.valves, newton.batch
    valves.limit = np.full(len(valves.links), np.inf)
    valves.regulating[:] = False

    def least_spare() -> Floats:
        return np.minimum.reduceat(newton.spare_psi, batch.first_outlet)

    def serves(source_psi: Floats) -> Bools:
        def source_error() -> Floats:
            return newton.head[batch.source] - source_psi

        newton.settle(newton.held_at(source_psi), sprinklers_may_starve=True, source_error=source_error)
        return least_spare() >= -TOLERANCE_PSI

    newton.settle(newton.at_demand, sprinklers_may_starve=False, source_error=least_spare)
    if not (newton.head[valves.end] > valves.setting_head).any():
        return
    # Beyond a valve that is regulating, the source pressure has no effect for Newton's method to follow. So bisect.
    low = np.maximum.reduceat(newton.head[batch.outlet] - newton.spare_psi, batch.first_outlet) - 1
    high = newton.head[batch.source] + _AMPLE_PSI
    valves.limit = valves.setting_head
    valves.limit = np.where(serves(high)[valves.area], valves.setting_head, np.inf)
    valves.throttling = _throttling(newton)
    valves.regulating &= np.isfinite(valves.limit)
    for _ in range(int(np.log2((high - low).max() / TOLERANCE_PSI)) + 1):
        middle = (low + high) / 2
        enough = serves(middle)
        low, high = np.where(enough, low, middle), np.where(enough, middle, high)
    serves(high)
    if least_spare().min() < -_NEAR_PSI:
        raise NotConverged


def _find_valve_margin(newton: Newton, source_psi: Floats, low: Floats, high: Floats) -> Floats:
    valves, batch = newton.valves, newton.batch

    def serves(lowered_psi: Floats) -> Bools:
        valves.limit = valves.setting_head - lowered_psi[valves.area]
        newton.settle(
            newton.held_at(source_psi),
            sprinklers_may_starve=True,
            source_error=lambda: newton.head[batch.source] - source_psi,
        )
        return np.minimum.reduceat(newton.spare_psi, batch.first_outlet) >= -_NEAR_PSI / 10

    # Where the outlet that governs is beyond the valve, `low` is the answer already.
    high = np.where(serves(low + 10 * _NEAR_PSI), high, low)
    low = np.where(serves(high), high, low)
    while (high - low).max() > _NEAR_PSI:
        middle = (low + high) / 2
        enough = serves(middle)
        low, high = np.where(enough, middle, low), np.where(enough, high, middle)
    return low


def _throttling(newton: Newton) -> Bools:
    """The reducing valves that are at their setting, and are the last such before an outlet that is short."""
    valves, batch, size = newton.valves, newton.batch, len(newton.head)
    holding = newton.head[valves.end] > valves.setting_head - _NEAR_PSI
    zone = parts_without(valves.links[holding], size, batch.start, batch.end)
    return holding & np.isin(zone[valves.end], zone[batch.outlet[newton.spare_psi < -TOLERANCE_PSI]])


def static_psi(pipework: Pipework, source_psi: float) -> Floats:
    """Return the pressure at each node when nothing flows; NaN at a dry one."""
    if np.isinf(pipework.setting_psi).all():
        return np.where(pipework.wet, source_psi - pipework.height_psi, np.nan)
    limits = (pipework.setting_psi + pipework.height_psi[pipework.end]).tolist()
    ways: list[list[tuple[int, float]]] = [[] for _ in pipework.wet]
    for start, end, one_way, limit in zip(pipework.start, pipework.end, pipework.one_way, limits, strict=True):
        ways[start].append((int(end), limit))
        if not one_way:
            ways[end].append((int(start), np.inf))
    heads, waiting = np.full(len(ways), np.nan), [(-source_psi, pipework.source)]
    while waiting:  # Highest head first: a node has the most that any path lets through.
        negated, node = heapq.heappop(waiting)
        if np.isnan(heads[node]):
            heads[node] = -negated
            for onward, limit in ways[node]:
                heapq.heappush(waiting, (max(negated, -limit), onward))
    return np.asarray(heads - pipework.height_psi)
