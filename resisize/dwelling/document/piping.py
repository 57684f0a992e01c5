"""Hold a home's sprinkler pipe and its system, as entered."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from resisize.core.fields import Choice, Count, Flag, Quantity
from resisize.core.figures import exact, feet
from resisize.core.input import Input, Located, refusal
from resisize.core.pipe import Material, PipeSize
from resisize.core.sentences import say
from resisize.core.units import FEET, INCHES, NUMBER, PSI
from resisize.dwelling.document.room import Coordinate, Height, PointId
from resisize.network.parts import Fittings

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
SYSTEM_TYPES = Choice(
    {"multipurpose": "Multipurpose: one pipe for sprinklers and plumbing", "stand_alone": "Stand-alone"}
)
LAYOUTS = Choice({"tree": "A trunk and branches", "loop": "A loop, with no long dead ends"})
PipeLength = Annotated[float, Quantity(FEET, above=0, most=50_000)]
EquivalentLength = Annotated[float, Quantity(FEET, most=50_000)]
Bore = Annotated[float, Quantity(INCHES, least=0.2, most=14)]
ASK_FOR_THE_BORE = "From its maker. Needed for hydraulics where it varies by product, as in poly and PVC."
VALVE_ID = "valve"
# Lengths typed in meters or inches do not add up to the last digit.
SAME_LENGTH_FT = Decimal("0.01")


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
    inside_diameter_in: Bore | None = Field(None, title="Inside diameter", description=ASK_FOR_THE_BORE)


class Position(Input):
    x_ft: Coordinate = Field(title="x")
    y_ft: Coordinate = Field(title="y")
    elevation_ft: Height = Field(title="Height", description="Above the point where the pressure was measured.")


class Joint(Position):
    id: PointId = Field(title="Joint")
    bend: Flag = Field(False, title="The tube is bent here", description="For PEX, in place of an elbow.")


class DrawnPipe(Input):
    """A straight pipe on the plan. Its fittings are counted from how it meets the others."""

    from_: PointId = Field(alias="from", title="From", description='"valve", or the id of a joint or a sprinkler.')
    to: PointId = Field(title="To")
    material: Material | None = Field(None, title="Material", description="By default, that of the piping.")
    size_in: PipeSize | None = Field(None, title="Size", description="By default, that of the piping.")
    extra_ft: EquivalentLength = Field(0, title="Extra length", description="Beyond the straight distance.")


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
    rated_psi: Annotated[float, Quantity(PSI, above=0, most=1000)] | None = Field(
        None, title="Pipe's pressure rating", description="From its fire sprinkler listing. Needed for PEX over 80 psi."
    )
    valve: Position | None = Field(None, title="The service valve", description="On the plan.")
    joints: list[Joint] = Field([], title="Joints", max_length=3000)
    pipes: list[DrawnPipe] | None = Field(None, title="Drawn pipes", max_length=3000)
    avoid_attic: Flag | None = Field(
        None, title="Keep pipe out of the attic?", description="The rooms under it then get sidewalls, fed from below."
    )
    layout: Annotated[str, LAYOUTS] | None = Field(
        None, title="Layout of routed pipe", description="By default, a tree."
    )
    bend_radius_diameters: Annotated[float, Quantity(NUMBER, least=5, most=40)] | None = Field(
        None, title="Least radius of a PEX bend", description="In outside diameters, from its maker. By default, 8."
    )
    support_spacing_ft: Annotated[float, Quantity(FEET, above=0, most=15)] | None = Field(
        None,
        title="Maker's spacing of supports",
        description="For level plastic pipe, the least among its sizes. By default, the plumbing code's.",
    )
    designed: Flag = Field(
        False, title="The page routes its pipe", description="A label that only the page reads. It changes no result."
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        if all(given.get(key) is None for key in ("length_ft", "run", "valve", "pipes")):
            yield cls.missing("length_ft")
        if given.get("pipes") and given.get("valve") is None:
            yield ("valve",), "Drawn pipe starts at the service valve. Give its x_ft, y_ft and elevation_ft."
        if given.get("pipes") and given.get("run") is not None:
            yield ("run",), "The pipe is drawn, so it needs no run. Leave out one of the two."

    @model_validator(mode="after")
    def _check_length_against_run(self) -> Self:
        """Refuse a typed length that differs from the sum of the run's segments."""
        if not self.run or not self.length_ft:
            return self
        if abs(exact(self.length_ft) - self._segments_ft) > SAME_LENGTH_FT:
            message = say(
                "This is {typed}, and the run's segments add up to {summed}. Make them agree, or leave this out.",
                typed=feet(self.length_ft),
                summed=feet(self._segments_ft),
            )
            raise refusal([(("length_ft",), message)])
        return self

    @property
    def _segments_ft(self) -> Decimal:
        total_ft = Decimal(0)
        for segment in self.run or ():
            total_ft += exact(segment.length_ft)
        return total_ft

    @property
    def developed_ft(self) -> Decimal:
        """Return the length to the farthest sprinkler, however it was typed. A plan may show more."""
        return max(exact(self.length_ft or 0), self._segments_ft)


class System(Input):
    antifreeze: Flag | None = Field(None, title="Antifreeze in the system?")
    fire_department_connection: Flag | None = Field(None, title="Fire department connection?")
    shutoff_valve: Annotated[str, SHUTOFF_VALVES] | None = Field(None, title="A valve that shuts off sprinklers alone?")
    dwellings: Annotated[int, Count(1, 100)] | None = Field(None, title="Dwellings fed beyond the service valve")
    drain: Flag | None = Field(None, title="A drain on the house side of the shutoff?")
    type: Annotated[str, SYSTEM_TYPES] | None = Field(None, title="Kind of system")
    domestic_shutoff: Flag | None = Field(
        None,
        title="Plumbing cut off in a fire?",
        description="By an automatic valve, or because it has another supply.",
    )
    dry_pipe: Flag | None = Field(None, title="A listed residential dry-pipe system?")
