"""Hold the designer to every property on seeded houses, and the houses to being valid and varied."""

from itertools import combinations

import pytest

from tests.dwelling.buildable.geometry import edges, points_along
from tests.dwelling.buildable.houses import STYLES, make_house
from tests.dwelling.buildable.spaces import Building
from tests.dwelling.buildable.sweep import design_faults, turn_for

SEEDS = range(25)


@pytest.mark.slow
@pytest.mark.parametrize("seed", SEEDS)
def test_the_design_can_be_built(seed):
    faults = design_faults(make_house(seed), [turn_for(seed)])
    assert not faults, "\n".join(map(str, faults))


def inner_points(room):
    """Give points on the plan just inside a room, all the way round it."""
    on_outline = [point for edge in edges(room.outline) for point in points_along(*edge, 3)]
    around = [(x + dx, y + dy) for x, y in on_outline for dx in (-0.2, 0.2) for dy in (-0.2, 0.2)]
    return [point for point in around if room.surrounds(point)]


@pytest.mark.parametrize("seed", SEEDS)
def test_no_two_volumes_overlap(seed):
    rooms = Building(make_house(seed).document).rooms
    points = {room: inner_points(room) for room in rooms}
    for first, second in combinations(rooms, 2):
        if first.floor < second.top and second.floor < first.top:
            assert not any(map(second.surrounds, points[first])), (first.name, second.name)
            assert not any(map(first.surrounds, points[second])), (first.name, second.name)


def test_a_seed_always_gives_the_same_house():
    assert make_house(7) == make_house(7) != make_house(12)


def test_the_seeds_hold_every_kind_of_house():
    houses = [make_house(seed) for seed in SEEDS]
    documents = [house.document for house in houses]
    rooms = [room for document in documents for room in document["rooms"]]
    pipings = [document["piping"] for document in documents]
    fixtures = {fixture["type"] for room in rooms for fixture in room.get("fixtures", [])}

    assert {house.style for house in houses} == set(STYLES)
    assert {house.can_stay_warm for house in houses if "avoid_attic" in house.document["piping"]} == {True, False}
    assert {"ridge_ft", "stair_to", "open_to", "listing"} <= {field for room in rooms for field in room}
    assert {"Bonus", "Two-story", "Unfinished", "Closet", "Bath"} <= {room["name"].split()[0] for room in rooms}
    assert {"chase", "no_pipe", "beam"} <= fixtures
    assert any("joists_deg" in level for document in documents for level in document["levels"])
    assert len({(piping["material"], piping.get("layout")) for piping in pipings}) == 4
