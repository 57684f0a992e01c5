"""Lay what an inspector found over the design's document, to make the document of the home as built.

What was found is not validated until it is merged. Whatever is unreadable is passed on, for parsing to report.
"""

from collections.abc import Mapping, Sequence
from typing import Any

from resisize.core.errors import Fault, InputError
from resisize.core.fields import Text
from resisize.core.figures import exact
from resisize.core.input import Input, reader_of
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.dwelling.document import Dwelling, Supply
from resisize.dwelling.house.pipes import HousePiping
from resisize.dwelling.house.resolve import House, resolve
from resisize.dwelling.inspection.as_built.credit import copy_with
from resisize.dwelling.inspection.as_built.pipe import add_joints_for_the_missing, piping_to_build_on, repiped
from resisize.dwelling.inspection.as_built.sprinklers import (
    in_drawn_places,
    in_listed_places,
    with_marks,
    without_nulls,
)
from resisize.dwelling.inspection.as_built.stand_ins import parse_as_found
from resisize.dwelling.inspection.names import same_name
from resisize.dwelling.inspection.record import SprinklerMark

# An inspector names only what differs. Dropping the other rooms or devices would size an easier home.
_MATCHED_BY = {"rooms": "name", "devices": "name", "listings": "id"}
# The figures of these describe one particular part, so they go when another part is found in its place.
_TIED_TO = {"supply": "source", "meter": "size_in"}


def approved_house(design: Dwelling, profile: Profile = NO_AMENDMENTS) -> House:
    """Resolve a design with a tag on each drawn sprinkler. Left to the plan, tags would shift when one is missing."""
    house = resolve(design, profile)
    rooms = list(house.with_tags(dict(enumerate(design.rooms))).values())
    if rooms == design.rooms:
        return house
    return house.revised(copy_with(design, rooms=rooms))


def built_home(design: House, found: Mapping[str, Any], marks: Sequence[SprinklerMark] = ()) -> Dwelling:
    """Return the document of an `approved_house` with what was found laid over it. It may need stand-ins to be sized.

    Raises InputError where the record is malformed.
    """
    built = design.document
    if found:
        built = _with_what_was_found(design, found)
    built = with_marks(built, marks)
    return _parsed(repiped(design, built, _part_of(found, "piping")), design, found)


def _with_what_was_found(design: House, found: Mapping[str, Any]) -> Dwelling:
    if found.get("method") not in (None, design.method):
        raise InputError.at("/as_built/method", "The method is the design's, and not found on site. Leave it out.")
    document = _merged(_document_to_build_on(design.document, found), found)
    add_joints_for_the_missing(design, document)
    unmeasured = _indexes_without_a_loss(document.get("devices"))
    for index in unmeasured:
        document["devices"][index] = {**document["devices"][index], "loss_psi": 0}  # Only to validate the rest of it.
    built = _parsed(document, design, found)

    piping = built.piping
    has_new_material = design.piping.materials and not HousePiping(piping, None).materials <= design.piping.materials
    if has_new_material and not dict(found.get("piping") or {}).get("rated_psi"):
        # The design's rating is of another pipe.
        piping = copy_with(piping, rated_psi=None)
    return copy_with(
        built,
        piping=piping,
        devices=[device for index, device in enumerate(built.devices) if index not in unmeasured],
        # Nothing on site shows these three.
        code_edition=design.document.code_edition,
        declared=design.document.declared,
        project=design.document.project,
    )


def _part_of(found: Mapping[str, Any], name: str) -> Mapping[str, Any]:
    """Return what was found of one part of the home. That is nothing where it is left out or unreadable."""
    part = found.get(name)
    if isinstance(part, Mapping):
        return part
    return {}


def _document_to_build_on(design: Dwelling, found: Mapping[str, Any]) -> dict[str, Any]:
    """Return the design's document, without the figures that what was found outdates."""
    document = design.as_document()
    document["piping"] = piping_to_build_on(design.piping, _part_of(found, "piping"))
    for name, key in _TIED_TO.items():
        designed = getattr(design, name)
        if designed and _is_another_part(designed, _part_of(found, name), key):
            del document[name]
    if "residual_psi" in document.get("supply", ()):
        try:
            seen = Supply.parse({"source": "public", "pressure_psi": _part_of(found, "supply").get("pressure_psi")})
        except InputError:
            return document
        document["supply"] = at_static_psi(design.supply, seen.psi).as_document()
    return document


def _is_another_part(designed: Input, found: Mapping[str, Any], key: str) -> bool:
    """Return whether the field that identifies a part was found to be different."""
    reader = reader_of(type(designed).model_fields[key])
    if not reader or key not in found:
        return False
    try:
        return bool(reader.read(found[key]) != getattr(designed, key))
    except ValueError:
        return False


