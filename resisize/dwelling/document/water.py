"""Hold a home's water, as entered: the source, the service, the meter and the devices on the way in."""

import re
from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from resisize.core.devices import REDUCING_VALVE
from resisize.core.fields import Choice, Count, Flag, Line, Quantity
from resisize.core.figures import psi
from resisize.core.input import Input, Located, refusal
from resisize.core.pipe import NOMINAL_INCHES, Material, NominalSize, PipeSize
from resisize.core.units import FEET, GALLONS, GPM, PSI
from resisize.dwelling.document.piping import ASK_FOR_THE_BORE, Bore, EquivalentLength
from resisize.dwelling.document.room import Height
from resisize.network.parts import Fittings

SOURCES = Choice({"public": "Public main", "private": "Well or tank, with a pump"})
# The fields that belong to each source. The first is its pressure, which is required.
SUPPLY_FIELDS = {
    "public": ("pressure_psi", "residual_psi", "flow_gpm", "booster", "unmetered"),
    "private": ("pump_cut_in_psi", "tank_gal", "well_yield_gpm", "pump_flow_gpm"),
}
DEVICE_TYPES = Choice(
    {
        "pressure_reducing_valve": "Pressure-reducing valve",
        "backflow_preventer": "Backflow preventer",
        "check_valve": "Check valve",
        "softener": "Softener",
        "filter": "Filter",
        "other": "Other",
    },
    aliases={"prv": "pressure_reducing_valve", "rpz": "backflow_preventer", "water softener": "softener"},
)
_NAMED_AS = {
    name: re.compile(pattern, re.IGNORECASE)
    for name, pattern in {
        "pressure_reducing_valve": REDUCING_VALVE.pattern,
        "backflow_preventer": r"back\W?flow|reduced\W+pressure|vacuum\W+breaker"
        r"|\b(rpz?|rpba|rpda|dcva?|dcda|bfp|pvb)\b",
        "check_valve": r"check|non\W?return",
        "softener": r"soften|condition",
        "filter": r"filt|treatment",
    }.items()
}
SupplyPressure = Annotated[float, Quantity(PSI, above=0, most=400)]
Loss = Annotated[float, Quantity(PSI, most=400)]
LossFlow = Annotated[float, Quantity(GPM, least=1, most=5000)]
_FLOW_OF_THE_LOSS = "The flow at which the maker gives that loss. At a higher flow, the loss is scaled up."


class Booster(Input):
    """A pump on a public main, after the meter."""

    pressure_psi: SupplyPressure = Field(title="Pressure that the booster adds", description="From its curve.")
    flow_gpm: Annotated[float, Quantity(GPM, above=0, most=5000)] | None = Field(
        None, title="Booster flow at that pressure", description="Read the curve at the design flow or more."
    )
    shutoff_psi: SupplyPressure | None = Field(
        None, title="Pressure that it adds at no flow", description="The top of its curve."
    )
    elevation_ft: Height | None = Field(
        None, title="Height of the booster", description="Above the point where the pressure was measured."
    )


class Supply(Input):
    source: Annotated[str, SOURCES] = Field(title="Water comes from")
    pressure_psi: SupplyPressure | None = Field(
        None, title="Static pressure", description="Ask the water utility for the lowest static pressure at the main."
    )
    pump_cut_in_psi: SupplyPressure | None = Field(
        None, title="Pump cut-in pressure", description="The low setting of the pressure switch: 40 on a 40/60."
    )
    tank_gal: Annotated[float, Quantity(GALLONS, most=1_000_000)] | None = Field(
        None, title="Usable water in the tank", description="For a pressure tank, its drawdown, not its size."
    )
    well_yield_gpm: Annotated[float, Quantity(GPM, most=5000)] | None = Field(
        None, title="Well yield", description="From the driller's log."
    )
    pump_flow_gpm: Annotated[float, Quantity(GPM, most=5000)] | None = Field(
        None, title="Pump flow", description="From the pump's curve, at the cut-in pressure."
    )
    measured: Line | None = Field(
        None, title="Where the figure came from", description="Who gave or measured it, when, and at what elevation."
    )
    residual_psi: Annotated[float, Quantity(PSI, most=400)] | None = Field(
        None, title="Residual pressure", description="From a flow test of the main: the pressure while it flowed."
    )
    flow_gpm: Annotated[float, Quantity(GPM, least=1, most=100_000)] | None = Field(
        None, title="Test flow", description="The flow at which the residual pressure was read."
    )
    booster: Booster | None = Field(None, title="Booster pump")
    unmetered: Flag | None = Field(None, title="No meter on the line to the sprinklers")

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        try:
            source = SOURCES.read(given.get("source"))
        except ValueError:
            return  # Its own field reports that.
        for owner, keys in SUPPLY_FIELDS.items():
            if owner == source:
                pressure_key = keys[0]
                if given.get(pressure_key) is None:
                    yield cls.missing(pressure_key, f"for a {source} supply")
                continue
            for key in keys:
                if given.get(key) is not None:
                    yield (key,), f"This is for a {owner} supply. Leave it out, or change the source."
        if source == "public":
            has_residual = given.get("residual_psi") is not None
            has_flow = given.get("flow_gpm") is not None
            if has_flow and not has_residual:
                yield cls.missing("residual_psi", "to make a flow test")
            if has_residual and not has_flow:
                yield cls.missing("flow_gpm", "to make a flow test")

    @model_validator(mode="after")
    def _check_residual_against_static(self) -> Self:
        if self.residual_psi is not None and self.residual_psi > self.psi:
            message = "This is above the static pressure of " + psi(self.psi, 3) + ". Are the two swapped?"
            raise refusal([(("residual_psi",), message)])
        return self

    @property
    def pressure_field(self) -> str:
        """Return the name of the field that gives this source's pressure."""
        return SUPPLY_FIELDS[self.source][0]

    @property
    def psi(self) -> float:
        """Return a main's static pressure, or a pump's cut-in pressure."""
        return float(getattr(self, self.pressure_field))


