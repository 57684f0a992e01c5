"""Lay the lines that pipe may follow, as a graph, and turn paths over it back into pipe.

On each ceiling, a line along x and a line along y pass through every anchor: a drawn point, a corner to turn round, or
a spot for a riser. Wherever two lines cross there is a node. Edges join neighboring nodes on a line, and nodes that
stand straight above one another. Positions are on the plan as turned by `wall_axes`.
"""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import count, groupby, pairwise

import numpy as np
import shapely
from numpy.typing import NDArray
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from resisize.dwelling.designer.routing.space import Ceiling, RouteLevel, wall_axes
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point
from resisize.dwelling.house.geometry.sight import Flags

Ints = NDArray[np.intp]
# The axes are x, y and this one.
_UP = 2

# Costs, in feet of pipe.
LAST_RESORT_FT = 1e4
_RISER_FT = 80.0
_ONE_STACK_FT = 15.0
"""Saved by a riser that goes straight on from the valve's own."""

CROWDED_WITHIN_FT = 0.9
_IN_LINE_FT = 0.03
_LEAST_BETWEEN_LINES_FT = 0.1
_REACH_FT = 24.0
_JOIST_SPACE_FT = 1.5
_RISER_SPOTS = 6


class Grid:
    """Hold nodes, and the edges between them that pipe may take. Nodes, edges and ceilings are known by number."""

    ceilings: list[Ceiling]
    """The lowest first."""
    drawn: Pipework
    nodes: Floats
    """The x, y and elevation of each node."""
    node_ceilings: Ints
    crowded: Flags
    """True for each node that is too close to a sprinkler or another drawn point to take a fitting."""
    cut_costs_ft: Floats
    """What it costs to pass or join at each node, where that cuts a drawn pipe."""
    edges: Ints
    """The two nodes of each edge, the lower first."""
    edge_axes: Ints
    edge_costs_ft: Floats
    point_nodes: Ints
    """The node of each of the drawn points."""
    pipe_nodes: Ints
    """The nodes at the two ends of each drawn pipe."""
    inside_pipes: dict[int, list[int]]
    """The nodes partway along each drawn pipe, from its start."""

    def __init__(self, levels: Sequence[RouteLevel], drawn: Pipework, cut_drawn: bool) -> None:
        self._axes = wall_axes(levels)
        self.ceilings = []
        by_height = sorted(levels, key=lambda level: level.ceiling_elevation_ft)
        for _, same_height in groupby(by_height, key=lambda level: level.ceiling_elevation_ft):
            self.ceilings.append(Ceiling(list(same_height), self._axes))
        self.drawn = self._led_indoors(drawn)

        points = np.array([point.position for point in self.drawn.points], dtype=float)
        points[:, :2] = points[:, :2] @ self._axes
        point_ceilings = np.array([self._ceiling_of(point) for point in self.drawn.points])
        anchors = self._anchors(points[:, :2], point_ceilings)
        # Short lines keep the graph in step with the house's size. They grow only if they leave a point cut off.
        reach_ft = _REACH_FT
        self._lay_lines(points, point_ceilings, anchors, reach_ft)
        while not self._joins_every_point():
            reach_ft *= 2
            self._lay_lines(points, point_ceilings, anchors, reach_ft)

        self.valve_node = int(self.point_nodes[0])
        self.sprinkler_nodes = self.point_nodes[1 : len(self.drawn.sprinklers) + 1]
        self.edge_axes = np.abs(self.nodes[self.edges[:, 1]] - self.nodes[self.edges[:, 0]]).argmax(axis=1)
        self.edge_costs_ft = self._edge_costs_ft()
        self._edge_between = {(low, high): edge for edge, (low, high) in enumerate(np.sort(self.edges).tolist())}
        self._avoid_drawn_pipes(cut_drawn)

        self.node_tree = KDTree(self.nodes)
        point_tree = KDTree(self.nodes[self.point_nodes])
        to_point_ft, _ = point_tree.query(self.nodes, distance_upper_bound=CROWDED_WITHIN_FT)
        self.crowded = (to_point_ft > 0) & np.isfinite(to_point_ft)

    def path_cost_ft(self, path: Sequence[int]) -> float:
        """Return the cost of the edges along a path of nodes."""
        edges = [self._edge_between[min(pair), max(pair)] for pair in pairwise(path)]
        return float(self.edge_costs_ft[edges].sum())

    def bends(self, path: Sequence[int]) -> list[int]:
        """Return the nodes at which a path turns from one axis to another."""
        axes = np.abs(np.diff(self.nodes[list(path)], axis=0)).argmax(axis=1)
        return [path[step + 1] for step in np.flatnonzero(np.diff(axes)).tolist()]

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

        free_ids = _free_ids(drawn)
        joints = list(drawn.joints)
        new_pipes = []
        for path in paths:
            bends = self.bends(path)
            stops = [node for node in path if node in node_ids or node in path_ends or node in bends]
            for node in stops:
                if node in node_ids:
                    continue
                turned_xy = self.nodes[node, :2]
                if tuple(turned_xy) in drawn_positions:
                    x_ft, y_ft = drawn_positions[tuple(turned_xy)]
                else:
                    x_ft, y_ft = (self._axes @ turned_xy).round(3).tolist()
                node_ids[node] = next(free_ids)
                joints.append(Point(node_ids[node], x_ft, y_ft, float(self.nodes[node, _UP])))
            for start, end in pairwise(stops):
                new_pipes.append(Pipe(node_ids[start], node_ids[end]))

        drawn_pipes = []
        for index, pipe in enumerate(drawn.pipes):
            cuts = [node_ids[node] for node in self.inside_pipes[index] if node in path_ends]
            drawn_pipes += _cut_pipe(pipe, cuts)
        return replace(drawn, joints=tuple(joints), pipes=tuple(drawn_pipes + new_pipes))

    def _led_indoors(self, drawn: Pipework) -> Pipework:
        """Bring a valve that stands in the cold, with no pipe yet, into the heated house before the pipe rises."""
        valve = drawn.valve
        start = np.array(valve.position[:2]) @ self._axes
        end = self.ceilings[self._ceiling_of(valve)].way_in(start)
        if end is None or drawn.pipes_at[valve.id]:
            return drawn
        # Go along x and then along y, leaving out a move that is too small to be worth a fitting.
        needs_move = np.abs(end - start) > _IN_LINE_FT
        if needs_move.all():
            stops = np.array([[end[0], start[1]], end])
        else:
            stops = np.array([np.where(needs_move, end, start)])
        free_ids = _free_ids(drawn)
        joints = list(drawn.joints)
        pipes = list(drawn.pipes)
        previous = valve
        for x_ft, y_ft in (stops @ self._axes.T).round(3).tolist():
            joint = Point(next(free_ids), x_ft, y_ft, valve.elevation_ft)
            joints.append(joint)
            pipes.append(Pipe(previous.id, joint.id))
            previous = joint
        return replace(drawn, joints=tuple(joints), pipes=tuple(pipes))

    def _ceiling_of(self, point: Point) -> int:
        """Return the ceiling that serves a point: a sprinkler's own, or else the lowest that it is not well above."""
        for number, ceiling in enumerate(self.ceilings):
            if point.id in ceiling.sprinklers:
                return number
        for number, ceiling in enumerate(self.ceilings):
            if point.elevation_ft <= ceiling.elevation_ft + _JOIST_SPACE_FT:
                return number
        return len(self.ceilings) - 1

    def _anchors(self, points: Floats, point_ceilings: Ints) -> list[Floats]:
        """Return the places on each ceiling that lines pass through: its points, its corners, and spots for a riser."""
        own_points = []
        anchors = []
        for number, ceiling in enumerate(self.ceilings):
            own_points.append(points[point_ceilings == number])
            anchors.append(np.concatenate([own_points[number], ceiling.corners()]))
        # Work up from the valve's ceiling, and then down. Water comes to each riser from the valve or the one before.
        upward = range(point_ceilings[0], len(self.ceilings))
        downward = range(point_ceilings[0], -1, -1)
        for numbers in (upward, downward):
            sources = points[:1]
            for near, far in pairwise(numbers):
                sources = self._riser_spots(near, far, sources, own_points[near], own_points[far])
                anchors[near] = np.concatenate([anchors[near], sources])
                anchors[far] = np.concatenate([anchors[far], sources])
        return anchors

    def _riser_spots(self, near: int, far: int, sources: Floats, near_points: Floats, far_points: Floats) -> Floats:
        """Return the best few spots to pass from one ceiling to the next, for each separate part of the next."""
        lower = self.ceilings[min(near, far)]
        upper = self.ceilings[max(near, far)]
        in_walls = upper.wall_spots(np.concatenate([sources, near_points, far_points]))
        # On a split level the two ceilings meet only at a wall.
        meeting = shapely.get_coordinates(shapely.shortest_line(lower.heated, upper.heated))
        spots = np.concatenate([sources, in_walls, meeting])

        # Pipe follows x and y, so distances are taken that way too (p=1).
        from_source_ft, _ = KDTree(sources).query(spots, p=1)
        costs_ft = upper.riser_costs_ft(spots, lower) + from_source_ft
        if len(far_points):
            to_far_point_ft, _ = KDTree(far_points).query(spots, p=1)
            costs_ft += to_far_point_ft / 2
        cheapest_first = np.argsort(costs_ft.round(6), kind="stable")
        chosen = [cheapest_first[:_RISER_SPOTS]]
        for part in shapely.get_parts(self.ceilings[far].heated):
            in_part = cheapest_first[shapely.contains_xy(part, spots[cheapest_first])]
            chosen.append(in_part[:_RISER_SPOTS])
        return spots[np.unique(np.concatenate(chosen))]

    def _lay_lines(self, points: Floats, point_ceilings: Ints, anchors: list[Floats], reach_ft: float) -> None:
        """Make the nodes and edges, from lines that reach this far to each side of their anchors."""
        # Every ceiling uses the same positions for its lines, so that nodes stand exactly above one another.
        all_anchors = np.concatenate(anchors)
        xs = _line_positions(points[:, 0], all_anchors[:, 0])
        ys = _line_positions(points[:, 1], all_anchors[:, 1])
        point_columns = _nearest(xs, points[:, 0])
        point_rows = _nearest(ys, points[:, 1])

        nodes = []
        edges = []
        node_ceilings: list[int] = []
        self.point_nodes = np.zeros(len(points), dtype=np.intp)
        for number, ceiling in enumerate(self.ceilings):
            on_x_line, on_y_line = _lines_through(anchors[number], xs, ys, reach_ft)
            is_crossing = on_x_line & on_y_line
            # Number the crossings in order, going on from the nodes that are made already.
            node_at = len(node_ceilings) + np.cumsum(is_crossing).reshape(is_crossing.shape) - 1
            columns, rows = np.nonzero(is_crossing)
            nodes.append(np.column_stack([xs[columns], ys[rows], np.full(len(rows), ceiling.elevation_ft)]))
            node_ceilings += [number] * len(rows)
            edges.append(_edges_along(node_at, is_crossing, on_y_line))
            edges.append(_edges_along(node_at.T, is_crossing.T, on_x_line.T))

            # A point that is not at the ceiling's height, such as the valve, gets a node of its own below or above it.
            off_ceiling: dict[tuple[int, int, float], int] = {}
            for point in np.flatnonzero(point_ceilings == number):
                column = point_columns[point]
                row = point_rows[point]
                elevation_ft = points[point, _UP]
                if abs(elevation_ft - ceiling.elevation_ft) <= _IN_LINE_FT:
                    self.point_nodes[point] = node_at[column, row]
                    continue
                place = (column, row, elevation_ft)
                if place not in off_ceiling:
                    off_ceiling[place] = len(node_ceilings)
                    nodes.append(np.array([[xs[column], ys[row], elevation_ft]]))
                    node_ceilings.append(number)
                self.point_nodes[point] = off_ceiling[place]

        self.nodes = np.concatenate(nodes)
        self.node_ceilings = np.array(node_ceilings)
        edges.append(_upright_edges(self.nodes))
        self.edges = np.concatenate(edges)

    def _joins_every_point(self) -> bool:
        starts, ends = self.edges.T
        links = csr_array((np.ones(len(self.edges)), (starts, ends)), shape=(len(self.nodes), len(self.nodes)))
        _, pieces = connected_components(links, directed=False)
        return len(np.unique(pieces[self.point_nodes])) == 1

    def _edge_costs_ft(self) -> Floats:
        """Return the cost of each edge: its length, and more for where it runs."""
        starts = self.nodes[self.edges[:, 0]]
        ends = self.nodes[self.edges[:, 1]]
        lower_ceilings = self.node_ceilings[self.edges].min(axis=1)
        upper_ceilings = self.node_ceilings[self.edges].max(axis=1)
        is_upright = self.edge_axes == _UP
        costs_ft: Floats = ends[:, _UP] - starts[:, _UP]
        for number, ceiling in enumerate(self.ceilings):
            in_ceiling = ~is_upright & (lower_ceilings == number)
            costs_ft[in_ceiling] = ceiling.run_costs_ft(starts[in_ceiling, :2], ends[in_ceiling, :2])
            # Pipe rises to its ceiling from the valve or a joint indoors, where it has the choice.
            to_own_ceiling = is_upright & (lower_ceilings == number) & (upper_ceilings == number)
            costs_ft[to_own_ceiling] *= ceiling.cold_factors(starts[to_own_ceiling, 0], starts[to_own_ceiling, 1])
            for below in range(number):
                is_riser = (lower_ceilings == below) & (upper_ceilings == number)
                costs_ft[is_riser] += ceiling.riser_costs_ft(starts[is_riser, :2], self.ceilings[below])
                # A riser that skips a ceiling passes through rooms that nothing here has looked at.
                costs_ft[is_riser] += _RISER_FT * (number - below) ** 2
        is_over_valve = (starts[:, :2] == self.nodes[self.valve_node, :2]).all(axis=1)
        costs_ft[is_upright & is_over_valve & (lower_ceilings != upper_ceilings)] -= _ONE_STACK_FT
        return costs_ft

    def _avoid_drawn_pipes(self, cut_drawn: bool) -> None:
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
            if not cut_drawn:
                self.cut_costs_ft[self.inside_pipes[pipe]] = LAST_RESORT_FT

            ends_on_pipe = np.isin(their_nodes, on_pipe).sum(axis=1)
            pipe_elevation_ft = (start[_UP] + end[_UP]) / 2
            is_level_with_pipe = (np.abs(self.nodes[their_nodes, _UP] - pipe_elevation_ft) < _IN_LINE_FT).all(axis=1)
            overlaps = ends_on_pipe == 2
            crosses = is_level_with_pipe & (ends_on_pipe == 0) & shapely.intersects(line, edge_lines[near_edges])
            self.edge_costs_ft[near_edges[overlaps | crosses]] += 3 * LAST_RESORT_FT

    def _nodes_along(self, start: Floats, end: Floats, candidates: Ints) -> Ints:
        """Return those of these nodes that lie on a straight pipe, in order from its start."""
        run = end - start
        offsets = self.nodes[candidates] - start
        # The pipe comes nearest to each node at this share of its length. It may have no length.
        shares = np.clip(offsets @ run / (run @ run or 1), 0, 1)
        is_touching = np.linalg.norm(offsets - shares[:, None] * run, axis=1) < _IN_LINE_FT / 2
        in_order: Ints = candidates[is_touching][np.argsort(shares[is_touching])]
        return in_order


