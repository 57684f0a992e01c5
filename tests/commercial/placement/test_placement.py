"""Spacing, walls, protection area and where each type may be used."""

import json
from pathlib import Path

import pytest

from resisize.commercial.placement.document import Placement
from resisize.commercial.placement.method import size_placement
from resisize.core.errors import InputError
from resisize.report.commercial.placement import placement_sections
from resisize.report.display import Display

EXAMPLES = Path(__file__).parents[3] / "examples"
STORAGE = {"hazard": "storage", "ceiling_height_ft": 30, "rack_storage": False}
BARE = {"combustible_finish": False}


def placed(space, kind="standard", along=10, across=10, **more):
    sprinkler = {"name": "A", "type": kind, "spacing_ft": along}
    sprinkler["throw_ft" if "sidewall" in kind else "line_spacing_ft"] = across
    document = {"kind": "placement", "hazard": "light", "construction": "noncombustible_unobstructed"}
    return size_placement(Placement.parse(document | space | {"sprinklers": [sprinkler | more]}))


def statuses(result, code):
    return [it.status for it in result.sprinklers[0].checks if it.code == code]


@pytest.mark.parametrize(
    ("kind", "space", "area", "along", "across"),
    [
        ("standard", {}, 225, 15, 15),
        ("standard", {"pipe_schedule": True}, 200, 15, 15),
        ("standard", {"construction": "combustible_obstructed", "pipe_schedule": True}, 168, 15, 15),
        ("standard", {"construction": "combustible_close_members"}, 130, 15, 15),
        ("standard", {"construction": "combustible_attic"}, 120, 15, 8),
        ("standard", {"hazard": "ordinary_2", "pipe_schedule": True}, 130, 15, 15),
        ("standard", {"hazard": "extra_1", "pipe_schedule": True, "density_gpm_sqft": 0.2}, 90, 12, 12),
        ("standard", {"hazard": "extra_1"}, 100, 12, 12),
        # The curve of group 1 ends at 0.20, and that of group 2 at 0.30.
        ("standard", {"hazard": "extra_1", "density_gpm_sqft": 0.2}, 130, 15, 15),
        ("standard", {"hazard": "extra_1", "density_gpm_sqft": 0.19}, 100, 12, 12),
        ("standard", {"hazard": "extra_2", "density_gpm_sqft": 0.2}, 100, 12, 12),
        ("standard", STORAGE | {"density_gpm_sqft": 0.25}, 100, 12, 12),
        ("standard", STORAGE | {"density_gpm_sqft": 0.249}, 130, 15, 15),
        ("sidewall", {}, 120, 14, 12),
        ("sidewall", BARE, 196, 14, 14),
        ("sidewall", {"hazard": "ordinary_1"}, 80, 10, 10),
        ("sidewall", {"hazard": "ordinary_1"} | BARE, 100, 10, 10),
        ("extended", {}, 400, 20, 20),
        ("extended", {"hazard": "ordinary_2"}, 400, 20, 20),
        ("extended", {"hazard": "extra_2"}, 196, 14, 14),
        ("extended", STORAGE, 196, 14, 14),
        ("extended_sidewall", {}, 400, 28, 28),
        ("extended_sidewall", {"hazard": "ordinary_1"}, 400, 24, 24),
        ("esfr", STORAGE, 100, 12, 12),
        ("esfr", STORAGE | {"ceiling_height_ft": 30.1}, 100, 10, 10),
        ("large_drop", STORAGE, 130, 12, 12),
        ("large_drop", STORAGE | {"rack_storage": True}, 100, 10, 10),
        ("large_drop", STORAGE | {"construction": "combustible_obstructed"}, 100, 10, 10),
    ],
)
def test_spacing_tables_at_their_edges(kind, space, area, along, across):
    for over, status in ((0, "pass"), (0.01, "fail")):
        assert statuses(placed(space, kind, along + over, across + over), "max_spacing") == [status, status]
        assert statuses(placed(space, kind, 10, area / 10 + over), "protection_area") == [status]
        assert statuses(placed(space, kind, end_wall_ft=along / 2 + over), "max_wall")[0] == status
        if "sidewall" not in kind:
            assert statuses(placed(space, kind, side_wall_ft=across / 2 + over), "max_wall")[1] == status


def test_a_wall_counts_twice_in_the_area():
    result = placed({"hazard": "ordinary_1"}, end_wall_ft=7)
    assert (result.sprinklers[0].protection_area_sqft, result.status) == (2 * 7 * 10, "fail")


def test_the_second_attic_spacing_needs_20_psi():
    attic = {"construction": "combustible_attic"}
    assert [placed(attic, along=12, pressure_psi=psi).status for psi in (None, 19.9, 20)] == ["fail", "fail", "pass"]


def test_a_small_room_allows_9_ft_to_one_wall():
    room = {"small_room": True}
    assert statuses(placed(room, end_wall_ft=9, side_wall_ft=8), "max_wall") == ["pass", "fail"]
    assert statuses(placed(room, end_wall_ft=9.01, side_wall_ft=5), "max_wall") == ["fail", "pass"]
    alone = placed(room, along=None, end_wall_ft=9, side_wall_ft=5)
    assert statuses(alone, "max_wall") == ["not_checked", "pass", "pass"]


