"""Sizes a home again as it was found."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from resisize.core.errors import InputError
from resisize.core.figures import figure
from resisize.core.profile import Profile
from resisize.core.result import Finding, warning
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.edition import Edition
from resisize.dwelling.flow import demand_of
from resisize.dwelling.inspection.as_built import placed_in_record
from resisize.dwelling.inspection.held import held_home, not_counted
from resisize.dwelling.inspection.marks import SprinklerMark
from resisize.dwelling.result import DwellingResult
from resisize.dwelling.rules import PIPE_SIZED, WATER_RULES
from resisize.dwelling.run import laid_pipes

NOT_COUNTED = "figure_not_counted"
_REVISE = "The approved limit holds until a revised design is approved."


@dataclass(frozen=True)
class Resizing:
    """A design, the home as built, and each sizing that the home must pass."""

    design: Dwelling
    approved: DwellingResult
    found: Mapping[str, Any]
    """The record's `as_built`."""
    edition: Edition
    profile: Profile
    built: Dwelling
    as_typed: DwellingResult
    """A better figure for the pipe can break another rule: a higher pressure may be over a rating."""
    held: Dwelling
    sized: DwellingResult
    """Of `held`."""
    with_designed_rooms: DwellingResult
    """Of `held` with the approved sprinklers and plan, so that a lower flow or pressure earns no more pipe."""

    @property
    def differs(self) -> bool:
        return self.built != self.design

    @property
    def governing(self) -> DwellingResult:
        """The sizing that decides: one that does not pass, else the one with the least pipe to spare."""
        for result in (self.sized, self.as_typed):
            if result.status != "pass":
                return result
        designed = self.with_designed_rooms
        if designed.status != "pass" and not _short_of_water(designed):
            return self.sized  # A fault of the design's rooms, which was put right on site.
        return min(self.sized, designed, key=lambda it: it.spare.length_ft if it.spare else -1)

    def uncounted_figures(self) -> Iterator[Finding]:
        """Warn of each figure that was found better than designed, and earns nothing."""
        section = self.edition.cite("8.1")
        for pointer, label in not_counted(self.built, self.held):
            message = f"What was found is not counted, since the design's is more demanding ({label}). {_REVISE}"
            yield warning(NOT_COUNTED, section, f"/as_built{pointer}", message)
        designed = self.with_designed_rooms
        if designed is not self.sized and self.governing is designed:
            point = f"{figure(designed.design_flow_gpm)} gpm and {figure(designed.pressure.sprinkler_psi)} psi"
            message = f"The sprinklers found ask less, so the pipe is held to the design's {point}. {_REVISE}"
            if self.design.is_drawn:
                message = f"What was found asks less than the approved plan, so the pipe is held to that. {_REVISE}"
            yield warning(NOT_COUNTED, section, "/as_built/rooms", message)


def _short_of_water(result: DwellingResult) -> bool:
    of_water = {rule.code for rule in WATER_RULES} | {PIPE_SIZED}
    checks = [check for check in result.checks if check.code in of_water]
    return any(check.status == "fail" or (check.essential and check.status == "not_checked") for check in checks)


def size_again(
    design: Dwelling,
    approved: DwellingResult,
    found: Mapping[str, Any],
    marks: Sequence[SprinklerMark],
    built: Dwelling,
    profile: Profile,
    size: Callable[[Dwelling], DwellingResult],
) -> Resizing:
    """The sizings of a home as built. Raises InputError where a listing lacks a row for what was found."""
    known = [(design, approved)]

    def size_once(home: Dwelling) -> DwellingResult:
        if not any(home == it for it, _ in known):
            known.append((home, size(home)))
        return next(result for it, result in known if it == home)

    try:
        demand = demand_of(built, profile)
        held = held_home(design, built, approved, demand)
        as_typed, sized = size_once(built), size_once(held)
    except InputError as no_row:
        raise placed_in_record(no_row, design, found, built, marks) from None
    with_designed_rooms = size_once(
        _with_approved_rooms(design, held, sized.run_ft if sized.run_ft > approved.run_ft else None)
    )
    return Resizing(design, approved, found, demand.edition, profile, built, as_typed, held, sized, with_designed_rooms)


def _with_approved_rooms(design: Dwelling, held: Dwelling, longer_ft: float | None) -> Dwelling:
    """Drawn pipe goes with the rooms, since it ends at their sprinklers. `longer_ft` is the run, if that has grown."""
    piping = held.piping
    if design.piping.pipes:
        piping = _no_better_than(piping, design.piping, longer_ft)
    elif piping.pipes:
        piping = design.piping
    elif piping.valve != design.piping.valve:
        piping = piping.model_copy(update={"valve": design.piping.valve, "joints": design.piping.joints})
    approved = {key: getattr(design, key) for key in ("rooms", "listings", "levels")}
    return held.model_copy(update={**approved, "piping": piping})


def _no_better_than(found: Piping, designed: Piping, longer_ft: float | None) -> Piping:
    """The approved drawing, with each pipe that was found weaker. Only a redrawn plan has them in another order."""
    pipes = list(designed.pipes or ())
    for index, ((_, was), (_, now)) in enumerate(zip(laid_pipes(designed), laid_pipes(found), strict=False)):
        if now.capacity < was.capacity:
            pipes[index] = pipes[index].model_copy(update=now._asdict())
    return designed.model_copy(update={"pipes": pipes, "length_ft": longer_ft or designed.length_ft})
