"""Hold the graph that pipe is routed over, at its prices, and turn paths over it back into pipe."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from resisize.dwelling.designer.routing.lattice import IN_LINE_FT, UP, Lattice, lattice_of
from resisize.dwelling.designer.routing.prices import edge_costs_ft
from resisize.dwelling.designer.routing.surfaces import Structure
from resisize.dwelling.house.cavities import Ints
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point
from resisize.dwelling.house.geometry.sight import Flags

LAST_RESORT_FT = 1e5
CROWDED_WITHIN_FT = 0.9
_CUT_FT = 12.0
_BESIDE_FT = 1.5
# Short lines keep the graph in step with the house's size.
_REACH_FT = 24.0
_STRAIGHT_ON = math.cos(math.radians(1))


class Grid:
    """Hold nodes, and the edges between them that pipe may take. Nodes, edges and stories are known by number."""

    crowded: Flags
    """True for each node that is too close to a sprinkler or another drawn point to take a fitting."""
    cut_costs_ft: Floats
    """What it costs to pass or join at each node, where that cuts a drawn pipe."""
    pipe_nodes: Ints
    """The nodes at the two ends of each drawn pipe."""
    inside_pipes: dict[int, list[int]]
    """The nodes partway along each drawn pipe, from its start."""

    def __init__(self, structure: Structure, drawn: Pipework) -> None:
        self.drawn = drawn
        lattice = lattice_of(structure, drawn, _REACH_FT)
        if not _joins_every_point(lattice):
            lattice = lattice_of(structure, drawn, math.inf)
        self.nodes = lattice.nodes
        self.node_stories = lattice.node_stories
        self.is_overhead = lattice.is_overhead
        self.edges = lattice.edges
        self.point_nodes = lattice.point_nodes
        self.valve_node = int(self.point_nodes[0])
        self.sprinkler_nodes = self.point_nodes[1 : len(drawn.sprinklers) + 1]
        self.edge_axes = axes_of_steps(self.nodes[self.edges[:, 1]] - self.nodes[self.edges[:, 0]])
        self.edge_costs_ft = edge_costs_ft(structure, drawn, lattice)
        self._edge_keys = self.edges @ (len(self.nodes), 1)
        self._avoid_drawn_pipes()

        self.node_tree = KDTree(self.nodes)
        point_tree = KDTree(self.nodes[self.point_nodes])
        to_point_ft, _ = point_tree.query(self.nodes, distance_upper_bound=CROWDED_WITHIN_FT)
        self.crowded = (to_point_ft > 0) & np.isfinite(to_point_ft)

    def path_cost_ft(self, path: Sequence[int]) -> float:
        """Return the cost of the edges along a path of nodes."""
        keys = np.minimum(path[:-1], path[1:]) * len(self.nodes) + np.maximum(path[:-1], path[1:])
        return float(self.edge_costs_ft[np.searchsorted(self._edge_keys, keys)].sum())

    def charge_for_passing(self, start: Floats, end: Floats, cost_ft: float) -> None:
        """Raise the cost of going from one of these two near points to the other, and of doing so beside them."""
        run = end - start
        ends = self.nodes[self.edges]
        middles = ends.mean(axis=1)
        (axis,) = axes_of_steps(run[None])
        middle = (start + end) / 2
        spans_it = (ends[:, 0, axis] <= middle[axis]) & (middle[axis] < ends[:, 1, axis])
        is_near = np.linalg.norm(middles - middle, axis=1) < _BESIDE_FT
        self.edge_costs_ft[spans_it & is_near & (self.edge_axes == axis)] += cost_ft

    def bends(self, path: Sequence[int]) -> list[int]:
        """Return the nodes at which a path turns, or passes onto another slope."""
        steps = np.diff(self.nodes[list(path)], axis=0)
        directions = steps / np.linalg.norm(steps, axis=1, keepdims=True)
        turns = (directions[:-1] * directions[1:]).sum(axis=1) < _STRAIGHT_ON
        return [path[step + 1] for step in np.flatnonzero(turns).tolist()]

    def pipework(self, paths: Sequence[Sequence[int]]) -> Pipework:
        """Return the drawn pipework with pipe along these paths of nodes, and joints where they turn or end."""
        drawn = self.drawn
        # Where several drawn points share a node, the first of them names it.
        node_ids = {}
        for node, point in zip(reversed(self.point_nodes.tolist()), reversed(drawn.points), strict=True):
            node_ids[node] = point.id
        # A joint over a drawn point takes its very position, so that the pipe between them is plumb.
        drawn_positions = {}
        for node, point_id in node_ids.items():
            drawn_positions[tuple(self.nodes[node, :2])] = drawn.point(point_id).position[:2]
        path_ends = {path[0] for path in paths} | {path[-1] for path in paths}

        joints = list(drawn.joints)
        new_pipes = []
        for path in paths:
            bends = self.bends(path)
            stops = [node for node in path if node in node_ids or node in path_ends or node in bends]
            for node in stops:
                if node in node_ids:
                    continue
                x_ft, y_ft, elevation_ft = self.nodes[node].tolist()
                x_ft, y_ft = drawn_positions.get((x_ft, y_ft), (x_ft, y_ft))
                node_ids[node] = new_joint_id(len(drawn.sprinklers) + len(joints))
                joints.append(Point(node_ids[node], x_ft, y_ft, elevation_ft))
            for start, end in pairwise(stops):
                new_pipes.append(Pipe(node_ids[start], node_ids[end]))

        drawn_pipes = []
        for index, pipe in enumerate(drawn.pipes):
            cuts = [node_ids[node] for node in self.inside_pipes[index] if node in path_ends]
            drawn_pipes += _cut_pipe(pipe, cuts)
        return replace(drawn, joints=tuple(joints), pipes=tuple(drawn_pipes + new_pipes))

    def _avoid_drawn_pipes(self) -> None:
        """Find the nodes on each drawn pipe, and bar the edges that overlap it or cross it elsewhere."""
        index_of = self.drawn.index_of
        pipe_points = [(index_of[pipe.start], index_of[pipe.end]) for pipe in self.drawn.pipes]
        self.pipe_nodes = self.point_nodes[np.array(pipe_points, dtype=np.intp)]
        self.inside_pipes = {}
        self.cut_costs_ft = np.zeros(len(self.nodes))
        if not self.drawn.pipes:
            return

        edge_lines = np.asarray(shapely.linestrings(self.nodes[self.edges, :2]))
        edge_tree = shapely.STRtree(edge_lines)
        for pipe, (start, end) in enumerate(self.nodes[self.pipe_nodes]):
            line = shapely.LineString([start[:2], end[:2]])
            near_edges = edge_tree.query(line)
            their_nodes = self.edges[near_edges]
            on_pipe = self._nodes_along(start, end, np.unique(their_nodes))
            self.inside_pipes[pipe] = [node for node in on_pipe.tolist() if node not in self.pipe_nodes[pipe]]
            self.cut_costs_ft[self.inside_pipes[pipe]] = _CUT_FT

            ends_on_pipe = np.isin(their_nodes, on_pipe).sum(axis=1)
            pipe_elevation_ft = (start[UP] + end[UP]) / 2
            is_level_with_pipe = (np.abs(self.nodes[their_nodes, UP] - pipe_elevation_ft) < IN_LINE_FT).all(axis=1)
            overlaps = ends_on_pipe == 2
            crosses = is_level_with_pipe & (ends_on_pipe == 0) & shapely.intersects(line, edge_lines[near_edges])
            self.edge_costs_ft[near_edges[overlaps | crosses]] += LAST_RESORT_FT

    def _nodes_along(self, start: Floats, end: Floats, candidates: Ints) -> Ints:
        """Return those of these nodes that lie on a straight pipe, in order from its start."""
        run = end - start
        offsets = self.nodes[candidates] - start
        # The pipe comes nearest to each node at this share of its length. It may have no length.
        shares = np.clip(offsets @ run / (run @ run or 1), 0, 1)
        is_touching = np.linalg.norm(offsets - shares[:, None] * run, axis=1) < IN_LINE_FT / 2
        in_order: Ints = candidates[is_touching][np.argsort(shares[is_touching])]
        return in_order


def new_joint_id(label: object) -> str:
    """Return an id for a new joint that no document can hold. It gets its real one when the route is finished."""
    return f"\n{label}"


def is_new_joint(point_id: str) -> bool:
    return point_id.startswith("\n")


def axes_of_steps(steps: Floats) -> Ints:
    """Return the axis that each step follows. One that goes up a slope follows x or y."""
    on_the_plan = np.abs(steps[:, :UP])
    return np.where(on_the_plan.any(axis=1), on_the_plan.argmax(axis=1), UP)


def _joins_every_point(lattice: Lattice) -> bool:
    starts, ends = lattice.edges.T
    links = csr_array((np.ones(len(starts)), (starts, ends)), shape=(len(lattice.nodes), len(lattice.nodes)))
    _, pieces = connected_components(links, directed=False)
    return len(np.unique(pieces[lattice.point_nodes])) == 1


def _cut_pipe(pipe: Pipe, cuts: list[str]) -> list[Pipe]:
    """Return a drawn pipe in pieces, cut at these joints."""
    pieces = []
    for start, end in pairwise([pipe.start, *cuts, pipe.end]):
        piece = replace(pipe, start=start, end=end)
        # Nothing says where the extra length lies. Kept at each end, it counts from whichever side is fed.
        if start != pipe.start and end != pipe.end:
            piece = replace(piece, extra_ft=0)
        pieces.append(piece)
    return pieces
