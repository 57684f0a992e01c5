"""The node analysis and the worksheet, which a reviewer checks by hand."""

from collections import defaultdict
from decimal import Decimal

from resisize.core.figures import counted, figure
from resisize.core.units import FEET, FEET_PER_SECOND, GPM, INCHES, K_FACTOR, PSI
from resisize.network.result import NetworkResult, NodeState, PipeFlow
from resisize.report.blocks import Block, Paragraph
from resisize.report.display import Display
from resisize.report.network.words import carrying, cell, ends, printed, table

_FITTINGS = {
    "elbow_45": ("EE", "45° elbow"),
    "elbow_90": ("E", "90° elbow"),
    "elbow_90_long": ("LtE", "long-turn elbow"),
    "tee": ("T", "tee or cross"),
    "butterfly_valve": ("BV", "butterfly valve"),
    "gate_valve": ("GV", "gate valve"),
    "swing_check": ("CV", "swing check"),
}
_MOST_FLOWS_NAMED = 5
_MOST_ROUNDING_IN_LAST_PLACES = 3


class Flows:
    """The pipes that carry water, by the nodes that they leave and enter."""

    def __init__(self, result: NetworkResult) -> None:
        self.result, self.nodes = result, {node.id: node for node in result.nodes}
        self.leaving: dict[str, list[PipeFlow]] = defaultdict(list)
        self.entering: dict[str, list[PipeFlow]] = defaultdict(list)
        for pipe in carrying(result):
            feeding, fed = ends(pipe)
            self.leaving[feeding].append(pipe)
            self.entering[fed].append(pipe)
        self.upstream = self._from_the_remote_end()

    def _from_the_remote_end(self) -> list[PipeFlow]:
        """Each pipe after all that it feeds, as a hand calculation goes, beginning on the governing node's line."""
        route, name = set(), self.result.governing_node
        while (
            self.entering[name] and id(main := max(self.entering[name], key=lambda it: abs(it.flow_gpm))) not in route
        ):
            route.add(id(main))
            name = ends(main)[0]
        waiting = {name: sorted(pipes, key=lambda it: id(it) in route) for name, pipes in self.leaving.items()}
        order: list[PipeFlow] = []
        # A trickle that is too small to list may part some pipes from the source.
        for start in (self.result.source, *waiting):
            path: list[PipeFlow] = []
            while (onward := waiting.get(ends(path[-1])[1] if path else start)) or path:
                if onward:
                    path.append(onward.pop())
                else:
                    order.append(path.pop())
        return order


def longest_table(result: NetworkResult) -> int:
    """The rows of the node analysis or of the worksheet, without making either."""
    pipes = carrying(result)
    nodes = {node.id for node in result.nodes if node.flowing}.union(*map(ends, pipes))
    return max(len(nodes), len(pipes))


def node_analysis(flows: Flows, show: Display) -> list[Block]:
    result = flows.result
    names = [ends(pipe)[1] for pipe in flows.upstream] + [ends(pipe)[0] for pipe in flows.upstream]
    names += [node.id for node in result.nodes if node.flowing]
    rows = [_node_row(flows.nodes[name], result, show) for name in dict.fromkeys(names)]
    feet, psi, flow = show.symbol(FEET), show.symbol(PSI), show.symbol(GPM)
    headings = (
        *(
            "Node",
            f"Elevation\n{feet}",
            "K",
            f"Pressure\n{psi}",
            f"Velocity\npressure\n{psi}",
            f"Normal\npressure\n{psi}",
        ),
        *(f"Needs\n{psi}", f"Discharge\n{flow}", f"Needs\n{flow}", "Note"),
    )
    key = f"At the demand, in the worksheet's order. K is in {show.symbol(K_FACTOR)}."
    if len(rows) < len(result.nodes):
        key += f" Left out: {counted(len(result.nodes) - len(rows), 'node')} with no flow."
    return [Paragraph(key), table(headings, rows, text_columns=(0, 9))]


def _node_row(node: NodeState, result: NetworkResult, show: Display) -> tuple[str, ...]:
    notes = {"source": node.id == result.source, "governs": node.id == result.governing_node}
    return (
        node.id,
        cell(node.elevation_ft, FEET, show),
        cell(node.k_factor if node.flowing else None, K_FACTOR, show),
        *(cell(it, PSI, show) for it in (node.pressure_psi, node.velocity_pressure_psi, node.normal_pressure_psi)),
        cell(node.required_pressure_psi if node.flowing else None, PSI, show),
        *(cell(it if node.flowing else None, GPM, show) for it in (node.discharge_gpm, node.required_flow_gpm)),
        "starved on this supply" if node.starved else ", ".join(note for note, holds in notes.items() if holds),
    )


