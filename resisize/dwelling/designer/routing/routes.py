"""Routes pipe from the valve to every sprinkler: a riser to each level, a trunk along it, and branches from that."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np
from scipy.sparse.csgraph import minimum_spanning_tree
from scipy.spatial.distance import cdist

from resisize.dwelling.designer.routing.clutter import clutter_ft
from resisize.dwelling.designer.routing.grid import CROWDED_WITHIN_FT, Grid, Ints
from resisize.dwelling.designer.routing.search import BEND_FT, CROWDED_FT, Search, Tree
from resisize.dwelling.designer.routing.space import Floats, RouteLevel
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework

MOST_OVER_SPANNING_TREE = 1.25
DIRECTNESS = (0.2, 0.5, 0.95)
"""The feet of pipe spent to bring a sprinkler a foot nearer the valve, for each route that `routes` tries."""

_TURN_FT = 2.5
_TRUNK_DISCOUNT = 0.75
_TRUNKS_TRIED = 2
_TRUNKS_DIFFER_FT = 3.0
_TRUNK_SPACING_FT = 36.0


def route(
    levels: Sequence[RouteLevel], drawn: Pipework, directness: float = DIRECTNESS[0], cut_drawn: bool = False
) -> Pipework:
    """Return the pipework with unsized pipes and joints added after those drawn, so that the valve reaches every point.

    `directness` runs from 0, for the least pipe, to 1, for the shortest runs. New pipe meets a drawn pipe at its ends.
    It is teed in partway, which cuts the drawn pipe in two, only with `cut_drawn` or where there is no other way.
    """
    if not drawn.unreached():
        return drawn
    return _route(Grid(levels, drawn, cut_drawn), directness)


def routes(levels: Sequence[RouteLevel], drawn: Pipework, cut_drawn: bool = False) -> Iterator[Pipework]:
    """Yield what `route` gives by default, then any routes that shorten the farthest run by a foot or more."""
    if not drawn.unreached():
        yield drawn
        return
    grid, shortest_ft = Grid(levels, drawn, cut_drawn), math.inf
    for directness in DIRECTNESS:
        pipework = _route(grid, directness)
        if (run_ft := _run_ft(pipework)) <= shortest_ft - 1:
            shortest_ft = run_ft
            yield pipework


def _spanning_tree_ft(points: Floats) -> float:
    return float(minimum_spanning_tree(cdist(points, points, "cityblock")).sum())


def _run_ft(pipework: Pipework) -> float:
    return max(pipework.developed_lengths_ft().values(), default=0)


def _route(grid: Grid, directness: float) -> Pipework:
    pipework = _grow(grid, directness, _TURN_FT * (1 - directness), with_trunks=True)
    terminals = grid.nodes[grid.point_nodes[: len(grid.drawn.sprinklers) + 1]]
    if directness > DIRECTNESS[0] or pipework.total_ft <= MOST_OVER_SPANNING_TREE * _spanning_tree_ft(terminals):
        return pipework
    # Looks give way to the limit on pipe.
    return min(pipework, _grow(grid, 0, 0, with_trunks=False), key=lambda tried: tried.total_ft)


def _grow(grid: Grid, directness: float, turn_ft: float, with_trunks: bool) -> Pipework:
    """Pipe each ceiling in turn, outward from the valve's: with no trunk and with each likely one, keeping the best."""
    tree, search = Tree(grid, directness, turn_ft), Search(grid, grid.edge_costs_ft)
    first = grid.node_ceilings[grid.point_nodes[0]]
    for ceiling in sorted(range(len(grid.ceilings)), key=lambda number: abs(number - first)):
        sprinklers = grid.sprinkler_nodes[grid.node_ceilings[grid.sprinkler_nodes] == ceiling]
        trees = [tree.copy()]
        for edge_costs_ft, ends in _trunks(grid, sprinklers) if with_trunks and len(sprinklers) else ():
            trees.append(tree.copy())
            trees[-1].grow(Search(grid, edge_costs_ft), ceiling, ends)
        costs_ft = []
        for tried in trees:
            tried.grow(search, ceiling)
            farthest_ft = tried.runs_ft[sprinklers].max(initial=0)
            run_cost_ft = farthest_ft * directness / (1.05 - directness)
            looks_ft = turn_ft / 2 * tried.turns[sprinklers].sum() + clutter_ft(grid, tried.paths[len(tree.paths) :])
            costs_ft.append(tried.cost_ft + looks_ft + run_cost_ft)
        tree = trees[np.round(costs_ft, 6).argmin()]
    return _join_coincident(grid, grid.pipework(tree.paths))


def _trunks(grid: Grid, sprinklers: Ints) -> Iterator[tuple[Floats, list[int]]]:
    """Yield a ceiling's likely trunks: edge costs that draw pipe onto their lines, and the sprinklers at their ends.

    A wide house has a trunk for each band of sprinklers.
    """
    starts, ends = grid.nodes[grid.edges[:, 0]], grid.nodes[grid.edges[:, 1]]
    on_ceiling = grid.node_ceilings[grid.edges[:, 0]] == grid.node_ceilings[sprinklers[0]]
    for axis in (0, 1):
        along, across = grid.nodes[:, axis], grid.nodes[:, 1 - axis]
        savings_ft = _TRUNK_DISCOUNT * (ends - starts)[:, axis] * on_ceiling
        lines = np.unique(starts[savings_ft > 0, 1 - axis])
        count = min(len(sprinklers), int(np.ptp(across[sprinklers]) // _TRUNK_SPACING_FT) + 1)
        bands = np.array_split(sprinklers[np.argsort(across[sprinklers], kind="stable")], count)
        for trunks in zip(*(_trunk_lines(across[band], lines) for band in bands), strict=False):
            last = [
                int(band[np.argmax(way * along[band] - np.abs(across[band] - line) / 2)])
                for band, line in zip(bands, trunks, strict=True)
                for way in (1, -1)
            ]
            yield grid.edge_costs_ft - savings_ft * np.isin(starts[:, 1 - axis], trunks), last


def _trunk_lines(band: Floats, lines: Floats) -> list[float]:
    """The few lines through a band of sprinklers that need the least in branches, each clear of the others."""
    gaps_ft = np.abs(lines[:, None] - band)
    branches_ft = gaps_ft + (gaps_ft > 0) * (BEND_FT + CROWDED_FT * (gaps_ft < CROWDED_WITHIN_FT))
    found: list[float] = []
    for line in lines[np.argsort(branches_ft.sum(axis=1).round(6), kind="stable")].tolist():
        if len(found) < _TRUNKS_TRIED and all(abs(line - other) > _TRUNKS_DIFFER_FT for other in found):
            found.append(line)
    return found


def _join_coincident(grid: Grid, pipework: Pipework) -> Pipework:
    """Join points that were drawn on top of one another, which the grid takes for one."""
    first_at: dict[int, str] = {}
    for node, point in zip(grid.point_nodes.tolist(), grid.drawn.points, strict=True):
        first = first_at.setdefault(node, point.id)
        if first != point.id:
            pieces = pipework.pieces()
            if pieces[pipework.index_of[first]] != pieces[pipework.index_of[point.id]]:
                pipework = replace(pipework, pipes=(*pipework.pipes, Pipe(first, point.id)))
    return pipework
