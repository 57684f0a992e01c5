"""What the buttons do to a draft. A button's value is a verb, and after a colon what it acts on."""

import copy
import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import replace
from typing import Any
from urllib.parse import parse_qsl

from flask import abort, request

from resisize import sizing
from resisize.core.errors import InputError
from resisize.files.documents import read_document, read_json
from resisize.web import links
from resisize.web.downloads import download
from resisize.web.examples import example
from resisize.web.forms import targets
from resisize.web.forms.draft import Draft, draft_from_document, text_of, value_at
from resisize.web.forms.form import DesignForm, Edit, Form
from resisize.web.forms.shape import shape_at
from resisize.web.forms.uploads import given_design
from resisize.web.forms.view import element_id

# The drafts of the other kinds of design, so that a wrong tap on the first question loses nothing.
PARKED = "_parked_"
_PREFILLED = ("address", "permit_number")


class Desk:
    """One page's forms, and the one that is open."""

    draft: Draft

    def __init__(self, forms: Mapping[str, Form], fields: Iterable[tuple[str, str]]) -> None:
        self.forms = forms
        self.form = next(iter(forms.values()))
        self._take(list(fields))

    def _take(self, fields: list[tuple[str, str]]) -> None:
        self.form = self.forms.get(dict(fields).get("/kind", ""), self.form)
        self.draft = self.form.draft_from(fields) if fields else self.form.blank()

    def act(self, action: str) -> Edit:
        verb, _, subject = action.partition(":")
        form, before, draft = self.form, self.draft, copy.deepcopy(self.draft)
        try:
            if verb in form.actions:
                return form.actions[verb](draft, subject)
            shared = _DESIGN_ACTIONS if isinstance(form, DesignForm) else _ACTIONS
            return shared.get(verb, _nothing)(self, draft, subject)
        except InputError as error:
            self.form = form
            return Edit(before, "That did not work, and the form is as it was.", error.errors, focus="notice")

    def opened(self, document: object, notice: str) -> Edit:
        kind = document.get("kind") if isinstance(document, dict) else None
        if not isinstance(self.form, DesignForm):
            return Edit(self.form.draft_of(document), notice, undoable=True)
        if kind is not None and not (isinstance(kind, str) and kind in self.forms):
            sizing.parse(document)
            raise InputError.at("/kind", "This page has no form for this kind. Use the command line or the API.")
        form = self.forms[kind or self.form.name]
        return Edit(self.turn_to(form, form.draft_of(document)), notice, undoable=True)

    def turn_to(self, form: Form, draft: Draft) -> Draft:
        """Put this draft of this form in front, and park the one that was."""
        parked = {key: text for key, text in self.draft.items() if key.startswith(PARKED)}
        parked[PARKED + self.form.name] = self.form.packed({k: v for k, v in self.draft.items() if k not in parked})
        parked.pop(PARKED + form.name, None)
        self.form = form
        return draft | parked

    def restore(self, stored: str) -> Draft:
        self._take(_unpacked(stored))
        return self.draft


def _unpacked(stored: str) -> list[tuple[str, str]]:
    return parse_qsl(stored, keep_blank_values=True)


def _carried() -> str:
    """What the page's script sends along with a button: a link, a stored draft or a portal's design."""
    return request.form.get("carried", "")


def _nothing(desk: Desk, draft: Draft, _: str) -> Edit:
    return Edit(draft)


def _list_at(draft: Draft, pointer: str) -> list[Draft]:
    entries = value_at(draft, pointer)
    return entries if isinstance(entries, list) else abort(400, "The form has no such list.")


def _entry_at(draft: Draft, pointer: str) -> tuple[list[Draft], str, int]:
    owner, _, index = pointer.rpartition("/")
    if value_at(draft, pointer) is None:
        abort(400, "The form has no such entry.")
    return _list_at(draft, owner), owner, int(index)


def _add(desk: Desk, draft: Draft, pointer: str) -> Edit:
    entries, shape = _list_at(draft, pointer), shape_at(desk.form.model, pointer)
    assert shape and shape.model, "only a list of models decodes to a list"
    entries.append(draft_from_document(shape.model, desk.form.new_entries.get(pointer.rpartition("/")[2], {})))
    return Edit(draft, focus=element_id(f"{pointer}/{len(entries) - 1}"))


def _copy(desk: Desk, draft: Draft, pointer: str) -> Edit:
    entries, owner, index = _entry_at(draft, pointer)
    twin = copy.deepcopy(entries[index])
    if name := twin.get("name"):
        stem, taken = name.rstrip("0123456789").rstrip(), {entry.get("name") for entry in entries}
        twin["name"] = next(free for n in range(2, len(entries) + 3) if (free := f"{stem} {n}".strip()) not in taken)
    targets.follow(draft, owner, index, 1)
    entries.insert(index + 1, twin)
    return Edit(draft, focus=element_id(f"{owner}/{index + 1}"))


