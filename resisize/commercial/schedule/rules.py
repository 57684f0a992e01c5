"""The fixed list of a schedule's checks, and what it must meet besides its pipe sizes and supply."""

from collections.abc import Iterator

from resisize.commercial.checks import NOT_GIVEN, Requirement, RuleCheck
from resisize.commercial.schedule.document import Schedule
from resisize.commercial.schedule.tables import SUPPLY_TABLE, Load
from resisize.commercial.tables import STANDARD_SPACING_TABLE, standard_limits
from resisize.core.checks import Rule
from resisize.core.figures import exact
from resisize.core.profile import LOCAL_RULE
from resisize.core.units import FEET, SQUARE_FEET
from resisize.network.basis.tables import hazard_criteria
from resisize.network.checks import HYDRAULIC_RULES

_OF_THE_SUPPLY = ("demand_met", "supply_tested", "pump_suction", "main_pressure", "water_stored")
RULES = (
    Rule("max_spacing", f"NFPA 13 {STANDARD_SPACING_TABLE}", "Greatest spacing"),
    Rule("min_spacing", "NFPA 13 8.6", "Least spacing"),
    Rule("protection_area", f"NFPA 13 {STANDARD_SPACING_TABLE}", "Protection area"),
    Rule("riser_area", "NFPA 13 8.2", "Floor area on the riser"),
    Rule("sprinklers_per_line", "NFPA 13 14.5", "Sprinklers on a branch line"),
    Rule("placement", "NFPA 13 8.6", "Walls and obstructions"),
    Rule("method_allowed", "NFPA 13 11.2.2", "Use of the method"),
    Rule("pipe_sizes", "NFPA 13 14.5", "Pipe sizes", essential=True),
    Rule("required_supply", SUPPLY_TABLE, "Flow, residual and duration required"),
    *(rule for rule in HYDRAULIC_RULES if rule.code in _OF_THE_SUPPLY),
    Rule("supply_loss", SUPPLY_TABLE, "Loss before the riser"),
    Rule("over_pressure", "NFPA 13 23.4.4.11", "Pressure at the lowest sprinkler", essential=True),
    Rule("velocity", LOCAL_RULE, "Velocity"),
)
_STANDARD_LIMIT = "the standard's limit"


def rule_checks(system: Schedule, load: Load) -> Iterator[RuleCheck]:
    """Yield the checks of spacing (NFPA 13 8.6), riser area (8.2) and line length (14.5)."""
    (limit,) = standard_limits(system.hazard, system.construction or "", pipe_schedule=True)
    table = STANDARD_SPACING_TABLE
    for key, subject, most_ft in (
        ("sprinkler_spacing_ft", "Sprinkler spacing", limit.along_line_ft),
        ("line_spacing_ft", "Line spacing", limit.between_lines_ft),
    ):
        apart_ft = getattr(system, key)
        yield Requirement("max_spacing", subject, table, f"/{key}").check_limit(
            apart_ft, most_ft, FEET, "Close them up."
        )
        yield Requirement("min_spacing", subject, "8.6", f"/{key}").check_limit(
            apart_ft, limit.least_ft, FEET, "Space them wider.", at_most=False
        )
    spaced_sqft = exact(system.sprinkler_spacing_ft) * exact(system.line_spacing_ft)
    floor_sqft = exact(system.floor_area_sqft) if system.floor_area_sqft else spaced_sqft * max(load)
    each = Requirement("protection_area", "Protection area", table, "/sprinkler_spacing_ft")
    yield each.check_limit(max(spaced_sqft, floor_sqft / max(load)), limit.area_sqft, SQUARE_FEET, "Add sprinklers.")
    riser = Requirement("riser_area", "Floor area on the riser", "8.2", "/floor_area_sqft")
    advice = "Add a riser, or give floor_area_sqft if this one serves several floors."
    area = riser.check_limit(floor_sqft, hazard_criteria(system.hazard).riser_sqft, SQUARE_FEET, advice)
    # The count times the spacing can prove a failure, but only the real floor can prove a pass.
    proved = system.floor_area_sqft or area.status == "fail"
    yield area if proved else riser.needs(area.found + " by the spacing", area.required, "the floor area")
    yield _line_length(system)
    walls = Requirement("placement", "Walls and obstructions", "8.6", "/declared")
    statement = (
        "The sprinklers are standard upright or pendent, and clear walls and obstructions as chapter 8 requires."
    )
    yield walls.needs_declaration(NOT_GIVEN, "by the tables", statement, general=True)
    use = Requirement("method_allowed", "Use of the method", "11.2.2", "/declared")
    statement = "The authority allows a pipe schedule for this job, at the flow, residual and duration shown."
    yield use.needs_declaration("unknown", "allowed for this job", statement, general=True)


def _line_length(system: Schedule) -> RuleCheck:
    rule = Requirement("sprinklers_per_line", "Sprinklers on a branch line", "14.5", "/sprinklers_per_line")
    if not system.sprinklers_per_line:
        # A list of pipes does not say which of them are branch lines.
        statement = "No branch line has more sprinklers than the standard allows."
        return rule.needs_declaration(NOT_GIVEN, _STANDARD_LIMIT, statement, general=True)
    count = max(system.sprinklers_per_line, system.sprinklers_opposite)
    found = f"{count} on one side" + (", on each level" if system.above_and_below else "")
    if not (most := system.max_sprinklers_per_line):
        what = "the most sprinklers that your standard allows on a line"
        return rule.needs(found, _STANDARD_LIMIT, what, "/max_sprinklers_per_line")
    return rule.check(count <= most, found, f"at most {most}, as given", "Shorten the lines, or add a cross main.")
