"""Describe how a rule of a home is listed, and run one."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import Generic, TypeVar

from resisize.core.checks import Rule, Tally
from resisize.core.result import Finding
from resisize.dwelling.document.edition import CodeLimits, Edition

Subject = TypeVar("Subject", contravariant=True)


@dataclass(frozen=True)
class HomeRule(Generic[Subject]):
    """List a rule with the function that judges it. That reads an `Interior`, a whole `House`, or its `Sizing`."""

    code: str
    part: str
    """Of the sprinkler section, as `Edition.cite` takes it."""
    title: str | Callable[[CodeLimits], str]
    """A function words a title that names one of the edition's limits."""
    judge: Callable[[Subject, Tally], None]
    essential: bool = False

    def under(self, edition: Edition) -> Rule:
        """Return the rule with that edition's section number and figures."""
        title = self.title
        if callable(title):
            title = title(edition.limits)
        return Rule(self.code, edition.cite(self.part), title, self.essential)

    def judge_alone(self, subject: Subject, edition: Edition, findings: list[Finding] | None = None) -> Tally:
        """Judge this rule apart from any result, and add what it finds to `findings`."""
        tally = Tally(self.under(edition), [] if findings is None else findings)
        self.judge(subject, tally)
        return tally


def rules_pass(rules: Iterable[HomeRule[Subject]], subject: Subject, edition: Edition) -> bool:
    """Return whether none of these rules is broken, and none that is essential is left unsettled."""
    for rule in rules:
        tally = rule.judge_alone(subject, edition)
        if tally.failed or (rule.essential and not tally.holds):
            return False
    return True
