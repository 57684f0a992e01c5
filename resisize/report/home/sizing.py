"""Word how a home's pipe was sized: the flow, the pressure step by step, and the pipes or the calculation."""

from collections import defaultdict

from resisize.core.figures import quantity
from resisize.core.pipe import pipe_name
from resisize.core.units import FEET, GPM, PSI
from resisize.dwelling.document import Segment
from resisize.dwelling.house.pipes import fittings_wording
from resisize.dwelling.house.resolve import House
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.dwelling.sizing.worksheet import PipeOption, Pressure, Step
from resisize.report.blocks import Bar, Bars, Bullets, Cell, Row, Section, Table
from resisize.report.display import Display
from resisize.report.home.verdict import cited, sprinkler_count
from resisize.report.network.sections import network_sections
from resisize.report.network.summary import sprinkler_nodes

# Not "none", which beside a loss would read as nothing lost.
_NOT_IN_THE_TABLES = "no figure"
# One pipe may be allowed forty times the run, which would flatten the bars that matter.
_LONGEST_BAR_IN_RUNS = 3
_MOST_SEGMENT_ROWS = 5
_STEP_UNITS = {PSI.symbol: PSI, FEET.symbol: FEET}
_NODES_ARE_NOT_SPRINKLERS = (
    "A room has nodes only for the sprinklers that can flow together, since more of the same would change nothing. "
    "Where they are unlike, the one of highest flow is repeated ({}); so is a room that is calculated in two ways."
)


def flow_section(result: DwellingResult, show: Display) -> Section:
    """Show how the design flow and duration were found, with each figure that was planned or raised."""
    planned, raised = [], []
    for room in result.rooms:
        for sprinkler in room.sprinklers:
            if sprinkler.basis == "planned":
                planned.append(sprinkler.work)
            for reason in sprinkler.raised:
                raised.append(f"Raised in {room.name}: " + reason)
    lines = result.flow_work + list(dict.fromkeys(planned + raised))
    return Section("Design flow and duration", [Bullets([show.sentence(line) for line in lines])])


def steps_section(result: DwellingResult, show: Display) -> Section:
    """Show the sizing steps. Their work stays in US units, in which the code's tables are printed."""
    title, places = "The eight steps", 3
    if result.hydraulic:
        title, places = "The pressure, step by step", 2
    rows = []
    for step in result.steps:
        value = _NOT_IN_THE_TABLES
        if step.value is not None:
            value = show.sentence(quantity(step.value, _STEP_UNITS[step.unit], places))
        rows.append((f"{step.number}. {step.title}", step.symbol, Cell(value, strong=True), _source_and_work(step)))
    table = Table(("Step", "Term", "Result", "Source and work"), rows, numeric=(2,))
    return Section(title, [table], aside=f"Section {result.steps[0].section}")


def _source_and_work(step: Step) -> str | Cell:
    if not step.table:
        return step.work
    source = f"Table {step.table}"
    if step.row:
        source += f", row {step.row}"
    if step.column:
        source += f", column {step.column}"
    return Cell(source, below=step.work)


def pressure_section(result: DwellingResult, show: Display) -> Section:
    """Chart the supply and any booster, each loss taken from its right end in turn, and what is left."""
    pressure = result.pressure
    bars = []

    def add_bar(label: str, psi: float | None, role: str, start_psi: float, width_psi: float, sign: str = "") -> None:
        value = _NOT_IN_THE_TABLES
        if psi is not None:
            value = sign + show.quantity(psi, PSI, 2)
        start, width = _percent(start_psi, pressure.supply_psi), _percent(width_psi, pressure.supply_psi)
        bars.append(Bar(label, value, role, start, width))

    source_psi = pressure.supply_psi - pressure.booster_psi
    add_bar("Supply", source_psi, "supply", 0, source_psi)
    if pressure.booster_psi:
        add_bar("Booster", pressure.booster_psi, "boost", source_psi, pressure.booster_psi, "+ ")
    left_psi = pressure.supply_psi
    for label, loss_psi in _losses(pressure).items():
        if loss_psi != 0:
            taken_psi = min(left_psi, loss_psi or 0)
            left_psi -= taken_psi
            add_bar(label, loss_psi, "loss", left_psi, taken_psi, "− ")
    if pressure.available_psi is None:
        left_psi = 0
    add_bar("Left for pipe", pressure.available_psi, "left", 0, left_psi)

    table = Table(("Part", "Pressure"), [(bar.label, bar.value) for bar in bars], numeric=(1,))
    aside = f"At {show.quantity(result.design_flow_gpm, GPM)}, which {result.governing_room} sets"
    return Section("Where the pressure goes", [Bars(bars, table)], aside=aside)


def _losses(pressure: Pressure) -> dict[str, float | None]:
    return {
        "Service pipe": pressure.service_loss_psi,
        "Meter": pressure.meter_loss_psi,
        "Reducing valve": pressure.valve_reduction_psi,
        "Devices": round(pressure.device_loss_psi - pressure.valve_reduction_psi, 6),
        "Height": pressure.elevation_loss_psi,
        "Sprinkler": pressure.sprinkler_psi,
        "Safety margin": pressure.margin_psi,
    }


