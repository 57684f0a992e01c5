"""Lay the lines that pipe may follow on each surface, and join them into nodes and edges.

A line along x and a line along y pass through every anchor: a drawn point, a corner to turn round, or a chase. Lines
also follow the middle of every wall, and every ridge. Wherever two lines cross there is a node. Edges join neighboring
nodes on a line, and nodes that stand straight above one another.
"""

from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.designer.routing.surfaces import Kind, Structure, Surface
from resisize.dwelling.house.cavities import Ints
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats
from resisize.dwelling.house.geometry.pipework import Pipework
from resisize.dwelling.house.geometry.sight import Flags

UP = 2
"""The axes are x, y and this one."""
IN_LINE_FT = 0.03
NO_SURFACE = -1
_BESIDE_A_WALL_FT = 0.52
# A wall's line goes on past its end, to the middle of the wall that it meets.
_PAST_THE_END_FT = THICKEST_WALL_FT / 2 + TOUCH_FT


@dataclass(frozen=True, eq=False)
class Lattice:
    """Hold nodes, and the edges between them. Each is known by its number."""

    surfaces: list[Surface]
    nodes: Floats
    """The x, y and elevation of each node."""
    node_stories: Ints
    is_overhead: Flags
    """True for each node that is on a ceiling or under a floor."""
    edges: Ints
    """The two nodes of each edge, the lower number first."""
    edge_surfaces: Ints
    """The surface that each edge lies on. An upright edge has NO_SURFACE."""
    follows_a_wall: Flags
    """True for each edge that runs in a wall, over one or just beside one."""
    is_in_a_corner: Flags
    """True for each node that is where two walls meet, among the studs of their corner."""
    point_nodes: Ints
    """The node of each of the drawn points."""


class _Lines:
    """Mark the places that lines pass. Both tables are indexed by the positions along x, and then by those along y."""

    def __init__(self, xs: Floats, ys: Floats) -> None:
        self.xs = xs
        self.ys = ys
        self.along_x = np.zeros((len(xs), len(ys)), dtype=bool)
        self.along_y = np.zeros((len(xs), len(ys)), dtype=bool)

    def through(self, anchors: Floats, reach_ft: float) -> "_Lines":
        """Add a line each way through every anchor, reaching this far to each side."""
        for column, row in zip(_nearest(self.xs, anchors[:, 0]), _nearest(self.ys, anchors[:, 1]), strict=True):
            self.along_x[_between(self.xs, self.xs[column], reach_ft), row] = True
            self.along_y[column, _between(self.ys, self.ys[row], reach_ft)] = True
        return self

    def following(self, seams: Floats, within_ft: float = 0) -> "_Lines":
        """Add a line along each of these walls or ridges, which follow x or y, and any others that are this near."""
        middles = seams.mean(axis=1)
        halves_ft = np.abs(seams[:, 1] - seams[:, 0]) / 2
        places = zip(_nearest(self.xs, middles[:, 0]), _nearest(self.ys, middles[:, 1]), strict=True)
        for (column, row), (x_ft, y_ft), (half_x_ft, half_y_ft) in zip(places, middles, halves_ft, strict=True):
            if half_x_ft > half_y_ft:
                columns = _between(self.xs, x_ft, half_x_ft + _PAST_THE_END_FT)
                self.along_x[columns, _between(self.ys, self.ys[row], within_ft)] = True
            else:
                rows = _between(self.ys, y_ft, half_y_ft + _PAST_THE_END_FT)
                self.along_y[_between(self.xs, self.xs[column], within_ft), rows] = True
        return self


def _between(lines: Floats, middle_ft: float, reach_ft: float) -> slice:
    """Return the lines that are within this reach of a position. The lines are sorted."""
    return slice(lines.searchsorted(middle_ft - reach_ft), lines.searchsorted(middle_ft + reach_ft, side="right"))


