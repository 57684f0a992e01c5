"""Lengths, runs, fittings and materials of drawn pipe. Every expected value is worked by hand from the sketches."""

import math

import pytest

from resisize.dwelling.house.geometry.fittings import outlet_fittings, pipe_fittings
from resisize.dwelling.house.geometry.pipework import Pipe, Pipework, Point, Run
from resisize.dwelling.result.materials import Stock, pipe_and_fittings


def drawn(pipes, sidewalls=(), **positions):
    """Ids that start with S are sprinklers. A pipe is "start end", with a size, a material and extra feet if given."""

    def pipe(start, end, size_in="1", material="cpvc", extra_ft=0):
        return Pipe(start, end, material, size_in, float(extra_ft))

    points = [Point(name, *position) for name, position in positions.items()]
    return Pipework(
        Point("valve", 0, 0, 2),
        tuple(point for point in points if point.id[0] == "S"),
        tuple(point for point in points if point.id[0] != "S"),
        tuple(pipe(*text.split()) for text in pipes),
        dict.fromkeys(sidewalls, 0),
    )


#             S3
#             |
#   A ------- B --- S1 --- S2      A is 8 ft over the valve.
TREE = drawn(
    ["valve A", "A B 1 cpvc 2.5", "B S1", "S2 S1 3/4", "B S3 3/4"],
    A=(0, 0, 10),
    B=(10, 0, 10),
    S1=(16, 0, 10),
    S2=(24, 0, 10),
    S3=(10, 12, 10),
)

#         E --- S2 --- D --- S3
#         |            |
#   A --- B --- S1 --- C
LOOP = drawn(
    ["valve A", "A B", "B S1", "S1 C", "C D", "D S2", "S2 E", "E B", "D S3 3/4"],
    A=(0, 0, 10),
    B=(5, 0, 10),
    S1=(15, 0, 10),
    C=(25, 0, 10),
    D=(25, 12, 10),
    S2=(20, 12, 10),
    E=(5, 12, 10),
    S3=(31, 12, 10),
)


def test_a_tree_has_its_lengths_and_its_farthest_run():
    assert TREE.lengths_ft == (8, 12.5, 6, 8, 12)
    assert TREE.total_ft == 46.5
    assert TREE.developed_lengths_ft() == {"S1": 26.5, "S2": 34.5, "S3": 32.5}
    assert TREE.farthest_run() == Run(34.5, ("valve", "A", "B", "S1", "S2"), (0, 1, 2, 3))
    assert TREE.unreached() == ()


def test_a_sloping_pipe_has_its_true_length():
    assert drawn(["valve S1"], S1=(3, 4, 14)).lengths_ft == (13,)


def test_a_run_takes_the_shortest_way_round_a_loop():
    # S2 is 13 + 12 + 15 by way of E, and 13 + 20 + 12 + 5 by way of C.
    assert LOOP.developed_lengths_ft() == {"S1": 23, "S2": 40, "S3": 51}


def test_of_two_pipes_between_the_same_points_the_shorter_is_the_run():
    pipework = drawn(["valve S1 1 cpvc 5", "S1 valve"], S1=(0, 0, 10))
    assert pipework.farthest_run() == Run(8, ("valve", "S1"), (1,))


def test_a_pipe_of_no_length_still_joins():
    pipework = drawn(["valve A", "A S1"], A=(0, 0, 10), S1=(0, 0, 10))
    assert pipework.developed_lengths_ft() == {"S1": 8}
    assert pipework.downstream() == (("S1",), ("S1",))


def test_what_no_pipe_reaches_is_named_and_has_no_run():
    pipework = drawn(["valve S1", "A S2"], S1=(0, 0, 10), S2=(9, 0, 10), S3=(20, 0, 10), A=(5, 0, 10))
    assert pipework.unreached() == ("S2", "S3", "A")
    assert pipework.developed_lengths_ft() == {"S1": 8}
    assert pipework.downstream() == (("S1",), ())
    assert drawn([], S1=(0, 0, 10)).farthest_run() is None


@pytest.mark.parametrize(
    ("pipes", "positions", "message"),
    [
        (["valve S9"], {}, "Pipe 1 ends at S9"),
        (["valve A", "A A"], {"A": (0, 0, 9)}, "Pipe 2 starts and ends at A"),
        ([], {"valve": (0, 0, 9)}, "Two points are called valve"),
    ],
)
def test_a_bad_reference_is_named(pipes, positions, message):
    with pytest.raises(ValueError, match=message):
        drawn(pipes, **positions)


def test_each_pipe_knows_the_sprinklers_beyond_it():
    every = ("S1", "S2", "S3")
    assert TREE.downstream() == (every, every, ("S1", "S2"), ("S2",), ("S3",))
    assert LOOP.downstream() == (*[every] * 8, ("S3",))
    assert [feed.entry for feed in LOOP.feeds()] == ["valve", "A", *"BBBBBB", "D"]


def test_a_fitting_is_charged_to_the_pipe_that_leaves_it():
    assert pipe_fittings(TREE) == ({}, {"elbow_90": 1}, {"tee_run": 1}, {"tee_run": 1}, {"tee": 1})
    assert outlet_fittings(TREE) == {"S1": "tee", "S2": "elbow_90", "S3": "elbow_90"}


