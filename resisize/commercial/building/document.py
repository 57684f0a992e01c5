"""The building document: a rectangular floor, its hazard and its water supply."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from math import hypot
from typing import Annotated, Any, Self

from pydantic import Field, model_validator

from resisize.commercial.fields import Apart, RiserDevice
from resisize.core.document import Document
from resisize.core.fields import DEFAULTED, Choice, Count, Flag, KFactor, Line, Quantity, Slope
from resisize.core.figures import feet
from resisize.core.input import Input, Located, refusal
from resisize.core.pipe import MATERIALS, WATER_PSI_PER_FT, NominalSize, bore_in, pipe_name
from resisize.core.sentences import say
from resisize.core.units import FEET, GPM, GPM_PER_SQFT, MINUTES, PSI, SQUARE_FEET
from resisize.network.basis.design import DesignBasis
from resisize.network.document import CONSTRUCTIONS, SYSTEMS
from resisize.network.document import HAZARDS as HAZARDS
from resisize.network.parts import ADDITIONS, NetworkSupply, PumpSizing, Storage
from resisize.network.tables import LEAST_SPRINKLER_PSI

STANDARDS = Choice({"nfpa13": "NFPA 13", "nfpa13r": "NFPA 13R"})
LAYOUTS = Choice({"tree": "Tree", "loop": "Loop", "grid": "Grid"})
FEEDS = Choice({"center": "From the center", "side": "From one side"})
ROOFS = Choice({"gable": "Gable, with the ridge along the length", "shed": "One slope, rising away from the riser"})
LOWEST_CEILING_FT = 4


def _materials(*names: str) -> Choice:
    aliases = {alias: name for alias, name in MATERIALS.aliases.items() if name in names}
    return Choice({name: MATERIALS.labels[name] for name in names}, aliases)


_Overhead = Annotated[str, _materials("steel_sch40", "steel_sch10", "copper_k", "copper_l", "copper_m", "cpvc")]
_Buried = Annotated[str, _materials("pvc_c900_dr18", "copper_k", "pe_cts_sdr11", "steel_sch40")]
_Side = Annotated[float, Quantity(FEET, least=4, most=2000)]
_Size = Annotated[str, NominalSize.between("3/4", "12")]
# The fitting table has no gate valve under 2 in.
_ValvedSize = Annotated[str, NominalSize.between("2", "12")]
_CHOSEN = "By default it is chosen."
_ONLY_NFPA13 = ("hazard", "design_area_sqft", "quick_response", "storage")
_NOT_WITH_STORAGE = ("density_gpm_sqft", "design_area_sqft", "quick_response")


class BuildingSprinkler(Input):
    model: Line | None = Field(None, title="Make and model", description="For the report. None by default.")
    k_factor: KFactor | None = Field(
        None,
        title="K-factor",
        description="By default the least from 5.6 up that needs 25 psi or less; for 13R, 4.9 as a planning figure.",
    )
    flow_gpm: Annotated[float, Quantity(GPM, above=0, most=1000)] | None = Field(
        None, title="Listed flow", description="From its data sheet, at this spacing. By default the density decides."
    )
    pressure_psi: Annotated[float, Quantity(PSI, above=0, most=175)] | None = Field(
        None, title="Listed pressure", description="From its data sheet. 7 psi by default."
    )
    max_spacing_ft: Apart | None = Field(
        None,
        title="Listed spacing",
        description="The most that the listed flow covers, each way. For 13R, spacing is not checked without it.",
    )

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        if given.get("k_factor") is None and any(given.get(key) is not None for key in ("flow_gpm", "pressure_psi")):
            yield cls.missing("k_factor", "with a listed flow or pressure")


class Underground(Input):
    length_ft: Annotated[float, Quantity(FEET, most=20_000)] = Field(
        100, title="Underground length", description="From the point of the flow test to the riser. 100 ft by default."
    )
    material: Annotated[_Buried | None, DEFAULTED] = Field(
        None, title="Underground material", description="By default C900 PVC; for 13R, type K copper."
    )
    equivalent_length_ft: Annotated[float, Quantity(FEET, most=5000)] = Field(
        0, title="More fittings", description="Beyond one tee, gate valve and elbow, as a length. 0 by default."
    )


class AddedDemand(Input):
    type: Annotated[str, ADDITIONS] = Field(title="Added demand", description="In-rack sprinklers or a water curtain.")
    flow_gpm: Annotated[float, Quantity(GPM, least=1, most=5000)] = Field(
        title="Flow", description="From its own calculation, to the base of the riser."
    )
    pressure_psi: Annotated[float, Quantity(PSI, least=7, most=175)] = Field(
        title="Pressure", description="That it needs there, after any devices."
    )
    height_ft: Annotated[float, Quantity(FEET, most=200)] = Field(
        0, title="Height of its sprinklers", description="With it, balancing gives more flow, and truer. 0 by default."
    )

    @property
    def flowing_psi(self) -> float:
        """What is left of the pressure at the height of its sprinklers."""
        return round(self.pressure_psi - WATER_PSI_PER_FT * self.height_ft, 6)

    @model_validator(mode="after")
    def _reaches_its_height(self) -> Self:
        if self.flowing_psi < LEAST_SPRINKLER_PSI:
            message = "The pressure leaves less than 7 psi at this height. Give the pressure at the base of the riser."
            raise refusal([(("height_ft",), message)])
        return self


class GivenSizes(Input):
    branch_line_in: Annotated[_Size | None, DEFAULTED] = Field(
        None, title="Branch lines", description=f"One size throughout. {_CHOSEN}"
    )
    riser_nipple_in: Annotated[_Size | None, DEFAULTED] = Field(None, title="Riser nipples", description=_CHOSEN)
    cross_main_in: Annotated[_Size | None, DEFAULTED] = Field(
        None, title="Cross main", description=f"Or the whole loop. {_CHOSEN}"
    )
    far_main_in: Annotated[_Size | None, DEFAULTED] = Field(None, title="Far main", description=f"Of a grid. {_CHOSEN}")
    riser_in: Annotated[_ValvedSize | None, DEFAULTED] = Field(
        None, title="Riser", description=f"With the feed main. {_CHOSEN}"
    )
    underground_in: Annotated[_ValvedSize | None, DEFAULTED] = Field(None, title="Underground", description=_CHOSEN)


class Building(Document):
    kind: Annotated[str, Choice({"building": "A commercial building"})]
    standard: Annotated[str, STANDARDS] = Field(
        "nfpa13", title="Standard", description="NFPA 13 by default; NFPA 13R for a low apartment building."
    )
    occupancy: Line | None = Field(None, title="Occupancy", description="Its use, for the report. None by default.")
    hazard: Annotated[str, HAZARDS] | None = Field(
        None, title="Hazard", description="Needed under NFPA 13, but not for ESFR or CMSA."
    )
    system: Annotated[str, SYSTEMS] = Field("wet", title="System", description="Wet by default.")
    layout: Annotated[str, LAYOUTS] = Field("tree", title="Pipe layout", description="A tree by default.")
    length_ft: _Side = Field(title="Length", description="The mains run along it.")
    width_ft: _Side = Field(title="Width", description="The branch lines run along it.")
    ceiling_height_ft: Annotated[float, Quantity(FEET, least=LOWEST_CEILING_FT, most=500)] = Field(
        title="Height of the top ceiling",
        description="From the water source up to its highest point, through every story: about 29 ft for three.",
    )
    stories: Annotated[int, Count(1, 60)] | None = Field(
        None, title="Stories", description="From the level of the source up. Needed for an apartment building."
    )
    lowest_sprinkler_ft: Annotated[float, Quantity(FEET, least=-200, most=500)] | None = Field(
        None,
        title="Lowest sprinkler",
        description="Its height above the source, on a lower floor; negative below. The pressure is greatest there.",
    )
    supply: NetworkSupply | None = Field(
        None, title="Water supply", description="Without one, the demand is calculated and not judged."
    )

    pump: PumpSizing | None = Field(
        None, title="Size a pump and tank", description="Gives the duty, power and volume. None by default."
    )

    sprinkler_spacing_ft: Apart | None = Field(
        None,
        title="Spacing along a line",
        description="Along any slope; closed up to fit the width evenly. By default, for the fewest sprinklers.",
    )
    line_spacing_ft: Apart | None = Field(
        None,
        title="Spacing between lines",
        description="Closed up to fit the length evenly. By default, for the fewest sprinklers.",
    )
    construction: Annotated[str, CONSTRUCTIONS] = Field(
        "noncombustible",
        title="Ceiling construction",
        description="Limits light hazard and storage. Noncombustible by default.",
    )
    slope_in_12: Slope = Field(
        0, title="Ceiling slope", description="Rise in 12, along the branch lines. Flat by default."
    )
    roof: Annotated[str, ROOFS] = Field("gable", title="Shape of a sloped ceiling", description="A gable by default.")
    quick_response: Flag = Field(
        False,
        title="Take the quick-response reduction",
        description="For wet light or ordinary hazard, up to a 20 ft ceiling. Not taken by default.",
    )
    sprinkler: BuildingSprinkler = Field(
        BuildingSprinkler(), title="Sprinkler", description="Standard spray by default; residential for 13R."
    )

    storage: Storage | None = Field(
        None, title="ESFR or CMSA design", description="In place of a density and area. None by default."
    )
    added_demands: list[AddedDemand] = Field(
        [],
        title="In-rack and water-curtain demands",
        description="Each is balanced at the base of the riser. None by default.",
        max_length=10,
    )

    density_gpm_sqft: Annotated[float, Quantity(GPM_PER_SQFT, least=0.01, most=3)] | None = Field(
        None, title="Density", description="By default the hazard's."
    )
    design_area_sqft: Annotated[float, Quantity(SQUARE_FEET, least=100, most=20_000)] | None = Field(
        None, title="Design area", description="Before adjustments. By default the hazard's."
    )
    adjust_area: Flag = Field(
        True,
        title="Enlarge the area for dry pipe and slope",
        description="Yes by default. Say no if your design area includes them.",
    )
    hose_allowance_gpm: Annotated[float, Quantity(GPM, most=10_000)] | None = Field(
        None, title="Hose allowance", description="By default the hazard's; none for 13R."
    )
    duration_min: Annotated[float, Quantity(MINUTES, above=0, most=1440)] | None = Field(
        None, title="Duration", description="By default the longest of the hazard's range; 30 minutes for 13R."
    )
    criteria_source: Line | None = Field(
        None, title="Who set your criteria", description="Needed only for criteria below the hazard's."
    )

    feed: Annotated[str, FEEDS] = Field(
        "center", title="A tree's lines are fed", description="From the center by default."
    )
    line_material: _Overhead = Field(
        "steel_sch40", title="Branch line material", description="Schedule 40 steel by default."
    )
    main_material: _Overhead = Field(
        "steel_sch40", title="Main and riser material", description="Schedule 40 steel by default."
    )
    feed_main_ft: Annotated[float, Quantity(FEET, most=5000)] = Field(
        0, title="Feed main", description="Pipe from the top of the riser to the end wall. 0 by default."
    )
    underground: Underground = Field(Underground(), title="Underground", description="100 ft by default.")
    devices: list[RiserDevice] = Field(
        [], title="Devices at the riser", description="Backflow preventer, meter. None by default.", max_length=10
    )
    sizes: GivenSizes = Field(GivenSizes(), title="Pipe sizes", description="Any that you leave out are chosen.")
    spare_psi: Annotated[float, Quantity(PSI, most=100)] = Field(
        5,
        title="Pressure to keep spare",
        description="Chosen sizes leave this, or the local margin if that is more. 5 psi by default.",
    )

    @property
    def residential(self) -> bool:
        return self.standard == "nfpa13r"

    @property
    def has_esfr(self) -> bool:
        return self.storage is not None and self.storage.type == "esfr"

    @property
    def has_in_rack(self) -> bool:
        return any(added.type == "in_rack" for added in self.added_demands)

    @property
    def basis(self) -> DesignBasis:
        return DesignBasis(
            hazard=self.hazard,
            system=self.system,
            construction=self.construction,
            slope_in_12=self.slope_in_12,
            ceiling_height_ft=self.ceiling_height_ft,
            quick_response=self.quick_response,
            has_in_rack=self.has_in_rack,
            storage=self.storage,
            criteria_source=self.criteria_source,
            listed_spacing_ft=self.sprinkler.max_spacing_ft,
        )

    @property
    def underground_material(self) -> str:
        return self.underground.material or ("copper_k" if self.residential else "pvc_c900_dr18")

    @property
    def slope_factor(self) -> float:
        """Feet along the ceiling for each foot of floor: 1 / cos θ."""
        return hypot(12, self.slope_in_12) / 12

    def ceiling_at(self, y_ft: float) -> float:
        """The height of the ceiling, `y_ft` across the width."""
        ridge_ft = self.width_ft / 2 if self.roof == "gable" else self.width_ft
        return self.ceiling_height_ft - abs(y_ft - ridge_ft) * self.slope_in_12 / 12

    def material_of(self, part: str) -> str:
        """Return the material of a part, named as in `sizes` without `_in`."""
        if part == "underground":
            return self.underground_material
        return self.line_material if part in ("branch_line", "riser_nipple") else self.main_material

    @classmethod
    def key_faults(cls, given: Mapping[str, Any]) -> Iterator[Located]:
        with suppress(ValueError):  # The field reports a standard that cannot be read.
            standard = STANDARDS.read(given.get("standard", "nfpa13"))
            if standard == "nfpa13" and not (given.get("hazard") or given.get("storage")):
                yield cls.missing("hazard", "under NFPA 13")
        for key in ("hose_allowance_gpm", "duration_min"):
            if given.get("storage") and given.get(key) is None:
                yield cls.missing(key, "for ESFR or CMSA, from the standard's storage tables")

    @model_validator(mode="after")
    def _check_consistency(self) -> Self:
        if faults := [*self._option_faults(), *self._storage_faults(), *self._size_faults()]:
            raise refusal(faults)
        return self

    def _option_faults(self) -> Iterator[Located]:
        if self.residential:
            for key in _ONLY_NFPA13:
                if getattr(self, key):
                    yield (key,), "NFPA 13R does not use this. Leave it out, or make the standard nfpa13."
            if self.system == "deluge":
                yield ("system",), "Residential sprinklers open one by one. For a deluge, make the standard nfpa13."
        if self.system == "deluge" and self.design_area_sqft:
            yield ("design_area_sqft",), "A deluge system flows every sprinkler. Leave this out."
        if (eaves_ft := self.ceiling_at(0)) < LOWEST_CEILING_FT:
            message = say(
                "This slope brings the ceiling down to {eaves} at the wall, and the least is {lowest_ceiling}. Give "
                "ceiling_height_ft at the highest point, or a lesser slope.",
                eaves=feet(eaves_ft, 1),
                lowest_ceiling=feet(LOWEST_CEILING_FT),
            )
            yield ("slope_in_12",), message

    def _storage_faults(self) -> Iterator[Located]:
        if not self.storage or self.residential:
            return
        for key in _NOT_WITH_STORAGE:
            if getattr(self, key):
                yield (key,), "An ESFR or CMSA design is a count of sprinklers at a pressure. Leave this out."
        if self.system == "deluge":
            yield ("system",), "ESFR and CMSA sprinklers open one by one. Make the system wet, dry or preaction."
        if not self.sprinkler.k_factor:
            yield ("sprinkler", "k_factor"), BuildingSprinkler.missing("k_factor", "for ESFR or CMSA")[1]

    def _size_faults(self) -> Iterator[Located]:
        if self.sizes.far_main_in and self.layout != "grid":
            yield ("sizes", "far_main_in"), "Only a grid has a far main. Leave this out."
        for key, size in vars(self.sizes).items():
            material = self.material_of(key.removesuffix("_in"))
            if size and not bore_in(material, size):
                yield (
                    ("sizes", key),
                    f"No inside diameter is on file for {pipe_name(material, size)}. Give another size or material.",
                )
