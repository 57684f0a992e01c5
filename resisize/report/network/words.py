"""How the figures of a hydraulic calculation are written, on every sheet alike."""

from collections.abc import Sequence
from decimal import Decimal

from resisize.core.units import GPM, INCHES, K_FACTOR, PSI, Unit
from resisize.network.result import NetworkResult, PipeFlow
from resisize.report.blocks import Table
from resisize.report.display import Display

PAST_THE_CURVE = "past the end of a pump's or a device's curve"
_LEAST_FLOW_SHOWN_GPM = 0.005


def at(flow_gpm: float | None, pressure_psi: float | None, show: Display) -> str:
    if flow_gpm is None or pressure_psi is None:
        return PAST_THE_CURVE
    return f"{show.quantity(flow_gpm, GPM, 2)} at {show.quantity(pressure_psi, PSI, 2)}"


def printed(value: float, unit: Unit, show: Display, places: int = 2) -> Decimal:
    """With all its places, so that a column lines up and adds up. A bar is 14.5 psi, so it gets one more."""
    if show.system == "si":
        value, places = unit.to_si(value), {PSI: places + 1, INCHES: 1, GPM: 1, K_FACTOR: 1}.get(unit, places)
    return Decimal(f"{round(value, places) + 0.0:.{places}f}")


def cell(value: float | None, unit: Unit, show: Display, places: int = 2) -> str:
    return "" if value is None else f"{printed(value, unit, show, places):f}"


def table(headings: Sequence[str], rows: Sequence[Sequence[str]], text_columns: Sequence[int]) -> Table:
    """Without the columns that are empty all the way down."""
    used = [index for index in range(len(headings)) if any(row[index] for row in rows)]
    numeric = [column for column, index in enumerate(used) if index not in text_columns]
    return Table([headings[index] for index in used], [[row[index] for index in used] for row in rows], numeric)


def carries(pipe: PipeFlow) -> bool:
    return abs(pipe.flow_gpm) >= _LEAST_FLOW_SHOWN_GPM


def carrying(result: NetworkResult) -> list[PipeFlow]:
    return [pipe for pipe in result.pipes if carries(pipe)]


def ends(pipe: PipeFlow) -> tuple[str, str]:
    """The node that feeds it, and the node that it feeds."""
    return (pipe.from_, pipe.to) if pipe.flow_gpm >= 0 else (pipe.to, pipe.from_)
