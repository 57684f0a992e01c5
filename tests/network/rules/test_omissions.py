"""Sprinklers that are left out of the design area."""

import pytest

import resisize
from tests.homes import example
from tests.network.floors import ESFR, floor, flowing, searched
from tests.network.systems import by_id, close, codes, faults, pipe


def with_closet(closet=None, **more):
    nodes, pipes = floor(range(0, 78, 13), range(0, 70, 10))
    node = {"id": "X", "elevation_ft": 10, "k_factor": 5.6, "coverage_sqft": 40, "omitted": "small_room"}
    basis = {"hazard": "ordinary_1", "criteria_source": "The insurer"}
    return searched([node | (closet or {}), *nodes], [*pipes, pipe("G6", "X")], **basis | more)


@pytest.mark.parametrize(
    ("hazard", "system", "least_sqft"),
    [
        ("light", "wet", 1500),
        ("light", "dry", 1950),
        ("ordinary_1", "wet", 1500),
        ("ordinary_2", "dry", 1950),
        ("ordinary_2", "preaction", 1950),
        ("extra_1", "wet", 2500),
        ("extra_2", "dry", 3250),
    ],
)
def test_a_small_room_is_left_out_only_of_an_area_as_large_as_the_table(hazard, system, least_sqft):
    allowed, short = (
        resisize.size(with_closet(hazard=hazard, system=system, design_area_sqft=sqft))
        for sqft in (least_sqft, least_sqft - 1)
    )
    assert (codes(allowed), codes(short)) == (set(), {"omission_not_allowed"})
    assert "X" not in flowing(allowed) and allowed.omitted_sprinklers[0].node == "X"


def test_a_given_area_is_measured_by_its_coverage():
    def errors(count):
        nodes = [f"{line}{at}" for line in "FG" for at in range(1, 7)][:count]
        return codes(resisize.size(with_closet(design_area_sqft=None, design_areas=[{"name": "A", "nodes": nodes}])))

    assert (errors(12), errors(11)) == (set(), {"omission_not_allowed"})


def test_an_omitted_sprinkler_must_still_get_the_density_of_its_hazard():
    closet = {"elevation_ft": 120, "coverage_sqft": 100}
    result = resisize.size(with_closet(closet, hazard="ordinary_2", supply={"static_psi": 60}))
    assert (result.governing_area, result.status) == ("X, alone in a small room", "fail")
    assert by_id(result)["X"].discharge_gpm == close(0.2 * 100)


def test_a_sprinkler_under_an_obstruction_is_left_out_of_any_area():
    result = resisize.size(with_closet({"omitted": "under_obstruction"}, hazard=None, design_area_sqft=900))
    assert not codes(result) and "under_obstruction_omitted" in codes(result, "warning")


@pytest.mark.parametrize(
    ("closet", "more", "pointer"),
    [
        ({}, {"hazard": None}, "/hazard"),
        ({"coverage_sqft": None, "min_flow_gpm": 15}, {}, "/nodes/1/coverage_sqft"),
        ({}, {"design_area_sqft": None, "system": "deluge"}, "/nodes/1/omitted"),
        ({}, {"design_area_sqft": None, "standard": "nfpa13r", "hazard": None}, "/nodes/1/omitted"),
        ({}, {"design_area_sqft": None, "storage": ESFR}, "/nodes/1/omitted"),
        ({}, {"design_areas": [{"name": "A", "nodes": ["X"]}]}, "/nodes/1/omitted"),
    ],
)
def test_an_omission_outside_the_rule_is_refused(closet, more, pointer):
    assert list(faults(with_closet(closet, **more))) == [pointer]


def test_the_example():
    result = resisize.size(example("network-workshop"))
    assert result.status == "pass" and flowing(result) == "B1 B2 B3 B4 C1 C2 C3 C4 D1 D2 D3 D4 W1 W2"
