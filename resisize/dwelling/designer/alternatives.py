"""The other designs that are worth a line: fewer sprinklers on a better supply, smaller pipe, or a loop."""

from collections.abc import Callable, Iterator
from typing import Any

from pydantic import Field

from resisize.core.figures import counted, figure
from resisize.core.pointers import with_changes
from resisize.core.result import Output
from resisize.dwelling.designer.candidates import Candidate
from resisize.dwelling.designer.pipe_choice import Piped, PipeTrials
from resisize.dwelling.designer.remedies.trial import passes_by_tables, pipe_and_water_pass
from resisize.dwelling.designer.remedies.typed_losses import confirm_losses, flows_of_losses
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.water import losses_without_flow
from resisize.dwelling.result.models import DwellingResult, Remedy
from resisize.dwelling.rules.drawn_hydraulics import DRAWN_HYDRAULICS

_MOST_WITH_FEWER = 3
Size = Callable[[Dwelling], DwellingResult]
LossFlows = dict[str, float]


class Alternative(Output):
    summary: str = Field(description="How it differs from the design, in a line.")
    design: dict[str, Any] = Field(description="A finished document that passes.")
    sprinkler_count: int
    changes: dict[str, Any] = Field(description="JSON pointers and their new values, but for the sprinklers and pipes.")
    confirm: str | None = Field(None, description="Set where a new value is a target that someone must first confirm.")


def alternatives_to(
    chosen: Candidate, piped: Piped, result: DwellingResult, candidates: list[Candidate], size: Size
) -> list[Alternative]:
    """Return other designs that pass. Each is sized with the typed losses held to the chosen design's flow."""
    loss_flows = flows_of_losses(losses_without_flow(piped.home), result.service_flow_gpm)
    by_change: dict[str, Alternative] = {}
    # Each takes a search for remedies, which by hydraulics is a dozen calculations.
    most = 1 if result.hydraulic else _MOST_WITH_FEWER
    for fewer in [it for it in candidates if it.sprinkler_count < chosen.sprinkler_count][:most]:
        for alternative in _with_fewer(fewer, chosen, loss_flows, size):
            # Of those that take the same change, only the fewest sprinklers is worth a line.
            by_change.setdefault(repr(alternative.changes), alternative)
    if not _passes_both_ways(result):
        others = _with_a_loop(chosen, loss_flows) if chosen.is_routed else iter(())
    elif chosen.is_routed:
        others = _smaller_by_hydraulics(chosen, piped, loss_flows)
    else:
        others = _smaller_with_more(chosen, piped, candidates, loss_flows)
    found = list(by_change.values())
    for other in others:
        if _passes_both_ways(size(Dwelling.parse(other.design))):
            found.append(other)
            break
    if not loss_flows:
        return found
    return [_with_losses_to_confirm(other, loss_flows, result.service_flow_gpm, size) for other in found]


def _passes_both_ways(result: DwellingResult) -> bool:
    """Return whether it passes, with no drawn pipe that hydraulics finds short or cannot calculate."""
    check = next(check for check in result.checks if check.code == DRAWN_HYDRAULICS)
    return result.status == "pass" and not (check.declaration or check.needs)


def _with_losses_to_confirm(other: Alternative, loss_flows: LossFlows, design_gpm: float, size: Size) -> Alternative:
    """Return it with the flows of the typed losses where its own flow is higher, and otherwise without them."""
    held = Dwelling.parse(other.design)
    as_typed = with_changes(held, dict.fromkeys(loss_flows))
    # Its own changes may have replaced the meter, or bypassed a device.
    losses = [loss for loss in losses_without_flow(as_typed) if loss.flow_pointer in loss_flows]
    flow_gpm = size(held).service_flow_gpm
    if not losses or flow_gpm <= design_gpm:
        return other.model_copy(update={"design": as_typed.as_document()})
    flows = flows_of_losses(losses, design_gpm)
    confirm = f"{other.confirm or ''} {confirm_losses(losses, design_gpm, flow_gpm)}".strip()
    design = with_changes(as_typed, flows).as_document()
    return other.model_copy(update={"design": design, "changes": other.changes | flows, "confirm": confirm})


