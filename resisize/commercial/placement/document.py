"""The placement document: a space, and the sprinklers in it that are to be checked."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Annotated, Any, NamedTuple

from pydantic import Field

from resisize.core.document import Document
from resisize.core.fields import Choice, Flag, KFactor, Line, Quantity, Slope
from resisize.core.input import Input, Located
from resisize.core.pipe import NominalSize
from resisize.core.units import FAHRENHEIT, FEET, GPM_PER_SQFT, INCHES, PSI
from resisize.network.document import CONSTRUCTIONS, HAZARDS, SYSTEMS

PLACEMENT_HAZARDS = Choice(HAZARDS.labels | {"storage": "High-piled storage"}, HAZARDS.aliases)
CEILINGS = Choice(
    {
        "noncombustible_unobstructed": "Noncombustible and unobstructed",
        "noncombustible_obstructed": "Noncombustible and obstructed",
        **{name: label for name, label in CONSTRUCTIONS.labels.items() if name != "noncombustible"},
    }
)
SPRINKLER_TYPES = Choice(
    {
        "standard": "Standard upright or pendent",
        "sidewall": "Standard sidewall",
        "extended": "Extended-coverage upright or pendent",
        "extended_sidewall": "Extended-coverage sidewall",
        "esfr": "ESFR",
        "large_drop": "Large drop",
    },
    aliases={"upright": "standard", "pendent": "standard", "extended coverage": "extended"},
)
SIDEWALLS = ("sidewall", "extended_sidewall")
OBSTRUCTION_TYPES = Choice(
    {
        "beam": "Beam, duct or light",
        "beam_along_wall": "Beam beside a sidewall sprinkler, running out from its wall",
        "column": "Column, pipe or truss member",
        "capped_column": "Column, pipe or truss member, where your edition caps the distance",
        "partition": "Partition or curtain",
        "below": "Obstruction wholly below the sprinkler",
    }
)


class Measures(NamedTuple):
    """The field that picks a table's row, and the field that the row limits."""

    looked_up: str
    judged: str
    at_most: bool


MEASURES = {
    "beam": Measures("distance_in", "deflector_above_bottom_in", at_most=True),
    "beam_along_wall": Measures("distance_in", "deflector_above_bottom_in", at_most=True),
    "column": Measures("width_in", "distance_in", at_most=False),
    "capped_column": Measures("width_in", "distance_in", at_most=False),
    "partition": Measures("distance_in", "deflector_above_top_in", at_most=False),
    "below": Measures("deflector_above_bottom_in", "distance_in", at_most=False),
}

_Inches = Annotated[float, Quantity(INCHES, most=600)]
_Feet = Annotated[float, Quantity(FEET, above=0, most=100)]


def _choice_in(given: Mapping[str, Any], choice: Choice, default: str | None = None) -> str | None:
    with suppress(ValueError):
        return choice.read(given.get("type", default))
    return None


class PlacementObstruction(Input):
    type: Annotated[str, OBSTRUCTION_TYPES] = Field(title="Obstruction", description="Picks the table.")
    distance_in: _Inches = Field(title="Distance", description="Level, from the sprinkler to its near side.")
    deflector_above_bottom_in: _Inches | None = Field(
        None, title="Deflector above its bottom", description="For a beam or something below. 0 if level or lower."
    )
    deflector_above_top_in: _Inches | None = Field(
        None, title="Deflector above its top", description="For a partition. 0 if level or lower."
    )
    width_in: Annotated[float, Quantity(INCHES, above=0, most=600)] | None = Field(
        None, title="Width", description="For a column: the greater side of its cross section."
    )
    name: Line | None = Field(None, title="Name", description="For the report. Its type by default.")

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        if kind := _choice_in(given, OBSTRUCTION_TYPES):
            for key in ("deflector_above_bottom_in", "deflector_above_top_in", "width_in"):
                if key in MEASURES[kind] and given.get(key) is None:
                    yield cls.missing(key, f'for the type "{kind}"')
                elif key not in MEASURES[kind] and given.get(key) is not None:
                    yield (key,), f'The table for the type "{kind}" does not use this. Leave it out.'


class PlacementListing(Input):
    max_spacing_ft: _Feet | None = Field(
        None, title="Listed spacing", description="From its data sheet. Extended coverage is not confirmed without it."
    )
    max_throw_ft: _Feet | None = Field(None, title="Listed throw", description="Of a sidewall, from its data sheet.")
    min_spacing_ft: _Feet | None = Field(
        None, title="Least spacing", description="From its data sheet. It is on file for standard and sidewall only."
    )
    min_wall_in: Annotated[float, Quantity(INCHES, above=0, most=120)] | None = Field(
        None,
        title="Least wall distance",
        description="From its data sheet. It is on file for standard and sidewall only.",
    )
    obstructed_construction: Flag = Field(
        False, title="Listed for obstructed construction", description="For extended coverage. No by default."
    )
    dry_systems: Flag = Field(False, title="Listed for dry systems", description="For ESFR. No by default.")


