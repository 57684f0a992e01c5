"""Rooms that are open to one another, and the walls that they have left."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import shapely

from resisize.dwelling.floor_plan.outlines import TOUCH_FT, Floats, Outline, edges_of


@dataclass(frozen=True, eq=False)
class Space:
    """One room, or several that openings join. Nothing outside it is in sight of anything inside."""

    rooms: Mapping[str, Outline]
    floors: Mapping[str, shapely.Polygon]
    # For each room, those that are open to it directly and touch it.
    neighbors: Mapping[str, tuple[str, ...]]
    # Indexed by wall, end and coordinate. A wall has its room on its left.
    room_walls: Mapping[str, Floats]
    walls: Floats
    # The walls that can hide one part of the space from another.
    screens: Floats


def spaces_of(level: Sequence[Outline]) -> list[Space]:
    """One level's rooms, grouped by their openings, in the order given."""
    floors = {room.name: room.floor for room in level}
    neighbors: dict[str, list[str]] = {name: [] for name in floors}
    for first, second in _open_pairs(level):
        if _touch(floors[first], floors[second]):
            neighbors[first].append(second)
            neighbors[second].append(first)
    spaces = []
    grouped: set[str] = set()
    for room in level:
        if room.name not in grouped:
            group = _reachable(room.name, neighbors)
            grouped |= group
            spaces.append(_space([it for it in level if it.name in group], floors, neighbors))
    return spaces


def open_but_apart(level: Sequence[Outline]) -> list[tuple[str, str]]:
    """The pairs of rooms on one level that are said to be open to each other, but share no edge and so keep a wall."""
    rooms = {room.name: room for room in level}
    return [pair for pair in _open_pairs(level) if not _touch(rooms[pair[0]].floor, rooms[pair[1]].floor)]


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


def _touch(first: shapely.Polygon, second: shapely.Polygon) -> bool:
    return bool(_openings(edges_of(first), edges_of(second)))


def _openings(edges: Floats, others: Floats) -> list[tuple[int, float, float]]:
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
        if np.abs(gaps).max() <= TOUCH_FT:
            found.append((edge, low, high))
    return found


def _walls(edges: Floats, others: Floats) -> Iterator[Floats]:
    openings = sorted(_openings(edges, others))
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


def _space(rooms: list[Outline], floors: Mapping[str, shapely.Polygon], neighbors: Mapping[str, list[str]]) -> Space:
    edges = {room.name: edges_of(floors[room.name]) for room in rooms}
    room_walls = dict(edges)
    for name in edges:
        if neighbors[name]:
            others = np.concatenate([edges[other] for other in neighbors[name]])
            room_walls[name] = np.array(list(_walls(edges[name], others))).reshape(-1, 2, 2)
    walls = np.concatenate(list(room_walls.values()))
    hull = shapely.LineString(np.concatenate(list(edges.values()))[:, 0]).convex_hull
    inner = shapely.distance(hull.boundary, shapely.points(walls.mean(axis=1))) > 1e-9
    return Space(
        rooms={room.name: room for room in rooms},
        floors={name: floors[name] for name in edges},
        neighbors={name: tuple(neighbors[name]) for name in edges},
        room_walls=room_walls,
        walls=walls,
        screens=walls[inner],
    )
