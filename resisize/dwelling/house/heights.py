"""Find how high a drawn sprinkler hangs, from what is stated and what is not."""

import math

from resisize.dwelling.document.listing import usual_deflector_range_in
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.fixtures import Hanging
from resisize.dwelling.house.rooms import Room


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
