"""Define what every result has, whatever its method."""

from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field, computed_field

from resisize.core.sentences import Prose, phrase, run_together
from resisize.core.version import VERSION

Severity: TypeAlias = Literal["error", "warning", "note"]
CheckStatus: TypeAlias = Literal["pass", "fail", "not_checked", "not_applicable"]
State: TypeAlias = Literal["ready", "open", "not_passing"]
PRELIMINARY_LEAD = "preliminary"
PRELIMINARY = phrase(PRELIMINARY_LEAD, "Preliminary: ")
UNCHECKED = "Not checked."
_ORDER = {"error": 0, "warning": 1, "note": 2}


class Output(BaseModel):
    model_config = ConfigDict(
        frozen=True, serialize_by_alias=True, validate_by_name=True, json_schema_serialization_defaults_required=True
    )


class Finding(Output):
    code: str
    severity: Severity
    section: str
    message: Prose
    pointer: str = Field(description="The place in the document, as a JSON pointer.")


def error(code: str, section: str, pointer: str, message: str) -> Finding:
    """Return a finding that fails the design."""
    return Finding(code=code, severity="error", section=section, message=message, pointer=pointer)


def warning(code: str, section: str, pointer: str, message: str) -> Finding:
    """Return a finding that deserves a second look."""
    return Finding(code=code, severity="warning", section=section, message=message, pointer=pointer)


def note(code: str, section: str, pointer: str, message: str) -> Finding:
    """Return a finding that only informs."""
    return Finding(code=code, severity="note", section=section, message=message, pointer=pointer)


def has_error(findings: Iterable[Finding]) -> bool:
    """Return whether any finding fails the design."""
    return any(finding.severity == "error" for finding in findings)


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    """Return the errors, then warnings, then notes, each in the order found."""
    return sorted(findings, key=lambda finding: _ORDER[finding.severity])


class Check(Output):
    """One rule. It is `pass` only if it was checked everywhere that it applies, or is declared."""

    code: str
    section: str
    title: Prose
    status: CheckStatus
    message: Prose
    pointer: str = Field("", description="The field that breaks it, or the first that would help to settle it.")
    essential: bool = Field(False, description="The arithmetic rests on it: nothing passes while it is not checked.")
    declaration: Prose | None = Field(None, description="A sentence that the designer may vouch for.")
    declaration_id: str | None = Field(
        None,
        description="List this in `declared` to vouch for it. It changes with the sentence and `project.prepared_by`.",
    )
    declaration_is_general: bool = Field(
        False, description="The sentence names nothing of this design, so the check's bare code declares it too."
    )
    declared_by: str | None = Field(None, description="Who vouches for that. Show it as declared, not as calculated.")
    needs: list[Prose] = Field([], description='The inputs that it lacks, each a phrase to follow "Needs".')
    finding_codes: list[str] = Field([], description="The codes of the findings that its rule made.")
    declared_without_name: bool = Field(False, exclude=True)
    """The document declares it, but names no designer."""

    @property
    def applies(self) -> bool:
        """Return whether the rule has anything to judge in this design."""
        return self.status != "not_applicable"

    def open_item(self) -> "OpenItem":
        """Return this unsettled check as a line of the list of open items."""
        awaited = self.declaration
        if self.declared_by or self.declared_without_name:
            awaited = None
        return OpenItem(code=self.code, section=self.section, message=self.wanted(awaited), pointer=self.pointer)

    def wanted(self, declaration: str | None = None) -> str:
        """Word what this unsettled check needs: its inputs, and any `declaration` that is still to be made."""
        if not (self.needs or declaration or self.declared_without_name):
            return UNCHECKED
        return "Needs " + what_settles(self.needs, declaration, self.declared_without_name)


def what_settles(needs: list[str], declaration: str | None, needs_name: bool) -> str:
    """Word the end of a sentence that starts with "Needs": the inputs, then what is to be declared or by whom.

    >>> what_settles(["a slope", "a height"], None, False), what_settles([], "It is heated.", False)
    ('a slope; a height.', 'the designer to declare: It is heated.')
    """
    if declaration:
        return run_together([*needs, "the designer to declare: " + declaration], "; ")
    if needs_name:
        return run_together([*needs, "the name of the designer who declares it."], "; ")
    return run_together(needs, "; ") + "."


class OpenItem(Output):
    """A check that is still unsettled, and what would settle it."""

    code: str
    section: str
    message: Prose
    pointer: str = Field(description="The field that settles it, as a JSON pointer.")


def open_checks(checks: Iterable[Check]) -> list[Check]:
    """Return the checks that are still unsettled, the essential ones first."""
    unsettled = [check for check in checks if check.status == "not_checked"]
    return sorted(unsettled, key=lambda check: not check.essential)


class AppliedProfile(Output):
    authority: str
    amendments: list[Prose] = Field(description="Each local rule that was applied, with its figures.")


class Result(Output):
    kind: str
    status: str
    complete: bool = Field(False, description="No open items, and not preliminary. Accept only a complete `pass`.")
    headline: str = Field("", description="The verdict in a few words, from `status` and `complete`.")
    method: str
    summary: Prose = Field(description="What was found, in one sentence.")
    preliminary: bool = Field(False, description="True where a figure was planned, not taken from a data sheet.")
    design_id: str = Field(description="A digest of the normalized document.")
    version: str = VERSION
    edition: str
    profile: AppliedProfile | None = None
    findings: list[Finding]
    checks: Sequence[Check] = []

    @computed_field  # type: ignore[prop-decorator]
    @property
    def open_items(self) -> list[OpenItem]:
        """List the checks that are not checked, the essential ones first."""
        return [check.open_item() for check in open_checks(self.checks)]

    @property
    def state(self) -> State:
        """Return which of the three verdicts people are shown. Only `ready` is green."""
        if self.status != "pass":
            return "not_passing"
        if self.complete:
            return "ready"
        return "open"

    @property
    def verdict(self) -> str:
        """Return the headline that people read. A home outside the tables says so: hydraulics may yet pass it."""
        if self.status == "outside_tables":
            return "Outside the tables"
        return self.headline

    @property
    def is_only_preliminary(self) -> bool:
        """Return whether planned figures are all that keeps it from being complete. Its headline then says so."""
        return self.status == "pass" and self.preliminary and not open_checks(self.checks)

    @property
    def acceptable(self) -> bool:
        """Return whether the verdict is green or amber. Every other is red."""
        return self.state != "not_passing"
