"""Read the tables of Section P2904 for a given flow, size and length. Nothing is extrapolated."""

from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, Decimal
from functools import cache

from resisize.core.editions import CODE_EDITIONS
from resisize.core.figures import feet, figure, gpm, pair, psi, quantity
from resisize.core.pipe import NOMINAL_INCHES
from resisize.core.sentences import run_together, say
from resisize.core.tables import Cell, DataTable, read_table
from resisize.core.units import FEET, GPM, PSI, Unit
from resisize.dwelling.document.edition import Edition, load_edition
from resisize.dwelling.house.pipes import PipeKind
from resisize.dwelling.house.surroundings import heat_source_ranges
from resisize.dwelling.sizing.worksheet import Reading

TENTH = Decimal("0.1")

SERVICE_TABLE = "6.2(1)"
METER_TABLE = "6.2(2)"
ELEVATION_TABLE = "6.2(3)"
LENGTH_TABLES = {
    PipeKind("copper_m", "3/4"): "6.2(4)",
    PipeKind("copper_m", "1"): "6.2(5)",
    PipeKind("cpvc", "3/4"): "6.2(6)",
    PipeKind("cpvc", "1"): "6.2(7)",
    PipeKind("pex", "3/4"): "6.2(8)",
    PipeKind("pex", "1"): "6.2(9)",
}
TABLED_AS = {"copper_m": "copper_m", "cpvc": "cpvc", "pex": "pex", "pe_rt": "pex"}
"""For each material that the tables cover, the one whose table it reads."""
PIPE_SIZES = ("3/4", "1")
SERVICE_SIZES = ("3/4", "1", "1-1/4")
METER_SIZES = ("5/8", "3/4", "1")


@dataclass(frozen=True)
class LookupGrid:
    """Hold figures by two rising scales, such as flow down the side and pressure across the top."""

    down: tuple[Decimal, ...]
    across: tuple[Decimal, ...]
    cells: tuple[tuple[Cell, ...], ...]


def _scale(table: DataTable, headings: Sequence[str]) -> tuple[Decimal, ...]:
    """Return the figures that start these headings, such as 15 of "15_psi"."""
    scale = tuple(Decimal(heading.partition("_")[0]) for heading in headings)
    table.require_rising(scale, "the headings")
    return scale


def _grid(table: DataTable, *leading: str) -> LookupGrid:
    """Return the part of a table whose rows start with these keys."""
    rows = {key[-1]: cells for key, cells in table.rows.items() if key[:-1] == leading}
    table.require(bool(rows), f"there are no rows for {' '.join(leading)}")
    return LookupGrid(_scale(table, list(rows)), _scale(table, table.columns), tuple(rows.values()))


@cache
def _service_grids(file: str) -> dict[str, LookupGrid]:
    table = read_table(file, keys=2)
    grids = {size: _grid(table, size) for size in SERVICE_SIZES}
    for size, grid in grids.items():
        columns = zip(*grid.cells, strict=True)
        for line in (*grid.cells, *columns):
            table.require_rising(line, f"the {size} in. service")
    return grids


@cache
def _length_grids(file: str) -> dict[PipeKind, LookupGrid]:
    table = read_table(file, keys=3)
    grids = {pipe: _grid(table, pipe.material, pipe.size_in) for pipe in LENGTH_TABLES}
    for pipe, grid in grids.items():
        columns_from_the_bottom = zip(*reversed(grid.cells), strict=True)
        for line in (*grid.cells, *columns_from_the_bottom):
            table.require_rising(line, " ".join(pipe), np_is="0")
    return grids


@cache
def _columns(file: str) -> tuple[tuple[Decimal, ...], dict[str, tuple[Cell, ...]]]:
    """Return the scale down the side of a table, and its columns by heading."""
    table = read_table(file)
    columns = dict(zip(table.columns, zip(*table.rows.values(), strict=True), strict=True))
    for heading, column in columns.items():
        table.require_rising(column, f"column {heading}")
    return _scale(table, [key for (key,) in table.rows]), columns


