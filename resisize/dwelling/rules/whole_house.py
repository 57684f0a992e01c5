"""Check that the design describes a whole house, with no room or story left out, and says what code it is under."""

from decimal import Decimal
from typing import TYPE_CHECKING

from resisize.core.checks import Tally
from resisize.core.figures import counted, feet, figure, joined, position, square_feet
from resisize.core.result import note
from resisize.core.sentences import say
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.house.sprinklers import LEAST_DENSITY_GPM_SQFT
from resisize.dwelling.house.stories import LEAST_STORY_FT, has_basement
from resisize.dwelling.rules.rule import HomeRule

if TYPE_CHECKING:
    from resisize.dwelling.house.plan import Plan

# All are ours, and only decide when to ask. Walls take a tenth or so of a floor.
_LEAST_SHARE_IF_LISTED = 0.8
_USUAL_SHARE_IF_LISTED = 0.9
_LEAST_SHARE_IF_DRAWN = 0.95
_MOST_STORIES = 3
_MOST_NEIGHBORS_NAMED = 3
_ROUNDING_FT = 0.05


def _floor_accounted_for(house: House, tally: Tally) -> None:
    listed = [room for room in house.rooms if room.is_living_space and not room.is_drawn]
    listed_sqft = float(sum(_accounted_sqft(room, house.edition.limits.coverage_sqft) for room in listed))
    drawn_sqft = 0.0
    if house.plan:
        drawn_sqft = _drawn_sqft(house, house.plan, listed_sqft, tally)
        _ask_about_empty_levels_and_gaps(house, house.plan, tally)
        _ask_about_unassigned_floor(house.plan, tally)
        _ask_about_a_missing_story(house, tally)
    _ask_about_doubts(house, tally)
    left_sqft = house.stated_floor_sqft - drawn_sqft / _LEAST_SHARE_IF_DRAWN
    share = f"account for {figure(listed_sqft + drawn_sqft, 0)} of the " + square_feet(house.stated_floor_sqft, 0)
    if listed_sqft < round(_LEAST_SHARE_IF_LISTED * left_sqft, 6):
        tally.needs("the rest of the rooms, with halls and stairs: those entered " + share, "/rooms")
    elif listed_sqft < round(_USUAL_SHARE_IF_LISTED * left_sqft, 6):
        tally.needs_declaration("Every room, hall and stair is entered, though they " + share + ".")
    tally.met()


def _drawn_sqft(house: House, plan: "Plan", listed_sqft: float, tally: Tally) -> float:
    """Return the drawn area. A floor area may take in the space over a tall room, so that counts where it is needed."""
    drawn_sqft = plan.living_sqft()
    tall = [room.name for room in plan.tall_rooms]
    left_sqft = house.stated_floor_sqft - drawn_sqft / _LEAST_SHARE_IF_DRAWN
    if not tall or listed_sqft >= round(_USUAL_SHARE_IF_LISTED * left_sqft, 6):
        return drawn_sqft
    tally.needs_declaration(f"The floor area takes in the open space over {joined(tall)}, and no room is left out.")
    return plan.living_sqft(with_tall_rooms=True)


def _accounted_sqft(room: Room, most_sqft: int) -> Decimal:
    """Return the room's area, or the most that its sprinklers could cover if that is less."""
    if not room.sprinklers:
        return room.floor_sqft or Decimal(0)
    coverable_sqft = Decimal(0)
    for sprinkler in room.sprinklers:
        each_sqft = sprinkler.covered_sqft or sprinkler.flow_gpm / LEAST_DENSITY_GPM_SQFT
        coverable_sqft += min(each_sqft, Decimal(most_sqft)) * sprinkler.count
    return min(coverable_sqft, room.floor_sqft or coverable_sqft)


