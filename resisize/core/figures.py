"""Exact decimal arithmetic on typed figures, and how figures are written in a sentence."""

from collections.abc import Sequence
from decimal import Decimal


def exact(number: float) -> Decimal:
    """The decimal that was typed, so that a sum at a limit does not land a hair to one side.

    >>> exact(64.1) - exact(22.4) - exact(6) - exact(8.7) - exact(12) == 15
    True
    """
    return Decimal(repr(float(number)))


def as_float(number: Decimal | None) -> float | None:
    """The figure for a result, or None where a table gave none."""
    return None if number is None else float(number)


def figure(number: float | Decimal, places: int = 3) -> str:
    """A number for reading, without trailing zeros.

    >>> figure(2400.0), figure(20.90), figure(65.26698), figure(-0.0001), figure(120, 0)
    ('2,400', '20.9', '65.267', '0', '120')
    """
    text = f"{float(number):,.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    return "0" if text == "-0" else text


def counted(count: int, noun: str) -> str:
    """A count with its noun.

    >>> counted(1, "sprinkler"), counted(2, "sprinkler")
    ('1 sprinkler', '2 sprinklers')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def joined(parts: Sequence[str], word: str = "and") -> str:
    """A list as a sentence gives it.

    >>> joined(["a", "b", "c"], "or")
    'a, b or c'
    """
    return f"{', '.join(parts[:-1])} {word} {parts[-1]}" if len(parts) > 1 else "".join(parts)


def first_few(names: Sequence[str], most: int = 4) -> str:
    """A list as a sentence gives it, with the rest counted where there are over `most`.

    >>> first_few("abcd"), first_few("abcde")
    ('a, b, c and d', 'a, b, c and 2 more')
    """
    return joined(names if len(names) <= most else [*names[: most - 1], f"{len(names) - most + 1} more"])


def psi(value: float) -> str:
    """A pressure for a sentence: two places, or more where a small shortfall would read as 0."""
    return f"{figure(float(value), 2 if abs(value) >= 0.01 else 5)} psi"


def gpm(value: float) -> str:
    """A flow for a sentence, to a tenth."""
    return f"{figure(float(value), 1)} gpm"
