"""Whether a changed home would pass on its pipe and its water, without writing out a result."""

from typing import TypeGuard

from resisize.core.result import has_error
from resisize.dwelling.house.pipes import is_laid_out
from resisize.dwelling.result.models import Missing
from resisize.dwelling.rules import WATER_RULES, drawn_hydraulics, hold
from resisize.dwelling.rules.job import Job
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation, calculate_or_list_missing
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.tables.calculation import TableCalculation


def passes_by_tables(tabled: TableCalculation) -> bool:
    """Return whether the tables pass the pipe, the water breaks no rule, and drawn pipe passes hydraulics too."""
    job = Job(tabled)
    return tabled.pipe_fits and hold(WATER_RULES, job) and drawn_hydraulics.is_met(job)


def passes_by_hydraulics(solved: HydraulicCalculation | list[Missing]) -> TypeGuard[HydraulicCalculation]:
    """Whether the home could be calculated, and its pipe and water pass."""
    if not isinstance(solved, HydraulicCalculation):
        return False
    return solved.meets_demand and not has_error(solved.findings()) and hold(WATER_RULES, Job.by_hydraulics(solved))


def code_accepts(tabled: TableCalculation) -> bool:
    """Return whether pipe and water pass by whichever method would decide. The code asks for no second one."""
    if tabled.pipe_fits:
        return hold(WATER_RULES, Job(tabled))
    if not (tabled.may_fall_back and is_laid_out(tabled.home.piping)):
        return False
    return passes_by_hydraulics(calculate_or_list_missing(HydraulicDemand(tabled.home, tabled.demand, tabled.profile)))


def pipe_and_water_pass(tabled: TableCalculation) -> bool:
    """Return whether the home may be proposed: the code accepts it, and drawn pipe is not short in fact."""
    return code_accepts(tabled) and drawn_hydraulics.is_met(Job(tabled))
