"""The standpipe document: the class of the system, the building that it serves and its water supply."""

from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Field, model_validator

from resisize.commercial.fields import STEEL, USUAL_FEED_MAIN_FT, RiserDevice, ValvedSteelSize
from resisize.commercial.standpipe import tables
from resisize.core.document import Document
from resisize.core.fields import DEFAULTED, Choice, Count, Flag, Line, Quantity
from resisize.core.figures import psi
from resisize.core.input import Input, Located, refusal
from resisize.core.sentences import say
from resisize.core.units import FEET, GPM, MINUTES, PSI, SQUARE_FEET
from resisize.network.parts import NetworkSupply, PumpSizing

OUTLETS_OF_CLASS = {
    "I": "2-1/2 in. connections",
    "II": "1-1/2 in. hose stations",
    "III": "connections and hose stations",
}
CLASSES = Choice(
    {numeral: f"Class {numeral}: {outlets}" for numeral, outlets in OUTLETS_OF_CLASS.items()},
    aliases={
        name: numeral
        for digit, numeral in enumerate(("I", "II", "III"), 1)
        for name in (f"{digit}", f"class {digit}", f"class {numeral}")
    },
)
PARTIAL_HAZARDS = Choice(
    {"light": "Light hazard", "ordinary": "Ordinary hazard"}, {"ordinary_1": "ordinary", "ordinary_2": "ordinary"}
)
SIZINGS = Choice({"hydraulic": "By calculation", "schedule": "By the pipe schedule"})
_OUTLET_SIZES = {"I": ("2-1/2",), "II": ("1-1/2",), "III": ("2-1/2", "1-1/2")}
_Run = Annotated[float, Quantity(FEET, most=5000)]
_Rating = Annotated[float, Quantity(PSI, above=0, most=1000)]


class SprinklerDemand(Input):
    flow_gpm: Annotated[float, Quantity(GPM, above=0, most=10_000)] = Field(
        title="Sprinkler flow", description="From their own calculation, with any hose allowance."
    )
    pressure_psi: _Rating = Field(
        title="Sprinkler pressure", description="Needed at this system's source, with the loss in any devices."
    )


class StandpipeSizes(Input):
    standpipe_in: Annotated[ValvedSteelSize | None, DEFAULTED] = Field(
        None, title="Standpipes", description="By default it is chosen."
    )
    main_in: Annotated[ValvedSteelSize | None, DEFAULTED] = Field(
        None, title="Main", description="From the source to the last standpipe. By default it is chosen."
    )


