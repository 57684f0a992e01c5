"""Put every request under the path prefix, and give it one line in the log."""

import logging
import sys
import time
from collections.abc import Iterable
from typing import Any
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

ROUTE = "resisize.route"
_METHODS = frozenset({"GET", "HEAD", "POST", "OPTIONS"})
log = logging.getLogger("resisize.requests")


def under_prefix(app: WSGIApplication, prefix: str) -> WSGIApplication:
    """Return the app with the prefix on its links, whether or not the proxy takes it off requests."""

    def mounted(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        path = environ.get("PATH_INFO", "")
        if path == prefix or path.startswith(f"{prefix}/"):
            environ["PATH_INFO"] = path.removeprefix(prefix) or "/"
        environ["SCRIPT_NAME"] = prefix
        return app(environ, start_response)

    return mounted


def logged(app: WSGIApplication) -> WSGIApplication:
    """Return the app with a log line for each request. It has the route's pattern, and nothing that a client sent."""

    def timed(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        started = time.perf_counter()

        def log_and_start(status: str, *rest: Any) -> Any:
            method = environ["REQUEST_METHOD"] if environ["REQUEST_METHOD"] in _METHODS else "-"
            milliseconds = (time.perf_counter() - started) * 1000
            log.info("%s %s %s %.0f ms", method, environ.get(ROUTE, "-"), status[:3], milliseconds)
            return start_response(status, *rest)

        return app(environ, log_and_start)

    return timed


def log_to_stdout() -> None:
    """Send the request log to standard output, with the time on each line."""
    handler = logging.StreamHandler(sys.stdout)
    handler.setFormatter(logging.Formatter("%(asctime)s %(message)s", "%Y-%m-%dT%H:%M:%S%z"))
    log.addHandler(handler)
    log.setLevel(logging.INFO)
