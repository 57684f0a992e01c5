"""Show that the checker passes good pipe and finds each kind of bad pipe, on a house worked by hand."""

import pytest

from tests.dwelling.buildable import by_hand, documents, spaces
from tests.dwelling.buildable.faults import Survey
from tests.dwelling.buildable.geometry import spanning_tree_length
from tests.dwelling.buildable.turning import TURNS, differences

FLOOR_LOOP = ["S1", (7.5, 3, 9), (23, 3, 9), by_hand.OVER_THE_VALVE]


def codes(document):
    return {fault.code for fault in Survey(document, can_stay_warm=True).faults()}


def as_loop(house):
    house["piping"]["layout"] = "loop"
    return house


def riser_in_a_chase():
    return by_hand.with_fixture(by_hand.riser_in_the_bedroom(), 2, documents.box("chase", 3, 7, 1, 1))


def pipe_over_the_door():
    return by_hand.hidden_house([(15.25, 7, 9), (15.25, 7, 8.5), (15.25, 13.5, 8.5)])


def pipe_beside_a_no_pipe_box():
    return by_hand.with_fixture(by_hand.hidden_house(), 0, documents.box("no_pipe", 11, 8.5, 4, 1))


def pipe_over_the_vault():
    runs = [[(15.25, 7, 9), (15.25, 7, 18), "S4"], [(15.25, 7, 18), (15.25, 7, 21.5), "S3", (7.5, 1, 18.5)]]
    return by_hand.with_vault(by_hand.piped_house(runs, by_hand.PENDENTS | {"S3": (7.5, 7, 21.5)}))


def pendent_on_a_drop():
    runs = [[(15.25, 7, 9), (15.25, 7, 18), (7.5, 7, 18), "S3"], [(15.25, 7, 18), "S4"]]
    return by_hand.piped_house(runs, by_hand.PENDENTS | {"S3": (7.5, 7, 17)})


def short_loop():
    return as_loop(by_hand.warm_house(FLOOR_LOOP))


def short_piece():
    return by_hand.hidden_house(["S1", (7.5, 7.4, 9), (3, 7.4, 9)])


def pendent_on_a_stalk():
    return by_hand.piped_house([["S1", "S3", "S4"]])


def pipe_on_the_slab():
    return by_hand.hidden_house([by_hand.VALVE, (23, 7, 0), (16, 7, 0)])


def pipe_through_open_rooms():
    house = by_hand.hidden_house()
    house["rooms"][2]["open_to"] = ["Nursery"]
    return house


def sidewall_on_the_exterior_wall():
    runs = [*by_hand.WARM_RISER[1:], [(15.25, 7, 9), (15.25, 7, 17.5)], ["S1", (0, 7, 9), (0, 7, 17.5), "S3"]]
    house = by_hand.piped_house(runs, by_hand.SIDEWALLS | {"S3": (0.5, 7, 17.5)}, {"S3": 0, "S4": 0})
    house["piping"]["avoid_attic"] = True
    return house


def wandering_pipe():
    return by_hand.hidden_house(["S1", (2, 7, 9), (2, 2, 9), (24, 2, 9), (24, 1, 9), (2, 1, 9)])


GOOD_HOUSES = [
    by_hand.hidden_house,
    by_hand.warm_house,
    riser_in_a_chase,
    pipe_over_the_door,
    pipe_beside_a_no_pipe_box,
    pipe_over_the_vault,
    pendent_on_a_drop,
    short_loop,
]

BAD_HOUSES = [
    (by_hand.riser_in_the_bedroom, {"exposed"}),
    (by_hand.riser_over_the_valve, {"exposed"}),
    (by_hand.pipe_across_the_living_room, {"exposed"}),
    (pendent_on_a_stalk, {"exposed"}),
    (by_hand.pipe_under_the_vault, {"exposed", "ridge"}),
    (by_hand.pipe_down_the_doorway, {"doorway"}),
    (pipe_through_open_rooms, {"doorway"}),
    (pipe_on_the_slab, {"under-floor"}),
    (lambda: by_hand.hidden_house([by_hand.VALVE, (30, 7, 2)]), {"outside"}),
    (by_hand.pipe_through_a_no_pipe_box, {"no-pipe"}),
    (by_hand.riser_in_the_exterior_wall, {"exterior-wall"}),
    (by_hand.attic_pipe_that_was_to_be_avoided, {"attic"}),
    (sidewall_on_the_exterior_wall, {"cold-sidewall", "exterior-wall"}),
    (short_piece, {"short-piece"}),
    (wandering_pipe, {"too-long"}),
    (lambda: by_hand.piped_house([]), {"unfed"}),
    (lambda: as_loop(by_hand.hidden_house()), {"no-loop"}),
    (lambda: as_loop(by_hand.hidden_house(FLOOR_LOOP)), {"dead-end"}),
]


