"""A sheet of homes, one row each, and the sheet of their results."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from resisize import sizing
from resisize.core.errors import InputError
from resisize.core.profile import Profile
from resisize.dwelling.document import Device, Dwelling
from resisize.dwelling.document.edition import load_edition
from resisize.dwelling.document.room import Room, Sprinkler
from resisize.dwelling.result.models import DwellingResult
from resisize.files.sheets.cells import marked_as_text
from resisize.files.sheets.columns import Column, columns_of
from resisize.files.sheets.reader import read_sheets
from resisize.files.sheets.rows import SheetRow, nested

MOST_ROOMS = 20
# A row has no run of segments, so nothing that serves only a hydraulic calculation has a column.
_NO_COLUMN = re.compile(r"format|kind|display_units|method|service/(material|fittings|equivalent|inside).*")
_ALIASES = {
    "project/name": ("Name", "Lot", "Home", "Job"),
    "supply/source": ("Source", "Supply"),
    "supply/pressure_psi": ("Supply pressure",),
    "supply/booster/pressure_psi": ("Booster pressure",),
    "supply/booster/flow_gpm": ("Booster flow",),
    "supply/unmetered": ("Unmetered",),
    "service/size_in": ("Service size",),
    "service/length_ft": ("Service length",),
    "meter/loss_psi": ("Meter loss",),
    "elevation_ft": ("Elevation",),
    "code_edition": ("Edition",),
    "piping/length_ft": ("Pipe length", "Developed length", "Run"),
    "piping/material": ("Material",),
}
# A row has one reducing valve, and takes its other devices together.
_DEVICE_NAMES = {"devices": "Devices", "valve": "Reducing valve"}
_OF_THE_DEVICES = {
    "devices/loss_psi": "Device loss",
    "devices/type": "Device type",
    "valve/setting_psi": "Reducing valve setting",
    "valve/loss_psi": "Reducing valve loss",
    "valve/elevation_ft": "Reducing valve height",
}
_DEVICE_POINTER = re.compile(r"/devices/(\d+)/(\w+)")
_OF_A_ROOM = {"count": "sprinklers", "flow_gpm": "flow", "pressure_psi": "pressure"}
_FIRST_ROOM_ALIASES = {"count": "Sprinklers", "flow_gpm": "Sprinkler flow", "pressure_psi": "Sprinkler pressure"}
_STARTS_WITH_A_SIZE = re.compile(r"\d[\d/-]* in\. \w")
_ROOM_POINTER = re.compile(r"/rooms/(\d+)(?:/sprinklers/0)?/(\w+)")


def _columns() -> Iterator[Column]:
    for column in columns_of(Dwelling, _ALIASES):
        if not _NO_COLUMN.fullmatch(column.key):
            yield replace(column, required=False) if column.key == "supply/source" else column
    part = {column.key: column for model in (Sprinkler, Room) for column in columns_of(model)}
    of_a_device = {column.key: column for column in columns_of(Device)}
    for key, title in _OF_THE_DEVICES.items():
        yield replace(of_a_device[key.partition("/")[2]], key=key, title=title, required=False)
    for number in range(1, MOST_ROOMS + 1):
        yield replace(part["name"], key=f"room{number}/name", title=f"Room {number} name", required=False)
        for key, word in _OF_A_ROOM.items():
            aliases = (_FIRST_ROOM_ALIASES[key],) if number == 1 else ()
            yield replace(part[key], key=f"room{number}/{key}", title=f"Room {number} {word}", aliases=aliases)


COLUMNS = list(_columns())
_TITLES = {column.key: column.title for column in COLUMNS}
RESULT_HEADINGS = (
    "Row",
    "Job name",
    "Address",
    "Status",
    "Summary",
    "Design flow (gpm)",
    "Pressure left (psi)",
    "Pipe",
    "Allowed length (ft)",
    "Findings",
    "First remedy",
    "Rules not checked",
    "Design id",
    "Verdict",
    "Complete",
    "Open items",
    "Code edition",
)
BAD_ROW = "bad_input"


class RowResult(NamedTuple):
    status: str
    cells: list[str | float]
    ready: bool = False
    """It passes and is complete."""


def read_homes(content: bytes | str) -> list[SheetRow]:
    """Return a row for each home. Raises InputError for bad headings; a row's own faults wait for `size_row`."""
    sheets = read_sheets(content, COLUMNS)
    if faults := [fault for sheet in sheets for fault in sheet.faults]:
        raise InputError(faults)
    return [replace(row, labels=_TITLES | row.labels) for sheet in sheets for row in sheet.rows]


