"""Drawn pipe that the tables pass, held against a hydraulic calculation. P2904.6.1 accepts either by itself."""

from resisize.core.checks import Tally
from resisize.core.figures import gpm, psi
from resisize.core.result import warning
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation

DRAWN_HYDRAULICS = "drawn_pipe_hydraulics"


def _calculated_too(job: Job, tally: Tally) -> None:
    solved = job.as_drawn
    if solved is None:
        tally.does_not_apply()
    elif not isinstance(solved, HydraulicCalculation):
        tally.needs(f"a hydraulic calculation of the drawn pipe. {solved[0].message.rstrip('.')}", solved[0].pointer)
    elif solved.is_short:
        _ask_about_the_shortfall(solved, job, tally)
    else:
        # The tables have judged the velocity, at the code's flow.
        for finding in solved.findings():
            is_fault = finding.severity == "error" and finding.code != "velocity_over_limit"
            if is_fault or finding.code == "plastic_fittings":
                what = f"a hydraulic calculation that passes the drawn pipe. {finding.message.rstrip('.')}"
                tally.needs(what, finding.pointer)
        tally.met()


def _ask_about_the_shortfall(solved: HydraulicCalculation, job: Job, tally: Tally) -> None:
    margin = ", with the local margin" if solved.required_margin_psi else ""
    shortfall = (
        f"By hydraulic calculation the drawn pipe is {psi(-solved.spare_psi)} short in {solved.room.room.name}, at "
        f"{gpm(solved.result.demand.flow_gpm, 1)}{margin}."
    )
    message = f"{shortfall} The tables pass it, but those sprinklers may get too little. Use larger pipe, or a loop."
    tally.add([warning("short_by_hydraulics", tally.rule.section, "/piping/pipes", message)])
    tally.needs_declaration(f"{shortfall} The design relies on the tables of {job.edition.cite('6.2')} alone.")


def is_met(job: Job) -> bool:
    """Return whether the rule holds with nothing declared."""
    tally = Tally(RULES[0].under(job.edition), [])
    _calculated_too(job, tally)
    return tally.holds


RULES = (HomeRule(DRAWN_HYDRAULICS, "6.1", "Drawn pipe that passes the tables passes hydraulics too", _calculated_too),)
