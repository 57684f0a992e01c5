"""Hold a figure against its limit, word the outcome, and count it toward the design's checks."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal, TypeAlias

from pydantic import Field

from resisize.core.checks import Checks
from resisize.core.errors import give
from resisize.core.figures import exact, quantity
from resisize.core.result import Check
from resisize.core.sentences import Prose, run_together, say
from resisize.core.units import Unit

NOT_GIVEN = "not given"
EDITION = "NFPA 13, from a design text of no stated edition"
_Status: TypeAlias = Literal["pass", "fail", "not_checked"]


class RuleCheck(Check):
    """A check, with the figure that was found and the one that is required."""

    status: _Status
    found: Prose
    required: Prose
    advice: Prose = Field(description="What would fix a failure or get the rule checked. Empty for a pass.")
    not_applicable: bool = Field(False, description="It is a `pass` only because there is nothing to judge.")
    lacks: Prose = Field("", exclude=True)
    """The input that one outcome lacks, as a phrase to follow "Needs"."""

    @property
    def applies(self) -> bool:
        return not self.not_applicable


def _decimal(value: float | Decimal) -> Decimal:
    return value if isinstance(value, Decimal) else exact(value)


@dataclass(frozen=True)
class Requirement:
    """One rule at one place. `code` names the check that its outcome counts toward."""

    code: str
    title: str
    section: str
    pointer: str

    def check(self, holds: bool, found: str, required: str, advice: str) -> RuleCheck:
        """Return the outcome of a rule that could be judged."""
        if holds:
            return self._outcome("pass", found, required, "")
        return self._outcome("fail", found, required, advice)

    def check_limit(
        self, value: float | Decimal, limit: float | Decimal, unit: Unit, advice: str, at_most: bool = True
    ) -> RuleCheck:
        """Return the outcome of comparing `value` with a maximum, or with a minimum."""
        if at_most:
            holds = _decimal(value) <= _decimal(limit)
            required = "at most " + quantity(limit, unit)
        else:
            holds = _decimal(value) >= _decimal(limit)
            required = "at least " + quantity(limit, unit)
        return self.check(holds, quantity(value, unit), required, advice)

    def needs(self, found: str, required: str, what: str, pointer: str = "") -> RuleCheck:
        """Return the outcome of a rule that lacks `what`. `pointer` is for a field other than the rule's own."""
        outcome = self._outcome("not_checked", found, required, give(what))
        return outcome.model_copy(update={"pointer": pointer or self.pointer, "lacks": what})

    def needs_declaration(self, found: str, required: str, statement: str, *, general: bool = False) -> RuleCheck:
        """Return the outcome of a rule that no calculation can settle, and that the designer may vouch for."""
        outcome = self._outcome("not_checked", found, required, "Declare, if it is so: " + statement)
        return outcome.model_copy(update={"declaration": statement, "declaration_is_general": general})

    def _outcome(self, status: _Status, found: str, required: str, advice: str) -> RuleCheck:
        message = say("{title}: {found} (required: {required}).", title=self.title, found=found, required=required)
        if advice:
            message += " " + advice
        return RuleCheck(
            code=self.code,
            section=f"NFPA 13 {self.section}" if self.section != "Listing" else self.section,
            title=self.title,
            status=status,
            message=message,
            pointer=self.pointer,
            found=found,
            required=required,
            advice=advice,
        )


def settle(checks: Checks, outcomes: Iterable[RuleCheck], place: str = "") -> None:
    """Count each outcome toward the check of its code."""
    for outcome in outcomes:
        tally = checks[outcome.code]
        if outcome.status == "pass":
            tally.met()
        elif outcome.status == "fail":
            lead = f"{place}. " if place else ""
            tally.broken(outcome.pointer, lead + outcome.message, outcome.section)
        elif outcome.declaration:
            tally.needs_declaration(outcome.declaration, general=outcome.declaration_is_general)
        else:
            tally.needs(outcome.lacks, outcome.pointer, place)


def with_declaration(outcome: RuleCheck, declared_by: str | None) -> RuleCheck:
    """Return the outcome as declared, if it waits on a declaration and a designer has made it."""
    if not (outcome.declaration and declared_by):
        return outcome
    message = f"Declared by {declared_by}, not calculated: " + outcome.declaration
    return outcome.model_copy(update={"status": "pass", "advice": "", "message": message, "declared_by": declared_by})


def with_figures(check: Check, outcomes: Iterable[RuleCheck]) -> RuleCheck:
    """Return a design's check with the figures of its outcomes. One that does not apply has nothing to fail."""
    own = [outcome for outcome in outcomes if outcome.code == check.code]
    status = "pass" if check.status == "not_applicable" else check.status
    advice = run_together(dict.fromkeys(outcome.advice for outcome in own if outcome.advice)) or check.message
    figures = {
        "status": status,
        "not_applicable": not check.applies,
        "pointer": check.pointer or next((outcome.pointer for outcome in own), ""),
        "found": run_together([outcome.found for outcome in own], " and "),
        "required": run_together(dict.fromkeys(outcome.required for outcome in own), " and "),
        "advice": "" if status == "pass" else advice,
    }
    return RuleCheck.model_validate(vars(check) | figures)
