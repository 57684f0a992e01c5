"""Let a view say that it has come to long work.

Call `long_work()` just before the slow step. Like `abort`, it does not return: the view begins again in a child, with
the same request and settings, and there the call does nothing. Views keep no state, so beginning again is safe.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from enum import IntEnum


class Takes(IntEnum):
    """The longest that work may take. Seconds and minutes each have a child, so neither waits for the other."""

    MOMENTS = 0
    SECONDS = 1
    MINUTES = 2


class TooLongHereError(Exception):
    """The work may take longer than this process is allowed."""

    def __init__(self, takes: Takes) -> None:
        super().__init__(takes)
        self.takes = takes


# Outside a view there is nothing to move, and any work is done on the spot.
_allowed: ContextVar[Takes] = ContextVar("allowed", default=Takes.MINUTES)


def long_work(takes: Takes = Takes.SECONDS) -> None:
    """Return only in a process that may work for so long. Anywhere else, the view begins again in one that may."""
    if takes > _allowed.get():
        raise TooLongHereError(takes)


@contextmanager
def allowing(takes: Takes) -> Iterator[None]:
    """Make `long_work` raise TooLongHereError, within this block, for any work that may take longer."""
    token = _allowed.set(takes)
    try:
        yield
    finally:
        _allowed.reset(token)
