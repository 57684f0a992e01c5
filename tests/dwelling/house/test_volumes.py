"""Stairs, tall rooms and split levels."""

import pytest

import resisize
from tests.dwelling.helpers import check, faults
from tests.dwelling.whole_plans import (
    box,
    declaration,
    declared,
    head,
    level,
    open_at,
    opening,
    room,
    uncovered_sqft,
    whole,
)

LEVELS = [level("Ground", 2), level("Upper", 11)]
WITH_A_BASEMENT = [level("Basement", -7), *LEVELS]
HALL = room("Hall", box(0, 0, 12, 12), head(4, 6))
LANDING = room("Landing", box(0, 0, 12, 12), head(4, 6), level="Upper")
CELLAR = room("Cellar", box(0, 0, 12, 12), head(4, 6), level="Basement", type="basement")


def stair(start, end, name="Stair", **more):
    return room(name, box(12.5, 0, 16.5, 12), head(14.5, 6), type="hall", level=start, stair_to=end, **more)


def house(*rooms, levels=LEVELS, **fields):
    return whole(HALL, LANDING, *rooms, **{"levels": levels, "stories": 2} | fields)


def shown(result, name):
    return next(room for each in result.plan.levels for room in each.rooms if room.name == name)


def message(design, code):
    return next(each.message for each in declared(design).checks if each.code == code)


@pytest.mark.parametrize(("start", "end"), [("Ground", "Upper"), ("Upper", "Ground")])
def test_a_stair_is_one_volume_from_either_level(start, end):
    result = declared(house(stair(start, end)))
    assert result.complete
    assert (shown(result, "Stair").also_on, shown(result, "Stair").sprinklers[0].at_ft[2]) == ([end], 19)
    for on_level, joined in (("Ground", "Hall"), ("Upper", "Landing")):
        way_in = opening("opening", (12, 0), (12, 3), 0) | {"level": on_level}
        result = declared(house(stair(start, end), openings=[way_in]))
        assert {name for name in ("Hall", "Landing", "Stair") if shown(result, name).governs} == {joined, "Stair"}


def test_a_stair_to_its_own_level_or_an_unknown_one_is_refused():
    assert "is on Ground already" in faults(house(stair("Ground", "Ground")))["/rooms/2/stair_to"]
    assert 'Did you mean "Upper"?' in faults(house(stair("Ground", "Uper")))["/rooms/2/stair_to"]
    assert "starts from" in faults(house({"name": "Stair", "stair_to": "Upper"}))["/rooms/2/level"]


@pytest.mark.parametrize(("height_ft", "asked"), [(9, ["/rooms/2/ceiling_height_ft"]), (16, [])])
def test_a_stairs_own_ceiling_must_reach_the_level_above(height_ft, asked):
    assert open_at(house(stair("Ground", "Upper", ceiling_height_ft=height_ft))) == asked


@pytest.mark.parametrize("lower", [("Basement", "Ground"), ("Ground", "Basement")])
@pytest.mark.parametrize("upper", [("Ground", "Upper"), ("Upper", "Ground")])
def test_the_lower_of_two_stacked_stairs_stops_under_the_upper(lower, upper):
    result = declared(house(CELLAR, stair(*lower, "Down"), stair(*upper, "Up"), levels=WITH_A_BASEMENT))
    assert result.complete
    assert [shown(result, name).sprinklers[0].at_ft[2] for name in ("Down", "Up")] == [1, 19]


def test_a_sprinkler_under_a_flight_is_declared_since_that_ceiling_is_not_known():
    design = house(CELLAR, stair("Basement", "Ground", "Down"), stair("Ground", "Upper", "Up"), levels=WITH_A_BASEMENT)
    assert declaration(design, "ceilings").startswith("Down is under another flight")
    assert [shown(resisize.size(design), name).under_a_flight for name in ("Down", "Up")] == [True, False]


@pytest.mark.parametrize(("deflector_in", "left_sqft"), [(4, 0), (2, 3.5 * 12)])
def test_a_ceiling_next_door_that_is_below_the_deflector_stops_spray_as_a_soffit_does(deflector_in, left_sqft):
    # It is 3 in. lower and 6 ft deep, and spray wets the first 2.5 ft under it.
    den = room("Den", box(0, 0, 10, 12), head(8, 6, deflector_distance_in=deflector_in), open_to=["Nook"])
    nook = room("Nook", box(10, 0, 16, 12), ceiling_height_ft=7.75)
    assert uncovered_sqft(whole(den, nook), "Nook") == pytest.approx(left_sqft, abs=0.1)


@pytest.mark.parametrize("has_a_door", [True, False])
def test_an_opening_leads_to_the_lower_flight_too_unless_that_has_a_door(has_a_door):
    openings = [opening("opening", (12, 0), (12, 3), 0)] + [opening("door", (12, 9), (12, 12))] * has_a_door
    flights = stair("Basement", "Ground", "Down"), stair("Ground", "Upper", "Up")
    result = declared(house(CELLAR, *flights, levels=WITH_A_BASEMENT, openings=openings))
    assert [shown(result, name).governs for name in ("Up", "Down")] == [True, not has_a_door]


