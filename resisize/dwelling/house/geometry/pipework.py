"""Hold the drawn pipe, and find its lengths, what it reaches, the run to each sprinkler, and what each pipe feeds."""

import math
from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import connected_components, depth_first_order, dijkstra

from resisize.dwelling.house.geometry.outlines import Floats

# Ours: pipes this near for over this length are drawn as one line.
_SAME_LINE_FT = 0.1
_DOUBLED_FT = 0.5
# The valve's place in `Pipework.points`.
_VALVE = 0


@dataclass(frozen=True)
class Point:
    """Hold the valve, a joint or a sprinkler."""

    id: str
    x_ft: float
    y_ft: float
    elevation_ft: float

    @property
    def position(self) -> tuple[float, float, float]:
        return self.x_ft, self.y_ft, self.elevation_ft


@dataclass(frozen=True)
class Pipe:
    """Hold a straight pipe between two points' ids, in either order. Material and size are None until it is sized."""

    start: str
    end: str
    material: str | None = None
    size_in: str | None = None
    extra_ft: float = 0

    def other_end(self, point: str) -> str:
        if point == self.start:
            return self.end
        return self.start


@dataclass(frozen=True)
class Run:
    """Hold the shortest way from the valve to a sprinkler. `pipes` are indexes, and `pipes[n]` leaves `points[n]`."""

    length_ft: float
    points: tuple[str, ...]
    pipes: tuple[int, ...]


@dataclass(frozen=True)
class Feed:
    """Say where a pipe's water comes from and goes. The pipes of a loop share one, since water may go either way."""

    entry: str
    """The pipe's upstream end, or the point where water enters its loop."""
    sprinklers: tuple[str, ...]
    """Every sprinkler that may draw water through the pipe."""


