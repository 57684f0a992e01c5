"""The lines that pipe may follow, as a graph: through each point along the walls, and straight up between ceilings."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from resisize.dwelling.designer.routing.space import Ceiling, Floats, RouteLevel, wall_axes
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point

Ints = NDArray[np.intp]

# Costs, in feet of pipe.
LAST_RESORT_FT = 1e4
_RISER_FT = 80.0
_ONE_STACK_FT = 15.0
"""Saved by a riser that goes straight on from the valve's own."""

CROWDED_WITHIN_FT = 0.9
_IN_LINE_FT = 0.03
_REACH_FT = 24.0
_JOIST_SPACE_FT = 1.5
_RISER_SPOTS = 6


class Grid:
    """Nodes, and the edges between them that pipe may take. Each edge follows an axis: x, y or up."""

    def __init__(self, levels: Sequence[RouteLevel], drawn: Pipework, cut_drawn: bool) -> None:
        self._axes = wall_axes(levels)
        by_height = sorted(levels, key=lambda level: level.ceiling_elevation_ft)
        groups = groupby(by_height, key=lambda level: level.ceiling_elevation_ft)
        self.ceilings = [Ceiling(list(group), self._axes) for _, group in groups]
        self.drawn = drawn = self._led_indoors(drawn)
        points = np.array([point.position for point in drawn.points], dtype=float)
        points[:, :2] = points[:, :2] @ self._axes
        point_ceilings = np.array([self._ceiling_of(point) for point in drawn.points])
        anchors = self._anchors(points[:, :2], point_ceilings)
        # Short lines keep the graph in step with the house's size. They grow only if they leave a point cut off.
        for doubling in count():
            self._lay_lines(points, point_ceilings, anchors, _REACH_FT * 2**doubling)
            links = csr_array((np.ones(len(self.edges)), tuple(self.edges.T)), shape=(len(self.nodes),) * 2)
            if np.ptp(connected_components(links, directed=False)[1][self.point_nodes]) == 0:
                break
        self.sprinkler_nodes = self.point_nodes[1 : len(drawn.sprinklers) + 1]
        self.edge_axes: Ints = np.abs(np.diff(self.nodes[self.edges], axis=1)[:, 0]).argmax(axis=1)
        self.edge_costs_ft = self._edge_costs_ft()
        ends = [(drawn.index_of[pipe.start], drawn.index_of[pipe.end]) for pipe in drawn.pipes]
        self.pipe_nodes = self.point_nodes[np.array(ends, dtype=np.intp)]
        self.inside_pipes: dict[int, list[int]] = {}
        """The nodes partway along each drawn pipe, from its start."""
        self.cut_costs_ft = np.zeros(len(self.nodes))
        if drawn.pipes:
            self._avoid_drawn_pipes(0 if cut_drawn else LAST_RESORT_FT)
        self._edge_between = {pair: edge for edge, pair in enumerate(map(tuple, np.sort(self.edges).tolist()))}
        self.node_tree = KDTree(self.nodes)
        gaps_ft = KDTree(self.nodes[self.point_nodes]).query(self.nodes, distance_upper_bound=CROWDED_WITHIN_FT)[0]
        self.crowded = (gaps_ft > 0) & np.isfinite(gaps_ft)
        """Whether a fitting at each node would be hard against a sprinkler or another drawn point."""

    def _led_indoors(self, drawn: Pipework) -> Pipework:
        """Bring a valve that stands in the cold, with no pipe yet, into the heated house before the pipe rises."""
        valve = drawn.valve
        start = np.array(valve.position[:2]) @ self._axes
        end = self.ceilings[self._ceiling_of(valve)].way_in(start)
        if end is None or drawn.pipes_at[valve.id]:
            return drawn
        moves = np.abs(end - start) > _IN_LINE_FT
        stops = [np.array([end[0], start[1]]), end] if moves.all() else [np.where(moves, end, start)]
        joints = [
            Point(name, x_ft, y_ft, valve.elevation_ft)
            for name, (x_ft, y_ft) in zip(_free_ids(drawn), (stops @ self._axes.T).round(3).tolist(), strict=False)
        ]
        pipes = [Pipe(near.id, far.id) for near, far in pairwise([valve, *joints])]
        return replace(drawn, joints=(*drawn.joints, *joints), pipes=(*drawn.pipes, *pipes))

    def _ceiling_of(self, point: Point) -> int:
        for number, ceiling in enumerate(self.ceilings):
            if point.id in ceiling.sprinklers:
                return number
        below = sum(ceiling.elevation_ft + _JOIST_SPACE_FT < point.elevation_ft for ceiling in self.ceilings)
        return min(below, len(self.ceilings) - 1)

    def _anchors(self, points: Floats, point_ceilings: Ints) -> list[Floats]:
        """The places on each ceiling that lines pass through: its points, its corners, and spots for a riser."""
        own = [points[point_ceilings == number] for number in range(len(self.ceilings))]
        anchors = [np.concatenate([own[n], ceiling.corners()]) for n, ceiling in enumerate(self.ceilings)]
        top = len(self.ceilings) - 1
        for steps in (range(point_ceilings[0], top + 1), range(point_ceilings[0], -1, -1)):
            sources = points[:1]
            for near, far in pairwise(steps):
                sources = self._riser_spots(near, far, sources, own[near], own[far])
                for number in (near, far):
                    anchors[number] = np.concatenate([anchors[number], sources])
        return anchors

    def _riser_spots(self, near: int, far: int, sources: Floats, passed: Floats, served: Floats) -> Floats:
        """The best few spots to pass from one ceiling to the next, for each separate part of the next."""
        lower, upper = (self.ceilings[number] for number in sorted((near, far)))
        # On a split level the two ceilings meet only at a wall.
        meeting = shapely.get_coordinates(shapely.shortest_line(lower.heated, upper.heated))
        spots = np.concatenate([sources, upper.wall_spots(np.concatenate([sources, passed, served])), meeting])
        costs_ft = upper.riser_costs_ft(spots, lower) + KDTree(sources).query(spots, p=1)[0]
        if len(served):
            costs_ft += KDTree(served).query(spots, p=1)[0] / 2
        order = np.argsort(costs_ft.round(6), kind="stable")
        chosen = [order[:_RISER_SPOTS]]
        for part in shapely.get_parts(self.ceilings[far].heated):
            chosen.append(order[shapely.contains_xy(part, *spots[order].T)][:_RISER_SPOTS])
        return spots[np.unique(np.concatenate(chosen))]

    def _lay_lines(self, points: Floats, point_ceilings: Ints, anchors: list[Floats], reach_ft: float) -> None:
        every = np.concatenate(anchors)
        xs, ys = _line_positions(points[:, 0], every[:, 0]), _line_positions(points[:, 1], every[:, 1])
        nodes, edges = [], []
        ceilings: list[int] = []
        self.point_nodes: Ints = np.zeros(len(points), dtype=np.intp)
        """The node of each of the drawn points."""
        for number, ceiling in enumerate(self.ceilings):
            along_x, along_y = np.zeros((2, len(xs), len(ys)), dtype=bool)
            for i, j in zip(_nearest(xs, anchors[number][:, 0]), _nearest(ys, anchors[number][:, 1]), strict=True):
                along_x[np.abs(xs - xs[i]) <= reach_ft, j] = True
                along_y[i, np.abs(ys - ys[j]) <= reach_ft] = True
            crossings = along_x & along_y
            ids = np.cumsum(crossings).reshape(crossings.shape) - 1 + len(ceilings)
            columns, rows = np.nonzero(crossings)
            nodes.append(np.column_stack([xs[columns], ys[rows], np.full(len(rows), ceiling.elevation_ft)]))
            ceilings += [number] * len(rows)
            edges += [_neighbors(ids, crossings, along_y), _neighbors(ids.T, crossings.T, along_x.T)]
            off_ceiling: dict[tuple[int, int, float], int] = {}
            own = np.flatnonzero(point_ceilings == number)
            for point, i, j in zip(own, _nearest(xs, points[own, 0]), _nearest(ys, points[own, 1]), strict=True):
                elevation_ft = points[point, 2]
                if abs(elevation_ft - ceiling.elevation_ft) <= _IN_LINE_FT:
                    self.point_nodes[point] = ids[i, j]
                    continue
                self.point_nodes[point] = off_ceiling.setdefault((i, j, elevation_ft), len(ceilings))
                if self.point_nodes[point] == len(ceilings):
                    nodes.append(np.array([[xs[i], ys[j], elevation_ft]]))
                    ceilings.append(number)
        self.nodes: Floats = np.concatenate(nodes)
        self.node_ceilings: Ints = np.array(ceilings)
        order = np.lexsort(self.nodes.T[::-1])
        stacked = (self.nodes[order[:-1], :2] == self.nodes[order[1:], :2]).all(axis=1)
        self.edges: Ints = np.concatenate([*edges, np.column_stack([order[:-1], order[1:]])[stacked]])

    def _edge_costs_ft(self) -> Floats:
        starts, ends = self.nodes[self.edges[:, 0]], self.nodes[self.edges[:, 1]]
        lower, upper = self.node_ceilings[self.edges].T
        costs_ft = ends[:, 2] - starts[:, 2]
        for number, ceiling in enumerate(self.ceilings):
            flat = (self.edge_axes < 2) & (lower == number)
            costs_ft[flat] = ceiling.run_costs_ft(starts[flat, :2], ends[flat, :2])
            for below in range(number):
                risers = (np.minimum(lower, upper) == below) & (np.maximum(lower, upper) == number)
                costs_ft[risers] += ceiling.riser_costs_ft(starts[risers, :2], self.ceilings[below])
                # A riser that skips a ceiling passes through rooms that nothing here has looked at.
                costs_ft[risers] += _RISER_FT * (number - below) ** 2
        over_valve = (self.edge_axes == 2) & (starts[:, :2] == self.nodes[self.point_nodes[0], :2]).all(axis=1)
        costs_ft[over_valve & (lower != upper)] -= _ONE_STACK_FT
        # Pipe rises from the valve or a joint indoors, where it has the choice.
        for number, ceiling in enumerate(self.ceilings):
            legs = (self.edge_axes == 2) & (lower == number) & (upper == number)
            costs_ft[legs] *= ceiling.cold_factors(*starts[legs, :2].T)
        return costs_ft

    def _avoid_drawn_pipes(self, cut_ft: float) -> None:
        """Find the nodes on each drawn pipe, and bar the edges that overlap it or cross it elsewhere."""
        edge_lines = np.asarray(shapely.linestrings(self.nodes[self.edges, :2]))
        tree = shapely.STRtree(edge_lines)
        for index, (start, end) in enumerate(self.nodes[self.pipe_nodes]):
            line = shapely.LineString([start[:2], end[:2]])
            near = tree.query(line)
            nodes = np.unique(self.edges[near])
            offsets, span = self.nodes[nodes] - start, end - start
            shares = np.clip(offsets @ span / (span @ span or 1), 0, 1)
            touching = np.linalg.norm(offsets - shares[:, None] * span, axis=1) < _IN_LINE_FT / 2
            on_pipe = nodes[touching][np.argsort(shares[touching])]
            self.inside_pipes[index] = [node for node in on_pipe.tolist() if node not in self.pipe_nodes[index]]
            self.cut_costs_ft[self.inside_pipes[index]] = cut_ft
            ends_on_pipe = np.isin(self.edges[near], on_pipe).sum(axis=1)
            level_with = (np.abs(self.nodes[self.edges[near], 2] - (start[2] + end[2]) / 2) < _IN_LINE_FT).all(axis=1)
            crosses = level_with & (ends_on_pipe == 0) & shapely.intersects(line, edge_lines[near])
            self.edge_costs_ft[near[crosses | (ends_on_pipe == 2)]] += 3 * LAST_RESORT_FT

    def path_cost_ft(self, path: Sequence[int]) -> float:
        """Return the cost of the edges along a path of nodes."""
        return float(self.edge_costs_ft[[self._edge_between[min(pair), max(pair)] for pair in pairwise(path)]].sum())

    def pipework(self, paths: Sequence[Sequence[int]]) -> Pipework:
        """Return the drawn pipework with pipe along these paths of nodes, and joints where they turn or end."""
        drawn = self.drawn
        ids = {int(node): point.id for node, point in zip(self.point_nodes[::-1], drawn.points[::-1], strict=True)}
        # A joint over a drawn point takes its very position, so that the pipe between them is plumb.
        plumb = {tuple(self.nodes[node, :2]): drawn.point(point).position[:2] for node, point in ids.items()}
        free_ids = _free_ids(drawn)
        path_ends = {node for path in paths for node in (path[0], path[-1])}
        joints, new_pipes = list(drawn.joints), []
        for path in paths:
            axes = np.abs(np.diff(self.nodes[list(path)], axis=0)).argmax(axis=1)
            turns = {path[step + 1] for step in np.flatnonzero(np.diff(axes)).tolist()}
            stops = [node for node in path if node in ids or node in path_ends or node in turns]
            for node in stops:
                if node not in ids:
                    xy = self.nodes[node, :2]
                    x_ft, y_ft = plumb.get(tuple(xy)) or (self._axes @ xy).round(3).tolist()
                    ids[node] = next(free_ids)
                    joints.append(Point(ids[node], x_ft, y_ft, float(self.nodes[node, 2])))
            new_pipes += [Pipe(ids[start], ids[end]) for start, end in pairwise(stops)]
        kept = []
        for index, pipe in enumerate(drawn.pipes):
            cuts = [ids[node] for node in self.inside_pipes[index] if node in path_ends]
            for part, (start, end) in enumerate(pairwise([pipe.start, *cuts, pipe.end])):
                # Nothing says where the extra length lies. At each end, it counts from whichever side is fed.
                extra_ft = pipe.extra_ft if part in (0, len(cuts)) else 0
                kept.append(replace(pipe, start=start, end=end, extra_ft=extra_ft))
        return replace(drawn, joints=tuple(joints), pipes=(*kept, *new_pipes))


