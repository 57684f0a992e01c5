import math
from dataclasses import asdict

import pytest

from resisize.dwelling.designer.placement.layouts import layouts_by_cap
from resisize.dwelling.designer.placement.request import CoverageOption, KeepAway, Mount, PlacementRequest, RoomRequest
from resisize.dwelling.house.geometry.coverage import PlanSprinkler, uncovered_floors
from resisize.dwelling.house.geometry.distances import PlanFixture, dimensions_of, hangs_on_a_wall
from resisize.dwelling.house.geometry.outlines import Outline
from tests.dwelling.drawn_rooms import SHAPES, box, generated, outlines_of, space_of, turned
from tests.dwelling.plan_oracle import Level, distance_to_edge, edges, inside, position

GREAT_ROOM = [
    {
        "name": "Great room",
        "outline_ft": [(0, 16), (22, 16), (22, 34), (15, 34), (13, 37), (7, 37), (5, 34), (0, 34)],
        "fixtures": [{"x_ft": 11, "y_ft": 25}],
    },
    {"name": "Kitchen", "outline_ft": box(22, 20, 18, 14), "open_to": ["Great room"]},
]


def squares(*sides):
    return tuple(CoverageOption(side, side) for side in sides)


def fan(x, y, feet=3, hard=True):
    return KeepAway(PlanFixture(x, y), feet, hard)


def request_for(space, options=None, sidewall=False, keep_aways=(), exempt=(), **more):
    rooms = {}
    for room in space.rooms:
        walls = tuple(Mount(tuple(start), tuple(end)) for start, end in space.solid_room_walls[room].tolist())
        if room not in exempt:
            rooms[room] = RoomRequest(keep_aways, walls if sidewall else None)
    return PlacementRequest(dict.fromkeys(space.rooms, space), options or squares(16), rooms, **more)


def layouts(corners, options=None, slope=0, **more):
    space = space_of(Outline("Den", corners, slope_in_12=slope))
    return list(layouts_by_cap(request_for(space, options, **more)))


def inches(layout):
    return [(round(sprinkler.x_ft * 12, 2), round(sprinkler.y_ft * 12, 2)) for sprinkler in layout.placed]


def widths(layout):
    return [sprinkler.width_ft for sprinkler in layout.placed]


def design(rooms, options=None, sidewall=False):
    fans = tuple(fan(*position(it), 5 if sidewall else 3) for room in rooms for it in room.get("fixtures", ()))
    space = space_of(*outlines_of(rooms))
    *_, layout = layouts_by_cap(request_for(space, options, sidewall, fans))
    return space, layout


def assert_sound(rooms, space, layout):
    oracle, sprinklers = Level(rooms), layout.placed
    entries = [asdict(it) for it in sprinklers]
    assert layout.covered
    # Sampling errs by a few of its squares.
    assert max(oracle.dry_sqft(room["name"], entries) for room in rooms) <= 1.25
    assert oracle.least_spacing_ft(entries) >= 8
    for sprinkler, entry in zip(sprinklers, entries, strict=True):
        room = oracle.rooms[sprinkler.room]
        assert inside(room, position(entry))
        if sprinkler.sidewall:
            nearest, second, *_ = sorted(distance_to_edge(position(entry), *edge) for edge in edges(room))
            assert nearest < 0.01 and second >= 4 / 12 and hangs_on_a_wall(space, sprinkler)
        else:
            assert oracle.wall_distance_ft(entry) >= 4 / 12
        for fixture in (it for room in rooms for it in room.get("fixtures", ())):
            assert math.dist(position(entry), position(fixture)) > (5 if sprinkler.sidewall else 3)
        others = [it for it in sprinklers if it != sprinkler]
        assert not all(floor.covered for floor in uncovered_floors(space, others).values())


@pytest.mark.parametrize(
    ("width", "length", "expected"),
    [
        (12, 10, [(72, 60)]),
        (16, 16, [(96, 96)]),
        (24, 12, [(72, 72), (216, 72)]),
        (32, 20, [(96, 60), (288, 60), (96, 180), (288, 180)]),
    ],
)
def test_a_rectangle_gets_an_even_grid(width, length, expected):
    assert inches(layouts(box(0, 0, width, length))[0]) == expected


def test_a_slope_shortens_the_reach():
    # At 9 in 12, a 20 ft row reaches 16 ft on the plan.
    assert [len(layouts(box(0, 0, 18, 12), squares(20), slope)[0].placed) for slope in (0, 9)] == [1, 2]


def test_each_cap_has_its_fewest_and_a_cap_that_gains_nothing_repeats_the_last():
    found = layouts(box(0, 0, 18, 13), squares(12, 14, 16, 18, 20))
    assert [widths(layout) for layout in found] == [[12] * 4, [14, 14], [14, 14], [18], [18]]


def test_each_sprinkler_has_the_smallest_row_that_covers():
    space = space_of(Outline("Den", box(0, 0, 20, 20)), Outline("Hall", box(15, 20, 5, 11), ("Den",)))
    *_, layout = layouts_by_cap(request_for(space, squares(12, 16, 20)))
    assert widths(layout) == [20, 12]


def test_a_larger_row_replaces_one_that_leans_on_the_allowance():
    small, large = layouts(box(0, 0, 12.05, 10), squares(12, 14))
    assert (len(small.placed), small.uncovered[0].area_sqft) == (1, pytest.approx(0.5, abs=0.01))
    assert (widths(large), large.uncovered[0].area_sqft) == ([14], 0)


