"""Picks the sprinkler of a floor, and what it must discharge."""

from collections.abc import Iterator
from dataclasses import dataclass
from math import sqrt

from resisize.commercial.building.criteria import Criteria
from resisize.commercial.building.document import Building
from resisize.commercial.building.spacing import Spacing, nearest_limit
from resisize.commercial.result import Basis
from resisize.core.figures import figure, gpm, psi, square_feet
from resisize.core.sentences import say
from resisize.network.parts import STORAGE_SPRINKLERS

_TOLERANCE = 1e-6
# Design defaults, not limits.
_RESIDENTIAL_K = 4.9
_USUAL_K_FACTORS, _USUAL_MOST_PSI = (5.6, 8.0, 11.2, 14.0, 16.8, 19.6, 22.4, 25.2), 25


@dataclass(frozen=True)
class DesignSprinkler:
    """What every sprinkler of the floor is, and must have."""

    k_factor: float
    flow_gpm: float
    pressure_psi: float


def choose_sprinkler(building: Building, criteria: Criteria, spacing: Spacing) -> DesignSprinkler:
    """Return the floor's sprinkler, with the least flow and pressure that it needs."""
    given = building.sprinkler
    flow_gpm = round(max(criteria.density_gpm_sqft * spacing.coverage_sqft, given.flow_gpm or 0), 6)
    if criteria.storage and given.k_factor:
        flow_gpm = max(flow_gpm, round(given.k_factor * sqrt(criteria.storage.pressure_psi), 6))
    k_factor = given.k_factor or _default_k_factor(building, flow_gpm)
    least_psi = nearest_limit(building, criteria, spacing).least_psi
    return DesignSprinkler(k_factor, flow_gpm, max(least_psi, given.pressure_psi or 0))


def _default_k_factor(building: Building, flow_gpm: float) -> float:
    if building.residential:
        return _RESIDENTIAL_K
    large_enough = (k for k in _USUAL_K_FACTORS if (flow_gpm / k) ** 2 <= _USUAL_MOST_PSI + _TOLERANCE)
    return next(large_enough, _USUAL_K_FACTORS[-1])


def sprinkler_basis(
    building: Building, criteria: Criteria, spacing: Spacing, sprinkler: DesignSprinkler
) -> Iterator[Basis]:
    """Yield how the sprinkler and its flow were chosen."""
    given = building.sprinkler
    origin = "given" if given.k_factor else "default"
    kind = "residential" if building.residential else "standard spray, upright or pendent"
    kind = STORAGE_SPRINKLERS.labels[criteria.storage.type] if criteria.storage else kind
    yield Basis(subject="Sprinkler", text=f"K{figure(sprinkler.k_factor, 2)}, {given.model or kind}.", origin=origin)
    floor = " of floor under the slope" if building.slope_in_12 else ""
    why = "as listed" if criteria.storage or sprinkler.flow_gpm == given.flow_gpm else "the density"
    least_psi = max(sprinkler.pressure_psi, (sprinkler.flow_gpm / sprinkler.k_factor) ** 2)
    text = say(
        "{flow}, {why}, over {coverage}{floor}; at least {least}.",
        flow=gpm(sprinkler.flow_gpm, 2),
        why=why,
        coverage=square_feet(spacing.coverage_sqft, 2),
        floor=floor,
        least=psi(least_psi, 2),
    )
    yield Basis(subject="Each sprinkler", text=text, origin="calculated")
