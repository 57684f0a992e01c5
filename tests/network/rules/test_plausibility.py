"""A figure that is left out or mistyped in the design's favor, and plastic pipe, leave a network open."""

import pytest

import resisize
from tests.homes import example
from tests.network.seeded import just_failing
from tests.network.systems import codes, head, network, pipe
from tests.properties import with_all_declared


def left_open(document):
    """The open checks of a network that passes, and where its warnings point."""
    result = resisize.size(document)
    assert result.status == "pass"
    pointers = {it.code: it.pointer for it in result.findings if it.severity == "warning"}
    return [item.code for item in result.open_items], pointers


def test_the_weak_supply_fails():
    assert codes(resisize.size(just_failing())) == {"supply_too_weak"}


def test_a_network_with_no_fitting_at_all_is_declared():
    document = just_failing()
    document["pipes"] = [pipe | {"fittings": {}} for pipe in document["pipes"]]
    assert left_open(document) == (["pipe_figures"], {})


NO_LOSS = [{"flow_gpm": 0, "loss_psi": 0}, {"flow_gpm": 900, "loss_psi": 0}]


@pytest.mark.parametrize("given", [{}, {"loss_psi": 0}, {"loss_curve": NO_LOSS}, {"prv_setting_psi": 100}])
def test_a_named_device_with_no_loss_is_declared_unless_it_must_have_one(given):
    document = just_failing()
    del document["pipes"][1]["loss_psi"]
    document["pipes"][1] |= given
    assert left_open(document) == (["pipe_figures"], {"device_without_loss": "/pipes/1/loss_psi"})
    assert not resisize.size(with_all_declared(document)).complete  # It is a backflow preventer.
    document["pipes"][1]["device"] = "Flow switch"
    assert resisize.size(with_all_declared(document)).complete


@pytest.mark.parametrize(
    ("ceiling_ft", "pointers"), [(30, {"sprinklers_below_ceiling": "/nodes/4/elevation_ft"}), (None, {})]
)
def test_a_network_with_no_elevations_is_declared(ceiling_ft, pointers):
    document = just_failing() | {"ceiling_height_ft": ceiling_ft}
    for node in document["nodes"]:
        del node["elevation_ft"]
    # Nor does anything show now that the PVC main is buried.
    assert left_open(document) == (["pipe_listing", "elevations"], pointers | {"pipe_listing": "/pipes/0/material"})
    assert resisize.size(with_all_declared(document)).complete


@pytest.mark.parametrize(("ceiling_ft", "items"), [(24, []), (24.5, ["elevations"])])
def test_sprinklers_18_ft_above_the_source_suit_a_ceiling_of_24(ceiling_ft, items):
    assert left_open(example("network-bakery") | {"ceiling_height_ft": ceiling_ft})[0] == items


@pytest.mark.parametrize("length_ft", [0, 1])
def test_pipes_too_short_for_the_plan_cannot_be_declared(length_ft):
    document = just_failing()
    for link in document["pipes"][3:]:
        link["length_ft"] = length_ft
    items, pointers = left_open(with_all_declared(document))
    assert (items, pointers) == (["pipe_figures"], {"pipe_shorter_than_span": "/pipes/3/length_ft"})


@pytest.mark.parametrize(("length_ft", "warnings"), [(12, set()), (11.9, {"pipe_shorter_than_span"})])
def test_a_pipe_may_be_a_foot_short_of_the_straight_line(length_ft, warnings):
    # 3, 4 and 12 ft make 13.
    nodes = [{"id": "S", "x_ft": 0, "y_ft": 0}, head("A", 12, x_ft=3, y_ft=4)]
    assert codes(resisize.size(network(nodes, [pipe("S", "A", length_ft)])), "warning") == warnings


@pytest.mark.parametrize(
    ("node", "standard", "is_short"),
    [
        (head("A", 12), "nfpa13", True),
        (head("A", 12), "nfpa13d", False),
        (head("A", 12, k_factor=None, in_rack=True, min_pressure_psi=20), "nfpa13", False),
    ],
)
def test_a_link_of_no_length_rises_only_in_a_home_or_to_a_demand(node, standard, is_short):
    document = network([node, head("B")], [pipe("S", "A", 0), pipe("S", "B")], standard=standard)
    assert ("pipe_shorter_than_rise" in codes(resisize.size(document), "warning")) == is_short


@pytest.mark.parametrize("material", ["cpvc", "pex", "pvc_c900_dr18"])
def test_plastic_overhead_is_declared_and_the_buried_main_is_not(material):
    document = example("network-bakery")
    assert document["pipes"][0]["material"] == "pvc_c900_dr18" and left_open(document) == ([], {})
    document["pipes"][2] |= {"material": material, "inside_diameter_in": 3}
    assert left_open(document) == (["pipe_listing"], {"pipe_listing": "/pipes/2/material"})
    assert resisize.size(with_all_declared(document)).complete
