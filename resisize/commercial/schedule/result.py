"""What the pipe schedule method gives."""

from typing import Literal

from pydantic import Field

from resisize.commercial.checks import RuleCheck
from resisize.core.result import Output, Result
from resisize.network.result import Acceptance, SupplyAnalysis


class ScheduledPipe(Output):
    id: str
    sprinklers: int = Field(description="All that it feeds, above and below a ceiling.")
    sprinklers_above_ceiling: int
    size_in: str
    given: bool
    least_size_in: str
    fits: bool
    most_sprinklers: int | None = Field(description="For this size. Null where only the floor area limits it.")
    each_level: bool = Field(description="`most_sprinklers` is for each side of the ceiling, not for both together.")
    section: str


class RequiredSupply(Output):
    flow_gpm: float = Field(description="At the base of the riser, with hose streams.")
    residual_psi: float = Field(description="At the highest sprinkler.")
    elevation_loss_psi: float
    supply_loss_psi: float
    pressure_psi: float = Field(description="The sum of those three.")
    duration_min: float
    volume_gal: float


class ScheduleResult(Result):
    kind: Literal["schedule"] = "schedule"
    status: Literal["pass", "fail", "calculated"]
    method: Literal["schedule"] = "schedule"
    hazard: str
    material: str
    sprinklers: int
    pipes: list[ScheduledPipe] = Field(description="Empty for extra hazard.")
    required_supply: RequiredSupply | None = Field(description="Null for extra hazard.")
    supply: SupplyAnalysis | None
    acceptance: Acceptance | None = Field(description="The main drain and the test. Null for extra hazard.")
    checks: list[RuleCheck] = Field(description="One that does not apply is a `pass`, with `not_applicable` set.")
    not_checked: int = Field(description="How many items are open.")