def lattice_of(structure: Structure, drawn: Pipework, reach_ft: float) -> Lattice:
    """Return the lattice for these drawn points. With no end to the reach, surfaces have none either, and all join."""
    points = np.array([point.position for point in drawn.points], dtype=float)
    stories = np.array([structure.story_at(point) for point in points])
    is_sidewall = np.array([point.id in drawn.sidewalls for point in drawn.points])
    surfaces = list(structure.overhead)
    for elevation_ft, story in dict(zip(points[is_sidewall, UP].round(3), stories[is_sidewall], strict=True)).items():
        surfaces.append(structure.in_the_walls(elevation_ft, story))
    everywhere = shapely.box(*(points[0, :2] - 1e5), *(points[0, :2] + 1e5))
    surfaces.append(Surface(Kind.AT_THE_VALVE, stories[0], everywhere, points[0, UP]))

    seams, on_slanting_seams = _seams(structure, points)
    # Pipe may come to any of these from a story above or below.
    near_the_valve = np.concatenate([points[:1, :2], structure.way_in(points[0])])
    shared = np.concatenate([near_the_valve, points[is_sidewall, :2], structure.landmarks, on_slanting_seams])
    anchors = {surface.story: [shared, points[stories == surface.story, :2]] for surface in surfaces}
    for surface in structure.overhead:
        anchors[surface.story].append(surface.corners())
    all_anchors = [structure.stud_bays, *(part for parts in anchors.values() for part in parts)]
    xs, ys = _line_positions(points, seams, np.concatenate(all_anchors))

    walls = _Lines(xs, ys).following(seams)
    at_the_valve = _Lines(xs, ys).through(points[:1], reach_ft)
    overhead = {story: _Lines(xs, ys).through(np.concatenate(parts), reach_ft) for story, parts in anchors.items()}
    any_x = np.any([walls.along_x, *(lines.along_x for lines in overhead.values())], axis=0)
    any_y = np.any([walls.along_y, *(lines.along_y for lines in overhead.values())], axis=0)
    # A riser can stand wherever any story's line meets a wall, so every surface has a node there.
    for_a_riser = (walls.along_x | walls.along_y) & any_x & any_y
    for_a_riser[_nearest(xs, structure.stud_bays[:, 0]), _nearest(ys, structure.stud_bays[:, 1])] = True

    builder = _Builder(xs, ys)
    for number, surface in enumerate(surfaces):
        own = overhead[surface.story] if surface.kind is Kind.OVERHEAD else at_the_valve
        along_x, along_y = own.along_x, own.along_y
        if surface.kind is not Kind.AT_THE_VALVE:
            along_x, along_y = along_x | walls.along_x, along_y | walls.along_y
        is_node = (along_x & along_y) | (for_a_riser & (along_x | along_y))
        if surface.kind is Kind.AT_THE_VALVE:
            is_node |= (along_x | along_y) & any_x & any_y
        is_reached = np.isinf(reach_ft) | shapely.contains_xy(surface.area, xs[:, None], ys)
        builder.add_surface(number, surface, is_node & is_reached, along_x & is_reached, along_y & is_reached)
    return builder.lattice(surfaces, points, stories, _Lines(xs, ys).following(seams, _BESIDE_A_WALL_FT))


def _seams(structure: Structure, points: Floats) -> tuple[Floats, Floats]:
    """Return the walls and ridges that follow x or y, and points that stand in for the others."""
    walls = structure.wall_lines
    seams = [walls[_is_square(walls)]]
    stand_ins = [walls[~_is_square(walls)].mean(axis=1)]
    for surface in structure.overhead:
        if not surface.slope_of:
            continue
        start, end = np.array(surface.slope_of.ceiling.ridge_ft)
        run = end - start
        whole_line = shapely.LineString([start - 1e4 * run, end + 1e4 * run])
        ridge = shapely.get_coordinates(whole_line.intersection(surface.area.envelope)).reshape(-1, 2, 2)
        if _is_square(ridge).all():
            seams.append(ridge)
            continue
        # A pipe must have a node where it passes over the ridge.
        under = points[shapely.contains_xy(surface.area, points[:, 0], points[:, 1]), :2]
        for axis in (0, 1):
            stand_ins.append(start + np.outer((under[:, axis] - start[axis]) / run[axis], run))
    return np.concatenate(seams), np.concatenate(stand_ins)


def _is_square(lines: Floats) -> Flags:
    is_square: Flags = np.abs(lines[:, 1] - lines[:, 0]).min(axis=1) <= 2 * IN_LINE_FT
    return is_square


