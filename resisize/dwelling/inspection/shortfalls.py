"""Blames each way in which a home as built falls short on the checklist item it belongs to."""

from collections.abc import Iterator
from decimal import Decimal

from resisize.core.figures import counted, exact, figure, joined
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.result import Check, Finding
from resisize.dwelling.document import Device, Dwelling
from resisize.dwelling.house.pipes import (
    HousePiping,
    pieces_of,
)
from resisize.dwelling.house.water import loss_at
from resisize.dwelling.inspection.as_built import room_keys, room_label, same_name, unmeasured_devices
from resisize.dwelling.inspection.departures import departures_from_the_calculation
from resisize.dwelling.inspection.expected_pipe import pipe_passes
from resisize.dwelling.inspection.resizing import Resizing
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.rules.book import PIPE_SIZED, PLAN_RULES, ROOM_CHECKS

_TOO_LITTLE_PRESSURE = ("pipe_too_long", "supply_too_weak", "margin_too_small")
_PIPE_DOES_NOT_FIT = (
    *_TOO_LITTLE_PRESSURE,
    *("_outside_table", "_outside_tables", "prescriptive_not_accepted", "hydraulics_incomplete"),
)
# An error that has no item here fails the home's sizing as built, and so the inspection.
_ITEM_OF_FINDING = {
    **dict.fromkeys(
        ("required_locations", "coverage_limit", "room_coverage", "lintels", "freezing_rooms"), "sprinkler_locations"
    ),
    **dict.fromkeys((rule.code for rule in PLAN_RULES), "sprinkler_locations"),
    **dict.fromkeys(("temperature_rating", "heat_source_distance"), "temperature_ratings"),
    **dict.fromkeys(("pipe_below_minimum", "pipe_too_small", "velocity_over_limit"), "pipe_size"),
    **dict.fromkeys(("capacity_short", "pump_too_small", "booster_pump"), "pump_starts"),
    "fans_and_lights": "obstructions",
    "plastic_pipe_listed": "plastic_pipe_listed",
    **dict.fromkeys(("shutoff_valves", "backflow_protection"), "no_added_devices"),
}


def lacking_figures(result: DwellingResult) -> list[Check]:
    """The checks that lack a figure without which the pipe can be neither passed nor failed."""
    return [it for it in result.checks if it.essential and it.status == "not_checked" and it.code != PIPE_SIZED]


def shortfalls(again: Resizing) -> Iterator[tuple[str | None, str]]:
    """Each way in which the home as built falls short, with its checklist item if it has one."""
    design, built = again.design, again.built
    yield from (("sprinkler_locations", message) for _, message in missing_sprinklers(design, built))
    yield from ((fault.item, fault.message) for fault in again.room_faults)
    if again.approved.hydraulic:
        yield from departures_from_the_calculation(again)
    else:
        yield from _smaller_pipe(design, built)
    yield from _smaller_drawn_pipes(design, built)
    yield from _added_devices(again)
    # The rooms are judged as they were found, whichever sizing governs the pipe.
    of_the_pipe = [finding for finding in again.governing.findings if finding.code not in ROOM_CHECKS]
    errors = []
    for finding in (*errors_as_built(again), *of_the_pipe):
        if finding.severity == "error" and finding.code not in _TOO_LITTLE_PRESSURE:
            errors.append((_ITEM_OF_FINDING.get(finding.code), finding.message))
    yield from dict.fromkeys(errors)
    if fault := _pipe_fault(again):
        yield from ((item, fault) for item in _causes(again) or ["pipe_length"])


def errors_as_built(again: Resizing) -> list[Finding]:
    """Return the errors of the home with no credit, and those that only the figures as typed bring."""
    errors = [finding for finding in again.sized.findings if finding.severity == "error"]
    reported = {(error.code, error.pointer) for error in errors}
    for finding in again.as_typed.findings:
        if finding.severity == "error" and (finding.code, finding.pointer) not in reported:
            errors.append(finding)
    return errors


def _pipe_fault(again: Resizing) -> str | None:
    governing = again.governing
    if governing.hydraulic:
        reaches = not any(finding.code in _TOO_LITTLE_PRESSURE for finding in governing.findings)
    else:
        reaches = pipe_passes(governing) or bool(lacking_figures(governing))
    if not reaches:
        why = " ".join(it.message for it in governing.findings if it.code.endswith(_PIPE_DOES_NOT_FIT))
        return f"Sized as built, the pipe does not pass. {why or governing.summary}"
    if not again.approved.hydraulic and (again.sized.hydraulic or again.with_designed_rooms.hydraulic):
        return "As built it passes only by a calculation that the design lacks. Have that one approved."
    return None


