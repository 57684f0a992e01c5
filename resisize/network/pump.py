"""The pump and tank that a demand calls for. A duty is a requirement: only a chosen pump's curve can pass."""

from collections.abc import Iterator

import numpy as np

from resisize.core.figures import figure, gpm, psi
from resisize.core.profile import SafetyMargin
from resisize.core.result import Finding, error, note, warning
from resisize.hydraulics.curves import Water
from resisize.hydraulics.friction import Floats
from resisize.network.model import Model
from resisize.network.parts import PumpSizing
from resisize.network.result import PumpDuty
from resisize.network.rules.calculated import SUPPLY_SECTION
from resisize.network.survey import HAIR_PSI

# A horsepower is 33,000 ft lb a minute, and a gallon is 231 cubic inches.
_GPM_PSI_PER_HP = 33_000 * 12 / 231
_OPEN_TANK = Water(0)


def duty_of(model: Model, sizing: PumpSizing, total_gpm: Floats, demand_psi: Floats, spare_psi: float = 0) -> PumpDuty:
    """One point that serves every area: the most flow of any, at the most net pressure of any."""
    water = model.water or _OPEN_TANK
    from_tank = not model.water or bool(
        water.drop_psi and (water.suction_psi(total_gpm).min() < 0 or total_gpm.max() > water.main_gpm)
    )
    suction_psi = (_OPEN_TANK if from_tank else water).suction_psi(total_gpm)
    wanted_psi = _with_margin(model, demand_psi, spare_psi)
    at, flow_gpm = int((wanted_psi - suction_psi).argmax()), float(total_gpm.max())
    lack_psi = float(wanted_psi[at] - suction_psi[at])
    pressure_psi = lack_psi * sizing.safety_factor if lack_psi > HAIR_PSI else 0
    water_hp, duration = flow_gpm * pressure_psi / _GPM_PSI_PER_HP, model.network.duration
    return PumpDuty(
        flow_gpm=flow_gpm,
        pressure_psi=pressure_psi,
        from_tank=from_tank,
        area=model.areas[at].name,
        demand_psi=demand_psi[at],
        margin_psi=wanted_psi[at] - demand_psi[at],
        suction_psi=suction_psi[at],
        safety_factor=sizing.safety_factor,
        efficiency_percent=sizing.efficiency_percent,
        water_power_hp=water_hp,
        shaft_power_hp=water_hp * 100 / sizing.efficiency_percent if sizing.efficiency_percent else None,
        tank_gal=flow_gpm * duration if duration else None,
    )


def _with_margin(model: Model, demand_psi: Floats, spare_psi: float = 0) -> Floats:
    margin = model.profile.safety_margin or SafetyMargin()
    return np.maximum(demand_psi + max(margin.psi, spare_psi), demand_psi / (1 - margin.percent / 100))


def duty_words(flow_gpm: float, pressure_psi: float, from_tank: bool) -> str:
    fed = ", drawing from a tank" if from_tank else ""
    return f"a pump that adds {figure(pressure_psi, 1)} psi at {figure(flow_gpm, 1)} gpm{fed}"


def duty_findings(model: Model, duty: PumpDuty, total_gpm: Floats, demand_psi: Floats) -> Iterator[Finding]:
    water = model.water
    if water and water.pump:
        needed = duty.safety_factor * (_with_margin(model, demand_psi) - water.suction_psi(total_gpm))
        gives = water.pump.boost_psi(total_gpm)
        # Past the curve there is no figure to judge, and another finding says so.
        lack = np.where(total_gpm <= water.last_gpm, needed - gives, -np.inf)
        if duty.safety_factor > 1 and lack[at := lack.argmax()] > HAIR_PSI:
            message = (
                f"At {gpm(total_gpm[at])} the pump adds {psi(gives[at])}, and with your safety factor of "
                f"{figure(duty.safety_factor)} it must add {psi(needed[at])}. Use a stronger pump, or larger pipe."
            )
            yield error("pump_below_duty", SUPPLY_SECTION, "/supply/pump_curve", message)
    elif duty.pressure_psi:
        message = (
            "The duty is what a pump must give. No pump is checked, nor its pressure at churn, until you give the "
            "curve of one in the supply's pump_curve."
        )
        yield note("pump_not_chosen", SUPPLY_SECTION, "/pump", message)
    if duty.tank_gal is None:
        yield warning("tank_not_sized", SUPPLY_SECTION, "/duration_min", "The tank is not sized. Give duration_min.")
