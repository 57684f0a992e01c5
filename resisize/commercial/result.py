"""The parts that several commercial results have."""

from typing import Literal, TypeAlias

from pydantic import Field

from resisize.core.result import Output
from resisize.core.sentences import Prose

Origin: TypeAlias = Literal["given", "standard", "default", "calculated"]


class Basis(Output):
    """How one figure of the design was found."""

    subject: str
    text: Prose
    origin: Origin = Field(description="A default is a design choice, not a rule of the standard.")
