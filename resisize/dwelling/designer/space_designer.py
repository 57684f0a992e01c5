"""Find the options of one space: its sprinklers under each limit on the listings' rows."""

from collections.abc import Sequence
from functools import cached_property
from typing import NamedTuple

from resisize.core.errors import InputError
from resisize.core.figures import square_feet
from resisize.core.sentences import say
from resisize.dwelling.designer.appliances import over_the_heaters
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.options import MOST_IN_A_ROOM, Option, option_of, worthwhile
from resisize.dwelling.designer.placement.layouts import layouts_by_cap
from resisize.dwelling.designer.placement.request import (
    CoverageOption,
    PlacementRequest,
    SpaceLayout,
)
from resisize.dwelling.designer.room_model import Coverage
from resisize.dwelling.designer.wishes import OtherRooms, RoomWishes
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room, Sprinkler

MOST_SPACE_SQFT = 10_000
"""Of rooms open to one another, for placing. The largest in a mansion are a third of it."""
Wishes = dict[str, RoomWishes]
"""By the plan's key for each room to cover."""


class SpaceOptions(NamedTuple):
    """Hold the `worthwhile` ways to cover a space, or the nearest where none does."""

    options: list[Option]
    sprinklers: list[Sprinkler]
    """The new ones of all those options."""
    failing_rooms: int


class SpaceDesigner:
    """Place the sprinklers of one space, around any that it has."""

    def __init__(self, rooms: RoomsToDesign, plan: Plan, space: Space, to_cover: list[Room]) -> None:
        self.rooms = rooms
        self.plan = plan
        self.space = space
        self.to_cover = to_cover
        self.area_sqft = sum(floor.area for floor in space.floors.values())
        self.fixed = [sprinkler for sprinkler in plan.sprinklers_in(space) if sprinkler.coverage_ft]
        beyond = [room for room in to_cover[0].compartment if room not in plan.rooms_in(space)]
        self.has_neighbors = bool(self.fixed) or any(room.sprinklers or rooms.needs_cover(room) for room in beyond)
        """True where the compartment has or needs sprinklers besides those that are being placed here."""

    @cached_property
    def with_sidewalls(self) -> list[Room]:
        """Return the rooms that are sure to get sidewalls."""
        return [room for room in self.to_cover if RoomWishes(self.rooms, self.plan, room).model.is_sidewall]

    def options(self, others: OtherRooms) -> SpaceOptions:
        """Return its options. Raises InputError where a room cannot be designed."""
        wishes = {self.plan.key_of[room]: RoomWishes(self.rooms, self.plan, room) for room in self.to_cover}
        choices, failing_rooms = self._choices(wishes, others)
        by_option = {}
        for spots in choices:
            if spots:
                sprinklers = [wishes[spot.room].model.at(spot) for spot in spots]
                by_option[self._option(sprinklers)] = sprinklers
        options = worthwhile(self._that_fit_their_rooms(list(by_option)))
        return SpaceOptions(
            options, [sprinkler for option in options for sprinkler in by_option[option]], failing_rooms
        )

    def _choices(self, wishes: Wishes, others: OtherRooms) -> tuple[list[Sequence[PlanSprinkler]], int]:
        """Return each layout that is as sound as the best, and how many rooms that one fails."""
        if len(wishes) == 1:
            (only,) = wishes.values()
            over_heaters = over_the_heaters(only.model)
            if over_heaters:
                return [over_heaters], 0
        self._refuse_too_large()
        layouts = self._layouts(wishes, others)
        # Warm pipe comes before a lower flow. The last layout has the fewest on exterior walls.
        best = layouts[-1]
        kept = [layout for layout in layouts if layout.covered and layout.on_exterior_walls <= best.on_exterior_walls]
        return [layout.placed for layout in kept or [best]], len(best.failing_rooms)

    def _layouts(self, wishes: Wishes, others: OtherRooms) -> list[SpaceLayout]:
        """Return the layouts that keep the most wishes. One is given up only in a room that fails otherwise."""
        request = None
        while True:
            eased = self._request(wishes, others)
            if eased != request:
                request = eased
                layouts = list(dict.fromkeys(layouts_by_cap(self.space, request)))
            were_eased = [wishes[key].give_one_up() for key in layouts[-1].failing_rooms]
            if not any(were_eased):
                return layouts

    def _request(self, wishes: Wishes, others: OtherRooms) -> PlacementRequest:
        spacings_ft = [of_a_room.model.listing.least_spacing_ft for of_a_room in wishes.values()]
        spacings_ft += [sprinkler.least_spacing_ft for sprinkler in self.fixed]
        return PlacementRequest(
            options=_coverage_options(wishes),
            rooms={key: of_a_room.request(others) for key, of_a_room in wishes.items()},
            least_spacing_ft=max(spacings_ft),
            fixed=tuple(sprinkler.spot for sprinkler in self.fixed),
        )

    def _that_fit_their_rooms(self, options: list[Option]) -> list[Option]:
        """Return the options that give no room more sprinklers than it may have. Raises InputError if none is left."""
        fitting = [option for option in options if max(map(len, option.entries.values())) <= MOST_IN_A_ROOM]
        if fitting or not options:
            return fitting
        index, entries = max(options[-1].entries.items(), key=lambda by_room: len(by_room[1]))
        message = (
            f"{self.rooms.entries[index].name} would take {len(entries)} sprinklers, and a room may have at most "
            f"{MOST_IN_A_ROOM}. Use a model that covers more, or draw it as two rooms that are open to each other."
        )
        raise InputError.at(f"/rooms/{index}/outline_ft", message)

    def _refuse_too_large(self) -> None:
        if self.area_sqft > MOST_SPACE_SQFT:
            message = say(
                "{room}, with the rooms open to it, is {area}, and at most {most} can be designed at once. "
                "Check that the outline is in feet.",
                room=self.to_cover[0].name,
                area=square_feet(self.area_sqft, 0),
                most=f"{MOST_SPACE_SQFT:,}",
            )
            raise InputError.at(f"{self.to_cover[0].pointer}/outline_ft", message)

    def _option(self, sprinklers: list[Sprinkler]) -> Option:
        # Every option of a space counts the same rooms, so that those with fixed sprinklers compare fairly.
        entries = {sprinkler.room.index: sprinkler.room.entries for sprinkler in self.fixed}
        for sprinkler in sprinklers:
            entries.setdefault(sprinkler.room.index, sprinkler.room.entries).append(sprinkler.entry)
        return option_of(entries, sprinklers, self.has_neighbors)


def _coverage_options(wishes: Wishes) -> tuple[CoverageOption, ...]:
    """Return each coverage of the rooms' models, with the rooms that have it, the least demanding first."""
    keys_by_coverage: dict[Coverage, set[str]] = {}
    for key, of_a_room in wishes.items():
        for coverage in of_a_room.model.coverages:
            keys_by_coverage.setdefault(coverage, set()).add(key)
    options = []
    for coverage in sorted(keys_by_coverage):
        options.append(CoverageOption(coverage.width_ft, coverage.length_ft, frozenset(keys_by_coverage[coverage])))
    return tuple(options)
