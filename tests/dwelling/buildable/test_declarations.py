"""Show that no declaration closes `pipe_route` over pipe that must be moved."""

import pytest

import resisize
from tests.dwelling.buildable import by_hand


def route_after_declaring_everything(house):
    offered = [check.declaration_id for check in resisize.size(house).checks if check.declaration_id]
    result = resisize.size(house | {"declared": [*house["declared"], *offered, "pipe_route"]})
    route = next(check for check in result.checks if check.code == "pipe_route")
    return route, result


@pytest.mark.parametrize("draw", [by_hand.hidden_house, by_hand.warm_house])
def test_hidden_pipe_passes_once_declared(draw):
    route, _ = route_after_declaring_everything(draw())
    assert route.status == "pass"


@pytest.mark.parametrize(
    "draw",
    [
        by_hand.riser_in_the_bedroom,
        by_hand.riser_over_the_valve,
        by_hand.pipe_across_the_living_room,
        by_hand.pipe_down_the_doorway,
        by_hand.pipe_under_the_vault,
        by_hand.pipe_through_a_no_pipe_box,
        by_hand.attic_pipe_that_was_to_be_avoided,
    ],
)
def test_pipe_that_must_be_moved_stays_open(draw):
    route, result = route_after_declaring_everything(draw())
    assert route.status == "not_checked"
    assert "pipe_route" in [item.code for item in result.open_items]
    assert not result.complete
