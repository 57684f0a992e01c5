"""Where the nodes of a network go in a picture."""

import heapq
from collections import defaultdict

from resisize.network.result import NetworkResult
from resisize.report.svg import Point


def plan_positions(result: NetworkResult) -> dict[str, Point]:
    """In feet, with y down the page. Empty unless every flowing sprinkler has a position, and not all the same one."""
    places = {it.id: (it.x_ft, -it.y_ft) for it in result.nodes if it.x_ft is not None and it.y_ft is not None}
    placed = all(node.id in places for node in result.nodes if node.flowing and node.k_factor)
    drawn = any(
        pipe.from_ in places and places.get(pipe.to, places[pipe.from_]) != places[pipe.from_] for pipe in result.pipes
    )
    return places if placed and drawn else {}


def schematic_positions(result: NetworkResult) -> dict[str, Point]:
    """In columns and rows, like a comb: the feed and the mains run down, and what branches from them runs across."""
    children = _spanning_tree(result)
    sizes: dict[str, int] = {}
    for name in reversed(children):
        sizes[name] = 1 + sum(sizes[child] for child in children[name])
    outlets = {node.id for node in result.nodes if node.k_factor or node.flowing}
    places: dict[str, Point] = {}
    row, waiting = 0, [(result.source, 0, False, True)]
    while waiting:
        name, column, new_row, on_feed = waiting.pop()
        row += new_row
        places[name] = column, row
        below = sorted(children[name], key=sizes.__getitem__)
        if on_feed and len(below) == 1 and below[0] not in outlets:
            waiting.append((below[0], column, True, True))
            continue
        if len(below) > 2 and sizes[below[-1]] == 1:
            # Many ends at one node fan out below it, around the feed if nothing else is in the way.
            row, first = row + 2, column - (len(below) - 1) / 2 * on_feed
            places |= {child: (first + index, row) for index, child in enumerate(below)}
            continue
        for index, child in reversed(list(enumerate(below))):
            is_main = 0 < index == len(below) - 1
            waiting.append((child, column + (not is_main), index > 0, False))
    return places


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
