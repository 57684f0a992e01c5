"""Calculates a network, applies the rules, and builds the result."""

from resisize.core.checks import Checks
from resisize.core.errors import InputError
from resisize.core.figures import counted, gpm, psi, speed
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import PRELIMINARY, AppliedProfile, Finding, warning
from resisize.core.sentences import say
from resisize.hydraulics.newton import NotConverged
from resisize.network import worksheet
from resisize.network.acceptance import acceptance_of
from resisize.network.basis.design import judge_dry_system
from resisize.network.carried import carried_rule, with_carried
from resisize.network.checks import RULES
from resisize.network.document import Network
from resisize.network.model import NetworkModel
from resisize.network.pump import duty_of, duty_words
from resisize.network.result import AreaDemand, FlowPoint, NetworkResult, OmittedSprinkler, PumpDuty, SupplyAnalysis
from resisize.network.rules.additions import judge_additions
from resisize.network.rules.calculated import judge_calculated
from resisize.network.rules.criteria import basis_of, judge_design_criteria
from resisize.network.rules.listing import judge_pipe_listing
from resisize.network.rules.main import judge_main
from resisize.network.rules.omissions import judge_omissions
from resisize.network.rules.plausibility import judge_elevations, judge_reducing_valves
from resisize.network.rules.remote_area import area_left_out, judge_remote_area
from resisize.network.rules.review import input_findings, judge_pipes
from resisize.network.rules.spacing import judge_spacing, judge_sprinkler_kinds
from resisize.network.rules.storage import judge_storage
from resisize.network.rules.supply import judge_supply
from resisize.network.solved import SolvedNetwork
from resisize.network.tables import AREA_SECTION, EDITION

_NOT_CONVERGED = (
    "The flows and pressures did not balance to 0.001 gpm and 0.001 psi, so there is no result. Look for a bore, "
    "length or flow in the wrong unit, and for reducing valves or devices that work against each other."
)


def calculate(network: Network, profile: Profile = NO_AMENDMENTS) -> NetworkResult:
    """Return the result for a network. Raises InputError if it does not balance."""
    model = NetworkModel(network, profile)
    try:
        solved = SolvedNetwork(model)
    except NotConverged:
        if question := area_left_out(model):
            message = f"No supply could feed this, and it does not pass. {question}"
            raise InputError.at("/design_area_sqft", message) from None
        raise InputError.at("/pipes", _NOT_CONVERGED) from None
    duty = duty_of(model, network.pump, solved.most_flow_gpm, solved.demand_psi) if network.pump else None
    verdict = _checks(solved, duty).verdict(network, "calculated", network.preliminary)
    areas, nodes = worksheet.area_demands(solved), worksheet.node_states(solved)
    area, detail = areas[solved.governing], solved.run.worst
    supply = worksheet.supply_analysis(solved, area)
    prefix = PRELIMINARY if network.preliminary else ""
    return NetworkResult(
        **verdict,
        summary=prefix + summary_of(area, verdict["findings"]) + duty_summary(duty, supply),
        design_id=network.design_id(),
        edition=EDITION,
        profile=_applied_profile(model, supply),
        standard=network.standard,
        system=network.system,
        source=network.source,
        demand=FlowPoint(flow_gpm=area.flow_gpm, pressure_psi=area.pressure_psi),
        hose_allowance_gpm=network.hose_allowance_gpm,
        total_flow_gpm=area.flow_gpm + network.hose_allowance_gpm,
        in_rack_flow_gpm=detail.discharge_gpm[0, [node.in_rack for node in network.nodes]].sum(),
        fixed_flow_gpm=model.pipework.fixed_gpm[detail.open[0]].sum(),
        density_gpm_sqft=network.density if any(node.coverage_sqft for node in network.nodes) else None,
        design_area_sqft=network.design_area_sqft,
        duration_min=network.duration,
        required_volume_gal=solved.required_volume_gal,
        friction_formula=area.friction_formula,
        velocity_pressure=network.velocity_pressure,
        supply=supply,
        pump=duty,
        stated_basis=worksheet.stated_basis(network),
        storage=worksheet.storage_design(network),
        water_curtain_flow_gpm=detail.discharge_gpm[0, [node.water_curtain for node in network.nodes]].sum(),
        balanced_demands=worksheet.balanced_demands(network, nodes),
        omitted_sprinklers=[OmittedSprinkler(node=it.id, reason=it.omitted) for it in network.nodes if it.omitted],
        acceptance=acceptance_of(solved, duty),
        governing_area=area.name,
        governing_node=area.governing_node,
        areas=areas,
        nodes=nodes,
        pipes=worksheet.pipe_flows(solved),
    )


