"""The result for standpipes: that of their network, with the rules that it came from."""

from typing import Any

from pydantic import Field

from resisize.commercial.result import Basis
from resisize.core.result import Output
from resisize.network.result import NetworkResult


class StandpipeDesign(Output):
    class_: str = Field(alias="class")
    standpipes: int
    sprinklered: bool
    combined: bool
    height_ft: float
    floor_area_sqft: float
    flow_gpm: float = Field(description="What the standpipe rules require, with any addition for sprinklers.")
    standpipe_flows_gpm: list[float] = Field(description="Hose flow of each standpipe, the most remote first.")
    sprinkler_addition_gpm: float = Field(description="For a partly sprinklered building.")
    outlet_size_in: str = Field(description="Of the outlets that flow.")
    outlet_pressure_psi: float


class StandpipeSize(Output):
    part: str = Field(description="Its key in the document's sizes, without _in.")
    material: str
    size_in: str
    least_size_in: str | None = Field(description="What the rules allow for this way of sizing; null if they set none.")
    schedule_size_in: str = Field(description="By Table 5.7 alone.")
    flow_gpm: float
    distance_ft: float = Field(description="From the farthest outlet to the start of this part.")
    given: bool


class OutletLevel(Output):
    """The outlets of every standpipe at one height."""

    level: int = Field(description="1 is the lowest.")
    elevation_ft: float
    static_psi: float
    regulated_sizes_in: list[str] = Field(description="The outlets here that need a pressure regulator.")


class Regulation(Output):
    size_in: str
    most_psi: float
    below_elevation_ft: float = Field(description="Every outlet of this size below this height needs a regulator.")
    levels: int = Field(description="How many levels that is.")


class StandpipeResult(NetworkResult):
    kind: str = "standpipe"
    design: StandpipeDesign
    basis: list[Basis]
    sizes: list[StandpipeSize]
    static_known: bool = Field(
        description="False where no supply meets the demand: static pressures are then the least that they can be."
    )
    outlets: list[OutletLevel] = Field(description="From the top down.")
    regulation: list[Regulation]
    network: dict[str, Any] = Field(description="The generated document. Sized by itself, it gives the same demand.")