def size_row(row: SheetRow, profile: Profile | None = None, code_edition: str | None = None) -> RowResult:
    """Return the home's status and its row of results, or BAD_ROW and its faults.

    `code_edition` is for a row that names none. A profile's edition decides over both.
    """
    job: list[str | float] = [row.place, *(str(row.values.get(f"project/{key}", "")) for key in ("name", "address"))]
    design, numbers = _design(row)
    try:
        home = Dwelling.parse({"code_edition": code_edition, **design})
    except InputError as error:
        for fault in error.errors:
            row.refuse(_column_key(fault.pointer, row, numbers), fault.message)
    if row.faults:
        return RowResult(BAD_ROW, [*job, BAD_ROW, " ".join(fault.message for fault in row.faults)])
    result = sizing.size_parsed(home, profile)
    assert isinstance(result, DwellingResult)
    return RowResult(result.status, [*job, *_cells(result)], result.state == "ready")


def _column_key(pointer: str, row: SheetRow, room_numbers: list[int]) -> str:
    if room := _ROOM_POINTER.fullmatch(pointer):
        return f"room{room_numbers[int(room[1])]}/{room[2]}"
    if device := _DEVICE_POINTER.fullmatch(pointer):
        given = [key for key in _DEVICE_NAMES if key in nested(row.values)]
        return f"{given[int(device[1])]}/{device[2]}"
    return pointer[1:]


def _design(row: SheetRow) -> tuple[dict[str, Any], list[int]]:
    """The row as a document, and the sheet's number for each of its rooms."""
    design = nested(row.values)
    numbers = [number for number in range(1, MOST_ROOMS + 1) if f"room{number}" in design] or [1]
    # Left blank, these would count as no loss and as one sprinkler, and either can undersize the pipe.
    for part in ("service", "meter"):
        key = f"{part}/size_in"
        if key not in row.values and key not in row.none:
            row.refuse(key, 'This is needed. Give the size, or "none".')
        elif key in row.none and part in design:
            row.refuse(key, f"This says that there is no {part}, and other cells describe one. Give its size.")
    rooms = []
    for number in numbers:
        sprinkler = design.pop(f"room{number}", {})
        if "count" not in sprinkler:
            row.refuse(f"room{number}/count", "This is needed. Give the number of sprinklers in the room.")
        rooms.append({"name": sprinkler.pop("name", f"Room {number}"), "sprinklers": [sprinkler]})
    supply = design.setdefault("supply", {})
    supply.setdefault("source", "private" if "pump_cut_in_psi" in supply else "public")
    devices = [{"name": name, **design.pop(key)} for key, name in _DEVICE_NAMES.items() if key in design]
    return {"piping": {}, **design, "kind": "dwelling", "rooms": rooms, "devices": devices}, numbers


def _cells(result: DwellingResult) -> list[str | float]:
    pipe, remedy = result.pipe, next(iter(result.remedies), None)
    open_items = result.open_items
    cells = (
        result.status,
        result.summary,
        result.design_flow_gpm,
        result.pressure.available_psi,
        pipe.name if pipe else None,
        pipe.allowable_length_ft if pipe else None,
        " ".join(finding.message for finding in result.findings if finding.severity != "note"),
        f"{remedy.summary}. {remedy.confirm or ''}".strip() if remedy else None,
        len(open_items),
        result.design_id,
        result.verdict,
        "yes" if result.complete else "no",
        " ".join(f"{item.section}: {item.message}" for item in open_items),
        load_edition(result.code_edition).name,
    )
    return ["" if cell is None else cell for cell in cells]


def results_csv(outcomes: Sequence[RowResult]) -> bytes:
    """Return the results as CSV, with the mark that tells Excel it is UTF-8."""
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(RESULT_HEADINGS)
    writer.writerows(map(_csv_cell, _padded(outcome)) for outcome in outcomes)
    return text.getvalue().encode("utf-8-sig", "replace")


def _csv_cell(cell: str | float) -> str | float:
    # A spreadsheet leaves "1 in. CPVC" alone, though it starts as a number would.
    return marked_as_text(cell) if isinstance(cell, str) and not _STARTS_WITH_A_SIZE.match(cell) else cell


def results_workbook(outcomes: Sequence[RowResult]) -> bytes:
    """Return the results as an .xlsx file."""
    from resisize.files.sheets.workbook_writer import Worksheet, write_workbook

    rows = [_padded(outcome) for outcome in outcomes]
    return write_workbook([Worksheet("Results", RESULT_HEADINGS, rows, [False] * len(RESULT_HEADINGS))])


def _padded(outcome: RowResult) -> list[str | float]:
    return outcome.cells + [""] * (len(RESULT_HEADINGS) - len(outcome.cells))
