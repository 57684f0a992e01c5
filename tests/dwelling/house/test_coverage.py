import random
from dataclasses import asdict

import numpy as np
import pytest
import shapely

from resisize.dwelling.house.geometry.coverage import PlanSprinkler, is_in_its_room, spray_of, uncovered_floors
from resisize.dwelling.house.geometry.outlines import Outline
from resisize.dwelling.house.geometry.sight import visible_part
from tests.dwelling.drawn_rooms import SHAPES, box, generated, outlines_of, space_of, turned
from tests.dwelling.plan_oracle import Level, inside

ELL = Outline("Den", ((0, 0), (12, 0), (12, 4), (4, 4), (4, 12), (0, 12)))


def covered_floor(space, sprinkler):
    return shapely.union_all([space.floors[name] & spray for name, spray in spray_of(space, sprinkler).items()])


def dry(corners, *sprinklers, **more):
    return uncovered_floors(space_of(Outline("Den", corners, **more)), sprinklers)["Den"]


def test_the_strip_beyond_a_rectangle_is_dry():
    floor = dry(box(0, 0, 20, 10), PlanSprinkler("Den", 7, 5, 16, 16))
    assert not floor.covered
    assert [(patch.area_sqft, patch.point_ft) for patch in floor.patches] == [(50, (17.5, 5))]


def test_the_largest_patch_comes_first():
    floor = dry(box(0, 0, 20, 10), PlanSprinkler("Den", 9, 5, 16, 16))
    assert (floor.area_sqft, [patch.area_sqft for patch in floor.patches]) == (40, [30, 10])


@pytest.mark.parametrize(("width", "covered"), [(16, True), (16.1, True), (16.101, False)])
def test_one_square_foot_may_be_left(width, covered):
    assert dry(box(0, 0, width, 10), PlanSprinkler("Den", 8, 5, 16, 16)).covered is covered


@pytest.mark.parametrize(("facing", "area"), [(0, 0), (90, 80), (180, 0)])
def test_the_length_lies_along_the_facing(facing, area):
    assert dry(box(0, 0, 20, 10), PlanSprinkler("Den", 10, 5, 12, 20, facing)).area_sqft == pytest.approx(area)


def test_a_square_turned_halfway_misses_the_corners():
    # Each corner is a right triangle whose height is the half diagonal less 8 ft.
    floor = dry(box(0, 0, 16, 16), PlanSprinkler("Den", 8, 8, 16, 16, 45))
    assert floor.area_sqft == pytest.approx(4 * (8 * 2**0.5 - 8) ** 2)


def test_a_corner_hides_the_floor_behind_it():
    # From (8, 2), the line past (4, 4) meets the far wall at (0, 6): a trapezoid with sides of 6 and 8, 4 ft apart.
    assert dry(ELL.corners_ft, PlanSprinkler("Den", 8, 2, 20, 20)).area_sqft == pytest.approx(28)
    assert dry(ELL.corners_ft, PlanSprinkler("Den", 2, 2, 20, 20)).area_sqft == 0
    assert covered_floor(space_of(ELL), PlanSprinkler("Den", 8, 2, 20, 20)).area == pytest.approx(80 - 28)


@pytest.mark.parametrize(("y", "facing", "area"), [(0, 90, 24), (0.5, 90, 24), (0, 270, 192), (16, 270, 24)])
def test_a_sidewall_covers_only_what_is_ahead(y, facing, area):
    sidewall = PlanSprinkler("Den", 6, y, 12, 14, facing, sidewall=True)
    assert dry(box(0, 0, 12, 16), sidewall).area_sqft == pytest.approx(area)


def test_a_sprinkler_on_a_wall_does_not_see_through_it():
    u_shape = ((0, 0), (9, 0), (9, 12), (5, 12), (5, 2), (4, 2), (4, 12), (0, 12))
    floor = covered_floor(space_of(Outline("Den", u_shape)), PlanSprinkler("Den", 4, 8, 30, 30))
    assert floor.area == pytest.approx(4 * 12, abs=0.01)


def test_coverage_is_measured_along_a_slope():
    # At 9 in 12, 20 ft of ceiling is 16 ft of floor.
    floor = dry(box(0, 0, 20, 20), PlanSprinkler("Den", 10, 10, 20, 20), slope_in_12=9)
    assert floor.area_sqft == pytest.approx(400 - 256)