def load_all() -> None:
    """Load and check every table now, so that a damaged one stops start-up and no request waits for it."""
    for key in CODE_EDITIONS.labels:
        files = load_edition(key).tables
        _service_grids(files.service)
        _length_grids(files.length)
        heat_source_ranges(files.heat_sources)
        _columns(files.meter)
        _columns(files.elevation)


def length_tables(edition: Edition) -> str:
    """Name the six length tables, for a sentence."""
    return f"Tables {edition.cite('6.2(4)')} to (9)"


def greatest_flow_gpm(edition: Edition) -> Decimal:
    """Return the last row of the length tables."""
    return max(grid.down[-1] for grid in _length_grids(edition.tables.length).values())


def least_pressure_psi(edition: Edition) -> Decimal:
    """Return the first column of the length tables."""
    return min(grid.across[0] for grid in _length_grids(edition.tables.length).values())


def inlet_flows_gpm(edition: Edition) -> list[Decimal]:
    """Return the flows at which the service table or the meter table has a row, lowest first."""
    meter_flows, _ = _columns(edition.tables.meter)
    service_flows = _service_grids(edition.tables.service)[SERVICE_SIZES[0]].across
    return sorted({*meter_flows, *service_flows})


def tabled_size(size_in: str, sizes: tuple[str, ...]) -> str | None:
    """Return the largest of these sizes that is no larger than `size_in`."""
    for size in reversed(sizes):
        if NOMINAL_INCHES[size] <= NOMINAL_INCHES[size_in]:
            return size
    return None


def _next_up(scale: Sequence[Decimal], value: Decimal) -> int | None:
    """Return the index of the first figure of a scale that is no less than this value, if there is one."""
    index = bisect_left(scale, value)
    if index == len(scale):
        return None
    return index


def _past_the_end(table: str, value: Decimal, scale: Sequence[Decimal], unit: Unit) -> Reading:
    work = say("{value} is past the table's end, {end}.", value=quantity(value, unit), end=quantity(scale[-1], unit))
    return Reading(None, work, table)


def _row_taken(value: Decimal, row: Decimal, unit: Unit) -> list[str]:
    """Return the sentence that says that a value takes the next row up, unless it is on a row."""
    if value == row:
        return []
    return [quantity(value, unit) + " takes the next row up."]


def _printed(cell: Cell, notes: list[str], table: str, row: str, column: str) -> Reading:
    """Return the reading of a printed cell. `notes` say how its row and column were chosen."""
    if cell is None:
        notes = [*notes, "NP (not permitted)."]
    return Reading(cell, run_together(notes) or "Read directly.", table, row, column)


def service_loss(size_in: str, length_ft: Decimal, flow_gpm: Decimal, edition: Edition) -> Reading:
    """Read Table P2904.6.2(1), at the next band of length and the next row of flow."""
    table = edition.cite(SERVICE_TABLE)
    size = tabled_size(size_in, SERVICE_SIZES)
    if size is None:
        return Reading(None, f"The table has no service as small as {size_in} in.", table)
    grid = _service_grids(edition.tables.service)[size]
    lengths_ft, flows_gpm = grid.down, grid.across
    band = _next_up(lengths_ft, length_ft)
    if band is None:
        return _past_the_end(table, length_ft, lengths_ft, FEET)
    row = _next_up(flows_gpm, flow_gpm)
    if row is None:
        return _past_the_end(table, flow_gpm, flows_gpm, GPM)
    if band == 0:
        lengths = feet(lengths_ft[0]) + " or less"
    else:
        lengths = pair(lengths_ft[band - 1] + 1, "to", lengths_ft[band], FEET)
    notes = _row_taken(flow_gpm, flows_gpm[row], GPM)
    return _printed(grid.cells[band][row], notes, table, gpm(flows_gpm[row]), f"{size} in. service, " + lengths)


