"""Where the designer puts sprinklers among walls, ridges, boxes and stairs, as `size` then judges them."""

from math import dist
from random import Random

import pytest

from tests.dwelling.buildable.documents import PENDENT, PENDENT_ROWS, SIDEWALL, box, listing
from tests.dwelling.buildable.houses import make_house
from tests.dwelling.designer.placed_plans import placed, placed_houses, plan, points, room, unsettled


def pendent(x_ft, y_ft, side_ft=16):
    coverage = {"coverage_width_ft": side_ft, "coverage_length_ft": side_ft}
    return {"listing": PENDENT, "x_ft": x_ft, "y_ft": y_ft, "temperature_f": 155} | coverage


def vault(name, *sides_ft, ridge_ft, **more):
    return room(name, *sides_ft, ridge_ft=ridge_ft, ceiling_slope_in_12=8, ceiling_height_ft=18, **more)


def only_rows(*rows):
    return {"listings": [listing(PENDENT, "pendent", 4.9, rows)]}


def test_more_sidewalls_on_an_interior_wall_beat_fewer_on_an_exterior_one():
    # One 16 by 20 ft throw from either end would do, but the only interior wall is 19 ft long.
    document = plan(room("Bed", 0, 0, 12, 19, listing=SIDEWALL), room("Den", 12.5, 0, 24, 19))
    for house in placed_houses(document):
        assert [x_ft for x_ft, _ in points(house.rooms[0].sprinklers)] == [12, 12]


def test_only_the_floor_that_no_interior_wall_reaches_gets_an_exterior_one():
    document = plan(room("Bed", 0, 0, 30, 12, listing=SIDEWALL), room("Den", 30.5, 0, 40, 12))
    for house in placed_houses(document):
        *outside, inside = points(house.rooms[0].sprinklers)
        assert (len(outside), inside[0], unsettled(house)) == (1, 30, [])


def test_touching_outlines_make_an_interior_wall():
    found = placed(plan(room("Bed", 0, 0, 12, 12, listing=SIDEWALL), room("Den", 12, 0, 24, 12)))
    assert points(found["Bed"]) == [(12, 6)]


def test_a_sidewall_is_not_over_a_door():
    door = {"type": "door", "from_ft": [12, 4.5], "to_ft": [12, 7.5]}
    document = plan(room("Bed", 0, 0, 12, 12, listing=SIDEWALL), room("Den", 12.5, 0, 24, 12), openings=[door])
    ((x_ft, y_ft),) = points(placed(document)["Bed"])
    assert x_ft == 12 and not 4.5 - 1 / 3 < y_ft < 7.5 + 1 / 3


@pytest.mark.parametrize(("kinds", "wall_ft"), [(("garage", "living"), 24.5), (("living", "garage"), 12.5)])
def test_a_sidewall_takes_the_wall_with_a_warm_floor_under_it(kinds, wall_ft):
    below = [room("West", 0, 0, 18, 12, kind=kinds[0]), room("East", 18.5, 0, 37, 12, kind=kinds[1])]
    above = [room("Bed", 12.5, 0, 24.5, 12, on="Upper", listing=SIDEWALL)]
    above += [room("Bed 2", 0, 0, 12, 12, on="Upper"), room("Bed 3", 25, 0, 37, 12, on="Upper")]
    assert points(placed(plan(*below, *above))["Bed"]) == [(wall_ft, 6)]


def test_sidewalls_stand_back_to_back_where_that_costs_nothing():
    # Centered they would be 6 in. apart. Each covers 14 ft of wall, which leaves the first 6 in. to each side.
    rooms = room("Bed 1", 0, 0, 13, 13, listing=SIDEWALL), room("Bed 2", 13.5, 0, 26.5, 14, listing=SIDEWALL)
    found = placed(plan(*rooms))
    assert (points(found["Bed 1"]), points(found["Bed 2"])) == ([(13, 7)], [(13.5, 7)])


def test_reach_is_shortened_only_across_a_ridge():
    # At 8 in 12, a 16 ft row reaches 13.3 ft across the ridge.
    along = vault("Den", 0, 0, 16, 13, ridge_ft=[[0, 6.5], [16, 6.5]])
    across = vault("Den", 0, 0, 16, 13, ridge_ft=[[8, 0], [8, 13]])
    assert [len(placed(plan(den, **only_rows((16, 16, 13, 7))))["Den"]) for den in (along, across)] == [1, 2]


def test_a_shed_ceiling_gets_one_more_sprinkler_if_none_would_be_near_its_ridge():
    # One would have to be at least 6.3 ft from the high wall, which is 4.2 ft below the ridge.
    document = plan(vault("Den", 0, 0, 13, 12, ridge_ft=[[0, 0], [0, 12]]), **only_rows((16, 16, 13, 7)))
    den = placed(document)["Den"]
    assert len(den) == 2 and max(sprinkler.elevation_ft for sprinkler in den) > 15.25


def test_a_covered_room_whose_given_sprinkler_is_low_gets_one_near_the_ridge():
    den = vault("Den", 0, 0, 13, 12, ridge_ft=[[0, 0], [0, 12]], sprinklers=[pendent(8.3, 6, 20)])
    given, added = placed(plan(den))["Den"]
    assert given.spot.x_ft == 8.3 and added.elevation_ft > 15.25


def test_a_vault_that_is_covered_from_next_door_still_gets_its_own():
    ridge_ft = [[0, 5], [16, 5]]
    rooms = vault("Den", 0, 0, 12, 10, ridge_ft=ridge_ft), vault("Nook", 12, 0, 16, 10, ridge_ft=ridge_ft)
    rooms[1]["open_to"] = ["Den"]
    assert [len(each) for each in placed(plan(*rooms)).values()] == [1, 1]