def _percent(part: float, whole: float) -> float:
    # A main that its flow test shows to be spent gives nothing at all.
    if not whole:
        return 0
    return round(100 * part / whole, 2)


def pipe_options_section(result: DwellingResult, show: Display) -> Section:
    """Show how far the tables let each pipe run, and whether that is far enough."""
    longest_ft = max(pipe.allowable_length_ft or 0 for pipe in result.pipe_options)
    full_ft = min(max(longest_ft, result.run_ft * 1.1), result.run_ft * _LONGEST_BAR_IN_RUNS)
    rows, bars = [], []
    for pipe in result.pipe_options:
        allowed = _NOT_IN_THE_TABLES
        if pipe.allowable_length_ft is not None:
            allowed = show.quantity(pipe.allowable_length_ft, FEET)
        outcome = _outcome(pipe, result)
        rows.append((pipe.name, pipe.table or "", allowed, outcome))
        bar = Bar(
            label=_short_name(pipe),
            value=allowed,
            role="fits" if pipe.fits else "short",
            start=0,
            width=_percent(min(pipe.allowable_length_ft or 0, full_ft), full_ft),
            mark=_percent(result.run_ft, full_ft),
            outcome=outcome.text,
        )
        bars.append(bar)
    table = Table(("Pipe", "Table", "Allowed", "This run"), rows, numeric=(2,))
    chart = Bars(bars, table, caption="The upright line is your run. PE-RT goes as far as PEX.")
    title = f"The pipes, for a run of {show.quantity(result.run_ft, FEET)}"
    return Section(title, [chart], aside="The tables include fittings")


def _short_name(pipe: PipeOption) -> str:
    """Return a name that leaves room for a bar on a phone."""
    if pipe.material == "copper_m":
        return f"{pipe.size_in} in. copper M"
    return pipe.name


def _outcome(pipe: PipeOption, result: DwellingResult) -> Cell:
    """Say whether the pipe fits the run, and if not why."""
    if pipe.fits:
        word = "Fits"
    elif pipe.allowable_length_ft is None:
        word = "No"
    elif result.run_ft > pipe.allowable_length_ft:
        word = "Too long"
    else:
        word = "Too fast"
    if pipe != result.pipe:
        # A cross on a pipe that the verdict is not about would look like a failure.
        return Cell(word)
    return Cell(word, status="pass" if pipe.fits else "fail", strong=True)


def calculated_pipe_section(house: House, result: DwellingResult, show: Display) -> Section:
    """Sum up the pipe that a hydraulic calculation was made for."""
    if result.plan and house.piping.is_drawn:
        return _drawn_pipe(result.plan, show)
    return _typed_run(house.piping.segments, show)


def _typed_run(run: list[Segment], show: Display) -> Section:
    rows: list[Row] = []
    for number, segment in enumerate(run[:_MOST_SEGMENT_ROWS], 1):
        length = show.quantity(segment.length_ft, FEET)
        name = pipe_name(segment.material, segment.size_in)
        rows.append((str(number), name, length, show.sentence(fittings_wording(segment))))
    aside = "From the service valve to the farthest sprinkler"
    if len(run) > len(rows):
        aside = f"Not shown here: {len(run) - len(rows)} more, in the calculation"
    table = Table(("Segment", "Pipe", "Length", "Fittings"), rows, numeric=(2,))
    return Section("The run, as calculated", [table], aside=aside)


def _drawn_pipe(plan: FloorPlan, show: Display) -> Section:
    in_all_ft, in_run_ft = defaultdict[str, float](float), defaultdict[str, float](float)
    for pipe in plan.pipes:
        name = pipe_name(pipe.material, pipe.size_in)
        in_all_ft[name] += pipe.length_ft
        if pipe.on_farthest_run:
            in_run_ft[name] += pipe.length_ft
    rows = []
    for name, length_ft in in_all_ft.items():
        rows.append((name, show.quantity(length_ft, FEET, 2), show.quantity(in_run_ft[name], FEET, 2)))
    table = Table(("Pipe", "In all", f"On the way to {plan.farthest_sprinkler}, the farthest"), rows, numeric=(1, 2))
    return Section("The pipe, as drawn", [table], aside="Each piece and its fittings are in the calculation")


def hydraulic_sections(result: DwellingResult, show: Display) -> list[Section]:
    """Return the calculation's sections, less the findings and local rules, which the home has in its own terms."""
    if not result.hydraulic:
        return []
    supply = result.hydraulic.supply
    if supply:
        # The network's pump stands at the main, so its suction is not the booster's. The riser diagram has that.
        supply = supply.model_copy(update={"suction_psi": None})
    network = result.hydraulic.model_copy(update={"findings": [], "profile": None, "supply": supply})
    installed = sprinkler_count(result)
    sprinklers = [("Sprinklers", f"{installed:,} in the home"), ("Sprinkler nodes", sprinkler_nodes(network, show))]
    if sum(bool(node.k_factor) for node in network.nodes) != installed:
        sprinklers.append(("Why the two differ", _NODES_ARE_NOT_SPRINKLERS.format(cited(result, "4.2"))))
    return network_sections(network, show, sprinklers)
