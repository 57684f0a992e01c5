"""The nodes, pipes and water supply of a network document."""

from collections.abc import Iterator, Mapping
from itertools import pairwise
from math import sqrt
from typing import Annotated, Any, Self

from pydantic import AfterValidator, Field, field_validator, model_validator

from resisize.core.fields import Choice, Count, Flag, KFactor, Line, Quantity, Text
from resisize.core.figures import psi
from resisize.core.input import Input, Located, refusal
from resisize.core.pipe import Material, PipeSize, bore_in, pipe_name
from resisize.core.sentences import say
from resisize.core.units import (
    CENTIPOISE,
    FEET,
    GALLONS,
    GPM,
    INCHES,
    NUMBER,
    PERCENT,
    POUNDS_PER_CUBIC_FOOT,
    PSI,
    SQUARE_FEET,
)
from resisize.network import tables

Id = Annotated[str, Text(60)]
Elevation = Annotated[float, Quantity(FEET, least=-15_000, most=15_000)]
Length = Annotated[float, Quantity(FEET, most=50_000)]
Pressure = Annotated[float, Quantity(PSI, most=1000)]
_Plan = Annotated[float, Quantity(FEET, least=-1e8, most=1e8)]
WallDistance = Annotated[float, Quantity(FEET, least=0.1, most=100)]
_Number = Annotated[int, Count(0, 500)]
_DEVICE_FIGURES = ("loss_psi", "loss_curve", "equivalent_length_ft", "fittings", "prv_setting_psi")


ADDITIONS = Choice({"in_rack": "In-rack sprinklers", "water_curtain": "Water curtain"})
OMISSIONS = Choice({"small_room": "In a small room", "under_obstruction": "Under an obstruction"})
STORAGE_SECTIONS = {"esfr": "NFPA 13 8.12", "cmsa": "NFPA 13 8.11"}
STORAGE_SPRINKLERS = Choice({"esfr": "ESFR", "cmsa": "CMSA"}, aliases={"large drop": "cmsa"})


