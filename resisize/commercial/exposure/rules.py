"""The fixed list of an exposure's checks, and the rules that need no piping."""

from resisize.commercial.exposure.document import Exposure
from resisize.commercial.exposure.tables import SECTION, TABLE, rule
from resisize.core.checks import Checks, Rule, Tally
from resisize.core.figures import feet
from resisize.core.result import error
from resisize.core.sentences import say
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


def _spacing(tally: Tally, exposure: Exposure) -> None:
    listed_ft, windows = exposure.listed_spacing_ft, exposure.sprinkler_type == "window"
    most_ft = listed_ft or (rule("window_spacing_ft") if windows else None)
    if not most_ft:
        tally.needs("the listed spacing", "/listed_spacing_ft")
    elif exposure.spacing_ft > most_ft + 1e-6:
        advice = (
            "Close them up." if listed_ft else "Close them up, or give the listed_spacing_ft of one listed for more."
        )
        message = say(
            "The sprinklers are {spacing} apart, and the most is {most}. {advice}",
            spacing=feet(exposure.spacing_ft),
            most=feet(most_ft),
            advice=advice,
        )
        tally.add([error("spacing_too_wide", SECTION, "/spacing_ft", message)])
    else:
        tally.met()
