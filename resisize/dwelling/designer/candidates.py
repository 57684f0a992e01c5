"""Find the sets of sprinklers that some rooms could take, each with the pipe that could serve it."""

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from resisize.core.errors import Fault, InputError
from resisize.core.input import first_faults
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.models import listing_for, with_needed_listings
from resisize.dwelling.designer.options import Option, room_options, whole_house_options
from resisize.dwelling.designer.pipe_choice import PipeTrials
from resisize.dwelling.document import Piping
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.house.resolve import House
from resisize.dwelling.house.rooms import Room
from resisize.dwelling.rules.book import passes_by_tables
from resisize.dwelling.sizing.method import Sizing

if TYPE_CHECKING:
    from resisize.dwelling.designer.drawn_plan import DrawnPlan


def sprinkler_options(rooms: RoomsToDesign, drawn: "DrawnPlan | None") -> list[Option]:
    """Return the worthwhile sets of sprinklers, the fewest first. Raises InputError where a room cannot be designed."""
    by_room = drawn.options() if drawn else []
    by_room += _listed_room_options(rooms)
    return whole_house_options(by_room)


def least_demanding(options: list[Option]) -> Option:
    """Return the option that any supply is likeliest to serve."""
    return min(options, key=lambda option: (option.flow_gpm, option.pressure_psi, option.count))


def _is_to_lay_out(room: Room, rooms: RoomsToDesign) -> bool:
    """Return whether a room's sprinklers are to be chosen from its sides alone."""
    return not room.is_drawn and not room.sprinklers and rooms.may_add_to(room)


def _is_on_the_top_level(room: Room, rooms: RoomsToDesign) -> bool:
    """Return whether a room names a level, and no level is higher."""
    return bool(room.level) and all(level.elevation_ft <= room.floor_ft for level in rooms.interior.levels)


def _listed_room_options(rooms: RoomsToDesign) -> list[list[Option]]:
    """Return the options of each room that is given by its sides. Raises InputError, naming each room with none."""
    by_room = []
    faults: list[Fault] = []
    for compartment in rooms.interior.compartments:
        to_lay_out = [room for room in compartment if _is_to_lay_out(room, rooms)]
        has_neighbors = len(to_lay_out) + sum(bool(room.sprinklers) for room in compartment) > 1
        for room in to_lay_out:
            listing = listing_for(rooms, room, _is_on_the_top_level(room, rooms))
            try:
                by_room.append(room_options(room, listing, rooms.interior.edition, has_neighbors))
            except InputError as refused:
                faults += refused.errors
    if faults:
        raise first_faults(faults)
    return by_room


class Candidate:
    """Hold a brief with one set of sprinklers. Routing is slow, so each route is found once, when it is asked for."""

    def __init__(self, option: Option, brief: House, rooms: RoomsToDesign, drawn: "DrawnPlan | None") -> None:
        self.option = option
        self.drawn = drawn
        self._brief = brief
        self._entries = option.put_in(rooms.entries)
        self.sprinkler_count = sum(entry.sprinkler_count for entry in self._entries.values())
        self.is_routed = brief.piping.pipework is not None and not brief.piping.segments
        """True where the designer routes the pipe: the valve is on the plan, and no run is typed."""
        self._routes: list[PipeTrials] = []
        self._more_routes = self._find_routes()

    @cached_property
    def house(self) -> House:
        """Return the brief with these sprinklers, and with only the pipe that it gave."""
        return self._with_rooms(self._entries)

    def _with_rooms(self, entries: dict[int, RoomEntry]) -> House:
        document = self._brief.document
        listings = with_needed_listings(document.listings, entries.values())
        return self._brief.revised(document.model_copy(update={"rooms": list(entries.values()), "listings": listings}))

    def routes(self) -> Iterator[PipeTrials]:
        """Yield each way to pipe it, with the least pipe first. A house that is not routed has only its own."""
        yield from list(self._routes)
        for route in self._more_routes:
            self._routes.append(route)
            yield route

    @property
    def first_route(self) -> PipeTrials:
        return next(self.routes())

    def _find_routes(self) -> Iterator[PipeTrials]:
        if not self.drawn:
            yield PipeTrials(Sizing(self.house))
            return
        house = self._with_rooms(self.drawn.finished(self._entries))
        if not self.is_routed:
            yield PipeTrials(Sizing(house))
            return
        for piping in self.drawn.router.routed(house, house.document.piping):
            yield PipeTrials(Sizing(with_piping(house, piping)))

    def could_pass_by_tables(self) -> bool:
        """Return whether it would with a straight pipe to the farthest sprinkler, which no route can better."""
        unrouted = self.house.document.piping.model_copy(update={"pipes": None})
        return PipeTrials(Sizing(with_piping(self.house, unrouted))).smallest_that(passes_by_tables) is not None


def with_piping(house: House, piping: Piping) -> House:
    """Return the house with other piping."""
    return house.revised(house.document.model_copy(update={"piping": piping}))


def candidates_of(brief: House, marked_only: bool) -> list[Candidate]:
    """Return the candidates, with the fewest sprinklers first. Raises InputError where a room cannot be designed."""
    document = brief.document
    avoids_attic = bool(document.piping.avoid_attic)
    rooms = RoomsToDesign(brief, dict(enumerate(document.rooms)), document.default_listing, marked_only, avoids_attic)
    drawn = None
    if brief.plan:
        # As slow to import as the plan itself.
        from resisize.dwelling.designer.drawn_plan import DrawnPlan

        _require_what_routing_takes(brief, rooms)
        drawn = DrawnPlan(rooms, document.openings, document.piping)
    candidates = [Candidate(option, brief, rooms, drawn) for option in sprinkler_options(rooms, drawn)]
    if not candidates[0].sprinkler_count:
        why = "No sprinkler fits in these rooms." if brief.plan else "None of these rooms needs a sprinkler."
        raise InputError.at("/rooms", f"{why} Give the living space too.")
    return candidates


def _require_what_routing_takes(brief: House, rooms: RoomsToDesign) -> None:
    if brief.piping.valve_ft is None:
        if not brief.piping.stated_ft:
            message = "Pipe is routed from the service valve. Give its x_ft, y_ft and elevation_ft."
            raise InputError.at("/piping/valve", message)
        return
    for room in brief.rooms:
        if not room.is_drawn and (room.sprinklers or rooms.may_add_to(room)):
            message = f"{room.name} needs sprinklers, so pipe must reach it. Draw its outline."
            raise InputError.at(f"{room.pointer}/outline_ft", message)
