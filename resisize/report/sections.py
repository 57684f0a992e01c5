"""Choose the sections that explain a result, where the result is all that there is to go by."""

from collections.abc import Callable
from typing import Any

from resisize.commercial.building.result import BuildingResult
from resisize.commercial.exposure.result import ExposureResult
from resisize.commercial.placement.result import PlacementResult
from resisize.commercial.schedule.result import ScheduleResult
from resisize.commercial.standpipe.result import StandpipeResult
from resisize.core.result import Result
from resisize.dwelling.inspection.checklist import stage_titles
from resisize.dwelling.inspection.record import InspectionResult
from resisize.dwelling.result.models import DwellingResult
from resisize.network.result import NetworkResult
from resisize.report.blocks import Section, findings_section, profile_section
from resisize.report.commercial.building import building_sections
from resisize.report.commercial.exposure import exposure_sections
from resisize.report.commercial.placement import placement_sections
from resisize.report.commercial.schedule import schedule_sections
from resisize.report.commercial.standpipe import standpipe_sections
from resisize.report.display import Display
from resisize.report.home import inspection, plan, schedule, sizing, verdict
from resisize.report.network.sections import network_sections


def _home_sections(result: DwellingResult, show: Display) -> list[Section]:
    sections = [verdict.summary_section(result, show)]
    sections += verdict.shortfall_section(result, show)
    sections += verdict.remedies_section(result, show)
    sections += verdict.missing_section(result, show)
    sections += findings_section(result, show)
    sections += profile_section(result, show)
    sections.append(sizing.flow_section(result, show))
    sections.append(sizing.steps_section(result, show))
    if not result.hydraulic:
        sections.append(sizing.pipe_options_section(result, show))
    sections.append(schedule.room_flows_section(result, show))
    sections += plan.plan_sections(result, show)
    sections += plan.pipe_locations_section(result, show)
    sections += plan.materials_section(result, show)
    sections += sizing.hydraulic_sections(result, show)
    return sections


def _inspection_sections(result: InspectionResult, show: Display) -> list[Section]:
    sections = [Section(stage_titles(result.code_edition)[result.stage], [])]
    sections += findings_section(inspection.without_item_findings(result), show)
    sections += profile_section(result, show)
    sections.append(inspection.items_section(result, show))
    sections += inspection.rooms_section(result, show)
    sections += inspection.open_in_the_design_section(result, show)
    sections += inspection.sized_again_section(result, show)
    return sections


_SECTIONS: dict[type[Result], Callable[[Any, Display], list[Section]]] = {
    DwellingResult: _home_sections,
    InspectionResult: _inspection_sections,
    NetworkResult: network_sections,
    BuildingResult: building_sections,
    StandpipeResult: standpipe_sections,
    ExposureResult: exposure_sections,
    PlacementResult: placement_sections,
    ScheduleResult: schedule_sections,
}


def sections_of(result: Result, show: Display) -> list[Section]:
    """Return the sections that explain a result of any kind, in the order of its report."""
    return _SECTIONS[type(result)](result, show)
