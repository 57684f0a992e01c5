"""ESFR and CMSA areas, on a user's own network."""

import pytest

import resisize
from tests.network.floors import CMSA, ESFR, floor, flowing
from tests.network.systems import close, codes, faults, friction, head, network, pipe

TEN = range(0, 70, 10), range(0, 50, 10)


def stored(storage, along=TEN[0], across=TEN[1], coverage=100, k_factor=11.2, **more):
    water = {"hose_allowance_gpm": 250, "duration_min": 60}
    return network(*floor(along, across, coverage, k_factor=k_factor), storage=storage, **water | more)


@pytest.mark.parametrize(
    ("along", "across", "expected"),
    [
        (*TEN, "C4 C5 C6 C7 D4 D5 D6 D7 E4 E5 E6 E7"),
        ([0, 12, 20, 28, 40, 48], range(0, 32, 8), "B3 B4 B5 B6 C3 C4 C5 C6 D3 D4 D5 D6"),
        ([0, 10, 20], TEN[1], "B1 B2 B3 C1 C2 C3 D1 D2 D3 E1 E2 E3"),
        (TEN[0], [0, 10], "A2 A3 A4 A5 A6 A7 B2 B3 B4 B5 B6 B7"),
        ([0, 10], [0, 10], "A1 A2 B1 B2"),
    ],
)
def test_esfr_is_four_on_each_of_three_lines_where_the_lines_allow(along, across, expected):
    result = resisize.size(stored(ESFR, along, across))
    assert flowing(result) == expected
    assert min(node.pressure_psi for node in result.nodes if node.flowing) == close(10)


@pytest.mark.parametrize(("across", "short"), [([0, 10], True), ([0, 10, 20], False)])
def test_fewer_sprinklers_than_the_count_must_be_declared(across, short):
    result = resisize.size(stored(ESFR, [0, 10, 20, 30], across))
    (item,) = (item for item in result.open_items if item.code == "storage_design")
    assert ("fewer sprinklers than the design" in item.message) == short


def with_no_line(**sprinkler):
    """X is in an area of its own, down 300 ft of 1 in. pipe."""
    document = stored(ESFR, supply={"static_psi": 100}, design_areas=[{"name": "Apart", "nodes": ["X"]}])
    document["nodes"].append({"id": "X", "k_factor": 11.2} | sprinkler)
    document["pipes"].append(pipe("S", "X", 300))
    return document


@pytest.mark.parametrize("own", [{}, {"min_flow_gpm": 20}, {"coverage_sqft": 100}])
def test_a_storage_sprinkler_with_no_line_is_held_to_the_storage_pressure(own):
    # At 7 psi it would need only 88 psi of the supply's 100.
    result = resisize.size(with_no_line(**own))
    assert result.demand.pressure_psi == close(10 + friction(11.2 * 10**0.5, 300))
    assert codes(result) == {"supply_too_weak"} and "not_searched" in codes(result, "warning")


@pytest.mark.parametrize("own", [{"k_factor": 5.6}, {"min_pressure_psi": 7}])
def test_a_spray_sprinkler_with_no_line_keeps_its_own_pressure(own):
    result = resisize.size(with_no_line(**own))
    apart = next(area for area in result.areas if area.name == "Apart")
    assert apart.pressure_psi == close(7 + friction(own.get("k_factor", 11.2) * 7**0.5, 300))
    assert result.status == "pass" and "taken_as_spray" in codes(result, "warning")


def test_a_storage_sprinkler_under_an_obstruction_is_held_to_the_storage_pressure():
    result = resisize.size(with_no_line(omitted="under_obstruction", min_flow_gpm=20) | {"design_areas": None})
    assert result.demand.pressure_psi == close(10 + friction(11.2 * 10**0.5, 300))
    assert codes(result) == {"supply_too_weak"} and "taken_as_spray" not in codes(result, "warning")


@pytest.mark.parametrize("own", [{}, {"min_pressure_psi": 10}, {"min_pressure_psi": 12}])
def test_a_storage_sprinkler_with_no_line_is_held_to_the_most_floor(own):
    result = resisize.size(with_no_line(coverage_sqft=101, **own))
    (found,) = (it for it in result.findings if it.code == "protection_area_too_large")
    assert "If it is a spray sprinkler" in found.message


@pytest.mark.parametrize(("own", "sprays"), [({}, 0), ({"min_pressure_psi": 10}, 0), ({}, 11)])
def test_in_rack_demand_is_not_added_by_flowing_with_one_storage_sprinkler_with_no_line(own, sprays):
    document = with_no_line(**own)
    for node in (head("R", in_rack=True), *(head(f"spray {number}") for number in range(sprays))):
        document["nodes"].append(node)
        document["pipes"].append(pipe("S", node["id"]))
        document["design_areas"][0]["nodes"].append(node["id"])
    assert "demand_not_added" in codes(resisize.size(document))


def test_zones_do_not_cut_an_esfr_area_in_half():
    one, two = (
        floor([0, 10, 20], [y, y + 10], 100, prefix=it, zone=it, k_factor=14) for it, y in (("a", 0), ("b", 20))
    )
    document = stored(ESFR) | network(one[0] + two[0], one[1] + two[1])
    assert codes(resisize.size(document)) == {"zones_adjoin"}
    both = [node["id"] for node in document["nodes"] if "zone" in node]
    for nodes, errors in ((both[1:], {"zones_adjoin"}), (both, set())):
        assert codes(resisize.size(document | {"design_areas": [{"name": "Both", "nodes": nodes}]})) == errors


