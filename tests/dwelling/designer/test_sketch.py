"""Sprinklers and pipe for a plan that has no water supply yet."""

import pytest

import resisize
from resisize.core.profile import NO_AMENDMENTS
from resisize.dwelling.designer.sketch import SketchRequest, sketch_of
from tests.dwelling.helpers import listing
from tests.dwelling.whole_plans import box, head, level, room, whole

DEN = room("Den", box(0, 0, 12, 12), designed=True)
HALL = room("Hall", box(12.5, 0, 36.5, 6), designed=True)
VALVE = {"x_ft": 1, "y_ft": 1, "elevation_ft": 3}


def sketch(*rooms, **fields):
    given = {"code_edition": "irc_2021", "listings": [listing()], "levels": [level("Ground", 2)], "rooms": list(rooms)}
    return sketch_of(SketchRequest.parse(given | fields), NO_AMENDMENTS)


def counts(drawn):
    return {index: len(entry.sprinklers) for index, entry in drawn.rooms.items()}


def test_rooms_get_their_sprinklers_and_pipe_with_no_water():
    drawn = sketch(DEN, HALL, piping={"valve": VALVE})
    # No row of the listing covers over 20 ft, so a hall of 24 ft takes two.
    assert counts(drawn) == {0: 1, 1: 2}
    assert (drawn.findings, drawn.faults) == ([], [])
    heads = [sprinkler for plan_room in drawn.plan.levels[0].rooms for sprinkler in plan_room.sprinklers]
    assert all(sprinkler.run_ft for sprinkler in heads)
    assert {pipe.size_in for pipe in drawn.plan.pipes} == {""}


def test_sizing_accepts_the_places_that_were_sketched():
    drawn = sketch(DEN, HALL)
    result = resisize.size(whole(*(entry.as_document() for entry in drawn.rooms.values())))
    statuses = {check.code: check.status for check in result.checks}
    assert (statuses["room_coverage"], statuses["sprinkler_places"]) == ("pass", "pass")


def test_a_room_at_fault_is_left_out_and_the_others_keep_their_places_in_the_list():
    crossed = room("Crossed", [[40, 0], [50, 10], [50, 0], [40, 10]], designed=True)
    unreadable = room("Odd", box(60, 0, 70, 10), ceiling_slope_in_12="steep")
    no_row = room("Wide", box(80, 0, 90, 10), head(85, 5, coverage_width_ft=40))
    listed = {"name": "Listed", "width_ft": 10, "length_ft": 10, "designed": True}
    drawn = sketch(crossed, unreadable, no_row, listed, DEN | {"open_to": ["Crossed"]})
    assert counts(drawn) == {4: 1}
    assert [plan_room.pointer for plan_room in drawn.plan.levels[0].rooms] == ["/rooms/4"]
    assert sorted(fault.pointer for fault in drawn.faults) == [
        "/rooms/0/outline_ft",
        "/rooms/1/ceiling_slope_in_12",
        "/rooms/2/sprinklers/0/listing",
    ]


def test_a_sprinkler_that_the_user_placed_is_judged_as_it_stands():
    drawn = sketch(room("Den", box(0, 0, 12, 12), head(1, 1), designed=True))
    assert counts(drawn) == {0: 1}
    assert [finding.code for finding in drawn.findings] == ["room_coverage"]


def test_pipe_that_cannot_be_read_costs_no_sprinklers():
    drawn = sketch(DEN, piping={"valve": VALVE, "pipes": [{"from": "valve", "to": "Nowhere"}]})
    assert (counts(drawn), drawn.plan.pipes) == ({0: 1}, [])


def rooms_with(sprinklers):
    """Rooms side by side, with up to 50 sprinklers in each."""
    rooms = []
    for first in range(0, sprinklers, 50):
        heads = [head(number + 0.5, 5) for number in range(first, min(first + 50, sprinklers))]
        rooms.append(room(f"Room {first}", box(first, 0, first + 50, 10), *heads))
    return rooms


@pytest.mark.parametrize(
    ("field", "most", "entries"),
    [
        ("rooms", 600, rooms_with),
        ("levels", 12, lambda count: [level(f"Level {number}", 9 * number) for number in range(count)]),
        ("listings", 50, lambda count: [listing() | {"id": f"M{number}"} for number in range(count)]),
    ],
)
def test_a_sketch_has_the_limits_of_a_home(field, most, entries):
    SketchRequest.parse({field: entries(most)})
    with pytest.raises(resisize.InputError, match=f"at most {most}"):
        SketchRequest.parse({field: entries(most + 1)})
