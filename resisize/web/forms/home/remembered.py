"""What outlasts "Start over": the code edition, the house's model and the contractor's details.

They are the user's own. So a design that is opened carries them along unseen, and its own values replace them only
once the user changes those.
"""

import json
import zlib
from contextlib import suppress

from resisize.dwelling.document import Dwelling
from resisize.web.forms.draft import Draft, draft_from_fields, fields_of
from resisize.web.forms.home.models import chosen_entry

_KEY = "_remembered"
_DETAILS = ("prepared_by", "contractor", "license_number")


def _in_the_form(draft: Draft) -> dict[str, str]:
    """Each remembered thing that the draft has, as the JSON of its fields."""
    things = {
        "edition": {"code_edition": draft.get("code_edition", "")},
        "model": {"listings": [chosen_entry(draft)]},
        **{key: {"project": {key: draft["project"].get(key, "")}} for key in _DETAILS},
    }
    filled = {name: {at: text for at, text in fields_of(it) if text and "/_" not in at} for name, it in things.items()}
    return {name: json.dumps(fields) for name, fields in filled.items() if fields}


def _own(draft: Draft) -> dict[str, str]:
    own, opened = dict[str, str](), dict[str, int]()
    with suppress(ValueError, TypeError, RecursionError):
        own, opened = map(dict, json.loads(draft.get(_KEY, "")))
    return own | {name: it for name, it in _in_the_form(draft).items() if zlib.crc32(it.encode()) != opened.get(name)}


def carried_into(opened: Draft, previous: Draft) -> Draft:
    """Return an opened design's draft, with what is remembered from the draft that it replaces."""
    digests = {name: zlib.crc32(it.encode()) for name, it in _in_the_form(opened).items()}
    return opened | {_KEY: json.dumps([_own(previous), digests])}


def new_draft_after(previous: Draft) -> Draft:
    """Return an empty draft, but for what is remembered."""
    fields: list[tuple[str, str]] = []
    for stored in _own(previous).values():
        with suppress(ValueError, TypeError, AttributeError, RecursionError):
            fields += [(at, text) for at, text in json.loads(stored).items() if isinstance(text, str)]
    return draft_from_fields(Dwelling, fields)
