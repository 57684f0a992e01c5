"""Find what keeps an inspection from passing, though nothing fails: a gap in the record, or a change to be reviewed."""

import math
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from resisize.core.editions import CODE_EDITIONS
from resisize.core.figures import gpm, psi
from resisize.core.result import Check, Finding, warning
from resisize.core.sentences import say
from resisize.dwelling.document import Piping
from resisize.dwelling.document.piping import DrawnPipe, Joint
from resisize.dwelling.document.plan import Level, Opening, level_of
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.locations import COLD, Location
from resisize.dwelling.house.sprinklers import code_flow_gpm
from resisize.dwelling.house.water import Water
from resisize.dwelling.inspection.as_built.credit import counterparts_of, unlisted_changes
from resisize.dwelling.inspection.as_built.homes import AsBuilt
from resisize.dwelling.inspection.as_built.sprinklers import SURROUNDINGS, Found, found_on_the_plan, in_drawn_places
from resisize.dwelling.inspection.names import rooms_by_key, same_name
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.rules.pipe_route import PIPE_ROUTE
from resisize.dwelling.sizing.tables.lookup import TABLED_AS

# For each field of what is near a sprinkler: the part of the code that it is for, and what it holds.
_NEAR_A_SPRINKLER = {
    "heat_sources": ("2.2", "a heat source"),
    "exposure": ("2.2", "a skylight or the roof"),
    "obstructions": ("2.4.2", "a fan or light"),
}
_OF_A_DRAWN_ROOM = (
    # These decide how much floor it has to cover, and which sprinklers reach that.
    "ceiling_height_ft",
    "ridge_ft",
    "stair_to",
    "habitable",
    "gypsum_surfaces",
    "fuel_fired_appliance",
    "living_space_above",
    # Its designer declared the plan to show these in full.
    "open_to",
    "lintel_depth_in",
    "center_fan",
    *SURROUNDINGS,
)
_REVISE = "Have a revised design approved."
_GET_IT_AFRESH = "Get the maker's figure for what was found, and have a revised design approved."


def unsettled_warnings(built: AsBuilt) -> Iterator[tuple[str, Finding]]:
    """Yield each warning that leaves the record incomplete, after what would settle it: a phrase to follow "Needs"."""
    warnings_by_need = {
        "every room or device of a shared name": _shared_names(built),
        "an answer on whether the design's devices are there": _no_devices_listed(built),
        "what is near each sprinkler found": _lost_surroundings(built),
        "a revised design for the ceiling found": _changed_ceilings(built),
        "a revised design under the edition given": _other_edition(built),
        "a revised design for the plan found": _changed_plan(built),
        "a revised design for the other changes found": _unlisted_changes(built),
        "the place of each sprinkler found": _unplaced_sprinklers(built),
        "a revised design for the sprinklers found": _figures_for_another_sprinkler(built),
    }
    if built.differs and built.governing.passes:
        warnings_by_need["the pipe's material and size"] = _unknown_pipe(built)
        warnings_by_need["the maker's figure at the flow found"] = _figures_for_another_flow(built)
    for need, findings in warnings_by_need.items():
        for finding in findings:
            yield need, finding


def only_attic_pipe_grew(approved: DwellingResult, found: DwellingResult) -> bool:
    """Return whether the route as built differs only by more pipe in an attic that the design has pipe in.

    The arm to a moved sprinkler does that, and it lies under the insulation that was declared for the rest.
    """
    designed_ft = {place.location: place.length_ft for place in approved.pipe_locations}
    found_ft = {place.location: place.length_ft for place in found.pipe_locations}
    if found_ft.get(Location.ATTIC, 0) <= designed_ft.get(Location.ATTIC, math.inf):
        return False
    for location in (*COLD, Location.EXPOSED):
        if found_ft.get(location, 0) > designed_ft.get(location, 0):
            return False
    designed_check, found_check = (_route_check(result) for result in (approved, found))
    return found_check.needs == designed_check.needs


def _route_check(result: DwellingResult) -> Check:
    return next(check for check in result.checks if check.code == PIPE_ROUTE)


class RoomPair(NamedTuple):
    """Hold a room's entries, as built and as designed."""

    pointer: str
    label: str
    found: RoomEntry
    designed: RoomEntry
    """For a room that was added, this has only its name."""
    is_added: bool


