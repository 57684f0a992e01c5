"""Input that no table covers. It is refused by name, never judged."""

from collections.abc import Iterator

from resisize.commercial.placement import tables
from resisize.commercial.placement.document import SIDEWALLS, PlacedSprinkler, Placement
from resisize.commercial.placement.limits import SPACING_TABLES, limits_of
from resisize.commercial.placement.obstructions import obstruction_faults
from resisize.core.errors import Fault
from resisize.core.figures import figure, joined, quantity
from resisize.core.sentences import say
from resisize.core.units import FAHRENHEIT


def outside_tables(space: Placement) -> Iterator[Fault]:
    """Yield a fault for each input that the tables do not cover."""
    for pointer, message in _space_faults(space):
        yield Fault(pointer=pointer, message=message)
    for index, sprinkler in enumerate(space.sprinklers):
        for key, message in _sprinkler_faults(space, sprinkler):
            yield Fault(pointer=f"/sprinklers/{index}/{key}", message=message)
        yield from obstruction_faults(space.hazard, sprinkler, f"/sprinklers/{index}")


def _space_faults(space: Placement) -> Iterator[tuple[str, str]]:
    types = {sprinkler.type for sprinkler in space.sprinklers}
    for kind, key, name in (("esfr", "ceiling_height_ft", "ESFR"), ("large_drop", "rack_storage", "large-drop")):
        if kind in types and getattr(space, key) is None:
            yield f"/{key}", Placement.missing(key, f"for the spacing of {name} sprinklers")[1]
    if space.ceiling_temperature_f is not None and not tables.class_for_ceiling(space.ceiling_temperature_f):
        hottest = quantity(tables.temperature_classes()[-1].ceiling_f, FAHRENHEIT)
        yield (
            "/ceiling_temperature_f",
            say("This is outside Table 6.2.5.1, which ends at {hottest}. Check the figure.", hottest=hottest),
        )
    if space.small_room and (space.hazard != "light" or not space.construction.endswith("_unobstructed")):
        yield "/small_room", "The small-room rule is applied to unobstructed light hazard only. Leave this out."
    if space.pipe_schedule and (space.hazard == "storage" or types - {"standard", "sidewall"}):
        message = "No table gives a pipe schedule spacing for storage, or for extended, ESFR or large-drop sprinklers."
        yield "/pipe_schedule", f"{message} Calculate the system, and leave this out."


def _sprinkler_faults(space: Placement, sprinkler: PlacedSprinkler) -> Iterator[tuple[str, str]]:
    if not limits_of(space, sprinkler):
        yield "type", f"{SPACING_TABLES[sprinkler.type]} covers light and ordinary hazard only. Use another type."
    if sprinkler.listing.max_throw_ft and sprinkler.type not in SIDEWALLS:
        yield "listing/max_throw_ft", "Only a sidewall sprinkler has this. Leave it out, or change the type."
    if sprinkler.temperature_f and not tables.class_of_rating(sprinkler.temperature_f):
        spans = [
            " to ".join(dict.fromkeys([figure(row.least_rating_f), figure(row.most_rating_f)]))
            for row in tables.temperature_classes()
        ]
        yield "temperature_f", f"This is in no class of Table 6.2.5.1. Give {joined(spans, 'or')} °F."
    if sprinkler.k_factor and not tables.orifice_of(sprinkler.k_factor):
        nominal = joined([figure(row.nominal_k) for row in tables.orifices()], "or")
        yield "k_factor", f"K{figure(sprinkler.k_factor)} is in no range of Table 6.2.3.1. Give a nominal K: {nominal}."
