"""The network document: nodes, the pipes between them, and what must flow."""

from collections.abc import Iterator, Mapping
from typing import Annotated, Any, Self

from pydantic import Field, field_validator, model_validator

from resisize.core.document import Document
from resisize.core.errors import quoted
from resisize.core.fields import Choice, Flag, Line, Quantity, Slope, Text
from resisize.core.figures import feet
from resisize.core.input import Input, Located, in_batches, refusal
from resisize.core.pipe import PipeSize
from resisize.core.units import FEET, GPM, GPM_PER_SQFT, MINUTES, PSI, SQUARE_FEET
from resisize.network import tables
from resisize.network.connections import NodeIndex, connection_faults
from resisize.network.limits import MAX_AREAS, refuse_too_many_areas
from resisize.network.parts import Antifreeze, Id, NetworkSupply, Node, Pipe, PumpSizing, Storage, WallDistance

STANDARDS = Choice({"nfpa13": "NFPA 13", "nfpa13r": "NFPA 13R", "nfpa13d": "NFPA 13D"})
SYSTEMS = Choice({"wet": "Wet", "dry": "Dry", "preaction": "Preaction", "deluge": "Deluge"})
HAZARDS = Choice(
    {
        "light": "Light hazard",
        "ordinary_1": "Ordinary hazard, group 1",
        "ordinary_2": "Ordinary hazard, group 2",
        "extra_1": "Extra hazard, group 1",
        "extra_2": "Extra hazard, group 2",
    },
    aliases={"LH": "light", "OH1": "ordinary_1", "OH2": "ordinary_2", "EH1": "extra_1", "EH2": "extra_2"},
)
_MEMBER_SPACING = feet(3)
CONSTRUCTIONS = Choice(
    {
        "noncombustible": "Noncombustible",
        "combustible_unobstructed": "Combustible and unobstructed, members " + _MEMBER_SPACING + " or more apart",
        "combustible_obstructed": "Combustible and obstructed, members " + _MEMBER_SPACING + " or more apart",
        "combustible_close_members": "Combustible, members under " + _MEMBER_SPACING + " apart",
        "combustible_attic": "Unoccupied wood attic, members under " + _MEMBER_SPACING + " apart, 4 in 12 or steeper",
    }
)
_ONLY_NFPA13 = ("hazard", "construction", "ceiling_height_ft", "slope_in_12", "quick_response", "walls")


class DesignArea(Input):
    name: Line = Field(title="Design area")
    nodes: list[Id] = Field(
        title="Nodes that flow",
        description="Its sprinklers. An outlet that no area names flows in every one.",
        min_length=1,
        max_length=20_000,
    )


class Walls(Input):
    end_ft: WallDistance = Field(title="From the end of a line to the wall", description="From its last sprinkler.")
    side_ft: WallDistance = Field(title="From an outer line to the wall")


LONGEST_CARRIED, _LONGEST_RECORD = 2000, 500_000
_Carried = Annotated[str, Text(LONGEST_CARRIED)]


class CarriedOver(Input):
    """Keep the checks of the design that a network came from. resisize writes it, and it is not for editing."""

    checks: Annotated[str, Text(_LONGEST_RECORD)] | None = Field(
        None, title="Checks of the original design", description="As that design settled them, written as JSON."
    )
    fingerprint: Line | None = Field(
        None, title="Fingerprint", description="A digest of the network as generated, which shows any later edit."
    )
    faults: _Carried | None = Field(
        None, title="Faults of the original design", description="The network fails for these."
    )
    essential: _Carried | None = Field(
        None, title="What the original design's figures lack", description="Written by 0.2.0. Nothing passes with it."
    )
    open_items: _Carried | None = Field(
        None, title="Open items of the original design", description="Written by 0.2.0. They stay open."
    )


