"""Work out which spots cover which parts of the floor, and which spots crowd each other.

Cutting polygons is too slow to do at every step of a search, so the floor is stood in for by sample points, called
probes. The floor itself has the last word: where a choice covers every probe but leaves floor uncovered between them, a
probe is added there and the search goes on.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.placement.limits import crowding_ft
from resisize.dwelling.designer.placement.request import PlacementRequest
from resisize.dwelling.designer.placement.spots import SpotGroup, sprinkler_at
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, floor_left, patches_of, rooms_in_reach, spray_of
from resisize.dwelling.house.geometry.directions import wall_directions_deg
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import Flags, in_sight
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of, length_of

Indexes = NDArray[np.intp]

# Of the 1 sq ft that a room may leave uncovered, the designer spends this much, and only to save a sprinkler.
SPARE_SQFT = 0.9
# Uncovered floor up to this much is the rounding of a drawing.
TRACE_SQFT = 0.05

_PROBE_STEP_FT = 2.5
# A probe this far inside the floor must be covered. One on the fringe may fall within the allowance for jogs.
_CORE_INSET_FT = 0.3
_FRINGE_INSET_FT = 0.02
_PROBES_AT_ONCE = 64

_IN_LINE_FT = 1 / 12
_IN_LINE_CREDIT = 4.0
_NEIGHBORS_FT = 20.5
_NO_INDEXES = np.empty(0, dtype=np.intp)


@dataclass(frozen=True, eq=False)
class _ProbeGroup:
    """Hold probes in one room. Those that are not required may be left uncovered to save a sprinkler."""

    room: str
    points: Floats
    required: bool


class CoverProblem:
    """Hold the spots and probes of one space. Each is known by its number, and a choice is a list of spots."""

    def __init__(
        self,
        space: Space,
        request: PlacementRequest,
        floors: Mapping[str, BaseGeometry],
        spot_groups: Sequence[SpotGroup],
    ) -> None:
        self._space = space
        self._request = request
        self._floors = floors
        self._spot_groups = spot_groups

        # These have an entry for each spot.
        self.points = np.concatenate([group.points for group in spot_groups])
        self.costs = np.concatenate([group.costs for group in spot_groups])
        group_sizes = [len(group.points) for group in spot_groups]
        self._group_numbers = np.repeat(np.arange(len(spot_groups)), group_sizes)
        group_facings_deg = np.array([group.facing_deg for group in spot_groups])
        groups_are_exterior = np.array([bool(group.mount and group.mount.is_exterior) for group in spot_groups])
        self.is_exterior = groups_are_exterior[self._group_numbers]
        self._ahead, self._left = axes_of(group_facings_deg[self._group_numbers])

        # These have an entry for each probe: the spots that cover it, and whether it must be covered.
        self.covering: list[Indexes] = []
        self.required = np.empty(0, dtype=bool)
        # To find a spot in all of the lists in `covering` at once, keep them end to end, with where each one ends.
        self._all_covering = np.empty(0, dtype=np.int32)
        self._list_ends = _NO_INDEXES

        # The search visits few of the spots, so these are worked out only when they are first asked for.
        self._covered: dict[int, tuple[Indexes, int]] = {}
        self._sprays: dict[int, dict[str, BaseGeometry]] = {}
        self._crowded: dict[int, tuple[Indexes, Floats]] = {}
        self._in_line: dict[int, tuple[Indexes, Floats]] = {}

        for room, floor in floors.items():
            self._add_probes(_core_probes(space, room, floor))
            self._add_probes(_fringe_probes(room, floor))

    def sprinkler(self, spot: int) -> PlanSprinkler:
        """Return the sprinkler that a spot stands for."""
        group = self._spot_groups[self._group_numbers[spot]]
        return sprinkler_at(group.room, self.points[spot], group.facing_deg, group.option, group.sidewall)

    def covered_by(self, spot: int) -> Indexes:
        """Return the probes that a spot covers."""
        probes, searched = self._covered.get(spot, (_NO_INDEXES, 0))
        # Look only through the probes that were added since this spot was last asked about.
        if searched < len(self._all_covering):
            places = searched + np.flatnonzero(self._all_covering[searched:] == spot)
            new_probes = np.searchsorted(self._list_ends, places, side="right")
            probes = np.concatenate([probes, new_probes])
            self._covered[spot] = probes, len(self._all_covering)
        return probes

    def left_uncovered(self, chosen: Sequence[int]) -> Flags:
        """Return, for each probe, whether none of these spots covers it."""
        is_uncovered = np.ones(len(self.covering), dtype=bool)
        for spot in chosen:
            is_uncovered[self.covered_by(spot)] = False
        return is_uncovered

    def gains(self, probes: Indexes, weights: Floats) -> Floats:
        """Return, for each spot, the total weight of those of these probes that it covers."""
        if not len(probes):
            return np.zeros(len(self.points))
        spots_by_probe = [self.covering[probe] for probe in probes.tolist()]
        spot_counts = [len(spots) for spots in spots_by_probe]
        spot_weights = np.repeat(weights[probes], spot_counts)
        gains = np.bincount(np.concatenate(spots_by_probe), spot_weights, len(self.points))
        return gains.astype(float, copy=False)

    def crowded_by(self, spot: int) -> tuple[Indexes, Floats]:
        """Return the spots that are too near this one, itself among them, and by how many feet."""
        if spot not in self._crowded:
            short_ft = crowding_ft(self._space, self._request, self.points[spot], self.points)
            too_near = np.flatnonzero(short_ft)
            self._crowded[spot] = too_near, short_ft[too_near]
        return self._crowded[spot]

    def in_line_with(self, spot: int) -> tuple[Indexes, Floats]:
        """Return the neighboring spots that are in line with this one, and what that takes off the cost of each."""
        if spot not in self._in_line:
            offsets = self.points - self.points[spot]
            ahead_ft = np.abs(offsets @ self._ahead[spot])
            aside_ft = np.abs(offsets @ self._left[spot])
            off_line_ft = np.minimum(ahead_ft, aside_ft)
            in_line = np.flatnonzero(off_line_ft < _IN_LINE_FT)
            near = in_line[length_of(offsets[in_line]) < _NEIGHBORS_FT]
            seen = near[in_sight(self._space.screens, self.points[[spot]], self.points[near])[0]]
            # Exactly in line is best, since one straight pipe then feeds both.
            self._in_line[spot] = seen, _IN_LINE_CREDIT - 6 * off_line_ft[seen]
        return self._in_line[spot]

    def untidiness(self, chosen: Sequence[int]) -> float:
        """Return how untidy a choice looks: the cost of its spots, less a credit for each two that are in line."""
        costs = self.costs.copy()
        total = 0.0
        for spot in chosen:
            total += costs[spot]
            in_line, credits = self.in_line_with(spot)
            costs[in_line] -= credits
        return float(total)

    def uncovered_floors(self, chosen: Sequence[int]) -> dict[str, BaseGeometry]:
        """Return, by room, the floor that these spots leave uncovered."""
        sprays = []
        for spot in chosen:
            if spot not in self._sprays:
                self._sprays[spot] = spray_of(self._space, self.sprinkler(spot))
            sprays.append(self._sprays[spot])
        return floor_left(self._floors, sprays)

    def probe_uncovered_floor(self, chosen: Sequence[int], spare_sqft: float) -> bool:
        """Add probes to the largest patches of each room that has more than `spare_sqft` uncovered.

        Return whether any were added.
        """
        probes_before = len(self.covering)
        # A patch that is too large even for the whole allowance must be covered by every later choice.
        required = spare_sqft >= SPARE_SQFT
        for room, floor in self.uncovered_floors(chosen).items():
            unprobed_sqft = floor.area
            if unprobed_sqft <= spare_sqft:
                continue
            for patch in patches_of(floor):
                if self._add_probes(_ProbeGroup(room, np.array([patch.point_ft]), required)):
                    unprobed_sqft -= patch.area_sqft
                if unprobed_sqft <= spare_sqft:
                    break
        return len(self.covering) > probes_before

    def fewest_possible(self) -> int:
        """Return a lower bound on the count of sprinklers.

        Pick required probes, no two of which one spot covers. Each of them needs a sprinkler of its own.
        """
        probes = np.flatnonzero(self.required).tolist()
        probes.sort(key=lambda probe: len(self.covering[probe]))
        is_taken = np.zeros(len(self.points), dtype=bool)
        count = 0
        for probe in probes:
            spots = self.covering[probe]
            if not is_taken[spots].any():
                is_taken[spots] = True
                count += 1
        return count

    def _add_probes(self, probes: _ProbeGroup) -> bool:
        """Add those of these probes that some spot covers, and return whether there were any.

        A probe that no spot covers is no guide to the search. Its floor is still reported as uncovered.
        """
        added = []
        for start in range(0, len(probes.points), _PROBES_AT_ONCE):
            batch = probes.points[start : start + _PROBES_AT_ONCE]
            for spots in self._spots_covering(probes.room, batch):
                if len(spots):
                    added.append(spots)
        self.covering += added
        self._all_covering = np.concatenate([self._all_covering, *added], dtype=np.int32)
        self._list_ends = np.cumsum([len(spots) for spots in self.covering], dtype=np.intp)
        self.required = np.append(self.required, np.full(len(added), probes.required))
        return bool(added)

    def _spots_covering(self, room: str, points: Floats) -> list[Indexes]:
        """Return, for each of these points in a room, the spots that cover it."""
        # Build a table with a row for each point, and a column for each spot whose rectangle holds any of them.
        spot_numbers = [_NO_INDEXES]
        columns = [np.empty((len(points), 0), dtype=bool)]
        first_spot = 0
        for group in self._spot_groups:
            if room in rooms_in_reach(self._space, group.room):
                inside = self._in_rectangles(group, points)
                near = np.flatnonzero(inside.any(axis=0))
                spot_numbers.append(first_spot + near)
                columns.append(inside[:, near] & in_sight(self._space.screens, points, group.points[near]))
            first_spot += len(group.points)
        spots = np.concatenate(spot_numbers)
        table = np.concatenate(columns, axis=1)
        return [spots[row] for row in table]

    def _in_rectangles(self, group: SpotGroup, points: Floats) -> Flags:
        """Return whether each point is in the rectangle of each of a group's spots, indexed by point and spot."""
        plan_per_ceiling_ft = self._space.rooms[group.room].plan_per_ceiling_ft
        half_length_ft = plan_per_ceiling_ft * group.option.length_ft / 2
        half_width_ft = plan_per_ceiling_ft * group.option.width_ft / 2
        ahead, left = axes_of(group.facing_deg)
        centers = group.points
        if group.sidewall:
            centers = group.points + ahead * half_length_ft
        inside: Flags = np.abs((points @ ahead)[:, None] - centers @ ahead) <= half_length_ft
        inside &= np.abs((points @ left)[:, None] - centers @ left) <= half_width_ft
        return inside


