"""Describe a drawn home in a result: all that a sheet or an editor shows, with no geometry left to work out."""

from typing import Literal

from pydantic import Field

from resisize.core.result import Output
from resisize.core.sentences import Prose
from resisize.dwelling.house.locations import Location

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
    depth_in: float | None = Field(None, description="Of a beam, soffit or cabinet, below the ceiling.")


class PlanOpening(Output):
    pointer: str
    type: str
    from_ft: XY = Field(description="On the middle of its wall, or on the room's edge where no room is beyond.")
    to_ft: XY
    wall_thickness_ft: float = Field(description="Between the two rooms. 0 where they touch, or there is only one.")
    lintel_depth_in: float | None
    rooms: list[str] = Field(description="The pointers of the rooms on its two sides.")


class PlanRoom(Output):
    name: str
    pointer: str
    outline_ft: list[XY]
    walls_ft: list[tuple[XY, XY]] = Field(description="Its edges, without its doors and the stretches that are open.")
    label_at_ft: XY = Field(description="A point well inside it.")
    area_sqft: float
    ceiling_height_ft: float
    ceiling_slope_in_12: float | None
    ceiling_beams: bool | None
    beam_depth_in: float | None
    needs_cover: bool
    dry_ft: list[list[list[XY]]] = Field(description="Where it is not covered: each patch as its edge, then its holes.")
    governs: bool = Field(description="It is in the compartment that sets the design flow.")
    covered_from: list[str] = Field([], description="The names of the rooms that cover floor which its own do not.")
    ridge_ft: tuple[XY, XY] | None = Field(None, description="The line where a sloped ceiling is highest.")
    stair_to: str | None = None
    stair_up_deg: float | None = None
    under_a_flight: bool = Field(False, description="It is a stair under another, so its true ceiling is not known.")
    also_on: list[str] = Field([], description="The names of the other levels that a stair or a tall room reaches.")
    sprinklers: list[PlanHead]
    fixtures: list[PlanObject]


class PlanLevel(Output):
    name: str
    elevation_ft: float
    ceiling_height_ft: float
    joists_deg: float | None = None
    rooms: list[PlanRoom]
    openings: list[PlanOpening] = Field([])
    unassigned_ft: list[list[list[XY]]] = Field(
        [], description="Each piece of floor inside the outer walls that is in no room: its edge, then any holes."
    )


class PipeLocation(Output):
    location: Location
    length_ft: float


class PipeStretch(PipeLocation):
    start_ft: XYZ
    end_ft: XYZ
    rooms: list[str] = Field(description="The names of the rooms that it is in or over, or on each side of its wall.")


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
    stretches: list[PipeStretch] = Field([], description="Where it lies, from its start to its end.")


class FloorPlan(Output):
    levels: list[PlanLevel]
    pipes: list[PlanPipe]
    bends: list[str] = Field([], description="The ids of the joints where tube is bent, with no fitting.")
    valve_ft: XYZ | None
    farthest_sprinkler: str | None
    north_deg: float | None
