"""Warns where an as-built record reuses a figure that may no longer hold, or leaves open what was found."""

from collections import Counter
from collections.abc import Iterator, Mapping

from resisize.core.editions import CODE_EDITIONS
from resisize.core.figures import figure
from resisize.core.result import Finding, note, warning
from resisize.dwelling.document.room import Room, Sprinkler
from resisize.dwelling.house.pipes import (
    pieces_of,
)
from resisize.dwelling.house.sprinklers import code_flow_gpm
from resisize.dwelling.inspection.as_built import room_keys, room_label, same_name
from resisize.dwelling.inspection.credit import counterparts_of, unlisted_changes
from resisize.dwelling.inspection.plan_warnings import changed_plan, outdated_by_marks, unplaced_sprinklers
from resisize.dwelling.inspection.resizing import Resizing
from resisize.dwelling.sizing.tables.lookup import TABLED_AS

_SURROUNDINGS = {
    "heat_sources": ("2.2", "a heat source"),
    "exposure": ("2.2", "a skylight or the roof"),
    "obstructions": ("2.4.2", "a fan or light"),
}
_STALE_FIGURE = "figure_for_another_flow"
_GET_IT_AFRESH = "Get the maker's figure for what was found, and have a revised design approved."


def unsettled_warnings(again: Resizing) -> Iterator[tuple[str, Finding]]:
    """Each warning that leaves the record incomplete, after what would settle it: a phrase to follow "Needs"."""
    kinds = {
        "every room or device of a shared name": _shared_names(again),
        "an answer on whether the design's devices are there": _no_devices_listed(again),
        "what is near each sprinkler found": _lost_surroundings(again),
        "a revised design for the ceiling found": _changed_ceilings(again),
        "a revised design under the edition given": _other_edition(again),
        "a revised design for the plan found": changed_plan(again),
        "a revised design for the other changes found": _unlisted_changes(again),
        "the place of each sprinkler found": unplaced_sprinklers(again),
        "a revised design for the sprinklers found": outdated_by_marks(again),
    }
    if again.differs and again.governing.status == "pass":
        kinds["the pipe's material and size"] = _unknown_pipe(again)
        kinds["the maker's figure at the flow found"] = _outdated_figures(again)
    return ((what, finding) for what, findings in kinds.items() for finding in findings)


def other_warnings(again: Resizing) -> Iterator[Finding]:
    """What else the inspector should know of the home as built."""
    if not again.differs:
        return
    yield from _unknown_rooms(again)
    yield from again.uncounted_figures()
    governing, cite = again.governing, again.edition.cite
    if governing.status != "pass":
        return
    if again.approved.status != "pass":
        lead = "Only the home as built passes. Have the design revised to match."
        yield warning("design_does_not_pass", cite(), "/design", f"{lead} As designed: {again.approved.summary}")
    yield from _shorter_limit(again)
    yield from _new_warnings(again)
    section = cite("6.1" if governing.hydraulic else "6.2")
    yield note("sized_as_built", section, "/as_built", f"Sized again as built. {governing.summary}")


def _rooms(again: Resizing) -> Iterator[tuple[str, str, Room | None, Room]]:
    """Each room's pointer and label, with the room as designed and as built."""
    planned = dict(zip(room_keys(again.design), again.design.rooms, strict=True))
    for index, (key, room) in enumerate(zip(room_keys(again.built), again.built.rooms, strict=True)):
        yield f"/as_built/rooms/{index}", room_label(*key), planned.get(key), room


def _unknown_rooms(again: Resizing) -> Iterator[Finding]:
    """A misspelt name makes a new room, and leaves the one that was meant as designed."""
    for pointer, name, designed, _ in _rooms(again):
        if not designed:
            message = f"The design has no {name}, so it was sized as an added room. If it is not, fix its name."
            yield warning("room_not_in_design", again.edition.cite("8.1"), f"{pointer}/name", message)