def _core_probes(space: Space, room: str, floor: BaseGeometry) -> _ProbeGroup:
    """Return the required probes of a room's uncovered floor: a grid over it, and a row a little inside its edges."""
    core = shapely.buffer(floor, -_CORE_INSET_FT, join_style="mitre")
    # Lay the grid square to the room's walls, and then turn it back to the plan's own axes.
    main_deg = wall_directions_deg(space.floors[room])[0]
    axes = np.stack(axes_of(main_deg))
    turned_corners = shapely.get_coordinates(space.floors[room]) @ axes.T
    lines = []
    for low_ft, high_ft in zip(turned_corners.min(axis=0), turned_corners.max(axis=0), strict=True):
        count = int((high_ft - low_ft) / _PROBE_STEP_FT + 1e-3)
        lines.append(np.linspace(low_ft, high_ft, count + 2)[1:-1])
    grid = np.stack(np.meshgrid(*lines), axis=-1).reshape(-1, 2) @ axes
    points = np.concatenate([_along_edges(core, _PROBE_STEP_FT), grid[shapely.contains_xy(core, grid)]])
    return _ProbeGroup(room, points, required=True)


def _fringe_probes(room: str, floor: BaseGeometry) -> _ProbeGroup:
    """Return the probes along the very edges of a room's uncovered floor, which are not required."""
    fringe = shapely.buffer(floor, -_FRINGE_INSET_FT, join_style="mitre")
    return _ProbeGroup(room, _along_edges(fringe, 2 * _PROBE_STEP_FT), required=False)


def _along_edges(area: BaseGeometry, step_ft: float) -> Floats:
    """Return an area's corners, and points along its edges that are no more than a step apart."""
    return shapely.get_coordinates(shapely.segmentize(area, step_ft + 1e-3))
