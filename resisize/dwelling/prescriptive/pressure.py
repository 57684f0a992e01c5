"""Equation 29-1: the pressure that is left for friction in the pipe."""

from dataclasses import dataclass
from decimal import Decimal

from resisize.core.figures import exact, figure
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand, service_flow_gpm
from resisize.dwelling.prescriptive import tables
from resisize.dwelling.prescriptive.tables import Reading


@dataclass(frozen=True)
class PressureBudget:
    """The terms of Equation 29-1."""

    service_flow_gpm: Decimal
    supply_psi: Decimal
    service: Reading
    meter: Reading
    device_psi: Decimal
    elevation: Reading
    sprinkler_psi: Decimal
    margin_psi: Decimal

    @property
    def losses(self) -> tuple[Decimal | None, ...]:
        return self.service.value, self.meter.value, self.device_psi, self.elevation.value, self.sprinkler_psi

    @property
    def available_psi(self) -> Decimal | None:
        left = self.supply_psi - self.margin_psi
        for loss in self.losses:
            if loss is None:
                return None
            left -= loss
        return left


def _meter_loss(home: Dwelling, flow_gpm: Decimal) -> Reading:
    if home.meter is None:
        return Reading(Decimal(0), "No meter was entered, so no loss is counted.")
    if home.meter.loss_psi is None:
        return tables.meter_loss(home.meter.size_in, flow_gpm)
    work = f"The actual loss at {figure(flow_gpm)} gpm, as entered, replaces Table {tables.METER_TABLE} (its note a)."
    return Reading(exact(home.meter.loss_psi), work)


def pressure_budget(home: Dwelling, demand: Demand, profile: Profile) -> PressureBudget:
    """The terms of Equation 29-1 for this home at its design flow."""
    flow, supply = service_flow_gpm(home, demand), exact(home.supply.psi)
    if home.service:
        service = tables.service_loss(home.service.size_in, exact(home.service.length_ft), flow)
    else:
        service = Reading(Decimal(0), "No service pipe was entered, so no loss is counted.")
    return PressureBudget(
        service_flow_gpm=flow,
        supply_psi=supply,
        service=service,
        meter=_meter_loss(home, flow),
        device_psi=sum((exact(device.loss_psi) for device in home.devices if not device.bypassed), Decimal(0)),
        elevation=tables.elevation_loss(exact(home.elevation_ft)),
        sprinkler_psi=demand.highest_pressure.pressure_psi,
        margin_psi=profile.margin_psi(supply),
    )
