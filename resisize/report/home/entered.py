"""List any input model field by field, with the titles and units that the model itself declares."""

from collections import Counter
from collections.abc import Callable, Container, Iterator
from typing import Any, TypeAlias

from pydantic.fields import FieldInfo

from resisize.core.fields import Choice, Quantity
from resisize.core.figures import figure
from resisize.core.input import Input, reader_of
from resisize.core.sentences import run_together
from resisize.core.units import FEET, Unit
from resisize.dwelling.document import Segment
from resisize.dwelling.document.plan import Opening
from resisize.report.labels import title_of

WordFigure: TypeAlias = Callable[[float, Unit], str]


def entered_values(
    model: Input, word_figure: WordFigure, skip: Container[str] = ()
) -> Iterator[tuple[tuple[str, ...], str]]:
    """Yield each value that the model holds, after the labels that lead to it. Entries of a list go by their names."""
    for key, field in type(model).model_fields.items():
        value, label = getattr(model, key), title_of(key, field)
        if key in skip or value is None:
            continue
        if isinstance(value, Input):
            yield from entered_values(value, word_figure, skip)
        elif not isinstance(value, list):
            yield (label,), _value_text(key, value, field, word_figure)
        elif not value:
            if field.default is None:
                yield (label,), "none"
        elif isinstance(value[0], str):
            yield (label,), "; ".join(value)
        elif isinstance(value[0], list):
            yield (label,), run_together([_point_text(point, word_figure) for point in value], " to ")
        elif not isinstance(value[0], Input):
            yield (label,), _point_text(value, word_figure)
        else:
            for name, entry in _with_unique_names(value, label):
                for labels, text in entered_values(entry, word_figure, skip):
                    yield (name, *labels), text


def _with_unique_names(entries: list[Input], label: str) -> Iterator[tuple[str, Input]]:
    seen = Counter[str]()
    for number, entry in enumerate(entries, 1):
        name = getattr(entry, "id", None) or getattr(entry, "name", label)
        if isinstance(entry, Segment):
            name = f"Segment {number}"
        if isinstance(entry, Opening):
            name = f"Door, opening or window {number}"
        seen[name] += 1
        if seen[name] > 1:
            name = f"{name} ({seen[name]})"
        yield name, entry


def _point_text(point_ft: list[float], word_figure: WordFigure) -> str:
    x_ft, y_ft = point_ft
    return "x " + word_figure(x_ft, FEET) + ", y " + word_figure(y_ft, FEET)


def _value_text(key: str, value: Any, field: FieldInfo, word_figure: WordFigure) -> str:
    reader = reader_of(field)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(reader, Quantity) and reader.unit.symbol:
        return word_figure(value, reader.unit)
    if key.endswith("_deg"):
        return f"{figure(value)}° from x"
    if key == "bend_radius_diameters":
        return f"{figure(value)} times the outside diameter"
    if isinstance(reader, Quantity):
        return figure(value)
    if key == "size_in":
        return f"{value} in."
    if isinstance(reader, Choice):
        return reader.labels[value]
    return str(value)
