"""Lists that fit in one cell: names, and the points of a curve."""

import re
from abc import abstractmethod
from dataclasses import dataclass, field
from typing import Any

from pydantic.fields import FieldInfo

from resisize.core.errors import quoted
from resisize.core.fields import Quantity, Text
from resisize.core.input import model_of, reader_of


def plain_text(value: object) -> str:
    """Return a value as it is written in a cell.

    >>> [plain_text(value) for value in (None, True, 16.0, 7.5, "3 m")]
    ['', 'yes', '16', '7.5', '3 m']
    """
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, float):
        return repr(value).removesuffix(".0")
    return "" if value is None else str(value)


def with_every_digit(text: str) -> str | float:
    """Return a float for a figure of more than the nine places that text is read to, or else the text.

    >>> with_every_digit("13.333333333333334"), with_every_digit("13.5")
    (13.333333333333334, '13.5')
    """
    return float(text) if re.fullmatch(r"-?\d{1,9}\.\d{10,20}|-?\d(\.\d{1,17})?e-\d{1,3}", text) else text


class ListCell(Text):
    """`split` and `join` judge nothing, so that a half-typed list survives them. `read` judges."""

    @abstractmethod
    def split(self, text: str) -> list[Any]: ...

    @abstractmethod
    def join(self, entries: list[Any]) -> str: ...


@dataclass(frozen=True, eq=False)
class NamesCell(ListCell):
    """
    >>> NamesCell().join(["A 1", "B,2"]), NamesCell().split('A 1; "B,2",C')
    ('A 1, "B,2"', ['A 1', 'B,2', 'C'])
    """

    name: Text = field(default_factory=Text)

    def split(self, text: str) -> list[Any]:
        found = re.findall(r'\s*(?:"((?:[^"]|"")*+)"\s*(?=[,;]|$)|([^,;]+))', text)
        names = [in_quotes.replace('""', '"') or bare.strip() for in_quotes, bare in found]
        return [name for name in names if name]

    def join(self, entries: list[Any]) -> str:
        names = map(plain_text, entries)
        return ", ".join('"' + name.replace('"', '""') + '"' if re.search('[,;"]', name) else name for name in names)

    def read(self, value: object) -> Any:
        return [self.name.read(name) for name in self.split(str(value))]

    @property
    def accepted(self) -> str:
        return "names parted by commas"


@dataclass(frozen=True, eq=False)
class CurveCell(ListCell):
    """Points as "0 @ 5; 200 @ 4.5". Each figure may carry its own unit."""

    axes: dict[str, Quantity] = field(default_factory=dict)

    @property
    def symbols(self) -> str:
        return " @ ".join(axis.unit.symbol for axis in self.axes.values())

    def split(self, text: str) -> list[Any]:
        points = []
        for point in text.split(";"):
            figures = [figure.strip() for figure in point.split("@", 1)]
            if any(figures):
                by_axis = zip(self.axes, figures, strict=False)
                points.append({key: with_every_digit(figure) for key, figure in by_axis if figure})
        return points

    def join(self, entries: list[Any]) -> str:
        return "; ".join(
            " @ ".join(plain_text(point.get(key)) for key in self.axes) if isinstance(point, dict) else str(point)
            for point in entries
        )

    def read(self, value: object) -> Any:
        points = self.split(str(value))
        if any(len(point) < len(self.axes) for point in points):
            raise ValueError(f"A point in {quoted(value)} lacks a figure.")
        if re.search(r"\d,\d", str(value)):
            raise ValueError(f"The comma in {quoted(value)} is unclear: leave it out, or use a point for decimals.")
        return [{key: axis.read(point[key]) for key, axis in self.axes.items()} for point in points]

    @property
    def accepted(self) -> str:
        return f"points as {self.symbols}, parted by semicolons: 0 @ 5; 200 @ 7.5"


def list_cell_of(info: FieldInfo) -> ListCell | None:
    """Return the reader of a list field's cell, or None for a list that needs a table of its own."""
    if model := model_of(info):
        readers = {key: reader_of(each) for key, each in model.fields_by_key().items()}
        axes = {key: reader for key, reader in readers.items() if isinstance(reader, Quantity)}
        return CurveCell(axes=axes) if len(axes) == len(readers) == 2 else None
    name = reader_of(info)
    return NamesCell(name=name) if isinstance(name, Text) else None