def _remove(desk: Desk, draft: Draft, pointer: str) -> Edit:
    entries, owner, index = _entry_at(draft, pointer)
    targets.follow(draft, owner, index, -1)
    gone = entries.pop(index)
    name = gone.get("name") or gone.get("id") or f"the {owner.rpartition('/')[2].removesuffix('s').replace('_', ' ')}"
    focus = element_id(f"{owner}/{index}") if index < len(entries) else element_id(f"{owner}/_add")
    return Edit(draft, f"Removed {name}.", focus=focus, undoable=True)


def _apply(desk: Desk, draft: Draft, text: str) -> Edit:
    """A remedy or a layout: `{summary, changes, confirm}`."""
    remedy: Any = read_json(text.encode())
    if not (isinstance(remedy, dict) and isinstance(remedy.get("changes"), dict)):
        abort(400, "That is not a set of changes.")
    for pointer, value in remedy["changes"].items():
        owner, _, key = pointer.rpartition("/")
        part, shape = value_at(draft, owner), shape_at(desk.form.model, pointer)
        if not isinstance(part, dict) or not shape or shape.model or shape.is_dict:
            raise InputError.at("", "That change no longer fits the form. Look at the answer again.")
        part[key] = text_of(value)
    if remedy.get("confirm"):
        targets.remember(draft, remedy["changes"], text_of(remedy["confirm"]))
    summary = text_of(remedy.get("summary")).rstrip(".")
    return Edit(draft, f"Changed: {summary}.", undoable=True)


def _example(desk: Desk, draft: Draft, _: str) -> Edit:
    name = desk.form.example_for(draft) if isinstance(desk.form, DesignForm) else "two-story"
    return _for_the_same_permit(desk.opened(example(name), "This is an example. Put in your own figures."), draft)


def _for_the_same_permit(edit: Edit, before: Draft) -> Edit:
    """In a portal the address and permit number are the application's, whatever becomes of the design."""
    if request.endpoint == "pages.embed":
        edit.draft["project"] |= {key: text for key in _PREFILLED if (text := before["project"].get(key))}
    return edit


def _switch(desk: Desk, draft: Draft, subject: str) -> Edit:
    """To another kind of design, and perhaps a standard: `building` or `building:nfpa13r`."""
    name, _, standard = subject.partition(":")
    form = desk.forms.get(name) or abort(400, "There is no such form.")
    if form is not desk.form:
        parked = draft.get(PARKED + name)
        fresh = form.draft_from(_unpacked(parked)) if parked else form.blank()
        # A parked design may be another job's, so it takes only what it has none of.
        shared = {
            "project": not any(fresh["project"].values()),
            "display_units": True,
            "standard": not parked and draft.get("standard") == "nfpa13r",
        }
        job = {key: draft[key] for key in draft if shared.get(key) and key in form.model.model_fields}
        draft = desk.turn_to(form, fresh | job)
    return Edit(draft | ({"standard": standard} if standard else {}), focus=element_id(f"/_switch/{subject}"))


def _edit_network(desk: Desk, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    result = desk.form.answer(draft).result
    if not (result and (network := getattr(result, "network", None))):
        raise InputError.at("", "There is no network to edit until the form has an answer.")
    edit = desk.opened(network, "These are the generated pipes. Only their hydraulics is checked here.")
    return replace(edit, focus=element_id("/_switch/network"))


def _open_file(desk: Desk, draft: Draft, _: str) -> Edit:
    content, guess = given_design()
    return desk.opened(read_document(content), f"Opened the file.{guess}")


def _open_link(desk: Desk, draft: Draft, _: str) -> Edit:
    return desk.opened(links.document_in(_carried()), "Opened the design in the link.")


def _prefill(desk: Desk, draft: Draft, _: str) -> Edit:
    return Edit(desk.opened(read_json(_carried().encode()), "").draft)


def _restore(desk: Desk, draft: Draft, _: str) -> Edit:
    return Edit(desk.restore(_carried()))


def _undo(desk: Desk, draft: Draft, _: str) -> Edit:
    # Typing takes the offer away, even from a press that is still on its way.
    before = request.form.get("before")
    return Edit(desk.restore(before), "Undone.") if before else Edit(draft)


def _clear(desk: Desk, draft: Draft, _: str) -> Edit:
    return _for_the_same_permit(Edit(desk.form.blank(), "Cleared the form.", undoable=True), draft)


def _confirm(desk: Desk, draft: Draft, _: str) -> Edit:
    targets.confirm_all(draft)
    return Edit(draft, "The figure now counts as a fact.", undoable=True)


def _save(desk: Desk, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    content = json.dumps(desk.form.saved(draft), indent=2, ensure_ascii=False).encode()
    return Edit(draft, download=download(content, "sprinkler-design.json", "application/json"))


def _before_pdf(desk: Desk, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    return Edit(draft)


def _link(desk: Desk, draft: Draft, _: str) -> Edit:
    targets.require_confirmed(draft)
    return Edit(draft, focus="share-link", extras={"fragment": links.fragment_of(desk.form.saved(draft))})


_ACTIONS: dict[str, Callable[[Desk, Draft, str], Edit]] = {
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
