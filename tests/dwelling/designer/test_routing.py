"""Routes through small houses, each worked by hand. Seeded houses are judged in tests/dwelling/buildable."""

import math
import random

import pytest
import shapely

import resisize
from tests.dwelling.helpers import listing, row
from tests.dwelling.whole_plans import box, head, level, room, whole
from tests.homes import example

STRONG = {"supply": {"source": "public", "pressure_psi": 110}, "devices": [], "meter": {"size_in": "1"}}
SIDEWALL = listing(row(16, 16, 16), id="W", orientation="sidewall")
TWO_STORIES = [level("Ground", 2), level("Upstairs", 11)]


def brief(*rooms, valve=(1, 5, 4), levels=None, piping=None, **fields):
    """The ground floor's ceiling is at 10 ft."""
    x_ft, y_ft, elevation_ft = valve
    to_route = {"material": "cpvc", "valve": {"x_ft": x_ft, "y_ft": y_ft, "elevation_ft": elevation_ft}}
    levels = levels or [level("Ground", 2)]
    return whole(*rooms, levels=levels, piping=to_route | (piping or {}), **STRONG | fields)


def routed(*rooms, **more):
    result = resisize.design(brief(*rooms, **more)).result
    assert "pipe_reaches" not in [finding.code for finding in result.findings]
    return result


def total_ft(result):
    return sum(pipe.length_ft for pipe in result.plan.pipes)


def locations(result):
    return {entry.location: entry.length_ft for entry in result.pipe_locations if entry.length_ft > 0.1}


def risers(result, elevation_ft):
    """The places on the plan of the pipes that pass an elevation."""
    found = []
    for pipe in result.plan.pipes:
        low_ft, high_ft = sorted((pipe.start_ft[2], pipe.end_ft[2]))
        if low_ft < elevation_ft < high_ft:
            found.append(pipe.start_ft[:2])
    return found


def on_the_plan(result):
    return [shapely.LineString([pipe.start_ft[:2], pipe.end_ft[:2]]) for pipe in result.plan.pipes]


def test_a_row_of_sprinklers_is_one_straight_line():
    result = routed(room("Den", box(0, 0, 15, 10), head(7, 5)), room("Study", box(15.4, 0, 30, 10), head(22, 5)))
    assert [(pipe.start, pipe.end) for pipe in result.plan.pipes] == [("valve", "J1"), ("J1", "S1"), ("S1", "S2")]
    assert total_ft(result) == pytest.approx(6 + 21)


def test_pipe_goes_round_a_garage_and_not_across_it():
    rooms = [room("West", box(0, 0, 10, 30)), room("Link", box(10.4, 20, 20, 30)), room("East", box(20.4, 0, 30, 30))]
    result = routed(*rooms, room("Garage", box(10.4, 0, 20, 19.6), type="garage"))
    assert locations(result).keys() == {"at the valve", "attic"}


def test_a_far_off_building_is_still_reached():
    result = routed(room("Den", box(0, 0, 10, 10), head(5, 5)), room("Cabin", box(90, 60, 100, 70), head(95, 65)))
    assert locations(result)["outside"] > 100


def test_a_valve_outdoors_comes_in_before_it_rises():
    rooms = room("Laundry", box(0, 0, 10, 10), type="utility"), room("Den", box(10.5, 0, 20, 10))
    assert [x_ft > 0 for x_ft, _ in risers(routed(*rooms, valve=(-6, 5, 1)), 6)] == [True]


def test_pipe_steps_over_a_tall_room():
    tall = room("Living", box(10.5, 0, 24, 10), head(17, 5), ceiling_height_ft=10)
    result = routed(room("Den", box(0, 0, 10, 10), head(5, 5)), tall, room("Study", box(24.5, 0, 34, 10), head(29, 5)))
    assert total_ft(result) == pytest.approx(6 + 28 + 2 + 2)
    assert sorted(risers(result, 11)) == [(10.25, 5), (24.25, 5)]


def test_pipe_follows_a_vault_over_its_ridge():
    # At 9 in 12 the ceiling is 10 ft high at the middle of both walls, and each slope is 10 ft long.
    vault = {"ceiling_slope_in_12": 9, "ceiling_height_ft": 14, "ridge_ft": [[18.25, 0], [18.25, 10]]}
    living = room("Living", box(10.5, 0, 26, 10), head(18.25, 5, coverage_width_ft=20, coverage_length_ft=20), **vault)
    rooms = room("Den", box(0, 0, 10, 10), head(5, 5)), living, room("Study", box(26.5, 0, 36, 10), head(31, 5))
    rows = [row(side, side, side, max_slope_in_12=12) for side in (16, 20)]
    result = routed(*rooms, listings=[listing(*rows)])
    assert total_ft(result) == pytest.approx(6 + 9.25 + 10 + 10 + 4.75)
    assert "exposed" not in locations(result)


