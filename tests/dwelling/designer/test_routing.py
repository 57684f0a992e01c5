"""Routes are judged by geometry written here, which shares nothing with the router."""

import math
import random
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
import shapely
from resisize.dwelling.designer.routing.space import RouteLevel

from resisize.dwelling.designer.routing.grid import Grid
from resisize.dwelling.designer.routing.loops import loops
from resisize.dwelling.designer.routing.routes import clutter_ft, route, routes
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point
from tests.dwelling.designer.seeded_houses import box, seeded_house, turned


def ends(pipework, pipe):
    return np.array([pipework.point(end).position for end in (pipe.start, pipe.end)], dtype=float)


def squared_up(positions, angle_deg):
    return np.array([(*turned(x, y, -angle_deg), z) for x, y, z in positions])


def spanning_tree_ft(pipework, angle_deg=0):
    points = squared_up([point.position for point in (pipework.valve, *pipework.sprinklers)], angle_deg)
    total_ft, gaps_ft = 0, {index: math.inf if index else 0 for index in range(len(points))}
    while gaps_ft:
        nearest = min(gaps_ft, key=gaps_ft.get)
        total_ft += gaps_ft.pop(nearest)
        gaps_ft = {index: min(ft, np.abs(points[index] - points[nearest]).sum()) for index, ft in gaps_ft.items()}
    return total_ft


def assert_buildable(pipework, angle_deg=0, loop_count=0):
    """Everything is reached, by pipes along the walls or plumb, which meet only end to end."""
    assert pipework.unreached() == ()
    assert len(pipework.pipes) == len(pipework.points) - 1 + loop_count
    spans = [squared_up(ends(pipework, pipe), angle_deg) for pipe in pipework.pipes]
    for start, end in spans:
        _, off_line_ft, length_ft = sorted(np.abs(end - start))
        assert off_line_ft < 0.035 and length_ft > 0.02
    boxes = [(span.min(axis=0), span.max(axis=0)) for span in spans]
    for (a, (a_low, a_high)), (b, (b_low, b_high)) in combinations(zip(pipework.pipes, boxes, strict=True), 2):
        shared_ft = np.minimum(a_high, b_high) - np.maximum(a_low, b_low)
        if shared_ft.min() > -0.01:
            assert {a.start, a.end} & {b.start, b.end} and shared_ft.max() < 0.035, (a, b)


def assert_heated(levels, pipework):
    for level in levels:
        house = shapely.union_all([shapely.Polygon(room).buffer(0.25, join_style="mitre") for room in level.heated])
        for pipe in pipework.pipes:
            span = ends(pipework, pipe)
            if level.ceiling_elevation_ft in span[:, 2]:
                assert house.covers(shapely.multipoints(span[:, :2]).convex_hull), pipe


def risers(pipework, elevation_ft):
    """The plan positions of the pipes that pass an elevation."""
    spans = [ends(pipework, pipe) for pipe in pipework.pipes]
    return [tuple(span[0, :2]) for span in spans if span[:, 2].min() < elevation_ft < span[:, 2].max()]


def one_story(rooms, spots, valve=(1, 5, 2), unheated=(), **drawn):
    sprinklers = tuple(Point(f"S{number}", *(*spot, 9)[:3]) for number, spot in enumerate(spots, 1))
    level = RouteLevel(9, rooms, unheated, [sprinkler.id for sprinkler in sprinklers])
    return [level], Pipework(Point("valve", *valve), sprinklers, **drawn)


def test_a_row_of_sprinklers_is_one_straight_line():
    found = route(*one_story([box(0, 0, 15, 10), box(15.4, 0, 30, 10)], [(7, 5), (22, 5)]))
    assert found.joints == (Point("J1", 1, 5, 9),)
    assert found.pipes == (Pipe("valve", "J1"), Pipe("J1", "S1"), Pipe("S1", "S2"))


def test_rooms_off_a_hall_get_a_trunk_down_the_hall():
    spots = [(8, 14), (24, 14), (40, 14), (4, 21), (20, 21), (36, 21), (12, 7), (28, 7), (44, 7)]
    found = route(*one_story([box(0, 0, 48, 28)], spots, valve=(1, 14, 2)))
    assert found.total_ft == 7 + 43 + 6 * 7
    assert {joint.y_ft for joint in found.joints} == {14}


