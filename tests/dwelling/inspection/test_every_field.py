"""Walks every field that `as_built` accepts, on typed and drawn designs. The fields come from the models."""

import copy
from fnmatch import fnmatch

import pytest

import resisize
from resisize.core.fields import Choice, Count, Quantity
from resisize.core.input import is_list, model_of, reader_of
from resisize.core.pointers import with_changes
from tests.dwelling.built_homes import built_house
from tests.dwelling.helpers import HEAD, covering, listing, row, segment
from tests.dwelling.inspection.drawn_records import FAN, MODEL, ROWS, drawn
from tests.dwelling.inspection.records import CLEAR, COMPLETE, FLAT, record
from tests.properties import LABELS, changed, input_paths, path_of, sized, value_at, with_all_declared

pytestmark = pytest.mark.slow
RANKS = {"fail": 0, "incomplete": 1, "pass": 2}
# Nothing on site shows the first three. The others name something, or serve only the designer or the page.
AS_BUILT_LABELS = (
    *("declared", "method", "code_edition", *LABELS),
    *("supply/measured", "default_listing", "north_deg", "*/designed", "*/kept", "design_margin_psi"),
    *("levels/*/joists_deg", "levels/*/listing", "rooms/*/listing", "rooms/*/stair_up_deg", "piping/layout"),
    "piping/support_spacing_ft",
    # A fan, a light and anything like them are held to one distance.
    "*/obstructions/*/type",
)
OF_A_PLAN = (
    *("levels/*", "rooms/*/level", "rooms/*/outline_ft", "rooms/*/fixtures/*", "piping/valve/*", "piping/joints/*"),
    *("piping/pipes/*", "rooms/*/sprinklers/*/?_ft", "rooms/*/sprinklers/*/elevation_ft"),
    *("rooms/*/sprinklers/*/id", "rooms/*/sprinklers/*/facing_deg"),
    *("openings/*", "rooms/*/ridge_ft", "rooms/*/stair_to", "listings/*/obstruction_rows/*", "*/bend*"),
)
# A plan has no run, and one sprinkler to an entry. The water does not depend on whether the rooms are drawn.
NOT_OF_A_PLAN = ("piping/run/*", "rooms/*/sprinklers/*/count", "supply/*", "service/*", "meter/*", "devices/*")
# Another value of one of these is valid only together with other changes, and other tests make those.
NEVER_ALONE = (
    *("supply/source", "rooms/*/name", "listings/*/id", "levels/*/name", "rooms/*/level", "rooms/*/sprinklers/*/id"),
    *("piping/joints/*/id", "piping/pipes/*/from", "piping/pipes/*/to", "rooms/*/sprinklers/*/listing"),
)
OTHER_VALUES = {
    "rooms/*/open_to": [["Hall"]],
    "rooms/*/outline_ft": [[[-6, 0], [12, 0], [12, 12], [-6, 12]]],
    "levels/*/outer_walls_ft": [[[[-6, 0], [12, 0], [12, 12], [-6, 12]]]],
    "rooms/*/ridge_ft": [[[0, 0], [0, 12]]],
    "rooms/*/stair_to": ["Upper"],
    "levels/*/to_check": [["Is the Den vaulted?"]],
    "openings/*/level": ["Upper"],
    "openings/*/from_ft": [[12, 2]],
    "openings/*/to_ft": [[12, 8]],
}
HIGHER_IS_WORSE = (
    *("stories", "floor_area_sqft", "elevation_ft", "service/length_ft", "service/dwellings_served", "*/loss_psi"),
    *("*/equivalent_length_ft", "*/fittings/*", "piping/length_ft", "piping/run/*/length_ft", "*/extra_ft"),
    *("rooms/*/width_ft", "rooms/*/length_ft", "rooms/*/area_sqft", "rooms/*/design_flow_gpm", "system/dwellings"),
    *("rooms/*/sprinklers/*/pressure_psi", "rooms/*/ceiling_slope_in_12", "rooms/*/beam_depth_in", "*/top_ft"),
)
LOWER_IS_WORSE = (
    *("supply/residual_psi", "supply/flow_gpm", "supply/pump_*", "supply/tank_gal", "supply/well_yield_gpm"),
    *("supply/booster/flow_gpm", "*/at_flow_gpm", "*/inside_diameter_in", "*/distance_ft", "piping/rated_psi"),
)

