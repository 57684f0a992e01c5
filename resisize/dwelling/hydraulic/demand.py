"""What a hydraulic calculation of a home starts from: its groups of sprinklers, and their greatest flow."""

from dataclasses import replace
from decimal import ROUND_CEILING, Decimal

import numpy as np

from resisize.core.figures import figure
from resisize.core.pipe import pipe_name
from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import Demand
from resisize.dwelling.hydraulic.outlets import Compartment, compartments_of
from resisize.dwelling.prescriptive.pressure import pressure_budget
from resisize.dwelling.prescriptive.tables import Reading
from resisize.dwelling.run import bore_of, calculated_service
from resisize.hydraulics.friction import resistance_per_ft
from resisize.network.tables import c_factor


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
        self.bare_service = None if self.calculated_service else self._bare_service()
        """Where the service's own pipe, with no fittings, loses more than the table says: that loss."""

    @property
    def service(self) -> Reading:
        """The loss of a service that is not calculated as pipe."""
        return self.bare_service or self.budget.service

    def _bare_service(self) -> Reading | None:
        service, tabled, flow = self.home.service, self.budget.service, self.balanced.service_gpm
        if not (service and service.material and (bore := bore_of(service))) or tabled.value is None:
            return None
        per_ft = resistance_per_ft(np.array(bore), np.array(c_factor(service.material, "wet"))) * float(flow) ** 1.85
        loss = Decimal(float(per_ft) * service.length_ft).quantize(Decimal("0.01"), ROUND_CEILING)
        if loss <= tabled.value:
            return None
        work = (
            f"At {figure(flow)} gpm, {figure(service.length_ft)} ft of {pipe_name(service.material, service.size_in)} "
            f"loses this with no fittings, which is more than the {tabled.value} psi of Table {tabled.table}."
        )
        return Reading(loss, work)
