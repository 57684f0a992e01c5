"""The spacing tables of NFPA 13 that several commercial kinds use."""

from resisize.core.tables import figure_rows
from resisize.network.basis.tables import SpacingLimit, spacing_limits
from resisize.network.tables import LEAST_SPRINKLER_PSI

STANDARD_SPACING_TABLE = "Table 8.6.2.2.1"
_ANY_HIGH_DENSITY = 1.0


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