def test_pipes_side_by_side_and_stubs_count_against_a_route():
    levels, drawn = one_story([box(0, 0, 20, 10)], [(11, 5), (11, 6.5), (11.25, 6.5)], valve=(1, 5, 9))
    grid = Grid(levels, drawn, cut_drawn=False)

    def path(*corners):
        return grid.node_tree.query([(x, y, 9) for x, y in corners])[1].tolist()

    first = path((1, 5), (11, 5))
    assert clutter_ft(grid, [first, path((11, 5), (11, 6.5))]) == 0
    # 10 ft beside the first, at 2 for each foot; and one piece of 3 in., at 10.
    assert clutter_ft(grid, [first, path((1, 5), (1, 6.5), (11, 6.5))]) == 20
    assert clutter_ft(grid, [first, path((11, 5), (11, 6.5), (11.25, 6.5))]) == 10


def test_pipe_goes_round_a_garage_and_not_across_it():
    rooms = [box(0, 0, 10, 30), box(10.4, 20, 20, 30), box(20.4, 0, 30, 30)]
    levels, drawn = one_story(rooms, [(5, 5), (25, 5)], unheated=[box(10.4, 0, 20, 19.6)])
    found = route(levels, drawn)
    assert_buildable(found)
    assert_heated(levels, found)


def test_a_far_off_building_is_still_reached():
    found = route(*one_story([box(0, 0, 10, 10), box(200, 100, 210, 110)], [(5, 5), (205, 105)]))
    assert_buildable(found)
    assert found.total_ft == pytest.approx(7 + 204 + 100)


def test_a_valve_outdoors_comes_in_before_it_rises():
    found = route(*one_story([box(0, 0, 20, 10)], [(10, 5)], valve=(-6, 5, -1)))
    assert_buildable(found)
    assert found.total_ft == pytest.approx(16 + 10)
    assert [x > 0 for x, _ in risers(found, 5)] == [True]


def test_a_sidewall_hangs_on_a_drop_and_a_high_sprinkler_stands_on_a_sprig():
    found = route(*one_story([box(0, 0, 30, 10)], [(10, 5, 12), (29.7, 5, 8.5)]))
    assert_buildable(found)
    assert found.total_ft == pytest.approx(7 + 28.7 + 3 + 0.5)


def test_a_riser_stands_in_a_wall_and_not_in_the_middle_of_a_bedroom():
    sprinklers = (Point("S1", 10, 10, 9), Point("S2", 7, 10, 19), Point("S3", 22, 10, 19))
    levels = [
        RouteLevel(9, [box(0, 0, 30, 20)], sprinklers=["S1"]),
        RouteLevel(19, [box(0, 0, 14, 20), box(14.4, 0, 30, 20)], sprinklers=["S2", "S3"]),
    ]
    assert risers(route(levels, Pipework(Point("valve", 5, 10, 2), sprinklers)), 14) == [(14.2, 10)]


def test_two_upper_wings_each_get_a_riser():
    sprinklers = (Point("S1", 30, 5, 9), Point("S2", 5, 5, 19), Point("S3", 55, 5, 19))
    levels = [
        RouteLevel(9, [box(0, 0, 60, 10)], sprinklers=["S1"]),
        RouteLevel(19, [box(0, 0, 10, 10), box(50, 0, 60, 10)], sprinklers=["S2", "S3"]),
    ]
    found = route(levels, Pipework(Point("valve", 1, 5, 2), sprinklers))
    assert_heated(levels, found)
    assert len(risers(found, 14)) == 2


def test_a_split_level_is_joined_at_the_wall_between():
    levels = [
        RouteLevel(9, [box(0, 0, 20, 10)], sprinklers=["S1"]),
        RouteLevel(13, [box(20.4, 0, 40, 10)], sprinklers=["S2"]),
    ]
    found = route(levels, Pipework(Point("valve", 1, 5, 2), (Point("S1", 10, 5, 9), Point("S2", 30, 5, 13))))
    assert found.total_ft == pytest.approx(7 + 29 + 4)
    assert [19.4 <= x <= 21 for x, _ in risers(found, 11)] == [True]


@pytest.mark.parametrize("valve_ft", [2, 12, 22])
def test_three_stories_are_fed_from_a_valve_on_any(valve_ft):
    levels, drawn = seeded_house(1, stories=3)
    found = route(levels, replace(drawn, valve=replace(drawn.valve, elevation_ft=valve_ft)))
    assert_buildable(found)
    assert [len(risers(found, ft)) for ft in (10, 20)] == [1, 1]


def test_a_level_with_no_sprinklers_is_passed_through():
    levels, drawn = seeded_house(2, stories=3)
    kept = tuple(sprinkler for sprinkler in drawn.sprinklers if sprinkler.elevation_ft == 29)
    assert_buildable(route(levels, replace(drawn, sprinklers=kept)))


