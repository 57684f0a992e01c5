"""Trim a choice of sprinklers: drop any that is needless, and give each the least row that it can do with."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.placement.cover import TRACE_SQFT
from resisize.dwelling.designer.placement.limits import bare_ridges
from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest
from resisize.dwelling.house.geometry.coverage import (
    UNCOVERED_ALLOWANCE_SQFT,
    PlanSprinkler,
    floor_left,
)

# An area in each of several rooms, by the room's name.
Floors = Mapping[str, BaseGeometry]


def trimmed(
    request: PlacementRequest, floors: Floors, options: Sequence[CoverageOption], chosen: list[PlanSprinkler]
) -> tuple[PlanSprinkler, ...]:
    """Return the sprinklers that are needed, in order of room, then y, then x."""
    coverage = _Coverage(request, floors, chosen)
    coverage.drop_needless_sprinklers()
    coverage.shrink_to_least_options(options)
    return tuple(coverage.sprays)


class _Coverage:
    """Keep track of each new sprinkler's spray, and of the floor that they leave uncovered, as they are trimmed."""

    def __init__(self, request: PlacementRequest, floors: Floors, sprinklers: list[PlanSprinkler]) -> None:
        self._request = request
        self._floors = floors
        self.sprays = {sprinkler: request.spray_of(sprinkler) for sprinkler in sprinklers}
        self._uncovered = floor_left(floors, self.sprays.values())

    def drop_needless_sprinklers(self) -> None:
        """Drop each sprinkler that the others can do without."""
        bare = bare_ridges(self._request, self.sprays)
        for sprinkler in list(self.sprays):
            if bare_ridges(self._request, self.sprays.keys() - {sprinkler}) != bare:
                continue
            uncovered = self._uncovered_without(sprinkler)
            if self._is_no_worse(uncovered, UNCOVERED_ALLOWANCE_SQFT):
                self._uncovered.update(uncovered)
                del self.sprays[sprinkler]

    def shrink_to_least_options(self, options: Sequence[CoverageOption]) -> None:
        """Give each sprinkler the first option that covers as much. Leave them in order of room, then y, then x."""
        rooms = list(self._request.space_of)
        in_order = sorted(self.sprays, key=lambda placed: (rooms.index(placed.room), placed.y_ft, placed.x_ft))
        for sprinkler in in_order:
            uncovered_without = self._uncovered_without(sprinkler)
            del self.sprays[sprinkler]
            for resized in _with_each_option(sprinkler, options):
                spray = self._request.spray_of(resized)
                uncovered = floor_left(uncovered_without, [spray])
                if resized == sprinkler or self._is_no_worse(uncovered, TRACE_SQFT):
                    self._uncovered.update(uncovered)
                    self.sprays[resized] = spray
                    break

    def _uncovered_without(self, sprinkler: PlanSprinkler) -> Floors:
        """Return what would be uncovered without one sprinkler, in each room that it reaches."""
        uncovered = {}
        for room, own_spray in self.sprays[sprinkler].items():
            if room not in self._floors:
                continue
            own_floor = shapely.intersection(self._floors[room], own_spray)
            other_sprays = []
            for other, spray in self.sprays.items():
                if other != sprinkler and room in spray:
                    other_sprays.append(spray[room])
            others = np.array(other_sprays, dtype=object)
            overlapping = others[shapely.intersects(own_floor, others)]
            covered_by_it_alone = shapely.difference(own_floor, shapely.union_all(overlapping))
            uncovered[room] = shapely.union(self._uncovered[room], covered_by_it_alone)
        return uncovered

    def _is_no_worse(self, uncovered: Floors, spare_sqft: float) -> bool:
        """Return whether each room would have no more uncovered than it has now, or no more than `spare_sqft`."""
        for room, floor in uncovered.items():
            if floor.area > max(self._uncovered[room].area + 1e-7, spare_sqft):
                return False
        return True


def _with_each_option(sprinkler: PlanSprinkler, options: Sequence[CoverageOption]) -> Iterator[PlanSprinkler]:
    """Yield the sprinkler with each option that suits its room, in order. An oblong pendent is also tried turned."""
    for option in options:
        if not option.suits(sprinkler.room):
            continue
        resized = replace(sprinkler, width_ft=option.width_ft, length_ft=option.length_ft)
        yield resized
        if not sprinkler.sidewall and option.width_ft != option.length_ft:
            yield replace(resized, facing_deg=(sprinkler.facing_deg + 90) % 180)
