"""A network document turned into the arrays that the solver takes."""

from collections.abc import Iterable
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np

from resisize.core.errors import InputError
from resisize.core.figures import exact
from resisize.core.pipe import WATER_PSI_PER_FT, bore_in
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.hydraulics.curves import Curve, SupplyCurve
from resisize.hydraulics.friction import FLOW_EXPONENT, Bools, Floats
from resisize.hydraulics.pipework import Areas, Fluid, Pipework
from resisize.network import tables
from resisize.network.areas.design_areas import areas_of
from resisize.network.areas.rows import SprinklerRow, rows_of, zones_of
from resisize.network.connections import NodeIndex, reached
from resisize.network.document import Network
from resisize.network.parts import NetworkSupply, Pipe
from resisize.network.result import FittingLength


class PipeProperties(NamedTuple):
    """What a pipe's material, size and fittings come to."""

    bore_in: float
    c_factor: float
    fittings: tuple[FittingLength, ...]
    fittings_ft: float


def pipe_properties(pipe: Pipe, system: str) -> PipeProperties:
    """Return a pipe's bore, C and fitting lengths, as given or from the tables."""
    material, size = pipe.material or "", pipe.size_in or ""
    bore = pipe.inside_diameter_in or bore_in(material, size)
    assert bore, "the document refuses a pipe with no bore"
    c = pipe.c_factor or tables.c_factor(material, system)
    lengths = tuple(
        FittingLength(name=name, count=count, each_ft=tables.fitting_ft(name, material, size, bore, c))
        for name, count in (pipe.fittings.counts() if pipe.fittings else ())
    )
    return PipeProperties(bore, c, lengths, sum(length.count * length.each_ft for length in lengths))


def _sections(network: Network) -> list[PipeProperties]:
    """The section of each pipe. Thousands of pipes come in a few kinds, so each kind is looked up once."""
    kinds = [(it.material, it.size_in, it.inside_diameter_in, it.c_factor, it.fittings) for it in network.pipes]
    samples = dict(zip(kinds, network.pipes, strict=True))
    sections = {kind: pipe_properties(pipe, network.system) for kind, pipe in samples.items()}
    return [sections[kind] for kind in kinds]


