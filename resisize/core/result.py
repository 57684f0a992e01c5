"""What every result has, whatever its method."""

from collections.abc import Iterable, Sequence
from typing import Literal, TypeAlias

from pydantic import BaseModel, ConfigDict, Field

from resisize.core.version import VERSION

Severity: TypeAlias = Literal["error", "warning", "note"]
CheckStatus: TypeAlias = Literal["pass", "fail", "not_checked", "not_applicable"]
State: TypeAlias = Literal["ready", "open", "not_passing"]
PRELIMINARY = "Preliminary: "
_ORDER = {"error": 0, "warning": 1, "note": 2}


class Output(BaseModel):
    model_config = ConfigDict(
        frozen=True, serialize_by_alias=True, validate_by_name=True, json_schema_serialization_defaults_required=True
    )


class Finding(Output):
    code: str
    severity: Severity
    section: str
    message: str
    pointer: str = Field(description="The place in the document, as a JSON pointer.")


def error(code: str, section: str, pointer: str, message: str) -> Finding:
    """A finding that fails the design."""
    return Finding(code=code, severity="error", section=section, message=message, pointer=pointer)


def warning(code: str, section: str, pointer: str, message: str) -> Finding:
    """A finding that deserves a second look."""
    return Finding(code=code, severity="warning", section=section, message=message, pointer=pointer)


def note(code: str, section: str, pointer: str, message: str) -> Finding:
    """A finding that only informs."""
    return Finding(code=code, severity="note", section=section, message=message, pointer=pointer)


def has_error(findings: Iterable[Finding]) -> bool:
    """Whether any finding fails the design."""
    return any(finding.severity == "error" for finding in findings)


def gravest_first(findings: Iterable[Finding]) -> list[Finding]:
    """Errors, then warnings, then notes, each in the order found."""
    return sorted(findings, key=lambda finding: _ORDER[finding.severity])


class Check(Output):
    """One rule. It is `pass` only if it was checked everywhere that it applies, or is declared."""

    code: str
    section: str
    title: str
    status: CheckStatus
    message: str
    pointer: str = Field("", description="The field that breaks it, or the first that would help to settle it.")
    essential: bool = Field(False, description="The arithmetic rests on it: nothing passes while it is not checked.")
    declaration: str | None = Field(None, description="A sentence that the designer may vouch for.")
    declaration_id: str | None = Field(
        None,
        description="List this in `declared` to vouch for it. It changes with the sentence and `project.prepared_by`.",
    )
    declaration_is_general: bool = Field(
        False, description="The sentence names nothing of this design, so the check's bare code declares it too."
    )
    declared_by: str | None = Field(None, description="Who vouches for that. Show it as declared, not as calculated.")
    needs: list[str] = Field([], description='The inputs that it lacks, each a phrase to follow "Needs".')
    finding_codes: list[str] = Field([], description="The codes of the findings that its rule made.")

    @property
    def applies(self) -> bool:
        return self.status != "not_applicable"


class OpenItem(Output):
    """A check that is still unsettled, and what would settle it."""

    code: str
    section: str
    message: str
    pointer: str = Field(description="The field that settles it, as a JSON pointer.")


class AppliedProfile(Output):
    authority: str
    amendments: list[str] = Field(description="Each local rule that was applied, with its figures.")


class Result(Output):
    kind: str
    status: str
    complete: bool = Field(False, description="No open items, and not preliminary. Accept only a complete `pass`.")
    headline: str = Field("", description="The verdict in a few words, from `status` and `complete`.")
    method: str
    summary: str = Field(description="What was found, in one sentence.")
    preliminary: bool = Field(False, description="True where a figure was planned, not taken from a data sheet.")
    design_id: str = Field(description="A digest of the normalized document.")
    version: str = VERSION
    edition: str
    profile: AppliedProfile | None = None
    findings: list[Finding]
    open_items: list[OpenItem] = []
    checks: Sequence[Check] = []

    @property
    def state(self) -> State:
        """Which of the three verdicts people are shown. Only `ready` is green."""
        if self.status != "pass":
            return "not_passing"
        return "ready" if self.complete else "open"

    @property
    def verdict(self) -> str:
        """The headline that people read. A home that the tables cannot judge says so: hydraulics may yet pass it."""
        return "Outside the tables" if self.status == "outside_tables" else self.headline

    @property
    def acceptable(self) -> bool:
        """Return whether the verdict is green or amber. Every other is red."""
        return self.state != "not_passing"
