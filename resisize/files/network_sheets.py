"""A network as tables: pasted cells, CSV and Excel. It works on plain dicts, so a faulty network goes through too."""

import csv
import io
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

from resisize.core.errors import Fault, InputError
from resisize.core.fields import Choice, Text
from resisize.core.input import first_faults
from resisize.core.pipe import NominalSize
from resisize.files.sheets.cells import NOT_GIVEN, commas_in, marked_as_text, read_cell
from resisize.files.sheets.columns import Column, columns_of
from resisize.files.sheets.headings import Headings
from resisize.files.sheets.lists import ListCell, plain_text, with_every_digit
from resisize.files.sheets.reader import read_kinds
from resisize.files.sheets.rows import SheetRow, nested
from resisize.network.document import DesignArea, Network
from resisize.network.parts import Fittings, Node, Pipe

_ALIASES = {
    "id": ["Node id", "Node tag", "Tag"],
    "elevation_ft": ["Elev"],
    "k_factor": ["K"],
    "min_flow_gpm": ["Minimum flow"],
    "min_pressure_psi": ["Minimum pressure"],
    "from": ["Start node", "Node 1"],
    "to": ["End node", "Node 2"],
    "inside_diameter_in": ["Bore", "Actual diameter", "Internal diameter"],
    "c_factor": ["C"],
    "name": ["Area"],
    "nodes": ["Sprinklers"],
    **{f"fittings/{name}": [name] for name in Fittings.model_fields},
}
TABLES: dict[str, list[Column]] = {
    "nodes": columns_of(Node, _ALIASES, lists=True),
    "pipes": columns_of(Pipe, _ALIASES, lists=True),
    "design_areas": columns_of(DesignArea, _ALIASES, lists=True),
}


def _with_parent_title(column: Column) -> Column:
    """Both the design and the antifreeze have a "Density"."""
    parent, within, _ = column.key.partition("/")
    return replace(column, title=f"{Network.model_fields[parent].title}: {column.title}") if within else column


class _AsGiven(Choice):
    """The value of a setting is read once its name is known."""

    def read(self, value: object) -> Any:
        return value


_SETTINGS = [_with_parent_title(column) for column in columns_of(Network, lists=True) if column.key != "kind"]
_SETTING_COLUMNS = [Column("setting", "Setting", Text(), True), Column("value", "Value", _AsGiven({}), True)]
_READERS = {column.key: column.reader for columns in (*TABLES.values(), _SETTINGS) for column in columns}


def cell_text(entry: Mapping[str, Any], key: str) -> str:
    """Return the text of an entry's cell in the column with this key.

    >>> cell_text({"fittings": {"tee": 1}}, "fittings/tee"), cell_text({"nodes": ["A1", "A2"]}, "nodes")
    ('1', 'A1, A2')
    """
    value: Any = entry
    for step in key.split("/"):
        value = value.get(step) if isinstance(value, Mapping) else None
    if isinstance(value, list) and isinstance(reader := _READERS.get(key), ListCell):
        return reader.join(value)
    return plain_text(value)


def entry_from(table: str, cells: Mapping[str, str]) -> dict[str, Any]:
    """Return a table's entry from the text of its cells by key. Blank cells are left out, and none is validated."""
    values: dict[str, object] = {}
    for column in TABLES[table]:
        if text := cells.get(column.key, "").strip():
            if isinstance(column.reader, ListCell):
                values[column.key] = column.reader.split(text)
            else:
                values[column.key] = with_every_digit(text) if column.holds_figures else text
    return nested(values)


def read_tables(content: bytes | str) -> dict[str, list[dict[str, Any]]]:
    """Return the tables that have rows. Each cell is validated; a missing figure is left to the document's checks."""
    tables = {name: rows for name, rows in _read(content).items() if name in TABLES}
    if not tables:
        raise InputError.at("", "There are no nodes, pipes or design areas below the headings. Give at least one.")
    return tables


def read_network(content: bytes | str) -> dict[str, Any]:
    """Return the whole document in a workbook, ready to be validated."""
    return {"kind": "network", **_read(content)}


