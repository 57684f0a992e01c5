"""Picks the spacing limits for a sprinkler in its space."""

from resisize.commercial.placement import tables
from resisize.commercial.placement.document import PlacedSprinkler, Placement
from resisize.commercial.tables import STANDARD_SPACING_TABLE, spacing_row, standard_limits
from resisize.network.basis.tables import SpacingLimit, hazard_criteria
from resisize.network.tables import storage_limit, storage_rule

SPACING_TABLES = {
    "standard": STANDARD_SPACING_TABLE,
    "sidewall": "Table 8.7.2.2.1",
    "extended": "Table 8.8.2.1.2",
    "extended_sidewall": "Table 8.9.2.2.1",
    "large_drop": "Table 8.11.2.2.1",
    "esfr": "Table 8.12.2.2.1",
}
# Close members may be obstructed or not, so they are taken as obstructed.
COMBUSTIBLE_OBSTRUCTED = ("combustible_obstructed", "combustible_close_members", "combustible_attic")
_STORAGE_ROWS = {"esfr": "esfr", "large_drop": "cmsa"}


def _storage_limit(space: Placement, kind: str) -> SpacingLimit:
    """ESFR under a construction that bars it fails for that, and its spacing is held to the usual row."""
    obstructed = space.construction in COMBUSTIBLE_OBSTRUCTED
    row = storage_limit(kind, "combustible_obstructed") if obstructed else None
    row = row or storage_limit(kind, "racks" if space.rack_storage else "usual")
    assert row, "only a construction rules a sprinkler out"
    low = space.ceiling_height_ft and space.ceiling_height_ft <= storage_rule("high_ceiling_over_ft")
    most_ft = row.spacing_ft if low else row.high_ceiling_spacing_ft
    return SpacingLimit(row.area_sqft, most_ft, most_ft)


def is_below_hazard(space: Placement) -> bool:
    """Whether the density is under the whole curve of an extra hazard, and so cannot earn the wider spacing."""
    density = space.density_gpm_sqft
    return bool(density and "extra" in space.hazard and density < hazard_criteria(space.hazard).far_density_gpm_sqft)


def _density(space: Placement) -> float | None:
    return None if is_below_hazard(space) else space.density_gpm_sqft


def limits_of(space: Placement, sprinkler: PlacedSprinkler) -> list[SpacingLimit]:
    """Return the limits, any one of which may be met. Empty where the table has no column for the hazard.

    Racks are storage, whatever hazard is stated, so they bring in its table too.
    """
    limits = _limits_in(space.hazard, space, sprinkler)
    in_storage = _limits_in("storage", space, sprinkler) if space.rack_storage else []
    return [limit.within(cap) for limit in limits for cap in in_storage] or limits


def _limits_in(hazard: str, space: Placement, sprinkler: PlacedSprinkler) -> list[SpacingLimit]:
    if sprinkler.type == "standard":
        return standard_limits(hazard, space.construction, space.pipe_schedule, _density(space), sprinkler.pressure_psi)
    if sprinkler.type in _STORAGE_ROWS:
        return [_storage_limit(space, _STORAGE_ROWS[sprinkler.type])]
    case, least_ft = hazard.partition("_")[0], 0.0
    if sprinkler.type == "sidewall":
        least_ft = tables.constant("sidewall_least_ft")
        if space.combustible_finish:
            case += "_combustible"
    row = spacing_row(sprinkler.type, case)
    return [row._replace(least_ft=least_ft)] if row else []
