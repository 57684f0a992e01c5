"""Checks each sprinkler of a placement."""

from collections.abc import Iterator

from resisize.commercial.checks import EDITION, failures
from resisize.commercial.placement import tables
from resisize.commercial.placement.document import PlacedSprinkler, Placement
from resisize.commercial.placement.obstructions import obstruction_checks
from resisize.commercial.placement.refusals import outside_tables
from resisize.commercial.placement.result import CheckedSprinkler, PlacementResult, TemperatureNeeded
from resisize.commercial.placement.selection import ESFR_CLASSES, selection_checks
from resisize.commercial.placement.spacing import sides_ft, spacing_checks
from resisize.core.errors import InputError
from resisize.core.figures import counted
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.core.result import AppliedProfile, Finding, gravest_first, note, unchecked_sentence, warning

_SCOPE = (
    "Only the sprinklers and obstructions given are checked. Not covered: deflector distance below the ceiling, "
    "clearance to storage, ceiling pockets, obstructions against a wall or wide enough to need sprinklers beneath, "
    "heat sources, and the least area of ESFR and large-drop sprinklers."
)


def size_placement(space: Placement, profile: Profile = NO_AMENDMENTS) -> PlacementResult:
    """Return each sprinkler's checks by NFPA 13 chapter 8. Raise InputError for input that no table covers."""
    if faults := list(outside_tables(space)):
        raise InputError(faults)
    sprinklers = [
        _checked(space, sprinkler, f"/sprinklers/{index}") for index, sprinkler in enumerate(space.sprinklers)
    ]
    errors = [finding for sprinkler in sprinklers for finding in failures(sprinkler.checks, f"{sprinkler.name}. ")]
    statuses = [check.status for sprinkler in sprinklers for check in sprinkler.checks]
    unchecked = statuses.count("not_checked")
    made = f"{counted(len(statuses) - unchecked, 'check')} made on {counted(len(sprinklers), 'sprinkler')}"
    verdict = f"All {made} pass."
    if errors:
        verdict = f"{len(errors):,} of the {made} {'fail' if len(errors) > 1 else 'fails'}."
    return PlacementResult(
        status="fail" if errors else "pass",
        summary=verdict + unchecked_sentence(unchecked),
        design_id=space.design_id(),
        edition=EDITION,
        profile=None if profile is NO_AMENDMENTS else AppliedProfile(authority=profile.authority, amendments=[]),
        findings=gravest_first([*errors, *_warnings_and_notes(space)]),
        hazard=space.hazard,
        construction=space.construction,
        temperature=_temperature(space.ceiling_temperature_f),
        sprinklers=sprinklers,
        not_checked=unchecked,
    )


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
            *obstruction_checks(sprinkler, pointer),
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


def _warnings_and_notes(space: Placement) -> Iterator[Finding]:
    ceiling_f = space.ceiling_temperature_f
    needed = None if ceiling_f is None else tables.class_for_ceiling(ceiling_f)
    for index, sprinkler in enumerate(space.sprinklers):
        rated = tables.class_of_rating(sprinkler.temperature_f) if sprinkler.temperature_f else None
        if not rated:
            continue
        pointer = f"/sprinklers/{index}/temperature_f"
        if sprinkler.type == "esfr" and rated.name not in ESFR_CLASSES:
            message = (
                f"{sprinkler.name}. Our text gives ESFR an intermediate or high rating. "
                "Confirm this one in its listing."
            )
            yield warning("esfr_rating", "NFPA 13 8.12", pointer, message)
        elif sprinkler.type != "esfr" and needed and rated.ceiling_f > needed.ceiling_f:
            message = (
                f"{sprinkler.name}. Its class is {rated.name} where {needed.name} would do, so it opens later. "
                "Confirm that the standard allows that here."
            )
            yield warning("rating_above_need", "NFPA 13 Table 6.2.5.1", pointer, message)
    if space.small_room:
        message = "The room is taken as small on your word. Confirm it against the standard's definition."
        yield warning("small_room_as_given", "NFPA 13 8.6", "/small_room", message)
    yield note("placement_scope", "NFPA 13 chapter 8", "/sprinklers", _SCOPE)