class Standpipe(Document):
    kind: Annotated[str, Choice({"standpipe": "A standpipe system"})]
    class_: Annotated[str, CLASSES] = Field(alias="class", title="Class", description="As the building code requires.")
    standpipes: Annotated[int, Count(1, 50)] = Field(title="Standpipes", description="One in each required exit stair.")
    sprinklered: Flag = Field(title="Sprinklered throughout", description="If only in part, say no.")
    floor_area_sqft: Annotated[float, Quantity(SQUARE_FEET, above=0, most=5_000_000)] = Field(
        title="Floor area", description="Of the largest floor."
    )
    height_ft: Annotated[float, Quantity(FEET, above=0, most=1500)] = Field(
        title="Height", description="Of the highest hose outlet, above the source."
    )
    supply: NetworkSupply | None = Field(
        None, title="Water supply", description="Without one, the demand is calculated and not judged."
    )
    pump: PumpSizing | None = Field(
        None, title="Size a pump and tank", description="Gives the duty, power and volume. None by default."
    )
    hose_valve_loss_psi: Annotated[float, Quantity(PSI, most=100)] | None = Field(
        None,
        title="Loss in a hose valve",
        description="From its maker, with any regulator wide open. Without it, the result is preliminary.",
    )
    devices: list[RiserDevice] = Field(
        [], title="Devices at the source", description="Backflow preventer, meter. None by default.", max_length=10
    )
    duration_min: Annotated[float, Quantity(MINUTES, above=0, most=1440)] | None = Field(
        None, title="Duration", description="From your edition of NFPA 14. Without it, no volume is checked."
    )

    combined: Annotated[Flag | None, DEFAULTED] = Field(
        None,
        title="The standpipes feed the sprinklers",
        description="By default yes, for class I or III in a building with sprinklers.",
    )
    partial_sprinklers: Annotated[Annotated[str, PARTIAL_HAZARDS] | None, DEFAULTED] = Field(
        None,
        title="Hazard of a partly sprinklered building",
        description="Where the standpipes feed sprinklers in only part of it. None by default.",
    )
    sprinkler_demand: SprinklerDemand | None = Field(
        None, title="Sprinkler demand", description="Of a combined system. Without it, it is not checked."
    )

    outlet_pressure_psi: Annotated[float, Quantity(PSI, above=0, most=175)] | None = Field(
        None, title="Pressure at the top outlet", description="100 psi by default; 65 psi for class II."
    )
    pressure_approved_by: Line | None = Field(
        None, title="Who allowed a lower pressure", description="The authority. Needed only below the default."
    )
    high_rise: Flag = Field(
        True,
        title="High-rise building",
        description="Matters only below 65 psi. Taken as one by default, and always over 75 ft.",
    )
    rated_pressure_psi: _Rating | None = Field(
        None,
        title="Pressure rating",
        description="Of pipe, fittings and valves. Above 175 psi, the result is preliminary without it.",
    )
    regulator_rated_psi: _Rating | None = Field(
        None,
        title="Rating of the pressure regulators",
        description="From their maker. Where outlets need them, the result is preliminary without it.",
    )

    sizing: Annotated[str, SIZINGS] = Field(
        "hydraulic", title="Size the pipe", description="By calculation by default."
    )
    sizes: StandpipeSizes = Field(
        StandpipeSizes(), title="Pipe sizes", description="Any that you leave out are chosen."
    )
    material: Annotated[str, STEEL] = Field("steel_sch40", title="Material", description="Schedule 40 by default.")
    floor_height_ft: Annotated[float, Quantity(FEET, least=6, most=100)] = Field(
        12, title="Floor to floor", description="Outlets step down from the highest by this. 12 ft by default."
    )
    feed_main_ft: _Run = Field(
        USUAL_FEED_MAIN_FT,
        title="Feed main",
        description="From the source to the nearest standpipe. 100 ft by default.",
    )
    standpipe_spacing_ft: _Run | None = Field(
        None,
        title="Pipe between standpipes",
        description="By default they are spread along two sides of a square floor.",
    )
    equivalent_length_ft: _Run = Field(
        0, title="More fittings", description="Beyond a gate valve, a check and two elbows in the feed. 0 by default."
    )

    exit_stairways: Annotated[int, Count(0, 50)] | None = Field(
        None, title="Required exit stairs", description="Without it, the number of standpipes is not checked."
    )
    travel_to_exit_ft: _Run | None = Field(
        None,
        title="Farthest travel to an exit with a connection",
        description="Class I and III. Without it, it is not checked.",
    )
    travel_to_station_ft: _Run | None = Field(
        None, title="Farthest travel to a hose station", description="Class II and III. Without it, it is not checked."
    )
    small_hose: Flag = Field(False, title="Stations have hose under 1-1/2 in.", description="No by default.")

    @property
    def is_combined(self) -> bool:
        if self.combined is not None:
            return self.combined
        return self.class_ != "II" and (self.sprinklered or self.partial_sprinklers is not None)

    @property
    def is_high_rise(self) -> bool:
        """The height overrules the answer."""
        return self.high_rise or self.height_ft > tables.rule("high_rise_over_ft")

    @property
    def outlet_sizes(self) -> tuple[str, ...]:
        """The first is the one that is calculated."""
        return _OUTLET_SIZES[self.class_]

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if faults := [*self._sprinkler_faults(), *self._option_faults()]:
            raise refusal(faults)
        return self

    def _sprinkler_faults(self) -> Iterator[Located]:
        given = [key for key in ("combined", "partial_sprinklers", "sprinkler_demand") if getattr(self, key)]
        if self.class_ == "II":
            for key in given:
                yield (key,), "The rules for a combined system are for class I and III. Leave this out."
        elif self.sprinklered and self.partial_sprinklers:
            yield ("partial_sprinklers",), "The building is sprinklered throughout. Leave this out, or say it is not."
        elif self.combined is False:
            for key in given:
                yield (key,), "This is for standpipes that feed sprinklers. Leave it out, or make combined true."
        elif given and not (self.sprinklered or self.partial_sprinklers):
            yield self.missing("partial_sprinklers", f"with {given[0]}, unless the building is sprinklered throughout")

    def _option_faults(self) -> Iterator[Located]:
        size = self.outlet_sizes[0]
        if self.outlet_pressure_psi and self.outlet_pressure_psi > (most_psi := tables.outlet_limits(size).most_psi):
            yield (
                ("outlet_pressure_psi",),
                say("A {size} in. outlet may have {most} at most. Give less.", size=size, most=psi(most_psi, 3)),
            )
        if self.supply and self.supply.tank_gal is not None and not self.duration_min:
            yield self.missing("duration_min", "to check the stored water")
        if self.class_ == "II" and self.travel_to_exit_ft is not None:
            yield ("travel_to_exit_ft",), "This is for class I and III. Give travel_to_station_ft."
        if self.class_ == "I" and self.travel_to_station_ft is not None:
            yield ("travel_to_station_ft",), "Class I has no hose stations. Give travel_to_exit_ft."
        if self.class_ == "I" and self.small_hose:
            yield ("small_hose",), "Class I has no hose stations. Leave this out."
        if self.standpipes == 1 and self.standpipe_spacing_ft is not None:
            yield ("standpipe_spacing_ft",), "There is only one standpipe. Leave this out."
