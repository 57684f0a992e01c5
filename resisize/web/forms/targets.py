"""Some remedies name a figure that someone else must confirm, such as a supply pressure.

One tap puts that figure in the form, where it looks like a fact. So the draft remembers it, and nothing leaves the
page until the user confirms the figure or types another.
"""

import json
from collections.abc import Mapping
from typing import Any

from resisize.core.errors import InputError
from resisize.web.forms.draft import Draft, value_at

_KEY = "_targets"


def _targets(draft: Draft) -> dict[str, list[str]]:
    """The figure and what to confirm, by pointer, for each target that the form still holds."""
    try:
        stored = json.loads(draft.get(_KEY) or "{}")
        return {at: [text, str(confirm)] for at, (text, confirm) in stored.items() if value_at(draft, at) == text}
    except (ValueError, TypeError, AttributeError, RecursionError):
        return {}


def remember(draft: Draft, changes: Mapping[str, Any], confirm: str) -> None:
    """Mark as targets the remedy's figures, and the maker's lengths that were entered for a pipe that it changes."""
    figures = [at for at, value in changes.items() if isinstance(value, float)]
    lengths = [f"{at.rpartition('/')[0]}/equivalent_length_ft" for at in changes]
    pointers = [at for at in (*figures, *lengths) if value_at(draft, at)] or list(changes)
    draft[_KEY] = json.dumps(_targets(draft) | {at: [value_at(draft, at), confirm] for at in pointers})


def follow(draft: Draft, owner: str, index: int, moved_by: int) -> None:
    """Keep each target on its field when entry `index` of a list is about to be copied (1) or removed (-1)."""
    moved = {}
    for at, target in _targets(draft).items():
        place, _, rest = at.removeprefix(f"{owner}/").partition("/")
        if not (at.startswith(f"{owner}/") and place.isdecimal()):
            moved[at] = target
            continue
        old = int(place)
        if old < index:
            places = [old]
        elif old > index:
            places = [old + moved_by]
        else:
            places = [old, old + 1] if moved_by > 0 else []
        moved |= {f"{owner}/{new}/{rest}": target for new in places}
    if _KEY in draft:
        draft[_KEY] = json.dumps(moved)


def confirm_all(draft: Draft) -> None:
    """Treat every target in the draft as a fact."""
    draft.pop(_KEY, None)


def unconfirmed(draft: Draft) -> str:
    """Return the sentences that say what is still to be confirmed, or ""."""
    return " ".join(dict.fromkeys(confirm for _, confirm in _targets(draft).values()))


def require_confirmed(draft: Draft) -> None:
    """Raise InputError if the draft still holds a target."""
    if to_confirm := unconfirmed(draft):
        message = f'A figure in this form is only a target. {to_confirm} Then press "It is confirmed".'
        raise InputError.at("", message)
