"""Word the notes and the sprinkler schedule that stand beside a story's drawing."""

import re
from collections import defaultdict
from collections.abc import Container, Sequence

from resisize.core.figures import counted, joined
from resisize.core.pipe import MATERIALS, PLASTICS
from resisize.core.units import FEET, GALLONS, INCHES, PSI
from resisize.dwelling.document.piping import PIPE_PROTECTIONS
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Sprinkler
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.plan_models import FloorPlan, PlanRoom
from resisize.dwelling.rules.pipe_route import PIPE_ROUTE
from resisize.report.blocks import APPROVAL, Block, Paragraph, Table, verdict_sentence
from resisize.report.display import Display
from resisize.report.home.inputs import NOT_GIVEN, design_flow_wording, water_inputs
from resisize.report.home.schedule import SprinklerFigures, sprinkler_figures, sprinkler_headings, sprinkler_name
from resisize.report.home.verdict import edition_and_method, sprinkler_count
from resisize.report.wrapping import NO_BREAK_SPACE

_MOST_SCHEDULE_ROWS, _LONGEST_NAME, _LONGEST_FACT, _LONGEST_NOTE = 10, 90, 180, 400
_HOW_IT_IS_MEASURED = (
    "Dimensions are to the face of the wall. AFF is above the finished floor. Elevations are above the point where the "
    "pressure was measured."
)
_HOW_PIPE_IS_SHOWN = "Pipe sizes and lengths are in italics. See “Installing the pipe” for risers and details."
_LISTED = {True: "is listed", False: "is NOT listed", None: "is not stated to be listed"}
_FREEZING = {
    True: "All pipe is protected from freezing.",
    False: "Pipe is NOT all protected from freezing.",
    None: f"Freeze protection: {NOT_GIVEN}.",
}


def cut(text: str, most: int = _LONGEST_NAME) -> str:
    """Cut a text to fit a panel. The rest of the packet has it in full."""
    if len(text) <= most:
        return text
    return f"{text[: most - 1]}…"


def sheet_schedule(house: House, result: DwellingResult, on_the_sheet: Container[str], show: Display) -> list[Block]:
    """List the sprinklers whose ids are on a sheet, with those that are alike on one row."""
    tags = defaultdict[str, dict[SprinklerFigures, list[str]]](dict)
    for sprinkler in house.sprinklers:
        if sprinkler.id in on_the_sheet:
            figures = sprinkler_figures(sprinkler, show)
            tags[_model(sprinkler, figures, show)].setdefault(figures, []).append(sprinkler.id)

    rows, count = [], 0
    for model, by_figures in tags.items():
        for index, (figures, alike) in enumerate(by_figures.items()):
            flow = f"{figures.flow} at {figures.pressure}"
            rows.append((f"{as_ranges(alike)} ({len(alike)})", "As above" if index else model, figures.coverage, flow))
            count += len(alike)
    total = f"{counted(count, 'sprinkler')} on this sheet, of {sprinkler_count(result):,} in the home."
    if len(rows) > _MOST_SCHEDULE_ROWS:
        total += " Those not listed here are in the packet's room schedule."
    if not rows:
        return [Paragraph(total)]
    headings = ("Tags (count)", "Make and model", "Coverage", "Needs")
    return [Table(headings, rows[:_MOST_SCHEDULE_ROWS]), Paragraph(total)]


def _model(sprinkler: Sprinkler, figures: SprinklerFigures, show: Display) -> str:
    words = [cut(sprinkler_name(sprinkler))]
    k_factor = sprinkler_headings(show).k_factor
    words.append(f"{k_factor}{NO_BREAK_SPACE}{figures.k_factor}")
    words.append(figures.rating if sprinkler.temperature_f else f"rating {NOT_GIVEN}")
    if sprinkler.is_dry:
        words.append("dry")
    if sprinkler.deflector_in is not None:
        words.append(f"deflector {show.quantity(sprinkler.deflector_in, INCHES)} down")
    return ", ".join(words)


def as_ranges(tags: list[str]) -> str:
    """List the tags, with three or more in a row as a range.

    >>> as_ranges(["S1", "S2", "S3", "S5", "S6", "Den"])
    'S1 to S3, S5, S6, Den'
    """
    runs: list[list[str]] = []
    for tag in tags:
        if runs and tag == _tag_after(runs[-1][-1]):
            runs[-1].append(tag)
        else:
            runs.append([tag])
    parts = []
    for run in runs:
        if len(run) > 2:
            parts.append(f"{run[0]} to {run[-1]}")
        else:
            parts += run
    return ", ".join(parts)


def _tag_after(tag: str) -> str:
    return re.sub(r"\d+$", lambda number: str(int(number[0]) + 1), tag)


