"""Blame each way in which a home as built falls short on the checklist item, and the room, that it belongs to."""

import re
from collections.abc import Iterator
from decimal import Decimal

from resisize.core.figures import counted, exact, joined, psi
from resisize.core.result import Check
from resisize.core.sentences import run_together, say
from resisize.dwelling.document import Device
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.water import loss_at
from resisize.dwelling.inspection.as_built.homes import AsBuilt
from resisize.dwelling.inspection.departures import Shortfall, pipe_departures
from resisize.dwelling.inspection.expected import pipe_passes
from resisize.dwelling.inspection.names import RoomKey, rooms_by_key, same_name
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.rules import coverage, freezing, lintels, locations, obstructions, temperature
from resisize.dwelling.rules.book import PIPE_SIZED, PLAN_RULES, ROOM_CHECKS
from resisize.dwelling.rules.rule import HomeRule

# These are the codes of findings.
_TOO_LITTLE_PRESSURE = ("pipe_too_long", "supply_too_weak", "margin_too_small")
_CANNOT_BE_SIZED = (
    "service_outside_table",
    "meter_outside_table",
    "elevation_outside_table",
    "material_outside_tables",
    "flow_outside_tables",
    "pressure_outside_tables",
    "run_outside_tables",
    "prescriptive_not_accepted",
    "hydraulics_incomplete",
)
_LOCATION_RULES: tuple[HomeRule[House], ...] = (
    *locations.RULES,
    *coverage.RULES,
    *lintels.RULES,
    *freezing.RULES,
    *PLAN_RULES,
)
# An error that has no item here fails the home's sizing as built, and so the inspection.
_ITEM_OF_ERROR = {
    **{rule.code: "sprinkler_locations" for rule in _LOCATION_RULES},
    **{rule.code: "obstructions" for rule in obstructions.RULES},
    **{rule.code: "temperature_ratings" for rule in temperature.RULES},
    "pipe_below_minimum": "pipe_size",
    "pipe_too_small": "pipe_size",
    "velocity_over_limit": "pipe_size",
    "plastic_pipe_listed": "plastic_pipe_listed",
    "capacity_short": "pump_starts",
    "pump_too_small": "pump_starts",
    "booster_pump": "pump_starts",
    "shutoff_valves": "no_added_devices",
    "backflow_protection": "no_added_devices",
}
_ROOM_POINTER = re.compile(r"/rooms/(\d+)")


def shortfalls_of(built: AsBuilt, missing_devices: list[str]) -> Iterator[Shortfall]:
    """Yield each way in which the home as built falls short. `missing_devices` are as the record names them."""
    for message in _missing_sprinklers(built).values():
        yield Shortfall("sprinkler_locations", message)
    for fault in built.room_faults:
        yield Shortfall(fault.item_id, fault.message)
    yield from pipe_departures(built)
    for name in _added_devices(built):
        message = name + " is not allowed for in the design. Remove it, or have a revised design approved."
        yield Shortfall("no_added_devices", message)
    yield from _broken_rules(built)
    why_not = _why_the_pipe_does_not_pass(built)
    if why_not:
        for item_id in _items_to_blame_for_the_pipe(built):
            yield Shortfall(item_id, why_not)
    yield from _missing_safeguards(built.design, missing_devices)


def faults_by_room(built: AsBuilt) -> dict[RoomKey, list[str]]:
    """Return what fails in each room as built, for the rooms in which anything does."""
    faults = {key: [message] for key, message in _missing_sprinklers(built).items()}
    found_keys = list(rooms_by_key(built.document.rooms))
    for fault in built.room_faults:
        faults.setdefault(found_keys[fault.room_index], []).append(fault.message)
    sized_keys = list(rooms_by_key(built.as_typed.house.rooms))
    for error in built.errors:
        in_a_room = _ROOM_POINTER.match(error.pointer)
        if in_a_room:
            faults.setdefault(sized_keys[int(in_a_room[1])], []).append(error.message)
    return faults


def checks_lacking_figures(result: DwellingResult) -> list[Check]:
    """Return the checks that lack a figure without which the pipe can be neither passed nor failed."""
    unsettled = [check for check in result.checks if check.essential and check.status == "not_checked"]
    return [check for check in unsettled if check.code != PIPE_SIZED]


