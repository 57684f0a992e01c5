"""Whether a well, tank and pump can keep up the design flow (2904.5)."""

from collections.abc import Iterator
from decimal import Decimal

from resisize.core.figures import exact, figure
from resisize.core.result import Finding, error, warning
from resisize.dwelling.document import Supply


def stored_gal(supply: Supply, duration_min: int) -> Decimal:
    """The tank and what the well yields over the duration. What was not given counts for nothing."""
    return exact(supply.tank_gal or 0) + exact(supply.well_yield_gpm or 0) * duration_min


def stored_work(supply: Supply, duration_min: int) -> str:
    tank, well = figure(supply.tank_gal or 0), figure(supply.well_yield_gpm or 0)
    return f"{tank} gal + {well} gpm × {duration_min} min = {figure(stored_gal(supply, duration_min))} gal"


def capacity_findings(supply: Supply, flow_gpm: Decimal, duration_min: int) -> Iterator[Finding]:
    if supply.source != "private":
        return
    volume, flow = flow_gpm * duration_min, f"{figure(flow_gpm)} gpm"
    if (short := volume - stored_gal(supply, duration_min)) > 0:
        message = (
            f"Tank and well give {stored_work(supply, duration_min)}, and {flow} for {duration_min} minutes takes "
            f"{figure(volume)} gal. Store {figure(short)} gal more."
        )
        if supply.tank_gal is None and supply.well_yield_gpm is None:
            message = (
                f"Nothing shows that the supply holds {figure(volume)} gal. Give the tank, the well's yield, or both."
            )
        yield error("capacity_short", "2904.5.2", "/supply/tank_gal", message)
    if supply.pump_flow_gpm is None:
        message = f"The pump was not checked. Give its flow: it must deliver {flow} at the cut-in pressure."
        yield warning("pump_not_checked", "2904.5", "/supply/pump_flow_gpm", message)
    elif exact(supply.pump_flow_gpm) < flow_gpm:
        message = (
            f"The pump delivers {figure(supply.pump_flow_gpm)} gpm, and the design needs {flow}. Use a larger pump."
        )
        yield error("pump_too_small", "2904.5", "/supply/pump_flow_gpm", message)
