"""The summary sheet of a hydraulic calculation, and the analysis of its supply."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from resisize.core.figures import counted, figure
from resisize.core.pipe import MATERIALS
from resisize.core.units import FEET, GALLONS, GPM, GPM_PER_SQFT, K_FACTOR, PSI, SQUARE_FEET
from resisize.network.connections import listed
from resisize.network.document import CONSTRUCTIONS, HAZARDS, STANDARDS
from resisize.network.parts import ADDITIONS, OMISSIONS, STORAGE_SPRINKLERS
from resisize.network.result import NetworkResult, SupplyAnalysis
from resisize.report.blocks import Section, known_facts
from resisize.report.display import Display
from resisize.report.formatting import PAST_THE_CURVE, flow_at_pressure, flow_ends
from resisize.report.network.acceptance import acceptance_facts

_FORMULAS = {"hazen_williams": "Hazen-Williams", "darcy_weisbach": "Darcy-Weisbach"}
_MOST_KINDS_NAMED = 6


def summary_section(result: NetworkResult, show: Display, sprinklers: Sequence[tuple[str, str]] = ()) -> Section:
    """The summary sheet: the outcome, the criteria and the inputs. `sprinklers` replaces the count of the nodes."""
    pairs = [pair for part in (_outcome, _stated_basis, _criteria, _special_criteria) for pair in part(result, show)]
    pairs += [*(sprinklers or [("Sprinklers", sprinkler_nodes(result, show))]), *_inputs(result, show)]
    return Section("Summary", [known_facts([*pairs, *acceptance_facts(result.acceptance, show)])])


def _margin(supply: SupplyAnalysis | None, show: Display) -> str:
    if not supply:
        return "Not checked: no water supply was given"
    if supply.margin_psi is None:
        return f"None: the demand is {PAST_THE_CURVE}"
    margin = f"{show.quantity(abs(supply.margin_psi), PSI, 2)} {'short' if supply.margin_psi < 0 else 'to spare'}"
    required = show.quantity(supply.required_margin_psi, PSI, 2)
    return f"{margin}; local rules require {required}" if supply.required_margin_psi else margin


def _outcome(result: NetworkResult, show: Display) -> list[tuple[str, object]]:
    flows = {
        "In-rack part of the demand": result.in_rack_flow_gpm,
        "Water-curtain part of the demand": result.water_curtain_flow_gpm,
    }
    # A standpipe's demand is all fixed flow, and all its water.
    if result.kind != "standpipe":
        flows["Fixed flows in the demand"] = result.fixed_flow_gpm
        flows["Hose allowance"] = result.hose_allowance_gpm
        flows["Total water"] = result.total_flow_gpm
    volume = result.required_volume_gal
    return [
        ("Margin", _margin(result.supply, show)),
        (f"Demand at {result.source}", flow_at_pressure(result.demand.flow_gpm, result.demand.pressure_psi, show)),
        *((label, gpm and show.quantity(gpm, GPM, 2)) for label, gpm in flows.items()),
        (f"Volume for {figure(result.duration_min or 0)} minutes", volume and show.quantity(volume, GALLONS, 0)),
    ]


def _stated_basis(result: NetworkResult, show: Display) -> list[tuple[str, object]]:
    if not (basis := result.stated_basis):
        return []
    walls = None
    if basis.end_wall_ft and basis.side_wall_ft:
        end, side = (show.quantity(feet, FEET, 2) for feet in (basis.end_wall_ft, basis.side_wall_ft))
        walls = f"{end} past the end of a line, and {side} beside an outer line"
    return [
        ("Hazard", basis.hazard and HAZARDS.labels[basis.hazard]),
        ("Construction", basis.construction and CONSTRUCTIONS.labels[basis.construction]),
        ("Ceiling height", basis.ceiling_height_ft and show.quantity(basis.ceiling_height_ft, FEET, 1)),
        ("Ceiling slope", basis.slope_in_12 and f"{figure(basis.slope_in_12)} in 12"),
        ("Quick response", basis.quick_response and "The area may be reduced. Every sprinkler must be quick-response."),
        ("Walls", walls),
        ("Criteria set by", basis.criteria_source),
    ]


def _criteria(result: NetworkResult, show: Display) -> list[tuple[str, object]]:
    sprinklers = [node for node in result.nodes if node.flowing and node.k_factor]
    covered = [node.coverage_sqft for node in sprinklers if node.coverage_sqft]
    area = f"{result.governing_area}: {counted(len(sprinklers), 'sprinkler')}" if sprinklers else result.governing_area
    if covered and len(covered) == len(sprinklers):
        area += f" over {show.quantity(sum(covered), SQUARE_FEET, 0)}"
    pressure = "normal pressure" if result.velocity_pressure else "total pressure"
    governing = next(node for node in result.nodes if node.id == result.governing_node)
    standard = "NFPA 14" if result.kind == "standpipe" else STANDARDS.labels[result.standard]
    return [
        ("Standard", f"{standard}, {result.system} system"),
        ("Method", f"{_FORMULAS[result.friction_formula]}, {pressure}"),
        ("Approving authority", result.profile and result.profile.authority),
        ("Governing area", area),
        ("Density", result.density_gpm_sqft and show.quantity(result.density_gpm_sqft, GPM_PER_SQFT)),
        ("Most area per sprinkler", covered and show.quantity(max(covered), SQUARE_FEET, 2)),
        (
            "Governing node",
            f"{governing.id}: {flow_at_pressure(governing.discharge_gpm, governing.pressure_psi, show)}",
        ),
    ]


def _special_criteria(result: NetworkResult, show: Display) -> list[tuple[str, object]]:
    """What only some calculations have: a storage design, added demands and omitted sprinklers."""
    pairs: list[tuple[str, object]] = []
    if storage := result.storage:
        length_ft = storage.length_ft
        shape = f"at least {show.quantity(length_ft, FEET, 1)} along the lines" if length_ft else "four on a line"
        design = f"{storage.sprinklers} sprinklers at {show.quantity(storage.pressure_psi, PSI, 2)} or more, {shape}"
        pairs.append((f"{STORAGE_SPRINKLERS.labels[storage.type]} design", design))
    for it in result.balanced_demands:
        balanced = (
            f"{flow_at_pressure(it.flow_gpm, it.pressure_psi, show)}, or K{show.number(it.k_factor, K_FACTOR, 2)}; "
            f"balanced to {flow_at_pressure(it.balanced_flow_gpm, it.balanced_pressure_psi, show)}"
        )
        pairs.append((f"{ADDITIONS.labels[it.type]} at {it.node}", balanced))
    for reason, label in OMISSIONS.labels.items():
        if nodes := [it.node for it in result.omitted_sprinklers if it.reason == reason]:
            pairs.append((f"Left out, {label.lower()}", listed(nodes)))
    return pairs


def sprinkler_nodes(result: NetworkResult, show: Display) -> str:
    """How many nodes have each K-factor."""
    k_factors = Counter(node.k_factor for node in result.nodes if node.k_factor)
    return _short_list([f"{count:,} of K{show.number(k, K_FACTOR, 2)}" for k, count in k_factors.most_common()])


def _inputs(result: NetworkResult, show: Display) -> list[tuple[str, object]]:
    """Grouped by kind, so that one wrong K-factor, C or elevation stands out."""
    lengths: dict[tuple[str | None, float], float] = defaultdict(float)
    for pipe in result.pipes:
        lengths[pipe.material, pipe.c_factor] += pipe.length_ft
    piping = [
        f"{show.quantity(feet, FEET, 0)} of {MATERIALS.labels.get(material or '', 'pipe')}, C {figure(c_factor)}"
        for (material, c_factor), feet in lengths.items()
    ]
    losses = Counter(
        f"{pipe.device or ' to '.join(flow_ends(pipe))}, {show.quantity(pipe.device_loss_psi, PSI, 2)}"
        for pipe in result.pipes
        if pipe.device_loss_psi
    )
    devices = [loss if count == 1 else f"{loss} at each of {count:,}" for loss, count in losses.items()]
    feet = {node.id: node.elevation_ft for node in result.nodes}
    heights = {
        "source": feet[result.source],
        "governing node": feet[result.governing_node],
        "highest": max(feet.values()),
    }
    return [
        ("Pipe", _short_list(piping)),
        ("Device losses", _short_list(devices) or "None"),
        ("Elevations", "; ".join(f"{name} {show.quantity(height, FEET, 2)}" for name, height in heights.items())),
        *(_supply_given(result.supply, show) if result.supply else ()),
    ]


def _short_list(parts: Sequence[str]) -> str:
    rest = [f"and {len(parts) - _MOST_KINDS_NAMED:,} more"] if len(parts) > _MOST_KINDS_NAMED else []
    return "; ".join([*parts[:_MOST_KINDS_NAMED], *rest])


def _supply_given(supply: SupplyAnalysis, show: Display) -> list[tuple[str, object]]:
    static = f"{show.quantity(supply.static_psi, PSI)} at elevation {show.quantity(supply.elevation_ft, FEET)}"
    return [
        ("Static pressure", static),
        ("Flow test", supply.test_flow_gpm and flow_at_pressure(supply.test_flow_gpm, supply.residual_psi, show)),
        (
            "Pump",
            "; ".join(flow_at_pressure(point.flow_gpm, point.pressure_psi, show) for point in supply.pump_curve or ()),
        ),
        ("Stored water", supply.tank_gal is not None and show.quantity(supply.tank_gal, GALLONS, 0)),
        ("Supply figures from", supply.measured or "Not stated"),
    ]


def supply_section(result: NetworkResult, show: Display) -> list[Section]:
    """The section that compares the supply with the demand, if a supply was given."""
    if not (supply := result.supply):
        return []
    hose = ", besides the hose allowance" if result.hose_allowance_gpm and supply.operating_flow_gpm is not None else ""
    pairs = [
        *_supply_given(supply, show)[:2],
        (f"At {result.source}, with no flow", show.quantity(supply.no_flow_psi, PSI, 2)),
        ("Pump suction", supply.suction_psi is not None and show.quantity(supply.suction_psi, PSI, 2)),
        ("Available", flow_at_pressure(result.total_flow_gpm, supply.available_psi, show)),
        ("Required", flow_at_pressure(result.total_flow_gpm, result.demand.pressure_psi, show)),
        ("Margin", _margin(supply, show)),
        (
            "The system would draw",
            flow_at_pressure(supply.operating_flow_gpm, supply.operating_pressure_psi, show) + hose,
        ),
    ]
    return [Section("Supply analysis", [known_facts(pairs)])]
