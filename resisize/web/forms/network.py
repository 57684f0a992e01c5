"""The form for any pipe network: its nodes, pipes and design areas as tables.

Thousands of rows of inputs would freeze a browser. So the page shows a few rows of each table, and carries the whole
of them packed in one hidden field.
"""

import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, ClassVar, NamedTuple

from flask import abort

from resisize import sizing
from resisize.core.errors import InputError
from resisize.core.figures import counted, joined
from resisize.files.epanet import network_inp
from resisize.files.network_sheets import TABLES, cell_text, entry_from, network_workbook, read_tables, table_csv
from resisize.files.sheets.rows import nested
from resisize.network.document import Network
from resisize.network.result import NetworkResult
from resisize.web import links
from resisize.web.downloads import WORKBOOK, download
from resisize.web.forms import targets
from resisize.web.forms.draft import Draft, draft_from_document, value_at
from resisize.web.forms.form import DesignForm, Edit
from resisize.web.forms.uploads import take_sheet
from resisize.web.forms.view import element_id, entry_noun
from resisize.web.long_work import measures
from resisize.web.long_work.hand_over import long_work
from resisize.web.settings import settings

ROWS_SHOWN = 20
_USUAL_COLUMNS = {
    "nodes": ("id", "elevation_ft", "k_factor", "min_flow_gpm"),
    "pipes": ("from", "to", "length_ft", "material", "size_in", "fittings/elbow_90", "fittings/tee"),
    "design_areas": ("name", "nodes"),
}
_CELL = re.compile(rf"/({'|'.join(TABLES)})/(\d{{1,7}})/(.+)")


class TablePage(NamedTuple):
    """The part of one table that is on the page."""

    columns: list[Any]
    rows: range
    total: int


def _cells(table: str, row: Draft) -> dict[str, str]:
    """Return a row's filled cells, by column key."""
    cells = {column.key: value_at(row, f"/{column.key}") for column in TABLES[table] if column.key.split("/")[0] in row}
    return {key: text for key, text in cells.items() if isinstance(text, str) and text}


def _rows_of(table: str, entries: Iterable[dict[str, Any]]) -> list[Draft]:
    """Return a document's entries as rows of text."""
    rows = []
    for entry in entries:
        cells = {
            column.key: cell_text(entry, column.key) for column in TABLES[table] if column.key.split("/")[0] in entry
        }
        rows.append(nested({key: text for key, text in cells.items() if text}))
    return rows


def _packed_tables(draft: Draft) -> str:
    return links.fragment_of({table: [_cells(table, row) for row in draft[table]] for table in TABLES})


def _unpacked_tables(text: str) -> dict[str, list[dict[str, str]]]:
    try:
        stored = links.document_in(text) if text else {}
        return {
            table: [{key: str(cell) for key, cell in row.items()} for row in stored.get(table, ())] for table in TABLES
        }
    except (InputError, AttributeError, TypeError):
        abort(400, "The form's tables are damaged.")


def _without_tables(tree: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in tree.items() if key not in TABLES}


def _import_tables(draft: Draft, _: str) -> Edit:
    content = take_sheet(draft, "table_file")
    found = read_tables(content)
    draft |= {table: _rows_of(table, entries) for table, entries in found.items()}
    counts = [counted(len(rows), entry_noun(table)) for table, rows in found.items()]
    return Edit(draft, f"Read {joined(counts)}, in place of those before.", undoable=True)


def _export(draft: Draft, what: str) -> Edit:
    targets.require_confirmed(draft)
    form = NetworkForm()
    if what == "inp":
        network = Network.parse(form.document_of(draft))
        long_work(measures.to_size(network))
        result = sizing.size_parsed(network, settings().profile)
        assert isinstance(result, NetworkResult)
        return Edit(draft, download=download(network_inp(network, result), "sprinkler-network.inp", "text/plain"))
    if what in TABLES:
        return Edit(draft, download=download(table_csv(form.saved(draft), what), f"{what}.csv", "text/csv"))
    return Edit(draft, download=download(network_workbook(form.saved(draft)), "sprinkler-network.xlsx", WORKBOOK))


class NetworkForm(DesignForm):
    name = "network"
    model = Network
    button_label = "Your own network"
    example = "network-shop"
    slow = True
    actions: ClassVar[dict[str, Callable[[Draft, str], Edit]]] = {
        "import_tables": _import_tables,
        "export": _export,
        "show": lambda draft, element: Edit(draft, focus=element),
    }

    def blank(self) -> Draft:
        return self.draft_of({"nodes": [{}, {}], "pipes": [{}]})

    def draft_of(self, document: object) -> Draft:
        draft = draft_from_document(Network, document)
        assert isinstance(document, dict)
        return draft | {table: _rows_of(table, document.get(table) or ()) for table in TABLES}

    def draft_from(self, fields: Iterable[tuple[str, str]]) -> Draft:
        given = dict(fields)
        tables = _unpacked_tables(given.pop("/_tables", ""))
        others = []
        for name, text in given.items():
            if cell := _CELL.fullmatch(name):
                rows, index, key = tables[cell[1]], int(cell[2]), cell[3]
                if index < len(rows):
                    rows[index][key] = text
            else:
                others.append((name, text))
        draft = super().draft_from(others)
        for table, rows in tables.items():
            known = {column.key for column in TABLES[table]}
            draft[table] = [nested({key: text for key, text in row.items() if key in known}) for row in rows]
        return draft

    def packed(self, draft: Draft) -> str:
        return super().packed(_without_tables(draft) | {"_tables": _packed_tables(draft)})

    def document_of(self, draft: Draft) -> dict[str, Any]:
        tables = {table: [entry_from(table, _cells(table, row)) for row in draft[table]] for table in TABLES}
        return super().document_of(_without_tables(draft)) | {table: rows for table, rows in tables.items() if rows}

    def context(self, edit: Edit) -> dict[str, Any]:
        return {
            "packed_tables": _packed_tables(edit.draft),
            "tables": {table: _table_page(table, edit) for table in TABLES},
            "ROWS_SHOWN": ROWS_SHOWN,
        }


def _table_page(table: str, edit: Edit) -> TablePage:
    """Return the page of rows that has the focus, or else the one that was showing."""
    total = len(edit.draft[table])
    focused_row = re.match(rf"f-{table}-(\d{{1,7}})", edit.focus)
    previous_row = re.match(r"(\d{1,7})", edit.draft.get(f"_first_{table}", ""))
    wanted = focused_row or previous_row
    row = min(int(wanted[1]), total - 1) if wanted and total else 0
    first = row - row % ROWS_SHOWN
    return TablePage(_columns_shown(table, edit), range(first, min(first + ROWS_SHOWN, total)), total)


def _columns_shown(table: str, edit: Edit) -> list[Any]:
    if edit.draft.get("_all_columns"):
        return list(TABLES[table])
    keys = set(_USUAL_COLUMNS[table])
    for row in edit.draft[table]:
        keys.update(_cells(table, row))
    if edit.draft.get("standard") in ("nfpa13r", "nfpa13d"):
        keys.add("compartment")
    # A fault may ask for a figure whose column is empty so far.
    if focused := re.fullmatch(rf"f-{table}-\d+(-.+)", edit.focus):
        keys.update(column.key for column in TABLES[table] if element_id(f"/{column.key}") == f"f{focused[1]}")
    return [column for column in TABLES[table] if column.key in keys]