class Node(Input):
    id: Id = Field(title="Node")
    elevation_ft: Elevation = Field(0, title="Elevation", description="Above any level that all nodes share.")
    k_factor: KFactor | None = Field(None, title="K-factor", description="Makes this node a sprinkler.")
    min_flow_gpm: Annotated[float, Quantity(GPM, most=5000)] | None = Field(
        None, title="Least flow", description="Of a sprinkler: its listed flow, or density times coverage."
    )
    min_pressure_psi: Pressure | None = Field(
        None, title="Least pressure", description="A sprinkler needs 7 psi even where this is less."
    )
    fixed_flow_gpm: Annotated[float, Quantity(GPM, most=20_000)] | None = Field(
        None, title="Fixed flow", description="A hose outlet or other draw that does not vary with pressure."
    )
    coverage_sqft: Annotated[float, Quantity(SQUARE_FEET, above=0, most=1000)] | None = Field(
        None, title="Floor area covered", description="The sprinkler must flow the density over it."
    )
    compartment: Id | None = Field(
        None, title="Compartment", description="The sprinkler's room. Under NFPA 13, each room flows as a whole."
    )
    in_rack: Flag = Field(False, title="In-rack sprinkler", description="Its flow is also totaled apart.")
    x_ft: _Plan | None = Field(None, title="x", description="On the plan, from any origin.")
    y_ft: _Plan | None = Field(None, title="y", description="On the plan, from the same origin.")
    line: Id | None = Field(None, title="Branch line", description="The sprinkler's, for the search of design areas.")
    zone: Id | None = Field(None, title="Zone", description="Its floor or wing. A searched area stays within one.")

    water_curtain: Flag = Field(False, title="Water curtain", description="Its flow is also totaled apart.")
    omitted: Annotated[str, OMISSIONS] | None = Field(
        None, title="Left out of the design area", description="Why. It is then calculated alone."
    )
    make_up: Flag = Field(
        False, title="Make-up flow", description="Its fixed flow makes up for a floor smaller than the design area."
    )
    end_wall_ft: WallDistance | None = Field(
        None, title="To the wall along its line", description="Where it differs from `walls`, or a wall parts the line."
    )
    side_wall_ft: WallDistance | None = Field(
        None, title="To the wall beside its line", description="Where it differs from `walls`, or one parts two lines."
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        for key, other in (("x_ft", "y_ft"), ("y_ft", "x_ft")):
            if given.get(key) is None and given.get(other) is not None:
                yield cls.missing(key, f"with {other}")
        if given.get("k_factor") is None:
            for key in (
                "min_flow_gpm",
                "coverage_sqft",
                "compartment",
                "line",
                "omitted",
                "end_wall_ft",
                "side_wall_ft",
            ):
                is_added_demand = key == "min_flow_gpm" and any(map(given.get, ADDITIONS.labels))
                if given.get(key) and not is_added_demand:
                    yield (key,), "This is for a sprinkler. Give the node a k_factor, or leave this out."

    @property
    def is_outlet(self) -> bool:
        """It draws water, or has a pressure to meet."""
        return bool(self.k_factor or self.fixed_flow_gpm or self.min_pressure_psi)

    @property
    def addition(self) -> str | None:
        """Which demand it is part of, among those that are added to the ceiling's."""
        if self.in_rack:
            return "in_rack"
        return "water_curtain" if self.water_curtain else None

    @property
    def is_ceiling(self) -> bool:
        return bool(self.k_factor and not (self.in_rack or self.water_curtain or self.omitted))

    @property
    def is_searched(self) -> bool:
        return bool(self.line) and self.is_ceiling

    @property
    def has_storage_k(self) -> bool:
        # A metric K of 160 is the nominal 11.2, and converts to 11.1.
        return (self.k_factor or 0) >= tables.storage_rule("least_k_factor") * 0.99

    def is_storage_sprinkler(self, storage: "Storage | None") -> bool:
        """Whether it is that design's ESFR or CMSA. Outside the search, a small K or a lower pressure says no."""
        if not storage or self.addition:
            return False
        has_lower_pressure = 0 < (self.min_pressure_psi or 0) < storage.pressure_psi
        return self.is_searched or (self.has_storage_k and not has_lower_pressure)

    @property
    def balancing_k(self) -> float | None:
        """Of a demand that was calculated apart: K = Q / √P, so that it draws more at a higher pressure."""
        if self.k_factor or not (self.min_flow_gpm and self.min_pressure_psi):
            return None
        return self.min_flow_gpm / sqrt(self.min_pressure_psi)


class Fittings(Input):
    elbow_45: _Number = Field(0, title="45° elbow")
    elbow_90: _Number = Field(0, title="90° elbow")
    elbow_90_long: _Number = Field(0, title="90° long-turn elbow")
    tee: _Number = Field(0, title="Tee or cross", description="Only where the flow turns 90° into this pipe.")
    butterfly_valve: _Number = Field(0, title="Butterfly valve")
    gate_valve: _Number = Field(0, title="Gate valve")
    swing_check: _Number = Field(0, title="Swing check", description="Its friction. Set check_valve to stop backflow.")
    tee_run: _Number = Field(0, title="Tee, straight through", description="Counts only in plastic pipe.")
    coupling: _Number = Field(0, title="Coupling", description="Counts only in plastic pipe.")

    def counts(self) -> list[tuple[str, int]]:
        """Return the name and count of each fitting that is present."""
        return [(name, count) for name, count in vars(self).items() if count]


class LossPoint(Input):
    flow_gpm: Annotated[float, Quantity(GPM, most=50_000)] = Field(title="Flow")
    loss_psi: Pressure = Field(title="Loss")


class PumpPoint(Input):
    flow_gpm: Annotated[float, Quantity(GPM, most=50_000)] = Field(title="Flow")
    pressure_psi: Pressure = Field(title="Net pressure", description="What the pump adds at this flow.")


def _flows_rise(points: list[Any]) -> list[Any]:
    faults: list[Located] = [
        ((index, "flow_gpm"), "This is not above the flow before it. List the points from low flow to high.")
        for index, (before, point) in enumerate(pairwise(points), 1)
        if point.flow_gpm <= before.flow_gpm
    ]
    if len(points) < 2:
        faults.append(((), "A curve needs at least two points."))
    if faults:
        raise refusal(faults)
    return points


class Pipe(Input):
    from_: Id = Field(alias="from", title="From node")
    to: Id = Field(title="To node")
    length_ft: Length = Field(title="Length", description="Without fittings. It may be 0.")
    material: Material | None = Field(None, title="Material")
    size_in: PipeSize | None = Field(None, title="Nominal size")
    inside_diameter_in: Annotated[float, Quantity(INCHES, least=0.2, most=72)] | None = Field(
        None, title="Inside diameter", description="In place of the one for the material and size."
    )
    c_factor: Annotated[float, Quantity(NUMBER, least=40, most=160)] | None = Field(
        None, title="Hazen-Williams C", description="In place of the one for the material and system."
    )
    fittings: Fittings | None = Field(
        None,
        title="Fittings",
        description="Corrected for bore and C; in CPVC and PEX, the plastic figure if that is more.",
    )
    equivalent_length_ft: Length = Field(
        0,
        title="Other equivalent length",
        description="Added as given. For a maker's figure, use this in place of the count.",
    )
    device: Line | None = Field(None, title="Device", description="Its name, for the worksheet.")
    loss_psi: Pressure = Field(0, title="Device loss", description="The same at any flow, and always against it.")
    loss_curve: Annotated[list[LossPoint], AfterValidator(_flows_rise)] | None = Field(
        None, title="Device loss curve", description="From its maker.", max_length=50
    )
    check_valve: Flag = Field(False, title="Check valve", description="Water passes only from `from` to `to`.")
    prv_setting_psi: Annotated[float, Quantity(PSI, above=0, most=1000)] | None = Field(
        None, title="Reducing valve setting", description="The most pressure that it lets through to `to`."
    )
    roughness_in: Annotated[float, Quantity(INCHES, most=0.1)] | None = Field(
        None, title="Roughness", description="For antifreeze over 40 gal, in place of the one for its C."
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        if given.get("material") is None:
            if given.get("inside_diameter_in") is None:
                yield cls.missing("material", "unless inside_diameter_in and c_factor are given")
            elif given.get("c_factor") is None:
                yield cls.missing("c_factor", "where no material is given")
        if given.get("size_in") is None:
            if given.get("inside_diameter_in") is None:
                yield cls.missing("size_in", "unless inside_diameter_in is given")
            elif given.get("fittings"):
                yield cls.missing("size_in", "to look up the fittings")
        if given.get("device") and all(given.get(key) is None for key in _DEVICE_FIGURES):
            yield ("device",), "A name alone loses nothing. Give loss_psi, loss_curve or equivalent_length_ft."

    @model_validator(mode="after")
    def _is_in_the_tables(self) -> Self:
        if (self.material or self.fittings) and (faults := list(self._table_faults())):
            raise refusal(faults)
        return self

    def _table_faults(self) -> Iterator[Located]:
        size = self.size_in or ""
        if self.material and not (self.inside_diameter_in or bore_in(self.material, size)):
            yield (
                ("size_in",),
                f"No inside diameter is on file for {pipe_name(self.material, size)}. Give inside_diameter_in.",
            )
        for name, _ in self.fittings.counts() if self.fittings else ():
            if tables.tabled_fitting_ft(name, size) is None:
                fix = "Put the maker's figure in equivalent_length_ft."
                yield ("fittings", name), f"Table 23.4.3.1.1 has no length for this fitting at {size} in. {fix}"

    @property
    def one_way(self) -> bool:
        return self.check_valve or self.prv_setting_psi is not None


class NetworkSupply(Input):
    static_psi: Pressure = Field(
        title="Static pressure", description="Alone, it is a constant pressure: 0 for an open tank."
    )
    residual_psi: Pressure | None = Field(None, title="Residual pressure", description="Of the flow test.")
    flow_gpm: Annotated[float, Quantity(GPM, least=1, most=100_000)] | None = Field(None, title="Test flow")
    elevation_ft: Elevation | None = Field(
        None, title="Elevation of the gauge or water level", description="Leave it out if it is that of the source."
    )
    pump_curve: Annotated[list[PumpPoint], AfterValidator(_flows_rise)] | None = Field(
        None, title="Pump curve", description="From no flow up. The pump discharges at the source.", max_length=50
    )
    tank_gal: Annotated[float, Quantity(GALLONS, most=1e8)] | None = Field(None, title="Usable stored water")
    measured: Line | None = Field(
        None, title="Where the figures came from", description="Who gave or measured them, where and when."
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        for key, other in (("residual_psi", "flow_gpm"), ("flow_gpm", "residual_psi")):
            if given.get(key) is None and given.get(other) is not None:
                yield cls.missing(key, f"with {other}, to make a flow test")

    @field_validator("pump_curve")
    @classmethod
    def _falls_from_churn(cls, points: list[PumpPoint] | None) -> list[PumpPoint] | None:
        faults: list[Located] = [
            ((index, "pressure_psi"), "This is above the pressure before it. Give a curve that is level or falls.")
            for index, (before, point) in enumerate(pairwise(points or ()), 1)
            if point.pressure_psi > before.pressure_psi
        ]
        if points and points[0].flow_gpm:
            faults.append(((0, "flow_gpm"), "Start the curve at 0 gpm: the churn pressure is checked too."))
        if faults:
            raise refusal(faults)
        return points

    @model_validator(mode="after")
    def _pressure_falls_with_flow(self) -> Self:
        if self.residual_psi is not None and self.residual_psi > self.static_psi:
            message = say(
                "This is above the static pressure of {static}. Are the two swapped?", static=psi(self.static_psi, 3)
            )
            raise refusal([(("residual_psi",), message)])
        return self


class PumpSizing(Input):
    safety_factor: Annotated[float, Quantity(NUMBER, least=1, most=3)] = Field(
        1, title="Safety factor", description="Multiplies the pressure that the pump must add. 1 by default."
    )
    efficiency_percent: Annotated[float, Quantity(PERCENT, least=10, most=100)] | None = Field(
        None, title="Pump efficiency", description="From its maker, such as 70. Without it, no shaft power is given."
    )


class Storage(Input):
    type: Annotated[str, STORAGE_SPRINKLERS] = Field(title="Storage sprinkler", description="ESFR or CMSA.")
    pressure_psi: Annotated[float, Quantity(PSI, least=7, most=175)] = Field(
        title="Least pressure", description="From the listing, for this commodity, storage height and ceiling."
    )
    sprinklers: Annotated[int, Count(5, 100)] | None = Field(
        None, title="Sprinklers that flow", description="For CMSA, from the listing. ESFR has 12."
    )
    racks: Flag = Field(False, title="Rack storage", description="Holds CMSA to 100 sq ft each. No by default.")
    max_coverage_sqft: Annotated[float, Quantity(SQUARE_FEET, least=50, most=130)] | None = Field(
        None, title="Most floor for each", description="If listed for less than 100 sq ft (ESFR) or 130 (CMSA)."
    )
    listed_for_dry: Flag = Field(False, title="ESFR listed for dry systems", description="No by default.")

    @model_validator(mode="after")
    def _has_its_count(self) -> Self:
        if self.type == "cmsa" and not self.sprinklers:
            raise refusal([self.missing("sprinklers", "for CMSA")])
        if self.type == "esfr" and self.sprinklers not in (None, self.count):
            raise refusal([(("sprinklers",), f"An ESFR design area has {self.count} sprinklers. Leave this out.")])
        return self

    @property
    def count(self) -> int:
        if self.type == "cmsa":
            return self.sprinklers or 0
        return int(tables.storage_rule("esfr_sprinklers"))

    @property
    def limit(self) -> tables.StorageLimit:
        limit = tables.storage_limit(self.type, "racks" if self.racks else "usual")
        assert limit, "only a construction rules a sprinkler out"
        return limit

    @property
    def most_sqft(self) -> float:
        return min(self.limit.area_sqft, self.max_coverage_sqft or self.limit.area_sqft)


class Antifreeze(Input):
    volume_gal: Annotated[float, Quantity(GALLONS, above=0, most=100_000)] = Field(
        title="Volume of the system", description="Over 40 gal, Darcy-Weisbach is calculated as well."
    )
    density_lb_ft3: Annotated[float, Quantity(POUNDS_PER_CUBIC_FOOT, least=50, most=100)] = Field(
        title="Density", description="From its maker, at the lowest temperature expected."
    )
    viscosity_cp: Annotated[float, Quantity(CENTIPOISE, least=0.2, most=5000)] = Field(
        title="Viscosity", description="From its maker, at the lowest temperature expected."
    )