def _missing_sprinklers(built: AsBuilt) -> dict[RoomKey, str]:
    """Return a sentence for each of the design's rooms that has fewer sprinklers as built."""
    found_rooms = rooms_by_key(built.document.rooms)
    messages = {}
    for key, designed in rooms_by_key(built.design.rooms).items():
        found = found_rooms[key]
        if found.sprinkler_count >= designed.sprinkler_count:
            continue
        count = counted(found.sprinkler_count, "sprinkler")
        messages[key] = f"{key.label} has {count}; the design has {designed.sprinkler_count}."
        found_tags = {entry.id for entry in found.sprinklers}
        missing = [sprinkler.id for sprinkler in designed.sprinklers if sprinkler.id and sprinkler.id not in found_tags]
        if missing:
            messages[key] += f" Missing: {joined(missing)}."
    return messages


def _broken_rules(built: AsBuilt) -> list[Shortfall]:
    """Return each error once, but for too little pressure. The rooms are judged as found, whichever home governs."""
    errors = list(built.errors)
    for finding in built.governing.result.findings:
        if finding.severity == "error" and finding.code not in ROOM_CHECKS:
            errors.append(finding)
    shortfalls = []
    for error in errors:
        shortfall = Shortfall(_ITEM_OF_ERROR.get(error.code), error.message)
        if error.code not in _TOO_LITTLE_PRESSURE and shortfall not in shortfalls:
            shortfalls.append(shortfall)
    return shortfalls


# Pipe


def _why_the_pipe_does_not_pass(built: AsBuilt) -> str | None:
    result = built.governing.result
    if result.hydraulic:
        falls_short = any(finding.code in _TOO_LITTLE_PRESSURE for finding in result.findings)
    else:
        falls_short = not pipe_passes(result) and not checks_lacking_figures(result)
    if falls_short:
        codes = _TOO_LITTLE_PRESSURE + _CANNOT_BE_SIZED
        reasons = run_together(finding.message for finding in result.findings if finding.code in codes)
        return "Sized as built, the pipe does not pass. " + (reasons or result.summary)
    is_calculated = built.conservative.result.hydraulic or built.with_approved_rooms.result.hydraulic
    if is_calculated and not built.approved.result.hydraulic:
        return "As built it passes only by a calculation that the design lacks. Have that one approved."
    return None


def _items_to_blame_for_the_pipe(built: AsBuilt) -> list[str]:
    """Return the items for what has changed. Where none of those has, the run is too long for what was found."""
    item_ids = []
    if _has_other_pipe(built) or _has_another_service(built) or built.document.meter != built.design.water.meter:
        item_ids.append("pipe_size")
    if built.as_typed.result.run_ft > built.approved.result.run_ft:
        item_ids.append("pipe_length")
    if _added_devices(built):
        item_ids.append("no_added_devices")
    return item_ids or ["pipe_length"]


def _has_other_pipe(built: AsBuilt) -> bool:
    designed = built.design.piping
    found = built.piping
    if designed.kinds or found.kinds:
        return set(found.kinds) != set(designed.kinds)
    return (found.material, found.size_in) != (designed.material, designed.size_in)


def _has_another_service(built: AsBuilt) -> bool:
    """Return whether the service differs. Item 5 answers for the length and fittings of one that is calculated."""
    calculated = built.design.water.calculated_service
    found = built.document.service
    if calculated and found:
        return (found.size_in, found.material) != (calculated.size_in, calculated.material)
    return found != built.design.water.service


# Devices


def _added_devices(built: AsBuilt) -> list[str]:
    """Name each device that the design does not allow for, with its loss."""
    flow_gpm = exact(built.conservative.result.service_flow_gpm)
    unmatched = list(built.design.water.devices)
    added = list(built.unmeasured_devices)
    for device in built.document.devices:
        matches = [designed for designed in unmatched if _allows_for(designed, device, flow_gpm)]
        if matches:
            unmatched.remove(matches[0])
        elif device.counts:
            added.append(say("{name} ({loss})", name=device.name, loss=psi(loss_at(device, flow_gpm), 3)))
        else:
            added.append(f"{device.name} (bypassed)")
    return added


def _allows_for(designed: Device, found: Device, flow_gpm: Decimal) -> bool:
    """Return whether a device that was found is this one of the design, and restricts the flow no more."""
    if not same_name(designed.name, found.name):
        return False
    if found.is_reducing_valve and not designed.is_reducing_valve:
        return False
    if not found.counts:
        return True
    return designed.counts and loss_at(found, flow_gpm) <= loss_at(designed, flow_gpm)


def _missing_safeguards(design: House, missing_devices: list[str]) -> Iterator[Shortfall]:
    """Yield a fault for each reducing valve or backflow preventer of the design that is not there."""
    for device in design.water.devices:
        if device.is_a_safeguard and any(same_name(device.name, name) for name in missing_devices):
            message = (
                f"{device.name} is in the design, and was not found. Install it, or have a revised design approved."
            )
            yield Shortfall("no_added_devices", message)
