"""The pages. Each is one form that posts to itself, and works the same with htmx or without any script."""

from collections.abc import Mapping
from typing import Any

from flask import Blueprint, Response, current_app, render_template, request, send_from_directory

from resisize.core.errors import InputError
from resisize.core.resources import DATA
from resisize.web.forms.actions import press
from resisize.web.forms.building import BuildingForm, hazard_choices
from resisize.web.forms.editor import Editor
from resisize.web.forms.form import Answer, DesignForm, Edit, Form
from resisize.web.forms.generated import GENERATED_FORMS
from resisize.web.forms.home.form import DwellingForm
from resisize.web.forms.inspection import InspectionForm
from resisize.web.forms.network import NetworkForm
from resisize.web.forms.view import View
from resisize.web.settings import settings
from resisize.web.theme import accent_css

blueprint = Blueprint("pages", __name__)
_DESIGN_FORMS: dict[str, DesignForm] = {
    form.name: form for form in (DwellingForm(), BuildingForm(), NetworkForm(), *GENERATED_FORMS)
}
_INSPECTION_FORMS: dict[str, Form] = {InspectionForm.name: InspectionForm()}


@blueprint.route("/", methods=["GET", "POST"])
def design() -> Response:
    return _page(_DESIGN_FORMS)


@blueprint.route("/embed", methods=["GET", "POST"])
def embed() -> Response:
    return _page(_DESIGN_FORMS)


@blueprint.route("/inspect", methods=["GET", "POST"])
def inspect() -> Response:
    return _page(_INSPECTION_FORMS)


@blueprint.post("/occupancies")
def search_occupancies() -> str:
    return render_template("parts/occupancies.html", hazards=hazard_choices(request.form.get("/_search", "")))


@blueprint.get("/widget.js")
def widget() -> Response:
    return current_app.send_static_file("widget.js")


@blueprint.get("/theme.css")
def theme() -> Response:
    return Response(accent_css(request.args.get("accent", "")), mimetype="text/css")


@blueprint.get("/listing-sheet.csv")
def listing_sheet() -> Response:
    return send_from_directory(DATA / "listings", "blank.csv", as_attachment=True, download_name="listing-sheet.csv")


def _page(forms: Mapping[str, Form]) -> Response:
    editor = Editor(forms, request.form.items())
    action = request.form.get("action", "")
    only_the_answer = action == "answer" and not editor.form.live
    return _answer_panel(editor) if only_the_answer else _after_button(editor, action)


def _from_htmx() -> bool:
    return "HX-Request" in request.headers


def _answer_panel(editor: Editor) -> Response:
    answer = editor.form.answer(editor.draft)
    view = View(editor.form.model, editor.draft, answer.faults)
    return Response(render_template("parts/answer.html", **_context(editor.form, view, answer)))


def _after_button(editor: Editor, action: str) -> Response:
    form_before, draft_before = editor.form, editor.draft
    edit = press(editor, action)
    if edit.download:
        return edit.download

    form = editor.form
    submitted = action in ("size", "pdf") and not edit.faults
    wants_pdf = submitted and action == "pdf"
    deferred = form.slow and _from_htmx() and not submitted
    answer = Answer(pending=True) if deferred else form.answer(edit.draft, for_pdf=wants_pdf)
    if wants_pdf and answer.result:
        try:
            return form.pdf(answer.house or answer.document, answer.result)
        except InputError as error:
            answer = Answer(faults=error.errors)
    before = form_before.packed(draft_before) if edit.undoable else ""
    return _form_response(form, edit, answer, before, submitted)


def _form_response(form: Form, edit: Edit, answer: Answer, before: str, submitted: bool) -> Response:
    focus = edit.focus
    if submitted:
        focus = "problems" if answer.faults else "verdict"
    view = View(form.model, edit.draft, answer.faults, submitted, focus, form.place_of)
    context = _context(form, view, answer) | form.context(edit) | {"edit": edit, "before": before}
    if _from_htmx():
        is_live = form.live and request.form.get("/kind") == form.name
        # Morphing keeps the field that is being typed in, and with it a phone's keyboard.
        headers = {"HX-Retarget": "#workspace", "HX-Reswap": "innerMorph"} if is_live else {}
        # An unfinished form is the normal state while typing; an error status would only fill the browser's console.
        return Response(render_template("parts/workspace.html", **context), headers=headers)
    refused = edit.faults or (submitted and answer.faults)
    return Response(render_template("form.html", **context), 422 if refused else 200)


def _context(form: Form, view: View, answer: Answer) -> dict[str, Any]:
    return {
        "form": form,
        "view": view,
        "answer": answer,
        "result": answer.result,
        "show": answer.show,
        "embedded": request.endpoint == "pages.embed",
        "settings": settings(),
        "commercial_forms": [each for each in _DESIGN_FORMS.values() if each.button_label],
    } | form.answer_context(view, answer)
