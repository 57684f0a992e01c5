"""A generated network keeps the verdict of the design that it came from, so that exporting one never improves it."""

from collections.abc import Iterable
from textwrap import shorten
from typing import Any

from resisize.core.checks import Checks, Rule
from resisize.core.result import Result
from resisize.network.checks import HYDRAULIC_RULES, RULES
from resisize.network.document import LONGEST_CARRIED, CarriedOver

_CODE, _TITLE = "original_design", "What the design that generated this network left unsettled"


def with_verdict(network: dict[str, Any], result: Result) -> dict[str, Any]:
    """Return the network that `result` generated, with all of its verdict that the network cannot reach again."""
    hydraulic = {rule.code for rule in HYDRAULIC_RULES}
    judged_again = {code for check in result.checks if check.code in hydraulic for code in check.finding_codes}
    own = [check for check in result.checks if check.code not in hydraulic]
    judged_again -= {code for check in own for code in check.finding_codes}
    faults = [it.message for it in result.findings if it.severity == "error" and it.code not in judged_again]
    unsettled = [check for check in own if check.status == "not_checked"]
    carried = {
        "faults": _text(faults or (check.message for check in own if check.status == "fail")),
        "essential": _text(f"{check.title}." for check in unsettled if check.essential),
        "open_items": _text(f"{check.title}." for check in unsettled if not check.essential),
    }
    shared = {rule.code for rule in RULES}
    added = {
        "carried_over": {key: text for key, text in carried.items() if text},
        "declared": [check.declaration_id for check in result.checks if check.declared_by and check.code in shared],
        "preliminary": result.preliminary,
    }
    return network | {key: value for key, value in added.items() if value}


def _text(sentences: Iterable[str]) -> str:
    return shorten(" ".join(sentences), LONGEST_CARRIED, placeholder=" And more.")


def carried_rule(carried: CarriedOver | None) -> Rule:
    """Return the last of a network's checks. It is essential where what it carries is."""
    return Rule(_CODE, "Original design", _TITLE, essential=bool(carried and carried.essential))


def judge_carried(checks: Checks, carried: CarriedOver | None) -> None:
    """Settle that check. Only clearing the field settles what was carried over."""
    tally = checks[_CODE]
    tally.does_not_apply()
    if not carried:
        return
    if carried.faults:
        message = f"The design that this network came from does not pass. {carried.faults} Fix that, then clear this."
        tally.broken("/carried_over/faults", message)
    for key, titles in (("essential", carried.essential), ("open_items", carried.open_items)):
        if titles:
            what = f"these settled in the original design, then cleared here: {titles.removesuffix('.')}"
            tally.needs(what, f"/carried_over/{key}")
