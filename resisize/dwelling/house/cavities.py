"""Say where a point of a house lies: in a room, a wall, a floor, the attic or outside.

Pipe that is drawn at the height of a ceiling lies just above it, and pipe on the edge of an outline is in the wall.

A point in no room is warm if heated rooms, with the walls between them, stand both under it and over it. A room counts
as under and over every height that it spans, so this takes in interior walls as well as floors.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely
from numpy.typing import NDArray
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.fixtures import box_of
from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats
from resisize.dwelling.house.geometry.sight import Flags
from resisize.dwelling.house.geometry.walls import with_their_walls
from resisize.dwelling.house.locations import Location
from resisize.dwelling.house.rooms import Room

Ints = NDArray[np.intp]
LOCATIONS = list(Location)
"""An array of locations holds their indexes in this list."""
CODE = {location: code for code, location in enumerate(LOCATIONS)}
NO_ROOM = -1
_MAY_SHOW_IN = ("closet", "pantry", "utility")
# Ours: pipe farther than this under the lowest floor, or over the highest ceiling, is outside the house.
_UNDER_THE_FLOOR_FT = 4.0
_UP_TO_THE_ROOF_FT = 12.0


class Passage(NamedTuple):
    """Hold a hole in a wall, from its sill up to its lintel. That hangs from the lowest ceiling of its rooms."""

    area: BaseGeometry
    bottom_ft: float
    lintel_in: float
    rooms: tuple[Room, ...]


class BarredPlace(NamedTuple):
    """Hold a place that pipe must avoid, and the index of its room."""

    area: BaseGeometry
    bottom_ft: float
    top_ft: float
    room: int


class Located(NamedTuple):
    """Hold, for each of some points, its location and the index of the room that it is in, or else over."""

    codes: Ints
    rooms: Ints


@dataclass(frozen=True)
class _Layer:
    """Hold the heated rooms around one height, each set with the walls between its rooms."""

    under: BaseGeometry
    over: BaseGeometry
    unheated_over: BaseGeometry
    wholly_over: BaseGeometry
    anything_under: BaseGeometry


class _Surroundings:
    """Collect, for each of some points, what the rooms near it show."""

    def __init__(self, count: int) -> None:
        self.inside = np.full(count, NO_ROOM)
        self.over = np.full(count, NO_ROOM)
        """The nearest room straight below."""
        self.over_ceiling_ft = np.full(count, -np.inf)
        self.beside_floor_ft = np.full(count, -np.inf)
        """The highest floor of a heated room that the point is beside."""
        self.passed_ceiling_ft = np.full(count, -np.inf)
        """The highest ceiling of a heated room near the point that is below it."""
        self.above_a_slope = np.zeros(count, dtype=bool)


class Cavities:
    """Hold a house in three dimensions. Rooms are known by their indexes in `rooms`, which has the lowest first."""

    def __init__(self, floors: Mapping[Room, shapely.Polygon], passages: Sequence[Passage]) -> None:
        self.rooms = sorted(floors, key=lambda room: room.floor_ft)
        self._floors = np.array([floors[room] for room in self.rooms], dtype=object)
        self._insides = shapely.buffer(self._floors, -TOUCH_FT, join_style="mitre")
        self._with_half_walls = shapely.buffer(self._floors, THICKEST_WALL_FT / 2 + TOUCH_FT, join_style="mitre")
        self._with_walls = shapely.buffer(self._floors, THICKEST_WALL_FT, join_style="mitre")
        self._passages = passages
        self._floors_ft = np.array([room.floor_ft for room in self.rooms])
        self._ceilings_ft = np.array([room.ceiling_ft for room in self.rooms])
        self._is_warm = np.array([_is_warm(room) for room in self.rooms])
        self._is_unheated = ~self._is_warm & [room.type != "attic" for room in self.rooms]
        self._room_codes = np.array([CODE[_location_in(room)] for room in self.rooms])
        # Between any two of these heights, the same rooms are under and over.
        self._steps_ft = np.unique(np.concatenate([self._floors_ft + TOUCH_FT, self._ceilings_ft - TOUCH_FT]))
        self._layers: dict[int, _Layer] = {}
        self._areas: dict[bytes, BaseGeometry] = {}

    def locate(self, points: Floats) -> Located:
        """Return where each point lies. A point is its x, y and elevation."""
        near = self._surroundings_of(points)
        codes = self._between_the_rooms(points, near)
        is_inside = near.inside != NO_ROOM
        codes[is_inside] = self._room_codes[near.inside[is_inside]]
        rooms = np.where(is_inside, near.inside, near.over)
        self._mark_passages(points, ~is_inside, codes, rooms)
        self._mark_boxes(points, near, codes)
        return Located(codes, rooms)

    @cached_property
    def barred_places(self) -> list[BarredPlace]:
        """Return the places that pipe must avoid. Each reaches up to the next floor, from the floor or the ceiling."""
        places = []
        for index, room in enumerate(self.rooms):
            for fixture in room.fixtures:
                if fixture.type not in ("no_pipe", "skylight"):
                    continue
                box = box_of(fixture)
                bottom_ft = room.floor_ft
                if fixture.type == "skylight":
                    bottom_ft = room.ceiling_at(*shapely.get_coordinates(box).T).min() - TOUCH_FT
                is_above = self._is_warm & (self._floors_ft > room.ceiling_ft - TOUCH_FT)
                top_ft = self._floors_ft[is_above & shapely.intersects(box, self._floors)].min(initial=np.inf)
                places.append(BarredPlace(box, bottom_ft, top_ft + TOUCH_FT, index))
        return places

    def barred(self, points: Floats) -> Ints:
        """Return, for each point, the room that has a place there which pipe must avoid, or NO_ROOM."""
        rooms = np.full(len(points), NO_ROOM)
        for place in self.barred_places:
            within = _indexes_in(place.area, points)
            heights_ft = points[within, 2]
            rooms[within[(heights_ft > place.bottom_ft) & (heights_ft <= place.top_ft)]] = place.room
        return rooms

    def rooms_at(self, point: Floats, within_ft: float) -> list[int]:
        """Return the room that a point is in, or else those that are this near it at its height, the nearest first."""
        x_ft, y_ft, elevation_ft = point
        distances_ft = shapely.distance(self._floors, shapely.Point(x_ft, y_ft))
        spans_it = (self._floors_ft - TOUCH_FT <= elevation_ft) & (elevation_ft <= self._ceilings_ft + TOUCH_FT)
        near = np.flatnonzero(spans_it & (distances_ft <= within_ft)).tolist()
        holding = [index for index in near if shapely.contains_xy(self._insides[index], x_ft, y_ft)]
        return holding or sorted(near, key=lambda index: round(float(distances_ft[index]), 3))

    def under_the_attic(self, room: Room) -> BaseGeometry:
        """Return the part of a room's floor that has no heated room above its ceiling."""
        above = self._area_of(self._is_warm & (self._floors_ft > room.ceiling_ft - TOUCH_FT))
        floor: shapely.Polygon = self._floors[self.rooms.index(room)]
        return floor.difference(above)

    def _surroundings_of(self, points: Floats) -> _Surroundings:
        near = _Surroundings(len(points))
        for index, room in enumerate(self.rooms):
            close = _indexes_in(self._with_walls[index], points)
            x_ft, y_ft, elevation_ft = points[close].T
            is_above = elevation_ft >= room.ceiling_at(x_ft, y_ft) - TOUCH_FT
            is_level = ~is_above & (elevation_ft > room.floor_ft + TOUCH_FT)
            in_outline = shapely.contains_xy(self._insides[index], x_ft, y_ft)
            near.inside[close[in_outline & is_level]] = index
            near.over[close[in_outline & is_above]] = index
            near.over_ceiling_ft[close[in_outline & is_above]] = room.ceiling_ft
            if not self._is_warm[index]:
                continue
            near.beside_floor_ft[close[is_level]] = room.floor_ft
            passed = close[is_above]
            near.passed_ceiling_ft[passed] = np.maximum(near.passed_ceiling_ft[passed], room.ceiling_ft)
            if room.ceiling.ridge_ft:
                is_over_it = shapely.contains_xy(self._with_half_walls[index], x_ft, y_ft)
                near.above_a_slope[close[is_over_it & is_above & (elevation_ft < room.ceiling_ft)]] = True
        return near

    def _between_the_rooms(self, points: Floats, near: _Surroundings) -> Ints:
        """Return the location of each point, taking it to be in no room."""
        heat_under, heat_over, unheated_over, anything_under = np.zeros((4, len(points)), dtype=bool)
        steps = np.searchsorted(self._steps_ft, points[:, 2], side="right")
        for step in np.unique(steps).tolist():
            layer = self._layer(step)
            here = np.flatnonzero(steps == step)
            x_ft, y_ft, _ = points[here].T
            heat_under[here] = shapely.contains_xy(layer.under, x_ft, y_ft)
            anything_under[here] = shapely.contains_xy(layer.anything_under, x_ft, y_ft)
            unheated_over[here] = shapely.contains_xy(layer.unheated_over, x_ft, y_ft)
            heat_over[here] = shapely.contains_xy(layer.over, x_ft, y_ft)
            # A sloped room is in `over` up to its ridge, though its ceiling may be below the point.
            sloped = here[near.above_a_slope[here]]
            heat_over[sloped] = shapely.contains_xy(layer.wholly_over, points[sloped, 0], points[sloped, 1])

        is_beside_heat = np.isfinite(near.beside_floor_ft)
        is_over_a_room = near.over != NO_ROOM
        # A wall may stand over a lower room. But above the ceiling of a room on its own story there is no wall.
        is_in_a_wall = is_beside_heat & (near.over_ceiling_ft <= near.beside_floor_ft + TOUCH_FT)
        # Where a wall rises past the ceiling on one side, as beside a vault, that side of it is in the attic.
        is_knee_wall = heat_under & (near.passed_ceiling_ft > near.beside_floor_ft)
        is_in_reach = (points[:, 2] > self._floors_ft.min() - _UNDER_THE_FLOOR_FT) & (
            points[:, 2] < self._ceilings_ft.max() + _UP_TO_THE_ROOF_FT
        )
        choices = [
            (~is_in_reach, Location.OUTSIDE),
            (heat_under & heat_over & is_in_a_wall, Location.INTERIOR_WALL),
            (heat_under & heat_over, Location.FLOOR),
            (is_in_a_wall & ~is_knee_wall, Location.EXTERIOR_WALL),
            (heat_under & unheated_over, Location.UNHEATED),
            (heat_under, Location.ATTIC),
            (heat_over, Location.COLD_FLOOR),
            (anything_under & is_over_a_room, Location.UNHEATED),
            (np.isfinite(near.passed_ceiling_ft), Location.EXTERIOR_WALL),
            (anything_under, Location.UNHEATED),
        ]
        return np.select([holds for holds, _ in choices], [CODE[where] for _, where in choices], CODE[Location.OUTSIDE])

    def _layer(self, step: int) -> _Layer:
        if step not in self._layers:
            height_ft = self._steps_ft[step - 1] if step else -np.inf
            has_begun = self._floors_ft + TOUCH_FT <= height_ft
            has_ended = self._ceilings_ft - TOUCH_FT <= height_ft
            self._layers[step] = _Layer(
                under=self._heat_among(has_begun, nearness=self._floors_ft),
                over=self._heat_among(~has_ended, nearness=-self._floors_ft),
                unheated_over=self._area_of(self._is_unheated & ~has_ended),
                wholly_over=self._area_of(self._is_warm & ~has_begun),
                anything_under=self._area_of(has_begun),
            )
        return self._layers[step]

    def _heat_among(self, chosen: Flags, nearness: Floats) -> BaseGeometry:
        """Return the heated ones of these rooms. No heat comes through a nearer, unheated one, like a garage."""
        heated = self._area_of(self._is_warm & chosen)
        in_the_way = np.flatnonzero(self._is_unheated & chosen)
        for index in in_the_way[np.argsort(nearness[in_the_way])]:
            if heated.intersects(self._insides[index]):
                nearer = self._area_of(self._is_warm & chosen & (nearness >= nearness[index]))
                heated = heated.difference(self._floors[index]).union(nearer)
        return heated

    def _area_of(self, chosen: Flags) -> BaseGeometry:
        """Return the chosen rooms with the walls between them. The face of a wall around them is left out."""
        key = chosen.tobytes()
        if key not in self._areas:
            self._areas[key] = shapely.Polygon()
            if chosen.any():
                self._areas[key] = with_their_walls(list(self._floors[chosen])).buffer(-TOUCH_FT, join_style="mitre")
            shapely.prepare(self._areas[key])
        return self._areas[key]

    def _mark_passages(self, points: Floats, in_no_room: Flags, codes: Ints, rooms: Ints) -> None:
        """Give each point in a door or an opening the location of the more finished room that it leads to."""
        candidates = np.flatnonzero(in_no_room)
        for passage in self._passages:
            within = candidates[_indexes_in(passage.area, points[candidates])]
            x_ft, y_ft, elevation_ft = points[within].T
            ceiling_ft = np.min([room.ceiling_at(x_ft, y_ft) for room in passage.rooms], axis=0)
            top_ft = ceiling_ft - passage.lintel_in / 12
            within = within[(elevation_ft > passage.bottom_ft + TOUCH_FT) & (elevation_ft < top_ft - TOUCH_FT)]
            if len(within):
                room = max(passage.rooms, key=lambda room: CODE[_location_in(room)])
                codes[within] = CODE[_location_in(room)]
                rooms[within] = self.rooms.index(room)

    def _mark_boxes(self, points: Floats, near: _Surroundings, codes: Ints) -> None:
        """Mark the points that a chase or a soffit hides, in a heated room."""
        for index, room in enumerate(self.rooms):
            for fixture in room.fixtures:
                if fixture.type not in ("chase", "soffit") or not self._is_warm[index]:
                    continue
                within = _indexes_in(box_of(fixture), points)
                within = within[near.inside[within] == index]
                if fixture.type == "soffit":
                    x_ft, y_ft, elevation_ft = points[within].T
                    within = within[elevation_ft > room.ceiling_at(x_ft, y_ft) - (fixture.depth_in or 0) / 12]
                codes[within] = CODE[Location(fixture.type)]


