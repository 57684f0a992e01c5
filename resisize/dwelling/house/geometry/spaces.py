"""Rooms that are open to one another, and the walls that they have left."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT, TOUCH_FT, Floats, Outline, edges_of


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
    adjoining: dict[str, list[str]] = {name: [] for name in floors}
    neighbors: dict[str, list[str]] = {name: [] for name in floors}
    for first, second in _open_pairs(level):
        if not _face_each_other(floors[first], floors[second], THICKEST_WALL_FT):
            continue
        adjoining[first].append(second)
        adjoining[second].append(first)
        is_clear = not (rooms[first].stops_spray or rooms[second].stops_spray)
        if is_clear and _face_each_other(floors[first], floors[second], TOUCH_FT):
            neighbors[first].append(second)
            neighbors[second].append(first)
    spaces = []
    grouped: set[str] = set()
    for room in level:
        if room.name not in grouped:
            group = _reachable(room.name, adjoining)
            grouped |= group
            members = [member for member in level if member.name in group]
            spaces.append(_space(members, floors, neighbors, adjoining))
    return spaces


def open_but_apart(level: Sequence[Outline]) -> list[tuple[str, str]]:
    """Return the pairs of rooms on one level that are said to be open to each other, but share no wall."""
    rooms = {room.name: room for room in level}
    return [
        (first, second)
        for first, second in _open_pairs(level)
        if not _face_each_other(rooms[first].floor, rooms[second].floor, THICKEST_WALL_FT)
    ]


def cross(first: Floats, second: Floats) -> Floats:
    """The cross product of plan vectors: positive where the second points to the left of the first."""
    return first[..., 0] * second[..., 1] - first[..., 1] * second[..., 0]


def length_of(vectors: Floats) -> Floats:
    """The length of each plan vector."""
    lengths: Floats = np.hypot(vectors[..., 0], vectors[..., 1])
    return lengths


def axes_of(facing_deg: float | Floats) -> tuple[Floats, Floats]:
    """The unit vectors straight ahead and to the left."""
    cos, sin = np.cos(np.radians(facing_deg)), np.sin(np.radians(facing_deg))
    return np.stack([cos, sin], axis=-1), np.stack([-sin, cos], axis=-1)


def _open_pairs(level: Sequence[Outline]) -> list[tuple[str, str]]:
    order = {room.name: index for index, room in enumerate(level)}
    pairs = {
        (room.name, other) if order[room.name] < order[other] else (other, room.name)
        for room in level
        for other in room.open_to
        if other in order and other != room.name
    }
    return sorted(pairs, key=lambda pair: (order[pair[0]], order[pair[1]]))


def _reachable(name: str, neighbors: Mapping[str, list[str]]) -> set[str]:
    group, waiting = {name}, [name]
    while waiting:
        new = set(neighbors[waiting.pop()]) - group
        group |= new
        waiting += new
    return group


def _face_each_other(first: shapely.Polygon, second: shapely.Polygon, within_ft: float) -> bool:
    return bool(_openings(edges_of(first), edges_of(second), within_ft))


def _openings(edges: Floats, others: Floats, within_ft: float) -> list[tuple[int, float, float]]:
    """Where other rooms' edges lie along these: the edge, and the feet from its start to each end of the stretch."""
    start, run = edges[:, None, None, 0], edges[:, 1] - edges[:, 0]
    length = length_of(run)[:, None, None]
    direction = run[:, None, None] / length[..., None]
    along = ((others - start) * direction).sum(axis=-1)
    aside = cross(direction, others - start)
    shared = np.clip(along, 0, length)
    found = []
    # The rooms lie on opposite sides, so their edges run opposite ways.
    for edge, other in np.argwhere(shared[..., 0] - shared[..., 1] > TOUCH_FT).tolist():
        low, high = shared[edge, other, ::-1]
        gaps = np.interp([low, high], along[edge, other, ::-1], aside[edge, other, ::-1])
        if np.abs(gaps).max() <= within_ft:
            found.append((edge, low, high))
    return found


def _walls(edges: Floats, others: Floats, within_ft: float) -> Iterator[Floats]:
    openings = sorted(_openings(edges, others, within_ft))
    for index, (start, end) in enumerate(edges):
        length = float(length_of(end - start))
        cuts = [(low, high) for edge, low, high in openings if edge == index]
        if not cuts:
            yield edges[index]
            continue
        reached = 0.0
        for low, high in [*cuts, (length, length)]:
            if low - reached > TOUCH_FT:
                yield start + np.outer([reached, low], end - start) / length
            reached = max(reached, high)


def _walls_by_room(
    edges: Mapping[str, Floats], open_to: Mapping[str, list[str]], within_ft: float
) -> dict[str, Floats]:
    """Return each room's edges, without the stretches that face a room that it is open to."""
    room_walls = dict(edges)
    for name in edges:
        if open_to[name]:
            others = np.concatenate([edges[other] for other in open_to[name]])
            room_walls[name] = np.array(list(_walls(edges[name], others, within_ft))).reshape(-1, 2, 2)
    return room_walls


def _screens(room_walls: Mapping[str, Floats], hull: BaseGeometry) -> Floats:
    walls = np.concatenate(list(room_walls.values()))
    inner: Floats = walls[shapely.distance(hull.boundary, shapely.points(walls.mean(axis=1))) > 1e-9]
    return inner


def _space(
    rooms: list[Outline],
    floors: Mapping[str, shapely.Polygon],
    neighbors: Mapping[str, list[str]],
    adjoining: Mapping[str, list[str]],
) -> Space:
    edges = {room.name: edges_of(floors[room.name]) for room in rooms}
    room_walls = _walls_by_room(edges, neighbors, TOUCH_FT)
    solid_room_walls = _walls_by_room(edges, adjoining, THICKEST_WALL_FT)
    hull = shapely.LineString(np.concatenate(list(edges.values()))[:, 0]).convex_hull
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
