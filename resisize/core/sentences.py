"""Keep the figures of a sentence as numbers, so that a report can word them in the reader's units."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from string import Formatter
from typing import TYPE_CHECKING, Self, TypeAlias

from pydantic import SkipValidation

if TYPE_CHECKING:
    from resisize.core.units import Unit


@dataclass(frozen=True)
class Figure:
    """Hold an unrounded figure in a US unit, or two that share it, as in "10 x 20 ft"."""

    values: tuple[float, ...]
    unit: "Unit"
    text: str
    """As it reads in US units."""
    link: str = ""
    """What stands between two values, such as " x " or " to "."""


Part: TypeAlias = str | Figure


class Sentence(str):
    """Read as text in US units, and remember which parts of that text are figures.

    An f-string or `str.join` would drop the figures. Use `say`, `+` or `run_together` instead.
    """

    parts: tuple[Part, ...]

    def __new__(cls, parts: Iterable[Part]) -> Self:
        flat: list[Part] = []
        for part in parts:
            if isinstance(part, Sentence):
                flat += part.parts
            elif part:
                flat.append(part)
        sentence = super().__new__(cls, _worded(flat, lambda figure: figure.text))
        sentence.parts = tuple(flat)
        return sentence

    def __getnewargs__(self) -> tuple[tuple[Part, ...]]:  # type: ignore[override]
        return (self.parts,)

    def __add__(self, other: str) -> "Sentence":
        return Sentence([self, other])

    def __radd__(self, other: str) -> "Sentence":
        return Sentence([other, self])


Prose: TypeAlias = SkipValidation[str]
"""A result's field that may hold a `Sentence`. Validation would turn that into plain text."""


def say(template: str, /, **slots: object) -> Sentence:
    """Fill each {slot} of a template. A slot that is a sentence keeps its figures, and any other is plain text.

    >>> from resisize.core.figures import gpm
    >>> sentence = say("{room} needs {flow}.", room="The {den}", flow=gpm(13))
    >>> sentence, [figure.values for figure in figures_in(sentence)]
    ('The {den} needs 13 gpm.', [(13.0,)])
    """
    parts: list[Part] = []
    for text, name, _, _ in Formatter().parse(template):
        parts.append(text)
        if name is not None:
            value = slots[name]
            parts.append(value if isinstance(value, str) else str(value))
    return Sentence(parts)


def run_together(texts: Iterable[str], between: str = " ") -> Sentence:
    """Join texts as `between.join` does, keeping their figures."""
    parts: list[Part] = []
    for index, text in enumerate(texts):
        if index:
            parts.append(between)
        parts.append(text)
    return Sentence(parts)


def figures_in(text: str) -> list[Figure]:
    """Return the figures of a sentence. Plain text has none."""
    if not isinstance(text, Sentence):
        return []
    return [part for part in text.parts if isinstance(part, Figure)]


def reworded(text: str, word_figure: Callable[[Figure], str]) -> str:
    """Return the text with each of its figures worded by this function."""
    if not isinstance(text, Sentence):
        return text
    return _worded(text.parts, word_figure)


def _worded(parts: Iterable[Part], word_figure: Callable[[Figure], str]) -> str:
    return "".join([word_figure(part) if isinstance(part, Figure) else part for part in parts])
