"""Spaces the sprinklers evenly over the floor, and checks the limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, inf

from resisize.commercial.building import tables
from resisize.commercial.building.criteria import Criteria
from resisize.commercial.building.document import Building
from resisize.commercial.building.storage import spacing_limit
from resisize.commercial.result import Basis
from resisize.commercial.tables import SpacingLimit, spacing_limits
from resisize.core.figures import counted, figure
from resisize.core.result import Finding, error
from resisize.network.parts import STORAGE_SECTIONS

_TOLERANCE = 1e-6
# A design default, not a limit.
_RESIDENTIAL_SPACING_FT = 12.0


@dataclass(frozen=True)
class Spacing:
    lines: int
    per_line: int
    between_lines_ft: float
    along_line_ft: float
    along_floor_ft: float
    """`along_line_ft` as the floor sees it: less under a slope."""

    @property
    def sprinklers(self) -> int:
        return self.lines * self.per_line

    @property
    def coverage_sqft(self) -> float:
        return round(self.between_lines_ft * self.along_floor_ft, 4)


def _limits(building: Building, criteria: Criteria) -> list[SpacingLimit]:
    """Of the standard, and of the listing where one is given."""
    listed_ft = building.sprinkler.max_spacing_ft or inf
    cap = SpacingLimit(inf, listed_ft, listed_ft)
    if criteria.storage:
        return [spacing_limit(building, criteria.storage).within(cap)]
    if not building.hazard:
        return [cap]
    if building.has_in_rack:
        cap = tables.high_piled_limit(criteria.density_gpm_sqft).within(cap)
    tabled = spacing_limits(building.hazard, building.construction, criteria.density_gpm_sqft)
    return [limit.within(cap) for limit in tabled]


def _section(building: Building) -> str:
    return STORAGE_SECTIONS[building.storage.type] if building.storage else "NFPA 13 8.6"


def _count(span_ft: float, most_ft: float) -> int:
    return max(1, ceil(span_ft / most_ft - _TOLERANCE))


def choose_spacing(building: Building, criteria: Criteria) -> Spacing:
    """Return the fewest sprinklers within the limits, most nearly square. A given spacing is kept or closed up."""
    slope_ft = building.width_ft * building.slope_factor

    def options(limit: SpacingLimit) -> Iterator[Spacing]:
        if limit.along_line_ft == inf:
            limit = limit._replace(along_line_ft=_RESIDENTIAL_SPACING_FT, between_lines_ft=_RESIDENTIAL_SPACING_FT)
        given_along, given_between = building.sprinkler_spacing_ft, building.line_spacing_ft
        longest = given_along or min(limit.along_line_ft, limit.area_sqft / (given_between or 1))
        fewest = _count(slope_ft, longest)
        for per_line in range(fewest, (fewest if given_along else 2 * fewest) + 1):
            along_ft = slope_ft / per_line
            between = given_between or min(limit.between_lines_ft, limit.area_sqft / (given_along or along_ft))
            lines = _count(building.length_ft, between)
            yield Spacing(lines, per_line, building.length_ft / lines, along_ft, building.width_ft / per_line)

    def rank(spacing: Spacing) -> tuple[int, int, float]:
        violations = len(spacing_findings(building, criteria, spacing))
        return violations, spacing.sprinklers, round(abs(spacing.along_line_ft - spacing.between_lines_ft), 6)

    return min((spacing for limit in _limits(building, criteria) for spacing in options(limit)), key=rank)


def _violations(building: Building, spacing: Spacing, limit: SpacingLimit) -> Iterator[Finding]:
    # A spacing is judged as it was given, since that is what a drawing will show.
    along_ft = building.sprinkler_spacing_ft or spacing.along_line_ft
    between_ft = building.line_spacing_ft or spacing.between_lines_ft
    for key, what, apart_ft, laid_ft, count, most_ft in (
        ("sprinkler_spacing_ft", "Sprinklers", along_ft, spacing.along_line_ft, spacing.per_line, limit.along_line_ft),
        ("line_spacing_ft", "Lines", between_ft, spacing.between_lines_ft, spacing.lines, limit.between_lines_ft),
    ):
        if apart_ft > most_ft + _TOLERANCE:
            section = "Listing" if most_ft == building.sprinkler.max_spacing_ft else _section(building)
            message = (
                f"{what} are {figure(apart_ft, 2)} ft apart, and the most is {figure(most_ft, 2)} ft. Close them up."
            )
            yield error("spacing_too_wide", section, f"/{key}", message)
        if count > 1 and laid_ft < limit.least_ft - _TOLERANCE:
            message = (
                f"{what} come out {figure(laid_ft, 2)} ft apart, and the least is {figure(limit.least_ft)} ft. "
                "Space them wider."
            )
            yield error("spacing_too_close", _section(building), f"/{key}", message)
    if along_ft * between_ft > limit.area_sqft * (1 + _TOLERANCE):
        message = (
            f"At {figure(along_ft, 2)} x {figure(between_ft, 2)} ft each sprinkler protects "
            f"{figure(along_ft * between_ft, 2)} sq ft, and the most for this hazard and construction is "
            f"{figure(limit.area_sqft)} sq ft. Close up either spacing."
        )
        key = "sprinkler_spacing_ft" if building.sprinkler_spacing_ft else "line_spacing_ft"
        yield error("protection_area_too_large", _section(building), f"/{key}", message)


def nearest_limit(building: Building, criteria: Criteria, spacing: Spacing) -> SpacingLimit:
    """Return the limit, of those that may be used, that the spacing violates least."""
    return min(_limits(building, criteria), key=lambda limit: len(list(_violations(building, spacing, limit))))


def spacing_findings(building: Building, criteria: Criteria, spacing: Spacing) -> list[Finding]:
    """Return the violations of spacing and protection area (NFPA 13 8.6, or the storage sections)."""
    return list(_violations(building, spacing, nearest_limit(building, criteria, spacing)))


def spacing_basis(building: Building, criteria: Criteria, spacing: Spacing) -> Iterator[Basis]:
    """Yield the spacing as laid out, and its limits."""
    limit = nearest_limit(building, criteria, spacing)
    given_and_laid = (
        (building.sprinkler_spacing_ft, spacing.along_line_ft),
        (building.line_spacing_ft, spacing.between_lines_ft),
    )
    text = (
        f"{figure(spacing.along_line_ft, 2)} ft along the line and {figure(spacing.between_lines_ft, 2)} ft between "
        f"lines, half that to each wall: {counted(spacing.lines, 'line')} of {spacing.per_line}."
    )
    if any(wanted and wanted > laid + 0.005 for wanted, laid in given_and_laid):
        text += " Yours is closed up to fit the floor evenly."
    yield Basis(
        subject="Spacing", text=text, origin="given" if all(wanted for wanted, _ in given_and_laid) else "default"
    )
    if not building.residential:
        least = f", and no closer than {figure(limit.least_ft)} ft" if limit.least_ft else ""
        text = (
            f"{figure(limit.area_sqft)} sq ft a sprinkler, {figure(limit.along_line_ft)} ft along the line and "
            f"{figure(limit.between_lines_ft)} ft between lines{least} "
            f"({_section(building)})."
        )
        yield Basis(subject="Spacing limits", text=text, origin="standard")
