"""Close loops in a route, so that water reaches the far sprinklers from two sides and stands in no long dead end."""

from collections.abc import Iterator

import numpy as np

from resisize.dwelling.designer.routing.grid import LAST_RESORT_FT, Grid
from resisize.dwelling.designer.routing.search import Search
from resisize.dwelling.designer.routing.surfaces import Structure
from resisize.dwelling.designer.routing.tidying import without_short_pieces
from resisize.dwelling.house.geometry.pipework import Pipework

LONGEST_DEAD_END_FT = 15.0
# A link that costs more is cold or exposed, or goes round half of the house.
_MOST_COST_FT = 150.0
# A foot of dead end that is brought into a loop is worth this many feet of new pipe.
_WORTH_FT = 2.0
# A link that brings less into a loop is only a second pipe beside the first.
_LEAST_LOOPED_FT = 6.0
_STARTS_TRIED = 3

# For each point that is on a dead end, the pipes from it back to where water flows past, with their lengths.
DeadEnds = dict[str, dict[int, float]]


def loops(structure: Structure, tree: Pipework) -> Iterator[Pipework]:
    """Yield the pipework with one more link of unsized pipe each time, until no long dead end can be closed.

    A link joins two of the points, and cuts and crosses no pipe.
    """
    if tree.unreached() or not tree.sprinklers:
        return
    grid = Grid(structure, tree)
    is_taken = grid.cut_costs_ft > 0
    is_taken[grid.valve_node] = True
    links: list[list[int]] = []
    pipework = tree
    tried: set[str] = set()
    while True:
        dead_ends = _dead_ends(pipework)
        lengths_ft = {point: sum(pipes.values()) for point, pipes in dead_ends.items() if point not in tried}
        tip = max(lengths_ft, key=lambda point: round(lengths_ft[point], 3), default=None)
        if tip is None or (links and lengths_ft[tip] <= LONGEST_DEAD_END_FT):
            return
        starts = [point for point, pipes in dead_ends.items() if pipes.keys() <= dead_ends[tip].keys()]
        starts = sorted(starts, key=lambda point: -len(dead_ends[point]))[:_STARTS_TRIED]
        tried.add(tip)
        link = _best_link(grid, is_taken, starts, dead_ends)
        if link:
            links.append(link)
            is_taken[link[1:-1]] = True
            pipework = grid.pipework(links)
            yield without_short_pieces(structure, pipework)


def _dead_ends(pipework: Pipework) -> DeadEnds:
    """Return the dead ends. They are what is taken away if the ends of the pipework are cut off until none is left."""
    pipes_at = {point: set(pipes) for point, pipes in pipework.pipes_at.items()}
    ends = [point for point, pipes in pipes_at.items() if len(pipes) == 1 and point != pipework.valve.id]
    cut_off = []
    while ends:
        point = ends.pop()
        (pipe,) = pipes_at[point]
        nearer = pipework.pipes[pipe].other_end(point)
        cut_off.append((point, pipe, nearer))
        pipes_at[nearer].remove(pipe)
        if len(pipes_at[nearer]) == 1 and nearer != pipework.valve.id:
            ends.append(nearer)
    dead_ends: DeadEnds = {}
    for point, pipe, nearer in reversed(cut_off):
        dead_ends[point] = dead_ends.get(nearer, {}) | {pipe: pipework.lengths_ft[pipe]}
    return dead_ends


def _best_link(grid: Grid, is_taken: np.ndarray, starts: list[str], dead_ends: DeadEnds) -> list[int] | None:
    """Return the path from one of these points that brings the most pipe into a loop for its cost."""
    tree = grid.drawn
    # Each edge pays half a toll for each end that is at a point. Leaving one point and stopping at another then costs
    # one toll in all, and a path through a third costs two, which is past the limit of the search.
    tolls_ft = np.isin(grid.edges, grid.point_nodes).sum(axis=1) * LAST_RESORT_FT / 2
    tolls_ft += is_taken[grid.edges].any(axis=1) * LAST_RESORT_FT
    search = Search(grid, grid.edge_costs_ft + tolls_ft)
    # A sidewall takes only its stub, and one fitting takes no more than three pipes.
    is_full = np.array([point.id in tree.sidewalls or len(tree.pipes_at[point.id]) > 2 for point in tree.points])

    best = None
    best_cost_ft = np.inf
    for start in starts:
        if is_full[tree.index_of[start]]:
            continue
        start_node = grid.point_nodes[tree.index_of[start]]
        start_costs_ft = np.full((len(grid.nodes), 3), np.inf)
        start_costs_ft[start_node] = 0
        arrivals_ft = search.spread(start_costs_ft, LAST_RESORT_FT + _MOST_COST_FT)[grid.point_nodes]
        costs_ft = arrivals_ft.min(axis=1) - LAST_RESORT_FT
        costs_ft[is_full | (grid.point_nodes == start_node)] = np.inf
        for end in np.flatnonzero(np.isfinite(costs_ft)).tolist():
            # The pipe that the two share is not in the loop.
            looped = dead_ends[start].items() ^ dead_ends.get(tree.points[end].id, {}).items()
            looped_ft = sum(length_ft for _, length_ft in looped)
            net_cost_ft = round(costs_ft[end] - _WORTH_FT * looped_ft, 6)
            if looped_ft >= _LEAST_LOOPED_FT and net_cost_ft < best_cost_ft:
                best_cost_ft = net_cost_ft
                best = search.path(int(grid.point_nodes[end]), int(arrivals_ft[end].argmin()))
    return best
