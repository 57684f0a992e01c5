"""The limits on spacing and protection area (NFPA 13 8.6, 8.11 and 8.12), and what breaks them."""

from collections.abc import Iterator
from math import inf
from typing import NamedTuple

from resisize.core.figures import feet, sides, square_feet
from resisize.core.result import Finding, error
from resisize.core.sentences import say
from resisize.network.basis.design import DesignBasis
from resisize.network.basis.storage import limit_under, with_racks
from resisize.network.basis.tables import SpacingLimit, high_piled_limit, spacing_limits
from resisize.network.parts import STORAGE_SECTIONS
from resisize.network.tables import storage_rule

_TOLERANCE = 1e-6


class Spread(NamedTuple):
    """How far apart sprinklers are in one direction."""

    widest_ft: float
    """Or twice the distance to a wall, if that is more."""
    nearest_ft: float
    """Infinite with no neighbor."""
    pointer: str


def limits_of(basis: DesignBasis, density_gpm_sqft: float) -> list[SpacingLimit]:
    """Return the limits, of which any one may be met. What the basis does not say is taken at its most lenient."""
    listed_ft = basis.listed_spacing_ft or inf
    cap = SpacingLimit(inf, listed_ft, listed_ft)
    if storage := with_racks(basis):
        limit = limit_under(basis.construction, storage) or storage.limit
        high = (basis.ceiling_height_ft or 0) > storage_rule("high_ceiling_over_ft")
        most_ft = limit.high_ceiling_spacing_ft if high else limit.spacing_ft
        # Our sources give no least spacing for these sprinklers.
        tabled = SpacingLimit(min(limit.area_sqft, storage.most_sqft), most_ft, most_ft, 0, storage.pressure_psi)
        return [tabled.within(cap)]
    if not basis.hazard:
        return [cap]
    if basis.has_in_rack:
        cap = high_piled_limit(density_gpm_sqft).within(cap)
    rows = spacing_limits(basis.hazard, basis.construction or "noncombustible", density_gpm_sqft)
    return [row.within(cap) for row in rows]


def section_of(basis: DesignBasis) -> str:
    """Return the section that limits the spacing."""
    return STORAGE_SECTIONS[basis.storage.type] if basis.storage else "NFPA 13 8.6"


def violations(
    basis: DesignBasis, limit: SpacingLimit, along: Spread, between: Spread, area_pointer: str
) -> Iterator[Finding]:
    """Yield the errors of a spacing along the lines and between them."""
    for what, spread, most_ft in (
        ("Sprinklers", along, limit.along_line_ft),
        ("Lines", between, limit.between_lines_ft),
    ):
        if spread.widest_ft > most_ft + _TOLERANCE:
            section = "Listing" if most_ft == basis.listed_spacing_ft else section_of(basis)
            message = say(
                "{what} are {widest} apart, and the most is {most}. Close them up.",
                what=what,
                widest=feet(spread.widest_ft, 2),
                most=feet(most_ft, 2),
            )
            yield error("spacing_too_wide", section, spread.pointer, message)
        if spread.nearest_ft < limit.least_ft - _TOLERANCE:
            message = say(
                "{what} come out {nearest} apart, and the least is {least}. Space them wider.",
                what=what,
                nearest=feet(spread.nearest_ft, 2),
                least=feet(limit.least_ft),
            )
            yield error("spacing_too_close", section_of(basis), spread.pointer, message)
    if (area_sqft := along.widest_ft * between.widest_ft) > limit.area_sqft * (1 + _TOLERANCE):
        message = say(
            "At {size} each sprinkler protects {area}, and the most for this hazard and construction is {most}. Close "
            "up either spacing.",
            size=sides(along.widest_ft, between.widest_ft, 2),
            area=square_feet(area_sqft, 2),
            most=square_feet(limit.area_sqft),
        )
        yield error("protection_area_too_large", section_of(basis), area_pointer, message)