def test_the_search_ends_though_a_sprinkler_covers_next_to_nothing():
    line, lone = floor(range(0, 110, 10), [0], 100, k_factor=14), floor([-40], [10], 0.00001, prefix="x", k_factor=14)
    assert len(flowing(resisize.size(stored(ESFR) | network(line[0] + lone[0], line[1] + lone[1]))).split()) == 12


def test_esfr_on_staggered_lines_still_takes_four_of_each():
    document = stored(ESFR)
    for node in document["nodes"]:
        if node.get("line") in ("B", "D"):
            node["x_ft"] += 5
    result = resisize.size(document)
    assert flowing(result) in [f"C4 C5 C6 C7 {middle} E4 E5 E6 E7" for middle in ("D3 D4 D5 D6", "D4 D5 D6 D7")]
    assert {"C4 to E7", "C4 to E7 (2)"} <= {area.name for area in result.areas}


@pytest.mark.parametrize(
    ("more", "expected"),
    [
        # 1.2 x root (15 x 130) = 53 ft, so 6 on a line; and 1.2 x root (15 x 100) = 46.5 ft, so 5.
        ({}, "C2 C3 C4 D2 D3 D4 D5 D6 D7 E2 E3 E4 E5 E6 E7"),
        ({"racks": True}, "C3 C4 C5 C6 C7 D3 D4 D5 D6 D7 E3 E4 E5 E6 E7"),
    ],
)
def test_a_cmsa_area_is_shaped_by_the_most_floor_that_a_sprinkler_may_protect(more, expected):
    assert flowing(resisize.size(stored(CMSA | more))) == expected


@pytest.mark.parametrize(
    ("storage", "more", "errors"),
    [
        (ESFR, {}, set()),
        (ESFR, {"coverage": 101}, {"protection_area_too_large"}),
        (CMSA, {"coverage": 130}, set()),
        (CMSA, {"coverage": 131}, {"protection_area_too_large"}),
        (CMSA | {"racks": True}, {"coverage": 101}, {"protection_area_too_large"}),
        (CMSA, {"k_factor": 8}, {"k_factor_too_small"}),
        (CMSA, {"k_factor": "160 metric", "system": "dry"}, set()),
        (ESFR, {"system": "dry"}, {"esfr_not_wet"}),
        (ESFR | {"listed_for_dry": True}, {"system": "dry"}, set()),
        (ESFR | {"listed_for_dry": True}, {"system": "preaction"}, {"esfr_not_wet"}),
        (ESFR, {"hose_allowance_gpm": 0}, {"storage_water_missing"}),
    ],
)
def test_the_limits_of_storage_sprinklers(storage, more, errors):
    result = resisize.size(stored(storage, **more))
    assert codes(result) == errors
    checks = {check.code: check for check in result.checks}
    assert checks["storage_design"].declaration and "storage_scope" in codes(result, "note")
    assert "the construction of the ceiling" in checks["sprinkler_spacing"].needs


@pytest.mark.parametrize(
    ("addition", "coverage", "errors"),
    [("in_rack", 100, set()), ("in_rack", 101, {"protection_area_too_large"}), ("water_curtain", 130, set())],
)
def test_cmsa_that_flows_with_in_rack_sprinklers_is_over_racks(addition, coverage, errors):
    # Table 8.11.2.2.1: 100 sq ft in rack storage, and otherwise 130.
    document = stored(CMSA, coverage=coverage)
    document["nodes"].append({"id": "R", addition: True, "min_flow_gpm": 100, "min_pressure_psi": 30})
    document["pipes"].append(pipe("S", "R", 10, 2))
    assert codes(resisize.size(document)) == errors


def test_racks_under_another_ceiling_leave_cmsa_its_floor():
    document = stored(CMSA, coverage=130, design_areas=[{"name": "Rack room", "nodes": ["Spray", "R"]}])
    document["nodes"] += [head("Spray"), head("R", in_rack=True)]
    document["pipes"] += [pipe("S", "Spray"), pipe("S", "R")]
    result = resisize.size(document | {"supply": {"static_psi": 170}})
    assert not codes(result)
    # One sprinkler is no design area, so the racks' demand is not shown to be met.
    assert (result.status, result.open_items[0].code) == ("calculated", "added_demands")


@pytest.mark.parametrize(
    ("document", "pointer"),
    [
        (stored(ESFR | {"sprinklers": 9}), "/storage/sprinklers"),
        (stored(CMSA | {"sprinklers": None}), "/storage/sprinklers"),
        (stored(ESFR, design_area_sqft=1000), "/design_area_sqft"),
        (stored(ESFR, system="deluge"), "/storage"),
        (network([head("A")], [pipe("S", "A")], storage=ESFR), "/storage"),
        (network([head("A")], [pipe("S", "A")], added_sprinklers=["A"]), "/added_sprinklers/0"),
        (network([head("A"), {"id": "R", "in_rack": True}], [pipe("S", "A"), pipe("S", "R")]), "/nodes/2/in_rack"),
    ],
)
def test_refusals(document, pointer):
    assert list(faults(document)) == [pointer]
