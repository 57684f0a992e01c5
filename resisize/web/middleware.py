"""What every request passes through: the path prefix, and its one line in the log."""

import logging
import sys
import time
from collections.abc import Callable, Iterable
from contextlib import suppress
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

ROUTE = "resisize.route"
_METHODS = frozenset({"GET", "HEAD", "POST", "OPTIONS"})
log = logging.getLogger("resisize.requests")
_write_line: Callable[[str], None] = log.info


def under_prefix(app: WSGIApplication, prefix: str) -> WSGIApplication:
    """Links carry the prefix, whether or not the proxy takes it off the requests that it passes on."""

    def mounted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if path == prefix or path.startswith(f"{prefix}/"):
            environ["PATH_INFO"] = path.removeprefix(prefix) or "/"
        environ["SCRIPT_NAME"] = prefix
        return app(environ, start_response)

    return mounted


def logged(app: WSGIApplication) -> WSGIApplication:
    """The line has the route's pattern, not the path: nothing that a client sent, nor its address, reaches the log."""

    def timed(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = time.perf_counter()

        def note(status: str, *rest: Any) -> Any:
            method = environ["REQUEST_METHOD"] if environ["REQUEST_METHOD"] in _METHODS else "-"
            milliseconds = (time.perf_counter() - started) * 1000
            _write_line(f"{method} {environ.get(ROUTE, '-')} {status[:3]} {milliseconds:.0f} ms")
            return start_response(status, *rest)

        return app(environ, note)

    return timed


def log_to_stdout() -> None:
    """In place of the logger, whose record of each line costs a twentieth of a home's request."""
    global _write_line
    _write_line = _print


def _print(line: str) -> None:
    # Standard output may be broken, closed or None.
    with suppress(OSError, ValueError, AttributeError):
        sys.stdout.write(f"{time.strftime('%Y-%m-%dT%H:%M:%S%z')} {line}\n")
        sys.stdout.flush()