def _checks(solved: SolvedNetwork, duty: PumpDuty | None) -> Checks:
    model, network = solved.model, solved.model.network
    checks, basis = Checks([*RULES, carried_rule(network.carried_over)]), basis_of(model)
    judge_supply(checks, solved, duty)
    judge_main(checks["main_pressure"], solved)
    judge_reducing_valves(checks["reducing_valve"], model)
    judge_calculated(checks, solved)
    judge_design_criteria(checks["design_criteria"], model, basis)
    judge_remote_area(checks["remote_area"], solved)
    if checks["demand_met"].failed and (question := area_left_out(model)):
        checks["remote_area"].add([warning("every_sprinkler_flows", AREA_SECTION, "/design_area_sqft", question)])
    judge_spacing(checks["sprinkler_spacing"], model, basis)
    judge_sprinkler_kinds(checks["sprinkler_kind"], model, basis)
    judge_storage(checks["storage_design"], model, basis)
    judge_additions(checks["added_demands"], model)
    judge_dry_system(checks["dry_system"], network.system, sum(bool(node.k_factor) for node in network.nodes))
    judge_omissions(checks["omitted_sprinklers"], model)
    judge_pipes(checks["pipe_figures"], model)
    judge_pipe_listing(checks["pipe_listing"], model, basis)
    judge_elevations(checks["elevations"], model)
    checks.findings += input_findings(model)
    return with_carried(checks, network)


def summary_of(area: AreaDemand, findings: list[Finding]) -> str:
    """Return one sentence on an area's demand and how the supply meets it."""
    needs = say("The system needs {flow} at {pressure}", flow=gpm(area.flow_gpm, 1), pressure=psi(area.pressure_psi))
    errors = [finding.code for finding in findings if finding.severity == "error"]
    if "supply_too_weak" in errors and area.margin_psi is not None:
        return say("{needs}, and the supply is {margin} short.", needs=needs, margin=psi(-area.margin_psi))
    if errors:
        return say("{needs}, and has {faults} to fix.", needs=needs, faults=counted(len(errors), "fault"))
    if area.margin_psi is not None:
        return say("{needs}, and the supply has {margin} to spare.", needs=needs, margin=psi(area.margin_psi, 2))
    return needs + " at the source."


def duty_summary(duty: PumpDuty | None, supply: SupplyAnalysis | None) -> str:
    """Return a sentence on the pump that is needed, or nothing if none is or one is chosen."""
    if not (duty and duty.pressure_psi) or (supply and supply.pump_curve):
        return ""
    return say(" It would take {duty}.", duty=duty_words(duty.flow_gpm, duty.pressure_psi, duty.from_tank))


def _applied_profile(model: NetworkModel, supply: SupplyAnalysis | None) -> AppliedProfile | None:
    profile = model.profile
    amendments: list[str] = []
    if profile is NO_AMENDMENTS:
        return None
    if model.domestic_gpm:
        where = model.network.domestic_node or model.network.source
        amendments.append(
            say(
                "{domestic} of domestic flow is added to the demand, at {where}.",
                domestic=gpm(model.domestic_gpm),
                where=where,
            )
        )
    if margin := profile.safety_margin:
        if supply:
            required = psi(supply.required_margin_psi, 2)
            amendments.append(
                say("A safety margin of {margin} is required: {required}.", margin=margin.wording(), required=required)
            )
        else:
            amendments.append(
                say(
                    "A safety margin of {margin} is required, and is not checked without a supply.",
                    margin=margin.wording(),
                )
            )
    if profile.max_velocity_fps:
        amendments.append(
            say("Velocity in every pipe is limited to {max_velocity}.", max_velocity=speed(profile.max_velocity_fps))
        )
    return AppliedProfile(authority=profile.authority, amendments=amendments)