def test_a_pendent_takes_a_higher_rating_before_it_hugs_a_wall():
    # The heater calls for that rating within 6 in. of its top, which is all but a strip along each long wall.
    heater = box("water_heater", 3.5, 8, 5, 3, top_ft=7.3)
    (sprinkler,) = placed(plan(room("Utility", 0, 0, 7, 16, fixtures=[heater]), **only_rows((16, 16, 13, 7))))[
        "Utility"
    ]
    assert (points([sprinkler]), sprinkler.temperature_f) == ([(3.5, 8)], 175)


def test_a_pendent_leaves_6_inches_more_than_it_must_to_a_fan():
    fan = {"type": "ceiling_fan", "x_ft": 6, "y_ft": 6}
    (point,) = points(placed(plan(room("Den", 0, 0, 12, 12, fixtures=[fan]), **only_rows((20, 20, 20, 16.7))))["Den"])
    assert dist(point, (6, 6)) > 3.5


@pytest.mark.parametrize("kind", ["no_pipe", "chase"])
def test_a_pendent_keeps_out_of_a_place_that_pipe_must_avoid_and_of_a_chase(kind):
    found = points(placed(plan(room("Den", 0, 0, 12, 12, fixtures=[box(kind, 6, 6, 2, 2)])))["Den"])
    assert found and all(max(abs(x_ft - 6), abs(y_ft - 6)) >= 1.33 for x_ft, y_ft in found)


def test_the_floor_behind_a_beam_gets_its_own_sprinkler():
    beam = box("beam", 9, 5, 0.5, 10, depth_in=10)
    assert points(placed(plan(room("Den", 0, 0, 18, 10, fixtures=[beam])))["Den"]) == [
        (pytest.approx(4.4, abs=0.1), 5),
        (pytest.approx(13.6, abs=0.1), 5),
    ]


def test_a_flat_ceilings_flows_put_pendents_under_the_beams_of_a_beamed_one():
    beams = [box("beam", x_ft, 6, 0.5, 12, depth_in=8) for x_ft in (3.5, 7.25, 10.5)]
    den = room("Den", 0, 0, 14, 12, fixtures=beams, ceiling_beams=True, beam_depth_in=8, ceiling_height_ft=8)
    (sprinkler,) = placed(plan(den, **only_rows(*PENDENT_ROWS)))["Den"]
    assert abs(sprinkler.spot.x_ft - 7.25) < 0.25 and sprinkler.elevation_ft < 8 - 8 / 12


@pytest.mark.parametrize("model", [PENDENT, SIDEWALL])
def test_a_wide_soffit_gets_a_sprinkler_under_it(model):
    den = room("Den", 0, 0, 12, 18, fixtures=[box("soffit", 6, 3, 12, 6, depth_in=12)], listing=model)
    found = placed(plan(den, room("Study", 12.5, 0, 24, 18)))["Den"]
    under, beside = sorted(found, key=lambda sprinkler: sprinkler.spot.y_ft)
    assert under.spot.y_ft < 6 < beside.spot.y_ft and under.elevation_ft < 7


@pytest.mark.slow
@pytest.mark.parametrize("length_ft", [8, 12, 14, 18])
def test_a_stairs_sprinkler_is_at_its_upper_ceiling_and_keeps_its_spacing_from_the_landing(length_ft):
    # Side by side and this narrow, they cannot both have a sprinkler in the middle.
    stair = room("Stair", 0, 0, 3.5, 12, kind="hall", stair_to="Upper", open_to=["Den", "Landing"])
    landing = room("Landing", 3.5, 0, 7.5, length_ft, on="Upper", kind="hall")
    found = placed(plan(stair, room("Den", 3.5, 0, 18, 18), landing))
    assert {sprinkler.elevation_ft for sprinkler in found["Stair"]} == {17}
    assert all(dist(one, other) >= 8 for one in points(found["Stair"]) for other in points(found["Landing"]))


def test_a_room_is_designed_in_line_with_the_sprinkler_that_it_was_given():
    den = room("Den", 0, 0, 28, 12, sprinklers=[pendent(7, 5)])
    assert points(placed(plan(den))["Den"]) == [(7, 5), (21, 5)]


def with_boxes(document, random):
    """Hang a fan, a soffit, a beam or a cabinet in some of a house's plain rooms."""
    for entry in document["rooms"]:
        xs, ys = zip(*entry["outline_ft"], strict=True)
        width_ft, length_ft = max(xs) - min(xs), max(ys) - min(ys)
        if len(xs) != 4 or min(width_ft, length_ft) < 9 or "stair_to" in entry or "fixtures" in entry:
            continue
        x_ft, front_ft = min(xs) + width_ft / 2, min(ys)
        soffit_ft = random.choice([1.5, 2, 4, 6])
        choices = [
            {"type": "ceiling_fan", "x_ft": x_ft, "y_ft": front_ft + length_ft / 2},
            box("soffit", x_ft, front_ft + soffit_ft / 2, width_ft, soffit_ft, depth_in=random.choice([6, 12])),
            box("beam", x_ft, front_ft + length_ft * random.uniform(0.2, 0.8), width_ft, 0.5, depth_in=10),
            box("cabinet", x_ft, front_ft + 1, width_ft - 3, 2, depth_in=36),
        ]
        if random.random() < 0.5:
            entry["fixtures"] = [random.choice(choices)]
    return document


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(10))
def test_every_candidate_for_a_seeded_house_meets_the_placement_rules(seed):
    for house in placed_houses(with_boxes(make_house(seed).document, Random(seed))):
        assert unsettled(house) == []
