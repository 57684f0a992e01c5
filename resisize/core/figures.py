"""Exact decimal arithmetic on typed figures, and how figures are written in a sentence."""

from collections.abc import Callable, Sequence
from decimal import ROUND_HALF_EVEN, Context, Decimal, localcontext
from functools import lru_cache, wraps
from typing import Any, TypeVar, cast

_Pure = TypeVar("_Pure", bound=Callable[..., Any])
_USUAL_PRECISION = Context(prec=28, rounding=ROUND_HALF_EVEN)


def remembered(work_out: _Pure) -> _Pure:
    """Keeps a pure function's latest answers. They serve every caller, so no caller's precision may shape them."""

    @wraps(work_out)
    def at_usual_precision(*given: Any) -> Any:
        with localcontext(_USUAL_PRECISION):
            return work_out(*given)

    return cast(_Pure, lru_cache(maxsize=2048)(at_usual_precision))


@lru_cache(maxsize=4096)
def exact(number: float) -> Decimal:
    """The decimal that was typed, so that a sum at a limit does not land a hair to one side.

    >>> exact(64.1) - exact(22.4) - exact(6) - exact(8.7) - exact(12) == 15
    True
    """
    return Decimal(repr(float(number)))


def as_float(number: Decimal | None) -> float | None:
    return None if number is None else float(number)


@lru_cache(maxsize=4096)
def figure(number: float | Decimal, places: int = 3) -> str:
    """A number for reading, without trailing zeros.

    >>> figure(2400.0), figure(20.90), figure(65.26698), figure(-0.0001), figure(120, 0)
    ('2,400', '20.9', '65.267', '0', '120')
    """
    text = f"{float(number):,.{places}f}"
    text = text.rstrip("0").rstrip(".") if places else text
    return "0" if text == "-0" else text


def counted(count: int, noun: str) -> str:
    """
    >>> counted(1, "sprinkler"), counted(2, "sprinkler")
    ('1 sprinkler', '2 sprinklers')
    """
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def joined(parts: Sequence[str], word: str = "and") -> str:
    """
    >>> joined(["a", "b", "c"], "or")
    'a, b or c'
    """
    return f"{', '.join(parts[:-1])} {word} {parts[-1]}" if len(parts) > 1 else "".join(parts)


def psi(value: float) -> str:
    """Two places, or as many as it takes for a small shortfall not to read as 0."""
    return f"{figure(float(value), 2 if abs(value) >= 0.01 else 5)} psi"


def gpm(value: float) -> str:
    return f"{figure(float(value), 1)} gpm"
