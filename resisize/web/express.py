"""Answers a home's `POST /api/v1/size` ahead of Flask, whose routing and contexts cost a fifth of that request.

Only a sound home is answered here. Anything else goes on to Flask as it came, so refusals are worded in one place.
"""

from collections.abc import Iterable
from io import BytesIO
from wsgiref.types import StartResponse, WSGIApplication, WSGIEnvironment

from resisize import sizing
from resisize.files.documents import read_json
from resisize.web import security
from resisize.web.api import JSON, is_commercial
from resisize.web.middleware import ROUTE
from resisize.web.settings import Settings

_PATH = "/api/v1/size"
_MOST_BYTES = 64_000


def ahead_of(app: WSGIApplication, settings: Settings) -> WSGIApplication:
    def lane(environ: WSGIEnvironment, start_response: StartResponse) -> Iterable[bytes]:
        if not ((body := _body(environ)) and (answer := _sized(body, settings))):
            return app(environ, start_response)
        environ[ROUTE] = _PATH
        guards = security.headers_for(settings.allowed_origins, "POST", _PATH, environ.get("HTTP_ORIGIN"))
        start_response("200 OK", [("Content-Type", JSON), ("Content-Length", str(len(answer))), *guards.items()])
        return [answer]

    return lane


def _body(environ: WSGIEnvironment) -> bytes | None:
    """That of a request for this lane. It is left in place, for Flask to read again."""
    if environ.get("PATH_INFO") != _PATH or environ["REQUEST_METHOD"] != "POST":
        return None
    if environ.get("CONTENT_TYPE", "").partition(";")[0] != JSON or "HTTP_TRANSFER_ENCODING" in environ:
        return None
    try:
        if not 0 < (length := int(environ.get("CONTENT_LENGTH", ""))) <= _MOST_BYTES:
            return None
    except ValueError:
        return None
    try:
        body: bytes = environ["wsgi.input"].read(length)
    except OSError:
        body = b""
    environ["wsgi.input"] = BytesIO(body)
    return body if len(body) == length else None


def _sized(body: bytes, settings: Settings) -> bytes | None:
    try:
        given = read_json(body)
        return None if is_commercial(given) else sizing.size_as_json(given, settings.profile)
    except Exception:  # Flask meets it again, and answers or logs it.
        return None