def test_the_farthest_point_is_three_quarters_of_the_spacing():
    assert [placed({}, farthest_point_ft=ft).status for ft in (11.25, 11.26)] == ["pass", "fail"]


@pytest.mark.parametrize(
    ("kind", "given", "code", "status"),
    [
        ("standard", {}, "min_spacing", "not_checked"),
        ("standard", {"along": 5.99}, "min_spacing", "fail"),
        ("standard", {"along": 5.99, "nearest_sprinkler_ft": 8}, "min_spacing", "fail"),
        ("sidewall", {"nearest_sprinkler_ft": 6}, "min_spacing", "pass"),
        ("sidewall", {"nearest_sprinkler_ft": 5.99, "listing": {"min_spacing_ft": 4}}, "min_spacing", "fail"),
        ("esfr", {"nearest_sprinkler_ft": 9}, "min_spacing", "not_checked"),
        ("esfr", {"nearest_sprinkler_ft": 9, "listing": {"min_spacing_ft": 9.5}}, "min_spacing", "fail"),
        ("standard", {"nearest_wall_in": 4, "end_wall_ft": "4 in"}, "min_wall", "pass"),
        ("standard", {"nearest_wall_in": 0}, "min_wall", "fail"),
        ("sidewall", {"end_wall_ft": "3.9 in"}, "min_wall", "fail"),
        ("extended", {"nearest_wall_in": 12}, "min_wall", "not_checked"),
        ("extended", {}, "listed_spacing", "not_checked"),
        ("extended", {"across": 18, "listing": {"max_spacing_ft": 16}}, "listed_spacing", "fail"),
        ("extended", {"across": 16, "listing": {"max_spacing_ft": 16}}, "listed_spacing", "pass"),
        ("esfr", {"k_factor": 8}, "k_factor", "fail"),
        ("large_drop", {"k_factor": 11.2}, "k_factor", "pass"),
        ("standard", {"temperature_f": 155}, "temperature", "not_checked"),
        ("standard", {"k_factor": 5.6}, "thread", "not_checked"),
        ("standard", {}, "obstruction", "not_checked"),
    ],
)
def test_rules_of_the_sprinkler(kind, given, code, status):
    assert statuses(placed(STORAGE | {"hazard": "light"}, kind, **given), code) == [status]


@pytest.mark.parametrize(
    ("kind", "space", "listing", "code", "status"),
    [
        ("esfr", {"construction": "combustible_obstructed"}, {}, "construction", "fail"),
        ("esfr", {"construction": "combustible_close_members"}, {}, "construction", "fail"),
        ("extended", {"construction": "noncombustible_obstructed"}, {}, "construction", "fail"),
        (
            "extended",
            {"construction": "noncombustible_obstructed"},
            {"obstructed_construction": True},
            "construction",
            "pass",
        ),
        (
            "extended",
            {"construction": "combustible_obstructed"},
            {"obstructed_construction": True},
            "construction",
            "fail",
        ),
        ("extended_sidewall", {"construction": "noncombustible_obstructed"}, {}, "construction", "fail"),
        ("extended_sidewall", {}, {}, "construction", "not_checked"),
        ("esfr", {"slope_in_12": "2/12"}, {}, "slope", "pass"),
        ("esfr", {"slope_in_12": 2.1}, {}, "slope", "fail"),
        ("esfr", {}, {}, "slope", "not_checked"),
        ("extended", {"slope_in_12": 4}, {}, "slope", "not_checked"),
        ("extended", {"slope_in_12": 4.1}, {}, "slope", "fail"),
        ("esfr", {"system": "dry"}, {}, "system", "fail"),
        ("esfr", {"system": "dry"}, {"dry_systems": True}, "system", "pass"),
        ("large_drop", {"system": "preaction"}, {}, "system", "pass"),
        ("large_drop", {"system": "deluge"}, {}, "system", "fail"),
    ],
)
def test_where_a_type_may_be_used(kind, space, listing, code, status):
    assert statuses(placed(STORAGE | {"hazard": "light"} | space, kind, listing=listing), code) == [status]


@pytest.mark.parametrize(
    ("space", "kind", "more", "pointers"),
    [
        ({"hazard": "extra_1", "small_room": True}, "sidewall", {}, ["/small_room", "/sprinklers/0/type"]),
        ({"pipe_schedule": True}, "esfr", {}, ["/ceiling_height_ft", "/pipe_schedule"]),
        ({"construction": "combustible_attic", "small_room": True}, "standard", {}, ["/small_room"]),
        ({}, "large_drop", {}, ["/rack_storage"]),
        ({}, "sidewall", {"across": None, "side_wall_ft": 4}, ["/sprinklers/0/throw_ft", "/sprinklers/0/side_wall_ft"]),
        (
            {},
            "standard",
            {"along": None, "across": None},
            ["/sprinklers/0/spacing_ft", "/sprinklers/0/line_spacing_ft"],
        ),
        (
            {},
            "standard",
            {"obstructions": [{"type": "column", "distance_in": 9}]},
            ["/sprinklers/0/obstructions/0/width_in"],
        ),
    ],
)
def test_bad_input_names_every_place(space, kind, more, pointers):
    with pytest.raises(InputError) as refused:
        placed(space, kind, **more)
    assert [fault.pointer for fault in refused.value.errors] == pointers


