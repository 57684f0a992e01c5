"""Every position of a design area among sprinklers that give position, line and coverage (NFPA 13, 23.4.4).

An area takes the sprinklers that cover its length on one row, then on the rows beside it until it has its floor or
its count. On the last row it takes only as many as it needs, nearest each cross main in turn. Where the lines of one
cross main are shorter than the area, it is also tried on those lines alone.
"""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import chain
from math import ceil, sqrt
from typing import NamedTuple, TypeAlias

from resisize.core.errors import InputError
from resisize.network import tables
from resisize.network.areas.feeds import PipeGraph
from resisize.network.areas.rows import EPSILON_FT, SprinklerRow, rows_of, zones_of
from resisize.network.basis.tables import adjustment
from resisize.network.document import Network
from resisize.network.limits import max_areas, search_pointer
from resisize.network.parts import Storage

_MAX_OPEN = 2_000_000

_Nodes: TypeAlias = tuple[int, ...]
Position: TypeAlias = tuple[_Nodes, ...]
"""The indexes of the nodes that flow, row by row. The last row may be short.

Tuples, because the garbage collector would spend as long on so many lists as the search takes.
"""


class AreaShape(NamedTuple):
    """An area of so much floor, or of so many sprinklers."""

    area_sqft: float = 0
    lengths_ft: Sequence[float] = ()
    """Along the lines. Each is tried."""
    sprinklers: int = 0
    per_line: int = 0
    """Sprinklers on each line, in place of a length."""


def design_length_ft(area_sqft: float) -> float:
    """Return the least length of a design area along the branch lines: 1.2 √A (23.4.4).

    >>> round(design_length_ft(1125), 2)
    40.25
    """
    return 1.2 * sqrt(area_sqft)


def storage_shape(storage: Storage) -> AreaShape:
    """Return the shape of an ESFR or CMSA design area."""
    if storage.type == "esfr":
        return AreaShape(sprinklers=storage.count, per_line=int(tables.storage_rule("esfr_per_line")))
    return AreaShape(sprinklers=storage.count, lengths_ft=[design_length_ft(storage.count * storage.most_sqft)])


def shape_asked(network: Network) -> AreaShape | None:
    """Return the shape that the network asks to search for, or None."""
    if network.storage:
        return storage_shape(network.storage)
    if not (area_sqft := network.design_area_sqft):
        return None
    least_sprinklers = adjustment("quick_least_sprinklers") if network.quick_response else 0
    by_count_sqft = least_sprinklers * max(node.coverage_sqft or 0 for node in network.nodes if node.is_searched)
    return AreaShape(max(area_sqft, by_count_sqft), [design_length_ft(area_sqft)])


def positions(network: Network, shape: AreaShape) -> list[Position]:
    """Return each distinct position of an area of this shape."""
    piping, most = PipeGraph(network), max_areas(vars(network))
    found: dict[Position, Position] = {}
    opened = 0
    for heads in zones_of(network).values():
        for position in _Zone(rows_of(network, heads), piping, shape).positions():
            # No row comes twice, so the same rows in any order are the same sprinklers.
            if (key := tuple(sorted(position))) not in found:
                found[key] = position
                opened += sum(map(len, position))
            if len(found) > most or opened > _MAX_OPEN:
                message = "This area has too many positions to try. Calculate the network in several parts."
                raise InputError.at(search_pointer(vars(network)), message)
    return list(found.values())


def named(network: Network, found: list[Position], taken: set[str]) -> Iterator[tuple[str, list[int]]]:
    """Yield each position's name, by its corners and odd sprinklers, with its nodes."""

    def stretch(first: int, last: int) -> str:
        return " to ".join(network.nodes[at].id[:40] for at in dict.fromkeys((first, last)))

    seen = Counter(taken)
    for rows in found:
        odd = len(rows[-1]) < len(rows[0])
        whole = sorted(rows[:-1] if odd else rows)
        name = stretch(whole[0][0], whole[-1][-1])
        if odd:
            name += f" and {stretch(rows[-1][0], rows[-1][-1])}"
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})", sorted(chain.from_iterable(rows))