def at_static_psi(supply: Supply, static_psi: float) -> Supply:
    """Return a main with no more than this static pressure. Its flow test falls by as much."""
    fall_psi = max(exact(supply.psi) - exact(static_psi), exact(0))
    residual_psi = None
    if supply.residual_psi is not None:
        residual_psi = float(max(exact(supply.residual_psi) - fall_psi, exact(0)))
    return copy_with(supply, pressure_psi=min(supply.psi, static_psi), residual_psi=residual_psi)


def unmeasured_devices(design: House, found: Mapping[str, Any]) -> list[str]:
    """Return the names of the added devices whose loss is not given. The home as built leaves them out."""
    designed = [device.as_document() for device in design.water.devices]
    devices = _merged_entries(designed, found.get("devices") or (), "name")
    return [Text().read(devices[index]["name"]) for index in _indexes_without_a_loss(devices)]


def _indexes_without_a_loss(devices: object) -> list[int]:
    if not isinstance(devices, list):
        return []
    indexes = []
    for index, device in enumerate(devices):
        if isinstance(device, Mapping) and device.get("loss_psi") is None:
            indexes.append(index)
    return indexes


# Merging


def _merged(designed: Mapping[str, Any], found: Mapping[str, Any]) -> dict[str, Any]:
    """Return a part of the design with each field that was found in place of its own."""
    merged = dict(designed)
    for key, value in without_nulls(found).items():
        if isinstance(value, Mapping) and isinstance(designed.get(key), dict):
            merged[key] = _merged(designed[key], value)
        elif isinstance(value, list | tuple) and key in _MATCHED_BY:
            merged[key] = _merged_entries(designed.get(key, []), value, _MATCHED_BY[key])
        elif isinstance(value, list | tuple) and key == "sprinklers" and designed.get("outline_ft"):
            merged[key] = in_drawn_places(designed.get(key, ()), value).entries
        elif isinstance(value, list) and key == "sprinklers":
            merged[key] = in_listed_places(designed.get(key, ()), value)
        else:
            merged[key] = value
    return merged


def _merged_entries(designed: list[dict[str, Any]], found: Sequence[Any], key: str) -> list[Any]:
    """Merge entries by `key`. Those found come first, so that a fault's pointer counts them as the inspector did."""
    untouched = list(designed)
    entries = []
    for entry in found:
        counterpart = _counterpart_of(entry, untouched, key)
        if not counterpart:
            entries.append(entry)
            continue
        untouched.remove(counterpart)
        kept = without_nulls(counterpart)
        # A bypass counts only if the inspector saw it, and a maker's flow goes with the sprinklers.
        kept.pop("bypassed", None)
        sprinklers = entry.get("sprinklers")
        if isinstance(sprinklers, list) and not sprinklers:
            kept.pop("design_flow_gpm", None)
        entries.append(_merged(kept, {**entry, key: counterpart[key]}))
    return entries + untouched


def _counterpart_of(entry: object, designed: list[dict[str, Any]], key: str) -> dict[str, Any] | None:
    """Return the first of the design's entries with this one's very name, or else with that name in any case."""
    if not isinstance(entry, Mapping):
        return None
    name = entry.get(key)
    alike = [candidate for candidate in designed if same_name(candidate[key], name)]
    for candidate in alike:
        if candidate[key] == name:
            return candidate
    if alike:
        return alike[0]
    return None


# Faults


def _parsed(document: Mapping[str, Any], design: House, found: Mapping[str, Any]) -> Dwelling:
    try:
        return parse_as_found(document, design)
    except InputError as error:
        raise placed_in_record(error, design, found) from None


def placed_in_record(error: InputError, design: House, found: Mapping[str, Any]) -> InputError:
    """Point each fault of a home as built into the record. One in a room that the record lacks points at its cause."""
    stated = without_nulls(found)
    found_rooms = stated.get("rooms", [])
    found_listings = stated.get("listings", [])
    if not (isinstance(found_rooms, list | tuple) and isinstance(found_listings, list | tuple)):
        return error.under("/as_built")
    cause = ""
    if found_listings:
        cause = "/listings"
    elif found_rooms or not design.plan:
        cause = "/rooms"

    rooms = _merged_entries([room.as_document() for room in design.document.rooms], found_rooms, "name")
    faults = []
    for fault in error.errors:
        pointer, message = fault.pointer, fault.message
        for index in range(len(found_rooms), len(rooms)):
            if fault.pointer.startswith(f"/rooms/{index}/"):
                pointer = cause
                message = f"{rooms[index]['name']}: " + fault.message
        faults.append(Fault(pointer=f"/as_built{pointer}", message=message))
    return InputError(faults)
