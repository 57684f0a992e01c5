"""The content of a report, apart from its looks. Text, PDF and pages each draw the same blocks."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TypeAlias

from resisize.core.result import PRELIMINARY_LEAD, Finding, Result
from resisize.core.sentences import with_phrase
from resisize.report.display import Display

VERDICTS = {
    "pass": "Passes",
    "fail": "Fails",
    "outside_tables": "Outside the tables",
    "calculated": "Calculated",
    "incomplete": "Incomplete",
    "not_checked": "Not checked",
    "not_applicable": "Does not apply",
    "unanswered": "Not answered",
}
FINDINGS = "Findings"
APPROVAL = "Only the local authority can approve a design."
NO_AMENDMENT_APPLIES = "None of them changes this result."
_SEVERITY_SIGNS = {"error": "fail", "warning": "incomplete", "note": ""}


@dataclass(frozen=True)
class Paragraph:
    text: str
    lead: str = ""
    """Words in bold before the text."""


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]
    pointers: Sequence[str] = ()
    """The field that each item is about. The page links to it."""


@dataclass(frozen=True)
class Facts:
    """Labels and their values."""

    pairs: Sequence[tuple[str, str]]


@dataclass(frozen=True)
class Cell:
    """A cell with more than plain text: a second line, a status's sign, a box to tick, or a field to link to."""

    text: str = ""
    below: str = ""
    status: str = ""
    strong: bool = False
    tick_box: bool = False
    pointer: str = ""


Row: TypeAlias = Sequence[str | Cell]


@dataclass(frozen=True)
class Table:
    """A cell may hold several lines. They stay on one page, with no rule between them."""

    headings: Sequence[str]
    rows: Sequence[Row]
    numeric: Sequence[int] = ()
    """The columns to align right."""


@dataclass(frozen=True)
class Chart:
    svg: str
    description: str
    full_page: bool = False
    """On paper it may fill most of a page."""


@dataclass(frozen=True)
class Bar:
    """One bar. Its places are in percent of the picture's width, and its `role` picks its color."""

    label: str
    value: str
    role: str
    start: float
    width: float
    mark: float | None = None
    """Where an upright line crosses it."""
    outcome: str = ""
    """What the color says, in words."""


@dataclass(frozen=True)
class Bars:
    """A bar chart on the page, and a table of the same figures elsewhere."""

    bars: Sequence[Bar]
    table: Table
    caption: str = ""


@dataclass(frozen=True)
class Change:
    text: str
    confirm: str
    """What someone must confirm first, or ""."""
    values: Mapping[str, object]
    """JSON pointers and their new values."""


@dataclass(frozen=True)
class Changes:
    """Changes to the design: buttons that apply them on the page, and a list elsewhere."""

    changes: Sequence[Change]

    @property
    def bullets(self) -> Bullets:
        return Bullets([f"{change.text}. {change.confirm}".strip() for change in self.changes])


Block: TypeAlias = Paragraph | Bullets | Facts | Table | Chart | Bars | Changes


@dataclass(frozen=True)
class Section:
    title: str
    blocks: Sequence[Block]
    new_page: bool = False
    reference: bool = False
    """Long, and for looking things up in. A page folds it away."""
    aside: str = ""
    """A few words beside the title."""


def known_facts(pairs: Iterable[tuple[str, object]]) -> Facts:
    """Return facts from these pairs, without those whose value is empty, 0 or None."""
    return Facts([(label, str(value)) for label, value in pairs if value])


def verdict_sentence(result: Result, show: Display) -> str:
    """Return the sentence that follows the result's `verdict`. The two say "preliminary" only once."""
    summary = result.summary
    if result.is_only_preliminary:
        summary = with_phrase(summary, PRELIMINARY_LEAD, "")
    return show.sentence(summary)


def finding_line(finding: Finding, show: Display) -> str:
    """Word a finding on one line: its severity, section and message."""
    section = f" ({finding.section})" if finding.section else ""
    return f"{finding.severity.capitalize()}{section}: {show.sentence(finding.message, finding.pointer)}"


def findings_section(result: Result, show: Display) -> list[Section]:
    """Return the section that lists the findings, if there are any."""
    if not result.findings:
        return []
    rows = []
    for finding in result.findings:
        sign = _SEVERITY_SIGNS[finding.severity]
        severity = Cell(finding.severity.capitalize(), status=sign, strong=finding.severity == "error")
        rows.append((severity, finding.section, show.sentence(finding.message, finding.pointer)))
    return [Section(FINDINGS, [Table(("Kind", "Section", "Finding"), rows)])]


def profile_section(result: Result, show: Display) -> list[Section]:
    """Return the section that lists the local amendments, if a profile was used."""
    if not result.profile:
        return []
    amendments = [show.sentence(line) for line in result.profile.amendments] or [NO_AMENDMENT_APPLIES]
    return [Section(f"Local rules of {result.profile.authority}", [Bullets(amendments)])]
