"""Derive the verdict of every kind of design. A check starts as not checked, and only its rule can settle it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypedDict

from resisize.core.declarations import code_of, declaration_id, is_declared
from resisize.core.document import Document
from resisize.core.errors import quoted
from resisize.core.figures import counted, first_few
from resisize.core.result import (
    UNCHECKED,
    Check,
    CheckStatus,
    Finding,
    error,
    gravest_first,
    has_error,
    open_checks,
    warning,
    what_settles,
)
from resisize.core.sentences import run_together, say


class Rule(NamedTuple):
    """One entry in a kind's fixed list of checks."""

    code: str
    section: str
    title: str
    essential: bool = False
    """The arithmetic rests on it, so nothing passes while it is unsettled."""


class Verdict(TypedDict):
    """The fields of a result that come from its checks."""

    status: Any
    headline: str
    preliminary: bool
    complete: bool
    checks: list[Check]
    findings: list[Finding]


@dataclass
class _Gap:
    """An input that a rule lacks: the first field that gives it, and every place that lacks it."""

    pointer: str
    places: dict[str, None] = field(default_factory=dict)

    def wording(self, needs: str) -> str:
        """Word what is needed, with the first few places that need it."""
        places = [place for place in self.places if place]
        if not places:
            return needs
        return say("{needs} ({places})", needs=needs, places=first_few(places))


class Tally:
    """Collect what one rule finds, place by place. The worst of it is the check's status."""

    def __init__(self, rule: Rule, findings: list[Finding]) -> None:
        self.rule = rule
        self._findings = findings
        self._settled: CheckStatus = "not_checked"
        self._errors: list[Finding] = []
        self._codes: dict[str, None] = {}
        self._gaps: dict[str, _Gap] = {}
        self._declarations: dict[str, None] = {}
        self._only_general = True

    def met(self) -> None:
        """Record that the rule was checked here, and holds."""
        self._settled = "pass"

    def does_not_apply(self) -> None:
        """Record that the rule has nothing to judge here."""
        if self._settled != "pass":
            self._settled = "not_applicable"

    def needs(self, what: str, pointer: str, place: str = "") -> None:
        """Record that the rule lacks `what`, a phrase to follow "Needs". The field at `pointer` gives it."""
        gap = self._gaps.setdefault(what, _Gap(pointer))
        gap.places[place] = None

    def needs_declaration(self, statement: str, *, general: bool = False) -> None:
        """Ask the named designer to vouch for a sentence that no calculation can settle. Never use it for arithmetic.

        The `statement` ends with a period. A `general` one names no room, device or figure of the design, so the
        check's bare code covers it.
        """
        self._declarations[statement] = None
        self._only_general = self._only_general and general

    def broken(self, pointer: str, message: str, section: str = "") -> None:
        """Record a breach that the input shows here."""
        self.add([error(self.rule.code, section or self.rule.section, pointer, message)])

    def warn(self, pointer: str, message: str) -> None:
        """Say something that deserves a second look. It settles nothing."""
        self.add([warning(self.rule.code, self.rule.section, pointer, message)])

    def add(self, findings: Iterable[Finding]) -> None:
        """Take findings that have codes of their own. An error fails the check; nothing else settles it."""
        for finding in findings:
            self._findings.append(finding)
            self._codes[finding.code] = None
            if finding.severity == "error":
                self._errors.append(finding)

    def judged(self, findings: Iterable[Finding]) -> None:
        """Record that the rule was checked in full, and found these. It holds unless one is an error."""
        self.add(findings)
        self.met()

    def adopt(self, check: Check, findings: Iterable[Finding], pointer: str) -> None:
        """Take the outcome of the same rule in another result, with its findings. A failure stays one without them."""
        self.add(findings)
        if check.status == "fail" and not self.failed:
            self._errors.append(error(check.code, check.section, pointer, check.message))
        for what in check.needs:
            self.needs(what, pointer)
        if check.declaration:
            self.needs_declaration(check.declaration, general=check.declaration_is_general)
        if check.status == "pass":
            self.met()
        elif check.status == "not_applicable":
            self.does_not_apply()

    def stated(self, holds: bool | None, what: str, pointer: str, message: str) -> None:
        """Judge a rule that rests on one answer. Ask for `what` if it is lacking, and say `message` if it is wrong."""
        if holds is None:
            self.needs(what, pointer)
        elif holds:
            self.met()
        else:
            self.broken(pointer, message)

    @property
    def failed(self) -> bool:
        """Return whether the rule is broken anywhere."""
        return bool(self._errors)

    @property
    def holds(self) -> bool:
        """Return whether the rule is settled and not broken, with no declaration counted."""
        if self._errors or self._gaps or self._declarations:
            return False
        return self._settled != "not_checked"

    def check(self, listed: list[str], designer: str | None) -> Check:
        """Return its row in the result. `listed` is what the document declares."""
        declaration = own_id = declared_by = None
        declared = False
        if self._declarations:
            declaration = run_together(self._declarations)
            own_id = declaration_id(self.rule.code, declaration, designer)
            declared = is_declared(own_id, self._only_general, listed)
        awaited = declaration
        if declared:
            awaited = None
            declared_by = designer
        needs_name = declared and not designer
        needs = [gap.wording(what) for what, gap in self._gaps.items()]

        status = self._settled
        pointer = ""
        message: str
        if self._errors:
            status = "fail"
            pointer = self._errors[0].pointer
            message = run_together(finding.message for finding in self._errors)
        elif needs or awaited or needs_name:
            status = "not_checked"
            pointer = self._first_to_answer(declared)
            message = "Not checked: needs " + what_settles(needs, awaited, needs_name)
        elif declared_by:
            status = "pass"
            message = say("Declared by {name}, not calculated: {sentence}", name=declared_by, sentence=declaration)
        else:
            message = _SETTLED[status]
        return Check(
            code=self.rule.code,
            section=self.rule.section,
            title=self.rule.title,
            status=status,
            message=message,
            pointer=pointer,
            essential=self.rule.essential,
            declaration=declaration,
            declaration_id=own_id,
            declaration_is_general=bool(declaration) and self._only_general,
            declared_by=declared_by,
            declared_without_name=needs_name,
            needs=needs,
            finding_codes=list(self._codes),
        )

    def _first_to_answer(self, declared: bool) -> str:
        """Return the pointer of the first field that would help to settle the check."""
        if self._gaps:
            return next(iter(self._gaps.values())).pointer
        if declared:
            return "/project/prepared_by"
        return "/declared"


