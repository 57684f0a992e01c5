"""Check a figure against its limit, and word the outcome."""

from collections.abc import Iterable
from dataclasses import dataclass
from decimal import Decimal
from typing import Literal

from resisize.commercial.result import RuleCheck
from resisize.core.figures import exact, figure
from resisize.core.result import Finding, error
from resisize.core.units import Unit

NOT_GIVEN = "not given"
EDITION = "NFPA 13, from a design text of no stated edition"


def amount(value: float | Decimal, unit: Unit) -> str:
    """Return the figure with its unit, as text."""
    return f"{figure(value)} {unit.symbol}"


def _decimal(value: float | Decimal) -> Decimal:
    return value if isinstance(value, Decimal) else exact(value)


@dataclass(frozen=True)
class Requirement:
    code: str
    subject: str
    section: str
    pointer: str

    def check(self, holds: bool | None, found: str, required: str, advice: str) -> RuleCheck:
        """Return the outcome. `holds` is None where the rule could not be checked."""
        status: Literal["pass", "fail", "not_checked"] = "pass" if holds else "fail"
        if holds is None:
            status = "not_checked"
        return RuleCheck(
            code=self.code,
            subject=self.subject,
            status=status,
            found=found,
            required=required,
            advice="" if holds else advice,
            section=f"NFPA 13 {self.section}" if self.section != "Listing" else self.section,
            pointer=self.pointer,
        )

    def check_limit(
        self, value: float | Decimal, limit: float | Decimal, unit: Unit, advice: str, at_most: bool = True
    ) -> RuleCheck:
        """Return the outcome of comparing `value` with a maximum, or with a minimum."""
        holds = _decimal(value) <= _decimal(limit) if at_most else _decimal(value) >= _decimal(limit)
        required = f"at {'most' if at_most else 'least'} {amount(limit, unit)}"
        return self.check(holds, amount(value, unit), required, advice)


def failures(checks: Iterable[RuleCheck], lead: str = "") -> list[Finding]:
    """Return an error finding for each failed check."""
    findings = []
    for check in checks:
        if check.status == "fail":
            message = f"{lead}{check.subject}: {check.found} (required: {check.required}). {check.advice}"
            findings.append(error(check.code, check.section, check.pointer, message))
    return findings