class PlacedSprinkler(Input):
    name: Line = Field(title="Name", description="One sprinkler, or the worst of several that are placed alike.")
    type: Annotated[str, SPRINKLER_TYPES] = Field("standard", title="Type", description="Standard by default.")
    spacing_ft: _Feet | None = Field(
        None, title="Spacing", description="To the farther neighbor on its line or wall. In an attic, up the slope."
    )
    line_spacing_ft: _Feet | None = Field(
        None, title="Line spacing", description="To the farther neighboring line. Not for a sidewall."
    )
    end_wall_ft: _Feet | None = Field(
        None, title="To the end wall", description="Along its line or wall, to the farther wall that it protects."
    )
    side_wall_ft: _Feet | None = Field(
        None, title="To the side wall", description="Across its line, to the farther wall that it protects."
    )
    throw_ft: _Feet | None = Field(None, title="Throw", description="For a sidewall: the room width that it covers.")
    nearest_sprinkler_ft: _Feet | None = Field(
        None, title="To the nearest sprinkler", description="Without it, the least spacing is not confirmed."
    )
    nearest_wall_in: Annotated[float, Quantity(INCHES, most=12_000)] | None = Field(
        None, title="To the nearest wall", description="For a sidewall, an end wall. Not confirmed without it."
    )
    farthest_point_ft: _Feet | None = Field(
        None, title="To the farthest floor point", description="At an angled wall. By default its rectangle's corner."
    )
    temperature_f: Annotated[float, Quantity(FAHRENHEIT, least=100, most=700)] | None = Field(
        None, title="Temperature rating", description="From its data sheet. Not checked without it."
    )
    k_factor: KFactor | None = Field(None, title="K-factor", description="From its data sheet.")
    thread_in: Annotated[str, NominalSize({size: f"{size} in." for size in ("1/2", "3/4", "1")})] | None = Field(
        None, title="Thread", description="NPT. Not checked without it."
    )
    pressure_psi: Annotated[float, Quantity(PSI, least=7, most=175)] | None = Field(
        None, title="Design pressure", description="From 20 psi, an attic has a second spacing. 7 psi by default."
    )
    listing: PlacementListing = Field(PlacementListing(), title="Its listing", description="From its data sheet.")
    obstructions: list[PlacementObstruction] = Field(
        [], title="Obstructions", description="Only those given are checked. None by default.", max_length=20
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        has = {key for key, value in given.items() if value is not None}
        if not has & {"spacing_ft", "end_wall_ft"}:
            yield cls.missing("spacing_ft", "unless the sprinkler is alone on its line and has end_wall_ft")
        kind = _choice_in(given, SPRINKLER_TYPES, "standard")
        if kind in SIDEWALLS:
            if "throw_ft" not in has:
                yield cls.missing("throw_ft", "for a sidewall sprinkler")
            for key in sorted(has & {"line_spacing_ft", "side_wall_ft"}):
                yield (key,), "A sidewall sprinkler has throw_ft instead. Leave this out."
        elif kind:
            if not has & {"line_spacing_ft", "side_wall_ft"}:
                yield cls.missing("line_spacing_ft", "unless there is one line and the sprinkler has side_wall_ft")
            if "throw_ft" in has:
                yield ("throw_ft",), "Only a sidewall sprinkler has this. Leave it out, or change the type."
        if kind and kind != "standard" and "farthest_point_ft" in has:
            yield ("farthest_point_ft",), "This rule is on file for standard sprinklers only. Leave it out."


class Placement(Document):
    kind: Annotated[str, Choice({"placement": "Sprinkler placement"})]
    hazard: Annotated[str, PLACEMENT_HAZARDS] = Field(title="Hazard", description="Picks the spacing table.")
    construction: Annotated[str, CEILINGS] = Field(title="Construction", description="Of the ceiling or roof.")
    sprinklers: list[PlacedSprinkler] = Field(
        title="Sprinklers", description="Each is checked by itself.", min_length=1, max_length=200
    )
    ceiling_temperature_f: Annotated[float, Quantity(FAHRENHEIT, least=-60, most=1000)] | None = Field(
        None, title="Highest ceiling temperature", description="Without it, the temperature rating is not checked."
    )
    ceiling_height_ft: Annotated[float, Quantity(FEET, least=4, most=500)] | None = Field(
        None, title="Ceiling height", description="Needed for ESFR."
    )
    slope_in_12: Slope | None = Field(
        None, title="Ceiling slope", description="Rise in 12. Checked for ESFR and extended coverage, if given."
    )
    system: Annotated[str, SYSTEMS] | None = Field(
        None, title="System", description="Checked for ESFR and large drop, if given."
    )
    pipe_schedule: Flag = Field(False, title="Sized by pipe schedule", description="By default it is calculated.")
    density_gpm_sqft: Annotated[float, Quantity(GPM_PER_SQFT, above=0, most=3)] | None = Field(
        None, title="Density", description="For extra hazard and storage. By default 0.25 or more, the closer spacing."
    )
    combustible_finish: Flag = Field(
        True, title="Combustible finish", description="For a standard sidewall. Yes by default, the closer spacing."
    )
    rack_storage: Flag | None = Field(
        None, title="Rack storage", description="Racks bring in the spacing of storage. Needed for large drop."
    )
    small_room: Flag = Field(
        False, title="Small room", description="Unobstructed light hazard: 9 ft to one wall. No by default."
    )
