"""Find where a sprinkler must not go, or should not, for a fan, a skylight, a box, heat or a room on another level."""

import math
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

from resisize.dwelling.designer.placement.request import KeepAway
from resisize.dwelling.designer.room_model import RoomModel
from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import HEAT_SOURCES, OBSTRUCTIONS, SPRAY_BLOCKS
from resisize.dwelling.house.fixtures import (
    DrawnFixture,
    Hanging,
    footprint_of,
    largest_footprint_of,
    under_skylight_within_ft,
)
from resisize.dwelling.house.geometry.distances import PlanFixture
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, edges_of
from resisize.dwelling.house.rooms import Room, Sprinkler
from resisize.dwelling.house.surroundings import blocked_within_ft, heat_source_range_in

_HUNG_LOWER_FT = 1.0


def keep_aways_in(
    model: RoomModel, may_raise_a_question: bool, placed: Sequence[Sprinkler], waiting: Collection[Room]
) -> tuple[KeepAway, ...]:
    """Return all that a model keeps away from in its room.

    Other spaces have been given the `placed` sprinklers, and the `waiting` rooms will get theirs later.
    """
    plan, room, listing = model.plan, model.room, model.listing
    clearances = _Clearances(model.edition, listing.orientation, model.hanging, model.may_be_hot, may_raise_a_question)
    keep_aways = list(_beyond_its_space(model, placed, waiting))
    for drawn in plan.fixtures_near(room):
        keep_aways += clearances.around(drawn)
    floor = plan.floor_of(room)
    return tuple(keep_away for keep_away in dict.fromkeys(keep_aways) if _may_reach(keep_away, floor.bounds))


def _beyond_its_space(model: RoomModel, placed: Sequence[Sprinkler], waiting: Collection[Room]) -> Iterator[KeepAway]:
    """Yield what keeps a room's sprinklers clear of those in open rooms that are laid out apart from it."""
    plan, room = model.plan, model.room
    beyond = plan.open_beyond(room)
    for sprinkler in (*plan.sprinklers_beyond(room), *placed):
        if sprinkler.room in beyond:
            spacing_ft = max(model.listing.least_spacing_ft, sprinkler.least_spacing_ft)
            place = PlanFixture(sprinkler.entry.x_ft or 0, sprinkler.entry.y_ft or 0)
            yield from _within(spacing_ft * 12, place, _least_rise_ft(model, sprinkler.elevation_ft), hard=True)
    for other in beyond:
        if other not in waiting:
            continue
        # Where that costs no sprinkler, leave the other room its half of the spacing.
        rise_ft = _least_rise_ft(model, other.ceiling_ft)
        for start, end in edges_of(plan.floor_of(other)):
            x_ft, y_ft = (start + end) / 2
            east_ft, north_ft = end - start
            facing_deg = math.degrees(math.atan2(north_ft, east_ft))
            edge = PlanFixture(x_ft, y_ft, 0, math.hypot(east_ft, north_ft), facing_deg)
            yield from _within(model.listing.least_spacing_ft * 6, edge, rise_ft / 2, hard=False)


def _least_rise_ft(model: RoomModel, elevation_ft: float) -> float:
    """Return the least that a new sprinkler could be above or below another, which may yet be hung lower."""
    above_ft = model.hanging.lowest_ft - elevation_ft
    below_ft = elevation_ft - _HUNG_LOWER_FT - model.room.ceiling_ft
    return max(above_ft, below_ft, 0)


def _may_reach(keep_away: KeepAway, bounds_ft: tuple[float, float, float, float]) -> bool:
    """Return whether a keep-away may reach into the box around a room."""
    fixture = keep_away.fixture
    reach_ft = keep_away.distance_ft + math.hypot(fixture.width_ft, fixture.length_ft) / 2 + TOUCH_FT
    west_ft, south_ft, east_ft, north_ft = bounds_ft
    is_within_x = west_ft - reach_ft <= fixture.x_ft <= east_ft + reach_ft
    return is_within_x and south_ft - reach_ft <= fixture.y_ft <= north_ft + reach_ft


@dataclass(frozen=True)
class _Clearances:
    """Hold the distances that one model keeps in one room."""

    edition: Edition
    orientation: str
    hanging: Hanging
    may_be_hot: bool
    """The model comes in the intermediate rating."""
    may_raise_a_question: bool = False
    """Nowhere else will do, so it may go where `size` could ask for a size or a height."""

    def around(self, drawn: DrawnFixture) -> Iterator[KeepAway]:
        """Yield what to keep away from for one fixture."""
        fixture = drawn.fixture
        if fixture.type in OBSTRUCTIONS.labels:
            clear_ft = blocked_within_ft(self.orientation, self.edition) or self.edition.limits.sidewall_clear_ft
            yield KeepAway(footprint_of(fixture), clear_ft)
        elif fixture.type == "skylight":
            yield KeepAway(footprint_of(fixture), under_skylight_within_ft(fixture), hard=not self.may_be_hot)
        elif fixture.type in SPRAY_BLOCKS:
            yield KeepAway(footprint_of(fixture), 0, hard=False)
        elif fixture.type in HEAT_SOURCES.labels:
            yield from self._around_heat(drawn)

    def _around_heat(self, drawn: DrawnFixture) -> Iterator[KeepAway]:
        least_in, most_in = heat_source_range_in(drawn.fixture.type, self.edition)
        # Each is a footprint and a rise: what is known of the heat source, and the worst that its unknowns allow.
        surely = footprint_of(drawn.fixture), drawn.most_rise_ft(self.hanging)
        possibly = largest_footprint_of(drawn.fixture), drawn.least_rise_ft(self.hanging)
        if self.may_raise_a_question:
            yield from _within(least_in, *surely, hard=True)
            yield from _within(most_in, *surely, hard=not self.may_be_hot)
            yield from _within(most_in, *possibly, hard=False)
        else:
            is_open = self.may_be_hot and (self.edition.limits.intermediate_serves_anywhere or possibly == surely)
            yield from _within(least_in, *possibly, hard=True)
            yield from _within(most_in, *possibly, hard=not is_open)


def _within(distance_in: float, footprint: PlanFixture, rise_ft: float, hard: bool) -> Iterator[KeepAway]:
    """Yield the part of the plan that is this near in a straight line, unless the rise alone is more."""
    if rise_ft <= distance_in / 12:
        yield KeepAway(footprint, math.sqrt((distance_in / 12) ** 2 - rise_ft**2), hard)
