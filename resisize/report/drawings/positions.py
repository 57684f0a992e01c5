"""Where the nodes of a network go in a picture."""

import heapq
from collections import defaultdict

from resisize.network.result import NetworkResult
from resisize.report.drawings.svg import Point


def plan_positions(result: NetworkResult) -> dict[str, Point]:
    """Each node's position in feet, y down the page. Empty if a flowing sprinkler has none, or no pipe would show."""
    positions = {it.id: (it.x_ft, -it.y_ft) for it in result.nodes if it.x_ft is not None and it.y_ft is not None}
    sprinklers_placed = all(node.id in positions for node in result.nodes if node.flowing and node.k_factor)
    placed_pipes = [pipe for pipe in result.pipes if pipe.from_ in positions and pipe.to in positions]
    any_pipe_shows = any(positions[pipe.from_] != positions[pipe.to] for pipe in placed_pipes)
    return positions if sprinklers_placed and any_pipe_shows else {}


def schematic_positions(result: NetworkResult) -> dict[str, Point]:
    """Each node's column and row: the feed and the mains run down, and their branches run across."""
    children = _spanning_tree(result)
    subtree_sizes: dict[str, int] = {}
    for name in reversed(children):
        subtree_sizes[name] = 1 + sum(subtree_sizes[child] for child in children[name])
    outlets = {node.id for node in result.nodes if node.k_factor or node.flowing}
    positions: dict[str, Point] = {}
    row, stack = 0, [(result.source, 0, False, True)]
    while stack:
        name, column, new_row, on_feed = stack.pop()
        row += new_row
        positions[name] = column, row
        below = sorted(children[name], key=subtree_sizes.__getitem__)
        if on_feed and len(below) == 1 and below[0] not in outlets:
            stack.append((below[0], column, True, True))
            continue
        if len(below) > 2 and subtree_sizes[below[-1]] == 1:
            # Many ends at one node fan out below it, around the feed if nothing else is in the way.
            row += 2
            first = column - (len(below) - 1) / 2 if on_feed else column
            positions |= {child: (first + index, row) for index, child in enumerate(below)}
            continue
        for index, child in reversed(list(enumerate(below))):
            is_main = 0 < index == len(below) - 1
            stack.append((child, column if is_main else column + 1, index > 0, False))
    return positions


def _spanning_tree(result: NetworkResult) -> dict[str, list[str]]:
    """Each node's children, parents first. Of two ways equally long, the smaller pipe keeps a grid's lines whole."""
    neighbors = defaultdict(list)
    for pipe in result.pipes:
        neighbors[pipe.from_].append((pipe.to, pipe.inside_diameter_in))
        neighbors[pipe.to].append((pipe.from_, pipe.inside_diameter_in))
    children: dict[str, list[str]] = {}
    nearest = [(0, 0.0, result.source, "")]
    while nearest:
        steps, _, name, parent = heapq.heappop(nearest)
        if name not in children:
            children[name] = []
            children.get(parent, []).append(name)
            for other, bore_in in neighbors[name]:
                heapq.heappush(nearest, (steps + 1, bore_in, other, name))
    return children
