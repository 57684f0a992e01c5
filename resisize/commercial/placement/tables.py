"""The figures that a sprinkler's place is held to, from `data/placement/`."""

from decimal import Decimal
from functools import cache, partial
from typing import NamedTuple

from resisize.core.figures import exact
from resisize.core.tables import figure_rows, named_figure, read_table

_ENDLESS = Decimal("Infinity")
# A rating sold in whole degrees Celsius, such as 57 for 135, is up to half a degree Celsius off.
_CELSIUS_ROUNDING_F = 0.9


class ObstructionRow(NamedTuple):
    reach_in: Decimal
    inclusive: bool
    limit_in: Decimal | None
    times: Decimal

    def limit_at(self, looked_up_in: float) -> Decimal | None:
        """None where the table allows no obstruction."""
        return None if self.limit_in is None else self.limit_in + self.times * exact(looked_up_in)


class ObstructionRule(NamedTuple):
    section: str
    light_only: bool
    rows: list[ObstructionRow]

    def row_at(self, looked_up_in: float) -> ObstructionRow | None:
        """None past the end of the table."""
        at = exact(looked_up_in)
        return next((row for row in self.rows if at < row.reach_in or (row.inclusive and at == row.reach_in)), None)


class TemperatureClass(NamedTuple):
    name: str
    color: str
    bulb: str
    ceiling_f: float
    least_rating_f: float
    most_rating_f: float


class Orifice(NamedTuple):
    nominal_k: float
    threads: list[str]
    least_k: float
    most_k: float


constant = partial(named_figure, "placement/figures")


@cache
def obstruction_rules() -> dict[tuple[str, str], ObstructionRule]:
    """Return the obstruction tables, by type of sprinkler and of obstruction."""
    table = read_table("placement/obstructions.csv", keys=2)
    rows: dict[str, list[ObstructionRow]] = {}
    for (name, reach), (limit_in, times) in table.rows.items():
        reach_in = _ENDLESS if reach == "any" else Decimal(reach.lstrip("<="))
        rows.setdefault(name, []).append(ObstructionRow(reach_in, "=" in reach, limit_in, times or Decimal(0)))
    for name, its_rows in rows.items():
        table.require_rising([row.reach_in for row in its_rows], name)
        table.require_rising([row.limit_in for row in its_rows], name, np_is="-1")
    index = read_table("placement/obstruction_rules.csv", keys=5).rows
    return {
        (sprinkler, obstruction): ObstructionRule(section, hazard == "light", rows[name])
        for sprinkler, obstruction, name, section, hazard in index
    }


def temperature_classes() -> list[TemperatureClass]:
    """Return the rows of Table 6.2.5.1, coolest first."""
    rows = figure_rows("placement/temperatures", 3).items()
    return [TemperatureClass(name.partition(" (")[0], color, bulb, *cells) for (name, color, bulb), cells in rows]


def class_for_ceiling(ceiling_f: float) -> TemperatureClass | None:
    """Return the lowest class allowed at this ceiling temperature; None past the table."""
    return next((row for row in temperature_classes() if ceiling_f <= row.ceiling_f), None)


def class_of_rating(rating_f: float) -> TemperatureClass | None:
    """Return the class of a sprinkler's rating; None between classes."""
    slack = _CELSIUS_ROUNDING_F
    classes = temperature_classes()
    return next((row for row in classes if row.least_rating_f - slack <= rating_f <= row.most_rating_f + slack), None)


def orifices() -> list[Orifice]:
    """Return the rows of Table 6.2.3.1."""
    rows = figure_rows("placement/k_factors", 2).items()
    return [Orifice(float(k), threads.split(), *cells) for (k, threads), cells in rows]


def orifice_of(k_factor: float) -> Orifice | None:
    """Return the row whose range holds this K-factor, or None."""
    return next((row for row in orifices() if row.least_k <= k_factor <= row.most_k), None)
