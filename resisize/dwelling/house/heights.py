"""Find how high a drawn sprinkler hangs, and how far below its ceiling, from what is stated and what is not."""

import math

import shapely

from resisize.dwelling.document.listing import usual_deflector_range_in
from resisize.dwelling.document.room import SPRAY_BLOCKS
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.fixtures import Hanging, polygon_of
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.rooms import Room, Sprinkler


def hanging_of(room: Room, entry: SprinklerEntry, orientation: str | None, fall_ft: float) -> Hanging:
    """Return the heights between which such a sprinkler hangs, in a room whose ceiling falls this far at most."""
    ceiling_ft = room.ceiling_ft
    if entry.x_ft is not None and entry.y_ft is not None and room.ceiling.has_known_shape:
        ceiling_ft = room.ceiling_at(entry.x_ft, entry.y_ft)
        fall_ft = 0
    deflector_in = entry.deflector_distance_in
    highest_ft = ceiling_ft - (deflector_in or 0) / 12
    if entry.elevation_ft is not None:
        height_ft = min(entry.elevation_ft, highest_ft)
        return Hanging(height_ft, height_ft)
    if deflector_in is None:
        _, deflector_in = usual_deflector_range_in(orientation)
    lowest_ft = ceiling_ft - deflector_in / 12
    if not (fall_ft or room.ceiling.has_beams):
        return Hanging(lowest_ft, highest_ft, "deflector_distance_in")
    lowest_ft -= fall_ft
    if room.ceiling.has_beams:
        lowest_ft -= (room.ceiling.beam_depth_in or math.inf) / 12
    return Hanging(lowest_ft, highest_ft, "elevation_ft")


def drop_range_in(sprinkler: Sprinkler) -> tuple[float, float]:
    """Return the least and the most that a drawn sprinkler's deflector could be below the ceiling over it."""
    entry, room = sprinkler.entry, sprinkler.room
    if sprinkler.deflector_in is not None:
        least_in = most_in = sprinkler.deflector_in
    elif sprinkler.listing and sprinkler.row:
        least_in, most_in = sprinkler.listing.deflector_range_in(sprinkler.row)
    else:
        least_in, most_in = usual_deflector_range_in(sprinkler.orientation)
    if entry.elevation_ft is None or not room.ceiling.has_known_shape:
        return least_in, most_in
    # Under a box, the distance is from that. Elsewhere a height that contradicts it earns nothing.
    if sprinkler.deflector_in is not None and not (room.ceiling.has_beams or _is_within_a_box(entry, room)):
        return least_in, most_in
    by_height_in = round((room.ceiling_at(entry.x_ft or 0, entry.y_ft or 0) - entry.elevation_ft) * 12, 3)
    return max(least_in, by_height_in), max(most_in, by_height_in)


def _is_within_a_box(entry: SprinklerEntry, room: Room) -> bool:
    boxes = [polygon_of(fixture) for fixture in room.fixtures if fixture.type in SPRAY_BLOCKS]
    point = shapely.Point(entry.x_ft or 0, entry.y_ft or 0)
    return any(box.distance(point) <= TOUCH_FT for box in boxes)
