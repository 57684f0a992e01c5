"""Check that a plan's levels make a whole house: no story or room left out, and each floor above the one under it.

The geometry is slow to import, and a home with no plan has no use for it. So each function imports its own.
"""

from itertools import permutations
from typing import TYPE_CHECKING

from resisize.core.checks import Tally
from resisize.core.figures import counted, figure
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.plan import stands_on
from resisize.dwelling.house.stories import floors_of, is_basement

if TYPE_CHECKING:
    from shapely import Polygon

    from resisize.dwelling.house.plan import Drawing

# Ours: levels that share more floor than a stair takes stand one over the other.
_STAIR_SQFT = 60


def _living_floors(drawing: "Drawing", level: str) -> list["Polygon"]:
    indexes = (drawing.index_of[outline.name] for outline in drawing.outlines[level])
    return [drawing.floor_of(index) for index in indexes if drawing.home.rooms[index].is_living_space]


def living_sqft(drawing: "Drawing") -> float:
    """Return the area of the drawn living space, with its walls."""
    from resisize.dwelling.house.geometry.footprint import sqft_with_walls

    return sum(sqft_with_walls(_living_floors(drawing, level)) for level in drawing.outlines)


def judge_whole_plan(drawing: "Drawing", tally: Tally) -> None:
    """Ask about each level or story that has no rooms, and each gap that could be a room."""
    from resisize.dwelling.house.geometry.footprint import gaps_between
    from resisize.dwelling.house.geometry.outlines import place_name

    home = drawing.home
    for level in home.levels:
        if not any(stands_on(room, home.levels) is level for room in home.rooms):
            tally.needs("the rooms of each level, or the empty level taken out", "/rooms", level.name)
        floors = [drawing.floor_of(drawing.index_of[outline.name]) for outline in drawing.outlines[level.name]]
        for point in gaps_between(floors):
            tally.needs_declaration(
                f"On {level.name}, the gap between the rooms at {place_name(point)} is outdoors, a shaft, or open to "
                "the floor below. No room is left out there."
            )
    _every_story(home, tally)


def _every_story(home: Dwelling, tally: Tally) -> None:
    if any(room.sprinklers and not stands_on(room, home.levels) for room in home.rooms):
        # Those rooms could be on any story.
        return
    floors = floors_of(home.levels, home.rooms)
    if len(floors) < home.stories:
        what = f"the rooms of all {home.stories} stories: the plan has living space on {counted(len(floors), 'floor')}"
        tally.needs(what, "/rooms")
    elif len(floors) == home.stories and is_basement(floors[0]):
        stories = "only story" if home.stories == 1 else f"lowest of the {home.stories} stories"
        tally.needs_declaration(f"The basement counts as the {stories}, and no story is left off the plan.")


def judge_level_heights(drawing: "Drawing", tally: Tally) -> None:
    """Ask about a level whose floor is lower than the ceiling of the rooms under it, which understates the rise."""
    import shapely

    levels = drawing.home.levels
    living = {level.name: shapely.union_all(_living_floors(drawing, level.name)) for level in levels}
    for (lower_index, lower), (index, upper) in permutations(enumerate(levels), 2):
        if (lower.elevation_ft, lower_index) > (upper.elevation_ft, index):
            continue
        ceiling_ft = round(lower.elevation_ft + lower.ceiling_height_ft, 6)
        if upper.elevation_ft < ceiling_ft and living[lower.name].intersection(living[upper.name]).area > _STAIR_SQFT:
            what = f"a floor for {upper.name} above the ceiling of {lower.name}, which is {figure(ceiling_ft)} ft up"
            tally.needs(what, f"/levels/{index}/elevation_ft")
