"""List the surfaces that pipe could run on, and the middles of the walls that it could stand in."""

from dataclasses import dataclass
from enum import Enum, auto
from functools import cached_property

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.document.room import HEATERS
from resisize.dwelling.house.fixtures import box_of
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats, edges_of
from resisize.dwelling.house.geometry.vectors import cross
from resisize.dwelling.house.geometry.walls import with_their_walls
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room

INTO_AN_OUTER_WALL_FT = 0.25
"""How far behind its face pipe stands in a wall whose thickness the plan does not show."""
_TO_MID_WALL_FT = THICKEST_WALL_FT / 2 + TOUCH_FT
_UNDER_THE_FLOOR_FT = 0.5
_CLEARANCE_FT = 1.0
_EAVE_FT = 0.95


class Kind(Enum):
    OVERHEAD = auto()
    """Just above a ceiling, or just under a floor."""
    IN_THE_WALLS = auto()
    """Through the studs, at a sidewall's height."""
    AT_THE_VALVE = auto()
    """Straight out from the valve, at its height."""


@dataclass(frozen=True, eq=False)
class Surface:
    """Hold a level or sloping plane. Those of one story share their lines, so pipe runs on from one to the next."""

    kind: Kind
    story: int
    rooms: BaseGeometry
    """The rooms that it lies over or among, with the walls between them."""
    elevation_ft: float
    """Its height, or the lowest of a slope."""
    slope_of: Room | None = None

    @cached_property
    def area(self) -> BaseGeometry:
        """Return where it reaches: over its rooms, and to the middle of the walls around them."""
        area = self.rooms.buffer(_TO_MID_WALL_FT, join_style="mitre")
        shapely.prepare(area)
        return area

    def heights_at(self, x_ft: Floats, y_ft: Floats) -> Floats:
        """Return its height at each point of the plan."""
        if self.slope_of:
            return self.slope_of.ceiling_at(x_ft, y_ft)
        return np.full(len(x_ft), self.elevation_ft)

    def corners(self) -> Floats:
        """Return a point beside each corner that juts into it, where pipe can turn round that."""
        inner = self.rooms.buffer(-_CLEARANCE_FT, join_style="mitre").simplify(0.25)
        corners = [np.empty((0, 2))]
        for part in shapely.get_parts(inner):
            # A normalized ring has the rooms on its right, so it turns left at a corner that juts in.
            for ring in shapely.get_rings(shapely.normalize(part)):
                points = shapely.get_coordinates(ring)[:-1]
                arriving = points - np.roll(points, 1, axis=0)
                leaving = np.roll(points, -1, axis=0) - points
                corners.append(points[cross(arriving, leaving) > 0])
        return np.concatenate(corners)