def test_round_a_loop_each_pipe_has_the_worst_that_either_flow_could_give_it():
    found = pipe_fittings(LOOP)
    # Water only ever enters the loop at B, so it runs straight toward S1 and turns toward E.
    assert found[2] == {"tee_run": 2}  # at B, and at S1 if the flow is reversed
    assert found[3] + found[4] == {"tee_run": 1, "elbow_90": 1, "tee": 1}  # at S1, C and D
    assert found[5] == {"tee": 1, "tee_run": 1}  # at D, and at S2
    assert found[6] + found[7] == {"tee_run": 1, "elbow_90": 1, "tee": 1}  # at S2, E and B
    assert found[8] == {"tee": 1}  # straight on from S2, but a turn from C


@pytest.mark.parametrize(
    ("turn_deg", "expected"),
    [
        (0, {"coupling": 1}),
        (2, {"coupling": 1}),
        (10, {"elbow_45": 1}),
        (45, {"elbow_45": 1}),
        (55, {"elbow_90": 1}),
        (90, {"elbow_90": 1}),
        (135, {"elbow_90": 1, "elbow_45": 1}),
        (180, {"elbow_90": 2}),
    ],
)
def test_a_bend_gets_the_next_sharper_fitting(turn_deg, expected):
    end = (10 + 5 * math.cos(math.radians(turn_deg)), 5 * math.sin(math.radians(turn_deg)), 2)
    assert pipe_fittings(drawn(["valve A", "A S1"], A=(10, 0, 2), S1=end)) == ({}, expected)


def test_a_reducing_elbow_counts_in_the_smaller_pipe():
    pipework = drawn(["valve A 3/4", "A S1 1"], A=(0, 0, 10), S1=(5, 0, 10))
    assert pipe_fittings(pipework) == ({"elbow_90": 1}, {})


def test_a_turn_at_a_sprinkler_is_a_tee_and_an_elbow():
    pipework = drawn(["valve S1", "S1 S2"], S1=(9, 0, 2), S2=(9, 9, 2))
    assert pipe_fittings(pipework) == ({}, {"tee_run": 1, "elbow_90": 1})


def test_a_riser_that_splits_into_a_corner_needs_an_elbow_too():
    pipework = drawn(["valve A", "A S1", "A S2"], A=(0, 0, 10), S1=(9, 0, 10), S2=(0, 9, 10))
    assert pipe_fittings(pipework)[1:] == ({"tee": 1, "elbow_90": 1},) * 2


def test_a_cross_is_two_tees():
    pipework = drawn(["valve A", "A S1", "A S2", "A S3"], A=(9, 0, 2), S1=(18, 0, 2), S2=(9, 9, 2), S3=(9, -9, 2))
    assert pipe_fittings(pipework)[1:] == ({"tee_run": 2}, {"tee": 1, "tee_run": 1}, {"tee": 1, "tee_run": 1})
    assert pipe_and_fittings(pipework)[Stock("tee", "cpvc", "1")] == 2


def test_a_split_at_the_valve_turns_both_ways():
    pipework = drawn(["valve S1", "valve S2"], S1=(9, 0, 2), S2=(-9, 0, 2))
    assert pipe_fittings(pipework) == ({"tee": 1},) * 2


@pytest.mark.parametrize(("sidewalls", "expected"), [((), None), (("S1",), "elbow_90")])
def test_only_a_sidewall_needs_an_elbow_at_the_foot_of_a_drop(sidewalls, expected):
    assert outlet_fittings(drawn(["valve S1"], sidewalls, S1=(0, 0, 1))) == {"S1": expected}


@pytest.mark.parametrize(("position", "expected"), [((0.2, 0, 2), None), ((0, 0.2, 2), "elbow_90")])
def test_a_sidewall_needs_no_elbow_on_a_stub_from_straight_behind(position, expected):
    assert outlet_fittings(drawn(["valve S1"], ["S1"], S1=position)) == {"S1": expected}


def test_the_materials_of_a_tree():
    assert tuple(pipe_and_fittings(TREE).items()) == (
        (Stock("pipe", "cpvc", "1"), 27),  # 8 + 12.5 + 6, rounded up
        (Stock("pipe", "cpvc", "3/4"), 20),
        (Stock("elbow_90", "cpvc", "1"), 1),  # A
        (Stock("elbow_90", "cpvc", "3/4"), 2),  # S2, S3
        (Stock("tee", "cpvc", "1"), 2),  # B, S1
        (Stock("reducer", "cpvc", "1", to_size_in="3/4"), 2),  # B, S1
        (Stock("sprinkler_adapter", "cpvc", "1"), 1),
        (Stock("sprinkler_adapter", "cpvc", "3/4"), 2),
    )


def test_a_change_of_material_takes_an_adapter_and_a_dead_end_a_cap():
    pipework = drawn(["valve A 1 copper_m", "A B 1 pex", "B C 1 pex"], A=(0, 0, 4), B=(0, 0, 7), C=(0, 0, 9))
    assert tuple(pipe_and_fittings(pipework).items()) == (
        (Stock("pipe", "copper_m", "1"), 2),
        (Stock("pipe", "pex", "1"), 5),
        (Stock("coupling", "pex", "1"), 1),
        (Stock("transition", "copper_m", "1", to_material="pex"), 1),
        (Stock("cap", "pex", "1"), 1),
    )