def test_two_stairs_that_go_the_same_way_may_not_overlap():
    assert (
        "overlap" in faults(house(stair("Ground", "Upper"), stair("Ground", "Upper", "Other")))["/rooms/3/outline_ft"]
    )
    twice = house(stair("Ground", "Upper"), stair("Upper", "Ground", "Other"))
    assert "Stair or Other, which take the same space" in message(twice, "height_fits_stories")


@pytest.mark.parametrize(("height_ft", "asked"), [(9, []), (9.1, ["/rooms/1/outline_ft"])])
def test_a_tall_room_may_not_rise_into_the_room_above(height_ft, asked):
    design = house()
    design["rooms"][0] = HALL | {"ceiling_height_ft": height_ft}
    assert open_at(design) == asked
    assert not asked or "Hall or Landing, which take the same space" in message(design, "height_fits_stories")


@pytest.mark.parametrize(("left_ft", "status"), [(8, "pass"), (7.7, "not_checked")])
def test_a_room_may_stand_over_the_low_side_of_a_shed(left_ft, status):
    # At 6 in 12, the ceiling is down to the upper floor 8 ft from the ridge.
    shed = HALL | {"ceiling_height_ft": 13, "ceiling_slope_in_12": 6, "ridge_ft": [[0, 0], [0, 12]]}
    loft = room("Loft", box(left_ft, 0, 12, 12), head(10, 6), level="Upper")
    result = resisize.size(whole(shed, loft, levels=LEVELS, stories=2, code_edition="irc_2021"))
    assert check(result, "height_fits_stories") == status


@pytest.mark.parametrize(("habitable", "status"), [(False, "pass"), (True, "not_checked")])
def test_a_tall_room_may_rise_into_an_attic_that_nobody_lives_in(habitable, status):
    attic = room("Attic", box(0, 0, 12, 12), level="Upper", type="attic", habitable=habitable)
    result = resisize.size(whole(HALL | {"ceiling_height_ft": 14}, attic, levels=LEVELS))
    assert check(result, "height_fits_stories") == status
    assert shown(result, "Hall").also_on == ["Upper"]


def around_a_well(**well):
    """The upper floor is a U, 30 ft by 12, around a well 6 ft by 8. With its walls each floor has 381 sq ft."""
    u_shape = [[0, 0], [30, 0], [30, 12], [18, 12], [18, 4], [12, 4], [12, 12], [0, 12]]
    rooms = [room(name, u_shape, head(6, 6), level=name) for name in ("Ground", "Upper")]
    return whole(*rooms, room("Well", box(12, 4, 18, 12), **well), levels=LEVELS, stories=2, floor_area_sqft=790)


def test_a_stairwell_is_no_gap_and_counts_on_both_floors():
    assert check(resisize.size(around_a_well(stair_to="Upper")), "floor_accounted_for") == "pass"
    assert "On Upper, the gap" in declaration(around_a_well(), "floor_accounted_for")
    assert "the rest of the rooms" in message(around_a_well(), "floor_accounted_for")


def test_the_space_over_a_tall_room_is_no_gap_and_is_declared_where_the_floor_area_needs_it():
    design = around_a_well(ceiling_height_ft=17)
    assert declaration(design, "floor_accounted_for").startswith("The floor area takes in the open space over Well")
    assert check(declared(design), "floor_accounted_for") == "pass"
    assert check(resisize.size(design | {"floor_area_sqft": 720}), "floor_accounted_for") == "pass"
    assert check(declared(design | {"floor_area_sqft": 810}), "floor_accounted_for") == "not_checked"


def split_level(*elevations_ft, **fields):
    """Rooms of 144 sq ft, 156 with their walls, go up by turns on the left and the right."""
    levels = [level(f"Level {index}", elevation_ft) for index, elevation_ft in enumerate(elevations_ft)]
    rooms = []
    for index, each in enumerate(levels):
        left_ft = 12.5 * (index % 2)
        rooms.append(room(f"Room {index}", box(left_ft, 0, left_ft + 12, 12), head(left_ft + 6, 6), level=each["name"]))
    return whole(*rooms, levels=levels, **fields)


@pytest.mark.parametrize(("elevations_ft", "minutes"), [((2, 6.5), 7), ((2, 6.5, 11), 10), ((2, 8), 10)])
def test_half_levels_side_by_side_are_one_story(elevations_ft, minutes):
    result = declared(split_level(*elevations_ft))
    assert result.duration_min == minutes
    assert [room.also_on for each in result.plan.levels for room in each.rooms] == [[]] * len(elevations_ft)


@pytest.mark.parametrize(("sqft", "asked"), [(490, []), (495, ["/rooms"])])
def test_each_half_level_counts_once_in_the_floor_area(sqft, asked):
    # 3 x 156.2 sq ft is 95% of 493.
    assert open_at(split_level(2, 6.5, 11, stories=2, floor_area_sqft=sqft)) == asked
