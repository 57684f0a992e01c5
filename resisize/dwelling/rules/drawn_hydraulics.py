"""Check drawn pipe that the tables pass by a hydraulic calculation too. P2904.6.1 accepts either by itself."""

from resisize.core.checks import Tally
from resisize.core.figures import gpm, psi
from resisize.core.result import warning
from resisize.core.sentences import say, without_period
from resisize.dwelling.rules.rule import HomeRule
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation
from resisize.dwelling.sizing.hydraulics.findings import hydraulic_findings
from resisize.dwelling.sizing.method import Sizing

DRAWN_HYDRAULICS = "drawn_pipe_hydraulics"


def _calculated_too(sizing: Sizing, tally: Tally) -> None:
    solved = sizing.cross_check
    if solved is None:
        tally.does_not_apply()
    elif not isinstance(solved, HydraulicCalculation):
        first = solved[0]
        tally.needs("a hydraulic calculation of the drawn pipe. " + without_period(first.message), first.pointer)
    elif solved.is_short:
        _ask_about_the_shortfall(solved, tally)
    else:
        _ask_about_other_faults(solved, tally)
        tally.met()


def _ask_about_the_shortfall(solved: HydraulicCalculation, tally: Tally) -> None:
    shortfall = say(
        "By hydraulic calculation the drawn pipe is {short} short in {room}, at {flow}{margin}.",
        short=psi(-solved.spare_psi),
        room=solved.room.name,
        flow=gpm(solved.result.demand.flow_gpm, 1),
        margin=", with the local margin" if solved.required_margin_psi else "",
    )
    message = shortfall + " The tables pass it, but those sprinklers may get too little. Use larger pipe, or a loop."
    tally.add([warning("short_by_hydraulics", tally.rule.section, "/piping/pipes", message)])
    tally.needs_declaration(
        shortfall + f" The design relies on the tables of {solved.house.edition.cite('6.2')} alone."
    )


def _ask_about_other_faults(solved: HydraulicCalculation, tally: Tally) -> None:
    for finding in hydraulic_findings(solved):
        # The tables have judged the velocity, at the code's flow.
        is_fault = finding.severity == "error" and finding.code != "velocity_over_limit"
        if is_fault or finding.code == "plastic_fittings":
            what = "a hydraulic calculation that passes the drawn pipe. " + without_period(finding.message)
            tally.needs(what, finding.pointer)


RULE = HomeRule(DRAWN_HYDRAULICS, "6.1", "Drawn pipe that passes the tables passes hydraulics too", _calculated_too)
RULES = (RULE,)
