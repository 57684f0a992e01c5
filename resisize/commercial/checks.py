"""Holds a figure against its limit, and words the outcome."""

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
        """`holds` is None where the rule could not be checked."""
        status: Literal["pass", "fail", "not_checked"] = "not_checked" if holds is None else "pass" if holds else "fail"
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
        holds = _decimal(value) <= _decimal(limit) if at_most else _decimal(value) >= _decimal(limit)
        required = f"at {'most' if at_most else 'least'} {amount(limit, unit)}"
        return self.check(holds, amount(value, unit), required, advice)


def failures(checks: Iterable[RuleCheck], lead: str = "") -> list[Finding]:
    return [
        error(it.code, it.section, it.pointer, f"{lead}{it.subject}: {it.found} (required: {it.required}). {it.advice}")
        for it in checks
        if it.status == "fail"
    ]
