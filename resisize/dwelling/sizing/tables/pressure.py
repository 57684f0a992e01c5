"""Equation 29-1: the pressure that is left for friction in the pipe."""

from dataclasses import dataclass
from decimal import ROUND_CEILING, Decimal

from resisize.core.figures import as_float, exact, figure
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import bore_of, friction_psi_per_ft
from resisize.dwelling.house.water import (
    Unknown,
    booster_psi,
    device_loss_psi,
    loss_at,
    rise_ft,
    source_psi,
    unknowns,
    valve_reduction_psi,
)
from resisize.dwelling.result.models import Pressure
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.tables import lookup as tables
from resisize.dwelling.sizing.tables.lookup import Reading
from resisize.dwelling.sizing.work import loss_work, rise_work
from resisize.network.tables import c_factor


@dataclass(frozen=True)
class PressureBudget:
    """The terms of Equation 29-1."""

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
        """In the service and the meter."""
        return _total(self.service.value, self.meter.value)

    @property
    def available_psi(self) -> Decimal | None:
        lost = _total(*self.losses)
        return None if lost is None else self.supply_psi - self.margin_psi - lost

    def as_result(self) -> Pressure:
        """The terms as a result gives them."""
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


def _total(*losses: Decimal | None) -> Decimal | None:
    known = [loss for loss in losses if loss is not None]
    return sum(known, Decimal(0)) if len(known) == len(losses) else None


def _tabled_service_loss(home: Dwelling, demand: Demand) -> Reading:
    if not (service := home.service):
        return Reading(Decimal(0), "No service pipe was entered, so no loss is counted.")
    return tables.service_loss(service.size_in, exact(service.length_ft), demand.service_gpm, demand.edition)


def bare_service_loss(home: Dwelling, demand: Demand) -> Reading | None:
    """What the service's own pipe loses with no fittings, where that is known and is more than the table says."""
    service, tabled, flow = home.service, _tabled_service_loss(home, demand), demand.service_gpm
    if not (service and (bore := bore_of(service))) or tabled.value is None:
        return None
    # The table's note a takes C as 150.
    c = c_factor(service.material, "wet") if service.material else 150
    loss_psi = friction_psi_per_ft(float(flow), bore, c) * service.length_ft
    if (loss := Decimal(loss_psi).quantize(Decimal("0.01"), ROUND_CEILING)) <= tabled.value:
        return None
    work = (
        f"At {figure(flow)} gpm, its bore of {figure(bore)} in. loses this with no fittings, which is more than the "
        f"{tabled.value} psi of Table {tabled.table}."
    )
    return Reading(loss, work)


def service_loss(home: Dwelling, demand: Demand) -> Reading:
    """Return the loss by the table, which serves any material that the code allows, or that of a smaller bore."""
    measured = bare_service_loss(home, demand) if home.service and home.service.inside_diameter_in else None
    return measured or _tabled_service_loss(home, demand)


def meter_loss(home: Dwelling, demand: Demand) -> Reading:
    """Return the typed loss, or else the table's. No meter loses nothing, so a typed 0 is not used."""
    edition, meter, flow = demand.edition, home.meter, demand.service_gpm
    if meter is None:
        why = "The line has no meter" if home.supply.unmetered else "No meter was entered"
        return Reading(Decimal(0), f"{why}, so no loss is counted.")
    if not meter.loss_psi:
        return tables.meter_loss(meter.size_in, flow, edition)
    found = "as entered" if meter.at_flow_gpm is None else loss_work(meter, flow)
    work = (
        f"{edition.wording.actual_meter_loss} at {figure(flow)} gpm, {found}, replaces "
        f"Table {edition.cite(tables.METER_TABLE)} (its note a)."
    )
    return Reading(loss_at(meter, flow), work)


def _elevation_loss(home: Dwelling, demand: Demand) -> Reading:
    reading = tables.elevation_loss(exact(rise_ft(home)), demand.edition)
    return reading._replace(work=rise_work(home) + reading.work)


def pressure_budget(home: Dwelling, demand: Demand, profile: Profile) -> PressureBudget:
    """The terms of Equation 29-1 for this home at its design flow."""
    boost = booster_psi(home.supply)
    supply = source_psi(home.supply, demand.service_gpm) + boost
    service, meter = service_loss(home, demand), meter_loss(home, demand)
    inlet_loss = _total(service.value, meter.value)
    reduction = Decimal(0) if inlet_loss is None else valve_reduction_psi(home, supply - inlet_loss)
    return PressureBudget(
        supply_psi=supply,
        booster_psi=boost,
        service=service,
        meter=meter,
        device_psi=device_loss_psi(home, demand.service_gpm) + reduction,
        valve_reduction_psi=reduction,
        elevation=_elevation_loss(home, demand),
        sprinkler_psi=demand.highest_pressure.pressure_psi,
        margin_psi=profile.margin_psi(supply),
        unknowns=list(unknowns(home, demand.service_gpm)),
    )
