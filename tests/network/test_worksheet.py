"""A reviewer adds the worksheet up by hand."""

import json

import pytest

import resisize
from resisize.report.display import Display
from resisize.report.text import result_text
from tests.homes import example
from tests.network.systems import awkward_network, by_id, head, network, pipe

ANTIFREEZE = {"antifreeze": {"volume_gal": 90, "density_lb_ft3": "1080 kg/m3", "viscosity_cp": 60}}
DOCUMENTS = [
    *(example(f"network-{name}") for name in ("shop", "home", "warehouse", "workshop")),
    *(example("network-warehouse") | more for more in ({"velocity_pressure": True}, ANTIFREEZE)),
    *(awkward_network(seed) | more for seed in range(4) for more in ({}, {"velocity_pressure": True}, ANTIFREEZE)),
]


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_pipe_of_the_result_adds_up(document):
    result = resisize.size(document)
    nodes = by_id(result)
    for it in (found for found in result.pipes if not found.shut):
        assert it.total_length_ft == pytest.approx(it.length_ft + it.fittings_ft)
        assert it.fittings_ft == pytest.approx(it.equivalent_length_ft + sum(f.count * f.each_ft for f in it.fittings))
        assert it.friction_psi == pytest.approx(it.total_length_ft * it.friction_psi_per_ft)
        lost = (it.friction_psi + it.device_loss_psi + it.velocity_loss_psi) * (1 if it.flow_gpm > 0 else -1)
        drop = nodes[it.from_].pressure_psi - nodes[it.to].pressure_psi
        assert drop == pytest.approx(it.elevation_loss_psi + lost, abs=0.001)
    assert "from" in json.loads(json.dumps(result.model_dump(mode="json"), allow_nan=False))["pipes"][0]


def test_the_report_shows_a_starved_sprinkler():
    result = resisize.size(network([head("A", 100)], [pipe("S", "A", 100)], supply={"static_psi": 20}))
    text = result_text(result, Display())
    assert text.startswith(result.headline.upper()) and "starved on this supply" in text


def test_a_model_sizes_as_its_document_does():
    document = example("network-warehouse")
    model = resisize.Network.parse(document)
    assert resisize.NetworkResult.model_validate_json(resisize.size(model).model_dump_json()) == resisize.size(model)
    assert resisize.size(model) == resisize.size(model.as_document()) == resisize.size(document)
