"""The water supply (2904.5): whether it keeps up the design flow, whichever method sizes the pipe."""

from collections.abc import Iterator
from decimal import Decimal
from functools import cache

from resisize.core.figures import exact, figure
from resisize.core.result import Finding, error, warning
from resisize.core.tables import read_table
from resisize.dwelling.document import Dwelling, Supply
from resisize.dwelling.flow import Demand, service_flow_gpm
from resisize.dwelling.run import is_undersized
from resisize.network.tables import RATED_PSI


def supply_findings(home: Dwelling, demand: Demand) -> Iterator[Finding]:
    """What is wrong with the service, meter or pump, or deserves a second look."""
    flow = service_flow_gpm(home, demand)
    segments = ((f"piping/run/{index}", segment) for index, segment in enumerate(home.piping.run or ()))
    for part, pipe in (("service", home.service), ("piping", home.piping), *segments):
        if pipe and is_undersized(pipe.size_in):
            message = f"{pipe.size_in} in. pipe is too small. Use 3/4 in. or larger from the source to every sprinkler."
            yield error("pipe_below_minimum", "2904.6.1", f"/{part}/size_in", message)
    if home.supply.source == "public":
        for part, given in (("service", home.service), ("meter", home.meter)):
            if given is None:
                message = f"No {part} was entered, so its loss is not counted. If the home has one, enter it."
                yield warning(f"{part}_not_given", "2904.6.2.2", f"/{part}", message)
    if home.supply.psi > RATED_PSI:
        message = (
            f"{figure(home.supply.psi)} psi is over the {figure(RATED_PSI)} psi that most sprinklers "
            "are rated for. Check it."
        )
        yield warning("pressure_high", "2904.2", f"/supply/{home.supply.pressure_field}", message)
    if home.meter and flow > (rated := meter_ratings().get(home.meter.size_in, flow)):
        message = (
            f"A {home.meter.size_in} in. meter is usually rated for at most {rated} gpm, and {figure(flow)} gpm "
            "would pass through it. Ask the utility whether it will do."
        )
        yield warning("meter_over_rating", "2904.6.2.2", "/meter/size_in", message)
    pump = home.supply.pump_flow_gpm
    if pump is not None and demand.flow_gpm <= pump < flow:
        message = f"The pump covers the sprinklers, but not the {figure(flow)} gpm of the shared service. Check it."
        yield warning("pump_shared", "2904.5", "/supply/pump_flow_gpm", message)


def stored_gal(supply: Supply, duration_min: int) -> Decimal:
    """The tank and what the well yields over the duration. What was not given counts for nothing."""
    return exact(supply.tank_gal or 0) + exact(supply.well_yield_gpm or 0) * duration_min


def stored_work(supply: Supply, duration_min: int) -> str:
    """The sum of tank and well, written out."""
    tank, well = figure(supply.tank_gal or 0), figure(supply.well_yield_gpm or 0)
    return f"{tank} gal + {well} gpm × {duration_min} min = {figure(stored_gal(supply, duration_min))} gal"


def capacity_findings(supply: Supply, flow_gpm: Decimal, duration_min: int) -> Iterator[Finding]:
    """Where a well, tank or pump falls short of the design flow (2904.5.2)."""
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


@cache
def meter_ratings() -> dict[str, Decimal]:
    """The greatest flow that each size of meter is usually rated for."""
    return {size: rated for (size,), (rated,) in read_table("pipe/meter_ratings.csv").rows.items() if rated}