def _indexes_in(area: BaseGeometry, points: Floats) -> Ints:
    """Return the indexes of the points that are within an area on the plan."""
    west_ft, south_ft, east_ft, north_ft = area.bounds
    x_ft, y_ft = points[:, 0], points[:, 1]
    near = np.flatnonzero((x_ft > west_ft) & (x_ft < east_ft) & (y_ft > south_ft) & (y_ft < north_ft))
    within: Ints = near[shapely.contains_xy(area, x_ft[near], y_ft[near])]
    return within


def _is_warm(room: Room) -> bool:
    """Return whether a room is heated, or is a space under or within the house that is said not to freeze."""
    if room.type in ("crawl_space", "concealed_space"):
        return room.can_freeze is False
    return room.is_heated


def _location_in(room: Room) -> Location:
    """Return the location of pipe that is in the open in this room."""
    if room.is_unoccupied_attic:
        return Location.ATTIC
    if not room.is_living_space:
        return Location.UNFINISHED if _is_warm(room) else Location.UNHEATED
    may_show = room.is_unfinished or room.type in _MAY_SHOW_IN
    if not may_show:
        return Location.EXPOSED
    if not room.is_heated:
        return Location.UNHEATED
    return Location.UNFINISHED if room.is_unfinished else Location.CLOSET