@dataclass(frozen=True)
class Pipework:
    """Hold points with different ids, and pipes that each join two of them."""

    valve: Point
    sprinklers: tuple[Point, ...] = ()
    joints: tuple[Point, ...] = ()
    pipes: tuple[Pipe, ...] = ()
    sidewalls: Mapping[str, float] = field(default_factory=dict)
    """The direction in which each sidewall throws, by its id."""
    bends: frozenset[str] = frozenset()
    """The joints where tube is bent, which have no fitting."""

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
        """Return the valve, then the sprinklers, then the joints."""
        return self.valve, *self.sprinklers, *self.joints

    @cached_property
    def index_of(self) -> dict[str, int]:
        """Return each id's place in `points`."""
        return {point.id: index for index, point in enumerate(self.points)}

    def point(self, point_id: str) -> Point:
        return self.points[self.index_of[point_id]]

    @cached_property
    def pipes_at(self) -> dict[str, list[int]]:
        """Return the indexes of the pipes that end at each point."""
        pipes_at: dict[str, list[int]] = {point.id: [] for point in self.points}
        for index, pipe in enumerate(self.pipes):
            pipes_at[pipe.start].append(index)
            pipes_at[pipe.end].append(index)
        return pipes_at

    @cached_property
    def lengths_ft(self) -> tuple[float, ...]:
        """Return each pipe's length: the straight distance, plus its `extra_ft`."""
        lengths_ft = []
        for pipe in self.pipes:
            straight_ft = math.dist(self.point(pipe.start).position, self.point(pipe.end).position)
            lengths_ft.append(straight_ft + pipe.extra_ft)
        return tuple(lengths_ft)

    @cached_property
    def ends_ft(self) -> Floats:
        """Return the positions of the pipes' ends, indexed by pipe, end and coordinate."""
        ends = [(self.point(pipe.start).position, self.point(pipe.end).position) for pipe in self.pipes]
        return np.array(ends, dtype=float).reshape(-1, 2, 3)

    @property
    def total_ft(self) -> float:
        return math.fsum(self.lengths_ft)

    def pieces(self) -> list[int]:
        """Return a number for each of `points`, the same for those that pipe joins."""
        _, pieces = connected_components(self.graph, directed=False)
        return [int(piece) for piece in pieces]

    @property
    def has_a_loop(self) -> bool:
        """Return whether it has more pipes than it takes to join its points as they are joined."""
        return len(self.pipes) > len(self.points) - len(set(self.pieces()))

    def unreached(self) -> tuple[str, ...]:
        """Return the sprinklers and joints that no pipe joins to the valve."""
        distances_ft, _ = self._from_valve
        unreached = []
        for point, distance_ft in zip(self.points, distances_ft, strict=True):
            if math.isinf(distance_ft):
                unreached.append(point.id)
        return tuple(unreached)

    def developed_lengths_ft(self) -> dict[str, float]:
        """Return the length from the valve to each sprinkler that it reaches, by the shortest way round a loop."""
        distances_ft, _ = self._from_valve
        lengths_ft = {}
        for sprinkler in self.sprinklers:
            distance_ft = distances_ft[self.index_of[sprinkler.id]]
            if math.isfinite(distance_ft):
                lengths_ft[sprinkler.id] = distance_ft
        return lengths_ft

    def farthest_run(self) -> Run | None:
        """Return the run to the farthest sprinkler that the valve reaches, or None if it reaches none."""
        lengths_ft = self.developed_lengths_ft()
        if not lengths_ft:
            return None
        farthest = max(lengths_ft, key=lambda sprinkler: lengths_ft[sprinkler])
        _, previous = self._from_valve
        way = [self.index_of[farthest]]
        while way[-1] != _VALVE:
            way.append(previous[way[-1]])
        way.reverse()
        points = tuple(self.points[index].id for index in way)
        pipes = tuple(self._shortest_pipes[ends] for ends in pairwise(way))
        return Run(lengths_ft[farthest], points, pipes)

    def doubled_pipes(self) -> list[tuple[int, int]]:
        """Return the indexes of each two pipes that lie along each other, and so would share the water as a loop."""
        starts, ends = self.ends_ft[:, 0], self.ends_ft[:, 1]
        # Only the pipes of a loop share one and the same feed.
        feeds = self.feeds()
        pipes_by_feed = Counter(id(feed) for feed in feeds if feed is not None)
        in_a_loop = np.array([pipes_by_feed[id(feed)] > 1 for feed in feeds], dtype=bool)
        pairs = []
        for index in np.flatnonzero(in_a_loop).tolist():
            length_ft = math.dist(starts[index], ends[index])
            if length_ft <= _DOUBLED_FT:
                continue
            # Measure both ends of every pipe along this one, and aside from its line.
            direction = (ends[index] - starts[index]) / length_ft
            offsets = np.stack([starts, ends]) - starts[index]
            along_ft = offsets @ direction
            aside_ft = np.linalg.norm(offsets - along_ft[..., None] * direction, axis=-1).max(axis=0)
            shared_ft = np.ptp(along_ft.clip(0, length_ft), axis=0)
            is_doubled = in_a_loop & (aside_ft <= _SAME_LINE_FT) & (shared_ft > _DOUBLED_FT)
            for other in np.flatnonzero(is_doubled).tolist():
                if other > index:
                    pairs.append((index, other))
        return pairs

    def feeds(self) -> tuple[Feed | None, ...]:
        """Return each pipe's feed, or None for a pipe that the valve does not reach.

        The feeds are Tarjan's biconnected blocks. Each block is a single pipe or a set of loops, and water enters it at
        one point. They are found by a depth-first walk from the valve, which ranks the points as it comes to them.
        """
        walk, came_from = depth_first_order(self.graph, _VALVE)
        order = walk.tolist()
        parents = came_from.tolist()
        rank = {point: place for place, point in enumerate(order)}

        # For each point, take it with all that the walk reached through it. Find the sprinklers among those, and the
        # lowest rank that a pipe leads back to from any of them.
        lowest_rank = dict(rank)
        for start, end in self._shortest_pipes:
            if start in rank:
                lowest_rank[start] = min(lowest_rank[start], rank[end])
        sprinklers_beyond: dict[int, list[int]] = {point: [] for point in order}
        for point in reversed(order[1:]):
            if point <= len(self.sprinklers):
                sprinklers_beyond[point].append(point)
            parent = parents[point]
            lowest_rank[parent] = min(lowest_rank[parent], lowest_rank[point])
            sprinklers_beyond[parent] += sprinklers_beyond[point]

        # Find the feed of the pipe by which the walk came to each point.
        feed_by_rank: dict[int, Feed] = {}
        for point in order[1:]:
            parent = parents[point]
            if lowest_rank[point] < rank[parent]:
                # A pipe leads back past the parent, so both are on one loop.
                feed_by_rank[rank[point]] = feed_by_rank[rank[parent]]
            else:
                sprinklers = tuple(self.points[index].id for index in sorted(sprinklers_beyond[point]))
                feed_by_rank[rank[point]] = Feed(self.points[parent].id, sprinklers)

        # Any pipe is in the block of whichever of its ends the walk came to later.
        feeds: list[Feed | None] = []
        for pipe in self.pipes:
            start = self.index_of[pipe.start]
            end = self.index_of[pipe.end]
            if start in rank:
                feeds.append(feed_by_rank[max(rank[start], rank[end])])
            else:
                feeds.append(None)
        return tuple(feeds)

    def downstream(self) -> tuple[tuple[str, ...], ...]:
        """Return the sprinklers that may draw water through each pipe. In a loop, that is all that the loop feeds."""
        downstream: list[tuple[str, ...]] = []
        for feed in self.feeds():
            if feed is None:
                downstream.append(())
            else:
                downstream.append(feed.sprinklers)
        return tuple(downstream)

    @cached_property
    def graph(self) -> csr_array:
        """Return the length of the shortest pipe between each two of `points`, both ways."""
        starts, ends = np.array(list(self._shortest_pipes), dtype=np.int32).reshape(-1, 2).T
        lengths_ft = np.array([self.lengths_ft[index] for index in self._shortest_pipes.values()], dtype=float)
        return csr_array((lengths_ft, (starts, ends)), shape=(len(self.points), len(self.points)))

    @cached_property
    def _shortest_pipes(self) -> dict[tuple[int, int], int]:
        """Return the index of the shortest pipe between each two points. A sparse matrix would add up two of them."""
        shortest_first = sorted(range(len(self.pipes)), key=lambda index: self.lengths_ft[index])
        shortest: dict[tuple[int, int], int] = {}
        for index in shortest_first:
            start = self.index_of[self.pipes[index].start]
            end = self.index_of[self.pipes[index].end]
            shortest.setdefault((start, end), index)
            shortest.setdefault((end, start), index)
        return shortest

    @cached_property
    def _from_valve(self) -> tuple[list[float], list[int]]:
        """Return each point's distance from the valve by the shortest way, and the point before it on that way."""
        distances_ft, previous = dijkstra(self.graph, indices=[_VALVE], return_predecessors=True)
        return distances_ft[0].tolist(), previous[0].tolist()
