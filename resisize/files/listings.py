"""Reads listings from what a user pastes or uploads, and from a host's folder of approved ones."""

import re
from pathlib import Path

from resisize.core.errors import Fault, InputError, quoted
from resisize.core.input import MOST_FAULTS, first_faults
from resisize.dwelling.listing import Listing
from resisize.files.content import is_workbook, read_file
from resisize.files.listing_sheet import PlacedListing, default_id, listings_in_sheet
from resisize.files.sheets.grid import MOST_CELLS
from resisize.files.text.decoding import decode
from resisize.files.text.json_text import parse_json
from resisize.files.text.lines import json_lines
from resisize.files.text.places import at_lines, faults_in_file, in_file

MOST_JSON_LISTINGS = 5000
# A title such as "[Draft] listings" does not make a sheet JSON.
_JSON_START = re.compile(r'\s*+(?://.*+\s*+){0,30}(?:\{|\[\s*+(?:[\[\]{"]|$))')
_NOT_LISTINGS = re.compile(r"\.|~\$|readme|thumbs\.db$|desktop\.ini$|.*\.(?:pdf|md)$", re.IGNORECASE)


def read_listings(content: bytes | str) -> list[Listing]:
    """Return the listings in CSV, pasted cells, an .xlsx workbook or JSON. Raises InputError with every fault."""
    found = _read(content)
    if faults := _repeated_ids(found):
        raise first_faults(faults)
    return [each.listing for each in found]


def load_listings(folder: str | Path) -> list[Listing]:
    """Return the listings in a folder's files, in order of name. Raises InputError with each fault's file and line."""
    try:
        paths = sorted(path for path in Path(folder).iterdir() if not (path.is_dir() or _NOT_LISTINGS.match(path.name)))
    except OSError as error:
        raise InputError.at("", f"{folder}: This folder cannot be opened: {error.strerror}.") from None
    if not paths:
        raise InputError.at(
            "", f"{folder}: This folder holds no listings. Put CSV, .xlsx or JSON files directly in it."
        )
    found, faults = [], []
    for path in paths:
        try:
            listings = _read(read_file(path), by_line=True)
        except InputError as error:
            faults += faults_in_file(path, error)
        else:
            found += [PlacedListing(each.listing, in_file(path, each.place)) for each in listings]
    faults += _repeated_ids(found)
    if faults:
        raise InputError(faults)
    return [each.listing for each in found]


def _read(content: bytes | str, *, by_line: bool = False) -> list[PlacedListing]:
    if is_workbook(content):
        return listings_in_sheet(content, by_line=by_line)
    text = decode(content)
    return _listings_in_json(text) if _JSON_START.match(text) else listings_in_sheet(text, by_line=by_line)


def _listings_in_json(text: str) -> list[PlacedListing]:
    """One listing, a list of them, or any object with `listings`, such as a design."""
    tree, under = parse_json(text, MOST_CELLS), ""
    if isinstance(tree, dict) and "listings" in tree:
        tree, under = tree["listings"], "/listings"
    if isinstance(tree, list) and len(tree) > MOST_JSON_LISTINGS:
        raise InputError.at("", f"This holds more than {MOST_JSON_LISTINGS:,} listings. Split it.")
    entries = {f"{under}/{at}": each for at, each in enumerate(tree)} if isinstance(tree, list) else {under: tree}
    found, line_of = [], json_lines(text)
    faults = [] if entries else [Fault(pointer=under, message="This is empty. Give at least one listing.")]
    for pointer, entry in entries.items():
        if isinstance(entry, dict) and "id" not in entry:
            entry = {**entry, "id": default_id(entry) or "?"}
        try:
            found.append(PlacedListing(Listing.parse(entry), f"Line {line_of(pointer)}"))
        except InputError as error:
            faults += error.under(pointer).errors
            if len(faults) > MOST_FAULTS:
                break
    if faults:
        raise at_lines(faults, line_of)
    return found


def _repeated_ids(found: list[PlacedListing]) -> list[Fault]:
    first: dict[str, PlacedListing] = {}
    faults = []
    for each in found:
        earlier = first.setdefault(each.listing.id, each)
        if earlier is not each:
            cause = f"{quoted(each.listing.id)} is the id of another listing too ({earlier.place})."
            faults.append(Fault(pointer="", message=f"{each.place}: {cause} Give each a short name of its own."))
    return faults
