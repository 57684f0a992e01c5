"""A listing's figures count only under the conditions that they are listed for."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import check, covering, listing, row
from tests.dwelling.whole_plans import PLAIN, declaration, declared, open_at, whole
from tests.homes import example

DEFLECTOR = "/rooms/0/sprinklers/0/deflector_distance_in"


def listed(model, width_ft=16, length_ft=16, den=None, **sprinkler):
    """A home whose one room is given by its size."""
    answers = {"heat_sources": [], "obstructions": [], "exposure": "neither", **(den or {})}
    heads = [covering(16, 16, listing="A", temperature_f=155) | sprinkler]
    rooms = PLAIN | answers | {"name": "Den", "width_ft": width_ft, "length_ft": length_ft, "sprinklers": heads}
    return whole(rooms, levels=[], elevation_ft=10, listings=[model])


@pytest.mark.parametrize(
    ("orientation", "inches", "is_open"),
    [
        *[("pendent", inches, inches not in (1, 4)) for inches in (0.5, 1, 4, 4.5, 14)],
        *[("sidewall", inches, inches not in (4, 6)) for inches in (3, 4, 6, 8)],
    ],
)
def test_a_row_with_no_range_holds_only_at_the_usual_distance(orientation, inches, is_open):
    assert open_at(listed(listing(orientation=orientation), deflector_distance_in=inches)) == [DEFLECTOR] * is_open


def test_the_row_for_that_distance_comes_before_one_with_no_range():
    model = listing(row(16, 16, 13), row(16, 16, 17, min_deflector_in=4, max_deflector_in=8))
    results = [declared(listed(model, deflector_distance_in=inches)) for inches in (2, 8)]
    assert [(result.design_flow_gpm, result.complete) for result in results] == [(13, True), (17, True)]
    assert "deflector 1 to 4 in. down" in results[0].rooms[0].sprinklers[0].work


@pytest.mark.parametrize(("max_slope", "makers_gpm", "flow_gpm"), [(4, 20, 26), (0, 20, 26), (4, 30, 30)])
def test_the_makers_room_flow_lowers_nothing_under_a_ceiling_that_the_rows_serve(max_slope, makers_gpm, flow_gpm):
    den = {"ceiling_slope_in_12": 4, "ceiling_height_ft": 10, "design_flow_gpm": makers_gpm}
    design = listed(listing(row(16, 16, 13, max_slope_in_12=max_slope)), 16, 32, den, count=2)
    assert resisize.size(design).design_flow_gpm == flow_gpm


@pytest.mark.parametrize(
    ("sides", "count", "least", "is_open"),
    [((5, 6), 2, None, True), ((5, 6), 2, 6, False), ((7, 10), 2, None, False), ((7, 10), 3, None, True)],
)
def test_a_listed_room_must_hold_its_sprinklers_at_their_least_spacing(sides, count, least, is_open):
    assert open_at(listed(listing(min_spacing_ft=least), *sides, count=count)) == ["/rooms/0/sprinklers"] * is_open


def test_no_layout_is_closer_than_8_ft_where_the_listing_gives_no_spacing():
    request = {"listing": listing(row(7, 7, 13), row(16, 16, 17)), "width_ft": 7, "length_ft": 14}
    assert [layout.count for layout in resisize.layouts(request).layouts] == [1]


def test_a_height_that_the_lowest_sprinkler_contradicts_cannot_be_declared():
    design = with_changes(example("from-a-data-sheet"), {"/elevation_ft": 9})
    assert open_at(design) == []
    assert open_at(design | {"lowest_sprinkler_ft": 9}) == ["/elevation_ft"]


@pytest.mark.parametrize(
    ("orientation", "side_ft", "count", "status"),
    [
        # The farthest that each could be from the middle: 5.7, 4.7, 3.8, 2.4 and 2.4 ft.
        ("sidewall", 11.3, 1, "pass"),
        ("sidewall", 9, 1, "fail"),
        ("pendent", 6, 1, "pass"),
        ("pendent", 4, 1, "fail"),
        ("pendent", 4, 2, "fail"),
    ],
)
def test_a_typed_distance_cannot_clear_a_center_fan_that_the_room_has_no_place_clear_of(
    orientation, side_ft, count, status
):
    den = {"center_fan": True, "obstructions": [{"type": "ceiling_fan", "distance_ft": 5.5}]}
    design = listed(listing(orientation=orientation), side_ft, side_ft, den, count=count, **covering(12, 12))
    assert check(declared(design), "fans_and_lights") == status


def test_sprinklers_that_are_all_blocked_cannot_cover_for_each_other():
    fan = [{"type": "ceiling_fan", "distance_ft": 2, "additional_sprinkler": True}]
    design = listed(listing(), 16, 30, obstructions=fan, count=2)
    assert open_at(design) == []
    design["rooms"][0]["sprinklers"] = [design["rooms"][0]["sprinklers"][0] | {"count": 1}] * 2
    assert open_at(design) == ["/rooms/0/sprinklers"]


@pytest.mark.parametrize(
    ("floor_area_sqft", "is_declared", "asked"),
    [(250, False, []), (251, True, []), (281, True, []), (282, False, ["/rooms"])],
)
def test_a_list_that_leaves_floor_for_another_room_is_declared_to_be_whole(floor_area_sqft, is_declared, asked):
    # The den's 225 sq ft are 90% of 250, and 80% of 281.25.
    design = listed(listing(), 15, 15) | {"floor_area_sqft": floor_area_sqft}
    assert (bool(declaration(design, "floor_accounted_for")), open_at(design)) == (is_declared, asked)
