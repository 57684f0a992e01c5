"""What a home's water supply gives at a flow (P2904.5): the main or the pump, a booster, and a reducing valve."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import NamedTuple

from resisize.core.figures import exact, figure
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.dwelling.document import Device, Dwelling, Meter, Supply

_FLOW_EXPONENT = Decimal("1.85")
_THOUSANDTH = Decimal("0.001")


class Unknown(NamedTuple):
    """A figure without which neither method can size the pipe."""

    check: str
    what: str
    """A phrase to follow "Needs"."""
    pointer: str


def unknowns(home: Dwelling, flow_gpm: Decimal) -> Iterator[Unknown]:
    """What the pressure at this flow rests on, and the design does not give."""
    if home.supply.source == "public" and not home.service:
        yield Unknown("water_service", "the size and length of the service pipe from the main", "/service/size_in")
    if (booster := home.supply.booster) and exact(booster.flow_gpm or 0) < flow_gpm:
        what = f"the pressure that the booster adds at {figure(flow_gpm)} gpm or more, and that flow"
        yield Unknown("booster_pump", what, "/supply/booster/flow_gpm")
    for index, device in enumerate(home.devices):
        if device.is_reducing_valve and not device.setting_psi:
            what = f"the outlet setting of the reducing valve ({device.name})"
            yield Unknown("reducing_valve", what, f"/devices/{index}/setting_psi")


def source_psi(supply: Supply, flow_gpm: Decimal) -> Decimal:
    """At this flow, ahead of any booster. With a flow test: static - (static - residual) x (Q / test flow)^1.85.

    >>> source_psi(Supply(source="public", pressure_psi=80, residual_psi=60, flow_gpm=52), Decimal(26))
    Decimal('74.452')
    """
    static = exact(supply.psi)
    if supply.residual_psi is None or not supply.flow_gpm:
        return static
    drop = (static - exact(supply.residual_psi)) * (flow_gpm / exact(supply.flow_gpm)) ** _FLOW_EXPONENT
    return max(static - drop, Decimal(0)).quantize(_THOUSANDTH, ROUND_FLOOR)


def booster_psi(supply: Supply) -> Decimal:
    """What a booster adds. At less than its stated flow it adds more, which earns no credit."""
    return exact(supply.booster.pressure_psi if supply.booster else 0)


def source_ft(home: Dwelling) -> float:
    """Return the height at which the supply's pressure holds, above the point that heights are measured from.

    A pump with no service pipe has its pressure switch at the service valve. A higher valve earns no credit.
    """
    if home.supply.source == "private" and not home.service and home.piping.valve:
        return min(home.piping.valve.elevation_ft, 0)
    return 0


def rise_ft(home: Dwelling) -> float:
    """Return the height of the highest sprinkler above the supply's pressure. It is negative for one below."""
    return round(home.highest_ft - source_ft(home), 6)


def valve_height_ft(valve: Device, home: Dwelling) -> float | None:
    """Return a reducing valve's height. One that is not stated stands by the service valve, where that is drawn."""
    if valve.elevation_ft is None and home.piping.valve:
        return home.piping.valve.elevation_ft
    return valve.elevation_ft


def valve_drop_psi(valve: Device, home: Dwelling) -> Decimal:
    """The lift from a valve below the gauge up to where the elevation loss starts."""
    height_ft = valve_height_ft(valve, home)
    below_ft = 0 if height_ft is None else min(home.highest_ft, source_ft(home)) - height_ft
    return round(exact(max(below_ft, 0)) * exact(WATER_PSI_PER_FT), 3)


def valve_limit_psi(home: Dwelling) -> Decimal | None:
    """The most that the reducing valves let through, at the gauge's level. None where no setting is given."""
    limits = (exact(it.setting_psi) - valve_drop_psi(it, home) for it in home.devices if it.setting_psi)
    return min(limits, default=None)


def valve_reduction_psi(home: Dwelling, reaching_psi: Decimal) -> Decimal:
    """What a reducing valve takes off the pressure that reaches it, beside its own loss."""
    limit = valve_limit_psi(home)
    return Decimal(0) if limit is None else max(reaching_psi - limit, Decimal(0))


def pressure_pointer(home: Dwelling, valve_governs: bool) -> str:
    """The field that limits the pressure: the lowest valve's setting where that governs, else the supply's."""
    settings = {index: device.setting_psi for index, device in enumerate(home.devices) if device.setting_psi}
    if valve_governs and settings:
        return f"/devices/{min(settings, key=settings.__getitem__)}/setting_psi"
    return f"/supply/{home.supply.pressure_field}"


def loss_at(part: Device | Meter, flow_gpm: Decimal) -> Decimal:
    """Return a typed loss at this flow. It grows with the square of a higher flow, and a lower one earns no credit.

    A loss that does not state its flow is for the design flow, whatever that is.

    >>> device = Device(name="Filter", loss_psi=10, at_flow_gpm=26)
    >>> loss_at(device, Decimal(34)), loss_at(device, Decimal(13))
    (Decimal('17.101'), Decimal('10.0'))
    """
    loss_psi = exact(part.loss_psi or 0)
    if part.at_flow_gpm is None or flow_gpm <= exact(part.at_flow_gpm):
        return loss_psi
    return (loss_psi * flow_gpm**2 / exact(part.at_flow_gpm) ** 2).quantize(_THOUSANDTH, ROUND_CEILING)


def device_loss_psi(home: Dwelling, flow_gpm: Decimal) -> Decimal:
    """Return what is lost at this flow in the devices that the water of a fire passes through."""
    return sum((loss_at(device, flow_gpm) for device in home.devices if device.counts), Decimal(0))


class LossWithoutFlow(NamedTuple):
    """Describe a typed loss that does not state its flow."""

    pointer: str
    name: str
    loss_psi: float

    @property
    def flow_pointer(self) -> str:
        return f"{self.pointer}/at_flow_gpm"


def losses_without_flow(home: Dwelling) -> list[LossWithoutFlow]:
    """Return the typed losses that are counted, and are known only to be for the design flow."""
    found = []
    if home.meter and home.meter.loss_psi and home.meter.at_flow_gpm is None:
        found.append(LossWithoutFlow("/meter", "the meter", home.meter.loss_psi))
    for index, device in enumerate(home.devices):
        if device.counts and device.loss_psi and device.at_flow_gpm is None:
            found.append(LossWithoutFlow(f"/devices/{index}", device.name, device.loss_psi))
    return found


def stored_gal(supply: Supply, duration_min: int) -> Decimal:
    """The tank and what the well yields over the duration. What was not given counts for nothing."""
    return exact(supply.tank_gal or 0) + exact(supply.well_yield_gpm or 0) * duration_min


def stored_work(supply: Supply, duration_min: int) -> str:
    """The sum of tank and well, written out."""
    tank, well = figure(supply.tank_gal or 0), figure(supply.well_yield_gpm or 0)
    return f"{tank} gal + {well} gpm × {duration_min} min = {figure(stored_gal(supply, duration_min))} gal"
