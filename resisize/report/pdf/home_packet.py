"""Put a home's sections on the sheets of its permit packet, from the worksheet to the owner's page."""

from resisize.core.figures import counted
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.checklist import Checklist, checklist_of
from resisize.dwelling.result.models import DwellingResult
from resisize.report.blocks import findings_section
from resisize.report.checks import checks_section, open_items_section
from resisize.report.display import Display
from resisize.report.drawings.riser import riser_section
from resisize.report.home.checklist import tick_box_sections
from resisize.report.home.inputs import system_section
from resisize.report.home.owner import owner_sections
from resisize.report.home.plan import materials_section
from resisize.report.home.plan_inputs import plan_inputs_section
from resisize.report.home.room_conditions import room_conditions_section
from resisize.report.home.schedule import listing_sections, schedule_section
from resisize.report.home.sizing import flow_section, hydraulic_sections
from resisize.report.home.verdict import missing_section, remedies_section, sprinkler_count
from resisize.report.pdf.common import INSPECTOR_SIGNATURE, job_boxes
from resisize.report.pdf.home_worksheet import worksheet
from resisize.report.pdf.layout import Boxes, DrawingSheet, Item, PdfSheet, Title, items_of, sheets_of

_HOW_RULES_ARE_JUDGED = "Each rule is judged on what was entered. One that is open has not passed."
_NODES_OF_A_RUN = (
    "Each node is named for the part that ends there. Every sprinkler node (S) is taken to be at the end of the run, "
    "at the highest elevation."
)
_NODES_OF_A_PLAN = "The pipe is as drawn, and each sprinkler is at its own height."


def packet_sheets(house: House, result: DwellingResult, show: Display) -> list[PdfSheet | DrawingSheet]:
    """Return every sheet of a home's permit packet, in order."""
    first, continued = worksheet(house, result, show)
    following = _calculation_sheets(house, result, show)
    following.append(_schedule_sheet(house, result, show))
    following[0].items[:0] = continued

    sheets: list[PdfSheet | DrawingSheet] = [first, *following]
    riser = riser_section(result, show)
    sheets.append(PdfSheet([Title(riser.title), job_boxes(house.project), *riser.blocks]))
    if result.plan:
        # shapely is slow to import, and most homes have no plan.
        from resisize.report.pdf.plan_sheets import plan_sheets

        sheets += plan_sheets(house, result, result.plan, show)
    sheets.append(_findings_sheet(house, result, show))
    sheets.append(_checklist_sheet(checklist_of(house, result), show))
    sheets.append(_owner_sheet(house, result, show))
    return sheets


def _calculation_sheets(house: House, result: DwellingResult, show: Display) -> list[PdfSheet]:
    if not result.hydraulic:
        return []
    nodes = _NODES_OF_A_PLAN if house.piping.is_drawn else _NODES_OF_A_RUN
    return sheets_of([Title("Hydraulic calculation", nodes)], hydraulic_sections(result, show))


def _schedule_sheet(house: House, result: DwellingResult, show: Display) -> PdfSheet:
    schedule = schedule_section(house, result, show)
    sections = [flow_section(result, show)]
    sections += plan_inputs_section(house.document, result.plan, show)
    sections += room_conditions_section(house, show)
    sections += listing_sections(house, show)
    sections += materials_section(result, show)
    return PdfSheet([Title(schedule.title, schedule.aside), *schedule.blocks, *items_of(sections)], type_pt=10)


def _findings_sheet(house: House, result: DwellingResult, show: Display) -> PdfSheet:
    sections = findings_section(result, show)
    sections += remedies_section(result, show)
    sections += missing_section(result, show)
    sections += open_items_section(result, show)
    sections += checks_section(result, show)
    sections += system_section(house.document, show)
    return PdfSheet([Title("Findings and checks", _HOW_RULES_ARE_JUDGED), *items_of(sections)])


def _checklist_sheet(checklist: Checklist, show: Display) -> PdfSheet:
    items: list[Item] = [Title("Inspection checklists", "Under each item is what this design calls for.")]
    for stage in tick_box_sections(checklist, show):
        items += items_of([stage])
        items.append(INSPECTOR_SIGNATURE)
    return PdfSheet(items, type_pt=10.5)


def _owner_sheet(house: House, result: DwellingResult, show: Display) -> PdfSheet:
    sprinklers = counted(sprinkler_count(result), "fire sprinkler")
    title = Title("For the owner", f"This home is designed with {sprinklers}. Keep this page with your home records.")
    boxes = [
        ("Address", house.project.address or "", 2),
        ("Permit number", house.project.permit_number or "", 1),
        ("Installed by (name and phone)", house.project.contractor or "", 2),
        ("Date installed", "", 1),
        ("The main shutoff valve is here", "", 3),
    ]
    return PdfSheet([title, Boxes(3, boxes), *items_of(owner_sections(house, result, show))], type_pt=12)