class _Zone:
    def __init__(self, rows: list[SprinklerRow], piping: PipeGraph, shape: AreaShape) -> None:
        self._rows, self._shape = rows, shape
        self._feeds = [piping.feed_of(row) for row in rows]
        self._nodes = [tuple(head.node for head in row.heads) for row in rows]
        # Many areas take the same stretch of a row.
        self._stretch, self._odd_heads = cache(self._find_stretch), cache(self._find_odd_heads)
        self._nearest_mains = cache(self._find_nearest_mains)
        # What each sprinkler counts for, and what an area must come to.
        self._shares = [[1.0] * len(row.heads) if shape.sprinklers else row.floors_sqft for row in rows]
        self._wanted = (shape.sprinklers or shape.area_sqft) - 0.01
        self._whole = sum(map(sum, self._shares))
        self._start_ft, self._end_ft = min(row.starts_ft[0] for row in rows), max(row.ends_ft[-1] for row in rows)

    def positions(self) -> Iterator[Position]:
        """Return each distinct position of an area of this shape."""
        if self._whole <= self._wanted:
            yield self._everything()
            return
        if self._shape.per_line:
            yield from self._by_count(max(self._shape.per_line, ceil(self._wanted / len(self._rows))))
        # With few rows the area must be longer to hold its floor. Part of the zone may still have rows enough.
        longer_ft = (self._end_ft - self._start_ft) * self._wanted / self._whole
        for length_ft in self._shape.lengths_ft:
            for first, start_ft in self._starts(max(length_ft, longer_ft)):
                yield from self._grown(first, start_ft, max(length_ft, longer_ft))
            if longer_ft > length_ft:
                for first, start_ft in self._starts(length_ft):
                    yield from self._spanning(first, start_ft, length_ft)
        yield from self._on_one_main()

    def _everything(self) -> Position:
        return tuple(self._nodes)

    def _starts(self, length_ft: float) -> Iterator[tuple[int, float]]:
        for first, row in enumerate(self._rows):
            low, high = row.starts_ft[0], row.ends_ft[-1] - length_ft
            starts = [start for start in row.starts_ft if start <= high + EPSILON_FT]
            starts += [end - length_ft for end in row.ends_ft if end - length_ft >= low - EPSILON_FT]
            yield from ((first, start_ft) for start_ft in starts or (low, high))

    def _spanning(self, first: int, start_ft: float, length_ft: float) -> list[Position]:
        return self._filled(first, partial(SprinklerRow.covering, start_ft=start_ft, end_ft=start_ft + length_ft))

    def _grown(self, first: int, start_ft: float, length_ft: float) -> list[Position]:
        """Lengthened until the rows hold it, which the whole zone does."""
        while not (found := self._spanning(first, start_ft, length_ft)):
            if start_ft <= self._start_ft and start_ft + length_ft >= self._end_ft:
                return [self._everything()]  # An end sprinkler's stretch is too short to count as covered.
            length_ft = length_ft * 1.05 + 1
            start_ft = max(self._start_ft, min(start_ft, self._end_ft - length_ft))
        return found

    def _by_count(self, per_line: int) -> Iterator[Position]:
        for first, row in enumerate(self._rows):
            for low in range(max(len(row.heads) - per_line, 0) + 1):
                start_ft, end_ft = row.starts_ft[low], row.ends_ft[low : low + per_line][-1]
                # Where lines are staggered, the next one may be taken a half space either way.
                for lean_ft in (-0.1, 0.1):
                    beside = partial(_beside, start_ft=start_ft + lean_ft, end_ft=end_ft + lean_ft, count=per_line)
                    yield from self._filled(first, beside) or self._grown(first, start_ft, end_ft - start_ft)

    def _on_one_main(self) -> Iterator[Position]:
        """Lines too short for the area spill over to more lines of the same cross main."""
        longest_ft = max(self._shape.lengths_ft, default=0) - EPSILON_FT
        short = [
            (first, line)
            for first, (row, feed) in enumerate(zip(self._rows, self._feeds, strict=True))
            for line in feed.lines
            if len(line) < self._shape.per_line or row.ends_ft[line[-1]] - row.starts_ft[line[0]] < longest_ft
        ]
        on_short_lines = {self._rows[first].heads[at].node for first, line in short for at in line}
        for first, line in short:
            start_ft, end_ft = self._rows[first].starts_ft[line[0]], self._rows[first].ends_ft[line[-1]]
            found = self._filled(first, partial(_inside, start_ft=start_ft, end_ft=end_ft))
            yield from (it for it in found if on_short_lines.issuperset(chain.from_iterable(it)))

    def _filled(self, first: int, window_of: Callable[[SprinklerRow], range]) -> list[Position]:
        """Each way from the first row, turning back at a wall. Nothing where all the rows together fall short."""
        up, down, found = range(first, len(self._rows)), range(first, -1, -1), []
        for order in (chain(up, down[1:]), chain(down, up[1:])):
            position: list[_Nodes] = []
            wanted = self._wanted
            for at in order:
                if not (window := window_of(self._rows[at])):
                    continue
                nodes, share = self._stretch(at, window.start, window.stop)
                if share >= wanted:
                    lasts = self._odd_heads(at, window, wanted) if position else (nodes,)
                    found += [(*position, last) for last in lasts]
                    break
                position.append(nodes)
                wanted -= share
        return found

    def _find_stretch(self, row: int, start: int, stop: int) -> tuple[_Nodes, float]:
        return self._nodes[row][start:stop], sum(self._shares[row][start:stop])

    def _find_odd_heads(self, row: int, window: range, wanted: float) -> tuple[_Nodes, ...]:
        """The sprinklers that complete an area on its last row: one choice for each cross main."""
        distance_ft, shares, found = self._feeds[row].distance_ft, self._shares[row], []
        for low, line in self._nearest_mains(row, window):
            high = low
            while sum(shares[low : high + 1]) < wanted:
                can_go_back, can_go_on = low > window.start, high + 1 < window.stop
                if not (can_go_back and can_go_on):
                    back = can_go_back
                elif (low - 1 in line) != (high + 1 in line):
                    back = low - 1 in line  # Its own line comes first.
                else:
                    back = distance_ft[low - 1] <= distance_ft[high + 1]
                low, high = (low - 1, high) if back else (low, high + 1)
            found.append(self._nodes[row][low : high + 1])
        return tuple(found)

    def _find_nearest_mains(self, row: int, window: range) -> tuple[tuple[int, range], ...]:
        """The sprinkler of the window that is nearest each cross main, with its line."""
        feed = self._feeds[row]
        parts = (range(max(line.start, window.start), min(line.stop, window.stop)) for line in feed.lines)
        nearest = [min(part, key=feed.distance_ft.__getitem__) for part in parts if part]
        # A gridded line has a main at each end.
        seeds = dict.fromkeys([*nearest, window[0], window[-1]] if feed.gridded else nearest)
        return tuple((at, next(line for line in feed.lines if at in line)) for at in seeds)


def _inside(row: SprinklerRow, start_ft: float, end_ft: float) -> range:
    return range(bisect_left(row.along_ft, start_ft), bisect_right(row.along_ft, end_ft))


def _beside(row: SprinklerRow, start_ft: float, end_ft: float, count: int) -> range:
    """The `count` in a row that stand most nearly beside this stretch. None, if no sprinkler of the row is in it."""
    if not (inside := _inside(row, start_ft, end_ft)):
        return inside
    count = min(count, len(row.heads))
    lows = range(max(inside.start - count + 1, 0), min(inside.stop, len(row.heads) - count + 1))
    low = min(lows, key=lambda at: abs(row.starts_ft[at] - start_ft) + abs(row.ends_ft[at + count - 1] - end_ft))
    return range(low, low + count)
