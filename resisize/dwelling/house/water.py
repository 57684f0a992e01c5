"""Describe what a house's water gives at a flow (P2904.5): the main or the pump, a booster, and the devices."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from typing import NamedTuple

from resisize.core.figures import exact, gpm
from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.core.sentences import say
from resisize.dwelling.document import Device, Meter, Service, Supply
from resisize.dwelling.house.pipes import states_fittings

_FLOW_EXPONENT = Decimal("1.85")
_THOUSANDTH = Decimal("0.001")


class Unknown(NamedTuple):
    """Describe a figure without which neither method can size the pipe."""

    check: str
    """The code of the check that asks for it."""
    what: str
    """A phrase to follow "Needs"."""
    pointer: str


class LossWithoutFlow(NamedTuple):
    """Describe a typed loss that does not state its flow."""

    pointer: str
    name: str
    loss_psi: float

    @property
    def flow_pointer(self) -> str:
        return f"{self.pointer}/at_flow_gpm"


@dataclass(frozen=True)
class Water:
    """Hold the water on its way in. Heights are above the point where the pressure was measured."""

    supply: Supply
    service: Service | None
    meter: Meter | None
    devices: list[Device]
    service_valve_ft: float | None
    """The height of the service valve, where it is known."""
    highest_sprinkler_ft: float

    @property
    def is_private(self) -> bool:
        """Return whether it comes from a well or a tank, with a pump."""
        return self.supply.source == "private"

    @property
    def calculated_service(self) -> Service | None:
        """Return the service if it is known well enough to calculate as pipe. Otherwise the table gives its loss."""
        if self.service and self.service.material and states_fittings(self.service):
            return self.service
        return None

    @property
    def booster_psi(self) -> Decimal:
        """Return what a booster adds. At less than its stated flow it adds more, which earns no credit."""
        if not self.supply.booster:
            return exact(0)
        return exact(self.supply.booster.pressure_psi)

    @property
    def source_ft(self) -> float:
        """Return the height at which the supply's pressure holds.

        A pump with no service pipe has its pressure switch at the service valve. A higher valve earns no credit.
        """
        if self.is_private and not self.service and self.service_valve_ft is not None:
            return min(self.service_valve_ft, 0)
        return 0

    @property
    def rise_ft(self) -> float:
        """Return the height of the highest sprinkler above the supply's pressure. It is negative for one below."""
        return round(self.highest_sprinkler_ft - self.source_ft, 6)

    def unknowns(self, flow_gpm: Decimal) -> list[Unknown]:
        """Return what the pressure at this flow rests on, and the design does not give."""
        unknowns = []
        if not self.is_private and not self.service:
            what = "the size and length of the service pipe from the main"
            unknowns.append(Unknown("water_service", what, "/service/size_in"))
        booster = self.supply.booster
        if booster and exact(booster.flow_gpm or 0) < flow_gpm:
            what = say("the pressure that the booster adds at {flow} or more, and that flow", flow=gpm(flow_gpm))
            unknowns.append(Unknown("booster_pump", what, "/supply/booster/flow_gpm"))
        for index, device in enumerate(self.devices):
            if device.is_reducing_valve and not device.setting_psi:
                what = f"the outlet setting of the reducing valve ({device.name})"
                unknowns.append(Unknown("reducing_valve", what, f"/devices/{index}/setting_psi"))
        return unknowns

    def valve_height_ft(self, valve: Device) -> float | None:
        """Return a reducing valve's height. One that is not stated stands by the service valve."""
        if valve.elevation_ft is None:
            return self.service_valve_ft
        return valve.elevation_ft

    def valve_drop_psi(self, valve: Device) -> Decimal:
        """Return the lift from a reducing valve below the gauge up to where the elevation loss starts."""
        height_ft = self.valve_height_ft(valve)
        below_ft = 0.0
        if height_ft is not None:
            below_ft = max(min(self.highest_sprinkler_ft, self.source_ft) - height_ft, 0)
        return round(exact(below_ft) * exact(WATER_PSI_PER_FT), 3)

    def valve_limit_psi(self) -> Decimal | None:
        """Return the most that the reducing valves let through, at the gauge's level, if any has a setting."""
        limits_psi = []
        for device in self.devices:
            if device.setting_psi:
                limits_psi.append(exact(device.setting_psi) - self.valve_drop_psi(device))
        return min(limits_psi, default=None)

    def valve_reduction_psi(self, reaching_psi: Decimal) -> Decimal:
        """Return what a reducing valve takes off the pressure that reaches it, beside its own loss."""
        limit_psi = self.valve_limit_psi()
        if limit_psi is None:
            return Decimal(0)
        return max(reaching_psi - limit_psi, Decimal(0))

    def pressure_pointer(self, valve_governs: bool = False) -> str:
        """Return the field that limits the pressure: the lowest valve's setting where that governs, or the supply's."""
        settings = [(device.setting_psi, index) for index, device in enumerate(self.devices) if device.setting_psi]
        if valve_governs and settings:
            _, index = min(settings)
            return f"/devices/{index}/setting_psi"
        return f"/supply/{self.supply.pressure_field}"

    def device_loss_psi(self, flow_gpm: Decimal) -> Decimal:
        """Return what is lost at this flow in the devices that the water of a fire passes through."""
        return sum((loss_at(device, flow_gpm) for device in self.devices if device.counts), Decimal(0))

    def losses_without_flow(self) -> list[LossWithoutFlow]:
        """Return the typed losses that are counted, and are known only to be for the design flow."""
        losses = []
        if self.meter and self.meter.loss_psi and self.meter.at_flow_gpm is None:
            losses.append(LossWithoutFlow("/meter", "the meter", self.meter.loss_psi))
        for index, device in enumerate(self.devices):
            if device.counts and device.loss_psi and device.at_flow_gpm is None:
                losses.append(LossWithoutFlow(f"/devices/{index}", device.name, device.loss_psi))
        return losses

    def stored_gal(self, duration_min: int) -> Decimal:
        """Return what the tank holds and the well yields over the duration. What was not given counts for nothing."""
        return exact(self.supply.tank_gal or 0) + exact(self.supply.well_yield_gpm or 0) * duration_min


def source_psi(supply: Supply, flow_gpm: Decimal) -> Decimal:
    """Return the pressure at this flow, ahead of any booster.

    With a flow test, that is static - (static - residual) x (Q / test flow)^1.85.

    >>> source_psi(Supply(source="public", pressure_psi=80, residual_psi=60, flow_gpm=52), Decimal(26))
    Decimal('74.452')
    """
    static_psi = exact(supply.psi)
    if supply.residual_psi is None or not supply.flow_gpm:
        return static_psi
    drop_psi = (static_psi - exact(supply.residual_psi)) * (flow_gpm / exact(supply.flow_gpm)) ** _FLOW_EXPONENT
    return max(static_psi - drop_psi, Decimal(0)).quantize(_THOUSANDTH, ROUND_FLOOR)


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
