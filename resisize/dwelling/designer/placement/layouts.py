"""Lay out one space under each cap on the listing's rows.

A larger row covers more floor but takes more water. So the designer is given a layout for each row in turn, which uses
nothing more demanding than that row, and can weigh sprinklers against flow.
"""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.placement.cover import TRACE_SQFT, CoverProblem
from resisize.dwelling.designer.placement.grids import even_grid
from resisize.dwelling.designer.placement.numbered_spots import NumberedSpots
from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest, SpaceLayout
from resisize.dwelling.designer.placement.search import fewest_spots, most_cover, off_exterior_walls, tidiest
from resisize.dwelling.designer.placement.spots import largest_options, spot_groups
from resisize.dwelling.house.geometry.coverage import (
    UNCOVERED_ALLOWANCE_SQFT,
    PlanSprinkler,
    floor_left,
    spray_of,
    uncovered_floors,
)
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.geometry.spaces import Space

# An area in each of several rooms, by the room's name.
Floors = Mapping[str, BaseGeometry]


def layouts_by_cap(space: Space, request: PlacementRequest) -> Iterator[SpaceLayout]:
    """Yield one layout for each option in turn, using only that option and those before it.

    Where an option gains nothing, its layout is the one before, so the count of a covered space never rises.
    """
    if not request.options:
        return
    floors = _floors_to_cover(space, request)
    best = _layout(space, request, floors, request.options[:1], most=None)
    assert best is not None, "with no limit on the count, there is always a layout"
    yield best
    for cap in range(2, len(request.options) + 1):
        options = request.options[:cap]
        most = _most_worth_trying(best)
        if most != 0 and _last_option_adds_reach(space, options):
            layout = _layout(space, request, floors, options, most)
            if layout is not None and _rank(layout) < _rank(best):
                best = layout
        yield best


def _floors_to_cover(space: Space, request: PlacementRequest) -> Floors:
    """Return the floor that the fixed sprinklers leave uncovered. A room that passes as it is drawn is left alone."""
    sprays = [spray_of(space, sprinkler) for sprinkler in request.fixed]
    to_cover = {}
    for room, floor in floor_left(space.floors, sprays).items():
        if room in request.rooms and floor.area > UNCOVERED_ALLOWANCE_SQFT:
            to_cover[room] = floor
    return to_cover


def _rank(layout: SpaceLayout) -> tuple[float, int, int, bool]:
    """Rank a layout, the lowest best: by floor that fails, exterior walls, count, and last its use of the allowance."""
    failing_sqft = sum(floor.area_sqft for floor in layout.uncovered if not floor.covered)
    return round(failing_sqft, 1), layout.on_exterior_walls, len(layout.placed), _leaves_floor_uncovered(layout)


def _leaves_floor_uncovered(layout: SpaceLayout) -> bool:
    return any(floor.area_sqft > TRACE_SQFT for floor in layout.uncovered)


def _most_worth_trying(best: SpaceLayout) -> int | None:
    """Return the most sprinklers that a layout can have and still beat this one, or None if any number could."""
    if not best.covered or best.on_exterior_walls:
        return None
    if _leaves_floor_uncovered(best):
        return len(best.placed)
    return max(len(best.placed) - 1, 0)


def _last_option_adds_reach(space: Space, options: Sequence[CoverageOption]) -> bool:
    """Return whether the last option reaches farther, in some room, than those before it."""
    return any(largest_options(options, room) != largest_options(options[:-1], room) for room in space.rooms)


def _layout(
    space: Space, request: PlacementRequest, floors: Floors, options: Sequence[CoverageOption], most: int | None
) -> SpaceLayout | None:
    """Return the best layout that was found with these options, or None if it needs more than `most` sprinklers."""
    sprinklers = _choose_sprinklers(space, request, floors, options, most)
    if sprinklers is None:
        return None
    coverage = _Coverage(space, floors, sprinklers)
    coverage.drop_needless_sprinklers()
    coverage.shrink_to_least_options(options)
    placed = tuple(coverage.sprays)
    uncovered = uncovered_floors(space, request.fixed + placed)
    on_exterior_walls = sum(_is_on_an_exterior_wall(sprinkler, request) for sprinkler in placed)
    return SpaceLayout(placed, tuple(uncovered[room] for room in request.rooms), on_exterior_walls)


def _is_on_an_exterior_wall(sprinkler: PlanSprinkler, request: PlacementRequest) -> bool:
    point = shapely.Point(sprinkler.x_ft, sprinkler.y_ft)
    for mount in request.rooms[sprinkler.room].mounts or ():
        if mount.is_exterior and shapely.LineString([mount.start, mount.end]).distance(point) < TOUCH_FT:
            return True
    return False


def _choose_sprinklers(
    space: Space, request: PlacementRequest, floors: Floors, options: Sequence[CoverageOption], most: int | None
) -> list[PlanSprinkler] | None:
    """Return sprinklers that each have one of the largest options, or None if more than `most` are needed."""
    if not floors:
        return []
    grid = even_grid(space, request, options)
    if grid is not None:
        if most is not None and len(grid) > most:
            return None
        return grid

    groups = spot_groups(space, request, options)
    if not groups:
        return []
    problem = CoverProblem(space, floors, NumberedSpots(space, request, groups))
    if most is not None and problem.fewest_possible() > most:
        return None
    chosen = fewest_spots(problem)
    if most is not None and (chosen is None or len(chosen) > most):
        return None
    if chosen is None:
        chosen = most_cover(problem)
    else:
        chosen = off_exterior_walls(problem, tidiest(problem, chosen))
    return [problem.spots.sprinkler(spot) for spot in chosen]


class _Coverage:
    """Keep track of each new sprinkler's spray, and of the floor that they leave uncovered, as they are trimmed."""

    def __init__(self, space: Space, floors: Floors, sprinklers: list[PlanSprinkler]) -> None:
        self._space = space
        self._floors = floors
        self.sprays = {sprinkler: spray_of(space, sprinkler) for sprinkler in sprinklers}
        self._uncovered = floor_left(floors, self.sprays.values())

    def drop_needless_sprinklers(self) -> None:
        """Drop each sprinkler that the others can do without."""
        for sprinkler in list(self.sprays):
            uncovered = self._uncovered_without(sprinkler)
            if self._is_no_worse(uncovered, UNCOVERED_ALLOWANCE_SQFT):
                self._uncovered.update(uncovered)
                del self.sprays[sprinkler]

    def shrink_to_least_options(self, options: Sequence[CoverageOption]) -> None:
        """Give each sprinkler the first option that covers as much. Leave them in order of room, then y, then x."""
        rooms = list(self._space.rooms)
        in_order = sorted(self.sprays, key=lambda placed: (rooms.index(placed.room), placed.y_ft, placed.x_ft))
        for sprinkler in in_order:
            uncovered_without = self._uncovered_without(sprinkler)
            del self.sprays[sprinkler]
            for resized in _with_each_option(sprinkler, options):
                spray = spray_of(self._space, resized)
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
