"""Warns where an as-built record reuses a figure that may no longer hold."""

from collections import Counter
from collections.abc import Iterator, Mapping
from typing import Any

from resisize.core.figures import figure
from resisize.core.profile import NO_AMENDMENTS
from resisize.core.result import Finding, warning
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import demand_of, standard_room_flow
from resisize.dwelling.inspection.as_built import room_keys, room_label, same_name
from resisize.dwelling.result import DwellingResult
from resisize.dwelling.room import Sprinkler

STALE_FIGURE = "figure_for_another_flow"
_SURROUNDINGS = {
    "heat_sources": ("2904.2.2", "a heat source"),
    "exposure": ("2904.2.2", "a skylight or the roof"),
    "obstructions": ("2904.2.4.2", "a fan or light"),
}
_GET_IT_AFRESH = "Get the maker's figure for what was found, and have a revised design approved."


def shared_names(design: Dwelling, found: Mapping[str, Any]) -> Iterator[Finding]:
    """Warn of entries of one name. Only their order tells them apart, which says nothing unless all are given."""
    for part, entries in (("rooms", design.rooms), ("devices", design.devices)):
        names = [entry.get("name") if isinstance(entry, Mapping) else entry.name for entry in found.get(part) or ()]
        for index, name in enumerate(names):
            meant = [it.name for it in entries if it.name == name] or [
                it.name for it in entries if same_name(it.name, name)
            ]
            if meant[1:] and sum(same_name(meant[0], it) for it in names) < len(meant):
                message = f"The design has {len(meant)} {part} called {meant[0]}. Give them all, in its order."
                yield warning("name_is_shared", "2904.8", f"/as_built/{part}/{index}/name", message)


def lost_surroundings(design: Dwelling, built: Dwelling) -> Iterator[Finding]:
    """Warn where the number of entries changed, so that nothing says which one hangs near the heat or the fan."""
    planned = dict(zip(room_keys(design), design.rooms, strict=True))
    for index, (key, room) in enumerate(zip(room_keys(built), built.rooms, strict=True)):
        for field, (section, what) in _SURROUNDINGS.items():
            lost = key in planned and _near(field, planned[key].sprinklers) and not _near(field, room.sprinklers)
            if lost and any(getattr(it, field) is None for it in room.sprinklers):
                message = (
                    f"The design has {what} by a sprinkler in {room_label(*key)}. Say of each found if it is near."
                )
                yield warning("surroundings_not_given", section, f"/as_built/rooms/{index}/sprinklers", message)


def _near(field: str, sprinklers: list[Sprinkler]) -> bool:
    return any(getattr(it, field) not in (None, [], "neither") for it in sprinklers)


def outdated_figures(
    design: Dwelling, built: Dwelling, approved: DwellingResult, sized: DwellingResult
) -> Iterator[Finding]:
    """Warn where a maker's figure is kept at a higher flow than it was given for."""
    before, now = approved.service_flow_gpm, sized.service_flow_gpm
    if now > before:
        designed = _typed_losses(design)
        for part, name, loss in (it for it in _typed_losses(built) if it in designed):
            message = (
                f"{name} loses {figure(loss)} psi at the design's {figure(before)} gpm, and as built it passes "
                f"{figure(now)} gpm. {_GET_IT_AFRESH}"
            )
            yield warning(STALE_FIGURE, "2904.6.2.2", f"/as_built/{part}", message)
    planned = dict(zip(room_keys(design), demand_of(design, NO_AMENDMENTS).rooms, strict=True))
    for key, room in zip(room_keys(built), demand_of(built, NO_AMENDMENTS).rooms, strict=True):
        if not ((old := planned.get(key)) and old.room.design_flow_gpm):
            continue
        if room.flow_gpm == old.flow_gpm and standard_room_flow(room.heads)[0] > standard_room_flow(old.heads)[0]:
            message = (
                f"{room_label(*key)}: the maker's {figure(room.flow_gpm)} gpm is for the sprinklers designed, and "
                f"those found flow more. {_GET_IT_AFRESH}"
            )
            yield warning(STALE_FIGURE, "2904.4.2", "/as_built/rooms", message)


def _typed_losses(home: Dwelling) -> list[tuple[str, str, float]]:
    meter = [("meter", "The meter", home.meter.loss_psi)] if home.meter and home.meter.loss_psi else []
    return meter + [("devices", it.name, it.loss_psi) for it in home.devices if it.loss_psi and not it.bypassed]


def shorter_limit(approved: DwellingResult, sized: DwellingResult) -> Iterator[Finding]:
    """Warn where the home as built allows less pipe than the checklist's limit."""
    before, now = (it.pipe.allowable_length_ft if it.pipe else None for it in (approved, sized))
    if before and now and now < before and sized.run_ft == approved.run_ft:
        message = (
            f"As built the run may be {figure(now)} ft, not the {figure(before)} ft of the checklist. It was taken as "
            f"{figure(sized.run_ft)} ft, as designed: enter its length if it is longer."
        )
        yield warning("limit_is_shorter", "2904.8.1", "/as_built/piping/length_ft", message)


def new_warnings(approved: DwellingResult, sized: DwellingResult, found: Mapping[str, Any]) -> Iterator[Finding]:
    """The warnings that the plan reviewer never saw."""
    seen = Counter(it.message for it in approved.findings)
    rooms = tuple(f"/rooms/{index}/" for index in range(len(found.get("rooms") or ())))
    for finding in sized.findings:
        seen[finding.message] -= 1
        if finding.severity == "warning" and seen[finding.message] < 0:
            within = finding.pointer if f"{finding.pointer}/".startswith(rooms) else ""
            yield finding.model_copy(update={"pointer": f"/as_built{within}"})
