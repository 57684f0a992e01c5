import pytest
import shapely

from resisize.core.errors import InputError
from resisize.dwelling.designer.redrawing.dividing import joined, split
from resisize.dwelling.designer.redrawing.stacking import move_onto
from resisize.dwelling.designer.redrawing.stairs import stairwell_for
from tests.builders_plans import LOWER, UPPER


def box(left, bottom, right, top):
    return [[left, bottom], [right, bottom], [right, top], [left, top]]


def is_shaped(corners, expected):
    return len(corners) == len(expected) and shapely.Polygon(corners).equals(shapely.Polygon(expected))


@pytest.mark.parametrize("wall_ft", [0, 0.375, 1.25])
def test_two_rooms_are_joined_with_the_wall_between_them(wall_ft):
    assert is_shaped(joined(box(0, 0, 10, 12), box(10 + wall_ft, 0, 20, 12)), box(0, 0, 20, 12))


def test_joining_takes_only_the_shared_wall_and_leaves_a_stub_wall_standing():
    stub = [[0, 0], [4, 0], [4, 3], [4.5, 3], [4.5, 0], [10, 0], [10, 12], [0, 12]]
    expected = [*stub[:6], [10, 8], [15, 8], [15, 12], [0, 12]]
    assert is_shaped(joined(stub, box(10.5, 8, 15, 12)), expected)


@pytest.mark.parametrize(
    ("first", "second", "cause"),
    [
        (box(0, 0, 10, 12), box(12, 0, 20, 12), "share no wall"),
        ([[0, 0], [20, 0], [20, 12], [15, 12], [15, 5], [5, 5], [5, 12], [0, 12]], box(0, 12.5, 20, 20), "all around"),
        ([[0, 0], [10, 12], [10, 0], [0, 12]], box(10, 0, 20, 12), "walls cross"),
    ],
)
def test_rooms_that_make_no_single_room_are_not_joined(first, second, cause):
    with pytest.raises(InputError, match=cause):
        joined(first, second)


def test_a_line_that_nearly_reaches_both_walls_splits_a_room_and_no_floor_is_lost():
    larger, smaller = split(box(0, 0, 20, 12), [[8, 0.5], [8, 11.5]])
    assert is_shaped(larger, box(8, 0, 20, 12)) and is_shaped(smaller, box(0, 0, 8, 12))


@pytest.mark.parametrize("ends", [[[8, 0], [8, 6]], [[0, 0], [20, 0]], [[8, 6], [8, 6]], [[0.05, 0], [0.05, 12]]])
def test_a_line_that_does_not_cut_a_room_is_refused(ends):
    with pytest.raises(InputError, match="does not cut"):
        split(box(0, 0, 20, 12), ends)


def test_a_flight_that_fills_a_room_is_that_room_on_both_floors():
    well = stairwell_for(box(0.1, 1, 3.4, 12), [box(4, 0, 14, 12), box(0, 0, 3.5, 12)], [box(0, 0, 3.5, 12.5)])
    assert is_shaped(well.outline_ft, box(0, 0, 3.5, 12))
    assert (well.lower, well.upper) == ({1: []}, {0: []})


def test_a_flight_is_cut_from_a_hall_with_the_strip_beside_it_and_from_the_room_above():
    well = stairwell_for(box(0.25, 0, 3.5, 10), [box(0, 0, 10, 14)], [box(0, 0, 3.5, 14), box(4, 0, 10, 14)])
    assert is_shaped(well.outline_ft, box(0, 0, 3.5, 10))
    assert is_shaped(well.lower[0][0], [[3.5, 0], [10, 0], [10, 14], [0, 14], [0, 10], [3.5, 10]])
    assert list(well.upper) == [0] and is_shaped(well.upper[0][0], box(0, 10, 3.5, 14))


def test_a_flight_stops_at_its_rooms_wall_and_a_narrow_nook_above_keeps_its_floor():
    well = stairwell_for(box(2, 0, 5, 11), [box(0, 0, 12, 10), box(0, 10.5, 12, 20)], [box(1.5, 9.5, 12, 14)])
    assert is_shaped(well.outline_ft, box(2, 0, 5, 10)) and list(well.lower) == [0]
    assert shapely.Polygon(well.upper[0][0]).area == pytest.approx(10.5 * 4.5 - 3 * 0.5)


def test_a_flight_in_the_middle_of_a_room_leaves_all_the_floor_around_it():
    well = stairwell_for(box(8, 5, 11, 15), [box(0, 0, 20, 20)], [])
    assert [shapely.Polygon(piece).area for piece in well.lower[0]] == pytest.approx([195, 175])


def outlines(floor, right_ft=0, up_ft=0):
    return [(shapely.get_coordinates(room.floor)[:-1] / 12 + (right_ft, up_ft)).tolist() for room in floor.rooms]


def test_a_smaller_floor_is_stood_on_the_walls_below_it():
    assert move_onto(outlines(UPPER, 7.3, -40), outlines(LOWER), [], []) == pytest.approx((-7.3, 40))
    assert move_onto(outlines(LOWER, 7.3, -40), outlines(UPPER), [], []) == pytest.approx((-7.3, 40))


def test_the_stairs_choose_between_moves_that_match_the_walls_alike():
    upper, lower, flight = [box(0, 0, 20, 20)], [box(0, 0, 50, 20)], [box(5, 5, 8, 15)]
    assert move_onto(upper, lower, flight, flight) == (0, 0)
    assert move_onto(upper, lower, flight, [box(35, 5, 38, 15)]) == (30, 0)
