"""Hold what the placement is asked, and what it answers."""

from collections.abc import Mapping
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from resisize.dwelling.document.listing import LEAST_SPACING_FT
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, UncoveredFloor
from resisize.dwelling.house.geometry.distances import PlanFixture
from resisize.dwelling.house.geometry.outlines import XY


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
class RoomRequest:
    """Hold where one room's new sprinklers may go."""

    keep_aways: tuple[KeepAway, ...] = ()
    mounts: tuple[Mount, ...] | None = None
    """The walls for its sidewalls. None for a room of pendents."""
    barred: BaseGeometry | None = None
    """The part of its ceiling that no pipe may reach."""

    @property
    def sidewall(self) -> bool:
        return self.mounts is not None


@dataclass(frozen=True)
class PlacementRequest:
    options: tuple[CoverageOption, ...]
    """The least demanding first."""
    rooms: Mapping[str, RoomRequest]
    """The rooms to cover. Any other of the space needs no cover, and gets no new sprinkler."""
    least_spacing_ft: float = LEAST_SPACING_FT
    fixed: tuple[PlanSprinkler, ...] = ()
    """Sprinklers that are drawn already. They stay, and what they cover needs no more."""


@dataclass(frozen=True)
class SpaceLayout:
    """Hold the new sprinklers, which keep every distance, and the uncovered floor of each room to cover."""

    placed: tuple[PlanSprinkler, ...]
    uncovered: tuple[UncoveredFloor, ...]
    on_exterior_walls: int = 0

    @property
    def covered(self) -> bool:
        return all(floor.covered for floor in self.uncovered)