def _alternative(summary: str, home: Dwelling, candidate: Candidate, **changes: object) -> Alternative:
    design = Dwelling.parse(home).as_document()
    pointed = {f"/piping/{field}": value for field, value in changes.items()}
    return Alternative(summary=summary, design=design, sprinkler_count=candidate.sprinkler_count, changes=pointed)


def _with_fewer(fewer: Candidate, chosen: Candidate, loss_flows: LossFlows, size: Size) -> Iterator[Alternative]:
    """With the first change that makes it pass. One that needs no confirming is better."""
    trials = next(fewer.routes()).with_water(loss_flows)
    lead = counted(chosen.sprinkler_count - fewer.sprinkler_count, "fewer sprinkler")
    home = Dwelling.parse((trials.smallest_that(pipe_and_water_pass) or trials.nearest()).home)
    result = size(home)
    if _passes_both_ways(result):
        yield _alternative(f"{lead}, by a hydraulic calculation", home, fewer)
        return
    remedies = [it for it in result.remedies if not any(at.startswith("/rooms") for at in it.changes)]
    if remedy := min(remedies, key=lambda it: it.confirm is not None, default=None):
        yield Alternative(
            summary=f"{lead}, {_condition(remedy)}",
            design=with_changes(home.as_document(), remedy.changes),
            sprinkler_count=fewer.sprinkler_count,
            changes={at: value for at, value in remedy.changes.items() if not at.startswith("/piping/pipes")},
            confirm=remedy.confirm,
        )


def _condition(remedy: Remedy) -> str:
    """A remedy's summary, to follow a comma."""
    if all(part.startswith("use ") for part in remedy.summary.lower().split(", and ")):
        return "with " + remedy.summary.removeprefix("Use ").replace(", and use ", " and ").replace(", use ", ", ")
    return f"if you {remedy.summary[0].lower()}{remedy.summary[1:]}"


def _smaller_with_more(
    chosen: Candidate, piped: Piped, candidates: list[Candidate], loss_flows: LossFlows
) -> Iterator[Alternative]:
    """Each set of more sprinklers with which the tables pass a smaller pipe."""
    if not piped.choice:
        return
    piping = piped.home.piping.model_copy(update={"size_in": None})
    for more in (it for it in candidates if it.sprinkler_count > chosen.sprinkler_count):
        trials = PipeTrials(more.home.model_copy(update={"piping": piping}), more.profile).with_water(loss_flows)
        if (smaller := trials.smallest_that(passes_by_tables, below=piped.choice)) and smaller.choice:
            lead = counted(more.sprinkler_count - chosen.sprinkler_count, "more sprinkler")
            yield _alternative(
                f"{lead}, with {smaller.choice.name}", smaller.home, more, size_in=smaller.choice.trunk_in
            )


def _smaller_by_hydraulics(chosen: Candidate, piped: Piped, loss_flows: LossFlows) -> Iterator[Alternative]:
    trials = next(chosen.routes()).with_water(loss_flows)
    smaller = trials.smallest_that(pipe_and_water_pass, below=piped.choice) if piped.choice else None
    if smaller and smaller.choice:
        yield _alternative(f"Smaller pipe, by a hydraulic calculation: {smaller.choice.name}", smaller.home, chosen)


def _with_a_loop(chosen: Candidate, loss_flows: LossFlows) -> Iterator[Alternative]:
    # As slow to import as the drawing itself.
    from resisize.dwelling.designer.drawn_pipe import looped

    for home, more_ft in looped(next(chosen.routes()).with_water(loss_flows).unsized):
        if piped := PipeTrials(home, chosen.profile).smallest_that(pipe_and_water_pass):
            summary = f"A loop, with {figure(more_ft, 0)} ft more pipe, by a hydraulic calculation"
            yield _alternative(summary, piped.home, chosen)