NEAR = {
    "heat_sources": [{"type": "oven", "distance_in": 30}],
    "obstructions": [{"type": "ceiling_fan", "distance_ft": 4}],
}
PIPE = {"size_in": "1-1/4", "material": "copper_m", "fittings": {"elbow_90": 2}, "equivalent_length_ft": 9}
VALVE = {"name": "Unit", "type": "pressure_reducing_valve", "setting_psi": 60, "loss_psi": 4, "elevation_ft": -2}
BOOSTER = {"pressure_psi": 20, "flow_gpm": 40, "shutoff_psi": 25, "elevation_ft": 2}
WELL = {"source": "private", "pump_cut_in_psi": 55, "tank_gal": 60, "well_yield_gpm": 9, "pump_flow_gpm": 20}
PLASTIC = {"material": "cpvc", "listed_for_sprinklers": True, "protection": "gypsum"}
SYSTEM = COMPLETE["system"] | {"type": "stand_alone"}
TYPED_SPRINKLER = HEAD | covering(16, 16, k_factor=4.9, model="X", orientation="pendent", **CLEAR)


def typed_designs():
    """Yield each design, with a pattern for the fields that it is there for. An empty one is for them all."""
    den = COMPLETE["rooms"][0] | NEAR
    den["sprinklers"] = [den["sprinklers"][0] | NEAR | {"deflector_distance_in": 2}]
    hall = {"name": "Hall", "type": "hall", "width_ft": 4, "length_ft": 12, "lintel_depth_in": 12, **FLAT}
    hall["sprinklers"] = [covering(12, 12, listing="A", **CLEAR)]
    base = COMPLETE | {"system": SYSTEM}
    rows = [row(16, 16, 13, max_slope_in_12=2, min_deflector_in=0.5, max_deflector_in=4)]
    yield base | {"rooms": [den | {"lintel_depth_in": 12}, hall], "listings": [listing(*rows)]}, ""
    yield with_changes(base, {"/supply": WELL, "/meter": None}), "supply/*"
    water = {"/supply/pressure_psi": 50, "/supply/residual_psi": 45, "/supply/flow_gpm": 60, "/supply/booster": BOOSTER}
    water |= {"/meter/loss_psi": 3, "/devices": [VALVE], "/service": PIPE | {"length_ft": 50}, "/method": "hydraulic"}
    water |= {"/piping/run": [segment(85, **PIPE)], "/piping/size_in": "1-1/4", "/piping/length_ft": None}
    yield with_changes(base, water), "[smdp]*"
    yield base | {"devices": [{"name": "Softener", "loss_psi": 4, "at_flow_gpm": 13}]}, "devices/*"
    yield with_changes(base, {"/piping": base["piping"] | PLASTIC}), "piping/*"
    yield with_changes(base, {"/rooms/0/sprinklers": [TYPED_SPRINKLER | {"count": 2}]}), "rooms/*"
    boosted = {"/supply/booster": BOOSTER | {"shutoff_psi": 40, "elevation_ft": 60}, "/supply/pressure_psi": 100}
    yield with_changes(base, boosted), "supply/booster/*"
    yield with_changes(base, {"/supply/unmetered": True, "/meter": None}), "supply/unmetered"
    fan = {"obstructions": [{"type": "ceiling_fan", "distance_ft": 2, "additional_sprinkler": True}]}
    cold = base["rooms"][0] | fan | {"freezing": True}
    cold["sprinklers"] = [cold["sprinklers"][0] | fan | {"count": 2, "dry": True}]
    yield base | {"rooms": [cold]}, "rooms/*"
    for kind in ("attic", "carport", "closet"):
        yield base | {"rooms": [bare_room(kind), *base["rooms"]], "code_edition": "california_2025"}, "rooms/*"


def bare_room(kind):
    answers = {"habitable": False, "fuel_fired_appliance": False, "living_space_above": False, "gypsum_surfaces": True}
    return {"name": kind, "type": kind, "width_ft": 3, "length_ft": 5, **answers}


def drawn_designs():
    model = MODEL | {"rows": [ROWS[0] | {"max_slope_in_12": 2}]}
    base = drawn(system=SYSTEM, code_edition="irc_2024", listings=[model])
    base["piping"] |= PLASTIC | {"freeze_protected": True, "meets_plumbing_code": True}
    oven = {"type": "oven", "x_ft": 1, "y_ft": 1, "width_ft": 1, "length_ft": 2, "top_ft": 3}
    near = {"/rooms/0/fixtures": [oven, FAN | {"x_ft": 11}]}
    for key, entries in NEAR.items():
        near |= {f"/rooms/0/{key}": entries, f"/rooms/0/sprinklers/0/{key}": entries}
    yield with_changes(base, near), ""
    placed = {"id": "A", "x_ft": 6, "y_ft": 6}
    yield with_changes(base, {"/rooms/0/sprinklers": [TYPED_SPRINKLER | placed]}), "rooms/*/sprinklers/*"
    for fields in ("openings/*", "rooms/*/stair_to", "listings/*/obstruction_rows/*", "*/bend*"):
        yield built_house(), fields


