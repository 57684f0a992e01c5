"""Write the losses of the service, the meter and the devices as curves, so that each group pays for its own flow."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeAlias

from resisize.core.figures import exact
from resisize.dwelling.document import Device, Meter
from resisize.dwelling.house.water import loss_at
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand
from resisize.dwelling.sizing.tables.lookup import inlet_flows_gpm

SAME_GPM = Decimal("0.001")
"""A flow this little over a table's row is the solver's rounding, and takes that row."""
_POINTS_ON_A_SQUARE = 30
LossPoints: TypeAlias = list[tuple[Decimal, Decimal]]
"""Each flow through the service, with its loss."""


def tabled_points(loss_by_flow: Callable[[Decimal], Decimal | None], demand: HydraulicDemand) -> LossPoints:
    """Return a table's losses as stairs, since a flow between rows takes the next row up. They end where it does."""
    points: LossPoints = []
    start_gpm = Decimal(0)
    for row_gpm in inlet_flows_gpm(demand.house.edition):
        if row_gpm <= demand.ahead_gpm:
            continue
        start_gpm = max(start_gpm, demand.ahead_gpm)
        start_psi = loss_by_flow(start_gpm)
        row_psi = loss_by_flow(row_gpm)
        if start_psi is None or row_psi is None:
            break
        points += [(start_gpm, start_psi), (row_gpm + SAME_GPM, row_psi)]
        start_gpm = row_gpm + 2 * SAME_GPM
    return points


def typed_points(part: Device | Meter, demand: HydraulicDemand) -> LossPoints:
    """Return a typed loss up to twice the design flow. A line between two points lies just above the square law."""
    last_gpm = 2 * demand.listed.service_gpm
    first_gpm = max(exact(part.at_flow_gpm or 0), demand.ahead_gpm)
    if part.at_flow_gpm is None or first_gpm >= last_gpm:
        return [(last_gpm, loss_at(part, last_gpm))]
    flows = set()
    for step in range(_POINTS_ON_A_SQUARE + 1):
        share = Decimal(step) / _POINTS_ON_A_SQUARE
        flows.add(round(first_gpm * (last_gpm / first_gpm) ** share, 3))
    return [(flow, loss_at(part, flow)) for flow in sorted(flows)]


def as_device(name: str, points: LossPoints, demand: HydraulicDemand) -> dict[str, Any]:
    """Return the fields of a network's pipe that has these losses.

    The flow for other dwellings leaves ahead of that pipe, so the curve gives the loss with that flow added.
    """
    if len(points) == 1:
        return {"device": name, "loss_psi": float(points[0][1])}
    curve = []
    for flow_gpm, loss_psi in points:
        curve.append({"flow_gpm": float(max(flow_gpm - demand.ahead_gpm, Decimal(0))), "loss_psi": float(loss_psi)})
    return {"device": name, "loss_curve": curve}
