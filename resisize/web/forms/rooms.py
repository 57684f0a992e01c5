"""Rooms as the plumber's and the inspector's forms both hold them."""

from collections.abc import Iterable, Iterator
from typing import Any

from resisize.dwelling.document.room import GIVEN_BY_LISTING

NEW_ENTRIES: dict[str, dict[str, Any]] = {"rooms": {"sprinklers": [{"count": 1}]}, "sprinklers": {"count": 1}}


def _sprinklers(rooms: Iterable[dict[str, Any]]) -> Iterator[dict[str, Any]]:
    return (sprinkler for room in rooms for sprinkler in room.get("sprinklers", ()))


def show_counts(drafts: Iterable[dict[str, Any]]) -> None:
    """Fill in the count of one that a document leaves out."""
    for sprinkler in _sprinklers(drafts):
        sprinkler.setdefault("count", "1")


def match_the_form(rooms: list[dict[str, Any]]) -> None:
    """Make the rooms of a document say what the form shows, with no default standing in for a blank."""
    for room in rooms:
        # An inspection would take a room without the list to have its sprinklers as designed.
        room.setdefault("sprinklers", [])
    for sprinkler in _sprinklers(rooms):
        # The model would take a count that was erased for one, and so halve a room's flow.
        sprinkler.setdefault("count", "")
        if "listing" in sprinkler:
            for key in GIVEN_BY_LISTING:
                sprinkler.pop(key, None)
