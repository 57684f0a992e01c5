"""The layout of one space under each cap on the listing's rows."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.placement.cover import TRACE_SQFT, CoverProblem
from resisize.dwelling.designer.placement.grids import even_grid
from resisize.dwelling.designer.placement.probes import probe_groups
from resisize.dwelling.designer.placement.request import CoverageOption, PlacedSprinkler, PlacementRequest, SpaceLayout
from resisize.dwelling.designer.placement.search import fewest_spots, most_cover, tidiest
from resisize.dwelling.designer.placement.spots import largest_options, spot_groups, within_keep_away
from resisize.dwelling.house.geometry.coverage import (
    DRY_ALLOWANCE_SQFT,
    PlanSprinkler,
    dry_floors,
    floor_left,
    spray_of,
)
from resisize.dwelling.house.geometry.spaces import Space

Floors = Mapping[str, BaseGeometry]


def layouts_by_cap(space: Space, request: PlacementRequest) -> Iterator[SpaceLayout]:
    """One layout for each option in turn, using only that option and those before it.

    Where an option gains nothing, its layout is the one before, so the count of a covered space never rises.
    """
    left = floor_left(space.floors, (spray_of(space, fixed) for fixed in request.fixed))
    # A room that passes as it is drawn is left alone.
    floors = {
        name: floor for name, floor in left.items() if name not in request.exempt and floor.area > DRY_ALLOWANCE_SQFT
    }
    best = None
    for cap in range(1, len(request.options) + 1):
        options = request.options[:cap]
        most = _most_worth_trying(best)
        if best is None or (most != 0 and _adds_reach(space, options)):
            found = _sprinklers(space, request, floors, options, most) if floors else []
            if found is not None:
                layout = _finished(space, request, floors, options, found)
                best = layout if best is None else min(best, layout, key=_rank)
        assert best is not None
        yield best


def _rank(layout: SpaceLayout) -> tuple[float, int, bool]:
    uncovered_sqft = sum(floor.area_sqft for floor in layout.dry if not floor.covered)
    return round(uncovered_sqft, 1), len(layout.placed), _leaves_dry_floor(layout)


def _leaves_dry_floor(layout: SpaceLayout) -> bool:
    return any(floor.area_sqft > TRACE_SQFT for floor in layout.dry)


def _most_worth_trying(best: SpaceLayout | None) -> int | None:
    if best is None or not best.covered:
        return None
    return len(best.placed) if _leaves_dry_floor(best) else max(len(best.placed) - 1, 0)


def _adds_reach(space: Space, options: Sequence[CoverageOption]) -> bool:
    return any(largest_options(options, room) != largest_options(options[:-1], room) for room in space.rooms)


def _sprinklers(
    space: Space, request: PlacementRequest, floors: Floors, options: Sequence[CoverageOption], most: int | None
) -> list[PlanSprinkler] | None:
    """The sprinklers, each with a largest option. None if more than `most` are needed."""
    if grid := even_grid(space, request, options):
        return grid if most is None or len(grid) <= most else None
    groups = list(spot_groups(space, request, options))
    if not groups:
        return []
    problem = CoverProblem(space, request, floors, groups, probe_groups(space, floors))
    chosen = fewest_spots(problem, most)
    if chosen is None and most is not None:
        return None
    chosen = most_cover(problem) if chosen is None else tidiest(problem, chosen)
    return [problem.sprinkler(spot) for spot in chosen]


def _finished(
    space: Space,
    request: PlacementRequest,
    floors: Floors,
    options: Sequence[CoverageOption],
    sprinklers: list[PlanSprinkler],
) -> SpaceLayout:
    """Drop each sprinkler that the others make needless, then give each the first option that covers as much."""
    sprays = {it: spray_of(space, it) for it in sprinklers}
    dry = floor_left(floors, sprays.values())
    for sprinkler in sprinklers:
        without = _dry_without(sprinkler, sprays, floors, dry)
        if _no_drier(without, dry, DRY_ALLOWANCE_SQFT):
            dry |= without
            del sprays[sprinkler]
    placed = []
    order = list(space.rooms)
    for sprinkler in sorted(sprays, key=lambda it: (order.index(it.room), it.y_ft, it.x_ft)):
        without = _dry_without(sprinkler, sprays, floors, dry)
        del sprays[sprinkler]
        for option, resized in _resized(sprinkler, options):
            spray = spray_of(space, resized)
            left = floor_left(without, [spray])
            if resized == sprinkler or _no_drier(left, dry, TRACE_SQFT):
                dry |= left
                sprays[resized] = spray
                near_heat = within_keep_away(request, np.array([[resized.x_ft, resized.y_ft]]), hard=False)[0]
                placed.append(PlacedSprinkler(resized, option, bool(near_heat)))
                break
    judged = dry_floors(space, [*request.fixed, *sprays])
    return SpaceLayout(tuple(placed), tuple(floor for name, floor in judged.items() if name not in request.exempt))


def _dry_without(
    sprinkler: PlanSprinkler, sprays: Mapping[PlanSprinkler, Floors], floors: Floors, dry: Floors
) -> dict[str, BaseGeometry]:
    """What would be dry without one sprinkler, in each room that it reaches."""
    without = {}
    for name in sprays[sprinkler].keys() & floors.keys():
        own = shapely.intersection(floors[name], sprays[sprinkler][name])
        others = np.array([it[name] for other, it in sprays.items() if other != sprinkler and name in it], dtype=object)
        alone = shapely.difference(own, shapely.union_all(others[shapely.intersects(own, others)]))
        without[name] = shapely.union(dry[name], alone)
    return without


def _no_drier(after: Floors, before: Floors, spare_sqft: float) -> bool:
    """Whether each room is no drier than before, or has no more than `spare_sqft` dry."""
    return all(floor.area <= max(before[name].area + 1e-7, spare_sqft) for name, floor in after.items())


def _resized(sprinkler: PlanSprinkler, options: Sequence[CoverageOption]) -> Iterator[tuple[int, PlanSprinkler]]:
    for index, option in enumerate(options):
        if option.suits(sprinkler.room):
            resized = replace(sprinkler, width_ft=option.width_ft, length_ft=option.length_ft)
            yield index, resized
            if not sprinkler.sidewall and option.width_ft != option.length_ft:
                yield index, replace(resized, facing_deg=(sprinkler.facing_deg + 90) % 180)
