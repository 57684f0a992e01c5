"""Proposes pipe that closes a loop, so that the far sprinklers are fed from two sides."""

from collections.abc import Collection, Sequence

import numpy as np

from resisize.dwelling.designer.routing.grid import LAST_RESORT_FT, Grid
from resisize.dwelling.designer.routing.search import Search
from resisize.dwelling.designer.routing.space import Floats, RouteLevel
from resisize.dwelling.house.geometry.pipework import Pipework

_STARTS_TRIED = 16
_MOST_COST_FT = 200.0
# Ours: a foot off the run to the far sprinklers is worth this many feet of new pipe.
_WORTH_FT = 8.0


def loops(
    levels: Sequence[RouteLevel], pipework: Pipework, count: int = 3, weakest: Collection[str] = ()
) -> list[Pipework]:
    """Return up to `count` copies of the pipework, best first, each ending in unsized pipes that close a loop.

    A loop joins two of the points, and cuts and crosses no pipe. It is chosen to help the sprinklers in `weakest`, or
    by default the farthest. Only a hydraulic calculation can say by how much it does.
    """
    if pipework.unreached() or not pipework.sprinklers:
        return []
    grid = Grid(levels, pipework, cut_drawn=False)
    nodes = grid.point_nodes
    # Leaving one point and stopping at another costs one toll in all, and a path through a third costs two.
    search = Search(grid, grid.edge_costs_ft + np.isin(grid.edges, nodes).sum(axis=1) * LAST_RESORT_FT / 2)
    shared_ft = _shared_lengths_ft(pipework)
    runs_ft = shared_ft.diagonal()
    helped = [pipework.index_of[name] for name in weakest or [sprinkler.id for sprinkler in pipework.sprinklers]]
    found: dict[frozenset[int], tuple[float, list[int]]] = {}
    # The points that share the most pipe with a helped sprinkler are the ones worth a second feed.
    starts = 1 + np.argsort(-shared_ft[helped, 1:].max(axis=0).round(6), kind="stable")
    for start in starts[:_STARTS_TRIED].tolist():
        starts_ft = np.full((len(grid.nodes), 3), np.inf)
        starts_ft[nodes[start]] = 0
        arrivals_ft = search.spread(starts_ft, LAST_RESORT_FT + _MOST_COST_FT)[nodes]
        # The valve keeps its one outlet.
        costs_ft = np.where(np.isin(nodes, nodes[[0, start]]), np.inf, arrivals_ft.min(axis=1) - LAST_RESORT_FT)
        lengths_ft = np.abs(grid.nodes[nodes] - grid.nodes[nodes[start]]).sum(axis=1)
        # Sherman-Morrison: how much a link from the start to each point takes off each run.
        round_ft = lengths_ft + runs_ft[start] + runs_ft - 2 * shared_ft[start]
        gains_ft = (shared_ft[helped, start, None] - shared_ft[helped]) ** 2 / np.maximum(round_ft, 0.01)
        before_ft, after_ft = runs_ft[helped], runs_ft[helped, None] - gains_ft
        benefits_ft = before_ft.max() - after_ft.max(axis=0) + gains_ft.mean(axis=0)
        scores_ft = (costs_ft - _WORTH_FT * benefits_ft).round(6)
        end = int(scores_ft.argmin())
        if scores_ft[end] < 0:
            path = search.path(int(nodes[end]), int(arrivals_ft[end].argmin()))
            found.setdefault(frozenset((start, end)), (float(scores_ft[end]), path))
    return [grid.pipework([path]) for _, path in sorted(found.values())[:count]]


def _shared_lengths_ft(pipework: Pipework) -> Floats:
    """The length that each two points' runs share, taking pipes as resistors so that loops count too."""
    links = pipework.graph.copy()
    links.data = 1 / np.maximum(links.data, 0.01)
    laplacian = np.diag(links.sum(axis=1)) - links.toarray()
    return np.pad(np.linalg.inv(laplacian[1:, 1:]), (1, 0))
