"""A home's worksheet: all that a reviewer needs on one page. What is too long for it is continued on the next."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from functools import partial
from textwrap import shorten

from resisize.core.figures import counted, joined
from resisize.core.pipe import MATERIALS
from resisize.core.units import FAHRENHEIT, FEET, GALLONS, GPM, K_FACTOR, PSI, SQUARE_FEET
from resisize.dwelling.document import Device, Dwelling, Meter, Supply
from resisize.dwelling.document.edition import load_edition
from resisize.dwelling.house.pipes import PipeKind, fittings_wording, laid_pipes
from resisize.dwelling.house.water import rise_ft
from resisize.dwelling.result.models import DwellingResult, PipeOption, ScheduledSprinkler, Step
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.report.blocks import APPROVAL, NO_AMENDMENT_APPLIES, Paragraph, finding_line, verdict_sentence
from resisize.report.display import Display
from resisize.report.home.sections import (
    allowed_length,
    cited,
    fit_word,
    shortfall_check,
    spare_sentence,
    step_source,
    step_value,
    steps_title,
)
from resisize.report.pdf.common import DESIGN_SIGNATURES, Shortener, banner, job_boxes, unshortened
from resisize.report.pdf.layout import Cell, Item, Pairs, PdfSheet, RichTable, Subheading, Title, titled
from resisize.report.wrapping import NO_BREAK_SPACE

NOT_GIVEN = "not given"
_MOST_SPRINKLER_ROWS, _MOST_SEGMENT_ROWS = 4, 5
_CAUTION = f"State and local amendments are yours to check. {APPROVAL}"
_METHODS = {
    "prescriptive": "the prescriptive method of {}",
    "hydraulic": "hydraulic calculation to NFPA 13D, as {} allows",
}


class _Overflow:
    """Cuts text to what the page has room for, and keeps the whole of it under a number."""

    def __init__(self) -> None:
        self.notes: list[tuple[str, str, str]] = []

    def fit(self, label: str, text: str, most: int = 70) -> str:
        if len(text) <= most:
            return text
        number = len(self.notes) + 1
        self.notes.append((str(number), label, text))
        room = most - 12  # The rest is for the note's number.
        start = shorten(text, room, placeholder="") or text[:room]
        return f"{start}… [note{NO_BREAK_SPACE}{number}]"


def worksheet(home: Dwelling, result: DwellingResult, show: Display) -> tuple[PdfSheet, list[Item]]:
    """The one-page worksheet, and the items that continue it if any text was cut."""
    overflow = _Overflow()
    steps, section = steps_title(result)
    caveat = "Not yet from a data sheet." if result.preliminary else spare_sentence(result, show)
    method = method_name(result)
    items: list[Item] = [
        Title(
            "Fire sprinkler pipe sizing worksheet", f"Dwelling under {edition_name(result)}, by {method}. {_CAUTION}"
        ),
        job_boxes(home.project, overflow.fit),
        banner(result, overflow.fit("Verdict", verdict_sentence(result, show), 160), caveat),
        *_shortfall(result, show),
        *_most_severe_finding(result, show, overflow),
        Subheading("Inputs"),
        _inputs(home, result, show, overflow),
        *_sprinklers(home, result, show, overflow),
        Subheading(steps, f"Section {section}"),
        steps_table(result, show, partial(overflow.fit, most=190)),
        *(_run(home, result, show, overflow) if result.hydraulic else _pipes(result, show)),
        *_local_rules(result, show, overflow),
        DESIGN_SIGNATURES,
    ]
    continued = titled("Worksheet, continued", RichTable(("Note", "On", "In full"), overflow.notes))
    return PdfSheet(items, single=True), continued if overflow.notes else []


def edition_name(result: DwellingResult) -> str:
    """The edition, marked if it was only assumed."""
    assumed = any(item.code == "code_edition" for item in result.open_items)
    return load_edition(result.code_edition).name + (" (assumed: none was chosen)" if assumed else "")


def method_name(result: DwellingResult) -> str:
    """The method that decided, to follow "by"."""
    return _METHODS[result.method].format(cited(result, "6.1" if result.hydraulic else "6.2"))


def _shortfall(result: DwellingResult, show: Display) -> list[Item]:
    """Return the sentence on drawn pipe that is short by hydraulics, with who declares it. It is never cut."""
    if not (check := shortfall_check(result)):
        return []
    lead = f"Declared by {check.declared_by}" if check.declared_by else "Not yet declared"
    return [Paragraph(f"{lead}: {show.sentence(check.declaration or '')}")]


def _most_severe_finding(result: DwellingResult, show: Display, overflow: _Overflow) -> list[Item]:
    findings = [finding for finding in result.findings if finding.code != "short_by_hydraulics"]
    if not findings or findings[0].severity == "note":
        return []
    return [Paragraph(overflow.fit("Finding", finding_line(findings[0], show), 260))]


def _inputs(home: Dwelling, result: DwellingResult, show: Display, overflow: _Overflow) -> Pairs:
    stories = f"{home.stories} {'story' if home.stories == 1 else 'stories'}"
    piping, sprinklers = home.piping, sum(room.sprinkler_count for room in result.rooms)
    pipe = [f"{piping.size_in} in." if piping.size_in else "", MATERIALS.labels.get(piping.material or "", "")]
    if laid := laid_pipes(piping):
        pipe = [joined(list(dict.fromkeys(kind.name for _, kind in laid)))]
    left = water_inputs(home, show)
    right = [
        ("Home", f"{stories}, {show.quantity(home.floor_area_sqft, SQUARE_FEET)}, {counted(sprinklers, 'sprinkler')}"),
        ("Elevation", f"{show.quantity(rise_ft(home), FEET)} to the highest sprinkler"),
        ("Pipe", f"{' '.join(filter(None, pipe)) or 'Not chosen'}, {show.quantity(result.run_ft, FEET)} developed"),
        ("Design flow", design_flow_wording(result, show)),
        ("Duration", f"{result.duration_min} minutes, {show.quantity(result.required_volume_gal, GALLONS)} needed"),
    ]
    if result.service_flow_gpm != result.design_flow_gpm:
        left.append(("Service flow", f"{show.quantity(result.service_flow_gpm, GPM)}, with what else it feeds"))
    if result.available_volume_gal is not None:
        right.append(("Available", f"{show.quantity(result.available_volume_gal, GALLONS)} in that time"))
    left = [(label, overflow.fit(label, text, 100)) for label, text in left]
    right = [(label, overflow.fit(label, text, 100)) for label, text in right]
    return Pairs(left, right)


def water_inputs(home: Dwelling, show: Display) -> list[tuple[str, str]]:
    """The supply, the service, the meter and the devices, each with its label."""
    devices = "; ".join(_device(it, show) for it in home.devices) or "None entered"
    return [
        *_supply(home, show),
        ("Service", _service(home, show)),
        ("Meter", _meter(home, show)),
        ("Devices", devices),
    ]


def design_flow_wording(result: DwellingResult, show: Display) -> str:
    """The design flow, and the room that governs."""
    flow = show.quantity(result.design_flow_gpm, GPM)
    if result.domestic_flow_gpm:
        flow += f" (with {show.quantity(result.domestic_flow_gpm, GPM)} for the plumbing)"
    if result.hydraulic:
        return f"{flow} at most, as calculated; {result.governing_room} governs"
    return f"{flow}, governed by {result.governing_room}"


def _device(device: Device, show: Display) -> str:
    setting = f" set at {show.quantity(device.setting_psi, PSI)}" if device.setting_psi else ""
    if device.is_reducing_valve and not setting:
        setting = f", setting {NOT_GIVEN}"
    return f"{device.name}{setting}, " + (_loses(device, show) if device.counts else "bypassed")


def _loses(part: Device | Meter, show: Display) -> str:
    flow = f" at {show.quantity(part.at_flow_gpm, GPM)}" if part.at_flow_gpm else ""
    return f"loses {show.quantity(part.loss_psi, PSI)}{flow}"


def _main(supply: Supply, show: Display) -> Iterator[tuple[str, str]]:
    yield "Supply", f"Public main, {show.quantity(supply.psi, PSI)} static"
    if supply.flow_gpm:
        yield "Flow test", f"{show.quantity(supply.residual_psi, PSI)} at {show.quantity(supply.flow_gpm, GPM)}"
    if booster := supply.booster:
        flow = f"at {show.quantity(booster.flow_gpm, GPM)}" if booster.flow_gpm else f"at a flow {NOT_GIVEN}"
        yield "Booster", f"Adds {show.quantity(booster.pressure_psi, PSI)} {flow}"


def _supply(home: Dwelling, show: Display) -> list[tuple[str, str]]:
    supply, pressure = home.supply, show.quantity(home.supply.psi, PSI)
    source = ("Figure from", supply.measured or "Source, date and elevation not given")
    if supply.source == "public":
        return [*_main(supply, show), source]
    tank, well, pump = (
        NOT_GIVEN if value is None else show.quantity(value, unit)
        for value, unit in ((supply.tank_gal, GALLONS), (supply.well_yield_gpm, GPM), (supply.pump_flow_gpm, GPM))
    )
    return [("Supply", f"Pump, cut-in {pressure}, flow {pump}"), ("Storage", f"Tank {tank}, well yield {well}"), source]


def _service(home: Dwelling, show: Display) -> str:
    if not (service := home.service):
        return "None entered"
    served = counted(service.dwellings_served, "dwelling")
    pipe = PipeKind(service.material, service.size_in).name if service.material else f"{service.size_in} in."
    return f"{pipe}, {show.quantity(service.length_ft, FEET)} long, serving {served}"


def _meter(home: Dwelling, show: Display) -> str:
    if not (meter := home.meter):
        return "None: the line is unmetered" if home.supply.unmetered else "None entered"
    return f"{meter.size_in} in." + (f", {_loses(meter, show)}" if meter.loss_psi else "")


def sprinkler_headings(show: Display) -> tuple[str, ...]:
    """The headings over `sprinkler_figures`."""
    return ("K (metric)" if show.system == "si" else "K", "Rating", "Coverage", "Flow", "Pressure")


def sprinkler_figures(sprinkler: ScheduledSprinkler, coverage: str, show: Display) -> tuple[str, ...]:
    """A sprinkler's K-factor, temperature rating, coverage, flow and pressure, as cells."""
    return (
        show.number(sprinkler.k_factor, K_FACTOR) if sprinkler.k_factor else NOT_GIVEN,
        show.quantity(sprinkler.temperature_f, FAHRENHEIT) if sprinkler.temperature_f else NOT_GIVEN,
        coverage or NOT_GIVEN,
        show.quantity(sprinkler.flow_gpm, GPM),
        show.quantity(sprinkler.pressure_psi, PSI),
    )