@pytest.mark.parametrize(("den_slope", "nook_slope", "area"), [(0, 0, 20), (9, 9, 40), (0, 9, 100)])
def test_a_sprinkler_covers_an_open_room_along_its_ceiling_but_not_a_steeper_one(den_slope, nook_slope, area):
    den = Outline("Den", box(2, 0, 10, 10), slope_in_12=den_slope)
    space = space_of(den, Outline("Nook", box(12, 0, 10, 10), ("Den",), nook_slope))
    floors = uncovered_floors(space, [PlanSprinkler("Den", 10, 5, 20, 20)])
    assert (floors["Den"].area_sqft, floors["Nook"].area_sqft) == pytest.approx((0, area))


def test_a_sprinkler_covers_no_room_that_is_not_open_to_its_own():
    space = space_of(
        Outline("A", box(0, 0, 4, 4)), Outline("B", box(4, 0, 4, 4), ("A", "C")), Outline("C", box(8, 0, 4, 4))
    )
    assert [floor.area_sqft for floor in uncovered_floors(space, [PlanSprinkler("A", 3, 2, 20, 20)]).values()] == [
        0,
        0,
        16,
    ]


def test_a_sprinkler_outside_its_room_covers_nothing():
    stray = PlanSprinkler("Den", 6, 6, 20, 20)
    assert not is_in_its_room(space_of(ELL), stray)
    assert dry(ELL.corners_ft, stray).area_sqft == 80
    assert covered_floor(space_of(ELL), stray).is_empty


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize("shape", SHAPES)
def test_each_point_is_dry_where_the_oracle_finds_it_dry(shape, seed):
    chance = random.Random(seed)
    rooms = turned(generated(shape, seed), chance.uniform(0, 360), mirrored=seed == 1)
    oracle, sprinklers = Level(rooms), []
    while len(sprinklers) < 3:
        room, point = chance.choice(rooms), (chance.uniform(-50, 50), chance.uniform(-50, 50))
        if inside(room, point):
            sprinklers.append(PlanSprinkler(room["name"], *point, 16, 24, chance.uniform(0, 360), not sprinklers))
    entries = [asdict(it) for it in sprinklers]
    for name, floor in uncovered_floors(space_of(*outlines_of(rooms)), sprinklers).items():
        points = list(oracle.samples(name, 0.5))
        ours = shapely.contains_xy(shapely.MultiPolygon([patch.polygon for patch in floor.patches]), points)
        assert ours.tolist() == [not any(oracle.covers(it, name, point) for it in entries) for point in points]
        assert all(not oracle.covers(it, name, patch.point_ft) for it in entries for patch in floor.patches)


def test_no_shadow_is_lost_where_the_edges_of_several_all_but_meet():
    walls = [
        [[0.0, 0.0], [12.1, 0.0]],
        [[12.1, 0.0], [12.1, 0.3]],
        [[12.1, 3.3], [12.1, 3.6]],
        [[12.1, 3.6], [0.0, 3.6]],
        [[12.5, 19.1], [12.5, 3.3000000000000007]],
        [[12.5, 0.3000000000000007], [12.5, -9.45]],
        [[12.5, -14.449999999999996], [12.5, -15.25]],
        [[12.1, -15.25], [12.1, -14.45]],
        [[12.1, -9.45], [12.1, -0.40000000000000036]],
        [[12.1, -0.4], [0.0, -0.4]],
        [[12.100000000000001, 0.3], [12.5, 0.3]],
        [[12.5, 3.3], [12.100000000000001, 3.3]],
        [[12.5, -9.45], [12.100000000000001, -9.45]],
        [[12.100000000000001, -14.45], [12.5, -14.45]],
        [[3.4509, -0.4], [2.9509, -0.4]],
        [[2.9509, -0.4], [2.9509, -15.25]],
        [[2.9509, -15.25], [3.4509, -15.25]],
    ]
    corners = [
        [18.0167, -15.833300000000001],
        [18.0167, 0.16669999999999874],
        [2.016700000000001, 0.16669999999999963],
        [2.0167, -15.8333],
    ]
    seen = visible_part(np.array(walls), np.array([10.0167, -7.8333]), np.array(corners))
    # The wall at x = 12.1 is solid from y = -9.45 to -0.4, and open south of that.
    assert not shapely.contains_xy(seen, 15, -4) and shapely.contains_xy(seen, 14, -13)
