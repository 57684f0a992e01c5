"""What checking a placement gives."""

from typing import Literal

from pydantic import Field

from resisize.commercial.checks import RuleCheck
from resisize.core.result import Output, Result


class CheckedSprinkler(Output):
    name: str
    type: str
    protection_area_sqft: float
    nominal_k_factor: float | None
    checks: list[RuleCheck]


class TemperatureNeeded(Output):
    """The lowest class that the ceiling temperature allows."""

    ceiling_temperature_f: float
    classification: str
    least_rating_f: float
    most_rating_f: float
    color: str
    bulb_color: str


class PlacementResult(Result):
    kind: Literal["placement"] = "placement"
    status: Literal["pass", "fail"] = Field(description="An essential check that is unsettled gives `fail` too.")
    method: Literal["prescriptive"] = "prescriptive"
    hazard: str
    construction: str
    temperature: TemperatureNeeded | None
    sprinklers: list[CheckedSprinkler]
    not_checked: int = Field(
        description="How many of the sprinklers' checks are unsettled. Read `complete` for the whole."
    )
