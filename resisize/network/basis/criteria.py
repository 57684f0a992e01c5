"""Density, design area, hose allowance and duration, against the standard's (NFPA 13 11.2.3, 13R and 13D)."""

from collections.abc import Iterable, Iterator
from math import prod
from typing import NamedTuple

from resisize.core.checks import Tally
from resisize.core.figures import feet, figure, gpm, square_feet
from resisize.core.result import Finding, error, warning
from resisize.core.sentences import say
from resisize.network.basis.design import DesignBasis, DesignFigures, use_words
from resisize.network.basis.tables import adjustment, hazard_criteria
from resisize.network.document import HAZARDS, STANDARDS

CURVES, HOSE_TABLE, SECTION = "NFPA 13 Figure 11.2.3.1.1", "NFPA 13 Table 11.2.3.1.1", "NFPA 13 11.2.3"
TOLERANCE = 1e-6
# The SI figures that texts print, such as 8.1 mm/min over 139 m², are under the US ones by 0.6% and 0.25%.
ROUNDED, AREA_ROUNDED = 0.993, 0.997


class AreaIncrease(NamedTuple):
    cause: str
    percent: float
    required: bool
    """Our sources require it."""


def area_increases(basis: DesignBasis) -> Iterator[AreaIncrease]:
    """Yield the increases of the design area for dry pipe and for slope."""
    if basis.system in ("dry", "preaction"):
        yield AreaIncrease(f"{basis.system.capitalize()} system", adjustment("dry_percent"), basis.system == "dry")
    # The attic of the spacing table is 4 in 12 or steeper, whatever slope is given.
    if basis.slope_in_12 > (flat := adjustment("slope_over_in_12")) or basis.construction == "combustible_attic":
        yield AreaIncrease(f"Slope over {figure(flat)} in 12", adjustment("slope_percent"), True)


def required_area_factor(basis: DesignBasis) -> float:
    """Return what the required increases multiply the design area by."""
    return prod(1 + increase.percent / 100 for increase in area_increases(basis) if increase.required)


def quick_response_percent(basis: DesignBasis) -> float:
    """Return how much less the design area may be with quick-response sprinklers; 0 where it is not allowed."""
    height_ft, severe = basis.ceiling_height_ft, basis.has_in_rack or (basis.hazard or "").startswith("extra")
    if not (basis.quick_response and basis.system == "wet" and height_ft) or severe:
        return 0
    if height_ft > adjustment("quick_highest_ft"):
        return 0
    by_height = adjustment("quick_percent_at_0_ft") - adjustment("quick_percent_per_ft") * height_ft
    return min(by_height, adjustment("quick_most_percent"))


def quick_response_not_taken() -> Finding:
    """Return the warning that the reduction was asked for where it is not allowed."""
    message = say(
        "The quick-response reduction is for wet light or ordinary hazard under a ceiling of up to {highest}, with no "
        "rack storage, so it is not taken.",
        highest=feet(adjustment("quick_highest_ft")),
    )
    return warning("quick_response_not_taken", SECTION, "/quick_response", message)


def preaction_not_enlarged(pointer: str) -> Finding:
    """Return the warning that a preaction system's area is not enlarged as a dry one's is."""
    message = "The area is not enlarged. Confirm that it includes any increase for a preaction system."
    return warning("area_not_enlarged", SECTION, pointer, message)


def is_only_rounding_below(given: float, standard: float, share: float = ROUNDED) -> bool:
    """Return whether a figure is under the standard's by no more than a conversion from SI makes it."""
    return standard * share <= given < standard - TOLERANCE


def _below_standard(basis: DesignBasis, key: str, section: str, least: str) -> Finding:
    if basis.criteria_source:
        message = say("Your criteria are less than the {least}. They rely on the source that you name.", least=least)
        return warning("criteria_below_standard", section, f"/{key}", message)
    message = say(
        "Your criteria are less than the {least}. Raise them, or say who set them in criteria_source.", least=least
    )
    return error("criteria_below_standard", section, f"/{key}", message)


def curve_findings(
    basis: DesignBasis, name: str, density: float, area_sqft: float | None, factor: float, area_key: str
) -> Iterator[Finding]:
    """Yield what is below the curve of the hazard `name`. The area has had adjustments that come to `factor`."""
    hazard, label = hazard_criteria(name), HAZARDS.labels[name].lower()
    unadjusted_sqft = area_sqft / factor if area_sqft else hazard.area_sqft
    least = hazard.density_at(unadjusted_sqft)
    if unadjusted_sqft < hazard.area_sqft - TOLERANCE:
        yield _below_standard(
            basis, area_key, CURVES, say("{area} for {label}", area=square_feet(hazard.area_sqft * factor), label=label)
        )
    if density < least - TOLERANCE:
        over_area = f"{figure(least)} gpm/sq ft for {label}, over this area"
        yield _below_standard(basis, "density_gpm_sqft", CURVES, over_area)
    elif density < hazard.density_gpm_sqft - TOLERANCE:
        message = (
            "This point is farther along the curve, which is taken as straight between its ends. Check it against "
            "the figure. From the 2022 edition, a new system may use only the first point."
        )
        yield warning("along_the_curve", CURVES, "/density_gpm_sqft", message)


def water_findings(basis: DesignBasis, name: str, hose_gpm: float, duration_min: float | None) -> Iterator[Finding]:
    """Yield where the hose allowance or the duration is below that of the hazard `name`."""
    hazard, label = hazard_criteria(name), HAZARDS.labels[name].lower()
    if hose_gpm < hazard.hose_gpm - TOLERANCE:
        least = say("{hose} of hose for {label}", hose=gpm(hazard.hose_gpm), label=label)
        yield _below_standard(basis, "hose_allowance_gpm", HOSE_TABLE, least)
    if duration_min and duration_min < hazard.least_duration_min:
        least = f"{figure(hazard.least_duration_min)} minutes for {label}"
        yield _below_standard(basis, "duration_min", HOSE_TABLE, least)


def residential_findings(basis: DesignBasis, standard: str, key: str, given: float, least: float) -> Iterator[Finding]:
    """Yield a finding if the density or the duration, by its `key`, is below that of NFPA 13R or 13D."""
    if given < least - TOLERANCE:
        label, unit = STANDARDS.labels[standard], "minutes" if key == "duration_min" else "gpm/sq ft"
        yield _below_standard(basis, key, label, f"{figure(least)} {unit} of {label}")


def judge_criteria(tally: Tally, basis: DesignBasis, figures: DesignFigures, findings: Iterable[Finding]) -> None:
    """Settle the check with these findings. What stands on someone's word must be declared."""
    findings = list(findings)
    tally.judged(findings)
    warned = {finding.code for finding in findings if finding.severity == "warning"}
    if "criteria_below_standard" in warned:
        tally.needs_declaration(
            say(
                "The authority accepts these criteria for {use}, which are below the standard's and set by "
                "{criteria_source}: {figures}.",
                use=use_words(basis),
                criteria_source=basis.criteria_source,
                figures=figures.wording(),
            )
        )
    if "area_not_enlarged" in warned:
        tally.needs_declaration("This preaction system needs no increase of its design area.", general=True)
