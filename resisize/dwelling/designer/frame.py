"""Turn a plan into a frame that depends only on the house, so that a mirrored or turned house gets the same design.

In the frame the main walls follow x and y. That leaves eight ways to turn and mirror it, and the house's own
rooms choose among them.
"""

import cmath
import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, TypeVar

import numpy as np
import shapely

from resisize.dwelling.document.piping import Position
from resisize.dwelling.document.plan import Level, Opening
from resisize.dwelling.document.room import Fixture
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.geometry.directions import wall_directions_deg
from resisize.dwelling.house.geometry.outlines import Floats
from resisize.dwelling.house.geometry.vectors import axes_of
from resisize.dwelling.house.plan import Plan

Placed = TypeVar("Placed", Fixture, SprinklerEntry)
# Positions in the frame are rounded, so that the noise of turning decides no tie.
_PLACES_IN_THE_FRAME = 4
_PLACES_ON_THE_PLAN = 6
_SAME_FT = 0.02


@dataclass(frozen=True, eq=False)
class Frame:
    """Move points from one set of axes to another, as `point @ axes + shift`."""

    axes: Floats
    shift: Floats
    places: int = _PLACES_IN_THE_FRAME

    @property
    def back(self) -> "Frame":
        """Return the frame that leads back to the plan."""
        return Frame(self.axes.T, -self.shift @ self.axes.T, _PLACES_ON_THE_PLAN)

    def points(self, points: Sequence[Sequence[float]]) -> list[list[float]]:
        # Adding zero turns -0.0 into 0.0.
        moved: list[list[float]] = ((np.array(points) @ self.axes + self.shift).round(self.places) + 0.0).tolist()
        return moved

    def direction(self, direction_deg: float, repeats_deg: float = 360) -> float:
        """Return a direction in the frame, for a thing that looks the same when it is turned by `repeats_deg`."""
        ahead, _ = axes_of(direction_deg)
        east, north = ahead @ self.axes
        return round(math.degrees(math.atan2(north, east)), self.places - 1) % repeats_deg + 0.0

    def level(self, level: Level) -> Level:
        """Return a level in the frame. Its outer walls are left off, since nothing is designed from them."""
        fields: dict[str, Any] = {"outer_walls_ft": []}
        if level.joists_deg is not None:
            fields["joists_deg"] = self.direction(level.joists_deg, 180)
        return level.model_copy(update=fields)

    def opening(self, opening: Opening) -> Opening:
        from_ft, to_ft = sorted(self.points([opening.from_ft, opening.to_ft]))
        return opening.model_copy(update={"from_ft": from_ft, "to_ft": to_ft})

    def room(self, room: RoomEntry) -> RoomEntry:
        """Return a room in the frame. Its outline then always runs counterclockwise, from its least corner."""
        if not room.outline_ft:
            return room
        corners = self.points(room.outline_ft)
        if not shapely.LinearRing(corners).is_ccw:
            corners.reverse()
        first = corners.index(min(corners, key=lambda corner: (round(corner[0] + corner[1], 1), corner)))
        fields: dict[str, Any] = {
            "outline_ft": corners[first:] + corners[:first],
            "fixtures": [self.placed(fixture, 180) for fixture in room.fixtures],
            "sprinklers": [self.placed(sprinkler) for sprinkler in room.sprinklers],
        }
        if room.ridge_ft:
            fields["ridge_ft"] = sorted(self.points(room.ridge_ft))
        if room.stair_up_deg is not None:
            fields["stair_up_deg"] = self.direction(room.stair_up_deg)
        return room.model_copy(update=fields)

    def placed(self, thing: Placed, repeats_deg: float = 360) -> Placed:
        """Return a fixture or a sprinkler in the frame."""
        ((x_ft, y_ft),) = self.points([(thing.x_ft or 0, thing.y_ft or 0)])
        facing_deg = self.direction(thing.facing_deg, repeats_deg)
        return thing.model_copy(update={"x_ft": x_ft, "y_ft": y_ft, "facing_deg": facing_deg})


def frame_of(plan: Plan, openings: list[Opening], valve: Position | None) -> Frame:
    """Return the frame of a house. The first rooms decide it, so that it seldom changes as more is drawn."""
    floors = [plan.floor_of(room) for room in plan.rooms]
    main_deg = _main_direction_deg(floors)
    ways = []
    for quarter_turns in range(4):
        ahead, left = axes_of(main_deg + 90 * quarter_turns)
        ways += [np.column_stack([ahead, left]).round(12), np.column_stack([ahead, -left]).round(12)]

    middle = np.array(floors[0].centroid.coords[0])
    for landmark in _landmarks(plan, openings, valve):
        if len(ways) == 1:
            break
        offsets = np.array(landmark, dtype=float) - middle
        for axis in (0, 1):
            reaches_ft = [(offsets @ axes)[:, axis].max() for axes in ways]
            ways = [axes for axes, feet in zip(ways, reaches_ft, strict=True) if feet > max(reaches_ft) - _SAME_FT]
    return Frame(ways[0], -(shapely.get_coordinates(floors[0]) @ ways[0]).min(axis=0))


def _landmarks(plan: Plan, openings: list[Opening], valve: Position | None) -> Iterator[Sequence[Sequence[float]]]:
    """Yield sets of points that could tell one way round from another."""
    for room in plan.rooms:
        yield plan.floor_of(room).centroid.coords[:]
    for room in plan.rooms:
        yield room.outline_ft
        if room.ceiling.ridge_ft:
            yield room.ceiling.ridge_ft
        for fixture in room.fixtures:
            yield [(fixture.x_ft, fixture.y_ft)]
    for opening in openings:
        yield [opening.from_ft, opening.to_ft]
    if valve:
        yield [(valve.x_ft, valve.y_ft)]
    for sprinkler in plan.sprinklers:
        yield [(sprinkler.spot.x_ft, sprinkler.spot.y_ft)]


def _main_direction_deg(floors: list[shapely.Polygon]) -> float:
    """Return the direction that the greatest length of wall follows, or is square to."""
    # With its angle multiplied by four, a wall is the same point on the unit circle as those that are square to it.
    headings = np.exp(4j * np.radians([wall_directions_deg(floor)[0] for floor in floors]))
    lengths_ft = shapely.length(floors)
    agree = np.abs(np.angle(headings[:, None] / headings)) < np.radians(4)
    in_group = agree[(agree @ lengths_ft).round(1).argmax()]
    return math.degrees(cmath.phase((headings * lengths_ft**2)[in_group].sum())) / 4
