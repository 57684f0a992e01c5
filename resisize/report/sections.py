"""Picks the sections that explain a result."""

from collections.abc import Callable
from typing import Any

from resisize.commercial.building.result import BuildingResult
from resisize.commercial.exposure.result import ExposureResult
from resisize.commercial.placement.result import PlacementResult
from resisize.commercial.schedule.result import ScheduleResult
from resisize.commercial.standpipe.result import StandpipeResult
from resisize.core.result import Result
from resisize.dwelling.inspection.record import InspectionResult
from resisize.dwelling.result.models import DwellingResult
from resisize.network.result import NetworkResult
from resisize.report.blocks import Section
from resisize.report.commercial.building import building_sections
from resisize.report.commercial.exposure import exposure_sections
from resisize.report.commercial.placement import placement_sections
from resisize.report.commercial.schedule import schedule_sections
from resisize.report.commercial.standpipe import standpipe_sections
from resisize.report.display import Display
from resisize.report.home.sections import dwelling_sections, inspection_sections
from resisize.report.network.sections import network_sections

_SECTIONS: dict[type[Result], Callable[[Any, Display], list[Section]]] = {
    DwellingResult: dwelling_sections,
    InspectionResult: inspection_sections,
    NetworkResult: network_sections,
    BuildingResult: building_sections,
    StandpipeResult: standpipe_sections,
    ExposureResult: exposure_sections,
    PlacementResult: placement_sections,
    ScheduleResult: schedule_sections,
}


def sections_of(result: Result, show: Display) -> list[Section]:
    """The sections that explain a result of any kind, in the order of its report."""
    return _SECTIONS[type(result)](result, show)
