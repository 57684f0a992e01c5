"""List every rule of a home in the order of its report, and run them."""

from resisize.core.checks import Checks, Rule
from resisize.core.result import Finding, has_error
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.resolve import House
from resisize.dwelling.rules import (
    backflow,
    ceilings,
    coverage,
    data_sheet,
    drawn_hydraulics,
    freezing,
    lintels,
    locations,
    obstructions,
    pipe,
    pipe_route,
    places,
    resting_pressure,
    system,
    temperature,
    water,
    whole_house,
)
from resisize.dwelling.rules.rule import HomeRule, rules_pass
from resisize.dwelling.sizing.hydraulics.findings import hydraulic_findings
from resisize.dwelling.sizing.method import Sizing

ROOM_RULES: tuple[HomeRule[House], ...] = (
    *locations.RULES,
    *data_sheet.RULES,
    *coverage.RULES,
    *temperature.RULES,
    *obstructions.RULES,
    *freezing.RULES,
    *lintels.RULES,
)
SYSTEM_RULES: tuple[HomeRule[House], ...] = (*system.RULES, *backflow.RULES)
PLAN_RULES: tuple[HomeRule[House], ...] = places.RULES
WATER_RULES: tuple[HomeRule[Sizing], ...] = (*water.RULES, *pipe.RULES, *resting_pressure.RULES)
HOUSE_RULES: tuple[HomeRule[House], ...] = (
    *ROOM_RULES,
    *SYSTEM_RULES,
    *ceilings.RULES,
    *PLAN_RULES,
    *pipe_route.RULES,
    *whole_house.RULES,
)
SIZING_RULES: tuple[HomeRule[Sizing], ...] = (*WATER_RULES, *drawn_hydraulics.RULES)
ROOM_CHECKS = frozenset(rule.code for rule in (*ROOM_RULES, *PLAN_RULES))
"""The codes of the checks that no other pipe or water can settle."""
PIPE_SIZED = "pipe_sizing"
"""The code of the check that the method itself settles."""


def check_rules(sizing: Sizing) -> Checks:
    """Return every check of a house, each judged but that of the pipe's sizing."""
    house = sizing.house
    listed = [rule.under(house.edition) for rule in HOUSE_RULES]
    listed += [rule.under(house.edition) for rule in SIZING_RULES]
    listed.append(Rule(PIPE_SIZED, house.edition.cite("6"), "The pipe carries the design flow", essential=True))
    checks = Checks(listed)
    for house_rule in HOUSE_RULES:
        house_rule.judge(house, checks[house_rule.code])
    for sizing_rule in SIZING_RULES:
        sizing_rule.judge(sizing, checks[sizing_rule.code])
    return checks


def placement_errors(interior: Interior) -> list[Finding]:
    """Return what is wrong with where the sprinklers are, and with their ratings. It takes no pipe and no water."""
    findings: list[Finding] = []
    for rule in (*locations.RULES, *coverage.RULES, *temperature.RULES, *obstructions.RULES, places.SPRINKLER_PLACES):
        rule.judge_alone(interior, interior.edition, findings)
    return [finding for finding in findings if finding.severity == "error"]


def system_passes(house: House) -> bool:
    """Return whether the pipe's material, the valves and the system break no rule."""
    return rules_pass(SYSTEM_RULES, house, house.edition)


def code_accepts(sizing: Sizing) -> bool:
    """Return whether pipe and water pass by whichever method decides. The code asks for no second one."""
    solved = sizing.solved
    if solved:
        pipe_passes = solved.meets_demand and not has_error(hydraulic_findings(solved))
    else:
        pipe_passes = sizing.tabled.pipe_fits
    return pipe_passes and rules_pass(WATER_RULES, sizing, sizing.house.edition)


def pipe_and_water_pass(sizing: Sizing) -> bool:
    """Return whether a house may be proposed: the code accepts it, and drawn pipe is not short in fact."""
    return code_accepts(sizing) and drawn_hydraulics.RULE.judge_alone(sizing, sizing.house.edition).holds


def passes_by_tables(sizing: Sizing) -> bool:
    """Return whether a house may be proposed, with the tables as the method that decides."""
    return sizing.tabled.pipe_fits and pipe_and_water_pass(sizing)