@pytest.mark.parametrize(
    ("kind", "ceiling_f", "rating_f", "status"),
    [
        ("standard", 100, 170, "pass"),
        ("standard", 100, 175, "not_checked"),
        ("standard", 100, 650, "not_checked"),
        ("esfr", 100, 165, "not_checked"),
        ("esfr", 100, 212, "pass"),
        ("esfr", 100, 286, "pass"),
        ("esfr", 100, 360, "not_checked"),
        ("esfr", 101, 165, "fail"),
    ],
)
def test_only_the_class_that_the_text_gives_is_passed(kind, ceiling_f, rating_f, status):
    result = placed(STORAGE | {"ceiling_temperature_f": ceiling_f}, kind, temperature_f=rating_f)
    assert statuses(result, "temperature") == [status]


RACKS = {"rack_storage": True, "density_gpm_sqft": 0.45}


@pytest.mark.parametrize("hazard", ["light", "ordinary_2"])
@pytest.mark.parametrize(
    ("kind", "space", "along", "status"),
    [
        # Table 8.6.2.2.1(d): 100 sq ft from 0.25 gpm/sq ft, and 130 under it. Table 8.8.2.1.2: 14 ft in storage.
        ("standard", {}, 10, "pass"),
        ("standard", {}, 10.01, "fail"),
        ("standard", {"density_gpm_sqft": None}, 10.01, "fail"),
        ("standard", {"density_gpm_sqft": 0.2}, 13, "pass"),
        ("standard", {"density_gpm_sqft": 0.2}, 13.01, "fail"),
        ("standard", {"pipe_schedule": True}, 8, "fail"),
        ("extended", {}, 14, "pass"),
        ("extended", {}, 14.01, "fail"),
        ("sidewall", {}, 8, "fail"),
    ],
)
def test_racks_decide_the_spacing_table(hazard, kind, space, along, status):
    assert placed({"hazard": hazard} | RACKS | space, kind, along).status == status
    assert placed(RACKS | space | {"rack_storage": False}, kind, along).status == "pass"


@pytest.mark.parametrize(
    ("space", "more"),
    [
        ({"small_room": True}, {"along": 6, "across": 6, "end_wall_ft": 8}),
        ({}, {"obstructions": [{"type": "partition", "distance_in": 20, "deflector_above_top_in": 14}]}),
    ],
)
def test_racks_take_away_what_only_light_hazard_allows(space, more):
    assert [placed(space | {"rack_storage": racks}, **more).status for racks in (False, True)] == ["pass", "fail"]


def test_each_open_item_leads_to_the_field_that_settles_it():
    result = placed({}, along=15, across=15)
    assert (result.status, result.complete) == ("pass", False)
    assert {item.code: item.pointer for item in result.open_items} == {
        "spacing_table": "/rack_storage",
        "min_spacing": "/sprinklers/0/nearest_sprinkler_ft",
        "min_wall": "/sprinklers/0/nearest_wall_in",
        "temperature": "/ceiling_temperature_f",
        "thread": "/sprinklers/0/k_factor",
        "sprinkler_kind": "/sprinklers/0/k_factor",
    } | dict.fromkeys(
        ("calculated_system", "square_walls", "max_wall", "obstruction", "other_placement_rules"), "/declared"
    )


def test_a_designer_may_declare_the_site_but_not_a_figure():
    declared = {"declared": ["obstruction", "min_spacing", "max_spacing"]}
    result = placed(declared | {"project": {"prepared_by": "The designer"}}, along=16)
    checks = {check.code: (check.status, check.declared_by) for check in result.checks}
    assert checks["obstruction"] == ("pass", "The designer")
    assert (checks["min_spacing"], checks["max_spacing"]) == (("not_checked", None), ("fail", None))
    assert "'by the tables', 'Declared'" in str(placement_sections(result, Display()))
    assert statuses(placed(declared), "obstruction") == ["not_checked"]


def example(name):
    return size_placement(Placement.parse(json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8"))))


def test_the_office_example_passes_with_nothing_unchecked():
    result = example("placement")
    assert (result.state, result.not_checked) == ("ready", 0)
    assert [it.protection_area_sqft for it in result.sprinklers] == [15 * 14, 12 * 13]


def test_the_warehouse_example_fails_at_its_beam():
    result = example("placement-warehouse")
    assert [it.code for it in result.findings if it.severity == "error"] == ["obstruction"]
    assert result.not_checked == 3
    shown = str(placement_sections(result, Display("si")))
    assert "at most 5.5 in. (140 mm)" in shown and "'3/4 in. NPT'" in shown
