"""Group rooms that are open to one another into spaces, and find the walls that they have left."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.house.geometry.holes import OFF_THE_WALL_FT, Hole, jambs_of, stretches_along, without_holes
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, Block, Floats, Outline, all_edges_of
from resisize.dwelling.house.geometry.slopes import with_ridge_crossings
from resisize.dwelling.house.geometry.walls import walls_between

# Ours. Under a higher ceiling the heat passes a sprinkler by, and a lower one blocks its spray.
MOST_CEILING_STEP_FT = 8 / 12 + 1e-6
_USUAL_SIDEWALL_DROP_IN = 6.0


@dataclass(frozen=True, eq=False)
class Space:
    """Hold one room, or several that openings join. Nothing outside it is in sight of anything inside.

    An opening is judged the more demanding way. Under any lintel, it stops spray as a wall does. But no sidewall can
    hang in it, and sprinklers on its two sides must keep their spacing.
    """

    rooms: Mapping[str, Outline]
    floors: Mapping[str, shapely.Polygon]
    """Each room's floor, without its chases."""
    holes: Mapping[str, Sequence[Hole]]
    """Every hole in each room's walls, whatever it leads to."""
    neighbors: Mapping[str, tuple[str, ...]]
    """For each room, those that an opening with no lintel leads to."""
    in_reach: Mapping[str, tuple[str, ...]]
    """For each room, those of its neighbors whose ceilings let its sprinklers cover them."""
    room_walls: Mapping[str, Floats]
    """The walls that stop spray, indexed by wall, end and coordinate. A wall has its room on its left."""
    walls: Floats
    """The `room_walls` of all the rooms together, and the jambs of the openings between them."""
    screens: Floats
    """The walls that can hide one part of the space from another. `blocks.py` adds what hangs from the ceiling."""
    solid_room_walls: Mapping[str, Floats]
    """The walls that can hold a sidewall at its usual height."""
    solid_screens: Floats
    """The walls that can hide one sprinkler from another."""
    faces_by_blocks: dict[tuple[Block, ...], Floats] = field(default_factory=dict, repr=False)
    """A cache for `faces_of`: the faces at which each set of beams, soffits and cabinets stops spray."""


def spaces_of(level: Sequence[Outline], holes: Sequence[Hole] = ()) -> list[Space]:
    """Return one level's rooms, grouped by their openings, in the order given. A hole may lead out of the level."""
    rooms = {room.name: room for room in level}
    holes_by_room: dict[str, list[Hole]] = {name: [] for name in rooms}
    for hole in [*holes, *_whole_walls(level, holes)]:
        for name in hole.headers_in:
            if name in rooms:
                holes_by_room[name].append(hole)
    adjoining = {}
    for name, own_holes in holes_by_room.items():
        adjoining[name] = [other for other in _beyond(name, _joining(own_holes)) if other in rooms]

    spaces = []
    grouped: set[str] = set()
    for room in level:
        if room.name in grouped:
            continue
        group = _reachable(room.name, adjoining)
        grouped |= group
        members = {member.name: member for member in level if member.name in group}
        spaces.append(_build_space(members, {name: holes_by_room[name] for name in members}))
    return spaces


def sidewall_mounts(space: Space, room: str, drop_in: float) -> Floats:
    """Return the walls of a room that can hold a sidewall whose deflector is this far below the ceiling."""
    return _mounts(all_edges_of(space.floors[room]), room, space.holes[room], drop_in)


def open_but_apart(level: Sequence[Outline]) -> list[tuple[str, str]]:
    """Return the pairs of rooms on one level that are said to be open to each other, but share no wall."""
    apart = []
    for first, second in _open_pairs(level):
        if not walls_between(first.floor, second.floor):
            apart.append((first.name, second.name))
    return apart


def _open_pairs(level: Sequence[Outline]) -> list[tuple[Outline, Outline]]:
    """Return each two rooms of which either says that it is open to the other, once, in the order given."""
    index_of = {room.name: index for index, room in enumerate(level)}
    pairs = set()
    for room in level:
        for other in room.open_to:
            if other in index_of and other != room.name:
                first, second = sorted((index_of[room.name], index_of[other]))
                pairs.add((first, second))
    return [(level[first], level[second]) for first, second in sorted(pairs)]


def _whole_walls(level: Sequence[Outline], drawn: Sequence[Hole]) -> list[Hole]:
    """Return the whole wall between each two rooms that are said to be open to each other.

    It has a lintel if a door or an opening that is drawn between them has one. A wall with any thickness has one too,
    unless a room says that it has none.
    """
    parted = {hole.rooms for hole in drawn if hole.has_lintel}
    holes = []
    for first, second in _open_pairs(level):
        headers_in = {first.name: 0.0, second.name: 0.0}
        for center_line, thickness_ft in walls_between(first.floor, second.floor):
            is_clear = thickness_ft <= TOUCH_FT or first.has_no_lintel or second.has_no_lintel
            has_lintel = not is_clear or frozenset(headers_in) in parted
            holes.append(Hole(center_line, thickness_ft, headers_in, joins=True, has_lintel=has_lintel))
    return holes


