"""Resolve a home's document into a `House`, settling every disagreement between what is typed and what is drawn."""

from dataclasses import dataclass
from decimal import Decimal
from functools import cached_property

from resisize.core.document import Project
from resisize.core.figures import exact
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.dwelling.document import Dwelling, System
from resisize.dwelling.document.edition import edition_in_force
from resisize.dwelling.house.interior import Interior, resolve_interior
from resisize.dwelling.house.pipe_graph import PipeGraph, graph_of
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.stories import LEAST_STORY_FT, count_stories, floors_of, has_basement
from resisize.dwelling.house.water import Water


@dataclass(frozen=True, eq=False)
class House(Interior):
    """Hold a whole home: its interior, its pipe and its water. Heights are above where the pressure was measured."""

    document: Dwelling
    """What it was resolved from, to identify it and to propose changes to. No rule or calculation reads it."""
    project: Project
    display_units: str
    profile: Profile
    named_edition: str | None
    """The edition that the design itself names. `edition` is the one in force."""
    method: str
    water: Water
    piping: HousePiping
    system: System
    north_deg: float | None

    stated_stories: int
    stated_floor_sqft: float
    highest_ft: float
    """The height of the highest sprinkler: the greatest that anything entered shows."""
    lowest_ft: float
    """The least height that any sprinkler is shown to have."""
    stated_lowest_ft: float | None

    @cached_property
    def floors(self) -> list[list[Room]]:
        """Return the rooms of the living space that stand on a level, floor by floor from the lowest."""
        return floors_of(self.levels, self.rooms)

    @property
    def stories(self) -> int:
        """Return the stories as entered, or the floors of living space where those are more."""
        return max(self.stated_stories, count_stories(self.floors))

    @property
    def floor_sqft(self) -> Decimal:
        """Return the floor area as entered, or that of the rooms where they add up to more."""
        rooms_sqft = sum((room.floor_sqft or Decimal(0) for room in self.rooms if room.is_living_space), Decimal(0))
        return max(exact(self.stated_floor_sqft), rooms_sqft)

    @property
    def lowest_is_known(self) -> bool:
        """Return whether no sprinkler can be lower than `lowest_ft`."""
        return self.stated_lowest_ft is not None or all(sprinkler.room.is_drawn for sprinkler in self.sprinklers)

    @property
    def may_have_a_floor_below_the_gauge(self) -> bool:
        """Return whether it has a basement, or its highest sprinkler is lower than its stories would put it."""
        return has_basement(self.rooms) or self.highest_ft < LEAST_STORY_FT * self.stated_stories

    @property
    def unreached_sprinklers(self) -> list[Sprinkler]:
        """Return the sprinklers that drawn pipe does not join to the valve."""
        unreached_ids = self.piping.unreached_ids
        return [sprinkler for sprinkler in self.sprinklers if sprinkler.id in unreached_ids]

    @cached_property
    def graph(self) -> PipeGraph:
        """Return the pipe as a graph, with each sprinkler's tap."""
        return graph_of(self.piping, self.sprinklers, self.water.rise_ft)

    def revised(self, document: Dwelling) -> "House":
        """Return the house of a changed copy of the document. What the copy shares is not resolved again."""
        own = self.document
        # A sprinkler with no tag of its own takes one that no joint has.
        keeps_the_tags = document.piping.joints is own.piping.joints or all(
            sprinkler.entry.id for sprinkler in self.sprinklers
        )
        shares_the_interior = (
            document.rooms is own.rooms
            and document.levels is own.levels
            and document.openings is own.openings
            and document.listings is own.listings
            and keeps_the_tags
            and document.code_edition == own.code_edition
        )
        if not shares_the_interior:
            return resolve(document, self.profile)
        piping = self.piping
        if document.piping is not own.piping:
            piping = HousePiping(document.piping, self.plan)
        return _house_around(self, piping, document, self.profile)


def resolve(document: Dwelling, profile: Profile = NO_AMENDMENTS) -> House:
    """Return the house that a validated document describes, under a host's amendments.

    Raises InputError where outlines cross or overlap, or the edition leaves a sprinkler with no row of its listing.
    """
    edition = edition_in_force(document.code_edition, profile)
    joint_ids = [joint.id for joint in document.piping.joints]
    entries = dict(enumerate(document.rooms))
    interior = resolve_interior(entries, document.levels, document.openings, document.listings, edition, joint_ids)
    return _house_around(interior, HousePiping(document.piping, interior.plan), document, profile)


def _house_around(interior: Interior, piping: HousePiping, document: Dwelling, profile: Profile) -> House:
    heights_ft = [height for height in (document.elevation_ft, document.lowest_sprinkler_ft) if height is not None]
    heights_ft += [sprinkler.elevation_ft for sprinkler in interior.sprinklers if sprinkler.room.level]
    highest_ft = max(heights_ft, default=0)
    return House(
        edition=interior.edition,
        levels=interior.levels,
        listings=interior.listings,
        rooms=interior.rooms,
        compartments=interior.compartments,
        sprinklers=interior.sprinklers,
        plan=interior.plan,
        document=document,
        project=document.project,
        display_units=document.display_units,
        profile=profile,
        named_edition=document.code_edition,
        method=document.method,
        water=Water(document.supply, document.service, document.meter, document.devices, piping.valve_ft, highest_ft),
        piping=piping,
        system=document.system,
        north_deg=document.north_deg,
        stated_stories=document.stories,
        stated_floor_sqft=document.floor_area_sqft,
        highest_ft=highest_ft,
        lowest_ft=min(heights_ft, default=0),
        stated_lowest_ft=document.lowest_sprinkler_ft,
    )
