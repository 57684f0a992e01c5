"""Writes the governing area of a network as an EPANET model, held at the demand pressure."""

import re
import textwrap
from itertools import pairwise

from resisize.core.errors import InputError
from resisize.core.figures import figure
from resisize.network.document import Network
from resisize.network.parts import Pipe
from resisize.network.result import NetworkResult, NodeState, PipeFlow

PSI_PER_FT = 0.4333  # EPANET's own figure.
SHORTEST_FT = 0.001
_STAIR_GPM = 0.005
_LONGEST_ID = 24  # EPANET takes 31; the rest is room for a number.
_COLUMNS = {
    "JUNCTIONS": "ID Elevation(ft) Demand(gpm)",
    "RESERVOIRS": "ID Head(ft)",
    "PIPES": "ID From To Length(ft) Diameter(in) C MinorLoss Status",
    "VALVES": "ID From To Diameter(in) Type Setting MinorLoss",
    "EMITTERS": "Junction K",
    "STATUS": "ID Status",
    "CURVES": "ID Flow(gpm) Loss(ft)",
    "COORDINATES": "Node X(ft) Y(ft)",
}
_OPTIONS = ["Units GPM", "Headloss H-W", "Emitter Exponent 0.5", "Accuracy 0.00001", "Trials 500"]


def network_inp(network: Network, result: NetworkResult) -> bytes:
    """Return the governing area as an .inp file. Raises InputError for a calculation that EPANET would not repeat."""
    if result.friction_formula != "hazen_williams":
        cause = "Darcy-Weisbach with antifreeze governs here, and the EPANET model is of water by Hazen-Williams."
        raise InputError.at("/antifreeze", f"{cause} Leave out the antifreeze to export the same pipes with water.")
    model = _InpSections(result)
    for number, (pipe, flow) in enumerate(zip(network.pipes, result.pipes, strict=True), 1):
        model.add_pipe(f"P{number}", pipe, flow)
    notes = [*_notes(result), *model.notes]
    lines = ["[TITLE]", f"Design {result.design_id}, by resisize {result.version}"]
    lines += [f"; {line}" for note in notes for line in textwrap.wrap(note, 110, subsequent_indent="  ")]
    for section, columns in _COLUMNS.items():
        lines += ["", f"[{section}]", f";{columns}", *model.rows[section]]
    return "\r\n".join([*lines, "", "[OPTIONS]", *_OPTIONS, "", "[END]", ""]).encode()


def _notes(result: NetworkResult) -> list[str]:
    demand = f"{figure(result.demand.flow_gpm, 2)} gpm at {figure(result.demand.pressure_psi, 2)} psi"
    notes = [
        f'Design area "{result.governing_area}" needs {demand}. The reservoir holds that pressure at the source.',
        "Only the sprinklers of this area have emitters. The comment on each junction is its name in the design.",
        f"Pipe Pn is the design's nth. Its length includes its fittings, and is at least {SHORTEST_FT} ft.",
        "EPANET raises flow to the power 1.852, and NFPA 13 to 1.85, so the two differ slightly.",
    ]
    if result.state != "ready":
        notes.append(f"THIS DESIGN IS NOT READY FOR PERMIT. {result.headline}.")
        notes += [f"FAULT: {finding.message}" for finding in result.findings if finding.severity == "error"]
        notes += [f"OPEN: {item.message}" for item in result.open_items]
    if result.supply:
        notes.append("NOT MODELED: the water supply, with any pump or tank.")
    if result.hose_allowance_gpm:
        notes.append(f"NOT MODELED: the hose allowance of {figure(result.hose_allowance_gpm)} gpm at the source.")
    if result.velocity_pressure:
        notes.append("NOT MODELED: velocity pressure. EPANET discharges at total pressure, so its flows will differ.")
    return notes


