"""Keeps commercial calculations, which can take seconds, from taking every thread that a plumber's form needs."""

import threading
from collections.abc import Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext

from werkzeug.exceptions import ServiceUnavailable

THREADS = 16
# In each worker process. More than one at once would only share the interpreter, and slow the homes beside them.
_RUNNING, _ADMITTED = 1, 12
_RETRY_AFTER_S = 5

_running, _admitted = threading.Semaphore(_RUNNING), threading.Semaphore(_ADMITTED)


def turn_if(heavy: bool) -> AbstractContextManager[None]:
    """Wait for the turn of heavy work, or refuse it at once if too much is waiting. Light work goes straight on."""
    return _turn() if heavy else nullcontext()


@contextmanager
def _turn() -> Iterator[None]:
    if not _admitted.acquire(blocking=False):
        raise ServiceUnavailable("Many large calculations are waiting. Try again shortly.", retry_after=_RETRY_AFTER_S)
    try:
        with _running:
            yield
    finally:
        _admitted.release()
