"""The examples that NFPA 13 gives of each hazard, and a forgiving search of them."""

import re
from difflib import get_close_matches
from functools import cache

from resisize.core.tables import read_table

_FILLERS = frozenset({"a", "an", "and", "of", "or", "the", "with"})


def _stems(text: str) -> list[str]:
    words = [word for word in re.findall(r"[^\W_]+", text[:200].lower()) if word not in _FILLERS]
    return [re.sub(r"(?<=\w{3})(ies|ing|es|s|y|e)$", "", word) for word in words]


@cache
def _examples() -> dict[tuple[str, str], list[str]]:
    rows = read_table("commercial/occupancies.csv", keys=3).rows
    return {(name, hazard): _stems(f"{name} {also}") for name, hazard, also in rows}


def _similarity(stem: str, known: list[str]) -> float:
    if stem in known:
        return 1
    if any(word.startswith(stem) for word in known):
        return 0.8
    return 0.5 if len(stem) > 3 and get_close_matches(stem, known, n=1, cutoff=0.8) else 0


def search(text: str) -> list[tuple[str, str]]:
    """Return the (occupancy, hazard) examples that match `text`, best first. Empty text gives all.

    >>> search("bakery")
    [('Bakeries', 'ordinary_1')]
    """
    if not text.strip():
        return list(_examples())
    wanted = _stems(text) or [text.strip().lower()]
    scores = {example: sum(_similarity(stem, known) for stem in wanted) for example, known in _examples().items()}
    return sorted((example for example, score in scores.items() if score), key=lambda example: -scores[example])
