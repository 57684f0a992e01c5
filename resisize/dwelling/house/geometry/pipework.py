"""The drawn pipe: its lengths, what it reaches, the run to each sprinkler, and what each pipe feeds."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, depth_first_order, dijkstra

# Ours: pipes this near for over this length are drawn as one line.
_SAME_LINE_FT, _DOUBLED_FT = 0.1, 0.5


@dataclass(frozen=True)
class Point:
    """The valve, a joint or a sprinkler."""

    id: str
    x_ft: float
    y_ft: float
    elevation_ft: float

    @property
    def position(self) -> tuple[float, float, float]:
        return self.x_ft, self.y_ft, self.elevation_ft


@dataclass(frozen=True)
class Pipe:
    """A straight pipe between two points' ids, in either order. Material and size are None until it is sized."""

    start: str
    end: str
    material: str | None = None
    size_in: str | None = None
    extra_ft: float = 0

    def other_end(self, point: str) -> str:
        return self.end if point == self.start else self.start


@dataclass(frozen=True)
class Run:
    """The shortest way from the valve to a sprinkler. `pipes` are indexes, and `pipes[n]` leaves `points[n]`."""

    length_ft: float
    points: tuple[str, ...]
    pipes: tuple[int, ...]


@dataclass(frozen=True)
class Feed:
    """Where a pipe's water comes from and goes. The pipes of a loop share one, since water may go either way round."""

    entry: str
    """The pipe's upstream end, or the point where water enters its loop."""
    sprinklers: tuple[str, ...]
    """Every sprinkler that may draw water through the pipe."""


