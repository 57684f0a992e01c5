"""Count the floors that a house's levels and rooms make."""

from resisize.dwelling.document.plan import Level
from resisize.dwelling.house.rooms import Room

# Ours: a level less than this far above another is a step or a half flight of the same floor.
NEXT_FLOOR_FT = 6
LEAST_STORY_FT = 7
"""Ours, and it only decides when to ask: no ceiling is lower."""
_LIVED_IN = ("living", "bedroom", "kitchen", "dining", "other", None)


def floors_of(levels: list[Level], rooms: list[Room]) -> list[list[Room]]:
    """Return the rooms of the living space that stand on a level, floor by floor from the lowest."""
    floors: list[list[Room]] = []
    floor_ft = 0.0
    for level in sorted(levels, key=lambda level: level.elevation_ft):
        on_level = [room for room in rooms if room.level is level and room.is_living_space]
        if not on_level:
            continue
        if not floors or level.elevation_ft - floor_ft >= NEXT_FLOOR_FT:
            floors.append([])
            floor_ft = level.elevation_ft
        floors[-1] += on_level
    return floors


def has_basement(rooms: list[Room]) -> bool:
    """Return whether any of these rooms is said to be a basement."""
    return any(room.type == "basement" for room in rooms)


def count_stories(floors: list[list[Room]]) -> int:
    """Return how many floors count as stories: all but a basement that has no room to live in."""
    if floors and has_basement(floors[0]) and not any(room.type in _LIVED_IN for room in floors[0]):
        return len(floors) - 1
    return len(floors)