class _InpSections:
    def __init__(self, result: NetworkResult) -> None:
        self.rows: dict[str, list[str]] = {section: [] for section in _COLUMNS}
        self.notes: list[str] = []
        self._taken: set[str] = set()
        self._nodes = {node.id: node for node in result.nodes}
        # A name that EPANET can take is kept, so those are given out first.
        self._ids = {name: self._new_id(name) for name in sorted(self._nodes, key=lambda name: _safe(name) != name)}
        for node in result.nodes:
            self._junction(self._ids[node.id], node, _fixed_gpm(node), node.id)
            if node.flowing and node.k_factor:
                self._add("EMITTERS", self._ids[node.id], node.k_factor)
        source, reservoir = self._nodes[result.source], self._new_id("SUPPLY")
        self._add("RESERVOIRS", reservoir, source.elevation_ft + result.demand.pressure_psi / PSI_PER_FT)
        self._place(reservoir, source)
        bore_in = max(pipe.inside_diameter_in for pipe in result.pipes)
        self._add("PIPES", "SUPPLY", reservoir, self._ids[source.id], SHORTEST_FT, bore_in, 150, 0, "Open")

    def add_pipe(self, name: str, pipe: Pipe, flow: PipeFlow) -> None:
        """The pipe, then its device, then its reducing valve, with a junction of ours between each two."""
        has_device = bool(pipe.loss_psi or pipe.loss_curve)
        has_prv = pipe.prv_setting_psi is not None
        inner = [self._new_id(f"{name}.{step + 1}") for step in range(has_device + 2 * has_prv)]
        for junction in inner:
            self._junction(junction, self._nodes[pipe.to], 0, f"(within {name})")
        links = pairwise([self._ids[pipe.from_], *inner, self._ids[pipe.to]])
        bore_in = flow.inside_diameter_in
        length_ft = max(flow.total_length_ft, SHORTEST_FT)
        status = "CV" if pipe.check_valve else "Open"
        self._add("PIPES", name, *next(links), length_ft, bore_in, flow.c_factor, 0, status)
        if has_device:
            self._device(f"{name}.device", next(links), pipe, flow)
        if pipe.prv_setting_psi is not None:
            self._add("VALVES", f"{name}.prv", *next(links), bore_in, "PRV", pipe.prv_setting_psi, 0)
            # EPANET refuses reducing valves that meet at a node.
            self._add("PIPES", f"{name}.outlet", *next(links), SHORTEST_FT, bore_in, flow.c_factor, 0, "Open")

    def _device(self, name: str, ends: tuple[str, str], pipe: Pipe, flow: PipeFlow) -> None:
        points = [(point.flow_gpm, point.loss_psi + pipe.loss_psi) for point in pipe.loss_curve or ()]
        gpm, bore_in, remark = abs(flow.flow_gpm), flow.inside_diameter_in, pipe.device or ""
        if points and points[0][0]:
            points.insert(0, (0, points[0][1]))
        never_falls = all(low[1] <= high[1] for low, high in pairwise(points))
        # EPANET does not settle on a curve that climbs in stairs, as a home's tabled losses do.
        has_stairs = any(high[0] - low[0] < _STAIR_GPM for low, high in pairwise(points))
        if points and 0 < gpm <= points[-1][0] and never_falls and not has_stairs:
            self._add("VALVES", name, *ends, bore_in, "GPV", name, 0, remark=remark)
            for point_gpm, loss_psi in points:
                self._add("CURVES", name, point_gpm, loss_psi / PSI_PER_FT)
            return
        loss_psi = pipe.loss_psi + _curve_loss_psi(pipe, gpm)
        with_the_flow = ends[::-1] if flow.flow_gpm < 0 else ends
        self._add("VALVES", name, *with_the_flow, bore_in, "PBV", loss_psi, 0, remark=remark)
        if not gpm:
            status = "Closed" if flow.shut else "Open"
            self._add("STATUS", name, status)
            self.notes.append(f"{name} passes no water in this area, and is fixed {status.lower()}, without its loss.")
        elif points:
            self.notes.append(
                f"NOT MODELED: the loss curve of {name}, which falls, has stairs or ends below its flow. It is "
                f"fixed at the {figure(loss_psi, 2)} psi that it loses at {figure(gpm, 2)} gpm."
            )
        else:
            self.notes.append(f"{name} loses {figure(loss_psi, 2)} psi in the direction of this area's flow only.")

    def _junction(self, name: str, node: NodeState, demand_gpm: float, remark: str) -> None:
        self._add("JUNCTIONS", name, node.elevation_ft, demand_gpm, remark=remark)
        self._place(name, node)

    def _place(self, name: str, node: NodeState) -> None:
        if node.x_ft is not None and node.y_ft is not None:
            self._add("COORDINATES", name, node.x_ft, node.y_ft)

    def _new_id(self, wanted: str) -> str:
        name = _safe(wanted)
        while name.lower() in self._taken:
            name = f"{name[:_LONGEST_ID]}~{len(self._taken)}"
        self._taken.add(name.lower())
        return name

    def _add(self, section: str, *cells: str | float, remark: str = "") -> None:
        row = "\t".join(cell if isinstance(cell, str) else f"{cell:.9g}" for cell in cells)
        self.rows[section].append(f"{row}\t;{remark}" if remark else row)


def _safe(name: str) -> str:
    """Without "~", which is kept for telling apart names that come out the same."""
    return re.sub(r"[^A-Za-z0-9_.-]", "_", name)[:_LONGEST_ID]


def _fixed_gpm(node: NodeState) -> float:
    """All that a node draws besides its sprinkler, local rules' household flow included."""
    pressure_psi = node.pressure_psi if node.normal_pressure_psi is None else node.normal_pressure_psi
    sprinkler_gpm = node.k_factor * max(pressure_psi or 0, 0) ** 0.5 if node.k_factor and node.flowing else 0
    return round(node.discharge_gpm - sprinkler_gpm, 2) + 0.0  # Adding zero turns -0.0 into 0.0.


def _curve_loss_psi(pipe: Pipe, flow_gpm: float) -> float:
    import numpy as np

    from resisize.hydraulics.curves import Curve

    if not pipe.loss_curve:
        return 0
    flows, losses = np.array([(point.flow_gpm, point.loss_psi) for point in pipe.loss_curve]).T
    return float(Curve(flows, losses).loss_psi(np.array(flow_gpm)))
