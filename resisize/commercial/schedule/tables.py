"""The schedules and the supply that they need, from `data/schedule/`."""

from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.tables import figure_rows, read_table

SUPPLY_TABLE = "NFPA 13 Table 11.2.2.1"
WIDE_OVER_FT = 12
"""From the title of Table 14.5.3.5."""
SIZES = [size for size, inches in NOMINAL_INCHES.items() if inches >= 1]
SECTIONS = {
    "light": "Table 14.5.2.2.1",
    "light_two_levels": "Table 14.5.2.4",
    "ordinary": "Table 14.5.3.4",
    "ordinary_wide": "Table 14.5.3.5",
    "ordinary_two_levels": "Table 14.5.3.7",
}


class ScheduleRow(NamedTuple):
    schedule: str
    sprinklers: int
    doubtful: bool


class Load(NamedTuple):
    """The sprinklers that a pipe feeds."""

    below: int
    above: int


class SprinklerLimit(NamedTuple):
    row: ScheduleRow
    counted: int
    one_level: bool = False

    @property
    def spare(self) -> int:
        return self.row.sprinklers - self.counted


class SupplyRow(NamedTuple):
    residual_psi: float
    least_flow_gpm: float
    flow_gpm: float
    least_duration_min: float
    duration_min: float


@cache
def _rows() -> dict[tuple[str, ...], ScheduleRow]:
    table = read_table("schedule/pipes.csv", keys=3)
    for column in {key[:2] for key in table.rows}:
        table.require_rising([cells[0] for key, cells in table.rows.items() if key[:2] == column], " ".join(column))
    return {key: ScheduleRow(key[0], int(count or 0), bool(doubtful)) for key, (count, doubtful) in table.rows.items()}


def supply_row(hazard: str) -> SupplyRow:
    """Return the hazard's row of Table 11.2.2.1."""
    return SupplyRow(*figure_rows("schedule/supply")[hazard,])


@dataclass(frozen=True)
class Schedules:
    """The tables as they apply to one system. `hazard` is light or ordinary."""

    hazard: str
    material: str
    wide: bool

    def _row(self, schedule: str, size_in: str) -> ScheduleRow | None:
        return _rows().get((schedule, self.material, size_in))

    def limit(self, size_in: str, load: Load) -> SprinklerLimit | None:
        """Return the limit with the least to spare; None where only the floor area limits the pipe."""
        wide = self._row("ordinary_wide", size_in) if self.wide else None
        plain = wide or self._row(self.hazard, size_in) or self._row("ordinary", size_in)
        if not plain:
            return None
        # The texts do not say how the tables combine, so none may relax what another asks.
        if all(load) and not wide and (both := self._row(f"{self.hazard}_two_levels", size_in)):
            together = SprinklerLimit(both, sum(load))
            each_level = SprinklerLimit(plain, max(load), one_level=True)
            return min(together, each_level, key=lambda limit: limit.spare)
        return SprinklerLimit(plain, sum(load))

    def least_size(self, load: Load) -> str:
        """Return the smallest size that may feed these sprinklers."""
        limits = ((size, self.limit(size, load)) for size in SIZES)
        return next(size for size, limit in limits if not limit or limit.spare >= 0)

    def doubtful_rows(self) -> list[tuple[str, ScheduleRow]]:
        """Return this system's rows whose figure may be a misprint, with their sizes."""
        limits = ((size, self.limit(size, Load(1, 0))) for size in SIZES)
        return [(size, limit.row) for size, limit in limits if limit and limit.row.doubtful]
