"""Find the options of one space: its sprinklers under each limit on the listings' rows."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from resisize.core.errors import InputError
from resisize.core.figures import square_feet
from resisize.core.sentences import say
from resisize.dwelling.designer.appliances import over_the_heaters
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.keep_aways import apart_ft
from resisize.dwelling.designer.options import MOST_IN_A_ROOM, Option, option_of, worthwhile
from resisize.dwelling.designer.placement.layouts import layouts_by_cap
from resisize.dwelling.designer.placement.request import (
    CoverageOption,
    PlacementRequest,
    SpaceLayout,
)
from resisize.dwelling.designer.room_model import Coverage, RoomModel
from resisize.dwelling.designer.wishes import RoomWishes
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room

MOST_SPACE_SQFT = 10_000
"""Of rooms open to one another, for placing. The largest in a mansion are a third of it."""


class SpaceDesigner:
    """Place the sprinklers of one space, or of several that are open to one another, around any that they have."""

    def __init__(self, rooms: RoomsToDesign, plan: Plan, spaces: Sequence[Space]) -> None:
        self.rooms = rooms
        self.plan = plan
        self.spaces = spaces
        members = [room for space in spaces for room in plan.rooms_in(space)]
        to_cover = [room for room in members if rooms.may_add_to(room)]
        self.wishes = {plan.key_of[room]: RoomWishes(rooms, plan, room) for room in to_cover}
        self.fixed = [sprinkler for room in members for sprinkler in room.sprinklers if sprinkler.coverage_ft]
        beyond = [room for room in to_cover[0].compartment if room not in members]
        self.has_neighbors = bool(self.fixed) or any(room.sprinklers or rooms.needs_cover(room) for room in beyond)
        """True where the compartment has or needs sprinklers besides those that are being placed here."""

    @property
    def with_sidewalls(self) -> list[Room]:
        """Return the rooms that get sidewalls."""
        return [wishes.model.room for wishes in self.wishes.values() if wishes.model.is_sidewall]

    def options(self, with_sidewalls: Sequence[Room]) -> list[Option]:
        """Return the `worthwhile` ways to cover the rooms, or the nearest where none does.

        Raises InputError where a room cannot be designed.
        """
        if len(self.wishes) == 1:
            (only,) = self.wishes.values()
            over_heaters = over_the_heaters(only.model)
            if over_heaters:
                return [self._option(over_heaters)]
        for space in self.spaces:
            self._refuse_too_large(space)
        layouts = self._layouts(with_sidewalls)
        # Warm pipe comes before a lower flow. The last layout has the fewest on exterior walls.
        best = layouts[-1]
        kept = [layout for layout in layouts if layout.covered and layout.on_exterior_walls <= best.on_exterior_walls]
        options = [self._option(layout.placed) for layout in kept or [best] if layout.placed]
        return worthwhile(self._that_fit_their_rooms(options))

    def _layouts(self, with_sidewalls: Sequence[Room]) -> list[SpaceLayout]:
        """Return the layouts that keep the most wishes. One is given up only in a room that fails otherwise."""
        request = None
        while True:
            eased = self._request(with_sidewalls)
            if eased != request:
                request = eased
                layouts = list(dict.fromkeys(layouts_by_cap(request)))
            were_eased = [self.wishes[key].give_one_up() for key in layouts[-1].failing_rooms]
            if not any(were_eased):
                return layouts

    def _request(self, with_sidewalls: Sequence[Room]) -> PlacementRequest:
        models = {key: wishes.model for key, wishes in self.wishes.items()}
        rooms = {}
        for key, wishes in self.wishes.items():
            beyond = [self.plan.key_of[other] for other in self.plan.open_beyond(wishes.model.room)]
            apart = {other: apart_ft(wishes.model, models[other]) for other in beyond if other in models}
            rooms[key] = replace(wishes.request(with_sidewalls), apart_ft=apart)
        spacings_ft = [model.listing.least_spacing_ft for model in models.values()]
        spacings_ft += [sprinkler.least_spacing_ft for sprinkler in self.fixed]
        return PlacementRequest(
            space_of={key: space for space in self.spaces for key in space.rooms},
            options=_coverage_options(models),
            rooms=rooms,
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

    def _refuse_too_large(self, space: Space) -> None:
        area_sqft = sum(floor.area for floor in space.floors.values())
        if area_sqft > MOST_SPACE_SQFT:
            room = next(self.plan.room_of[key] for key in space.rooms if key in self.wishes)
            message = say(
                "{room}, with the rooms open to it, is {area}, and at most {most} can be designed at once. "
                "Check that the outline is in feet.",
                room=room.name,
                area=square_feet(area_sqft, 0),
                most=f"{MOST_SPACE_SQFT:,}",
            )
            raise InputError.at(f"{room.pointer}/outline_ft", message)

    def _option(self, spots: Sequence[PlanSprinkler]) -> Option:
        sprinklers = [self.wishes[spot.room].sprinkler_at(spot) for spot in spots]
        # Every option of a space counts the same rooms, so that those with fixed sprinklers compare fairly.
        entries = {sprinkler.room.index: sprinkler.room.entries for sprinkler in self.fixed}
        for sprinkler in sprinklers:
            entries.setdefault(sprinkler.room.index, sprinkler.room.entries).append(sprinkler.entry)
        return option_of(entries, sprinklers, self.has_neighbors)


def _coverage_options(models: Mapping[str, RoomModel]) -> tuple[CoverageOption, ...]:
    """Return each coverage of the rooms' models, with the rooms that have it, the least demanding first."""
    keys_by_coverage: dict[Coverage, set[str]] = {}
    for key, model in models.items():
        for coverage in model.coverages:
            keys_by_coverage.setdefault(coverage, set()).add(key)
    options = []
    for coverage in sorted(keys_by_coverage):
        options.append(CoverageOption(coverage.width_ft, coverage.length_ft, frozenset(keys_by_coverage[coverage])))
    return tuple(options)
