"""The result of a hydraulic calculation."""

from typing import Literal

from pydantic import Field

from resisize.core.result import Output, Result

FrictionFormula = Literal["hazen_williams", "darcy_weisbach"]


class FlowPoint(Output):
    flow_gpm: float
    pressure_psi: float


class SupplyAnalysis(Output):
    """The supply against the governing area. What lies past the end of a pump's or a device's curve is null."""

    available_psi: float | None = Field(description="At the source, at the demand flow with the hose allowance.")
    margin_psi: float | None = Field(
        description="Available less demanded, or what is to spare beyond a reducing valve if that is less."
    )
    required_margin_psi: float = Field(description="The local safety margin; 0 without one.")
    operating_flow_gpm: float | None = Field(description="What the system draws, while the hose allowance flows too.")
    operating_pressure_psi: float | None
    no_flow_psi: float = Field(description="At the source, with any pump at churn.")
    suction_psi: float | None = Field(description="At a pump's inlet, at the demand flow with the hose allowance.")
    static_psi: float
    residual_psi: float | None
    test_flow_gpm: float | None
    elevation_ft: float = Field(description="Of the gauge or the water level.")
    pump_curve: list[FlowPoint] | None
    tank_gal: float | None
    measured: str | None
    curve: list[FlowPoint] = Field(description="Available pressure at the source against total flow, for a graph.")


class PumpDuty(Output):
    """What a pump and tank must give, in place of any that the supply has. It is a requirement, not a verdict."""

    flow_gpm: float = Field(description="The most that any area draws, with the hose allowance.")
    pressure_psi: float = Field(description="Net: (demand + margin - suction) x safety factor. 0 if none is needed.")
    from_tank: bool = Field(description="No supply is given, or the main cannot give this flow even at 0 psi.")
    area: str = Field(description="The one that needs the most net pressure. The next three figures are its own.")
    demand_psi: float
    margin_psi: float = Field(description="For the local safety margin; 0 without one.")
    suction_psi: float = Field(description="What the supply gives; 0 from a tank, taken as level with the source.")
    safety_factor: float
    efficiency_percent: float | None
    water_power_hp: float
    shaft_power_hp: float | None = Field(description="At the duty. A driver must cover the pump's whole curve.")
    tank_gal: float | None = Field(description="Usable: the flow for the duration, with no refill.")


class StorageDesign(Output):
    type: str
    sprinklers: int = Field(description="In each area, where the floor has so many.")
    pressure_psi: float = Field(description="The least at each.")
    length_ft: float | None = Field(description="Of a CMSA area, along the lines. ESFR takes four on a line.")


class StatedBasis(Output):
    """What the network says of the building. Null where it says nothing."""

    hazard: str | None
    construction: str | None
    ceiling_height_ft: float | None
    slope_in_12: float | None
    quick_response: bool
    criteria_source: str | None
    end_wall_ft: float | None
    side_wall_ft: float | None


class BalancedDemand(Output):
    """An in-rack or water-curtain demand that was calculated apart, and what it draws in the governing area."""

    type: str
    node: str
    flow_gpm: float
    pressure_psi: float
    k_factor: float = Field(description="The flow over the root of the pressure.")
    balanced_flow_gpm: float
    balanced_pressure_psi: float


class OmittedSprinkler(Output):
    node: str
    reason: str


class Acceptance(Output):
    """What the installer fits and tests to."""

    working_pressure_psi: float | None = Field(
        description="The highest at any node, with a pump at churn. Null until a supply meets the demand."
    )
    test_pressure_psi: float | None = Field(
        description="Hydrostatic, at the low point. Null with the working pressure."
    )
    least_test_pressure_psi: float
    test_duration_min: float
    riser_size_in: str | None
    main_drain_size_in: str | None = Field(description="Null without the size of the riser.")
    main_drain_may_be_larger: bool | None


