"""Picks the method that sizes a home: the tables or a hydraulic calculation. 2904.6.1 accepts either by itself."""

from functools import partial

from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import Fields
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import demand_of
from resisize.dwelling.hydraulic.balance import Balance, solved_or_missing
from resisize.dwelling.hydraulic.demand import Plan
from resisize.dwelling.hydraulic.sizing import size_by_hydraulics
from resisize.dwelling.prescriptive.calculation import Calculation
from resisize.dwelling.prescriptive.sizing import size_by_tables
from resisize.dwelling.remedies.by_hydraulics import hydraulic_remedies
from resisize.dwelling.result import DwellingResult, Missing

_ALLOW_HYDRAULICS = Missing(pointer="/method", message="The design asks for the tables only. Let it use hydraulics.")


def size_home(home: Dwelling, profile: Profile = NO_AMENDMENTS) -> DwellingResult:
    return DwellingResult.model_validate(result_fields(home, profile))


def result_fields(home: Dwelling, profile: Profile) -> Fields:
    """The result as plain data. Its sixty or so rows cost more to make into models than to work out."""
    demand = demand_of(home, profile)
    tabled = Calculation(home, demand, profile)
    if tabled.pipe_fits:
        return size_by_tables(tabled, "The tables of 2904.6.2 pass this pipe, so it needs no hydraulic calculation.")
    plan = Plan(home, demand, profile)
    if home.method == "prescriptive" and profile.prescriptive_accepted:
        return size_by_tables(tabled, "The design asks for the tables only.", [_ALLOW_HYDRAULICS, *plan.missing()])
    why, solved = _why_not_the_tables(tabled), solved_or_missing(plan)
    if not isinstance(solved, Balance):
        return size_by_tables(tabled, f"{why}, and more must be entered for a hydraulic calculation.", solved)
    remedies = partial(hydraulic_remedies, solved)
    return size_by_hydraulics(tabled, solved, f"{why}, so it is calculated hydraulically to NFPA 13D.", remedies)


def _why_not_the_tables(tabled: Calculation) -> str:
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
