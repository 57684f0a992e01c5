"""Lays what an inspector found over the design."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from resisize.core.errors import InputError
from resisize.core.fields import Text
from resisize.core.input import model_of, reader_of
from resisize.dwelling.document import Dwelling
from resisize.dwelling.inspection.built_run import piping_to_build_on

# An inspector names only what differs. Dropping the other rooms or devices would size an easier home.
_MATCHED_BY = {"rooms": "name", "devices": "name", "listings": "id"}
# These describe the place, so they stay when another sprinkler is found in it.
_SURROUNDINGS = ("exposure", "heat_sources", "obstructions")
# These figures describe one particular part, so they go when another part is found in its place.
_TIED_TO = {"supply": "source", "meter": "size_in"}


def built_home(design: Dwelling, found: Mapping[str, Any]) -> Dwelling:
    """The design with what was found laid over it. Raises InputError."""
    document = design.as_document()
    if found.get("method") not in (None, design.method):
        raise InputError.at("/as_built/method", "The method is the design's, and not found on site. Leave it out.")
    if isinstance(piping := found.get("piping"), Mapping):
        document["piping"] = piping_to_build_on(design.piping, piping)
    for part, key in _TIED_TO.items():
        if part in document and _differs(part, key, document[part][key], found.get(part)):
            del document[part]
    try:
        return Dwelling.parse(_merged(document, found))
    except InputError as error:
        raise error.under("/as_built") from None


def room_keys(home: Dwelling) -> Iterator[tuple[str, int]]:
    """Each room's name, and which of that name it is. A room has the same key as designed and as built."""
    seen = Counter[str]()
    for room in home.rooms:
        seen[room.name] += 1
        yield room.name, seen[room.name]


def room_label(name: str, number: int) -> str:
    """A room by name, numbered where the name repeats."""
    return name if number == 1 else f"{name} ({number})"


def _differs(part: str, key: str, designed: str, found: object) -> bool:
    model = model_of(Dwelling.model_fields[part])
    reader = reader_of(model.model_fields[key]) if model else None
    with suppress(ValueError):  # Parsing the merged home reports an unreadable value.
        return bool(reader and isinstance(found, Mapping) and key in found and reader.read(found[key]) != designed)
    return False


def _stated(found: Mapping[str, Any]) -> dict[str, Any]:
    """Null is how a form leaves a field blank. Taken as "there is none", it would drop a meter's loss."""
    return {key: value for key, value in found.items() if value is not None}


def _merged(designed: Mapping[str, Any], found: Mapping[str, Any]) -> dict[str, Any]:
    merged = dict(designed)
    for key, value in _stated(found).items():
        if isinstance(value, Mapping) and isinstance(designed.get(key), dict):
            merged[key] = _merged(designed[key], value)
        elif isinstance(value, list | tuple) and key in _MATCHED_BY:
            merged[key] = _merged_entries(designed.get(key, []), value, _MATCHED_BY[key])
        elif isinstance(value, list) and key == "sprinklers" and len(value) == len(designed.get(key, ())):
            merged[key] = list(map(_in_the_same_place, designed.get(key, ()), value))
        else:
            merged[key] = value
    return merged


def _in_the_same_place(designed: Mapping[str, Any], found: object) -> object:
    if not isinstance(found, Mapping):
        return found
    return {key: designed[key] for key in _SURROUNDINGS if key in designed} | _stated(found)


def same_name(designed: str, found: object) -> bool:
    """Whether a name typed on site is the design's, in any case."""
    with suppress(ValueError):  # Parsing the merged home reports an unreadable name.
        return designed.casefold() == Text().read(found).casefold()
    return False


def _merged_entries(designed: list[dict[str, Any]], found: Sequence[Any], key: str) -> list[Any]:
    """The found entries come first, so that a fault's pointer counts them as the inspector did."""
    untouched, entries = list(designed), []
    for entry in found:
        name = entry.get(key) if isinstance(entry, Mapping) else None
        if alike := [old for old in untouched if same_name(old[key], name)]:
            same = next((old for old in alike if old[key] == name), alike[0])
            untouched.remove(same)
            # A bypass counts only if the inspector saw it, and a maker's flow goes with the sprinklers.
            bare = isinstance(sprinklers := entry.get("sprinklers"), list) and not sprinklers
            lapsed = ("bypassed", "design_flow_gpm") if bare else ("bypassed",)
            entry = _merged(_stated(same | dict.fromkeys(lapsed)), {**entry, key: same[key]})
        entries.append(entry)
    return entries + untouched
