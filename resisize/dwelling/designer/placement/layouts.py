"""Lay out one space under each cap on the listing's rows.

A larger row covers more floor but takes more water. So the designer is given a layout for each row in turn, which uses
nothing more demanding than that row, and can weigh sprinklers against flow.
"""

from collections.abc import Iterator, Sequence

import shapely

from resisize.dwelling.designer.placement.cover import TRACE_SQFT, CoverProblem
from resisize.dwelling.designer.placement.grids import even_grid
from resisize.dwelling.designer.placement.limits import bare_ridges
from resisize.dwelling.designer.placement.numbered_spots import NumberedSpots
from resisize.dwelling.designer.placement.request import CoverageOption, PlacementRequest, SpaceLayout
from resisize.dwelling.designer.placement.search import fewest_spots, most_cover, off_exterior_walls, tidiest
from resisize.dwelling.designer.placement.spots import largest_options, spot_groups
from resisize.dwelling.designer.placement.trimming import Floors, trimmed
from resisize.dwelling.house.geometry.coverage import (
    UNCOVERED_ALLOWANCE_SQFT,
    PlanSprinkler,
    UncoveredFloor,
    floor_left,
    rooms_in_reach,
)
from resisize.dwelling.house.geometry.outlines import TOUCH_FT


def layouts_by_cap(request: PlacementRequest) -> Iterator[SpaceLayout]:
    """Yield one layout for each option in turn, using only that option and those before it.

    Where an option gains nothing, its layout is the one before, so the count of a covered space never rises.
    """
    if not request.options:
        return
    floors = _floors_to_cover(request)
    best = _layout(request, floors, request.options[:1], most=None)
    assert best is not None, "with no limit on the count, there is always a layout"
    yield best
    for cap in range(2, len(request.options) + 1):
        options = request.options[:cap]
        most = _most_worth_trying(best)
        if most != 0 and _adds_reach(request, options, options[:-1]):
            layout = _layout(request, floors, options, most)
            if layout is not None and _rank(layout) < _rank(best):
                best = layout
        yield best


def _floors_to_cover(request: PlacementRequest) -> Floors:
    """Return the floor that the fixed sprinklers leave uncovered. A room that passes as it is drawn is left alone."""
    floors = _left_by(request, request.fixed)
    return {room: floor for room, floor in floors.items() if floor.area > UNCOVERED_ALLOWANCE_SQFT}


def _left_by(request: PlacementRequest, sprinklers: Sequence[PlanSprinkler]) -> Floors:
    """Return what these sprinklers leave uncovered of each room to cover."""
    floors = {room: request.space_of[room].floors[room] for room in request.rooms}
    return floor_left(floors, [request.spray_of(sprinkler) for sprinkler in sprinklers])


def _rank(layout: SpaceLayout) -> tuple[float, int, int, int, bool]:
    """Rank a layout, the lowest best: by floor that fails, bare ridges, exterior walls, count and allowance used."""
    failing_sqft = sum(floor.area_sqft for floor in layout.uncovered if not floor.covered)
    counts = len(layout.bare_ridges), layout.on_exterior_walls, len(layout.placed)
    return round(failing_sqft, 1), *counts, _leaves_floor_uncovered(layout)


def _leaves_floor_uncovered(layout: SpaceLayout) -> bool:
    return any(floor.area_sqft > TRACE_SQFT for floor in layout.uncovered)


def _most_worth_trying(best: SpaceLayout) -> int | None:
    """Return the most sprinklers that a layout can have and still beat this one, or None if any number could."""
    if not best.covered or best.on_exterior_walls:
        return None
    if _leaves_floor_uncovered(best):
        return len(best.placed)
    return max(len(best.placed) - 1, 0)


def _adds_reach(request: PlacementRequest, more: Sequence[CoverageOption], fewer: Sequence[CoverageOption]) -> bool:
    """Return whether the longer list of options reaches farther, in some room, than the shorter."""
    return any(largest_options(more, room) != largest_options(fewer, room) for room in request.rooms)


def _layout(
    request: PlacementRequest, floors: Floors, options: Sequence[CoverageOption], most: int | None
) -> SpaceLayout | None:
    """Return the best layout that was found with these options, or None if it needs more than `most` sprinklers."""
    sprinklers = _choose_sprinklers(request, floors, options, most)
    if sprinklers is None:
        return None
    placed = trimmed(request, floors, options, sprinklers)
    uncovered = _left_by(request, request.fixed + placed)
    on_exterior_walls = sum(_is_on_an_exterior_wall(sprinkler, request) for sprinkler in placed)
    floors_left = tuple(UncoveredFloor(room, floor.area, ()) for room, floor in uncovered.items())
    return SpaceLayout(placed, floors_left, on_exterior_walls, bare_ridges(request, placed))


def _rooms_of_use(request: PlacementRequest, floors: Floors) -> list[str]:
    """Return the rooms where a new sprinkler could cover any of these floors, or stand near a ridge."""
    rooms = []
    for room, asked in request.rooms.items():
        if asked.ridge or not floors.keys().isdisjoint(rooms_in_reach(request.space_of[room], room)):
            rooms.append(room)
    return rooms


def _is_on_an_exterior_wall(sprinkler: PlanSprinkler, request: PlacementRequest) -> bool:
    point = shapely.Point(sprinkler.x_ft, sprinkler.y_ft)
    for mount in request.rooms[sprinkler.room].mounts or ():
        if mount.is_exterior and shapely.LineString([mount.start, mount.end]).distance(point) < TOUCH_FT:
            return True
    return False


def _choose_sprinklers(
    request: PlacementRequest, floors: Floors, options: Sequence[CoverageOption], most: int | None
) -> list[PlanSprinkler] | None:
    """Return sprinklers that each have one of the largest options, or None if more than `most` are needed."""
    grid = even_grid(request, options)
    if grid is not None:
        if most is not None and len(grid) > most:
            return None
        return grid

    groups = spot_groups(request, options, _rooms_of_use(request, floors))
    if not groups:
        return []
    problem = CoverProblem(floors, NumberedSpots(request, groups))
    if most is not None and problem.fewest_possible().sum() > most:
        return None
    chosen = None
    # No search is spent on a layout that is sure to fail, if a later option may do better.
    if not (problem.is_out_of_reach and _adds_reach(request, request.options, options)):
        chosen = fewest_spots(problem)
    if most is not None and (chosen is None or len(chosen) > most):
        return None
    if chosen is None:
        chosen = most_cover(problem)
    else:
        chosen = off_exterior_walls(problem, tidiest(problem, chosen))
    return [problem.spots.sprinkler(spot) for spot in chosen]
