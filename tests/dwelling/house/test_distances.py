import pytest

from resisize.dwelling.house.geometry.coverage import PlanSprinkler
from resisize.dwelling.house.geometry.distances import (
    PlanFixture,
    SprinklerPair,
    dimensions_of,
    fixture_distance_ft,
    hangs_on_a_wall,
    nearest_wall,
    pairs_in_sight,
)
from resisize.dwelling.house.geometry.outlines import Outline
from tests.dwelling.drawn_rooms import box, space_of

ELL = space_of(Outline("Den", ((0, 0), (12, 0), (12, 4), (4, 4), (4, 12), (0, 12))))
OPEN = space_of(Outline("Den", box(0, 0, 10, 10)), Outline("Hall", box(10, 0, 10, 10), ("Den",)))


def at(x, y, room="Den", **more):
    return PlanSprinkler(room, x, y, 16, 16, **more)


def test_only_sprinklers_in_sight_of_each_other_are_paired():
    assert pairs_in_sight(ELL, [at(7, 3), at(3, 7), at(3, 2)], 8) == [
        SprinklerPair(0, 2, pytest.approx(17**0.5)),
        SprinklerPair(1, 2, 5),
    ]
    assert pairs_in_sight(ELL, [], 8) == []


def test_a_line_that_grazes_a_corner_is_in_sight():
    assert len(pairs_in_sight(ELL, [at(6, 2), at(2, 6)], 8)) == 1


@pytest.mark.parametrize(("x", "count"), [(13, 0), (12.99, 1), (10, 1)])
def test_spacing_holds_across_an_opening(x, count):
    assert len(pairs_in_sight(OPEN, [at(5, 5), at(x, 5, "Hall")], 8)) == count


def test_two_sprinklers_on_one_spot_are_paired():
    assert pairs_in_sight(ELL, [at(4, 8), at(4, 8)], 8) == [SprinklerPair(0, 1, 0)]


def test_an_opening_is_no_wall_to_measure_to():
    found = nearest_wall(OPEN, at(9.9, 3))
    assert (found.distance_ft, found.wall_point_ft) == (3, (9.9, 0))


def test_the_nearest_wall_may_be_a_corner():
    assert nearest_wall(ELL, at(3.7, 3.6)).distance_ft == pytest.approx(0.5)


@pytest.mark.parametrize("y", [0, 0.3])
def test_a_sidewall_is_measured_to_walls_other_than_its_own(y):
    sidewall = at(9.9, y, facing_deg=90, sidewall=True)
    assert hangs_on_a_wall(OPEN, sidewall)
    assert nearest_wall(OPEN, sidewall).distance_ft == pytest.approx(min(9.9, 10 - y))
    assert nearest_wall(OPEN, at(0.25, y, facing_deg=90, sidewall=True)).distance_ft == 0.25


@pytest.mark.parametrize(("x", "y", "facing"), [(5, 1, 90), (5, 0, 270), (5, 0, 0), (5, 0, 45), (10, 5, 180)])
def test_a_sidewall_needs_a_wall_squarely_behind_it(x, y, facing):
    assert not hangs_on_a_wall(OPEN, at(x, y, facing_deg=facing, sidewall=True))


def test_dimensions_run_to_the_walls_that_are_at_whole_inches():
    space = space_of(Outline("Den", box(0, 0, 12.3, 10)))
    along, across = dimensions_of(space, at(5.3, 8))
    assert (along.distance_ft, *along.wall_point_ft) == pytest.approx((7, 12.3, 8))
    assert (across.distance_ft, *across.wall_point_ft) == pytest.approx((2, 5.3, 10))


@pytest.mark.parametrize(
    ("fixture", "feet"),
    [
        (PlanFixture(3, 4), 5),
        (PlanFixture(5, 0, width_ft=2, length_ft=6), 2),
        (PlanFixture(5, 0, width_ft=2, length_ft=6, facing_deg=90), 4),
        (PlanFixture(6, 5, width_ft=2, length_ft=6), 5),
        (PlanFixture(1, 0, width_ft=3, length_ft=3), 0),
    ],
)
def test_a_fixture_with_a_size_is_measured_from_its_edge(fixture, feet):
    assert fixture_distance_ft(fixture, at(0, 0)) == pytest.approx(feet)
