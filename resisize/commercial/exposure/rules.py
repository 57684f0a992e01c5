"""The fixed list of an exposure's checks, and the rules that need no piping."""

from resisize.commercial.exposure.document import Exposure
from resisize.commercial.exposure.tables import SECTION, TABLE, rule
from resisize.core.checks import Checks, Rule, Tally
from resisize.core.figures import figure
from resisize.core.result import error, note, warning
from resisize.network.checks import HYDRAULIC_RULES

_FRICTION = "NFPA 13 23.4.4.7"
_OF_GENERATED_PIPE = (
    Rule("devices", _FRICTION, "Devices at the source"),
    Rule("feed_main", _FRICTION, "Length of the feed main"),
    Rule("layout", SECTION, "The real pipe is as generated"),
)
RULES = (
    Rule("discharge", TABLE, "K-factor, flow and pressure of each level", essential=True),
    Rule("spacing", SECTION, "Spacing"),
    Rule("severity", TABLE, "Severity of the exposure"),
    Rule("placement", SECTION, "Placement, release, drainage and freezing"),
    *HYDRAULIC_RULES,
    *_OF_GENERATED_PIPE,
)


def judge_exposure(checks: Checks, exposure: Exposure, severity: str) -> None:
    """Settle the checks on spacing, severity and placement (NFPA 13 23.7), and open those that lack the piping."""
    _spacing(checks["spacing"], exposure)
    checks["severity"].needs_declaration(f"An approved source rates the exposure as no worse than {severity}.")
    message = (
        "The severity is taken as given. Where each sprinkler stands against the wall, window or cornice, and how the "
        "system is set off, drained and kept from freezing, are not checked."
    )
    checks["placement"].add([note("placement_not_checked", SECTION, "/sprinkler_type", message)])
    checks["placement"].needs_declaration(
        "The sprinklers are placed as they are listed, and the system is set off, drained and kept from freezing as "
        "the standard requires.",
        general=True,
    )
    if not exposure.piping:
        for hydraulic in HYDRAULIC_RULES:
            checks[hydraulic.code].needs("the piping and the supply", "/piping")
        for assumption in _OF_GENERATED_PIPE:
            checks[assumption.code].does_not_apply()
    if not exposure.supply:
        message = (
            "The water supply is not checked. Give the piping and the supply, or put each level's k_factor, and its "
            "flow as min_flow_gpm, on the sprinklers of a network."
        )
        checks["demand_met"].add([warning("supply_not_checked", SECTION, "/supply", message)])


def _spacing(tally: Tally, exposure: Exposure) -> None:
    listed_ft, windows = exposure.listed_spacing_ft, exposure.sprinkler_type == "window"
    most_ft = listed_ft or (rule("window_spacing_ft") if windows else None)
    if not most_ft:
        tally.needs("the listed spacing", "/listed_spacing_ft")
        message = f"The spacing of {exposure.sprinkler_type} sprinklers is not checked. Give listed_spacing_ft."
        tally.add([warning("spacing_not_checked", SECTION, "/listed_spacing_ft", message)])
    elif exposure.spacing_ft > most_ft + 1e-6:
        advice = (
            "Close them up." if listed_ft else "Close them up, or give the listed_spacing_ft of one listed for more."
        )
        message = (
            f"The sprinklers are {figure(exposure.spacing_ft)} ft apart, and the most is {figure(most_ft)} ft. {advice}"
        )
        tally.add([error("spacing_too_wide", SECTION, "/spacing_ft", message)])
    else:
        tally.met()
