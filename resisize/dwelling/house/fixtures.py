"""Measure from a sprinkler to a drawn fixture. Heat is measured in a straight line (Table P2904.2.2, note b)."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from resisize.dwelling.document.edition import Edition
from resisize.dwelling.document.room import HEAT_SOURCES, LIGHTS, OBSTRUCTIONS, SPRAY_BLOCKS, Fixture
from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.distances import PlanFixture, fixture_distance_ft
from resisize.dwelling.house.geometry.outlines import TOUCH_FT, Block
from resisize.dwelling.house.geometry.vectors import axes_of
from resisize.dwelling.house.surroundings import Heat, heat_source_ranges

UNSIZED_SKYLIGHT_FT = 4.0
"""Ours: with no size given, a sprinkler this near a skylight's center is taken to be under it."""
_THINNEST_FT = 1 / 12
# Ours: how long a side that is not given could be. These only decide when to ask for it.
_LONGEST_SIDE_FT = {
    "fireplace_side": 8,
    "fireplace_front": 8,
    "wood_stove": 4,
    "kitchen_range": 5,
    "oven": 3,
    "vent_connector": 20,
    "heating_duct": 100,
    "hot_water_pipe": 100,
    "register_side": 3,
    "register_front": 3,
    "water_heater": 6,
    "light_to_250w": 1,
    "light_to_499w": 1,
}


@dataclass(frozen=True)
class Hanging:
    """Hold the lowest and highest that a deflector can be, and the sprinkler's field that would settle it."""

    lowest_ft: float
    highest_ft: float
    field: str = ""


@dataclass(frozen=True)
class DrawnFixture:
    """Hold a fixture, its place in the document and the elevation of its floor."""

    fixture: Fixture
    pointer: str
    floor_ft: float

    @cached_property
    def radius_ft(self) -> float:
        """Return the farthest that any part of it could be from its center, on the plan."""
        footprint = largest_footprint_of(self.fixture)
        return math.hypot(footprint.width_ft, footprint.length_ft) / 2

    @property
    def lacks_size(self) -> bool:
        return not has_size(self.fixture)

    @property
    def lacks_top(self) -> bool:
        """Return whether its height is unknown. A light with no height is taken to be at the ceiling."""
        return self.fixture.top_ft is None and self.fixture.type not in LIGHTS

    def least_rise_ft(self, hanging: Hanging) -> float:
        """Return the least that a sprinkler could be above its top."""
        if self.fixture.top_ft is None:
            return 0
        return max(hanging.lowest_ft - self.floor_ft - self.fixture.top_ft, 0)

    def most_rise_ft(self, hanging: Hanging) -> float:
        """Return the most that a sprinkler could be above its top."""
        if self.fixture.top_ft is None and self.fixture.type in LIGHTS:
            return 0
        return max(hanging.highest_ft - self.floor_ft - (self.fixture.top_ft or 0), 0)


def farthest_reach_ft(edition: Edition) -> float:
    """Return a distance past which no fixture matters to a sprinkler, by any rule."""
    heat_ft = max(most_in for _, most_in in heat_source_ranges(edition.tables.heat_sources).values()) / 12
    limits = edition.limits
    return max(heat_ft, limits.pendent_clear_ft, limits.sidewall_clear_ft, UNSIZED_SKYLIGHT_FT) + 1


def has_size(fixture: Fixture) -> bool:
    """Return whether both sides of a fixture are given."""
    return bool(fixture.width_ft and fixture.length_ft)


def polygon_of(fixture: Fixture) -> shapely.Polygon:
    """Return the rectangle that a fixture takes on the plan. A side that is not given is as thin as a board."""
    return _rectangle_at(fixture, max(fixture.length_ft, _THINNEST_FT), max(fixture.width_ft, _THINNEST_FT))


def box_of(fixture: Fixture, more_ft: float = TOUCH_FT) -> shapely.Polygon:
    """Return a fixture's footprint, with this much more on every side."""
    return _rectangle_at(fixture, fixture.length_ft + 2 * more_ft, fixture.width_ft + 2 * more_ft)


def _rectangle_at(fixture: Fixture, length_ft: float, width_ft: float) -> shapely.Polygon:
    ahead, left = axes_of(fixture.facing_deg)
    along = np.outer([-0.5, 0.5, 0.5, -0.5], ahead * length_ft)
    across = np.outer([-0.5, -0.5, 0.5, 0.5], left * width_ft)
    return shapely.Polygon((along + across + (fixture.x_ft, fixture.y_ft)).round(9))


def block_of(fixture: Fixture) -> Block | None:
    """Return a beam, soffit or cabinet as the geometry takes it, and None for any other fixture."""
    if fixture.type not in SPRAY_BLOCKS:
        return None
    return Block(polygon_of(fixture), fixture.depth_in or math.inf, is_beam=fixture.type == "beam")


def footprint_of(fixture: Fixture) -> PlanFixture:
    """Return what distances are taken from: a fan's or light's center (P2904.2.4.2), and anything else's edge."""
    if fixture.type in OBSTRUCTIONS.labels:
        return PlanFixture(fixture.x_ft, fixture.y_ft)
    return PlanFixture(fixture.x_ft, fixture.y_ft, fixture.width_ft, fixture.length_ft, fixture.facing_deg)


def largest_footprint_of(fixture: Fixture) -> PlanFixture:
    """Return the footprint, with each side that a heat source lacks as long as it could be."""
    if fixture.type not in _LONGEST_SIDE_FT:
        return footprint_of(fixture)
    longest_ft = _LONGEST_SIDE_FT[fixture.type]
    width_ft = fixture.width_ft or longest_ft
    length_ft = fixture.length_ft or longest_ft
    return PlanFixture(fixture.x_ft, fixture.y_ft, width_ft, length_ft, fixture.facing_deg)


def under_skylight_within_ft(skylight: Fixture) -> float:
    """Return how near its footprint a sprinkler is in its sun."""
    if skylight.width_ft and skylight.length_ft:
        return 0
    return UNSIZED_SKYLIGHT_FT


def heat_at(spot: PlanSprinkler, hanging: Hanging, drawn: DrawnFixture, sprinkler_pointer: str) -> Heat:
    """Return how near and how far a heat source could be from a sprinkler, and what would settle it."""
    fixture = drawn.fixture
    nearest_ft = math.hypot(fixture_distance_ft(largest_footprint_of(fixture), spot), drawn.least_rise_ft(hanging))
    farthest_ft = math.hypot(fixture_distance_ft(footprint_of(fixture), spot), drawn.most_rise_ft(hanging))
    name = f"a heat source ({HEAT_SOURCES.labels[fixture.type].lower()})"
    if drawn.lacks_size:
        lacks = f"the width and length of {name}"
        side = "length_ft" if fixture.width_ft else "width_ft"
        lacks_pointer = f"{drawn.pointer}/{side}"
    elif drawn.lacks_top:
        lacks = f"the height of the top of {name}"
        lacks_pointer = f"{drawn.pointer}/top_ft"
    else:
        lacks = f"the exact height of the sprinkler over {name}"
        lacks_pointer = f"{sprinkler_pointer}/{hanging.field}" if hanging.field else ""
    return Heat(
        type=fixture.type,
        nearest_in=round(nearest_ft * 12, 4),
        farthest_in=round(farthest_ft * 12, 4),
        pointer=sprinkler_pointer,
        lacks=lacks,
        lacks_pointer=lacks_pointer,
    )