def _shared_names(again: Resizing) -> Iterator[Finding]:
    """Only their order tells entries of one name apart, which says nothing unless all are given."""
    for part, entries in (("rooms", again.design.rooms), ("devices", again.design.devices)):
        names = [it.get("name") if isinstance(it, Mapping) else it.name for it in again.found.get(part) or ()]
        for index, name in enumerate(names):
            meant = [it.name for it in entries if it.name == name] or [
                it.name for it in entries if same_name(it.name, name)
            ]
            if meant[1:] and sum(same_name(meant[0], it) for it in names) < len(meant):
                message = f"The design has {len(meant)} {part} called {meant[0]}. Give them all, in its order."
                yield warning("name_is_shared", again.edition.cite("8"), f"/as_built/{part}/{index}/name", message)


def _lost_surroundings(again: Resizing) -> Iterator[Finding]:
    """Where the number of entries changed, nothing says which one hangs near the heat or the fan."""
    for pointer, name, designed, room in _rooms(again):
        for field, (part, what) in _SURROUNDINGS.items():
            lost = designed and _near(field, designed.sprinklers) and not _near(field, room.sprinklers)
            if lost and any(getattr(it, field) is None for it in room.sprinklers):
                message = f"The design has {what} by a sprinkler in {name}. Say of each found if it is near."
                yield warning("surroundings_not_given", again.edition.cite(part), f"{pointer}/sprinklers", message)


def _near(field: str, sprinklers: list[Sprinkler]) -> bool:
    return any(getattr(it, field) not in (None, [], "neither") for it in sprinklers)


def _changed_ceilings(again: Resizing) -> Iterator[Finding]:
    for pointer, name, designed, room in _rooms(again):
        if room.sprinklers and (field := _ceiling_change(designed or Room(name=room.name), room)):
            message = (
                f"The ceiling of {name} is not the one that its sprinklers were chosen for. "
                "Have a revised design approved."
            )
            yield warning("ceiling_changed", again.edition.cite("4.1"), f"{pointer}/{field}", message)


def _ceiling_change(designed: Room, found: Room) -> str | None:
    """The field that differs. A design that is silent has a flat, smooth ceiling, of any height."""
    differs = {
        "ceiling_slope_in_12": (found.ceiling_slope_in_12 or 0) != (designed.ceiling_slope_in_12 or 0),
        "ceiling_beams": bool(found.has_beams) != bool(designed.has_beams),
        "beam_depth_in": designed.beam_depth_in not in (None, found.beam_depth_in),
        "ceiling_height_ft": designed.ceiling_height_ft not in (None, found.ceiling_height_ft),
    }
    return next((field for field, changed in differs.items() if changed), None)


def _unlisted_changes(again: Resizing) -> Iterator[Finding]:
    for pointer, label in unlisted_changes(again.design, again.built):
        message = f"Only the designer can change this ({label}). Have a revised design approved."
        yield warning("change_needs_review", again.edition.cite("8.1"), f"/as_built{pointer}", message)


def _no_devices_listed(again: Resizing) -> Iterator[Finding]:
    """Warn where an empty list could mean either that no device was added, or that there is none at all."""
    if again.found.get("devices") != []:
        return
    for device in again.design.devices:
        if device.is_a_safeguard:
            message = f"No device was recorded, and the design has {device.name}. List it as found, or as missing."
            yield warning("device_not_recorded", again.edition.cite("8.2"), "/as_built/devices", message)


def _other_edition(again: Resizing) -> Iterator[Finding]:
    named = again.found.get("code_edition")
    if named and CODE_EDITIONS.read(named) not in (again.edition.key, again.design.code_edition):
        message = f"The design is under {again.edition.name}, and so is its inspection. Leave this out, or revise it."
        yield warning("edition_is_the_designs", again.edition.cite(), "/as_built/code_edition", message)