def upstairs(*rooms, **more):
    return routed(room("Living", box(0, 0, 30, 14)), *rooms, levels=TWO_STORIES, valve=(5, 7, 4), **more)


WEST = room("West", box(0, 0, 14, 14), level="Upstairs")
EAST = room("East", box(14.4, 0, 30, 14), level="Upstairs")


def test_a_riser_stands_in_a_wall_and_not_in_the_middle_of_a_bedroom():
    assert risers(upstairs(WEST, EAST), 15) == [(14.2, 7)]


def test_a_riser_keeps_out_of_a_door():
    door = {"level": "Upstairs", "type": "door", "from_ft": [14.2, 5], "to_ft": [14.2, 9]}
    ((x_ft, y_ft),) = risers(upstairs(WEST, EAST, openings=[door]), 15)
    assert x_ft == 14.2 and not 4.7 < y_ft < 9.3 and 0 < y_ft < 14


def test_a_riser_takes_a_chase_before_an_exterior_wall():
    chase = {"type": "chase", "x_ft": 1, "y_ft": 13, "width_ft": 2, "length_ft": 2}
    assert risers(upstairs(WEST | {"fixtures": [chase]}), 15) == [(1, 13)]


def test_with_no_warm_way_up_the_riser_is_hidden_and_its_item_is_open():
    result = upstairs(WEST)
    assert locations(result)["exterior wall"] == pytest.approx(8, abs=0.2) and "exposed" not in locations(result)
    assert "in an exterior wall, at West" in next(c.declaration for c in result.checks if c.code == "pipe_route")


def test_sidewalls_back_to_back_share_a_riser_from_the_floor_below():
    west = WEST | {"sprinklers": [head(14, 7, listing="W", facing_deg=180)]}
    east = EAST | {"sprinklers": [head(14.4, 7, listing="W", facing_deg=0)]}
    result = upstairs(west, east, listings=[listing(), SIDEWALL], default_listing="A", piping={"avoid_attic": True})
    assert risers(result, 15) == [(14.2, 7)] and "attic" not in locations(result)
    # They hang 5 in. below a ceiling at 19 ft, on stubs of half the wall.
    stubs = [pipe for pipe in result.plan.pipes if pipe.length_ft < 0.5]
    assert [(pipe.length_ft, pipe.end_ft[2]) for pipe in stubs] == [pytest.approx((0.2, 19 - 5 / 12), abs=1e-3)] * 2


def test_sidewalls_on_the_two_sides_of_a_door_are_not_joined_through_its_header():
    door = {"level": "Upstairs", "type": "door", "from_ft": [14.2, 5.5], "to_ft": [14.2, 8.5]}
    west = WEST | {"sprinklers": [head(14, y_ft, listing="W", facing_deg=180) for y_ft in (3, 11)]}
    models = {"listings": [listing(), SIDEWALL], "default_listing": "A"}
    result = upstairs(west, EAST | {"type": "closet"}, openings=[door], piping={"avoid_attic": True}, **models)
    in_the_walls = [pipe for pipe in result.plan.pipes if 15 < min(pipe.start_ft[2], pipe.end_ft[2]) < 19]
    lines = [shapely.LineString([pipe.start_ft[:2], pipe.end_ft[:2]]) for pipe in in_the_walls]
    assert lines and not shapely.intersects(shapely.box(14, 5.5, 14.4, 8.5), lines).any()


def test_a_valve_straight_under_a_pendent_does_not_feed_it_through_its_deflector():
    utility = room("Utility", box(0, 0, 8, 14), head(4, 7), type="utility")
    assert (4, 7) not in risers(routed(utility, room("Den", box(8.4, 0, 22, 14)), valve=(4, 7, 4)), 9)


def test_pipe_goes_round_a_place_that_it_must_avoid():
    duct = {"type": "no_pipe", "x_ft": 14, "y_ft": 5, "width_ft": 4, "length_ft": 2}
    result = routed(room("Den", box(0, 0, 30, 10), head(7, 5), head(22, 5), fixtures=[duct]))
    assert not shapely.intersects(shapely.box(13, 3, 15, 7), on_the_plan(result)).any()


