"""Find a plan's risers: each one's tag, where it stands, how it is measured from the walls, and what it feeds."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import count
from math import dist
from typing import NamedTuple

import numpy as np
import shapely

from resisize.dwelling.document import VALVE_ID
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.stretches import LONGEST_DROP_FT
from resisize.dwelling.result.plan_models import XY, XYZ, FloorPlan, PipeStretch, PlanPipe
from resisize.report.drawings.floor_plan.stories import LevelRoom, Place, Places, Story
from resisize.report.drawings.floor_plan.view import Floats

# A pipe whose ends are this near on the plan is a riser or a drop.
UPRIGHT_FT = 0.1
# A riser that is in a place for less than this only passes through it.
_IN_PASSING_FT = 0.5


class Measure(NamedTuple):
    """Hold a distance to the edge of a room, as a tape is held inside it."""

    start_ft: XY
    wall_ft: XY
    is_to_a_wall: bool
    """Otherwise it is to a door, or to an edge that is open."""

    @property
    def distance_ft(self) -> float:
        return dist(self.start_ft, self.wall_ft)


class Stand(NamedTuple):
    """Say where a part of a riser stands, and how to find that in one room."""

    stretch: PipeStretch
    story: Story
    room: LevelRoom
    across: LevelRoom | None
    """The nearest other room at that height, which for a riser in a wall is on the wall's other side."""
    measures: list[Measure]
    """One along its wall, or two where it stands inside the room. None where it is past the room's corner."""


class End(NamedTuple):
    id: str
    at_ft: XYZ
    place: Place

    @property
    def above_floor_ft(self) -> float:
        return self.at_ft[2] - self.place.level.elevation_ft


@dataclass(frozen=True, eq=False)
class Riser:
    """Hold upright pipes that stand one on another."""

    tag: str
    pipes: list[PlanPipe]
    """The lowest first."""
    bottom: End
    top: End
    stories: list[Story]
    """The stories whose drawings show the riser, the lowest first."""
    stands: list[Stand]
    feeds: list[str]
    """The sprinklers that no other way reaches."""
    is_in_a_loop: bool

    @property
    def at_ft(self) -> XY:
        return self.bottom.at_ft[:2]


def is_upright(pipe: PlanPipe) -> bool:
    return dist(pipe.start_ft[:2], pipe.end_ft[:2]) < UPRIGHT_FT <= abs(pipe.start_ft[2] - pipe.end_ft[2])


def is_drop(pipe: PlanPipe, pendents: set[str]) -> bool:
    """Return whether a pipe is a short one straight down to one of these sprinklers."""
    (bottom, _), _ = _ends_from_other_levels(pipe)
    return is_upright(pipe) and bottom in pendents and pipe.length_ft <= LONGEST_DROP_FT


def _ends_from_other_levels(pipe: PlanPipe) -> list[tuple[str, XYZ]]:
    return sorted([(pipe.start, pipe.start_ft), (pipe.end, pipe.end_ft)], key=lambda end: end[1][2])


def risers_of(
    plan: FloorPlan, uprights: list[PlanPipe], stories: Sequence[Story], places: Places, met: dict[str, list[Place]]
) -> list[Riser]:
    """Return the risers that these pipes make, tagged outward from the valve.

    `met` has, for each point, the places of its sprinkler or valve and of the runs that end there.
    """
    pipes_at = defaultdict[str, list[PlanPipe]](list)
    for pipe in plan.pipes:
        pipes_at[pipe.start].append(pipe)
        pipes_at[pipe.end].append(pipe)
    order = {name: index for index, name in enumerate(_reached(pipes_at, without=[]))}
    sprinklers = [head.id for story in stories for own in story.rooms for head in own.room.sprinklers]
    tags = _free_tags({*pipes_at, *sprinklers})

    risers = []
    for stack in sorted(_stacks(uprights), key=lambda stack: order.get(stack[0].start, len(order))):
        points = [_ends_from_other_levels(stack[0])[0], *(_ends_from_other_levels(pipe)[1] for pipe in stack)]
        ends = [End(name, at_ft, (met.get(name) or [places.at(at_ft)])[0]) for name, at_ft in points]
        if ends[0].place.level.elevation_ft > ends[-1].place.level.elevation_ft:
            # Between half levels. The bottom is not measured from a higher floor than the top is.
            ends[0] = ends[0]._replace(place=ends[-1].place)
        touched = {place.story for name, _ in points for place in met.get(name, [])} or {ends[0].place.story}
        shown_on = _with_those_between(touched, stories)
        still_reached = set(_reached(pipes_at, without=stack))
        riser = Riser(
            tag=next(tags),
            pipes=stack,
            bottom=ends[0],
            top=ends[-1],
            stories=shown_on,
            stands=_stands(stack, shown_on, stories),
            feeds=[name for name in sprinklers if name in order and name not in still_reached],
            is_in_a_loop=sum(name in still_reached for name, _ in points) > 1,
        )
        risers.append(riser)
    return risers


def _free_tags(taken: set[str]) -> Iterator[str]:
    for number in count(1):
        if f"R{number}" not in taken:
            yield f"R{number}"


def _stacks(uprights: list[PlanPipe]) -> list[list[PlanPipe]]:
    """Join each upright pipe to the one that it stands on."""
    stacks = []
    by_top: dict[str, list[PlanPipe]] = {}
    for pipe in sorted(uprights, key=lambda pipe: min(pipe.start_ft[2], pipe.end_ft[2])):
        (bottom, _), (top, _) = _ends_from_other_levels(pipe)
        stack = by_top.pop(bottom, [])
        if not stack:
            stacks.append(stack)
        stack.append(pipe)
        by_top[top] = stack
    return stacks


