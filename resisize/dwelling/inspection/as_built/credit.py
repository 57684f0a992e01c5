"""Decide, field by field, whether what an inspector found may take the place of the design's value.

A field that is in none of these tables earns nothing: the design's value is sized, and a record that changes it needs a
revised design. So a new field is safe until someone decides otherwise here.
"""

from collections.abc import Iterator, Sequence
from typing import Any, TypeAlias, TypeVar

from resisize.core.input import Input, is_list, model_of
from resisize.dwelling.document import Device, Dwelling, Meter, Piping, Segment, Service, Supply
from resisize.dwelling.document.listing import Listing, ListingRow, ObstructionRow
from resisize.dwelling.document.piping import DrawnPipe, Joint, Position, System
from resisize.dwelling.document.plan import Level, Opening
from resisize.dwelling.document.room import Fixture, HeatSource, Obstruction, Room, Sprinkler
from resisize.dwelling.document.water import Booster
from resisize.network.parts import Fittings

Part = TypeVar("Part", bound=Input)
FieldsByModel: TypeAlias = dict[type[Input], tuple[str, ...]]

# These change no result, or `built_home` keeps the design's.
_LABELS: FieldsByModel = {
    Dwelling: (
        *("format", "kind", "display_units", "project", "declared", "method", "code_edition"),
        *("default_listing", "north_deg", "design_margin_psi"),
    ),
    Supply: ("measured",),
    Device: ("name",),
    Level: ("joists_deg", "listing"),
    Room: ("name", "designed", "listing", "stair_up_deg"),
    Sprinkler: ("kept",),
    Piping: ("designed", "layout", "support_spacing_ft"),
}
# An inspector can see these, so they count as found. The fields of a part that is named here are judged one by one.
_SEEN: FieldsByModel = {
    Dwelling: ("supply", "service", "meter", "devices", "rooms", "piping", "system"),
    Supply: ("tank_gal",),
    Service: ("size_in", "material"),
    Meter: ("size_in",),
    Device: ("bypassed",),
    Room: ("sprinklers", "heat_sources", "obstructions"),
    Sprinkler: (
        *("count", "flow_gpm", "pressure_psi", "listing", "k_factor", "model", "orientation", "temperature_f", "dry"),
        *("coverage_width_ft", "coverage_length_ft", "deflector_distance_in", "heat_sources", "obstructions"),
        *("id", "x_ft", "y_ft", "elevation_ft", "facing_deg"),
    ),
    HeatSource: ("type",),
    Obstruction: ("type", "additional_sprinkler"),
    Piping: (
        *("length_ft", "material", "size_in", "run"),
        *("listed_for_sprinklers", "protection", "freeze_protected", "meets_plumbing_code"),
    ),
    Segment: ("material", "size_in", "length_ft", "fittings", "equivalent_length_ft"),
    Fittings: tuple(Fittings.model_fields),
    System: ("fire_department_connection", "shutoff_valve", "drain"),
}
# These are sized as found, to show their faults. A changed plan, ceiling or data sheet never passes: see `unsettled`.
_REVIEWED: FieldsByModel = {
    Dwelling: ("levels", "listings", "openings"),
    Level: ("name", "elevation_ft", "ceiling_height_ft", "outer_walls_ft", "to_check"),
    Opening: tuple(Opening.model_fields),
    Listing: tuple(Listing.model_fields),
    ListingRow: tuple(ListingRow.model_fields),
    ObstructionRow: tuple(ObstructionRow.model_fields),
    Room: (
        *("level", "outline_ft", "fixtures", "ridge_ft", "stair_to"),
        *("ceiling_slope_in_12", "ceiling_beams", "beam_depth_in", "ceiling_height_ft"),
    ),
    Fixture: ("type", "x_ft", "y_ft", "facing_deg"),
    Piping: ("valve", "joints", "pipes"),
    Position: ("x_ft", "y_ft", "elevation_ft"),
    Joint: ("id", "x_ft", "y_ft", "elevation_ft", "bend"),
    DrawnPipe: ("from_", "to", "material", "size_in", "extra_ft"),
}
# Which is worse depends on other fields, so `conservative_as_built` compares these by their effect.
_COMPARED_BY_EFFECT: FieldsByModel = {
    Supply: ("source", "pressure_psi", "residual_psi", "flow_gpm", "booster", "unmetered"),
    Service: ("fittings", "inside_diameter_in"),
    Device: ("type", "elevation_ft"),
    Room: ("design_flow_gpm", "open_to"),
    Segment: ("inside_diameter_in",),
}
# For a yes or no, yes is the higher.
_HIGHER_IS_WORSE: FieldsByModel = {
    Dwelling: ("stories", "floor_area_sqft", "elevation_ft"),
    Booster: ("shutoff_psi", "elevation_ft"),
    Service: ("length_ft", "dwellings_served", "equivalent_length_ft"),
    Meter: ("loss_psi",),
    Device: ("loss_psi",),
    Room: (
        *("width_ft", "length_ft", "freezing", "center_fan"),
        *("fuel_fired_appliance", "living_space_above", "habitable"),
    ),
    Fixture: ("width_ft", "length_ft", "top_ft", "depth_in"),
    Piping: ("bend_radius_diameters",),
    System: ("antifreeze", "dwellings"),
}
_LOWER_IS_WORSE: FieldsByModel = {
    Dwelling: ("lowest_sprinkler_ft",),
    Supply: ("pump_cut_in_psi", "pump_flow_gpm", "well_yield_gpm"),
    Booster: ("pressure_psi", "flow_gpm"),
    Meter: ("at_flow_gpm",),
    Device: ("at_flow_gpm", "setting_psi"),
    Room: ("lintel_depth_in", "gypsum_surfaces"),
    HeatSource: ("distance_in",),
    Obstruction: ("distance_ft",),
    Piping: ("rated_psi",),
}
_HEAT_FROM_ABOVE: FieldsByModel = {Room: ("exposure",), Sprinkler: ("exposure",)}
_AS_FOUND = (_LABELS, _SEEN, _REVIEWED, _COMPARED_BY_EFFECT)
_ALL_TABLES = (*_AS_FOUND, _HIGHER_IS_WORSE, _LOWER_IS_WORSE, _HEAT_FROM_ABOVE)

