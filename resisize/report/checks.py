"""List the open items and the checks of a result of any kind. Each check stands in one list or the other."""

from typing import NamedTuple

from resisize.core.result import Check, Result, open_checks
from resisize.report.blocks import VERDICTS, Cell, Section, Table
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


def open_items_section(result: Result, show: Display) -> list[Section]:
    """Return the section of the open items, if there are any."""
    return _section_of(OPEN_ITEMS, open_lines(result), show)


def checks_section(result: Result, show: Display) -> list[Section]:
    """Return the section of the checks that are not open, if there are any."""
    return _section_of(CHECKS, settled_lines(result), show)


def _section_of(title: str, lines: list[CheckLine], show: Display) -> list[Section]:
    if not lines:
        return []
    rows = []
    for check, word, detail in lines:
        sign: str = check.status
        if check.status == "pass" and check.declared_by:
            # A tick is for what was calculated.
            sign = "declared"
        outcome = Cell(word, status=sign, strong=check.status == "fail")
        rule = Cell(check.title, below=show.sentence(detail, check.pointer), pointer=check.pointer)
        rows.append((outcome, check.section, rule))
    return [Section(title, [Table(("Result", "Section", "Rule"), rows)])]
