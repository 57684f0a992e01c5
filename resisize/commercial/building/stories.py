"""Holds a building's stories against the height of its top ceiling, which is the lift that is calculated."""

from resisize.commercial.building.document import Building
from resisize.core.checks import Rule, Tally
from resisize.core.figures import figure

# Our own thresholds, which only decide when to ask: the lowest ceiling, and that with a floor over it.
_LOWEST_CEILING_FT, _LOWEST_STORY_FT = 7, 8
# From memory, so they never fail a design.
_MOST_13R_STORIES, _HIGHEST_13R_FT = 4, 60


def lift_rule(building: Building) -> Rule:
    """Return the check's rule. Stories that contradict the height show that the arithmetic is wrong."""
    return Rule("lift", "NFPA 13 23.4.4.7", "The lift to the top story is counted", essential=bool(building.stories))


def judge_lift(tally: Tally, building: Building) -> None:
    """Settle the check. Other buildings than apartments may be one story, and declare their height with the layout."""
    stories = building.stories
    if not stories:
        if building.residential:
            tally.needs("the number of stories", "/stories")
        else:
            tally.does_not_apply()
        return
    least_ft = _LOWEST_CEILING_FT + _LOWEST_STORY_FT * (stories - 1)
    if stories > 1 and building.ceiling_height_ft < least_ft:
        what = (
            f"the height of the top story's ceiling above the source, not above its own floor: {stories} stories "
            f"make at least {least_ft} ft, and this is {figure(building.ceiling_height_ft, 1)} ft"
        )
        tally.needs(what, "/ceiling_height_ft")
    else:
        tally.met()


def judge_13r_height(tally: Tally, building: Building) -> None:
    """Leave the check open where the building is taller than NFPA 13R covers."""
    if (building.stories or 0) > _MOST_13R_STORIES:
        tally.needs(f"a design to NFPA 13: NFPA 13R covers up to {_MOST_13R_STORIES} stories", "/stories")
    elif building.ceiling_height_ft > _HIGHEST_13R_FT:
        tally.needs(f"a design to NFPA 13: NFPA 13R covers up to {_HIGHEST_13R_FT} ft", "/ceiling_height_ft")


def height_words(building: Building) -> str:
    """Return the sentence with which a designer vouches for the lift."""
    height = f"more than {figure(building.ceiling_height_ft, 1)} ft above the source."
    if (building.stories or 1) > 1:
        return f"The building has {building.stories} stories, and no ceiling is {height}"
    return f"No ceiling, on any story, is {height}"
