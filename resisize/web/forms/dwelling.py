"""The form for a home."""

from collections.abc import Callable, Iterable
from typing import Any, ClassVar

from resisize import sizing
from resisize.core.errors import InputError
from resisize.core.figures import counted, joined
from resisize.dwelling.document import SUPPLY_FIELDS, Dwelling, Segment
from resisize.dwelling.listing import Listing
from resisize.dwelling.room import Room
from resisize.files.listings import read_listings
from resisize.web.forms.draft import Draft, document_from, draft_from_document, value_at
from resisize.web.forms.form import DesignForm, Edit
from resisize.web.forms.rooms import NEW_ENTRIES, match_the_form, show_counts
from resisize.web.forms.uploads import take_sheet
from resisize.web.forms.view import element_id
from resisize.web.settings import settings

# A blank service or meter must not quietly count as no loss, so the form makes "there is none" an answer of its own.
ABSENT = "none"
_MAY_BE_ABSENT = ("service", "meter")


def _with_listings(draft: Draft, listings: Iterable[Listing], encoding_note: str = "") -> Edit:
    added = {listing.id: draft_from_document(Listing, listing.as_document()) for listing in listings}
    kept = [entry for entry in draft["listings"] if entry.get("id") not in added]
    draft.update(listings=[*kept, *added.values()], _pasted="", _open_listings="true")
    rows = counted(sum(len(entry["rows"]) for entry in added.values()), "row")
    notice = f"Added {joined(list(added))}, with {rows}. Choose it under Sprinkler model in each room.{encoding_note}"
    return Edit(draft, notice, undoable=True)


def _import_listings(draft: Draft, _: str) -> Edit:
    content, encoding_note = take_sheet(draft, "listing_file")
    return _with_listings(draft, read_listings(content), encoding_note)


def _add_installed(draft: Draft, _: str) -> Edit:
    chosen = [listing for listing in settings().listings if listing.id == draft.get("_installed")]
    if not chosen:
        raise InputError.at("", "Choose one of the approved models first.")
    return _with_listings(draft, chosen)


def _suggest_layouts(draft: Draft, pointer: str) -> Edit:
    entry = value_at(draft, pointer)
    is_room = any(entry is each for each in draft["rooms"])
    room = document_from(Room, entry) if is_room else {}
    sprinkler: Draft = next(iter(room.get("sprinklers", ())), {})
    listing_id = sprinkler.get("listing", ABSENT)
    listing = next((each for each in draft["listings"] if each.get("id") == listing_id), None)
    if not (listing and "width_ft" in room and "length_ft" in room):
        raise InputError.at("", "To get layouts, give the room's width and length and choose its sprinkler model.")
    room_keys = ("width_ft", "length_ft", "ceiling_slope_in_12", "ceiling_beams")
    query: dict[str, Any] = {key: room[key] for key in room_keys if key in room}
    query |= {key: sprinkler[key] for key in ("temperature_f", "deflector_distance_in") if key in sprinkler}
    layouts = sizing.layouts({**query, "listing": document_from(Listing, listing)}).layouts
    choices = [
        (layout.summary, {f"{pointer}/sprinklers/0/{key}": value for key, value in layout.sprinkler.items()})
        for layout in layouts
    ]
    return Edit(draft, focus=element_id(f"{pointer}/_layouts"), extras={"layouts": {pointer: choices}})


def _switch_to_hydraulic(draft: Draft, _: str) -> Edit:
    """The pipe as entered becomes the run's first segment. Its fittings are left for the user to count."""
    piping = draft["piping"]
    if not piping["run"]:
        first = {key: piping.pop(key) for key in ("material", "size_in", "length_ft") if key in piping}
        piping["run"] = [draft_from_document(Segment, {}) | first]
    notice = "Carried over. Now count the fittings."
    return Edit(draft | {"method": "hydraulic"}, notice, focus=element_id("/piping/run/0"), undoable=True)


class DwellingForm(DesignForm):
    name = "dwelling"
    model = Dwelling
    example = "two-story"
    new_entries: ClassVar[dict[str, dict[str, Any]]] = {**NEW_ENTRIES, "listings": {"rows": [{}]}}
    actions: ClassVar[dict[str, Callable[[Draft, str], Edit]]] = {
        "import_listings": _import_listings,
        "add_installed": _add_installed,
        "layouts": _suggest_layouts,
        "hydraulic": _switch_to_hydraulic,
    }

    def blank(self) -> Draft:
        return super().draft_of({"supply": {"source": "public"}, "rooms": [self.new_entries["rooms"]]})

    def draft_of(self, document: object) -> Draft:
        draft = super().draft_of(document)
        assert isinstance(document, dict)
        # A few prefilled fields are no statement that the home lacks a meter; a whole design is.
        whole = all(document.get(part) for part in ("supply", "rooms", "piping"))
        for part in _MAY_BE_ABSENT:
            if whole and document.get(part) is None:
                draft[part]["size_in"] = ABSENT
        show_counts(draft["rooms"])
        return draft | {key: self.blank()[key] for key in ("supply", "rooms") if not document.get(key)}

    def document_of(self, draft: Draft) -> dict[str, Any]:
        """Fields that the page hides keep their text, but do not count."""
        document = super().document_of(draft)
        source = document["supply"].get("source")
        if source in SUPPLY_FIELDS:
            hidden = [key for other, keys in SUPPLY_FIELDS.items() if other != source for key in keys]
            for key in hidden:
                document["supply"].pop(key, None)
        for part in _MAY_BE_ABSENT:
            if document.setdefault(part, {}).get("size_in") == ABSENT:
                del document[part]
        match_the_form(document["rooms"])
        return document

    def context(self, edit: Edit) -> dict[str, Any]:
        ids = (entry.get("id", "").strip() for entry in edit.draft["listings"])
        return {
            "ABSENT": ABSENT,
            "listing_choices": {name: name for name in ids if name},
            "installed": {listing.id: listing.name for listing in settings().listings},
        }
