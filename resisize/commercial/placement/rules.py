"""The fixed list of a placement's checks, and the rules that concern the space as a whole."""

from resisize.commercial.placement.document import (
    PLACEMENT_HAZARDS,
    SIDEWALLS,
    PlacedSprinkler,
    Placement,
)
from resisize.commercial.placement.limits import is_below_hazard
from resisize.commercial.placement.selection import FOR_STORAGE, SPECIAL_CEILING
from resisize.commercial.placement.spacing import spacing_checks
from resisize.commercial.placement.tables import orifice_of
from resisize.commercial.tables import STANDARD_SPACING_TABLE
from resisize.core.checks import Checks, Rule, Tally
from resisize.core.figures import quantity
from resisize.core.result import note, warning
from resisize.core.units import GPM_PER_SQFT
from resisize.network.basis.sprinklers import judge_esfr_spacing, judge_sprinkler_kind
from resisize.network.basis.tables import hazard_criteria
from resisize.network.checks import SPRINKLER_KIND

_CHAPTER, _TABLE = "NFPA 13 chapter 8", f"NFPA 13 {STANDARD_SPACING_TABLE}"
RULES = (
    Rule("spacing_table", _TABLE, "The spacing table fits what is stored"),
    Rule("calculated_system", _TABLE, "The spacing fits how the pipe is sized"),
    Rule("max_spacing", _CHAPTER, "Greatest spacing", essential=True),
    Rule("protection_area", _CHAPTER, "Protection area", essential=True),
    Rule("farthest_point", "NFPA 13 8.6", "Farthest floor point"),
    Rule("square_walls", "NFPA 13 8.6", "Angled walls"),
    Rule("lone_sprinkler", _CHAPTER, "Sprinklers with no neighbor"),
    Rule("max_wall", _CHAPTER, "Greatest distance to a wall"),
    Rule("small_room", "NFPA 13 8.6", "Small room"),
    Rule("listed_spacing", "Listing", "Listed spacing"),
    Rule("min_spacing", _CHAPTER, "Least spacing"),
    Rule("min_wall", _CHAPTER, "Least distance to a wall"),
    Rule("obstruction", _CHAPTER, "Obstructions"),
    Rule("construction", _CHAPTER, "Construction suits the sprinkler"),
    Rule("slope", _CHAPTER, "Ceiling slope"),
    Rule("system", _CHAPTER, "Type of system"),
    Rule("k_factor", _CHAPTER, "K-factor for storage"),
    SPRINKLER_KIND,
    Rule("temperature", "NFPA 13 Table 6.2.5.1", "Temperature rating"),
    Rule("thread", "NFPA 13 Table 6.2.3.1", "Thread"),
    Rule("other_placement_rules", _CHAPTER, "The rest of the chapter"),
)
_ONLY_FOR = {
    "farthest_point": ("standard",),
    "listed_spacing": ("extended", "extended_sidewall"),
    "construction": SPECIAL_CEILING,
    "slope": SPECIAL_CEILING,
    "system": FOR_STORAGE,
    "k_factor": FOR_STORAGE,
}
_NOT_COVERED = (
    "deflector distance below the ceiling, clearance to storage, ceiling pockets, obstructions against a wall or wide "
    "enough to need sprinklers beneath, heat sources, and the least area of ESFR and large-drop sprinklers"
)


