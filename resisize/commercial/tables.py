"""The hazard and spacing tables of NFPA 13 that several commercial kinds use."""

from typing import NamedTuple

from resisize.core.tables import figure_rows
from resisize.network.tables import LEAST_SPRINKLER_PSI

STANDARD_SPACING_TABLE = "Table 8.6.2.2.1"
_ANY_HIGH_DENSITY = 1.0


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


def spacing_row(sprinkler: str, case: str) -> SpacingLimit | None:
    """Return the limit for a sidewall, extended-coverage or scheduled sprinkler; None where there is no row."""
    row = figure_rows("placement/spacing", 2).get((sprinkler, case))
    return SpacingLimit(*row) if row else None


def standard_limits(
    hazard: str,
    construction: str,
    pipe_schedule: bool,
    density_gpm_sqft: float | None = None,
    pressure_psi: float | None = None,
) -> list[SpacingLimit]:
    """Return the `spacing_limits` that apply at this pressure, capped for a pipe schedule system."""
    if construction.startswith("noncombustible"):
        construction = "noncombustible"
    # Table 8.6.2.2.1(d), for storage, repeats the calculated rows of extra hazard.
    tabled_hazard = "extra" if hazard == "storage" else hazard
    rows = spacing_limits(tabled_hazard, construction, density_gpm_sqft or _ANY_HIGH_DENSITY)
    limits = [row for row in rows if row.least_psi <= (pressure_psi or LEAST_SPRINKLER_PSI)]
    cap = spacing_row("standard", f"{hazard.partition('_')[0]}_schedule")
    return [limit.within(cap) for limit in limits] if pipe_schedule and cap else limits
