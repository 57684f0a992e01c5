"""What is true of nearly every system, listed for the user to confirm at one tap."""

from typing import NamedTuple

from resisize.core.pipe import PLASTICS
from resisize.web.forms.draft import Draft
from resisize.web.forms.home.ticks import tick_change

POINTER = "/_ask/system"


class Statement(NamedTuple):
    part: str
    key: str
    value: str
    wording: str
    of_plastic: bool = False

    @property
    def pointer(self) -> str:
        return f"/{self.part}/{self.key}"

    def answer_in(self, draft: Draft) -> str:
        return str(draft[self.part].get(self.key, ""))


STATEMENTS = (
    Statement("piping", "freeze_protected", "true", "All pipe is protected from freezing."),
    Statement("piping", "meets_plumbing_code", "true", "The pipe is allowed for potable water."),
    Statement("piping", "listed_for_sprinklers", "true", "Plastic pipe is listed for fire sprinklers.", True),
    Statement("piping", "protection", "gypsum", "Plastic pipe is behind gypsum board, 3/8 in. or thicker.", True),
    Statement("system", "antifreeze", "false", "There is no antifreeze."),
    Statement("system", "fire_department_connection", "false", "There is no fire department connection."),
    Statement("system", "shutoff_valve", "none", "No valve but the main shutoff can shut off sprinklers."),
    Statement("system", "drain", "true", "There is a drain on the house side of the shutoff."),
    Statement("system", "dwellings", "1", "The piping beyond the service valve feeds one dwelling."),
)


def listed_for(draft: Draft) -> list[Statement]:
    """Return the statements that apply, but for any that the user has answered otherwise."""
    piping = draft["piping"]
    materials = [pipe.get("material") for pipe in piping["run"] or piping["pipes"] or [piping]]
    may_be_plastic = any(not material or material in PLASTICS for material in materials)
    return [it for it in STATEMENTS if it.answer_in(draft) in ("", it.value) and (may_be_plastic or not it.of_plastic)]


def are_confirmed(draft: Draft) -> bool:
    """Return whether every listed statement has its answer."""
    return all(it.answer_in(draft) for it in listed_for(draft))


def read_confirmation(draft: Draft) -> None:
    """Fill in the listed statements if their box was just ticked, and take them out if it was just cleared."""
    if (ticked := tick_change(draft, "system")) is not None:
        for statement in listed_for(draft):
            draft[statement.part][statement.key] = statement.value if ticked else ""