def fields_in(model, part, place=()):
    """Yield the place and description of each field, given or not, in each part that is given. Of a list, the first."""
    for key, info in model.fields_by_key().items():
        inner, value = model_of(info), part.get(key)
        if not inner:
            yield (*place, key), info
        elif value and is_list(info):
            yield from fields_in(inner, value[0], (*place, key, 0))
        elif value:
            yield from fields_in(inner, value, (*place, key))


def other_values(path, info, value):
    """Return values to try in a field. Figures come in rising order."""
    reader = reader_of(info)
    if path in OTHER_VALUES:
        return OTHER_VALUES[path]
    if isinstance(reader, Choice) and reader.json_schema() == {"type": "boolean"}:
        return [True, False]
    if isinstance(reader, Choice):
        labels = list(reader.labels)
        return labels[:2] + labels[2:][-2:]
    if isinstance(reader, Count):
        return [(value or 1) + 1, (value or 1) + 2]
    if isinstance(reader, Quantity) and value:
        return sorted(round(value * factor, 3) for factor in (0.2, 0.9, 1.1, 4))
    if isinstance(reader, Quantity):
        return [1, 20, min(190, reader.most)]
    return ["Other"]


def matches(path, patterns):
    return any(fnmatch(path, pattern) for pattern in patterns)


def is_walked(path, kind):
    return not matches(path, AS_BUILT_LABELS + NEVER_ALONE + (OF_A_PLAN if kind == "typed" else NOT_OF_A_PLAN))


def outcome(design, as_built):
    """Return the inspection, or None if the record is refused. A label is changed too, so that it is always sized."""
    as_built = with_changes(copy.deepcopy(as_built), {"/supply/measured": "On site"})
    try:
        return resisize.inspect(record(design, as_built=as_built))
    except resisize.InputError:
        return None


def substance(result):
    """Return what a result says, less the remarks that merely repeat a changed field."""
    findings = [finding for finding in result.findings if finding.code != "figure_not_counted"]
    return result.status, result.items, findings, result.as_built and result.as_built.model_dump(exclude={"design_id"})


def walk(kind):
    """Return a step for each field: the design, its inspection, the place, and each value with home and result."""
    steps = []
    for design, only in {"typed": typed_designs, "drawn": drawn_designs}[kind]():
        design = with_all_declared(resisize.Dwelling.parse(design).as_document())
        before = outcome(design, design)
        assert before.status == "pass", before.findings
        for place, info in fields_in(resisize.Dwelling, design):
            path = path_of(place)
            if not is_walked(path, kind) or not fnmatch(path, only or "*"):
                continue
            designed = value_at(design, place[:-1]).get(place[-1])
            tries = []
            values = other_values(path, info, designed)
            # A plan is slow to size, so it is tried at the extremes only.
            for value in values[:1] + values[1:][-1:] if kind == "drawn" else values:
                built = changed(design, place, value)
                if value != designed:
                    tries.append((value, built, outcome(design, built)))
            steps.append((design, before, place, tries))
    return steps


def idle_fields(steps, kind):
    idle = {path for path in input_paths(resisize.Dwelling) if is_walked(path, kind)}
    for _, before, place, tries in steps:
        if any(after and substance(after) != substance(before) for _, _, after in tries):
            idle.discard(path_of(place))
    return sorted(idle)


def more_lenient_than_sizing(steps):
    wrong = []
    for design, _, place, tries in steps:
        was_open = {item.code for item in resisize.size(design).open_items}
        for value, built, after in tries:
            alone = sized(built)
            if not alone:
                continue
            opens_a_check = {item.code for item in alone.open_items} - was_open
            if not after:
                wrong.append(("refused", place, value))
            elif alone.status == "fail" and after.status != "fail":
                wrong.append(("does not fail", place, value))
            elif (alone.status != "pass" or opens_a_check) and after.status == "pass":
                wrong.append(("passes", place, value))
    return wrong


def improved_by_worse(steps):
    wrong = []
    for design, _, place, tries in steps:
        path, designed = path_of(place), value_at(design, place[:-1]).get(place[-1])
        if matches(path, HIGHER_IS_WORSE):
            worse = [after for value, _, after in tries if designed is None or value > designed]
        elif matches(path, LOWER_IS_WORSE):
            worse = [after for value, _, after in reversed(tries) if designed is None or value < designed]
        else:
            continue
        ranks = [RANKS[after.status] for after in worse if after]
        if ranks != sorted(ranks, reverse=True):
            wrong.append((place, ranks))
    return wrong


@pytest.mark.parametrize("kind", ["typed", "drawn"])
def test_every_field_found_counts_and_none_improves_the_verdict_by_being_worse(kind):
    steps = walk(kind)
    assert idle_fields(steps, kind) == []
    assert more_lenient_than_sizing(steps) == []
    assert improved_by_worse(steps) == []
