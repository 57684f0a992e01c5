"""The home as built, with no credit for a figure that was only retyped. The approved limit holds.

What an inspector can see counts as found: the pipe, the size of a service, meter or tank, a softener's bypass.
Any other figure counts only where it is worse than the design's.
"""

from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, TypeVar

from resisize.core.figures import exact
from resisize.core.input import Input
from resisize.dwelling.compartments import compartments
from resisize.dwelling.document import Device, Dwelling, Meter, Piping, Service, Supply
from resisize.dwelling.flow import Demand, RoomFlow, standard_room_flow
from resisize.dwelling.inspection.as_built import at_static_psi, room_keys
from resisize.dwelling.prescriptive.tables import meter_loss
from resisize.dwelling.result import DwellingResult
from resisize.dwelling.room import Room
from resisize.dwelling.run import PipeKind, states_fittings
from resisize.dwelling.supply import source_psi, valve_drop_psi

Part = TypeVar("Part", bound=Input)


def held_home(design: Dwelling, built: Dwelling, approved: DwellingResult, demand: Demand) -> Dwelling:
    """The home as built, with the worse of each figure that cannot be seen. `demand` is that of the home as built."""
    system: dict[str, Any] = {"domestic_shutoff": built.system.domestic_shutoff and design.system.domestic_shutoff}
    if built.system.type == "stand_alone":
        system["type"] = design.system.type
    home = _worse(design, built, stories=max, floor_area_sqft=max, elevation_ft=max, lowest_sprinkler_ft=min)
    return _with(
        home,
        supply=_supply(design.supply, built.supply, demand.service_gpm),
        service=_service(design.service, built.service),
        meter=_meter(design.meter, built.meter, approved, demand),
        devices=list(_devices(design, built)),
        piping=_piping(design.piping, built.piping),
        rooms=list(_rooms(design, built, demand)),
        # These spare the plumbing's flow, where the edition adds one.
        system=_with(built.system, **system) if demand.edition.limits.domestic_gpm else built.system,
    )


def not_counted(built: Input, held: Input, pointer: str = "", owner: str = "") -> Iterator[tuple[str, str]]:
    """The pointer and the label of each figure that was found, and does not count."""
    for key, info in type(built).model_fields.items():
        found, counts, place = getattr(built, key), getattr(held, key), f"{pointer}/{key}"
        if found == counts:
            continue
        if isinstance(found, Input) and counts:
            yield from not_counted(found, counts, place, owner)
        elif key in ("rooms", "devices", "run"):
            for index, (entry, kept) in enumerate(zip(found, counts, strict=True)):
                yield from not_counted(entry, kept, f"{place}/{index}", getattr(entry, "name", ""))
        else:
            yield place, f"{owner}: {info.title}" if owner else str(info.title)


def _with(part: Part, **changes: Any) -> Part:
    return part.model_copy(update=changes)


def _worse(designed: Part, found: Part, **worse_of: Callable[[float, float], float]) -> Part:
    """What was found, with the worse of each figure that both give."""
    pairs = {key: (getattr(designed, key), getattr(found, key)) for key in worse_of}
    return _with(found, **{key: worse_of[key](*pair) for key, pair in pairs.items() if None not in pair})


def _supply(designed: Supply, found: Supply, flow_gpm: Decimal) -> Supply:
    if found.source != designed.source:
        capped_psi = float(source_psi(designed, flow_gpm))
        if found.source == "private":
            return _with(found, pump_cut_in_psi=min(found.psi, capped_psi))
        return _with(at_static_psi(found, capped_psi), booster=None)
    if found.source == "private":
        supply = _worse(designed, found, pump_cut_in_psi=min, pump_flow_gpm=min, well_yield_gpm=min)
        return supply if designed.well_yield_gpm is not None else _with(supply, well_yield_gpm=None)
    # From one static pressure the two curves never cross, so the lower is the lower at any flow.
    approved = at_static_psi(designed, found.psi)
    residual_psi = found.residual_psi and min(found.residual_psi, approved.psi)
    tested = _with(found, pressure_psi=approved.psi, residual_psi=residual_psi)
    main = min(tested, approved, key=lambda it: source_psi(it, flow_gpm))
    booster = None
    if designed.booster and found.booster:
        booster = _worse(designed.booster, found.booster, pressure_psi=min, flow_gpm=min, shutoff_psi=max)
        booster = _worse(designed.booster, booster, elevation_ft=max)
    return _with(main, booster=booster, unmetered=found.unmetered and designed.unmetered, measured=found.measured)


