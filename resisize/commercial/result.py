"""The parts that several commercial results have."""

from typing import Literal, TypeAlias

from pydantic import Field

from resisize.core.result import Output

Origin: TypeAlias = Literal["given", "standard", "default", "calculated"]


class Basis(Output):
    """How one figure of the design was found."""

    subject: str
    text: str
    origin: Origin = Field(description="A default is a design choice, not a rule of the standard.")
