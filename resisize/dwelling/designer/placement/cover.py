"""Work out which spots cover which parts of the floor.

The floor is stood in for by probes, but has the last word: where a choice covers every probe and leaves floor uncovered
between them, a probe is added there and the search goes on. Each room has its own table of spots against the probes
in their reach, so the work for one sprinkler does not grow with the space.
"""

from collections.abc import Mapping, Sequence
from itertools import groupby

import numpy as np
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.placement.numbered_spots import Indexes, NumberedSpots
from resisize.dwelling.designer.placement.probes import core_probes, fringe_probes
from resisize.dwelling.designer.placement.spots import SpotGroup
from resisize.dwelling.house.geometry.blocks import blocks_below, spray_reaches
from resisize.dwelling.house.geometry.coverage import floor_left, patches_of, plan_reach_ft, rooms_in_reach
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import Flags
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of

# Of the 1 sq ft that a room may leave uncovered, the designer spends this much, and only to save a sprinkler.
SPARE_SQFT = 0.9
# Uncovered floor up to this much is the rounding of a drawing.
TRACE_SQFT = 0.05
# More required probes than this stand for more floor than a room may leave uncovered.
_MOST_OUT_OF_REACH = 3


class RoomTable:
    """Hold the spots of one room, and the probes that any of them covers."""

    def __init__(self, space: Space, groups: list[SpotGroup], first_spot: int, drop_in: float) -> None:
        self._drop_in = drop_in
        self._space = space
        self._groups = groups
        self.room = groups[0].room
        self.rooms_in_reach = rooms_in_reach(space, self.room)
        self._may_be_hidden = bool(len(space.screens) or blocks_below(space, self.room, drop_in))
        spot_count = sum(len(group.points) for group in groups)
        self.spots = slice(first_spot, first_spot + spot_count)
        self.probes: Indexes = np.empty(0, dtype=np.intp)
        self.covers: Flags = np.empty((0, spot_count), dtype=bool)
        """Indexed by the place of a probe in `probes`, and of a spot in `spots`."""

    def covering(self, points: Floats) -> Flags:
        """Return whether each of its spots covers each of these points, indexed by point and spot."""
        columns = []
        for group in self._groups:
            covers = self._in_rectangles(group, points)
            near = np.flatnonzero(covers.any(axis=0))
            if len(near) and self._may_be_hidden:
                covers[:, near] &= spray_reaches(self._space, self.room, self._drop_in, group.points[near], points).T
            columns.append(covers)
        return np.concatenate(columns, axis=1)

    def add(self, probes: Indexes, covers: Flags) -> None:
        """Add these probes, each with its row of the table."""
        self.probes = np.concatenate([self.probes, probes])
        self.covers = np.concatenate([self.covers, covers])

    def _in_rectangles(self, group: SpotGroup, points: Floats) -> Flags:
        """Return whether each point is in the rectangle of each of a group's spots, indexed by point and spot."""
        option = group.option
        width_ft, length_ft = plan_reach_ft(self._space, self.room, option.width_ft, option.length_ft, group.facing_deg)
        half_length_ft = length_ft / 2
        half_width_ft = width_ft / 2
        ahead, left = axes_of(group.facing_deg)
        centers = group.points
        if group.sidewall:
            centers = group.points + ahead * half_length_ft
        inside: Flags = np.abs((points @ ahead)[:, None] - centers @ ahead) <= half_length_ft
        inside &= np.abs((points @ left)[:, None] - centers @ left) <= half_width_ft
        return inside


