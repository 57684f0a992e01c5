"""Find the cheapest paths over the routing grid, and grow a tree of them from the valve."""

import copy
import math
from collections import deque
from collections.abc import Collection, Iterator

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import dijkstra

from resisize.dwelling.designer.routing.grid import CROWDED_WITHIN_FT, Grid, axes_of_steps
from resisize.dwelling.house.cavities import Ints
from resisize.dwelling.house.geometry.outlines import Floats

# Costs, in feet of pipe. All are ours.
BEND_FT = 4.0
TEE_FT = 2.0
CROSS_FT = 6.0
CROWDED_FT = 5.0

_FIRST_LOOK_FT = 30.0
_LEAST_RISER_DIRECTNESS = 0.6


class Search:
    """Find the cheapest paths over a grid, by Dijkstra's method.

    So that a bend has a price, the search is over states: a node, and the axis of the pipe there. The number of a state
    is `3 * node + axis`. One more state, the source, leads to every other at the cost of starting there.
    """

    def __init__(self, grid: Grid, edge_costs_ft: Floats) -> None:
        self._source = 3 * len(grid.nodes)

        # Pipe can run either way along an edge, and keeps its axis.
        from_nodes, to_nodes = np.concatenate([grid.edges, grid.edges[:, ::-1]]).T
        axes = np.tile(grid.edge_axes, 2)
        run_costs_ft = np.tile(edge_costs_ft, 2) + grid.cut_costs_ft[to_nodes]

        # At a node it can bend between any two different axes that have an edge there.
        has_edge = np.zeros((len(grid.nodes), 3), dtype=bool)
        has_edge[from_nodes, axes] = True
        can_bend = has_edge[:, :, None] & has_edge[:, None, :] & ~np.eye(3, dtype=bool)
        bend_nodes, axes_before, axes_after = np.nonzero(can_bend)
        bend_costs_ft = BEND_FT + CROWDED_FT * grid.crowded[bend_nodes]

        # The source is the matrix's last row, so its costs come last in the matrix's data, where `spread` sets them.
        states = np.arange(self._source)
        sources = np.full(self._source, self._source)
        from_states = np.concatenate([3 * from_nodes + axes, 3 * bend_nodes + axes_before, sources])
        to_states = np.concatenate([3 * to_nodes + axes, 3 * bend_nodes + axes_after, states])
        costs_ft = np.concatenate([run_costs_ft, bend_costs_ft, np.ones(self._source)])
        links = (from_states.astype(np.int32), to_states.astype(np.int32))
        self._graph = csr_array((costs_ft, links), shape=(self._source + 1, self._source + 1))

    def spread(self, start_costs_ft: Floats, limit_ft: float) -> Floats:
        """Return the cost of reaching each node along each axis, given the cost of starting from each.

        A cost that is past the limit comes back as infinite.
        """
        self._graph.data[-self._source :] = start_costs_ft.ravel()
        costs_ft, previous = dijkstra(self._graph, indices=[self._source], return_predecessors=True, limit=limit_ft)
        self._previous = previous[0]
        return costs_ft[0, :-1].reshape(-1, 3)

    def path(self, node: int, axis: int) -> list[int]:
        """Return the nodes by which the last spread came to a node along an axis."""
        nodes = [node]
        state = int(self._previous[3 * node + axis])
        while state != self._source:
            # A bend is two states at one node.
            if state // 3 != nodes[-1]:
                nodes.append(state // 3)
            state = int(self._previous[state])
        nodes.reverse()
        return nodes


class Tree:
    """Grow pipe by the Prim-Dijkstra rule: a path costs its own length, plus `directness` times the run behind it.

    It also pays `turn_ft` for each turn that water makes on the way to it, so a branch leaves the trunk by choice.
    """

    def __init__(self, grid: Grid, directness: float, turn_ft: float) -> None:
        self._grid = grid
        self._directness = directness
        self._turn_ft = turn_ft
        self.paths: list[list[int]] = []
        """The new pipe as nodes, each path from a node that was reached before it."""
        self.cost_ft = 0.0
        self.runs_ft = np.full(len(grid.nodes), np.inf)
        """The length of pipe from the valve to each node. It is infinite until the tree reaches the node."""
        self.turns = np.zeros(len(grid.nodes))
        """How many turns water makes on its way to each node."""
        self._crowded = grid.crowded.copy()
        self._legs = np.zeros((len(grid.nodes), 3), dtype=int)
        """How many pipes leave each node along each axis."""
        self._pipe_through: dict[int, int] = {}
        """The drawn pipe that a node lies partway along."""
        self._waiting: dict[int, list[int]] = {}
        """The nodes of the drawing that the tree has yet to reach, and the drawn points at each."""
        for pipe, nodes in grid.inside_pipes.items():
            for node in nodes:
                self._pipe_through[node] = pipe
                self._waiting[node] = []
        for point, node in enumerate(grid.point_nodes.tolist()):
            self._waiting.setdefault(node, []).append(point)
        self._take_in_drawing(grid.valve_node, 0)

    def copy(self) -> "Tree":
        """Return a tree that can grow without changing this one."""
        tree = copy.copy(self)
        tree.paths = self.paths.copy()
        tree.runs_ft = self.runs_ft.copy()
        tree.turns = self.turns.copy()
        tree._crowded = self._crowded.copy()
        tree._legs = self._legs.copy()
        tree._waiting = self._waiting.copy()
        return tree

    def grow(self, search: Search, story: int, only: Collection[int] | None = None) -> None:
        """Add pipe to everything drawn on one story, or only to some of its nodes."""
        is_on_story = self._grid.node_stories == story
        wanted = only or self._waiting
        while True:
            targets = [node for node in wanted if is_on_story[node] and node in self._waiting]
            if not targets:
                return
            if np.isfinite(self.runs_ft[is_on_story]).any():
                self._add_round(search, targets)
            else:
                # A whole level hangs on its riser, so that is never fed from the end of a branch.
                directness = max(self._directness, _LEAST_RISER_DIRECTNESS)
                self._add_path(next(self._cheapest_paths(search, targets, directness)))

    def _add_round(self, search: Search, targets: list[int]) -> None:
        """Add the cheapest path, and with it each other that no cheaper one could shorten."""
        nodes = self._grid.nodes
        on_cheaper_paths = np.empty((0, 3))
        for path in self._cheapest_paths(search, targets, self._directness):
            target = path[-1]
            length_ft = np.abs(np.diff(nodes[path], axis=0)).sum()
            to_cheaper_path_ft = np.abs(on_cheaper_paths - nodes[target]).sum(axis=1).min(initial=np.inf)
            if to_cheaper_path_ft > length_ft + BEND_FT and target in self._waiting:
                self._add_path(path)
            on_cheaper_paths = np.concatenate([on_cheaper_paths, nodes[path]])

    def _cheapest_paths(self, search: Search, targets: list[int], directness: float) -> Iterator[list[int]]:
        """Yield a path from the tree to each of the nearer targets, the cheapest first."""
        grid = self._grid
        reached = np.flatnonzero(np.isfinite(self.runs_ft))
        behind_ft = directness * self.runs_ft[reached] + self._turn_ft * self.turns[reached]
        behind_ft += grid.cut_costs_ft[reached]
        start_costs_ft = np.full((len(grid.nodes), 3), np.inf)
        start_costs_ft[reached] = self._fitting_costs_ft(reached) + behind_ft[:, None]

        # Searching only a little past the nearest target keeps a large house fast.
        from_valve_ft = np.abs(grid.nodes[targets] - grid.nodes[grid.valve_node]).sum(axis=1)
        least_cost_ft = directness * from_valve_ft.min()
        look_ft = _FIRST_LOOK_FT
        while True:
            arrivals_ft = search.spread(start_costs_ft, least_cost_ft + look_ft)[targets]
            if np.isfinite(arrivals_ft).any():
                break
            look_ft *= 3

        costs_ft = arrivals_ft.min(axis=1).round(6)
        for index in np.argsort(costs_ft, kind="stable"):
            if math.isinf(costs_ft[index]):
                return
            yield search.path(targets[index], int(arrivals_ft[index].argmin()))

    def _fitting_costs_ft(self, nodes: Ints) -> Floats:
        """Return the cost of the fittings that start a pipe from each of these nodes along each axis."""
        legs = self._legs[nodes]
        # A tee has two legs in line. A corner that is given a third leg out of line needs an elbow too.
        has_two_in_line = (legs == 1) | (legs == 2).any(axis=1, keepdims=True)
        # An end is a sprinkler, whose own elbow becomes a tee unless the pipe runs straight on.
        is_end = legs.sum(axis=1, keepdims=True) <= 1
        tee_costs_ft = np.where(is_end, 0, TEE_FT)
        costs_ft: Floats = np.where(has_two_in_line, tee_costs_ft, TEE_FT + BEND_FT)
        costs_ft += CROSS_FT * (legs.sum(axis=1, keepdims=True) >= 3)
        return costs_ft + CROWDED_FT * self._crowded[nodes, None]

    def _add_path(self, path: list[int]) -> None:
        """Add pipe along a path until its last node is reached."""
        while path[-1] in self._waiting:
            # Pipe never crosses pipe: start where the path last touches the tree, and stop at the next drawn thing.
            start = int(np.flatnonzero(np.isfinite(self.runs_ft[path]))[-1])
            stop = start
            while path[stop] not in self._waiting:
                stop += 1
            self._lay_pipe(path[start : stop + 1])
            path = path[stop:]

    def _lay_pipe(self, path: list[int]) -> None:
        """Lay pipe along a path that leaves the tree at its first node, and meets the drawing only at its last."""
        grid = self._grid
        first = path[0]
        last = path[-1]
        steps_ft = np.diff(grid.nodes[path], axis=0)
        axes = axes_of_steps(steps_ft)
        # Water turns into the first step unless that goes straight on from the one pipe there.
        turns_at_start = self._legs[first, axes[0]] != 1
        turns_into_step = np.concatenate([[turns_at_start], np.diff(axes) != 0])
        bends = grid.bends(path)

        self.cost_ft += self._fitting_costs_ft(np.array([first]))[0, axes[0]] + grid.path_cost_ft(path)
        self.cost_ft += BEND_FT * len(bends) + CROWDED_FT * self._crowded[bends].sum()

        # A later fitting should keep clear of these, or else join at the very same node.
        fittings = [first, *bends]
        for near_nodes in grid.node_tree.query_ball_point(grid.nodes[fittings], CROWDED_WITHIN_FT):
            self._crowded[near_nodes] = True
        self._crowded[fittings] = False

        self._legs[path[:-1], axes] += 1
        self._legs[path[1:], axes] += 1
        self.runs_ft[path[1:]] = self.runs_ft[first] + np.cumsum(np.linalg.norm(steps_ft, axis=1))
        self.turns[path[1:]] = self.turns[first] + np.cumsum(turns_into_step)
        self.paths.append(path)
        self._take_in_drawing(last, self.runs_ft[last])

    def _take_in_drawing(self, first: int, first_run_ft: float) -> None:
        """Take into the tree the points at a node, and all of the drawn pipe that is joined to them."""
        grid = self._grid
        drawn = grid.drawn
        queue = deque([(first, first_run_ft)])
        while queue:
            node, run_ft = queue.popleft()
            if node not in self._waiting:
                continue
            self.runs_ft[node] = run_ft
            self.turns[node] = self.turns[first]
            points = self._waiting.pop(node)
            pipes = []
            for point in points:
                pipes += drawn.pipes_at[drawn.points[point].id]
            if node in self._pipe_through:
                pipes.append(self._pipe_through[node])
                if points:
                    # A point that lies on a drawn pipe is cut into it.
                    self.paths.append([node])

            for pipe in pipes:
                start, end = grid.pipe_nodes[pipe].tolist()
                axis = np.abs(grid.nodes[start] - grid.nodes[end]).argmax()
                if node in (start, end):
                    self._legs[node, axis] += 1
                else:
                    self._legs[node, axis] += 2
                for other in (start, end, *grid.inside_pipes[pipe]):
                    if other in self._waiting:
                        queue.append((other, run_ft + math.dist(grid.nodes[node], grid.nodes[other])))
