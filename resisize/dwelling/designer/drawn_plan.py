"""Design the rooms of a plan in the house's own frame, and bring the sprinklers back to the plan as it was drawn."""

from collections.abc import Mapping
from dataclasses import replace

from resisize.core.pointers import with_changes
from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.drawn_pipe import Router
from resisize.dwelling.designer.drawn_rooms import drawn_room_options
from resisize.dwelling.designer.frame import frame_of
from resisize.dwelling.designer.lining_up import lined_up
from resisize.dwelling.designer.models import with_needed_listings
from resisize.dwelling.designer.options import Option
from resisize.dwelling.designer.routing.surfaces import Structure
from resisize.dwelling.document import Piping
from resisize.dwelling.document.listing import usual_deflector_range_in
from resisize.dwelling.document.plan import Opening
from resisize.dwelling.document.room import Room as RoomEntry
from resisize.dwelling.document.room import Sprinkler as SprinklerEntry
from resisize.dwelling.house.interior import Interior, resolve_interior
from resisize.dwelling.house.rooms import Sprinkler

Entries = dict[int, RoomEntry]


class DrawnPlan:
    """Place sprinklers and route pipe on one plan. All that goes in or comes out is on the plan as it was drawn."""

    def __init__(self, rooms: RoomsToDesign, openings: list[Opening], piping: Piping | None) -> None:
        assert rooms.interior.plan, "only a drawn house has a plan"
        self._given = rooms
        self._piping = piping or Piping.model_construct()
        self._frame = frame_of(rooms.interior.plan, openings, self._piping.valve)
        self._levels = [self._frame.level(level) for level in rooms.interior.levels]
        self._openings = [self._frame.opening(opening) for opening in openings]
        entries = self._in_the_frame(rooms.entries)
        self._rooms = replace(rooms, interior=self._resolved(entries), entries=entries)
        assert self._rooms.interior.plan, "the frame keeps every outline"
        self._plan = self._rooms.interior.plan
        self.router = Router(Structure(self._plan, bool(self._piping.avoid_attic)), self._frame)

    def options(self) -> list[list[Option]]:
        """Return the options of each space with floor to cover. Raises InputError where one cannot be designed."""
        by_space = []
        for options in drawn_room_options(self._rooms, self._plan):
            by_space.append([replace(option, entries=self._back_on_the_plan(option.entries)) for option in options])
        return by_space

    def finished(self, entries: Entries) -> Entries:
        """Return these rooms with their new sprinklers lined up, a tag on each, and a height for each sidewall."""
        framed = self._in_the_frame(entries)
        placed = self._resolved(framed)
        valve = None
        if self._piping.valve:
            ((x_ft, y_ft),) = self._frame.points([(self._piping.valve.x_ft, self._piping.valve.y_ft)])
            valve = x_ft, y_ft
        lined = lined_up(placed, framed, self._rooms.interior, valve)
        on_the_plan = self._back_on_the_plan({index: room.sprinklers for index, room in lined.items()})
        finished = {index: entries[index].model_copy(update={"sprinklers": on_the_plan[index]}) for index in entries}
        has_pipe = {end for pipe in self._piping.pipes or () for end in (pipe.from_, pipe.to)}
        for sprinkler in placed.sprinklers:
            is_sidewall = sprinkler.place and sprinkler.place.sidewall
            if is_sidewall and sprinkler.entry.elevation_ft is None and sprinkler.id not in has_pipe:
                edits = {f"/sprinklers/{sprinkler.index}/elevation_ft": _height_on_the_wall_ft(sprinkler)}
                finished[sprinkler.room.index] = with_changes(finished[sprinkler.room.index], edits)
        return placed.with_tags(finished)

    def _in_the_frame(self, entries: Mapping[int, RoomEntry]) -> Entries:
        return {index: self._frame.room(entry) for index, entry in entries.items()}

    def _resolved(self, entries: Entries) -> Interior:
        given = self._given.interior
        joint_ids = [joint.id for joint in self._piping.joints]
        listings = with_needed_listings(list(given.listings.values()), entries.values())
        return resolve_interior(entries, self._levels, self._openings, listings, given.edition, joint_ids)

    def _back_on_the_plan(self, by_room: Mapping[int, list[SprinklerEntry]]) -> dict[int, list[SprinklerEntry]]:
        """Return each room's sprinklers on the plan. Those that were given come first, just as they were typed."""
        back = self._frame.back
        on_the_plan = {}
        for index, entries in by_room.items():
            given = self._given.entries[index].sprinklers
            new = entries[len(given) :]
            if self._given.entries[index].outline_ft:
                new = [back.placed(entry, self._repeats_deg(entry)) for entry in new]
            on_the_plan[index] = [*given, *new]
        return on_the_plan

    def _repeats_deg(self, entry: SprinklerEntry) -> float:
        """Return the least turn after which a new sprinkler covers the same floor."""
        listing = self._given.interior.listings.get(str(entry.listing))
        # The only model that the designer adds is a sidewall.
        if listing is None or listing.orientation == "sidewall":
            return 360
        return 90 if entry.coverage_width_ft == entry.coverage_length_ft else 180


def _height_on_the_wall_ft(sidewall: Sprinkler) -> float:
    """Return the elevation of a sidewall: its deflector's distance below the ceiling, or the middle of the usual."""
    below_in = sidewall.deflector_in
    if below_in is None:
        below_in = sum(usual_deflector_range_in("sidewall")) / 2
    return round(sidewall.elevation_ft - below_in / 12, 4)
