"""A home's permit packet: worksheet, schedule, riser, findings and checks, both checklists and the owner's page."""

from collections import defaultdict
from collections.abc import Iterator

from resisize.core.figures import counted
from resisize.core.profile import Profile
from resisize.core.units import FEET, GPM, K_FACTOR, PSI, SQUARE_FEET
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.listing import Listing
from resisize.dwelling.document.room import ROOM_TYPES, Room
from resisize.dwelling.inspection.checklist import Checklist, ChecklistItem, checklist_of, stage_titles
from resisize.dwelling.result.models import DwellingResult, ScheduledRoom
from resisize.report.blocks import Bullets, Paragraph
from resisize.report.display import Display
from resisize.report.drawings.riser import riser_section
from resisize.report.home.plan import materials_section, sprinkler_tags
from resisize.report.home.sections import (
    hydraulic_sections,
    missing_section,
    remedy_lines,
    room_flow_heading,
)
from resisize.report.pdf.common import INSPECTOR_SIGNATURE, checks_items, findings_items, job_boxes
from resisize.report.pdf.home_worksheet import (
    NOT_GIVEN,
    sprinkler_figures,
    sprinkler_headings,
    sprinkler_name,
    worksheet,
)
from resisize.report.pdf.inputs import entered_values
from resisize.report.pdf.layout import (
    Cell,
    DrawingSheet,
    Item,
    PdfSheet,
    RichTable,
    Subheading,
    Title,
    items_of,
    sheets_of,
    titled,
)
from resisize.report.pdf.owner_page import owner_sheet
from resisize.report.pdf.room_conditions import room_conditions

_HOW_RULES_ARE_JUDGED = "Each rule is judged on what was entered. One that is open has not passed."
_SHOWN_ELSEWHERE = ("length_ft", "material", "size_in", "run", "valve", "joints", "pipes")
_ON_THE_WORKSHEET = ("name", "loss_psi", "at_flow_gpm", "bypassed", "setting_psi")
_NODES_OF_A_RUN = (
    "Each node is named for the part that ends there. Every sprinkler node (S) is taken to be at the end of the run, "
    "at the highest elevation."
)
_NODES_OF_A_PLAN = "The pipe is as drawn, and each sprinkler is at its own height."


def packet_sheets(
    home: Dwelling, result: DwellingResult, profile: Profile, show: Display
) -> list[PdfSheet | DrawingSheet]:
    """Every sheet of a home's permit packet, in order."""
    first, continued = worksheet(home, result, show)
    calculation: list[PdfSheet] = []
    if sections := hydraulic_sections(result, show):
        title = Title("Hydraulic calculation", _NODES_OF_A_PLAN if home.piping.pipes else _NODES_OF_A_RUN)
        calculation, continued = sheets_of([*continued, title], sections), []
    riser = riser_section(result, show)
    schedule = [
        *_schedule(home, result, show),
        *_listings(home, result, show),
        *items_of(materials_section(result, show)),
    ]
    return [
        first,
        *calculation,
        PdfSheet([*continued, *schedule], type_pt=10),
        PdfSheet([Title(riser.title), job_boxes(home.project), *riser.blocks]),
        *_plan_sheets(home, result, show),
        PdfSheet(_findings_and_checks(home, result, show)),
        PdfSheet(_checklists(checklist_of(home, result, profile), show), type_pt=10.5),
        owner_sheet(home, result, show),
    ]


def _plan_sheets(home: Dwelling, result: DwellingResult, show: Display) -> list[DrawingSheet]:
    if not result.plan:
        return []
    # shapely is slow to import, and most homes have no plan.
    from resisize.report.pdf.plan_sheets import plan_sheets

    return plan_sheets(home, result, result.plan, show)


def _schedule(home: Dwelling, result: DwellingResult, show: Display) -> list[Item]:
    rows: list[tuple[str | Cell, ...]] = []
    named = (room for room in result.rooms if room.name == result.governing_room)
    governing = max(named, key=lambda it: it.flow_gpm)
    tags = sprinkler_tags(result)
    for number, (room, sized) in enumerate(zip(home.rooms, result.rooms, strict=True)):
        governs = sized is governing
        name = Cell(room.name, below=_room_facts(room, show), strong=True)
        flow = Cell(show.quantity(sized.flow_gpm, GPM), below="governs" if governs else "", strong=governs)
        if room.design_flow_gpm:
            flow = Cell(flow.text, below=f"{flow.below} (maker's)".strip(), strong=governs)
        if not sized.sprinklers:
            rows.append((name, "No sprinklers", "0", *[""] * 6))
        for index, (model, *cells) in enumerate(_like_sprinklers(room, sized, tags.get(number, []), show)):
            rows.append(("" if index else name, model, *cells, "" if index else flow))
    planning = dict.fromkeys(it.work for room in result.rooms for it in room.sprinklers if it.basis == "planned")
    raised = dict.fromkeys(
        f"Raised in {room.name}: {why}" for room in result.rooms for it in room.sprinklers for why in it.raised
    )
    headings = ("Room", "Sprinkler", "Count", *sprinkler_headings(show), room_flow_heading(result, "Room flow"))
    total = counted(sum(room.sprinkler_count for room in result.rooms), "sprinkler")
    return [
        Title("Room and sprinkler schedule", f"{total}, {counted(len(result.rooms), 'room')}."),
        RichTable(headings, rows, numeric=tuple(range(2, 9))),
        Subheading("Design flow and duration"),
        Bullets([show.sentence(line) for line in (*result.flow_work, *planning, *raised)]),
        *room_conditions(home, show),
    ]


