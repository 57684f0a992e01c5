"""Put labels, which the reader of a form or a PDF knows, in place of the names that a document gives its fields."""

import re
from collections.abc import Iterator

from pydantic.fields import FieldInfo

from resisize.core.fields import Choice
from resisize.core.input import Input, model_of, reader_of
from resisize.core.sentences import with_words_changed
from resisize.network.document import Network

# What stands in quotation marks is the user's own text.
_NAME = re.compile(
    r'"[^"]*"|`(?P<marked>\w+)`'
    r"|(?<![\w/.-])(?P<bare>[a-z][a-z\d]*(?:[._][a-z\d]+)+|nfpa13[rd]?)(?![\w/-])"
)


def with_labels(text: str, model: type[Input], pointer: str = "") -> str:
    """Return the text with each field's name replaced by its label. `pointer` is the place that it is about.

    >>> with_labels("Give flow_gpm, or pump.safety_factor.", Network, "/supply")
    'Give “Test flow”, or “Safety factor”.'
    """

    def replacement(found: re.Match[str]) -> str:
        name = found["marked"] or found["bare"]
        label = _label(name.split("."), model, pointer) if name else None
        if not label:
            return found[0]
        return label if name.startswith("nfpa") else f"“{label}”"

    return with_words_changed(text, lambda words: _NAME.sub(replacement, words))


def title_of(key: str, field: FieldInfo) -> str:
    """Return the label of a field: its title, or else its key in words."""
    return field.title or key.replace("_", " ").capitalize()


def _label(path: list[str], model: type[Input], pointer: str) -> str | None:
    """Return the label of the nearest field of that name, from `pointer` outward, or else of the only one."""
    steps = [step for step in pointer.split("/")[1:] if not step.isdigit()]
    for end in range(len(steps), -1, -1):
        if field := _field_at(model, [*steps[:end], *path]):
            return title_of(path[-1], field)
    # A generated network has fields that its document lacks.
    titles = set(_titles(model, path[-1])) or set(_titles(Network, path[-1]))
    return titles.pop() if len(titles) == 1 else None


def _field_at(model: type[Input] | None, path: list[str]) -> FieldInfo | None:
    field = model.fields_by_key().get(path[0]) if model else None
    return _field_at(model_of(field), path[1:]) if field and path[1:] else field


def _titles(model: type[Input], name: str) -> Iterator[str]:
    """Yield the label of every field or choice with this name, at any depth."""
    for key, field in model.fields_by_key().items():
        if key == name:
            yield title_of(key, field)
        reader = reader_of(field)
        if isinstance(reader, Choice) and name in reader.labels:
            yield reader.labels[name]
        if inner := model_of(field):
            yield from _titles(inner, name)
