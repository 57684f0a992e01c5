"""Temperature ratings, and distance from heat sources (2904.2.1, 2904.2.2)."""

from resisize.core.figures import figure
from resisize.dwelling.flow import Demand, Head
from resisize.dwelling.prescriptive.tables import heat_source_ranges
from resisize.dwelling.room import HEAT_SOURCES, HeatSource
from resisize.dwelling.rules.tally import Rule, Tally

ORDINARY_F, INTERMEDIATE_F = (135, 170), (175, 225)
_ORDINARY, _INTERMEDIATE = "135 to 170 °F", "175 to 225 °F"


def _from(source: HeatSource) -> str:
    return f"{figure(source.distance_in)} in. from a heat source ({HEAT_SOURCES.labels[source.type].lower()})"


def hot_place(head: Head) -> str | None:
    """Why this sprinkler must be of intermediate temperature, if anything entered says so."""
    if head.room.type == "attic":
        return "in an attic"
    if (exposure := head.entered.exposure) in ("skylight", "under_roof"):
        return "in the sun under a skylight" if exposure == "skylight" else "just under the roof"
    for source in head.entered.heat_sources or ():
        if source.distance_in <= heat_source_ranges()[source.type][1]:
            return _from(source)
    return None


def _ratings(demand: Demand, tally: Tally) -> None:
    for head in demand.heads:
        hot = hot_place(head)
        if head.temperature_f is not None:
            _rated(head, head.temperature_f, hot, tally)
            continue
        tally.unchecked("temperature ratings", head.room.name)
        if hot:
            message = f"A sprinkler in {head.room.name} is {hot}, so it must be rated {_INTERMEDIATE}. Give its rating."
            tally.warn(f"{head.pointer}/temperature_f", message)


def _rated(head: Head, rating: float, hot: str | None, tally: Tally) -> None:
    name, pointer = head.room.name, f"{head.pointer}/temperature_f"
    lead = f"A sprinkler in {name} is rated {figure(rating)} °F"
    intermediate = INTERMEDIATE_F[0] <= rating <= INTERMEDIATE_F[1]
    if hot:
        if intermediate:
            tally.met()
        else:
            tally.broken(pointer, f"{lead} and is {hot}. Use one of {_INTERMEDIATE}.", "2904.2.2")
    elif ORDINARY_F[0] <= rating <= ORDINARY_F[1]:
        if head.entered.heat_sources is not None and head.entered.exposure:
            tally.met()
        else:
            tally.unchecked("heat sources, and an answer on skylights and the roof", name)
    elif not intermediate:
        tally.broken(pointer, f"{lead}. Use one of {_ORDINARY}, or of {_INTERMEDIATE} where 2904.2.2 calls for it.")
    elif head.entered.heat_sources is None:
        tally.unchecked("the reason for an intermediate rating", name)
        tally.warn(pointer, f"{lead}, which is only for the hot places of 2904.2.2. Say which, or use {_ORDINARY}.")
    else:
        message = f"{lead}, but no heat source is near. Use one of {_ORDINARY}, or enter the skylight or roof above it."
        tally.broken(pointer, message)


def _separation(demand: Demand, tally: Tally) -> None:
    for head, sources in tally.answered(
        demand, lambda head: head.entered.heat_sources, "the heat sources near each sprinkler"
    ):
        tally.met()
        for index, source in enumerate(sources):
            listed = source.listed_min_distance_in
            least = heat_source_ranges()[source.type][0] if listed is None else listed
            if source.distance_in < least:
                authority = "Table 2904.2.2" if listed is None else "Its listing"
                message = (
                    f"A sprinkler in {head.room.name} is {_from(source)}. "
                    f"{authority} needs {figure(least)} in.: move it."
                )
                tally.broken(f"{head.pointer}/heat_sources/{index}/distance_in", message)


RULES = (
    Rule("temperature_rating", "2904.2.1", "Temperature ratings suit their places", _ratings),
    Rule("heat_source_distance", "2904.2.2", "No sprinkler is too near a heat source", _separation),
)
