"""Lists any input model field by field, with the titles and units that the model itself declares."""

from collections import Counter
from collections.abc import Container, Iterator
from typing import Any

from pydantic.fields import FieldInfo

from resisize.core.fields import Choice, Quantity
from resisize.core.figures import figure
from resisize.core.input import Input, reader_of
from resisize.dwelling.document import Segment
from resisize.report.display import Display
from resisize.report.labels import title_of


def entered_values(model: Input, show: Display, skip: Container[str] = ()) -> Iterator[tuple[tuple[str, ...], str]]:
    """Each value that the model holds, with the labels that lead to it. Entries of a list go by their names."""
    for key, info in type(model).model_fields.items():
        value, label = getattr(model, key), title_of(key, info)
        if key in skip or value is None:
            continue
        if isinstance(value, Input):
            yield from entered_values(value, show, skip)
        elif isinstance(value, list):
            if not value and info.default is None:
                yield (label,), "none"
            if value and isinstance(value[0], str):
                yield (label,), "; ".join(value)
                continue
            for name, entry in _with_unique_names(value, label):
                yield from (((name, *labels), text) for labels, text in entered_values(entry, show, skip))
        else:
            yield (label,), _value_text(key, value, info, show)


def _with_unique_names(entries: list[Input], label: str) -> Iterator[tuple[str, Input]]:
    seen = Counter[str]()
    for entry in entries:
        name = getattr(entry, "id", None) or getattr(entry, "name", label)
        name = f"Segment {seen.total() + 1}" if isinstance(entry, Segment) else name
        seen[name] += 1
        yield name if seen[name] == 1 else f"{name} ({seen[name]})", entry


def _value_text(key: str, value: Any, info: FieldInfo, show: Display) -> str:
    reader = reader_of(info)
    if isinstance(value, bool):
        return "Yes" if value else "No"
    if isinstance(reader, Quantity):
        return show.quantity(value, reader.unit).strip() if reader.unit.symbol else figure(value)
    if key == "size_in":
        return f"{value} in."
    return reader.labels[value] if isinstance(reader, Choice) else str(value)
