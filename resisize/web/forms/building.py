"""The form for a commercial or apartment building, from a few numbers."""

from typing import Any
from urllib.parse import urlencode

from resisize.commercial.building import occupancies
from resisize.commercial.building.document import HAZARDS, Building
from resisize.web.forms.draft import Draft, draft_from_fields, fields_of
from resisize.web.forms.editor import unpacked
from resisize.web.forms.form import DesignForm, Edit

_MOST_MATCHES = 8
# What is entered for one standard, and says nothing under the other.
_OF_ONE_STANDARD = (
    *("occupancy", "hazard", "sprinkler", "sprinkler_spacing_ft", "line_spacing_ft", "storage", "added_demands"),
    *("density_gpm_sqft", "design_area_sqft", "adjust_area", "quick_response", "hose_allowance_gpm", "duration_min"),
    *("criteria_source", "declared"),
)
_OTHER_STANDARD = "_other_standard"


def hazard_choices(text: str) -> list[tuple[str, dict[str, str]]] | None:
    """Return the matching occupancies, each with the changes that choosing it makes, or None for a blank search."""
    if not text.strip():
        return None
    return [
        (f"{occupancy}: {HAZARDS.labels[hazard].lower()}", {"/hazard": hazard, "/occupancy": occupancy})
        for occupancy, hazard in occupancies.search(text[:100])[:_MOST_MATCHES]
    ]


def with_standard(draft: Draft, standard: str) -> Edit:
    """Return the draft under this standard. What was entered for the other is set aside until that is chosen again."""
    if (draft.get("standard") == "nfpa13r") == (standard == "nfpa13r"):
        return Edit(draft | {"standard": standard})
    leaving = {key: value for key, value in draft.items() if key in _OF_ONE_STANDARD}
    entered = [(name, text) for name, text in fields_of(leaving) if text]
    returning = draft_from_fields(Building, unpacked(draft.get(_OTHER_STANDARD, "")))
    switched = {key: value for key, value in draft.items() if key not in _OF_ONE_STANDARD}
    switched |= {key: value for key, value in returning.items() if key in _OF_ONE_STANDARD}
    switched |= {"standard": standard, _OTHER_STANDARD: urlencode(entered)}
    notice = (
        "The sprinkler, use, criteria and declarations that you had are set aside, since they were for the other "
        "kind of building. Choose that kind again to get them back."
    )
    return Edit(switched, notice if entered else "")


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