def _ask_about_empty_levels_and_gaps(house: House, plan: "Plan", tally: Tally) -> None:
    for level in house.levels:
        if not any(room.level is level for room in house.rooms):
            tally.needs("the rooms of each level, or the empty level taken out", "/rooms", level.name)
        for x_ft, y_ft in plan.gaps_on(level):
            statement = say(
                "On {level}, the gap between the rooms at {place} is outdoors, a shaft, or open to the floor below. "
                "No room is left out there.",
                level=level.name,
                place=position(x_ft, y_ft),
            )
            tally.needs_declaration(statement)
            beside = joined([room.name for room in plan.rooms_nearest(level, (x_ft, y_ft))[:2]])
            message = say("The gap at {place} is beside {rooms}.", place=position(x_ft, y_ft), rooms=beside)
            tally.add([note(tally.rule.code, tally.rule.section, "/rooms", message)])


def _ask_about_unassigned_floor(plan: "Plan", tally: Tally) -> None:
    """Ask about each piece of floor inside the outer walls that is in no room. It may be a room that was missed."""
    # It imports shapely, which a home with no plan does without.
    from resisize.dwelling.house.geometry.outlines import point_in

    for level in plan.levels:
        for piece in plan.unassigned_on(level):
            where = say(
                "On {level}, the {area} of floor at {place}",
                level=level.name,
                area=square_feet(piece.area, 0),
                place=position(*point_in(piece)),
            )
            neighbors = [room.name for room in plan.rooms_beside(level, piece)]
            if neighbors:
                where += f", beside {joined(neighbors[:_MOST_NEIGHBORS_NAMED])},"
            tally.needs_declaration(where + " is outdoors, open to below, a chase or the like. It is not a room.")
            message = where + " is inside the outer walls but in no room. If it is a room, draw it."
            tally.add([note(tally.rule.code, tally.rule.section, "/rooms", message)])


def _ask_about_doubts(house: House, tally: Tally) -> None:
    """Ask for a look at whatever is in doubt on the builder's plans. Any of it may be a room, wall or heat source."""
    for index, level in enumerate(house.levels):
        if level.to_check:
            what = f"{counted(len(level.to_check), 'thing')} checked against the builder's plans"
            tally.needs(what, f"/levels/{index}/to_check", level.name)
        for doubt in level.to_check:
            tally.warn(f"/levels/{index}/to_check", doubt)


def _every_sprinkler_has_a_level(house: House) -> bool:
    return all(sprinkler.room.level for sprinkler in house.sprinklers)


def _ask_about_a_missing_story(house: House, tally: Tally) -> None:
    if not _every_sprinkler_has_a_level(house):
        # The others could be on any story.
        return
    floors, stories = house.floors, house.stated_stories
    if len(floors) < stories:
        what = f"the rooms of all {stories} stories: the plan has living space on {counted(len(floors), 'floor')}"
        tally.needs(what, "/rooms")
    elif len(floors) == stories and has_basement(floors[0]):
        story = "only story" if stories == 1 else f"lowest of the {stories} stories"
        tally.needs_declaration(f"The basement counts as the {story}, and no story is left off the plan.")


def _height_fits_stories(house: House, tally: Tally) -> None:
    if house.stated_stories > _MOST_STORIES:
        tally.needs(f"a home of at most {_MOST_STORIES} stories: the residential code covers no more", "/stories")
    else:
        _ask_about_a_low_highest_sprinkler(house, tally)
    _ask_about_a_run_under_its_rise(house, tally)
    # One of the floors may be a basement.
    if len(house.floors) > house.stated_stories + 1:
        tally.needs(f"a count of stories that fits the plan's {len(house.floors)} floors", "/stories")
    if house.plan:
        _ask_about_overlaps(house.plan, tally)
    _ask_about_valve_heights(house, tally)
    tally.met()