class Service(Input):
    size_in: PipeSize = Field(title="Service pipe size")
    length_ft: Annotated[float, Quantity(FEET, most=50_000)] = Field(
        title="Service pipe length", description="From the main or the tank to the house."
    )
    dwellings_served: Annotated[int, Count(1, 100)] = Field(
        1, title="Dwellings on this service", description="More than one adds 5 gpm."
    )
    material: Material | None = Field(
        None,
        title="Service pipe material",
        description="With its fittings, lets hydraulics calculate the true loss, which is often less than the table's.",
    )
    fittings: Fittings | None = Field(
        None, title="Fittings on the service", description="Count them from the main to the service valve."
    )
    equivalent_length_ft: EquivalentLength | None = Field(
        None,
        title="Other fittings on the service, as pipe",
        description="The makers' equivalent feet for the corporation stop, curb stop and valves.",
    )
    inside_diameter_in: Bore | None = Field(None, title="Service pipe inside diameter", description=ASK_FOR_THE_BORE)


class _MeterSize(NominalSize):
    """Read a meter's size. A 5/8 x 3/4 meter is a 5/8 in. meter with larger ends."""

    def read(self, value: object) -> str:
        if not isinstance(value, str):
            return super().read(value)
        parts = re.split(r"x|×|\bby\b", value, maxsplit=1, flags=re.IGNORECASE)
        if len(parts) == 1:
            return super().read(value)
        sizes = [NominalSize.between("1/2", "6").read(part) for part in parts]
        # No meter is as small as the half inch of a 5/8 x 1/2 meter, which is its ends alone.
        meter_sizes = [size for size in sizes if size in self.labels]
        smallest = min(meter_sizes, key=lambda size: NOMINAL_INCHES[size], default="")
        return super().read(smallest)


class Meter(Input):
    size_in: Annotated[str, _MeterSize.between("5/8", "6")] = Field(
        title="Meter size", description="On its face. A 5/8 x 3/4 meter is 5/8."
    )
    loss_psi: Loss | None = Field(None, title="Actual meter loss", description="Only if the maker or utility gives it.")
    at_flow_gpm: LossFlow | None = Field(None, title="Flow for that meter loss", description=_FLOW_OF_THE_LOSS)


class Device(Input):
    name: Line = Field(title="Device", description="Softener, filter, backflow preventer, pressure reducer.")
    loss_psi: Loss = Field(title="Loss", description="From its maker, at the design flow unless you give another.")
    at_flow_gpm: LossFlow | None = Field(None, title="Flow for that loss", description=_FLOW_OF_THE_LOSS)
    bypassed: Flag = Field(False, title="Has an automatic bypass", description="Counts for a softener or filter only.")
    type: Annotated[str, DEVICE_TYPES] | None = Field(None, title="Kind of device")
    setting_psi: SupplyPressure | None = Field(
        None, title="Valve setting", description="A reducing valve's outlet pressure, with no flow."
    )
    elevation_ft: Height | None = Field(
        None,
        title="Height of the valve",
        description="Of a reducing valve, above the point where the pressure was measured. Negative if below it.",
    )

    @property
    def kinds(self) -> set[str]:
        """Return every kind that its type, setting or name says it is. The most demanding of them counts."""
        kinds = {kind for kind, pattern in _NAMED_AS.items() if pattern.search(self.name)}
        if self.setting_psi:
            kinds.add("pressure_reducing_valve")
        if self.type:
            kinds.add(self.type)
        return kinds

    @property
    def is_reducing_valve(self) -> bool:
        return "pressure_reducing_valve" in self.kinds

    @property
    def is_a_safeguard(self) -> bool:
        """Say whether a home may be unsafe without this device. Any other device only costs pressure."""
        return self.is_reducing_valve or "backflow_preventer" in self.kinds

    @property
    def may_be_bypassed(self) -> bool:
        """Return whether it is only a softener or filter. A bypass would undo the purpose of any other device."""
        kinds = self.kinds
        return bool(kinds) and kinds <= {"softener", "filter"}

    @property
    def counts(self) -> bool:
        """Return whether the water of a fire passes through it."""
        return not (self.bypassed and self.may_be_bypassed)
