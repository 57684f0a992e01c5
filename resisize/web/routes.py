"""Gather every view and template into a Flask app."""

from flask import Flask, request
from jinja2 import StrictUndefined

from resisize.core.resources import TEMPLATES
from resisize.core.version import VERSION
from resisize.dwelling.sizing.tables import lookup as tables
from resisize.files.plans.limits import MOST_PLAN_BYTES
from resisize.web import api, lengths, openapi, pages, redrawing, templating, tracing
from resisize.web.settings import Settings

MOST_BODY_BYTES = 16 * 1024 * 1024
# A room has about 30 fields, and a home may have 300 rooms.
_MOST_FORM_FIELDS = 50_000
# The views of these may call `long_work`.
WORKING_BLUEPRINTS = (pages.blueprint.name, api.blueprint.name, tracing.blueprint.name, redrawing.blueprint.name)
# These blueprints and views take a builder's plans, which are larger than any other body.
_READING_PLANS = (tracing.blueprint.name, "api.import_plan")


def reads_plans() -> bool:
    """Return whether the current request is for a view that takes a builder's plans."""
    return request.blueprint in _READING_PLANS or request.endpoint in _READING_PLANS


def most_body_bytes() -> int:
    """Return the most that the current request's body may hold."""
    if reads_plans():
        return MOST_PLAN_BYTES
    return MOST_BODY_BYTES


def limit_body() -> None:
    """Give the current request its limit. Call it before the body is read."""
    # Werkzeug cuts a chunked body short at its limit, so only one byte more shows that it is too long.
    request.max_content_length = most_body_bytes() + 1


def bare_app(settings: Settings) -> Flask:
    """Return an app of the views and templates alone, which is all that a child process needs."""
    app = Flask("resisize.web", template_folder=TEMPLATES)
    app.extensions["resisize"] = settings
    app.config.update(MAX_FORM_MEMORY_SIZE=MOST_BODY_BYTES, MAX_FORM_PARTS=_MOST_FORM_FIELDS)
    app.jinja_options = {"undefined": StrictUndefined, "trim_blocks": True, "lstrip_blocks": True}
    app.jinja_env.globals.update(templating.GLOBALS)
    tables.load_all()
    for views in (pages, api, openapi, tracing, redrawing, lengths):
        app.register_blueprint(views.blueprint)
    app.add_url_rule("/healthz", "healthz", lambda: {"status": "ok", "version": VERSION})
    return app