def _line_positions(points: Floats, seams: Floats, anchors: Floats) -> tuple[Floats, Floats]:
    """Return where the lines are along x and along y. Those that are all but in line are one, through the middle."""
    positions = []
    sides_ft = np.abs(seams[:, 1] - seams[:, 0])
    for axis in (0, 1):
        is_across = sides_ft[:, axis] <= sides_ft[:, 1 - axis]
        wanted_ft = np.concatenate([points[:, axis], seams[is_across, :, axis].mean(axis=1), anchors[:, axis]])
        groups: list[list[float]] = []
        for position_ft in np.sort(wanted_ft).tolist():
            if not groups or position_ft - groups[-1][0] > IN_LINE_FT:
                groups.append([])
            groups[-1].append(position_ft)
        positions.append(np.array([group[len(group) // 2] for group in groups]))
    return positions[0], positions[1]


def _nearest(lines: Floats, positions: Floats) -> Ints:
    """Return the index of the line that is nearest to each position. The lines are sorted."""
    halfway = (lines[:-1] + lines[1:]) / 2
    return np.searchsorted(halfway, positions)


class _Builder:
    """Collect the nodes and edges of each surface. Where two surfaces meet, their nodes become one."""

    def __init__(self, xs: Floats, ys: Floats) -> None:
        self._xs = xs
        self._ys = ys
        self._count = 0
        self._nodes: list[Floats] = []
        self._stories: list[Ints] = []
        self._is_overhead: list[Flags] = []
        self._edges: list[Ints] = []
        self._edge_surfaces: list[Ints] = []

    def add_surface(self, number: int, surface: Surface, is_node: Flags, along_x: Flags, along_y: Flags) -> None:
        """Add a node at each of these places, and edges between them along the lines."""
        node_at = self._count + np.cumsum(is_node).reshape(is_node.shape) - 1
        columns, rows = np.nonzero(is_node)
        x_ft, y_ft = self._xs[columns], self._ys[rows]
        nodes = np.column_stack([x_ft, y_ft, surface.heights_at(x_ft, y_ft)])
        self._add_nodes(nodes, np.full(len(nodes), surface.story), surface.kind is Kind.OVERHEAD)
        edges = np.concatenate([_edges_along(node_at, is_node, along_y), _edges_along(node_at.T, is_node.T, along_x.T)])
        self._edges.append(edges)
        self._edge_surfaces.append(np.full(len(edges), number))

    def _add_nodes(self, nodes: Floats, stories: Ints, is_overhead: bool) -> None:
        self._count += len(nodes)
        self._nodes.append(nodes)
        self._stories.append(stories)
        self._is_overhead.append(np.full(len(nodes), is_overhead))

    def lattice(self, surfaces: list[Surface], points: Floats, stories: Ints, walls: _Lines) -> Lattice:
        """Return the lattice, with a node for each of the drawn points."""
        x_ft, y_ft = self._xs[_nearest(self._xs, points[:, 0])], self._ys[_nearest(self._ys, points[:, 1])]
        self._add_nodes(np.column_stack([x_ft, y_ft, points[:, UP]]), stories, is_overhead=False)
        all_nodes = np.concatenate(self._nodes)

        # Sorted by x, then y, then elevation, the nodes of a stack follow one another.
        order = np.lexsort(all_nodes.T[::-1])
        steps_ft = np.diff(all_nodes[order], axis=0)
        is_stacked = (steps_ft[:, :2] == 0).all(axis=1)
        is_new = np.append(True, ~is_stacked | (steps_ft[:, UP] > IN_LINE_FT))
        node_of = np.empty(len(order), dtype=np.intp)
        node_of[order] = np.cumsum(is_new) - 1
        # Of those that became one, the first that was added stands for all.
        _, firsts = np.unique(node_of, return_index=True)
        nodes = all_nodes[firsts]
        node_stories = np.concatenate(self._stories)[firsts]
        point_nodes = node_of[-len(points) :]
        node_stories[point_nodes] = stories

        uppers = node_of[order[1:]][is_stacked & is_new[1:]]
        all_edges = np.concatenate([node_of[np.concatenate(self._edges)], np.column_stack([uppers - 1, uppers])])
        all_surfaces = np.concatenate([*self._edge_surfaces, np.full(len(uppers), NO_SURFACE)])
        _, distinct = np.unique(all_edges @ (len(nodes), 1), return_index=True)
        edges = all_edges[distinct]

        node_columns, node_rows = _nearest(self._xs, nodes[:, 0]), _nearest(self._ys, nodes[:, 1])
        columns, rows = node_columns[edges], node_rows[edges]
        follows_x = walls.along_x[columns, rows].all(axis=1) & (columns[:, 0] != columns[:, 1])
        follows_y = walls.along_y[columns, rows].all(axis=1) & (rows[:, 0] != rows[:, 1])
        return Lattice(
            surfaces=surfaces,
            nodes=nodes,
            node_stories=node_stories,
            is_overhead=np.concatenate(self._is_overhead)[firsts],
            edges=edges,
            edge_surfaces=all_surfaces[distinct],
            follows_a_wall=follows_x | follows_y,
            is_in_a_corner=(walls.along_x & walls.along_y)[node_columns, node_rows],
            point_nodes=point_nodes,
        )


def _edges_along(node_at: Ints, is_node: Flags, on_line: Flags) -> Ints:
    """Return an edge between each two nodes that follow one another on an unbroken line.

    The three tables are indexed by line, and then by place along it.
    """
    lines, places = np.nonzero(is_node & on_line)
    nodes = node_at[lines, places]
    breaks_before = np.cumsum(~on_line, axis=1)[lines, places]
    joined = np.flatnonzero((np.diff(lines) == 0) & (np.diff(breaks_before) == 0))
    return np.column_stack([nodes[joined], nodes[joined + 1]])
