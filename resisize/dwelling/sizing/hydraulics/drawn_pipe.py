"""Calculates drawn pipe that the tables pass. They allow a fixed share for fittings, and a plan may have more."""

from resisize.core.profile import Profile
from resisize.dwelling.document import Dwelling
from resisize.dwelling.house.pipes import bore_of
from resisize.dwelling.result.models import Missing
from resisize.dwelling.sizing.flow import Demand
from resisize.dwelling.sizing.hydraulics.calculation import HydraulicCalculation, calculate_or_list_missing
from resisize.dwelling.sizing.hydraulics.demand import HydraulicDemand


def calculate_as_drawn(home: Dwelling, listed: Demand, profile: Profile) -> HydraulicCalculation | list[Missing]:
    """Return the drawn pipe solved on the supply that the tables had, or else what keeps it from being solved."""
    solved = calculate_or_list_missing(HydraulicDemand(home, listed, profile))
    if isinstance(solved, HydraulicCalculation) or not (home.service and home.service.material):
        return solved
    # The tables needed no more about the service, so their loss for it serves here too.
    service = home.service.model_copy(update={"material": None, "inside_diameter_in": bore_of(home.service)})
    return calculate_or_list_missing(HydraulicDemand(home.model_copy(update={"service": service}), listed, profile))