def _reached(pipes_at: dict[str, list[PlanPipe]], without: list[PlanPipe]) -> list[str]:
    """Return the points that water reaches without some pipes, outward from the valve."""
    closed = {pipe.pointer for pipe in without}
    reached, seen = [VALVE_ID], {VALVE_ID}
    for name in reached:
        for pipe in pipes_at.get(name, []):
            other = pipe.end if pipe.start == name else pipe.start
            if other not in seen and pipe.pointer not in closed:
                seen.add(other)
                reached.append(other)
    return reached


def _with_those_between(touched: set[Story], stories: Sequence[Story]) -> list[Story]:
    heights_ft = [story.elevation_ft for story in touched]
    shown_on = [
        story for story in stories if story in touched or min(heights_ft) < story.elevation_ft < max(heights_ft)
    ]
    return sorted(shown_on, key=lambda story: story.elevation_ft)


def _stands(stack: list[PlanPipe], shown_on: list[Story], stories: Sequence[Story]) -> list[Stand]:
    """Return each place where a riser stands, from the bottom up. The floors that it passes through are left out."""
    stretches = sorted((stretch for pipe in stack for stretch in pipe.stretches), key=_middle_elevation_ft)
    telling = [
        stretch for stretch in stretches if stretch.location != Location.FLOOR and stretch.length_ft >= _IN_PASSING_FT
    ]
    stands: dict[tuple[Location, tuple[str, ...]], Stand] = {}
    for stretch in telling or [max(stretches, key=lambda stretch: stretch.length_ft)]:
        stands.setdefault((stretch.location, tuple(stretch.rooms)), _stand(stretch, shown_on, stories))
    return list(stands.values())


def _middle_elevation_ft(stretch: PipeStretch) -> float:
    return (stretch.start_ft[2] + stretch.end_ft[2]) / 2


def _stand(stretch: PipeStretch, shown_on: list[Story], stories: Sequence[Story]) -> Stand:
    """Measure in one of the stretch's own rooms, or else in the nearest: the one that takes the shortest tape."""
    point = shapely.Point(stretch.start_ft[:2])
    elevation_ft = _middle_elevation_ft(stretch)
    near = [(story, own) for story in stories for own in story.rooms if own.floor.dwithin(point, THICKEST_WALL_FT)]
    beside = [(story, own) for story, own in near if story in shown_on and own.room.name in stretch.rooms]
    if not beside:
        beneath = [story for story in shown_on if story.elevation_ft < elevation_ft]
        story = beneath[-1] if beneath else shown_on[0]
        beside = [(story, min(story.rooms, key=lambda own: own.floor.distance(point)))]
    at_its_height = [own for _, own in near if 0 < elevation_ft - own.level.elevation_ft < own.room.ceiling_height_ft]
    stands = []
    for story, own in beside:
        others = [other for other in at_its_height if other.floor.intersection(own.floor).area < TOUCH_FT]
        across = min(others, key=lambda other: other.floor.distance(point), default=None)
        stands.append(Stand(stretch, story, own, across, _measures(point, own)))
    return min(stands, key=_trouble_to_find)


def _trouble_to_find(stand: Stand) -> tuple[bool, bool, float]:
    to_walls = all(measure.is_to_a_wall for measure in stand.measures)
    return not stand.measures, not to_walls, sum(measure.distance_ft for measure in stand.measures)


def _measures(point: shapely.Point, own: LevelRoom) -> list[Measure]:
    corners = shapely.get_coordinates(shapely.orient_polygons(own.floor.simplify(TOUCH_FT / 10)))
    edges = np.stack([corners[:-1], corners[1:]], axis=1)
    start, end = edges[shapely.distance(shapely.linestrings(edges), point).argmin()]
    length_ft = float(np.hypot(*(end - start)))
    along = (end - start) / length_ft
    inward = np.array([-along[1], along[0]])
    at = shapely.get_coordinates(point)[0]
    along_ft, inside_ft = float((at - start) @ along), float((at - start) @ inward)

    if own.floor.contains(point) and inside_ft > TOUCH_FT:
        return [_to_a_wall(at, axis, own) for axis in (along, inward)]
    by_the_wall = start + along * along_ft + inward * TOUCH_FT
    if TOUCH_FT < along_ft < length_ft - TOUCH_FT and shapely.contains_xy(own.floor, *by_the_wall):
        return [_to_a_wall(by_the_wall, along, own)]
    return []


def _to_a_wall(start: Floats, axis: Floats, own: LevelRoom) -> Measure:
    """Measure from inside a room to its nearer wall, either way along an axis."""
    walls = shapely.MultiLineString(own.room.walls_ft)
    measures = []
    for way in (axis, -axis):
        hits = shapely.LineString([start, start + way * own.floor.length]).intersection(own.floor.exterior)
        (x_ft, y_ft), (edge_x_ft, edge_y_ft) = shapely.shortest_line(shapely.Point(start), hits).coords
        is_to_a_wall = bool(walls.dwithin(shapely.Point(edge_x_ft, edge_y_ft), TOUCH_FT / 10))
        measures.append(Measure((x_ft, y_ft), (edge_x_ft, edge_y_ft), is_to_a_wall))
    return min(measures, key=lambda measure: (not measure.is_to_a_wall, measure.distance_ft))
