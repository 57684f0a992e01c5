"""Find the options for the rooms of a plan: for each space, its sprinklers under each limit on the listing's rows."""

from dataclasses import replace

import shapely
from shapely.geometry.base import BaseGeometry

from resisize.core.errors import InputError
from resisize.core.figures import square_feet
from resisize.core.sentences import say
from resisize.dwelling.designer.appliances import over_the_heaters
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.keep_aways import keep_aways_in
from resisize.dwelling.designer.models import listing_for
from resisize.dwelling.designer.mounts import mounts_of
from resisize.dwelling.designer.options import MOST_IN_A_ROOM, Option, option_of, worthwhile
from resisize.dwelling.designer.placement.layouts import layouts_by_cap
from resisize.dwelling.designer.placement.request import (
    CoverageOption,
    PlacementRequest,
    RoomRequest,
    SpaceLayout,
)
from resisize.dwelling.designer.ridges import lacks_one_near_its_ridge, ridge_for
from resisize.dwelling.designer.room_model import Coverage, RoomModel
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room

MOST_SPACE_SQFT = 10_000
"""Of rooms open to one another, for placing. The largest in a mansion are a third of it."""
# Ours: a sprinkler stays this far from the attic, and from any other place that its pipe must avoid.
_CLEAR_OF_NO_PIPE_FT = 0.5


def drawn_room_options(rooms: RoomsToDesign, plan: Plan) -> list[list[Option]]:
    """Return the options of each space with floor to cover. Raises InputError where the listing has no row for one."""
    designers = []
    for space in plan.spaces:
        to_cover = [room for room in plan.rooms_in(space) if rooms.may_add_to(room)]
        has_sprinklers = any(sprinkler.coverage_ft for sprinkler in plan.sprinklers_in(space))
        if not to_cover or (has_sprinklers and all(_is_finished(room, plan) for room in to_cover)):
            continue
        designers.append(_SpaceDesigner(rooms, plan, space, to_cover))
    with_sidewalls = [room for designer in designers for room, model in designer.models.items() if model.is_sidewall]
    by_space = [designer.options(with_sidewalls) for designer in designers]
    return [options for options in by_space if options]


def _is_finished(room: Room, plan: Plan) -> bool:
    return plan.uncovered[room].covered and not lacks_one_near_its_ridge(room)


