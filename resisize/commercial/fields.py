"""The fields that several commercial documents have."""

from typing import Annotated

from pydantic import Field

from resisize.core.fields import Choice, Line, Quantity
from resisize.core.input import Input
from resisize.core.pipe import MATERIALS, NominalSize
from resisize.core.units import FEET, PSI

USUAL_FEED_MAIN_FT = 100
Apart = Annotated[float, Quantity(FEET, least=2, most=30)]
STEEL = Choice({name: MATERIALS.labels[name] for name in ("steel_sch40", "steel_sch10")})
# The fitting table has no gate valve under 2 in., and schedule 10 has no bore over 10 in.
ValvedSteelSize = Annotated[str, NominalSize.between("2", "10")]


class RiserDevice(Input):
    name: Line = Field(title="Device", description="Such as a backflow preventer or a meter.")
    loss_psi: Annotated[float, Quantity(PSI, most=200)] = Field(
        title="Loss", description="From its maker, at the demand flow."
    )
