"""Group a plan's levels into stories, each of which is one drawing, and say which story a point belongs to."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.core.figures import joined
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT
from resisize.dwelling.house.geometry.slopes import fall_ft
from resisize.dwelling.result.plan_models import XY, XYZ, FloorPlan, PlanLevel, PlanOpening, PlanRoom

HALF_A_WALL_FT = THICKEST_WALL_FT / 2 + TOUCH_FT
# Levels nearer in height than this are half levels.
_HALF_LEVEL_FT = 6
_OVERLAP_SQFT = 1
# A tall room's ceiling is drawn with an upper level if all of it is this far above that floor.
HEADROOM_FT = 4
# Pipe this near an attic's floor lies on the ceilings below, and is drawn with the rooms that it serves.
_ON_THE_CEILINGS_FT = 1.5


@dataclass(frozen=True, eq=False)
class LevelRoom:
    """Hold a room with the level that it stands on."""

    room: PlanRoom
    level: PlanLevel

    @cached_property
    def floor(self) -> shapely.Polygon:
        return shapely.Polygon(self.room.outline_ft)

    @property
    def lowest_ceiling_ft(self) -> float:
        """Return the least height of the ceiling above the floor."""
        return min(self.ceiling_at(corner) for corner in self.room.outline_ft)

    def ceiling_at(self, point_ft: Sequence[float]) -> float:
        """Return the height of the ceiling above the floor, at a point of the plan."""
        room, (x_ft, y_ft) = self.room, point_ft[:2]
        return room.ceiling_height_ft - fall_ft(room.ridge_ft or (), room.ceiling_slope_in_12 or 0, x_ft, y_ft)


@dataclass(eq=False)
class Story:
    """Hold what one drawing shows: a level, or half levels that stand side by side."""

    plan: FloorPlan
    levels: list[PlanLevel]
    """The lowest first."""
    from_other_levels: list[LevelRoom] = field(default_factory=list)
    """The stairs and tall rooms of other stories that reach this one."""
    beneath: "Story | None" = None
    """For an attic, the story under it. That is drawn faintly, since an attic has nothing to find one's place by."""

    @property
    def name(self) -> str:
        return joined([level.name for level in self.levels])

    @property
    def elevation_ft(self) -> float:
        return self.levels[0].elevation_ft

    @cached_property
    def rooms(self) -> list[LevelRoom]:
        return [LevelRoom(room, level) for level in self.levels for room in level.rooms]

    @property
    def rooms_shown(self) -> list[LevelRoom]:
        return [*self.rooms, *self.from_other_levels]

    @property
    def unassigned(self) -> list[shapely.Polygon]:
        """Return each piece of floor inside the outer walls that is in no room."""
        return [shapely.Polygon(edge, holes) for level in self.levels for edge, *holes in level.unassigned_ft]

    @property
    def openings(self) -> list[PlanOpening]:
        """Return each stretch of an opening once. One that leads to two stacked stairs is in the plan twice."""
        openings = [opening for level in self.levels for opening in level.openings]
        by_place = {frozenset((_to_the_inch(each.from_ft), _to_the_inch(each.to_ft))): each for each in openings}
        return list(by_place.values())

    def has_the_steps_of(self, own: LevelRoom) -> bool:
        """Return whether a room is a stair that serves this story. Only the headroom of another may reach it."""
        if not own.room.stair_to:
            return False
        bottom_ft, top_ft = sorted((own.level.elevation_ft, self._other_end_ft(own)))
        return any(bottom_ft <= level.elevation_ft <= top_ft for level in self.levels)

    def leads_up(self, stair: LevelRoom) -> bool:
        """Return whether a stair goes up from this story, or from its own level if that is on this story."""
        if stair in self.from_other_levels:
            return stair.level.elevation_ft > self.elevation_ft
        return self._other_end_ft(stair) > stair.level.elevation_ft

    def _other_end_ft(self, stair: LevelRoom) -> float:
        return next(level.elevation_ft for level in self.plan.levels if level.name == stair.room.stair_to)

    def is_in_view(self, shown: LevelRoom) -> bool:
        """Return whether a room can be seen. One that reaches down may lie under another, as stacked stairs do."""
        reaches_down = not self.leads_up(shown) if shown.room.stair_to else shown in self.from_other_levels
        if not reaches_down:
            return True
        hidden_sqft = sum(own.floor.intersection(shown.floor).area for own in self.rooms_shown if own is not shown)
        return hidden_sqft < shown.floor.area / 2


def _to_the_inch(point_ft: XY) -> tuple[int, int]:
    return round(point_ft[0] * 12), round(point_ft[1] * 12)


