"""Work Equation 29-1, which gives the pressure that is left for friction in the pipe."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal

from resisize.core.figures import as_float, exact, figure, gpm, psi
from resisize.core.sentences import say
from resisize.dwelling.house.pipes import bore_of
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.water import Unknown, loss_at, source_psi
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.tables import lookup
from resisize.dwelling.sizing.work import loss_work, rise_work
from resisize.dwelling.sizing.worksheet import Pressure, Reading
from resisize.network.tables import c_factor

# Note a of Table P2904.6.2(1).
_TABLED_SERVICE_C = 150


@dataclass(frozen=True)
class PressureBudget:
    """Hold the terms of Equation 29-1."""

    supply_psi: Decimal
    booster_psi: Decimal
    """Part of the supply's."""
    service: Reading
    meter: Reading
    device_psi: Decimal
    valve_reduction_psi: Decimal
    """Part of the devices'."""
    elevation: Reading
    sprinkler_psi: Decimal
    margin_psi: Decimal
    unknowns: list[Unknown]
    """While there are any, the available pressure is only an upper limit."""

    @property
    def losses(self) -> tuple[Decimal | None, ...]:
        return self.service.value, self.meter.value, self.device_psi, self.elevation.value, self.sprinkler_psi

    @property
    def inlet_loss_psi(self) -> Decimal | None:
        """Return the loss in the service and the meter."""
        return _total(self.service.value, self.meter.value)

    @property
    def available_psi(self) -> Decimal | None:
        lost_psi = _total(*self.losses)
        if lost_psi is None:
            return None
        return self.supply_psi - self.margin_psi - lost_psi

    def as_result(self) -> Pressure:
        """Return the terms as a result gives them."""
        return Pressure(
            supply_psi=float(self.supply_psi),
            service_loss_psi=as_float(self.service.value),
            meter_loss_psi=as_float(self.meter.value),
            device_loss_psi=float(self.device_psi),
            elevation_loss_psi=as_float(self.elevation.value),
            sprinkler_psi=float(self.sprinkler_psi),
            margin_psi=float(self.margin_psi),
            available_psi=as_float(self.available_psi),
            booster_psi=float(self.booster_psi),
            valve_reduction_psi=float(self.valve_reduction_psi),
        )


def _total(*losses_psi: Decimal | None) -> Decimal | None:
    """Return the sum of these losses, or None if any is not known."""
    total_psi = Decimal(0)
    for loss_psi in losses_psi:
        if loss_psi is None:
            return None
        total_psi += loss_psi
    return total_psi


def pressure_budget(house: House, demand: Demand) -> PressureBudget:
    """Return the terms of Equation 29-1 for this house at its design flow."""
    water = house.water
    flow_gpm = demand.service_gpm
    supply_psi = source_psi(water.supply, flow_gpm) + water.booster_psi
    service = service_loss(house, flow_gpm)
    meter = meter_loss(house, flow_gpm)
    inlet_loss_psi = _total(service.value, meter.value)
    reduction_psi = Decimal(0)
    if inlet_loss_psi is not None:
        reduction_psi = water.valve_reduction_psi(supply_psi - inlet_loss_psi)
    elevation = lookup.elevation_loss(exact(water.rise_ft), house.edition)
    return PressureBudget(
        supply_psi=supply_psi,
        booster_psi=water.booster_psi,
        service=service,
        meter=meter,
        device_psi=water.device_loss_psi(flow_gpm) + reduction_psi,
        valve_reduction_psi=reduction_psi,
        elevation=elevation._replace(work=rise_work(water) + elevation.work),
        sprinkler_psi=demand.highest_pressure.pressure_psi,
        margin_psi=house.profile.margin_psi(supply_psi),
        unknowns=water.unknowns(flow_gpm),
    )


def service_loss(house: House, flow_gpm: Decimal) -> Reading:
    """Return the loss by the table, which serves any material that the code allows, or that of a smaller bore."""
    service = house.water.service
    if service and service.inside_diameter_in:
        return bare_service_loss(house, flow_gpm) or _tabled_service_loss(house, flow_gpm)
    return _tabled_service_loss(house, flow_gpm)


def _tabled_service_loss(house: House, flow_gpm: Decimal) -> Reading:
    service = house.water.service
    if not service:
        return Reading(Decimal(0), "No service pipe was entered, so no loss is counted.")
    return lookup.service_loss(service.size_in, exact(service.length_ft), flow_gpm, house.edition)


def bare_service_loss(house: House, flow_gpm: Decimal) -> Reading | None:
    """Return what the service's own pipe loses with no fittings, if that is known and is more than the table says."""
    service = house.water.service
    if not service:
        return None
    bore_in = bore_of(service)
    if not bore_in:
        return None
    tabled = _tabled_service_loss(house, flow_gpm)
    if tabled.value is None:
        return None
    c = c_factor(service.material, "wet") if service.material else _TABLED_SERVICE_C
    friction_psi = friction_psi_per_ft(float(flow_gpm), bore_in, c) * service.length_ft
    loss_psi = Decimal(friction_psi).quantize(Decimal("0.01"), ROUND_CEILING)
    if loss_psi <= tabled.value:
        return None
    work = say(
        "At {flow}, its bore of {bore} in. loses this with no fittings, which is more than the {tabled} of "
        "Table {table}.",
        flow=gpm(flow_gpm),
        bore=figure(bore_in),
        tabled=psi(tabled.value),
        table=tabled.table,
    )
    return Reading(loss_psi, work)


def meter_loss(house: House, flow_gpm: Decimal) -> Reading:
    """Return the typed loss, or else the table's. No meter loses nothing, so a typed 0 is not used."""
    edition = house.edition
    meter = house.water.meter
    if meter is None:
        why = "The line has no meter" if house.water.supply.unmetered else "No meter was entered"
        return Reading(Decimal(0), f"{why}, so no loss is counted.")
    if not meter.loss_psi:
        return lookup.meter_loss(meter.size_in, flow_gpm, edition)
    work = say(
        "{actual_loss} at {flow}, {found}, replaces Table {table} (its note a).",
        actual_loss=edition.wording.actual_meter_loss,
        flow=gpm(flow_gpm),
        found="as entered" if meter.at_flow_gpm is None else loss_work(meter, flow_gpm),
        table=edition.cite(lookup.METER_TABLE),
    )
    return Reading(loss_at(meter, flow_gpm), work)


def friction_psi_per_ft(flow_gpm: float, bore_in: float, c: float) -> float:
    """Return the friction in one pipe outside a network, by Hazen-Williams."""
    # numpy is slow to import, and most homes never come here.
    import numpy as np

    from resisize.hydraulics.friction import FLOW_EXPONENT, resistance_per_ft

    return float(resistance_per_ft(np.array(bore_in), np.array(c)) * flow_gpm**FLOW_EXPONENT)
