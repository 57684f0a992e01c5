"""Write out the worksheet of a hydraulic calculation to NFPA 13D (P2904.6.1)."""

from resisize.core.figures import counted, feet, figure, gpm, pair, psi
from resisize.core.pipe import WATER_PSI_PER_FT, pipe_name
from resisize.core.result import Finding
from resisize.core.sentences import say
from resisize.core.units import GPM
from resisize.dwelling.sizing.hydraulics.calculation import TOO_LITTLE_PRESSURE, HydraulicCalculation
from resisize.dwelling.sizing.hydraulics.findings import hydraulic_findings
from resisize.dwelling.sizing.tables.pressure import meter_loss
from resisize.dwelling.sizing.work import device_work, domestic_work, duration_work, rise_work, supply_work
from resisize.dwelling.sizing.worksheet import PRESSURE_TERMS, Reading, Step, Worksheet, step
from resisize.network.result import PipeFlow

# Open sprinklers that draw this much less than the supply is charged for are worth a word.
_NOTABLY_LESS_GPM = 0.02


def hydraulic_worksheet(solved: HydraulicCalculation) -> Worksheet:
    """Return what the calculation makes of the house's pipe."""
    findings = hydraulic_findings(solved)
    return Worksheet(
        summary=_summary(solved, findings),
        findings=findings,
        spare=solved.spare() if solved.meets_demand else None,
        governing=solved.room,
        flow_work=_flow_work(solved),
        pressure=solved.pressure,
        steps=_steps(solved),
    )


def _summary(solved: HydraulicCalculation, findings: list[Finding]) -> str | None:
    errors = [finding for finding in findings if finding.severity == "error"]
    if not errors:
        return _passing_summary(solved)
    if errors[0].code not in TOO_LITTLE_PRESSURE:
        return None
    return say(
        "By hydraulic calculation the {limit} is {short} short{margin}.",
        limit="reducing valve's setting" if solved.pressure.valve_reduction_psi else "supply",
        short=psi(-solved.spare_psi),
        margin=", with the local margin" if solved.required_margin_psi else "",
    )


def _passing_summary(solved: HydraulicCalculation) -> str:
    flow = gpm(solved.result.demand.flow_gpm, 2)
    if solved.pressure.valve_reduction_psi:
        how = say("at {flow} it has {spare} to spare past the reducing valve", flow=flow, spare=psi(solved.spare_psi))
    else:
        needed, supply = psi(solved.result.demand.pressure_psi), psi(solved.pressure.supply_psi)
        how = say("{flow} takes {needed} of the supply's {supply}", flow=flow, needed=needed, supply=supply)
    pipe = "run" if solved.house.graph.only_tap else "drawn pipe"
    return say("The {pipe} works by hydraulic calculation: {how}.", pipe=pipe, how=how)


def _flow_work(solved: HydraulicCalculation) -> list[str]:
    house, balanced = solved.house, solved.demand.balanced
    lines = [_design_flow_work(solved)]
    if any(outlet_set.repeats for outlet_set in solved.demand.outlet_sets):
        lines.append(
            f"Unlike sprinklers ({house.edition.cite('6')}): pipe and supply must also carry the flow of "
            f"{house.edition.cite('4.2')}, so such a room is calculated once more as if every open sprinkler were the "
            "one of highest flow."
        )
    lines += domestic_work(house, balanced)
    if balanced.shared_gpm:
        shared, total = gpm(balanced.shared_gpm), gpm(balanced.service_gpm)
        lines.append(say("Shared service: {shared} more makes {total} from the supply.", shared=shared, total=total))
    lines += duration_work(house, balanced.duration_min, balanced.service_gpm)
    return lines


def _design_flow_work(solved: HydraulicCalculation) -> str:
    demand = solved.demand
    groups = "each sprinkler and each pair in a room"
    if any(outlet_set.together > 2 for outlet_set in demand.outlet_sets):
        groups += ", and any larger group that the maker sets,"
    most = gpm(demand.sprinkler_gpm)
    governing = f"{solved.room.name} "
    if solved.house.graph.only_tap:
        where = "at the end of the run, at the highest elevation"
        thirstiest = demand.highest_flow.outlet_set.room
        outcome = say("{room} flows the most, {most}, and ", room=thirstiest.name, most=most)
        if thirstiest is not solved.room:
            outcome += governing
    else:
        where = "on the drawn pipe, at its own height"
        outcome = say("The most that flows is {most}, and ", most=most) + governing
    lead = f"Design flow (NFPA 13D): {groups} is calculated {where}. "
    return lead + outcome + "needs the most pressure from the supply."


