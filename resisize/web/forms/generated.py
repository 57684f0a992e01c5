"""A form that is drawn from its document's model alone."""

from typing import Any

from resisize.sizing import KINDS
from resisize.web.forms.draft import Draft, draft_from_document
from resisize.web.forms.field_spec import specs_of
from resisize.web.forms.form import DesignForm, Edit

_PLACED_APART = ("format", "kind", "project", "display_units", "declared", "supply")


class GeneratedForm(DesignForm):
    """`first` names the optional fields that most jobs need; the other optional ones are folded away."""

    template = "generated"
    slow = True

    def __init__(self, name: str, button_label: str, heading: str, lead: str, first: tuple[str, ...] = ()) -> None:
        self.name = self.example = name
        self.model = KINDS[name].document
        self.button_label, self.heading, self.lead = button_label, heading, lead
        specs = {key: spec for key, spec in specs_of(self.model).items() if key not in _PLACED_APART}
        self.first = {key: spec for key, spec in specs.items() if spec.required or key in first}
        self.folded = [key for key in specs if key not in self.first]

    def blank(self) -> Draft:
        lists: Draft = {key: [{}] for key, spec in self.first.items() if spec.model and spec.is_list and spec.required}
        return draft_from_document(self.model, lists)

    def context(self, edit: Edit) -> dict[str, Any]:
        return {"heading": self.heading, "lead": self.lead}


GENERATED_FORMS = (
    GeneratedForm(
        "standpipe",
        "Standpipes",
        "Size standpipes",
        "The flow, pressure and risers that NFPA 14 calls for.",
        first=("combined", "hose_valve_loss_psi"),
    ),
    GeneratedForm(
        "schedule",
        "Pipe schedule",
        "Size or check a tree by pipe schedule",
        "For light and ordinary hazard, where the authority allows the method.",
        first=("lines", "sprinklers_per_line", "sprinklers_opposite", "floor_area_sqft"),
    ),
    GeneratedForm(
        "exposure",
        "Exposure protection",
        "Protect a wall from a fire outside",
        "Wall, window and cornice sprinklers, by NFPA 13 Table 23.7.1.",
        first=("severity", "guide_number", "levels", "level_height_ft", "directional"),
    ),
    GeneratedForm(
        "placement",
        "Placement checks",
        "Check where sprinklers are placed",
        "Spacing, walls, obstructions, temperature and K-factor. What you leave blank stays an open item.",
        first=("ceiling_temperature_f", "ceiling_height_ft"),
    ),
)
