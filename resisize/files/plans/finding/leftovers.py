"""Find the floor that the rooms leave out, which is where a room may have been missed."""

from collections.abc import Iterator, Sequence

import shapely

from resisize.dwelling.house.geometry.outlines import THICKEST_WALL_FT
from resisize.files.plans.finding.drawing import Drawing
from resisize.files.plans.finding.gaps import gaps_in
from resisize.files.plans.finding.ink import INCH, grown, polygons_of, without_slivers
from resisize.files.plans.finding.names import Label
from resisize.files.plans.finding.outlines import tidied
from resisize.files.plans.finding.rooms import FoundRoom
from resisize.files.plans.finding.spaces import Enclosure
from resisize.files.plans.finding.walls import SEAL_FT
from resisize.files.plans.finding.words import is_outdoors

# All are ours.
_NARROWEST_FT = 1.2
_FARTHEST_MISSED_NAME_FT = 12


def missed_names(rooms: list[FoundRoom], drawing: Drawing) -> list[Label]:
    """Return the names of indoor rooms that are printed near the rooms that were found, but in none of them."""
    found = shapely.union_all([room.floor for room in rooms])
    used = {room.label for room in rooms}
    missed = []
    for name in drawing.names:
        if (
            name not in used
            and len(name.name) > 2
            and not is_outdoors(name.name)
            and 0 < found.distance(name.point) < _FARTHEST_MISSED_NAME_FT
        ):
            missed.append(name)
    return missed


def outer_walls_of(rooms: list[FoundRoom], enclosure: Enclosure, drawing: Drawing) -> list[shapely.Polygon]:
    """Return the inside of the outer walls. It takes in floor where a room is named but not enclosed, or cut short."""
    floors = [room.floor for room in rooms]
    doubtful = [name.point for name in missed_names(rooms, drawing)]
    doubtful.extend(_beyond_guessed_walls(rooms, enclosure))
    if doubtful:
        pieces = open_floor(enclosure, drawing, floors)
        floors.extend(piece for piece in pieces if shapely.intersects(piece, doubtful).any())
    joined = grown(shapely.union_all(grown(floors, THICKEST_WALL_FT)), -THICKEST_WALL_FT)
    return [tidied(building.exterior, enclosure.walls.along) for building in polygons_of(joined)]


def _beyond_guessed_walls(rooms: list[FoundRoom], enclosure: Enclosure) -> Iterator[shapely.Point]:
    """Yield a point outside each stretch where an indoor room was shut in with no sign of a wall."""
    indoors = shapely.union_all([room.floor for room in rooms if not room.is_outdoors])
    for gap in enclosure.gaps:
        if not gap.is_in_a_wall and gap.lines_across < 0.7:
            sides = shapely.points(gap.beside([0.5], [_NARROWEST_FT / 2]).reshape(2, 2))
            is_indoors = shapely.contains(indoors, sides)
            if is_indoors.sum() == 1:
                yield from sides[~is_indoors]


def open_floor(enclosure: Enclosure, drawing: Drawing, taken: Sequence[shapely.Polygon]) -> list[shapely.Polygon]:
    """Return the pieces of floor that are among the walls, with every gap shut, and in none of the taken outlines."""
    walls = shapely.intersection(enclosure.solid, drawing.extent)
    plugs = [gap.plug for gap in gaps_in(enclosure.walls, drawing.ink, drawing.swings) if not gap.is_a_guess]
    among_walls = grown(shapely.convex_hull(walls), -4 * INCH)
    free = among_walls.difference(shapely.union_all([walls, *plugs, *grown(list(taken), SEAL_FT)]))
    pieces = polygons_of(grown(without_slivers(free, _NARROWEST_FT), SEAL_FT))
    return [piece for piece in pieces if piece.area > _NARROWEST_FT**2]
