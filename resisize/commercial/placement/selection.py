"""Whether the sprinkler suits its space: where its type may be used, its temperature rating and its thread."""

from collections.abc import Iterator

from resisize.commercial.checks import NOT_GIVEN, Requirement, RuleCheck
from resisize.commercial.placement import tables
from resisize.commercial.placement.document import CEILINGS, SIDEWALLS, PlacedSprinkler, Placement
from resisize.commercial.placement.limits import COMBUSTIBLE_OBSTRUCTED, SPACING_TABLES
from resisize.core.errors import quoted
from resisize.core.figures import degrees, figure, joined
from resisize.core.sentences import say, with_words_changed
from resisize.network.tables import storage_rule

_SECTIONS = {"extended": "8.8", "extended_sidewall": "8.9", "large_drop": "8.11", "esfr": "8.12"}
_SMOOTH = "unobstructed, smooth and flat"
ESFR_CLASSES = ("intermediate", "high")
SPECIAL_CEILING = ("extended", "extended_sidewall", "esfr")
FOR_STORAGE = ("esfr", "large_drop")
_OTHER_TYPE = "Use another type of sprinkler."


def selection_checks(space: Placement, sprinkler: PlacedSprinkler, pointer: str) -> Iterator[RuleCheck]:
    """Yield the checks of where this type may be used (NFPA 13 8.8 to 8.12), its rating and its thread (6.2)."""
    if space.rack_storage and sprinkler.type in SIDEWALLS:
        rule = Requirement("spacing_table", "Hazard", SPACING_TABLES[sprinkler.type], f"{pointer}/type")
        yield rule.check(False, "rack storage", "light or ordinary hazard", _OTHER_TYPE)
    if sprinkler.type in SPECIAL_CEILING:
        yield _construction(space, sprinkler)
        yield _slope(space, sprinkler)
    if sprinkler.type in FOR_STORAGE:
        yield _system(space, sprinkler)
        yield _storage_orifice(sprinkler, pointer)
    yield _temperature(space, sprinkler, pointer)
    yield _thread(sprinkler, pointer)


def _construction(space: Placement, sprinkler: PlacedSprinkler) -> RuleCheck:
    rule = Requirement("construction", "Construction", SPACING_TABLES[sprinkler.type], "/construction")
    unobstructed = space.construction.endswith("_unobstructed")
    found = with_words_changed(CEILINGS.labels[space.construction], str.lower)
    if sprinkler.type == "extended_sidewall":
        if unobstructed:
            return rule.needs_declaration(found, _SMOOTH, "The ceiling is smooth and flat.", general=True)
        holds, required = False, _SMOOTH
    elif sprinkler.type == "extended":
        listed = space.construction == "noncombustible_obstructed" and sprinkler.listing.obstructed_construction
        holds, required = unobstructed or listed, "unobstructed, or noncombustible where listed for it"
    else:
        holds, required = space.construction not in COMBUSTIBLE_OBSTRUCTED, "noncombustible or unobstructed"
    return rule.check(holds, found, required, _OTHER_TYPE)


def _slope(space: Placement, sprinkler: PlacedSprinkler) -> RuleCheck:
    rule = Requirement("slope", "Ceiling slope", _SECTIONS[sprinkler.type], "/slope_in_12")
    slope = space.slope_in_12
    most = storage_rule("esfr_steepest_in_12") if sprinkler.type == "esfr" else tables.constant("extended_slope_in_12")
    smooth = tables.constant("extended_smooth_slope_in_12")
    required = f"at most {figure(most)} in 12"
    if slope is None:
        return rule.needs(NOT_GIVEN, required, "the slope of the ceiling")
    found = f"{figure(slope)} in 12"
    if sprinkler.type != "esfr" and space.construction.endswith("_unobstructed") and most < slope <= smooth:
        required += f", or {figure(smooth)} in 12 if smooth and flat"
        return rule.needs_declaration(
            found, required, f"The ceiling is smooth and flat, and the listing covers its slope of {found}."
        )
    return rule.check(slope <= most, found, required, _OTHER_TYPE)


