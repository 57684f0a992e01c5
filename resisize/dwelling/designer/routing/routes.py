"""Route pipe from the valve to every sprinkler: a riser to each level, a trunk along it, and branches from that."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from resisize.dwelling.designer.routing.grid import CROWDED_WITHIN_FT, Grid
from resisize.dwelling.designer.routing.search import BEND_FT, CROWDED_FT, Search, Tree
from resisize.dwelling.designer.routing.sidewalls import Stubs
from resisize.dwelling.designer.routing.surfaces import Structure
from resisize.dwelling.designer.routing.tidying import (
    SHORTEST_PIECE_FT,
    UNSEEN_SKEW_FT,
    short_pieces,
    without_short_pieces,
)
from resisize.dwelling.house.cavities import Ints
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework

MOST_OVER_SPANNING_TREE = 1.4
DIRECTNESS = (0.2, 0.5, 0.95)
"""The feet of pipe spent to bring a sprinkler a foot nearer the valve, for each route that `routes` tries."""

# All are ours. Costs are in feet of pipe.
_TURN_FT = 2.5
_TRUNK_DISCOUNT = 0.75
_TRUNKS_TRIED = 2
_DEAREST_TRUNK = 2.0
_TRUNKS_DIFFER_FT = 3.0
_TRUNK_SPACING_FT = 36.0
_LEAST_FOR_A_TRUNK = 3
_MOST_TRIES = 3
_SHORT_PIECE_FT = 20.0
_SIDE_BY_SIDE_WITHIN_FT = 2.0
_SIDE_BY_SIDE_PER_FT = 2.0


@dataclass(frozen=True, eq=False)
class _Trunks:
    """Hold a choice of trunks for a story: edge costs that draw pipe onto them, and the sprinklers at their ends."""

    edge_costs_ft: Floats
    end_nodes: list[int]


def routes(structure: Structure, drawn: Pipework) -> Iterator[Pipework]:
    """Yield the pipework with unsized pipes and joints added, so that the valve reaches every point.

    The first takes the least pipe, and each later one shortens the farthest run by a foot or more. New pipe may be teed
    into a drawn pipe, which cuts that in two.
    """
    if not drawn.unreached():
        yield drawn
        return
    stubs = Stubs(structure, drawn)
    grid = Grid(structure, stubs.to_route)
    shortest_ft = math.inf
    for directness in DIRECTNESS:
        pipework = stubs.added_to(_with_few_short_pieces(structure, grid, directness))
        farthest_ft = max(pipework.developed_lengths_ft().values(), default=0)
        if farthest_ft <= shortest_ft - 1:
            shortest_ft = farthest_ft
            yield pipework


def _with_few_short_pieces(structure: Structure, grid: Grid, directness: float) -> Pipework:
    """Return a route. Where only a skew would take out a short piece, first try again with a price on that place."""
    tries = []
    for _ in range(_MOST_TRIES):
        pipework = without_short_pieces(structure, _route(grid, directness), UNSEEN_SKEW_FT)
        short = [pipework.ends_ft[index] for index in short_pieces(pipework, grid.drawn)]
        tries.append((len(short), pipework))
        if not short:
            break
        for start, end in short:
            grid.charge_for_passing(start, end, _SHORT_PIECE_FT)
    _, best = min(tries, key=lambda counted: counted[0])
    return without_short_pieces(structure, best)


def _route(grid: Grid, directness: float) -> Pipework:
    """Return a tidy route. If it is meant to take little pipe and takes too much, looks give way."""
    tidy = _grow(grid, directness, turn_ft=_TURN_FT * (1 - directness), with_trunks=True)
    if directness > DIRECTNESS[0] or tidy.total_ft <= MOST_OVER_SPANNING_TREE * _spanning_tree_ft(grid):
        return tidy
    spare = _grow(grid, directness=0, turn_ft=0, with_trunks=False)
    if spare.total_ft < tidy.total_ft:
        return spare
    return tidy


def _spanning_tree_ft(grid: Grid) -> float:
    """Return the least pipe that joins the valve and the sprinklers point to point, along x, y and up."""
    points = grid.nodes[np.append(grid.valve_node, grid.sprinkler_nodes)]
    return float(minimum_spanning_tree(cdist(points, points, "cityblock")).sum())


def _grow(grid: Grid, directness: float, turn_ft: float, with_trunks: bool) -> Pipework:
    """Pipe each story in turn, outward from the valve's: with no trunk and with each likely one, keeping the best."""
    tree = Tree(grid, directness, turn_ft)
    search = Search(grid, grid.edge_costs_ft)
    from_the_valve_ft = np.abs(grid.nodes[grid.point_nodes, 2] - grid.nodes[grid.valve_node, 2])
    nearest_first = grid.point_nodes[np.argsort(from_the_valve_ft.round(6), kind="stable")]
    for story in dict.fromkeys(grid.node_stories[nearest_first].tolist()):
        sprinklers = grid.sprinkler_nodes[grid.node_stories[grid.sprinkler_nodes] == story]
        trials = [tree.copy()]
        pendents = sprinklers[grid.is_overhead[sprinklers]]
        if with_trunks and len(pendents) >= _LEAST_FOR_A_TRUNK:
            for trunks in _likely_trunks(grid, story, pendents):
                trial = tree.copy()
                trial.grow(Search(grid, trunks.edge_costs_ft), story, only=trunks.end_nodes)
                trials.append(trial)

        costs_ft = []
        for trial in trials:
            trial.grow(search, story)
            new_paths = trial.paths[len(tree.paths) :]
            looks_cost_ft = turn_ft / 2 * trial.turns[sprinklers].sum() + clutter_ft(grid, new_paths)
            # The farthest run weighs next to nothing at a directness of 0, and outweighs all else near 1.
            farthest_ft = trial.runs_ft[sprinklers].max(initial=0)
            run_cost_ft = farthest_ft * directness / (1.05 - directness)
            costs_ft.append(trial.cost_ft + looks_cost_ft + run_cost_ft)
        tree = trials[np.round(costs_ft, 6).argmin()]
    return _join_coincident_points(grid, grid.pipework(tree.paths))


