"""Warns where a record changes a drawn home in a way that only a revised plan can settle."""

from collections.abc import Iterator, Mapping

from resisize.core.result import Finding, warning
from resisize.dwelling.document import Piping
from resisize.dwelling.document.piping import DrawnPipe, Joint
from resisize.dwelling.document.plan import level_of
from resisize.dwelling.document.room import Room, Sprinkler
from resisize.dwelling.inspection.as_built import room_keys, room_label
from resisize.dwelling.inspection.marks import SURROUNDINGS, drawn_sprinklers, in_drawn_places, moves_ft
from resisize.dwelling.inspection.resizing import Resizing

# What decides how much floor a drawn room has to cover, and which sprinklers reach it. Then what its designer
# declared the plan to show in full: every fan, light, heat source, skylight and opening.
_OF_A_DRAWN_ROOM = (
    *("ceiling_height_ft", "habitable", "gypsum_surfaces", "fuel_fired_appliance", "living_space_above"),
    *("open_to", "lintel_depth_in", "center_fan", *SURROUNDINGS),
)
_REVISE = "Have a revised design approved."


def changed_plan(again: Resizing) -> Iterator[Finding]:
    """A redrawn plan is sized, and may fail. It cannot pass, since no reviewer has seen it."""
    for pointer, what in (*_changed_rooms(again), *_changed_pipework(again)):
        message = f"The record changes the approved plan ({what}). {_REVISE}"
        yield warning("plan_changed", again.edition.cite("8.1"), f"/as_built{pointer}", message)


def _changed_rooms(again: Resizing) -> Iterator[tuple[str, str]]:
    design, built = again.design, again.built
    if built.levels != design.levels:
        yield "/levels", "its levels"
    if any(listing not in design.listings for listing in built.listings):
        yield "/listings", "a sprinkler model's data"
    planned = dict(zip(room_keys(design), design.rooms, strict=True))
    for index, (key, room) in enumerate(zip(room_keys(built), built.rooms, strict=True)):
        if design.is_drawn and key not in planned:
            yield f"/rooms/{index}/name", f"it adds {room_label(*key)}"
        designed = planned.get(key, Room(name=room.name))
        fields = ["outline_ft", *(_OF_A_DRAWN_ROOM if designed.outline_ft else ())]
        changed = [it for it in fields if getattr(room, it) != getattr(designed, it)]
        if designed.outline_ft and level_of(room, design.levels) != level_of(designed, design.levels):
            changed.append("level")
        if any(fixture not in designed.fixtures for fixture in room.fixtures):
            changed.append("fixtures")
        for field in changed:
            yield f"/rooms/{index}/{field}", f"{room_label(*key)}: {Room.model_fields[field].title}"
    designed_sprinklers = drawn_sprinklers(design)
    for name, (room, found) in drawn_sprinklers(built).items():
        _, old = designed_sprinklers.get(name, (room, found))
        if any(getattr(found, field) != getattr(old, field) for field in SURROUNDINGS):
            yield "/rooms", f"what is near sprinkler {name}"


def _changed_pipework(again: Resizing) -> Iterator[tuple[str, str]]:
    designed, given = again.design.piping, dict(again.found.get("piping") or {})
    # The home as built has joints and pipes of our own, for the sprinklers that were marked.
    found = {
        "valve": again.built.piping.valve,
        "joints": designed.joints if given.get("joints") is None else list(map(Joint.parse, given["joints"])),
        "pipes": designed.pipes if given.get("pipes") is None else list(map(DrawnPipe.parse, given["pipes"])),
    }
    for key, value in found.items():
        if value != getattr(designed, key):
            yield f"/piping/{key}", str(Piping.model_fields[key].title).lower()


def unplaced_sprinklers(again: Resizing) -> Iterator[Finding]:
    """A count says nothing of where one more sprinkler hangs, or which of two kinds hangs where."""
    planned = dict(zip(room_keys(again.design), again.design.rooms, strict=True))
    for index, (key, given) in enumerate(zip(room_keys(again.built), again.found.get("rooms") or (), strict=False)):
        found = given.get("sprinklers") if isinstance(given, Mapping) else None
        if found and (room := planned.get(key)) and room.outline_ft:
            _, certain = in_drawn_places([it.as_document() for it in room.sprinklers], found)
            if not certain:
                message = (
                    f"{room_label(*key)} is drawn, and the record does not say where each sprinkler found is. "
                    "Give each its id from the checklist. For one that the plan lacks, have a revised design approved."
                )
                pointer = f"/as_built/rooms/{index}/sprinklers"
                yield warning("sprinklers_not_placed", again.edition.cite("8.1"), pointer, message)


def outdated_by_marks(again: Resizing) -> Iterator[Finding]:
    """Warn where a sprinkler's typed figures were for its approved place or rating, and the plan has no others."""
    designed, moved = drawn_sprinklers(again.design), moves_ft(again.design, again.built)
    for name, (room, found) in drawn_sprinklers(again.built).items():
        _, old = designed.get(name, (room, found))
        reasons = [f"was moved, and {it}" for it in _not_on_the_plan(room, found)] if name in moved else []
        typed = [(it.flow_gpm, it.pressure_psi) for it in (old, found)]
        if found.flow_gpm and typed[0] == typed[1] and old.temperature_f not in (None, found.temperature_f):
            reasons.append("has another rating, and its flow was typed for the design's")
        for reason in reasons:
            message = f"Sprinkler {name} in {room.name} {reason}. {_REVISE}"
            yield warning("figure_for_another_sprinkler", again.edition.cite("8.1"), "/sprinklers", message)


def _not_on_the_plan(room: Room, sprinkler: Sprinkler) -> Iterator[str]:
    if room.center_fan or any(it.heat_sources or it.obstructions for it in (room, sprinkler)):
        yield "the design's distances to heat, fans or lights were typed for its old place"
    if not sprinkler.coverage_ft:
        yield "the design does not say what it covers"
    if room.ceiling_slope_in_12 and sprinkler.elevation_ft is not None:
        yield "its height under the sloped ceiling is no longer known"
