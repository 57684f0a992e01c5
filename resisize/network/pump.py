"""The pump and tank that a demand calls for. A duty is a requirement: only a chosen pump's curve can pass."""

import numpy as np

from resisize.core.figures import gpm, psi
from resisize.core.profile import SafetyMargin
from resisize.core.sentences import say
from resisize.hydraulics.friction import Floats
from resisize.network.model import NetworkModel
from resisize.network.parts import PumpSizing
from resisize.network.result import PumpDuty
from resisize.network.solved import EPSILON_PSI, OPEN_TANK

# A horsepower is 33,000 ft lb a minute, and a gallon is 231 cubic inches.
_GPM_PSI_PER_HP = 33_000 * 12 / 231


def duty_of(
    model: NetworkModel, sizing: PumpSizing, total_gpm: Floats, demand_psi: Floats, spare_psi: float = 0
) -> PumpDuty:
    """Return one duty point that serves every area: the most flow of any, at the most net pressure of any."""
    water = model.water or OPEN_TANK
    main_too_weak = water.suction_psi(total_gpm).min() < 0 or total_gpm.max() > water.main_gpm
    from_tank = not model.water or bool(water.drop_psi and main_too_weak)
    suction_psi = (OPEN_TANK if from_tank else water).suction_psi(total_gpm)
    wanted_psi = with_margin_psi(model, demand_psi, spare_psi)
    at = int((wanted_psi - suction_psi).argmax())
    flow_gpm = float(total_gpm.max())
    shortfall_psi = float(wanted_psi[at] - suction_psi[at])
    pressure_psi = shortfall_psi * sizing.safety_factor if shortfall_psi > EPSILON_PSI else 0
    water_hp = flow_gpm * pressure_psi / _GPM_PSI_PER_HP
    duration = model.network.duration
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


def with_margin_psi(model: NetworkModel, demand_psi: Floats, spare_psi: float = 0) -> Floats:
    """Return each demand plus the local safety margin, or plus `spare_psi` if that is more."""
    margin = model.profile.safety_margin or SafetyMargin()
    return np.maximum(demand_psi + max(margin.psi, spare_psi), demand_psi / (1 - margin.percent / 100))


def duty_words(flow_gpm: float, pressure_psi: float, from_tank: bool) -> str:
    """Return a duty as a phrase for a summary or a finding."""
    fed = ", drawing from a tank" if from_tank else ""
    return say(
        "a pump that adds {pressure} at {flow}{fed}", pressure=psi(pressure_psi, 1), flow=gpm(flow_gpm, 1), fed=fed
    )