def each_level(plan: FloorPlan) -> list[Story]:
    """Return a story for each level that has rooms, in the plan's order."""
    return _related([Story(plan, [level]) for level in plan.levels if level.rooms])


def stories_of(plan: FloorPlan) -> list[Story]:
    """Return the stories, the lowest first. Half levels that do not overlap are one, and an empty attic is none."""
    levels = sorted((level for level in plan.levels if level.rooms), key=lambda level: level.elevation_ft)
    groups: list[list[PlanLevel]] = []
    for level in levels:
        if _is_attic(level, levels):
            if any(room.sprinklers or room.fixtures for room in level.rooms):
                groups.append([level])
        elif groups and _stands_beside(level, groups[-1], levels):
            groups[-1].append(level)
        else:
            groups.append([level])
    return _related([Story(plan, group) for group in groups])


def _stands_beside(level: PlanLevel, group: list[PlanLevel], levels: list[PlanLevel]) -> bool:
    if level.elevation_ft - group[0].elevation_ft >= _HALF_LEVEL_FT:
        return False
    return not any(_overlap(level, other) or _is_attic(other, levels) for other in group)


def _is_attic(level: PlanLevel, levels: list[PlanLevel]) -> bool:
    """Return whether a level has no room that needs sprinklers, and stands over other rooms and under none."""
    if any(room.needs_cover for room in level.rooms):
        return False
    overlapped = [other for other in levels if other is not level and _overlap(level, other)]
    return bool(overlapped) and all(other.elevation_ft < level.elevation_ft for other in overlapped)


def _overlap(first: PlanLevel, second: PlanLevel) -> bool:
    return bool(_floors_of(first).intersection(_floors_of(second)).area > _OVERLAP_SQFT)


def _floors_of(level: PlanLevel) -> BaseGeometry:
    return shapely.union_all([shapely.Polygon(room.outline_ft) for room in level.rooms])


def _related(stories: list[Story]) -> list[Story]:
    """Tell each story what it shows of the others."""
    levels = [level for story in stories for level in story.levels]
    for story in stories:
        names = {level.name for level in story.levels}
        others = [other for other in stories if other is not story]
        for other in others:
            story.from_other_levels += [own for own in other.rooms if names & {*own.room.also_on, own.room.stair_to}]
        if _is_attic(story.levels[0], levels):
            lower = [other for other in others if other.elevation_ft < story.elevation_ft]
            story.beneath = max(lower, key=lambda other: other.elevation_ft)
    return stories


class Place(NamedTuple):
    """Name a room as one story shows it, and the level whose floor a height there is measured from."""

    story: Story
    level: PlanLevel
    room: LevelRoom

    @property
    def begins_ft(self) -> float:
        """Return the elevation above which a point belongs here."""
        return self.level.elevation_ft + (_ON_THE_CEILINGS_FT if self.story.beneath else TOUCH_FT)


class Places:
    """Find the place of a point. It is on the highest floor beneath it, so pipe in joists is with the rooms below."""

    def __init__(self, stories: Sequence[Story]) -> None:
        self._places = []
        for story in stories:
            self._places += [Place(story, own.level, own) for own in story.rooms]
            for tall in story.from_other_levels:
                headroom_ft = tall.level.elevation_ft + tall.lowest_ceiling_ft - story.elevation_ft
                if headroom_ft >= HEADROOM_FT and not story.beneath:
                    self._places.append(Place(story, story.levels[0], tall))
        self._floors = np.array([place.room.floor for place in self._places], dtype=object)
        self._begins_ft = np.array([place.begins_ft for place in self._places])

    def at(self, point_ft: XYZ) -> Place:
        """Return the place of a point. Outside the house, that is the nearest room beneath it."""
        distances_ft = shapely.distance(self._floors, shapely.Point(point_ft[:2]))
        is_beneath = self._begins_ft < point_ft[2]
        if not is_beneath.any():
            is_beneath = self._begins_ft == self._begins_ft.min()
        past_the_wall_ft = np.maximum(distances_ft - HALF_A_WALL_FT, 0).round(2)
        # The last key counts most.
        best = np.lexsort((distances_ft, -self._begins_ft, past_the_wall_ft, ~is_beneath))[0]
        return self._places[int(best)]

    def in_room(self, room: LevelRoom, elevation_ft: float) -> Place:
        """Return the place of a height in a room. High in a stair or a tall room, that is on an upper story."""
        own = sorted((place for place in self._places if place.room is room), key=lambda place: place.begins_ft)
        beneath = [place for place in own if place.begins_ft < elevation_ft]
        return beneath[-1] if beneath else own[0]
