"""Moves a request to a child process once it turns out to be long work.

Call `long_work()` just before the slow step. Like `abort`, it does not return: the view begins again in a child, with
the same request and settings, and there the call does nothing. Views keep no state, so beginning again is safe.
"""

import io
import selectors
import socket
import time
from collections.abc import Callable
from contextvars import ContextVar
from enum import IntEnum
from functools import cache, partial, wraps
from typing import Any
from wsgiref.types import WSGIEnvironment

from flask import Flask, Response, abort, request
from werkzeug.exceptions import ServiceUnavailable

from resisize.web.long_work.lanes import AbandonedError, BusyError, Lane, LostError, OverdueError, Patience
from resisize.web.settings import Settings, settings

# A 100-room home with every check answered is a fifth of this, as JSON.
LARGEST_SHORT_BYTES = 256 * 1024
_RETRY_AFTER_S = 5
# As nginx logs it.
_CLIENT_CLOSED = "499 Client Closed Request"


class Takes(IntEnum):
    """The longest that work may take. Seconds and minutes each have a child, so neither waits for the other."""

    MOMENTS = 0
    SECONDS = 1
    MINUTES = 2


class _MoveError(Exception):
    def __init__(self, takes: Takes) -> None:
        super().__init__(takes)
        self.takes = takes


# Outside a view there is nothing to move, and any work is done on the spot.
_allowed: ContextVar[Takes] = ContextVar("allowed", default=Takes.MINUTES)


def long_work(takes: Takes = Takes.SECONDS) -> None:
    """Return only in a process that may work for so long. Anywhere else, the view begins again in one that may."""
    if takes > _allowed.get():
        raise _MoveError(takes)


def movable(view: Callable[..., Any]) -> Callable[..., Any]:
    """Return the view, able to call `long_work`. A large body is long work before it is even parsed."""

    @wraps(view)
    def wrapper(**arguments: Any) -> Any:
        patience = Patience(time.monotonic() + settings().deadline_s, partial(_client_left, request.environ))
        takes = Takes.SECONDS if len(request.get_data()) > LARGEST_SHORT_BYTES else Takes.MOMENTS
        while True:
            try:
                return _from_child(takes, patience) if takes else _within(takes, partial(view, **arguments))
            except _MoveError as move:
                takes = move.takes

    return wrapper


def _within(takes: Takes, work: Callable[[], Any]) -> Any:
    before = _allowed.set(takes)
    try:
        return work()
    finally:
        _allowed.reset(before)


def _from_child(takes: Takes, patience: Patience) -> Response:
    texts = {key: value for key, value in request.environ.items() if isinstance(value, str)}
    try:
        return _LANES[takes].run(patience, _answer, takes, settings(), texts, request.get_data())
    except AbandonedError:
        abort(Response(status=_CLIENT_CLOSED))
    except BusyError:
        why = "The server is busy with other large jobs. Try again shortly."
        raise ServiceUnavailable(why, retry_after=_RETRY_AFTER_S) from None
    except OverdueError:
        limit = f"this server's limit of {settings().deadline_s:g} s"
        abort(503, f"The job was stopped at {limit}. Split it, or run it with the resisize command.")
    except LostError:
        abort(503, "The job was cut off, perhaps for lack of memory. Try again, or split it.")


def _client_left(environ: WSGIEnvironment) -> bool:
    """Under a server that gives no way to tell, the job runs to its end or its deadline."""
    if disconnected := environ.get("waitress.client_disconnected"):
        return bool(disconnected())
    if not (connection := environ.get("gunicorn.socket") or environ.get("werkzeug.socket")):
        return False
    try:
        with selectors.DefaultSelector() as selector:
            selector.register(connection, selectors.EVENT_READ)
            return bool(selector.select(0)) and not connection.recv(1, socket.MSG_PEEK)
    except ValueError:  # A TLS socket allows no peeking.
        return False
    except OSError:
        return True


@cache
def _child_app() -> Flask:
    from resisize.web.app import app_with

    return app_with(Settings())


def _prepare() -> None:
    """Load what long work needs, so that the first job does not wait for it."""
    import scipy.optimize  # noqa: F401

    _child_app()


def _answer(takes: Takes, given: Settings, texts: dict[str, Any], body: bytes) -> Response:
    """Run the view alone. The app's hooks and error handlers run in the server's process, once."""
    app = _child_app()
    app.extensions["resisize"] = given
    with app.request_context(texts | {"wsgi.input": io.BytesIO(body), "wsgi.input_terminated": True}):
        return app.make_response(_within(takes, app.dispatch_request))


_LANES = {takes: Lane(_prepare) for takes in (Takes.SECONDS, Takes.MINUTES)}


def warm_up() -> None:
    """Start the child that designs from plans, since someone is watching the page. The other starts when needed."""
    _LANES[Takes.SECONDS].start()


def stop_children() -> None:
    """Kill this process's children, for good."""
    for lane in _LANES.values():
        lane.close()
