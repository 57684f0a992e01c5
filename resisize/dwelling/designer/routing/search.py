"""Cheapest paths over the routing grid, and a tree of them grown from the valve."""

import math
from collections.abc import Collection, Iterator
from copy import copy

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from resisize.dwelling.designer.routing.grid import CROWDED_WITHIN_FT, Grid, Ints
from resisize.dwelling.designer.routing.space import Floats

# Costs, in feet of pipe. All are ours.
BEND_FT = 4.0
TEE_FT = 2.0
CROWDED_FT = 3.5

_FIRST_LOOK_FT = 30.0
_LEAST_RISER_DIRECTNESS = 0.6


class Search:
    """Cheapest paths over a grid. A state is a node and the axis of the pipe there, so that a bend has a price."""

    def __init__(self, grid: Grid, edge_costs_ft: Floats) -> None:
        nodes = len(grid.nodes)
        self._source = 3 * nodes
        tails, heads = np.concatenate([grid.edges, grid.edges[:, ::-1]]).T
        axes = np.tile(grid.edge_axes, 2)
        costs_ft = np.tile(edge_costs_ft, 2) + grid.cut_costs_ft[heads]
        used = np.zeros((nodes, 3), dtype=bool)
        used[tails, axes] = True
        turning, before, after = np.nonzero(used[:, :, None] & used[:, None, :] & ~np.eye(3, dtype=bool))
        # One more state leads to every other, at the cost of starting there.
        rows = np.concatenate([3 * tails + axes, 3 * turning + before, np.full(self._source, self._source)])
        columns = np.concatenate([3 * heads + axes, 3 * turning + after, np.arange(self._source)])
        costs_ft = np.concatenate([costs_ft, BEND_FT + CROWDED_FT * grid.crowded[turning], np.ones(self._source)])
        states = (rows.astype(np.int32), columns.astype(np.int32))
        self._graph = csr_array((costs_ft, states), shape=(self._source + 1,) * 2)

    def spread(self, start_costs_ft: Floats, limit_ft: float) -> Floats:
        """Return the cost of reaching each node along each axis, from the costs of starting so; inf past the limit."""
        self._graph.data[-self._source :] = start_costs_ft.ravel()
        costs_ft, previous = dijkstra(self._graph, indices=[self._source], return_predecessors=True, limit=limit_ft)
        self._previous = previous[0]
        return costs_ft[0, :-1].reshape(-1, 3)

    def path(self, node: int, axis: int) -> list[int]:
        """Return the nodes by which the last spread came to a node along an axis."""
        state, nodes = 3 * node + axis, [node]
        while (state := int(self._previous[state])) != self._source:
            if state // 3 != nodes[-1]:
                nodes.append(state // 3)
        return nodes[::-1]


class Tree:
    """Grows by the Prim-Dijkstra rule: a path costs its own length, plus `directness` times the run behind it.

    It also pays `turn_ft` for each turn that water makes on the way to it, so a branch leaves the trunk by choice.
    """

    def __init__(self, grid: Grid, directness: float, turn_ft: float) -> None:
        self._grid, self._directness, self._turn_ft = grid, directness, turn_ft
        self.paths: list[list[int]] = []
        """The new pipe as nodes, each path from a node that was reached before it."""
        self.cost_ft = 0.0
        self.runs_ft = np.full(len(grid.nodes), np.inf)
        self.turns = np.zeros(len(grid.nodes))
        self._crowded = grid.crowded.copy()
        self._legs = np.zeros((len(grid.nodes), 3), dtype=int)
        """How many pipes leave each node along each axis."""
        self._pipes_through = {node: pipe for pipe, nodes in grid.inside_pipes.items() for node in nodes}
        self._waiting: dict[int, list[int]] = {node: [] for node in self._pipes_through}
        """The nodes of the drawing that the tree has yet to reach, and the drawn points at each."""
        for point, node in enumerate(grid.point_nodes.tolist()):
            self._waiting.setdefault(node, []).append(point)
        self._reach(int(grid.point_nodes[0]), 0)

    def copy(self) -> "Tree":
        tree = copy(self)
        for name in ("paths", "runs_ft", "turns", "_crowded", "_legs", "_waiting"):
            setattr(tree, name, copy(getattr(self, name)))
        return tree

    def grow(self, search: Search, ceiling: int, only: Collection[int] | None = None) -> None:
        """Add pipe to everything drawn on one ceiling, or only to some of its nodes."""
        here = self._grid.node_ceilings == ceiling
        while targets := [node for node in only or self._waiting if here[node] and node in self._waiting]:
            if np.isinf(self.runs_ft[here]).all():
                # A whole level hangs on its riser, so that is never fed from the end of a branch.
                self._add(next(self._cheapest_paths(search, targets, max(self._directness, _LEAST_RISER_DIRECTNESS))))
            else:
                self._add_round(search, targets)

    def _add_round(self, search: Search, targets: list[int]) -> None:
        """Add the cheapest path, and with it each other that no cheaper one could shorten."""
        nodes = self._grid.nodes
        cheaper = np.empty((0, 3))
        for path in self._cheapest_paths(search, targets, self._directness):
            length_ft = np.abs(np.diff(nodes[path], axis=0)).sum()
            gap_ft = np.abs(cheaper - nodes[path[-1]]).sum(axis=1).min(initial=np.inf)
            if gap_ft > length_ft + BEND_FT and path[-1] in self._waiting:
                self._add(path)
            cheaper = np.concatenate([cheaper, nodes[path]])

    def _cheapest_paths(self, search: Search, targets: list[int], directness: float) -> Iterator[list[int]]:
        grid = self._grid
        reached = np.flatnonzero(np.isfinite(self.runs_ft))
        behind_ft = directness * self.runs_ft[reached] + self._turn_ft * self.turns[reached]
        starts_ft = np.full((len(grid.nodes), 3), np.inf)
        starts_ft[reached] = self._start_costs_ft(reached) + (behind_ft + grid.cut_costs_ft[reached])[:, None]
        # Searching only a little past the nearest target keeps a large house fast.
        valve = grid.nodes[grid.point_nodes[0]]
        least_ft = directness * np.abs(grid.nodes[targets] - valve).sum(axis=1).min()
        beyond_ft = _FIRST_LOOK_FT
        while np.isinf(costs_ft := search.spread(starts_ft, least_ft + beyond_ft)[targets]).all():
            beyond_ft *= 2
        best_ft = costs_ft.min(axis=1).round(6)
        for target in np.argsort(best_ft, kind="stable")[: np.isfinite(best_ft).sum()]:
            yield search.path(targets[target], int(costs_ft[target].argmin()))

    def _start_costs_ft(self, nodes: Ints) -> Floats:
        """The cost of the fittings that start a pipe from each node along each axis."""
        legs = self._legs[nodes]
        # A tee has two legs in line. A corner that is given a third leg out of line needs an elbow too.
        in_line = (legs == 1) | (legs == 2).any(axis=1, keepdims=True)
        is_end = legs.sum(axis=1, keepdims=True) <= 1
        # An end is a sprinkler, whose own elbow becomes a tee unless the pipe runs straight on.
        costs_ft: Floats = np.where(in_line, np.where(is_end, 0, TEE_FT), TEE_FT + BEND_FT)
        return costs_ft + CROWDED_FT * self._crowded[nodes, None]

    def _add(self, path: list[int]) -> None:
        grid = self._grid
        # Pipe never crosses pipe: a path starts where it last touches the tree, and stops at the first drawn thing.
        path = path[int(np.flatnonzero(np.isfinite(self.runs_ft[path]))[-1]) :]
        stop = next(place for place, node in enumerate(path) if node in self._waiting)
        path, rest = path[: stop + 1], path[stop:]
        steps_ft = np.abs(np.diff(grid.nodes[path], axis=0))
        axes = steps_ft.argmax(axis=1)
        turned = np.concatenate([[self._legs[path[0], axes[0]] != 1], np.diff(axes) != 0])
        bends = [path[step + 1] for step in np.flatnonzero(turned[1:])]
        self.cost_ft += self._start_costs_ft(np.array(path[:1]))[0, axes[0]] + grid.path_cost_ft(path)
        self.cost_ft += BEND_FT * len(bends) + CROWDED_FT * self._crowded[bends].sum()
        for near in grid.node_tree.query_ball_point(grid.nodes[[path[0], *bends]], CROWDED_WITHIN_FT):
            self._crowded[near] = True
        self._crowded[[path[0], *bends]] = False
        self._legs[path[:-1], axes] += 1
        self._legs[path[1:], axes] += 1
        self.runs_ft[path[1:]] = self.runs_ft[path[0]] + np.cumsum(steps_ft.sum(axis=1))
        self.turns[path[1:]] = self.turns[path[0]] + np.cumsum(turned)
        self.paths.append(path)
        self._reach(path[-1], self.runs_ft[path[-1]])
        if rest[-1] in self._waiting:
            self._add(rest)

    def _reach(self, first: int, first_run_ft: float) -> None:
        """Take in the points at a node, and all the drawn pipe that is joined to them."""
        grid, drawn = self._grid, self._grid.drawn
        queue = [(first, first_run_ft)]
        for node, run_ft in queue:
            if node not in self._waiting:
                continue
            self.runs_ft[node], self.turns[node] = run_ft, self.turns[first]
            points = self._waiting.pop(node)
            pipes = [pipe for point in points for pipe in drawn.pipes_at[drawn.points[point].id]]
            if node in self._pipes_through:
                pipes.append(self._pipes_through[node])
                if points:
                    # A point that lies on a drawn pipe is cut into it.
                    self.paths.append([node])
            for pipe in pipes:
                ends = grid.pipe_nodes[pipe].tolist()
                axis = np.abs(grid.nodes[ends[0]] - grid.nodes[ends[1]]).argmax()
                self._legs[node, axis] += 1 if node in ends else 2
                for other in (*ends, *grid.inside_pipes[pipe]):
                    if other in self._waiting:
                        queue.append((other, run_ft + math.dist(grid.nodes[node], grid.nodes[other])))
