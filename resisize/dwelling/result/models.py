"""Describe the result of sizing a home."""

from typing import Any, Literal

from pydantic import Field

from resisize.core.result import Output, Result
from resisize.core.sentences import Prose
from resisize.dwelling.result.plan_models import FloorPlan, MaterialItem, PipeLocation
from resisize.dwelling.sizing.worksheet import Missing, PipeOption, Pressure, Spare, Step
from resisize.network.result import NetworkResult


class Remedy(Output):
    summary: Prose
    changes: dict[str, Any] = Field(description="JSON pointers and their new values. The design passes with all made.")
    confirm: Prose | None = Field(
        None, description="Set where a new value is a target that someone must first confirm."
    )


class ScheduledSprinkler(Output):
    count: int
    flow_gpm: float
    pressure_psi: float
    basis: Literal["entered", "listing", "planned"]
    model: str | None
    listing: str | None
    listing_row: int | None = Field(description="The index of the row that was chosen in the listing's `rows`.")
    k_factor: float | None
    orientation: str | None
    temperature_f: float | None
    coverage: Prose | None
    work: Prose
    raised: list[Prose] = Field([], description="Why the flow or pressure is above the one given. Also in `work`.")


class ScheduledRoom(Output):
    name: str
    sprinkler_count: int
    flow_gpm: float
    work: Prose
    sprinklers: list[ScheduledSprinkler]


class RiserPart(Output):
    """One part on the water's way from the source to the sprinklers."""

    kind: str = Field(
        description="main, well, pump, tank, service, meter, shutoff, booster, a device's type, sprinkler_valve, "
        "drain, rise, piping or sprinkler. Later releases may add more."
    )
    name: str
    detail: Prose
    stated: bool = Field(True, description="False where the design does not say whether there is one, or says no.")
    bypassed: bool = False
    change_psi: float | None = Field(None, description="What it adds, or as a negative what it loses, where known.")
    pressure_psi: float | None = Field(
        None, description="Leaving it. Null where unknown, and from the piping on where the tables size that."
    )


class Riser(Output):
    flow_gpm: float = Field(description="Through the service and the devices, when they have these pressures.")
    parts: list[RiserPart] = Field(
        description="From the source on. Up to the rise, pressures are at the gauge's level."
    )


class DwellingResult(Result):
    kind: Literal["dwelling"] = "dwelling"
    status: Literal["pass", "fail", "outside_tables"]
    method: Literal["prescriptive", "hydraulic"] = "prescriptive"
    code_edition: str = Field(description="The edition that it was sized under: the profile's, else the design's.")
    method_reason: Prose = Field(description="Why this method decided, in a sentence.")
    design_flow_gpm: float
    service_flow_gpm: float = Field(description="Through the service, meter and devices: with any flow that is added.")
    domestic_flow_gpm: float = Field(0, description="The part of `design_flow_gpm` that is added for the plumbing.")
    governing_room: str
    duration_min: int
    required_volume_gal: float
    available_volume_gal: float | None = Field(description="Of a private supply, over the duration.")
    flow_work: list[Prose] = Field(description="How the design flow, duration and volume were found.")
    pressure: Pressure
    riser: Riser
    run_ft: float
    pipe: PipeOption | None = Field(description="The pipe that the verdict is about; null if no table judged one.")
    pipe_options: list[PipeOption] = Field(description="What the tables allow, also where hydraulics decided.")
    spare: Spare | None
    steps: list[Step]
    remedies: list[Remedy]
    rooms: list[ScheduledRoom]
    backflow_preventer_may_be_omitted: bool | None = Field(description="Null where a condition was not checked.")
    hydraulic: NetworkResult | None = Field(None, description="The hydraulic calculation, where it decided.")
    network: dict[str, Any] | None = Field(None, description="The network document that was calculated.")
    missing_for_hydraulics: list[Missing] = Field(
        [], description="What to add, where a hydraulic calculation is asked for or needed, but cannot be made."
    )
    plan: FloorPlan | None = Field(None, description="Of a drawn home.")
    pipe_locations: list[PipeLocation] = Field([], description="How much of the drawn pipe lies in each kind of place.")
    materials: list[MaterialItem] = Field([], description="Of a drawn home, with nothing added for waste.")
