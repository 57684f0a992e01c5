"""What a design says of its hazard, ceiling and storage, in the terms that a network and a building share."""

from typing import NamedTuple

from resisize.core.checks import Tally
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


def judge_dry_system(tally: Tally, system: str) -> None:
    """Settle the check on a dry or preaction system, which no steady calculation shows."""
    if system in ("dry", "preaction"):
        tally.needs_declaration(
            f"The volume, layout and water delivery time of the {system} system are within the standard's limits."
        )
    else:
        tally.does_not_apply()
