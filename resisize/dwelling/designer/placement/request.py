"""Hold what the placement is asked, and what it answers."""

from dataclasses import dataclass

from resisize.dwelling.document.listing import LEAST_SPACING_FT
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, UncoveredFloor
from resisize.dwelling.house.geometry.distances import PlanFixture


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
class PlacementRequest:
    # The least demanding first.
    options: tuple[CoverageOption, ...]
    sidewall: bool = False
    least_spacing_ft: float = LEAST_SPACING_FT
    keep_aways: tuple[KeepAway, ...] = ()
    # Sprinklers that are drawn already. They stay, and what they cover needs no more.
    fixed: tuple[PlanSprinkler, ...] = ()
    # Rooms of the space that need no cover and get no new sprinkler.
    exempt: frozenset[str] = frozenset()


@dataclass(frozen=True)
class SpaceLayout:
    """Hold the new sprinklers, which keep every distance, and the uncovered floor of each room that is not exempt."""

    placed: tuple[PlanSprinkler, ...]
    uncovered: tuple[UncoveredFloor, ...]

    @property
    def covered(self) -> bool:
        return all(floor.covered for floor in self.uncovered)