def room_pairs(built: AsBuilt) -> list[RoomPair]:
    """Return the rooms as built, each with the design's. Those that the record gives come first, in its order."""
    designed_rooms = rooms_by_key(built.design.document.rooms)
    pairs = []
    for index, (key, found) in enumerate(rooms_by_key(built.document.rooms).items()):
        designed = designed_rooms.get(key) or RoomEntry(name=found.name)
        pairs.append(RoomPair(f"/as_built/rooms/{index}", key.label, found, designed, key not in designed_rooms))
    return pairs


# What the record leaves open


def _shared_names(built: AsBuilt) -> Iterator[Finding]:
    """Warn where only some entries of one name are given. Only their order tells them apart."""
    names_by_part = {
        "rooms": [room.name for room in built.design.rooms],
        "devices": [device.name for device in built.design.water.devices],
    }
    for part, designed_names in names_by_part.items():
        found_names = [dict(entry).get("name") for entry in built.found.get(part) or ()]
        for index, found_name in enumerate(found_names):
            meant = [name for name in designed_names if name == found_name]
            if not meant:
                meant = [name for name in designed_names if same_name(name, found_name)]
            if len(meant) < 2:
                continue
            given = [name for name in found_names if same_name(meant[0], name)]
            if len(given) < len(meant):
                message = f"The design has {len(meant)} {part} called {meant[0]}. Give them all, in its order."
                yield warning("name_is_shared", built.edition.cite("8"), f"/as_built/{part}/{index}/name", message)


def _no_devices_listed(built: AsBuilt) -> Iterator[Finding]:
    """Warn where an empty list could mean either that no device was added, or that there is none at all."""
    if built.found.get("devices") != []:
        return
    for device in built.design.water.devices:
        if device.is_a_safeguard:
            message = f"No device was recorded, and the design has {device.name}. List it as found, or as missing."
            yield warning("device_not_recorded", built.edition.cite("8.2"), "/as_built/devices", message)


def _lost_surroundings(built: AsBuilt) -> Iterator[Finding]:
    """Warn where the number of entries changed, so that nothing says which hangs near the heat or the fan."""
    for room in room_pairs(built):
        for field, (part, what) in _NEAR_A_SPRINKLER.items():
            is_lost = _any_is_near(room.designed.sprinklers, field) and not _any_is_near(room.found.sprinklers, field)
            if is_lost and any(getattr(entry, field) is None for entry in room.found.sprinklers):
                message = f"The design has {what} by a sprinkler in {room.label}. Say of each found if it is near."
                yield warning("surroundings_not_given", built.edition.cite(part), f"{room.pointer}/sprinklers", message)


def _any_is_near(entries: list[SprinklerEntry], field: str) -> bool:
    return any(getattr(entry, field) not in (None, [], "neither") for entry in entries)


def _unplaced_sprinklers(built: AsBuilt) -> Iterator[Finding]:
    """Warn where a count leaves open where one more sprinkler hangs, or which of two kinds hangs where."""
    for room, given in zip(room_pairs(built), built.found.get("rooms") or (), strict=False):
        if not (room.designed.outline_ft and isinstance(given, Mapping) and given.get("sprinklers")):
            continue
        places = [entry.as_document() for entry in room.designed.sprinklers]
        if not in_drawn_places(places, given["sprinklers"]).is_certain:
            message = (
                f"{room.label} is drawn, and the record does not say where each sprinkler found is. "
                "Give each its id from the checklist. For one that the plan lacks, have a revised design approved."
            )
            yield warning("sprinklers_not_placed", built.edition.cite("8.1"), f"{room.pointer}/sprinklers", message)


def _unknown_pipe(built: AsBuilt) -> Iterator[Finding]:
    """Warn where the design leaves its pipe open. It passes on the best pipe, which may not be the one there."""
    designed = built.design.piping
    found = built.piping
    options = built.governing.result.pipe_options
    is_as_designed = (
        (found.material, found.size_in) == (designed.material, designed.size_in)
        and built.document.piping.length_ft == built.design.document.piping.length_ft
        and options == built.approved.result.pipe_options
    )
    if found.is_chosen or is_as_designed:
        return
    field, what = "material", "material"
    if found.material:
        options = options + built.with_approved_rooms.result.pipe_options
        if all(option.fits for option in options if option.material == TABLED_AS.get(found.material)):
            return
        field, what = "size_in", "size"
    message = f"The design leaves the pipe's {what} open, and the limit depends on it. Enter the {what} found."
    yield warning("pipe_not_known", built.edition.cite("8.1"), f"/as_built/piping/{field}", message)


# Changes that no reviewer has seen


