"""Supply and demand on a Q^1.85 axis, on which a flow test is a straight line."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from math import ceil, floor
from typing import NamedTuple

from resisize.core.figures import figure
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.units import GPM, PSI
from resisize.network.result import NetworkResult, SupplyAnalysis
from resisize.report.blocks import Chart
from resisize.report.display import Display
from resisize.report.drawings.svg import (
    FAINT,
    INK,
    LINE_HEIGHT,
    MUTED,
    WATER,
    WIDTH,
    Drawing,
    Point,
    round_step,
    text_width,
)
from resisize.report.formatting import flow_at_pressure

EXPONENT = 1.85
LEFT, RIGHT, TOP, BOTTOM = 46, WIDTH - 18, 10, 240
# A flow test far beyond the demand would squeeze the demand against the axis.
_FARTHEST_TEST_IN_DEMANDS = 2.5


class _Series(NamedTuple):
    """Points are gpm and psi. `shape` marks the last one."""

    label: str
    points: Sequence[Point]
    shape: str = ""
    color: str = INK
    width: float = 1.6
    dashes: str | None = None


class _Axes:
    def __init__(self, flows_gpm: Sequence[float], pressures_psi: Sequence[float], show: Display) -> None:
        self.per_gpm, self.per_psi = show.scale(GPM), show.scale(PSI)
        flow = max(*flows_gpm, 1) * self.per_gpm
        low, high = min(0, *pressures_psi) * self.per_psi, max(*pressures_psi, 1) * self.per_psi * 1.04
        flow_step, step = round_step(flow / 14), round_step((high - low) / 8)
        self.flows = [flow_step * count for count in range(ceil(flow / flow_step) + 1)]
        self.pressures = [step * count for count in range(floor(low / step), ceil(high / step) + 1)]

    def x(self, flow: float) -> float:
        return float(LEFT + (RIGHT - LEFT) * (max(flow, 0) / self.flows[-1]) ** EXPONENT)

    def y(self, pressure: float) -> float:
        return BOTTOM - (BOTTOM - TOP) * (pressure - self.pressures[0]) / (self.pressures[-1] - self.pressures[0])

    def to_drawing(self, points: Sequence[Point]) -> list[Point]:
        """The points in the drawing's units, cut where the line leaves by the right side or the bottom."""
        drawn = [(self.x(gpm * self.per_gpm), self.y(psi * self.per_psi)) for gpm, psi in points]
        for index, ((x, y), (next_x, next_y)) in enumerate(pairwise(drawn), 1):
            shares = [(RIGHT - x) / (next_x - x)] if next_x > RIGHT + 0.01 else []
            shares += [(BOTTOM - y) / (next_y - y)] if next_y > BOTTOM + 0.01 else []
            if shares:
                return [*drawn[:index], (x + (next_x - x) * min(shares), y + (next_y - y) * min(shares))]
        return drawn

    def draw(self, drawing: Drawing, show: Display) -> None:
        drawing.lines([[(self.x(flow), TOP), (self.x(flow), BOTTOM)] for flow in self.flows], FAINT, 0.6)
        drawing.lines([[(LEFT, self.y(it)), (RIGHT, self.y(it))] for it in self.pressures], FAINT, 0.6)
        drawing.lines([[(LEFT, TOP), (LEFT, BOTTOM), (RIGHT, BOTTOM)]])
        for pressure in self.pressures:
            drawing.text(figure(pressure), (LEFT - 7, self.y(pressure)), "end")
        free_from = 0.0
        for flow in self.flows:
            x, half = self.x(flow), text_width(figure(flow)) / 2
            if x - half >= free_from:
                drawing.lines([[(x, BOTTOM), (x, BOTTOM + 4)]])
                drawing.text(figure(flow), (x, BOTTOM + 13))
                free_from = x + half + 6
        drawing.text(f"Pressure, {show.symbol(PSI)}", (8, (TOP + BOTTOM) / 2), vertical=True)
        drawing.text(f"Flow, {show.symbol(GPM)} (scale of Q^{EXPONENT})", ((LEFT + RIGHT) / 2, BOTTOM + 30))


