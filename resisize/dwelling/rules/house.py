"""Whether the design describes a whole house, and says what code it is under."""

from decimal import Decimal

from resisize.core.checks import Tally
from resisize.core.figures import figure
from resisize.dwelling.document import Dwelling
from resisize.dwelling.document.plan import stands_on
from resisize.dwelling.house.stories import floors_of
from resisize.dwelling.house.sprinklers import LEAST_DENSITY_GPM_SQFT
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.rules.levels import judge_level_heights, judge_whole_plan, living_sqft
from resisize.dwelling.sizing.flow import RoomFlow

# All are ours, and only decide when to ask. Walls take a tenth or so of a floor, and no ceiling is under 7 ft.
_LEAST_SHARE_IF_LISTED, _USUAL_SHARE_IF_LISTED, _LEAST_SHARE_IF_DRAWN = 0.8, 0.9, 0.95
_LEAST_STORY_FT = 7
_MOST_STORIES = 3


def _accounted_sqft(flow: RoomFlow, most_sqft: int) -> Decimal:
    """The room's area, or the most that its sprinklers could cover if that is less."""
    if not flow.heads:
        return flow.room.floor_sqft or Decimal(0)
    each = ((head.covered_sqft or head.flow_gpm / LEAST_DENSITY_GPM_SQFT, head.count) for head in flow.heads)
    coverable = sum((min(sqft, Decimal(most_sqft)) * count for sqft, count in each), Decimal(0))
    return min(coverable, flow.room.floor_sqft or coverable)


def _floor(job: Job, tally: Tally) -> None:
    listed = [flow for flow in job.demand.rooms if flow.room.is_living_space and not flow.room.outline_ft]
    listed_sqft = float(sum(_accounted_sqft(flow, job.edition.limits.coverage_sqft) for flow in listed))
    drawn_sqft = 0.0
    if drawing := job.demand.drawing:
        drawn_sqft = living_sqft(drawing)
        judge_whole_plan(drawing, tally)
    floor_sqft = job.home.floor_area_sqft
    left_sqft = floor_sqft - drawn_sqft / _LEAST_SHARE_IF_DRAWN
    found = f"account for {figure(listed_sqft + drawn_sqft, 0)} of the {figure(floor_sqft, 0)} sq ft"
    if listed_sqft < round(_LEAST_SHARE_IF_LISTED * left_sqft, 6):
        tally.needs(f"the rest of the rooms, with halls and stairs: those entered {found}", "/rooms")
    elif listed_sqft < round(_USUAL_SHARE_IF_LISTED * left_sqft, 6):
        tally.needs_declaration(f"Every room, hall and stair is entered, though they {found}.")
    tally.met()


def _below_the_gauge(home: Dwelling, tally: Tally) -> None:
    """Ask why the highest sprinkler is lower than the stories and ceilings would put it."""
    unplaced = [room for room in home.rooms if room.sprinklers and not stands_on(room, home.levels)]
    ceilings_ft = [room.ceiling_height_ft or 0 for room in home.rooms if room.sprinklers]
    if home.highest_ft >= max([_LEAST_STORY_FT * home.stories, *ceilings_ft]):
        return
    height = f"{figure(home.highest_ft)} ft"
    if not unplaced and min(level.elevation_ft for level in home.levels) >= 0:
        # The plan gives each height, and other rules ask about a missing story or a low ceiling.
        return
    if unplaced and (home.lowest_sprinkler_ft or 0) >= _LEAST_STORY_FT and home.stories > 1:
        what = f"the highest sprinkler's height checked: {height} is not above the lowest by the stories between them"
        tally.needs(what, "/elevation_ft")
    else:
        tally.needs_declaration(f"The house lies below the gauge, so {height} is right for its highest sprinkler.")


def _run_reaches_up(job: Job, tally: Tally) -> None:
    """Ask why the pipe is shorter than the rise to the highest sprinkler."""
    home, run_ft = job.home, float(job.tabled.run_ft)
    if home.piping.pipes:
        return
    run, height = f"{figure(run_ft)} ft", f"{figure(home.highest_ft)} ft"
    if valve := home.piping.valve:
        if run_ft < round(home.highest_ft - valve.elevation_ft, 6):
            tally.needs(f"enough pipe to rise from the valve to a sprinkler {height} up", "/piping/length_ft")
    elif run_ft < home.highest_ft:
        tally.needs_declaration(
            f"The service valve stands above the gauge, so {run} of pipe can reach a sprinkler {height} up."
        )


def _height(job: Job, tally: Tally) -> None:
    home = job.home
    if home.stories > _MOST_STORIES:
        tally.needs(f"a home of at most {_MOST_STORIES} stories: the residential code covers no more", "/stories")
    else:
        _below_the_gauge(home, tally)
    _run_reaches_up(job, tally)
    # One of the floors may be a basement.
    if (floors := len(floors_of(home.levels, home.rooms))) > home.stories + 1:
        tally.needs(f"a count of stories that fits the plan's {floors} floors", "/stories")
    if job.demand.drawing:
        judge_level_heights(job.demand.drawing, tally)
    _valve_heights(home, tally)
    tally.met()


def _valve_heights(home: Dwelling, tally: Tally) -> None:
    """Past a reducing valve the rise counts from the valve, so one below the gauge leaves less."""
    has_basement = any(room.type == "basement" for room in home.rooms)
    may_be_low = has_basement or (home.lowest_sprinkler_ft or 0) < 0 or home.highest_ft < _LEAST_STORY_FT * home.stories
    for index, device in enumerate(home.devices):
        if device.is_reducing_valve and device.elevation_ft is None and not home.piping.valve:
            if may_be_low:
                what = "the height of the reducing valve, to count the rise from it"
                tally.needs(what, f"/devices/{index}/elevation_ft")
            else:
                tally.needs_declaration("The reducing valve stands no lower than the gauge.", general=True)


def _edition(job: Job, tally: Tally) -> None:
    named, fixed = job.home.code_edition, job.profile.code_edition
    if not (named or fixed):
        tally.needs(f"the edition of the code that applies. It was sized under {job.edition.name}", "/code_edition")
    elif named and fixed and named != fixed:
        tally.warn("/code_edition", f"{job.profile.authority} uses {job.edition.name}, so it was sized under that.")
    tally.met()


RULES = (
    HomeRule("floor_accounted_for", "1.1", "The rooms entered account for the floor area", _floor),
    HomeRule("height_fits_stories", "6.2.2", "The highest sprinkler's height fits the stories", _height),
    HomeRule("code_edition", "", "The edition of the code is stated", _edition),
)
