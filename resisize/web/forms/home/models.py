"""The sprinkler model for the house: a typical one, an approved one, a pasted table or one typed in."""

import json
from contextlib import suppress
from itertools import count
from typing import Any, NamedTuple

from flask import abort

from resisize.core.errors import Fault, InputError
from resisize.core.figures import counted, joined
from resisize.dwelling.document.listing import Listing, ListingRow, typical_listing
from resisize.files.listings import ListingPreview, preview_listings
from resisize.web.forms.draft import Draft, document_from, draft_from_document, value_at
from resisize.web.forms.form import Edit
from resisize.web.forms.uploads import take_sheet
from resisize.web.forms.view import element_id
from resisize.web.settings import settings

NAMING = "/_ask/model"
NAMED_BY = {"maker": "maker", "model": "model", "data_sheet": "data sheet"}
_PREVIEW, _READ = "_preview", "_read_"
_ID_WAS = "_id_was"
_TABLE_MAY_LACK = ("maker", "model", "k_factor", "orientation", "min_spacing_ft", "data_sheet")


class Model(NamedTuple):
    pointer: str
    listing: Listing | None
    """None while one of its fields cannot be read."""


def listing_document(entry: Draft) -> dict[str, Any]:
    """Return a model's draft as a document. The typical one has its own name until the user gives another."""
    document = document_from(Listing, entry)
    return _placeholders() | document if entry.get("typical") == "true" else document


def _placeholders() -> dict[str, str]:
    typical = typical_listing()
    return {"maker": typical.maker, "model": typical.model}


def hide_placeholders(entry: Draft) -> Draft:
    """Return a model's draft with empty fields where the typical one has no true name."""
    placeholders = _placeholders()
    if any(entry.get(key) == name for key, name in placeholders.items()):
        return entry | {key: "" for key, name in placeholders.items() if entry.get(key) == name} | {"typical": "true"}
    return entry


def chosen_entry(draft: Draft) -> Draft | None:
    """Return the draft of the model to design with, or None if there is none or the choice is open."""
    named = [entry for entry in draft["listings"] if draft.get("default_listing", "") in ("", entry.get("id"))]
    return named[0] if len(named) == 1 else None


def chosen_listing(draft: Draft) -> Listing | None:
    """Return the model to design with, or None if there is none that can be read."""
    with suppress(InputError):
        return Listing.parse(listing_document(entry)) if (entry := chosen_entry(draft)) else None
    return None


def typical_models(draft: Draft) -> list[Model]:
    """Return the models that are still to be named and confirmed."""
    models = []
    for index, entry in enumerate(draft["listings"]):
        if entry.get("typical") == "true":
            listing = None
            with suppress(InputError):
                listing = Listing.parse(listing_document(entry))
            models.append(Model(f"/listings/{index}", listing))
    return models


def _sprinklers(draft: Draft) -> list[Draft]:
    return [sprinkler for room in draft["rooms"] for sprinkler in room["sprinklers"]]


def _choose_instead(draft: Draft, old_id: str, new_id: str) -> None:
    """Have the house, and each level and room, take another model where it takes this one. With "", it takes none."""
    if draft.get("default_listing") == old_id:
        draft["default_listing"] = new_id
    for part in (*draft["levels"], *draft["rooms"]):
        if part.get("listing") == old_id:
            part["listing"] = new_id


def _rename(draft: Draft, entry: Draft, old_id: str, new_id: str) -> None:
    """Give a model another id, wherever it is named. An id that another model has changes nothing."""
    other_ids = [other.get("id", "").strip() for other in draft["listings"] if other is not entry]
    if new_id in other_ids:
        return
    entry["id"] = entry[_ID_WAS] = new_id
    if not old_id or old_id in other_ids:
        return
    _choose_instead(draft, old_id, new_id)
    for sprinkler in _sprinklers(draft):
        if sprinkler.get("listing") == old_id:
            sprinkler["listing"] = new_id


def read_new_ids(draft: Draft) -> None:
    """Keep all that names a model with that model, once its id is retyped."""
    for entry in draft["listings"]:
        old_id, typed = entry.get(_ID_WAS, "").strip(), entry.get("id", "")
        if old_id and typed.strip() not in ("", old_id):
            _rename(draft, entry, old_id, typed.strip())
            entry["id"] = typed


def _put_in(draft: Draft, added: list[Draft]) -> None:
    """One new model becomes the house's. The typical one makes way, unless an entered sprinkler uses it."""
    ids, used = {entry["id"] for entry in added}, {it.get("listing") for it in _sprinklers(draft)}
    wanted = (it for it in draft["listings"] if it.get("typical") != "true" or it.get("id") in used)
    kept = [entry for entry in wanted if entry.get("id") not in ids]
    for entry in draft["listings"]:
        if entry not in kept and entry.get("id") not in ids:
            _choose_instead(draft, entry.get("id", ""), "")
    draft["listings"] = [*kept, *added]
    draft["default_listing"] = added[0]["id"] if kept and len(added) == 1 else ""
    draft["_open_another"] = draft["_open_paste"] = ""


def _with_listings(draft: Draft, listings: list[Listing]) -> Edit:
    _put_in(draft, [hide_placeholders(draft_from_document(Listing, it.as_document())) for it in listings])
    what = listings[0].name if len(listings) == 1 else counted(len(listings), "model")
    return Edit(draft, f"Added {what}.", focus=element_id("/listings"), undoable=True)


def use_typical(draft: Draft, _: str) -> Edit:
    """Start from the typical pendent."""
    return Edit(_with_listings(draft, [typical_listing()]).draft, focus=element_id("/listings"))


