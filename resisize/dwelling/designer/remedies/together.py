"""Makes one remedy of several changes."""

from collections.abc import Sequence

from resisize.dwelling.result.models import Remedy


def together(changes: Sequence[Remedy]) -> Remedy:
    """One remedy that makes all of these changes."""
    first, *others = (change.summary for change in changes)
    return Remedy(
        summary=_listed([first, *(other[0].lower() + other[1:] for other in others)]),
        changes={pointer: value for change in changes for pointer, value in change.changes.items()},
        confirm=" ".join(dict.fromkeys(change.confirm for change in changes if change.confirm)) or None,
    )


def _listed(parts: Sequence[str]) -> str:
    return f"{', '.join(parts[:-1])}, and {parts[-1]}" if parts[1:] else parts[0]
