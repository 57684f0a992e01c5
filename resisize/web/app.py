"""The app factory."""

from collections.abc import Iterable
from pathlib import Path

from flask import Flask, Response, render_template, request
from jinja2 import StrictUndefined
from werkzeug.exceptions import BadHost, HTTPException

from resisize.core.resources import TEMPLATES
from resisize.core.version import VERSION
from resisize.dwelling.prescriptive import tables
from resisize.web import api, middleware, openapi, pages, security, templating
from resisize.web.settings import load_settings

MOST_BODY_BYTES = 16 * 1024 * 1024
# A room has about 30 fields, and a home may have 300 rooms.
_MOST_FORM_FIELDS = 50_000


def create_app(
    *,
    profile: str | Path | None = None,
    listings: str | Path | None = None,
    allowed_origins: Iterable[str] | None = None,
    prefix: str | None = None,
    express: bool = False,
) -> Flask:
    """Make the WSGI app. A bad profile, listing or origin raises InputError.

    The arguments default to RESISIZE_PROFILE, RESISIZE_LISTINGS, RESISIZE_ALLOWED_ORIGINS and RESISIZE_PREFIX.
    `express` does nothing. It is accepted because programs written for 0.1.0 may pass it.
    """
    app = Flask("resisize.web", template_folder=TEMPLATES)
    app.extensions["resisize"] = settings = load_settings(profile, listings, allowed_origins, prefix)
    app.config.update(
        MAX_CONTENT_LENGTH=MOST_BODY_BYTES, MAX_FORM_MEMORY_SIZE=MOST_BODY_BYTES, MAX_FORM_PARTS=_MOST_FORM_FIELDS
    )
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(templating.GLOBALS)
    tables.load_all()
    for blueprint in (pages.blueprint, api.blueprint, openapi.blueprint):
        app.register_blueprint(blueprint)
    app.add_url_rule("/healthz", "healthz", lambda: {"status": "ok", "version": VERSION})
    app.register_error_handler(HTTPException, _http_error)
    app.after_request(_after_request)
    mounted = middleware.under_prefix(app.wsgi_app, settings.prefix) if settings.prefix else app.wsgi_app
    app.wsgi_app = middleware.logged(mounted)  # type: ignore[method-assign, assignment]
    return app


def _after_request(response: Response) -> Response:
    if rule := request.url_rule:
        request.environ[middleware.ROUTE] = rule.rule
    return security.add_headers(response)


def _http_error(error: HTTPException) -> Response:
    status, detail = error.code or 500, error.description or error.name
    if status == 413:
        detail = f"This is too large. Send at most {MOST_BODY_BYTES // 2**20} MB."
    # With a malformed Host, a page's links cannot be built.
    if request.path.startswith("/api/") or isinstance(error, BadHost):
        response = api.problem(status, detail)
    else:
        response = Response(render_template("error.html", title=error.name, detail=detail), status)
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response
