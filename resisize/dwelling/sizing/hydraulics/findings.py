"""Say what a hydraulic calculation shows, with the house's own names for its parts and pointers into its document."""

from resisize.core.figures import gpm, psi, speed
from resisize.core.pipe import pipe_name, velocity_fps
from resisize.core.result import Finding, error
from resisize.core.sentences import say
from resisize.dwelling.house.pipes import is_undersized
from resisize.dwelling.sizing.hydraulics.calculation import TOO_LITTLE_PRESSURE, HydraulicCalculation

# Beside a supply that is too weak, these only say so again.
_FROM_A_WEAK_SUPPLY = ("under_7_psi", "sprinkler_starved", "below_atmospheric")
# The house's own rules judge the duration, the rooms that flow, the supply and its booster, how far the tables of
# losses reach, and the pressure with nothing flowing.
_JUDGED_BY_THE_HOUSE = (
    "design_criteria",
    "remote_area",
    "supply_tested",
    "pump_suction",
    "device_curves",
    "rated_pressures",
)


def hydraulic_findings(solved: HydraulicCalculation) -> list[Finding]:
    """Return the findings of the calculation that no rule of the house makes."""
    findings = []
    left_out: set[str] = set()
    for code in _JUDGED_BY_THE_HOUSE:
        left_out.update(solved.check(code).finding_codes)
    if solved.is_short:
        findings.append(_shortfall(solved))
        left_out.update(TOO_LITTLE_PRESSURE, _FROM_A_WEAK_SUPPLY)
    for finding in solved.result.findings:
        if finding.code not in left_out and not _is_below_the_codes_minimum(finding, solved):
            findings.append(_in_the_house(finding, solved))
    return findings


def _index_in(part: str, finding: Finding) -> int | None:
    """Return the index of the network's node or pipe that a finding points to, if it points into that list."""
    steps = finding.pointer.split("/")[1:]
    if len(steps) > 1 and steps[0] == part:
        return int(steps[1])
    return None


def _is_below_the_codes_minimum(finding: Finding, solved: HydraulicCalculation) -> bool:
    """Return whether it is about a pipe so small that the house's own rule reports it."""
    index = _index_in("pipes", finding)
    if finding.code != "pipe_too_small" or index is None:
        return False
    return is_undersized(solved.result.pipes[index].size_in, solved.house.edition)


def _pressure_pointer(solved: HydraulicCalculation) -> str:
    return solved.house.water.pressure_pointer(valve_governs=solved.pressure.valve_reduction_psi > 0)


def _in_the_house(finding: Finding, solved: HydraulicCalculation) -> Finding:
    pipe_index = _index_in("pipes", finding)
    if pipe_index is not None:
        return _about_a_pipe(finding, pipe_index, solved)
    pointer = _pressure_pointer(solved)
    node_index = _index_in("nodes", finding)
    if node_index is not None:
        pointer = solved.model.node_pointers[node_index] or pointer
    return finding.model_copy(update={"pointer": pointer})


def _about_a_pipe(finding: Finding, index: int, solved: HydraulicCalculation) -> Finding:
    house, balanced = solved.house, solved.demand.balanced
    pipe = solved.result.pipes[index]
    if solved.model.pipe_pointers[index] == "/service" and house.water.calculated_service:
        name, pointer, flow_gpm = "The service", "/service", balanced.service_gpm
    else:
        house_pipe = solved.model.house_pipes[index]
        name, pointer, flow_gpm = house_pipe.name, house_pipe.pointer, balanced.flow_gpm
    name += f", {pipe_name(pipe.material or '', pipe.size_in or '')},"

    message = finding.message
    if finding.code == "velocity_over_limit":
        message = say(
            "{pipe} carries water at {up_to}{velocity}, over the local limit of {limit}. Use a larger pipe.",
            pipe=name,
            up_to="" if house.graph.only_tap else "up to ",
            velocity=speed(velocity_fps(float(flow_gpm), pipe.inside_diameter_in), 2),
            limit=speed(house.profile.max_velocity_fps or 0),
        )
    elif finding.code == "pipe_too_small":
        message = (
            f"{name} is below the least size: 1 in. for steel, and 3/4 in. for copper and plastic. Use a larger pipe."
        )
    elif finding.code == "plastic_fittings":
        message = (
            "Only the steel table's length is on file for one of these plastic fittings, and that is too short. "
            "Enter the maker's as the equivalent length, in place of the count."
        )
    return finding.model_copy(update={"pointer": pointer, "message": message})


def _shortfall(solved: HydraulicCalculation) -> Finding:
    """Return the one finding that stands for all that the network says of too little pressure."""
    if solved.pressure.valve_reduction_psi > 0:
        message = _short_past_the_valve(solved)
    else:
        message = _short_at_the_supply(solved)
    for finding in solved.result.findings:
        if finding.code in TOO_LITTLE_PRESSURE:
            return error(finding.code, finding.section, _pressure_pointer(solved), message)
    return error("supply_too_weak", "NFPA 13D", _pressure_pointer(solved), message)


def _short_past_the_valve(solved: HydraulicCalculation) -> str:
    reaching_psi = solved.pressure.supply_psi - solved.loss_psi("/service") - solved.loss_psi("/meter")
    return say(
        "The reducing valve lets through {leaving}, which is {short} short of what {room} needs at {flow}. "
        "Raise its setting, or lose less beyond it.",
        leaving=psi(reaching_psi - solved.pressure.valve_reduction_psi),
        short=psi(-solved.spare_psi),
        room=solved.room.name,
        flow=gpm(solved.result.demand.flow_gpm, 2),
    )


def _short_at_the_supply(solved: HydraulicCalculation) -> str:
    losses_psi = {
        "the service": solved.loss_psi("/service"),
        "the meter": solved.loss_psi("/meter"),
        "the devices": solved.loss_psi("/devices"),
    }
    if solved.house.graph.only_tap:
        for number, pipe in enumerate(solved.sprinkler_pipes, 1):
            losses_psi[f"segment {number}"] = pipe.friction_psi
    else:
        losses_psi["the pipe"] = solved.friction_psi
    worst = max(losses_psi, key=lambda part: losses_psi[part])
    margin = ""
    if solved.required_margin_psi:
        margin = say(", and the local margin {margin} more", margin=psi(solved.required_margin_psi))
    return say(
        "{room} needs {needed} at {flow}{margin}. The supply has {supply}: {short} short. "
        "Most is lost in {worst}, {loss}. Lose less there, or raise the pressure.",
        room=solved.room.name,
        needed=psi(solved.result.demand.pressure_psi),
        flow=gpm(solved.result.demand.flow_gpm, 2),
        margin=margin,
        supply=psi(solved.pressure.supply_psi),
        short=psi(-solved.spare_psi),
        worst=worst,
        loss=psi(losses_psi[worst]),
    )
