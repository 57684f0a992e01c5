"""The choice among spots as a covering problem: which spots cover which probes, and which crowd each other."""

from collections.abc import Mapping, Sequence

import numpy as np
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.placement.probes import Indexes, ProbeGroup, spots_covering
from resisize.dwelling.designer.placement.request import PlacementRequest
from resisize.dwelling.designer.placement.spots import SpotGroup, crowding_ft, sprinkler_at
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, floor_left, patches_of, spray_of
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import in_sight
from resisize.dwelling.house.geometry.spaces import Space, axes_of, length_of

# Of the 1 sq ft that a room may leave dry, the designer spends this much, and only to save a sprinkler.
SPARE_SQFT = 0.9
# Dry floor up to this much is the rounding of a drawing.
TRACE_SQFT = 0.05
_IN_LINE_FT = 1 / 12
_IN_LINE_CREDIT = 4.0
_NEIGHBORS_FT = 20.5
_NONE = np.empty(0, dtype=np.intp)


class CoverProblem:
    """Spots and probes, each known by its number. It gains a probe wherever a choice leaves floor dry between them."""

    def __init__(
        self,
        space: Space,
        request: PlacementRequest,
        floors: Mapping[str, BaseGeometry],
        groups: Sequence[SpotGroup],
        probes: Sequence[ProbeGroup],
    ) -> None:
        self.space, self.request, self.floors, self.groups = space, request, floors, groups
        self.points = np.concatenate([group.points for group in groups])
        self.costs = np.concatenate([group.costs for group in groups])
        self._group_of = np.repeat(np.arange(len(groups)), [len(group.points) for group in groups])
        self._ahead, self._left = axes_of(np.array([group.facing_deg for group in groups])[self._group_of])
        self.covering: list[Indexes] = []
        self.required = np.empty(0, dtype=bool)
        # The lists in `covering`, end to end, and where each ends.
        self._all_covering = np.empty(0, dtype=np.int32)
        self._ends = _NONE
        # What has been worked out for the spots that the search has visited.
        self._covered: dict[int, tuple[Indexes, int]] = {}
        self._sprays: dict[int, dict[str, BaseGeometry]] = {}
        self._crowded: dict[int, tuple[Indexes, Floats]] = {}
        self._in_line: dict[int, tuple[Indexes, Floats]] = {}
        for group in probes:
            self._add(group)

    def sprinkler(self, spot: int) -> PlanSprinkler:
        """The sprinkler that a spot stands for."""
        group = self.groups[self._group_of[spot]]
        return sprinkler_at(group.room, self.points[spot], group.facing_deg, group.option, self.request.sidewall)

    def covered_by(self, spot: int) -> Indexes:
        """The probes that a spot covers."""
        probes, read = self._covered.get(spot, (_NONE, 0))
        if read < len(self._all_covering):
            places = read + np.flatnonzero(self._all_covering[read:] == spot)
            probes = np.concatenate([probes, np.searchsorted(self._ends, places, side="right")])
            self._covered[spot] = probes, len(self._all_covering)
        return probes

    def times_covered(self, chosen: Sequence[int]) -> Indexes:
        """How many of these spots cover each probe."""
        return np.bincount(np.concatenate([_NONE, *map(self.covered_by, chosen)]), minlength=len(self.covering))

    def gains(self, probes: Indexes, weights: Floats) -> Floats:
        """For each spot, the weight of those of these probes that it covers."""
        if not len(probes):
            return np.zeros(len(self.points))
        spots = [self.covering[probe] for probe in probes.tolist()]
        shares = np.repeat(weights[probes], [len(it) for it in spots])
        return np.bincount(np.concatenate(spots), shares, len(self.points)).astype(float, copy=False)

    def crowded_by(self, spot: int) -> tuple[Indexes, Floats]:
        """The spots that are too near this one, and by how many feet."""
        if spot not in self._crowded:
            short_ft = crowding_ft(self.space, self.request, self.points[spot], self.points)
            self._crowded[spot] = np.flatnonzero(short_ft), short_ft[short_ft > 0]
        return self._crowded[spot]

    def in_line_with(self, spot: int) -> tuple[Indexes, Floats]:
        """The neighboring spots that are in line with this one, and what that takes off the cost of each."""
        if spot not in self._in_line:
            offsets = self.points - self.points[spot]
            miss_ft = np.minimum(np.abs(offsets @ self._ahead[spot]), np.abs(offsets @ self._left[spot]))
            near = np.flatnonzero(miss_ft < _IN_LINE_FT)
            near = near[length_of(offsets[near]) < _NEIGHBORS_FT]
            near = near[in_sight(self.space.screens, self.points[[spot]], self.points[near])[0]]
            # Exactly in line is best, since one straight pipe then feeds both.
            self._in_line[spot] = near, _IN_LINE_CREDIT - 6 * miss_ft[near]
        return self._in_line[spot]

    def untidiness(self, chosen: Sequence[int]) -> float:
        """How untidy a choice looks. The less, the better."""
        costs, total = self.costs.copy(), 0.0
        for spot in chosen:
            total += costs[spot]
            near, credit = self.in_line_with(spot)
            costs[near] -= credit
        return float(total)

    def floor_left(self, chosen: Sequence[int]) -> dict[str, BaseGeometry]:
        """By room, the floor that these spots leave dry."""
        for spot in set(chosen) - self._sprays.keys():
            self._sprays[spot] = spray_of(self.space, self.sprinkler(spot))
        return floor_left(self.floors, (self._sprays[spot] for spot in chosen))

    def probe_dry_floor(self, chosen: Sequence[int], spare_sqft: float) -> bool:
        """Add probes to the largest patches of each room that has more than this dry. Returns whether it added any."""
        known = len(self.covering)
        for room, floor in self.floor_left(chosen).items():
            dry_sqft = floor.area
            for patch in patches_of(floor) if dry_sqft > spare_sqft else ():
                if dry_sqft > spare_sqft and self._add(
                    ProbeGroup(room, np.array([patch.point_ft]), spare_sqft >= SPARE_SQFT)
                ):
                    dry_sqft -= patch.area_sqft
        return len(self.covering) > known

    def fewest_possible(self) -> int:
        """A lower bound on the count: so many required probes, no two of which one spot covers."""
        taken = np.zeros(len(self.points), dtype=bool)
        count = 0
        for probe in sorted(np.flatnonzero(self.required).tolist(), key=lambda probe: len(self.covering[probe])):
            if not taken[self.covering[probe]].any():
                taken[self.covering[probe]] = True
                count += 1
        return count

    def _add(self, probes: ProbeGroup) -> bool:
        # A probe that no spot covers is no guide. Its floor is still reported as dry.
        reached = [it for it in spots_covering(self.space, self.groups, self.request.sidewall, probes) if len(it)]
        self.covering += reached
        self._all_covering = np.concatenate([self._all_covering, *reached], dtype=np.int32)
        self._ends = np.cumsum([len(spots) for spots in self.covering], dtype=np.intp)
        self.required = np.append(self.required, np.full(len(reached), probes.required))
        return bool(reached)
