"""Follow the water from the source to the sprinklers, and find the pressure after each part.

The terms are those that sized the pipe. Past a figure that the design does not give, no pressure is known.
"""

from decimal import Decimal

from resisize.core.figures import counted, feet, gallons, gpm, joined, psi
from resisize.core.pipe import MATERIALS, pipe_name
from resisize.core.sentences import run_together, say, with_words_changed
from resisize.dwelling.document import Device, Supply, System
from resisize.dwelling.document.water import DEVICE_TYPES
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.house.water import Water, loss_at
from resisize.dwelling.result.models import Riser, RiserPart
from resisize.dwelling.sizing.method import Sizing
from resisize.dwelling.sizing.worksheet import Pressure, Worksheet

_NOT_STATED = "Not stated"
_SYSTEMS = {"multipurpose": "Multipurpose piping", "stand_alone": "Stand-alone piping", None: "Sprinkler piping"}
_SPRINKLER_VALVES = {
    "locked_open": "Locked open",
    "central_station": "On a central, proprietary or remote alarm service",
    "local_alarm": "With an alarm at a constantly attended place",
    "unsupervised": "Not supervised",
    None: _NOT_STATED,
}
_DRAINS = {True: "On the house side of the shutoff", False: "None, and one is required", None: _NOT_STATED}


class _Walk:
    """Collect the parts in order, and keep the pressure after the last."""

    def __init__(self, source: list[RiserPart]) -> None:
        self.parts = source
        self.pressure_psi = source[-1].pressure_psi

    def add(
        self, kind: str, name: str, detail: str, loss_psi: float | None = 0, stated: bool = True, bypassed: bool = False
    ) -> None:
        """Add a part. A loss of None is not known."""
        change_psi = None
        if loss_psi is not None:
            change_psi = round(0.0 - loss_psi, 6)
        if change_psi is None or self.pressure_psi is None:
            self.pressure_psi = None
        else:
            self.pressure_psi = round(self.pressure_psi + change_psi, 6)
        part = RiserPart(
            kind=kind,
            name=name,
            detail=detail,
            stated=stated,
            bypassed=bypassed,
            change_psi=change_psi,
            pressure_psi=self.pressure_psi,
        )
        self.parts.append(part)


def riser_of(sizing: Sizing, worksheet: Worksheet) -> Riser:
    """Return the parts of a house's riser in order, each with the pressure that leaves it."""
    house, pressure = sizing.house, worksheet.pressure
    source_psi = round(pressure.supply_psi - pressure.booster_psi, 6)
    if house.water.is_private:
        walk = _Walk(_well_and_pump(house.water.supply, source_psi))
    else:
        walk = _Walk([_main(house.water.supply, source_psi)])
    charged_gpm = sizing.demand.service_gpm
    flow_gpm = float(charged_gpm)
    if sizing.solved:
        # The sprinklers that need the most pressure may not be those that flow the most.
        charged_gpm = sizing.solved.governing_gpm
        flow_gpm = sizing.solved.result.demand.flow_gpm

    _add_service_and_meter(walk, house.water, pressure)
    walk.add("shutoff", "Main shutoff valve", f"With the sign or tag of {house.edition.cite('7')}")
    _add_booster(walk, sizing, pressure)
    _add_devices(walk, house.water, charged_gpm)
    _add_valve_and_drain(walk, house.system)
    _add_rise_and_piping(walk, sizing, worksheet)
    _add_sprinkler(walk, sizing, worksheet)
    return Riser(flow_gpm=flow_gpm, parts=walk.parts)


def _main(supply: Supply, source_psi: float) -> RiserPart:
    test = "no flow test"
    if supply.residual_psi is not None and supply.flow_gpm:
        test = psi(supply.residual_psi) + " at " + gpm(supply.flow_gpm)
    detail = say("{static} static, {test}", static=psi(supply.psi), test=test)
    return RiserPart(kind="main", name="Public main", detail=detail, pressure_psi=source_psi)


def _well_and_pump(supply: Supply, source_psi: float) -> list[RiserPart]:
    parts = []
    if supply.well_yield_gpm:
        parts.append(RiserPart(kind="well", name="Well", detail="Yields " + gpm(supply.well_yield_gpm)))
    flow = "flow not stated" if supply.pump_flow_gpm is None else gpm(supply.pump_flow_gpm)
    detail = say("Cuts in at {cut_in}, {flow}", cut_in=psi(supply.psi), flow=flow)
    if supply.tank_gal:
        # One part, since the design does not say which of the two comes first.
        detail += say("; {tank} usable", tank=gallons(supply.tank_gal))
        parts.append(RiserPart(kind="tank", name="Pump and tank", detail=detail, pressure_psi=source_psi))
    else:
        parts.append(RiserPart(kind="pump", name="Pump", detail=detail, pressure_psi=source_psi))
    return parts


