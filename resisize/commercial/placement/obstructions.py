"""Every obstruction table, by one look-up: one measure picks the row, and the row limits another."""

from collections.abc import Iterator

from resisize.commercial.checks import NOT_GIVEN, Requirement, RuleCheck
from resisize.commercial.placement.document import MEASURES, SPRINKLER_TYPES, PlacedSprinkler, Placement
from resisize.commercial.placement.tables import obstruction_rules
from resisize.core.errors import Fault
from resisize.core.figures import joined, quantity
from resisize.core.sentences import say
from resisize.core.units import INCHES

_LOOKED_UP = {"distance_in": " away", "width_in": " wide", "deflector_above_bottom_in": " down to its bottom"}
_NAMES = {"below": "Obstruction below", "capped_column": "Column"}
_OR_CAPPED = ' Or, if your edition caps the distance for this obstruction, give the type "capped_column".'
_NONE_NEAR = "A sprinkler with no obstructions listed has no beam, column or partition near it."
_JUDGED = {
    "distance_in": ("distance", "Move the sprinkler farther from it."),
    "deflector_above_bottom_in": ("deflector above its bottom", "Lower the deflector, or move it farther away."),
    "deflector_above_top_in": ("deflector above its top", "Lower the partition, or protect its other side too."),
}


def obstruction_faults(hazard: str, sprinkler: PlacedSprinkler, pointer: str) -> Iterator[Fault]:
    """Yield a fault for each obstruction that no table covers."""
    rules = obstruction_rules()
    for index, obstruction in enumerate(sprinkler.obstructions):
        place, key = f"{pointer}/obstructions/{index}", MEASURES[obstruction.type].looked_up
        if not (rule := rules.get((sprinkler.type, obstruction.type))):
            held = joined([kind for owner, kind in rules if owner == sprinkler.type])
            message = (
                f'No table is on file for "{obstruction.type}" with this sprinkler '
                f"({SPRINKLER_TYPES.labels[sprinkler.type]}), "
                f"only for {held}. Judge it from the standard and the listing, and leave it out."
            )
            yield Fault(pointer=f"{place}/type", message=message)
        elif rule.light_only and hazard != "light":
            message = f"{rule.section} is applied to light hazard only. Judge this from the standard, and leave it out."
            yield Fault(pointer=f"{place}/type", message=message)
        elif not rule.row_at(getattr(obstruction, key)):
            last = rule.rows[-1]
            ends = "at" if last.inclusive else "short of"
            message = say(
                "{given} is outside {section}, which ends {ends} {reach} Judge this obstruction from the standard, "
                "and leave it out.",
                given=quantity(getattr(obstruction, key), INCHES),
                section=rule.section,
                ends=ends,
                reach=quantity(last.reach_in, INCHES),
            )
            yield Fault(pointer=f"{place}/{key}", message=message)


def _clears_if_capped(sprinkler_type: str, width_in: float, distance_in: float) -> bool:
    capped = obstruction_rules().get((sprinkler_type, "capped_column"))
    row = capped.row_at(width_in) if capped else None
    least_in = row.limit_at(width_in) if row else None
    return least_in is not None and distance_in >= least_in


def obstruction_checks(space: Placement, sprinkler: PlacedSprinkler, pointer: str) -> Iterator[RuleCheck]:
    """Yield a check of each obstruction. Call it only where `obstruction_faults` finds nothing."""
    if not sprinkler.obstructions:
        rule = Requirement("obstruction", "Obstructions", "chapter 8", f"{pointer}/obstructions")
        yield rule.needs_declaration(NOT_GIVEN, "by the tables", _NONE_NEAR, general=True)
    for index, obstruction in enumerate(sprinkler.obstructions):
        table, measures = obstruction_rules()[sprinkler.type, obstruction.type], MEASURES[obstruction.type]
        looked_up_in = getattr(obstruction, measures.looked_up)
        name = obstruction.name or _NAMES.get(obstruction.type, obstruction.type.replace("_", " ").capitalize())
        name += " (distance capped)" if obstruction.type == "capped_column" else ""
        where = quantity(looked_up_in, INCHES) + _LOOKED_UP[measures.looked_up]
        row, place = table.row_at(looked_up_in), f"{pointer}/obstructions/{index}"
        if table.light_only and space.rack_storage:
            rule = Requirement("obstruction", name, table.section, f"{place}/type")
            yield rule.check(False, "in rack storage", "light hazard", "Judge it from the standard, and leave it out.")
        elif row and (limit_in := row.limit_at(looked_up_in)) is not None:
            what, advice = _JUDGED[measures.judged]
            if obstruction.type == "column" and _clears_if_capped(
                sprinkler.type, looked_up_in, obstruction.distance_in
            ):
                advice += _OR_CAPPED
            rule = Requirement(
                "obstruction",
                say("{name} {where}, {what}", name=name, where=where, what=what),
                table.section,
                f"{place}/{measures.judged}",
            )
            yield rule.check_limit(getattr(obstruction, measures.judged), limit_in, INCHES, advice, measures.at_most)
        else:
            clear_in = max(barred.reach_in for barred in table.rows if barred.limit_in is None)
            rule = Requirement("obstruction", name, table.section, f"{place}/{measures.looked_up}")
            yield rule.check(
                False, where, say("at least {clear} away", clear=quantity(clear_in, INCHES)), "Move one or the other."
            )
