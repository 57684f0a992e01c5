"""Size the home as built in each way that it must pass, and pick the way that decides."""

from collections.abc import Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from resisize.core.errors import InputError
from resisize.core.result import Finding
from resisize.dwelling.document import Dwelling, Piping
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.house.resolve import House
from resisize.dwelling.inspection.as_built.conservative import conservative_as_built
from resisize.dwelling.inspection.as_built.credit import copy_with
from resisize.dwelling.inspection.as_built.overlay import placed_in_record, unmeasured_devices
from resisize.dwelling.inspection.as_built.pipe import of_kind
from resisize.dwelling.inspection.as_built.stand_ins import RoomFault, with_stand_ins
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.result.verdict import result_of
from resisize.dwelling.rules.book import ROOM_CHECKS
from resisize.dwelling.sizing.method import Sizing


class SizedHome:
    """Keep a house together with its sizing and its result, which has no remedies."""

    def __init__(self, house: House) -> None:
        self.house = house
        self.sizing = Sizing(house)
        self.result = result_of(self.sizing)

    @property
    def passes(self) -> bool:
        return self.result.status == "pass"

    @property
    def spare_ft(self) -> float:
        """Return how much more pipe it could have. That is negative for one that does not pass."""
        if self.result.spare:
            return self.result.spare.length_ft
        return -1


@dataclass(frozen=True)
class AsBuilt:
    """Hold a home as it was found, beside its design. Two of the sized homes that are equal are the same object."""

    found: Mapping[str, Any]
    """The record's `as_built`."""
    document: Dwelling
    """The design with that laid over it. It may have what no house can, so it is only compared, field by field."""
    room_faults: list[RoomFault]
    """What it has that no house can."""
    unmeasured_devices: list[str]
    """The names of the added devices that it leaves out, for want of their loss."""
    design_stands_in: bool
    """Nothing like it can be sized, so the design is sized in its place."""

    approved: SizedHome
    as_typed: SizedHome
    """With any stand-ins. A better figure for the pipe can break another rule: more pressure may be over a rating."""
    conservative: SizedHome
    """That, with no credit for a figure that was only retyped."""
    with_approved_rooms: SizedHome
    """That, with the approved sprinklers and plan, so that a lower flow or pressure earns no more pipe."""

    @property
    def design(self) -> House:
        return self.approved.house

    @property
    def edition(self) -> Edition:
        return self.design.edition

    @cached_property
    def piping(self) -> HousePiping:
        """Return the kinds and the typed length of the pipe that was found, even where the design stands in."""
        return HousePiping(self.document.piping, None)

    @cached_property
    def differs(self) -> bool:
        """Return whether it differs from the design."""
        return self.document != self.design.document

    @property
    def is_sized_as_found(self) -> bool:
        """Return whether all that was found is sized. If not, the results can show faults but pass nothing."""
        return not (self.design_stands_in or self.room_faults or self.unmeasured_devices)

    @cached_property
    def governing(self) -> SizedHome:
        """Return the home that decides: one that does not pass, or else the one with the least pipe to spare."""
        for home in (self.conservative, self.as_typed):
            if not home.passes:
                return home
        if not self.with_approved_rooms.passes and _only_rooms_fall_short(self.with_approved_rooms.result):
            return self.conservative  # A fault of the design's rooms was put right on site.
        return min(self.conservative, self.with_approved_rooms, key=lambda home: home.spare_ft)

    @cached_property
    def errors(self) -> list[Finding]:
        """Return the errors of the home with no credit, and those that only the figures as typed bring."""
        errors = [finding for finding in self.conservative.result.findings if finding.severity == "error"]
        reported = {(error.code, error.pointer) for error in errors}
        for finding in self.as_typed.result.findings:
            if finding.severity == "error" and (finding.code, finding.pointer) not in reported:
                errors.append(finding)
        return errors


def _only_rooms_fall_short(result: DwellingResult) -> bool:
    for check in result.checks:
        falls_short = check.status == "fail" or (check.essential and check.status == "not_checked")
        if falls_short and check.code not in ROOM_CHECKS:
            return False
    return True


def size_as_built(approved: SizedHome, found: Mapping[str, Any], built: Dwelling) -> AsBuilt:
    """Size a document that has come from `built_home`. Raises InputError where the outlines found cross or overlap."""
    design = approved.house
    known = [approved]

    def sized(document: Dwelling) -> SizedHome:
        """Resolve and size each distinct home once."""
        for home in known:
            if home.house.document == document:
                return home
        known.append(SizedHome(design.revised(document)))
        return known[-1]

    try:
        sizable, room_faults = with_stand_ins(built, design, sized)
        as_typed = sized(sizable or design.document)
        flow_gpm = as_typed.sizing.tabled.demand.service_gpm
        with_no_credit = conservative_as_built(design, approved.result, as_typed.house, flow_gpm)
        sizable_with_no_credit, more_faults = with_stand_ins(with_no_credit, design, sized)
        conservative = sized(sizable_with_no_credit or design.document)
    except InputError as refused:
        raise placed_in_record(refused, design, found) from None
    return AsBuilt(
        found=found,
        document=built,
        room_faults=room_faults + more_faults,
        unmeasured_devices=unmeasured_devices(design, found),
        design_stands_in=sizable is None,
        approved=approved,
        as_typed=as_typed,
        conservative=conservative,
        with_approved_rooms=sized(_with_approved_rooms(approved, conservative)),
    )


def _with_approved_rooms(approved: SizedHome, built: SizedHome) -> Dwelling:
    """Return the home with the design's rooms. Drawn pipe goes with them, since it ends at their sprinklers."""
    design = approved.house.document
    piping = built.house.document.piping
    if approved.house.piping.is_drawn:
        piping = _approved_drawing(approved, built)
    elif built.house.piping.is_drawn:
        piping = design.piping
    elif piping.valve != design.piping.valve:
        piping = copy_with(piping, valve=design.piping.valve, joints=design.piping.joints)
    plan = {"rooms": design.rooms, "levels": design.levels, "openings": design.openings}
    return copy_with(built.house.document, listings=design.listings, piping=piping, **plan)


def _approved_drawing(approved: SizedHome, built: SizedHome) -> Piping:
    """Return the approved drawn pipe, with each pipe that was found weaker, and the run's length if that has grown."""
    piping = approved.house.document.piping
    pipes = list(piping.pipes or ())
    # Only a redrawn plan, which never passes, has its pipes in another order.
    kinds = zip(approved.house.piping.pieces.values(), built.house.piping.pieces.values(), strict=False)
    for index, (designed, found) in enumerate(kinds):
        if found.capacity < designed.capacity:
            pipes[index] = of_kind(pipes[index], found)
    if built.result.run_ft > approved.result.run_ft:
        piping = copy_with(piping, length_ft=built.result.run_ft)
    return copy_with(piping, pipes=pipes)
