"""Handle the tick boxes that declare checks. A draft holds ids, each for one sentence and one author."""

from typing import NamedTuple

from resisize.core.declarations import code_of, declaration_id
from resisize.core.document import Project
from resisize.core.errors import InputError
from resisize.core.input import Input
from resisize.core.result import Check, Result
from resisize.report.checks import CheckLine, open_lines, settled_lines
from resisize.report.display import Display
from resisize.web.forms.draft import Draft

# A clear box sends nothing, so the form says that it had the boxes. Without them, what was declared stands.
_HAD_BOXES, _BOX, _SENTENCE = "_declaring", "_declare_", "_sentence_"


class CheckLists(NamedTuple):
    to_settle: list[CheckLine]
    """Open or declared. A check keeps its place when its box is ticked."""
    settled: list[CheckLine]


def declared_in(draft: Draft) -> list[str]:
    """Return the entries that a draft declares."""
    return [entry.strip() for entry in draft.get("declared", "").split(";") if entry.strip()]


def with_ticks_read(draft: Draft) -> Draft:
    """Return the draft with its boxes turned into `declared`. The order is kept, since the design id rests on it.

    A new tick is for the sentence beside its box, under the name that is sent with it. That name may have been typed
    since the box was drawn. An earlier tick keeps its id, and so its author.
    """
    rest = {key: value for key, value in draft.items() if not key.startswith((_HAD_BOXES, _BOX, _SENTENCE))}
    if _HAD_BOXES not in draft:
        return rest
    ticked = [entry for key, entry in draft.items() if key.startswith(_BOX)]
    kept = [entry for entry in declared_in(draft) if entry in ticked]
    added = []
    for entry in ticked:
        if entry in kept:
            continue
        code = code_of(entry)
        if sentence := draft.get(_SENTENCE + code):
            added.append(declaration_id(code, sentence, _designer_in(draft)))
        else:
            added.append(entry)
    return rest | {"declared": "; ".join([*kept, *added])}


def _designer_in(draft: Draft) -> str | None:
    try:
        return Project.parse({"prepared_by": draft["project"].get("prepared_by")}).prepared_by
    except InputError:
        return None


def keep_what_applies(draft: Draft, result: Result) -> bool:
    """Leave in the draft only the id of each check that its result has as declared. Return whether that changed it."""
    ids = {check.code: check.declaration_id or "" for check in result.checks if check.declared_by}
    before = declared_in(draft)
    after = list(dict.fromkeys(ids[code_of(entry)] for entry in before if code_of(entry) in ids))
    draft["declared"] = "; ".join(after)
    return after != before


def drop_bare_codes(draft: Draft) -> None:
    """Take out each entry that is no id. It would follow any edit to another sentence or another author."""
    if declared := declared_in(draft):
        draft["declared"] = "; ".join(entry for entry in declared if entry != code_of(entry))


def printed_sentence(check: Check, model: type[Input], show: Display) -> str:
    """Return a check's declaration in the words that the PDF prints."""
    return Display(show.system, model).sentence(check.declaration or "")


def check_lists(result: Result) -> CheckLists:
    """Return the result's checks as the page lists them."""
    lines = {line.check.code: line for line in (*open_lines(result), *settled_lines(result))}
    in_order = [lines[check.code] for check in result.checks if check.code in lines]
    to_settle = [line for line in in_order if line.check.status == "not_checked" or line.check.declaration]
    return CheckLists(
        to_settle=sorted(to_settle, key=lambda line: not line.check.essential),
        settled=[line for line in in_order if line not in to_settle],
    )
