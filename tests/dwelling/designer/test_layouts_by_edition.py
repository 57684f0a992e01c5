"""A room's layouts are those that sizing the room would give, under the edition in force."""

import pytest

import resisize
from tests.dwelling.helpers import faults, listing, local, row, with_room

FLAT_ONLY = listing(row(16, 16, 13))
VAULT = {"listing": FLAT_ONLY, "width_ft": 14, "length_ft": 14, "ceiling_slope_in_12": 6, "ceiling_beams": False}


def test_from_2021_a_flat_ceilings_row_serves_a_slope_of_up_to_8_in_12():
    (layout,) = resisize.layouts(VAULT | {"code_edition": "irc_2021"}).layouts
    assert (layout.count, layout.flow_gpm) == (1, 13)
    assert "only on the conditions of P2904.4.1.1" in layout.summary


@pytest.mark.parametrize(
    ("more", "why"),
    [
        ({}, "Under Ohio 2019"),
        ({"code_edition": "irc_2018"}, "Under IRC 2018"),
        ({"code_edition": "irc_2021", "ceiling_slope_in_12": 9}, "the slope is over 8 in 12"),
    ],
)
def test_otherwise_it_does_not(more, why):
    assert why in faults(VAULT | more, resisize.layouts)["/listing"]


def test_a_profiles_edition_comes_first():
    with pytest.raises(resisize.InputError, match="Under IRC 2018"):
        resisize.layouts(VAULT | {"code_edition": "irc_2021"}, profile=local(code_edition="irc_2018"))


def test_a_row_under_the_least_density_is_offered_at_the_flow_that_sizing_takes():
    thin = listing(row(20, 20, 16))
    (layout,) = resisize.layouts({"listing": thin, "width_ft": 20, "length_ft": 20}).layouts
    # 400 sq ft at 0.05 gpm/sq ft.
    assert layout.flow_gpm == 20
    sized = resisize.size(with_room({"sprinklers": [layout.sprinkler]}, listings=[thin]))
    assert {room.name: room.flow_gpm for room in sized.rooms}["Den"] == 20
