"""The node analysis and the worksheet, which a reviewer checks by hand."""

from collections import defaultdict
from decimal import Decimal

from resisize.core.figures import counted, figure
from resisize.core.units import FEET, FEET_PER_SECOND, GPM, INCHES, K_FACTOR, PSI
from resisize.network.result import NetworkResult, NodeState, PipeFlow
from resisize.report.blocks import Block, Paragraph
from resisize.report.display import Display
from resisize.report.formatting import cell, compact_table, flow_ends, flowing_pipes, printed

_FITTINGS = {
    "elbow_45": ("EE", "45° elbow"),
    "elbow_90": ("E", "90° elbow"),
    "elbow_90_long": ("LtE", "long-turn elbow"),
    "tee": ("T", "tee or cross"),
    "butterfly_valve": ("BV", "butterfly valve"),
    "gate_valve": ("GV", "gate valve"),
    "swing_check": ("CV", "swing check"),
    "tee_run": ("TR", "tee, straight through"),
    "coupling": ("CP", "coupling"),
}
_MOST_FLOWS_NAMED = 5
_MOST_ROUNDING_IN_LAST_PLACES = 3


class FlowPaths:
    """The pipes that carry water, by the nodes that they leave and enter."""

    def __init__(self, result: NetworkResult) -> None:
        self.result, self.nodes = result, {node.id: node for node in result.nodes}
        self.leaving: dict[str, list[PipeFlow]] = defaultdict(list)
        self.entering: dict[str, list[PipeFlow]] = defaultdict(list)
        for pipe in flowing_pipes(result):
            feeding, fed = flow_ends(pipe)
            self.leaving[feeding].append(pipe)
            self.entering[fed].append(pipe)
        self.pipes = self._worksheet_order()

    def _worksheet_order(self) -> list[PipeFlow]:
        """Each pipe after all that it feeds, as a hand calculation goes, beginning on the governing node's line."""
        route = set()  # The pipes of greatest flow from the governing node back to the source.
        name = self.result.governing_node
        while self.entering[name]:
            main = max(self.entering[name], key=lambda it: abs(it.flow_gpm))
            if id(main) in route:
                break
            route.add(id(main))
            name = flow_ends(main)[0]
        unvisited = {name: sorted(pipes, key=lambda it: id(it) in route) for name, pipes in self.leaving.items()}
        order: list[PipeFlow] = []
        # Depth first. A flow too small to list may cut some pipes off from the source, so every node is a start.
        for start in (self.result.source, *unvisited):
            path: list[PipeFlow] = []
            while path or unvisited.get(start):
                node = flow_ends(path[-1])[1] if path else start
                if unvisited.get(node):
                    path.append(unvisited[node].pop())
                else:
                    order.append(path.pop())
        return order


def longest_table(result: NetworkResult) -> int:
    """The row count of the node analysis or the worksheet, whichever is longer, without making either."""
    pipes = flowing_pipes(result)
    nodes = {node.id for node in result.nodes if node.flowing}.union(*map(flow_ends, pipes))
    return max(len(nodes), len(pipes))


def node_analysis(flows: FlowPaths, show: Display) -> list[Block]:
    """The table of each node's pressure and discharge, with its key."""
    result = flows.result
    names = [flow_ends(pipe)[1] for pipe in flows.pipes] + [flow_ends(pipe)[0] for pipe in flows.pipes]
    names += [node.id for node in result.nodes if node.flowing]
    rows = [_node_row(flows.nodes[name], result, show) for name in dict.fromkeys(names)]
    feet, psi, flow = show.symbol(FEET), show.symbol(PSI), show.symbol(GPM)
    pressures = (f"{name}\n{psi}" for name in ("Pressure", "Velocity\npressure", "Normal\npressure", "Needs"))
    headings = ("Node", f"Elevation\n{feet}", "K", *pressures, f"Discharge\n{flow}", f"Needs\n{flow}", "Note")
    key = f"At the demand, in the worksheet's order. K is in {show.symbol(K_FACTOR)}."
    if len(rows) < len(result.nodes):
        key += f" Left out: {counted(len(result.nodes) - len(rows), 'node')} with no flow."
    return [Paragraph(key), compact_table(headings, rows, text_columns=(0, 9))]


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


def worksheet(flows: FlowPaths, show: Display) -> list[Block]:
    """The pipe-by-pipe table from the remote end to the source, with its key and total."""
    result, pipes = flows.result, flows.pipes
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
    return [Paragraph(f"{reading} {key}".strip()), compact_table(headings, rows, text_columns=(0, 4, 8)), closing]


def _pipe_row(pipe: PipeFlow, above: PipeFlow | None, flows: FlowPaths, show: Display) -> list[str]:
    feeding, fed = (flows.nodes[name] for name in flow_ends(pipe))
    fittings = [f"{it.count} {_FITTINGS[it.name][0]} x {cell(it.each_ft, FEET, show)}" for it in pipe.fittings]
    fittings += [f"other {cell(pipe.equivalent_length_ft, FEET, show)}"] if pipe.equivalent_length_ft else []
    length, fitted = printed(pipe.length_ft, FEET, show), printed(pipe.fittings_ft, FEET, show)
    per_length = pipe.friction_psi_per_ft / show.scale(FEET)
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
    remainder = end - start - sum(terms.values())
    # Only rounding is taken up: a real difference must show. Friction that is next to nothing cannot give any.
    last_place = Decimal(1).scaleb(int(end.as_tuple().exponent))
    if abs(remainder) <= _MOST_ROUNDING_IN_LAST_PLACES * last_place:
        largest = max(terms, key=lambda label: abs(terms[label]))
        terms["Pf" if terms["Pf"] + remainder >= 0 else largest] += remainder
    added = [f"{label} {terms[label]}" for label in ("Pe", "Pf", "Pd", "Pv") if label in terms]
    return [f"Pt {start}", *added, f"= Pt {end}"]


def _notes(pipe: PipeFlow, above: PipeFlow | None, fed: NodeState, flows: FlowPaths, show: Display) -> list[str]:
    notes = [f"K {cell(fed.k_factor, K_FACTOR, show)}"] if fed.flowing and fed.k_factor else []
    if fed.normal_pressure_psi is not None:
        notes.append(f"Pv {cell(fed.velocity_pressure_psi, PSI, show)}, Pn {cell(fed.normal_pressure_psi, PSI, show)}")
    onward = flows.leaving[fed.id]
    others = [it for it in flows.entering[fed.id] if it is not pipe]
    # Q needs no note when it is q plus the Q of the row above, or q alone in the first row.
    feeds_only_row_above = len(onward) == 1 and onward[0] is above
    starts_table = not onward and above is None
    if others or not (feeds_only_row_above or starts_table):
        terms = [f"+ {cell(abs(it.flow_gpm), GPM, show)} to {flow_ends(it)[1]}" for it in onward[:_MOST_FLOWS_NAMED]]
        terms += [f"- {cell(abs(it.flow_gpm), GPM, show)} from {flow_ends(it)[0]}" for it in others[:_MOST_FLOWS_NAMED]]
        if rest := onward[_MOST_FLOWS_NAMED:] + others[_MOST_FLOWS_NAMED:]:
            net = sum(abs(it.flow_gpm) * (1 if flow_ends(it)[0] == fed.id else -1) for it in rest)
            terms.append(f"{'-' if net < 0 else '+'} {cell(abs(net), GPM, show)} in {counted(len(rest), 'other pipe')}")
        notes += ["Q = q", *terms]
    return [*notes, pipe.device] if pipe.device else notes
