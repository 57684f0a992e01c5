"""The tick boxes with which a designer declares checks. They stand in the answer, beside the open items."""

from typing import NamedTuple

from resisize.core.result import Result
from resisize.report.checks import CheckLine, open_lines, settled_lines
from resisize.web.forms.draft import Draft

# A clear box sends nothing, so the form says that it had the boxes. Without them, what was declared stands.
_HAD_BOXES, _BOX = "_declaring", "_declare_"


class CheckLists(NamedTuple):
    to_settle: list[CheckLine]
    """Open or declared. A check keeps its place when its box is ticked."""
    settled: list[CheckLine]
    stray: list[str]
    """Codes that the design declares, though no check asks for it."""


def declared_in(draft: Draft) -> list[str]:
    """Return the codes that a draft declares."""
    return [code.strip() for code in draft.get("declared", "").split(";") if code.strip()]


def with_ticks_read(draft: Draft) -> Draft:
    """Return the draft with its boxes turned into `declared`. The order is kept, since the design id rests on it."""
    ticked = [code for key, code in draft.items() if key.startswith(_BOX)]
    rest = {key: value for key, value in draft.items() if key != _HAD_BOXES and not key.startswith(_BOX)}
    if _HAD_BOXES not in draft:
        return rest
    kept = [code for code in declared_in(draft) if code in ticked]
    return rest | {"declared": "; ".join([*kept, *(code for code in ticked if code not in kept)])}


def check_lists(result: Result, draft: Draft) -> CheckLists:
    """Return the result's checks as the page lists them."""
    lines = {line.check.code: line for line in (*open_lines(result), *settled_lines(result))}
    in_order = [lines[check.code] for check in result.checks if check.code in lines]
    to_settle = [line for line in in_order if line.check.status == "not_checked" or line.check.declaration]
    declarable = {line.check.code for line in to_settle if line.check.declaration}
    return CheckLists(
        to_settle=sorted(to_settle, key=lambda line: not line.check.essential),
        settled=[line for line in in_order if line not in to_settle],
        stray=[code for code in dict.fromkeys(declared_in(draft)) if code not in declarable],
    )
