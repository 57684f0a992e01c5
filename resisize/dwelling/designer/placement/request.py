"""Hold what the placement is asked, and what it answers."""

from collections.abc import Mapping
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from resisize.dwelling.document.listing import LEAST_SPACING_FT
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, UncoveredFloor, spray_of
from resisize.dwelling.house.geometry.distances import PlanFixture
from resisize.dwelling.house.geometry.outlines import XY, Floats
from resisize.dwelling.house.geometry.sight import Flags
from resisize.dwelling.house.geometry.spaces import Space
from resisize.dwelling.house.geometry.vectors import cross


@dataclass(frozen=True)
class CoverageOption:
    """Hold the coverage of one listing row. `rooms` names those whose ceiling it is listed for; None is all."""

    width_ft: float
    length_ft: float
    rooms: frozenset[str] | None = None

    def suits(self, room: str) -> bool:
        return self.rooms is None or room in self.rooms


@dataclass(frozen=True)
class KeepAway:
    """Hold a distance to keep from a fixture.

    A hard one is never entered. A soft one costs only a higher temperature rating, and is entered to save a sprinkler.
    """

    fixture: PlanFixture
    distance_ft: float
    hard: bool = True


@dataclass(frozen=True)
class Mount:
    """Hold a stretch of wall that a sidewall may hang on. It has its room on its left."""

    start: XY
    end: XY
    is_exterior: bool = False
    has_warm_floor: bool = True
    """Pipe can come up to it from below without passing through the cold."""
    backs_onto_sidewalls: bool = False
    """The room behind it gets sidewalls too, so that one riser may serve both."""


@dataclass(frozen=True)
class Ridge:
    """Hold the top of a sloped ceiling. Some new sprinkler of the room must be within `within_ft` of it on the plan."""

    line: shapely.LineString
    within_ft: float

    def distances_ft(self, points: Floats) -> Floats:
        """Return how far each point is from the ridge's line, however far that runs."""
        start, end = shapely.get_coordinates(self.line)
        distances_ft: Floats = np.abs(cross(end - start, points - start)) / self.line.length
        return distances_ft

    def is_near(self, points: Floats) -> Flags:
        """Return whether each point is near enough."""
        return self.distances_ft(points) <= self.within_ft


@dataclass(frozen=True)
class RoomRequest:
    """Hold where one room's new sprinklers may go."""

    keep_aways: tuple[KeepAway, ...] = ()
    mounts: tuple[Mount, ...] | None = None
    """The walls for its sidewalls. None for a room of pendents."""
    barred: BaseGeometry | None = None
    """The part of its ceiling that is closed to them."""
    ridge: Ridge | None = None
    drop_in: float = 0.0
    """The least that their deflectors are below the ceiling."""
    allowances: tuple[tuple[float, float], ...] = ()
    """The maker's table of obstructions."""
    apart_ft: Mapping[str, float] = field(default_factory=dict)
    """For each room of another space that it is open to, how far apart on the plan their sprinklers stay."""

    @property
    def sidewall(self) -> bool:
        return self.mounts is not None


@dataclass(frozen=True)
class PlacementRequest:
    """Hold one space, or several that are laid out together since they keep their spacing, as across a stair."""

    space_of: Mapping[str, Space]
    """For each room of those spaces."""
    options: tuple[CoverageOption, ...]
    """The least demanding first."""
    rooms: Mapping[str, RoomRequest]
    """The rooms to cover. Any other needs no cover, and gets no new sprinkler."""
    least_spacing_ft: float = LEAST_SPACING_FT
    fixed: tuple[PlanSprinkler, ...] = ()
    """Sprinklers that are drawn already. They stay, and what they cover needs no more."""

    def spray_of(self, sprinkler: PlanSprinkler) -> dict[str, BaseGeometry]:
        """Return, by room, what a sprinkler covers."""
        return spray_of(self.space_of[sprinkler.room], sprinkler)


@dataclass(frozen=True)
class SpaceLayout:
    """Hold the new sprinklers, which keep every distance, and the uncovered floor of each room to cover."""

    placed: tuple[PlanSprinkler, ...]
    uncovered: tuple[UncoveredFloor, ...]
    on_exterior_walls: int = 0
    bare_ridges: tuple[str, ...] = ()
    """The rooms that have no sprinkler near their ridge."""

    @property
    def failing_rooms(self) -> set[str]:
        """Return the rooms that are not covered, or have no sprinkler near their ridge."""
        return {floor.room for floor in self.uncovered if not floor.covered} | set(self.bare_ridges)

    @property
    def covered(self) -> bool:
        return not self.failing_rooms