class CoverProblem:
    """Hold the spots and probes of a request. Each is known by its number, and a choice is a list of spots."""

    def __init__(self, floors: Mapping[str, BaseGeometry], spots: NumberedSpots) -> None:
        request = spots.request
        self._floors = floors
        self.spots = spots
        self.tables: list[RoomTable] = []
        first_spot = 0
        for room, groups in groupby(spots.groups, key=lambda group: group.room):
            self.tables.append(RoomTable(request.space_of[room], list(groups), first_spot, request.rooms[room].drop_in))
            first_spot = self.tables[-1].spots.stop
        self.first_spots = np.array([table.spots.start for table in self.tables])
        self._table_of_room = {table.room: table for table in self.tables}

        # These have an entry for each probe.
        self.probe_points: Floats = np.empty((0, 2))
        self.required: Flags = np.empty(0, dtype=bool)
        """A probe that is not required may be left uncovered to save a sprinkler."""
        self.spot_counts: Indexes = np.empty(0, dtype=np.intp)
        """How many spots cover it."""
        self.is_in_table: Flags = np.empty((0, len(self.tables)), dtype=bool)

        self._covered: dict[int, Indexes] = {}
        self._sprays: dict[int, dict[str, BaseGeometry]] = {}
        self._uncovered: dict[tuple[str, tuple[int, ...]], BaseGeometry] = {}
        self.is_out_of_reach = False
        """True where no spot covers some stretch of floor."""
        for room, floor in floors.items():
            core = core_probes(request.space_of[room], room, floor)
            points = np.concatenate([core, fringe_probes(floor)])
            required_before = self.required.sum()
            self._add_probes(room, points, np.arange(len(points)) < len(core))
            if len(core) - (self.required.sum() - required_before) > _MOST_OUT_OF_REACH:
                self.is_out_of_reach = True
        for number, table in enumerate(self.tables):
            ridge = request.rooms[table.room].ridge
            if ridge:
                # One probe stands for the ridge. The room's own spots that are near enough cover it.
                points = spots.points[table.spots]
                highest = points[[ridge.distances_ft(points).argmin()]]
                self._add_rows(highest, np.array([True]), {number: ridge.is_near(points)[None]})

    def covered_by(self, spot: int) -> Indexes:
        """Return the probes that a spot covers."""
        if spot not in self._covered:
            table = self._table_of_room[self.spots.group_of(spot).room]
            self._covered[spot] = table.probes[table.covers[:, spot - table.spots.start]]
        return self._covered[spot]

    def spots_covering(self, probe: int) -> Indexes:
        """Return the spots that cover a probe."""
        spots = []
        for number in np.flatnonzero(self.is_in_table[probe]).tolist():
            table = self.tables[number]
            spots.append(table.spots.start + np.flatnonzero(table.covers[table.probes.searchsorted(probe)]))
        return np.concatenate(spots)

    def spaces_of(self, probes: Indexes) -> Indexes:
        """Return the number of the space that each probe is in."""
        spaces: Indexes = self.spots.spaces[self.first_spots[self.is_in_table[probes].argmax(axis=-1)]]
        return spaces

    def uncovered_floors(self, chosen: Sequence[int]) -> dict[str, BaseGeometry]:
        """Return, by room, the floor that these spots leave uncovered."""
        reaching: dict[str, list[int]] = {room: [] for room in self._floors}
        for spot in sorted(chosen):
            if spot not in self._sprays:
                self._sprays[spot] = self._spray_on_the_floors(spot)
            for room in self._sprays[spot]:
                reaching[room].append(spot)
        uncovered = {}
        for room, spots in reaching.items():
            key = room, tuple(spots)
            if key not in self._uncovered:
                sprays = [self._sprays[spot] for spot in spots]
                self._uncovered[key] = floor_left({room: self._floors[room]}, sprays)[room]
            uncovered[room] = self._uncovered[key]
        return uncovered

    def probe_uncovered_floor(self, chosen: Sequence[int], spare_sqft: float) -> bool:
        """Add probes to the largest patches of each room that has more than `spare_sqft` uncovered.

        Return whether any were added.
        """
        probes_before = len(self.required)
        # A patch that is too large even for the whole allowance must be covered by every later choice.
        required = np.array([spare_sqft >= SPARE_SQFT])
        for room, floor in self.uncovered_floors(chosen).items():
            unprobed_sqft = floor.area
            if unprobed_sqft <= spare_sqft:
                continue
            for patch in patches_of(floor):
                if self._add_probes(room, np.array([patch.point_ft]), required):
                    unprobed_sqft -= patch.area_sqft
                if unprobed_sqft <= spare_sqft:
                    break
        return len(self.required) > probes_before

    def fewest_possible(self) -> Indexes:
        """Return a lower bound on the count of sprinklers in each space.

        Pick required probes, no two of which one spot covers. Each of them needs a sprinkler of its own.
        """
        is_open = self.required.copy()
        counts = np.zeros(self.spots.spaces.max() + 1, dtype=np.intp)
        while is_open.any():
            open_probes = np.flatnonzero(is_open)
            probe = open_probes[self.spot_counts[open_probes].argmin()]
            counts[self.spaces_of(probe)] += 1
            for number in np.flatnonzero(self.is_in_table[probe]).tolist():
                table = self.tables[number]
                covers_it = table.covers[table.probes.searchsorted(probe)]
                is_open[table.probes[(table.covers & covers_it).any(axis=1)]] = False
        return counts

    def _spray_on_the_floors(self, spot: int) -> dict[str, BaseGeometry]:
        """Return a spot's spray, for each room whose floor it touches."""
        touching = {}
        for room, area in self.spots.request.spray_of(self.spots.sprinkler(spot)).items():
            if room in self._floors and area.intersects(self._floors[room]):
                touching[room] = area
        return touching

    def _add_probes(self, room: str, points: Floats, required: Flags) -> bool:
        """Add those of these points in a room that some spot covers, and return whether there were any.

        A probe that no spot covers is no guide to the search. Its floor is still reported as uncovered.
        """
        covers_by_table = {}
        for number, table in enumerate(self.tables):
            if room in table.rooms_in_reach:
                covers_by_table[number] = table.covering(points)
        return self._add_rows(points, required, covers_by_table)

    def _add_rows(self, points: Floats, required: Flags, covers_by_table: Mapping[int, Flags]) -> bool:
        counts = np.zeros((len(points), len(self.tables)), dtype=np.intp)
        for number, covers in covers_by_table.items():
            counts[:, number] = np.count_nonzero(covers, axis=1)
        is_kept = counts.any(axis=1)
        probes = len(self.required) + np.cumsum(is_kept) - 1
        for number, covers in covers_by_table.items():
            is_in_reach = counts[:, number] > 0
            self.tables[number].add(probes[is_in_reach], covers[is_in_reach])
        self._covered.clear()
        self.probe_points = np.concatenate([self.probe_points, points[is_kept]])
        self.required = np.concatenate([self.required, required[is_kept]])
        self.spot_counts = np.concatenate([self.spot_counts, counts[is_kept].sum(axis=1)])
        self.is_in_table = np.concatenate([self.is_in_table, counts[is_kept] > 0])
        return bool(is_kept.any())
