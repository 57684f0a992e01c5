"""Shrinks a network to what matters in each area, and spreads the answer back over all of it.

The network is unfolded into a tree: a pipe that closes a loop ends at a ghost, a second copy of its node. An area needs
only its open nodes, the ghosts with their originals, the ends of valves, and the forks between those. Dead ends drop
out, and each run of pipe between two such places becomes one link. The areas of a batch then stand side by side as one
sparse system, so that no step loops over them.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components

from resisize.hydraulics.friction import FLOW_EXPONENT, Bools, Floats, Ints
from resisize.hydraulics.pipework import Areas, Pipework

_NO_FLOW_GPM = 1e-7


@dataclass(frozen=True)
class Batch:
    """Several reduced areas. Their junctions, links and outlets are each numbered area after area."""

    # For each area.
    source: Ints
    first_outlet: Ints
    # For each junction.
    junction_area: Ints
    # For each link. It runs from place `upper` down to `lower`, and points the way of `pipe`, its lowest.
    start: Ints
    end: Ints
    link_area: Ints
    pipe: Ints
    upper: Ints
    lower: Ints
    resistance: Floats
    # For each open node.
    outlet: Ints
    outlet_node: Ints
    outlet_area: Ints


class UnfoldedTree:
    """The unfolded network. Its places are numbered depth first; each but the root is the lower end of one pipe."""

    def __init__(self, pipework: Pipework) -> None:
        self.pipework = pipework
        self.parent, self.pipe, self.node, self.place, self.after = _unfold(pipework)
        self.size = len(self.node)
        self.sign = np.where(pipework.end[self.pipe] == self.node, 1.0, -1.0)
        self.resistance = np.concatenate([[0.0], pipework.resistance[self.pipe[1:]]])
        # Runs are differences of these sums, so a fat pipe beyond a thin one needs the extra digits.
        self._from_root = np.zeros(self.size + 1, np.longdouble)
        self._from_root[:-1] = self.resistance
        np.subtract.at(self._from_root, self.after, self.resistance.astype(np.longdouble))
        self._from_root = np.cumsum(self._from_root)
        self._least_parent = _range_minima(self.parent)
        self.original = self.place[self.node]
        ghosts = np.flatnonzero(self.original != np.arange(self.size))
        valves = 1 + np.flatnonzero(~pipework.merges[self.pipe[1:]])
        self.kept = self._with_forks(np.concatenate([[0], ghosts, self.original[ghosts], valves, self.parent[valves]]))

    def _forks_between(self, keys: Ints) -> Ints:
        """The common ancestor of each place and the next. A key is area x size + place, and keys are sorted."""
        places = keys % self.size
        high = places[1:]
        low = np.minimum(places[:-1] + 1, high)
        level = np.frexp(high - low + 1)[1] - 1
        row = level * self.size
        forks: Ints = np.minimum(self._least_parent[row + low], self._least_parent[row + high + 1 - (1 << level)])
        return keys[1:] - high + forks

    def _with_forks(self, keys: Ints) -> Ints:
        keys = _distinct(keys)
        return _distinct(np.concatenate([keys, self._forks_between(keys)]))

    def _with_tops_of_runs(self, keys: Ints) -> Ints:
        """Velocity pressure goes by the pipes that meet at a fork. A link knows its lowest, so its top is set apart."""
        places = keys % self.size
        below = np.flatnonzero(places)
        upper, lower = self._forks_between(keys)[below - 1] % self.size, places[below]
        # Depth first, the way down to a place is through the last child that is numbered no higher.
        top = self._children[np.searchsorted(self._children, upper * self.size + lower, "right") - 1] % self.size
        return _distinct(np.concatenate([keys, keys[below] - lower + top]))

    @cached_property
    def _children(self) -> Ints:
        """Each place as its parent x size + itself, in order."""
        return np.sort(self.parent * self.size + np.arange(self.size))

    def reduce(self, areas: Areas) -> Batch:
        """Return the areas as one batch, each cut down to the junctions and links that matter in it."""
        roots = np.arange(len(areas)) * self.size
        outlet_area = np.repeat(np.arange(len(areas)), np.diff(areas.bounds))
        outlets = roots[outlet_area] + self.place[areas.nodes]
        keys = self._with_forks(np.concatenate([(roots[:, None] + self.kept).ravel(), outlets]))
        if self.pipework.velocity_pressure:
            keys = self._with_tops_of_runs(keys)
        area, places = np.divmod(keys, self.size)
        real = self.original[places] == places
        junction = np.cumsum(real) - 1
        junction[~real] = junction[np.searchsorted(keys, (keys - places + self.original[places])[~real])]
        below = np.flatnonzero(places)
        above = np.searchsorted(keys, self._forks_between(keys)[below - 1])
        upper, lower = places[above], places[below]
        downward = self.sign[lower] > 0
        return Batch(
            source=junction[places == 0],
            first_outlet=areas.bounds[:-1],
            junction_area=area[real],
            start=junction[np.where(downward, above, below)],
            end=junction[np.where(downward, below, above)],
            link_area=area[below],
            pipe=self.pipe[lower],
            upper=upper,
            lower=lower,
            resistance=np.maximum((self._from_root[lower] - self._from_root[upper]).astype(np.float64), 0),
            outlet=junction[np.searchsorted(keys, outlets)],
            outlet_node=areas.nodes,
            outlet_area=outlet_area,
        )

    def spread(self, batch: Batch, head: Floats, flow: Floats, chosen: Bools) -> tuple[Floats, Floats]:
        """The head at every node and the flow in every pipe, with a row for each chosen area. Dry nodes get NaN."""
        links = np.flatnonzero(chosen[batch.link_area])
        rows, width = int(chosen.sum()), self.size + 1
        row = (np.cumsum(chosen) - 1)[batch.link_area[links]]
        lower, sign = batch.lower[links], self.sign[batch.lower[links]]
        down = flow[links] * sign

        def sum_by_place(row: Ints, places: Ints, values: Floats) -> Floats:
            sums = np.bincount((row * width + places).ravel(), values.ravel(), rows * width)
            return sums.astype(np.float64, copy=False).reshape(rows, width)

        # A pipe carries what is taken off at all the places below it, and those are numbered in one stretch.
        taken = np.cumsum(sum_by_place(row, lower + 1, down) - sum_by_place(row, batch.upper[links] + 1, down), axis=1)
        carried = taken[:, self.after] - taken[:, :-1]
        carried[np.abs(carried) < _NO_FLOW_GPM] = 0
        drop = self.resistance * carried * np.abs(carried) ** (FLOW_EXPONENT - 1)
        friction = batch.resistance[links] * down * np.abs(down) ** (FLOW_EXPONENT - 1)
        drop[row, lower] += sign * (head[batch.start[links]] - head[batch.end[links]]) - friction
        lost = np.cumsum(drop - sum_by_place(np.arange(rows)[:, None], self.after, drop)[:, :-1], axis=1)
        heads = np.where(self.pipework.wet, head[batch.source[chosen], None] - lost[:, self.place], np.nan)
        flows = np.zeros((rows, len(self.pipework.start)))
        flows[:, self.pipe[1:]] = (carried * self.sign)[:, 1:] + 0.0  # Adding zero turns -0.0 into 0.0.
        return heads, flows


def parts_without(links: Ints, size: int, start: Ints, end: Ints) -> Ints:
    """Return, for each of `size` nodes, the number of the part that it is in once `links` are cut."""
    ends = np.delete(start, links).astype(np.int32), np.delete(end, links).astype(np.int32)
    graph = csr_array((np.ones(len(ends[0])), ends), shape=(size, size))
    return np.asarray(connected_components(graph, directed=False)[1], np.intp)


def _unfold(pipework: Pipework) -> tuple[Ints, Ints, Ints, Ints, Ints]:
    """For each place its parent, pipe and node; for each node its place; for each place the first not below it."""
    pipes = np.flatnonzero(pipework.wet[pipework.start] & pipework.wet[pipework.end])
    ends = np.concatenate([pipework.start[pipes], pipework.end[pipes]])
    order = np.argsort(ends, kind="stable")
    pipes_at = np.tile(pipes, 2)[order].tolist()
    bounds = np.searchsorted(ends[order], np.arange(len(pipework.wet) + 1)).tolist()
    both_ends = (pipework.start + pipework.end).tolist()
    source = pipework.source
    parent, pipe, node = [0], [0], [source]
    place, walked = [0] * len(pipework.wet), [False] * len(both_ends)
    waiting = [(0, way) for way in pipes_at[bounds[source] : bounds[source + 1]]]
    while waiting:
        above, way = waiting.pop()
        if walked[way]:
            continue
        walked[way] = True
        here = len(node)
        reached = both_ends[way] - node[above]
        parent.append(above)
        pipe.append(way)
        node.append(reached)
        if not place[reached] and reached != source:
            place[reached] = here
            waiting += [(here, onward) for onward in pipes_at[bounds[reached] : bounds[reached + 1]] if onward != way]
    after = list(range(1, len(node) + 1))
    for here in range(len(node) - 1, 0, -1):
        after[parent[here]] = max(after[parent[here]], after[here])
    return np.array(parent), np.array(pipe), np.array(node), np.array(place), np.array(after)


def _range_minima(values: Ints) -> Ints:
    """Row k, flattened, holds the least of each 2^k neighbours: any stretch is covered by two of them."""
    rows = [values]
    while (reach := 1 << (len(rows) - 1)) * 2 <= len(values):
        rows.append(np.minimum(rows[-1], np.roll(rows[-1], -reach)))
    return np.concatenate(rows)


def _distinct(keys: Ints) -> Ints:
    # The keys come in long sorted runs, on which this is several times faster than np.unique.
    keys = np.sort(keys, kind="stable")
    fresh: Bools = np.concatenate([[True], keys[1:] != keys[:-1]])
    return keys[fresh]
