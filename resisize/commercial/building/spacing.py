"""Spaces the sprinklers evenly over the floor, and checks the limits."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import ceil, inf

from resisize.commercial.building.criteria import Criteria
from resisize.commercial.building.document import Building
from resisize.commercial.result import Basis
from resisize.core.figures import counted, feet, square_feet
from resisize.core.result import Finding
from resisize.core.sentences import say
from resisize.network.basis.spacing import Spread, limits_of, section_of, violations
from resisize.network.basis.sprinklers import (
    MOST_COVERAGE_SQFT,
    is_over_any_limit,
    is_too_close_for_esfr,
    over_any_limit,
)
from resisize.network.basis.tables import SpacingLimit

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
    def nearest_ft(self) -> float:
        """Return the least distance between two sprinklers, or infinity where there is only one."""
        along_ft = self.along_line_ft if self.per_line > 1 else inf
        between_ft = self.between_lines_ft if self.lines > 1 else inf
        return min(along_ft, between_ft)

    @property
    def coverage_sqft(self) -> float:
        return round(self.between_lines_ft * self.along_floor_ft, 4)


def _limits(building: Building, criteria: Criteria) -> list[SpacingLimit]:
    return limits_of(building.basis, criteria.density_gpm_sqft)


def _count(span_ft: float, most_ft: float) -> int:
    return max(1, ceil(span_ft / most_ft - _TOLERANCE))


def choose_spacing(building: Building, criteria: Criteria) -> Spacing:
    """Return the fewest sprinklers within the limits, most nearly square. A given spacing is kept or closed up."""
    slope_ft = building.width_ft * building.slope_factor

    def options(limit: SpacingLimit) -> Iterator[Spacing]:
        if limit.along_line_ft == inf:
            limit = limit._replace(along_line_ft=_RESIDENTIAL_SPACING_FT, between_lines_ft=_RESIDENTIAL_SPACING_FT)
        limit = limit._replace(area_sqft=min(limit.area_sqft, MOST_COVERAGE_SQFT))
        given_along, given_between = building.sprinkler_spacing_ft, building.line_spacing_ft
        longest = given_along or min(limit.along_line_ft, limit.area_sqft / (given_between or 1))
        fewest = _count(slope_ft, longest)
        for per_line in range(fewest, (fewest if given_along else 2 * fewest) + 1):
            along_ft = slope_ft / per_line
            between = given_between or min(limit.between_lines_ft, limit.area_sqft / (given_along or along_ft))
            lines = _count(building.length_ft, between)
            yield Spacing(lines, per_line, building.length_ft / lines, along_ft, building.width_ft / per_line)

    def rank(spacing: Spacing) -> tuple[int, bool, int, float]:
        faults = len(spacing_findings(building, criteria, spacing))
        too_close = building.has_esfr and is_too_close_for_esfr(spacing.nearest_ft)
        return faults, too_close, spacing.sprinklers, round(abs(spacing.along_line_ft - spacing.between_lines_ft), 6)

    return min((spacing for limit in _limits(building, criteria) for spacing in options(limit)), key=rank)


def _violations(building: Building, spacing: Spacing, limit: SpacingLimit) -> Iterator[Finding]:
    # A spacing is judged as it was given, since that is what a drawing will show.
    along_ft = building.sprinkler_spacing_ft or spacing.along_line_ft
    between_ft = building.line_spacing_ft or spacing.between_lines_ft
    along = Spread(along_ft, spacing.along_line_ft if spacing.per_line > 1 else inf, "/sprinkler_spacing_ft")
    between = Spread(between_ft, spacing.between_lines_ft if spacing.lines > 1 else inf, "/line_spacing_ft")
    area_pointer = along.pointer if building.sprinkler_spacing_ft else between.pointer
    yield from violations(building.basis, limit, along, between, area_pointer)
    if is_over_any_limit(along_ft * between_ft):
        yield over_any_limit("Each sprinkler", along_ft * between_ft, area_pointer)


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
    text = say(
        "{along_line} along the line and {between_lines} between lines, half that to each wall: {lines} of {per_line}.",
        along_line=feet(spacing.along_line_ft, 2),
        between_lines=feet(spacing.between_lines_ft, 2),
        lines=counted(spacing.lines, "line"),
        per_line=spacing.per_line,
    )
    if any(wanted and wanted > laid + 0.005 for wanted, laid in given_and_laid):
        text += " Yours is closed up to fit the floor evenly."
    yield Basis(
        subject="Spacing", text=text, origin="given" if all(wanted for wanted, _ in given_and_laid) else "default"
    )
    if not building.residential:
        least = ""
        if limit.least_ft:
            least = ", and no closer than " + feet(limit.least_ft)
        text = say(
            "{most} a sprinkler, {along_line} along the line and {between_lines} between lines{least} ({section}).",
            most=square_feet(limit.area_sqft),
            along_line=feet(limit.along_line_ft),
            between_lines=feet(limit.between_lines_ft),
            least=least,
            section=section_of(building.basis),
        )
        yield Basis(subject="Spacing limits", text=text, origin="standard")
