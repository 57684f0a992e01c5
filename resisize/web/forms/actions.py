"""What the buttons do to a draft. A button's value is a verb, and after a colon what it acts on."""

import copy
import json
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from typing import Any

from flask import abort, request

from resisize import sizing
from resisize.core.errors import InputError
from resisize.files.documents import read_json, read_saved
from resisize.web import links
from resisize.web.downloads import download
from resisize.web.examples import example
from resisize.web.forms import targets
from resisize.web.forms.building import with_standard
from resisize.web.forms.draft import PARKED, Draft, draft_from_document, text_of, value_at
from resisize.web.forms.editor import Editor, unpacked
from resisize.web.forms.field_spec import spec_at
from resisize.web.forms.form import DesignForm, Edit
from resisize.web.forms.uploads import remember_packet, uploaded_design
from resisize.web.forms.view import element_id, entry_noun

_PREFILLED = ("address", "permit_number")


def press(editor: Editor, action: str) -> Edit:
    """Return what a button does to the editor's draft. One that fails leaves the form as it was."""
    verb, _, subject = action.partition(":")
    form, before = editor.form, editor.draft
    shared = _DESIGN_ACTIONS if isinstance(form, DesignForm) else _ACTIONS
    try:
        if verb in form.actions:
            return form.actions[verb](copy.deepcopy(before), subject)
        if verb in shared:
            return shared[verb](editor, copy.deepcopy(before), subject)
    except InputError as error:
        editor.form = form
        return Edit(before, "That did not work, and the form is as it was.", error.errors, focus="notice")
    return Edit(before)


def _carried() -> str:
    """What the page's script sends along with a button: a link, a stored draft or a portal's design."""
    return request.form.get("carried", "")


def _list_at(draft: Draft, pointer: str) -> list[Draft]:
    entries = value_at(draft, pointer)
    return entries if isinstance(entries, list) else abort(400, "The form has no such list.")


def _entry_at(draft: Draft, pointer: str) -> tuple[list[Draft], str, int]:
    owner, _, index = pointer.rpartition("/")
    if value_at(draft, pointer) is None:
        abort(400, "The form has no such entry.")
    return _list_at(draft, owner), owner, int(index)


def _add(editor: Editor, draft: Draft, pointer: str) -> Edit:
    entries, spec = _list_at(draft, pointer), spec_at(editor.form.model, pointer)
    assert spec and spec.model, "only a list of models decodes to a list"
    list_name = pointer.rpartition("/")[2]
    entries.append(draft_from_document(spec.model, editor.form.new_entries.get(list_name, {})))
    return Edit(draft, focus=element_id(f"{pointer}/{len(entries) - 1}"))


def _copy(editor: Editor, draft: Draft, pointer: str) -> Edit:
    entries, owner, index = _entry_at(draft, pointer)
    duplicate = copy.deepcopy(entries[index])
    if name := duplicate.get("name"):
        stem = name.rstrip("0123456789").rstrip()
        taken = {entry.get("name") for entry in entries}
        numbered = (f"{stem} {number}".strip() for number in count(2))
        duplicate["name"] = next(candidate for candidate in numbered if candidate not in taken)
    targets.follow(draft, owner, index, 1)
    entries.insert(index + 1, duplicate)
    return Edit(draft, focus=element_id(f"{owner}/{index + 1}"))


def _remove(editor: Editor, draft: Draft, pointer: str) -> Edit:
    entries, owner, index = _entry_at(draft, pointer)
    targets.follow(draft, owner, index, -1)
    removed = entries.pop(index)
    name = removed.get("name") or removed.get("id") or f"the {entry_noun(owner)}"
    focus = element_id(f"{owner}/{index}") if index < len(entries) else element_id(f"{owner}/_add")
    return Edit(draft, f"Removed {name}.", focus=focus, undoable=True)


def _apply(editor: Editor, draft: Draft, text: str) -> Edit:
    """A remedy or an alternative: `{summary, changes, confirm}`."""
    remedy: Any = read_json(text.encode())
    if not (isinstance(remedy, dict) and isinstance(remedy.get("changes"), dict)):
        abort(400, "That is not a set of changes.")
    editor.form.make_way_for(draft, remedy["changes"])
    for pointer, value in remedy["changes"].items():
        owner, _, key = pointer.rpartition("/")
        part, spec = value_at(draft, owner), spec_at(editor.form.model, pointer)
        is_entries = spec and spec.model and spec.is_list and isinstance(value, list)
        if not isinstance(part, dict) or not spec or (spec.model and not is_entries) or spec.is_dict:
            raise InputError.at("", "That change no longer fits the form. Look at the answer again.")
        part[key] = [draft_from_document(spec.model, entry) for entry in value] if spec.model else text_of(value)
    if remedy.get("confirm"):
        targets.remember(draft, remedy["changes"], text_of(remedy["confirm"]))
    summary = text_of(remedy.get("summary")).rstrip(".")
    return Edit(draft, f"Changed: {summary}.", undoable=True)


