"""Solves every area, and keeps the worst that each node and pipe sees in any of them."""

from contextlib import suppress
from dataclasses import dataclass

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from resisize.core.pipe import velocity_fps
from resisize.hydraulics.curves import SupplyCurve
from resisize.hydraulics.friction import Bools, Floats, Ints
from resisize.hydraulics.newton import NotConverged
from resisize.hydraulics.pipework import Pipework
from resisize.hydraulics.solver import Detail, Solution, Solver, static_psi
from resisize.network.model import NetworkModel
from resisize.network.tables import RATED_PSI

# Less than this is the solver's rounding, and no shortfall or excess.
EPSILON_PSI, EPSILON_GPM = 1e-5, 1e-4
_NO_FLOW_GPM, _MAX_CIRCLING_GPM = 1e-3, 1
_PAST_CURVE_PSI = 1e6
OPEN_TANK = SupplyCurve(0)


def worst_first(excess: Floats, limit: float = 0) -> Ints:
    """Return the indexes of the values above `limit`, greatest first."""
    over = np.flatnonzero(excess > limit)
    return over[np.argsort(-excess[over], kind="stable")]


def speed_fps(pipework: Pipework, flow_gpm: Floats) -> Floats:
    """Return the velocity in each pipe, without sign."""
    return np.abs(flow_gpm) * velocity_fps(1, 1) / pipework.bore_in**2


class Peak:
    """The greatest value seen at each place, and the area that it was seen in."""

    def __init__(self, places: int) -> None:
        self.value, self.area = np.full(places, -np.inf), np.zeros(places, np.intp)

    def record(self, areas: Ints, values: Floats, where: Bools, places: slice = slice(None)) -> None:
        values = np.where(where, values, -np.inf)
        best = values.max(axis=0)
        self.area[places] = np.where(best > self.value[places], areas[values.argmax(axis=0)], self.area[places])
        self.value[places] = np.maximum(best, self.value[places])


@dataclass
class FormulaRun:
    """Every area under one friction formula."""

    solver: Solver
    flow_gpm: Floats
    pressure_psi: Floats
    governing_node: Ints
    deficit_psi: Floats
    """Demand less supply: the greatest governs. A demand past a pump's curve is above all others."""
    valve_margin_psi: Floats
    """What is to spare beyond a reducing valve, where that is less than ahead of it. Otherwise infinite."""
    worst: Detail