def sprinkler_name(sprinkler: ScheduledSprinkler) -> str:
    """The model and orientation, marked if its figures are only planned."""
    name = ", ".join(filter(None, [sprinkler.model or "Model not given", sprinkler.orientation]))
    return f"PLANNED: {name}" if sprinkler.basis == "planned" else name


def _sprinklers(home: Dwelling, result: DwellingResult, show: Display, overflow: _Overflow) -> list[Item]:
    """One row for like sprinklers. Those that set the pressure and the flow come first, so they are never cut."""
    listings = {listing.id: listing for listing in home.listings}
    entries = [
        (room.name, typed, sized)
        for typed_room, room in zip(home.rooms, result.rooms, strict=True)
        for typed, sized in zip(typed_room.sprinklers, room.sprinklers, strict=True)
    ]
    highest_pressure = max((sized for _, _, sized in entries), key=lambda it: it.pressure_psi)

    def priority(entry: tuple[str, object, ScheduledSprinkler]) -> tuple[bool, bool, float]:
        room_name, _, sized = entry
        return sized is not highest_pressure, room_name != result.governing_room, -sized.flow_gpm

    counts = Counter[tuple[str, ...]]()
    for _, typed, sized in sorted(entries, key=priority):
        coverage = show.dimensions(typed.coverage_width_ft, typed.coverage_length_ft)
        if sized.listing and sized.listing_row is not None:
            row = listings[sized.listing].rows[sized.listing_row]
            coverage = f"up to {show.dimensions(row.width_ft, row.length_ft)}"
        counts[sprinkler_name(sized), *sprinkler_figures(sized, coverage, show)] += sized.count
    shown = list(counts.items())[:_MOST_SPRINKLER_ROWS]
    rows = [(overflow.fit("Sprinkler", name, 80), str(count), *figures) for (name, *figures), count in shown]
    more = counts.total() - sum(count for _, count in shown)
    aside = f"Not shown here: {more:,} more, in the schedule" if more else "Room by room in the schedule"
    return [
        Subheading("Sprinklers", aside),
        RichTable(("Make and model", "Count", *sprinkler_headings(show)), rows, numeric=(1, 2, 3, 4, 5, 6)),
    ]