class Network(Document):
    kind: Annotated[str, Choice({"network": "A pipe network"})]
    standard: Annotated[str, STANDARDS] = Field("nfpa13", title="Standard")
    system: Annotated[str, SYSTEMS] = Field("wet", title="System", description="Decides the C of steel pipe.")
    source: Id = Field(title="Source node", description="Where water enters.")
    nodes: list[Node] = Field(title="Nodes", min_length=1, max_length=200_000)
    pipes: list[Pipe] = Field(title="Pipes", min_length=1, max_length=250_000)
    design_areas: list[DesignArea] | None = Field(
        None,
        title="Design areas",
        description="Each is calculated alone. Without them, compartments or a search, every sprinkler flows.",
        min_length=1,
        max_length=MAX_AREAS,
    )
    density_gpm_sqft: Annotated[float, Quantity(GPM_PER_SQFT, above=0, most=3)] | None = Field(
        None, title="Density", description="For sprinklers that give coverage_sqft. 13D and 13R have 0.05 by default."
    )
    design_area_sqft: Annotated[float, Quantity(SQUARE_FEET, least=100, most=50_000)] | None = Field(
        None,
        title="Design area to search for",
        description="After any adjustment. Every position is tried, from the x, y, line and coverage of sprinklers.",
    )
    supply: NetworkSupply | None = Field(None, title="Water supply")
    pump: PumpSizing | None = Field(
        None, title="Size a pump and tank", description="Gives the duty, power and volume. None by default."
    )
    hose_allowance_gpm: Annotated[float, Quantity(GPM, most=10_000)] = Field(
        0, title="Hose allowance", description="Added at the source."
    )
    duration_min: Annotated[float, Quantity(MINUTES, above=0, most=1440)] | None = Field(
        None, title="Duration", description="For the stored volume. 13D has 10 minutes by default, and 13R has 30."
    )
    domestic_node: Id | None = Field(
        None, title="Where household water leaves", description="For 13D, where local rules add a domestic flow."
    )
    rated_pressure_psi: Annotated[float, Quantity(PSI, above=0, most=1000)] = Field(
        tables.RATED_PSI, title="Pressure rating", description="Of the sprinklers, pipe and fittings."
    )
    velocity_pressure: Flag = Field(False, title="Use velocity pressure", description="The normal-pressure method.")
    preliminary: Flag = Field(
        False, title="Preliminary", description="Some figures are planned. Clear this once they are the data sheets'."
    )
    antifreeze: Antifreeze | None = Field(None, title="Antifreeze")
    storage: Storage | None = Field(
        None, title="ESFR or CMSA design", description="Searched for like a design area, and in place of one."
    )
    added_sprinklers: list[Id] | None = Field(
        None,
        title="In-rack and curtain sprinklers that flow",
        description="They are added to every area.",
        min_length=1,
        max_length=1000,
    )
    hazard: Annotated[str, HAZARDS] | None = Field(
        None, title="Hazard", description="Density, area, hose, duration and spacing are held against it."
    )
    construction: Annotated[str, CONSTRUCTIONS] | None = Field(
        None, title="Ceiling construction", description="Limits the spacing in light hazard and storage."
    )
    ceiling_height_ft: Annotated[float, Quantity(FEET, least=4, most=500)] | None = Field(
        None, title="Ceiling height", description="Its highest point above the floor. For ESFR and quick response."
    )
    slope_in_12: Slope | None = Field(
        None, title="Ceiling slope", description="Rise in 12. Needed where the sprinklers are not level."
    )
    quick_response: Flag = Field(
        False,
        title="The area takes the quick-response reduction",
        description="For wet light or ordinary hazard, up to a 20 ft ceiling.",
    )
    criteria_source: Line | None = Field(
        None, title="Who set your criteria", description="Needed only for criteria below the hazard's."
    )
    walls: Walls | None = Field(None, title="Walls", description="For spacing, and the floor that an area covers.")
    carried_over: CarriedOver | None = Field(None, title="Carried over from the original design")
    riser_size_in: PipeSize | None = Field(None, title="Riser size", description="For the size of the main drain.")

    @property
    def is_searched(self) -> bool:
        return bool(self.design_area_sqft or self.storage)

    @property
    def _named(self) -> set[str]:
        """The nodes that flow without a search or a compartment."""
        named = {name for area in self.design_areas or () for name in area.nodes}
        return named.union(self.added_sprinklers or (), (node.id for node in self.nodes if node.omitted))

    @property
    def density(self) -> float | None:
        rule = tables.residential_rule(self.standard)
        return self.density_gpm_sqft or (rule.density_gpm_sqft if rule else None)

    @property
    def duration(self) -> float | None:
        rule = tables.residential_rule(self.standard)
        return self.duration_min or (rule.duration_min if rule else None)

    @property
    def needs_darcy(self) -> bool:
        return self.antifreeze is not None and self.antifreeze.volume_gal > tables.DARCY_OVER_GAL

    @classmethod
    def refuse_oversize(cls, given: Mapping[str, Any]) -> None:
        super().refuse_oversize(given)
        refuse_too_many_areas(given)

    _long_lists = field_validator("nodes", "pipes", "design_areas", mode="wrap")(in_batches)

    @model_validator(mode="after")
    def _is_consistent(self) -> Self:
        names = NodeIndex(self.nodes)
        faults = [
            *connection_faults(names, self.source, self.nodes, self.pipes),
            *self._area_faults(names),
            *self._sprinkler_faults(),
            *self._search_faults(),
            *self._addition_faults(names),
            *self._omission_faults(),
            *self._option_faults(names),
        ]
        if faults:
            raise refusal(faults)
        return self

    def _area_faults(self, names: NodeIndex) -> Iterator[Located]:
        outlets = {node.id for node in self.nodes if node.is_outlet}
        drawing = {node.id for node in self.nodes if node.k_factor or node.fixed_flow_gpm or node.balancing_k}
        if not drawing:
            yield ("nodes",), "Nothing draws water. Give at least one node a k_factor or a fixed_flow_gpm."
        first: dict[str, int] = {}
        for index, area in enumerate(self.design_areas or ()):
            if first.setdefault(area.name, index) != index:
                message = f"{quoted(area.name)} is the name of an earlier area too. Give each its own."
                yield ("design_areas", index, "name"), message
            if len(outlets.intersection(area.nodes)) == len(area.nodes):
                if drawing.isdisjoint(area.nodes):
                    yield ("design_areas", index, "nodes"), "None of these draws water. Add a sprinkler or an outlet."
                continue
            seen: dict[str, int] = {}
            for position, name in enumerate(area.nodes):
                path = ("design_areas", index, "nodes", position)
                if name not in names.index:
                    yield path, names.unknown(name)
                elif name not in outlets:
                    yield path, f"{quoted(name)} draws no water. Give it a k_factor, or leave it out of the area."
                elif seen.setdefault(name, position) != position:
                    yield path, f"{quoted(name)} is in this area twice. Is one of them meant to be another node?"

    def _sprinkler_faults(self) -> Iterator[Located]:
        by_room, density = any(node.compartment for node in self.nodes), self.density
        named = self._named.union(node.id for node in self.nodes if self.is_searched and node.line)
        by_area = self.design_areas or self.is_searched
        covered = any(node.coverage_sqft for node in self.nodes)
        if not density and any(it.coverage_sqft and not it.is_storage_sprinkler(self.storage) for it in self.nodes):
            yield self.missing("density_gpm_sqft", "where sprinklers give coverage_sqft")
        if self.density_gpm_sqft and not covered:
            yield ("density_gpm_sqft",), "No sprinkler gives coverage_sqft to apply this to. Add it, or leave this out."
        for index, node in enumerate(self.nodes):
            if not node.k_factor:
                continue
            if by_room and not node.compartment and node.id not in named:
                yield ("nodes", index, "compartment"), "Other sprinklers name their compartment. Name this one's too."
            if covered and self.density_gpm_sqft and not (node.coverage_sqft or node.min_flow_gpm):
                yield ("nodes", index, "coverage_sqft"), "The density needs this. Give it, or give min_flow_gpm."
            if node.fixed_flow_gpm and by_area and not by_room and node.id not in named:
                message = "This sprinkler is in no design area, so this would never flow. Give it a node of its own."
                yield ("nodes", index, "fixed_flow_gpm"), message

    def _search_faults(self) -> Iterator[Located]:
        if not self.is_searched:
            return
        asked = ("storage" if self.storage else "design_area_sqft",)
        if self.storage and self.design_area_sqft:
            yield ("design_area_sqft",), "An ESFR or CMSA area is a count of sprinklers. Leave this out."
        if self.standard != "nfpa13":
            yield asked, "This is for nfpa13. Under 13D and 13R, name each sprinkler's compartment."
        elif self.system == "deluge":
            yield asked, "A deluge system flows every sprinkler. Leave this out."
        elif not any(node.is_searched for node in self.nodes):
            yield asked, "No sprinkler names its line. Give each x_ft, y_ft, line and coverage_sqft."
        else:
            named = self._named
            for index, node in enumerate(self.nodes):
                if node.addition and node.line:
                    message = "The search is of the ceiling. Leave this out, and see added_sprinklers."
                    yield ("nodes", index, "line"), message
                elif node.is_searched or (node.is_ceiling and not node.compartment and node.id not in named):
                    for key in ("x_ft", "y_ft", "line", "coverage_sqft"):
                        if getattr(node, key) is None:
                            yield ("nodes", index, key), Node.missing(key, "to search for the design area")[1]

    def _addition_faults(self, names: NodeIndex) -> Iterator[Located]:
        for index, node in enumerate(self.nodes):
            if node.in_rack and node.water_curtain:
                yield ("nodes", index, "water_curtain"), "This is in_rack too. Make it one or the other."
            elif node.addition and not (node.k_factor or node.balancing_k):
                message = "Give a sprinkler its k_factor, or a whole demand its min_flow_gpm and min_pressure_psi."
                yield ("nodes", index, node.addition), message
            elif node.min_flow_gpm and not (node.k_factor or node.addition):
                yield ("nodes", index, "min_flow_gpm"), "This is for a sprinkler. Give the node a k_factor."
            if node.make_up and not node.fixed_flow_gpm:
                yield ("nodes", index, "make_up"), "This is for a fixed flow. Give fixed_flow_gpm, or leave this out."
        for index, name in enumerate(self.added_sprinklers or ()):
            if name not in names.index:
                yield ("added_sprinklers", index), names.unknown(name)
            elif not self.nodes[names.index[name]].addition:
                yield ("added_sprinklers", index), f"Mark {quoted(name)} as in_rack or water_curtain, or leave it out."
            elif name in (self.added_sprinklers or [])[:index]:
                yield ("added_sprinklers", index), f"{quoted(name)} is here twice. Is one meant to be another node?"

    def _omission_faults(self) -> Iterator[Located]:
        omitted = [(index, node) for index, node in enumerate(self.nodes) if node.omitted]
        small_rooms = any(node.omitted == "small_room" for _, node in omitted)
        if small_rooms and not (self.hazard or self.storage) and self.standard == "nfpa13":
            yield self.missing("hazard", "to leave out the sprinklers of small rooms")
        in_areas = {name for area in self.design_areas or () for name in area.nodes} if omitted else set()
        ceiling = any(node.is_ceiling for node in self.nodes)
        for index, node in omitted:
            path = ("nodes", index, "omitted")
            if self.standard != "nfpa13" or self.system == "deluge" or node.addition or not ceiling:
                message = "Only an NFPA 13 design area of closed ceiling sprinklers leaves any out. Let this one flow."
                yield path, message
            elif node.omitted == "small_room" and self.storage:
                yield path, "Table 23.4.4.6.2 has no ESFR or CMSA design. Let this sprinkler flow."
            elif node.id in in_areas or node.compartment:
                yield path, "A design area or a compartment has this sprinkler. Take it out there, or let it flow."
            elif node.omitted == "small_room" and not node.coverage_sqft:
                yield ("nodes", index, "coverage_sqft"), Node.missing("coverage_sqft", "to check its density")[1]
            elif not (node.coverage_sqft or node.min_flow_gpm or node.min_pressure_psi):
                yield ("nodes", index, "min_flow_gpm"), Node.missing("min_flow_gpm", "to check it alone")[1]

    def _option_faults(self, names: NodeIndex) -> Iterator[Located]:
        for key in _ONLY_NFPA13 if self.standard != "nfpa13" else ():
            if getattr(self, key):
                yield (key,), f"{STANDARDS.labels[self.standard]} does not use this. Leave it out."
        if self.riser_size_in and self.standard != "nfpa13":
            yield ("riser_size_in",), "The main drain is sized only under nfpa13. Leave this out."
        elif self.riser_size_in and all(pipe.size_in not in (None, self.riser_size_in) for pipe in self.pipes):
            yield ("riser_size_in",), f"No pipe is {self.riser_size_in} in. Give the size that the riser has in pipes."
        if self.supply and self.supply.tank_gal is not None and not self.duration:
            yield self.missing("duration_min", "to check the stored water")
        if self.antifreeze and self.system != "wet":
            yield ("antifreeze",), f"A {self.system} system holds no antifreeze. Leave it out, or make the system wet."
        if self.domestic_node:
            if self.standard != "nfpa13d":
                yield ("domestic_node",), "This is for nfpa13d. Give other domestic draws as fixed_flow_gpm."
            elif self.domestic_node not in names.index:
                yield ("domestic_node",), names.unknown(self.domestic_node)
            elif self.nodes[names.index[self.domestic_node]].is_outlet:
                yield ("domestic_node",), "This node has a flow or a least pressure already. Name a plain junction."
        darcy = self.needs_darcy
        for index, pipe in enumerate(self.pipes):
            if pipe.roughness_in is not None:
                if not darcy:
                    yield ("pipes", index, "roughness_in"), "This is for antifreeze over 40 gal. Leave it out."
            elif darcy and pipe.c_factor and tables.roughness_in(pipe.c_factor) is None:
                yield ("pipes", index, "roughness_in"), "Table A.23.4.4.7.2 has no roughness for a C so low. Give it."