class Structure:
    """Hold what routing takes from a house, whatever its sprinklers. A story is known by the index of its level."""

    def __init__(self, plan: Plan, avoids_attic: bool) -> None:
        self.plan = plan
        self.avoids_attic = avoids_attic
        # Pipe lies on the floor of an attic, and rises from there to a sprinkler in it.
        self._rooms = [room for room in plan.rooms if not room.is_unoccupied_attic] or plan.rooms
        self._ceilings_ft = np.array([level.elevation_ft + level.ceiling_height_ft for level in plan.levels])
        self.overhead = self._ceilings()
        if avoids_attic:
            self.overhead += self._under_the_floors()

    def story_at(self, point: Floats) -> int:
        """Return the story that serves a point: that of the nearest surface over or under it."""

        def remoteness(surface: Surface) -> tuple[bool, float]:
            (height_ft,) = surface.heights_at(point[:1], point[1:2])
            return not shapely.contains_xy(surface.area, point[0], point[1]), abs(height_ft - point[2])

        return min(self.overhead, key=remoteness).story

    def in_the_walls(self, elevation_ft: float, story: int) -> Surface:
        """Return the surface through the walls at a sidewall's height."""
        rooms = [room for room in self._rooms if room.floor_ft < elevation_ft < room.ceiling_ft]
        return Surface(Kind.IN_THE_WALLS, story, self._with_walls(rooms), elevation_ft)

    def way_in(self, valve: Floats) -> Floats:
        """Return a point just inside the heated rooms, where pipe can rise, if the valve is outside them."""
        heated = self._with_walls([room for room in self._rooms if room.is_heated])
        if shapely.intersects_xy(heated, valve[0], valve[1]):
            return np.empty((0, 2))
        inside = heated.buffer(-_CLEARANCE_FT, join_style="mitre")
        return shapely.get_coordinates(shapely.shortest_line(inside, shapely.Point(valve[:2])))[:1]

    @cached_property
    def wall_lines(self) -> Floats:
        """Return the middle of each wall, between rooms or around a level, indexed by wall, end and coordinate."""
        lines = [wall.center_line for wall in self.plan.walls]
        for level in self.plan.levels:
            heated = self._with_walls([room for room in self.plan.rooms_on(level) if room.is_heated])
            for part in shapely.get_parts(heated.buffer(INTO_AN_OUTER_WALL_FT, join_style="mitre").simplify(TOUCH_FT)):
                lines.extend(edges_of(part))
        return np.array(lines, dtype=float).reshape(-1, 2, 2)

    @cached_property
    def clear_of_the_eaves(self) -> BaseGeometry:
        """Return the part of the plan that is well inside the house's outside walls."""
        return self._with_walls(self._rooms).buffer(-_EAVE_FT, join_style="mitre")

    @cached_property
    def stud_bays(self) -> Floats:
        """Return the middle of each solid stretch of a wall between rooms, so that every such wall can take a riser."""
        middles = [np.empty((0, 2))]
        for wall in self.plan.walls:
            line: BaseGeometry = shapely.LineString(wall.center_line)
            for passage in self.plan.passages:
                if self.plan.rooms[wall.first] in passage.rooms:
                    line = line.difference(passage.area)
            parts = shapely.get_parts(line)
            middles.append(shapely.get_coordinates(shapely.centroid(parts[shapely.length(parts) >= _CLEARANCE_FT])))
        return np.concatenate(middles)

    @cached_property
    def landmarks(self) -> Floats:
        """Return the middle of each chase, and a point off each corner of a place that pipe must go round."""
        points = [np.empty((0, 2))]
        for room in self.plan.rooms:
            for fixture in room.fixtures:
                if fixture.type == "chase":
                    points.append(np.array([[fixture.x_ft, fixture.y_ft]]))
                elif fixture.type in ("no_pipe", "skylight", *HEATERS):
                    points.append(shapely.get_coordinates(box_of(fixture, _CLEARANCE_FT))[:-1])
        return np.concatenate(points)

    def _ceilings(self) -> list[Surface]:
        surfaces = []
        flat: dict[float, list[Room]] = {}
        for room in self._rooms:
            if not room.ceiling.ridge_ft:
                flat.setdefault(room.ceiling_ft, []).append(room)
                continue
            x_ft, y_ft = np.array(room.outline_ft).T
            eave_ft = float(room.ceiling_at(x_ft, y_ft).min())
            surfaces.append(Surface(Kind.OVERHEAD, self._story_of(eave_ft), self.plan.floor_of(room), eave_ft, room))
        for ceiling_ft, rooms in flat.items():
            surfaces.append(Surface(Kind.OVERHEAD, self._story_of(ceiling_ft), self._with_walls(rooms), ceiling_ft))
        return surfaces

    def _under_the_floors(self) -> list[Surface]:
        """Return a surface under each floor that has no room drawn below it. It is the last way to feed a sidewall."""
        surfaces = []
        for story, level in enumerate(self.plan.levels):
            floor = self._with_walls([room for room in self.plan.rooms_on(level) if room.is_heated])
            below = self._with_walls([room for room in self._rooms if room.floor_ft < level.elevation_ft - TOUCH_FT])
            bare = floor.difference(below.buffer(_TO_MID_WALL_FT, join_style="mitre"))
            if not bare.is_empty:
                surfaces.append(Surface(Kind.OVERHEAD, story, bare, level.elevation_ft - _UNDER_THE_FLOOR_FT))
        return surfaces

    def _story_of(self, ceiling_ft: float) -> int:
        """Return the level whose own ceiling is nearest to this one. So a stair's is on the story that it reaches."""
        return int(np.abs(self._ceilings_ft - ceiling_ft).argmin())

    def _with_walls(self, rooms: list[Room]) -> BaseGeometry:
        if not rooms:
            return shapely.Polygon()
        return with_their_walls([self.plan.floor_of(room) for room in rooms])