@pytest.mark.parametrize("draw", GOOD_HOUSES)
def test_good_pipe_has_no_fault_at_any_angle(draw):
    assert codes(draw()) == set()
    assert codes(TURNS[-1].document(draw())) == set()


@pytest.mark.parametrize(("draw", "expected"), BAD_HOUSES)
def test_bad_pipe_is_found_at_any_angle(draw, expected):
    assert codes(draw()) == expected
    assert codes(TURNS[-1].document(draw())) == expected


def test_pipe_may_show_only_within_three_feet_of_the_valve():
    house = by_hand.hidden_house([by_hand.VALVE, (18, 7, 2)])
    house["rooms"][1]["type"] = "kitchen"
    assert Survey(house).length_in(spaces.FINISHED_ROOM) == pytest.approx(2, abs=0.15)


def test_a_tube_is_one_piece_through_a_bend():
    house = short_piece()
    house["piping"]["joints"][-2]["bend"] = True
    assert codes(house) == set()


def test_a_sprinkler_with_no_elevation_is_on_its_own_ceiling():
    house = by_hand.with_vault(by_hand.hidden_house())
    sprinkler = house["rooms"][2]["sprinklers"][0]
    del sprinkler["elevation_ft"]
    sprinkler["y_ft"] = 3
    assert Survey(house).pipework.sprinklers["S3"].at == pytest.approx((7.5, 3, 21.5 - 4 * 6 / 12))


@pytest.mark.parametrize(
    ("reported", "fault_count"),
    [
        ({"attic": 12.5, "exposed": 8, "floor": 21, "closet or utility room": 7}, 0),
        ({"attic": 12.5, "exposed": 8, "floor": 21}, 1),
        ({"attic": 12.5, "floor": 29, "closet or utility room": 7}, 1),
        ({"exposed": 20.5, "floor": 21, "closet or utility room": 7}, 2),
    ],
)
def test_reported_lengths_are_held_to_ours(reported, fault_count):
    # 7 ft up from the valve, 20 ft along the floor and 1 ft through it, 8 ft up the bedroom, and 12.5 ft of attic.
    house = by_hand.piped_house([["S1", (7.5, 2.5, 9), (7.5, 2.5, 18), "S3", "S4"]])
    house["rooms"][2]["sprinklers"][0]["y_ft"] = 2.5
    house["rooms"][3]["sprinklers"][0]["y_ft"] = 2.5
    assert len(list(Survey(house).misreported_lengths(reported))) == fault_count


def test_the_spanning_tree_is_rectilinear():
    assert spanning_tree_length([(0, 0, 0), (10, 0, 9), (3, 4, 0), (10, 0, 0)]) == 7 + 10 + 9


def test_a_turn_mirrors_and_then_turns_counterclockwise():
    mirrored, quarter_turn = TURNS[:2]
    assert (mirrored.point((3, 1)), mirrored.direction(30)) == ([-3, 1], 150)
    assert (quarter_turn.point((3, 1)), quarter_turn.direction(30)) == ([-1, 3], 120)


@pytest.mark.parametrize("turn", TURNS, ids=lambda turn: turn.name)
def test_a_turned_design_is_told_from_another(turn):
    def codes_against(other):
        return [fault.code for fault in differences(by_hand.hidden_house(), turn, turn.document(other))]

    smaller = by_hand.hidden_house()
    smaller["piping"]["pipes"][-1]["size_in"] = "3/4"
    assert codes_against(by_hand.hidden_house()) == []
    assert codes_against(by_hand.warm_house()) == ["turned-sprinklers"]
    assert codes_against(by_hand.riser_in_the_bedroom()) == ["turned-pipe"]
    assert codes_against(smaller) == ["turned-pipe"]