def _like_sprinklers(
    room: Room, sized: ScheduledRoom, tags: list[str], show: Display
) -> Iterator[tuple[str | Cell, ...]]:
    """A row for each typed entry. Drawn sprinklers that are alike share one, with their tags."""
    entries = defaultdict[tuple[object, str, tuple[str, ...]], list[int]](list)
    for index, (typed, it) in enumerate(zip(room.sprinklers, sized.sprinklers, strict=True)):
        model = sprinkler_name(it) if it.listing_row is None else f"{it.listing}, row {it.listing_row + 1}"
        figures = sprinkler_figures(it, show.dimensions(typed.coverage_width_ft, typed.coverage_length_ft), show)
        entries[None if tags else index, model, figures].append(index)
    for (_, model, figures), indexes in entries.items():
        name = Cell(model, below=", ".join(tags[index] for index in indexes)) if tags else model
        yield name, str(sum(sized.sprinklers[index].count for index in indexes)), *figures


def _room_facts(room: Room, show: Display) -> str:
    kind = ROOM_TYPES.labels[room.type] if room.type and not room.sprinklers else ""
    parts = (
        kind if kind.casefold() != room.name.casefold() else "",
        show.dimensions(room.width_ft, room.length_ft),
        show.quantity(room.area_sqft, SQUARE_FEET) if room.area_sqft else "",
    )
    return ", ".join(filter(None, parts))


def _listings(home: Dwelling, result: DwellingResult, show: Display) -> Iterator[Item]:
    used = {(it.listing, it.listing_row) for room in result.rooms for it in room.sprinklers}
    for listing in home.listings:
        rows = []
        for index, row in enumerate(listing.rows):
            if (listing.id, index) in used:
                flow, pressure = show.quantity(row.flow_gpm, GPM), show.quantity(row.pressure_psi, PSI)
                rows.append((str(index + 1), show.sentence(row.wording()), flow, pressure))
        if rows:
            yield Subheading(f"Listing {listing.id}: {listing.name}", "As entered from the data sheet")
            yield Paragraph(_listing_facts(listing, show))
            yield RichTable(("Row", "Coverage and conditions", "Flow", "Pressure"), rows, numeric=(2, 3))


def _listing_facts(listing: Listing, show: Display) -> str:
    spacing = f", at least {show.quantity(listing.min_spacing_ft, FEET)} apart" if listing.min_spacing_ft else ""
    dated = f" ({listing.data_sheet_date})" if listing.data_sheet_date else ""
    return (
        f"{listing.orientation.capitalize()}, K {show.quantity(listing.k_factor, K_FACTOR)}{spacing}. "
        f"Data sheet: {listing.data_sheet or NOT_GIVEN}{dated}."
    )


def _findings_and_checks(home: Dwelling, result: DwellingResult, show: Display) -> list[Item]:
    answers = [
        (labels[-1], text)
        for part in (home.piping, home.system)
        for labels, text in entered_values(part, show, skip=_SHOWN_ELSEWHERE)
    ]
    answers += _water_details(home, show)
    remedies = remedy_lines(result, show)
    return [
        Title("Findings and checks", _HOW_RULES_ARE_JUDGED),
        *findings_items(result, show),
        *(titled("What would make it pass: any one of these", Bullets(remedies)) if remedies else []),
        *items_of(missing_section(result, show)),
        *checks_items(result, show),
        *(titled("The system, as entered", RichTable(("Question", "Answer"), answers)) if answers else []),
    ]


def _water_details(home: Dwelling, show: Display) -> Iterator[tuple[str, str]]:
    """What the worksheet has no room for."""
    if home.supply.booster:
        for labels, text in entered_values(home.supply.booster, show, skip=("pressure_psi", "flow_gpm")):
            yield f"Booster pump: {labels[-1]}", text
    for device in home.devices:
        for labels, text in entered_values(device, show, skip=_ON_THE_WORKSHEET):
            yield f"{device.name}: {labels[-1]}", text
    if home.lowest_sprinkler_ft is not None:
        yield "Height of the lowest sprinkler", show.quantity(home.lowest_sprinkler_ft, FEET)


def _checklists(checklist: Checklist, show: Display) -> list[Item]:
    items: list[Item] = [Title("Inspection checklists", "Under each item is what this design calls for.")]
    for stage, title in stage_titles(checklist.code_edition).items():
        rows = [_checklist_row(item, show) for item in checklist.items if item.stage == stage]
        items += [Subheading(title), RichTable(("Section", "Item", "Pass", "Fail", "N/A"), rows), INSPECTOR_SIGNATURE]
    return items


def _checklist_row(item: ChecklistItem, show: Display) -> tuple[str | Cell, ...]:
    boxes = (Cell(tick_box=offered) for offered in (item.applies, item.applies, item.may_not_apply))
    return item.section, Cell(item.text, below=show.sentence(item.expected), strong=True), *boxes