def _free_ids(drawn: Pipework) -> Iterator[str]:
    """Yield ids for new joints: J1, J2 and so on, but none that is taken."""
    for number in count(1):
        joint_id = f"J{number}"
        if joint_id not in drawn.index_of:
            yield joint_id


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


def _line_positions(points: Floats, anchors: Floats) -> Floats:
    """Return where to put the lines along one axis, given where the drawn points and all of the anchors are on it.

    Points that are all but in line share one line, through the middle one. Another anchor gives way to a line near it.
    """
    groups: list[list[float]] = []
    for position in np.sort(points).tolist():
        if not groups or position - groups[-1][0] > _IN_LINE_FT:
            groups.append([])
        groups[-1].append(position)
    point_lines = np.array([group[len(group) // 2] for group in groups])

    to_point_line_ft = np.abs(point_lines[_nearest(point_lines, anchors)] - anchors)
    other_lines: list[float] = []
    for position in np.sort(anchors[to_point_line_ft > _LEAST_BETWEEN_LINES_FT]).tolist():
        if not other_lines or position - other_lines[-1] > _LEAST_BETWEEN_LINES_FT:
            other_lines.append(position)
    return np.sort(np.concatenate([point_lines, other_lines]))


def _nearest(lines: Floats, positions: Floats) -> Ints:
    """Return the index of the line that is nearest to each position. The lines are sorted."""
    halfway = (lines[:-1] + lines[1:]) / 2
    return np.searchsorted(halfway, positions)


def _lines_through(anchors: Floats, xs: Floats, ys: Floats, reach_ft: float) -> tuple[Flags, Flags]:
    """Return which places a line along x passes, and which a line along y does. Both are indexed by x and then y."""
    on_x_line = np.zeros((len(xs), len(ys)), dtype=bool)
    on_y_line = np.zeros((len(xs), len(ys)), dtype=bool)
    for column, row in zip(_nearest(xs, anchors[:, 0]), _nearest(ys, anchors[:, 1]), strict=True):
        on_x_line[np.abs(xs - xs[column]) <= reach_ft, row] = True
        on_y_line[column, np.abs(ys - ys[row]) <= reach_ft] = True
    return on_x_line, on_y_line


def _edges_along(node_at: Ints, is_crossing: Flags, on_line: Flags) -> Ints:
    """Return an edge between each two crossings that follow one another on an unbroken line.

    The three tables are indexed by line, and then by place along it.
    """
    lines, places = np.nonzero(is_crossing)
    nodes = node_at[lines, places]
    breaks_before = np.cumsum(~on_line, axis=1)[lines, places]
    joined = np.flatnonzero((np.diff(lines) == 0) & (np.diff(breaks_before) == 0))
    return np.column_stack([nodes[joined], nodes[joined + 1]])


def _upright_edges(nodes: Floats) -> Ints:
    """Return an edge from each node to the next one straight above it."""
    # Sorted by x, then y, then elevation, such nodes follow one another.
    order = np.lexsort(nodes.T[::-1])
    pairs = np.column_stack([order[:-1], order[1:]])
    is_stacked = (nodes[pairs[:, 0], :2] == nodes[pairs[:, 1], :2]).all(axis=1)
    stacked: Ints = pairs[is_stacked]
    return stacked
