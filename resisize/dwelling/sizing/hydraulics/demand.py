"""What a hydraulic calculation of a home starts from: its groups of sprinklers, and their greatest flow."""

from copy import copy
from dataclasses import replace
from decimal import ROUND_CEILING, Decimal

from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import calculated_service
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.house.pipe_graph import layout_of
from resisize.dwelling.sizing.hydraulics.outlets import Compartment, compartments_of
from resisize.dwelling.sizing.tables.lookup import Reading
from resisize.dwelling.sizing.tables.pressure import bare_service_loss, pressure_budget, service_loss


def rounded_up_gpm(flow_gpm: float) -> Decimal:
    """To a hundredth. Four places first: 26 gpm and a hair must not take a table's next row."""
    return round(Decimal(flow_gpm), 4).quantize(Decimal("0.01"), ROUND_CEILING)


class HydraulicDemand:
    """`only` narrows it to some sprinklers."""

    def __init__(self, home: Dwelling, listed: Demand, profile: Profile, only: list[Compartment] | None = None) -> None:
        self.home, self.listed, self.profile = home, listed, profile
        self.layout = layout_of(home, listed)
        self.compartments = only or compartments_of(listed, self.layout)
        groups = [group for compartment in self.compartments for group in compartment.worst_groups()]
        self.highest_flow = max(groups, key=lambda group: group.flow_gpm)
        self.calculated_service = calculated_service(home)
        # At one tap the greatest flow is known beforehand. Drawn pipe starts from the code's, and is solved.
        self._set_greatest_flow(self.highest_flow.flow_gpm if self.layout.end else float(listed.governing.flow_gpm))

    def _set_greatest_flow(self, flow_gpm: float) -> None:
        home, listed = self.home, self.listed
        self.sprinkler_gpm = rounded_up_gpm(flow_gpm)
        self.balanced = replace(listed, flow_gpm=self.sprinkler_gpm + listed.domestic_gpm)
        """With the greatest flow of any group of sprinklers, once they are balanced."""
        self.budget = pressure_budget(home, self.balanced, self.profile)
        """At that flow, which shows whether the tables reach far enough."""
        self.bare_service = None if self.calculated_service else bare_service_loss(home, self.balanced)
        """Where the service's own pipe, with no fittings, loses more than the table says: that loss."""

    def with_solved_flow(self, solved_gpm: float) -> "HydraulicDemand":
        """Return the same pipe and sprinklers at the greatest flow that a first solution found, if that is more."""
        demand = copy(self)
        demand._set_greatest_flow(max(float(self.sprinkler_gpm), solved_gpm))
        return demand

    @property
    def ahead_gpm(self) -> Decimal:
        """Return the flow for other dwellings, and for plumbing that branches off ahead of the sprinkler pipe."""
        return self.listed.service_gpm - self.listed.flow_gpm

    def at_flow(self, service_gpm: Decimal) -> Demand:
        """Return the home's demand with this flow through the service."""
        return replace(self.listed, flow_gpm=service_gpm - self.ahead_gpm)

    def service_at(self, service_gpm: Decimal) -> Reading:
        """Return the loss at this flow of a service that is not calculated as pipe."""
        demand = self.at_flow(service_gpm)
        return bare_service_loss(self.home, demand) or service_loss(self.home, demand)
