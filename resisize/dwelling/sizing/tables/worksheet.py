"""Write out the prescriptive method's worksheet: the design flow, and the eight steps of P2904.6.2.2."""

from decimal import ROUND_FLOOR

from resisize.core.figures import as_float, feet, figure, gpm, psi
from resisize.core.result import Finding, has_error
from resisize.core.sentences import run_together, say
from resisize.dwelling.house.rooms import Sprinkler
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.tables.calculation import PipeReach, TableCalculation
from resisize.dwelling.sizing.tables.findings import table_findings
from resisize.dwelling.sizing.tables.lookup import TENTH, length_tables
from resisize.dwelling.sizing.work import device_work, domestic_work, duration_work, supply_work
from resisize.dwelling.sizing.worksheet import PRESSURE_TERMS, PipeOption, Reading, Spare, Step, Worksheet, step


def table_worksheet(calculation: TableCalculation) -> Worksheet:
    """Return what the tables make of the house's pipe."""
    findings = table_findings(calculation)
    return Worksheet(
        summary=_summary(calculation, findings),
        findings=findings,
        spare=_spare(calculation),
        governing=calculation.demand.governing,
        flow_work=_flow_work(calculation),
        pressure=calculation.budget.as_result(),
        steps=_steps(calculation),
        pipe=pipe_option(calculation.pipe) if calculation.pipe else None,
    )


def pipe_option(reach: PipeReach) -> PipeOption:
    """Return a pipe as the result shows it."""
    reading = reach.reading
    work = reading.work
    if reach.too_fast:
        work += " Over the local velocity limit."
    return PipeOption(
        material=reach.kind.material,
        size_in=reach.kind.size_in,
        name=reach.kind.name,
        allowable_length_ft=as_float(reading.value),
        fits=reach.fits,
        velocity_fps=reach.velocity_fps,
        table=reading.table,
        row=reading.row,
        column=reading.column,
        work=work,
    )


def _summary(calculation: TableCalculation, findings: list[Finding]) -> str | None:
    pipe = calculation.pipe
    lengths = {}
    if pipe:
        lengths = {"pipe": pipe.kind.name, "run": feet(calculation.house.piping.run_ft), "most": feet(pipe.allowed_ft)}
    if pipe and any(finding.code == "pipe_too_long" for finding in findings):
        if pipe.reading.value is None:
            return f"{pipe.kind.name} is not permitted at this flow and pressure."
        return say("{pipe} does not reach: {run} needed, {most} allowed.", **lengths)
    if has_error(findings):
        return None
    if pipe and pipe.fits:
        return say("{pipe} works: {run} of {most} allowed.", **lengths)
    if calculation.budget.unknowns:
        return say("The pipe cannot be sized without {what}.", what=calculation.budget.unknowns[0].what)
    if calculation.house.method == "hydraulic":
        return "The hydraulic calculation cannot be made from this home as entered."
    if pipe and pipe.allowed_ft and not pipe.reaches:
        return say("The tables do not cover this run: {run} needed, {most} allowed in {pipe}.", **lengths)
    return "The tables do not cover this home as entered."


def _spare(calculation: TableCalculation) -> Spare | None:
    pipe = calculation.pipe
    if not (pipe and pipe.fits):
        return None
    return Spare(
        length_ft=float(pipe.allowed_ft - calculation.house.piping.run_ft),
        pressure_psi=float(calculation.spare_psi.quantize(TENTH, ROUND_FLOOR)),
    )


def _flow_work(calculation: TableCalculation) -> list[str]:
    """Say how the design flow, duration and volume were found, a line each."""
    house, demand = calculation.house, calculation.demand
    room = demand.governing
    lead = f"Design flow ({house.edition.cite('4.2')}): {room.name} needs the most. "
    lines = [lead + demand.room_flows[room].work]
    lines += domestic_work(house, demand)
    lines += duration_work(house, demand.duration_min, demand.supply_gpm)
    return lines