def _service(designed: Service | None, found: Service | None) -> Service | None:
    """It is buried, so only its size and material can be seen."""
    if not (designed and found):
        return found
    service = _worse(designed, found, length_ft=max, dwellings_served=max, equivalent_length_ft=max)
    if (found.material, found.size_in) == (designed.material, designed.size_in):
        service = _worse(designed, service, inside_diameter_in=min)
    if not states_fittings(designed):
        return _with(service, fittings=None, equivalent_length_ft=None)
    if designed.fittings and found.fittings:
        counts = {name: max(count, getattr(found.fittings, name) or 0) for name, count in designed.fittings.counts()}
        return _with(service, fittings=_with(found.fittings, **counts))
    return service


def _meter(designed: Meter | None, found: Meter | None, approved: DwellingResult, demand: Demand) -> Meter | None:
    if not found or found.loss_psi is None:
        return found
    if designed and designed.size_in == found.size_in and designed.loss_psi is not None:
        return _worse(designed, found, loss_psi=max)
    tabled_psi = meter_loss(found.size_in, demand.service_gpm, demand.edition).value
    if tabled_psi is None:
        return _with(found, loss_psi=max(found.loss_psi, approved.pressure.meter_loss_psi or 0))
    return found if exact(found.loss_psi) >= tabled_psi else _with(found, loss_psi=None)


def _devices(design: Dwelling, built: Dwelling) -> Iterator[Device]:
    unmatched = list(design.devices)
    for found in built.devices:
        alike = [it for it in unmatched if it.name == found.name]
        if not alike:
            yield found
            continue
        designed = found if found in alike else alike[0]
        unmatched.remove(designed)
        device = _worse(designed, found, loss_psi=max, setting_psi=min)
        if valve_drop_psi(designed, design) > valve_drop_psi(found, design):
            device = _with(device, elevation_ft=designed.elevation_ft)
        if designed.kinds and not designed.may_be_bypassed and not found.is_reducing_valve:
            device = _with(device, type=designed.type or found.type)
        yield device


def _piping(designed: Piping, found: Piping) -> Piping:
    bores = {PipeKind.of(it): it for it in designed.run or () if it.inside_diameter_in}
    run = [_worse(bores.get(PipeKind.of(it), it), it, inside_diameter_in=min) for it in found.run or ()]
    return _with(found, run=run or None)


def _rooms(design: Dwelling, built: Dwelling, demand: Demand) -> Iterator[Room]:
    planned, keys = dict(zip(room_keys(design), design.rooms, strict=True)), list(room_keys(built))
    joined_now = [{keys[at] for at in members} for members in compartments(built.rooms, demand.edition)]
    planned_keys = list(planned)
    joined_then = ({planned_keys[at] for at in members} for members in compartments(design.rooms, demand.edition))
    parted = [group for group in joined_then if not any(group <= now for now in joined_now)]
    for key, flow in zip(keys, demand.rooms, strict=True):
        room = _with(flow.room, design_flow_gpm=_makers_flow(planned.get(key), flow))
        if gone := [it for it in (planned[key].fixtures if key in planned else ()) if it not in room.fixtures]:
            room = _with(room, fixtures=[*room.fixtures, *gone])
        if others := sorted(name for group in parted if key in group for name, _ in group - {key}):
            room = _with(room, open_to=list(dict.fromkeys([*(room.open_to or ()), *others])))
        yield room


def _makers_flow(designed: Room | None, found: RoomFlow) -> float | None:
    if not (typed_gpm := found.room.design_flow_gpm):
        return None
    if designed and designed.design_flow_gpm:
        return max(typed_gpm, designed.design_flow_gpm)
    return typed_gpm if exact(typed_gpm) >= standard_room_flow(found.heads)[0] else None
