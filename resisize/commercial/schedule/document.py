"""The schedule document: a tree on one riser, from a few numbers or pipe by pipe."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from resisize.commercial.fields import Apart
from resisize.core.document import Document
from resisize.core.errors import quoted
from resisize.core.fields import DEFAULTED, Choice, Count, Flag, Quantity
from resisize.core.input import Input, Located, refusal, refuse_repeated_ids, unknown_name
from resisize.core.pipe import MATERIALS, NominalSize
from resisize.core.units import FEET, GPM, MINUTES, PSI, SQUARE_FEET
from resisize.network.document import CONSTRUCTIONS, HAZARDS
from resisize.network.parts import Id, NetworkSupply

METALS = Choice(
    {"steel": "Steel", "copper": "Copper"},
    {name: name.partition("_")[0] for name in MATERIALS.labels if name.startswith(("steel", "copper"))},
)
_Sprinklers = Annotated[int, Count(0, 5000)]
_OF_A_REGULAR_TREE = ("lines", "sprinklers_per_line", "sprinklers_opposite", "above_and_below")


class SchedulePipe(Input):
    id: Id = Field(title="Pipe", description="Its name.")
    fed_by: Id | None = Field(None, title="Fed by", description="The pipe upstream. Leave it out for the riser.")
    sprinklers: _Sprinklers = Field(
        0, title="Sprinklers", description="Those it feeds other than through a listed pipe. 0 by default."
    )
    sprinklers_above_ceiling: _Sprinklers = Field(
        0, title="More above the ceiling", description="Counted apart from those below. 0 by default."
    )
    size_in: Annotated[Annotated[str, NominalSize.between("1", "12")] | None, DEFAULTED] = Field(
        None, title="Nominal size", description="Given, it is checked. By default it is chosen."
    )


def downstream_order(pipes: list[SchedulePipe]) -> list[SchedulePipe]:
    """Return each pipe after the one that feeds it. A pipe that the riser does not reach is left out."""
    fed: dict[str | None, list[SchedulePipe]] = {}
    for pipe in pipes:
        fed.setdefault(pipe.fed_by, []).append(pipe)
    order = list(fed.get(None, ()))
    for pipe in order:
        order.extend(fed.get(pipe.id, ()))
    return order


def _tree_faults(pipes: list[SchedulePipe]) -> Iterator[Located]:
    ids, feeders = {pipe.id for pipe in pipes}, {pipe.fed_by for pipe in pipes}
    reached = {pipe.id for pipe in downstream_order(pipes)}
    riser = next((pipe for pipe in pipes if pipe.fed_by is None), None)
    all_known = feeders - {None} <= ids
    for index, pipe in enumerate(pipes):
        if pipe.fed_by is None:
            if riser and pipe is not riser:
                yield (index, "fed_by"), f"{quoted(riser.id)} is the riser already. Name the pipe that feeds this one."
        elif pipe.fed_by not in ids:
            yield (index, "fed_by"), unknown_name("pipe", pipe.fed_by, [pipe.id for pipe in pipes])
        elif all_known and pipe.id not in reached:
            yield (index, "fed_by"), "This leads round a loop, not to a riser. Give a tree, or calculate a network."
        if pipe.id not in feeders and not (pipe.sprinklers or pipe.sprinklers_above_ceiling):
            yield (index, "sprinklers"), "This pipe feeds nothing. Give its sprinklers, or leave it out."


class Schedule(Document):
    kind: Annotated[str, Choice({"schedule": "A pipe schedule system"})]
    hazard: Annotated[str, HAZARDS] = Field(title="Hazard", description="Extra hazard must be calculated instead.")
    material: Annotated[str, METALS] = Field(title="Pipe", description="The schedules cover steel and copper only.")
    sprinkler_spacing_ft: Apart = Field(title="Sprinkler spacing", description="The widest along a branch line.")
    line_spacing_ft: Apart = Field(title="Line spacing", description="The widest between branch lines.")
    highest_sprinkler_ft: Annotated[float, Quantity(FEET, most=1000)] = Field(
        title="Highest sprinkler", description="Above the base of the riser."
    )
    lowest_sprinkler_ft: Annotated[float, Quantity(FEET, least=-200, most=1000)] | None = Field(
        None, title="Lowest sprinkler", description="Above the base of the riser. Needed where that has over 175 psi."
    )
    lines: Annotated[int, Count(1, 200)] | None = Field(
        None, title="Branch lines", description="Along the cross main. Needed unless the pipes are listed."
    )
    sprinklers_per_line: Annotated[int, Count(1, 50)] | None = Field(
        None, title="Sprinklers on a line", description="On one side of the cross main. Needed with branch lines."
    )
    sprinklers_opposite: Annotated[int, Count(0, 50)] = Field(
        0, title="Sprinklers on the other side", description="Of each line, across the cross main. 0 by default."
    )
    above_and_below: Flag = Field(
        False, title="Above and below a ceiling", description="Each place on a line has two sprinklers. No by default."
    )
    pipes: list[SchedulePipe] | None = Field(
        None, title="Pipes", description="Any tree, in place of the counts of lines.", min_length=1, max_length=5000
    )
    construction: Annotated[str, CONSTRUCTIONS] | None = Field(
        None, title="Construction", description="Needed for light hazard, whose protection area it sets."
    )
    floor_area_sqft: Annotated[float, Quantity(SQUARE_FEET, above=0, most=1e7)] | None = Field(
        None, title="Floor area", description="The most on one floor. It is an open item without it."
    )
    max_sprinklers_per_line: Annotated[int, Count(1, 50)] | None = Field(
        None, title="Most sprinklers allowed on a line", description="From your standard. Not checked without it."
    )
    supply: NetworkSupply | None = Field(
        None, title="Water supply", description="Without one, the supply needed is given and not judged."
    )
    supply_loss_psi: Annotated[float, Quantity(PSI, most=200)] | None = Field(
        None, title="Loss before the riser", description="In underground pipe and devices, at the flow. 0 by default."
    )
    flow_gpm: Annotated[float, Quantity(GPM, above=0, most=10_000)] | None = Field(
        None, title="Flow required", description="By default the high end of Table 11.2.2.1."
    )
    duration_min: Annotated[float, Quantity(MINUTES, above=0, most=1440)] | None = Field(
        None, title="Duration", description="By default the high end of Table 11.2.2.1."
    )
    residual_psi: Annotated[float, Quantity(PSI, above=0, most=175)] | None = Field(
        None, title="Residual required", description="At the highest sprinkler. By default that of Table 11.2.2.1."
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        if given.get("pipes") is None:
            for key in ("lines", "sprinklers_per_line"):
                if given.get(key) is None:
                    yield cls.missing(key, "unless the pipes are listed")
        else:
            for key in (*_OF_A_REGULAR_TREE, "max_sprinklers_per_line"):
                if given.get(key):
                    yield (key,), "This is for a tree given by its counts. Leave out either this or the pipes."
        with suppress(ValueError):
            if HAZARDS.read(given.get("hazard")) == "light" and given.get("construction") is None:
                yield cls.missing("construction", "for light hazard")

    @field_validator("pipes")
    @classmethod
    def _is_one_tree(cls, pipes: list[SchedulePipe] | None) -> list[SchedulePipe] | None:
        refuse_repeated_ids(pipe.id for pipe in pipes or ())
        if faults := list(_tree_faults(pipes or [])):
            raise refusal(faults)
        return pipes

    @model_validator(mode="after")
    def _lowest_is_not_above_highest(self) -> Self:
        if (self.lowest_sprinkler_ft or 0) > self.highest_sprinkler_ft:
            raise refusal([(("lowest_sprinkler_ft",), "This is above the highest sprinkler. Are the two swapped?")])
        return self

    @property
    def hazard_class(self) -> str:
        """Light, ordinary or extra: the schedules know no groups."""
        return self.hazard.partition("_")[0]