_SETTLED = {"pass": "Met, as entered.", "not_applicable": "Does not apply.", "not_checked": UNCHECKED}


class Checks:
    """Hold the checks of one design, by code, and all that their rules found."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.findings: list[Finding] = []
        self._tallies = {rule.code: Tally(rule, self.findings) for rule in rules}

    def __getitem__(self, code: str) -> Tally:
        return self._tallies[code]

    def __contains__(self, code: str) -> bool:
        return code in self._tallies

    def verdict(self, document: Document | None, unsettled_status: str, preliminary: bool = False) -> Verdict:
        """Return the verdict, with the document's declarations counted. See `derive_verdict`."""
        declared: list[str] = []
        designer = None
        if document:
            declared = document.declared
            designer = document.project.prepared_by
        checks = [tally.check(declared, designer) for tally in self._tallies.values()]
        findings = [*self.findings, *_refused_declarations(declared, checks)]
        return derive_verdict(checks, findings, unsettled_status, preliminary)


def derive_verdict(checks: list[Check], findings: list[Finding], unsettled_status: str, preliminary: bool) -> Verdict:
    """Return the status and headline. `unsettled_status` is the kind's word for an essential check left open."""
    unsettled = open_checks(checks)
    if has_error(findings) or any(check.status == "fail" for check in checks):
        status, headline = "fail", "Does not pass"
    elif any(check.essential for check in unsettled):
        status, headline = unsettled_status, "Does not pass yet"
    elif unsettled:
        status, headline = "pass", f"Passes, with {counted(len(unsettled), 'item')} open"
    elif preliminary:
        status, headline = "pass", "Passes, on preliminary figures"
    else:
        status, headline = "pass", "Ready for permit"
    return Verdict(
        status=status,
        headline=headline,
        preliminary=preliminary,
        complete=not (unsettled or preliminary),
        checks=checks,
        findings=gravest_first(findings),
    )


def _refused_declarations(declared: list[str], checks: list[Check]) -> Iterable[Finding]:
    """Yield a warning for each bare code that settles nothing. An id that no longer applies needs none."""
    by_code = {check.code: check for check in checks}
    for index, code in enumerate(declared):
        if code != code_of(code):
            continue
        check = by_code.get(code)
        pointer = f"/declared/{index}"
        if check is None:
            message = f"This design has no check {quoted(code)}, so declaring it settles nothing. Take it out."
            yield warning("not_declarable", "", pointer, message)
        elif check.status == "not_checked" and not check.declaration:
            message = f"The check {quoted(code)} cannot be declared. Give the figures that it needs."
            yield warning("not_declarable", check.section, pointer, message)
        elif check.declaration and not check.declaration_is_general and check.declaration_id not in declared:
            message = (
                f"The check {quoted(code)} asks for a statement about this design, which its code alone does not "
                f'cover. Read it, and if it is true, declare "{check.declaration_id}".'
            )
            yield warning("not_declarable", check.section, pointer, message)
