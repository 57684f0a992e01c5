"""An authority's local amendments, laid over the code."""

from decimal import Decimal
from typing import Annotated

from pydantic import Field, field_validator

from resisize.core.editions import CodeEdition
from resisize.core.fields import Choice, Flag, Line, Quantity, Text
from resisize.core.figures import exact, figure, quantity
from resisize.core.input import Input, refuse_repeated_ids
from resisize.core.sentences import say
from resisize.core.units import FEET_PER_SECOND, GPM, PERCENT, PSI

STAGES = Choice({"preconcealment": "Before the pipe is covered", "final": "Final"})
LOCAL_RULE = "Local rule"


class SafetyMargin(Input):
    """Pressure to leave unused. With both figures, the greater applies."""

    psi: Annotated[float, Quantity(PSI, most=100)] = 0
    percent: Annotated[float, Quantity(PERCENT, most=50)] = 0

    def of(self, supply_psi: Decimal) -> Decimal:
        """The pressure to leave unused of this supply."""
        return max(exact(self.psi), supply_psi * exact(self.percent) / 100)

    def wording(self) -> str:
        """Word the rule, for a sentence."""
        fixed = quantity(self.psi, PSI)
        share = f"{figure(self.percent)}% of the supply pressure"
        if self.psi and self.percent:
            return say("the greater of {fixed} and {share}", fixed=fixed, share=share)
        if self.percent:
            return share
        return fixed


class LocalItem(Input):
    """An inspection item that the authority adds. Its checklist id is `local.` and this id."""

    id: Annotated[str, Text(60)]
    stage: Annotated[str, STAGES]
    text: Annotated[str, Text(500)]
    section: Line = LOCAL_RULE


class Profile(Input):
    authority: Line
    safety_margin: SafetyMargin | None = None
    domestic_flow_gpm: Annotated[float, Quantity(GPM, most=50)] = 0
    prescriptive_accepted: Flag = True
    max_velocity_fps: Annotated[float, Quantity(FEET_PER_SECOND, above=0, most=100)] | None = None
    checklist: list[LocalItem] = Field([], max_length=100)
    code_edition: CodeEdition | None = Field(None, description="Decides, whatever a home's own document says.")
    garage_sprinklers: Flag = Field(False, description="Attached garages need sprinklers.")
    habitable_attic_sprinklers: Flag = Field(False, description="Only an uninhabitable attic is excepted.")
    stand_alone_backflow_preventer: Flag = Field(False, description="Every stand-alone system needs one.")

    @field_validator("checklist")
    @classmethod
    def _ids_differ(cls, items: list[LocalItem]) -> list[LocalItem]:
        refuse_repeated_ids([item.id for item in items])
        return items

    def margin_psi(self, supply_psi: Decimal) -> Decimal:
        """The pressure to leave unused of this supply; 0 without a margin."""
        return self.safety_margin.of(supply_psi) if self.safety_margin else Decimal(0)


NO_AMENDMENTS = Profile(authority="none")
