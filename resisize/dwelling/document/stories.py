"""Counts the floors that a plan's levels and rooms make."""

from resisize.dwelling.document.plan import Level, stands_on
from resisize.dwelling.document.room import Room

# Ours: a level less than this far above another is a step or a half flight of the same floor.
_NEXT_FLOOR_FT = 6
_LIVED_IN = ("living", "bedroom", "kitchen", "dining", "other", None)


def floors_of(levels: list[Level], rooms: list[Room]) -> list[list[Room]]:
    """Return the rooms of the living space that stand on a level, floor by floor from the lowest."""
    floors: list[list[Room]] = []
    floor_ft = 0.0
    for level in sorted(levels, key=lambda level: level.elevation_ft):
        on_level = [room for room in rooms if room.is_living_space and stands_on(room, levels) is level]
        if not on_level:
            continue
        if not floors or level.elevation_ft - floor_ft >= _NEXT_FLOOR_FT:
            floors.append([])
            floor_ft = level.elevation_ft
        floors[-1] += on_level
    return floors


def is_basement(floor: list[Room]) -> bool:
    """Return whether any room of this floor is said to be a basement."""
    return any(room.type == "basement" for room in floor)


def living_floors(levels: list[Level], rooms: list[Room]) -> list[list[Room]]:
    """Return the floors that count as stories: all but a basement that has no room to live in."""
    floors = floors_of(levels, rooms)
    if floors and is_basement(floors[0]) and not any(room.type in _LIVED_IN for room in floors[0]):
        return floors[1:]
    return floors
