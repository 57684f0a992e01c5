"""Hold what a hydraulic calculation of a house starts from: its groups of sprinklers, and their greatest flow."""

from copy import copy
from dataclasses import replace
from decimal import ROUND_CEILING, Decimal

from resisize.dwelling.house.resolve import House
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.hydraulics.outlets import OutletSet, outlet_sets_of
from resisize.dwelling.sizing.tables.pressure import bare_service_loss, pressure_budget, service_loss
from resisize.dwelling.sizing.worksheet import Reading


def rounded_up_gpm(flow_gpm: float) -> Decimal:
    """Round a flow up to a hundredth. Four places come first: 26 gpm and a hair must not take a table's next row."""
    return round(Decimal(flow_gpm), 4).quantize(Decimal("0.01"), ROUND_CEILING)


class HydraulicDemand:
    """Hold a house with the flows that its sprinklers balance at. `listed` is its demand at their listed flows."""

    def __init__(self, house: House, listed: Demand, only: list[OutletSet] | None = None) -> None:
        self.house = house
        self.listed = listed
        self.outlet_sets = only or outlet_sets_of(house, listed)
        groups = [group for outlet_set in self.outlet_sets for group in outlet_set.worst_groups()]
        self.highest_flow = max(groups, key=lambda group: group.flow_gpm)
        # At one tap the greatest flow is known beforehand. Otherwise it starts from the code's, and is solved.
        if house.graph.only_tap:
            self._set_greatest_flow(self.highest_flow.flow_gpm)
        else:
            self._set_greatest_flow(float(listed.room_flows[listed.governing].flow_gpm))

    def _set_greatest_flow(self, flow_gpm: float) -> None:
        self.sprinkler_gpm = rounded_up_gpm(flow_gpm)
        self.balanced = replace(self.listed, flow_gpm=self.sprinkler_gpm + self.listed.domestic_gpm)
        """The demand with the greatest flow of any group of sprinklers, once they are balanced."""
        self.budget = pressure_budget(self.house, self.balanced)
        """At that flow, which shows whether the tables reach far enough."""
        self.bare_service = None
        """Where the service's own pipe, with no fittings, loses more than the table says: that loss."""
        if not self.house.water.calculated_service:
            self.bare_service = bare_service_loss(self.house, self.balanced.service_gpm)

    def with_solved_flow(self, solved_gpm: float) -> "HydraulicDemand":
        """Return the same pipe and sprinklers at the greatest flow that a first solution found, if that is more."""
        demand = copy(self)
        demand._set_greatest_flow(max(float(self.sprinkler_gpm), solved_gpm))
        return demand

    @property
    def ahead_gpm(self) -> Decimal:
        """Return the flow for other dwellings, and for plumbing that branches off ahead of the sprinkler pipe."""
        return self.listed.service_gpm - self.listed.flow_gpm

    def service_at(self, service_gpm: Decimal) -> Reading:
        """Return the loss at this flow of a service that is not calculated as pipe."""
        return bare_service_loss(self.house, service_gpm) or service_loss(self.house, service_gpm)
