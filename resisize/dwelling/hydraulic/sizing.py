"""Sizes a home by a hydraulic calculation to NFPA 13D (2904.6.1), and writes out the work."""

from collections.abc import Callable

from resisize.core.figures import counted, figure, joined, psi
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.result import Fields, Finding, has_error, warning
from resisize.dwelling.hydraulic.balance import RUN, Balance
from resisize.dwelling.prescriptive import steps as worksheet
from resisize.dwelling.prescriptive.calculation import Calculation
from resisize.dwelling.prescriptive.tables import EDITION, Reading
from resisize.dwelling.result import HYDRAULIC_SECTION, Pressure, Remedy
from resisize.dwelling.rules import check_rules
from resisize.dwelling.run import PipeKind, stray_pipe
from resisize.dwelling.verdict import applied_profile, broken_rules, gathered
from resisize.network.result import PipeFlow

_HIGHEST_FLOW_REPEATED = (
    "Unlike sprinklers (2904.6): pipe and supply must also carry the flow of 2904.4.2, so such a room is calculated "
    "once more as if every open sprinkler were the one of highest flow."
)


def size_by_hydraulics(
    tabled: Calculation, balance: Balance, reason: str, remedies: Callable[[], list[Remedy]]
) -> Fields:
    plan, home = balance.plan, balance.plan.home
    rules = check_rules(home, plan.listed)
    findings = [*balance.findings(), *rules.findings]
    if stray := stray_pipe(home.piping):
        message = f"The pipe is given as {stray.name}, and the run has none. The run was calculated. Make them agree."
        findings.append(warning("pipe_not_in_run", HYDRAULIC_SECTION, "/piping", message))
    passes, pressure = not has_error(findings), balance.pressure()
    by_hydraulics = {
        "summary": _summary(balance, findings),
        "method": "hydraulic",
        "method_reason": reason,
        "edition": f"{EDITION}; calculated by {balance.result.edition}",
        "profile": applied_profile(
            plan.profile, pressure.margin_psi, "the sprinkler piping and any calculated service"
        ),
        "design_flow_gpm": float(plan.demand.flow_gpm),
        "governing_room": balance.room.room.name,
        "required_volume_gal": float(plan.budget.service_flow_gpm * plan.demand.duration_min),
        "flow_work": _flow_work(balance),
        "pressure": pressure,
        "pipe": None,
        "spare": balance.spare() if passes else None,
        "steps": _steps(balance, pressure),
        "remedies": remedies() if not passes and rules.rooms_hold else [],
        "hydraulic": balance.result,
        "network": balance.drawn.network.as_document(),
    }
    return gathered(tabled, rules, findings, passes, by_hydraulics)


def _summary(balance: Balance, findings: list[Finding]) -> str:
    demand, supply = balance.result.demand, balance.plan.home.supply
    needs = f"{figure(demand.flow_gpm, 2)} gpm takes {psi(demand.pressure_psi)} of the supply's {psi(supply.psi)}"
    errors = [finding for finding in findings if finding.severity == "error"]
    if not errors:
        return f"The run works by hydraulic calculation: {needs}."
    if errors[0].code in ("supply_too_weak", "margin_too_small"):
        margin = ", with the local margin" if balance.required_margin_psi else ""
        return f"By hydraulic calculation the supply is {psi(-balance.spare_psi)} short{margin}."
    return broken_rules(errors)


def _flow_work(balance: Balance) -> list[str]:
    plan, home = balance.plan, balance.plan.home
    total, minutes = plan.budget.service_flow_gpm, plan.demand.duration_min
    larger = ", and any larger group that the maker sets," if any(it.together > 2 for it in plan.compartments) else ""
    thirstiest = plan.thirstiest.compartment.room
    other = "" if balance.room is thirstiest else f"{balance.room.room.name} "
    lines = [
        f"Design flow (NFPA 13D): each sprinkler and each pair in a room{larger} is calculated at the end of the run, "
        f"at the highest elevation. {thirstiest.room.name} flows the most, {figure(plan.sprinkler_gpm)} gpm, "
        f"and {other}needs the most pressure from the supply.",
        *([_HIGHEST_FLOW_REPEATED] if any(it.repeats for it in plan.compartments) else []),
        *worksheet.domestic_work(plan.demand, plan.profile),
    ]
    if shared := total - plan.demand.flow_gpm:
        lines.append(f"Shared service: {figure(shared)} gpm more makes {figure(total)} gpm from the supply.")
    return lines + worksheet.water_work(home, total, minutes)


def _friction(pipe: PipeFlow) -> str:
    name = PipeKind(pipe.material or "", pipe.size_in or "").name
    return (
        f"{name}, ({figure(pipe.length_ft, 2)} + {figure(pipe.fittings_ft, 2)} for fittings) ft × "
        f"{figure(pipe.friction_psi_per_ft, 4)} psi/ft = {psi(pipe.friction_psi)}"
    )


def _steps(balance: Balance, pressure: Pressure) -> list[Fields]:
    """The same terms as the tables' steps, for the governing sprinklers. The last is the run's own friction."""
    plan, home, budget = balance.plan, balance.plan.home, balance.plan.budget
    service, run, sprinklers = budget.service, balance.pipes(RUN), balance.sprinklers
    if plan.calculated_service:
        (pipe,) = balance.pipes("/service")
        service = Reading(None, f"At {figure(pipe.flow_gpm, 2)} gpm: {_friction(pipe)}.")
    rise = (
        budget.elevation.work
        if home.elevation_ft <= 0
        else f"{figure(home.elevation_ft)} ft × {WATER_PSI_PER_FT} psi/ft."
    )
    flows = joined([figure(node.discharge_gpm, 2) for node in sprinklers])
    heads = f"{balance.room.room.name}: {counted(len(sprinklers), 'sprinkler')}, flowing {flows} gpm."
    losses = (
        (pressure.service_loss_psi, service),
        (pressure.meter_loss_psi, budget.meter),
        (pressure.device_loss_psi, Reading(None, worksheet.device_work(home, budget.service_flow_gpm))),
        (pressure.elevation_loss_psi, Reading(None, rise)),
        (pressure.sprinkler_psi, Reading(None, heads)),
    )
    terms = " − ".join(figure(term or 0, 2) for term in (pressure.supply_psi, *(loss for loss, _ in losses)))
    margin = f" − {figure(pressure.margin_psi, 2)} (local safety margin)" if pressure.margin_psi else ""
    pipes = " + ".join(figure(it.friction_psi, 2) for it in run) + " psi, by segment" if run[1:] else _friction(run[0])
    outcome = f"{psi(abs(balance.spare_psi))} {'less' if balance.spare_psi >= 0 else 'more'} than step 7 leaves"
    friction = f"At {figure(run[0].flow_gpm, 2)} gpm: {pipes}. That is {outcome}."
    figures = (
        (pressure.supply_psi, Reading(None, worksheet.supply_work(home))),
        *losses,
        (pressure.available_psi, Reading(None, f"{terms}{margin} = {psi(pressure.available_psi or 0)}.")),
        (balance.loss_psi(RUN), Reading(None, friction)),
    )
    titles = (*worksheet.PRESSURE_TERMS, ("Pf", "Friction in the run"))
    return [
        worksheet.step(number, title, reading, value, "psi", HYDRAULIC_SECTION)
        for number, (title, (value, reading)) in enumerate(zip(titles, figures, strict=True), 1)
    ]