TRUNK = {
    "joints": (Point("J1", 1, 5, 9), Point("J2", 39, 5, 9)),
    "pipes": (Pipe("valve", "J1", "copper_m", "1"), Pipe("J1", "J2", "cpvc", "1", 3)),
}


def test_drawn_pipe_is_kept_whole():
    found = route(*one_story([box(0, 0, 40, 20)], [(20, 12)], **TRUNK))
    assert_buildable(found)
    assert found.pipes[:2] == TRUNK["pipes"] and found.joints[:2] == TRUNK["joints"]


def test_drawn_pipe_is_teed_into_on_request():
    found = route(*one_story([box(0, 0, 40, 20)], [(20, 12)], **TRUNK), cut_drawn=True)
    assert found.joints[2:] == (Point("J3", 20, 5, 9),)
    assert found.pipes[1:] == (Pipe("J1", "J3", "cpvc", "1", 3), Pipe("J3", "J2", "cpvc", "1", 3), Pipe("J3", "S1"))


def test_a_sprinkler_on_a_drawn_pipe_is_cut_into_it():
    found = route(*one_story([box(0, 0, 40, 20)], [(20, 5)], **TRUNK))
    assert [(pipe.start, pipe.end) for pipe in found.pipes] == [("valve", "J1"), ("J1", "S1"), ("S1", "J2")]


def test_a_sprinkler_on_a_drawn_joint_is_joined_to_it():
    assert route(*one_story([box(0, 0, 40, 20)], [(39, 5)], **TRUNK)).pipes[2:] == (Pipe("S1", "J2"),)


def test_new_pipe_does_not_cross_a_drawn_diagonal():
    levels, drawn = one_story([box(0, 0, 40, 40)], [(10, 35), (30, 5), (25, 30), (15, 10)], pipes=(Pipe("S1", "S2"),))
    found = route(levels, drawn)
    diagonal, *new = (shapely.LineString(ends(found, pipe)[:, :2]) for pipe in found.pipes)
    assert found.unreached() == () and not shapely.crosses(diagonal, new).any()


@pytest.mark.parametrize("seed", range(8))
def test_seeded_houses_turned_and_mirrored(seed):
    angle_deg = (0, 90, 17, 45, 133.3, 200, 271, 0)[seed]
    levels, drawn = seeded_house(seed, angle_deg, mirrored=seed % 2)
    found = route(levels, drawn)
    assert_buildable(found, angle_deg)
    assert_heated(levels, found)
    assert len(risers(found, 14)) == 1
    assert found.total_ft <= 1.25 * spanning_tree_ft(drawn, angle_deg)
    assert found == route(levels, drawn)


@pytest.mark.parametrize("seed", range(4))
def test_a_route_with_pipes_rubbed_out_is_made_whole(seed):
    levels, drawn = seeded_house(seed, 30 * seed)
    whole, rng = route(levels, drawn), random.Random(seed)
    left = tuple(pipe for pipe in whole.pipes if rng.random() < 0.7)
    found = route(levels, replace(whole, pipes=left))
    assert_buildable(found, 30 * seed)
    assert found.pipes[: len(left)] == left
    assert route(levels, found) == found


def test_later_routes_shorten_the_farthest_run_down_to_the_straight_way():
    # On one story, since a riser that keeps to a wall may stand off the straight way.
    levels, drawn = seeded_house(9, stories=1, rows=4, columns=4)
    runs_ft = [found.farthest_run().length_ft for found in routes(levels, drawn)]
    straight_ft = max(np.abs(np.subtract(it.position, drawn.valve.position)).sum() for it in drawn.sprinklers)
    assert len(runs_ft) > 1 and runs_ft == sorted(runs_ft, reverse=True)
    assert runs_ft[-1] == pytest.approx(straight_ft)


def test_a_horseshoe_is_closed_across_its_mouth():
    spots = [(5, 5), (35, 5), (35, 15), (5, 15)]
    pipes = (Pipe("valve", "S1"), Pipe("S1", "S2"), Pipe("S2", "S3"), Pipe("S3", "S4"))
    best, *_ = loops(*one_story([box(0, 0, 40, 20)], spots, valve=(1, 5, 9), pipes=pipes))
    assert best.pipes == (*pipes, Pipe("S4", "S1"))


@pytest.mark.parametrize("seed", range(4))
def test_each_loop_adds_one_ring_and_changes_nothing_else(seed):
    levels, drawn = seeded_house(seed, 25 * seed)
    tree = route(levels, drawn)
    found = loops(levels, tree)
    assert len(set(found)) == 3
    for looped in found:
        assert_buildable(looped, 25 * seed, loop_count=1)
        assert_heated(levels, looped)
        assert looped.pipes[: len(tree.pipes)] == tree.pipes