def meter_loss(size_in: str, flow_gpm: Decimal, edition: Edition) -> Reading:
    """Read Table P2904.6.2(2), at the next row of flow. A larger meter reads the largest column."""
    table = edition.cite(METER_TABLE)
    flows_gpm, columns = _columns(edition.tables.meter)
    size = size_in if size_in in columns else METER_SIZES[-1]
    row = _next_up(flows_gpm, flow_gpm)
    if row is None:
        return _past_the_end(table, flow_gpm, flows_gpm, GPM)
    notes = _row_taken(flow_gpm, flows_gpm[row], GPM)
    return _printed(columns[size][row], notes, table, gpm(flows_gpm[row]), f"{size} in. meter")


def elevation_loss(rise_ft: Decimal, edition: Edition) -> Reading:
    """Read Table P2904.6.2(3), at the next row of height."""
    if rise_ft <= 0:
        return Reading(Decimal(0), "No sprinkler is above the point of measurement: no loss, and no credit.")
    table = edition.cite(ELEVATION_TABLE)
    rises_ft, columns = _columns(edition.tables.elevation)
    row = _next_up(rises_ft, rise_ft)
    if row is None:
        return _past_the_end(table, rise_ft, rises_ft, FEET)
    notes = _row_taken(rise_ft, rises_ft[row], FEET)
    return _printed(columns["loss_psi"][row], notes, table, feet(rises_ft[row]), "pressure loss")


def allowable_length(pipe: PipeKind, flow_gpm: Decimal, available_psi: Decimal, edition: Edition) -> Reading:
    """Read Tables P2904.6.2(4) to (9), with the pressure interpolated and the length rounded down to 0.1 ft."""
    table = edition.cite(LENGTH_TABLES[pipe])
    grid = _length_grids(edition.tables.length)[pipe]
    flows_gpm, pressures_psi = grid.down, grid.across
    row_index = _next_up(flows_gpm, flow_gpm)
    if row_index is None:
        return _past_the_end(table, flow_gpm, flows_gpm, GPM)
    row = gpm(flows_gpm[row_index])
    column = bisect_right(pressures_psi, available_psi) - 1
    if column < 0:
        first, left = psi(pressures_psi[0]), psi(available_psi, 3)
        return Reading(
            None, say("The table starts at {first}, and {left} is left.", first=first, left=left), table, row
        )

    notes = _row_taken(flow_gpm, flows_gpm[row_index], GPM)
    lengths_ft = grid.cells[row_index]
    shorter_ft, below_psi = lengths_ft[column], pressures_psi[column]
    if shorter_ft is None or available_psi == below_psi or column == len(pressures_psi) - 1:
        if available_psi != below_psi:
            notes.append(psi(available_psi, 3) + " takes the next column down.")
        return _printed(shorter_ft, notes, table, row, psi(below_psi))

    longer_ft, above_psi = lengths_ft[column + 1] or shorter_ft, pressures_psi[column + 1]
    more_ft = (longer_ft - shorter_ft) * (available_psi - below_psi) / (above_psi - below_psi)
    length_ft = (shorter_ft + more_ft).quantize(TENTH, ROUND_FLOOR)
    share = f"({figure(available_psi)} − {below_psi}) ÷ ({above_psi} − {below_psi})"
    notes.append(f"{shorter_ft} + ({longer_ft} − {shorter_ft}) × {share} = " + feet(length_ft) + ", rounded down.")
    return Reading(length_ft, run_together(notes), table, row, pair(below_psi, "and", above_psi, PSI))


def pressure_to_reach(pipe: PipeKind, flow_gpm: Decimal, length_ft: Decimal, edition: Edition) -> Decimal | None:
    """Return the least available pressure at which the pipe's table allows this run, or None if none does."""
    grid = _length_grids(edition.tables.length)[pipe]
    row = _next_up(grid.down, flow_gpm)
    if row is None:
        return None
    run_ft = length_ft.quantize(TENTH, ROUND_CEILING)
    shorter_ft, below_psi = None, Decimal(0)
    for longer_ft, above_psi in zip(grid.cells[row], grid.across, strict=True):
        if longer_ft is not None and longer_ft >= run_ft:
            if shorter_ft is None:
                return above_psi
            return above_psi - (above_psi - below_psi) * (longer_ft - run_ft) / (longer_ft - shorter_ft)
        shorter_ft, below_psi = longer_ft, above_psi
    return None
