"""Put an inspection's sections on paper."""

from resisize.dwelling.inspection.checklist import ROOMS_ITEM, stage_titles
from resisize.dwelling.inspection.record import InspectionRecord, InspectionResult
from resisize.report.blocks import Paragraph, Section, findings_section, profile_section, verdict_sentence
from resisize.report.checks import open_items_section
from resisize.report.display import Display
from resisize.report.home import inspection
from resisize.report.pdf.common import INSPECTOR_SIGNATURE, banner, job_boxes
from resisize.report.pdf.layout import Boxes, Item, PdfSheet, Title, items_of


def inspection_sheets(record: InspectionRecord, result: InspectionResult, show: Display) -> list[PdfSheet]:
    """Return the sheets of an inspector's report."""
    beyond_the_items = inspection.without_item_findings(result)
    sections = findings_section(beyond_the_items, show)
    sections.append(inspection.items_section(result, show))
    sections += inspection.rooms_section(result, show, with_unanswered=_goes_room_by_room(record, result))
    sections += inspection.marked_sprinklers_section(record, result, show)
    sections += inspection.as_built_plan_sections(result, show)
    sections += open_items_section(result, show)
    sections += inspection.open_in_the_design_section(result, show)
    sections += inspection.differences_section(record, result, show)
    sections += inspection.sized_again_section(result, show)
    sections += profile_section(result, show)
    if record.notes:
        sections.append(Section("Inspector's notes", [Paragraph(record.notes)]))

    job = job_boxes(record.design.project)
    visit = [("Inspector", record.inspector or "", 8), ("Date of inspection", record.date or "", 4)]
    items: list[Item] = [
        Title("Fire sprinkler inspection report", stage_titles(result.code_edition)[result.stage]),
        Boxes(job.columns, [*job.boxes, *visit]),
        banner(beyond_the_items, verdict_sentence(result, show)),
    ]
    items += items_of(sections)
    items.append(INSPECTOR_SIGNATURE)
    return [PdfSheet(items)]


def _goes_room_by_room(record: InspectionRecord, result: InspectionResult) -> bool:
    """Return whether each room is to be ticked at this inspection."""
    if record.rooms is None or result.stage == "final":
        return False
    return any(item.id == ROOMS_ITEM for item in result.items)