def _causes(again: Resizing) -> list[str]:
    design, built = again.design, again.built
    # A calculated service's length and fittings have item 5 to answer for them.
    calculated = again.house.water.calculated_service

    def sizes(home: Dwelling) -> tuple[object, ...]:
        pipes = {kind for _, kind in pieces_of(home.piping).items()}
        service = home.service and (home.service.size_in, home.service.material) if calculated else home.service
        return pipes or (home.piping.material, home.piping.size_in), service, home.meter

    changed = {
        "pipe_size": sizes(built) != sizes(design),
        "pipe_length": again.as_typed.run_ft > again.approved.run_ft,
        "no_added_devices": any(_added_devices(again)),
    }
    return [item for item, differs in changed.items() if differs]


def missing_sprinklers(design: Dwelling, built: Dwelling) -> Iterator[tuple[int, str]]:
    """The index of each of the design's rooms that has fewer sprinklers as built, and a sentence that says so."""
    found = dict(zip(room_keys(built), built.rooms, strict=True))
    for index, (key, room) in enumerate(zip(room_keys(design), design.rooms, strict=True)):
        if (count := found[key].sprinkler_count) < room.sprinkler_count:
            has = f"{room_label(*key)} has {counted(count, 'sprinkler')}"
            there = {it.id for it in found[key].sprinklers}
            gone = [it.id for it in room.sprinklers if room.outline_ft and it.id and it.id not in there]
            which = f" Missing: {joined(gone)}." if gone else ""
            yield index, f"{has}; the design has {room.sprinkler_count}.{which}"


def _smaller_drawn_pipes(design: Dwelling, built: Dwelling) -> Iterator[tuple[str, str]]:
    """A main that is cut down to the size of its branches leaves the smallest size as it was."""

    def sizes(home: Dwelling) -> dict[tuple[str, ...], str]:
        laid = zip(home.piping.pipes or (), pieces_of(home.piping).items(), strict=False)
        return {tuple(sorted((pipe.from_, pipe.to))): kind.size_in for pipe, (_, kind) in laid}

    if any(_smaller_pipe(design, built)):
        return
    designed = sizes(design)
    for ends, size in sizes(built).items():
        if NOMINAL_INCHES[size] < NOMINAL_INCHES[designed.get(ends, size)]:
            found = f"The pipe between {joined(ends)} is {size} in.; the design has {designed[ends]} in."
            yield "pipe_size", f"{found} Replace it, or have a revised design approved."


def _smaller_pipe(design: Dwelling, built: Dwelling) -> Iterator[tuple[str, str]]:
    designed, found = (
        HousePiping(design.piping, None).smallest_size_in,
        HousePiping(built.piping, None).smallest_size_in,
    )
    if designed and found and NOMINAL_INCHES[found] < NOMINAL_INCHES[designed]:
        yield (
            "pipe_size",
            f"The pipe is {found} in.; the design has {designed} in. Replace it, or have a revised design approved.",
        )


def _allows_for(designed: Device, found: Device, flow_gpm: Decimal) -> bool:
    if not same_name(designed.name, found.name) or (found.is_reducing_valve and not designed.is_reducing_valve):
        return False
    return not found.counts or (designed.counts and loss_at(found, flow_gpm) <= loss_at(designed, flow_gpm))


def _added_devices(again: Resizing) -> Iterator[tuple[str, str]]:
    flow_gpm = exact(again.sized.service_flow_gpm)
    allowed, added = list(again.design.devices), unmeasured_devices(again.design, again.found)
    for device in again.built.devices:
        matches = [designed for designed in allowed if _allows_for(designed, device, flow_gpm)]
        if matches:
            allowed.remove(matches[0])
        elif device.counts:
            added.append(f"{device.name} ({figure(loss_at(device, flow_gpm))} psi)")
        else:
            added.append(f"{device.name} (bypassed)")
    for name in added:
        yield (
            "no_added_devices",
            f"{name} is not allowed for in the design. Remove it, or have a revised design approved.",
        )


def missing_safeguards(design: Dwelling, missing_devices: list[str]) -> Iterator[tuple[str, str]]:
    """Yield a fault for each reducing valve or backflow preventer of the design that is not there."""
    for device in design.devices:
        if device.is_a_safeguard and any(same_name(device.name, name) for name in missing_devices):
            yield (
                "no_added_devices",
                f"{device.name} is in the design, and was not found. Install it, or have a revised design approved.",
            )
