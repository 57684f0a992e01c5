"""List the open items and the checks of a result of any kind. Each check stands in one list or the other."""

from typing import NamedTuple

from resisize.core.result import Check, Result, open_checks
from resisize.report.blocks import VERDICTS, Section, Table
from resisize.report.display import Display

OPEN_ITEMS, CHECKS = "Open items", "Checks"


class CheckLine(NamedTuple):
    check: Check
    word: str
    """Its result. What is declared is never called passed."""
    detail: str


def open_lines(result: Result) -> list[CheckLine]:
    """Return a line for each open item, in the result's order, with what would settle it."""
    return [CheckLine(check, "Open", check.open_item().message) for check in open_checks(result.checks)]


def settled_lines(result: Result) -> list[CheckLine]:
    """Return a line for each check that is not open."""
    return [_settled(check) for check in result.checks if check.status != "not_checked"]


def _settled(check: Check) -> CheckLine:
    if not check.applies:
        return CheckLine(check, VERDICTS["not_applicable"], "")
    if check.status == "pass" and check.declared_by:
        return CheckLine(check, "Declared", check.message)
    return CheckLine(check, VERDICTS[check.status], "See Findings." if check.status == "fail" else "")


def check_sections(result: Result, show: Display) -> list[Section]:
    """Return the sections of the checks that apply and of the open items, where there are any."""

    def text(line: CheckLine) -> str:
        return f"{line.check.title}. {show.sentence(line.detail, line.check.pointer)}".strip()

    applying = [line for line in settled_lines(result) if line.check.applies]
    settled = [(line.check.section, line.word, text(line)) for line in applying]
    still_open = [(line.check.section, text(line)) for line in open_lines(result)]
    tables = {CHECKS: Table(("Section", "Result", "Rule"), settled), OPEN_ITEMS: Table(("Section", "Rule"), still_open)}
    return [Section(title, [table]) for title, table in tables.items() if table.rows]
