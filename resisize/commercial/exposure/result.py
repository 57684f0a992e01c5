"""The result for exposure protection."""

from typing import Any, Literal

from pydantic import Field

from resisize.commercial.result import Basis
from resisize.core.result import Output, Result
from resisize.network.result import NetworkResult


class ExposureLevel(Output):
    """In a network, give each sprinkler of this level `k_factor`, and `flow_gpm` as its `min_flow_gpm`."""

    level: int = Field(description="1 is the top.")
    least_k_factor: float
    k_factor: float
    rate_gpm_sqft: float | None = Field(description="For wall and window sprinklers.")
    rate_gpm_ft: float | None = Field(description="For cornice sprinklers.")
    area_sqft: float | None = Field(description="The wall or window that one sprinkler is calculated over.")
    flow_gpm: float = Field(description="The least from each sprinkler.")
    pressure_psi: float
    governed_by: Literal["rate", "least_pressure"]
    total_flow_gpm: float = Field(description="Of the sprinklers of this level that flow.")


class ExposureResult(Result):
    kind: str = "exposure"
    status: Literal["pass", "fail", "calculated"]
    method: Literal["tabular", "hydraulic"] = Field(description="Hydraulic where the piping is given.")
    sprinkler_type: str
    severity: str
    guide_number: float | None
    system: str
    directional: bool
    length_ft: float
    spacing_ft: float
    design_length_ft: float = Field(description="The length whose sprinklers flow together.")
    sprinklers_per_level: int
    flowing_per_level: int
    levels: list[ExposureLevel] = Field(description="From the top down.")
    least_flow_gpm: float = Field(description="With every sprinkler at just its least. Piping always draws more.")
    duration_min: float
    least_volume_gal: float = Field(description="The least flow for the duration.")
    basis: list[Basis]
    hydraulics: NetworkResult | None = Field(description="The demand at the source, where the piping is given.")
    network: dict[str, Any] | None = Field(description="The generated document, where the piping is given.")
