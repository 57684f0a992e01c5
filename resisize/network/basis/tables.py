"""The hazard, area and spacing tables of NFPA 13, from `data/commercial/`."""

from typing import NamedTuple

from resisize.core.tables import figure_rows, named_figure
from resisize.network.tables import LEAST_SPRINKLER_PSI


class Hazard(NamedTuple):
    density_gpm_sqft: float
    area_sqft: float
    far_density_gpm_sqft: float
    far_area_sqft: float
    hose_gpm: float
    least_duration_min: float
    duration_min: float
    riser_sqft: float

    def density_at(self, area_sqft: float) -> float:
        """Return the density on the curve, taken as straight between its ends and level beyond them."""
        share = min(max((area_sqft - self.area_sqft) / (self.far_area_sqft - self.area_sqft), 0), 1)
        return self.density_gpm_sqft + share * (self.far_density_gpm_sqft - self.density_gpm_sqft)


class SpacingLimit(NamedTuple):
    area_sqft: float
    along_line_ft: float
    between_lines_ft: float
    """For a sidewall sprinkler, its throw."""
    least_ft: float = 0
    """0 where our sources give no least spacing."""
    least_psi: float = LEAST_SPRINKLER_PSI

    def within(self, other: "SpacingLimit") -> "SpacingLimit":
        """Return this limit, made no larger than the other in area or either way."""
        return self._replace(
            area_sqft=min(self.area_sqft, other.area_sqft),
            along_line_ft=min(self.along_line_ft, other.along_line_ft),
            between_lines_ft=min(self.between_lines_ft, other.between_lines_ft),
        )


def hazard_criteria(name: str) -> Hazard:
    """Return a hazard's design criteria (NFPA 13 Figure and Table 11.2.3.1.1, and 8.2)."""
    return Hazard(*figure_rows("commercial/hazards")[name,])


def spacing_limits(hazard: str, construction: str, density_gpm_sqft: float) -> list[SpacingLimit]:
    """Return the limits for standard spray (NFPA 13 Table 8.6.2.2.1). Any one of them may be met."""
    case = construction if hazard == "light" else hazard.partition("_")[0]
    if case == "extra" and density_gpm_sqft < 0.25:
        case = "extra_under_0.25"
    return [SpacingLimit(*cells) for (name, _), cells in figure_rows("commercial/spacing", 2).items() if name == case]


def adjustment(name: str) -> float:
    """Return a figure of the design area adjustments (NFPA 13 11.2.3)."""
    return named_figure("commercial/area_adjustments", name)


def high_piled_limit(density_gpm_sqft: float) -> SpacingLimit:
    """Return the limit of Table 8.6.2.2.1(d), which repeats the calculated rows of extra hazard."""
    (limit,) = spacing_limits("extra", "", density_gpm_sqft)
    return limit
