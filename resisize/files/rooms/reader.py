"""Reads a list of rooms from typed lines or a sheet, guesses their kinds, and keeps their names apart."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace
from itertools import chain, count, islice
from typing import Any, NamedTuple

from pydantic import BaseModel, ConfigDict

from resisize.core.errors import Fault, InputError, quoted
from resisize.core.fields import Choice, Text
from resisize.core.figures import figure
from resisize.core.input import first_faults
from resisize.dwelling.document.room import ROOM_TYPES, Room
from resisize.files.content import is_workbook
from resisize.files.rooms.kinds import EXCEPTED_KINDS, guess_room_type
from resisize.files.rooms.lines import fields_in, is_total, level_of, rooms_on
from resisize.files.sheets.columns import Column, columns_of
from resisize.files.sheets.grid import refuse_large_text
from resisize.files.sheets.header import says_metric
from resisize.files.sheets.headings import Headings, is_remark
from resisize.files.sheets.reader import grids_of, read_grids
from resisize.files.sheets.rows import SheetRow
from resisize.files.sheets.table import ParsedSheet
from resisize.files.text.decoding import decode

MOST_ROOMS = 300
_ALIASES = {
    "name": ["Room", "Rooms", "Space"],
    "type": ["Kind", "Room type", "Room kind"],
    "width_ft": ["W"],
    "length_ft": ["L", "Depth"],
    "ceiling_height_ft": ["Ceiling", "Height", "Ceiling ht"],
    "area_sqft": ["Floor area", "Sq ft"],
}
_ONLY_ON_A_PLAN = ("stair_to", "stair_up_deg", "unfinished")
_KINDS = Choice(ROOM_TYPES.labels, ROOM_TYPES.aliases | {"bath": "bathroom", "bed": "bedroom", "family": "living"})
# Below these areas, or past this side, a size with no unit is more likely metric than feet.
_LEAST_SQFT = {"living": 50, "bedroom": 45, "dining": 40, "garage": 80, "kitchen": 30, "bathroom": 11, "other": 16}
_LONGEST_BARE_SIDE_FT = 150


def _room_columns() -> list[Column]:
    columns = {column.key: column for column in columns_of(Room, _ALIASES) if column.key not in _ONLY_ON_A_PLAN}
    columns["type"] = replace(columns["type"], reader=_KINDS)
    columns["level"] = Column("level", "Level", Text(), aliases=("Floor", "Story"))
    sides = tuple(replace(columns[key], required=True) for key in ("width_ft", "length_ft"))
    aliases = ("Room size", "Dimensions", "Room dimensions", "Size (W x L)", "Width x length", "W x L")
    return [*columns.values(), Column("size", "Size", sides[0].reader, aliases=aliases, sides=sides)]


_HEADINGS = Headings(_room_columns())


class ListedRoom(BaseModel):
    """A room of a list. `level` is as the list names it; the room itself is on none until the home is drawn."""

    model_config = ConfigDict(frozen=True)

    room: Room
    guessed: bool
    """Whether the kind came from the name."""
    level: str | None = None

    @property
    def guessed_exception(self) -> bool:
        """Whether the guess may leave the room without sprinklers, so that the user must see it first."""
        return self.guessed and self.room.type in EXCEPTED_KINDS


class RoomList(BaseModel):
    """The rooms that were read, and the faults of the rest. `unread` has the typed lines at fault."""

    model_config = ConfigDict(frozen=True)

    rooms: list[ListedRoom]
    faults: list[Fault]
    unread: list[str]


class _Unread(NamedTuple):
    faults: list[Fault]
    line: str = ""


def read_rooms(content: bytes | str) -> list[Room]:
    """Return the rooms in typed lines, CSV, pasted cells or an .xlsx workbook. Raises InputError with every fault.

    A kind that the list does not give is guessed from the name. Show it to the user: a garage gets no sprinklers.
    `preview_rooms` tells which were guessed.
    """
    found = preview_rooms(content)
    if found.faults:
        raise first_faults(found.faults)
    return [each.room for each in found.rooms]


def preview_rooms(content: bytes | str, taken: Iterable[str] = ()) -> RoomList:
    """Return a list's good rooms beside its faults. No name is among `taken`. Raises InputError for a bad file."""
    entries = list(islice(_entries(content), MOST_ROOMS + 1))
    if not entries:
        raise InputError.at("", "There are no rooms here. Give each a line, as in Kitchen 12x14.")
    if len(entries) > MOST_ROOMS:
        raise InputError.at("", f"This lists more than {MOST_ROOMS} rooms, the most that a home may have.")
    unread = [entry for entry in entries if isinstance(entry, _Unread)]
    return RoomList(
        rooms=_named_apart([entry for entry in entries if isinstance(entry, ListedRoom)], taken),
        faults=[fault for entry in unread for fault in entry.faults],
        unread=[entry.line for entry in unread if entry.line],
    )


def read_room_line(text: str, taken: Iterable[str] = ()) -> ListedRoom:
    """Return the room of one line, such as "Kitchen 12x14", under a name not among `taken`. Raises InputError."""
    try:
        return _named_apart([_listed(*fields_in(text))], taken)[0]
    except ValueError as cause:
        raise InputError.at("", str(cause)) from None


