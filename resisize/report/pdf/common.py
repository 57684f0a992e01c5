"""Lay out what every PDF has: the job, the verdict and the lines to sign on."""

from collections import Counter

from resisize.core.document import Project
from resisize.core.figures import counted, joined
from resisize.core.result import Result, open_checks
from resisize.report.checks import OPEN_ITEMS
from resisize.report.pdf.layout import Banner, Boxes, Signatures

INSPECTOR_SIGNATURE = Signatures([("Inspector, signature", "Printed name", "Date")])
DESIGN_SIGNATURES = Signatures(
    [
        ("Designer or installer, signature", "Printed name", "License number", "Date"),
        ("Plan reviewer, signature", "Printed name", "Authority", "Date"),
    ]
)
_JOB_BOX_SPANS = {"name": 4, "address": 5, "permit_number": 3}
_JOB_BOX_SPANS |= {"owner": 2, "contractor": 4, "prepared_by": 2, "license_number": 2, "date": 2}


def job_boxes(project: Project) -> Boxes:
    """Return the form boxes that identify the job."""
    boxes = []
    for key, span in _JOB_BOX_SPANS.items():
        boxes.append((Project.model_fields[key].title or key, getattr(project, key) or "", span))
    return Boxes(12, boxes)


def banner(result: Result, sentence: str, caveat: str = "") -> Banner:
    """Return the verdict's banner, with a count of the findings that must be read."""
    details = []
    if open_checks(result.checks):
        details.append(f"See {OPEN_ITEMS}.")
    severities = Counter(finding.severity for finding in result.findings)
    counts = [counted(severities[severity], severity) for severity in ("error", "warning") if severities[severity]]
    if counts:
        details.append(f"See Findings for {joined(counts)}.")
    if caveat:
        details.append(caveat)
    sign = "not_checked" if result.state == "open" else result.status
    # On two lines, so that a long headline leaves room for the sentence.
    words = result.verdict.upper().replace(", ", ",\n")
    return Banner(sign, words, sentence, " ".join(details))