class AreaDemand(Output):
    name: str
    flow_gpm: float
    pressure_psi: float
    available_psi: float | None
    margin_psi: float | None
    governing_node: str = Field(description="The sprinkler or outlet that has just its minimum.")
    friction_formula: FrictionFormula = Field(description="With antifreeze, the worse.")


class NodeState(Output):
    id: str
    pressure_psi: float | None = Field(description="Total pressure. Null where check valves keep the water out.")
    discharge_gpm: float
    elevation_ft: float
    k_factor: float | None
    flowing: bool = Field(description="It is open in the governing area.")
    required_pressure_psi: float | None
    required_flow_gpm: float | None
    coverage_sqft: float | None
    velocity_pressure_psi: float | None = Field(description="Where the normal-pressure method took it off.")
    normal_pressure_psi: float | None
    operating_pressure_psi: float | None = Field(description="On the supply, rather than at the demand.")
    operating_discharge_gpm: float | None
    starved: bool = Field(description="An open sprinkler that the supply cannot lift water to.")
    x_ft: float | None
    y_ft: float | None


class FittingLength(Output):
    name: str
    count: int
    each_ft: float = Field(description="Corrected for bore and C.")


class PipeFlow(Output):
    """Pressure at `from` less pressure at `to` is the elevation loss, plus the other losses with the flow's sign."""

    from_: str = Field(alias="from")
    to: str
    flow_gpm: float = Field(description="Negative against `from` to `to`.")
    velocity_fps: float
    friction_psi: float
    material: str | None
    size_in: str | None
    inside_diameter_in: float
    c_factor: float
    length_ft: float
    fittings: tuple[FittingLength, ...]
    equivalent_length_ft: float = Field(description="As given.")
    fittings_ft: float = Field(description="The named fittings and the given equivalent length.")
    total_length_ft: float
    friction_psi_per_ft: float
    elevation_loss_psi: float = Field(description="From `from` up to `to`; negative downhill.")
    device: str | None
    device_loss_psi: float = Field(description="With what a reducing valve throttles.")
    velocity_loss_psi: float = Field(description="The velocity pressure of the run that this pipe branches from.")
    shut: bool = Field(description="A valve or device holds back whatever pressure is across it.")
    operating_flow_gpm: float | None


class NetworkResult(Result):
    kind: str = "network"
    status: Literal["pass", "fail", "calculated"]
    method: Literal["hydraulic"] = "hydraulic"
    standard: str
    system: str
    source: str
    demand: FlowPoint = Field(description="Of the governing area, at the source, without the hose allowance.")
    hose_allowance_gpm: float
    total_flow_gpm: float = Field(description="With the hose allowance.")
    in_rack_flow_gpm: float = Field(description="The part of the demand that in-rack sprinklers draw.")
    fixed_flow_gpm: float = Field(description="The part of the demand that hose outlets and other fixed flows draw.")
    density_gpm_sqft: float | None
    design_area_sqft: float | None = Field(description="Where its most demanding position was searched for.")
    duration_min: float | None
    required_volume_gal: float | None = Field(description="Of the area that flows most, with the hose allowance.")
    friction_formula: FrictionFormula
    velocity_pressure: bool
    supply: SupplyAnalysis | None
    pump: PumpDuty | None = Field(None, description="Where the document asks for a pump to be sized.")
    stated_basis: StatedBasis | None = Field(None, description="Null where the network states none.")
    storage: StorageDesign | None = None
    water_curtain_flow_gpm: float = Field(0, description="The part of the demand that water curtains draw.")
    balanced_demands: list[BalancedDemand] = Field(default_factory=list)
    omitted_sprinklers: list[OmittedSprinkler] = Field(default_factory=list)
    acceptance: Acceptance | None = Field(None, description="Null under 13D and 13R.")
    governing_area: str = Field(description="The one with the least margin; with no supply, the highest pressure.")
    governing_node: str
    areas: list[AreaDemand]
    nodes: list[NodeState] = Field(description="In the governing area, in the document's order.")
    pipes: list[PipeFlow] = Field(description="In the governing area, in the document's order.")
