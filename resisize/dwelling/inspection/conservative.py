"""Hold the home as built to the approved limit, by giving no credit for a figure that was only retyped.

`credit` settles each field that can be compared by itself. The figures here are compared by their effect.
"""

from decimal import Decimal

from resisize.core.figures import exact
from resisize.dwelling.document import Device, Dwelling, Meter, Piping, Service, Supply
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import Room
from resisize.dwelling.house.openings import join_rooms
from resisize.dwelling.house.pipes import (
    PipeKind,
    states_fittings,
)
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room as HouseRoom
from resisize.dwelling.house.rooms import resolve_room
from resisize.dwelling.house.sprinklers import code_flow_gpm
from resisize.dwelling.house.water import loss_at, source_psi
from resisize.dwelling.inspection.as_built import at_static_psi, room_keys
from resisize.dwelling.inspection.credit import copy_with, counterparts_of, without_credit
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.sizing.flow import demand_of
from resisize.dwelling.sizing.tables.lookup import meter_loss


def conservative_as_built(designed: House, house: House, approved: DwellingResult) -> Dwelling:
    """Return the home as built, with the worse of each figure that cannot be seen."""
    design, built, demand = designed.document, house.document, demand_of(house)
    home = without_credit(design, built)
    return copy_with(
        home,
        supply=_supply(design.supply, home.supply, demand.service_gpm),
        service=_service(design.service, home.service),
        meter=_meter(design.meter, home.meter, approved, house),
        devices=_devices(designed, built.devices, home.devices),
        piping=_piping(design.piping, home.piping),
        rooms=_rooms(design, home, house),
    )


def _supply(designed: Supply, found: Supply, flow_gpm: Decimal) -> Supply:
    if found.source != designed.source:
        designed_psi = float(source_psi(designed, flow_gpm))
        if found.source == "private":
            return copy_with(found, pump_cut_in_psi=min(found.psi, designed_psi))
        return copy_with(at_static_psi(found, designed_psi), booster=None)
    if found.source == "public":
        return _public_main(designed, found, flow_gpm)
    if designed.well_yield_gpm is None:
        return copy_with(found, well_yield_gpm=None)
    return found


def _public_main(designed: Supply, found: Supply, flow_gpm: Decimal) -> Supply:
    """Return the main that gives less. From one static pressure two curves never cross, so it does at any flow."""
    approved = at_static_psi(designed, found.psi)
    residual_psi = found.residual_psi and min(found.residual_psi, approved.psi)
    tested = copy_with(found, pressure_psi=approved.psi, residual_psi=residual_psi)
    weaker = min(tested, approved, key=lambda main: source_psi(main, flow_gpm))
    booster = found.booster if designed.booster else None
    return copy_with(weaker, booster=booster, unmetered=found.unmetered and designed.unmetered, measured=found.measured)


def _service(designed: Service | None, found: Service | None) -> Service | None:
    """Return the service with no wider a bore and no fewer fittings than designed, since it is buried."""
    if not (designed and found):
        return found
    is_same_pipe = (found.material, found.size_in) == (designed.material, designed.size_in)
    if is_same_pipe and designed.inside_diameter_in and found.inside_diameter_in:
        found = copy_with(found, inside_diameter_in=min(designed.inside_diameter_in, found.inside_diameter_in))
    if not states_fittings(designed):
        return copy_with(found, fittings=None, equivalent_length_ft=None)
    if designed.fittings and found.fittings:
        counts = {name: max(count, getattr(found.fittings, name) or 0) for name, count in designed.fittings.counts()}
        return copy_with(found, fittings=copy_with(found.fittings, **counts))
    return found


def _meter(designed: Meter | None, found: Meter | None, approved: DwellingResult, house: House) -> Meter | None:
    """Return the meter, with a loss that the design does not give counted only where it is above the table's."""
    if not found or found.loss_psi is None:
        return found
    if designed and designed.size_in == found.size_in and designed.loss_psi is not None:
        return found
    demand = demand_of(house)
    tabled_psi = meter_loss(found.size_in, demand.service_gpm, house.edition).value
    if tabled_psi is None:
        return copy_with(found, loss_psi=max(found.loss_psi, approved.pressure.meter_loss_psi or 0))
    if loss_at(found, demand.service_gpm) >= tabled_psi:
        return found
    return copy_with(found, loss_psi=None, at_flow_gpm=None)


def _devices(design: House, as_typed: list[Device], found: list[Device]) -> list[Device]:
    """Return the devices, with no valve raised and none turned into a kind that may be bypassed."""
    devices = []
    for designed, device in zip(counterparts_of(design.water.devices, as_typed), found, strict=True):
        changes: dict[str, object] = {}
        if designed and design.water.valve_drop_psi(designed) > design.water.valve_drop_psi(device):
            changes["elevation_ft"] = designed.elevation_ft
        if designed and designed.kinds and not designed.may_be_bypassed and not device.is_reducing_valve:
            changes["type"] = designed.type or device.type
        devices.append(copy_with(device, **changes))
    return devices


def _piping(designed: Piping, found: Piping) -> Piping:
    """Return the piping, with no wider a bore than the design gives for the same kind of pipe."""
    if not found.run:
        return found
    bores_in = {
        PipeKind(segment.material, segment.size_in): segment.inside_diameter_in for segment in designed.run or ()
    }
    run = []
    for segment in found.run:
        given_in = filter(None, (bores_in.get(PipeKind(segment.material, segment.size_in)), segment.inside_diameter_in))
        run.append(copy_with(segment, inside_diameter_in=min(given_in, default=None)))
    return copy_with(found, run=run)


def _rooms(design: Dwelling, found: Dwelling, house: House) -> list[Room]:
    """Return the rooms, with no lower a maker's flow, and each still open to those that it was designed open to."""
    designed_rooms = dict(zip(room_keys(design), design.rooms, strict=True))
    found_groups = _open_groups(found, house.edition)
    parted_groups = []
    for group in _open_groups(design, house.edition):
        if not any(group <= found_group for found_group in found_groups):
            parted_groups.append(group)
    rooms = []
    for key, room, flow in zip(room_keys(found), found.rooms, house.rooms, strict=True):
        changes: dict[str, object] = {"design_flow_gpm": _makers_flow(designed_rooms.get(key), flow)}
        neighbors = sorted(name for group in parted_groups if key in group for name, _ in group - {key})
        if neighbors:
            changes["open_to"] = list(dict.fromkeys([*(room.open_to or ()), *neighbors]))
        rooms.append(copy_with(room, **changes))
    return rooms


def _open_groups(home: Dwelling, edition: Edition) -> list[set[tuple[str, int]]]:
    """Return the keys of the rooms, in sets that are open to one another."""
    rooms = [resolve_room(room, index, home.levels) for index, room in enumerate(home.rooms)]
    keys = list(room_keys(home))
    return [{keys[room.index] for room in members} for members in join_rooms(rooms, edition)]


def _makers_flow(designed: Room | None, found: HouseRoom) -> float | None:
    typed_gpm = float(found.stated_flow_gpm or 0)
    if not typed_gpm:
        return None
    if designed and designed.design_flow_gpm:
        return max(typed_gpm, designed.design_flow_gpm)
    standard_gpm = code_flow_gpm(found.sprinklers)
    return typed_gpm if exact(typed_gpm) >= standard_gpm else None
