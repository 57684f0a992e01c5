"""Picks the method that sizes a home: the tables or a hydraulic calculation. P2904.6.1 accepts either by itself."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial

from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import note
from resisize.dwelling.designer.remedies.by_hydraulics import hydraulic_remedies
from resisize.dwelling.designer.remedies.by_tables import table_remedies
from resisize.dwelling.designer.remedies.spacing import closer_spacing
from resisize.dwelling.designer.remedies.trial import code_accepts
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.edition import load_edition
from resisize.dwelling.result.models import DwellingResult, Missing, Remedy
from resisize.dwelling.result.verdict import build_result
from resisize.dwelling.rules.job import Job
from resisize.dwelling.sizing.flow import demand_of
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation, calculate_or_list_missing
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.hydraulics.missing import missing_inputs
from resisize.dwelling.sizing.hydraulics.sizing import size_by_hydraulics
from resisize.dwelling.sizing.tables.calculation import TableCalculation
from resisize.dwelling.sizing.tables.sizing import size_by_tables

_ALLOW_HYDRAULICS = Missing(pointer="/method", message="The design asks for the tables only. Let it use hydraulics.")


def size_home(home: Dwelling, profile: Profile = NO_AMENDMENTS) -> DwellingResult:
    """The result of a home: by the tables where they pass its pipe, and otherwise by hydraulics if it can be."""
    tabled = TableCalculation(home, demand_of(home, profile), profile)
    return _with_the_newer_meter_table(_by_either_method(tabled), tabled)


def _by_either_method(tabled: TableCalculation) -> DwellingResult:
    home, profile = tabled.home, tabled.profile

    def by_tables(reason: str, missing: Sequence[Missing] = ()) -> DwellingResult:
        remedies = partial(_remedies, tabled, partial(table_remedies, tabled))
        return build_result(Job(tabled), size_by_tables(tabled), reason, remedies, missing)

    if tabled.pipe_fits:
        section = tabled.edition.cite("6.2")
        return by_tables(f"The tables of {section} pass this pipe, so it needs no hydraulic calculation.")
    demand = HydraulicDemand(home, tabled.demand, profile)
    if not tabled.may_fall_back:
        return by_tables("The design asks for the tables only.", [_ALLOW_HYDRAULICS, *missing_inputs(demand)])
    why = _why_not_the_tables(tabled)
    solved = calculate_or_list_missing(demand)
    if not isinstance(solved, HydraulicCalculation):
        return by_tables(f"{why}, and more must be entered for a hydraulic calculation.", solved)
    reason = f"{why}, so it is calculated hydraulically to NFPA 13D."
    remedies = partial(_remedies, tabled, partial(hydraulic_remedies, solved))
    return build_result(Job(tabled, solved), size_by_hydraulics(solved), reason, remedies)


def _remedies(tabled: TableCalculation, by_the_method: Callable[[], list[Remedy]]) -> list[Remedy]:
    """Sprinklers cost less than digging, so more of them come first."""
    return [*closer_spacing(tabled), *by_the_method()]


def _why_not_the_tables(tabled: TableCalculation) -> str:
    home, budget = tabled.home, tabled.budget
    if not tabled.profile.prescriptive_accepted:
        return f"{tabled.profile.authority} does not accept the prescriptive method"
    if home.method == "hydraulic":
        return "The design asks for hydraulics in place of the tables"
    if home.system.antifreeze:
        return "The tables do not cover a system with antifreeze"
    if home.system.dry_pipe:
        return "The tables do not cover a dry-pipe system"
    if budget.unknowns:
        return f"The tables need {budget.unknowns[0].what}"
    for part, reading in (("service", budget.service), ("meter", budget.meter), ("height", budget.elevation)):
        if reading.value is None:
            return f"Table {reading.table} has no loss for the {part} of this home"
    return "The tables do not pass this home's pipe"


def _with_the_newer_meter_table(result: DwellingResult, tabled: TableCalculation) -> DwellingResult:
    """With a note, where the meter table of a later edition would change whether the pipe passes."""
    home, edition = tabled.home, tabled.edition
    if not (edition.rules.newer_meter_edition and home.meter and not home.meter.loss_psi):
        return result
    newer = load_edition(edition.rules.newer_meter_edition)
    demand = replace(tabled.demand, edition=edition.model_copy(update={"tables": newer.tables}))
    under_newer = TableCalculation(home, demand, tabled.profile)
    passes = code_accepts(under_newer)
    if passes == (result.status == "pass" or code_accepts(tabled)):
        return result
    message = (
        f"{newer.name} replaced the meter table, and under it this pipe would {'pass' if passes else 'not pass'}. "
        "Check which edition applies, or enter the meter's actual loss."
    )
    finding = note("newer_meter_table", edition.cite("6.2.2"), "/meter/size_in", message)
    return result.model_copy(update={"findings": [*result.findings, finding]})
