"""Against published figures, against EPANET, and against the laws themselves."""

import json
import random
from pathlib import Path

import pytest

import resisize
from benchmarks.epanet_peer import Epanet
from benchmarks.grids import with_every_area
from tests.homes import example
from tests.network.systems import assert_in_balance, awkward_network, by_id, codes, head, network, pipe, random_network

CASES = json.loads(Path(__file__).with_name("cases.json").read_text())
SHAPES = ("tree", "loop", "grid")


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_known_systems(case):
    demand = resisize.size(case["design"]).demand.model_dump()
    assert demand == pytest.approx(case["expect"]["demand"], rel=case["tolerance"])


@pytest.mark.parametrize("name", ["shop", "home", "warehouse"])
def test_the_examples_pass(name):
    result = resisize.size(example(f"network-{name}"))
    assert (result.status, codes(result, "warning")) == ("pass", set())


def assert_epanet_agrees(document):
    result = resisize.size(document)
    with Epanet(document, accuracy=1e-6) as epanet:
        flow, pressure = epanet.demand(document["design_areas"][0]["nodes"])
        assert (result.demand.flow_gpm, result.demand.pressure_psi) == pytest.approx((flow, pressure), rel=0.01)
        theirs = [epanet.pressure_psi(node.id) for node in result.nodes[1:]]
        assert [node.pressure_psi for node in result.nodes[1:]] == pytest.approx(theirs, rel=0.01)
        theirs = [epanet.flow_gpm(number) for number in range(len(result.pipes))]
        assert [found.flow_gpm for found in result.pipes] == pytest.approx(theirs, rel=0.01, abs=0.001 * flow)
    assert_in_balance(document, result)
    return result


@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", range(25))
def test_epanet_agrees_at_every_node(shape, seed):
    assert_epanet_agrees(random_network(seed, shape))


def test_epanet_agrees_on_a_reducing_valve_and_a_check_valve():
    pipes = [
        pipe("S", "J", 50, 2.067),
        pipe("J", "high", 100),
        pipe("J", "K", prv_setting_psi=40),
        pipe("K", "low"),
        pipe("K", "J", check_valve=True),
    ]
    areas = [{"name": "both", "nodes": ["high", "low"]}]
    result = assert_epanet_agrees(network(["J", "K", head("high", 90), head("low")], pipes, design_areas=areas))
    assert by_id(result)["K"].pressure_psi == pytest.approx(40) and result.pipes[4].shut


def test_epanet_agrees_on_every_area_of_a_grid():
    document = with_every_area(8, 14)
    result = resisize.size(document)
    with Epanet(document) as epanet:
        theirs = {area["name"]: epanet.demand(area["nodes"])[1] for area in document["design_areas"]}
    assert {area.name: area.pressure_psi for area in result.areas} == pytest.approx(theirs, rel=0.002)
    assert result.governing_area == max(theirs, key=theirs.get)


@pytest.mark.parametrize("velocity_pressure", [False, True])
@pytest.mark.parametrize("shape", SHAPES)
@pytest.mark.parametrize("seed", range(6))
def test_order_and_direction_of_pipes_change_nothing(shape, seed, velocity_pressure):
    document, draw = random_network(seed, shape) | {"velocity_pressure": velocity_pressure}, random.Random(seed)
    order = draw.sample(range(len(document["pipes"])), len(document["pipes"]))
    signs = [draw.choice([1, -1]) for _ in order]
    pipes = [document["pipes"][at] for at in order]
    pipes = [it if s > 0 else it | {"from": it["to"], "to": it["from"]} for it, s in zip(pipes, signs, strict=True)]
    first, second = (
        resisize.size(document),
        resisize.size(document | {"pipes": pipes, "nodes": document["nodes"][::-1]}),
    )
    pressures = [node.pressure_psi for node in first.nodes]
    assert [node.pressure_psi for node in second.nodes[::-1]] == pytest.approx(pressures, abs=1e-4)
    flows = [first.pipes[at].flow_gpm * sign for at, sign in zip(order, signs, strict=True)]
    assert [found.flow_gpm for found in second.pipes] == pytest.approx(flows, abs=1e-3)


@pytest.mark.parametrize(
    "seed", [*range(90), 142, 223, *(pytest.param(it, marks=pytest.mark.slow) for it in (189, 480))]
)
def test_awkward_networks_obey_every_law_at_the_demand_and_on_the_supply(seed):
    document = awkward_network(seed)
    result = resisize.size(document)
    assert_in_balance(document, result)
    assert_in_balance(document, result, operating=True)
    if result.status == "pass":
        assert all(it.operating_pressure_psi > it.required_pressure_psi - 0.001 for it in result.nodes if it.flowing)
