"""The dwelling document: a home, its water, its rooms and its pipe."""

from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import (
    Field,
    ValidationError,
    ValidationInfo,
    ValidatorFunctionWrapHandler,
    field_validator,
    model_validator,
)

from resisize.core.document import Document
from resisize.core.fields import Choice, Count, Flag, Line, Quantity
from resisize.core.figures import exact, figure
from resisize.core.input import Input, Located, refusal, refuse_repeated_ids, unknown_name
from resisize.core.pipe import Material, NominalSize, PipeSize
from resisize.core.units import FEET, GALLONS, GPM, PSI, SQUARE_FEET
from resisize.dwelling.listing import Listing, fitting_rows, no_row_fits
from resisize.dwelling.room import Room, has_sprinklers, sprinklers_of
from resisize.network.parts import Fittings

METHODS = Choice(
    {
        "auto": "The tables, then hydraulics if they do not pass it",
        "prescriptive": "The tables only",
        "hydraulic": "Hydraulic calculation (NFPA 13D)",
    }
)
SOURCES = Choice({"public": "Public main", "private": "Well or tank, with a pump"})
SHUTOFF_VALVES = Choice(
    {
        "none": "None, only the main shutoff",
        "locked_open": "Yes, locked open",
        "central_station": "Yes, on a central, proprietary or remote alarm service",
        "local_alarm": "Yes, with an alarm at a constantly attended place",
        "unsupervised": "Yes, not supervised",
    }
)
PIPE_PROTECTIONS = Choice(
    {
        "gypsum": "Gypsum board, 3/8 in. or thicker",
        "plywood": "Plywood, 1/2 in. or thicker",
        "rated_15_min": "Other material rated for 15 minutes",
        "listed_exposed": "Exposed, as its listing permits",
        "exempt_areas": "Exposed only where no sprinklers are needed",
        "none": "Exposed, or thinner cover",
    }
)
SupplyPressure = Annotated[float, Quantity(PSI, above=0, most=400)]
Loss = Annotated[float, Quantity(PSI, most=400)]
PipeLength = Annotated[float, Quantity(FEET, above=0, most=50_000)]
EquivalentLength = Annotated[float, Quantity(FEET, most=50_000)]
_MOST_ROOMS, _MOST_SPRINKLERS = 300, 600
# Lengths typed in meters or inches do not add up to the last digit.
SAME_LENGTH_FT = Decimal("0.01")
SUPPLY_FIELDS = {
    "public": ("pressure_psi",),
    "private": ("pump_cut_in_psi", "tank_gal", "well_yield_gpm", "pump_flow_gpm"),
}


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

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        try:
            source = SOURCES.read(given.get("source"))
        except ValueError:
            return  # Its own field reports that.
        for owner, keys in SUPPLY_FIELDS.items():
            if owner != source:
                for key in keys:
                    if given.get(key) is not None:
                        yield (key,), f"This is for a {owner} supply. Leave it out, or change the source."
            elif given.get(keys[0]) is None:
                yield cls.missing(keys[0], f"for a {source} supply")

    @property
    def pressure_field(self) -> str:
        return SUPPLY_FIELDS[self.source][0]

    @property
    def psi(self) -> float:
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
        None, title="Service pipe material", description="For hydraulics, where the table has no loss for this service."
    )
    fittings: Fittings | None = Field(
        None, title="Fittings on the service", description="Count them from the main to the service valve."
    )
    equivalent_length_ft: EquivalentLength | None = Field(
        None,
        title="Other fittings on the service, as pipe",
        description="The makers' equivalent feet for the corporation stop, curb stop and valves.",
    )


class Meter(Input):
    size_in: Annotated[str, NominalSize.between("5/8", "6")] = Field(
        title="Meter size", description="On its face. A 5/8 x 3/4 meter is 5/8."
    )
    loss_psi: Loss | None = Field(
        None, title="Actual meter loss", description="Only if the maker or utility gives it, at the design flow."
    )


class Device(Input):
    name: Line = Field(title="Device", description="Softener, filter, backflow preventer, pressure reducer.")
    loss_psi: Loss = Field(title="Loss", description="From its maker, at the design flow.")
    bypassed: Flag = Field(False, title="Has an automatic bypass")


class Segment(Input):
    """A stretch of the run in one material and size."""

    material: Material = Field(title="Material", description="Start a new segment where it changes.")
    size_in: PipeSize = Field(title="Size", description="Start a new segment where it changes.")
    length_ft: PipeLength = Field(title="Length", description="Along the pipe, risers included, without fittings.")
    fittings: Fittings | None = Field(
        None, title="Fittings", description="Count each one that the water passes. Say so if there are none."
    )
    equivalent_length_ft: EquivalentLength | None = Field(
        None,
        title="Other fittings, as pipe",
        description="The maker's equivalent feet for plastic fittings and valves that are not counted above.",
    )