def _entries(content: bytes | str) -> Iterator[ListedRoom | _Unread]:
    if is_workbook(content):
        for grid, sheet in read_grids(grids_of(content, [_HEADINGS]), _HEADINGS, most_faults=MOST_ROOMS):
            if sheet:
                yield from _in_sheet(sheet)
            elif not is_remark(grid.name):
                yield from _in_lines((grid.place(row), "\t".join(map(str, row.cells))) for row in grid.rows)
        return
    text = decode(content)
    refuse_large_text(text)
    # A Markdown table is a sheet.
    text = re.sub(r"(?m)^ *\|(.*)\| *\r?$", lambda row: row[1].replace("|", "\t") * bool(row[1].strip("|-: ")), text)
    lines = text.splitlines()
    if any(_is_header(line) for line in lines[:31]):
        [(_, sheet)] = read_grids(grids_of(text, [_HEADINGS]), _HEADINGS, most_faults=MOST_ROOMS)
        if sheet:
            yield from _in_sheet(sheet)
            return
    yield from _in_lines((f"Line {number}", line) for number, line in enumerate(lines, 1))


def _is_header(line: str) -> bool:
    cells = re.split(r"[\t;,]", line)[:50]
    return len({heading.column for cell in cells if (heading := _HEADINGS.find(cell.strip('" ')))}) > 1


def _in_lines(placed: Iterable[tuple[str, str]]) -> Iterator[ListedRoom | _Unread]:
    lines, level = list(placed), None
    commas_part_cells = any(re.search(r"[^\W\d],\d", line) for _, line in lines)
    for place, line in lines:
        if (heading := level_of(line)) is not None:
            level = heading or level
            continue
        for text in rooms_on(line):
            try:
                fields, has_unit = fields_in(text, commas_part_cells=commas_part_cells)
                yield _listed(fields | {"level": level}, has_unit)
            except ValueError as cause:
                metric = " Write the unit on each line: 3.6 x 4.2 m." if says_metric(text[:400]) else ""
                yield _Unread([Fault(pointer="", message=f"{place}: {cause}{metric}")], text.strip())


def _in_sheet(sheet: ParsedSheet) -> Iterator[ListedRoom | _Unread]:
    above = [note for note in sheet.notes if re.search(r"\d\W{0,2} ?(?:x|×|by) ?\d", note.text)]
    cause = "This looks like a room, but it is outside the table. Put it in a row below the headings."
    if faults := sheet.faults + [Fault(pointer="", message=f"{note.place}: {cause}") for note in above]:
        # With the headings in doubt, no row can be trusted.
        yield _Unread(faults)
        return
    level = None
    for row in sheet.rows:
        if row.filled == {"name"} and (heading := level_of(str(row.values.get("name")))):
            level = heading
            continue
        if not is_total(str(row.values.get("name"))):
            yield _in_row(row, level) or _Unread(row.faults)


def _in_row(row: SheetRow, level: str | None) -> ListedRoom | None:
    if not {"width_ft", "length_ft"} <= row.values.keys() | row.refused:
        row.refuse("", 'This room has no size. Give it under "Size", as in 12 x 14, or under "Width" and "Length".')
    level = str(row.values.pop("level", level or "")) or None
    if not row.parse(Room):
        return None
    says_unit = re.search(r"(?i)(?:\b|_)(?:ft|feet|m|cm|mm|met(?:er|re)s)\b", row.labels["width_ft"].partition("(")[2])
    try:
        return _listed(row.values | {"level": level}, bool(says_unit), " ".join(note.text for note in row.notes))
    except ValueError as cause:
        row.refuse("width_ft", str(cause))
        return None


def _listed(given: dict[str, Any], has_unit: bool, notes: str = "") -> ListedRoom:
    """Raises ValueError with the cause and the fix."""
    fields = dict(given)
    level, guessed = fields.pop("level", None), "type" not in fields
    kind = fields.setdefault("type", guess_room_type(fields["name"]))
    if guessed and notes and kind in EXCEPTED_KINDS:
        # "Converted", beside a garage, is as good as in its name.
        fields["type"] = guess_room_type(f"{fields['name']} {notes}")
    width, length = fields["width_ft"], fields["length_ft"]
    if not has_unit and (0 < width * length < _LEAST_SQFT.get(kind, 0) or max(width, length) > _LONGEST_BARE_SIDE_FT):
        raise ValueError(
            f"{figure(width)} x {figure(length)} ft is an unlikely size for {quoted(fields['name'])}. Write the "
            'unit, such as "ft" or "m": after the size, or in a sheet in its heading.'
        )
    try:
        return ListedRoom(room=Room.parse(fields), guessed=guessed, level=level)
    except InputError as error:
        causes = (f"{Room.model_fields[it.pointer[1:]].title}: {it.message}" for it in error.errors)
        raise ValueError(" ".join(causes)) from None


def _named_apart(rooms: list[ListedRoom], taken: Iterable[str]) -> list[ListedRoom]:
    """A name that is in use gets its level, where that differs, or else the next free number."""
    first_level: dict[str, str | None] = dict.fromkeys(name.casefold() for name in taken)
    typed = {each.room.name.casefold() for each in rooms}
    named = []
    for each in rooms:
        name = each.room.name
        if name.casefold() in first_level:
            stem = name[:150]
            by_level = (
                [f"{stem} ({each.level[:40]})"] if each.level and each.level != first_level[name.casefold()] else []
            )
            pattern = "{} ({})" if stem[-1].isdigit() else "{} {}"
            numbered = (pattern.format(stem, number) for number in count(2))
            name = next(it for it in chain(by_level, numbered) if it.casefold() not in typed | first_level.keys())
        first_level[name.casefold()] = each.level
        named.append(each.model_copy(update={"room": each.room.model_copy(update={"name": name})}))
    return named
