"""Picks the method that sizes a home: the tables or a hydraulic calculation. 2904.6.1 accepts either by itself."""

from collections.abc import Sequence
from functools import partial

from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import demand_of
from resisize.dwelling.hydraulic.calculation import HydraulicCalculation, calculate_or_list_missing
from resisize.dwelling.hydraulic.demand import HydraulicDemand
from resisize.dwelling.hydraulic.missing import missing_inputs
from resisize.dwelling.hydraulic.sizing import size_by_hydraulics
from resisize.dwelling.prescriptive.calculation import TableCalculation
from resisize.dwelling.prescriptive.sizing import size_by_tables
from resisize.dwelling.remedies.by_hydraulics import hydraulic_remedies
from resisize.dwelling.remedies.by_tables import table_remedies
from resisize.dwelling.result import DwellingResult, Missing
from resisize.dwelling.verdict import build_result

_ALLOW_HYDRAULICS = Missing(pointer="/method", message="The design asks for the tables only. Let it use hydraulics.")


def size_home(home: Dwelling, profile: Profile = NO_AMENDMENTS) -> DwellingResult:
    """The result of a home: by the tables where they pass its pipe, and otherwise by hydraulics if it can be."""
    listed = demand_of(home, profile)
    tabled = TableCalculation(home, listed, profile)

    def by_tables(reason: str, missing: Sequence[Missing] = ()) -> DwellingResult:
        return build_result(tabled, size_by_tables(tabled), reason, partial(table_remedies, tabled), missing)

    if tabled.pipe_fits:
        return by_tables("The tables of 2904.6.2 pass this pipe, so it needs no hydraulic calculation.")
    demand = HydraulicDemand(home, listed, profile)
    if home.method == "prescriptive" and profile.prescriptive_accepted:
        return by_tables("The design asks for the tables only.", [_ALLOW_HYDRAULICS, *missing_inputs(demand)])
    why = _why_not_the_tables(tabled)
    solved = calculate_or_list_missing(demand)
    if not isinstance(solved, HydraulicCalculation):
        return by_tables(f"{why}, and more must be entered for a hydraulic calculation.", solved)
    reason = f"{why}, so it is calculated hydraulically to NFPA 13D."
    return build_result(tabled, size_by_hydraulics(solved), reason, partial(hydraulic_remedies, solved))


def _why_not_the_tables(tabled: TableCalculation) -> str:
    home, budget = tabled.home, tabled.budget
    if not tabled.profile.prescriptive_accepted:
        return f"{tabled.profile.authority} does not accept the prescriptive method"
    if home.method == "hydraulic":
        return "The design asks for hydraulics in place of the tables"
    if home.system.antifreeze:
        return "The tables do not cover a system with antifreeze"
    for part, reading in (("service", budget.service), ("meter", budget.meter), ("height", budget.elevation)):
        if reading.value is None:
            return f"Table {reading.table} has no loss for the {part} of this home"
    return "The tables do not pass this home's pipe"
