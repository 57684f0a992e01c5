"""Keep the figures of a sentence as numbers, so that a report can word them in the reader's units."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from itertools import groupby
from string import Formatter
from typing import TYPE_CHECKING, Annotated, Any, Self, TypeAlias

from pydantic import ValidatorFunctionWrapHandler, WrapValidator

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
    """The text that joins a pair of values: " x " in "10 x 20 ft"."""


@dataclass(frozen=True)
class Phrase:
    """Hold words that some readers are shown otherwise, or not at all. Code finds them by `code`."""

    code: str
    text: str


Part: TypeAlias = str | Figure | Phrase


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
        sentence = super().__new__(cls, "".join([part if isinstance(part, str) else part.text for part in flat]))
        sentence.parts = tuple(flat)
        return sentence

    def __getnewargs__(self) -> tuple[tuple[Part, ...]]:  # type: ignore[override]
        return (self.parts,)

    def __add__(self, other: str) -> "Sentence":
        return Sentence([self, other])

    def __radd__(self, other: str) -> "Sentence":
        return Sentence([other, self])


def _keep_sentence(value: object, validate: ValidatorFunctionWrapHandler) -> Any:
    if isinstance(value, Sentence):
        return value
    return validate(value)


Prose: TypeAlias = Annotated[str, WrapValidator(_keep_sentence)]
"""A result's field that may hold a `Sentence`. A field typed `str` would turn that into plain text."""


def say(template: str, /, **slots: object) -> str:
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


def run_together(texts: Iterable[str], between: str = " ") -> str:
    """Join texts as `between.join` does, keeping their figures."""
    parts: list[Part] = []
    for index, text in enumerate(texts):
        if index:
            parts.append(between)
        parts.append(text)
    return Sentence(parts)


def without_period(text: str) -> str:
    """Return a sentence without its last period, so that another sentence can end with it."""
    *parts, last = _parts_of(text)
    if isinstance(last, str):
        return Sentence([*parts, last.removesuffix(".")])
    return text


def figures_in(text: str) -> list[Figure]:
    """Return the figures of a sentence. Plain text has none."""
    return [part for part in _parts_of(text) if isinstance(part, Figure)]


def reworded(text: str, word_figure: Callable[[Figure], str]) -> str:
    """Return the text with each of its figures worded by this function."""
    return Sentence(word_figure(part) if isinstance(part, Figure) else part for part in _parts_of(text))


def with_words_changed(text: str, change: Callable[[str], str]) -> str:
    """Apply a function such as `str.lower` to the words of a sentence, and keep its figures and phrases."""
    if not isinstance(text, Sentence):
        return change(text)
    changed: list[Part] = []
    for is_plain, parts in groupby(text.parts, key=lambda part: isinstance(part, str)):
        if is_plain:
            changed.append(change("".join(map(str, parts))))
            continue
        for part in parts:
            changed.append(Phrase(part.code, change(part.text)) if isinstance(part, Phrase) else part)
    return Sentence(changed)


def phrase(code: str, text: str) -> str:
    """Mark some words, so that `phrase_in` and `with_phrase` can find them in any sentence that they join.

    >>> sentence = "It is weak. " + phrase("advice", "Use larger pipe.")
    >>> phrase_in(sentence, "advice"), with_phrase(sentence, "advice", "Add a pump.")
    ('Use larger pipe.', 'It is weak. Add a pump.')
    """
    return Sentence([Phrase(code, text)])


def phrase_in(text: str, code: str) -> str | None:
    """Return the words of the phrase with this code, or None if the sentence has no such phrase."""
    for part in _parts_of(text):
        if isinstance(part, Phrase) and part.code == code:
            return part.text
    return None


def with_phrase(text: str, code: str, words: str) -> str:
    """Return the sentence with these words in place of any phrase with this code."""
    if phrase_in(text, code) is None:
        return text
    return Sentence(words if isinstance(part, Phrase) and part.code == code else part for part in _parts_of(text))


def _parts_of(text: str) -> tuple[Part, ...]:
    if isinstance(text, Sentence):
        return text.parts
    return (text,)