def _add_service_and_meter(walk: _Walk, water: Water, pressure: Pressure) -> None:
    service = water.service
    if service:
        pipe = pipe_name(service.material, service.size_in) if service.material else f"{service.size_in} in."
        detail = f"{pipe}, " + feet(service.length_ft)
        if service.dwellings_served > 1:
            detail += f", for {counted(service.dwellings_served, 'dwelling')}"
        walk.add("service", "Service", detail, pressure.service_loss_psi)
    elif not water.is_private:
        walk.add("service", "Service", _NOT_STATED, None, stated=False)
    if water.meter:
        walk.add("meter", "Meter", f"{water.meter.size_in} in.", pressure.meter_loss_psi)
    elif not water.is_private and not water.supply.unmetered:
        walk.add("meter", "Meter", _NOT_STATED, None, stated=False)


def _add_booster(walk: _Walk, sizing: Sizing, pressure: Pressure) -> None:
    water = sizing.house.water
    booster = water.supply.booster
    if not booster:
        return
    is_known = all(unknown.check != "booster_pump" for unknown in water.unknowns(sizing.demand.service_gpm))
    flow = gpm(booster.flow_gpm) if booster.flow_gpm else "a flow not stated"
    detail = say("Adds {boost} at {flow}", boost=psi(booster.pressure_psi), flow=flow)
    walk.add("booster", "Booster pump", detail, -pressure.booster_psi if is_known else None)


def _add_devices(walk: _Walk, water: Water, flow_gpm: Decimal) -> None:
    """Add the devices. A valve's setting acts on what enters the first of them, as it does in the sizing."""
    let_through_psi = walk.pressure_psi
    for device in water.devices:
        own_psi = float(loss_at(device, flow_gpm)) if device.counts else 0
        loss_psi: float | None = own_psi
        if device.setting_psi and let_through_psi is not None:
            reduction_psi = max(let_through_psi - device.setting_psi + float(water.valve_drop_psi(device)), 0)
            let_through_psi -= reduction_psi
            loss_psi = own_psi + reduction_psi
        elif device.is_reducing_valve:
            loss_psi = None
            let_through_psi = None
        kind = _most_demanding_kind(device)
        walk.add(kind, device.name, _device_detail(device, kind, own_psi), loss_psi, bypassed=not device.counts)


def _most_demanding_kind(device: Device) -> str:
    kinds = device.kinds
    # They are listed from the most demanding.
    return next((kind for kind in DEVICE_TYPES.labels if kind in kinds), "other")


def _device_detail(device: Device, kind: str, loss_psi: float) -> str:
    facts = []
    label = DEVICE_TYPES.labels[kind]
    if kind != "other" and label.casefold() not in device.name.casefold():
        facts.append(label)
    if device.setting_psi:
        facts.append("set at " + psi(device.setting_psi))
    elif device.is_reducing_valve:
        facts.append("setting not stated")
    if device.counts:
        facts.append("loses " + psi(loss_psi))
    else:
        facts.append("automatic bypass")
    facts[0] = with_words_changed(facts[0], str.capitalize)
    return run_together(facts, ", ")


def _add_valve_and_drain(walk: _Walk, system: System) -> None:
    valve = system.shutoff_valve
    if valve != "none":
        walk.add("sprinkler_valve", "Valve for the sprinklers alone", _SPRINKLER_VALVES[valve], stated=bool(valve))
    walk.add("drain", "Drain", _DRAINS[system.drain], stated=bool(system.drain))


def _add_rise_and_piping(walk: _Walk, sizing: Sizing, worksheet: Worksheet) -> None:
    house, solved, pressure = sizing.house, sizing.solved, worksheet.pressure
    rise = feet(house.water.rise_ft) + " to the highest sprinkler"
    if solved and not house.graph.only_tap:
        rise = feet(solved.weakest.elevation_ft) + f" to {solved.weakest.id}"
    walk.add("rise", "Rise", rise, pressure.elevation_loss_psi)

    piping = house.piping
    detail = say("{pipe}, {run} to the farthest sprinkler", pipe=_pipe_names(piping), run=feet(piping.run_ft))
    allowed_ft = worksheet.pipe.allowable_length_ft if worksheet.pipe else None
    if piping.is_chosen and allowed_ft and pressure.available_psi and walk.pressure_psi is not None:
        left, allowed = psi(pressure.available_psi), feet(allowed_ft)
        detail += say(". With {left} left for friction, {allowed} is allowed", left=left, allowed=allowed)
    # The tables give a length, and no friction.
    walk.add("piping", _SYSTEMS[house.system.type], detail, solved.friction_psi if solved else None)


def _pipe_names(piping: HousePiping) -> str:
    if piping.kinds:
        return joined([kind.name for kind in piping.kinds])
    material = MATERIALS.labels[piping.material] if piping.material else "pipe"
    if piping.size_in:
        return f"{piping.size_in} in. {material}"
    return f"Unsized {material}"


def _add_sprinkler(walk: _Walk, sizing: Sizing, worksheet: Worksheet) -> None:
    pressure = worksheet.pressure
    room = worksheet.governing if sizing.solved else sizing.demand.highest_pressure.room
    detail = "Needs " + psi(pressure.sprinkler_psi)
    if pressure.margin_psi:
        detail += ", plus a local margin of " + psi(pressure.margin_psi)
    walk.add("sprinkler", f"Sprinkler in {room.name}", detail)