def _steps(solved: HydraulicCalculation) -> list[Step]:
    """Return the same terms as the tables' steps, for the governing sprinklers. The last is the pipe's own friction."""
    house, pressure, flow_gpm = solved.house, solved.pressure, solved.governing_gpm
    figures = (
        (pressure.supply_psi, Reading(None, supply_work(house, flow_gpm))),
        (pressure.service_loss_psi, _service_reading(solved)),
        (pressure.meter_loss_psi, meter_loss(house, flow_gpm)),
        (pressure.device_loss_psi, Reading(None, device_work(house.water, flow_gpm, pressure.valve_reduction_psi))),
        (pressure.elevation_loss_psi, Reading(None, _elevation_work(solved))),
        (pressure.sprinkler_psi, Reading(None, _sprinkler_work(solved))),
        (pressure.available_psi, Reading(None, _equation(solved))),
        (solved.friction_psi, Reading(None, _friction_work(solved))),
    )
    terms = (*PRESSURE_TERMS, ("Pf", "Friction in the run"))
    steps = []
    for number, (term, (value, reading)) in enumerate(zip(terms, figures, strict=True), 1):
        steps.append(step(number, term, reading, value, "psi", house.edition.cite("6.1")))
    return steps


def _service_reading(solved: HydraulicCalculation) -> Reading:
    if not solved.house.water.calculated_service:
        return solved.demand.service_at(solved.governing_gpm)
    (pipe,) = solved.pipes("/service")
    return Reading(None, say("At {flow}: {friction}.", flow=gpm(pipe.flow_gpm, 2), friction=_friction_in(pipe)))


def _friction_in(pipe: PipeFlow) -> str:
    name = pipe_name(pipe.material or "", pipe.size_in or "")
    length = f"({figure(pipe.length_ft, 2)} + {figure(pipe.fittings_ft, 2)} for fittings) ft"
    return f"{name}, {length} × {figure(pipe.friction_psi_per_ft, 4)} psi/ft = " + psi(pipe.friction_psi)


def _elevation_work(solved: HydraulicCalculation) -> str:
    water = solved.house.water
    height_ft = solved.weakest.elevation_ft
    if water.rise_ft <= 0 and height_ft == 0:
        return solved.demand.budget.elevation.work
    return rise_work(water) + feet(height_ft) + f" × {WATER_PSI_PER_FT} psi/ft."


def _sprinkler_work(solved: HydraulicCalculation) -> str:
    flows_gpm = [node.discharge_gpm for node in solved.sprinklers]
    work = say(
        "{room}: {count}, flowing {flows}.",
        room=solved.room.name,
        count=counted(len(flows_gpm), "sprinkler"),
        flows=_listed_flows(flows_gpm),
    )
    charged_gpm = solved.governing_gpm - solved.demand.ahead_gpm - solved.demand.listed.domestic_gpm
    if sum(flows_gpm) < float(charged_gpm) - _NOTABLY_LESS_GPM:
        work += say(
            " Steps 1 to 4 are at {flow}, as if each flowed as the highest does.", flow=gpm(solved.governing_gpm)
        )
    return work


def _listed_flows(flows_gpm: list[float]) -> str:
    """List flows with their unit once, as in "13, 13.5 and 14 gpm"."""
    if len(flows_gpm) == 1:
        return gpm(flows_gpm[0], 2)
    first_ones = "".join(f"{figure(flow_gpm, 2)}, " for flow_gpm in flows_gpm[:-2])
    return first_ones + pair(flows_gpm[-2], "and", flows_gpm[-1], GPM, 2)


def _equation(solved: HydraulicCalculation) -> str:
    pressure = solved.pressure
    values_psi = (
        pressure.supply_psi,
        pressure.service_loss_psi,
        pressure.meter_loss_psi,
        pressure.device_loss_psi,
        pressure.elevation_loss_psi,
        pressure.sprinkler_psi,
    )
    terms = [figure(value_psi or 0, 2) for value_psi in values_psi]
    if pressure.margin_psi:
        terms.append(f"{figure(pressure.margin_psi, 2)} (local safety margin)")
    return say("{terms} = {left}.", terms=" − ".join(terms), left=psi(pressure.available_psi or 0))


def _friction_work(solved: HydraulicCalculation) -> str:
    pipes = solved.sprinkler_pipes
    if not solved.house.graph.only_tap:
        friction = (
            psi(solved.friction_psi) + f" in the drawn pipe and its fittings, from the valve to {solved.weakest.id}"
        )
    elif len(pipes) == 1:
        friction = _friction_in(pipes[0])
    else:
        first_ones = "".join(f"{figure(pipe.friction_psi, 2)} + " for pipe in pipes[:-1])
        friction = first_ones + psi(pipes[-1].friction_psi, 2) + ", by segment"
    return say(
        "At {flow}: {friction}. That is {difference} {less} than step 7 leaves.",
        flow=gpm(pipes[0].flow_gpm, 2),
        friction=friction,
        difference=psi(abs(solved.spare_psi)),
        less="less" if solved.spare_psi >= 0 else "more",
    )