def _steps(calculation: TableCalculation) -> list[Step]:
    house, budget, demand = calculation.house, calculation.budget, calculation.demand
    service, meter = budget.service, budget.meter
    if house.water.service:
        pipe = feet(house.water.service.length_ft) + f" of {house.water.service.size_in} in. pipe. "
        service = service._replace(work=_shared_work(demand) + pipe + service.work)
    if house.water.meter:
        meter = meter._replace(work=_shared_work(demand) + meter.work)
    readings = (
        Reading(budget.supply_psi, supply_work(house, demand.service_gpm)),
        service,
        meter,
        Reading(budget.device_psi, device_work(house.water, demand.service_gpm, float(budget.valve_reduction_psi))),
        budget.elevation,
        Reading(budget.sprinkler_psi, _sprinkler_work(demand.highest_pressure)),
        Reading(calculation.available_psi, _equation(calculation)),
    )
    steps = []
    for number, (term, reading) in enumerate(zip(PRESSURE_TERMS, readings, strict=True), 1):
        is_the_equation = term is PRESSURE_TERMS[-1]
        section = house.edition.cite("6.2.1" if is_the_equation else "6.2.2")
        steps.append(step(number, term, reading, as_float(reading.value), "psi", section))
    length = _length_reading(calculation)
    term = "L", "Allowable pipe length"
    steps.append(step(len(steps) + 1, term, length, as_float(length.value), "ft", house.edition.cite("6.2.2")))
    return steps


def _shared_work(demand: Demand) -> str:
    """Return a sentence on the flow that only the service carries, or "" where there is none."""
    added_gpm = demand.service_gpm - demand.flow_gpm
    if not added_gpm:
        return ""
    return f"Shared service: {figure(demand.flow_gpm)} + {figure(added_gpm)} = " + gpm(demand.service_gpm) + ". "


def _sprinkler_work(sprinkler: Sprinkler) -> str:
    room, flow = sprinkler.room.name, gpm(sprinkler.flow_gpm)
    sentences: list[str] = [say("The most that any sprinkler needs: {room}, at {flow}.", room=room, flow=flow)]
    if sprinkler.is_preliminary:
        sentences.append("Planned, not from a data sheet.")
    sentences += sprinkler.raised
    return run_together(sentences)


def _equation(calculation: TableCalculation) -> str:
    budget = calculation.budget
    if calculation.available_psi is None:
        return "Equation 29-1 cannot be finished: a table above gives no figure."
    terms = [figure(term) for term in (budget.supply_psi, *budget.losses) if term is not None]
    if budget.margin_psi:
        terms.append(f"{figure(budget.margin_psi)} (local safety margin)")
    work = say("Equation 29-1: {terms} = {left}.", terms=" − ".join(terms), left=psi(calculation.available_psi, 3))
    if budget.unknowns:
        work += say(" No pipe can be sized on that without {what}.", what=budget.unknowns[0].what)
    return work


def _length_reading(calculation: TableCalculation) -> Reading:
    piping, pipe = calculation.house.piping, calculation.pipe
    if not pipe:
        return Reading(None, f"{length_tables(calculation.house.edition)} do not cover this pipe.")
    name = pipe.kind.name
    if pipe.kind.size_in != pipe.tabled_as.size_in:
        name += f", judged as {pipe.tabled_as.size_in} in."
    if not piping.is_drawn and len(piping.named_pieces) > 1:
        name += ", the weakest in the run"
    elif len(set(piping.named_pieces.values())) > 1:
        name += ", the weakest in the system"
    work = f"{name}: " + pipe.reading.work
    if pipe.reading.value is not None:
        outcome = "within" if pipe.reaches else "over"
        work += say(" The run of {run} is {outcome} that.", run=feet(piping.run_ft), outcome=outcome)
    return pipe.reading._replace(work=work)
