"""Keep typed figures exact, and write figures for a sentence."""

from collections.abc import Sequence
from decimal import Decimal

from resisize.core.sentences import Figure, Sentence, run_together
from resisize.core.units import FAHRENHEIT, FEET, FEET_PER_SECOND, GALLONS, GPM, PSI, SQUARE_FEET, Unit


def exact(number: float) -> Decimal:
    """Return the decimal that was typed, so that a sum at a limit does not land a hair to one side.

    >>> exact(64.1) - exact(22.4) - exact(6) - exact(8.7) - exact(12) == 15
    True
    """
    return Decimal(repr(float(number)))


def as_float(number: Decimal | None) -> float | None:
    """Return the figure for a result, or None where a table gave none."""
    return None if number is None else float(number)


def figure(number: float | Decimal, places: int = 3) -> str:
    """Write a number for reading, without trailing zeros.

    >>> figure(2400.0), figure(20.90), figure(65.26698), figure(-0.0001), figure(120, 0)
    ('2,400', '20.9', '65.267', '0', '120')
    """
    text = f"{float(number):,.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    return "0" if text == "-0" else text


def counted(count: int, noun: str) -> str:
    """Write a count with its noun.

    >>> counted(1, "sprinkler"), counted(2, "sprinkler")
    ('1 sprinkler', '2 sprinklers')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def joined(parts: Sequence[str], word: str = "and") -> str:
    """List these parts as a sentence does.

    >>> joined(["a", "b", "c"], "or")
    'a, b or c'
    """
    if len(parts) < 2:
        return run_together(parts)
    return run_together(parts[:-1], ", ") + f" {word} " + parts[-1]


def first_few(names: Sequence[str], most: int = 4) -> str:
    """List these names as a sentence does, and count the rest where there are over `most`.

    >>> first_few("abcd"), first_few("abcde")
    ('a, b, c and d', 'a, b, c and 2 more')
    """
    if len(names) <= most:
        return joined(names)
    return joined([*names[: most - 1], f"{len(names) - most + 1} more"])


def quantity(value: float | Decimal, unit: Unit, places: int = 3) -> str:
    """Word a figure with its unit, and keep its unrounded value.

    >>> quantity(8.1234, FEET_PER_SECOND, 2)
    '8.12 ft/s'
    """
    return Sentence([Figure((float(value),), unit, f"{figure(value, places)} {unit.symbol}")])


def pair(first: float | Decimal, link: str, second: float | Decimal, unit: Unit, places: int = 3) -> str:
    """Word two figures that share a unit.

    >>> pair(10, "x", 20, FEET), pair(135, "to", 170, FAHRENHEIT)
    ('10 x 20 ft', '135 to 170 °F')
    """
    text = f"{figure(first, places)} {link} {figure(second, places)} {unit.symbol}"
    return Sentence([Figure((float(first), float(second)), unit, text, f" {link} ")])


def psi(value: float | Decimal, places: int | None = None) -> str:
    """Word a pressure. By default it has two places, or more where a small shortfall would read as 0."""
    if places is None:
        places = 2 if abs(float(value)) >= 0.01 else 5
    return quantity(value, PSI, places)


def gpm(value: float | Decimal, places: int = 3) -> str:
    """Word a flow."""
    return quantity(value, GPM, places)


def feet(value: float | Decimal, places: int = 3) -> str:
    """Word a length."""
    return quantity(value, FEET, places)


def square_feet(value: float | Decimal, places: int = 3) -> str:
    """Word an area."""
    return quantity(value, SQUARE_FEET, places)


def gallons(value: float | Decimal, places: int = 3) -> str:
    """Word a volume."""
    return quantity(value, GALLONS, places)


def degrees(value: float | Decimal) -> str:
    """Word a temperature."""
    return quantity(value, FAHRENHEIT)


def speed(value: float | Decimal, places: int = 3) -> str:
    """Word a velocity."""
    return quantity(value, FEET_PER_SECOND, places)


def sides(width_ft: float | Decimal, length_ft: float | Decimal, places: int = 3) -> str:
    """Word the size of a rectangle, such as "12 x 14 ft"."""
    return pair(width_ft, "x", length_ft, FEET, places)


def position(x_ft: float, y_ft: float, places: int = 1) -> str:
    """Word a place on a plan, such as "x = 3 ft, y = 12.5 ft"."""
    return "x = " + feet(x_ft, places) + ", y = " + feet(y_ft, places)
