"""Describe the worksheet that either method writes once it has sized the pipe."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from pydantic import Field

from resisize.core.result import Finding, Output
from resisize.core.sentences import Prose
from resisize.dwelling.house.rooms import Room

PRESSURE_TERMS = (
    ("Psup", "Supply pressure"),
    ("PLsvc", "Service pipe loss"),
    ("PLm", "Meter loss"),
    ("PLd", "Device loss"),
    ("PLe", "Elevation loss"),
    ("Psp", "Sprinkler pressure"),
    ("Pt", "Pressure left for the pipe"),
)
"""The symbol and title of the first seven steps, which both methods share."""


class Reading(NamedTuple):
    """Hold a figure and where it was read. `work` adds what the place does not say, or why there is no figure."""

    value: Decimal | None
    work: str
    table: str | None = None
    row: str | None = None
    column: str | None = None


class Pressure(Output):
    """The terms of Equation 29-1, by the method that decided. What a table does not give is null."""

    supply_psi: float = Field(description="At the design flow where there is a flow test, and with any booster.")
    service_loss_psi: float | None
    meter_loss_psi: float | None
    device_loss_psi: float = Field(description="With what a reducing valve takes off.")
    elevation_loss_psi: float | None
    sprinkler_psi: float
    margin_psi: float = Field(description="The local safety margin; 0 without one.")
    available_psi: float | None
    booster_psi: float = Field(0, description="The part of `supply_psi` that a booster adds.")
    valve_reduction_psi: float = Field(0, description="The part of `device_loss_psi` that a valve's setting takes.")


class PipeOption(Output):
    material: str
    size_in: str
    name: str
    allowable_length_ft: float | None
    fits: bool
    velocity_fps: float
    table: str | None
    row: Prose | None
    column: Prose | None
    work: Prose


class Step(Output):
    number: int
    symbol: str
    title: str
    value: float | None
    unit: str
    section: str
    table: str | None = None
    row: Prose | None = None
    column: Prose | None = None
    work: Prose


class Spare(Output):
    length_ft: float = Field(description="How much longer the run could be.")
    pressure_psi: float = Field(description="How much the supply could fall, rounded down.")


class Missing(Output):
    """Something that a hydraulic calculation needs."""

    pointer: str = Field(description="The place in the document, as a JSON pointer.")
    message: Prose


@dataclass(frozen=True)
class Worksheet:
    """Hold what the deciding method makes of the pipe."""

    summary: str | None
    """The verdict on the pipe in a sentence. None where a broken rule is the verdict."""
    findings: list[Finding]
    spare: Spare | None
    """None unless the pipe is shown to pass."""
    governing: Room
    flow_work: list[str]
    pressure: Pressure
    steps: list[Step]
    pipe: PipeOption | None = None


def step(number: int, term: tuple[str, str], reading: Reading, value: float | None, unit: str, section: str) -> Step:
    """Return one line of the worksheet. `term` is its symbol and title."""
    symbol, title = term
    return Step(
        number=number,
        symbol=symbol,
        title=title,
        value=value,
        unit=unit,
        section=section,
        table=reading.table,
        row=reading.row,
        column=reading.column,
        work=reading.work,
    )
