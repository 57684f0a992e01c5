"""Describe a drawn home in a result: all that a sheet or an editor shows, with no geometry left to work out."""

from typing import Literal

from pydantic import Field

from resisize.core.result import Output
from resisize.core.sentences import Prose

XY = tuple[float, float]
XYZ = tuple[float, float, float]
Rating = Literal["ordinary", "intermediate", "other"]


class MaterialItem(Output):
    item: str = Field(description="pipe, sprinkler, or a fitting such as elbow_90.")
    material: str | None
    size_in: str | None
    quantity: int
    unit: Literal["ft", "each"]
    description: Prose = Field(description="The line as it would be ordered.")


class WallDimension(Output):
    wall_ft: XY = Field(description="The point of the wall that it is measured to.")
    distance_ft: float


class PlanHead(Output):
    id: str
    pointer: str
    at_ft: XYZ
    facing_deg: float
    orientation: str | None
    model: str | None
    temperature_f: float | None
    rating: Rating = Field(description="The code's class for that temperature; `other` for any else, and for none.")
    flow_gpm: float
    pressure_psi: float
    coverage: Prose | None
    reach_ft: list[XY] = Field(description="The corners of its coverage on the plan, walls aside.")
    dimensions: list[WallDimension]
    run_ft: float | None = Field(description="Along the pipe from the valve. Null where none reaches it.")


class PlanObject(Output):
    type: str
    at_ft: XY
    width_ft: float
    length_ft: float
    facing_deg: float


class PlanRoom(Output):
    name: str
    pointer: str
    outline_ft: list[XY]
    walls_ft: list[tuple[XY, XY]] = Field(description="Its edges, without those that are open to another room.")
    label_at_ft: XY = Field(description="A point well inside it.")
    area_sqft: float
    ceiling_height_ft: float
    ceiling_slope_in_12: float | None
    ceiling_beams: bool | None
    beam_depth_in: float | None
    needs_cover: bool
    dry_ft: list[list[list[XY]]] = Field(description="Where it is not covered: each patch as its edge, then its holes.")
    governs: bool
    sprinklers: list[PlanHead]
    fixtures: list[PlanObject]


class PlanLevel(Output):
    name: str
    elevation_ft: float
    ceiling_height_ft: float
    rooms: list[PlanRoom]


class PlanPipe(Output):
    pointer: str
    start: str
    end: str
    start_ft: XYZ
    end_ft: XYZ
    material: str
    size_in: str
    length_ft: float
    on_farthest_run: bool


class FloorPlan(Output):
    levels: list[PlanLevel]
    pipes: list[PlanPipe]
    valve_ft: XYZ | None
    farthest_sprinkler: str | None
    north_deg: float | None
