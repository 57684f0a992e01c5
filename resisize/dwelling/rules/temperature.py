"""Temperature ratings, and distance from heat sources (P2904.2.1, P2904.2.2)."""

from resisize.core.checks import Tally
from resisize.core.figures import figure
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import HEAT_SOURCES, DrawnHeatSource, HeatSource, Room, Sprinkler
from resisize.dwelling.house.sprinklers import Head
from resisize.dwelling.rules.job import HomeRule, Job
from resisize.dwelling.sizing.tables.lookup import heat_source_range_in


def rating_range(degrees_f: tuple[int, int]) -> str:
    """A range of ratings, for a sentence."""
    return f"{degrees_f[0]} to {degrees_f[1]} °F"


def _within(rating: float, degrees_f: tuple[int, int]) -> bool:
    return degrees_f[0] <= rating <= degrees_f[1]


def _from(source: HeatSource) -> str:
    distance = f"{figure(source.distance_in, 1)} in."
    if source.farthest_in > source.distance_in:
        distance = f"{figure(source.distance_in, 1)} in. to {figure(source.farthest_in, 1)} in."
    return f"{distance} from a heat source ({HEAT_SOURCES.labels[source.type].lower()})"


def hot_place(sprinkler: Sprinkler, room: Room, edition: Edition) -> str | None:
    """Return why this sprinkler must be of intermediate temperature, if anything entered shows that it must."""
    if room.type == "attic":
        return "in an attic"
    if (exposure := sprinkler.exposure) in ("skylight", "under_roof"):
        return "in the sun under a skylight" if exposure == "skylight" else "just under the roof"
    for source in sprinkler.heat_sources or ():
        if source.farthest_in <= heat_source_range_in(source.type, edition)[1]:
            return _from(source)
    return None


def heat_that_may_be_near(sprinkler: Sprinkler, edition: Edition) -> list[DrawnHeatSource]:
    """Return the drawn heat sources that could call for an intermediate rating, at the nearest that they could be."""
    return [
        source
        for source in sprinkler.heat_sources or ()
        if isinstance(source, DrawnHeatSource) and source.distance_in <= heat_source_range_in(source.type, edition)[1]
    ]


def _ratings(job: Job, tally: Tally) -> None:
    for head in job.demand.heads:
        name, pointer = head.room.name, f"{head.pointer}/temperature_f"
        hot = hot_place(head.entered, head.room, job.edition)
        if head.temperature_f is not None:
            _rated(head, head.temperature_f, hot, job.edition, tally)
            continue
        tally.needs("temperature ratings", pointer, name)
        if hot:
            needed = rating_range(job.edition.limits.intermediate_rating_f)
            tally.warn(pointer, f"{head.name} is {hot}, so it must be rated {needed}. Give its rating.")


def _rated(head: Head, rating: float, hot: str | None, edition: Edition, tally: Tally) -> None:
    name, pointer, section = head.room.name, f"{head.pointer}/temperature_f", edition.cite("2.2")
    usual, intermediate = edition.limits.usual_rating_f, edition.limits.intermediate_rating_f
    lead = f"{head.name} is rated {figure(rating)} °F"
    suits_heat = _within(rating, intermediate)
    tally.met()
    if hot:
        if not suits_heat:
            tally.broken(pointer, f"{lead} and is {hot}. Use one of {rating_range(intermediate)}.", section)
        elif not _within(rating, usual) and _only_the_nearest_is_shown_hot(head, edition):
            tally.needs_declaration(
                f"In {name}, any sprinkler out of reach of the heat will be rated {rating_range(usual)} instead, at no "
                "greater flow."
            )
    elif suits_heat != _within(rating, usual) and (in_doubt := heat_that_may_be_near(head.entered, edition)):
        for source in in_doubt:
            tally.needs(source.lacks, source.lacks_pointer, name)
    elif _within(rating, usual):
        if not suits_heat:
            _shown_cool(head, tally)
    elif not suits_heat:
        either = f"{rating_range(usual)}, or of {rating_range(intermediate)} where {section} calls for it"
        tally.broken(pointer, f"{lead}. Use one of {either}.")
    elif head.entered.heat_sources is None:
        tally.needs("the reason for an intermediate rating", f"{head.pointer}/heat_sources", name)
        message = f"{lead}, which is only for the hot places of {section}. Say which, or use {rating_range(usual)}."
        tally.warn(pointer, message)
    else:
        way_on = f"Use one of {rating_range(usual)}, or enter the skylight or roof above it."
        tally.broken(pointer, f"{lead}, but no heat source is near. {way_on}")


def _only_the_nearest_is_shown_hot(head: Head, edition: Edition) -> bool:
    """An answer for the whole room speaks of its nearest sprinkler, and of no other."""
    room = head.room
    for_the_room = bool(room.heat_sources) or room.exposure in ("skylight", "under_roof")
    return for_the_room and room.sprinkler_count > 1 and not any(hot_place(it, room, edition) for it in room.sprinklers)


def _shown_cool(head: Head, tally: Tally) -> None:
    name = head.room.name
    if head.entered.heat_sources is None:
        tally.needs("the heat sources near each sprinkler", f"{head.pointer}/heat_sources", name)
    if not head.entered.exposure:
        tally.needs("an answer on skylights and the roof", f"{head.pointer}/exposure", name)
    if not head.room.type:
        tally.needs("the kind of room, since an attic is hot", f"{head.room_pointer}/type", name)


def _separation(job: Job, tally: Tally) -> None:
    needs = "the heat sources near each sprinkler"
    for head, sources in job.answers(tally, lambda head: head.entered.heat_sources, needs, "heat_sources"):
        tally.met()
        for index, source in enumerate(sources):
            listed = source.listed_min_distance_in
            least = heat_source_range_in(source.type, job.edition)[0] if listed is None else listed
            if isinstance(source, DrawnHeatSource) and source.distance_in < least <= source.farthest_in:
                tally.needs(source.lacks, source.lacks_pointer, head.room.name)
            elif source.distance_in < least:
                authority = f"Table {job.edition.cite('2.2')}" if listed is None else "Its listing"
                message = f"{head.name} is {_from(source)}. {authority} needs {figure(least)} in.: move it."
                tally.broken(head.pointer_to("heat_sources", index, "distance_in"), message)


RULES = (
    HomeRule("temperature_rating", "2.1", "Temperature ratings suit their places", _ratings),
    HomeRule("heat_source_distance", "2.2", "No sprinkler is too near a heat source", _separation),
)
