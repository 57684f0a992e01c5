"""Each group of sprinklers pays for the supply, the service, the meter and the devices at its own flow."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.drawn_homes import TREE, drawn, room
from tests.dwelling.helpers import covering, friction_psi, segment, with_run
from tests.dwelling.whole_plans import box
from tests.files.epanet_runs import assert_epanet_repeats

SERVICE = {"size_in": "1-1/4", "length_ft": 100}
LIFT_PSI = 18 * 0.433


def pair(name, flow_gpm, pressure_psi):
    return {"name": name, "sprinklers": [{"flow_gpm": flow_gpm, "pressure_psi": pressure_psi, "count": 2}]}


def two_pairs(**fields):
    """Return a home whose 24 gpm pair needs far more pressure than its 36 gpm pair."""
    rooms = [pair("Den", 12, 35), pair("Hall", 18, 7)]
    return with_run(segment(20), **{"rooms": rooms, "service": SERVICE, "meter": None, **fields})


def test_a_pair_is_not_charged_for_another_pairs_flow():
    # Table 2904.6.2(1) has 9.9 psi at 24 gpm, and 20.9 at 36.
    result = resisize.size(two_pairs())
    assert (result.governing_room, result.design_flow_gpm, result.steps[1].row) == ("Den", 36, "24 gpm")
    pairs = {round(area.flow_gpm): area.pressure_psi for area in result.hydraulic.areas}
    assert pairs[24] == pytest.approx(9.9 + friction_psi(24, 1.101, 20) + LIFT_PSI + 35, abs=0.005)
    assert pairs[36] == pytest.approx(20.9 + friction_psi(36, 1.101, 20) + LIFT_PSI + 7, abs=0.005)


@pytest.mark.parametrize(("over", "status"), [(0.01, "pass"), (-0.01, "fail")])
def test_the_generated_network_turns_where_the_home_does(over, status):
    needs = 9.9 + friction_psi(24, 1.101, 20) + LIFT_PSI + 35
    result = resisize.size(two_pairs(supply={"source": "public", "pressure_psi": needs + over}))
    bare = {key: value for key, value in result.network.items() if key != "carried_over"}
    assert (result.status, resisize.size(bare).status) == (status, status)


def test_the_generated_network_loses_more_once_an_edit_makes_it_flow_more():
    network = resisize.size(with_run(service=SERVICE, meter=None)).network
    for node in network["nodes"]:
        if node.get("min_flow_gpm") == 13:
            node["min_flow_gpm"] = 15.5
    assert resisize.size(network).pipes[0].device_loss_psi == pytest.approx(16.8)  # The 32 gpm row.


def test_an_unlike_pair_is_charged_twice_its_highest_sprinkler():
    # At 25 psi, K5 and K1.2 flow 31 gpm. Twice the 18 gpm of the first is 36.
    heads = [{"flow_gpm": 18, "pressure_psi": 16}, {"flow_gpm": 6, "pressure_psi": 25}]
    result = resisize.size(two_pairs(rooms=[{"name": "Den", "sprinklers": heads}]))
    run_psi = friction_psi((4.5 + 1.2) * 5, 1.101, 20)
    assert result.hydraulic.demand.pressure_psi == pytest.approx(20.9 + run_psi + LIFT_PSI + 25, abs=0.005)
    assert "Steps 1 to 4 are at 36 gpm" in result.steps[5].work


def test_on_drawn_pipe_too():
    def typed(tag, x_ft, flow_gpm):
        return covering(12, 12, id=tag, x_ft=x_ft, y_ft=8, flow_gpm=flow_gpm, pressure_psi=9)

    den = room("Den", box(0, 0, 32, 16), typed("a", 8, 17), typed("b", 24, 8))
    result = resisize.size(drawn(den, piping=TREE, method="hydraulic", service=SERVICE, meter=None))
    flowing_gpm = sum(node.discharge_gpm for node in result.hydraulic.nodes if node.k_factor)
    assert flowing_gpm < 27 and result.design_flow_gpm == 34
    assert result.pressure.service_loss_psi == pytest.approx(18.8)  # The 34 gpm row.


def test_a_flow_test_is_kept_and_read_at_the_groups_flow():
    test = {"source": "public", "pressure_psi": 75, "residual_psi": 50, "flow_gpm": 40}
    result = resisize.size(two_pairs(supply=test))
    supply = result.hydraulic.supply
    assert (supply.static_psi, supply.residual_psi, supply.test_flow_gpm) == (75, 50, 40)
    assert result.pressure.supply_psi == pytest.approx(75 - 25 * (24 / 40) ** 1.85)


@pytest.mark.parametrize("supply_psi", [45.3, 46.9, 48.1, 49.6, 52.2])
@pytest.mark.parametrize("devices", [[], [{"name": "PRV", "loss_psi": 2, "setting_psi": 24}]])
def test_a_supply_that_settles_between_two_rows_is_still_calculated(supply_psi, devices):
    result = resisize.size(with_changes(with_run(devices=devices), {"/supply/pressure_psi": supply_psi}))
    assert result.method == "hydraulic" and result.hydraulic.supply.operating_flow_gpm


def test_epanet_repeats_the_exported_network(tmp_path):
    devices = [{"name": "Filter", "loss_psi": 3, "at_flow_gpm": 20}]
    assert_epanet_repeats(resisize.size(with_run(devices=devices)).network, tmp_path)