def _likely_trunks(grid: Grid, story: int, sprinklers: Ints) -> Iterator[_Trunks]:
    """Yield a few choices of trunks for a story, along x and then along y.

    A wide house is divided into bands of sprinklers, and each choice has a trunk for each band.
    """
    starts = grid.nodes[grid.edges[:, 0]]
    ends = grid.nodes[grid.edges[:, 1]]
    is_on_story = ((grid.node_stories == story) & grid.is_overhead)[grid.edges].all(axis=1)
    for axis in (0, 1):
        along_ft = grid.nodes[:, axis]
        across_ft = grid.nodes[:, 1 - axis]
        # An edge that does not follow this axis has no length along it, and so saves nothing.
        savings_ft = _TRUNK_DISCOUNT * (ends - starts)[:, axis] * is_on_story
        edge_lines = starts[:, 1 - axis]
        # A line that is cold or exposed all along is no place for a trunk.
        is_clear = (savings_ft > 0) & (grid.edge_costs_ft < _DEAREST_TRUNK * np.linalg.norm(ends - starts, axis=1))
        lines = np.unique(edge_lines[is_clear])

        width_ft = np.ptp(across_ft[sprinklers])
        band_count = min(len(sprinklers), int(width_ft // _TRUNK_SPACING_FT) + 1)
        side_to_side = sprinklers[np.argsort(across_ft[sprinklers], kind="stable")]
        bands = np.array_split(side_to_side, band_count)
        lines_by_band = [_trunk_lines(across_ft[band], lines) for band in bands]
        # Take the best line of every band together, and then the second best.
        for trunk_lines in zip(*lines_by_band, strict=False):
            end_nodes = []
            for band, line in zip(bands, trunk_lines, strict=True):
                # A trunk runs to a sprinkler that is far along it each way, and not far to its side.
                aside_ft = np.abs(across_ft[band] - line)
                end_nodes.append(int(band[np.argmax(along_ft[band] - aside_ft / 2)]))
                end_nodes.append(int(band[np.argmax(-along_ft[band] - aside_ft / 2)]))
            is_on_trunk = np.isin(edge_lines, trunk_lines)
            yield _Trunks(grid.edge_costs_ft - savings_ft * is_on_trunk, end_nodes)


def _trunk_lines(band: Floats, lines: Floats) -> list[float]:
    """Return the few lines through a band of sprinklers that need the least in branches, each clear of the others."""
    # These are indexed by line and sprinkler. A sprinkler that is on the line needs no branch.
    gaps_ft = np.abs(lines[:, None] - band)
    fittings_ft = BEND_FT + CROWDED_FT * (gaps_ft < CROWDED_WITHIN_FT)
    branches_ft = gaps_ft + (gaps_ft > 0) * fittings_ft
    best_first = lines[np.argsort(branches_ft.sum(axis=1).round(6), kind="stable")]
    chosen: list[float] = []
    for line in best_first.tolist():
        if all(abs(line - other) > _TRUNKS_DIFFER_FT for other in chosen):
            chosen.append(line)
        if len(chosen) == _TRUNKS_TRIED:
            break
    return chosen


def clutter_ft(grid: Grid, paths: Sequence[Sequence[int]]) -> float:
    """Return the cost of what an installer would not build along these paths, though it takes no more pipe.

    That is a stub between two fittings, and pipes that run side by side.
    """
    # Break the paths into straight pipes, at each bend, each drawn point and each start of a branch.
    fittings = set(grid.point_nodes.tolist()) | {path[0] for path in paths}
    pipes: list[tuple[int, int]] = []
    for path in paths:
        bends = grid.bends(path)
        stops = [node for node in path if node in fittings or node in bends or node == path[-1]]
        pipes += pairwise(stops)
    ends = grid.nodes[np.array(pipes, dtype=np.intp).reshape(-1, 2)]
    low = ends.min(axis=1)
    high = ends.max(axis=1)
    lengths_ft = (high - low).sum(axis=1)
    pipe_axes = (high - low).argmax(axis=1)

    cost_ft = _SHORT_PIECE_FT * (lengths_ft < SHORTEST_PIECE_FT).sum()
    for axis in (0, 1):
        # Compare each two pipes that follow this axis. The upper triangle of the tables has each pair once.
        follows_axis = pipe_axes == axis
        starts_ft = low[follows_axis, axis]
        ends_ft = high[follows_axis, axis]
        lines_ft = low[follows_axis, 1 - axis]
        elevations_ft = low[follows_axis, 2]
        overlaps_ft = np.maximum(np.minimum.outer(ends_ft, ends_ft) - np.maximum.outer(starts_ft, starts_ft), 0)
        are_near = np.abs(np.subtract.outer(lines_ft, lines_ft)) < _SIDE_BY_SIDE_WITHIN_FT
        are_side_by_side = are_near & np.equal.outer(elevations_ft, elevations_ft)
        cost_ft += _SIDE_BY_SIDE_PER_FT * np.triu(overlaps_ft * are_side_by_side, 1).sum()
    return float(cost_ft)


def _join_coincident_points(grid: Grid, pipework: Pipework) -> Pipework:
    """Join points that were drawn on top of one another, which the grid takes for one."""
    first_at_node: dict[int, str] = {}
    for node, point in zip(grid.point_nodes.tolist(), grid.drawn.points, strict=True):
        if node not in first_at_node:
            first_at_node[node] = point.id
            continue
        first = first_at_node[node]
        pieces = pipework.pieces()
        if pieces[pipework.index_of[first]] != pieces[pipework.index_of[point.id]]:
            pipework = replace(pipework, pipes=(*pipework.pipes, Pipe(first, point.id)))
    return pipework
