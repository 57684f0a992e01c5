"""What a schedule system must meet besides its pipe sizes and supply."""

from collections.abc import Iterator

from resisize.commercial.checks import NOT_GIVEN, Requirement
from resisize.commercial.result import RuleCheck
from resisize.commercial.schedule.document import Schedule
from resisize.commercial.schedule.tables import Load
from resisize.commercial.tables import STANDARD_SPACING_TABLE, hazard_criteria, standard_limits
from resisize.core.figures import exact
from resisize.core.units import FEET, SQUARE_FEET


def rule_checks(system: Schedule, load: Load) -> Iterator[RuleCheck]:
    """Yield the checks of spacing (NFPA 13 8.6), riser area (8.2) and line length (14.5)."""
    (limit,) = standard_limits(system.hazard, system.construction or "", pipe_schedule=True)
    table = STANDARD_SPACING_TABLE
    for key, subject, most_ft in (
        ("sprinkler_spacing_ft", "Sprinkler spacing", limit.along_line_ft),
        ("line_spacing_ft", "Line spacing", limit.between_lines_ft),
    ):
        apart_ft = getattr(system, key)
        if limit.least_ft and apart_ft < limit.least_ft:
            rule = Requirement("min_spacing", subject, "8.6", f"/{key}")
            yield rule.check_limit(apart_ft, limit.least_ft, FEET, "Space them wider.", at_most=False)
        else:
            yield Requirement("max_spacing", subject, table, f"/{key}").check_limit(
                apart_ft, most_ft, FEET, "Close them up."
            )
    spaced_sqft = exact(system.sprinkler_spacing_ft) * exact(system.line_spacing_ft)
    floor_sqft = exact(system.floor_area_sqft) if system.floor_area_sqft else spaced_sqft * max(load)
    each = Requirement("protection_area", "Protection area", table, "/sprinkler_spacing_ft")
    yield each.check_limit(max(spaced_sqft, floor_sqft / max(load)), limit.area_sqft, SQUARE_FEET, "Add sprinklers.")
    riser = Requirement("riser_area", "Floor area on the riser", "8.2", "/floor_area_sqft")
    advice = "Add a riser, or give floor_area_sqft if this one serves several floors."
    yield riser.check_limit(floor_sqft, hazard_criteria(system.hazard).riser_sqft, SQUARE_FEET, advice)
    yield _line_length(system)
    walls = Requirement("placement", "Walls and obstructions", "8.6", "/sprinkler_spacing_ft")
    yield walls.check(None, NOT_GIVEN, "by the tables", 'Check them in a design of kind "placement".')
    use = Requirement("method_allowed", "Use of the method", "11.2.2", "/kind")
    yield use.check(None, "unknown", "allowed for this job", "Ask the authority.")


def _line_length(system: Schedule) -> RuleCheck:
    rule = Requirement("sprinklers_per_line", "Sprinklers on a branch line", "14.5", "/sprinklers_per_line")
    if not system.sprinklers_per_line:
        return rule.check(
            None, NOT_GIVEN, "the standard's limit", "Our texts lack it: count them against the standard."
        )
    count = max(system.sprinklers_per_line, system.sprinklers_opposite)
    found = f"{count} on one side" + (", on each level" if system.above_and_below else "")
    if not (most := system.max_sprinklers_per_line):
        return rule.check(None, found, "the standard's limit", "Our texts lack it: give max_sprinklers_per_line.")
    return rule.check(count <= most, found, f"at most {most}, as given", "Shorten the lines, or add a cross main.")
