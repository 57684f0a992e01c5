"""What every commercial kind says of its water supply."""

import pytest

import resisize
from tests.homes import example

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
    assert [it.severity for it in result.findings if it.code == "flow_test_not_checked"] == ["warning"] * unchecked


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