def steps_table(result: DwellingResult, show: Display, shortened: Shortener = unshortened) -> RichTable:
    """The table of the sizing steps. Their work stays in US units, in which the code's tables are printed."""

    def row(step: Step) -> tuple[str | Cell, ...]:
        work = shortened(f"Step {step.number}", step.work)
        source = Cell(step_source(step), below=work) if step.table else work
        return f"{step.number}. {step.title}", step.symbol, Cell(step_value(step, show), strong=True), source

    return RichTable(("Step", "Term", "Result", "Source and work"), list(map(row, result.steps)), numeric=(2,))


def _pipes(result: DwellingResult, show: Display) -> list[Item]:
    options = result.pipe_options
    rows: list[Sequence[str | Cell]] = [
        ("Table", *(it.table or "" for it in options)),
        ("Allowed", *(allowed_length(it, show) for it in options)),
        ("This run", *(_fit_cell(it, result) for it in options)),
    ]
    return [
        Subheading(f"The pipes, for a run of {show.quantity(result.run_ft, FEET)}", "The tables include fittings"),
        RichTable(("Pipe", *(it.name for it in options)), rows),
    ]


def _run(home: Dwelling, result: DwellingResult, show: Display, overflow: _Overflow) -> list[Item]:
    if result.plan and home.piping.pipes:
        return _drawn_pipe(result, result.plan, show, overflow)
    run = home.piping.run or []
    rows = [
        (
            str(number),
            PipeKind.of(segment).name,
            show.quantity(segment.length_ft, FEET),
            overflow.fit(f"Segment {number}", show.sentence(fittings_wording(segment)), 90),
        )
        for number, segment in enumerate(run[:_MOST_SEGMENT_ROWS], 1)
    ]
    more = f"Not shown here: {len(run) - len(rows)} more, in the calculation" if len(run) > len(rows) else ""
    return [
        Subheading("The run, as calculated", more or "From the service valve to the farthest sprinkler"),
        RichTable(("Segment", "Pipe", "Length", "Fittings"), rows, numeric=(2,)),
        Paragraph(overflow.fit("Method", result.method_reason, 170)),
    ]


