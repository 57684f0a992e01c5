"""Propose pipe that closes a loop, so that the far sprinklers are fed from two sides.

To judge many loops quickly, pipes are taken as resistors, each of as many ohms as it has feet. A point's run is then
its resistance from the valve: its plain length of pipe in a tree, and less once a loop gives water a second way.
"""

from collections.abc import Collection, Sequence

import numpy as np

from resisize.dwelling.designer.routing.grid import LAST_RESORT_FT, Grid
from resisize.dwelling.designer.routing.search import Search
from resisize.dwelling.designer.routing.space import RouteLevel
from resisize.dwelling.house.geometry.outlines import Floats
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
    point_nodes = grid.point_nodes
    # Each edge pays half a toll for each end that is at a point. Leaving one point and stopping at another then costs
    # one toll in all, and a path through a third costs two, which is past the limit of the search.
    tolls_ft = np.isin(grid.edges, point_nodes).sum(axis=1) * LAST_RESORT_FT / 2
    search = Search(grid, grid.edge_costs_ft + tolls_ft)

    shared_ft = _shared_lengths_ft(pipework)
    if not weakest:
        weakest = [sprinkler.id for sprinkler in pipework.sprinklers]
    helped = [pipework.index_of[sprinkler] for sprinkler in weakest]
    # The points that share the most pipe with a helped sprinkler are the ones worth a second feed. The valve is not.
    most_shared_ft = shared_ft[helped, 1:].max(axis=0)
    starts = 1 + np.argsort(-most_shared_ft.round(6), kind="stable")

    links: dict[frozenset[int], tuple[float, list[int]]] = {}
    for start in starts[:_STARTS_TRIED].tolist():
        start_costs_ft = np.full((len(grid.nodes), 3), np.inf)
        start_costs_ft[point_nodes[start]] = 0
        arrivals_ft = search.spread(start_costs_ft, LAST_RESORT_FT + _MOST_COST_FT)[point_nodes]
        costs_ft = arrivals_ft.min(axis=1) - LAST_RESORT_FT
        # A link cannot end where it starts, and the valve keeps its one outlet.
        costs_ft[np.isin(point_nodes, [point_nodes[start], grid.valve_node])] = np.inf

        link_lengths_ft = np.abs(grid.nodes[point_nodes] - grid.nodes[point_nodes[start]]).sum(axis=1)
        benefits_ft = _benefits_ft(shared_ft, helped, start, link_lengths_ft)
        net_costs_ft = (costs_ft - _WORTH_FT * benefits_ft).round(6)
        end = int(net_costs_ft.argmin())
        ends = frozenset((start, end))
        if net_costs_ft[end] < 0 and ends not in links:
            path = search.path(int(point_nodes[end]), int(arrivals_ft[end].argmin()))
            links[ends] = (float(net_costs_ft[end]), path)
    best_first = sorted(links.values())
    return [grid.pipework([path]) for _, path in best_first[:count]]


def _shared_lengths_ft(pipework: Pipework) -> Floats:
    """Return the length that each two points' runs from the valve share. The diagonal is each point's own run."""
    conductances = pipework.graph.copy()
    conductances.data = 1 / np.maximum(conductances.data, 0.01)
    laplacian = np.diag(conductances.sum(axis=1)) - conductances.toarray()
    # Leaving out the valve's row and column grounds it. They are put back as zeros.
    return np.pad(np.linalg.inv(laplacian[1:, 1:]), (1, 0))


def _benefits_ft(shared_ft: Floats, helped: list[int], start: int, link_lengths_ft: Floats) -> Floats:
    """Return, for a link from the start to each point, what it takes off the longest helped run plus off their mean."""
    runs_ft = shared_ft.diagonal()
    loop_lengths_ft = link_lengths_ft + runs_ft[start] + runs_ft - 2 * shared_ft[start]
    # The Sherman-Morrison formula gives what each link takes off each run, indexed by helped sprinkler and link.
    gains_ft = (shared_ft[helped, start, None] - shared_ft[helped]) ** 2 / np.maximum(loop_lengths_ft, 0.01)
    longest_before_ft = runs_ft[helped].max()
    longest_after_ft = (runs_ft[helped, None] - gains_ft).max(axis=0)
    benefits_ft: Floats = longest_before_ft - longest_after_ft + gains_ft.mean(axis=0)
    return benefits_ft
