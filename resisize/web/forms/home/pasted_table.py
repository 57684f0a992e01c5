"""Read a maker's table that is pasted or imported, and hold it until the user confirms what was read."""

import json
from contextlib import suppress

from resisize.core.errors import InputError
from resisize.files.listings import ListingPreview, preview_listings
from resisize.web.forms.draft import Draft
from resisize.web.forms.form import Edit
from resisize.web.forms.home.models import refused, with_listings
from resisize.web.forms.uploads import take_sheet

_PREVIEW, _READ = "_preview", "_read_"
_TABLE_MAY_LACK = ("maker", "model", "k_factor", "orientation", "min_spacing_ft", "data_sheet")


def read_table(draft: Draft, _: str) -> Edit:
    """Read a pasted table or a file, and hold what was read for the user to confirm."""
    draft = _without_preview(draft) | {"_open_paste": "true", "_open_another": "true"}
    try:
        content = take_sheet(dict(draft), "listing_file")
        preview = preview_listings(content, {key: draft.get(f"_table_{key}") for key in _TABLE_MAY_LACK})
    except InputError as error:
        return refused(draft, "table", *(fault.message for fault in error.errors))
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
        return refused(draft, "preview", "Tick each question first, or correct the table and read it again.")
    typed = ("_pasted", "_encoding", *(f"_table_{key}" for key in _TABLE_MAY_LACK))
    return with_listings(_without_preview(draft) | dict.fromkeys(typed, ""), preview.listings)


def discard_table(draft: Draft, _: str) -> Edit:
    """Drop what was read, and keep the pasted text."""
    return Edit(_without_preview(draft), focus="pasted")
