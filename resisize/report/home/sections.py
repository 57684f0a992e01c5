"""The sections that explain a home's result, its checklist and its inspection."""

from resisize.core.figures import figure
from resisize.core.result import Check
from resisize.core.units import FEET, GPM, PSI
from resisize.dwelling.document.edition import load_edition
from resisize.dwelling.inspection.checklist import Checklist, stage_titles
from resisize.dwelling.inspection.record import InspectionResult
from resisize.dwelling.result.models import DwellingResult, PipeOption, Step
from resisize.dwelling.rules.drawn_hydraulics import DRAWN_HYDRAULICS
from resisize.report.blocks import Bullets, Paragraph, Section, Table, findings_section, profile_section
from resisize.report.display import Display
from resisize.report.home.plan import materials_section, plan_summary
from resisize.report.network.sections import network_sections
from resisize.report.network.summary import sprinkler_nodes

# Not "none", which beside a loss would read as nothing lost.
_NOT_IN_THE_TABLES = "no figure"
_NODES_ARE_NOT_SPRINKLERS = (
    "A room has nodes only for the sprinklers that can flow together, since more of the same would change nothing. "
    "Where they are unlike, the one of highest flow is repeated ({}); so is a room that is calculated in two ways."
)


def cited(result: DwellingResult, part: str) -> str:
    """A part of the sprinkler section, by its number in the edition that the home was sized under."""
    return load_edition(result.code_edition).cite(part)


def shortfall_check(result: DwellingResult) -> Check | None:
    """Return the check that finds the drawn pipe short by hydraulics though the tables pass it, if it does."""
    return next((check for check in result.checks if check.code == DRAWN_HYDRAULICS and check.declaration), None)


def spare_sentence(result: DwellingResult, show: Display) -> str:
    """The sentence on the length and pressure to spare, or ""."""
    if not result.spare:
        return ""
    if shortfall_check(result):
        return "Nothing is to spare: by hydraulic calculation the drawn pipe is short."
    length, pressure = show.quantity(result.spare.length_ft, FEET), show.quantity(result.spare.pressure_psi, PSI)
    # An inspection holds a calculated run to its length, so spare pipe would mislead.
    return f"To spare: {pressure}." if result.hydraulic else f"To spare: {length} of pipe, or {pressure} of pressure."


def step_value(step: Step, show: Display) -> str:
    """A step's result with its unit."""
    places = 2 if step.section.endswith(".6.1") else 3
    return _NOT_IN_THE_TABLES if step.value is None else show.sentence(f"{figure(step.value, places)} {step.unit}")


def steps_title(result: DwellingResult) -> tuple[str, str]:
    """The heading of the steps, and the section that they follow."""
    return "The pressure, step by step" if result.hydraulic else "The eight steps", result.steps[0].section


def hydraulic_sections(result: DwellingResult, show: Display) -> list[Section]:
    """The calculation's sections, less the findings and local rules, which the home's result has in its own terms."""
    if not result.hydraulic:
        return []
    # The network's pump stands at the main, so its suction is not the booster's. The riser diagram has that.
    supply = result.hydraulic.supply and result.hydraulic.supply.model_copy(update={"suction_psi": None})
    network = result.hydraulic.model_copy(update={"findings": [], "profile": None, "supply": supply})
    installed = sum(room.sprinkler_count for room in result.rooms)
    sprinklers = [("Sprinklers", f"{installed:,} in the home"), ("Sprinkler nodes", sprinkler_nodes(network, show))]
    if sum(bool(node.k_factor) for node in network.nodes) != installed:
        sprinklers.append(("Why the two differ", _NODES_ARE_NOT_SPRINKLERS.format(cited(result, "4.2"))))
    return network_sections(network, show, sprinklers)


def room_flow_heading(result: DwellingResult, plain: str = "Flow") -> str:
    """The heading over the rooms' flows. They are from the data sheets; balanced, the sprinklers can flow more."""
    return f"Flow by {cited(result, '4.2')}" if result.hydraulic else plain


def missing_section(result: DwellingResult, show: Display) -> list[Section]:
    """The section on the inputs that a hydraulic calculation still needs, if any."""
    lines = [show.sentence(it.message, it.pointer) for it in result.missing_for_hydraulics]
    return [Section("What a hydraulic calculation needs", [Bullets(lines)])] if lines else []


def step_source(step: Step) -> str:
    """Where in the code book a step's figure stands."""
    parts = (("Table", step.table), ("row", step.row), ("column", step.column))
    return ", ".join(f"{label} {part}" for label, part in parts if part) or f"Section {step.section}"


