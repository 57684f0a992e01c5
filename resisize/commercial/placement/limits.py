"""Picks the spacing limits for a sprinkler in its space."""

from typing import NamedTuple

from resisize.commercial.building.tables import spacing_limits
from resisize.commercial.placement import tables
from resisize.commercial.placement.document import PlacedSprinkler, Placement
from resisize.network.tables import LEAST_SPRINKLER_PSI, storage_limit, storage_rule

SPACING_TABLES = {
    "standard": "Table 8.6.2.2.1",
    "sidewall": "Table 8.7.2.2.1",
    "extended": "Table 8.8.2.1.2",
    "extended_sidewall": "Table 8.9.2.2.1",
    "large_drop": "Table 8.11.2.2.1",
    "esfr": "Table 8.12.2.2.1",
}
# Close members may be obstructed or not, so they are taken as obstructed.
COMBUSTIBLE_OBSTRUCTED = ("combustible_obstructed", "combustible_close_members", "combustible_attic")
_STORAGE_ROWS = {"esfr": "esfr", "large_drop": "cmsa"}
_ANY_HIGH_DENSITY = 1.0


class Limit(NamedTuple):
    area_sqft: float
    along_ft: float
    across_ft: float
    least_ft: float | None


def standard_limits(
    hazard: str,
    construction: str,
    pipe_schedule: bool,
    density_gpm_sqft: float | None = None,
    pressure_psi: float | None = None,
) -> list[Limit]:
    """Any one of these may be met. Table 8.6.2.2.1(d), for storage, repeats the calculated rows of extra hazard."""
    case = "noncombustible" if construction.startswith("noncombustible") else construction
    rows = spacing_limits("extra" if hazard == "storage" else hazard, case, density_gpm_sqft or _ANY_HIGH_DENSITY)
    limits = [
        Limit(row.area_sqft, row.along_line_ft, row.between_lines_ft, row.least_ft)
        for row in rows
        if row.least_psi <= (pressure_psi or LEAST_SPRINKLER_PSI)
    ]
    if pipe_schedule and (cap := tables.spacing_row("standard", f"{hazard.partition('_')[0]}_schedule")):
        area, along, across = cap
        return [
            Limit(min(it.area_sqft, area), min(it.along_ft, along), min(it.across_ft, across), it.least_ft)
            for it in limits
        ]
    return limits


def _storage_limit(space: Placement, kind: str) -> Limit:
    """ESFR under a construction that bars it fails for that, and its spacing is held to the usual row."""
    obstructed = space.construction in COMBUSTIBLE_OBSTRUCTED
    usual = storage_limit(kind, "racks" if space.rack_storage else "usual")
    row = (storage_limit(kind, "combustible_obstructed") if obstructed else None) or usual
    assert row, "only a construction rules a sprinkler out"
    low = space.ceiling_height_ft and space.ceiling_height_ft <= storage_rule("high_ceiling_over_ft")
    most_ft = row.spacing_ft if low else row.high_ceiling_spacing_ft
    return Limit(row.area_sqft, most_ft, most_ft, None)


def _case(space: Placement, kind: str) -> str:
    return space.hazard.partition("_")[0] + ("_combustible" if kind == "sidewall" and space.combustible_finish else "")


def limits_of(space: Placement, sprinkler: PlacedSprinkler) -> list[Limit]:
    """Empty where the sprinkler's table has no column for the hazard."""
    if sprinkler.type == "standard":
        return standard_limits(
            space.hazard, space.construction, space.pipe_schedule, space.density_gpm_sqft, sprinkler.pressure_psi
        )
    if sprinkler.type in _STORAGE_ROWS:
        return [_storage_limit(space, _STORAGE_ROWS[sprinkler.type])]
    if not (row := tables.spacing_row(sprinkler.type, _case(space, sprinkler.type))):
        return []
    area, along, across = row
    return [Limit(area, along, across, tables.constant("sidewall_least_ft") if sprinkler.type == "sidewall" else None)]
