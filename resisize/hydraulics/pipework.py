"""A network as arrays. Nodes and pipes are known by their index, and a head is a pressure plus its height, in psi."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain

import numpy as np

from resisize.core.pipe import WATER_PSI_PER_FT
from resisize.hydraulics.curves import Curve
from resisize.hydraulics.friction import (
    FLOW_EXPONENT,
    Bools,
    Floats,
    Ints,
    darcy_psi_per_ft,
    resistance_per_ft,
)


@dataclass(frozen=True)
class Fluid:
    """Calls for Darcy-Weisbach in place of Hazen-Williams."""

    density_lb_ft3: float
    viscosity_cp: float
    roughness_in: Floats


@dataclass(frozen=True)
class Pipework:
    source: int

    # For each node. A node draws water, and has a pressure to meet, only in the areas that name it.
    elevation_ft: Floats
    k_factor: Floats
    fixed_gpm: Floats
    required_psi: Floats
    wet: Bools
    """False where check valves keep the source's water out."""

    # For each pipe.
    start: Ints
    end: Ints
    length_ft: Floats
    """With its fittings."""
    bore_in: Floats
    c_factor: Floats
    device_psi: Floats
    one_way: Bools
    setting_psi: Floats
    """The most that a pressure-reducing valve lets through to `end`; infinite without one."""
    turns: Bools
    """It leaves by the side of a tee. Only the normal-pressure method asks."""
    curves: Mapping[int, Curve]

    fluid: Fluid | None = None
    velocity_pressure: bool = False

    @cached_property
    def height_psi(self) -> Floats:
        """The elevation head of each node above the source."""
        per_ft = self.fluid.density_lb_ft3 / 144 if self.fluid else WATER_PSI_PER_FT
        return per_ft * (self.elevation_ft - float(self.elevation_ft[self.source]))

    @cached_property
    def resistance(self) -> Floats:
        return self.length_ft * resistance_per_ft(self.bore_in, self.c_factor)

    @cached_property
    def merges(self) -> Bools:
        """The pipes that lose resistance x Q^1.85 and nothing else within a run, so that a run of them acts as one."""
        merges: Bools = (self.device_psi == 0) & ~self.one_way & (not self.fluid)
        merges[list(self.curves)] = False
        return merges

    @cached_property
    def plain(self) -> Bools:
        """The pipes with friction alone: no device or valve, and no velocity pressure lost at a fork."""
        return self.merges & (not self.velocity_pressure)

    def psi_per_ft(self, flow_gpm: Floats, pipes: Ints | slice = slice(None)) -> Floats:
        """Return the friction loss per foot in `pipes`, whichever way they flow."""
        bore, flow = self.bore_in[pipes], np.abs(flow_gpm)
        if fluid := self.fluid:
            return darcy_psi_per_ft(flow, bore, fluid.roughness_in[pipes], fluid.density_lb_ft3, fluid.viscosity_cp)
        return resistance_per_ft(bore, self.c_factor[pipes]) * flow**FLOW_EXPONENT


@dataclass(frozen=True)
class Areas:
    """The nodes that are open in each calculation: those of area i are `nodes[bounds[i]:bounds[i + 1]]`."""

    nodes: Ints
    bounds: Ints

    @classmethod
    def of(cls, groups: Sequence[Sequence[int]]) -> "Areas":
        """Return the areas that have these lists of open nodes."""
        return cls(np.fromiter(chain.from_iterable(groups), np.intp), np.cumsum([0, *map(len, groups)]))

    def __len__(self) -> int:
        return len(self.bounds) - 1

    def totals(self, per_node: Floats) -> Floats:
        """Return, for each area, the sum of `per_node` over its open nodes."""
        return np.add.reduceat(per_node[self.nodes], self.bounds[:-1])

    def pick(self, areas: Ints) -> "Areas":
        """Return only the areas with these indexes."""
        counts = self.bounds[areas + 1] - self.bounds[areas]
        bounds = np.concatenate([[0], np.cumsum(counts)])
        shifts = np.repeat(self.bounds[areas] - bounds[:-1], counts)
        return Areas(self.nodes[shifts + np.arange(bounds[-1])], bounds)
