"""Hold the home as built to the approved limit, by giving no credit for a figure that was only retyped.

`credit` settles each field that can be compared by itself. The figures here are compared by their effect.
"""

from decimal import Decimal

from resisize.dwelling.document import Device, Dwelling, Meter, Piping, Service, Supply
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.interior import resolve_rooms
from resisize.dwelling.house.pipes import HousePiping, states_fittings
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.house.sprinklers import code_flow_gpm
from resisize.dwelling.house.water import Water, loss_at, source_psi
from resisize.dwelling.inspection.as_built.credit import copy_with, counterparts_of, without_credit
from resisize.dwelling.inspection.as_built.overlay import at_static_psi
from resisize.dwelling.inspection.names import RoomKey, rooms_by_key
from resisize.dwelling.result.models import DwellingResult
from resisize.dwelling.sizing.tables.lookup import meter_loss


def conservative_as_built(design: House, approved: DwellingResult, built: House, flow_gpm: Decimal) -> Dwelling:
    """Return the home as built, with the worse of each figure that cannot be seen. Its service carries `flow_gpm`."""
    home = without_credit(design.document, built.document)
    return copy_with(
        home,
        supply=_supply(design.water.supply, home.supply, flow_gpm),
        service=_service(design.water.service, home.service),
        meter=_meter(design, approved, home.meter, flow_gpm),
        devices=_devices(design.water, built.water.devices, home.devices),
        piping=_piping(design.piping, home.piping),
        rooms=_rooms(design, built, home),
    )


def _supply(designed: Supply, found: Supply, flow_gpm: Decimal) -> Supply:
    """Return the supply, with no more pressure at this flow than designed, and no yield that the design lacks."""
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
    tested = copy_with(found, pressure_psi=approved.psi)
    if found.residual_psi:
        tested = copy_with(tested, residual_psi=min(found.residual_psi, approved.psi))
    weaker = min(tested, approved, key=lambda main: source_psi(main, flow_gpm))
    booster = None
    if designed.booster:
        booster = found.booster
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


def _meter(design: House, approved: DwellingResult, found: Meter | None, flow_gpm: Decimal) -> Meter | None:
    """Return the meter, with a loss that the design does not give counted only where it is above the table's."""
    if not found or found.loss_psi is None:
        return found
    designed = design.water.meter
    if designed and designed.size_in == found.size_in and designed.loss_psi is not None:
        return found
    tabled_psi = meter_loss(found.size_in, flow_gpm, design.edition).value
    if tabled_psi is None:
        return copy_with(found, loss_psi=max(found.loss_psi, approved.pressure.meter_loss_psi or 0))
    if loss_at(found, flow_gpm) >= tabled_psi:
        return found
    return copy_with(found, loss_psi=None, at_flow_gpm=None)


def _devices(water: Water, as_typed: list[Device], found: list[Device]) -> list[Device]:
    """Return the devices, with no valve raised and none turned into a kind that may be bypassed."""
    devices = []
    for designed, device in zip(counterparts_of(water.devices, as_typed), found, strict=True):
        changes: dict[str, object] = {}
        if designed and water.valve_drop_psi(designed) > water.valve_drop_psi(device):
            changes["elevation_ft"] = designed.elevation_ft
        if designed and designed.kinds and not designed.may_be_bypassed and not device.is_reducing_valve:
            changes["type"] = designed.type or device.type
        devices.append(copy_with(device, **changes))
    return devices


def _piping(designed: HousePiping, found: Piping) -> Piping:
    """Return the piping, with no wider a bore than the design gives for the same kind of pipe."""
    if not found.run:
        return found
    bores_in = {(segment.material, segment.size_in): segment.inside_diameter_in for segment in designed.segments}
    run = []
    for segment in found.run:
        designed_in = bores_in.get((segment.material, segment.size_in))
        if designed_in:
            segment = copy_with(segment, inside_diameter_in=min(designed_in, segment.inside_diameter_in or designed_in))
        run.append(segment)
    return copy_with(found, run=run)


def _rooms(design: House, built: House, home: Dwelling) -> list[RoomEntry]:
    """Return the rooms of `home`, with no lower a maker's flow, and each open to those it was designed open to."""
    designed_rooms = rooms_by_key(design.rooms)
    parted = _parted_compartments(design, home)
    rooms = []
    for (key, entry), room in zip(rooms_by_key(home.rooms).items(), built.rooms, strict=True):
        entry = copy_with(entry, design_flow_gpm=_makers_flow_gpm(designed_rooms.get(key), room))
        neighbors = []
        for compartment in parted:
            if key in compartment:
                neighbors += [other.name for other in compartment if other != key]
        if neighbors:
            names = (entry.open_to or []) + sorted(neighbors)
            entry = copy_with(entry, open_to=list(dict.fromkeys(names)))
        rooms.append(entry)
    return rooms


def _parted_compartments(design: House, home: Dwelling) -> list[set[RoomKey]]:
    """Return each set of rooms that counts as one room in the design, and does not in this home."""
    rooms, compartments, _ = resolve_rooms(dict(enumerate(home.rooms)), home.levels, home.openings, design.edition)
    as_found = _keys_of(compartments, rooms)
    parted = []
    for designed in _keys_of(design.compartments, design.rooms):
        if not any(designed <= found for found in as_found):
            parted.append(designed)
    return parted


def _keys_of(compartments: list[list[Room]], rooms: list[Room]) -> list[set[RoomKey]]:
    keys = list(rooms_by_key(rooms))
    return [{keys[room.index] for room in compartment} for compartment in compartments]


def _makers_flow_gpm(designed: Room | None, found: Room) -> float | None:
    """Return the maker's flow for a room, with no credit for one below the design's, or else below the code's."""
    if not found.stated_flow_gpm:
        return None
    if designed and designed.stated_flow_gpm:
        return float(max(found.stated_flow_gpm, designed.stated_flow_gpm))
    if found.stated_flow_gpm < code_flow_gpm(found.sprinklers):
        return None
    return float(found.stated_flow_gpm)