def _ask_about_a_low_highest_sprinkler(house: House, tally: Tally) -> None:
    """Ask why the highest sprinkler is lower than the stories and ceilings would put it."""
    tallest_ceiling_ft = max(sprinkler.room.ceiling.own_height_ft or 0 for sprinkler in house.sprinklers)
    if house.highest_ft >= max(LEAST_STORY_FT * house.stated_stories, tallest_ceiling_ft):
        return
    all_on_levels = _every_sprinkler_has_a_level(house)
    if all_on_levels and min(level.elevation_ft for level in house.levels) >= 0:
        # The levels give each height, and other rules ask about a missing story or a low ceiling.
        return
    height = feet(house.highest_ft)
    lowest_is_above_the_gauge = (house.stated_lowest_ft or 0) >= LEAST_STORY_FT
    if not all_on_levels and lowest_is_above_the_gauge and house.stated_stories > 1:
        what = "the highest sprinkler's height checked: {height} is not above the lowest by the stories between them"
        tally.needs(say(what, height=height), "/elevation_ft")
    else:
        statement = "The house lies below the gauge, so {height} is right for its highest sprinkler."
        tally.needs_declaration(say(statement, height=height))


def _ask_about_a_run_under_its_rise(house: House, tally: Tally) -> None:
    """Ask why a typed length of pipe is shorter than the rise to the highest sprinkler."""
    piping = house.piping
    if piping.is_drawn:
        return
    run_ft = float(piping.run_ft)
    height = feet(house.highest_ft)
    if piping.valve_ft is not None:
        if run_ft < round(house.highest_ft - piping.valve_ft, 6):
            what = say("enough pipe to rise from the valve to a sprinkler {height} up", height=height)
            tally.needs(what, "/piping/length_ft")
    elif run_ft < house.highest_ft:
        statement = "The service valve stands above the gauge, so {run} of pipe can reach a sprinkler {height} up."
        tally.needs_declaration(say(statement, run=feet(run_ft), height=height))


def _ask_about_overlaps(plan: "Plan", tally: Tally) -> None:
    """Ask about rooms that take the same space. A floor that is too low understates the rise."""
    for lower, upper, point_ft in plan.overlaps():
        assert lower.level and upper.level, "a drawn room is on a level"
        words = {"lower": lower.name, "upper": upper.name, "place": position(*point_ft)}
        is_tall = lower.stair_to or lower.ceiling_ft > lower.level_ft + lower.level.ceiling_height_ft + _ROUNDING_FT
        if is_tall or upper.stair_to:
            what = "another outline or ceiling height for {lower} or {upper}, which take the same space at {place}"
            tally.needs(say(what, **words), f"{upper.pointer}/outline_ft")
        else:
            what = say(
                "a floor for {upper_level} above the ceiling of {lower_level}, which is {height} up",
                upper_level=upper.level.name,
                lower_level=lower.level.name,
                height=feet(lower.ceiling_ft),
            )
            pointer = f"/levels/{plan.levels.index(upper.level)}/elevation_ft"
            tally.needs(what, pointer, f"{upper.name} over {lower.name}")


def _ask_about_valve_heights(house: House, tally: Tally) -> None:
    """Ask how high each reducing valve stands. The rise counts from it, so one below the gauge leaves less."""
    may_be_low = house.may_have_a_floor_below_the_gauge or (house.stated_lowest_ft or 0) < 0
    for index, device in enumerate(house.water.devices):
        if not device.is_reducing_valve or house.water.valve_height_ft(device) is not None:
            continue
        if may_be_low:
            tally.needs("the height of the reducing valve, to count the rise from it", f"/devices/{index}/elevation_ft")
        else:
            tally.needs_declaration("The reducing valve stands no lower than the gauge.", general=True)


def _edition_is_stated(house: House, tally: Tally) -> None:
    named, fixed = house.named_edition, house.profile.code_edition
    in_force = house.edition.name
    if not (named or fixed):
        tally.needs(f"the edition of the code that applies. It was sized under {in_force}", "/code_edition")
    elif named and fixed and named != fixed:
        tally.warn("/code_edition", f"{house.profile.authority} uses {in_force}, so it was sized under that.")
    tally.met()


RULES = (
    HomeRule("floor_accounted_for", "1.1", "The rooms entered account for the floor area", _floor_accounted_for),
    HomeRule("height_fits_stories", "6.2.2", "The highest sprinkler's height fits the stories", _height_fits_stories),
    HomeRule("code_edition", "", "The edition of the code is stated", _edition_is_stated),
)
