"""Follows the water from the source to the sprinklers, and finds the pressure after each part.

The terms are those that sized the pipe. Past a figure that the design does not give, no pressure is known.
"""

from collections.abc import Iterator
from decimal import Decimal

from resisize.core.figures import counted, figure, joined, psi
from resisize.core.pipe import MATERIALS
from resisize.dwelling.document import Device, Dwelling, Piping, Supply
from resisize.dwelling.document.piping import SHUTOFF_VALVES
from resisize.dwelling.document.water import DEVICE_TYPES
from resisize.dwelling.house.pipes import PipeKind, is_laid_out, laid_pipes
from resisize.dwelling.house.water import loss_at, rise_ft, unknowns, valve_drop_psi
from resisize.dwelling.result.models import Pressure, Riser, RiserPart
from resisize.dwelling.rules.job import Job
from resisize.dwelling.sizing.worksheet import PipeSizing

_NOT_STATED = "Not stated"
_SYSTEMS = {"multipurpose": "Multipurpose piping", "stand_alone": "Stand-alone piping", None: "Sprinkler piping"}


class _Walk:
    """The parts so far, and the pressure after the last."""

    def __init__(self, source: list[RiserPart]) -> None:
        self.parts, self.psi = source, source[-1].pressure_psi

    def add(self, kind: str, name: str, detail: str, loss_psi: float | None = 0, **marks: bool) -> None:
        """A loss of None is not known."""
        change = None if loss_psi is None else round(0.0 - loss_psi, 6)
        self.psi = None if change is None or self.psi is None else round(self.psi + change, 6)
        self.parts.append(
            RiserPart(kind=kind, name=name, detail=detail, change_psi=change, pressure_psi=self.psi, **marks)
        )


def riser_of(job: Job, sizing: PipeSizing) -> Riser:
    """The parts of the home's riser in order, each with the pressure that leaves it."""
    home, demand, pressure = job.home, job.demand, sizing.pressure
    walk = _Walk(list(_source(home.supply, round(pressure.supply_psi - pressure.booster_psi, 6))))
    _add_service_and_meter(walk, home, pressure)
    walk.add("shutoff", "Main shutoff valve", f"With the sign or tag of {demand.edition.cite('7')}")
    if booster := home.supply.booster:
        known = all(it.check != "booster_pump" for it in unknowns(home, demand.service_gpm))
        flow = f"{figure(booster.flow_gpm)} gpm" if booster.flow_gpm else "a flow not stated"
        detail = f"Adds {psi(booster.pressure_psi)} at {flow}"
        walk.add("booster", "Booster pump", detail, -pressure.booster_psi if known else None)
    _add_devices(walk, home, job.solved.governing.service_gpm if job.solved else demand.service_gpm)
    _add_valve_and_drain(walk, home)
    _add_the_run(walk, job, sizing)
    # The sprinklers that need the most pressure may not be those that flow the most.
    flow_gpm = sizing.hydraulic.demand.flow_gpm if sizing.hydraulic else float(demand.service_gpm)
    return Riser(flow_gpm=flow_gpm, parts=walk.parts)


def _source(supply: Supply, source_psi: float) -> Iterator[RiserPart]:
    if supply.source == "public":
        detail = f"{psi(supply.psi)} static, no flow test"
        if supply.residual_psi is not None and supply.flow_gpm:
            detail = f"{psi(supply.psi)} static, {psi(supply.residual_psi)} at {figure(supply.flow_gpm)} gpm"
        yield RiserPart(kind="main", name="Public main", detail=detail, pressure_psi=source_psi)
        return
    if supply.well_yield_gpm:
        yield RiserPart(kind="well", name="Well", detail=f"Yields {figure(supply.well_yield_gpm)} gpm")
    flow = "flow not stated" if supply.pump_flow_gpm is None else f"{figure(supply.pump_flow_gpm)} gpm"
    detail = f"Cuts in at {psi(supply.psi)}, {flow}"
    if supply.tank_gal:
        # One part, since the design does not say which of the two comes first.
        detail += f"; {figure(supply.tank_gal)} gal usable"
        yield RiserPart(kind="tank", name="Pump and tank", detail=detail, pressure_psi=source_psi)
    else:
        yield RiserPart(kind="pump", name="Pump", detail=detail, pressure_psi=source_psi)


