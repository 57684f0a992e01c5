"""Sizes a home by a hydraulic calculation to NFPA 13D (P2904.6.1), and writes out the work."""

from resisize.core.figures import counted, figure, joined, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import Finding
from resisize.dwelling.house.pipes import PipeKind
from resisize.dwelling.house.water import rise_ft
from resisize.dwelling.result.models import Pressure, Step
from resisize.dwelling.sizing.hydraulics.calculation import RUN, TOO_LITTLE_PRESSURE, HydraulicCalculation
from resisize.dwelling.sizing.tables.lookup import Reading
from resisize.dwelling.sizing.tables.pressure import meter_loss
from resisize.dwelling.sizing.tables.steps import PRESSURE_TERMS, step
from resisize.dwelling.sizing.work import device_work, domestic_work, rise_work, supply_work, water_work
from resisize.dwelling.sizing.worksheet import PipeSizing
from resisize.network.result import PipeFlow

_HIGHEST_FLOW_REPEATED = (
    "Unlike sprinklers ({}): pipe and supply must also carry the flow of {}, so such a room is calculated "
    "once more as if every open sprinkler were the one of highest flow."
)


def size_by_hydraulics(solved: HydraulicCalculation) -> PipeSizing:
    """What the calculation makes of the home's pipe."""
    demand, pressure = solved.demand, solved.pressure
    findings = list(solved.findings())
    return PipeSizing(
        summary=_summary(solved, findings),
        findings=findings,
        spare=solved.spare() if solved.meets_demand else None,
        flow_gpm=demand.balanced.flow_gpm,
        governing=solved.room,
        volume_gal=demand.balanced.service_gpm * demand.balanced.duration_min,
        flow_work=_flow_work(solved),
        pressure=pressure,
        steps=_steps(solved, pressure),
        hydraulic=solved.result,
        network=solved.model.network,
    )


def _summary(solved: HydraulicCalculation, findings: list[Finding]) -> str | None:
    point, supply_psi = solved.result.demand, solved.pressure.supply_psi
    needs = f"{figure(point.flow_gpm, 2)} gpm takes {psi(point.pressure_psi)} of the supply's {psi(supply_psi)}"
    errors = [finding for finding in findings if finding.severity == "error"]
    if not errors:
        if solved.pressure.valve_reduction_psi:
            needs = (
                f"at {figure(point.flow_gpm, 2)} gpm it has {psi(solved.spare_psi)} to spare past the reducing valve"
            )
        return f"The {'run' if solved.demand.layout.end else 'drawn pipe'} works by hydraulic calculation: {needs}."
    if errors[0].code in TOO_LITTLE_PRESSURE:
        margin = ", with the local margin" if solved.required_margin_psi else ""
        limit = "reducing valve's setting" if solved.pressure.valve_reduction_psi else "supply"
        return f"By hydraulic calculation the {limit} is {psi(-solved.spare_psi)} short{margin}."
    return None


def _flow_work(solved: HydraulicCalculation) -> list[str]:
    demand, home = solved.demand, solved.demand.home
    total, cite = demand.balanced.service_gpm, demand.listed.edition.cite
    larger = ", and any larger group that the maker sets," if any(it.together > 2 for it in demand.compartments) else ""
    name, most = solved.room.room.name, f"{figure(demand.sprinkler_gpm)} gpm"
    where, outcome = "on the drawn pipe, at its own height", f"The most that flows is {most}, and {name} "
    if demand.layout.end:
        highest_flow = demand.highest_flow.compartment.room
        other = "" if solved.room is highest_flow else f"{name} "
        where = "at the end of the run, at the highest elevation"
        outcome = f"{highest_flow.room.name} flows the most, {most}, and {other}"
    lines = [
        f"Design flow (NFPA 13D): each sprinkler and each pair in a room{larger} is calculated {where}. "
        f"{outcome}needs the most pressure from the supply.",
        *(
            [_HIGHEST_FLOW_REPEATED.format(cite("6"), cite("4.2"))]
            if any(it.repeats for it in demand.compartments)
            else []
        ),
        *domestic_work(demand.balanced, demand.profile),
    ]
    if shared := demand.balanced.shared_gpm:
        lines.append(f"Shared service: {figure(shared)} gpm more makes {figure(total)} gpm from the supply.")
    return lines + water_work(home, demand.balanced, total)


