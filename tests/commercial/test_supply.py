"""What every commercial kind says of its water supply."""

import re

import pytest

import resisize
from tests.homes import example
from tests.properties import with_all_declared

STATIC = {"static_psi": 150}


@pytest.mark.parametrize("name", ["building-shop", "standpipe", "exposure", "schedule", "network-shop"])
@pytest.mark.parametrize(
    ("supply", "unchecked"),
    [
        (STATIC, True),
        (STATIC | {"residual_psi": 140, "flow_gpm": 2000}, False),
        (STATIC | {"tank_gal": 500_000}, False),
    ],
)
def test_a_static_pressure_alone_is_no_proof_of_flow(name, supply, unchecked):
    result = resisize.size(example(name) | {"supply": supply})
    wanted = [(item.code, item.pointer) for item in result.open_items]
    assert (("supply_tested", "/supply/residual_psi") in wanted) == unchecked


LIFTED = {
    "static_psi": 0,
    "tank_gal": 500_000,
    "pump_curve": [{"flow_gpm": 0, "pressure_psi": 190}, {"flow_gpm": 3000, "pressure_psi": 185}],
}


@pytest.mark.parametrize("name", ["standpipe", "exposure", "schedule"])
@pytest.mark.parametrize(
    ("supply", "code", "status"),
    [
        ({"static_psi": 170}, "supply_tested", "not_checked"),
        ({"static_psi": 170, "residual_psi": 169.99, "flow_gpm": 20}, "supply_tested", "not_checked"),
        ({"static_psi": 170, "residual_psi": 160, "flow_gpm": 1500}, "supply_tested", "pass"),
        # A full vacuum lifts water 34 ft.
        (LIFTED | {"elevation_ft": -35}, "pump_suction", "fail"),
        (LIFTED | {"elevation_ft": -10}, "pump_suction", "not_checked"),
        (LIFTED, "pump_suction", "pass"),
        (LIFTED | {"tank_gal": None}, "water_stored", "not_checked"),
    ],
)
def test_a_supply_is_judged_as_a_networks_is(name, supply, code, status):
    result = resisize.size(example(name) | {"supply": supply})
    assert [check.status for check in result.checks if check.code == code] == [status]


def drawing_down(document, main_psi, **more):
    """Return the check on the main, where the flow test was made at just the flow of the demand."""
    pump = {"pump_curve": [{"flow_gpm": 0, "pressure_psi": 130}, {"flow_gpm": 4000, "pressure_psi": 125}]}
    supply = {"static_psi": 40, "residual_psi": main_psi, "flow_gpm": 500} | pump | more
    signed = with_all_declared(document | {"supply": supply}) | {"declared": []}
    return signed, next(check for check in resisize.size(signed).checks if check.code == "main_pressure")


# Class I with one standpipe flows 500 gpm, whatever its pipe.
ONE_STANDPIPE = {"kind": "standpipe", "class": "I", "standpipes": 1, "sprinklered": False}
ONE_STANDPIPE |= {"floor_area_sqft": 10_000, "height_ft": 40}


@pytest.mark.parametrize(
    ("main_psi", "more", "figures"),
    [
        (20, {}, []),
        (19.9, {}, ["19.9 psi in the main"]),
        (9, {}, ["9 psi in the main", "9 psi at the pump's suction"]),
        # A pump 30 ft above the gauge has 12.99 psi less, and one as far below has as much more.
        (22, {"elevation_ft": -30}, ["9.01 psi at the pump's suction"]),
        (15, {"elevation_ft": 30}, ["15 psi in the main"]),
    ],
)
def test_drawing_down_the_main_is_declared_with_its_figure(main_psi, more, figures):
    document, check = drawing_down(ONE_STANDPIPE, main_psi, **more)
    assert re.findall(r"accepts ([\d.]+ psi (?:in the main|at the pump's suction))", check.declaration or "") == figures
    assert check.status == ("not_checked" if figures else "pass")
    assert "main_pressure" not in {item.code for item in resisize.size(with_all_declared(document)).open_items}


@pytest.mark.parametrize("name", ["building-office", "exposure", "schedule", "network-bakery"])
def test_every_kind_asks_about_a_main_that_never_has_20_psi(name):
    _, check = drawing_down(example(name), 18, static_psi=19, flow_gpm=2000)
    assert (check.status, check.pointer) == ("not_checked", "/declared")


def test_a_main_drawn_below_zero_cannot_be_declared():
    _, check = drawing_down(ONE_STANDPIPE, 1, flow_gpm=400)
    assert (check.status, check.declaration) == ("not_checked", None)