class NetworkModel:
    """A network with its design areas, its pipework as arrays, and its supply curve."""

    def __init__(self, network: Network, profile: Profile = NO_AMENDMENTS) -> None:
        self.network, self.profile = network, profile
        self._names = NodeIndex(network.nodes)
        self.index = self._names.index
        self.domestic_gpm = profile.domestic_flow_gpm if network.standard == "nfpa13d" else 0.0
        self._domestic = [self.index[network.domestic_node or network.source]] if self.domestic_gpm else []
        self.areas = areas_of(network, self.index, self._domestic)
        self.open = Areas.of([area.nodes for area in self.areas])
        self.sections = _sections(network)
        self.pipework = self._pipework()
        if not self.pipework.wet[self._domestic].all():
            message = "A check valve keeps water from this node. Is it facing the wrong way?"
            raise InputError.at("/domestic_node", message)
        source_ft = network.nodes[self.pipework.source].elevation_ft
        self.water = _supply_curve(network.supply, source_ft) if network.supply else None

    @cached_property
    def covered_sqft(self) -> Floats:
        """The floor that the ceiling sprinklers of each area cover. One with no coverage counts for none."""
        return self.open.totals(_floats(node.is_ceiling and node.coverage_sqft for node in self.network.nodes))

    @cached_property
    def rows(self) -> dict[str | None, list[SprinklerRow]]:
        """The sprinklers of each zone that give their place on the plan. Nothing, if those make no rows."""
        try:
            return {zone: rows_of(self.network, heads) for zone, heads in zones_of(self.network).items()}
        except InputError:  # Only a search must have rows, and it has refused these already.
            return {}

    @cached_property
    def full_size(self) -> Bools:
        """The areas that were searched, or have as much floor or as many sprinklers as the search asks."""
        network = self.network
        if network.storage:
            counted = _floats(node.is_ceiling and node.is_storage_sprinkler(network.storage) for node in network.nodes)
            full = self.open.totals(counted) >= network.storage.count
        else:
            full = self.covered_sqft >= (network.design_area_sqft or 0) - 0.01
        return full | np.array([area.searched for area in self.areas], np.bool_)

    @cached_property
    def at_racks(self) -> Bools:
        """The in-rack nodes, and what flows together with one, which is over the same storage."""
        found = np.array([node.in_rack for node in self.network.nodes], np.bool_)
        found[self.open.pick(np.flatnonzero(self.open.totals(_floats(found)))).nodes] = True
        return found

    def required_margin_psi(self, available_psi: float) -> float:
        """Return the local safety margin on this much available pressure; 0 without one."""
        return float(self.profile.margin_psi(exact(max(available_psi, 0))))

    def formulas(self) -> list[Pipework]:
        """Return the pipework under Hazen-Williams, and under Darcy-Weisbach too where antifreeze calls for it."""
        antifreeze = self.network.antifreeze
        if not (antifreeze and self.network.needs_darcy):
            return [self.pipework]
        roughness = _floats(
            tables.roughness_in(section.c_factor) if pipe.roughness_in is None else pipe.roughness_in
            for pipe, section in zip(self.network.pipes, self.sections, strict=True)
        )
        fluid = Fluid(antifreeze.density_lb_ft3, antifreeze.viscosity_cp, roughness)
        return [self.pipework, replace(self.pipework, fluid=fluid)]

    def _pipework(self) -> Pipework:
        network, nodes, pipes, index = self.network, self.network.nodes, self.network.pipes, self.index
        k_factor = _floats(node.k_factor or node.balancing_k for node in nodes)
        fixed_gpm = _floats(node.fixed_flow_gpm for node in nodes)
        required_psi = self._required_psi(k_factor, fixed_gpm)
        fixed_gpm[self._domestic] += self.domestic_gpm
        one_way = np.array([pipe.one_way for pipe in pipes])
        wet = reached(self._names, network.source, pipes, obey_check_valves=True) if one_way.any() else index
        given_ft = _floats(pipe.length_ft + pipe.equivalent_length_ft for pipe in pipes)
        return Pipework(
            source=index[network.source],
            elevation_ft=_floats(node.elevation_ft for node in nodes),
            k_factor=k_factor,
            fixed_gpm=fixed_gpm,
            required_psi=required_psi,
            wet=np.array([node.id in wet for node in nodes]),
            start=np.array([index[pipe.from_] for pipe in pipes]),
            end=np.array([index[pipe.to] for pipe in pipes]),
            length_ft=given_ft + _floats(section.fittings_ft for section in self.sections),
            bore_in=_floats(section.bore_in for section in self.sections),
            c_factor=_floats(section.c_factor for section in self.sections),
            device_psi=_floats(pipe.loss_psi for pipe in pipes),
            one_way=one_way,
            setting_psi=_floats(pipe.prv_setting_psi or np.inf for pipe in pipes),
            turns=np.array([bool(pipe.fittings and pipe.fittings.tee) for pipe in pipes]),
            curves={
                at: Curve(_floats(it.flow_gpm for it in points), _floats(it.loss_psi for it in points))
                for at, pipe in enumerate(pipes)
                if (points := pipe.loss_curve)
            },
            velocity_pressure=network.velocity_pressure,
        )

    def _required_psi(self, k_factor: Floats, fixed_gpm: Floats) -> Floats:
        """A fixed flow needs at least to get there; a node that only household water leaves by needs nothing."""
        nodes, sprinkler = self.network.nodes, k_factor > 0
        density = np.full(len(nodes), self.network.density or 0.0)
        if hazard := self.network.hazard:
            small = [node.omitted == "small_room" for node in nodes]
            density[small] = np.maximum(density[small], tables.hazard_density_gpm_sqft(hazard))
        by_density = _floats(node.coverage_sqft for node in nodes) * density
        flow = np.maximum(_floats(node.min_flow_gpm for node in nodes), by_density)
        required = _floats(node.min_pressure_psi for node in nodes)
        if storage := self.network.storage:
            storage_psi = [storage.pressure_psi if node.is_storage_sprinkler(storage) else 0 for node in nodes]
            required = np.maximum(required, storage_psi)
        by_flow = np.maximum((flow[sprinkler] / k_factor[sprinkler]) ** 2, tables.LEAST_SPRINKLER_PSI)
        required[sprinkler] = np.maximum(required[sprinkler], by_flow)
        return np.where((required > 0) | (fixed_gpm > 0), required, -np.inf)


def _supply_curve(supply: NetworkSupply, source_ft: float) -> SupplyCurve:
    above_ft = 0 if supply.elevation_ft is None else supply.elevation_ft - source_ft
    pump = None
    if points := supply.pump_curve:
        pump = Curve(_floats(point.flow_gpm for point in points), _floats(point.pressure_psi for point in points))
    return SupplyCurve(
        static_psi=supply.static_psi + WATER_PSI_PER_FT * above_ft,
        drop_psi=0 if supply.residual_psi is None else supply.static_psi - supply.residual_psi,
        test_gpm=supply.flow_gpm or 1,
        pump=pump,
        main_gpm=_main_gpm(supply),
    )


def _main_gpm(supply: NetworkSupply) -> float:
    """Where the test's gauge would read 0 psi. A test that lost no pressure has no slope to follow past its flow."""
    if supply.residual_psi is None or supply.flow_gpm is None:
        return np.inf
    drop_psi = supply.static_psi - supply.residual_psi
    if not drop_psi:
        return supply.flow_gpm
    return supply.flow_gpm * float((supply.static_psi / drop_psi) ** (1 / FLOW_EXPONENT))


def _floats(values: Iterable[float | None]) -> Floats:
    return np.array([value or 0.0 for value in values], np.float64)