def _friction(pipe: PipeFlow) -> str:
    name = PipeKind(pipe.material or "", pipe.size_in or "").name
    return (
        f"{name}, ({figure(pipe.length_ft, 2)} + {figure(pipe.fittings_ft, 2)} for fittings) ft × "
        f"{figure(pipe.friction_psi_per_ft, 4)} psi/ft = {psi(pipe.friction_psi)}"
    )


def _steps(solved: HydraulicCalculation, pressure: Pressure) -> list[Step]:
    """The same terms as the tables' steps, for the governing sprinklers. The last is the run's own friction."""
    demand, home, budget = solved.demand, solved.demand.home, solved.demand.budget
    governing = solved.governing
    service, run, sprinklers = demand.service_at(governing.service_gpm), solved.pipes(RUN), solved.sprinklers
    if demand.calculated_service:
        (pipe,) = solved.pipes("/service")
        service = Reading(None, f"At {figure(pipe.flow_gpm, 2)} gpm: {_friction(pipe)}.")
    height_ft = solved.weakest.elevation_ft
    rise = (
        budget.elevation.work
        if rise_ft(home) <= 0 == height_ft
        else f"{rise_work(home)}{figure(height_ft)} ft × {WATER_PSI_PER_FT} psi/ft."
    )
    flows = joined([figure(node.discharge_gpm, 2) for node in sprinklers])
    heads = f"{solved.room.room.name}: {counted(len(sprinklers), 'sprinkler')}, flowing {flows} gpm."
    if sum(node.discharge_gpm for node in sprinklers) < float(governing.flow_gpm - governing.domestic_gpm) - 0.02:
        heads += f" Steps 1 to 4 are at {figure(governing.service_gpm)} gpm, as if each flowed as the highest does."
    losses = (
        (pressure.service_loss_psi, service),
        (pressure.meter_loss_psi, meter_loss(home, governing)),
        (
            pressure.device_loss_psi,
            Reading(None, device_work(home, governing.service_gpm, pressure.valve_reduction_psi)),
        ),
        (pressure.elevation_loss_psi, Reading(None, rise)),
        (pressure.sprinkler_psi, Reading(None, heads)),
    )
    terms = " − ".join(figure(term or 0, 2) for term in (pressure.supply_psi, *(loss for loss, _ in losses)))
    margin = f" − {figure(pressure.margin_psi, 2)} (local safety margin)" if pressure.margin_psi else ""
    pipes = " + ".join(figure(it.friction_psi, 2) for it in run) + " psi, by segment" if run[1:] else _friction(run[0])
    outcome = f"{psi(abs(solved.spare_psi))} {'less' if solved.spare_psi >= 0 else 'more'} than step 7 leaves"
    if not demand.layout.end:
        pipes = f"{psi(solved.friction_psi)} in the drawn pipe and its fittings, from the valve to {solved.weakest.id}"
    friction = f"At {figure(run[0].flow_gpm, 2)} gpm: {pipes}. That is {outcome}."
    figures = (
        (pressure.supply_psi, Reading(None, supply_work(home, governing))),
        *losses,
        (pressure.available_psi, Reading(None, f"{terms}{margin} = {psi(pressure.available_psi or 0)}.")),
        (solved.friction_psi, Reading(None, friction)),
    )
    titles = (*PRESSURE_TERMS, ("Pf", "Friction in the run"))
    return [
        step(number, title, reading, value, "psi", demand.listed.edition.cite("6.1"))
        for number, (title, (value, reading)) in enumerate(zip(titles, figures, strict=True), 1)
    ]