def use_approved(draft: Draft, _: str) -> Edit:
    """Copy one of the host's models into the design."""
    if chosen := [listing for listing in settings().listings if listing.id == draft.get("_installed")]:
        return _with_listings(draft, chosen)
    return _refused(draft, "approved", "Choose one of the approved models first.")


def type_in(draft: Draft, _: str) -> Edit:
    """Add an empty model."""
    taken = {entry.get("id") for entry in draft["listings"]}
    name = next(name for number in count(1) if (name := f"Model {number}") not in taken)
    _put_in(draft, [draft_from_document(Listing, {"id": name, "rows": [{}]})])
    return Edit(draft, focus=element_id(f"/listings/{len(draft['listings']) - 1}/maker"))


def _refused(draft: Draft, place: str, *messages: str) -> Edit:
    """The reasons stand beside the button, and not at the top of the page."""
    faults = [Fault(pointer="", message=message) for message in messages]
    return Edit(draft, focus=f"refused-{place}", extras={f"refused_{place}": faults})


def read_table(draft: Draft, _: str) -> Edit:
    """Read a pasted table or a file, and hold what was read for the user to confirm."""
    draft = _without_preview(draft) | {"_open_paste": "true", "_open_another": "true"}
    try:
        content = take_sheet(dict(draft), "listing_file")
        preview = preview_listings(content, {key: draft.get(f"_table_{key}") for key in _TABLE_MAY_LACK})
    except InputError as error:
        return _refused(draft, "table", *(fault.message for fault in error.errors))
    draft[_PREVIEW] = preview.model_dump_json(exclude_defaults=True)
    return Edit(draft, focus="preview")


def preview_in(draft: Draft) -> ListingPreview | None:
    """Return what was read and is not yet confirmed, or None."""
    with suppress(ValueError, RecursionError):
        preview = ListingPreview.model_validate(json.loads(draft.get(_PREVIEW, "")))
        return preview if preview.listings else None
    return None


def _without_preview(draft: Draft) -> Draft:
    return {key: value for key, value in draft.items() if key != _PREVIEW and not key.startswith(_READ)}


def accept_table(draft: Draft, _: str) -> Edit:
    """Use what was read, once each of its questions is ticked."""
    if not (preview := preview_in(draft)):
        return Edit(draft)
    if not all(draft.get(f"{_READ}{index}") for index in range(len(preview.questions))):
        return _refused(draft, "preview", "Tick each question first, or correct the table and read it again.")
    typed = ("_pasted", "_encoding", *(f"_table_{key}" for key in _TABLE_MAY_LACK))
    return _with_listings(_without_preview(draft) | dict.fromkeys(typed, ""), preview.listings)


def discard_table(draft: Draft, _: str) -> Edit:
    """Drop what was read, and keep the pasted text."""
    return Edit(_without_preview(draft), focus="pasted")


def _model_at(draft: Draft, pointer: str) -> Draft:
    entry: Draft = value_at(draft, pointer)
    return entry if any(it is entry for it in draft["listings"]) else abort(400, "The form has no such model.")


def confirm_rows(draft: Draft, pointer: str) -> Edit:
    """The typical figures become the named model's."""
    entry = _model_at(draft, pointer)
    if lacking := [words for key, words in NAMED_BY.items() if not entry.get(key, "").strip()]:
        return _refused(draft, "naming", f"Give the {joined(lacking)} first.")
    new = entry["model"].strip()
    _rename(draft, entry, entry.get("id", ""), new)
    entry["typical"] = ""
    return Edit(draft, f"The rows now count as those of {new}.", focus=element_id("/listings"), undoable=True)


def paste_instead(draft: Draft, pointer: str) -> Edit:
    """Open the box for the maker's table, with the names that were typed for the typical model."""
    entry = _model_at(draft, pointer)
    entry["_open_naming"] = ""
    names = {f"_table_{key}": entry[key] for key in NAMED_BY if entry.get(key)}
    return Edit(draft | names | {"_open_paste": "true", "_open_another": "true"}, focus="pasted")


def remove_model(draft: Draft, pointer: str) -> Edit:
    """Take a model out of the design."""
    entry = _model_at(draft, pointer)
    draft["listings"] = [it for it in draft["listings"] if it is not entry]
    _choose_instead(draft, entry.get("id", ""), "")
    return Edit(draft, f"Removed {entry.get('id') or 'the model'}.", focus=element_id("/listings"), undoable=True)


def add_row_for(draft: Draft, room: Draft) -> Edit:
    """Give the room's model a row for its ceiling. The figures are the user's to copy from the data sheet."""
    used = [it.get("listing") for it in room["sprinklers"]]
    entry = next((it for it in draft["listings"] if it.get("id") in used), None) or chosen_entry(draft)
    if not entry:
        return Edit(draft, focus=element_id("/listings"))
    slope = room.get("ceiling_slope_in_12", "")
    beams = "true" if room.get("beam_depth_in") else room.get("ceiling_beams", "")
    conditions = {"min_slope_in_12": slope, "max_slope_in_12": slope, "beams": beams, "_open_conditions": "true"}
    entry["rows"].append(draft_from_document(ListingRow, {}) | conditions)
    index = next(index for index, it in enumerate(draft["listings"]) if it is entry)
    focus = element_id(f"/listings/{index}/rows/{len(entry['rows']) - 1}/width_ft")
    return Edit(draft, "Copy this row's coverage, flow and pressure from the data sheet.", focus=focus, undoable=True)
