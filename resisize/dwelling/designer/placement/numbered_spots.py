"""Number the spots of a request, and find which of them crowd each other or stand in line."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray

from resisize.dwelling.designer.placement.limits import MARGIN_FT, crowding_ft
from resisize.dwelling.designer.placement.request import PlacementRequest
from resisize.dwelling.designer.placement.spots import SpotGroup, sprinkler_at
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.sight import in_sight
from resisize.dwelling.house.geometry.vectors import axes_of, length_of

Indexes = NDArray[np.intp]

_IN_LINE_FT = 1 / 12
_IN_LINE_CREDIT = 4.0
_NEIGHBORS_FT = 20.5


class NumberedSpots:
    """Hold the spots of a request. Each is known by its number, and those of one room have numbers in a row."""

    def __init__(self, request: PlacementRequest, groups: Sequence[SpotGroup]) -> None:
        self.request = request
        self.groups = groups

        # These have an entry for each spot.
        self.points = np.concatenate([group.points for group in groups])
        self.costs = np.concatenate([group.costs for group in groups])
        self._group_numbers = np.repeat(np.arange(len(groups)), [len(group.points) for group in groups])
        spaces = list(dict.fromkeys(request.space_of.values()))
        self.spaces = np.array([spaces.index(request.space_of[group.room]) for group in groups])[self._group_numbers]
        """The number of the space that it is in."""
        groups_are_exterior = np.array([bool(group.mount and group.mount.is_exterior) for group in groups])
        self.is_exterior = groups_are_exterior[self._group_numbers]

        # The search visits few of the spots, so these are worked out only when they are first asked for.
        self._crowded: dict[int, tuple[Indexes, Floats]] = {}
        self._in_line: dict[int, tuple[Indexes, Floats]] = {}
        self._sorted_by_direction: dict[float, tuple[Floats, Indexes, Floats]] = {}

    def group_of(self, spot: int) -> SpotGroup:
        """Return the group that a spot is in."""
        return self.groups[int(self._group_numbers[spot])]

    def sprinkler(self, spot: int) -> PlanSprinkler:
        """Return the sprinkler that a spot stands for."""
        group = self.group_of(spot)
        return sprinkler_at(self.request, group.room, self.points[spot], group.facing_deg, group.option)

    def crowded_by(self, spot: int) -> tuple[Indexes, Floats]:
        """Return the spots that are too near this one, itself among them, and by how many feet."""
        if spot not in self._crowded:
            spacing_ft = self.request.least_spacing_ft + MARGIN_FT
            near, _ = self._in_a_strip(spot, 0, spacing_ft)
            near = near[np.abs(self.points[:, 1].take(near) - self.points[spot, 1]) < spacing_ft]
            short_ft = self._crowding_ft(spot, near)
            too_near = np.flatnonzero(short_ft)
            self._crowded[spot] = near[too_near], short_ft[too_near]
        return self._crowded[spot]

    def in_line_with(self, spot: int) -> tuple[Indexes, Floats]:
        """Return the neighboring spots that are in line with this one, and what that takes off the cost of each."""
        if spot not in self._in_line:
            facing_deg = self.group_of(spot).facing_deg % 90
            strips = [self._in_a_strip(spot, facing_deg + turn_deg, _IN_LINE_FT) for turn_deg in (0, 90)]
            in_line, off_line_ft = (np.concatenate(parts) for parts in zip(*strips, strict=True))
            points = self.points.take(in_line, axis=0)
            apart_ft = length_of(points - self.points[spot])
            # A spot that is nearer than this is in both strips, and could never be chosen as well.
            is_a_neighbor = (apart_ft > 2 * _IN_LINE_FT) & (apart_ft < _NEIGHBORS_FT)
            kept = np.flatnonzero(is_a_neighbor & (self.spaces[in_line] == self.spaces[spot]))
            screens = self.request.space_of[self.group_of(spot).room].screens
            kept = kept[in_sight(screens, self.points[[spot]], points[kept])[0]]
            # Exactly in line is best, since one straight pipe then feeds both.
            self._in_line[spot] = in_line[kept], _IN_LINE_CREDIT - 6 * off_line_ft[kept]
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

    def _crowding_ft(self, spot: int, others: Indexes) -> Floats:
        """Return by how much each of the others is too near a spot. Between spaces, no wall is counted on."""
        room = self.group_of(spot).room
        points = self.points.take(others, axis=0)
        short_ft = crowding_ft(self.request.space_of[room], self.request, self.points[spot], points)
        is_elsewhere = self.spaces[others] != self.spaces[spot]
        if is_elsewhere.any():
            apart_ft = self.request.rooms[room].apart_ft
            least_ft = np.array([apart_ft.get(group.room, -np.inf) for group in self.groups]) + MARGIN_FT
            lacking_ft = least_ft[self._group_numbers[others]] - length_of(points - self.points[spot])
            short_ft[is_elsewhere] = np.maximum(lacking_ft[is_elsewhere], 0)
        return short_ft

    def _in_a_strip(self, spot: int, direction_deg: float, within_ft: float) -> tuple[Indexes, Floats]:
        """Return the spots that are this near to one, measured only in one direction, and how near each is."""
        if direction_deg not in self._sorted_by_direction:
            axis, _ = axes_of(direction_deg)
            positions_ft = self.points @ axis
            order = np.argsort(positions_ft, kind="stable")
            self._sorted_by_direction[direction_deg] = positions_ft, order, positions_ft[order]
        positions_ft, order, sorted_ft = self._sorted_by_direction[direction_deg]
        own_ft = positions_ft[spot]
        first, last = sorted_ft.searchsorted([own_ft - within_ft, own_ft + within_ft])
        return order[first:last], np.abs(sorted_ft[first:last] - own_ft)
