"""Checks each sprinkler of a placement."""

from collections.abc import Iterator

from resisize.commercial.checks import EDITION, RuleCheck, settle, with_declaration
from resisize.commercial.placement import tables
from resisize.commercial.placement.document import PlacedSprinkler, Placement
from resisize.commercial.placement.obstructions import obstruction_checks
from resisize.commercial.placement.refusals import outside_tables
from resisize.commercial.placement.result import CheckedSprinkler, PlacementResult, TemperatureNeeded
from resisize.commercial.placement.rules import RULES, check_space
from resisize.commercial.placement.selection import ESFR_CLASSES, selection_checks
from resisize.commercial.placement.spacing import sides_ft, spacing_checks
from resisize.core.checks import Checks
from resisize.core.errors import InputError
from resisize.core.figures import counted
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import AppliedProfile, Check, Finding, warning


def size_placement(space: Placement, profile: Profile = NO_AMENDMENTS) -> PlacementResult:
    """Return each sprinkler's checks by NFPA 13 chapter 8. Raise InputError for input that no table covers."""
    if faults := list(outside_tables(space)):
        raise InputError(faults)
    checks = Checks(RULES)
    sprinklers = [
        _checked(space, sprinkler, f"/sprinklers/{index}") for index, sprinkler in enumerate(space.sprinklers)
    ]
    for sprinkler in sprinklers:
        settle(checks, sprinkler.checks, sprinkler.name)
    checks["temperature"].add(_rating_warnings(space))
    check_space(checks, space)
    # A placement has no status between the two, and what is not earned is not a pass.
    verdict = checks.verdict(space, unsettled_status="fail")
    sprinklers = [_with_declarations(sprinkler, verdict["checks"]) for sprinkler in sprinklers]
    outcomes = [outcome for sprinkler in sprinklers for outcome in sprinkler.checks]
    return PlacementResult(
        **verdict,
        summary=_summary(outcomes, len(sprinklers), verdict["findings"]),
        design_id=space.design_id(),
        edition=EDITION,
        profile=None if profile is NO_AMENDMENTS else AppliedProfile(authority=profile.authority, amendments=[]),
        hazard=space.hazard,
        construction=space.construction,
        temperature=_temperature(space.ceiling_temperature_f),
        sprinklers=sprinklers,
        not_checked=sum(outcome.status == "not_checked" for outcome in outcomes),
    )


def _with_declarations(sprinkler: CheckedSprinkler, checks: list[Check]) -> CheckedSprinkler:
    declared_by = {check.code: check.declared_by for check in checks}
    outcomes = [with_declaration(outcome, declared_by[outcome.code]) for outcome in sprinkler.checks]
    return sprinkler.model_copy(update={"checks": outcomes})


def _summary(outcomes: list[RuleCheck], sprinklers: int, findings: list[Finding]) -> str:
    judged = sum(outcome.status != "not_checked" and not outcome.declared_by for outcome in outcomes)
    made = f"{counted(judged, 'check')} made on {counted(sprinklers, 'sprinkler')}"
    if errors := sum(finding.severity == "error" for finding in findings):
        return f"The {made} leave {counted(errors, 'fault')} to fix."
    return f"All {made} pass."


def _checked(space: Placement, sprinkler: PlacedSprinkler, pointer: str) -> CheckedSprinkler:
    along_ft, across_ft = sides_ft(sprinkler)
    orifice = tables.orifice_of(sprinkler.k_factor) if sprinkler.k_factor else None
    return CheckedSprinkler(
        name=sprinkler.name,
        type=sprinkler.type,
        protection_area_sqft=float(along_ft * across_ft),
        nominal_k_factor=orifice.nominal_k if orifice else None,
        checks=[
            *spacing_checks(space, sprinkler, pointer),
            *obstruction_checks(space, sprinkler, pointer),
            *selection_checks(space, sprinkler, pointer),
        ],
    )


def _temperature(ceiling_f: float | None) -> TemperatureNeeded | None:
    if ceiling_f is None or not (needed := tables.class_for_ceiling(ceiling_f)):
        return None
    return TemperatureNeeded(
        ceiling_temperature_f=ceiling_f,
        classification=needed.name,
        least_rating_f=needed.least_rating_f,
        most_rating_f=needed.most_rating_f,
        color=needed.color,
        bulb_color=needed.bulb,
    )


def _rating_warnings(space: Placement) -> Iterator[Finding]:
    ceiling_f = space.ceiling_temperature_f
    needed = None if ceiling_f is None else tables.class_for_ceiling(ceiling_f)
    for index, sprinkler in enumerate(space.sprinklers):
        rated = tables.class_of_rating(sprinkler.temperature_f) if sprinkler.temperature_f else None
        if not rated:
            continue
        pointer = f"/sprinklers/{index}/temperature_f"
        if sprinkler.type == "esfr" and rated.name not in ESFR_CLASSES:
            message = (
                f"{sprinkler.name}. ESFR sprinklers take an intermediate or high rating. "
                "Confirm this one in its listing."
            )
            yield warning("esfr_rating", "NFPA 13 8.12", pointer, message)
        elif sprinkler.type != "esfr" and needed and rated.ceiling_f > needed.ceiling_f:
            message = (
                f"{sprinkler.name}. Its class is {rated.name} where {needed.name} would do, so it opens later. "
                "Confirm that the standard allows that here."
            )
            yield warning("rating_above_need", "NFPA 13 Table 6.2.5.1", pointer, message)
