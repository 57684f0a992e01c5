"""The rules of Section 2904 beside pipe sizing. A rule whose inputs were not given is not checked, never passed."""

from typing import NamedTuple

from resisize.core.figures import joined
from resisize.core.result import Fields, Finding, has_error, note
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand
from resisize.dwelling.rules import coverage, data_sheet, locations, placement, system, temperature
from resisize.dwelling.rules.outcome import MET, Remark, Rule

_ROOM_RULES = (*locations.RULES, *data_sheet.RULES, *coverage.RULES, *temperature.RULES, *placement.RULES)
_ROOMS_NAMED = 4


class Checked(NamedTuple):
    checks: list[Fields]
    findings: list[Finding]
    rooms_hold: bool


def check_rules(home: Dwelling, demand: Demand) -> Checked:
    findings: list[Finding] = []
    checks = [_check(rule, home, demand, findings) for rule in _ROOM_RULES]
    rooms_hold = not has_error(findings)
    checks += [_check(rule, home, demand, findings) for rule in system.RULES]
    # No part of a section's number has two digits, so text order is the book's order.
    sections = sorted({check["section"] for check in checks if check["status"] == "not_checked"})
    message = f"Not checked in full, so check on site or give the inputs: {joined(sections)}."
    return Checked(checks, [*findings, note("not_checked", "2904", "", message)], rooms_hold)


def system_rules_hold(home: Dwelling, demand: Demand) -> bool:
    outcomes = (outcome for rule in system.RULES for outcome in rule.judge(home, demand))
    return not any(isinstance(outcome, Remark) and outcome.severity == "error" for outcome in outcomes)


def _check(rule: Rule, home: Dwelling, demand: Demand, findings: list[Finding]) -> Fields:
    """The rule's row in the result. Its remarks are added to `findings`."""
    code, section, title, judge = rule
    met, errors = False, []
    lacking: dict[str, dict[str, None]] = {}
    for outcome in judge(home, demand):
        if type(outcome) is tuple:
            needs, where = outcome
            if needs in lacking:
                lacking[needs][where] = None
            else:
                lacking[needs] = {where: None}
        elif isinstance(outcome, Remark):
            findings.append(outcome.finding(code, section))
            errors += [outcome.message] if outcome.severity == "error" else []
        elif outcome is MET:
            met = True
    if errors:
        status, message = "fail", " ".join(errors)
    elif lacking:
        status, message = "not_checked", f"Not checked: needs {_lacks(lacking)}."
    else:
        status, message = ("pass", "Met, as entered.") if met else ("not_applicable", "Does not apply.")
    return {"code": code, "section": section, "title": title, "status": status, "message": message}


def _lacks(lacking: dict[str, dict[str, None]]) -> str:
    lacks = []
    for needs, places in lacking.items():
        places.pop("", None)
        rooms = [*places]
        if len(rooms) > _ROOMS_NAMED:
            rooms[_ROOMS_NAMED - 1 :] = [f"{len(rooms) - _ROOMS_NAMED + 1} more rooms"]
        lacks.append(f"{needs} ({joined(rooms)})" if rooms else needs)
    return "; ".join(lacks)
