"""The result for a building: that of its network, with how the network came about."""

from typing import Any, Literal

from pydantic import Field

from resisize.commercial.result import Basis
from resisize.core.result import Output
from resisize.network.result import AreaDemand, NetworkResult


class DesignCriteria(Output):
    hazard: str | None = Field(description="Null under NFPA 13R, and where an ESFR or CMSA design gives none.")
    occupancy: str | None
    density_gpm_sqft: float = Field(description="For ESFR and CMSA, what the least pressure gives.")
    area_sqft: float = Field(
        description="After adjustments. For a deluge, the floor; for 13R, ESFR and CMSA, what flows."
    )
    sprinklers: int = Field(description="In the governing area.")
    sprinklers_per_line: int = Field(description="The most on one line of the governing area.")
    hose_allowance_gpm: float
    duration_min: float
    make_up_flow_gpm: float = Field(description="Added where the floor is smaller than the design area.")


class FloorLayout(Output):
    shape: str
    length_ft: float
    width_ft: float
    floor_area_sqft: float
    lines: int
    sprinklers: int = Field(description="On the whole floor.")
    sprinkler_spacing_ft: float = Field(description="Along the line, and so along any slope.")
    line_spacing_ft: float
    coverage_sqft: float = Field(description="The floor under each sprinkler.")


class PartSize(Output):
    part: str = Field(description="Its key in the document's sizes, without _in.")
    material: str
    size_in: str
    most_sprinklers: int | None = Field(description="For a dead-end line: the most that this size feeds.")
    given: bool


class PipeLength(Output):
    material: str
    size_in: str
    length_ft: float
    weight_lb: float | None = Field(description="Of empty steel pipe; null for other materials.")


class FittingCount(Output):
    name: str
    size_in: str = Field(description="Of its largest end.")
    count: int


class SprinklerCount(Output):
    model: str | None
    k_factor: float
    count: int


class Materials(Output):
    pipe: list[PipeLength]
    fittings: list[FittingCount]
    devices: list[str]
    sprinklers: list[SprinklerCount]
    steel_weight_lb: float
    volume_gal: float = Field(description="Held by the pipe above ground.")


class PeakArea(AreaDemand):
    shift: Literal["none", "sprinkler_back", "sprinkler_on", "line_back", "line_on"] = Field(
        description="From the governing area. Back is toward lower numbers."
    )


class PumpNeeded(Output):
    flow_gpm: float = Field(description="The most that any area draws, with the hose allowance.")
    pressure_psi: float = Field(description="Net, at that flow, with the margin.")
    from_tank: bool = Field(description="The main cannot give this flow even at 0 psi.")


class BuildingResult(NetworkResult):
    kind: str = "building"
    design: DesignCriteria
    basis: list[Basis]
    layout: FloorLayout
    sizes: list[PartSize]
    peak: list[PeakArea] = Field(description="The governing area, then the same shape moved one step each way.")
    materials: Materials
    pump_needed: PumpNeeded | None = Field(description="Where the supply is too weak for these sizes.")
    network: dict[str, Any] = Field(description="The generated document. Sized by itself, it gives the same demand.")
