"""The form for a commercial or apartment building, from a few numbers."""

from typing import Any

from resisize.commercial.building import occupancies
from resisize.commercial.building.document import HAZARDS, Building
from resisize.web.forms.draft import Draft
from resisize.web.forms.form import DesignForm, Edit

_MOST_MATCHES = 8


def hazard_choices(text: str) -> list[tuple[str, dict[str, str]]] | None:
    """Return the matching occupancies, each with the changes that choosing it makes, or None for a blank search."""
    if not text.strip():
        return None
    return [
        (f"{occupancy}: {HAZARDS.labels[hazard].lower()}", {"/hazard": hazard, "/occupancy": occupancy})
        for occupancy, hazard in occupancies.search(text[:100])[:_MOST_MATCHES]
    ]


class BuildingForm(DesignForm):
    name = "building"
    model = Building
    button_label = "A building, from a few numbers"
    example = "building-shop"
    slow = True

    def example_for(self, draft: Draft) -> str:
        return "building-apartments" if draft.get("standard") == "nfpa13r" else self.example

    def document_of(self, draft: Draft) -> dict[str, Any]:
        document = super().document_of(draft)
        if document.get("standard") == "nfpa13r":
            document.pop("hazard", None)
        return document

    def context(self, edit: Edit) -> dict[str, Any]:
        return {"hazards": None if edit.undoable else hazard_choices(edit.draft.get("_search", ""))}
