"""Sizes a home again as it was found."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from resisize.core.errors import InputError
from resisize.core.figures import figure
from resisize.core.profile import Profile
from resisize.core.result import Finding, warning
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.pipes import pieces_of
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.as_built import placed_in_record, unmeasured_devices
from resisize.dwelling.inspection.conservative import conservative_as_built
from resisize.dwelling.inspection.credit import not_counted
from resisize.dwelling.inspection.stand_ins import RoomFault, with_stand_ins
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.verdict import result_of
from resisize.dwelling.rules.book import ROOM_CHECKS
from resisize.dwelling.sizing.method import Sizing

NOT_COUNTED = "figure_not_counted"
_REVISE = "The approved limit holds until a revised design is approved."


@dataclass(frozen=True)
class Resizing:
    """A design, the home as built, and each sizing that the home must pass."""

    house: House
    design: Dwelling
    approved: DwellingResult
    found: Mapping[str, Any]
    """The record's `as_built`."""
    edition: Edition
    profile: Profile
    built: Dwelling
    sizable: Dwelling
    """The home as built, with a stand-in for anything that cannot be sized."""
    room_faults: list[RoomFault]
    """Why there are stand-ins."""
    as_typed: DwellingResult
    """Of `sizable`. A better figure for the pipe can break another rule: a higher pressure may be over a rating."""
    conservative: Dwelling
    sized: DwellingResult
    """Of `conservative`."""
    approved_rooms: Dwelling
    with_designed_rooms: DwellingResult
    """Of `conservative` with the approved sprinklers and plan, so that a lower flow or pressure earns no more pipe."""

    @property
    def is_sized_as_found(self) -> bool:
        """Return whether the sizings are of all that was found. If not, they can show faults but pass nothing."""
        return self.sizable == self.built and not (self.room_faults or unmeasured_devices(self.design, self.found))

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
        if designed.status != "pass" and _only_rooms_fall_short(designed):
            return self.sized  # A fault of the design's rooms, which was put right on site.
        return min(self.sized, designed, key=lambda it: it.spare.length_ft if it.spare else -1)

    def uncounted_figures(self) -> Iterator[Finding]:
        """Warn of each figure that was found better than designed, and earns nothing."""
        section = self.edition.cite("8.1")
        for pointer, label in not_counted(self.sizable, self.conservative):
            message = f"What was found is not counted, since the design's is more demanding ({label}). {_REVISE}"
            yield warning(NOT_COUNTED, section, f"/as_built{pointer}", message)
        designed = self.with_designed_rooms
        if designed is not self.sized and self.governing is designed:
            point = f"{figure(designed.design_flow_gpm)} gpm and {figure(designed.pressure.sprinkler_psi)} psi"
            message = f"The sprinklers found ask less, so the pipe is held to the design's {point}. {_REVISE}"
            if self.design.is_drawn:
                message = f"What was found asks less than the approved plan, so the pipe is held to that. {_REVISE}"
            yield warning(NOT_COUNTED, section, "/as_built/rooms", message)


def _only_rooms_fall_short(result: DwellingResult) -> bool:
    for check in result.checks:
        falls_short = check.status == "fail" or (check.essential and check.status == "not_checked")
        if falls_short and check.code not in ROOM_CHECKS:
            return False
    return True


def size_again(
    house: House,
    approved: DwellingResult,
    found: Mapping[str, Any],
    built: Dwelling,
) -> Resizing:
    """Return the sizings of a home as built. Raises InputError where the outlines found cross or overlap."""
    design, profile = house.document, house.profile
    known = [(design, approved)]

    def size_once(home: Dwelling) -> DwellingResult:
        if not any(home == it for it, _ in known):
            known.append((home, result_of(Sizing(house.revised(home)))))
        return next(result for it, result in known if it == home)

    try:
        sizable, room_faults = with_stand_ins(built, design, profile)
        conservative = conservative_as_built(house, house.revised(sizable), approved)
        conservative, more_faults = with_stand_ins(conservative, design, profile)
        as_typed, sized = size_once(sizable), size_once(conservative)
    except InputError as refused:
        raise placed_in_record(refused, design, found) from None
    longer_ft = sized.run_ft if sized.run_ft > approved.run_ft else None
    return Resizing(
        house=house,
        design=design,
        approved=approved,
        found=found,
        edition=house.edition,
        profile=profile,
        built=built,
        sizable=sizable,
        room_faults=room_faults + more_faults,
        as_typed=as_typed,
        conservative=conservative,
        sized=sized,
        approved_rooms=_with_approved_rooms(design, conservative, longer_ft),
        with_designed_rooms=size_once(_with_approved_rooms(design, conservative, longer_ft)),
    )


def _with_approved_rooms(design: Dwelling, home: Dwelling, longer_ft: float | None) -> Dwelling:
    """Drawn pipe goes with the rooms, since it ends at their sprinklers. `longer_ft` is the run, if that has grown."""
    piping = home.piping
    if design.piping.pipes:
        piping = _no_better_than(piping, design.piping, longer_ft)
    elif piping.pipes:
        piping = design.piping
    elif piping.valve != design.piping.valve:
        piping = piping.model_copy(update={"valve": design.piping.valve, "joints": design.piping.joints})
    approved = {key: getattr(design, key) for key in ("rooms", "listings", "levels")}
    return home.model_copy(update={**approved, "piping": piping})


def _no_better_than(found: Piping, designed: Piping, longer_ft: float | None) -> Piping:
    """The approved drawing, with each pipe that was found weaker. Only a redrawn plan has them in another order."""
    pipes = list(designed.pipes or ())
    for index, ((_, was), (_, now)) in enumerate(
        zip(pieces_of(designed).items(), pieces_of(found).items(), strict=False)
    ):
        if now.capacity < was.capacity:
            pipes[index] = pipes[index].model_copy(update=now._asdict())
    return designed.model_copy(update={"pipes": pipes, "length_ft": longer_ft or designed.length_ft})
