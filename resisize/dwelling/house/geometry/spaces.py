"""Group rooms that are open to one another into spaces, and find the walls that they have left."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats, Outline, edges_of
from resisize.dwelling.house.geometry.vectors import length_of
from resisize.dwelling.house.geometry.walls import facing_stretches


@dataclass(frozen=True, eq=False)
class Space:
    """Hold one room, or several that openings join. Nothing outside it is in sight of anything inside.

    An opening is judged the more demanding way. Under a lintel, or through the thickness of a wall, it stops spray as
    a wall does. But no sidewall can hang on it, and sprinklers on its two sides must keep their spacing.
    """

    rooms: Mapping[str, Outline]
    floors: Mapping[str, shapely.Polygon]
    # For each room, those that its spray can enter.
    neighbors: Mapping[str, tuple[str, ...]]
    # All that stops spray, indexed by wall, end and coordinate. A wall has its room on its left.
    room_walls: Mapping[str, Floats]
    walls: Floats
    # The walls that can hide one part of the space from another.
    screens: Floats
    # The same, but without any opening.
    solid_room_walls: Mapping[str, Floats]
    solid_screens: Floats


def spaces_of(level: Sequence[Outline]) -> list[Space]:
    """Return one level's rooms, grouped by their openings, in the order given."""
    rooms = {room.name: room for room in level}
    floors = {room.name: room.floor for room in level}
    # Rooms adjoin through any opening. They are also neighbors if spray can pass through it.
    adjoining: dict[str, list[str]] = {name: [] for name in floors}
    neighbors: dict[str, list[str]] = {name: [] for name in floors}
    for first, second in _open_pairs(level):
        if not _face_each_other(floors[first], floors[second], THICKEST_WALL_FT):
            continue
        adjoining[first].append(second)
        adjoining[second].append(first)
        stops_spray = rooms[first].stops_spray or rooms[second].stops_spray
        if not stops_spray and _face_each_other(floors[first], floors[second], TOUCH_FT):
            neighbors[first].append(second)
            neighbors[second].append(first)

    spaces = []
    grouped: set[str] = set()
    for room in level:
        if room.name in grouped:
            continue
        group = _reachable(room.name, adjoining)
        grouped |= group
        members = [member for member in level if member.name in group]
        spaces.append(_build_space(members, floors, neighbors, adjoining))
    return spaces


def open_but_apart(level: Sequence[Outline]) -> list[tuple[str, str]]:
    """Return the pairs of rooms on one level that are said to be open to each other, but share no wall."""
    rooms = {room.name: room for room in level}
    apart = []
    for first, second in _open_pairs(level):
        if not _face_each_other(rooms[first].floor, rooms[second].floor, THICKEST_WALL_FT):
            apart.append((first, second))
    return apart


def _open_pairs(level: Sequence[Outline]) -> list[tuple[str, str]]:
    """Return each two rooms of which either says that it is open to the other, once, in the order given."""
    index_of = {room.name: index for index, room in enumerate(level)}
    pairs = set()
    for room in level:
        for other in room.open_to:
            if other in index_of and other != room.name:
                first, second = sorted((index_of[room.name], index_of[other]))
                pairs.add((first, second))
    return [(level[first].name, level[second].name) for first, second in sorted(pairs)]


def _reachable(name: str, adjoining: Mapping[str, list[str]]) -> set[str]:
    """Return this room and every other that openings lead to from it."""
    reached = {name}
    waiting = [name]
    while waiting:
        for other in adjoining[waiting.pop()]:
            if other not in reached:
                reached.add(other)
                waiting.append(other)
    return reached


def _face_each_other(first: shapely.Polygon, second: shapely.Polygon, within_ft: float) -> bool:
    """Return whether an edge of one room lies along an edge of the other, no farther away than `within_ft`."""
    return bool(facing_stretches(edges_of(first), edges_of(second), within_ft))


def _walls_between_openings(edges: Floats, others: Floats, within_ft: float) -> Iterator[Floats]:
    """Yield what is left of these edges once the stretches that face the others are cut out."""
    openings = sorted(facing_stretches(edges, others, within_ft))
    for index, (start, end) in enumerate(edges):
        cuts = [(low_ft, high_ft) for edge, low_ft, high_ft in openings if edge == index]
        if not cuts:
            yield edges[index]
            continue
        # A cut of no length at the edge's end closes the last wall.
        length_ft = float(length_of(end - start))
        cuts.append((length_ft, length_ft))
        reached_ft = 0.0
        for low_ft, high_ft in cuts:
            if low_ft - reached_ft > TOUCH_FT:
                yield start + np.outer([reached_ft, low_ft], end - start) / length_ft
            reached_ft = max(reached_ft, high_ft)


def _walls_by_room(
    edges: Mapping[str, Floats], open_to: Mapping[str, list[str]], within_ft: float
) -> dict[str, Floats]:
    """Return each room's edges, without the stretches that face a room that it is open to."""
    room_walls = dict(edges)
    for name in edges:
        if open_to[name]:
            others = np.concatenate([edges[other] for other in open_to[name]])
            walls = list(_walls_between_openings(edges[name], others, within_ft))
            room_walls[name] = np.array(walls).reshape(-1, 2, 2)
    return room_walls


def _screens(room_walls: Mapping[str, Floats], hull: BaseGeometry) -> Floats:
    """Return the walls that can hide one part of a space from another. One on its convex hull has nothing behind it."""
    walls = np.concatenate(list(room_walls.values()))
    midpoints = shapely.points(walls.mean(axis=1))
    screens: Floats = walls[shapely.distance(hull.boundary, midpoints) > 1e-9]
    return screens


def _build_space(
    rooms: list[Outline],
    floors: Mapping[str, shapely.Polygon],
    neighbors: Mapping[str, list[str]],
    adjoining: Mapping[str, list[str]],
) -> Space:
    edges = {room.name: edges_of(floors[room.name]) for room in rooms}
    room_walls = _walls_by_room(edges, neighbors, TOUCH_FT)
    solid_room_walls = _walls_by_room(edges, adjoining, THICKEST_WALL_FT)
    corners = np.concatenate(list(edges.values()))[:, 0]
    hull = shapely.LineString(corners).convex_hull
    return Space(
        rooms={room.name: room for room in rooms},
        floors={name: floors[name] for name in edges},
        neighbors={name: tuple(neighbors[name]) for name in edges},
        room_walls=room_walls,
        walls=np.concatenate(list(room_walls.values())),
        screens=_screens(room_walls, hull),
        solid_room_walls=solid_room_walls,
        solid_screens=_screens(solid_room_walls, hull),
    )
