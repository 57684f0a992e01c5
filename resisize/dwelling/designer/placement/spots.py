"""List the spots where a sprinkler may go, each at whole inches from its walls, and each with its cost."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.designer.placement.costs import cost_of_mount, untidiness
from resisize.dwelling.designer.placement.limits import MARGIN_FT, permitted
from resisize.dwelling.designer.placement.lines import HALF_INCH_FT, PLACES, STEP_FT, lines_along, whole_inches
from resisize.dwelling.designer.placement.request import CoverageOption, Mount, PlacementRequest
from resisize.dwelling.document.listing import LEAST_FROM_WALL_FT
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, plan_reach_ft
from resisize.dwelling.house.geometry.directions import square_to_nearest_edge, wall_directions_deg
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of

_SIDEWALL_INSET_FT = 0.001
_FROM_WALL_END_FT = LEAST_FROM_WALL_FT + HALF_INCH_FT + MARGIN_FT


@dataclass(frozen=True, eq=False)
class SpotGroup:
    """Hold the spots in one room that share a facing and a coverage. Sidewalls share a wall too."""

    room: str
    facing_deg: float
    option: CoverageOption
    mount: Mount | None
    points: Floats
    costs: Floats

    @property
    def sidewall(self) -> bool:
        return self.mount is not None


def spot_groups(request: PlacementRequest, options: Sequence[CoverageOption], rooms: Sequence[str]) -> list[SpotGroup]:
    """Return the permitted spots of these rooms, for the largest of these options."""
    groups = []
    for room in rooms:
        space = request.space_of[room]
        asked = request.rooms[room]
        for option in largest_options(options, room):
            if asked.sidewall:
                rough_groups = _sidewall_points(space, request, room, option)
            else:
                rough_groups = _pendent_points(space, request, room, option)
            for facing_deg, mount, rough_points in rough_groups:
                points = _without_repeats(whole_inches(space, rough_points, facing_deg, asked.sidewall))
                points = points[permitted(space, request, room, points, facing_deg)]
                if not len(points):
                    continue
                costs = untidiness(space, request, room, option, points, facing_deg)
                if mount:
                    costs += cost_of_mount(mount)
                groups.append(SpotGroup(room, facing_deg, option, mount, points, costs))
    return groups


def largest_options(options: Sequence[CoverageOption], room: str) -> list[CoverageOption]:
    """Return the options for this room that fit inside no other."""
    widest_first = sorted(options, key=lambda option: (-option.width_ft, -option.length_ft))
    largest: list[CoverageOption] = []
    for option in widest_first:
        if option.suits(room) and all(option.length_ft > wider.length_ft for wider in largest):
            largest.append(option)
    return largest


def pendent_facings(floor: shapely.Polygon, option: CoverageOption) -> list[float]:
    """Return the directions in which a pendent with this coverage may lie in a room, the main one first."""
    facings_deg = wall_directions_deg(floor)
    if option.width_ft == option.length_ft:
        return facings_deg
    return facings_deg + [facing_deg + 90 for facing_deg in facings_deg]


def sprinkler_at(
    request: PlacementRequest, room: str, point: Floats, facing_deg: float, option: CoverageOption
) -> PlanSprinkler:
    """Return the sprinkler with this coverage at a spot."""
    asked = request.rooms[room]
    x_ft, y_ft = point.tolist()
    coverage_ft = option.width_ft, option.length_ft
    return PlanSprinkler(room, x_ft, y_ft, *coverage_ft, facing_deg, asked.sidewall, asked.drop_in, asked.allowances)


def _without_repeats(points: Floats) -> Floats:
    """Return each point once, sorted by x and then y. As complex numbers they sort much faster than as rows."""
    return np.unique(points.view(complex)).view(float).reshape(-1, 2)


def _pendent_points(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption
) -> Iterator[tuple[float, Mount | None, Floats]]:
    """Yield each way that a pendent may lie in a room, with the points to try for it."""
    floor = space.floors[room]
    facings_deg = pendent_facings(floor, option)
    for facing_deg in facings_deg:
        ahead, left = axes_of(facing_deg)
        width_ft, length_ft = plan_reach_ft(space, room, option.width_ft, option.length_ft, facing_deg)
        lines_ahead = lines_along(space, request, room, ahead, length_ft)
        lines_left = lines_along(space, request, room, left, width_ft)
        crossings = (lines_ahead[:, None, None] * ahead + lines_left[:, None] * left).reshape(-1, 2)
        points = crossings[shapely.contains_xy(floor, crossings)]
        # The main facing serves anywhere in the room, and a wing's only in the wing.
        is_a_wings_facing = abs(math.remainder(facing_deg - facings_deg[0], 90)) > 0.5
        if is_a_wings_facing:
            points = points[square_to_nearest_edge(floor, points, facing_deg)]
        yield facing_deg, None, points


def _sidewall_points(
    space: Space, request: PlacementRequest, room: str, option: CoverageOption
) -> Iterator[tuple[float, Mount | None, Floats]]:
    """Yield, for each mount of a room, the way that a sidewall on it throws, with the points to try along it."""
    for mount in request.rooms[room].mounts or ():
        start, end = np.array([mount.start, mount.end])
        # A wall has its room on its left, so a sidewall throws that way. On the sidewall's left is the wall's start.
        run = end - start
        facing_deg = round(math.degrees(math.atan2(run[0], -run[1])), PLACES) % 360
        ahead, left = axes_of(facing_deg)
        low_ft = end @ left
        high_ft = start @ left
        width_ft, _ = plan_reach_ft(space, room, option.width_ft, option.length_ft, facing_deg)
        room_lines = lines_along(space, request, room, left, width_ft)
        lines = np.concatenate([room_lines, np.arange(low_ft, high_ft, STEP_FT / 2)])
        lines = lines[(lines > low_ft + _FROM_WALL_END_FT) & (lines < high_ft - _FROM_WALL_END_FT)]
        wall_face_ft = start @ ahead + _SIDEWALL_INSET_FT
        yield facing_deg, mount, wall_face_ft * ahead + np.outer(lines, left)
