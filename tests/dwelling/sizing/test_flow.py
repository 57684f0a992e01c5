"""Design flows where the inputs disagree or rooms are open to one another, and whether the house is all there."""

import pytest

import resisize
from tests.dwelling.helpers import HEAD, check, covering, faults, found, listing, row, with_run
from tests.homes import home
from tests.properties import with_all_declared

STRONG = {"supply": {"source": "public", "pressure_psi": 110}, "service": {"size_in": "1-1/4", "length_ft": 30}}
FLAT = {"ceiling_slope_in_12": 0, "ceiling_beams": False}


def room(name, *heads, **more):
    return {"name": name, "sprinklers": list(heads or [HEAD]), **more}


def sized(*rooms, make=home, **fields):
    return resisize.size(make(rooms=list(rooms), **STRONG, **fields))


def point(result):
    return result.design_flow_gpm, result.pressure.sprinkler_psi


@pytest.mark.parametrize(
    ("head", "more", "expected"),
    [
        (HEAD | covering(16, 16), {}, (13, 7)),
        # The orifice that gives 13 gpm at 7 psi gives 20 at 7 x (20 / 13)^2.
        (HEAD | covering(20, 20), {}, (20, 16.57)),
        (HEAD, {"width_ft": 20, "length_ft": 20}, (20, 16.57)),
        (HEAD | {"count": 2}, {"area_sqft": 600}, (30, 9.32)),
        (HEAD, {"width_ft": 20, "length_ft": 20, "type": "garage"}, (13, 7)),
        (HEAD | {"k_factor": 4.9}, {}, (13, 7)),
        (HEAD | {"k_factor": 3}, {}, (13, 18.78)),
        (covering(12, 20, k_factor=4.9), {}, (20, 16.66)),
        (covering(14, 20, k_factor=4.9, orientation="sidewall"), {}, (14, 8.17)),
    ],
)
def test_a_flow_is_at_least_its_density_at_the_pressure_of_its_orifice(head, more, expected):
    result = sized(room("Den", head, **more))
    assert point(result) == expected
    assert bool(found(result, "figure_raised")) == ("flow_gpm" in head and expected != (13, 7))


def test_a_listings_row_is_held_to_the_same():
    result = sized(room("Den", covering(20, 20, listing="A")), listings=[listing(row(20, 20, 18))])
    assert point(result) == (20, 16.66)


@pytest.mark.parametrize(
    ("ceiling", "makers_gpm", "expected"),
    [({"ceiling_slope_in_12": 8}, 36, (36, 13.5)), ({"ceiling_slope_in_12": 8}, 20, (20, 7)), (FLAT, 20, (26, 7))],
)
def test_the_makers_room_flow(ceiling, makers_gpm, expected):
    result = sized(room("Den", HEAD | {"count": 2, "k_factor": 4.9}, design_flow_gpm=makers_gpm, **ceiling))
    assert point(result) == expected


@pytest.mark.parametrize(("length", "status"), [(20, "pass"), (20.1, "not_checked")])
def test_a_typed_reach_over_20_ft_is_open(length, status):
    assert check(sized(room("Hall", HEAD | covering(5, length))), "coverage_limit") == status


@pytest.mark.parametrize("make", [home, with_run])
@pytest.mark.parametrize(
    ("rooms", "flow"),
    [
        ([room("A", open_to=["b"]), room("B")], 26),
        ([room("A"), room("B", open_to=["A"], lintel_depth_in=12)], 26),
        ([room("A", open_to=["Bath"]), {"name": "Bath", "type": "bathroom"}, room("B", open_to=["Bath"])], 26),
        ([room("A", lintel_depth_in=7.9), room("B")], 26),
        ([room("A", lintel_depth_in=8), room("B")], 13),
        ([room("A", lintel_depth_in=0), room("B", lintel_depth_in=8), room("C", open_to=[])], 13),
        ([room("A"), room("B"), {"name": "Porch", "type": "porch", "lintel_depth_in": 0}], 13),
    ],
)
def test_rooms_open_to_one_another_are_one_room(make, rooms, flow):
    result = sized(*rooms, make=make)
    assert (result.status, result.design_flow_gpm) == ("pass", flow)


@pytest.mark.parametrize("make", [home, with_run])
def test_a_makers_flow_does_not_speak_for_the_room_beside_it(make):
    vault = room("Vault", design_flow_gpm=14, ceiling_slope_in_12=6, open_to=["Den"])
    assert sized(vault, room("Den"), make=make).design_flow_gpm >= 26


def test_an_opening_to_no_room_is_refused():
    design = home(rooms=[room("Kitchen"), room("Den", open_to=["Kitchn"])])
    assert "Kitchen" in faults(design)["/rooms/1/open_to/0"]


@pytest.mark.parametrize(("area", "status"), [(55, "pass"), (55.1, "fail")])
def test_a_rooms_true_area_decides_its_exception(area, status):
    bath = {"name": "Bath", "type": "bathroom", "width_ft": 7, "length_ft": 9, "area_sqft": area}
    assert check(sized(room("Den"), bath), "required_locations") == status


@pytest.mark.parametrize(("area", "status"), [(None, "fail"), (500, "not_checked"), (513, "fail")])
def test_a_room_that_is_no_rectangle_is_not_shown_covered_by_its_area(area, status):
    den = room("Den", HEAD | covering(16, 16, count=2), width_ft=24, length_ft=30, area_sqft=area)
    assert check(sized(den), "room_coverage") == status


@pytest.mark.parametrize(("floor", "status"), [(640, "pass"), (641, "not_checked")])
def test_the_rooms_account_for_four_fifths_of_the_floor(floor, status):
    den = room("Den", HEAD | covering(16, 16, count=2), width_ft=16, length_ft=32)
    garage = {"name": "Garage", "type": "garage", "area_sqft": 500}
    design = with_all_declared(home(rooms=[den, garage], floor_area_sqft=floor))
    assert check(resisize.size(design), "floor_accounted_for") == status


def test_rooms_that_add_up_to_a_large_home_take_its_duration():
    hall = room("Hall", HEAD | covering(16, 16, count=8), width_ft=32, length_ft=64)
    assert sized(hall, stories=1, floor_area_sqft=1900).duration_min == 10


@pytest.mark.parametrize(
    ("stories", "height", "declared", "status"),
    [(2, 14, False, "pass"), (2, 13.9, False, "not_checked"), (2, 13.9, True, "pass"), (4, 38, True, "not_checked")],
)
def test_the_height_fits_the_stories(stories, height, declared, status):
    design = home(rooms=[room("Den")], stories=stories, elevation_ft=height)
    assert check(resisize.size(with_all_declared(design) if declared else design), "height_fits_stories") == status
