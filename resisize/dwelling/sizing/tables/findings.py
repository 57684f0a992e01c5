"""Says in words what the tables did not allow."""

from collections.abc import Iterator

from resisize.core.figures import figure, joined
from resisize.core.pipe import MATERIALS, NOMINAL_INCHES
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, error, note, warning
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.pipes import placed_pipes
from resisize.dwelling.house.water import pressure_pointer
from resisize.dwelling.sizing.tables import lookup as tables
from resisize.dwelling.sizing.tables.calculation import PipeReach, TableCalculation


def _hydraulic(edition: Edition) -> str:
    return f"a hydraulic calculation to NFPA 13D ({edition.cite('6.1')})"


def table_findings(calculation: TableCalculation) -> Iterator[Finding]:
    """What the tables did not allow, and the way on."""
    edition = calculation.edition
    if not calculation.profile.prescriptive_accepted:
        message = f"{calculation.profile.authority} does not accept the prescriptive method. Use {_hydraulic(edition)}."
        yield warning("prescriptive_not_accepted", LOCAL_RULE, "", message)
    if calculation.not_allowed_because:
        return
    yield from _larger_than_tabled(calculation.home, edition)
    budget = calculation.budget
    for code, pointer, reading, way_on in (
        ("service_outside_table", "/service", budget.service, "a service that the table covers, or "),
        ("meter_outside_table", "/meter", budget.meter, "a meter that the table covers, its actual loss, or "),
        ("elevation_outside_table", "/elevation_ft", budget.elevation, ""),
    ):
        if reading.value is None:
            place = f" at {reading.row} for a {reading.column}" if reading.row else ""
            message = f"Table {reading.table} gives no loss{place}. {reading.work} Use {way_on}{_hydraulic(edition)}."
            yield warning(code, edition.cite("6.2.2"), pointer, message)
    if not calculation.pipe_fits:
        yield from _why_no_pipe(calculation)


def _larger_than_tabled(home: Dwelling, edition: Edition) -> Iterator[Finding]:
    for pointer, what, size, largest in (
        ("/service", "service", home.service and home.service.size_in, tables.SERVICE_SIZES[-1]),
        ("/meter", "meter", home.meter and not home.meter.loss_psi and home.meter.size_in, tables.METER_SIZES[-1]),
        (
            "/piping",
            "pipe",
            home.piping.material in (None, *tables.TABLED_AS) and home.piping.size_in,
            tables.PIPE_SIZES[-1],
        ),
    ):
        if size and NOMINAL_INCHES[size] > NOMINAL_INCHES[largest]:
            message = (
                f"The {size} in. {what} is judged as {largest} in., the largest in the tables. "
                "That is on the safe side."
            )
            yield note("larger_than_tabled", edition.cite("6.2.2"), f"{pointer}/size_in", message)


def _why_no_pipe(calculation: TableCalculation) -> Iterator[Finding]:
    piping, pipe, demand = calculation.home.piping, calculation.pipe, calculation.demand
    edition, length_tables = calculation.edition, tables.length_tables(calculation.edition)
    fitting = joined([reach.name for reach in calculation.options if reach.fits], "or")
    named = [("/piping", piping.material), *((at, it.material) for at, it in placed_pipes(piping))]
    if untabled := [(at, material) for at, material in named if material and material not in tables.TABLED_AS]:
        place, material = untabled[0]
        message = f"{length_tables} do not cover {MATERIALS.labels[material]}. Use "
        message += f"{fitting or 'type M copper, CPVC, PEX or PE-RT'}, or {_hydraulic(edition)}."
        yield warning("material_outside_tables", edition.cite("6.2.2"), f"{place}/material", message)
    elif pipe and pipe.reaches:
        message = (
            f"Water would move at {figure(pipe.velocity_fps, 2)} ft/s in {pipe.name}, over the local limit of "
            f"{figure(calculation.profile.max_velocity_fps or 0)} ft/s. Use {fitting or 'a larger pipe'}."
        )
        yield error("velocity_over_limit", LOCAL_RULE, "/piping/size_in", message)
    elif pipe and fitting:
        yield error(
            "pipe_too_long", edition.cite("6.2.2"), "/piping", f"{_shortfall(calculation, pipe)} Use {fitting}."
        )
    if fitting or (pipe and pipe.reaches):
        return
    longest = max(calculation.options, key=lambda reach: reach.reading.value or 0)
    if demand.flow_gpm > tables.greatest_flow_gpm(edition):
        message = (
            f"{length_tables} end at {tables.greatest_flow_gpm(edition)} gpm, "
            f"and {demand.governing.room.name} needs "
            f"{figure(demand.flow_gpm)} gpm. Use more sprinklers of lower flow, or {_hydraulic(edition)}."
        )
        yield warning("flow_outside_tables", edition.cite("6.2.2"), demand.governing.pointer, message)
    elif calculation.budget.unknowns:
        return
    elif calculation.available_psi is not None and longest.reading.value is None:
        message = (
            f"{figure(calculation.available_psi)} psi is left for the pipe, and {length_tables} start at "
            f"{tables.least_pressure_psi(edition)} psi. Lose less on the way in, raise the pressure, "
            f"or use {_hydraulic(edition)}."
        )
        pointer = pressure_pointer(calculation.home, bool(calculation.budget.valve_reduction_psi))
        yield warning("pressure_outside_tables", edition.cite("6.2.2"), pointer, message)
    elif calculation.available_psi is not None:
        nearest = [pipe, longest] if pipe and pipe.name != longest.name else [longest]
        shortfalls = " ".join(_shortfall(calculation, each) for each in nearest)
        message = f"No tabled pipe will do. {shortfalls} Gain pressure, shorten the run, or use {_hydraulic(edition)}."
        yield warning("run_outside_tables", edition.cite("6.2.2"), "/piping/length_ft", message)


def _shortfall(calculation: TableCalculation, pipe: PipeReach) -> str:
    reading = pipe.reading
    if pipe.reaches:
        return f"{pipe.name} reaches, but is over the local velocity limit."
    if reading.value is None:
        return f"Table {reading.table} does not permit {pipe.name} at {reading.row} and {reading.column}."
    return (
        f"Table {reading.table} allows {figure(reading.value)} ft of {pipe.name}, "
        f"and the run is {figure(calculation.run_ft)} ft."
    )