def _system(space: Placement, sprinkler: PlacedSprinkler) -> RuleCheck:
    allowed = ["wet", "dry"] if sprinkler.listing.dry_systems else ["wet"]
    if sprinkler.type == "large_drop":
        allowed = ["wet", "dry", "preaction"]
    rule = Requirement("system", "System", _SECTIONS[sprinkler.type], "/system")
    if space.system is None:
        return rule.needs(NOT_GIVEN, joined(allowed, "or"), "the type of system")
    return rule.check(space.system in allowed, space.system, joined(allowed, "or"), _OTHER_TYPE)


def _storage_orifice(sprinkler: PlacedSprinkler, pointer: str) -> RuleCheck:
    rule = Requirement("k_factor", "K-factor", _SECTIONS[sprinkler.type], f"{pointer}/k_factor")
    least = storage_rule("least_k_factor")
    required = f"at least K{figure(least)}"
    orifice = tables.orifice_of(sprinkler.k_factor) if sprinkler.k_factor else None
    if not orifice:
        return rule.needs(NOT_GIVEN, required, "the K-factor")
    return rule.check(orifice.nominal_k >= least, f"K{figure(orifice.nominal_k)}", required, "Use a larger orifice.")


def _temperature(space: Placement, sprinkler: PlacedSprinkler, pointer: str) -> RuleCheck:
    rule = Requirement("temperature", "Temperature rating", "Table 6.2.5.1", f"{pointer}/temperature_f")
    rated = tables.class_of_rating(sprinkler.temperature_f) if sprinkler.temperature_f else None
    needed = None if space.ceiling_temperature_f is None else tables.class_for_ceiling(space.ceiling_temperature_f)
    found, required = NOT_GIVEN, "by the ceiling"
    if rated:
        found = say("{temperature}, {rated}", temperature=degrees(sprinkler.temperature_f or 0), rated=rated.name)
    if needed:
        required = say(
            "at least {least_rating}, {needed}", least_rating=degrees(needed.least_rating_f), needed=needed.name
        )
    if rated and needed:
        # The table bounds the ceiling for a class. It does not say that a later-opening class may be used.
        usual = rated.name in ESFR_CLASSES if sprinkler.type == "esfr" else rated == needed
        if rated.ceiling_f >= needed.ceiling_f and not usual:
            statement = (
                f"The standard and the listing allow the {rated.name} temperature class for {quoted(sprinkler.name)}, "
                f"where the ceiling needs only {needed.name}."
            )
            return rule.needs_declaration(found, required, statement)
        return rule.check(rated.ceiling_f >= needed.ceiling_f, found, required, "Use a sprinkler of that class.")
    if needed:
        return rule.needs(found, required, "the temperature rating")
    what = "the highest ceiling temperature" + ("" if rated else " and the temperature rating")
    return rule.needs(found, required, what, "/ceiling_temperature_f")


def _thread(sprinkler: PlacedSprinkler, pointer: str) -> RuleCheck:
    rule = Requirement("thread", "Thread", "Table 6.2.3.1", f"{pointer}/thread_in")
    orifice = tables.orifice_of(sprinkler.k_factor) if sprinkler.k_factor else None
    found = f"{sprinkler.thread_in} in. NPT" if sprinkler.thread_in else NOT_GIVEN
    required = f"{joined(orifice.threads, 'or')} in. NPT for K{figure(orifice.nominal_k)}" if orifice else "by K-factor"
    if orifice and sprinkler.thread_in:
        return rule.check(sprinkler.thread_in in orifice.threads, found, required, "Check both against the data sheet.")
    if orifice:
        return rule.needs(found, required, "the thread")
    what = "the K-factor" + ("" if sprinkler.thread_in else " and the thread")
    return rule.needs(found, required, what, f"{pointer}/k_factor")
