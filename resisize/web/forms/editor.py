"""A page's forms, the one that is open, and its draft."""

from collections.abc import Iterable, Mapping
from urllib.parse import parse_qsl

from resisize import sizing
from resisize.core.errors import InputError
from resisize.web.forms.declarations import drop_bare_codes
from resisize.web.forms.draft import PARKED, Draft
from resisize.web.forms.form import DesignForm, Form


def unpacked(stored: str) -> list[tuple[str, str]]:
    """Return the fields of a draft that `Form.packed` wrote."""
    return parse_qsl(stored, keep_blank_values=True)


class Editor:
    draft: Draft

    def __init__(self, forms: Mapping[str, Form], fields: Iterable[tuple[str, str]]) -> None:
        self.forms = forms
        self.form = next(iter(forms.values()))
        self._load(list(fields))
        drop_bare_codes(self.draft)

    def _load(self, fields: list[tuple[str, str]]) -> None:
        kind = dict(fields).get("/kind", "")
        self.form = self.forms.get(kind, self.form)
        self.draft = self.form.draft_from(fields) if fields else self.form.blank()

    def restore(self, stored: str) -> Draft:
        """Return a packed draft, and open its form."""
        self._load(unpacked(stored))
        self.form.bind_declarations(self.draft)
        return self.draft

    def open(self, document: object) -> Draft:
        """Return a document's draft, and open the form for its kind."""
        if not isinstance(self.form, DesignForm):
            return self.form.draft_of(document)
        kind = document.get("kind") if isinstance(document, dict) else None
        if kind is None:
            kind = self.form.name
        if not (isinstance(kind, str) and kind in self.forms):
            sizing.parse(document)  # Refuses an unknown kind in its own words.
            raise InputError.at("/kind", "This page has no form for this kind. Use the command line or the API.")
        form = self.forms[kind]
        parked = self.draft.get(PARKED + form.name, "")
        previous = self.draft if form is self.form else form.draft_from(unpacked(parked))
        opened = form.draft_of(document)
        form.bind_declarations(opened)
        return self.switch_to(form, form.opened_over(opened, previous))

    def switch_to(self, form: Form, draft: Draft) -> Draft:
        """Open this form, and return its draft with the previous form's draft parked inside."""
        parked = {key: text for key, text in self.draft.items() if key.startswith(PARKED)}
        current = {key: value for key, value in self.draft.items() if key not in parked}
        parked[PARKED + self.form.name] = self.form.packed(current)
        parked.pop(PARKED + form.name, None)
        self.form = form
        return draft | parked
