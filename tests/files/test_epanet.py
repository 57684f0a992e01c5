"""Each exported file is opened and solved by EPANET itself."""

import pytest

import resisize
from tests.files.epanet_runs import assert_epanet_repeats, exported
from tests.files.networks import NAMES, chain
from tests.homes import example
from tests.network.systems import head, network, pipe, random_network


@pytest.mark.parametrize("name", ["shop", "home", "warehouse"])
def test_the_examples(name, tmp_path):
    assert "NOT MODELED: the water supply" in assert_epanet_repeats(example(f"network-{name}"), tmp_path)


@pytest.mark.parametrize("shape", ["tree", "loop", "grid"])
@pytest.mark.parametrize("seed", range(4))
def test_random_networks(shape, seed, tmp_path):
    assert_epanet_repeats(random_network(seed, shape), tmp_path)


def test_any_names(tmp_path):
    assert_epanet_repeats(chain([*NAMES, "a_ b", "SUPPLY", "P1.1", "[END]", "x" * 60, "x" * 59, "喷头"]), tmp_path)


def test_valves_devices_and_positions(tmp_path):
    curve = [{"flow_gpm": 10, "loss_psi": 2}, {"flow_gpm": 200, "loss_psi": 30}]
    pipes = [
        pipe("S", "J", 0, 2.067, loss_curve=curve, loss_psi=1, check_valve=True),
        pipe("high", "J", 100, loss_psi=6),
        pipe("J", "K", prv_setting_psi=40, loss_psi=2),
        pipe("K", "low", prv_setting_psi=30),
        pipe("K", "J", check_valve=True),
        pipe("J", "idle", loss_psi=3),
        pipe("J", "hose"),
    ]
    nodes = ["J", "K", "idle", head("high", 90), head("low"), {"id": "hose", "fixed_flow_gpm": 20}]
    document = network(nodes, pipes)
    document["nodes"] = [node | {"x_ft": at, "y_ft": -2} for at, node in enumerate(document["nodes"])]
    text = assert_epanet_repeats(document, tmp_path)
    assert all(part in text for part in ("\tGPV\t", "\tPBV\t", "\tPRV\t", "\tCV", "K\t2\t-2", "P6.device passes no"))


def test_what_epanet_cannot_do_is_noted_or_refused():
    shop = example("network-shop")
    text = exported(shop | {"velocity_pressure": True})[1]
    assert all(f"NOT MODELED: {what}" in text for what in ("velocity", "the hose allowance of 250", "the loss curve"))
    with pytest.raises(resisize.InputError, match="Darcy-Weisbach"):
        exported(shop | {"antifreeze": {"volume_gal": 100, "density_lb_ft3": 70, "viscosity_cp": 200}})
