"""Which model each room is designed with, and the limits on how many sprinklers it may take."""

import pytest

import resisize
from resisize.dwelling.designer.options import MOST_IN_A_HOME, MOST_IN_A_ROOM
from resisize.dwelling.document.listing import typical_listing
from tests.dwelling.buildable.documents import PENDENT, SIDEWALL, listing
from tests.dwelling.designer.placed_plans import models, placed, placed_houses, plan, points, room
from tests.dwelling.helpers import faults
from tests.homes import home


def two_stories(**more):
    rooms = [room("Den", 0, 0, 12, 12), room("Study", 12.5, 0, 24, 12)]
    rooms += [room("Bed 1", 0, 0, 12, 12, on="Upper"), room("Bed 2", 12.5, 0, 24, 12, on="Upper")]
    return plan(*rooms, **more)


def listed(*sides_ft, rows=((12, 12, 13, 7),)):
    rooms = [{"name": f"Room {n}", "width_ft": side, "length_ft": side} for n, side in enumerate(sides_ft)]
    return home(rooms=rooms, listings=[listing(PENDENT, "pendent", 4.9, rows)])


def test_a_rooms_model_comes_before_its_levels_and_that_before_the_designs():
    document = two_stories()
    document["levels"][1]["listing"] = SIDEWALL
    document["rooms"][3]["listing"] = PENDENT
    assert [models(each) for each in placed(document).values()] == [{PENDENT}, {PENDENT}, {SIDEWALL}, {PENDENT}]


def test_a_listed_room_has_its_own_model_too():
    document = listed(12, 12) | {"listings": two_stories()["listings"], "default_listing": PENDENT}
    document["rooms"][1]["listing"] = SIDEWALL
    rooms = resisize.design(document).design["rooms"]
    assert [each["sprinklers"][0]["listing"] for each in rooms] == [PENDENT, SIDEWALL]


@pytest.mark.parametrize("default", [None, PENDENT, SIDEWALL])
def test_avoiding_the_attic_gives_pendents_below_and_sidewalls_above(default):
    found = placed(two_stories(avoid_attic=True, default_listing=default))
    assert [models(each) for each in found.values()] == [{PENDENT}, {PENDENT}, {SIDEWALL}, {SIDEWALL}]


def test_two_models_and_no_answer_ask_which_to_use():
    assert list(faults(two_stories(default_listing=None), resisize.design)) == ["/default_listing"]


def test_two_sidewalls_ask_which_goes_under_the_attic():
    document = two_stories(avoid_attic=True)
    document["listings"].append(document["listings"][1] | {"id": "Other"})
    assert list(faults(document, resisize.design)) == ["/rooms/2/listing"]


@pytest.mark.slow
def test_with_no_sidewall_a_typical_one_is_added_and_the_design_is_preliminary():
    document = two_stories(avoid_attic=True)
    del document["listings"][1]
    answer = resisize.design(document)
    assert [each["id"] for each in answer.design["listings"]] == [PENDENT, "Typical sidewall"]
    assert answer.result.preliminary


def test_the_typical_sidewall_is_added_only_if_a_room_uses_it():
    document = two_stories(avoid_attic=True)
    del document["listings"][1]
    for entry in document["rooms"][2:]:
        entry["listing"] = PENDENT
    assert list(next(placed_houses(document)).listings) == [PENDENT]


def test_the_typical_sidewall_leaves_its_id_to_a_model_that_has_it():
    document = two_stories(avoid_attic=True, default_listing=None)
    document["listings"] = [document["listings"][0] | {"id": "Typical sidewall"}]
    assert models(placed(document)["Bed 1"]) == {"Typical sidewall 2"}


def test_the_typical_sidewall_asks_no_less_than_the_models_that_it_stands_for():
    # Reliable F1Res44 LL, open and concealed, and Tyco TY2334, at 4 to 6 in.
    real_gpm = {(14, 14): (14, 14, 14), (16, 16): (16, 17, 16), (16, 18): (21, 21, 19), (16, 20): (23, 23, 23)}
    for row in typical_listing("sidewall").rows:
        assert row.flow_gpm == max(real_gpm[row.width_ft, row.length_ft])
        assert row.pressure_psi >= (row.flow_gpm / 4.4) ** 2


@pytest.mark.parametrize(("upper_ends_ft", "model"), [(9, PENDENT), (3, SIDEWALL)])
def test_a_room_partly_under_the_attic_keeps_pendents_that_fit_under_the_floor_above(upper_ends_ft, model):
    # A 20 ft square reaches the far wall of the 16 ft den from 6 ft in, at the least.
    rooms = [room("Den", 0, 0, 16, 12), room("Study", -12.5, 0, -0.5, 12)]
    rooms += [room("Bed 1", -12.5, 0, -6, 12, on="Upper"), room("Bed 2", -5.5, 0, upper_ends_ft, 12, on="Upper")]
    den = placed(plan(*rooms, avoid_attic=True))["Den"]
    assert models(den) == {model}
    assert all(x_ft < upper_ends_ft for x_ft, _ in points(den))


def test_an_attics_appliance_keeps_its_pendent():
    furnace = {"type": "water_heater", "x_ft": 6, "y_ft": 6, "width_ft": 2, "length_ft": 2, "top_ft": 3}
    attic = room("Attic", 0, 0, 24, 12, on="Upper", kind="attic", fuel_fired_appliance=True, fixtures=[furnace])
    found = placed(plan(room("Den", 0, 0, 12, 12), room("Study", 12.5, 0, 24, 12), attic, avoid_attic=True))
    assert (models(found["Den"]), models(found["Attic"])) == ({SIDEWALL}, {PENDENT})


def test_a_layout_that_a_room_cannot_hold_is_left_out():
    # The 12 ft row would take 9 by 6, and the 16 ft row takes 7 by 5.
    rows = [(12, 12, 8, 7.1), (16, 16, 13, 18.8)]
    document = plan(room("Hall", 0, 0, 100, 72), listings=[listing(PENDENT, "pendent", 3, rows)])
    assert [len(house.sprinklers) for house in placed_houses(document)] == [35]


def test_a_room_that_no_layout_fits_is_refused_in_plain_words():
    document = plan(room("Hall", 0, 0, 100, 72), listings=[listing(PENDENT, "pendent", 3, [(12, 12, 8, 7.1)])])
    assert faults(document, resisize.design)["/rooms/0/outline_ft"].startswith("Hall would take 54 sprinklers")


def test_listed_rooms_that_take_too_many_are_refused_in_plain_words():
    assert "more than 100 sprinklers" in faults(listed(132), resisize.design)["/rooms/0/sprinklers"]
    assert "would take 700 sprinklers" in faults(listed(*[120] * 7), resisize.design)["/rooms"]


def test_a_set_of_sprinklers_that_a_home_cannot_hold_is_no_candidate():
    # Seven rooms take 100 each at 12 ft, which alone would pass on so little flow, and 36 each at 20 ft.
    document = listed(*[120] * 7, rows=[(12, 12, 13, 7), (20, 20, 40, 67)])
    assert resisize.design(document).sprinkler_count == 252


def test_the_designers_limits_are_those_of_a_document():
    head = {"flow_gpm": 13, "pressure_psi": 7}

    def with_counts(*counts):
        return home(rooms=[{"name": "Den", "sprinklers": [head | {"count": count} for count in counts]}])

    hundreds = [100] * (MOST_IN_A_HOME // 100)
    for counts in ([1] * MOST_IN_A_ROOM, hundreds):
        assert resisize.size(with_counts(*counts)).rooms[0].sprinkler_count == sum(counts)
        assert faults(with_counts(*counts, 1))
