"""Check a sprinkler in any commercial work: the floor that it may protect, and where its kind may be used.

We have no text for the least K-factor, the uses of a residential sprinkler or the least spacing of ESFR. They are from
memory, so they leave a check open and never fail it.
"""

import re

from resisize.core.checks import Tally
from resisize.core.figures import feet, figure, square_feet
from resisize.core.result import Finding, error
from resisize.core.sentences import say

MOST_COVERAGE_SQFT = 400
"""The largest area in any spacing table, that of extended coverage (NFPA 13 Tables 8.8.2.1.2 and 8.9.2.2.1)."""
ESFR_LEAST_SPACING_FT = 8
_LEAST_K_FACTOR = 5.6
# A metric K of 80 is the nominal 5.6, and converts to 5.55.
_METRIC_ROUNDING = 0.99
# Table 6.2.3.1 has no spray sprinkler between these K-factors. The usual residential one, K4.9, lies there.
_RESIDENTIAL_ABOVE_K, _RESIDENTIAL_BELOW_K = 4.4, 5.3
_RESIDENTIAL_NAME = re.compile(r"(?<!non-)\bresidential\b", re.IGNORECASE)


def is_over_any_limit(coverage_sqft: float) -> bool:
    """Return whether no sprinkler may protect so much floor."""
    return coverage_sqft > MOST_COVERAGE_SQFT + 0.01


def over_any_limit(which: str, coverage_sqft: float, pointer: str) -> Finding:
    """Return the error for a sprinkler that protects more floor than any may."""
    message = say(
        "{which} protects {coverage}, and no sprinkler may protect over {most}. Close up the spacing.",
        which=which,
        coverage=square_feet(coverage_sqft, 2),
        most=square_feet(MOST_COVERAGE_SQFT),
    )
    return error("over_400_sqft", "NFPA 13 chapter 8", pointer, message)


def judge_sprinkler_kind(
    tally: Tally, k_factor: float, model: str | None, is_light_hazard: bool, pointer: str, place: str = ""
) -> None:
    """Settle whether a sprinkler of this K-factor and model name suits a design under NFPA 13."""
    tally.met()
    named_residential = bool(model and _RESIDENTIAL_NAME.search(model))
    if is_light_hazard:
        if named_residential or _RESIDENTIAL_ABOVE_K < k_factor < _RESIDENTIAL_BELOW_K:
            tally.needs_declaration(
                f"The K{figure(k_factor, 2)} sprinklers are residential ones only within dwelling units and their "
                "corridors, and are listed for light hazard anywhere else."
            )
    elif k_factor < _LEAST_K_FACTOR * _METRIC_ROUNDING:
        tally.needs(f"a sprinkler of K{_LEAST_K_FACTOR} or more: smaller ones are for light hazard", pointer, place)
    elif named_residential:
        tally.needs("a spray sprinkler: residential ones are for dwelling units", pointer, place)


def is_too_close_for_esfr(nearest_ft: float) -> bool:
    """Return whether ESFR sprinklers this far apart are closer than they may be."""
    return nearest_ft < ESFR_LEAST_SPACING_FT - 1e-6


def judge_esfr_spacing(tally: Tally, nearest_ft: float, pointer: str, place: str = "") -> None:
    """Leave the check open where an ESFR sprinkler is too close to its nearest neighbor."""
    if is_too_close_for_esfr(nearest_ft):
        tally.needs(say("ESFR sprinklers at least {least} apart", least=feet(ESFR_LEAST_SPACING_FT)), pointer, place)
