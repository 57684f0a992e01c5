"""The tables of Section P2904, and what each says for a given flow, size and length. Nothing is extrapolated."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cache
from typing import NamedTuple

from resisize.core.editions import CODE_EDITIONS
from resisize.core.figures import figure
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.tables import Cell, DataTable, read_table
from resisize.dwelling.document.edition import Edition, load_edition

TENTH = Decimal("0.1")

SERVICE_TABLE, METER_TABLE, ELEVATION_TABLE = "6.2(1)", "6.2(2)", "6.2(3)"
LENGTH_TABLES = {
    ("copper_m", "3/4"): "6.2(4)",
    ("copper_m", "1"): "6.2(5)",
    ("cpvc", "3/4"): "6.2(6)",
    ("cpvc", "1"): "6.2(7)",
    ("pex", "3/4"): "6.2(8)",
    ("pex", "1"): "6.2(9)",
}
TABLED_AS = {"copper_m": "copper_m", "cpvc": "cpvc", "pex": "pex", "pe_rt": "pex"}
PIPE_SIZES, SERVICE_SIZES, METER_SIZES = ("3/4", "1"), ("3/4", "1", "1-1/4"), ("5/8", "3/4", "1")


class Reading(NamedTuple):
    """A figure and where it was read. `work` adds what the place does not say; with no figure, why there is none."""

    value: Cell
    work: str
    table: str | None = None
    row: str | None = None
    column: str | None = None


@dataclass(frozen=True)
class LookupGrid:
    """Figures by two rising scales, such as flow down the side and pressure across the top."""

    down: tuple[Decimal, ...]
    across: tuple[Decimal, ...]
    cells: tuple[tuple[Cell, ...], ...]


def _scale(table: DataTable, headings: Sequence[str]) -> tuple[Decimal, ...]:
    scale = tuple(Decimal(heading.partition("_")[0]) for heading in headings)
    table.require_rising(scale, "the headings")
    return scale


def _grid(table: DataTable, *leading: str) -> LookupGrid:
    rows = {key[-1]: cells for key, cells in table.rows.items() if key[:-1] == leading}
    table.require(bool(rows), f"there are no rows for {' '.join(leading)}")
    return LookupGrid(_scale(table, list(rows)), _scale(table, table.columns), tuple(rows.values()))


@cache
def _service_grids(file: str) -> dict[str, LookupGrid]:
    table = read_table(file, keys=2)
    grids = {size: _grid(table, size) for size in SERVICE_SIZES}
    for size, grid in grids.items():
        for line in (*grid.cells, *zip(*grid.cells, strict=True)):
            table.require_rising(line, f"the {size} in. service")
    return grids


@cache
def _length_grids(file: str) -> dict[tuple[str, str], LookupGrid]:
    table = read_table(file, keys=3)
    grids = {pipe: _grid(table, *pipe) for pipe in LENGTH_TABLES}
    for pipe, grid in grids.items():
        for line in (*grid.cells, *zip(*reversed(grid.cells), strict=True)):
            table.require_rising(line, " ".join(pipe), np_is="0")
    return grids


@cache
def _columns(file: str) -> tuple[tuple[Decimal, ...], dict[str, tuple[Cell, ...]]]:
    table = read_table(file)
    columns = dict(zip(table.columns, zip(*table.rows.values(), strict=True), strict=True))
    for heading, column in columns.items():
        table.require_rising(column, f"column {heading}")
    return _scale(table, [key for (key,) in table.rows]), columns


@cache
def _heat_source_ranges(file: str) -> dict[str, tuple[float, float]]:
    table = read_table(file)
    ranges = {source: (float(least), float(most)) for (source,), (least, most) in table.rows.items() if least and most}
    table.require(len(ranges) == len(table.rows), "a distance is missing")
    return ranges


def heat_source_range_in(source: str, edition: Edition) -> tuple[float, float]:
    """Table P2904.2.2: the least and the greatest distance at which intermediate temperature is needed."""
    return _heat_source_ranges(edition.tables.heat_sources)[source]


def load_all() -> None:
    """Load and check every table now, so that a damaged one stops start-up and no request waits for it."""
    for files in (load_edition(key).tables for key in CODE_EDITIONS.labels):
        _service_grids(files.service)
        _length_grids(files.length)
        _heat_source_ranges(files.heat_sources)
        _columns(files.meter)
        _columns(files.elevation)


def length_tables(edition: Edition) -> str:
    """The six length tables, for a sentence."""
    return f"Tables {edition.cite('6.2(4)')} to (9)"


def greatest_flow_gpm(edition: Edition) -> Decimal:
    """The last row of the length tables."""
    return max(grid.down[-1] for grid in _length_grids(edition.tables.length).values())


def least_pressure_psi(edition: Edition) -> Decimal:
    """The first column of the length tables."""
    return min(grid.across[0] for grid in _length_grids(edition.tables.length).values())


def tabled_size(size_in: str, sizes: tuple[str, ...]) -> str | None:
    """The largest tabled size that is no larger than `size_in`."""
    return next((size for size in reversed(sizes) if NOMINAL_INCHES[size] <= NOMINAL_INCHES[size_in]), None)


def _next_up(scale: Sequence[Decimal], value: Decimal) -> int | None:
    index = bisect_left(scale, value)
    return index if index < len(scale) else None


def _past_the_end(table: str, value: Decimal, scale: Sequence[Decimal], unit: str) -> Reading:
    return Reading(None, f"{figure(value)} {unit} is past the table's end, {scale[-1]} {unit}.", table)


def _taken_as(value: Decimal, row: Decimal, unit: str) -> str:
    return "" if value == row else f"{figure(value)} {unit} takes the next row up. "


def _printed(cell: Cell, lead: str, table: str, row: str, column: str) -> Reading:
    work = f"{lead}NP (not permitted)." if cell is None else lead.rstrip() or "Read directly."
    return Reading(cell, work, table, row, column)


def service_loss(size_in: str, length_ft: Decimal, flow_gpm: Decimal, edition: Edition) -> Reading:
    """Table P2904.6.2(1), at the next band of length and the next row of flow."""
    table = edition.cite(SERVICE_TABLE)
    if not (size := tabled_size(size_in, SERVICE_SIZES)):
        return Reading(None, f"The table has no service as small as {size_in} in.", table)
    grid = _service_grids(edition.tables.service)[size]
    if (band := _next_up(grid.down, length_ft)) is None:
        return _past_the_end(table, length_ft, grid.down, "ft")
    if (row := _next_up(grid.across, flow_gpm)) is None:
        return _past_the_end(table, flow_gpm, grid.across, "gpm")
    lengths = f"{grid.down[band - 1] + 1} to {grid.down[band]} ft" if band else f"{grid.down[0]} ft or less"
    lead = _taken_as(flow_gpm, grid.across[row], "gpm")
    return _printed(grid.cells[band][row], lead, table, f"{grid.across[row]} gpm", f"{size} in. service, {lengths}")


def meter_loss(size_in: str, flow_gpm: Decimal, edition: Edition) -> Reading:
    """Table P2904.6.2(2), at the next row of flow. A larger meter reads the largest column."""
    table = edition.cite(METER_TABLE)
    flows, columns = _columns(edition.tables.meter)
    size = size_in if size_in in columns else METER_SIZES[-1]
    if (row := _next_up(flows, flow_gpm)) is None:
        return _past_the_end(table, flow_gpm, flows, "gpm")
    lead = _taken_as(flow_gpm, flows[row], "gpm")
    return _printed(columns[size][row], lead, table, f"{flows[row]} gpm", f"{size} in. meter")


def inlet_flows_gpm(edition: Edition) -> list[Decimal]:
    """Return the flows at which the service table or the meter table has a row, lowest first."""
    meter_flows, _ = _columns(edition.tables.meter)
    return sorted({*meter_flows, *_service_grids(edition.tables.service)[SERVICE_SIZES[0]].across})


def elevation_loss(rise_ft: Decimal, edition: Edition) -> Reading:
    """Table P2904.6.2(3), at the next row of height."""
    if rise_ft <= 0:
        return Reading(Decimal(0), "No sprinkler is above the point of measurement: no loss, and no credit.")
    table = edition.cite(ELEVATION_TABLE)
    rises, columns = _columns(edition.tables.elevation)
    if (row := _next_up(rises, rise_ft)) is None:
        return _past_the_end(table, rise_ft, rises, "ft")
    lead = _taken_as(rise_ft, rises[row], "ft")
    return _printed(columns["loss_psi"][row], lead, table, f"{rises[row]} ft", "pressure loss")


def allowable_length(pipe: tuple[str, str], flow_gpm: Decimal, available_psi: Decimal, edition: Edition) -> Reading:
    """Tables P2904.6.2(4) to (9), with the pressure interpolated and the length rounded down to 0.1 ft."""
    grid, table = _length_grids(edition.tables.length)[pipe], edition.cite(LENGTH_TABLES[pipe])
    if (index := _next_up(grid.down, flow_gpm)) is None:
        return _past_the_end(table, flow_gpm, grid.down, "gpm")
    cells, row, pressures = grid.cells[index], f"{grid.down[index]} gpm", grid.across
    low, left = bisect_right(pressures, available_psi) - 1, figure(available_psi)
    if low < 0:
        return Reading(None, f"The table starts at {pressures[0]} psi, and {left} psi is left.", table, row)
    lead, shorter, below = _taken_as(flow_gpm, grid.down[index], "gpm"), cells[low], pressures[low]
    if shorter is None or available_psi == below or low == len(pressures) - 1:
        lead += "" if available_psi == below else f"{left} psi takes the next column down. "
        return _printed(shorter, lead, table, row, f"{below} psi")
    longer, above = cells[low + 1] or shorter, pressures[low + 1]
    length = (shorter + (longer - shorter) * (available_psi - below) / (above - below)).quantize(TENTH, ROUND_FLOOR)
    work = f"{shorter} + ({longer} − {shorter}) × ({left} − {below}) ÷ ({above} − {below})"
    work = f"{lead}{work} = {figure(length)} ft, rounded down."
    return Reading(length, work, table, row, f"{below} and {above} psi")


def pressure_to_reach(pipe: tuple[str, str], flow_gpm: Decimal, length_ft: Decimal, edition: Edition) -> Decimal | None:
    """The least available pressure at which the pipe's table allows this run, or None if none does."""
    grid = _length_grids(edition.tables.length)[pipe]
    if (index := _next_up(grid.down, flow_gpm)) is None:
        return None
    run, cells = length_ft.quantize(TENTH, ROUND_CEILING), grid.cells[index]
    for column, longer in enumerate(cells):
        if longer is not None and longer >= run:
            above = grid.across[column]
            shorter = cells[column - 1] if column else None
            if shorter is None:
                return above
            return above - (above - grid.across[column - 1]) * (longer - run) / (longer - shorter)
    return None
