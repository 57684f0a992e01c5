"""Tick boxes that stand for several fields. Each comes with how it was drawn, so that only a change of it acts."""

from resisize.web.forms.draft import Draft

_TICK, _WAS = "_tick_", "_was_"


def has_ticks(entry: Draft) -> bool:
    """Return whether any such box of this part of the draft is ticked, or was."""
    return any(key.startswith((_TICK, _WAS)) for key in entry)


def tick_change(entry: Draft, name: str) -> bool | None:
    """Return True if the box was just ticked, False if just cleared, else None. It leaves the draft."""
    now, before = bool(entry.pop(_TICK + name, "")), bool(entry.pop(_WAS + name, ""))
    return None if now == before else now
