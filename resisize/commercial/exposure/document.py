"""The exposure document: one face of a building, and how hard a fire next door would heat it."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from resisize.commercial.exposure import tables
from resisize.commercial.fields import STEEL, USUAL_FEED_MAIN_FT, Apart, RiserDevice, ValvedSteelSize
from resisize.core.document import Document
from resisize.core.fields import Choice, Count, Flag, KFactor, Quantity
from resisize.core.figures import counted, feet
from resisize.core.input import Input, Located, refusal
from resisize.core.pipe import NominalSize
from resisize.core.sentences import say
from resisize.core.units import FEET, NUMBER
from resisize.network.document import SYSTEMS
from resisize.network.parts import NetworkSupply, PumpSizing

SEVERITIES = Choice({"light": "Light", "moderate": "Moderate", "severe": "Severe"})
SPRINKLER_TYPES = Choice({"wall": "Wall sprinklers", "window": "Window sprinklers", "cornice": "Cornice sprinklers"})
BANDS = ("top", "middle", "bottom")
_LEAST_K = "By default the least of Table 23.7.1."


class ExposureKFactors(Input):
    top: KFactor | None = Field(None, title="Top two levels, or the cornice", description=_LEAST_K)
    middle: KFactor | None = Field(None, title="Third and fourth levels down", description=_LEAST_K)
    bottom: KFactor | None = Field(None, title="Fifth and sixth levels down", description=_LEAST_K)


class ExposurePiping(Input):
    height_ft: Annotated[float, Quantity(FEET, most=500)] = Field(
        title="Height", description="Of the top sprinklers, above the source."
    )
    line_in: Annotated[str, NominalSize.between("1", "10")] = Field(
        title="Size of the lines", description="One line runs along each level."
    )
    main_in: ValvedSteelSize = Field(
        title="Size of the main and risers", description="A riser stands at the middle of each system."
    )
    material: Annotated[str, STEEL] = Field("steel_sch40", title="Material", description="Schedule 40 by default.")
    feed_main_ft: Annotated[float, Quantity(FEET, most=5000)] = Field(
        USUAL_FEED_MAIN_FT,
        title="Feed main",
        description="From the source to the near end of the wall. 100 ft by default.",
    )
    devices: list[RiserDevice] = Field(
        [], title="Devices at the source", description="Backflow preventer, strainer. None by default.", max_length=10
    )


class Exposure(Document):
    kind: Annotated[str, Choice({"exposure": "Exposure protection"})]
    sprinkler_type: Annotated[str, SPRINKLER_TYPES] = Field(title="Sprinklers", description="By what they wet.")
    severity: Annotated[str, SEVERITIES] | None = Field(
        None, title="Severity", description="From an approved source. Give this or the guide number."
    )
    guide_number: Annotated[float, Quantity(NUMBER, above=0, most=100)] | None = Field(
        None, title="Guide number", description="From your assessment of the exposure. It decides the severity."
    )
    length_ft: Annotated[float, Quantity(FEET, least=2, most=2000)] = Field(
        title="Length", description="Of the exposed face."
    )
    spacing_ft: Apart = Field(title="Spacing", description="Between the sprinklers of a level.")
    levels: Annotated[int, Count(1, 200)] | None = Field(
        None, title="Levels", description="Of wall or window sprinklers, up to six. For windows, each floor is one."
    )
    level_height_ft: Annotated[float, Quantity(FEET, least=2, most=50)] | None = Field(
        None, title="Height of a level", description="Needed for wall sprinklers, and for piping to several levels."
    )
    directional: Flag = Field(
        False,
        title="The sprinklers are directional",
        description="No by default: only half the flow of an upright or pendent sprinkler counts.",
    )
    k_factors: ExposureKFactors = Field(ExposureKFactors(), title="K-factors", description=_LEAST_K)
    listed_spacing_ft: Apart | None = Field(
        None, title="Listed spacing", description="The most on the data sheet. For windows, 8 ft by default."
    )
    system: Annotated[str, SYSTEMS] = Field(
        "deluge", title="System", description="Deluge, with open sprinklers, by default."
    )
    deluge_systems: Annotated[int, Count(1, 50)] = Field(
        1, title="Deluge systems", description="Equal lengths of the face, each with its own valve. 1 by default."
    )
    piping: ExposurePiping | None = Field(
        None, title="Piping", description="With it, a network is generated and calculated. None by default."
    )
    supply: NetworkSupply | None = Field(None, title="Water supply", description="Needs the piping. None by default.")
    pump: PumpSizing | None = Field(
        None, title="Size a pump and tank", description="Needs the piping. None by default."
    )

    @property
    def level_count(self) -> int:
        return self.levels or 1

    @property
    def system_length_ft(self) -> float:
        return self.length_ft / self.deluge_systems

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        has = {key for key, value in given.items() if value is not None}
        if not has & {"severity", "guide_number"}:
            yield cls.missing("severity", "unless guide_number is given")
        if has >= {"severity", "guide_number"}:
            yield ("severity",), "The guide number decides the severity. Give only one of them."
        if "piping" not in has and (needing := sorted(has & {"supply", "pump"})):
            yield cls.missing("piping", f"with {needing[-1]}, to find the pressure at the source")

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if faults := [*self._level_faults(), *self._system_faults()]:
            raise refusal(faults)
        return self

    def _level_faults(self) -> Iterator[Located]:
        if self.sprinkler_type == "cornice":
            for key in ("levels", "level_height_ft"):
                if getattr(self, key):
                    yield (key,), "Cornice sprinklers are one row, sized by its length. Leave this out."
        else:
            if not self.levels:
                yield self.missing("levels", f"for {self.sprinkler_type} sprinklers")
            elif self.levels > (most := tables.most_levels()):
                message = f"Table 23.7.1 stops at {most} levels, and is not extended. Give at most {most}."
                yield ("levels",), message
            if not self.level_height_ft and self.sprinkler_type == "wall":
                yield self.missing("level_height_ft", "for the area of wall under each sprinkler")
            elif not self.level_height_ft and self.piping and self.level_count > 1:
                yield self.missing("level_height_ft", "for piping to several levels")
        if not self.levels and self.sprinkler_type != "cornice":
            return
        for band in BANDS[tables.band_of(self.level_count) :]:
            if getattr(self.k_factors, band):
                yield ("k_factors", band), f"With {counted(self.level_count, 'level')}, none is this low. Leave it out."

    def _system_faults(self) -> Iterator[Located]:
        if self.deluge_systems > 1 and self.system != "deluge":
            yield ("deluge_systems",), f"This is for open sprinklers, and the system is {self.system}. Leave it out."
        elif self.deluge_systems > 1 and self.system_length_ft < self.spacing_ft:
            yield ("deluge_systems",), "Each system would be shorter than the spacing of its sprinklers. Give fewer."
        drop_ft = (self.level_count - 1) * (self.level_height_ft or 0)
        if self.piping and self.piping.height_ft < drop_ft - 1e-6:
            message = say("The lowest level would be below the source. Give at least {drop}.", drop=feet(drop_ft))
            yield ("piping", "height_ft"), message
