"""Holds a building's stories against the height of its top ceiling, which is the lift that is calculated."""

from resisize.commercial.building.document import Building
from resisize.core.checks import Rule, Tally
from resisize.core.figures import feet
from resisize.core.sentences import say

# Our own thresholds, which only decide when to ask: the lowest ceiling, and that with a floor over it.
_LOWEST_CEILING_FT, _LOWEST_STORY_FT = 7, 8
# From memory, so they never fail a design.
MOST_13R_STORIES, HIGHEST_13R_FT = 4, 60


def lift_rule(building: Building) -> Rule:
    """Return the check's rule. Stories that contradict the height show that the arithmetic is wrong."""
    return Rule("lift", "NFPA 13 23.4.4.7", "The lift to the top story is counted", essential=bool(building.stories))


def judge_lift(tally: Tally, building: Building) -> None:
    """Settle the check. Other buildings than apartments may be one story, and declare their height with the layout."""
    if what := lacking_lift(building):
        tally.needs(what, "/ceiling_height_ft")
    elif building.stories:
        tally.met()
    elif building.residential:
        tally.needs("the number of stories", "/stories")
    else:
        tally.does_not_apply()


def lacking_lift(building: Building) -> str | None:
    """Return what is needed where the top ceiling is too low for the stories, as a phrase to follow "Needs"."""
    stories = building.stories or 1
    least_ft = _LOWEST_CEILING_FT + _LOWEST_STORY_FT * (stories - 1)
    if stories == 1 or building.ceiling_height_ft >= least_ft:
        return None
    return say(
        "the height of the top story's ceiling above the source, not above its own floor: {stories} stories make at "
        "least {least}, and this is {ceiling_height}",
        stories=stories,
        least=feet(least_ft),
        ceiling_height=feet(building.ceiling_height_ft, 1),
    )


def is_too_tall_for_13r(building: Building) -> bool:
    """Return whether the building has more stories or height than NFPA 13R covers."""
    return (building.stories or 1) > MOST_13R_STORIES or building.ceiling_height_ft > HIGHEST_13R_FT


def height_words(building: Building) -> str:
    """Return the sentence with which a designer vouches for the lift."""
    height = say("more than {ceiling_height} above the source.", ceiling_height=feet(building.ceiling_height_ft, 1))
    if (building.stories or 1) > 1:
        return say(
            "The building has {stories} stories, and no ceiling is {height}", stories=building.stories, height=height
        )
    return "No ceiling, on any story, is " + height
