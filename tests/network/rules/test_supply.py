"""The margin at a reducing valve, a pump's lift, plastic fittings, thick liquids, and a grid with no design area."""

from itertools import pairwise

import pytest

import resisize
from resisize import Profile
from tests.network.systems import close, codes, faults, friction, head, network, one_head, pipe

NEEDS = 25 + friction(28)
TEN_PSI = Profile.parse({"authority": "Example", "safety_margin": {"psi": 10}})


def behind_a_valve(setting_psi, static_psi, *more_nodes):
    pipes = [
        pipe("S", "V", 0, prv_setting_psi=setting_psi),
        pipe("V", "A"),
        *(pipe("S", it["id"], 0) for it in more_nodes),
    ]
    return network(["V", head("A"), *more_nodes], pipes, supply={"static_psi": static_psi})


@pytest.mark.parametrize(("setting_psi", "static_psi"), [(30, 150), (40, 150), (100, 35), (100, 60), (27, 150)])
def test_the_margin_is_the_lesser_of_those_on_the_two_sides_of_a_valve(setting_psi, static_psi):
    margin_psi = min(setting_psi, static_psi) - NEEDS
    result = resisize.size(behind_a_valve(setting_psi, static_psi), profile=TEN_PSI)
    assert result.supply.margin_psi == close(margin_psi)
    assert (result.status == "pass") == (margin_psi >= 10)


@pytest.mark.parametrize(("static_psi", "margin_psi"), [(170, 45 - NEEDS), (105, 5)])
def test_a_valve_keeps_its_own_margin_where_another_branch_governs(static_psi, margin_psi):
    result = resisize.size(behind_a_valve(45, static_psi, head("B", min_pressure_psi=100)))
    assert result.supply.margin_psi == pytest.approx(margin_psi, abs=1e-3)


def test_the_area_with_the_least_margin_at_a_valve_governs():
    areas = [{"name": name, "nodes": [name]} for name in "BA"]
    result = resisize.size(behind_a_valve(30, 170, head("B", min_pressure_psi=100)) | {"design_areas": areas})
    assert (result.governing_area, result.supply.margin_psi) == ("A", close(30 - NEEDS))


@pytest.mark.parametrize(("lift_ft", "status"), [(0, "pass"), (10, "not_checked"), (34, "fail")])
def test_a_lift_must_be_declared_and_none_passes_a_full_vacuum(lift_ft, status):
    curve = [{"flow_gpm": 0, "pressure_psi": 100}, {"flow_gpm": 100, "pressure_psi": 90}]
    result = resisize.size(one_head(supply={"static_psi": 0, "elevation_ft": -lift_ft, "pump_curve": curve}))
    assert next(check.status for check in result.checks if check.code == "pump_suction") == status


@pytest.mark.parametrize(
    ("material", "size_in", "fittings", "feet", "is_open"),
    [
        ("cpvc", "1", {"elbow_90": 8}, 56, False),
        ("cpvc", "1", {"tee_run": 2, "coupling": 3}, 5, False),
        ("cpvc", "1", {"tee": 1}, 5 * 1.51 * (1.101 / 1.049) ** 4.87, False),  # The steel figure is the greater.
        ("pex", "3/4", {"tee": 1, "tee_run": 1}, 17.1, False),
        ("pex", "3/4", {"coupling": 1}, 0, True),
        ("steel_sch40", "1", {"tee_run": 2, "coupling": 3}, 0, False),
    ],
)
def test_plastic_fittings(material, size_in, fittings, feet, is_open):
    link = {"from": "S", "to": "A", "length_ft": 10, "material": material, "size_in": size_in, "fittings": fittings}
    result = resisize.size(network([head("A")], [link]))
    assert result.pipes[0].fittings_ft == close(feet)
    assert ("pipe_figures" in [item.code for item in result.open_items]) == is_open


def test_a_thicker_liquid_never_needs_less_pressure():
    def needs_psi(viscosity_cp):
        antifreeze = {"volume_gal": 100, "density_lb_ft3": 66, "viscosity_cp": viscosity_cp}
        return resisize.size(one_head(antifreeze=antifreeze)).demand.pressure_psi

    demands = [needs_psi(viscosity) for viscosity in (5, 15, 22, 30, 38, 45, 60, 90, 200)]
    assert all(thin <= thick + 1e-6 for thin, thick in pairwise(demands)) and demands[0] < demands[-1]


def open_grid(side):
    names = [[f"{row}-{at}" for at in range(side)] for row in range(side)]
    pipes = [pipe(*ends, 10, 1.61) for row in names for ends in pairwise(row)]
    pipes += [pipe(one[at], two[at], 10, 4.026) for one, two in pairwise(names) for at in (0, -1)]
    nodes = [head(name) for row in names for name in row]
    return network(nodes, [pipe("S", "0-0", 10, 6.065), *pipes], supply={"static_psi": 80})


def test_a_grid_with_every_sprinkler_open_is_asked_for_its_design_area():
    result = resisize.size(open_grid(12))
    assert result.status == "fail" and "every_sprinkler_flows" in codes(result, "warning")


@pytest.mark.slow
def test_so_is_one_too_large_to_balance():
    assert "Was a design area left out?" in faults(open_grid(70))["/design_area_sqft"]
