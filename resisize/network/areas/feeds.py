"""How the pipe feeds a row of sprinklers, which the plan alone does not show."""

from heapq import heappop, heappush
from itertools import pairwise
from math import inf
from typing import NamedTuple

from resisize.network.areas.rows import SprinklerRow
from resisize.network.document import Network

# Neighbors share a line if the pipe between them is within this many times their spacing, plus this much for drops.
_DETOUR, _DROPS_FT = 1.5, 12


class Feed(NamedTuple):
    lines: list[range]
    """The stretches of the row that are piped together. Each has its own cross main."""
    gridded: bool
    distance_ft: list[float]
    """Of each sprinkler from the source, along the pipe."""


class PipeGraph:
    def __init__(self, network: Network) -> None:
        index = {node.id: at for at, node in enumerate(network.nodes)}
        self._ways: list[list[tuple[int, float]]] = [[] for _ in index]
        for pipe in network.pipes:
            self._ways[index[pipe.from_]].append((index[pipe.to], pipe.length_ft))
            self._ways[index[pipe.to]].append((index[pipe.from_], pipe.length_ft))
        self._distance_ft = self._within(index[network.source], inf)
        self._root = self._roots()

    def feed_of(self, row: SprinklerRow) -> Feed:
        """Return the branch lines that make up a row, and how they are fed."""
        nodes = [head.node for head in row.heads]
        starts, gridded = [0], False
        for at in range(1, len(nodes)):
            most_ft = _DETOUR * (row.along_ft[at] - row.along_ft[at - 1]) + _DROPS_FT
            if nodes[at] not in self._within(nodes[at - 1], most_ft):
                starts.append(at)
            elif self._root[nodes[at]] != self._root[nodes[at - 1]]:
                gridded = True
        lines = [range(*ends) for ends in pairwise([*starts, len(nodes)])]
        return Feed(lines, gridded, [round(self._distance_ft[node], 2) for node in nodes])

    def _within(self, start: int, most_ft: float) -> dict[int, float]:
        """The distance along the pipe to each node within `most_ft` of `start` (Dijkstra's algorithm)."""
        found: dict[int, float] = {}
        waiting = [(0.0, start)]
        while waiting:
            feet, node = heappop(waiting)
            if node not in found:
                found[node] = feet
                for onward, length_ft in self._ways[node]:
                    if feet + length_ft <= most_ft:
                        heappush(waiting, (feet + length_ft, onward))
        return found

    def _roots(self) -> list[int]:
        """The node of a loop that each node hangs from. In a tree, all have the same."""
        left, root = [len(ways) for ways in self._ways], list(range(len(self._ways)))
        ends = [node for node, count in enumerate(left) if count == 1]
        for node in ends:
            left[node] = 0
            for onward, _ in self._ways[node]:
                if left[onward]:
                    root[node], left[onward] = onward, left[onward] - 1
                    if left[onward] == 1:
                        ends.append(onward)
        for node in reversed(ends):
            root[node] = root[root[node]]
        return root
