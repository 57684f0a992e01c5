"""What a hydraulic calculation of a home starts from: its groups of sprinklers, and their greatest flow."""

from dataclasses import replace
from decimal import ROUND_CEILING, Decimal

from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand
from resisize.dwelling.hydraulic.outlets import Compartment, compartments_of
from resisize.dwelling.prescriptive.pressure import bare_service_loss, pressure_budget
from resisize.dwelling.prescriptive.tables import Reading
from resisize.dwelling.run import calculated_service


class HydraulicDemand:
    def __init__(self, home: Dwelling, listed: Demand, profile: Profile, only: list[Compartment] | None = None) -> None:
        self.home, self.listed, self.profile = home, listed, profile
        self.compartments = only or compartments_of(listed)
        self.groups = [group for it in self.compartments for group in it.worst_groups()]
        self.highest_flow = max(self.groups, key=lambda group: group.flow_gpm)
        # Six places first: 2 x K x root P is 26 gpm and a hair, which must not take a table's next row.
        self.sprinkler_gpm = round(Decimal(self.highest_flow.flow_gpm), 6).quantize(Decimal("0.01"), ROUND_CEILING)
        self.balanced = replace(listed, flow_gpm=self.sprinkler_gpm + listed.domestic_gpm)
        """With the greatest flow of any group of sprinklers, once they are balanced."""
        self.budget = pressure_budget(home, self.balanced, profile)
        """Its service and meter are read at that flow."""
        self.calculated_service = calculated_service(home)
        self.bare_service = None if self.calculated_service else bare_service_loss(home, self.balanced)
        """Where the service's own pipe, with no fittings, loses more than the table says: that loss."""

    @property
    def service(self) -> Reading:
        """The loss of a service that is not calculated as pipe."""
        return self.bare_service or self.budget.service