def _other_edition(built: AsBuilt) -> Iterator[Finding]:
    named = built.found.get("code_edition")
    if named and CODE_EDITIONS.read(named) not in (built.edition.key, built.design.named_edition):
        message = f"The design is under {built.edition.name}, and so is its inspection. Leave this out, or revise it."
        yield warning("edition_is_the_designs", built.edition.cite(), "/as_built/code_edition", message)


def _unlisted_changes(built: AsBuilt) -> Iterator[Finding]:
    for pointer, label in unlisted_changes(built.design.document, built.document):
        message = f"Only the designer can change this ({label}). {_REVISE}"
        yield warning("change_needs_review", built.edition.cite("8.1"), f"/as_built{pointer}", message)


def _changed_ceilings(built: AsBuilt) -> Iterator[Finding]:
    for room in room_pairs(built):
        field = _changed_ceiling_field(room.designed, room.found)
        if field and room.found.sprinklers:
            message = f"The ceiling of {room.label} is not the one that its sprinklers were chosen for. {_REVISE}"
            yield warning("ceiling_changed", built.edition.cite("4.1"), f"{room.pointer}/{field}", message)


def _changed_ceiling_field(designed: RoomEntry, found: RoomEntry) -> str | None:
    """Return the first field that differs. A design that is silent has a flat, smooth ceiling, of any height."""
    if (found.ceiling_slope_in_12 or 0) != (designed.ceiling_slope_in_12 or 0):
        return "ceiling_slope_in_12"
    if bool(found.has_beams) != bool(designed.has_beams):
        return "ceiling_beams"
    if designed.beam_depth_in not in (None, found.beam_depth_in):
        return "beam_depth_in"
    if designed.ceiling_height_ft not in (None, found.ceiling_height_ft):
        return "ceiling_height_ft"
    return None


def _changed_plan(built: AsBuilt) -> Iterator[Finding]:
    """Warn of each change to the plan. A redrawn plan is sized, and may fail, but it cannot pass."""
    for pointer, what in _changes_to_the_plan(built):
        message = f"The record changes the approved plan ({what}). {_REVISE}"
        yield warning("plan_changed", built.edition.cite("8.1"), pointer, message)


def _changes_to_the_plan(built: AsBuilt) -> Iterator[tuple[str, str]]:
    """Yield the pointer of each change, and a phrase that names it."""
    design = built.design.document
    if _shapes_of(built.document.levels) != _shapes_of(design.levels):
        yield "/as_built/levels", "its levels"
    if _places_of(built.document.openings, design.levels) != _places_of(design.openings, design.levels):
        yield "/as_built/openings", "its doors, openings and windows"
    if any(listing not in design.listings for listing in built.document.listings):
        yield "/as_built/listings", "a sprinkler model's data"
    for room in room_pairs(built):
        if room.is_added and built.design.plan:
            yield f"{room.pointer}/name", f"it adds {room.label}"
        for field in _redrawn_room_fields(room, built):
            yield f"{room.pointer}/{field}", f"{room.label}: {RoomEntry.model_fields[field].title}"
    for sprinkler in found_on_the_plan(built.design, built.document):
        if _changed_fields(sprinkler.designed.entry, sprinkler.entry, SURROUNDINGS):
            yield "/as_built/rooms", f"what is near sprinkler {sprinkler.designed.id}"
    for field in _redrawn_piping_fields(built):
        yield f"/as_built/piping/{field}", str(Piping.model_fields[field].title).lower()


def _shapes_of(levels: list[Level]) -> list[tuple[object, ...]]:
    return [
        (level.name, level.elevation_ft, level.ceiling_height_ft, level.outer_walls_ft, level.to_check)
        for level in levels
    ]


def _places_of(openings: list[Opening], levels: list[Level]) -> set[tuple[object, ...]]:
    """Return what each opening is and where, whatever the order of the list and of its two ends."""
    places: set[tuple[object, ...]] = set()
    for opening in openings:
        level = level_of(opening, levels)
        ends = frozenset([tuple(opening.from_ft), tuple(opening.to_ft)])
        places.add((level.name if level else None, opening.type, ends, opening.lintel_depth_in))
    return places


def _changed_fields(designed: object, found: object, fields: tuple[str, ...]) -> list[str]:
    return [field for field in fields if getattr(found, field) != getattr(designed, field)]


def _redrawn_room_fields(room: RoomPair, built: AsBuilt) -> list[str]:
    changed = _changed_fields(room.designed, room.found, ("outline_ft",))
    if room.designed.outline_ft:
        changed += _changed_fields(room.designed, room.found, _OF_A_DRAWN_ROOM)
        if level_of(room.found, built.design.levels) != level_of(room.designed, built.design.levels):
            changed.append("level")
    if any(fixture not in room.designed.fixtures for fixture in room.found.fixtures):
        changed.append("fixtures")
    return changed


