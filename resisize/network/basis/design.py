"""What a design says of its hazard, ceiling and storage, in the terms that a network and a building share."""

from typing import NamedTuple

from resisize.core.checks import Tally
from resisize.core.figures import counted, figure, gpm, square_feet
from resisize.core.sentences import run_together
from resisize.network.document import HAZARDS
from resisize.network.parts import Storage


class DesignBasis(NamedTuple):
    """None stands for what the design does not say."""

    hazard: str | None
    system: str
    construction: str | None
    slope_in_12: float
    ceiling_height_ft: float | None
    quick_response: bool
    has_in_rack: bool
    storage: Storage | None
    criteria_source: str | None
    listed_spacing_ft: float | None = None


class DesignFigures(NamedTuple):
    """Hold the calculated criteria for a declaration to name. None or 0 stands for a figure that is not given."""

    density_gpm_sqft: float | None
    area_sqft: float | None
    hose_gpm: float
    duration_min: float | None

    def wording(self) -> str:
        """Return them as a phrase.

        >>> DesignFigures(0.15, 1500, 250, 60).wording()
        '0.15 gpm/sq ft, a design area of 1,500 sq ft, 250 gpm of hose, 60 minutes'
        """
        parts = []
        if self.density_gpm_sqft:
            parts.append(f"{figure(self.density_gpm_sqft, 4)} gpm/sq ft")
        if self.area_sqft:
            parts.append("a design area of " + square_feet(self.area_sqft, 1))
        parts.append(gpm(self.hose_gpm, 1) + " of hose")
        if self.duration_min:
            parts.append(f"{figure(self.duration_min, 1)} minutes")
        return run_together(parts, ", ")


def use_words(basis: DesignBasis) -> str:
    """Return the system and what it protects, as a phrase for a declaration."""
    if basis.storage:
        return f"a {basis.system} system over storage"
    if basis.hazard:
        return f"a {basis.system} system in {HAZARDS.labels[basis.hazard].lower()}"
    return f"a {basis.system} system in this occupancy"


def judge_dry_system(tally: Tally, system: str, sprinklers: int) -> None:
    """Settle the check on a dry or preaction system, which no steady calculation shows."""
    if system in ("dry", "preaction"):
        tally.needs_declaration(
            f"The volume, layout and water delivery time of the {system} system of {counted(sprinklers, 'sprinkler')} "
            "are within the standard's limits."
        )
    else:
        tally.does_not_apply()
