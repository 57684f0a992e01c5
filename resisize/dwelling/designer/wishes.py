"""Say where one room's new sprinklers may go, and ease that step by step where it cannot be covered so."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import chain

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.designer.brief import RoomsToDesign
from resisize.dwelling.designer.keep_aways import keep_aways_in
from resisize.dwelling.designer.models import listing_for
from resisize.dwelling.designer.mounts import mounts_of
from resisize.dwelling.designer.placement.limits import within_keep_away
from resisize.dwelling.designer.placement.request import Mount, RoomRequest
from resisize.dwelling.designer.ridges import ridge_for
from resisize.dwelling.designer.room_model import RoomModel
from resisize.dwelling.document.room import SPRAY_BLOCKS, Fixture
from resisize.dwelling.house.fixtures import polygon_of
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.plan import Plan
from resisize.dwelling.house.rooms import Room, Sprinkler

# Ours: a sprinkler stays this far from the attic or another place that its pipe must avoid, and from a box's side.
_CLEAR_FT = 0.5


class RoomWishes:
    """Hold the model that a room is designed with, and what has not yet been given up for it."""

    def __init__(self, rooms: RoomsToDesign, plan: Plan, room: Room) -> None:
        self._rooms = rooms
        self._plan = plan
        self._room = room
        self._mounts: tuple[Mount, ...] | None = None
        self._keeps_to_interior_walls = True
        self._may_raise_a_question = False

        attic: BaseGeometry = shapely.Polygon()
        if rooms.avoids_attic:
            # A sliver along the walls is only the rounding of the floor above.
            attic = plan.cavities.under_the_attic(room).buffer(-2 * TOUCH_FT, join_style="mitre")
            attic = attic.buffer(2 * TOUCH_FT + _CLEAR_FT, join_style="mitre")
        is_under_the_attic = attic.covers(plan.floor_of(room))
        self.model = self._model(is_under_the_attic)
        self._attic: BaseGeometry | None = None
        """For a room whose pendents are to stay under the floor above, the rest of its ceiling."""
        if not (attic.is_empty or is_under_the_attic or self.model.is_sidewall):
            self._attic = attic
        self._keep_aways = keep_aways_in(self.model, self._may_raise_a_question)

    def give_one_up(self) -> bool:
        """Ease what is asked of the room, and return whether anything was left to ease."""
        if self._attic is not None:
            self._attic = None
            self.model = self._model(is_under_the_attic=True)
        elif self.model.is_sidewall and self._keeps_to_interior_walls:
            self._keeps_to_interior_walls = False
        elif not self._may_raise_a_question:
            # A closet may have no place but over its heater, whose height `size` then asks for.
            self._may_raise_a_question = True
        else:
            return False
        self._keep_aways = keep_aways_in(self.model, self._may_raise_a_question)
        return True

    def request(self, with_sidewalls: Sequence[Room]) -> RoomRequest:
        """Return where its sprinklers may go now. `with_sidewalls` has the rooms that get sidewalls too."""
        model = self.model
        least_drop_in, _ = model.drops_in
        beams = self._beams_to_hang_under()
        least_drop_in += min((beam.depth_in or 0 for beam in beams), default=0)
        asked = RoomRequest(
            keep_aways=self._keep_aways,
            barred=self._barred(beams),
            ridge=ridge_for(model),
            drop_in=least_drop_in,
            allowances=tuple((row.distance_ft, row.below_deflector_in) for row in model.listing.obstruction_rows),
        )
        if not model.is_sidewall:
            return asked
        if self._mounts is None:
            self._mounts = mounts_of(self._plan, self._room, with_sidewalls)
        if self._keeps_to_interior_walls:
            return replace(asked, mounts=tuple(mount for mount in self._mounts if not mount.is_exterior))
        return replace(asked, mounts=self._mounts)

    def sprinkler_at(self, spot: PlanSprinkler) -> Sprinkler:
        """Return the sprinkler for a spot. Only within a keep-away can a fixture change its rating."""
        point = np.array([[spot.x_ft, spot.y_ft]])
        is_near_a_fixture = any(within_keep_away(self._keep_aways, point, hard)[0] for hard in (False, True))
        return self.model.at(spot, is_near_a_fixture)

    def _model(self, is_under_the_attic: bool) -> RoomModel:
        listing = listing_for(self._rooms, self._room, is_under_the_attic)
        return RoomModel(self._plan, self._room, listing, self._rooms.interior.edition)

    def _beams_to_hang_under(self) -> list[Fixture]:
        """Return the drawn beams, where the model's flows serve only under them (P2904.4.1.1)."""
        if self._may_raise_a_question or not self.model.hangs_under_beams:
            return []
        return [fixture for fixture in self._room.fixtures if fixture.type == "beam" and fixture.depth_in]

    def _barred(self, beams: list[Fixture]) -> BaseGeometry | None:
        """Return the part of the ceiling that is closed to its sprinklers, if there is any."""
        areas = list(self._boxes(beams))
        if beams:
            undersides = shapely.union_all([polygon_of(beam) for beam in beams])
            areas.append(self._plan.floor_of(self._room).difference(undersides.buffer(-TOUCH_FT / 2)))
        if self._attic is not None:
            areas.append(self._attic)
        if not self._may_raise_a_question:
            for place in self._plan.cavities.barred_places:
                if place.bottom_ft < self._room.ceiling_ft <= place.top_ft:
                    areas.append(place.area.buffer(_CLEAR_FT, join_style="mitre"))
        if not areas:
            return None
        return shapely.union_all(areas)

    def _boxes(self, beams: list[Fixture]) -> Iterator[BaseGeometry]:
        """Yield each box but these beams. A wide soffit needs a sprinkler under it, so only its rim is closed."""
        # A beam in an opening belongs to one of its rooms, and may reach into the other.
        rooms = [self._room, *(other for other in self._room.open_rooms if other.level is self._room.level)]
        for fixture in chain.from_iterable(room.fixtures for room in rooms):
            if fixture.type not in SPRAY_BLOCKS or fixture in beams:
                continue
            box = polygon_of(fixture)
            closed: BaseGeometry = box.buffer(_CLEAR_FT, join_style="mitre")
            if fixture.depth_in and (fixture.type == "soffit" or self._may_raise_a_question):
                open_ceiling = self._plan.floor_of(self._room).difference(box.buffer(TOUCH_FT, join_style="mitre"))
                closed = closed.intersection(open_ceiling.buffer(_CLEAR_FT, join_style="mitre"))
            yield closed
