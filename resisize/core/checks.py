"""How every kind of design gets its verdict. A check starts as not checked, and only its rule can settle it."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypedDict

from resisize.core.declarations import code_of, declaration_id, is_declared
from resisize.core.document import Document
from resisize.core.errors import quoted
from resisize.core.figures import counted, first_few
from resisize.core.result import Check, CheckStatus, Finding, OpenItem, error, gravest_first, has_error, warning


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
    open_items: list[OpenItem]
    checks: list[Check]
    findings: list[Finding]


@dataclass
class _Gap:
    pointer: str
    places: dict[str, None] = field(default_factory=dict)

    def wording(self, needs: str) -> str:
        places = [place for place in self.places if place]
        return f"{needs} ({first_few(places)})" if places else needs


class Tally:
    """Collects what one rule finds, place by place. The worst of it is the check's status."""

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
        """The rule was checked here, and holds."""
        self._settled = "pass"

    def does_not_apply(self) -> None:
        """The design shows that the rule has nothing to judge here."""
        if self._settled != "pass":
            self._settled = "not_applicable"

    def needs(self, what: str, pointer: str, place: str = "") -> None:
        """The rule cannot be checked without `what`, a phrase to follow "Needs". The field at `pointer` gives it."""
        self._gaps.setdefault(what, _Gap(pointer)).places[place] = None

    def needs_declaration(self, statement: str, *, general: bool = False) -> None:
        """Ask the named designer to vouch for a sentence that no calculation can settle. Never use it for arithmetic.

        A `general` sentence names no room, device or figure of the design, so the check's bare code covers it.
        """
        self._declarations[statement] = None
        self._only_general = self._only_general and general

    def broken(self, pointer: str, message: str, section: str = "") -> None:
        """The input shows a breach here."""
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
        """The rule was checked in full, and found these. It holds unless one is an error."""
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
        """For a rule that rests on one answer from the user: `what` if it is lacking, `message` if it is wrong."""
        if holds is None:
            self.needs(what, pointer)
        elif holds:
            self.met()
        else:
            self.broken(pointer, message)

    @property
    def failed(self) -> bool:
        return bool(self._errors)

    @property
    def holds(self) -> bool:
        """Whether it is settled and not broken, with no declaration counted."""
        return self._settled != "not_checked" and not (self._errors or self._gaps or self._declarations)

    def check(self, listed: list[str], designer: str | None) -> Check:
        """Return its row in the result. `listed` is what the document declares."""
        declaration = " ".join(self._declarations) or None
        own_id = declaration_id(self.rule.code, declaration, designer) if declaration else None
        declared = own_id is not None and is_declared(own_id, self._only_general, listed)
        declared_by = designer if declared else None
        gaps = dict(self._gaps)
        if declaration and not declared:
            gaps[f"the designer to declare: {declaration.removesuffix('.')}"] = _Gap("/declared")
        elif declaration and not designer:
            gaps["the name of the designer who declares it"] = _Gap("/project/prepared_by")

        status, pointer = self._settled, ""
        if self._errors:
            status, pointer = "fail", self._errors[0].pointer
            message = " ".join(finding.message for finding in self._errors)
        elif gaps:
            status, pointer = "not_checked", next(iter(gaps.values())).pointer
            message = f"Not checked: needs {'; '.join(gap.wording(what) for what, gap in gaps.items())}."
        elif declared_by:
            status, message = "pass", f"Declared by {declared_by}, not calculated: {declaration}"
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
            needs=[gap.wording(what) for what, gap in self._gaps.items()],
            finding_codes=list(self._codes),
        )


_SETTLED = {"pass": "Met, as entered.", "not_applicable": "Does not apply.", "not_checked": "Not checked."}


class Checks:
    """The checks of one design, by code, and all that their rules found."""

    def __init__(self, rules: Iterable[Rule]) -> None:
        self.findings: list[Finding] = []
        self._tallies = {rule.code: Tally(rule, self.findings) for rule in rules}

    def __getitem__(self, code: str) -> Tally:
        return self._tallies[code]

    def __contains__(self, code: str) -> bool:
        return code in self._tallies

    def verdict(self, document: Document | None, unsettled_status: str, preliminary: bool = False) -> Verdict:
        """The verdict, with the document's declarations counted. See `derive_verdict`."""
        declared = document.declared if document else []
        designer = document.project.prepared_by if document else None
        checks = [tally.check(declared, designer) for tally in self._tallies.values()]
        findings = [*self.findings, *_refused_declarations(declared, checks)]
        return derive_verdict(checks, findings, unsettled_status, preliminary)


def derive_verdict(checks: list[Check], findings: list[Finding], unsettled_status: str, preliminary: bool) -> Verdict:
    """Status, open items and headline. `unsettled_status` is the kind's word for an essential check left open."""
    unsettled = [check for check in checks if check.status == "not_checked"]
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
    unsettled.sort(key=lambda check: not check.essential)
    return Verdict(
        status=status,
        headline=headline,
        preliminary=preliminary,
        complete=not (unsettled or preliminary),
        open_items=[_open_item(check) for check in unsettled],
        checks=checks,
        findings=gravest_first(findings),
    )


def _open_item(check: Check) -> OpenItem:
    message = check.message.replace("Not checked: needs", "Needs", 1)
    return OpenItem(code=check.code, section=check.section, message=message, pointer=check.pointer)


def _refused_declarations(declared: list[str], checks: list[Check]) -> Iterable[Finding]:
    """Yield a warning for each bare code that settles nothing. An id that no longer applies needs none."""
    by_code = {check.code: check for check in checks}
    for index, code in enumerate(declared):
        if code != code_of(code):
            continue
        check = by_code.get(code)
        if check is None:
            message = f"This design has no check {quoted(code)}, so declaring it settles nothing. Take it out."
        elif check.status == "not_checked" and not check.declaration:
            message = f"The check {quoted(code)} cannot be declared. Give the figures that it needs."
        elif check.declaration and not check.declaration_is_general and check.declaration_id not in declared:
            message = (
                f"The check {quoted(code)} asks for a statement about this design, which its code alone does not "
                f'cover. Read it, and if it is true, declare "{check.declaration_id}".'
            )
        else:
            continue
        yield warning("not_declarable", check.section if check else "", f"/declared/{index}", message)
