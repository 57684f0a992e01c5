"""The sections that explain a hydraulic calculation, in the order that plan reviewers read them."""

from collections.abc import Sequence
from heapq import nlargest

from resisize.core.units import FEET_PER_SECOND, GPM, INCHES, PSI
from resisize.network.result import NetworkResult, PipeFlow
from resisize.report.blocks import Block, Paragraph, Section, findings_section, profile_section
from resisize.report.display import Display
from resisize.report.drawings.plan import plan_section
from resisize.report.drawings.supply_graph import supply_graph
from resisize.report.formatting import cell, compact_table, flow_ends, flowing_pipes
from resisize.report.network.pump import pump_section
from resisize.report.network.summary import summary_section, supply_section
from resisize.report.network.worksheet import FlowPaths, node_analysis, worksheet

_MOST_AREAS_SHOWN, _MOST_LOSSES_SHOWN = 10, 6
_HALF_A_PAGE_OF_NODES = 24


def network_sections(result: NetworkResult, show: Display, sprinklers: Sequence[tuple[str, str]] = ()) -> list[Section]:
    """The report of a hydraulic calculation, summary first. Give `sprinklers` where a node is not one sprinkler."""
    flows = FlowPaths(result)
    long_node_table = len(flows.pipes) > _HALF_A_PAGE_OF_NODES
    return [
        summary_section(result, show, sprinklers),
        *pump_section(result, show),
        *findings_section(result, show),
        *profile_section(result, show),
        Section("Supply and demand" if result.supply else "Demand", [supply_graph(result, show)], new_page=True),
        *supply_section(result, show),
        Section("Node analysis", node_analysis(flows, show), new_page=True, reference=True),
        Section("Worksheet", worksheet(flows, show), new_page=long_node_table, reference=True),
        plan_section(result, show),
        *_losses(result, show),
        *_areas(result, show),
    ]


def _losses(result: NetworkResult, show: Display) -> list[Section]:
    def lost_psi(pipe: PipeFlow) -> float:
        return pipe.friction_psi + pipe.device_loss_psi

    rows = [
        (
            " to ".join(flow_ends(pipe)),
            cell(lost_psi(pipe), PSI, show),
            cell(pipe.device_loss_psi or None, PSI, show),
            f"{pipe.size_in} in." if pipe.size_in else show.quantity(pipe.inside_diameter_in, INCHES),
            cell(abs(pipe.flow_gpm), GPM, show, 1),
            cell(pipe.velocity_fps, FEET_PER_SECOND, show, 1),
        )
        for pipe in nlargest(_MOST_LOSSES_SHOWN, flowing_pipes(result), key=lost_psi)
    ]
    psi, speed = show.symbol(PSI), show.symbol(FEET_PER_SECOND)
    headings = ("Pipe", f"Loss {psi}", f"In its device {psi}", "Size", f"Flow {show.symbol(GPM)}", f"Velocity {speed}")
    blocks: list[Block] = [
        Paragraph("By friction and devices, leaving out elevation."),
        compact_table(headings, rows, text_columns=(0,)),
    ]
    return [Section("Pipes that lose the most pressure", blocks)] if rows else []


def _areas(result: NetworkResult, show: Display) -> list[Section]:
    if len(result.areas) < 2:
        return []
    worst_first = sorted(
        result.areas, key=lambda it: (0, -it.pressure_psi) if it.margin_psi is None else (1, it.margin_psi)
    )
    flow, psi = show.symbol(GPM), show.symbol(PSI)
    rows = [
        (
            area.name,
            cell(area.flow_gpm, GPM, show),
            *(cell(value, PSI, show) for value in (area.pressure_psi, area.available_psi, area.margin_psi)),
            area.governing_node,
        )
        for area in worst_first[:_MOST_AREAS_SHOWN]
    ]
    headings = ("Area", f"Flow {flow}", f"Needs {psi}", f"Available {psi}", f"Margin {psi}", "Governed by")
    title = "Areas"
    if len(rows) < len(result.areas):
        title = f"The {len(rows)} most demanding of {len(result.areas):,} areas"
    return [Section(title, [compact_table(headings, rows, text_columns=(0, 5))])]