def test_an_oblong_row_turns_to_fit():
    ((placed,),) = (it.placed for it in layouts(box(0, 0, 10, 18), (CoverageOption(12, 18),)))
    assert placed.facing_deg == 90


def test_a_row_is_used_only_in_the_rooms_that_it_suits():
    options = (CoverageOption(20, 20, frozenset({"Hall"})), CoverageOption(12, 12))
    none, some = layouts(box(0, 0, 20, 10), options)
    assert (none.placed, none.covered) == ((), False)
    assert widths(some) == [12, 12]


def test_a_fan_in_the_middle_costs_a_second_sprinkler_or_a_wider_row():
    # One 16 ft square can stand at most 1.5 and 2 ft off center, which is 2.5 ft from the fan.
    two, one = layouts(box(0, 0, 13, 12), squares(16, 20), keep_aways=(fan(6.5, 6),))
    assert inches(two) == [(29, 72), (127, 72)]
    assert len(one.placed) == 1


@pytest.mark.parametrize(("side", "near_heat"), [(10, False), (16, True)])
def test_heat_is_avoided_unless_that_costs_a_sprinkler(side, near_heat):
    (layout,) = layouts(box(0, 0, side, side), keep_aways=(fan(side / 2, side / 2, 1.5, hard=False),))
    (sprinkler,) = layout.placed
    assert (math.dist((sprinkler.x_ft, sprinkler.y_ft), (side / 2, side / 2)) <= 1.5) == near_heat


def test_a_fixed_sprinkler_counts_and_is_kept_clear_of():
    (layout,) = layouts(box(0, 0, 20, 10), fixed=(PlanSprinkler("Den", 8, 5, 16, 16),))
    ((x, y),) = inches(layout)
    assert layout.covered and x >= 16 * 12 and y == 60
    assert layouts(box(0, 0, 12, 10), fixed=(PlanSprinkler("Den", 5, 5, 16, 16),))[0].placed == ()


def test_an_exempt_room_is_left_dry():
    space = space_of(Outline("Den", box(0, 0, 12, 10)), Outline("Porch", box(12, 0, 30, 10), ("Den",)))
    (layout,) = layouts_by_cap(request_for(space, exempt={"Porch"}))
    assert (inches(layout), [floor.room for floor in layout.uncovered]) == ([(72, 60)], ["Den"])


def test_a_room_with_no_permitted_spot_is_reported_dry():
    (layout,) = layouts(box(0, 0, 4, 4), keep_aways=(fan(2, 2),))
    assert (layout.placed, layout.covered, layout.uncovered[0].area_sqft) == ((), False, 16)


def test_where_the_spacing_forbids_cover_the_nearest_layout_keeps_the_spacing():
    (layout,) = layouts(box(0, 0, 18, 4), least_spacing_ft=20)
    assert (len(layout.placed), layout.covered, layout.uncovered[0].area_sqft) == (1, False, pytest.approx(8, abs=0.5))


def test_a_sidewall_hangs_at_the_middle_of_the_wall_that_it_spans():
    ((placed,),) = (it.placed for it in layouts(box(0, 0, 12, 18), (CoverageOption(14, 20),), sidewall=True))
    assert (placed.x_ft, placed.facing_deg % 180) == (6, 90)


def test_sprinklers_keep_to_the_middle_of_a_hall():
    (layout,) = layouts(((0, 0), (30, 0), (30, 18), (26, 18), (26, 4), (0, 4)))
    first, second, (x, _) = inches(layout)
    assert (first, second, x) == ((90, 24), (270, 24), 336)


@pytest.mark.parametrize(("degrees", "mirrored"), [(0, False), (90, True), (33, False), (211.5, True)])
def test_an_open_plan_is_laid_out_alike_however_it_is_turned(degrees, mirrored):
    # No square holds two of (0, 16), (22, 16), (0, 34), (22, 34) and (40, 20).
    rooms = turned(GREAT_ROOM, degrees, mirrored, places=2)
    space, layout = design(rooms)
    assert len(layout.placed) == 5
    for sprinkler in layout.placed:
        assert math.remainder(sprinkler.facing_deg - degrees, 90) == pytest.approx(0, abs=0.05)
        measured = [it.distance_ft * 12 for it in dimensions_of(space, sprinkler)]
        assert measured == pytest.approx([round(measured[0]), round(measured[1])], abs=0.02)


def test_the_same_request_gives_the_same_layout():
    assert design(generated("U", 1))[1] == design(generated("U", 1))[1]


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(4))
@pytest.mark.parametrize("shape", SHAPES)
def test_generated_rooms_are_covered_with_no_sprinkler_to_spare(shape, seed):
    rooms = turned(generated(shape, seed), 53 * seed, mirrored=seed % 2 == 1, places=2)
    assert_sound(rooms, *design(rooms, squares(12, 16, 20) if seed % 3 == 2 else None))


@pytest.mark.slow
@pytest.mark.parametrize("shape", SHAPES)
def test_generated_rooms_are_covered_from_their_walls(shape):
    rooms = turned(generated(shape, 6), 20, places=2)
    assert_sound(rooms, *design(rooms, (CoverageOption(14, 14), CoverageOption(16, 20)), sidewall=True))
