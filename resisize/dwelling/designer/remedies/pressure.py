"""The remedy of more pressure: from the reducing valve's setting, and from the supply only if that is not enough."""

from collections.abc import Iterator
from decimal import ROUND_CEILING, Decimal

from resisize.core.figures import exact, figure
from resisize.core.profile import Profile
from resisize.dwelling.designer.remedies.together import together
from resisize.dwelling.document import Dwelling, Supply
from resisize.dwelling.house.water import valve_drop_psi
from resisize.dwelling.result.models import Pressure, Remedy
from resisize.dwelling.sizing.tables.lookup import TENTH
from resisize.network.tables import RATED_PSI


def more_pressure(home: Dwelling, pressure: Pressure, short_psi: Decimal, profile: Profile) -> Iterator[Remedy]:
    """The remedy that leaves this much more for the pipe, unless sprinklers are not rated for what it takes."""
    supply, margin, reduction = map(_psi, (pressure.supply_psi, pressure.margin_psi, pressure.valve_reduction_psi))
    reaching = supply - _psi(pressure.service_loss_psi) - _psi(pressure.meter_loss_psi)
    leaving = reaching - reduction + short_psi
    parts = []
    if short_psi > reduction:
        needed = _with_margin(supply - margin + short_psi - reduction, profile)
        leaving += profile.margin_psi(needed) - margin
        parts.append(_stronger_supply(home.supply, needed - supply))
    for index, valve in enumerate(home.devices):
        setting = (leaving + valve_drop_psi(valve, home)).to_integral_value(ROUND_CEILING)
        if valve.setting_psi and setting > exact(valve.setting_psi):
            parts.append(
                Remedy(
                    summary=f"Raise the setting of {valve.name} to {figure(setting)} psi",
                    changes={f"/devices/{index}/setting_psi": float(setting)},
                    confirm="The valve must adjust that high, and the plumbing code must allow it at the fixtures.",
                )
            )
    if parts and all(value <= RATED_PSI for part in parts for value in part.changes.values()):
        yield together(parts)


def _psi(value: float | None) -> Decimal:
    return round(exact(value or 0), 6)


def _with_margin(before_margin: Decimal, profile: Profile) -> Decimal:
    if not (margin := profile.safety_margin):
        return before_margin
    return max(before_margin + exact(margin.psi), before_margin / (1 - exact(margin.percent) / 100))


def _stronger_supply(supply: Supply, more_psi: Decimal) -> Remedy:
    def raised(psi: float) -> float:
        return float((exact(psi) + more_psi).quantize(TENTH, ROUND_CEILING))

    if booster := supply.booster:
        return Remedy(
            summary=f"Use a booster that adds {figure(raised(booster.pressure_psi))} psi",
            changes={"/supply/booster/pressure_psi": raised(booster.pressure_psi)},
            confirm="Enter the new booster's figures from its curve.",
        )
    changes = {f"/supply/{supply.pressure_field}": raised(supply.psi)}
    if supply.source == "private":
        summary, confirm = "Raise the pump cut-in to", "The pump must deliver the design flow at that pressure."
    else:
        summary, confirm = "Get a supply of", "The utility must confirm that pressure, or a booster pump must give it."
    if supply.residual_psi is not None:
        changes["/supply/residual_psi"] = raised(supply.residual_psi)
    return Remedy(summary=f"{summary} {figure(raised(supply.psi))} psi", changes=changes, confirm=confirm)
