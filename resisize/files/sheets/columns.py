"""The columns that a sheet may have, taken from the fields of a model."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import get_origin

from resisize.core.fields import Choice, Quantity, Reader, Text
from resisize.core.input import Input, is_list, model_of, reader_of
from resisize.core.pipe import NominalSize
from resisize.files.sheets.lists import CurveCell, ListCell, list_cell_of


@dataclass(frozen=True, eq=False)
class Column:
    """`key` is the field's name, after those of the objects that hold it: "supply/pressure_psi".

    A column with `sides` holds two fields at once, as in "16 x 20".
    """

    key: str
    title: str
    reader: Reader
    required: bool = False
    default: object = None
    aliases: tuple[str, ...] = ()
    sides: tuple["Column", ...] = ()

    @property
    def holds_figures(self) -> bool:
        return isinstance(self.reader, NominalSize) or not isinstance(self.reader, Text | Choice)

    @property
    def heading(self) -> str:
        """The title, with the unit of a bare number."""
        if isinstance(self.reader, Quantity) and self.reader.unit.symbol:
            return f"{self.title} ({self.reader.unit.symbol})"
        if isinstance(self.reader, CurveCell):
            return f"{self.title} ({self.reader.symbols})"
        return f"{self.title} (in.)" if isinstance(self.reader, NominalSize) else self.title

    @property
    def keys(self) -> list[str]:
        """The keys of the fields that the column gives."""
        return [column.key for column in self.sides or [self]]


def columns_of(
    model: type[Input], aliases: Mapping[str, Sequence[str]] | None = None, *, lists: bool = False
) -> list[Column]:
    """Return a column for each field that holds one value, those of nested objects included.

    `lists` adds the lists that fit in a cell: names, and the points of a curve.
    """
    columns = _columns(model, aliases or {}, "", required=True)
    return [column for column in columns if lists or not isinstance(column.reader, ListCell)]


def _columns(model: type[Input], aliases: Mapping[str, Sequence[str]], under: str, required: bool) -> Iterable[Column]:
    for name, info in model.fields_by_key().items():
        key, needed = under + name, required and info.is_required()
        if get_origin(info.annotation) is dict:
            continue
        if (inner := model_of(info)) and not is_list(info):
            yield from _columns(inner, aliases, f"{key}/", needed)
            continue
        reader = list_cell_of(info) if is_list(info) else reader_of(info)
        if reader:
            yield Column(key, info.title or key, reader, needed, info.default, tuple(aliases.get(key, ())))