def _unknown_pipe(again: Resizing) -> Iterator[Finding]:
    """A design that leaves its pipe open passes on the best pipe, which may not be the one that is there."""
    designed, piping, options = again.design.piping, again.built.piping, again.governing.pipe_options
    as_listed = all(getattr(piping, it) == getattr(designed, it) for it in ("material", "size_in", "length_ft"))
    if pieces_of(piping) or (as_listed and options == again.approved.pipe_options):
        return
    options = [*options, *again.with_designed_rooms.pipe_options]
    if not piping.material:
        field, what = "material", "material"
    elif not piping.size_in and not all(it.fits for it in options if it.material == TABLED_AS.get(piping.material)):
        field, what = "size_in", "size"
    else:
        return
    message = f"The design leaves the pipe's {what} open, and the limit depends on it. Enter the {what} found."
    yield warning("pipe_not_known", again.edition.cite("8.1"), f"/as_built/piping/{field}", message)


def _outdated_figures(again: Resizing) -> Iterator[Finding]:
    """Warn where a maker's figure is kept at a higher flow than it was given for."""
    design, home, cite = again.design, again.conservative, again.edition.cite
    before, now = again.approved.service_flow_gpm, again.sized.service_flow_gpm
    if now > before:
        for part, name, loss_psi in _losses_for_the_designs_flow(again):
            message = (
                f"{name} loses {figure(loss_psi)} psi at the design's {figure(before)} gpm, and as built it passes "
                f"{figure(now)} gpm. {_GET_IT_AFRESH}"
            )
            yield warning(_STALE_FIGURE, cite("6.2.2"), f"/as_built/{part}", message)
    planned = dict(zip(room_keys(design), again.house.rooms, strict=True))
    for key, room in zip(room_keys(home), again.house.revised(home).rooms, strict=True):
        if not ((old := planned.get(key)) and old.makers_gpm):
            continue
        if code_flow_gpm(room.sprinklers) > code_flow_gpm(old.sprinklers):
            message = (
                f"{room_label(*key)}: the maker's {figure(old.makers_gpm)} gpm is for the sprinklers designed, and "
                f"those found flow more. {_GET_IT_AFRESH}"
            )
            yield warning(_STALE_FIGURE, cite("4.2"), "/as_built/rooms", message)


def _losses_for_the_designs_flow(again: Resizing) -> Iterator[tuple[str, str, float]]:
    """Yield the part, name and loss of each meter or device still in the line whose designed loss names no flow.

    Sizing cannot scale such a loss up, and a slightly higher one typed on site would settle nothing.
    """
    meter, found_meter = again.design.meter, again.conservative.meter
    if meter and meter.loss_psi and not meter.at_flow_gpm and found_meter and found_meter.size_in == meter.size_in:
        yield "meter", "The meter", meter.loss_psi
    found_devices = again.conservative.devices
    for device, found in zip(counterparts_of(again.design.devices, found_devices), found_devices, strict=True):
        if device and device.loss_psi and not device.at_flow_gpm and found.counts:
            yield "devices", device.name, device.loss_psi


def _shorter_limit(again: Resizing) -> Iterator[Finding]:
    """Warn where the home as built allows less pipe than the checklist's limit."""
    approved, sized = again.approved, again.governing
    before, now = (it.pipe.allowable_length_ft if it.pipe else None for it in (approved, sized))
    if before and now and now < before and sized.run_ft == approved.run_ft:
        message = (
            f"As built the run may be {figure(now)} ft, not the {figure(before)} ft of the checklist. It was taken as "
            f"{figure(sized.run_ft)} ft, as designed: enter its length if it is longer."
        )
        yield warning("limit_is_shorter", again.edition.cite("8.1"), "/as_built/piping/length_ft", message)


def _new_warnings(again: Resizing) -> Iterator[Finding]:
    """The warnings that the plan reviewer never saw."""
    seen = Counter(it.message for it in again.approved.findings)
    rooms = tuple(f"/rooms/{index}/" for index in range(len(again.found.get("rooms") or ())))
    for finding in again.sized.findings:
        seen[finding.message] -= 1
        if finding.severity == "warning" and seen[finding.message] < 0:
            within = finding.pointer if f"{finding.pointer}/".startswith(rooms) else ""
            yield finding.model_copy(update={"pointer": f"/as_built{within}"})