def check_space(checks: Checks, space: Placement) -> None:
    """Settle the checks that no one sprinkler's figures can."""
    for code, types in _ONLY_FOR.items():
        if not any(sprinkler.type in types for sprinkler in space.sprinklers):
            checks[code].does_not_apply()
    _sprinkler_kinds(checks["sprinkler_kind"], space)
    _racks(checks["spacing_table"], space)
    _sizing_method(checks["calculated_system"], space)

    square = any(it.type == "standard" and not it.farthest_point_ft for it in space.sprinklers)
    _assumed(checks["square_walls"], square, "A sprinkler with no farthest floor point given is by no angled wall.")
    alone = any(_lacks_a_neighbor(sprinkler) for sprinkler in space.sprinklers)
    _assumed(checks["lone_sprinkler"], alone, "Where no spacing is given, the sprinkler has no neighbor that way.")
    _assumed(checks["small_room"], space.small_room, "The room meets the standard's definition of a small room.")
    if space.small_room:
        message = "The room is taken as small on your word. Confirm it against the standard's definition."
        checks["small_room"].add([warning("small_room_as_given", "NFPA 13 8.6", "/small_room", message)])

    rest = checks["other_placement_rules"]
    rest.needs_declaration(
        "The sprinklers listed are the worst placed, with all their obstructions and listed limits, and the space "
        "meets the rules that are not covered here.",
        general=True,
    )
    message = f"Only the sprinklers and obstructions given are checked. Not covered: {_NOT_COVERED}."
    rest.add([note("placement_scope", _CHAPTER, "/sprinklers", message)])


def _sprinkler_kinds(tally: Tally, space: Placement) -> None:
    is_light = space.hazard == "light" and not space.rack_storage
    for index, sprinkler in enumerate(space.sprinklers):
        pointer = f"/sprinklers/{index}"
        if sprinkler.k_factor and (orifice := orifice_of(sprinkler.k_factor)):
            judge_sprinkler_kind(tally, orifice.nominal_k, None, is_light, f"{pointer}/k_factor", sprinkler.name)
        else:
            tally.needs("the K-factor", f"{pointer}/k_factor", sprinkler.name)
        if sprinkler.type == "esfr":
            for key in ("nearest_sprinkler_ft", "spacing_ft", "line_spacing_ft"):
                if apart_ft := getattr(sprinkler, key):
                    judge_esfr_spacing(tally, apart_ft, f"{pointer}/{key}", sprinkler.name)


def _assumed(tally: Tally, relied_on: bool, statement: str) -> None:
    if relied_on:
        tally.needs_declaration(statement, general=True)
    else:
        tally.does_not_apply()


def _lacks_a_neighbor(sprinkler: PlacedSprinkler) -> bool:
    return not sprinkler.spacing_ft or (sprinkler.type not in SIDEWALLS and not sprinkler.line_spacing_ft)


def _racks(tally: Tally, space: Placement) -> None:
    density, hazard = space.density_gpm_sqft, space.hazard
    if density and hazard.startswith(("light", "ordinary")) and density >= hazard_criteria("extra_1").density_gpm_sqft:
        tally.warn(
            "/hazard", quantity(density, GPM_PER_SQFT) + " is a density for extra hazard or storage. Check the hazard."
        )
    if is_below_hazard(space):
        tally.warn("/density_gpm_sqft", "This density is too low for the hazard, so the closer spacing applies.")
    if space.rack_storage is None and space.hazard != "storage":
        tally.needs("whether there is rack storage", "/rack_storage")
        return
    tally.met()
    if space.rack_storage and space.hazard != "storage":
        stated = PLACEMENT_HAZARDS.labels[space.hazard].lower()
        tally.warn(
            "/rack_storage", f"The space has racks, so it is held to the spacing of storage as well as {stated}."
        )


def _sizing_method(tally: Tally, space: Placement) -> None:
    """A system is taken as calculated unless it is said not to be, and that allows the wider spacing."""
    if space.pipe_schedule and space.rack_storage:
        tally.broken("/pipe_schedule", "No table gives a pipe schedule spacing for racks. Calculate the system.")
    elif _faults(space.model_copy(update={"pipe_schedule": True})) > _faults(space):
        tally.needs_declaration("The pipe is sized by hydraulic calculation, as this spacing requires.", general=True)
    else:
        tally.met()


def _faults(space: Placement) -> int:
    return sum(check.status == "fail" for it in space.sprinklers for check in spacing_checks(space, it, ""))
