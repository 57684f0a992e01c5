"""Obstructions (P2904.2.4.2), freezing rooms (P2904.2.3) and the walls between rooms (P2904.4.2)."""

from math import hypot

from resisize.core.checks import Tally
from resisize.core.figures import figure, joined
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import LIGHTS, OBSTRUCTIONS, Obstruction, Sprinkler
from resisize.dwelling.house.openings import has_shallow_lintel, named_openings
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.rules.locations import must_be_covered
from resisize.dwelling.sizing.flow import RoomFlow

_PARTS = {"pendent": "2.4.2.1", "sidewall": "2.4.2.2"}


def blocked_within_ft(orientation: str | None, edition: Edition) -> float | None:
    """How near a fan's or light's center blocks such a sprinkler. The code names pendents and sidewalls only."""
    return {"pendent": edition.limits.pendent_clear_ft, "sidewall": edition.limits.sidewall_clear_ft}.get(
        orientation or ""
    )


def _is_shown_blocked(sprinkler: Sprinkler, within_ft: float) -> bool:
    """Return whether an entry is one sprinkler, and is itself said to be this near a fan or light."""
    return sprinkler.count == 1 and any(near.distance_ft <= within_ft for near in sprinkler.obstructions or ())


def _clearance(head: Head, obstruction: Obstruction, pointer: str, edition: Edition, tally: Tally) -> None:
    name, distance, limits = head.room.name, obstruction.distance_ft, edition.limits
    limit = blocked_within_ft(head.orientation, edition)
    if distance > (limit or limits.sidewall_clear_ft):
        return
    if obstruction.additional_sprinkler and head.room.sprinkler_count > 1:
        # On a plan, a typed fan has no place, so nothing shows which sprinkler covers for it.
        all_near_one = all(head.room.with_its_answers(other).obstructions for other in head.room.sprinklers)
        if all(_is_shown_blocked(other, limit or limits.pendent_clear_ft) for other in head.room.sprinklers):
            tally.needs("a sprinkler that is clear of every fan and light", f"{head.room_pointer}/sprinklers", name)
        elif all_near_one or head.room.outline_ft:
            tally.needs_declaration(f"In {name}, a sprinkler that is clear of it covers what a fan or light blocks.")
        return
    thing = OBSTRUCTIONS.labels[obstruction.type].lower()
    lead = f"{head.name} is {figure(distance, 2)} ft from the center of a {thing}"
    if limit or distance <= limits.pendent_clear_ft:
        beyond = figure(limit or limits.pendent_clear_ft)
        if head.room.outline_ft:
            message = f"{lead}. Move one of them, so that they are over {beyond} ft apart."
        else:
            message = f"{lead}. Move it beyond {beyond} ft, or add a sprinkler for the blocked area and say so here."
        tally.broken(pointer, message, edition.cite(_PARTS.get(head.orientation or "", "2.4.2")))
    else:
        tally.needs("to know whether it is a pendent or a sidewall", f"{head.pointer}/orientation", name)
        tally.warn(pointer, f"{lead}: clear for a pendent, blocked for a sidewall. This was not checked.")


def _farthest_from_the_middle_ft(head: Head, width_ft: float, length_ft: float) -> float:
    """Return how far from its room's middle a sprinkler could be. A lone one must still cover the room from there."""
    # It stands 4 in. off the walls.
    inside_ft = max(width_ft - 8 / 12, 0), max(length_ft - 8 / 12, 0)
    is_sidewall = head.orientation == "sidewall"
    if head.room.sprinkler_count > 1 or not head.coverage_ft:
        return hypot(width_ft, length_ft) / 2 if is_sidewall else hypot(*inside_ft) / 2
    wide_ft, long_ft = head.coverage_ft
    distances_ft = []
    for along_ft, across_ft in ((width_ft, length_ft), (length_ft, width_ft)):
        if along_ft <= wide_ft and across_ft <= long_ft:
            spare_along_ft = min(wide_ft - along_ft, along_ft - 8 / 12)
            spare_across_ft = across_ft if is_sidewall else min(long_ft - across_ft, across_ft - 8 / 12)
            distances_ft.append(hypot(spare_along_ft, spare_across_ft) / 2)
    return max(distances_ft, default=0)


def _clear_of_the_middle(head: Head, edition: Edition, tally: Tally) -> None:
    room = head.room
    clear_ft = blocked_within_ft(head.orientation, edition) or edition.limits.pendent_clear_ft
    if not head.entered.obstructions:
        tally.needs("the distance to the fan or light in the middle", f"{head.pointer}/obstructions", room.name)
    if not (room.width_ft and room.length_ft):
        return
    if _farthest_from_the_middle_ft(head, room.width_ft, room.length_ft) <= clear_ft:
        message = (
            f"A sprinkler in {room.name} cannot be over {figure(clear_ft)} ft from the middle and still cover the "
            "room. Give it a wider coverage, use two, or move the fan or light."
        )
        tally.broken(f"{head.pointer}/coverage_width_ft", message)


