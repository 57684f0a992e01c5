"""What a PDF printed, and how the result of opening it again differs."""

from collections.abc import Iterator
from typing import Self, TypeVar

from pydantic import ValidationError

from resisize.core.result import AppliedProfile, Finding, Output, Result, gravest_first, note, open_checks, warning

AnyResult = TypeVar("AnyResult", bound=Result)
DIFFERS = "differs_from_packet"
_NO_RECORD = (
    "This PDF has no record of what it printed; resisize 0.1.0 attached none. The design was calculated afresh, and "
    "may not give the same verdict. Compare the verdict, the local rules and the design id with the printed pages."
)
_STATUS_WORDS = {"fail": "does not pass", "outside_tables": "outside the tables", "calculated": "calculated only"}


class Printed(Output):
    """Attached to each PDF. A field added later needs a default, or older records could not be read."""

    kind: str
    status: str
    complete: bool
    summary: str
    open_items: list[str]
    version: str
    edition: str
    profile: AppliedProfile | None
    design_id: str

    @classmethod
    def of(cls, result: Result) -> Self:
        """The record of a result."""
        copied = {name: getattr(result, name) for name in cls.model_fields if name != "open_items"}
        return cls(**copied, open_items=[check.code for check in open_checks(result.checks)])

    @property
    def verdict(self) -> str:
        if self.status != "pass":
            return _STATUS_WORDS.get(self.status, self.status)
        return "ready for permit" if self.complete else "passes, but is not complete"

    @property
    def local_rules(self) -> str:
        if not self.profile:
            return "no local rules"
        amendments = " ".join(self.profile.amendments).removesuffix(".")
        return f"the local rules of {self.profile.authority}" + (f" ({amendments})" if amendments else "")


def packet_findings(record: str | None, result: Result) -> list[Finding]:
    """One finding if a design's result is not what its PDF printed, or that is unknown. `record` is None for no PDF."""
    if record is None:
        return []
    try:
        then, now = Printed.model_validate_json(record), Printed.of(result)
    except ValidationError:
        return [warning("packet_not_compared", "", "", _NO_RECORD)]
    differences = list(_differences(then, now))
    versions = [f"It was printed by resisize {then.version}; this is {now.version}."] * (then.version != now.version)
    if differences:
        return [warning(DIFFERS, "", "", " ".join(["This is not what the PDF printed.", *differences, *versions]))]
    return [note(DIFFERS, "", "", f"{sentence} No other difference was found.") for sentence in versions]


def with_findings(result: AnyResult, findings: list[Finding]) -> AnyResult:
    """The result with these findings too, ahead of others as grave. They must not be errors: the verdict stands."""
    return result.model_copy(update={"findings": gravest_first([*findings, *result.findings])})


def _differences(then: Printed, now: Printed) -> Iterator[str]:
    # An inspector's report prints the verdict of the inspection, which the design alone cannot give again.
    if then.kind != "inspection":
        if (then.status, then.complete, then.summary) != (now.status, now.complete, now.summary):
            yield f"Printed: {then.verdict}. {then.summary} Now: {now.verdict}. {now.summary}"
        elif set(then.open_items) != set(now.open_items):
            yield f"The open items are not the same: it printed {len(then.open_items)}, and has {len(now.open_items)}."
    if then.profile != now.profile:
        yield f"It was printed under {then.local_rules}, and is now judged under {now.local_rules}."
    if then.edition != now.edition:
        yield f"It was printed under {then.edition}, and is now judged under {now.edition}."
    if then.design_id != now.design_id:
        yield f"It was printed for design {then.design_id}, but the design inside it is {now.design_id}."
