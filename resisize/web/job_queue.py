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


def queued_if(heavy: bool) -> AbstractContextManager[None]:
    """Return a context in which heavy work waits its turn, or gets 503 if the queue is full. Light work never waits."""
    return _queued() if heavy else nullcontext()


@contextmanager
def _queued() -> Iterator[None]:
    if not _admitted.acquire(blocking=False):
        raise ServiceUnavailable("Many large calculations are waiting. Try again shortly.", retry_after=_RETRY_AFTER_S)
    try:
        with _running:
            yield
    finally:
        _admitted.release()
