"""What in the water supply is wrong, or deserves a second look, whichever method sizes the pipe."""

from collections.abc import Iterator

from resisize.core.figures import figure
from resisize.core.result import Finding, error, warning
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand
from resisize.dwelling.prescriptive import tables
from resisize.dwelling.prescriptive.calculation import is_undersized
from resisize.dwelling.prescriptive.pressure import service_flow_gpm
from resisize.network.tables import RATED_PSI


def supply_findings(home: Dwelling, demand: Demand) -> Iterator[Finding]:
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
    if home.meter and flow > (rated := tables.meter_ratings().get(home.meter.size_in, flow)):
        message = (
            f"A {home.meter.size_in} in. meter is usually rated for at most {rated} gpm, and {figure(flow)} gpm "
            "would pass through it. Ask the utility whether it will do."
        )
        yield warning("meter_over_rating", "2904.6.2.2", "/meter/size_in", message)
    pump = home.supply.pump_flow_gpm
    if pump is not None and demand.flow_gpm <= pump < flow:
        message = f"The pump covers the sprinklers, but not the {figure(flow)} gpm of the shared service. Check it."
        yield warning("pump_shared", "2904.5", "/supply/pump_flow_gpm", message)