def supply_graph(result: NetworkResult, show: Display) -> Chart:
    """The graph of supply and demand at the source, with its legend."""
    supply, total = result.supply, result.total_flow_gpm
    curves = list(_supply_curves(supply, show)) if supply else []
    marked = list(_demand(result, show))
    if supply:
        marked += _supply_points(result, supply, show)
    # The axes cover every marked point, but only the start of each supply curve.
    points = [point for series in marked for point in series.points] + [series.points[0] for series in curves]
    flows = [total * 1.1, *(gpm for gpm, _ in points)]
    if supply and supply.pump_curve:
        flows.append(min(supply.pump_curve[-1].flow_gpm, total * _FARTHEST_TEST_IN_DEMANDS))
    axes, drawing = _Axes(flows, [psi for _, psi in points], show), Drawing()
    axes.draw(drawing, show)
    all_series = [*curves, *marked]
    legend = [(LEFT - 8.0, BOTTOM + 52.0 + LINE_HEIGHT * row) for row in range(len(all_series))]
    for series, (x, y) in zip(all_series, legend, strict=True):
        if len(series.points) > 1:
            sample = [(x - 14, y), (x + 14, y)]
            drawing.lines([axes.to_drawing(series.points), sample], series.color, series.width, series.dashes)
        drawing.text(series.label, (x + 22, y), "start")
    for series, in_legend in zip(all_series, legend, strict=True):
        if series.shape:
            drawing.mark(series.shape, axes.to_drawing(series.points)[-1])
            drawing.mark(series.shape, in_legend)
    labels = "; ".join(series.label for series in all_series)
    return drawing.chart(legend[-1][1] + 10, f"A graph of pressure against flow at the source. {labels}.")


def _supply_curves(supply: SupplyAnalysis, show: Display) -> Iterator[_Series]:
    available = [(point.flow_gpm, point.pressure_psi) for point in supply.curve]
    name = "Supply with the pump" if supply.pump_curve else "Supply"
    yield _Series(f"{name}: {show.quantity(supply.no_flow_psi, PSI, 2)} at no flow", available, "", WATER, 2.6)
    if supply.pump_curve:
        net = [(point.flow_gpm, point.pressure_psi) for point in supply.pump_curve]
        # A pump's points are joined by lines that are straight in Q, and so curved here.
        pump = [(gpm, _interpolate(net, gpm)) for gpm, _ in available]
        yield _Series("Pump alone, net", pump, "", WATER, 1.4, "7 3")
        if supply.static_psi:
            suction = [(gpm, psi - boost) for (gpm, psi), (_, boost) in zip(available, pump, strict=True)]
            yield _Series("Supply to the pump", suction, "", MUTED, 1.4, "9 3 2 3")


def _interpolate(points: Sequence[Point], gpm: float) -> float:
    (low, low_psi), (high, high_psi) = next(pair for pair in pairwise(points) if gpm <= pair[1][0])
    return low_psi + (high_psi - low_psi) * (gpm - low) / (high - low)


def _demand(result: NetworkResult, show: Display) -> Iterator[_Series]:
    feet = {node.id: node.elevation_ft for node in result.nodes if node.id in (result.source, result.governing_node)}
    lift_psi = WATER_PSI_PER_FT * (feet[result.governing_node] - feet[result.source])
    demand = result.demand.flow_gpm, result.demand.pressure_psi
    yield _Series(f"Demand: {flow_at_pressure(*demand, show)}", [(0, lift_psi), demand], "dot")
    if result.hose_allowance_gpm:
        total = result.total_flow_gpm, demand[1]
        yield _Series(f"With hose allowance: {flow_at_pressure(*total, show)}", [demand, total], "square", dashes="4 3")


def _supply_points(result: NetworkResult, supply: SupplyAnalysis, show: Display) -> Iterator[_Series]:
    total, needed = result.total_flow_gpm, result.demand.pressure_psi
    if supply.available_psi is not None and supply.margin_psi is not None:
        margin = show.quantity(abs(supply.margin_psi), PSI, 2)
        label = f"Margin: {margin}" if supply.margin_psi >= 0 else f"Supply is short by {margin}"
        yield _Series(label, [(total, needed), (total, supply.available_psi)], dashes="1.5 2")
    if supply.operating_flow_gpm is not None and supply.operating_pressure_psi is not None:
        point = supply.operating_flow_gpm + result.hose_allowance_gpm, supply.operating_pressure_psi
        hose = ", with hose" if result.hose_allowance_gpm else ""
        yield _Series(f"Operating point{hose}: {flow_at_pressure(*point, show)}", [point], "diamond")
    test_gpm, residual = supply.test_flow_gpm, supply.residual_psi
    # A test at another level, or ahead of a pump, is not a point of the curve that is drawn.
    on_the_curve = supply.no_flow_psi == supply.static_psi
    if test_gpm and residual is not None and on_the_curve and test_gpm <= total * _FARTHEST_TEST_IN_DEMANDS:
        yield _Series(f"Flow test: {flow_at_pressure(test_gpm, residual, show)}", [(test_gpm, residual)], "triangle")