def _drawn_pipe(result: DwellingResult, plan: FloorPlan, show: Display, overflow: _Overflow) -> list[Item]:
    in_all, in_run = defaultdict[str, float](float), defaultdict[str, float](float)
    for pipe in plan.pipes:
        name = PipeKind(pipe.material, pipe.size_in).name
        in_all[name] += pipe.length_ft
        in_run[name] += pipe.length_ft * pipe.on_farthest_run
    rows = [(name, show.quantity(in_all[name], FEET, 2), show.quantity(in_run[name], FEET, 2)) for name in in_all]
    return [
        Subheading("The pipe, as drawn", "Each piece and its fittings are in the calculation"),
        RichTable(("Pipe", "In all", f"On the way to {plan.farthest_sprinkler}, the farthest"), rows, numeric=(1, 2)),
        Paragraph(overflow.fit("Method", result.method_reason, 170)),
    ]


def _fit_cell(pipe: PipeOption, result: DwellingResult) -> Cell:
    """Only the pipe that the verdict is about gets a sign: a cross on another would look like a failure."""
    word = fit_word(pipe, result)
    return Cell(word, status="pass" if pipe.fits else "fail", strong=True) if pipe == result.pipe else Cell(word)


def _local_rules(result: DwellingResult, show: Display, overflow: _Overflow) -> list[Item]:
    if not result.profile:
        return []
    amendments = show.sentence(" ".join(result.profile.amendments)) or NO_AMENDMENT_APPLIES
    return [
        Subheading(f"Local rules of {overflow.fit('Authority', result.profile.authority)}"),
        Paragraph(overflow.fit("Local rules", amendments, 330)),
    ]
