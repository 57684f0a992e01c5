"""The pump that would make up for a supply that is too weak."""

from math import ceil

import numpy as np

from resisize.commercial.building.result import PumpNeeded
from resisize.core.result import Finding, warning
from resisize.core.sentences import say
from resisize.network.model import NetworkModel
from resisize.network.parts import PumpSizing
from resisize.network.pump import duty_of, duty_words
from resisize.network.result import NetworkResult
from resisize.network.rules.supply import SUPPLY_SECTION

_WEAK = ("supply_too_weak", "margin_too_small", "past_pump_curve", "pump_below_duty", "pump_suction_below_atmospheric")


def pump_needed(result: NetworkResult, model: NetworkModel, spare_psi: float) -> PumpNeeded | None:
    """Return the duty, rounded up, or None if the supply is enough. With no safety factor, it keeps `spare_psi`."""
    # A test that lost no pressure shows no weakness: it calls for a larger test.
    weak = (*_WEAK, "past_flow_test") if model.water and model.water.drop_psi else _WEAK
    if not any(finding.code in weak and finding.severity == "error" for finding in result.findings):
        return None
    total_gpm = np.array([area.flow_gpm for area in result.areas]) + result.hose_allowance_gpm
    demand_psi = np.array([area.pressure_psi for area in result.areas])
    duty = result.pump or duty_of(model, PumpSizing(), total_gpm, demand_psi, spare_psi)
    return PumpNeeded(flow_gpm=ceil(duty.flow_gpm), pressure_psi=ceil(duty.pressure_psi), from_tank=duty.from_tank)


def pump_words(pump: PumpNeeded) -> str:
    """Return the duty as a phrase."""
    return duty_words(pump.flow_gpm, pump.pressure_psi, pump.from_tank)


def pump_finding(pump: PumpNeeded, sizes_given: bool) -> Finding:
    """Return the warning that no pipe sizes meet the supply."""
    cause = "With the sizes that you gave, no choice of the others" if sizes_given else "No choice of pipe sizes"
    message = say("{cause} meets this supply. The sizes shown would take {duty}.", cause=cause, duty=pump_words(pump))
    return warning("pump_needed", SUPPLY_SECTION, "/supply", message)
