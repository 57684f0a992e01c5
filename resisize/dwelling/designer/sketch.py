"""Place the sprinklers and route the pipe of a plan that cannot be sized yet. It needs no water supply."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from pydantic import Field, field_validator

from resisize.core.editions import CodeEdition
from resisize.core.errors import Fault, InputError, pointer_to
from resisize.core.fields import Line
from resisize.core.input import Input
from resisize.core.profile import Profile
from resisize.core.result import Finding
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.candidates import least_demanding, sprinkler_options
from resisize.dwelling.designer.models import with_needed_listings
from resisize.dwelling.document import Piping
from resisize.dwelling.document.edition import edition_in_force
from resisize.dwelling.document.home import (
    MOST_LEVELS,
    MOST_LISTINGS,
    MOST_OPENINGS,
    MOST_ROOMS,
    listing_faults,
    refuse_too_many_entries,
)
from resisize.dwelling.document.listing import Listing
from resisize.dwelling.document.plan import Level, Opening, pipe_faults, room_faults
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.interior import Interior, resolve_interior
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.result.plan_models import FloorPlan
from resisize.dwelling.rules.book import placement_errors


class SketchRequest(Input):
    """The parts of a home that a sketch takes, within a home's limits. Each room, and the piping, is read by itself."""

    code_edition: CodeEdition | None = None
    listings: list[Listing] = Field([], max_length=MOST_LISTINGS)
    default_listing: Line | None = None
    levels: list[Level] = Field([], max_length=MOST_LEVELS)
    openings: list[Opening] = Field([], max_length=MOST_OPENINGS)
    rooms: list[dict[str, Any]] = Field([], max_length=MOST_ROOMS)
    piping: dict[str, Any] = Field({})

    @field_validator("rooms")
    @classmethod
    def _has_few_enough_sprinklers(cls, rooms: list[dict[str, Any]]) -> list[dict[str, Any]]:
        refuse_too_many_entries(rooms)
        return rooms


@dataclass(frozen=True)
class Sketch:
    """Hold a plan with its sprinklers and its pipe, and what is wrong with their places."""

    rooms: Mapping[int, RoomEntry] = field(default_factory=dict)
    """By their indexes in the home. A room that is at fault, or is not drawn, is not among them."""
    piping: Piping | None = None
    plan: FloorPlan | None = None
    findings: list[Finding] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


def sketch_of(request: SketchRequest, profile: Profile) -> Sketch:
    """Return the drawn rooms with the sprinklers that ask the least of a supply, and with pipe where there is a valve.

    Only the rooms that are marked `designed` get sprinklers. One at fault is left out, so that the rest keep theirs.
    """
    entries, faults = _readable_rooms(request)
    while entries:
        try:
            return _sketch(request, entries, profile, faults)
        except InputError as refused:
            at_fault = [index for index in entries if _faults_in(index, refused.errors)]
            if not at_fault:
                break
            for index in at_fault:
                faults += _faults_in(index, refused.errors)
                del entries[index]
    return Sketch(faults=faults)


def _faults_in(room_index: int, faults: list[Fault]) -> list[Fault]:
    return [fault for fault in faults if fault.pointer.startswith(f"/rooms/{room_index}/")]


def _readable_rooms(request: SketchRequest) -> tuple[dict[int, RoomEntry], list[Fault]]:
    """Return the drawn rooms that are sound, by their indexes, and the faults of the others."""
    entries = {}
    faults: list[Fault] = []
    for index, given in enumerate(request.rooms):
        if "outline_ft" not in given:
            continue
        try:
            entry = RoomEntry.parse(given)
        except InputError as refused:
            faults += refused.under(f"/rooms/{index}").errors
            continue
        located = list(room_faults(entry, ("rooms", index), request.levels))
        located += [(("rooms", *path), message) for path, message in listing_faults([(index, entry)], request.listings)]
        faults += [Fault(pointer=pointer_to(path), message=message) for path, message in located]
        if not located:
            entries[index] = entry
    return entries, faults


def _readable_piping(request: SketchRequest, entries: dict[int, RoomEntry]) -> Piping | None:
    """Return the valve and any drawn pipe, if there is a valve and they fit these rooms."""
    drawn = {
        key: request.piping[key]
        for key in ("valve", "joints", "pipes", "avoid_attic", "layout")
        if key in request.piping
    }
    try:
        piping = Piping.parse(drawn)
    except InputError:
        return None
    if not piping.valve or any(pipe_faults(list(entries.values()), piping)):
        return None
    return piping


def _sketch(request: SketchRequest, entries: dict[int, RoomEntry], profile: Profile, faults: list[Fault]) -> Sketch:
    # As slow to import as the plan itself.
    from resisize.dwelling.designer.drawn_plan import DrawnPlan
    from resisize.dwelling.result.plan import plan_of

    edition = edition_in_force(request.code_edition, profile)
    piping = _readable_piping(request, entries)
    joint_ids = [joint.id for joint in piping.joints] if piping else []

    def resolved(rooms: dict[int, RoomEntry]) -> Interior:
        listings = with_needed_listings(request.listings, rooms.values())
        return resolve_interior(rooms, request.levels, request.openings, listings, edition, joint_ids)

    brief = resolved(entries)
    # It counts before there is a valve, and so before the piping can be read. A form gives it as text.
    avoids_attic = request.piping.get("avoid_attic") in (True, "true")
    rooms = RoomsToDesign(brief, entries, request.default_listing, marked_only=True, avoids_attic=avoids_attic)
    drawn = DrawnPlan(rooms, request.openings, piping)
    entries = drawn.finished(least_demanding(sprinkler_options(rooms, drawn)).put_in(entries))
    interior = resolved(entries)
    assert interior.plan, "every room of a sketch is drawn"
    house_piping = None
    if piping:
        if interior.sprinklers:
            piping = next(drawn.router.routed(interior, piping))
        house_piping = HousePiping(piping, interior.plan)
    return Sketch(entries, piping, plan_of(interior, house_piping), placement_errors(interior), faults)
