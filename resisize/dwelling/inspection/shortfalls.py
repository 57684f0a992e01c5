"""Blames each way in which a home as built falls short on the checklist item it belongs to."""

from collections.abc import Iterator

from resisize.core.figures import counted, figure
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.result import Finding, warning
from resisize.dwelling.document import Dwelling
from resisize.dwelling.inspection.as_built import room_keys, room_label, same_name
from resisize.dwelling.inspection.departures import departures_from_the_calculation
from resisize.dwelling.result import DwellingResult
from resisize.dwelling.run import PipeKind, calculated_service, smallest_size

_TOO_LITTLE_PRESSURE = ("pipe_too_long", "supply_too_weak", "margin_too_small")
_PIPE_DOES_NOT_FIT = (
    *_TOO_LITTLE_PRESSURE,
    *("_outside_table", "_outside_tables", "prescriptive_not_accepted", "hydraulics_incomplete"),
)
_ITEM_OF_FINDING = {
    **dict.fromkeys(
        ("required_locations", "coverage_limit", "room_coverage", "lintels", "freezing_rooms"), "sprinkler_locations"
    ),
    **dict.fromkeys(("temperature_rating", "heat_source_distance"), "temperature_ratings"),
    **dict.fromkeys(("pipe_below_minimum", "pipe_too_small", "velocity_over_limit"), "pipe_size"),
    **dict.fromkeys(("capacity_short", "pump_too_small"), "pump_starts"),
    "fans_and_lights": "obstructions",
    "plastic_pipe_listed": "plastic_pipe_listed",
    "shutoff_valves": "no_added_devices",
}


def unknown_rooms(design: Dwelling, built: Dwelling) -> Iterator[Finding]:
    """A misspelt name makes a new room, and leaves the one that was meant as designed."""
    designed = set(room_keys(design))
    for index, key in enumerate(room_keys(built)):
        if key not in designed:
            name = room_label(*key)
            message = f"The design has no {name}, so it was sized as an added room. If it is not, mend its name."
            yield warning("room_not_in_design", "2904.8.1", f"/as_built/rooms/{index}/name", message)


def shortfalls(
    design: Dwelling, built: Dwelling, approved: DwellingResult, sized: DwellingResult
) -> Iterator[tuple[str | None, str]]:
    """Each way in which the home as built falls short, with its checklist item if it has one."""
    yield from _missing_sprinklers(design, built)
    if approved.hydraulic:
        yield from departures_from_the_calculation(design, built)
    else:
        yield from _smaller_pipe(design, built)
    yield from _added_devices(design, built)
    for finding in sized.findings:
        if finding.severity == "error" and finding.code not in _TOO_LITTLE_PRESSURE:
            yield _ITEM_OF_FINDING.get(finding.code), finding.message
    if sized.hydraulic:
        reaches = not any(finding.code in _TOO_LITTLE_PRESSURE for finding in sized.findings)
    else:
        reaches = bool(sized.pipe and sized.pipe.fits)
    if reaches and sized.hydraulic and not approved.hydraulic:
        for item in _causes(design, built) or ["pipe_length"]:
            yield (
                item,
                "As built it passes only by a calculation that the design lacks. Have that one approved.",
            )
    if not reaches:
        why = " ".join(it.message for it in sized.findings if it.code.endswith(_PIPE_DOES_NOT_FIT)) or sized.summary
        for item in _causes(design, built) or ["pipe_length"]:
            yield item, f"Sized as built, the pipe does not pass. {why}"


def _causes(design: Dwelling, built: Dwelling) -> list[str]:
    # A calculated service's length and fittings have item 5 to answer for them.
    calculated = calculated_service(design)

    def sizes(home: Dwelling) -> tuple[object, ...]:
        pipes = {PipeKind.of(segment) for segment in home.piping.run or ()}
        service = home.service and (home.service.size_in, home.service.material) if calculated else home.service
        return pipes or (home.piping.material, home.piping.size_in), service, home.meter

    changed = {
        "pipe_size": sizes(built) != sizes(design),
        "pipe_length": built.piping.developed_ft > design.piping.developed_ft,
        "no_added_devices": any(_added_devices(design, built)),
    }
    return [item for item, differs in changed.items() if differs]


def _missing_sprinklers(design: Dwelling, built: Dwelling) -> Iterator[tuple[str, str]]:
    found = dict(zip(room_keys(built), built.rooms, strict=True))
    for key, room in zip(room_keys(design), design.rooms, strict=True):
        if (count := found[key].sprinkler_count) < room.sprinkler_count:
            has = f"{room_label(*key)} has {counted(count, 'sprinkler')}"
            yield "sprinkler_locations", f"{has}; the design has {room.sprinkler_count}."


def _smaller_pipe(design: Dwelling, built: Dwelling) -> Iterator[tuple[str, str]]:
    designed, found = smallest_size(design.piping), smallest_size(built.piping)
    if designed and found and NOMINAL_INCHES[found] < NOMINAL_INCHES[designed]:
        yield (
            "pipe_size",
            f"The pipe is {found} in.; the design has {designed} in. Replace it, or have a revised design approved.",
        )


def _added_devices(design: Dwelling, built: Dwelling) -> Iterator[tuple[str, str]]:
    allowed = list(design.devices)
    for device in built.devices:
        matches = (
            old
            for old in allowed
            if same_name(old.name, device.name)
            and (device.bypassed or (not old.bypassed and device.loss_psi <= old.loss_psi))
        )
        if match := next(matches, None):
            allowed.remove(match)
        else:
            loss = "bypassed" if device.bypassed else f"{figure(device.loss_psi)} psi"
            yield (
                "no_added_devices",
                f"{device.name} ({loss}) is not allowed for in the design. Remove it, "
                "or have a revised design approved.",
            )
