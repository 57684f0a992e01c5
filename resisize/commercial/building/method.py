"""The entry point for the sizing of a building. Importing it does not import the solver."""

from resisize.commercial.building.document import Building
from resisize.commercial.building.result import BuildingResult
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.network.carried import carrying_its_verdict


def size_building(building: Building, profile: Profile = NO_AMENDMENTS) -> BuildingResult:
    """Return the criteria, layout, pipe sizes and demand of a building."""
    # scipy is slow to import, and a home sized by the tables has no use for it.
    from resisize.commercial.building.calculation import calculate_building

    return carrying_its_verdict(calculate_building(building, profile))