# A part that was found is the design's own where these fields agree.
_IDENTIFIED_BY: FieldsByModel = {
    Supply: ("source",),
    Meter: ("size_in",),
    Device: ("name",),
    Room: ("name",),
    Sprinkler: ("id",),
    HeatSource: ("type",),
    Obstruction: ("type",),
    Fixture: ("type", "x_ft", "y_ft", "facing_deg"),
    Segment: ("material", "size_in"),
}
# One of these that the design has still counts when the record leaves it out.
_HAZARDS = (HeatSource, Obstruction, Fixture)


def copy_with(part: Part, **changes: Any) -> Part:
    """Return a copy of the part with these fields changed. It is not validated."""
    return part.model_copy(update=changes)


def without_credit(designed: Part, found: Part) -> Part:
    """Return what was found, with the design's value in each field that may not improve on it."""
    changes = {}
    for name, info in type(found).model_fields.items():
        designed_value = getattr(designed, name)
        found_value = getattr(found, name)
        if found_value == designed_value:
            continue
        if not _is_listed(found, name, *_ALL_TABLES):
            changes[name] = designed_value
        elif designed_value is None or found_value is None:
            continue
        elif model_of(info) and is_list(info):
            changes[name] = _entries_without_credit(designed_value, found_value)
        elif model_of(info) and _is_same_part(designed_value, found_value):
            changes[name] = without_credit(designed_value, found_value)
        elif _is_listed(found, name, _HIGHER_IS_WORSE):
            changes[name] = max(designed_value, found_value)
        elif _is_listed(found, name, _LOWER_IS_WORSE):
            changes[name] = min(designed_value, found_value)
        elif _is_listed(found, name, _HEAT_FROM_ABOVE) and found_value == "neither":
            changes[name] = designed_value
    return copy_with(found, **changes)