def allowed_length(pipe: PipeOption, show: Display) -> str:
    """The length that the tables allow this pipe, with its unit."""
    return _NOT_IN_THE_TABLES if pipe.allowable_length_ft is None else show.quantity(pipe.allowable_length_ft, FEET)


def fit_word(pipe: PipeOption, result: DwellingResult) -> str:
    """A word or two on whether the pipe fits the run, and if not why."""
    if pipe.fits:
        return "Fits"
    if pipe.allowable_length_ft is None:
        return "No"
    return "Too long" if result.run_ft > pipe.allowable_length_ft else "Too fast"


def remedy_lines(result: DwellingResult, show: Display) -> list[str]:
    """A sentence for each change that would make the design pass."""
    return [show.sentence(f"{remedy.summary}. {remedy.confirm or ''}".strip()) for remedy in result.remedies]


def _steps_table(result: DwellingResult, show: Display) -> Table:
    steps = [
        (f"{it.number}. {it.title}", step_value(it, show), f"{step_source(it)}. {it.work}" if it.table else it.work)
        for it in result.steps
    ]
    return Table(("Step", "Result", "Work"), steps, numeric=(1,))


def _pipe_options_section(result: DwellingResult, show: Display) -> Section:
    pipes = [
        (it.name, allowed_length(it, show), fit_word(it, result), f"Table {it.table}") for it in result.pipe_options
    ]
    table = Table(("Pipe", "Allowed", "This run", "From"), pipes, numeric=(1,))
    return Section(f"Pipes for a run of {show.quantity(result.run_ft, FEET)}", [table])


def dwelling_sections(result: DwellingResult, show: Display) -> list[Section]:
    """A home's report, as the terminal prints it."""
    remedies = remedy_lines(result, show)
    rooms = [
        (
            room.name,
            str(room.sprinkler_count),
            show.quantity(room.flow_gpm, GPM),
            show.sentence(
                " ".join([room.work, *dict.fromkeys(it.work for it in room.sprinklers if it.basis != "entered")])
            ),
        )
        for room in result.rooms
    ]
    sections = []
    if result.spare:
        sections.append(Section("", [Paragraph(spare_sentence(result, show))]))
    if result.hydraulic:
        sections.append(Section("", [Paragraph(result.method_reason)]))
    if remedies:
        sections.append(Section("What would make it pass", [Bullets(remedies)]))
    steps, code_section = steps_title(result)
    return [
        *sections,
        *missing_section(result, show),
        *findings_section(result, show),
        *profile_section(result, show),
        Section("Design flow", [Bullets([show.sentence(line) for line in result.flow_work])]),
        Section(f"{steps} ({code_section})", [_steps_table(result, show)]),
        *([] if result.hydraulic else [_pipe_options_section(result, show)]),
        Section("Rooms", [Table(("Room", "Sprinklers", room_flow_heading(result), "Work"), rooms, numeric=(1, 2))]),
        *plan_summary(result),
        *materials_section(result, show),
        *hydraulic_sections(result, show),
    ]


def checklist_sections(checklist: Checklist, show: Display) -> list[Section]:
    """A section for each stage of inspection (P2904.8), and one for the rooms."""

    def rows(stage: str) -> list[tuple[str, str]]:
        items = (item for item in checklist.items if item.stage == stage)
        return [(item.id, f"{item.text} {show.sentence(item.expected)} [{item.section}]") for item in items]

    titles = stage_titles(checklist.code_edition)
    rooms = [
        (room.id, room.name, " ".join([show.sentence(room.expected), *(head.id for head in room.sprinklers)]))
        for room in checklist.rooms
    ]
    return [
        *(Section(title, [Table(("Item", "Check"), rows(stage))]) for stage, title in titles.items()),
        Section("The rooms, one by one", [Table(("Id", "Room", "Expected"), rooms)]),
    ]


def inspection_sections(result: InspectionResult, show: Display) -> list[Section]:
    """The report of one inspection."""
    unanswered = {item.id for item in result.items if item.status == "unanswered" and not item.message}
    # The checks and the open items, which follow, list the checklist's items.
    findings = [finding for finding in result.findings if finding.code not in unanswered]
    in_design = [(item.section, show.sentence(item.message)) for item in result.design_open_items]
    return [
        Section(stage_titles(result.code_edition)[result.stage], []),
        *findings_section(result.model_copy(update={"findings": findings}), show),
        *profile_section(result, show),
        *([Section("Open in the design", [Table(("Section", "Item"), in_design)])] if in_design else []),
        *([Section("Sized again as built", [_steps_table(result.as_built, show)])] if result.as_built else []),
    ]