def test_pipe_does_not_pass_over_a_water_heater():
    heater = {"type": "water_heater", "x_ft": 14, "y_ft": 5, "width_ft": 2, "length_ft": 2, "top_ft": 5}
    result = routed(room("Den", box(0, 0, 30, 10), head(7, 5), head(22, 5), fixtures=[heater]))
    assert not shapely.intersects(shapely.box(13, 4, 15, 6), on_the_plan(result)).any()


@pytest.mark.parametrize(("joists_deg", "axis"), [(0, 1), (90, 0)])
def test_pipe_crosses_the_joists_in_one_run(joists_deg, axis):
    heads = [head(x, y) for x in (8, 24, 40) for y in (8, 24, 40)]
    levels = [level("Ground", 2) | {"joists_deg": joists_deg}]
    result = routed(room("Hall", box(0, 0, 48, 48), *heads), valve=(8, 8, 4), levels=levels)
    assert sum(abs(pipe.end_ft[axis] - pipe.start_ft[axis]) for pipe in result.plan.pipes) == pytest.approx(32)


TRUNK = {
    "joints": [{"id": name, "x_ft": x, "y_ft": 5, "elevation_ft": 10} for name, x in (("A", 1), ("B", 39))],
    "pipes": [{"from": "valve", "to": "A", "material": "copper_m"}, {"from": "A", "to": "B", "extra_ft": 3}],
}


@pytest.mark.parametrize(("y_ft", "ends"), [(5, ["A S1", "S1 B"]), (12, ["A J1", "J1 B", "J1 S1"])])
def test_new_pipe_is_teed_into_what_was_drawn(y_ft, ends):
    porch = room("Garage", box(0, 0, 40, 20), head(20, y_ft), type="garage")
    pipes = resisize.design(brief(porch, piping=TRUNK)).design["piping"]["pipes"]
    assert pipes[0]["material"] == "copper_m" and [f"{pipe['from']} {pipe['to']}" for pipe in pipes[1:]] == ends


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(3))
def test_a_route_with_pipes_rubbed_out_is_made_whole(seed):
    design, rng = example("drawn-house"), random.Random(seed)
    design["piping"]["pipes"] = [pipe for pipe in design["piping"]["pipes"] if rng.random() < 0.7]
    result = resisize.design(design).result
    assert result.status == "pass" and "exposed" not in locations(result)
    assert len(result.plan.pipes) == len({end for pipe in result.plan.pipes for end in (pipe.start, pipe.end)}) - 1


@pytest.mark.slow
@pytest.mark.parametrize("name", ["drawn-house", "cold-climate"])
def test_any_one_room_is_designed_again_on_the_pipe_that_it_leaves(name):
    rooms = example(name)["rooms"]
    for index in [index for index, each in enumerate(rooms) if each.get("sprinklers")][::3]:
        design = example(name)
        design["rooms"][index]["sprinklers"] = []
        again = resisize.design(design)
        assert again.result.status == "pass" and "exposed" not in locations(again.result)
        assert again.design["rooms"][index + 1 :] == resisize.design(example(name)).design["rooms"][index + 1 :]
        assert "cap" not in [item.item for item in again.result.materials]


def test_a_horseshoe_is_closed_across_its_mouth():
    heads = [head(x, y) for x in (8, 24) for y in (8, 24)]
    den = room("Den", box(0, 0, 32, 32), *heads)
    assert total_ft(routed(den, valve=(1, 8, 4))) == pytest.approx(6 + 7 + 3 * 16)
    assert total_ft(routed(den, valve=(1, 8, 4), piping={"layout": "loop"})) == pytest.approx(6 + 7 + 4 * 16)


def test_pex_is_bent_where_there_is_room_and_cpvc_never():
    laundry = room("Laundry", box(0, 0, 16, 16), head(8, 8), type="utility")
    assert len(routed(laundry, valve=(1, 1, 4), piping={"material": "pex"}).plan.bends) == 2
    assert routed(laundry, valve=(1, 1, 4)).plan.bends == []
    tight = routed(laundry, valve=(7.4, 1, 4), piping={"material": "pex"})
    assert math.isclose(total_ft(tight), 6 + 7 + 0.6) and len(tight.plan.bends) <= 1
