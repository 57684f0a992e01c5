"""Whether the design describes a whole house, and says what code it is under."""

from decimal import Decimal

from resisize.core.checks import Tally
from resisize.core.figures import exact, figure
from resisize.dwelling.document import Dwelling
from resisize.dwelling.flow import RoomFlow
from resisize.dwelling.heads import LEAST_DENSITY_GPM_SQFT
from resisize.dwelling.rules.job import HomeRule, Job

# Both are ours, and only decide when to ask. Walls take a tenth or so of a floor, and no ceiling is under 7 ft.
_LEAST_SHARE_OF_FLOOR = Decimal("0.8")
_LEAST_STORY_FT = 7
_MOST_STORIES = 3


def _accounted_sqft(flow: RoomFlow, most_sqft: int) -> Decimal:
    """The room's area, or the most that its sprinklers could cover if that is less."""
    if not flow.heads or flow.room.outline_ft:
        return flow.room.floor_sqft or Decimal(0)
    each = ((head.covered_sqft or head.flow_gpm / LEAST_DENSITY_GPM_SQFT, head.count) for head in flow.heads)
    coverable = sum((min(sqft, Decimal(most_sqft)) * count for sqft, count in each), Decimal(0))
    return min(coverable, flow.room.floor_sqft or coverable)


def _floor(job: Job, tally: Tally) -> None:
    living = (flow for flow in job.demand.rooms if flow.room.is_living_space)
    accounted = sum(_accounted_sqft(flow, job.edition.limits.coverage_sqft) for flow in living)
    floor = exact(job.home.floor_area_sqft)
    if accounted < _LEAST_SHARE_OF_FLOOR * floor:
        found = f"those entered account for {figure(accounted, 0)} of the {figure(floor, 0)} sq ft"
        tally.needs(f"the rest of the rooms, with halls and stairs: {found}", "/rooms")
    tally.met()


def _sprinklered_ceilings_ft(home: Dwelling) -> list[float]:
    return [room.ceiling_height_ft or 0 for room in home.rooms if room.sprinklers]


def _height(job: Job, tally: Tally) -> None:
    home = job.home
    if home.stories > _MOST_STORIES:
        tally.needs(f"a home of at most {_MOST_STORIES} stories: the residential code covers no more", "/stories")
    elif home.highest_ft < max(_LEAST_STORY_FT * home.stories, *_sprinklered_ceilings_ft(home)):
        height = f"{figure(home.highest_ft)} ft"
        tally.needs_declaration(f"The house lies below the gauge, so {height} is right for its highest sprinkler.")
    if job.tabled.run_ft < home.highest_ft and not home.piping.pipes:
        tally.needs_declaration(
            f"The service valve stands above the gauge, so {figure(job.tabled.run_ft)} ft of pipe can reach a "
            f"sprinkler {figure(home.highest_ft)} ft up."
        )
    # One of the levels may be a basement.
    if (
        floors := len({room.level for room in home.rooms if room.outline_ft and room.is_living_space})
    ) > home.stories + 1:
        tally.needs(f"a count of stories that fits the plan's {floors} levels", "/stories")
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
