"""Lays what an inspector found over the design."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from typing import Any

from resisize.core.errors import Fault, InputError
from resisize.core.fields import Text
from resisize.core.figures import exact
from resisize.core.input import model_of, reader_of
from resisize.dwelling.document import Dwelling, Supply
from resisize.dwelling.house.pipes import (
    HousePiping,
)
from resisize.dwelling.inspection.built_plan import joints_for_the_missing, repiped
from resisize.dwelling.inspection.built_run import piping_to_build_on
from resisize.dwelling.inspection.marks import SURROUNDINGS, SprinklerMark, in_drawn_places, in_place, marked
from resisize.dwelling.inspection.stand_ins import parse_as_found

# An inspector names only what differs. Dropping the other rooms or devices would size an easier home.
_MATCHED_BY = {"rooms": "name", "devices": "name", "listings": "id"}
# These figures describe one particular part, so they go when another part is found in its place.
_TIED_TO = {"supply": "source", "meter": "size_in"}
# Nothing on site shows these.
_THE_DESIGNERS = ("code_edition", "declared", "project")


def built_home(design: Dwelling, found: Mapping[str, Any], marks: Sequence[SprinklerMark] = ()) -> Dwelling:
    """Return the design, which has come from `with_ids`, with what was found laid over it.

    It may need `with_stand_ins` to be sized. Raises InputError where the record is malformed.
    """
    built = _with_what_was_found(design, found) if found else design
    built = marked(built, marks) if marks else built
    if not design.is_drawn:
        return built
    piping = found.get("piping")
    try:
        return parse_as_found(repiped(design, built, piping if isinstance(piping, Mapping) else {}), design)
    except InputError as error:
        raise placed_in_record(error, design, found) from None


def _with_what_was_found(design: Dwelling, found: Mapping[str, Any]) -> Dwelling:
    document = design.as_document()
    if found.get("method") not in (None, design.method):
        raise InputError.at("/as_built/method", "The method is the design's, and not found on site. Leave it out.")
    if isinstance(piping := found.get("piping"), Mapping):
        document["piping"] = piping_to_build_on(design.piping, piping)
    for part, key in _TIED_TO.items():
        if part in document and _differs(part, key, document[part][key], found.get(part)):
            del document[part]
    if isinstance(supply := found.get("supply"), Mapping) and "residual_psi" in document.get("supply", ()):
        with suppress(InputError):  # Parsing the merged home reports an unreadable pressure.
            seen = Supply.parse({"source": "public", "pressure_psi": supply.get("pressure_psi")})
            document["supply"] = at_static_psi(design.supply, seen.psi).as_document()
    document = _merged(document, found)
    if design.piping.pipes and isinstance(laid := document["piping"], dict):
        laid["joints"] = joints_for_the_missing(design, document["rooms"], laid.get("joints", []))
    unmeasured = _devices_without_a_loss(document.get("devices"))
    for index in unmeasured:
        document["devices"][index] = {**document["devices"][index], "loss_psi": 0}  # Only to validate the rest of it.
    try:
        built = parse_as_found(document, design)
    except InputError as error:
        raise placed_in_record(error, design, found) from None
    kept: dict[str, Any] = {key: getattr(design, key) for key in _THE_DESIGNERS}
    kept["devices"] = [device for index, device in enumerate(built.devices) if index not in unmeasured]
    if (
        HousePiping(design.piping, None).materials
        and not HousePiping(built.piping, None).materials <= HousePiping(design.piping, None).materials
    ):
        # The design's rating is of another pipe.
        rated_psi = built.piping.rated_psi if piping and dict(piping).get("rated_psi") else None
        kept["piping"] = built.piping.model_copy(update={"rated_psi": rated_psi})
    return built.model_copy(update=kept)


def unmeasured_devices(design: Dwelling, found: Mapping[str, Any]) -> list[str]:
    """Return the names of the added devices whose loss is not given. The home as built leaves them out."""
    devices = _merged_entries([device.as_document() for device in design.devices], found.get("devices") or (), "name")
    return [Text().read(devices[index]["name"]) for index in _devices_without_a_loss(devices)]


def _devices_without_a_loss(devices: object) -> list[int]:
    if not isinstance(devices, list):
        return []
    return [
        index for index, device in enumerate(devices) if isinstance(device, Mapping) and device.get("loss_psi") is None
    ]


def at_static_psi(supply: Supply, static_psi: float) -> Supply:
    """A main with no more than this static pressure. Its flow test falls by as much."""
    fall = max(exact(supply.psi) - exact(static_psi), exact(0))
    residual_psi = None if supply.residual_psi is None else float(max(exact(supply.residual_psi) - fall, exact(0)))
    return supply.model_copy(update={"pressure_psi": min(supply.psi, static_psi), "residual_psi": residual_psi})


def placed_in_record(error: InputError, design: Dwelling, found: Mapping[str, Any]) -> InputError:
    """The faults of a home as built, each pointing into the record. It may lack the room that a change upset."""
    given: Any = [] if found.get("rooms") is None else found["rooms"]
    listings: Any = [] if found.get("listings") is None else found["listings"]
    if not (isinstance(given, list | tuple) and isinstance(listings, list | tuple)):
        return error.under("/as_built")
    rooms = _merged_entries([room.as_document() for room in design.rooms], given, "name")
    unlisted = {f"/rooms/{index}/": rooms[index]["name"] for index in range(len(given), len(rooms))}
    cause = "/listings" if listings else "/rooms" if given or not design.is_drawn else ""

    def placed(fault: Fault) -> Fault:
        name = next((name for start, name in unlisted.items() if fault.pointer.startswith(start)), None)
        pointer, message = (cause, f"{name}: {fault.message}") if name else (fault.pointer, fault.message)
        return Fault(pointer=f"/as_built{pointer}", message=message)

    return InputError(map(placed, error.errors))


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
        elif isinstance(value, list | tuple) and key == "sprinklers" and designed.get("outline_ft"):
            merged[key], _ = in_drawn_places(designed.get(key, ()), value)
        elif isinstance(value, list) and key == "sprinklers" and len(value) == len(designed.get(key, ())):
            merged[key] = list(map(_in_the_same_place, designed.get(key, ()), value))
        else:
            merged[key] = value
    return merged


def _in_the_same_place(designed: Mapping[str, Any], found: object) -> object:
    if not isinstance(found, Mapping):
        return found
    return in_place(designed, _stated(found), SURROUNDINGS)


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
