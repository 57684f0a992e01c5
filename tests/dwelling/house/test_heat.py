"""Heat is measured in a straight line (Table P2904.2.2, note b), and asked about where that cannot be done."""

import pytest

import resisize
from tests.dwelling.helpers import check, found
from tests.dwelling.whole_plans import box, declared, head, level, open_at, room, whole

STOVE = {"type": "wood_stove", "x_ft": 11, "y_ft": 8, "width_ft": 2, "length_ft": 2}
HEATER = {"type": "water_heater", "x_ft": 21.5, "y_ft": 1.5, "width_ft": 2, "length_ft": 2}
DEN = room("Den", box(0, 0, 16, 16), head(8, 8))


def den_with(fixture, edition="irc_2018", den=None, **sprinkler):
    rooms = room("Den", box(0, 0, 16, 16), head(8, 8, **sprinkler), fixtures=[fixture], **den or {})
    return whole(rooms, code_edition=edition)


@pytest.mark.parametrize(
    ("top_ft", "rating", "status"), [(4.8, 155, "pass"), (4.9, 155, "fail"), (4.9, 175, "pass"), (4.8, 175, "fail")]
)
def test_the_distance_is_from_the_nearest_edge_of_its_top(top_ft, rating, status):
    # The edge is 24 in. away on the plan and the deflector 93 in. up, so 42 in. is reached by a top of 58.5 in.
    result = declared(den_with(STOVE | {"top_ft": top_ft}, temperature_f=rating, deflector_distance_in=3))
    assert (result.status, result.complete) == (status, True)


@pytest.mark.parametrize(
    ("fixture", "more", "asked"),
    [
        (STOVE, {}, ["/rooms/0/fixtures/0/top_ft"]),
        (STOVE, {"temperature_f": 175}, ["/rooms/0/fixtures/0/top_ft"]),
        (STOVE, {"temperature_f": 175, "edition": "irc_2021"}, []),
        (STOVE | {"x_ft": 12.51}, {}, []),
        (STOVE | {"x_ft": 8}, {"temperature_f": 175, "edition": "irc_2021"}, ["/rooms/0/fixtures/0/top_ft"]),
        (STOVE | {"top_ft": 5}, {}, ["/rooms/0/sprinklers/0/deflector_distance_in"]),
        ({"type": "register_side", "x_ft": 10.05, "y_ft": 8, "top_ft": 8}, {}, ["/rooms/0/fixtures/0/width_ft"] * 2),
        ({"type": "register_side", "x_ft": 10.05, "y_ft": 8, "top_ft": 0}, {}, []),
        ({"type": "heating_duct", "x_ft": 15, "y_ft": 8, "width_ft": 1}, {}, ["/rooms/0/fixtures/0/length_ft"] * 2),
    ],
)
def test_a_missing_size_or_height_is_asked_for_only_where_it_decides(fixture, more, asked):
    assert open_at(den_with(fixture, **more)) == asked


def test_under_a_slope_the_sprinkler_may_be_lower_than_the_peak():
    vault = {"ceiling_slope_in_12": 4, "ceiling_height_ft": 12}
    wide = {"coverage_width_ft": 18, "coverage_length_ft": 18}
    stove = STOVE | {"top_ft": 4}
    ridge = "/rooms/0/ridge_ft"
    assert open_at(den_with(stove, "irc_2021", vault, **wide)) == ["/rooms/0/sprinklers/0/elevation_ft", ridge]
    assert open_at(den_with(stove, "irc_2021", vault, elevation_ft=11, **wide)) == [ridge]


@pytest.mark.parametrize(("top_ft", "status"), [(6.2, "pass"), (6.25, "fail")])
def test_under_a_ridge_heat_is_measured_to_the_ceiling_where_the_sprinkler_is(top_ft, status):
    # 8 ft from the ridge at 4 in 12, the ceiling is 9 ft 4 in. high, and the deflector 9 ft 1 in. With the stove
    # 24 in. away on the plan, 42 in. takes a rise of 34.47 in., which a top of 6.21 ft leaves.
    shed = {"ceiling_slope_in_12": 4, "ceiling_height_ft": 12, "ridge_ft": [[0, 0], [0, 16]]}
    wide = {"coverage_width_ft": 18, "coverage_length_ft": 18, "deflector_distance_in": 3}
    result = declared(den_with(STOVE | {"top_ft": top_ft}, "irc_2021", shed, **wide))
    assert (result.status, result.complete) == (status, True)


def test_a_light_with_no_height_is_at_the_ceiling():
    result = declared(den_with({"type": "light_to_499w", "x_ft": 8.4, "y_ft": 8}))
    assert check(result, "heat_source_distance") == "fail"
    assert "to 4.8 in. from" in found(result, "heat_source_distance")[0].message


@pytest.mark.parametrize("edition", ["irc_2018", "irc_2024"])
@pytest.mark.parametrize(("top", "asked"), [({"top_ft": 5}, set()), ({}, {"/rooms/1/fixtures/0/top_ft"})])
def test_a_water_heater_closet_is_given_its_sprinkler(edition, top, asked):
    closet = room("Closet", box(20, 0, 23, 3), type="closet", fuel_fired_appliance=True, fixtures=[HEATER | top])
    designed = resisize.design(whole(DEN, closet, code_edition=edition))
    assert designed.result.rooms[1].sprinkler_count == 1
    assert set(open_at(designed.design)) == asked


def test_an_attics_sprinkler_goes_right_above_a_furnace_of_known_height():
    furnace = HEATER | {"x_ft": 5, "y_ft": 6, "top_ft": 2.5}
    attic = room("Attic", box(0, 0, 16, 16), type="attic", level="Attic", fuel_fired_appliance=True, fixtures=[furnace])
    design = resisize.design(whole(DEN, attic, levels=[level("Ground", 2), level("Attic", 11, 5)])).design
    (sprinkler,) = design["rooms"][1]["sprinklers"]
    assert (sprinkler["x_ft"], sprinkler["y_ft"], sprinkler["temperature_f"]) == (5, 6, 175)
    assert open_at(design) == []