def _add_service_and_meter(walk: _Walk, home: Dwelling, pressure: Pressure) -> None:
    public = home.supply.source == "public"
    if service := home.service:
        pipe = PipeKind(service.material, service.size_in).name if service.material else f"{service.size_in} in."
        shared = f", for {counted(service.dwellings_served, 'dwelling')}" if service.dwellings_served > 1 else ""
        walk.add("service", "Service", f"{pipe}, {figure(service.length_ft)} ft{shared}", pressure.service_loss_psi)
    elif public:
        walk.add("service", "Service", _NOT_STATED, None, stated=False)
    if home.meter:
        walk.add("meter", "Meter", f"{home.meter.size_in} in.", pressure.meter_loss_psi)
    elif public and not home.supply.unmetered:
        walk.add("meter", "Meter", _NOT_STATED, None, stated=False)


def _add_devices(walk: _Walk, home: Dwelling, flow_gpm: Decimal) -> None:
    """As in the sizing, a valve's setting acts on what enters the first device, and every loss comes off that."""
    let_through = walk.psi
    for device in home.devices:
        own_psi = float(loss_at(device, flow_gpm)) if device.counts else 0
        loss: float | None = own_psi
        if device.setting_psi and let_through is not None:
            reduction = max(let_through - device.setting_psi + float(valve_drop_psi(device, home)), 0)
            let_through -= reduction
            loss = own_psi + reduction
        elif device.is_reducing_valve:
            loss = let_through = None
        # The kinds are listed from the most demanding.
        kinds = device.kinds
        kind = next((it for it in DEVICE_TYPES.labels if it in kinds), "other")
        walk.add(kind, device.name, _device_detail(device, kind, own_psi), loss, bypassed=not device.counts)


def _device_detail(device: Device, kind: str, loss_psi: float) -> str:
    label = "" if kind == "other" else DEVICE_TYPES.labels[kind]
    facts = [] if label.casefold() in device.name.casefold() else [label]
    if device.is_reducing_valve:
        facts.append(f"set at {psi(device.setting_psi)}" if device.setting_psi else "setting not stated")
    facts.append(f"loses {psi(loss_psi)}" if device.counts else "automatic bypass")
    detail = ", ".join(facts)
    return detail[0].upper() + detail[1:]


def _add_valve_and_drain(walk: _Walk, home: Dwelling) -> None:
    valve, drain = home.system.shutoff_valve, home.system.drain
    if valve != "none":
        detail = SHUTOFF_VALVES.labels[valve].removeprefix("Yes, ").capitalize() if valve else _NOT_STATED
        walk.add("sprinkler_valve", "Valve for the sprinklers alone", detail, stated=bool(valve))
    detail = {True: "On the house side of the shutoff", False: "None, and one is required", None: _NOT_STATED}[drain]
    walk.add("drain", "Drain", detail, stated=bool(drain))


def _add_the_run(walk: _Walk, job: Job, sizing: PipeSizing) -> None:
    home, solved, pressure = job.home, job.solved, sizing.pressure
    rise = f"{figure(rise_ft(home))} ft to the highest sprinkler"
    if solved and home.piping.pipes:
        rise = f"{figure(solved.weakest.elevation_ft)} ft to {solved.weakest.id}"
    walk.add("rise", "Rise", rise, pressure.elevation_loss_psi)
    detail = f"{_pipe_names(home.piping)}, {figure(job.tabled.run_ft)} ft to the farthest sprinkler"
    chosen = is_laid_out(home.piping) or (home.piping.material and home.piping.size_in)
    allowed_ft = sizing.pipe.allowable_length_ft if sizing.pipe and chosen else None
    if allowed_ft and pressure.available_psi and walk.psi is not None:
        detail += f". With {psi(pressure.available_psi)} left for friction, {figure(allowed_ft)} ft is allowed"
    # The tables give a length, and no friction.
    walk.add("piping", _SYSTEMS[home.system.type], detail, solved.friction_psi if solved else None)
    room = sizing.governing.room if solved else job.demand.highest_pressure.room
    margin = f", plus a local margin of {psi(pressure.margin_psi)}" if pressure.margin_psi else ""
    walk.add("sprinkler", f"Sprinkler in {room.name}", f"Needs {psi(pressure.sprinkler_psi)}{margin}")


def _pipe_names(piping: Piping) -> str:
    if laid := laid_pipes(piping):
        return joined(list(dict.fromkeys(pipe.name for _, pipe in laid)))
    material = MATERIALS.labels[piping.material] if piping.material else "pipe"
    return f"{piping.size_in} in. {material}" if piping.size_in else f"Unsized {material}"
