"""Reads the editions of the residential code in `data/editions/`. Each file states what differs from its parent."""

import tomllib
from functools import cache
from typing import Annotated, Any

from resisize.core.fields import Choice
from resisize.core.resources import DATA


@cache
def edition_data(key: str) -> dict[str, Any]:
    """One edition's file, laid over all that it inherits."""
    own = tomllib.loads((DATA / "editions" / f"{key}.toml").read_text(encoding="utf-8"))
    parent = own.pop("inherits", None)
    return _overlaid(edition_data(parent), own) if parent else own


def _overlaid(inherited: dict[str, Any], own: dict[str, Any]) -> dict[str, Any]:
    merged = dict(inherited)
    for name, value in own.items():
        merged[name] = _overlaid(inherited.get(name, {}), value) if isinstance(value, dict) else value
    return merged


def _names_newest_first() -> dict[str, str]:
    keys = [file.name.removesuffix(".toml") for file in (DATA / "editions").iterdir() if file.name.endswith(".toml")]
    # The model code leads, and the states' own follow.
    keys.sort(key=lambda key: (not key.startswith("irc"), -edition_data(key)["year"]))
    return {key: edition_data(key)["name"] for key in keys}


CODE_EDITIONS = Choice(_names_newest_first())
CodeEdition = Annotated[str, CODE_EDITIONS]