class _SpaceDesigner:
    """Place the sprinklers of one space, around any that it has.

    It starts with every wish, and gives one up only in a room that cannot be covered otherwise.
    """

    def __init__(self, rooms: RoomsToDesign, plan: Plan, space: Space, to_cover: list[Room]) -> None:
        self.rooms = rooms
        self.plan = plan
        self.space = space
        self.to_cover = to_cover
        self.fixed = [sprinkler for sprinkler in plan.sprinklers_in(space) if sprinkler.coverage_ft]
        beyond = [room for room in to_cover[0].compartment if room not in plan.rooms_in(space)]
        self.has_neighbors = bool(self.fixed) or any(room.sprinklers or rooms.needs_cover(room) for room in beyond)
        """True where the compartment has or needs sprinklers besides those that are being placed here."""

        self.models: dict[Room, RoomModel] = {}
        self.attic_over: dict[Room, BaseGeometry] = {}
        """For a room whose pendents are to stay under the floor above, the rest of its ceiling."""
        self.may_raise_a_question: set[Room] = set()
        self.may_use_exterior_walls: set[Room] = set()
        for room in to_cover:
            self._choose_model(room)

    def options(self, with_sidewalls: list[Room]) -> list[Option]:
        """Return the `worthwhile` ways to cover the space, or the nearest where none does."""
        if len(self.to_cover) == 1:
            over_heaters = over_the_heaters(self.models[self.to_cover[0]])
            if over_heaters:
                return [self._option(over_heaters)]
        self._refuse_too_large()
        layouts = self._layouts(with_sidewalls)
        # Warm pipe comes before a lower flow. The last layout has the fewest on exterior walls.
        best = layouts[-1]
        kept = [layout for layout in layouts if layout.covered and layout.on_exterior_walls <= best.on_exterior_walls]
        options = [self._option(list(layout.placed)) for layout in kept or [best] if layout.placed]
        return worthwhile(self._that_fit_their_rooms(options))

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

    def _choose_model(self, room: Room) -> None:
        is_under_the_attic = False
        if self.rooms.avoids_attic:
            # A sliver along the walls is only the rounding of the floor above.
            attic = self.plan.cavities.under_the_attic(room).buffer(-2 * TOUCH_FT, join_style="mitre")
            attic = attic.buffer(2 * TOUCH_FT + _CLEAR_OF_NO_PIPE_FT, join_style="mitre")
            is_under_the_attic = attic.covers(self.plan.floor_of(room))
            if not (attic.is_empty or is_under_the_attic):
                self.attic_over[room] = attic
        self.models[room] = self._model_for(room, is_under_the_attic)
        if self.models[room].is_sidewall:
            self.attic_over.pop(room, None)

    def _model_for(self, room: Room, is_under_the_attic: bool) -> RoomModel:
        listing = listing_for(self.rooms, room, is_under_the_attic)
        return RoomModel(self.plan, room, listing, self.rooms.interior.edition)

    def _layouts(self, with_sidewalls: list[Room]) -> list[SpaceLayout]:
        """Return the layouts of the first request that covers every room, or else of the last."""
        request = self._request(with_sidewalls)
        layouts = list(dict.fromkeys(layouts_by_cap(self.space, request)))
        while self._give_up_a_wish(layouts[-1]):
            eased = self._request(with_sidewalls)
            if eased != request:
                request = eased
                layouts = list(dict.fromkeys(layouts_by_cap(self.space, request)))
        return layouts

    def _give_up_a_wish(self, layout: SpaceLayout) -> bool:
        """Ease what is asked of the rooms that a layout leaves uncovered. Return whether anything was left to ease."""
        uncovered = {self.plan.room_of[key] for key in layout.failing_rooms}
        partly_under_the_attic = [room for room in self.attic_over if room in uncovered]
        if partly_under_the_attic:
            for room in partly_under_the_attic:
                del self.attic_over[room]
                self.models[room] = self._model_for(room, is_under_the_attic=True)
            return True
        if not uncovered <= self.may_use_exterior_walls:
            self.may_use_exterior_walls |= uncovered
            return True
        # A closet may have no place but over its heater, whose height `size` then asks for.
        if not uncovered <= self.may_raise_a_question:
            self.may_raise_a_question |= uncovered
            return True
        return False

    def _request(self, with_sidewalls: list[Room]) -> PlacementRequest:
        spacings_ft = [model.listing.least_spacing_ft for model in self.models.values()]
        spacings_ft += [sprinkler.least_spacing_ft for sprinkler in self.fixed]
        return PlacementRequest(
            options=self._coverage_options(),
            rooms={self.plan.key_of[room]: self._room_request(room, with_sidewalls) for room in self.to_cover},
            least_spacing_ft=max(spacings_ft),
            fixed=tuple(sprinkler.spot for sprinkler in self.fixed),
        )

    def _room_request(self, room: Room, with_sidewalls: list[Room]) -> RoomRequest:
        model = self.models[room]
        may_raise_a_question = room in self.may_raise_a_question
        asked = RoomRequest(keep_aways_in(model, may_raise_a_question), ridge=ridge_for(model))
        if not may_raise_a_question:
            asked = replace(asked, barred=self._barred_in(room))
        if not model.is_sidewall:
            return asked
        mounts = mounts_of(self.plan, room, with_sidewalls)
        if room not in self.may_use_exterior_walls:
            mounts = tuple(mount for mount in mounts if not mount.is_exterior)
        return replace(asked, mounts=mounts)

    def _barred_in(self, room: Room) -> BaseGeometry | None:
        """Return the part of a room's ceiling that pipe cannot reach, if there is any."""
        areas = []
        if room in self.attic_over:
            areas.append(self.attic_over[room])
        for place in self.plan.cavities.barred_places:
            if place.bottom_ft < room.ceiling_ft <= place.top_ft:
                areas.append(place.area.buffer(_CLEAR_OF_NO_PIPE_FT, join_style="mitre"))
        return shapely.union_all(areas) if areas else None

    def _coverage_options(self) -> tuple[CoverageOption, ...]:
        """Return each coverage of the rooms' models, with the rooms that have it, the least demanding first."""
        keys_by_coverage: dict[Coverage, set[str]] = {}
        for room, model in self.models.items():
            for coverage in model.coverages:
                keys_by_coverage.setdefault(coverage, set()).add(self.plan.key_of[room])
        options = []
        for coverage in sorted(keys_by_coverage):
            options.append(CoverageOption(coverage.width_ft, coverage.length_ft, frozenset(keys_by_coverage[coverage])))
        return tuple(options)

    def _refuse_too_large(self) -> None:
        area_sqft = sum(floor.area for floor in self.space.floors.values())
        if area_sqft > MOST_SPACE_SQFT:
            message = say(
                "{room}, with the rooms open to it, is {area}, and at most {most} can be designed at once. "
                "Check that the outline is in feet.",
                room=self.to_cover[0].name,
                area=square_feet(area_sqft, 0),
                most=f"{MOST_SPACE_SQFT:,}",
            )
            raise InputError.at(f"{self.to_cover[0].pointer}/outline_ft", message)

    def _option(self, spots: list[PlanSprinkler]) -> Option:
        # Every option of a space counts the same rooms, so that those with fixed sprinklers compare fairly.
        entries = {sprinkler.room.index: sprinkler.room.entries for sprinkler in self.fixed}
        sprinklers = [self.models[self.plan.room_of[spot.room]].at(spot) for spot in spots]
        for sprinkler in sprinklers:
            entries.setdefault(sprinkler.room.index, sprinkler.room.entries).append(sprinkler.entry)
        return option_of(entries, sprinklers, self.has_neighbors)