def _example(editor: Editor, draft: Draft, _: str) -> Edit:
    name = editor.form.example_for(draft) if isinstance(editor.form, DesignForm) else "two-story"
    # An example becomes the user's own design, and only they can declare anything of that.
    document = {key: value for key, value in example(name).items() if key != "declared"}
    edit = Edit(editor.open(document), "This is an example. Put in your own figures.", undoable=True)
    return _for_the_same_permit(edit, draft)


def _for_the_same_permit(edit: Edit, before: Draft) -> Edit:
    """In a portal the address and permit number are the application's, whatever becomes of the design."""
    if request.endpoint == "pages.embed":
        project = before["project"]
        edit.draft["project"] |= {key: project[key] for key in _PREFILLED if project.get(key)}
    return edit


def _switch(editor: Editor, draft: Draft, subject: str) -> Edit:
    """To another kind of design, and perhaps a standard: `building` or `building:nfpa13r`."""
    name, _, standard = subject.partition(":")
    form = editor.forms.get(name) or abort(400, "There is no such form.")
    if form is not editor.form:
        parked = draft.get(PARKED + name)
        target = form.draft_from(unpacked(parked)) if parked else form.blank()
        form.bind_declarations(target)
        # A parked design may be another job's, so it takes only what it has none of.
        shared = ["display_units"]
        if not any(target["project"].values()):
            shared.append("project")
        if not parked and draft.get("standard") == "nfpa13r":
            shared.append("standard")
        target |= {key: value for key, value in draft.items() if key in shared and key in form.model.model_fields}
        draft = editor.switch_to(form, target)
    edit = with_standard(draft, standard) if standard and name == "building" else Edit(draft)
    edit.focus = element_id(f"/_switch/{subject}")
    return edit


def _edit_network(editor: Editor, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    result = editor.form.answer(draft).result
    network = getattr(result, "network", None)
    if not network:
        raise InputError.at("", "There is no network to edit until the form has an answer.")
    notice = "These are the generated pipes."
    return Edit(editor.open(network), notice, focus=element_id("/_switch/network"), undoable=True)


def _open_file(editor: Editor, draft: Draft, _: str) -> Edit:
    content = uploaded_design()
    document, printed = read_saved(content)
    opened = editor.open(document)
    if printed is not None:
        with suppress(InputError):  # A design with faults has no verdict to compare.
            remember_packet(opened, printed, editor.form.design_in(opened), sizing.parse(document).declared)
    return Edit(opened, "Opened the file.", undoable=True)


def _open_link(editor: Editor, draft: Draft, _: str) -> Edit:
    document = links.document_in(_carried())
    return Edit(editor.open(document), "Opened the design in the link.", undoable=True)


def _prefill(editor: Editor, draft: Draft, _: str) -> Edit:
    return Edit(editor.open(read_json(_carried().encode())))


def _restore(editor: Editor, draft: Draft, _: str) -> Edit:
    return Edit(editor.restore(_carried()))


def _undo(editor: Editor, draft: Draft, _: str) -> Edit:
    # Typing takes the offer away, even from a press that is still on its way.
    before = request.form.get("before")
    return Edit(editor.restore(before), "Undone.") if before else Edit(draft)


def _clear(editor: Editor, draft: Draft, _: str) -> Edit:
    return _for_the_same_permit(editor.form.started_over(draft), draft)


def _confirm(editor: Editor, draft: Draft, _: str) -> Edit:
    targets.confirm_all(draft)
    return Edit(draft, "The figure now counts as a fact.", undoable=True)


def _save(editor: Editor, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    content = json.dumps(editor.form.saved(draft), indent=2, ensure_ascii=False).encode()
    return Edit(draft, download=download(content, "sprinkler-design.json", "application/json"))


def _before_pdf(editor: Editor, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    return Edit(draft)


def _link(editor: Editor, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    return Edit(draft, focus="share-link", extras={"fragment": links.fragment_of(editor.form.saved(draft))})


_ACTIONS: dict[str, Callable[[Editor, Draft, str], Edit]] = {
    "add": _add,
    "copy": _copy,
    "remove": _remove,
    "apply": _apply,
    "example": _example,
    "open": _open_file,
    "open_link": _open_link,
    "prefill": _prefill,
    "restore": _restore,
    "undo": _undo,
    "clear": _clear,
    "pdf": _before_pdf,
}
_DESIGN_ACTIONS = _ACTIONS | {
    "switch": _switch,
    "edit_network": _edit_network,
    "confirm": _confirm,
    "link": _link,
    "save": _save,
}
