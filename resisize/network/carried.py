"""Carry a design's checks into the network made from it, so that exporting a design never improves its verdict.

Until it is edited, those checks stand as the design settled them. After an edit, those that a network cannot judge are
open, and cannot be declared. What the design failed or lacked stays so either way.
"""

import hashlib
import json
from contextlib import suppress
from textwrap import shorten
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError

from resisize.core.checks import Checks, Rule, Tally
from resisize.core.errors import InputError
from resisize.core.result import Check, Finding, Result
from resisize.network.checks import HYDRAULIC_RULES, RULES
from resisize.network.document import LONGEST_CARRIED, CarriedOver, Network

AnyResult = TypeVar("AnyResult", bound=Result)
_CODE, _TITLE = "original_design", "The design that generated this network"
_POINTER = "/carried_over"
_WAY_ON = (
    "this edit made in the original design, and the network generated again. If that design cannot describe the "
    "pipe, submit this calculation with its open items for the authority to review"
)
_RECORD = TypeAdapter(list[Check])
_RECORDED = {"code", "section", "title", "status", "message", "essential", "needs"}
_RECORDED |= {"declaration", "declaration_is_general"}
_NOT_CALCULATED: dict[str, Any] = {
    "project": True,
    "display_units": True,
    "declared": True,
    "supply": {"measured"},
    "carried_over": {"fingerprint"},
}


def carrying_its_verdict(result: AnyResult) -> AnyResult:
    """Return the result with its own checks and declarations in the network that it generated, if it has one."""
    network = getattr(result, "network", None)
    if not network:
        return result
    return result.model_copy(update={"network": _with_verdict(network, result)})


def _with_verdict(network: dict[str, Any], result: Result) -> dict[str, Any]:
    record = [_recorded(check) for check in result.checks]
    carried = {"checks": json.dumps(record, separators=(",", ":"))}
    in_a_check = {code for check in result.checks for code in check.finding_codes}
    faults = [fault.message for fault in result.findings if fault.severity == "error" and fault.code not in in_a_check]
    if faults:
        carried["faults"] = _shortened(" ".join(faults))
    network = network | {"carried_over": carried}
    if declared := [check.declaration_id for check in result.checks if check.declared_by]:
        network["declared"] = declared
    if result.preliminary:
        network["preliminary"] = True
    # The design has its answer even where its network is too large to be sized by itself.
    with suppress(InputError):
        carried["fingerprint"] = _fingerprint(Network.parse(network))
    return network


def _recorded(check: Check) -> dict[str, Any]:
    """Return what a network needs in order to take over this check. Only a failure's message is read again."""
    message = _shortened(check.message) if check.status == "fail" else ""
    return check.model_dump(include=_RECORDED, exclude_defaults=True) | {"message": message}


def _shortened(text: str) -> str:
    return shorten(text, LONGEST_CARRIED, placeholder=" And more.")


def _fingerprint(network: Network) -> str:
    """Return a digest of all that is calculated or carried. The job's name, units and declarations are neither."""
    content = network.model_dump(exclude_defaults=True, exclude=_NOT_CALCULATED)
    return hashlib.sha256(json.dumps(content, sort_keys=True).encode()).hexdigest()[:16]


def carried_rule(carried: CarriedOver | None) -> Rule:
    """Return the last of a network's own checks. It is essential where what it carries as text is."""
    return Rule(_CODE, "Original design", _TITLE, essential=bool(carried and carried.essential))


def with_carried(own: Checks, network: Network) -> Checks:
    """Return the network's own checks, together with those of any design that generated it."""
    carried = network.carried_over or CarriedOver()
    _judge_carried_text(own[_CODE], carried)
    if not (carried.checks or carried.fingerprint):
        return own
    is_edited = carried.fingerprint != _fingerprint(network)
    if is_edited:
        own[_CODE].needs(_WAY_ON, _POINTER)
    else:
        own[_CODE].met()

    of_design = _design_checks(carried)
    # The way on is listed ahead of the checks that it would settle.
    own_rules = (carried_rule(carried), *RULES)
    rules = {rule.code: rule for rule in own_rules}
    for check in of_design:
        is_essential = check.essential and (check.status == "not_checked" or not is_edited)
        if not _is_among(check, RULES):
            rules[check.code] = Rule(check.code, check.section, check.title, is_essential)
    merged = Checks(rules.values())

    recalculated = {check.code for check in of_design if _is_among(check, HYDRAULIC_RULES)}
    own_findings: set[Finding] = set()
    for rule in own_rules:
        check = own[rule.code].check([], None)
        findings = [finding for finding in own.findings if finding.code in check.finding_codes]
        # Of unedited pipe, the design has already asked all that needs asking, in its own terms.
        if is_edited or check.status != "not_checked" or rule.code in (_CODE, *recalculated):
            merged[rule.code].adopt(check, findings, check.pointer)
        else:
            merged[rule.code].does_not_apply()
        own_findings.update(findings)
    for check in of_design:
        if check.code not in recalculated:
            _take_over(merged[check.code], check, is_edited)
    merged.findings += [finding for finding in own.findings if finding not in own_findings]
    merged.findings[:] = dict.fromkeys(merged.findings)
    return merged


def _design_checks(carried: CarriedOver) -> list[Check]:
    """Return the recorded checks. A damaged record has none, and its fingerprint then shows an edit."""
    try:
        return _RECORD.validate_json(carried.checks or "[]")
    except ValidationError:
        return []


def _is_among(check: Check, rules: tuple[Rule, ...]) -> bool:
    """Return whether the check is of one of these rules. A home uses some of the same codes for other rules."""
    return any((check.code, check.title) == (rule.code, rule.title) for rule in rules)


def _take_over(tally: Tally, check: Check, is_edited: bool) -> None:
    if check.status == "fail":
        tally.broken(_POINTER, f"The original design fails. {check.message} Fix that there, and generate this again.")
    for what in check.needs:
        tally.needs(f"in the original design: {what}", _POINTER)
    if is_edited:
        if not _is_among(check, RULES):
            tally.needs("a new check in the original design, since this network was edited", _POINTER)
    elif check.declaration:
        tally.needs_declaration(check.declaration, general=check.declaration_is_general)
    elif check.status == "pass":
        tally.met()
    elif check.status == "not_applicable":
        tally.does_not_apply()
    elif not check.needs:
        tally.needs("to be settled in the original design", _POINTER)


def _judge_carried_text(tally: Tally, carried: CarriedOver) -> None:
    """Judge the faults that belong to no one check, and what 0.2.0 carried over."""
    tally.does_not_apply()
    if carried.faults:
        tally.broken(_POINTER, f"The original design fails. {carried.faults} Fix that there, and generate this again.")
    for titles in (carried.essential, carried.open_items):
        if titles:
            what = f"these settled in the original design, and the network generated again: {titles.removesuffix('.')}"
            tally.needs(what, _POINTER)
