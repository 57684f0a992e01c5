"""Describe what is near a sprinkler: heat, fans and lights, and the sun or the roof."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple, TypeVar

from resisize.core.figures import figure
from resisize.core.tables import read_table
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import HEAT_SOURCES
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry

Entry = TypeVar("Entry")


class Heat(NamedTuple):
    """Describe a heat source, with the nearest and the farthest that it could be from a sprinkler."""

    type: str
    nearest_in: float
    farthest_in: float
    pointer: str
    """The field to change if it is too near."""
    listed_least_in: float | None = None
    """The least distance that the sprinkler's data sheet allows, where that was entered."""
    lacks: str = ""
    """What would settle a distance that is not exact, as a phrase to follow "Needs"."""
    lacks_pointer: str = ""

    def wording(self) -> str:
        """Say how far away it is, to follow "is"."""
        distance = f"{figure(self.nearest_in, 1)} in."
        if self.farthest_in > self.nearest_in:
            distance += f" to {figure(self.farthest_in, 1)} in."
        return f"{distance} from a heat source ({HEAT_SOURCES.labels[self.type].lower()})"


class Obstacle(NamedTuple):
    """Describe a fan, a ceiling light or a like object, with the distance from a sprinkler to its center."""

    type: str
    distance_ft: float
    pointer: str
    """The field to change if it is too near."""
    has_extra_sprinkler: bool = False


@dataclass(frozen=True)
class Surroundings:
    """Hold what is near a sprinkler. None is a question that was not answered, and an empty list says "nothing"."""

    heat: list[Heat] | None
    obstacles: list[Obstacle] | None
    exposure: str | None

    @property
    def is_exposed(self) -> bool:
        """Return whether it is under a skylight or just under the roof."""
        return self.exposure in ("skylight", "under_roof")

    def and_those_of(self, room: "Surroundings") -> "Surroundings":
        """Return these surroundings, followed by what was answered for the whole room."""
        exposure = self.exposure
        if room.exposure and not self.is_exposed:
            exposure = room.exposure
        return Surroundings(_both(self.heat, room.heat), _both(self.obstacles, room.obstacles), exposure)


def entered_surroundings(entry: RoomEntry | SprinklerEntry, pointer: str) -> Surroundings:
    """Return what was entered as near one sprinkler, or as near the sprinklers of a whole room."""
    heat = None
    if entry.heat_sources is not None:
        heat = []
        for index, source in enumerate(entry.heat_sources):
            field = f"{pointer}/heat_sources/{index}/distance_in"
            heat.append(Heat(source.type, source.distance_in, source.distance_in, field, source.listed_min_distance_in))
    obstacles = None
    if entry.obstructions is not None:
        obstacles = []
        for index, thing in enumerate(entry.obstructions):
            field = f"{pointer}/obstructions/{index}/distance_ft"
            obstacles.append(Obstacle(thing.type, thing.distance_ft, field, thing.additional_sprinkler))
    return Surroundings(heat, obstacles, entry.exposure)


def _both(first: list[Entry] | None, second: list[Entry] | None) -> list[Entry] | None:
    if first is None:
        return second
    if second is None:
        return first
    return first + second


def hot_place(near: Surroundings, room_type: str | None, edition: Edition) -> str | None:
    """Return why a sprinkler with these surroundings must be of intermediate temperature, if it must (P2904.2.2)."""
    if room_type == "attic":
        return "in an attic"
    if near.exposure == "skylight":
        return "in the sun under a skylight"
    if near.exposure == "under_roof":
        return "just under the roof"
    for heat in near.heat or ():
        _, reach_in = heat_source_range_in(heat.type, edition)
        if heat.farthest_in <= reach_in:
            return heat.wording()
    return None


def heat_that_may_be_near(near: Surroundings, edition: Edition) -> list[Heat]:
    """Return the heat sources that would call for an intermediate rating, at the nearest that they could be."""
    found = []
    for heat in near.heat or ():
        _, reach_in = heat_source_range_in(heat.type, edition)
        if heat.nearest_in <= reach_in:
            found.append(heat)
    return found


def heat_source_range_in(source: str, edition: Edition) -> tuple[float, float]:
    """Return the least and the greatest distance at which intermediate temperature is needed (Table P2904.2.2)."""
    return heat_source_ranges(edition.tables.heat_sources)[source]


@cache
def heat_source_ranges(file: str) -> dict[str, tuple[float, float]]:
    """Read and check an edition's table of heat sources."""
    table = read_table(file)
    ranges = {}
    for (source,), (least_in, most_in) in table.rows.items():
        if least_in and most_in:
            ranges[source] = float(least_in), float(most_in)
    table.require(len(ranges) == len(table.rows), "a distance is missing")
    return ranges


def blocked_within_ft(orientation: str | None, edition: Edition) -> float | None:
    """Return how near a fan's or light's center blocks a sprinkler. The code names pendents and sidewalls only."""
    if orientation == "pendent":
        return edition.limits.pendent_clear_ft
    if orientation == "sidewall":
        return edition.limits.sidewall_clear_ft
    return None
