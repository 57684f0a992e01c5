"""Move a sprinkler that all but lines up with one in another room, so that one pipe serves both.

A pendent moves a few inches onto its neighbor's line, and a sidewall slides along its wall to stand back to back with
another. Failing those, either moves onto the line of the valve, or of a sprinkler at another height, so that no piece
of pipe is a few inches long. Each space is laid out alone, so only here can that be seen. A move is made only where it
gives nothing up.
"""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.core.pointers import with_changes
from resisize.dwelling.designer.mounts import mounts_of
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.cavities import NO_ROOM
from resisize.dwelling.house.fixtures import largest_footprint_of
from resisize.dwelling.house.geometry.coverage import (
    UNCOVERED_ALLOWANCE_SQFT,
    PlanSprinkler,
    floor_left,
    is_in_its_room,
    rooms_in_reach,
    spray_of,
)
from resisize.dwelling.house.geometry.distances import (
    dimensions_of,
    fixture_distances_ft,
    is_whole_inches,
    nearest_wall,
    pairs_in_sight,
)
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, XY, Floats
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import axes_of, length_of
from resisize.dwelling.house.interior import Interior
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Sprinkler

# All are ours.
_IN_LINE_FT = 0.01
_MOST_MOVE_FT = 0.51
_MOST_SLIDE_FT = 2.01
_NEIGHBOR_FT = 20.0
_CLEAR_OF_WALLS_FT = 2.0
_CLEAR_OF_JAMBS_FT = 0.4
# Past the reach of every rule on fans, heat and skylights, so that no rating can change.
_CLEAR_OF_FIXTURES_FT = 5.1

Spray = Mapping[str, BaseGeometry]


def lined_up(
    interior: Interior, entries: Mapping[int, RoomEntry], brief: Interior, valve: XY | None = None
) -> dict[int, RoomEntry]:
    """Return the interior's entries, with the sprinklers that the brief lacked in line where they nearly were."""
    plan = interior.plan
    assert plan, "only a plan is lined up"
    given_counts = {room.index: len(room.sprinklers) for room in brief.rooms}
    places = _Places(plan, valve)
    moved_entries = dict(entries)
    for sprinkler in plan.sprinklers:
        room = sprinkler.room
        # Under a slope a move changes the height.
        if sprinkler.index < given_counts[room.index] or room.ceiling.ridge_ft:
            continue
        spot = places.line_up(sprinkler)
        if spot != sprinkler.spot:
            pointer = f"/sprinklers/{sprinkler.index}"
            edits = {f"{pointer}/x_ft": spot.x_ft, f"{pointer}/y_ft": spot.y_ft}
            moved_entries[room.index] = with_changes(moved_entries[room.index], edits)
    return moved_entries


