"""Write the figures of a hydraulic calculation, on every sheet alike."""

from collections.abc import Sequence
from decimal import Decimal

from resisize.core.units import GPM, INCHES, K_FACTOR, PSI, Unit
from resisize.network.result import NetworkResult, PipeFlow
from resisize.report.blocks import Table
from resisize.report.display import Display

PAST_THE_CURVE = "past the end of a pump's or a device's curve"
_LEAST_FLOW_SHOWN_GPM = 0.005


def flow_at_pressure(flow_gpm: float | None, pressure_psi: float | None, show: Display) -> str:
    """Word a flow at a pressure, such as "26 gpm at 40 psi". A missing figure means that a curve ran out."""
    if flow_gpm is None or pressure_psi is None:
        return PAST_THE_CURVE
    return f"{show.quantity(flow_gpm, GPM, 2)} at {show.quantity(pressure_psi, PSI, 2)}"


def printed(value: float, unit: Unit, show: Display, places: int = 2) -> Decimal:
    """Round a value as it is printed, so that a column adds up. A bar is 14.5 psi, so it gets one more place."""
    if show.system == "si":
        value, places = unit.to_si(value), {PSI: places + 1, INCHES: 1, GPM: 1, K_FACTOR: 1}.get(unit, places)
    # Adding 0.0 turns -0.0 into 0.0.
    return Decimal(f"{round(value, places) + 0.0:.{places}f}")


def cell(value: float | None, unit: Unit, show: Display, places: int = 2) -> str:
    """Return the printed value as a cell's text, or "" for None."""
    return "" if value is None else f"{printed(value, unit, show, places):f}"


def compact_table(headings: Sequence[str], rows: Sequence[Sequence[str]], text_columns: Sequence[int]) -> Table:
    """Return a table without the columns that are empty all the way down. All but `text_columns` align right."""
    used = [index for index in range(len(headings)) if any(row[index] for row in rows)]
    numeric = [column for column, index in enumerate(used) if index not in text_columns]
    return Table([headings[index] for index in used], [[row[index] for index in used] for row in rows], numeric)


def has_flow(pipe: PipeFlow) -> bool:
    """Return whether the pipe's flow is large enough to print."""
    return abs(pipe.flow_gpm) >= _LEAST_FLOW_SHOWN_GPM


def flowing_pipes(result: NetworkResult) -> list[PipeFlow]:
    """Return the pipes whose flow is large enough to print."""
    return [pipe for pipe in result.pipes if has_flow(pipe)]


def flow_ends(pipe: PipeFlow) -> tuple[str, str]:
    """Return the ids of the pipe's upstream and downstream nodes."""
    return (pipe.from_, pipe.to) if pipe.flow_gpm >= 0 else (pipe.to, pipe.from_)