class Piping(Input):
    length_ft: PipeLength | None = Field(
        None,
        title="Pipe to the farthest sprinkler",
        description="Along the pipe from the service valve, risers included. Add nothing for fittings.",
    )
    material: Material | None = Field(None, title="Pipe material")
    size_in: PipeSize | None = Field(None, title="Pipe size", description="The smallest on the way to any sprinkler.")
    listed_for_sprinklers: Flag | None = Field(None, title="Plastic pipe listed for fire sprinklers?")
    protection: Annotated[str, PIPE_PROTECTIONS] | None = Field(None, title="What covers plastic pipe?")
    freeze_protected: Flag | None = Field(None, title="All pipe protected from freezing?")
    meets_plumbing_code: Flag | None = Field(None, title="Pipe material allowed for potable water?")
    run: list[Segment] | None = Field(
        None,
        title="The run, segment by segment",
        description="For hydraulics: in order, from the service valve to the farthest sprinkler.",
        min_length=1,
        max_length=50,
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        if given.get("length_ft") is None and given.get("run") is None:
            yield cls.missing("length_ft")

    @model_validator(mode="after")
    def _length_is_the_runs(self) -> Self:
        if self.run and self.length_ft and abs(exact(self.length_ft) - self._segments_ft) > SAME_LENGTH_FT:
            message = (
                f"This is {figure(self.length_ft)} ft, and the run's segments add up to {figure(self._segments_ft)} "
                "ft. Make them agree, or leave this out."
            )
            raise refusal([(("length_ft",), message)])
        return self

    @property
    def _segments_ft(self) -> Decimal:
        return sum((exact(segment.length_ft) for segment in self.run or ()), Decimal(0))

    @property
    def developed_ft(self) -> Decimal:
        """The length to the farthest sprinkler, however it was given."""
        return max(exact(self.length_ft or 0), self._segments_ft)


class System(Input):
    antifreeze: Flag | None = Field(None, title="Antifreeze in the system?")
    fire_department_connection: Flag | None = Field(None, title="Fire department connection?")
    shutoff_valve: Annotated[str, SHUTOFF_VALVES] | None = Field(None, title="A valve that shuts off sprinklers alone?")
    dwellings: Annotated[int, Count(1, 100)] | None = Field(None, title="Dwellings fed beyond the service valve")
    drain: Flag | None = Field(None, title="A drain on the house side of the shutoff?")


class Dwelling(Document):
    kind: Annotated[str, Choice({"dwelling": "A one- or two-family home or townhouse"})]
    stories: Annotated[int, Count(1, 10)] = Field(title="Stories")
    floor_area_sqft: Annotated[float, Quantity(SQUARE_FEET, above=0, most=200_000)] = Field(title="Floor area")
    supply: Supply
    service: Service | None = None
    meter: Meter | None = None
    devices: list[Device] = Field([], title="Devices", max_length=30)
    elevation_ft: Annotated[float, Quantity(FEET, least=-1000, most=1000)] = Field(
        title="Height of the highest sprinkler", description="Above the point where the pressure was measured."
    )
    listings: list[Listing] = Field([], title="Sprinkler models", max_length=50)
    rooms: list[Room] = Field(title="Rooms", max_length=_MOST_ROOMS, strict=True)
    piping: Piping
    system: System = System()
    method: Annotated[str, METHODS] = Field(
        "auto", title="Size the pipe by", description="Hydraulics needs the run, segment by segment, with its fittings."
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        rooms = given.get("rooms")
        if isinstance(rooms, list) and not any(map(has_sprinklers, rooms)):
            yield ("rooms",), "The home has no sprinkler. Give at least one room with a sprinkler."

    @field_validator("listings")
    @classmethod
    def _ids_differ(cls, listings: list[Listing]) -> list[Listing]:
        refuse_repeated_ids([listing.id for listing in listings])
        return listings

    @field_validator("rooms", mode="wrap")
    @classmethod
    def _listings_cover_their_sprinklers(
        cls, given: Any, validate: ValidatorFunctionWrapHandler, info: ValidationInfo
    ) -> Any:
        if not (isinstance(given, list) and len(given) <= _MOST_ROOMS):
            return validate(given)
        # An entry is at least one sprinkler, so too many of them are refused before any is read.
        _refuse_too_many(sum(len(entries) for entries in map(sprinklers_of, given) if isinstance(entries, list)))
        if "listings" not in info.data:
            return validate(given)
        try:
            rooms = validate(given)
        except ValidationError as error:
            # One bad room must not hide the listing faults of the others.
            faults = [(found["loc"], found["msg"]) for found in error.errors()]
            bad = {path[0] for path, _ in faults}
            valid = ((index, Room.model_validate(room)) for index, room in enumerate(given) if index not in bad)
            raise refusal([*faults, *_listing_faults(valid, info.data["listings"])]) from None
        _refuse_too_many(sum(room.sprinkler_count for room in rooms))
        if faults := list(_listing_faults(enumerate(rooms), info.data["listings"])):
            raise refusal(faults)
        return rooms


def _refuse_too_many(sprinklers: int) -> None:
    if sprinklers > _MOST_SPRINKLERS:
        message = (
            f"A home may have at most {_MOST_SPRINKLERS} sprinklers, and this has more. Check the counts, or enter "
            "the system as a pipe network."
        )
        raise refusal([((), message)])


def _listing_faults(rooms: Iterable[tuple[int, Room]], listings: list[Listing]) -> Iterator[Located]:
    by_id = {listing.id: listing for listing in listings}
    for room_index, room in rooms:
        for index, sprinkler in enumerate(room.sprinklers):
            if sprinkler.listing is None or sprinkler.coverage_ft is None:
                continue
            width, length = sprinkler.coverage_ft
            path, setting = (room_index, "sprinklers", index, "listing"), room.setting_of(sprinkler)
            if not (listing := by_id.get(sprinkler.listing)):
                yield path, unknown_name("listing in this design with the id", sprinkler.listing, by_id)
            elif not any(fitting_rows(listing, width, length, setting)):
                yield path, no_row_fits(listing, f"{figure(width)} x {figure(length)} ft", setting)
