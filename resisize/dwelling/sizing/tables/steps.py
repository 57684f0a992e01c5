"""Writes out the eight steps of P2904.6.2.2."""

from resisize.core.figures import as_float, figure
from resisize.dwelling.house.pipes import placed_pipes
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.result.models import PipeOption, Step
from resisize.dwelling.sizing.tables.calculation import PipeReach, TableCalculation
from resisize.dwelling.sizing.tables.lookup import Reading, length_tables
from resisize.dwelling.sizing.work import device_work, supply_work

PRESSURE_TERMS = (
    ("Psup", "Supply pressure"),
    ("PLsvc", "Service pipe loss"),
    ("PLm", "Meter loss"),
    ("PLd", "Device loss"),
    ("PLe", "Elevation loss"),
    ("Psp", "Sprinkler pressure"),
    ("Pt", "Pressure left for the pipe"),
)
_STEPS = [
    (number, term, "ft" if term[0] == "L" else "psi", "6.2.1" if term[0] == "Pt" else "6.2.2")
    for number, term in enumerate((*PRESSURE_TERMS, ("L", "Allowable pipe length")), 1)
]


def step(number: int, term: tuple[str, str], reading: Reading, value: float | None, unit: str, section: str) -> Step:
    """One line of the worksheet. `term` is its symbol and title."""
    return Step(
        number=number,
        symbol=term[0],
        title=term[1],
        value=value,
        unit=unit,
        section=section,
        table=reading.table,
        row=reading.row,
        column=reading.column,
        work=reading.work,
    )


def steps(calculation: TableCalculation) -> list[Step]:
    """The worksheet of the prescriptive method."""
    home, budget, demand = calculation.home, calculation.budget, calculation.demand
    shared = ""
    if demand.service_gpm != demand.flow_gpm:
        added = figure(demand.service_gpm - demand.flow_gpm)
        shared = f"Shared service: {figure(demand.flow_gpm)} + {added} = {figure(demand.service_gpm)} gpm. "
    service = (
        f"{shared}{figure(home.service.length_ft)} ft of {home.service.size_in} in. pipe. " if home.service else ""
    )
    readings = (
        Reading(budget.supply_psi, supply_work(home, demand)),
        budget.service._replace(work=service + budget.service.work),
        budget.meter._replace(work=shared + budget.meter.work) if home.meter else budget.meter,
        Reading(budget.device_psi, device_work(home, demand.service_gpm, float(budget.valve_reduction_psi))),
        budget.elevation,
        Reading(budget.sprinkler_psi, _sprinkler_work(demand.highest_pressure)),
        Reading(calculation.available_psi, _equation(calculation)),
        _length_reading(calculation),
    )
    return [
        step(number, term, reading, as_float(reading.value), unit, demand.edition.cite(part))
        for (number, term, unit, part), reading in zip(_STEPS, readings, strict=True)
    ]


def _sprinkler_work(head: Head) -> str:
    planned = " Planned, not from a data sheet." if head.is_preliminary else ""
    raised = "".join(f" {reason}" for reason in head.raised)
    return f"The most that any sprinkler needs: {head.room.name}, at {figure(head.flow_gpm)} gpm.{planned}{raised}"


def _equation(calculation: TableCalculation) -> str:
    budget = calculation.budget
    if calculation.available_psi is None:
        return "Equation 29-1 cannot be finished: a table above gives no figure."
    terms = " − ".join(figure(term) for term in (budget.supply_psi, *budget.losses) if term is not None)
    margin = f" − {figure(budget.margin_psi)} (local safety margin)" if budget.margin_psi else ""
    at_most = f" No pipe can be sized on that without {budget.unknowns[0].what}." if budget.unknowns else ""
    return f"Equation 29-1: {terms}{margin} = {figure(calculation.available_psi)} psi.{at_most}"


def _length_reading(calculation: TableCalculation) -> Reading:
    if not (pipe := calculation.pipe):
        return Reading(None, f"{length_tables(calculation.edition)} do not cover this pipe.")
    judged = "" if pipe.size_in == pipe.tabled[1] else f", judged as {pipe.tabled[1]} in."
    piping = calculation.home.piping
    if len({kind for _, kind in placed_pipes(piping)} if piping.pipes else placed_pipes(piping)) > 1:
        judged += f", the weakest in the {'system' if piping.pipes else 'run'}"
    work = f"{pipe.name}{judged}: {pipe.reading.work}"
    if pipe.reading.value is not None:
        work += f" The run of {figure(calculation.run_ft)} ft is {'within' if pipe.reaches else 'over'} that."
    return pipe.reading._replace(work=work)


def pipe_option(reach: PipeReach) -> PipeOption:
    """A pipe as the result shows it."""
    reading = reach.reading
    return PipeOption(
        material=reach.material,
        size_in=reach.size_in,
        name=reach.name,
        allowable_length_ft=as_float(reading.value),
        fits=reach.fits,
        velocity_fps=reach.velocity_fps,
        table=reading.table,
        row=reading.row,
        column=reading.column,
        work=reading.work + (" Over the local velocity limit." if reach.too_fast else ""),
    )