class _Places:
    """Keep track of where each sprinkler of a plan stands, as they are moved."""

    def __init__(self, plan: Plan, valve: XY | None) -> None:
        self._plan = plan
        self._valve = [np.array(valve)] if valve else []
        self._sprinklers = plan.sprinklers
        self._spots = {sprinkler: sprinkler.spot for sprinkler in self._sprinklers}
        self._points = np.array([_point_of(spot) for spot in self._spots.values()])
        self._spacing_ft = max((sprinkler.least_spacing_ft for sprinkler in self._sprinklers), default=0)
        self._sprays: dict[PlanSprinkler, Spray] = {}

    def line_up(self, sprinkler: Sprinkler) -> PlanSprinkler:
        """Move a sprinkler if it can be put in line, and return its place."""
        spot = sprinkler.spot
        ahead, left = axes_of(spot.facing_deg)
        near = self._near(sprinkler, _NEIGHBOR_FT)
        all_lines = [*self._points_of(near), *self._valve]
        if spot.sidewall:
            if not self._move_along(sprinkler, left, self._points_of(self._behind(sprinkler)), _MOST_SLIDE_FT):
                self._move_along(sprinkler, left, all_lines, _MOST_MOVE_FT)
        else:
            at_its_height = [other for other in near if other.elevation_ft == sprinkler.elevation_ft]
            pendents = self._points_of([other for other in at_its_height if not other.spot.sidewall])
            for axis in (ahead, left):
                if not self._move_along(sprinkler, axis, pendents, _MOST_MOVE_FT):
                    self._move_along(sprinkler, axis, all_lines, _MOST_MOVE_FT)
        return self._spots[sprinkler]

    def _points_of(self, sprinklers: list[Sprinkler]) -> list[Floats]:
        return [_point_of(self._spots[sprinkler]) for sprinkler in sprinklers]

    def _near(self, sprinkler: Sprinkler, within_ft: float) -> list[Sprinkler]:
        """Return the others that are this near on the plan, on any level."""
        distances_ft = length_of(self._points - _point_of(self._spots[sprinkler]))
        near = [self._sprinklers[number] for number in np.flatnonzero(distances_ft <= within_ft)]
        return [other for other in near if other is not sprinkler]

    def _behind(self, sidewall: Sprinkler) -> list[Sprinkler]:
        """Return the sidewalls that are near one, on the other face of its wall."""
        ahead, _ = axes_of(sidewall.spot.facing_deg)
        behind = []
        for other in self._near(sidewall, _MOST_SLIDE_FT + THICKEST_WALL_FT):
            others_ahead, _ = axes_of(other.spot.facing_deg)
            back_ft = (_point_of(sidewall.spot) - _point_of(other.spot)) @ ahead
            faces_away = other.spot.sidewall and others_ahead @ ahead < -0.99
            if faces_away and other.room.level is sidewall.room.level and 0 <= back_ft <= THICKEST_WALL_FT + TOUCH_FT:
                behind.append(other)
        return behind

    def _move_along(self, sprinkler: Sprinkler, axis: Floats, neighbors: list[Floats], most_ft: float) -> bool:
        """Move a sprinkler onto the nearest of its neighbors' lines that will do, and return whether it is on one."""
        spot = self._spots[sprinkler]
        steps_ft = [(point - _point_of(spot)) @ axis for point in neighbors]
        for step_ft in sorted(steps_ft, key=abs):
            if not _IN_LINE_FT < abs(step_ft) <= most_ft:
                return bool(abs(step_ft) <= _IN_LINE_FT)
            x_ft, y_ft = (_point_of(spot) + step_ft * axis).round(6).tolist()
            moved = replace(spot, x_ft=x_ft, y_ft=y_ft)
            is_sound = self._keeps_its_distances(sprinkler, moved) and self._covers_as_well(sprinkler, moved)
            if is_sound and _is_piped_alike(self._plan, sprinkler, moved):
                self._spots[sprinkler] = moved
                self._points[self._sprinklers.index(sprinkler)] = x_ft, y_ft
                return True
        return False

    def _keeps_its_distances(self, sprinkler: Sprinkler, moved: PlanSprinkler) -> bool:
        """Return whether a sprinkler keeps every distance after this move, and is as easy to measure."""
        space = self._plan.space_of[sprinkler.room]
        spot = self._spots[sprinkler]
        both_points = np.array([_point_of(spot), _point_of(moved)])
        for drawn in self._plan.fixtures_near(sprinkler.room):
            if fixture_distances_ft(largest_footprint_of(drawn.fixture), both_points).min() <= _CLEAR_OF_FIXTURES_FT:
                return False
        for other in self._points_of(self._plan.sprinklers_beyond(sprinkler.room)):
            before_ft, after_ft = length_of(both_points - other)
            if after_ft < min(before_ft, self._spacing_ft + _IN_LINE_FT):
                return False
        least_ft = min(self._plan.wall_distance_ft(sprinkler), _CLEAR_OF_WALLS_FT)
        wall = nearest_wall(space, moved)
        if not is_in_its_room(space, moved) or (wall and wall.distance_ft < least_ft - _IN_LINE_FT):
            return False
        if not is_whole_inches(np.array([dimension.distance_ft for dimension in dimensions_of(space, moved)])).all():
            return False
        others = self._in_its_space(sprinkler, self._spacing_ft + _MOST_SLIDE_FT + 0.01)
        return all(pair.first != 0 for pair in pairs_in_sight(space, [moved, *others], self._spacing_ft + 0.01))

    def _in_its_space(self, sprinkler: Sprinkler, within_ft: float) -> list[PlanSprinkler]:
        space = self._plan.space_of[sprinkler.room]
        near = self._near(sprinkler, within_ft)
        return [self._spots[other] for other in near if self._plan.space_of[other.room] is space]

    def _covers_as_well(self, sprinkler: Sprinkler, moved: PlanSprinkler) -> bool:
        """Return whether a move uncovers no floor, and leaves no neighbor with nothing to do."""
        space = self._plan.space_of[sprinkler.room]
        others = self._in_its_space(sprinkler, math.inf)
        reached = rooms_in_reach(space, moved.room)
        before = self._uncovered_sqft(space, reached, [self._spots[sprinkler], *others])
        after = self._uncovered_sqft(space, reached, [moved, *others])
        if (after > before + 1e-6).any():
            return False
        for neighbor in self._in_its_space(sprinkler, 1.5 * _NEIGHBOR_FT):
            reached = rooms_in_reach(space, neighbor.room)
            rest = [other for other in others if other is not neighbor]
            if (self._uncovered_sqft(space, reached, [moved, *rest]) <= UNCOVERED_ALLOWANCE_SQFT).all():
                return False
        return True

    def _uncovered_sqft(self, space: Space, rooms: list[str], spots: list[PlanSprinkler]) -> Floats:
        """Return how much of each of these rooms the sprinklers leave uncovered."""
        for spot in spots:
            if spot not in self._sprays:
                self._sprays[spot] = spray_of(space, spot)
        floors = floor_left({room: space.floors[room] for room in rooms}, [self._sprays[spot] for spot in spots])
        return np.array([floor.area for floor in floors.values()])


def _is_piped_alike(plan: Plan, sprinkler: Sprinkler, moved: PlanSprinkler) -> bool:
    """Return whether a sidewall stays on its stretch of wall, or a pendent under the same kind of cavity."""
    both_points = np.array([_point_of(sprinkler.spot), _point_of(moved)])
    if not moved.sidewall:
        at_the_ceiling = np.column_stack([both_points, [sprinkler.elevation_ft] * 2])
        before, after = plan.cavities.locate(at_the_ceiling).codes
        return bool(before == after and (plan.cavities.barred(at_the_ceiling) == NO_ROOM).all())
    for mount in mounts_of(plan, sprinkler.room):
        ends = shapely.points([mount.start, mount.end])
        is_on_it = shapely.dwithin(shapely.LineString(ends), shapely.points(both_points), TOUCH_FT).all()
        if is_on_it and shapely.distance(ends, shapely.Point(both_points[1])).min() >= _CLEAR_OF_JAMBS_FT:
            return True
    return False


def _point_of(spot: PlanSprinkler) -> Floats:
    return np.array([spot.x_ft, spot.y_ft])