def _read(content: bytes | str) -> dict[str, Any]:
    tables: dict[str, Any] = {}
    settings: dict[str, object] = {}
    faults: list[Fault] = []
    for kind, sheet in read_kinds(content, TABLES | {"settings": _SETTING_COLUMNS}):
        if kind == "settings":
            _read_settings(sheet.rows, settings)
        elif sheet.rows:
            _refuse_nameless(sheet.rows, TABLES[kind])
            tables.setdefault(kind, []).extend(nested(row.values) for row in sheet.rows)
        faults += sheet.every_fault
    if faults:
        raise first_faults(faults)
    return nested(settings) | tables


def _refuse_nameless(rows: list[SheetRow], columns: list[Column]) -> None:
    names = [column.key for column in columns if column.required and isinstance(column.reader, Text)]
    for row in rows:
        for key in names:
            if key not in row.filled:
                row.refuse(key, "This is blank. Give a name, or delete the row if it only holds totals.")


def _read_settings(rows: list[SheetRow], settings: dict[str, object]) -> None:
    headings = Headings(_SETTINGS)
    given: list[tuple[SheetRow, str, Any]] = [
        (row, str(row.values.get("setting", "")), row.values["value"]) for row in rows if "value" in row.values
    ]
    figures = [cell for _, name, cell in given if (heading := headings.find(name)) and heading.column.holds_figures]
    commas = commas_in(figures, delimiter="")
    for row, name, cell in given:
        heading = headings.find(name)
        if not heading:
            row.refuse("setting", headings.why_unknown(name).replace("such column", "such setting"))
        elif heading.column.key in settings:
            row.refuse("setting", "An earlier row gives this too. Keep one of them.")
        else:
            try:
                settings.update(read_cell(cell, heading.column, heading.unit, commas))
            except ValueError as cause:
                row.refuse("value", str(cause))


def table_csv(document: Mapping[str, Any], table: str) -> bytes:
    """Return one table as CSV, with the mark that tells Excel it is UTF-8."""
    columns, text = TABLES[table], io.StringIO()
    writer = csv.writer(text)
    writer.writerow(column.heading for column in columns)
    writer.writerows(map(_csv_cell, columns, row) for row in _rows(document, table))
    return text.getvalue().encode("utf-8-sig", "replace")


def _csv_cell(column: Column, text: str) -> str:
    if isinstance(column.reader, NominalSize) and text in column.reader.labels:
        return text if text.isdigit() else column.reader.labels[text]
    return text if column.holds_figures and _is_number(text) else marked_as_text(text)


def _is_number(text: str) -> bool:
    return text.isascii() and text.removeprefix("-").replace(".", "", 1).isdigit()


def network_workbook(document: Mapping[str, Any]) -> bytes:
    """Return the network as an .xlsx file. Raises InputError where a cell would be too long for Excel."""
    from resisize.files.sheets.workbook_writer import Worksheet, write_workbook

    values = [[column.heading, _workbook_cell(column, cell_text(document, column.key))] for column in _SETTINGS]
    sheets = [Worksheet("Settings", [column.title for column in _SETTING_COLUMNS], values, [True, True])]
    for table, columns in TABLES.items():
        rows = [list(map(_workbook_cell, columns, row)) for row in _rows(document, table)]
        as_text = [isinstance(column.reader, Text | Choice) for column in columns]
        title = Network.model_fields[table].title or table
        sheets.append(Worksheet(title, [column.heading for column in columns], rows, as_text))
    return write_workbook(sheets)


def _workbook_cell(column: Column, text: str) -> str | float:
    if isinstance(column.reader, Text):
        # A cell of a workbook is text already. Only what our own reader would change needs the mark.
        return marked_as_text(text) if text.startswith("'") or text.lower() in NOT_GIVEN else text
    # Excel keeps 15 digits of a number, so one with more stays text.
    number = not isinstance(column.reader, Choice) and _is_number(text) and len(text) <= 15
    return float(text) if number else text


def _rows(document: Mapping[str, Any], table: str) -> Iterator[list[str]]:
    entries = document.get(table)
    for entry in entries if isinstance(entries, list) else ():
        # No fittings, given as {}, is a different document from none given.
        if isinstance(entry, dict) and entry.get("fittings") == {}:
            entry = entry | {"fittings": {"tee": 0}}
        yield [cell_text(entry, column.key) for column in TABLES[table]]
