"""The figures that a building is designed to, from `data/commercial/`."""

from math import pi
from typing import NamedTuple

from resisize.core.pipe import bore_in
from resisize.core.tables import figure_rows, named_figure

_STEEL_LB_PER_CUBIC_INCH = 0.2833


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
        """On the curve, taken as straight between its ends and level beyond them."""
        share = min(max((area_sqft - self.area_sqft) / (self.far_area_sqft - self.area_sqft), 0), 1)
        return self.density_gpm_sqft + share * (self.far_density_gpm_sqft - self.density_gpm_sqft)


class SpacingLimit(NamedTuple):
    area_sqft: float
    along_line_ft: float
    between_lines_ft: float
    least_ft: float
    least_psi: float

    def within(self, other: "SpacingLimit") -> "SpacingLimit":
        """No larger than the other, in area or either way."""
        return self._replace(
            area_sqft=min(self.area_sqft, other.area_sqft),
            along_line_ft=min(self.along_line_ft, other.along_line_ft),
            between_lines_ft=min(self.between_lines_ft, other.between_lines_ft),
        )


def hazard(name: str) -> Hazard:
    return Hazard(*figure_rows("commercial/hazards")[name,])


def adjustment(name: str) -> float:
    return named_figure("commercial/area_adjustments", name)


def spacing_limits(hazard: str, construction: str, density_gpm_sqft: float) -> list[SpacingLimit]:
    """Any one of these may be met."""
    case = construction if hazard == "light" else hazard.partition("_")[0]
    if case == "extra" and density_gpm_sqft < 0.25:
        case = "extra_under_0.25"
    return [SpacingLimit(*cells) for (name, _), cells in figure_rows("commercial/spacing", 2).items() if name == case]


def high_piled_limit(density_gpm_sqft: float) -> SpacingLimit:
    """Table 8.6.2.2.1(d) repeats the calculated rows of extra hazard."""
    (limit,) = spacing_limits("extra", "", density_gpm_sqft)
    return limit


def steel_lb_per_ft(material: str, size_in: str) -> float | None:
    """None for other materials, whose walls we do not have.

    >>> round(steel_lb_per_ft("steel_sch40", "2"), 2)
    3.65
    """
    if not (material.startswith("steel") and (bore := bore_in(material, size_in))):
        return None
    return pi / 4 * (named_figure("commercial/steel_outside", size_in) ** 2 - bore**2) * 12 * _STEEL_LB_PER_CUBIC_INCH
