"""The rules of Section 2904 beside pipe sizing. A rule whose inputs were not given is not checked, never passed."""

from functools import lru_cache
from typing import NamedTuple

from resisize.core.figures import joined
from resisize.core.result import Fields, Finding, has_error, note
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand
from resisize.dwelling.rules import coverage, data_sheet, locations, placement, system, temperature

_ROOM_RULES = (*locations.RULES, *data_sheet.RULES, *coverage.RULES, *temperature.RULES, *placement.RULES)


class Checked(NamedTuple):
    checks: list[Fields]
    findings: list[Finding]
    rooms_hold: bool


def check_rules(home: Dwelling, demand: Demand) -> Checked:
    room_findings: list[Finding] = []
    system_checks, system_findings = _check_system(system.answers_of(home))
    checks = [rule.check(demand, room_findings) for rule in _ROOM_RULES] + system_checks
    unchecked = _not_checked(*[check["section"] for check in checks if check["status"] == "not_checked"])
    return Checked(checks, [*room_findings, *system_findings, unchecked], not has_error(room_findings))


def system_rules_hold(home: Dwelling) -> bool:
    return not has_error(_check_system(system.answers_of(home))[1])


@lru_cache(maxsize=256)
def _check_system(answers: system.Answers) -> tuple[list[Fields], list[Finding]]:
    findings: list[Finding] = []
    return [rule.check(answers, findings) for rule in system.RULES], findings


@lru_cache(maxsize=256)
def _not_checked(*sections: str) -> Finding:
    # No part of a section's number has two digits, so text order is the book's order.
    message = f"Not checked in full, so check on site or give the inputs: {joined(sorted(set(sections)))}."
    return note("not_checked", "2904", "", message)
