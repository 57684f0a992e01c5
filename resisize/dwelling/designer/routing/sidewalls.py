"""Feed each sidewall from inside its wall: pipe is routed to a joint behind it, and a stub comes out to the face."""

import math
from dataclasses import replace

import numpy as np
import shapely

from resisize.dwelling.designer.routing.grid import new_joint_id
from resisize.dwelling.designer.routing.lattice import IN_LINE_FT
from resisize.dwelling.designer.routing.surfaces import INTO_AN_OUTER_WALL_FT, Structure
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point
from resisize.dwelling.house.geometry.vectors import axes_of


class Stubs:
    """Hold the stub of each sidewall that has no pipe yet. Two that stand back to back share a joint."""

    def __init__(self, structure: Structure, drawn: Pipework) -> None:
        self._drawn = drawn
        self._feeds: list[Point] = []
        self._stubs: list[Pipe] = []
        for sprinkler in drawn.sprinklers:
            if sprinkler.id in drawn.sidewalls and not drawn.pipes_at[sprinkler.id]:
                self._add(structure, sprinkler)
        stubbed = {stub.end for stub in self._stubs}
        others = tuple(sprinkler for sprinkler in drawn.sprinklers if sprinkler.id not in stubbed)
        facings_deg = {name: facing_deg for name, facing_deg in drawn.sidewalls.items() if name not in stubbed}
        facings_deg |= {stub.start: drawn.sidewalls[stub.end] for stub in self._stubs}
        self.to_route = replace(drawn, sprinklers=(*others, *self._feeds), sidewalls=facings_deg)
        """The pipework with each joint standing in for its sidewalls."""

    def added_to(self, routed: Pipework) -> Pipework:
        """Return a route to the joints, with the sidewalls on their stubs."""
        return replace(self._drawn, joints=(*routed.joints, *self._feeds), pipes=(*routed.pipes, *self._stubs))

    def _add(self, structure: Structure, sidewall: Point) -> None:
        x_ft, y_ft = _middle_of_its_wall(structure, sidewall, self._drawn.sidewalls[sidewall.id])
        feed = Point(new_joint_id(f"behind {sidewall.id}"), x_ft, y_ft, sidewall.elevation_ft)
        # Outlines that touch leave a wall of no thickness.
        if math.dist(feed.position, sidewall.position) <= IN_LINE_FT:
            return
        for other in self._feeds:
            if math.dist(other.position, feed.position) <= IN_LINE_FT:
                self._stubs.append(Pipe(other.id, sidewall.id))
                return
        self._feeds.append(feed)
        self._stubs.append(Pipe(feed.id, sidewall.id))


def _middle_of_its_wall(structure: Structure, sidewall: Point, facing_deg: float) -> tuple[float, float]:
    """Return the point straight behind a sidewall that is halfway to the next room, or just inside an outer wall."""
    plan = structure.plan
    ahead, _ = axes_of(facing_deg)
    place = np.array([sidewall.x_ft, sidewall.y_ft])
    behind = shapely.LineString([place + TOUCH_FT * ahead, place - THICKEST_WALL_FT * ahead])
    for wall in plan.walls:
        rooms = plan.rooms[wall.first], plan.rooms[wall.second]
        if all(room.floor_ft < sidewall.elevation_ft <= room.ceiling_ft for room in rooms):
            crossing = behind.intersection(shapely.LineString(wall.center_line))
            if isinstance(crossing, shapely.Point) and not crossing.is_empty:
                return crossing.x, crossing.y
    x_ft, y_ft = (place - INTO_AN_OUTER_WALL_FT * ahead).tolist()
    return x_ft, y_ft