def _redrawn_piping_fields(built: AsBuilt) -> list[str]:
    designed = built.design.document.piping
    changed = _changed_fields(designed, built.document.piping, ("valve",))
    # The home as built has joints and pipes of our own for the sprinklers that were marked, so read the record.
    given = dict(built.found.get("piping") or {})
    if given.get("joints") is not None and [Joint.parse(joint) for joint in given["joints"]] != designed.joints:
        changed.append("joints")
    if given.get("pipes") is not None and [DrawnPipe.parse(pipe) for pipe in given["pipes"]] != designed.pipes:
        changed.append("pipes")
    return changed


# Typed figures that no longer hold


def _figures_for_another_sprinkler(built: AsBuilt) -> Iterator[Finding]:
    """Warn where a sprinkler's typed figures were for its approved place or rating, and the plan has no others."""
    for sprinkler in found_on_the_plan(built.design, built.document):
        for reason in _why_its_figures_do_not_hold(sprinkler):
            message = f"Sprinkler {sprinkler.designed.id} in {sprinkler.room.name} {reason}. {_REVISE}"
            yield warning("figure_for_another_sprinkler", built.edition.cite("8.1"), "/sprinklers", message)


def _why_its_figures_do_not_hold(sprinkler: Found) -> Iterator[str]:
    designed, found, room = sprinkler.designed.entry, sprinkler.entry, sprinkler.room
    if sprinkler.moved_ft:
        if room.center_fan or room.heat_sources or room.obstructions or found.heat_sources or found.obstructions:
            yield "was moved, and the design's distances to heat, fans or lights were typed for its old place"
        if not found.coverage_ft:
            yield "was moved, and the design does not say what it covers"
        if room.ceiling_slope_in_12 and found.elevation_ft is not None:
            yield "was moved, and its height under the sloped ceiling is no longer known"
    keeps_its_typed_flow = found.flow_gpm and not _changed_fields(designed, found, ("flow_gpm", "pressure_psi"))
    if keeps_its_typed_flow and designed.temperature_f not in (None, found.temperature_f):
        yield "has another rating, and its flow was typed for the design's"


def _figures_for_another_flow(built: AsBuilt) -> Iterator[Finding]:
    """Warn where a maker's figure is kept at a higher flow than it was given for."""
    code = "figure_for_another_flow"
    house = built.conservative.house
    designed_gpm = built.approved.result.service_flow_gpm
    found_gpm = built.conservative.result.service_flow_gpm
    if found_gpm > designed_gpm:
        for pointer, name, loss_psi in _losses_for_the_designs_flow(built.design.water, house.water):
            message = say(
                "{name} loses {loss} at the design's {designed}, and as built it passes {found}. " + _GET_IT_AFRESH,
                name=name,
                loss=psi(loss_psi, 3),
                designed=gpm(designed_gpm),
                found=gpm(found_gpm),
            )
            yield warning(code, built.edition.cite("6.2.2"), pointer, message)

    designed_rooms = rooms_by_key(built.design.rooms)
    for key, room in rooms_by_key(house.rooms).items():
        designed = designed_rooms.get(key)
        if designed and designed.makers_gpm and code_flow_gpm(room.sprinklers) > code_flow_gpm(designed.sprinklers):
            message = say(
                "{room}: the maker's {flow} is for the sprinklers designed, and those found flow more. {advice}",
                room=key.label,
                flow=gpm(designed.makers_gpm),
                advice=_GET_IT_AFRESH,
            )
            yield warning(code, built.edition.cite("4.2"), "/as_built/rooms", message)


def _losses_for_the_designs_flow(designed: Water, found: Water) -> Iterator[tuple[str, str, float]]:
    """Yield the pointer, name and loss of each meter or device still in the line whose designed loss names no flow.

    Sizing cannot scale such a loss up, and a slightly higher one typed on site would settle nothing.
    """
    meter = designed.meter
    if meter and meter.loss_psi and not meter.at_flow_gpm and found.meter and found.meter.size_in == meter.size_in:
        yield "/as_built/meter", "The meter", meter.loss_psi
    for device, found_device in zip(counterparts_of(designed.devices, found.devices), found.devices, strict=True):
        if device and device.loss_psi and not device.at_flow_gpm and found_device.counts:
            yield "/as_built/devices", device.name, device.loss_psi
