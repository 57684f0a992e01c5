"""Try a change on a house, and see whether it would pass. Remedies, designs and their alternatives all go by this."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import Any, NamedTuple

from resisize.core.figures import gpm, joined
from resisize.core.pointers import with_changes
from resisize.core.sentences import run_together, say
from resisize.dwelling.house.water import LossWithoutFlow
from resisize.dwelling.result.models import Remedy
from resisize.dwelling.rules.book import passes_by_tables, pipe_and_water_pass, system_passes
from resisize.dwelling.sizing.method import Sizing


class Action(NamedTuple):
    """Say one thing to do, such as "use" and "a 1 in. meter"."""

    verb: str
    what: str


@dataclass(frozen=True)
class Change:
    """Describe a change to a design: what to do, and the edits to its document that come to that."""

    actions: tuple[Action, ...]
    edits: dict[str, Any]
    """JSON pointers and their new values."""
    confirm: tuple[str, ...] = ()
    """What someone must first confirm, where a new value is only a target."""

    def as_remedy(self) -> Remedy:
        """Return it as a result offers it."""
        first, *others = self.actions
        clauses = [f"{first.verb.capitalize()} " + first.what]
        clauses += [f"{action.verb} " + action.what for action in others]
        return Remedy(summary=_listed(clauses), changes=self.edits, confirm=run_together(self.confirm) or None)

    def as_condition(self) -> str:
        """Word it to follow a comma, as in "with a 1 in. meter" or "if you fit a bypass"."""
        if all(action.verb == "use" for action in self.actions):
            return "with " + joined([action.what for action in self.actions])
        return "if you " + _listed([f"{action.verb} " + action.what for action in self.actions])


def change_to(verb: str, what: str, edits: dict[str, Any], confirm: str | None = None) -> Change:
    """Return a change of one action."""
    return Change((Action(verb, what),), edits, (confirm,) if confirm else ())


def together(changes: Sequence[Change]) -> Change:
    """Return the one change that makes all of these."""
    actions: list[Action] = []
    edits: dict[str, Any] = {}
    confirm: list[str] = []
    for change in changes:
        actions += change.actions
        edits |= change.edits
        confirm += change.confirm
    return Change(tuple(actions), edits, tuple(dict.fromkeys(confirm)))


def _listed(clauses: list[str]) -> str:
    if len(clauses) == 1:
        return clauses[0]
    return run_together(clauses[:-1], ", ") + ", and " + clauses[-1]


def tried(sizing: Sizing, edits: Mapping[str, Any]) -> Sizing:
    """Return the sizing of the house with these edits to its document. They are not validated.

    Other pipe, or other water from the same service, changes no flow. So the demand is found again only for new rooms.
    """
    if not edits:
        return sizing
    house = sizing.house.revised(with_changes(sizing.house.document, edits))
    if house.rooms is sizing.house.rooms:
        return Sizing(house, sizing.tabled.demand, sizing.only)
    return Sizing(house)


def would_pass(sizing: Sizing) -> bool:
    """Return whether pipe, water and system all pass, by whichever method decides."""
    return pipe_and_water_pass(sizing) and system_passes(sizing.house)


def would_pass_by_tables(sizing: Sizing) -> bool:
    """Return whether pipe, water and system all pass, with the tables as the method that decides."""
    return passes_by_tables(sizing) and system_passes(sizing.house)


def flows_of_losses(losses: list[LossWithoutFlow], service_gpm: float | Decimal) -> dict[str, float]:
    """Return the edits that give a design's flow to each loss that was typed without one.

    Such a loss is for that design. With these edits it is scaled up for a proposal of higher flow, and not reused.
    """
    return {loss.flow_pointer: max(float(service_gpm), 1) for loss in losses}


def confirm_losses(losses: list[LossWithoutFlow], service_gpm: float | Decimal, higher_gpm: float | Decimal) -> str:
    """Return the sentences that go with those edits, for a proposal that has a higher flow."""
    return say(
        "Confirm the loss of {names} at {higher}. What you entered was taken to be for {flow}, and was scaled up.",
        names=joined([loss.name for loss in losses]),
        higher=gpm(higher_gpm),
        flow=gpm(service_gpm),
    )