def rooms_note(rooms: Sequence[PlanRoom]) -> str:
    """Say what is known of these rooms' ceilings, which are covered from next door, and which have no sprinkler."""
    sprinklered = [room for room in rooms if room.sprinklers]
    unknown = [room.name for room in sprinklered if room.ceiling_slope_in_12 is None or room.ceiling_beams is None]
    if not unknown:
        note = "Ceilings over sprinklers are flat and smooth, except as marked."
    elif len(unknown) == len(sprinklered) > 1:
        note = "The ceiling's slope and beams are not both given for any room."
    else:
        note = f"The ceiling's slope and beams are not both given for {cut(joined(unknown), _LONGEST_NOTE)}."
    bare = [room for room in rooms if not room.sprinklers]
    covered = [_covered_from(room) for room in rooms if room.covered_from]
    if covered:
        note += f" {cut(' '.join(covered), _LONGEST_NOTE)}"
    without = [room.name for room in bare if not room.covered_from]
    if without:
        note += f" No sprinkler in {cut(joined(without), _LONGEST_NOTE)}."
    return note


def _covered_from(room: PlanRoom) -> str:
    neighbors = joined(room.covered_from)
    if room.sprinklers:
        return f"{room.name} also gets spray from {neighbors}."
    if not room.needs_cover:
        return f"{room.name} needs no sprinkler, and gets spray from {neighbors}."
    if room.dry_ft:
        return f"{room.name} is only partly covered from {neighbors}."
    return f"{room.name} is covered from {neighbors}."


def general_notes(house: House, result: DwellingResult, plan: FloorPlan, show: Display) -> list[str]:
    """Return the notes that every drawing has, so that it can be read apart from the packet."""
    verdict = cut(verdict_sentence(result, show), _LONGEST_NOTE)
    notes = [
        f"{edition_and_method(result)}. {result.verdict}: {verdict} {APPROVAL}",
        _water_note(house, show),
        _demand_note(house, result, plan, show),
        _pipe_note(house.piping),
        f"{_HOW_IT_IS_MEASURED} {_HOW_PIPE_IS_SHOWN}" if plan.pipes else _HOW_IT_IS_MEASURED,
    ]
    for check in result.checks:
        if check.code == PIPE_ROUTE and check.declaration:
            notes.append(f"Required: {cut(show.sentence(check.declaration), _LONGEST_NOTE)}")
    if result.hydraulic and house.piping.is_drawn:
        notes.append("The hydraulic calculation names its nodes by the tags of the sprinklers and joints.")
    undrawn = [room.name for room in house.rooms if not room.is_drawn]
    if undrawn:
        notes.append(f"Not drawn: {cut(joined(undrawn), _LONGEST_NOTE)}.")
    return notes


def _water_note(house: House, show: Display) -> str:
    sentences = []
    for label, text in water_inputs(house.water, show):
        sentences.append(f"{label}: {cut(text, _LONGEST_FACT).removesuffix('.')}.")
    sentences.append("See the packet's riser diagram.")
    return " ".join(sentences)


def _demand_note(house: House, result: DwellingResult, plan: FloorPlan, show: Display) -> str:
    flow = cut(design_flow_wording(result, show), _LONGEST_FACT)
    return (
        f"Design flow {flow}; {result.duration_min} minutes, {show.quantity(result.required_volume_gal, GALLONS)}. "
        f"Sprinkler pressure {show.quantity(result.pressure.sprinkler_psi, PSI, 2)}. "
        f"Highest sprinkler at {show.quantity(house.highest_ft, FEET)}. {_run_sentence(result, plan, show)}"
    )


def _run_sentence(result: DwellingResult, plan: FloorPlan, show: Display) -> str:
    run = f"Developed length {show.quantity(result.run_ft, FEET)}"
    if not plan.farthest_sprinkler:
        return f"{run}, as entered."
    drawn_ft = sum(pipe.length_ft for pipe in plan.pipes if pipe.on_farthest_run)
    if result.run_ft > drawn_ft + 0.1:
        return f"{run}, as entered; {show.quantity(drawn_ft, FEET, 2)} is drawn to {plan.farthest_sprinkler}."
    return f"{run}, to {plan.farthest_sprinkler}."


def _pipe_note(piping: HousePiping) -> str:
    """State what was answered about the pipe, and no more."""
    pipe = joined([MATERIALS.labels[material] for material in sorted(piping.materials)]) or NOT_GIVEN
    if not piping.is_drawn:
        pipe += ", not drawn"
    sentences = [f"Pipe: {pipe}."]
    if PLASTICS.intersection(piping.materials):
        cover = PIPE_PROTECTIONS.labels[piping.protection] if piping.protection else NOT_GIVEN
        sentences.append(f"Plastic pipe {_LISTED[piping.is_listed_for_sprinklers]} for fire sprinklers.")
        sentences.append(f"Its cover: {cover[0].lower()}{cover[1:]}.")
    sentences.append(_FREEZING[piping.is_freeze_protected])
    return " ".join(sentences)