def _joining(holes: Sequence[Hole]) -> list[Hole]:
    return [hole for hole in holes if hole.joins]


def _beyond(room: str, holes: Sequence[Hole]) -> tuple[str, ...]:
    """Return the rooms that these holes lead to from this one, once each."""
    return tuple(dict.fromkeys(name for hole in holes for name in hole.headers_in if name != room))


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


def _that_pass_spray(holes: Sequence[Hole], rooms: Mapping[str, Outline]) -> list[Hole]:
    """Return those of a room's holes that have nothing hanging in them, and no other that has one drawn over them."""
    clear = []
    for hole in holes:
        if hole.has_lintel or not hole.joins:
            continue
        if any(name not in rooms or rooms[name].stops_spray for name in hole.headers_in):
            continue
        lintels = [other.center_line for other in holes if other.has_lintel and other.rooms == hole.rooms]
        if lintels and stretches_along(np.array(lintels), hole.center_line[None], OFF_THE_WALL_FT, OFF_THE_WALL_FT):
            continue
        clear.append(hole)
    return clear


def _can_cover(own: Outline, other: Outline, holes: Sequence[Hole]) -> bool:
    """Return whether the ceilings let a sprinkler of one room cover another through these holes.

    Its flow is not listed for a steeper ceiling. The two must meet with no great step, and a slope must run on as it
    was. A flat ceiling below the top of the slope would hide its floor from a sprinkler higher up.
    """
    if other.slope_in_12 > own.slope_in_12:
        return False
    if not other.ridge_ft and abs(other.ceiling_ft - own.ceiling_ft) > MOST_CEILING_STEP_FT:
        return False
    paths = [hole.center_line.tolist() for hole in holes if other.name in hole.headers_in]
    if other.ridge_ft:
        paths.append([*other.corners_ft, other.corners_ft[0]])
    for path in paths:
        for point in with_ridge_crossings(own.ridge_ft, path) + with_ridge_crossings(other.ridge_ft, path):
            if abs(own.ceiling_at(*point) - other.ceiling_at(*point)) > MOST_CEILING_STEP_FT:
                return False
    return True


def _mounts(edges: Floats, room: str, holes: Sequence[Hole], drop_in: float) -> Floats:
    return without_holes(edges, [hole for hole in holes if not hole.holds_a_sidewall(room, drop_in)])


def _with_jambs(room_walls: Mapping[str, Floats], holes: Mapping[str, Sequence[Hole]]) -> Floats:
    """Return the walls of all these rooms, and the jambs of the holes that were cut in them."""
    each_once = list(dict.fromkeys(hole for own_holes in holes.values() for hole in own_holes))
    return np.concatenate([*room_walls.values(), jambs_of(each_once)])


def _screens(walls: Floats, hull: BaseGeometry) -> Floats:
    """Return the walls that can hide one part of a space from another. One on its convex hull has nothing behind it."""
    midpoints = shapely.points(walls.mean(axis=1))
    screens: Floats = walls[shapely.distance(hull.boundary, midpoints) > 1e-9]
    return screens


def _build_space(rooms: Mapping[str, Outline], holes: Mapping[str, Sequence[Hole]]) -> Space:
    floors = {name: room.floor_without_chases for name, room in rooms.items()}
    edges = {name: all_edges_of(floor) for name, floor in floors.items()}
    joining = {name: _joining(holes[name]) for name in rooms}
    clear = {name: _that_pass_spray(holes[name], rooms) for name in rooms}
    neighbors = {name: _beyond(name, clear[name]) for name in rooms}
    in_reach = {}
    for name, room in rooms.items():
        in_reach[name] = tuple(other for other in neighbors[name] if _can_cover(room, rooms[other], clear[name]))

    room_walls = {name: without_holes(edges[name], clear[name]) for name in rooms}
    walls = _with_jambs(room_walls, clear)
    parting_walls = _with_jambs({name: without_holes(edges[name], joining[name]) for name in rooms}, joining)
    corners = np.concatenate(list(edges.values()))[:, 0]
    hull = shapely.LineString(corners).convex_hull
    return Space(
        rooms=rooms,
        floors=floors,
        holes=holes,
        neighbors=neighbors,
        in_reach=in_reach,
        room_walls=room_walls,
        walls=walls,
        screens=_screens(walls, hull),
        solid_room_walls={name: _mounts(edges[name], name, holes[name], _USUAL_SIDEWALL_DROP_IN) for name in rooms},
        solid_screens=_screens(parting_walls, hull),
    )
