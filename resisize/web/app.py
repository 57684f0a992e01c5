"""The app factory."""

from collections.abc import Iterable
from pathlib import Path

from flask import Flask, Response, abort, render_template, request
from jinja2 import StrictUndefined
from werkzeug.exceptions import BadHost, HTTPException

from resisize.core.resources import TEMPLATES
from resisize.core.version import VERSION
from resisize.dwelling.sizing.tables import lookup as tables
from resisize.web import api, middleware, openapi, pages, security, templating, tracing
from resisize.web.long_work.hand_over import movable
from resisize.web.settings import Settings, load_settings

MOST_BODY_BYTES = 16 * 1024 * 1024
# A room has about 30 fields, and a home may have 300 rooms.
_MOST_FORM_FIELDS = 50_000
_WORKING_BLUEPRINTS = (pages.blueprint.name, api.blueprint.name, tracing.blueprint.name)


def create_app(
    *,
    profile: str | Path | None = None,
    listings: str | Path | None = None,
    allowed_origins: Iterable[str] | None = None,
    prefix: str | None = None,
    deadline: float | str | None = None,
    express: bool = False,
) -> Flask:
    """Make the WSGI app. A bad setting raises InputError.

    The arguments default to RESISIZE_PROFILE, RESISIZE_LISTINGS, RESISIZE_ALLOWED_ORIGINS, RESISIZE_PREFIX and
    RESISIZE_DEADLINE, which is the seconds that long work may take.
    `express` does nothing. It is accepted because programs written for 0.1.0 may pass it.
    """
    settings = load_settings(profile, listings, allowed_origins, prefix, deadline)
    app = app_with(settings)
    for endpoint, view in app.view_functions.items():
        if endpoint.partition(".")[0] in _WORKING_BLUEPRINTS:
            app.view_functions[endpoint] = movable(view)
    app.before_request(_read_body)
    app.register_error_handler(HTTPException, _http_error)
    app.after_request(_after_request)
    mounted = middleware.under_prefix(app.wsgi_app, settings.prefix) if settings.prefix else app.wsgi_app
    app.wsgi_app = middleware.logged(mounted)  # type: ignore[method-assign, assignment]
    return app


def app_with(settings: Settings) -> Flask:
    """Return an app of the views and templates alone, which is all that a child process needs."""
    app = Flask("resisize.web", template_folder=TEMPLATES)
    app.extensions["resisize"] = settings
    # Werkzeug cuts a chunked body short at its limit, so only one byte more shows that it is too long.
    app.config.update(
        MAX_CONTENT_LENGTH=MOST_BODY_BYTES + 1, MAX_FORM_MEMORY_SIZE=MOST_BODY_BYTES, MAX_FORM_PARTS=_MOST_FORM_FIELDS
    )
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(templating.GLOBALS)
    tables.load_all()
    for blueprint in (pages.blueprint, api.blueprint, openapi.blueprint, tracing.blueprint):
        app.register_blueprint(blueprint)
    app.add_url_rule("/healthz", "healthz", lambda: {"status": "ok", "version": VERSION})
    return app


def _read_body() -> None:
    """Before any other hook parses it, since a child process may need it whole."""
    if request.blueprint in _WORKING_BLUEPRINTS and len(request.get_data()) > MOST_BODY_BYTES:
        abort(413)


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
    elif "HX-Request" in request.headers:
        response = Response(detail, status, mimetype="text/plain")
    else:
        response = Response(render_template("error.html", title=error.name, detail=detail), status)
    response.headers.extend((name, value) for name, value in error.get_headers() if name != "Content-Type")
    return response