class SolvedNetwork:
    """The demand of every area, the one that governs, and the peaks that the rules check."""

    def __init__(self, model: NetworkModel) -> None:
        self.model, self._hose_gpm = model, model.network.hose_allowance_gpm
        self._water = model.water or OPEN_TANK
        nodes, pipes = len(model.network.nodes), len(model.network.pipes)
        self.pressure_psi, self.vacuum_psi, self.velocity_fps = Peak(nodes), Peak(nodes), Peak(pipes)
        self.device_gpm = Peak(pipes)
        self.too_low_valves: dict[int, int] = {}
        # These two are on the supply, not at the demand.
        self.supplied_vacuum_psi, self.supplied_shortfall_psi = Peak(nodes), Peak(nodes)
        self.past_pump_curve: set[int] = set()
        self.runs = [self._run(pipework) for pipework in model.formulas()]
        self.formula = np.argmax([run.deficit_psi for run in self.runs], axis=0)
        """For each area, the index of its worse run."""
        self.run = max(self.runs, key=lambda run: float(run.deficit_psi.max()))
        self.governing = int(self.run.worst.areas[0])
        self.formula[self.governing] = 0 if self.run is self.runs[0] else 1
        self.flow_gpm = np.choose(self.formula, [run.flow_gpm for run in self.runs])
        self.demand_psi = np.choose(self.formula, [run.pressure_psi for run in self.runs])
        self.governing_node = np.choose(self.formula, [run.governing_node for run in self.runs])
        self.valve_margin_psi = np.min([run.valve_margin_psi for run in self.runs], axis=0)
        self.operating: Detail | None = None
        """The governing area on the supply. None past the end of a maker's curve, where there is no figure."""
        self.static_psi: Floats | None = None
        if water := model.water:
            (point,) = self.run.solver.operate(model.open, self.run.worst.areas, water, self._hose_gpm)
            curves = model.pipework.curves.items()
            on_device_curves = all(point.device_gpm(at)[0] <= curve.last_gpm + EPSILON_GPM for at, curve in curves)
            if on_device_curves and self._on_pump_curve(point)[0]:
                self.operating = point.detail(np.array([True]))
            # At rest the pipe holds the antifreeze, whichever formula governs.
            self.static_psi = static_psi(self.runs[-1].solver.pipework, float(water.available_psi(np.zeros(1))[0]))

    @property
    def most_flow_gpm(self) -> Floats:
        """The flow of each area, with the hose allowance, under whichever formula flows more."""
        most: Floats = np.max([run.flow_gpm for run in self.runs], axis=0)
        return most + self._hose_gpm

    @property
    def required_volume_gal(self) -> float | None:
        """The largest flow for the whole duration; None without a duration."""
        duration = self.model.network.duration
        return float(self.most_flow_gpm.max()) * duration if duration else None

    def _run(self, pipework: Pipework) -> FormulaRun:
        model, solver, count = self.model, Solver(pipework), len(self.model.areas)
        flow, pressure, deficit_psi = np.zeros((3, count))
        governing, try_on_supply = np.zeros(count, np.intp), np.zeros(count, np.bool_)
        valve_margin_psi = np.full(count, np.inf)
        worst: tuple[float, Solution, int] | None = None
        for solution in solver.demand(model.open):
            areas = solution.areas
            flow[areas], pressure[areas] = solution.flow_gpm, solution.pressure_psi
            governing[areas], deficit_psi[areas] = solution.governing_node, self._deficit_psi(solution)
            if model.water:
                valve_margin_psi[areas] = self._valve_margin_psi(solver, solution, -deficit_psi[areas])
                deficit_psi[areas] = np.maximum(deficit_psi[areas], -valve_margin_psi[areas].round(6))
            try_on_supply[areas] = self._inspect_demand(pipework, solution) | (solution.too_low_valve >= 0)
            row = int(deficit_psi[areas].argmax())
            if worst is None or deficit_psi[areas[row]] > worst[0]:
                worst = deficit_psi[areas[row]], solution, row
        # More pressure at the source lowers none elsewhere, so an area with a margin and no vacuum passes on its
        # supply too. With no supply, an area that gravity alone serves is tried on an open tank.
        if model.water:
            try_on_supply |= deficit_psi > 0
        else:
            try_on_supply &= pressure < 0
        for solution in solver.operate(model.open, np.flatnonzero(try_on_supply), self._water, self._hose_gpm):
            self._inspect_operation(pipework, solution)
        assert worst, "a network has at least one area"
        _, solution, row = worst
        detail = solution.detail(np.arange(len(solution.areas)) == row)
        return FormulaRun(solver, flow, pressure, governing, deficit_psi, valve_margin_psi, detail)

    def _deficit_psi(self, solution: Solution) -> Floats:
        deficit_psi = solution.pressure_psi
        if water := self.model.water:
            total_gpm = solution.flow_gpm + self._hose_gpm
            deficit_psi = deficit_psi - water.available_psi(total_gpm) + _PAST_CURVE_PSI * (total_gpm > water.last_gpm)
        # Rounding lets the first of equal areas govern.
        return deficit_psi.round(6)

    def _valve_margin_psi(self, solver: Solver, solution: Solution, supply_margin_psi: Floats) -> Floats:
        """No more than its setting gets past a reducing valve, however much the supply has to spare."""
        margin_psi = solution.below_setting_psi.copy()
        sound = solution.too_low_valve < 0
        margin_psi[sound] = np.maximum(margin_psi[sound], 0)
        # Where another branch governs, the valve passes more than is needed beyond it, and its margin is greater.
        if len(rows := np.flatnonzero(sound & (margin_psi < supply_margin_psi))):
            bounds = margin_psi[rows], supply_margin_psi[rows]
            with suppress(NotConverged):  # The lower figure then stands.
                margin_psi[rows] = solver.valve_margin_psi(
                    self.model.open, solution.areas[rows], solution.pressure_psi[rows], *bounds
                )
        return np.where(margin_psi < supply_margin_psi, margin_psi, np.inf)

    def _inspect_demand(self, pipework: Pipework, solution: Solution) -> Bools:
        """Record the peaks, and say which areas have a vacuum."""
        areas, heights = solution.areas, pipework.height_psi
        self._inspect_devices(pipework, solution)
        for row in np.flatnonzero(solution.too_low_valve >= 0):
            self.too_low_valves.setdefault(int(solution.too_low_valve[row]), int(areas[row]))
        # No head is above the source's or below the lowest junction's, which clears most areas without their detail.
        suspect = solution.lowest_head < heights.max()
        suspect |= solution.pressure_psi - heights.min() > min(self.model.network.rated_pressure_psi, RATED_PSI)
        suspect |= self.model.profile.max_velocity_fps is not None
        vacuum = np.zeros(len(areas), np.bool_)
        if suspect.any():
            detail = solution.detail(suspect)
            self.pressure_psi.record(detail.areas, detail.pressure_psi, pipework.wet)
            speed = speed_fps(pipework, detail.flow_gpm)
            self.velocity_fps.record(detail.areas, speed, speed > 0)
            drawn = _in_vacuum(pipework, detail)
            needs_pressure = solution.pressure_psi[suspect, None] >= 0
            self.vacuum_psi.record(detail.areas, -detail.pressure_psi, drawn & needs_pressure)
            vacuum[suspect] = drawn.any(axis=1)
        return vacuum

    def _inspect_devices(self, pipework: Pipework, solution: Solution) -> None:
        for pipe in pipework.curves:
            flow_gpm = solution.device_gpm(pipe)[:, None]
            self.device_gpm.record(solution.areas, flow_gpm, np.array([True]), slice(pipe, pipe + 1))

    def _on_pump_curve(self, solution: Solution) -> Bools:
        return solution.flow_gpm + self._hose_gpm <= self._water.last_gpm

    def _inspect_operation(self, pipework: Pipework, solution: Solution) -> None:
        # A verdict rests on these flows, so they too must be on their makers' curves.
        self._inspect_devices(pipework, solution)
        on_curve = self._on_pump_curve(solution)
        # Past a pump's curve there is no operating point. The demand's own figures must then stand.
        self.past_pump_curve.update(solution.areas[~on_curve].tolist())
        if on_curve.any():
            detail = solution.detail(on_curve)
            self.supplied_vacuum_psi.record(detail.areas, -detail.pressure_psi, _in_vacuum(pipework, detail))
            sprinklers = detail.open & (pipework.k_factor > 0)
            self.supplied_shortfall_psi.record(detail.areas, detail.velocity_psi - detail.pressure_psi, sprinklers)


def _in_vacuum(pipework: Pipework, detail: Detail) -> Bools:
    """Among the nodes that water moves through. A still pipe upstairs may stand above the pressure, harmlessly."""
    below = detail.pressure_psi < -EPSILON_PSI
    if not below.any():
        return below
    rows, pipes = np.nonzero(np.abs(detail.flow_gpm) > _NO_FLOW_GPM)
    flow = detail.flow_gpm[rows, pipes]
    ends = rows * below.shape[1] + [pipework.start[pipes], pipework.end[pipes]]
    upstream, downstream = np.where(flow > 0, ends, ends[::-1]).astype(np.int32)
    # No water goes round in a circle, but the solver can leave a trickle doing so: it loses too little to show.
    graph = csr_array((np.ones(len(flow)), (upstream, downstream)), shape=(below.size, below.size))
    circle = connected_components(graph, connection="strong")[1]
    carrying = np.zeros(below.size, np.bool_)
    real_flow = (circle[upstream] != circle[downstream]) | (np.abs(flow) > _MAX_CIRCLING_GPM)
    carrying[ends[:, real_flow]] = True
    return below & carrying.reshape(below.shape)
