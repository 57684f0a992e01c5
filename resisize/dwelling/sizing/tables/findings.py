"""Say what the tables did not allow, and the way on."""

from resisize.core.figures import feet, gpm, joined, psi, speed
from resisize.core.pipe import MATERIALS, NOMINAL_INCHES
from resisize.core.profile import LOCAL_RULE
from resisize.core.result import Finding, error, note, warning
from resisize.core.sentences import run_together, say
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.resolve import House
from resisize.dwelling.sizing.tables import lookup
from resisize.dwelling.sizing.tables.calculation import PipeReach, TableCalculation


def table_findings(calculation: TableCalculation) -> list[Finding]:
    """Return the findings of the prescriptive method."""
    house = calculation.house
    findings = []
    if not house.profile.prescriptive_accepted:
        authority = house.profile.authority
        message = f"{authority} does not accept the prescriptive method. Use {_hydraulics(house.edition)}."
        findings.append(warning("prescriptive_not_accepted", LOCAL_RULE, "", message))
    if calculation.not_allowed_because:
        return findings
    findings += _larger_than_tabled(house)
    findings += _losses_outside_the_tables(calculation)
    if not calculation.pipe_fits:
        findings += _about_the_chosen_pipe(calculation)
        findings += _why_no_pipe_will_do(calculation)
    return findings


def _hydraulics(edition: Edition) -> str:
    return f"a hydraulic calculation to NFPA 13D ({edition.cite('6.1')})"


def _larger_than_tabled(house: House) -> list[Finding]:
    service, meter, piping = house.water.service, house.water.meter, house.piping
    read_in_a_table = []
    if service:
        read_in_a_table.append(("/service", "service", service.size_in, lookup.SERVICE_SIZES[-1]))
    if meter and not meter.loss_psi:
        read_in_a_table.append(("/meter", "meter", meter.size_in, lookup.METER_SIZES[-1]))
    if piping.size_in and piping.material in (None, *lookup.TABLED_AS):
        read_in_a_table.append(("/piping", "pipe", piping.size_in, lookup.PIPE_SIZES[-1]))
    findings = []
    for pointer, part, size_in, largest_in in read_in_a_table:
        if NOMINAL_INCHES[size_in] > NOMINAL_INCHES[largest_in]:
            message = (
                f"The {size_in} in. {part} is judged as {largest_in} in., the largest in the tables. "
                "That is on the safe side."
            )
            findings.append(note("larger_than_tabled", house.edition.cite("6.2.2"), f"{pointer}/size_in", message))
    return findings


def _losses_outside_the_tables(calculation: TableCalculation) -> list[Finding]:
    edition, budget = calculation.house.edition, calculation.budget
    losses = (
        ("service_outside_table", "/service", budget.service, "a service that the table covers, or "),
        ("meter_outside_table", "/meter", budget.meter, "a meter that the table covers, its actual loss, or "),
        ("elevation_outside_table", "/elevation_ft", budget.elevation, ""),
    )
    findings = []
    for code, pointer, reading, way_on in losses:
        if reading.value is not None:
            continue
        message = say(
            "Table {table} gives no loss{cell}. {work} Use {way_on}{hydraulics}.",
            table=reading.table,
            cell=say(" at {row} for a {column}", row=reading.row, column=reading.column) if reading.row else "",
            work=reading.work,
            way_on=way_on,
            hydraulics=_hydraulics(edition),
        )
        findings.append(warning(code, edition.cite("6.2.2"), pointer, message))
    return findings


def _pipes_that_fit(calculation: TableCalculation) -> str:
    return joined([reach.kind.name for reach in calculation.options if reach.fits], "or")