@dataclass(frozen=True)
class Pipework:
    """Points with different ids, and pipes that each join two of them. `sidewalls` holds sprinklers' ids."""

    valve: Point
    sprinklers: tuple[Point, ...] = ()
    joints: tuple[Point, ...] = ()
    pipes: tuple[Pipe, ...] = ()
    sidewalls: frozenset[str] = frozenset()

    def __post_init__(self) -> None:
        for index, point in enumerate(self.points):
            if self.index_of[point.id] != index:
                raise ValueError(f"Two points are called {point.id}. Give each its own id.")
        for number, pipe in enumerate(self.pipes, 1):
            for end in (pipe.start, pipe.end):
                if end not in self.index_of:
                    raise ValueError(f"Pipe {number} ends at {end}, which is not the valve, a joint or a sprinkler.")
            if pipe.start == pipe.end:
                raise ValueError(f"Pipe {number} starts and ends at {pipe.end}. Give it two different ends.")

    @cached_property
    def points(self) -> tuple[Point, ...]:
        """The valve, then the sprinklers, then the joints."""
        return self.valve, *self.sprinklers, *self.joints

    @cached_property
    def index_of(self) -> dict[str, int]:
        """Each id's place in `points`."""
        return {point.id: index for index, point in enumerate(self.points)}

    def point(self, point_id: str) -> Point:
        return self.points[self.index_of[point_id]]

    @cached_property
    def pipes_at(self) -> dict[str, list[int]]:
        """The indexes of the pipes that end at each point."""
        found: dict[str, list[int]] = {point.id: [] for point in self.points}
        for index, pipe in enumerate(self.pipes):
            found[pipe.start].append(index)
            found[pipe.end].append(index)
        return found

    @cached_property
    def lengths_ft(self) -> tuple[float, ...]:
        """Each pipe's length: the straight distance, plus its `extra_ft`."""
        return tuple(
            math.dist(self.point(pipe.start).position, self.point(pipe.end).position) + pipe.extra_ft
            for pipe in self.pipes
        )

    @property
    def total_ft(self) -> float:
        return math.fsum(self.lengths_ft)

    def pieces(self) -> list[int]:
        """Return a number for each of `points`, the same for those that pipe joins."""
        return [int(piece) for piece in connected_components(self.graph, directed=False)[1]]

    def unreached(self) -> tuple[str, ...]:
        """Return the sprinklers and joints that no pipe joins to the valve."""
        distances_ft, _ = self._from_valve
        return tuple(point.id for point, ft in zip(self.points, distances_ft, strict=True) if math.isinf(ft))

    def developed_lengths_ft(self) -> dict[str, float]:
        """Return the length from the valve to each sprinkler that it reaches, by the shortest way round a loop."""
        distances_ft, _ = self._from_valve
        lengths_ft = {sprinkler.id: distances_ft[self.index_of[sprinkler.id]] for sprinkler in self.sprinklers}
        return {sprinkler: ft for sprinkler, ft in lengths_ft.items() if math.isfinite(ft)}

    def farthest_run(self) -> Run | None:
        """Return the run to the farthest sprinkler that the valve reaches, or None if it reaches none."""
        lengths_ft = self.developed_lengths_ft()
        if not lengths_ft:
            return None
        farthest = max(lengths_ft, key=lengths_ft.__getitem__)
        _, previous = self._from_valve
        way = [self.index_of[farthest]]
        while way[-1] != 0:
            way.append(previous[way[-1]])
        way.reverse()
        pipes = tuple(self._shortest_pipes[pair] for pair in pairwise(way))
        return Run(lengths_ft[farthest], tuple(self.points[index].id for index in way), pipes)

    def doubled_pipes(self) -> list[tuple[int, int]]:
        """Return the indexes of each two pipes that lie along each other, and so would share the water as a loop."""
        starts = np.array([self.point(pipe.start).position for pipe in self.pipes]).reshape(-1, 3)
        ends = np.array([self.point(pipe.end).position for pipe in self.pipes]).reshape(-1, 3)
        feeds, pairs = self.feeds(), []
        pipes_by_feed = Counter(id(feed) for feed in feeds if feed)
        in_a_loop = np.array([bool(feed) and pipes_by_feed[id(feed)] > 1 for feed in feeds], dtype=bool)
        for index in np.flatnonzero(in_a_loop).tolist():
            length_ft = math.dist(starts[index], ends[index])
            if length_ft <= _DOUBLED_FT:
                continue
            direction = (ends[index] - starts[index]) / length_ft
            offsets = np.stack([starts, ends]) - starts[index]
            along_ft = offsets @ direction
            aside_ft = np.linalg.norm(offsets - along_ft[..., None] * direction, axis=-1).max(axis=0)
            shared_ft = np.ptp(along_ft.clip(0, length_ft), axis=0)
            doubled = in_a_loop & (aside_ft <= _SAME_LINE_FT) & (shared_ft > _DOUBLED_FT)
            pairs += [(index, other) for other in np.flatnonzero(doubled).tolist() if other > index]
        return pairs

    def feeds(self) -> tuple[Feed | None, ...]:
        """Return each pipe's feed, or None for a pipe that the valve does not reach."""
        # Tarjan's biconnected blocks: each is a single pipe or a set of loops, and water enters it at one point.
        walk = depth_first_order(self.graph, 0)
        order, parent = walk[0].tolist(), walk[1].tolist()
        rank = {point: place for place, point in enumerate(order)}
        lowest = dict(rank)
        for start, end in self._shortest_pipes:
            if start in rank:
                lowest[start] = min(lowest[start], rank[end])
        beyond = {point: [point] if 0 < point <= len(self.sprinklers) else [] for point in order}
        for point in reversed(order[1:]):
            lowest[parent[point]] = min(lowest[parent[point]], lowest[point])
            beyond[parent[point]] += beyond[point]
        feed_at: dict[int, Feed] = {}
        for point in order[1:]:
            if lowest[point] < rank[parent[point]]:
                feed_at[rank[point]] = feed_at[rank[parent[point]]]
            else:
                sprinklers = tuple(self.points[index].id for index in sorted(beyond[point]))
                feed_at[rank[point]] = Feed(self.points[parent[point]].id, sprinklers)
        ends = ((self.index_of[pipe.start], self.index_of[pipe.end]) for pipe in self.pipes)
        return tuple(feed_at[max(rank[start], rank[end])] if start in rank else None for start, end in ends)

    def downstream(self) -> tuple[tuple[str, ...], ...]:
        """Return the sprinklers that may draw water through each pipe. In a loop, that is all that the loop feeds."""
        return tuple(feed.sprinklers if feed else () for feed in self.feeds())

    @cached_property
    def graph(self) -> csr_array:
        """The length of the shortest pipe between each two of `points`, both ways."""
        starts, ends = np.array(list(self._shortest_pipes), dtype=np.int32).reshape(-1, 2).T
        lengths_ft = np.array([self.lengths_ft[index] for index in self._shortest_pipes.values()], dtype=float)
        return csr_array((lengths_ft, (starts, ends)), shape=(len(self.points), len(self.points)))

    @cached_property
    def _shortest_pipes(self) -> dict[tuple[int, int], int]:
        # A sparse matrix would add up two pipes between the same points.
        found: dict[tuple[int, int], int] = {}
        for index in sorted(range(len(self.pipes)), key=self.lengths_ft.__getitem__):
            start, end = self.index_of[self.pipes[index].start], self.index_of[self.pipes[index].end]
            found.setdefault((start, end), index)
            found.setdefault((end, start), index)
        return found

    @cached_property
    def _from_valve(self) -> tuple[list[float], list[int]]:
        distances_ft, previous = dijkstra(self.graph, indices=[0], return_predecessors=True)
        return distances_ft[0].tolist(), previous[0].tolist()
