"""What every PDF has: the job, the verdict, the findings, the checks and the lines to sign on."""

from collections import Counter
from collections.abc import Callable
from typing import TypeAlias

from resisize.core.document import Project
from resisize.core.figures import counted, joined
from resisize.core.result import Result
from resisize.report.checks import CHECKS, OPEN_ITEMS, CheckLine, open_lines, settled_lines
from resisize.report.display import Display
from resisize.report.pdf.layout import Banner, Boxes, Cell, Item, RichTable, Signatures, Subheading, titled

Shortener: TypeAlias = Callable[[str, str], str]
"""Given a label and its text, what to print."""

INSPECTOR_SIGNATURE = Signatures([("Inspector, signature", "Printed name", "Date")])
DESIGN_SIGNATURES = Signatures(
    [
        ("Designer or installer, signature", "Printed name", "License number", "Date"),
        ("Plan reviewer, signature", "Printed name", "Authority", "Date"),
    ]
)
_JOB_BOX_SPANS = {"name": 4, "address": 5, "permit_number": 3}
_JOB_BOX_SPANS |= {"owner": 2, "contractor": 4, "prepared_by": 2, "license_number": 2, "date": 2}
_SEVERITY_SIGNS = {"error": "fail", "warning": "incomplete", "note": ""}


def unshortened(label: str, text: str) -> str:
    """The text as it is: the Shortener for a page with room for everything."""
    return text


def job_boxes(project: Project, shortened: Shortener = unshortened) -> Boxes:
    """The form boxes that identify the job."""
    boxes = []
    for key, span in _JOB_BOX_SPANS.items():
        label = Project.model_fields[key].title or key
        boxes.append((label, shortened(label, getattr(project, key) or ""), span))
    return Boxes(12, boxes)


def banner(result: Result, sentence: str, *details: str) -> Banner:
    """The verdict's banner, with a count of the findings that must be read."""
    severities = Counter(finding.severity for finding in result.findings)
    counts = [counted(severities[severity], severity) for severity in ("error", "warning") if severities[severity]]
    parts = (
        f"See {OPEN_ITEMS}." if result.open_items else "",
        f"See Findings for {joined(counts)}." if counts else "",
        *details,
    )
    sign = "not_checked" if result.state == "open" else result.status
    # On two lines, so that a long headline leaves room for the sentence.
    words = result.verdict.upper().replace(", ", ",\n")
    return Banner(sign, words, sentence, " ".join(filter(None, parts)))


def findings_items(result: Result, show: Display) -> list[Item]:
    """A heading and a table of the findings, if there are any."""
    rows: list[tuple[str | Cell, ...]] = []
    for it in result.findings:
        severity = Cell(it.severity.capitalize(), status=_SEVERITY_SIGNS[it.severity], strong=it.severity == "error")
        rows.append((severity, it.section, show.sentence(it.message, it.pointer)))
    return [Subheading("Findings"), RichTable(("Kind", "Section", "Finding"), rows)] if rows else []


def checks_items(result: Result, show: Display) -> list[Item]:
    """The open items and then the other checks, each as a table under its heading."""

    def row(line: CheckLine) -> tuple[str | Cell, ...]:
        check = line.check
        # A tick is for what was calculated.
        sign = "declared" if check.status == "pass" and check.declared_by else check.status
        outcome = Cell(line.word, status=sign, strong=check.status == "fail")
        return outcome, check.section, Cell(check.title, below=show.sentence(line.detail, check.pointer))

    items: list[Item] = []
    for title, lines in ((OPEN_ITEMS, open_lines(result)), (CHECKS, settled_lines(result))):
        if lines:
            items += titled(title, RichTable(("Result", "Section", "Rule"), list(map(row, lines))))
    return items
