"""Find where a sprinkler must not go, or should not, for a fan, a skylight, a box, heat or a room on another level."""

import math
from collections.abc import Iterator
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
from resisize.dwelling.house.geometry.outlines import TOUCH_FT
from resisize.dwelling.house.surroundings import blocked_within_ft, heat_source_range_in

# Ours: a fan or a light is seldom hung just where the plan has it.
_ELECTRICIANS_LEEWAY_FT = 0.5


def keep_aways_in(model: RoomModel, may_raise_a_question: bool) -> tuple[KeepAway, ...]:
    """Return all that a model keeps away from in its room."""
    plan, room, listing = model.plan, model.room, model.listing
    clearances = _Clearances(model.edition, listing.orientation, model.hanging, model.may_be_hot, may_raise_a_question)
    keep_aways = list(_beyond_its_space(model))
    for drawn in plan.fixtures_near(room):
        keep_aways += clearances.around(drawn)
    floor = plan.floor_of(room)
    return tuple(keep_away for keep_away in dict.fromkeys(keep_aways) if _may_reach(keep_away, floor.bounds))


def apart_ft(model: RoomModel, other: RoomModel) -> float:
    """Return how far apart on the plan the new sprinklers of two open rooms stay, if their spaces differ."""
    spacing_ft = max(model.listing.least_spacing_ft, other.listing.least_spacing_ft)
    rise_ft = max(model.hanging.lowest_ft - other.room.ceiling_ft, other.hanging.lowest_ft - model.room.ceiling_ft, 0)
    return math.sqrt(max(spacing_ft**2 - rise_ft**2, 0))


def _beyond_its_space(model: RoomModel) -> Iterator[KeepAway]:
    """Yield what keeps a room's sprinklers clear of those that are drawn in open rooms of other spaces."""
    for sprinkler in model.plan.sprinklers_beyond(model.room):
        spacing_ft = max(model.listing.least_spacing_ft, sprinkler.least_spacing_ft)
        above_ft = model.hanging.lowest_ft - sprinkler.elevation_ft
        # A sidewall with no height of its own may yet be given one.
        below_ft = sprinkler.elevation_ft - sprinkler.drop_range_in[1] / 12 - model.room.ceiling_ft
        place = PlanFixture(sprinkler.spot.x_ft, sprinkler.spot.y_ft)
        yield from _within(spacing_ft * 12, place, max(above_ft, below_ft, 0), hard=True)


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
            yield KeepAway(footprint_of(fixture), clear_ft + _ELECTRICIANS_LEEWAY_FT, hard=False)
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