def unlisted_changes(
    designed: Input | None, found: Input, pointer: str = "", owner: str = ""
) -> Iterator[tuple[str, str]]:
    """Yield the pointer and label of each field in no table that was changed, or is given in an added part."""
    for name, info in type(found).model_fields.items():
        designed_value = info.default
        if designed:
            designed_value = getattr(designed, name)
        found_value = getattr(found, name)
        place = f"{pointer}/{name}"
        if found_value == designed_value:
            continue
        if not _is_listed(found, name, *_ALL_TABLES):
            yield place, _label(owner, info.title)
        elif model_of(info) and is_list(info):
            designed_entries = getattr(designed, name, None) or []
            found_entries = found_value or []
            counterparts = counterparts_of(designed_entries, found_entries)
            for index, entry in enumerate(found_entries):
                entry_owner = getattr(entry, "name", owner)
                yield from unlisted_changes(counterparts[index], entry, f"{place}/{index}", entry_owner)
        elif isinstance(found_value, Input) and _is_same_part(designed_value, found_value):
            yield from unlisted_changes(designed_value, found_value, place, owner)
        elif isinstance(found_value, Input):
            yield from unlisted_changes(None, found_value, place, owner)


def not_counted(found: Input, counted: Input, pointer: str = "", owner: str = "") -> Iterator[tuple[str, str]]:
    """Yield the pointer and label of each figure that was found better than designed, and does not count."""
    for name, info in type(found).model_fields.items():
        found_value = getattr(found, name)
        counted_value = getattr(counted, name)
        place = f"{pointer}/{name}"
        if found_value == counted_value or not _is_listed(found, name, *_ALL_TABLES):
            continue
        if isinstance(found_value, Input) and counted_value:
            yield from not_counted(found_value, counted_value, place, owner)
        elif model_of(info) and is_list(info) and len(found_value) == len(counted_value):
            for index, entry in enumerate(found_value):
                yield from not_counted(entry, counted_value[index], f"{place}/{index}", getattr(entry, "name", owner))
        else:
            yield place, _label(owner, info.title)


def counterparts_of(designed: Sequence[Part], found: Sequence[Part]) -> list[Part | None]:
    """Return the design's entry for each one found, or None for one that was added. Equal entries pair up first."""
    counterparts: list[Part | None] = [None] * len(found)
    unpaired = list(designed)
    for index, entry in enumerate(found):
        if entry in unpaired:
            counterparts[index] = unpaired.pop(unpaired.index(entry))
    for index, entry in enumerate(found):
        # Only its place in the list identifies a typed sprinkler.
        is_unidentified = isinstance(entry, Sprinkler) and not entry.id and len(found) != len(designed)
        if counterparts[index] or is_unidentified:
            continue
        alike = [candidate for candidate in unpaired if _is_same_part(candidate, entry)]
        if alike:
            counterparts[index] = alike[0]
            unpaired.remove(alike[0])
    return counterparts


def _entries_without_credit(designed: list[Part], found: list[Part]) -> list[Part]:
    """Return the entries found, each with no credit, and then any hazards of the design that they leave out."""
    entries = []
    left_out = list(designed)
    for counterpart, entry in zip(counterparts_of(designed, found), found, strict=True):
        if counterpart:
            left_out.remove(counterpart)
            entries.append(without_credit(counterpart, entry))
        else:
            entries.append(entry)
    return entries + [entry for entry in left_out if isinstance(entry, _HAZARDS)]


def _is_listed(part: Input, name: str, *tables: FieldsByModel) -> bool:
    return any(name in _fields_in(table, part) for table in tables)


def _fields_in(table: FieldsByModel, part: Input) -> list[str]:
    fields: list[str] = []
    for model, names in table.items():
        if isinstance(part, model):
            fields += names
    return fields


def _is_same_part(designed: object, found: Input) -> bool:
    if not isinstance(designed, Input):
        return False
    return all(getattr(designed, name) == getattr(found, name) for name in _fields_in(_IDENTIFIED_BY, found))


def _label(owner: str, title: str | None) -> str:
    if owner:
        return f"{owner}: {title}"
    return str(title)