def _lights_are_recessed(head: Head, edition: Edition, tally: Tally) -> None:
    """A light that is entered for its heat would block the spray too, unless it is recessed."""
    clear_ft = blocked_within_ft(head.orientation, edition) or edition.limits.sidewall_clear_ft
    if any(source.type in LIGHTS and source.farthest_in <= clear_ft * 12 for source in head.entered.heat_sources or ()):
        tally.needs_declaration(
            f"In {head.room.name}, each light within {figure(clear_ft)} ft of a sprinkler is recessed."
        )


def _fans_and_lights(job: Job, tally: Tally) -> None:
    needs = "the fans and lights near each sprinkler"
    for head, obstructions in job.answers(tally, lambda head: head.entered.obstructions, needs, "obstructions"):
        tally.met()
        _lights_are_recessed(head, job.edition, tally)
        if head.room.center_fan and not head.room.outline_ft:
            _clear_of_the_middle(head, job.edition, tally)
        for index, obstruction in enumerate(obstructions):
            _clearance(head, obstruction, head.pointer_to("obstructions", index, "distance_ft"), job.edition, tally)


def _plan_is_whole(job: Job, tally: Tally) -> None:
    undrawn = [room.name for room in job.home.rooms if not room.outline_ft and room.is_living_space]
    shown = "every room, fan, light, heat source, skylight, and opening with no lintel."
    if undrawn:
        tally.needs_declaration(f"Apart from {joined(undrawn)}, the plan shows {shown}")
    else:
        tally.needs_declaration(f"The plan shows {shown}", general=True)


def _other_obstructions(job: Job, tally: Tally) -> None:
    if drawing := job.demand.drawing:
        _plan_is_whole(job, tally)
        if any(must_be_covered(job.home.rooms[index], job.edition) for index in drawing.covered_through_an_opening):
            tally.needs_declaration(
                "Where a sprinkler covers the next room, no header or lintel hangs between the two.", general=True
            )
    tally.needs_declaration(
        "Each sprinkler will be set at its maker's spacing, and clear of beams, soffits and other obstructions by "
        f"Figure {job.edition.cite('2.4.2')} or the maker's instructions.",
        general=True,
    )


def _freezing_room(flow: RoomFlow, tally: Tally) -> None:
    name = flow.room.name
    for head in flow.heads:
        if head.entered.dry and head.orientation != "upright":
            tally.met()
        elif head.entered.dry is None:
            tally.needs("an answer on dry sprinklers", f"{head.pointer}/dry", name)
            message = f"{name} can freeze, so its sprinklers must be dry pendent or dry sidewall. Say if they are."
            tally.warn(f"{head.pointer}/dry", message)
        else:
            message = f"{name} can freeze. Use dry pendent or dry sidewall sprinklers, fed from a heated space."
            tally.broken(f"{head.pointer}/dry", message)


def _freezing_rooms(job: Job, tally: Tally) -> None:
    tally.met()
    if job.home.system.dry_pipe and job.edition.rules.dry_pipe_systems:
        return
    for flow in job.demand.rooms:
        if flow.room.freezing:
            _freezing_room(flow, tally)
        elif flow.heads and flow.room.freezing is None:
            tally.needs("an answer on freezing", f"{flow.pointer}/freezing", flow.room.name)


def _lintels(job: Job, tally: Tally) -> None:
    rooms = job.demand.rooms
    if len(rooms) == 1:
        return tally.does_not_apply()
    sprinklered = ([flow.pointer for flow in compartment if flow.heads] for compartment in job.demand.compartments)
    alone = {pointers[0] for pointers in sprinklered if len(pointers) == 1}
    for flow, neighbors in zip(rooms, named_openings(job.home.rooms), strict=True):
        room = flow.room
        # A plan must show the opening, for the spacing, fans and heat on its two sides.
        if room.outline_ft and has_shallow_lintel(room, job.edition) and not neighbors and room.is_living_space:
            tally.needs("the room beyond its shallow lintel", f"{flow.pointer}/open_to", room.name)
        if not flow.heads:
            continue
        if room.lintel_depth_in is None and room.open_to is None and not room.outline_ft:
            tally.needs("the rooms that each is open to, or its lintel", f"{flow.pointer}/open_to", room.name)
        elif has_shallow_lintel(room, job.edition) and not neighbors and flow.pointer in alone:
            tally.needs("the room beyond its shallow lintel", f"{flow.pointer}/open_to", room.name)
    return tally.met()


RULES = (
    HomeRule("fans_and_lights", "2.4.2", "Fans and ceiling lights are clear of sprinklers", _fans_and_lights),
    HomeRule("obstructions", "2.4.2", "Beams, soffits and other obstructions are clear", _other_obstructions),
    HomeRule("freezing_rooms", "2.3", "Rooms that can freeze have dry sprinklers", _freezing_rooms),
    HomeRule("lintels", "4.2", "Rooms counted apart have {0.lintel_in:g} in. lintels", _lintels),
)