def _free_ids(drawn: Pipework) -> Iterator[str]:
    return (name for number in count(1) if (name := f"J{number}") not in drawn.index_of)


def _line_positions(points: Floats, anchors: Floats) -> Floats:
    """One position for each group that is all but in line. The drawn points settle it, and other anchors give way."""
    groups: list[list[float]] = []
    for position in np.sort(points).tolist():
        if not groups or position - groups[-1][0] > _IN_LINE_FT:
            groups.append([])
        groups[-1].append(position)
    lines = np.array([group[len(group) // 2] for group in groups])
    others: list[float] = []
    for position in np.sort(anchors[np.abs(lines[_nearest(lines, anchors)] - anchors) > 0.1]).tolist():
        if not others or position - others[-1] > 0.1:
            others.append(position)
    return np.sort(np.concatenate([lines, others]))


def _nearest(lines: Floats, positions: Floats) -> Ints:
    return np.searchsorted((lines[:-1] + lines[1:]) / 2, positions)


def _neighbors(ids: Ints, crossings: NDArray[np.bool_], lines: NDArray[np.bool_]) -> Ints:
    """Each two crossings that follow one another in a row, with no break in the line between them."""
    rows, places = np.nonzero(crossings)
    breaks = np.cumsum(~lines, axis=1)[rows, places]
    found = ids[rows, places]
    joined = np.flatnonzero((np.diff(rows) == 0) & (np.diff(breaks) == 0))
    return np.column_stack([found[joined], found[joined + 1]])
