"""Calculates one layout at many pipe sizes, without building its document again."""

from collections.abc import Sequence
from dataclasses import replace
from math import ceil
from typing import NamedTuple, TypeAlias

import numpy as np

from resisize.commercial.building.piping.layout import FloorPiping
from resisize.hydraulics.friction import Floats, Ints
from resisize.hydraulics.pipework import Pipework
from resisize.hydraulics.solver import Solver
from resisize.network.model import NetworkModel, pipe_properties
from resisize.network.parts import Pipe
from resisize.network.solved import speed_fps

Sizes: TypeAlias = tuple[str, ...]
"""A nominal size for each group of pipes."""

_MOST_TOP_UPS = 20


class Demands(NamedTuple):
    """With an entry for each area."""

    flow_gpm: Floats
    pressure_psi: Floats
    too_fast_fps: Floats
    """The sum, over its pipes, of the velocity above the limit."""
    make_up_gpm: float = 0


class SizeTrial:
    def __init__(
        self, layout: FloorPiping, model: NetworkModel, group_of: Sequence[int], least_flow_gpm: float
    ) -> None:
        """With a `least_flow_gpm`, the model has one area, in which the layout's far connection draws water."""
        self.model, self._least_flow_gpm = model, least_flow_gpm
        self._far_connection = model.index[layout.far_connection]
        self._added = [at for at, node in enumerate(model.network.nodes) if node.addition]
        self._layout = layout
        # Pipes of one group with the same fittings are of one kind: they share a bore and a fitting length.
        keys = [(group, run.losses) for group, run in zip(group_of, layout.runs, strict=True)]
        kinds = list(dict.fromkeys(keys))
        self._kind = np.array([kinds.index(key) for key in keys])
        self._samples = [(group, layout.runs[keys.index((group, losses))]) for group, losses in kinds]
        self._bare_ft = np.array([pipe.length_ft + pipe.equivalent_length_ft for pipe in model.network.pipes])

    def demands(self, sizes: Sizes, areas: Ints, most_fps: float | None) -> Demands:
        """Return the demand of each of these areas at these sizes."""
        pipes = [Pipe.model_validate(self._layout.pipe(run, sizes[group])) for group, run in self._samples]
        sections = [pipe_properties(pipe, self.model.network.system) for pipe in pipes]
        pipework = replace(
            self.model.pipework,
            bore_in=np.array([section.bore_in for section in sections])[self._kind],
            length_ft=self._bare_ft + np.array([section.fittings_ft for section in sections])[self._kind],
        )
        if not self._least_flow_gpm:
            return self._solve(pipework, areas, most_fps)
        # The make-up flow changes what the sprinklers discharge a little, so it is topped up until the total holds.
        make_up_gpm, fixed_gpm = 0.0, np.zeros_like(pipework.fixed_gpm)
        for _ in range(_MOST_TOP_UPS):
            fixed_gpm[self._far_connection] = make_up_gpm
            topped_up = replace(pipework, fixed_gpm=fixed_gpm)
            found = self._solve(topped_up, areas, most_fps)
            lack_gpm = self._least_flow_gpm - float(found.flow_gpm[0]) + self._added_gpm(topped_up)
            if lack_gpm <= 0:
                return found._replace(make_up_gpm=make_up_gpm)
            make_up_gpm = ceil((make_up_gpm + lack_gpm) * 10) / 10
        raise AssertionError("more make-up flow always adds to the total")

    def _added_gpm(self, pipework: Pipework) -> float:
        """In-rack and curtain flows are on top of the density, and make up for nothing."""
        if not self._added:
            return 0
        (solution,) = Solver(pipework).demand(self.model.open)
        return float(solution.detail(np.array([True])).discharge_gpm[0, self._added].sum())

    def _solve(self, pipework: Pipework, areas: Ints, most_fps: float | None) -> Demands:
        flow, pressure, too_fast = np.zeros((3, len(areas)))
        for solution in Solver(pipework).demand(self.model.open.pick(areas)):
            flow[solution.areas], pressure[solution.areas] = solution.flow_gpm, solution.pressure_psi
            if most_fps:
                carried = solution.detail(np.ones(len(solution.areas), np.bool_)).flow_gpm
                speed = speed_fps(pipework, carried)
                too_fast[solution.areas] = np.maximum(speed - most_fps, 0).sum(axis=1)
        return Demands(flow, pressure, too_fast)
