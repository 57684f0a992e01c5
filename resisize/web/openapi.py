"""The OpenAPI description, made from the same models that validate and answer, and its docs page."""

from collections.abc import Sequence
from importlib.resources import files
from typing import Any

from flask import Blueprint, Response, jsonify, render_template, request
from pydantic import BaseModel
from pydantic.json_schema import JsonSchemaMode, models_json_schema

from resisize.core.version import VERSION
from resisize.dwelling.designer.brief import DesignBrief
from resisize.dwelling.designer.design import Design
from resisize.dwelling.document import Dwelling
from resisize.dwelling.inspection.checklist import Checklist
from resisize.dwelling.inspection.record import InspectionRecord, InspectionResult
from resisize.dwelling.layouts.rectangle import LayoutRequest, Layouts
from resisize.dwelling.listing import Listing
from resisize.sizing import KINDS
from resisize.web import api
from resisize.web.examples import example

# Only Swagger UI's files are taken from the package: its own page has inline script, which our policy forbids.
blueprint = Blueprint(
    "openapi",
    __name__,
    url_prefix="/api/v1",
    static_folder=str(files("flask_openapi_swagger") / "templates" / "swagger"),
    static_url_path="/swagger",
)
_BINARY = {"schema": {"type": "string", "format": "binary"}}
_REFUSALS = {
    "400": "The body cannot be read.",
    "413": "The body is too large.",
    "415": "The body is of the wrong media type.",
    "422": "The input has faults; `errors` has each with its place.",
    "503": "Too many large calculations are waiting; try again after `Retry-After` seconds.",
}
_DESCRIPTION = (
    "Sizes fire sprinkler piping. A design that fails the code is still an answer (200): read `status`. "
    "A bare number is in the US unit that ends its field's name; text may carry any unit that fits. "
    "Only the local authority can approve a design."
)


@blueprint.get("/openapi.json")
def description() -> Response:
    return jsonify({**_description(), "servers": [{"url": request.script_root or "/"}]})


@blueprint.get("/docs")
def docs() -> str:
    return render_template("api_docs.html")


def _description() -> dict[str, Any]:
    documents = [kind.document for kind in KINDS.values()]
    results = list(dict.fromkeys(kind.result for kind in KINDS.values()))
    inputs: list[type[BaseModel]] = [*documents, DesignBrief, InspectionRecord, LayoutRequest, Listing]
    outputs: list[type[BaseModel]] = [*results, Design, Checklist, InspectionResult, Layouts, api.Problem]
    modes: list[tuple[type[BaseModel], JsonSchemaMode]] = [(model, "validation") for model in inputs]
    modes += [(model, "serialization") for model in outputs]
    references, schemas = models_json_schema(modes, ref_template="#/components/schemas/{model}")
    reference = {model: schema for (model, _), schema in references.items()}

    def json_of(models: Sequence[type[BaseModel]], sample: str = "") -> dict[str, Any]:
        options = [reference[model] for model in models]
        schema = {"anyOf": options} if len(options) > 1 else options[0]
        shown = {"example": example(sample)} if sample else {}
        return {api.JSON: {"schema": schema, **shown}}

    properties = {"listings": {"type": "array", "items": reference[Listing]}}
    listings = {api.JSON: {"schema": {"type": "object", "required": ["listings"], "properties": properties}}}
    pdf = {"application/pdf": _BINARY}
    design = json_of(documents, "two-story")
    record = json_of([InspectionRecord])
    operations = {
        "/size": (api.size, design, json_of(results)),
        "/design": (api.design, json_of([DesignBrief], "to-design/room-list"), json_of([Design])),
        "/report": (api.report, design, pdf),
        "/checklist": (api.checklist, json_of([Dwelling], "two-story"), json_of([Checklist])),
        "/inspection": (api.inspection, record, json_of([InspectionResult])),
        "/inspection/report": (api.inspection_report, record, pdf),
        "/layouts": (api.layouts, json_of([LayoutRequest]), json_of([Layouts])),
        "/listings": (api.listings, None, listings),
        "/listings/import": (api.import_listings, dict.fromkeys(api.SHEET_TYPES, _BINARY), listings),
    }
    refusals = {
        status: {"description": why, "content": {api.PROBLEM_JSON: {"schema": reference[api.Problem]}}}
        for status, why in _REFUSALS.items()
    }
    paths = {}
    for path, (view, body, answer) in operations.items():
        responses = {"200": {"description": "The answer.", "content": answer}}
        operation: dict[str, Any] = {"operationId": view.__name__, "summary": view.__doc__, "responses": responses}
        if body:
            operation |= {"requestBody": {"required": True, "content": body}, "responses": responses | refusals}
        paths[f"/api/v1{path}"] = {"post" if body else "get": operation}
    return {
        "openapi": "3.1.0",
        "info": {"title": "resisize", "version": VERSION, "description": _DESCRIPTION},
        "paths": paths,
        "components": {"schemas": schemas["$defs"]},
    }