def worksheet(flows: Flows, show: Display) -> list[Block]:
    result, pipes = flows.result, flows.upstream
    feet, psi, flow = show.symbol(FEET), show.symbol(PSI), show.symbol(GPM)
    used = {fitting.name for pipe in pipes for fitting in pipe.fittings}
    reading = (
        "Read from the remote end back to the source. Pt at the node that a pipe feeds, plus Pe (elevation), "
        "Pf (friction) and any Pd (device) and Pv (velocity), is Pt at the node that feeds it. L (pipe) plus "
        f"F (fittings) is T, and T times the friction in {psi}/{feet} is Pf. Q (the pipe's flow) is q (the node's "
        "discharge) plus the Q above it, or the flows in the notes. Pf takes up the rounding of the pressures, so "
        "products and flows may differ in the last digit."
    )
    key = " ".join(f"{short}: {name}." for fitting, (short, name) in _FITTINGS.items() if fitting in used)
    headings = (
        *("Node\nfed from", f"Elevation\n{feet}", f"Flow\n{flow}", f"Size\nbore {show.symbol(INCHES)}"),
        *(f"Fittings\n{feet}", f"Length\n{feet}", f"C\n{psi}/{feet}\n{show.symbol(FEET_PER_SECOND)}"),
        *(f"Pressure\n{psi}", "Notes"),
    )
    rows = [_pipe_row(pipe, above, flows, show) for above, pipe in zip([None, *pipes], pipes, strict=False)]
    total = f"At {result.source}: {cell(result.demand.flow_gpm, GPM, show)} {flow}"
    if result.hose_allowance_gpm:
        total += f" + {cell(result.hose_allowance_gpm, GPM, show)} hose allowance"
        total += f" = {cell(result.total_flow_gpm, GPM, show)} {flow}"
    closing = Paragraph(f"{total}, at {cell(result.demand.pressure_psi, PSI, show)} {psi}.")
    if not rows:
        return [Paragraph("No pipe carries water."), closing]
    return [Paragraph(f"{reading} {key}".strip()), table(headings, rows, text_columns=(0, 4, 8)), closing]


def _pipe_row(pipe: PipeFlow, above: PipeFlow | None, flows: Flows, show: Display) -> list[str]:
    feeding, fed = (flows.nodes[name] for name in ends(pipe))
    fittings = [f"{it.count} {_FITTINGS[it.name][0]} x {cell(it.each_ft, FEET, show)}" for it in pipe.fittings]
    fittings += [f"other {cell(pipe.equivalent_length_ft, FEET, show)}"] if pipe.equivalent_length_ft else []
    length, fitted = printed(pipe.length_ft, FEET, show), printed(pipe.fittings_ft, FEET, show)
    per_length = pipe.friction_psi_per_ft / (FEET.to_si(1) if show.system == "si" else 1)
    # Enough places that multiplying by the length still gives Pf.
    places = max(4, 2 + len(str(int(length + fitted))))
    columns = [
        [fed.id, feeding.id],
        [cell(node.elevation_ft, FEET, show) for node in (fed, feeding)],
        [f"q {cell(fed.discharge_gpm, GPM, show)}", f"Q {cell(abs(pipe.flow_gpm), GPM, show)}"],
        [f"{pipe.size_in} in." if pipe.size_in else "", cell(pipe.inside_diameter_in, INCHES, show, 3)],
        fittings,
        [f"L {length}", f"F {fitted}", f"T {length + fitted}"],
        [figure(pipe.c_factor), cell(per_length, PSI, show, places), cell(pipe.velocity_fps, FEET_PER_SECOND, show, 1)],
        _pressures(pipe, fed, feeding, show),
        _notes(pipe, above, fed, flows, show),
    ]
    return ["\n".join(lines) for lines in columns]


def _pressures(pipe: PipeFlow, fed: NodeState, feeding: NodeState, show: Display) -> list[str]:
    start, end = (printed(node.pressure_psi or 0, PSI, show) for node in (fed, feeding))
    losses = {"Pf": pipe.friction_psi, "Pe": pipe.elevation_loss_psi * (1 if pipe.flow_gpm > 0 else -1)}
    losses |= {label: psi for label, psi in (("Pd", pipe.device_loss_psi), ("Pv", pipe.velocity_loss_psi)) if psi}
    terms = {label: printed(psi, PSI, show) for label, psi in losses.items()}
    left_over = end - start - sum(terms.values())
    # Only rounding is taken up: a real difference must show. Friction that is next to nothing cannot give any.
    if abs(left_over) <= _MOST_ROUNDING_IN_LAST_PLACES * Decimal(1).scaleb(int(end.as_tuple().exponent)):
        terms["Pf" if terms["Pf"] + left_over >= 0 else max(terms, key=lambda it: abs(terms[it]))] += left_over
    added = [f"{label} {terms[label]}" for label in ("Pe", "Pf", "Pd", "Pv") if label in terms]
    return [f"Pt {start}", *added, f"= Pt {end}"]


def _notes(pipe: PipeFlow, above: PipeFlow | None, fed: NodeState, flows: Flows, show: Display) -> list[str]:
    notes = [f"K {cell(fed.k_factor, K_FACTOR, show)}"] if fed.flowing and fed.k_factor else []
    if fed.normal_pressure_psi is not None:
        notes.append(f"Pv {cell(fed.velocity_pressure_psi, PSI, show)}, Pn {cell(fed.normal_pressure_psi, PSI, show)}")
    onward, others = flows.leaving[fed.id], [it for it in flows.entering[fed.id] if it is not pipe]
    if others or not (len(onward) == 1 and onward[0] is above if onward else above is None):
        terms = [f"+ {cell(abs(it.flow_gpm), GPM, show)} to {ends(it)[1]}" for it in onward[:_MOST_FLOWS_NAMED]]
        terms += [f"- {cell(abs(it.flow_gpm), GPM, show)} from {ends(it)[0]}" for it in others[:_MOST_FLOWS_NAMED]]
        if rest := onward[_MOST_FLOWS_NAMED:] + others[_MOST_FLOWS_NAMED:]:
            net = sum(abs(it.flow_gpm) * (1 if ends(it)[0] == fed.id else -1) for it in rest)
            terms.append(f"{'-' if net < 0 else '+'} {cell(abs(net), GPM, show)} in {counted(len(rest), 'other pipe')}")
        notes += ["Q = q", *terms]
    return [*notes, pipe.device] if pipe.device else notes
