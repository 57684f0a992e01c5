"""Groups the rows of a sheet into listings."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, replace

from resisize.core.errors import Fault, quoted
from resisize.core.input import MOST_FAULTS, first_faults
from resisize.dwelling.listing import MOST_LISTING_ROWS, Listing, ListingRow
from resisize.files.sheets.columns import Column, columns_of
from resisize.files.sheets.reader import read_sheets
from resisize.files.sheets.rows import SheetRow

_ALIASES = {
    "maker": ["Manufacturer", "Make"],
    "identification_number": ["SIN", "Sprinkler identification number"],
    "k_factor": ["K"],
    "min_spacing_ft": ["Minimum spacing"],
    "data_sheet_date": ["Date"],
    "length_ft": ["Throw"],
    "flow_gpm": ["Min flow", "Minimum flow"],
    "pressure_psi": ["Min pressure", "Minimum pressure"],
    "temperature_f": ["Temp", "Temp rating", "Rating"],
    "min_slope_in_12": ["Least slope", "Minimum slope", "Min slope (in. per 12)"],
    "max_slope_in_12": ["Greatest slope", "Maximum slope", "Max slope (in. per 12)"],
    "min_deflector_in": ["Minimum deflector distance", "Min deflector distance"],
    "max_deflector_in": ["Maximum deflector distance", "Max deflector distance"],
}
_IDENTITY = ("id", "maker", "model", "identification_number")
# A blank in these could be a ditto, or could lift the condition. Neither is safe to assume, so it is asked about.
# A blank greatest slope needs no question: flat only is the narrowest reading.
_NO_LIMIT_WORDS = {
    "temperature_f": "any",
    "min_slope_in_12": "0",
    "beams": "no",
    "min_deflector_in": "any",
    "max_deflector_in": "any",
    "design_sprinklers": "none",
}


def _listing_columns() -> list[Column]:
    columns = {column.key: column for column in (*columns_of(Listing, _ALIASES), *columns_of(ListingRow, _ALIASES))}
    columns["id"] = replace(columns["id"], required=False)
    width, length = columns["width_ft"], columns["length_ft"]
    aliases = ("Coverage area", "Max coverage", "Maximum coverage", "Coverage (W x L)", "Coverage (width x length)")
    return [*columns.values(), Column("coverage", "Coverage", width.reader, aliases=aliases, sides=(width, length))]


COLUMNS = _listing_columns()
_MODEL_KEYS = [column.key for column in COLUMNS if column.key in Listing.model_fields]
_PLACEHOLDER_ROW = ListingRow(width_ft=1, length_ft=1, flow_gpm=1, pressure_psi=1)


@dataclass(frozen=True, slots=True)
class PlacedListing:
    """A listing, and where its file gives it."""

    listing: Listing
    place: str


def default_id(given: Mapping[str, object]) -> object:
    """Return the id of a listing that gives none: its identification number, or else its model."""
    return given.get("identification_number") or given.get("model")


def listings_in_sheet(content: bytes | str, *, by_line: bool) -> list[PlacedListing]:
    """Return the listings in a sheet, each with its first row. Raises InputError with every fault."""
    sheets = read_sheets(content, COLUMNS, by_line=by_line, most_faults=MOST_FAULTS)
    models = [rows for sheet in sheets for rows in _by_model(sheet.rows)]
    _refuse_long_models(models)
    found, fault_count = [], 0
    for rows in models:
        if listing := _listing(rows):
            found.append(PlacedListing(listing, rows[0].place))
        fault_count += sum(len(row.faults) for row in rows)
        if fault_count > MOST_FAULTS:
            break
    if faults := [fault for sheet in sheets for fault in sheet.every_fault]:
        raise first_faults(faults)
    return found


def _refuse_long_models(models: list[list[SheetRow]]) -> None:
    if places := [rows[0].place for rows in models if len(rows) > MOST_LISTING_ROWS]:
        cause = f"This model has too many rows. Give at most {MOST_LISTING_ROWS}."
        raise first_faults([Fault(pointer="", message=f"{place}: {cause}") for place in places])


def _by_model(rows: Iterable[SheetRow]) -> list[list[SheetRow]]:
    """A row belongs to the model above it unless it names another. A new model takes nothing from the one above."""
    models: dict[object, list[SheetRow]] = {}
    current: list[SheetRow] = []
    for row in rows:
        named = {key: row.values[key] for key in _IDENTITY if key in row.values}
        if not current or not named.items() <= current[0].values.items():
            current = models.setdefault(tuple(named.items()), [])
        current.append(row)
    return list(models.values())


def _listing(rows: list[SheetRow]) -> Listing | None:
    first = rows[0]
    for row in rows[1:]:
        _refuse_disagreement(row, first)
    _refuse_unclear_blanks(rows)
    # A stand-in for a row or an id that is at fault lets the model's own faults be found in the same pass.
    entries = [row.parse(ListingRow) or _PLACEHOLDER_ROW for row in rows]
    return first.parse(Listing, id=default_id(first.values) or "?", rows=entries)


def _refuse_disagreement(row: SheetRow, first: SheetRow) -> None:
    for key in _MODEL_KEYS:
        if key in row.filled and key not in first.refused and row.values.get(key) != first.values.get(key):
            there = quoted(first.values[key]) if key in first.values else "nothing"
            row.refuse(
                key,
                f"The first row of this model ({first.place}) has {there} here. "
                "Make them agree, or give this row a model name or identification number of its own.",
            )


def _refuse_unclear_blanks(rows: list[SheetRow]) -> None:
    for key, word in _NO_LIMIT_WORDS.items():
        above = None
        for row in rows:
            if key in row.filled:
                above = row.values.get(key)
            elif above:
                shown = '"yes"' if above is True else "the figure"
                row.refuse(key, f'This is blank below a row that sets it. Repeat {shown}, or write "{word}".')