def _about_the_chosen_pipe(calculation: TableCalculation) -> list[Finding]:
    """Say why the design's own pipe does not fit: its material, its velocity, or its length where another would do."""
    house, pipe = calculation.house, calculation.pipe
    section = house.edition.cite("6.2.2")
    that_fit = _pipes_that_fit(calculation)
    materials = [("/piping", house.piping.material)]
    materials += [(pointer, kind.material) for pointer, kind in house.piping.named_pieces.items()]
    for pointer, material in materials:
        if material and material not in lookup.TABLED_AS:
            message = (
                f"{lookup.length_tables(house.edition)} do not cover {MATERIALS.labels[material]}. "
                f"Use {that_fit or 'type M copper, CPVC, PEX or PE-RT'}, or {_hydraulics(house.edition)}."
            )
            return [warning("material_outside_tables", section, f"{pointer}/material", message)]
    if pipe and pipe.reaches:
        message = say(
            "Water would move at {velocity} in {pipe}, over the local limit of {limit}. Use {instead}.",
            velocity=speed(pipe.velocity_fps, 2),
            pipe=pipe.kind.name,
            limit=speed(house.profile.max_velocity_fps or 0),
            instead=that_fit or "a larger pipe",
        )
        return [error("velocity_over_limit", LOCAL_RULE, "/piping/size_in", message)]
    if pipe and that_fit:
        return [error("pipe_too_long", section, "/piping", _shortfall(house, pipe) + f" Use {that_fit}.")]
    return []


def _why_no_pipe_will_do(calculation: TableCalculation) -> list[Finding]:
    """Say what keeps every tabled pipe from fitting, if something does: the flow, the pressure or the length."""
    house, demand, pipe = calculation.house, calculation.demand, calculation.pipe
    edition = house.edition
    section = edition.cite("6.2.2")
    if _pipes_that_fit(calculation) or (pipe and pipe.reaches):
        return []
    if demand.flow_gpm > lookup.greatest_flow_gpm(edition):
        message = say(
            "{tables} end at {most}, and {room} needs {flow}. Use more sprinklers of lower flow, or {hydraulics}.",
            tables=lookup.length_tables(edition),
            most=gpm(lookup.greatest_flow_gpm(edition)),
            room=demand.governing.name,
            flow=gpm(demand.flow_gpm),
            hydraulics=_hydraulics(edition),
        )
        return [warning("flow_outside_tables", section, demand.governing.pointer, message)]
    if calculation.budget.unknowns or calculation.available_psi is None:
        return []
    longest = max(calculation.options, key=lambda reach: reach.allowed_ft)
    if longest.reading.value is None:
        message = say(
            "{left} is left for the pipe, and {tables} start at {least}. Lose less on the way in, raise the pressure, "
            "or use {hydraulics}.",
            left=psi(calculation.available_psi, 3),
            tables=lookup.length_tables(edition),
            least=psi(lookup.least_pressure_psi(edition)),
            hydraulics=_hydraulics(edition),
        )
        pointer = house.water.pressure_pointer(valve_governs=bool(calculation.budget.valve_reduction_psi))
        return [warning("pressure_outside_tables", section, pointer, message)]
    shortfalls = [_shortfall(house, longest)]
    if pipe and pipe.kind != longest.kind:
        shortfalls.insert(0, _shortfall(house, pipe))
    message = say(
        "No tabled pipe will do. {shortfalls} Gain pressure, shorten the run, or use {hydraulics}.",
        shortfalls=run_together(shortfalls),
        hydraulics=_hydraulics(edition),
    )
    return [warning("run_outside_tables", section, "/piping/length_ft", message)]


def _shortfall(house: House, pipe: PipeReach) -> str:
    reading = pipe.reading
    if pipe.reaches:
        return f"{pipe.kind.name} reaches, but is over the local velocity limit."
    if reading.value is None:
        return say(
            "Table {table} does not permit {pipe} at {row} and {column}.",
            table=reading.table,
            pipe=pipe.kind.name,
            row=reading.row,
            column=reading.column,
        )
    return say(
        "Table {table} allows {allowed} of {pipe}, and the run is {run}.",
        table=reading.table,
        allowed=feet(reading.value),
        pipe=pipe.kind.name,
        run=feet(house.piping.run_ft),
    )
