"""The names that every template may use."""

from resisize.core import units
from resisize.core.figures import counted, figure
from resisize.core.result import Result
from resisize.core.version import VERSION
from resisize.dwelling.result.models import DwellingResult
from resisize.report.blocks import (
    APPROVAL,
    NO_AMENDMENT_APPLIES,
    VERDICTS,
    Chart,
    Section,
    findings_section,
    profile_section,
    verdict_sentence,
)
from resisize.report.display import Display
from resisize.report.drawings.riser import riser_section
from resisize.report.home import charts
from resisize.report.home.plan import as_built_plans, materials_section, plan_sections
from resisize.report.home.sections import (
    allowed_length,
    fit_word,
    hydraulic_sections,
    spare_sentence,
    step_source,
    step_value,
)
from resisize.report.sections import sections_of
from resisize.web.forms.declarations import check_lists, printed_sentence
from resisize.web.forms.home.renames import as_shown
from resisize.web.forms.inspected_plan import dry_paths
from resisize.web.forms.plan.state import is_on_the_plan, is_typed_on_the_plan
from resisize.web.forms.view import element_id


def page_sections(result: Result, show: Display) -> list[Section]:
    """Return the report's sections, charts first and long tables last.

    The page draws findings and local rules, and all of a home but its hydraulic calculation.
    """

    def order(section: Section) -> tuple[bool, bool]:
        has_chart = any(isinstance(block, Chart) for block in section.blocks)
        return section.reference, not has_chart

    shown_apart = [*findings_section(result, show), *profile_section(result, show)]
    sections = hydraulic_sections(result, show) if isinstance(result, DwellingResult) else sections_of(result, show)
    return sorted((section for section in sections if section not in shown_apart), key=order)


GLOBALS: dict[str, object] = {
    "APPROVAL": APPROVAL,
    "NO_AMENDMENT_APPLIES": NO_AMENDMENT_APPLIES,
    "VERDICTS": VERDICTS,
    "VERSION": VERSION,
    "allowed_length": allowed_length,
    "as_built_plans": as_built_plans,
    "as_shown": as_shown,
    "dry_paths": dry_paths,
    "fit_word": fit_word,
    "verdict_sentence": verdict_sentence,
    "check_lists": check_lists,
    "printed_sentence": printed_sentence,
    "charts": charts,
    "counted": counted,
    "element_id": element_id,
    "is_on_the_plan": is_on_the_plan,
    "is_typed_on_the_plan": is_typed_on_the_plan,
    "materials_section": materials_section,
    "page_sections": page_sections,
    "plan_sections": plan_sections,
    "riser_section": riser_section,
    "spare_sentence": spare_sentence,
    "step_source": step_source,
    "step_value": step_value,
    "units": units,
    "zip": zip,
    "figure": figure,
}
