"""A network against the hazard, ceiling and walls that it states, and what stays open where it states none."""

import pytest

import resisize
from tests.network.floors import BASIS, ESFR, MAIN, floor, flowing, own_area, stated
from tests.network.systems import codes, head, network, pipe
from tests.properties import with_all_declared


def unsettled(document):
    result = resisize.size(document)
    return codes(result) or {item.code: item.pointer for item in result.open_items}


def test_a_network_that_states_its_basis_is_ready():
    assert resisize.size(stated()).state == "ready"


@pytest.mark.parametrize(
    ("more", "errors"),
    [
        ({"density_gpm_sqft": 0.148}, {"criteria_below_standard"}),
        ({"hazard": "ordinary_2"}, {"criteria_below_standard"}),
        ({"design_area_sqft": 1490}, {"criteria_below_standard"}),
        ({"hose_allowance_gpm": 240}, {"criteria_below_standard"}),
        ({"duration_min": 59}, {"criteria_below_standard"}),
        # Halfway along the curve from 0.15 over 1,500 to 0.10 over 4,000.
        ({"density_gpm_sqft": 0.125, "design_area_sqft": 2750}, set()),
        ({"density_gpm_sqft": 0.123, "design_area_sqft": 2750}, {"criteria_below_standard"}),
        ({"system": "dry", "design_area_sqft": 1940}, {"criteria_below_standard"}),
        ({"system": "dry", "design_area_sqft": 1950}, set()),
        ({"construction": "combustible_attic", "slope_in_12": 0}, {"criteria_below_standard"}),
        # 55 - 1.5 x 20 is 25% less.
        ({"quick_response": True, "ceiling_height_ft": 20, "design_area_sqft": 1125}, set()),
        ({"quick_response": True, "ceiling_height_ft": 21, "design_area_sqft": 1125}, {"criteria_below_standard"}),
        ({"walls": {"end_ft": 7, "side_ft": 5}}, {"protection_area_too_large", "coverage_below_spacing"}),
    ],
)
def test_the_criteria_are_held_against_the_hazard(more, errors):
    assert codes(resisize.size(stated(**more))) == errors


@pytest.mark.parametrize(
    ("more", "code", "pointer"),
    [
        ({"hazard": None}, "design_criteria", "/hazard"),
        ({"duration_min": None}, "design_criteria", "/duration_min"),
        ({"walls": None}, "remote_area", "/walls"),
        ({"hazard": "light"}, "sprinkler_spacing", "/construction"),
        ({"quick_response": True}, "design_criteria", "/ceiling_height_ft"),
        ({"density_gpm_sqft": 0.1495}, "design_criteria", "/density_gpm_sqft"),
        ({"supply": {"static_psi": 170}}, "supply_tested", "/supply/residual_psi"),
        ({"supply": MAIN | {"residual_psi": 169.9, "flow_gpm": 300}}, "supply_tested", "/supply/flow_gpm"),
    ],
)
def test_what_is_not_stated_is_open_and_cannot_be_declared(more, code, pointer):
    document = with_all_declared(stated(**more))
    document["declared"].append(code)
    assert resisize.size(document).status == "pass" and unsettled(document)[code] == pointer


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (own_area(12), "remote_area"),
        (own_area(2, system="deluge"), "remote_area"),
        (stated(density_gpm_sqft=0.1, criteria_source="The insurer"), "design_criteria"),
    ],
)
def test_what_no_calculation_shows_is_open_until_it_is_declared(document, code):
    assert unsettled(document) == {code: "/declared"}
    assert resisize.size(with_all_declared(document)).state == "ready"


def test_a_given_area_must_be_as_large_as_the_hazards():
    assert unsettled(own_area(11)) == {"criteria_below_standard"}  # 11 x 130 is 1,430 sq ft.
    assert unsettled(with_all_declared(own_area(12, 3))) == {"design_criteria": "/design_areas"}


def test_floor_beyond_the_walls_is_not_counted():
    # An end sprinkler has 7.5 ft of its line, and an outer line 6 ft of depth. The far four on three lines then
    # cover 46.5 x 26 = 1,209 sq ft, and the area needs 291 more: three sprinklers of the next line.
    place = range(0, 104, 13), range(0, 80, 10)
    assert len(flowing(resisize.size(stated(place))).split()) == 12
    assert len(flowing(resisize.size(stated(place, walls={"end_ft": 1, "side_ft": 1}))).split()) >= 15


def test_a_wide_gap_fails_unless_a_wall_stands_in_it():
    document = stated(([0, 13, 26, 46, 59, 72], range(0, 50, 10)))
    assert "spacing_too_wide" in unsettled(document)
    for node in document["nodes"]:
        if node["id"][-1] in "34":
            node["end_wall_ft"] = 6.5
    assert unsettled(document) == {}


def test_the_sprinklers_decide_the_slope():
    document = stated((range(0, 72, 12), range(0, 50, 10)), 120, walls={"end_ft": 6, "side_ft": 5})
    for node in document["nodes"][1:]:
        node["elevation_ft"] += node.get("x_ft", 0) / 4  # 3 in 12, so the area must be 1,950 sq ft.
    assert unsettled(document) == {"design_criteria": "/slope_in_12"}
    assert unsettled(document | {"slope_in_12": 0}) == {"criteria_below_standard"}
    assert unsettled(document | {"slope_in_12": 3, "design_area_sqft": 1950}) == {}


def test_racks_decide_the_spacing_table():
    document = stated(density_gpm_sqft=0.25)
    assert unsettled(document) == {}
    document["nodes"].append({"id": "R", "in_rack": True, "min_flow_gpm": 100, "min_pressure_psi": 30})
    document["pipes"].append(pipe("S", "R", 10, 2))
    assert unsettled(document) == {"protection_area_too_large"}  # Table 8.6.2.2.1(d): 100 sq ft at 0.25.


@pytest.mark.parametrize(
    ("more", "errors"),
    [
        ({"ceiling_height_ft": 30}, set()),
        ({"ceiling_height_ft": 31}, {"spacing_too_wide"}),
        ({"construction": "combustible_obstructed"}, {"esfr_construction"}),
        ({"slope_in_12": 2.5}, {"esfr_slope"}),
    ],
)
def test_esfr_is_held_to_its_ceiling(more, errors):
    nodes, pipes = floor(range(0, 55, 11), range(0, 32, 8), coverage=88, k_factor=14)
    basis = BASIS | {"hazard": None, "walls": {"end_ft": 5.5, "side_ft": 4}, "supply": None}
    result = resisize.size(network(nodes, pipes, storage=ESFR, **basis | more))
    assert codes(result) - {"over_pressure"} == errors


@pytest.mark.parametrize(
    ("more", "status"), [({"density_gpm_sqft": 0.04}, "fail"), ({"duration_min": 29}, "fail"), ({}, "pass")]
)
def test_residential_criteria(more, status):
    nodes = [head("A", coverage_sqft=200, compartment="Den")]
    assert resisize.size(network(nodes, [pipe("S", "A")], standard="nfpa13r", supply=MAIN, **more)).status == status
