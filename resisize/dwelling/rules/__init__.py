"""The rules of Section 2904 beside pipe sizing. A rule whose inputs were not given is not checked, never passed."""

from typing import NamedTuple

from resisize.core.figures import joined
from resisize.core.result import Finding, has_error, note
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand
from resisize.dwelling.result import Check
from resisize.dwelling.rules import coverage, data_sheet, locations, placement, system, temperature

_ROOM_RULES = (*locations.RULES, *data_sheet.RULES, *coverage.RULES, *temperature.RULES, *placement.RULES)


class RuleResults(NamedTuple):
    checks: list[Check]
    findings: list[Finding]
    rooms_hold: bool


def check_rules(home: Dwelling, demand: Demand) -> RuleResults:
    """Each rule's row in the result, and what the rules found."""
    findings: list[Finding] = []
    checks = [rule.check(demand, findings) for rule in _ROOM_RULES]
    rooms_hold = not has_error(findings)
    checks += [rule.check(home, findings) for rule in system.RULES]
    # No part of a section's number has two digits, so text order is the book's order.
    sections = sorted({check.section for check in checks if check.status == "not_checked"})
    message = f"Not checked in full, so check on site or give the inputs: {joined(sections)}."
    return RuleResults(checks, [*findings, note("not_checked", "2904", "", message)], rooms_hold)


def system_rules_hold(home: Dwelling) -> bool:
    """Whether the pipe, the valves and the system break no rule."""
    return all(rule.check(home, []).status != "fail" for rule in system.RULES)
