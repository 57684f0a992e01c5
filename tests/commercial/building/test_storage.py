"""ESFR and CMSA buildings, added demands, and a building's pump."""

import pytest

import resisize
from benchmarks.building import for_epanet
from benchmarks.epanet_peer import Epanet
from tests.commercial.building.buildings import FLOW_TEST, block, building, flowing, sized, sizes_of, spaced
from tests.homes import example
from tests.network.systems import codes, faults

ESFR, CMSA = {"type": "esfr", "pressure_psi": 50}, {"type": "cmsa", "pressure_psi": 25, "sprinklers": 20}
STORE = {"hazard": None, "width_ft": 80, "sprinkler": {"k_factor": 14}, "hose_allowance_gpm": 250, "duration_min": 60}


@pytest.mark.slow
def test_esfr_on_a_grid_is_the_worst_of_every_four_by_three_in_epanet():
    result = spaced(10, storage=ESFR, layout="grid", **STORE)
    every = [sorted(block(range(x, x + 3), range(y, y + 4))) for x in range(1, 5) for y in range(1, 6)]
    with Epanet(for_epanet(result), accuracy=1e-6) as epanet:
        needs = {tuple(area): epanet.demand(area)[1] for area in every}
    assert len(result.areas) == len(every) and flowing(result) == set(max(needs, key=needs.get))
    assert result.demand.pressure_psi == pytest.approx(max(needs.values()), rel=0.005)
    assert min(node.discharge_gpm for node in result.nodes if node.flowing) == pytest.approx(14 * 50**0.5)


@pytest.mark.parametrize(("construction", "per_line"), [("noncombustible", 7), ("combustible_obstructed", 6)])
@pytest.mark.slow
def test_cmsa_is_shaped_by_its_construction(construction, per_line):
    # 1.2 x root (20 x 130) = 61.2 ft, and 1.2 x root (20 x 100) = 53.7 ft.
    result = spaced(10, storage=CMSA, construction=construction, **STORE)
    assert (result.design.sprinklers, result.design.sprinklers_per_line) == (20, per_line)


@pytest.mark.parametrize(
    ("storage", "along_ft", "between_ft", "more", "errors"),
    [
        (ESFR, 12, 8, {"ceiling_height_ft": 30}, set()),
        (ESFR, 12, 8, {"ceiling_height_ft": 30.1}, {"spacing_too_wide"}),
        (ESFR, 10.1, 10, {}, {"protection_area_too_large"}),
        (ESFR, 10, 10, {"slope_in_12": 2}, set()),
        (ESFR, 10, 10, {"slope_in_12": 2.1}, {"esfr_slope"}),
        (ESFR, 10, 10, {"construction": "combustible_obstructed"}, {"esfr_construction"}),
        (ESFR, 10, 10, {"system": "dry"}, {"esfr_not_wet"}),
        (ESFR, 10, 10, {"sprinkler": {"k_factor": 8}}, {"k_factor_too_small"}),
        (ESFR, 10, 10, {"length_ft": 501}, {"riser_area_too_large"}),
        (CMSA, 12, 10.8, {}, set()),
        (CMSA, 12.1, 10, {}, {"spacing_too_wide"}),
        (CMSA | {"racks": True}, 10.1, 9, {}, {"spacing_too_wide"}),
    ],
)
@pytest.mark.slow
def test_the_limits(storage, along_ft, between_ft, more, errors):
    assert codes(spaced(along_ft, between_ft, storage=storage, **STORE | more)) == errors


def test_what_our_sources_lack_must_be_given():
    assert set(faults(building(storage=ESFR))) == {"/hose_allowance_gpm", "/duration_min"}
    found = faults(building(storage=ESFR, density_gpm_sqft=0.3, **STORE | {"sprinkler": {}}))
    assert set(found) == {"/density_gpm_sqft", "/sprinkler/k_factor"}


def test_an_added_demand_is_balanced_at_the_riser_and_makes_up_for_nothing():
    added = {"type": "in_rack", "flow_gpm": 200, "pressure_psi": 15, "height_ft": 10}
    result = spaced(length_ft=30, width_ft=26, added_demands=[added])
    base_psi = next(node.pressure_psi for node in result.nodes if node.id == "BOR")
    assert base_psi > 15 and result.in_rack_flow_gpm == pytest.approx(200 * ((base_psi - 4.33) / (15 - 4.33)) ** 0.5)
    assert result.design.make_up_flow_gpm and result.demand.flow_gpm - result.in_rack_flow_gpm >= 0.15 * 1500


RACKS = [{"type": "in_rack", "flow_gpm": 200, "pressure_psi": 40}]


@pytest.mark.parametrize(
    ("along_ft", "between_ft", "fields", "errors"),
    [
        # Table 8.6.2.2.1(d): 100 sq ft and 12 ft from 0.25 gpm/sq ft, and 130 sq ft below it.
        (13, 10, {"density_gpm_sqft": 0.25}, {"spacing_too_wide", "protection_area_too_large"}),
        (10, 10, {"density_gpm_sqft": 0.25}, set()),
        (13, 10, {"density_gpm_sqft": 0.24}, set()),
        (13, 12, {"hazard": "light"}, {"protection_area_too_large"}),
        # 8.2: 40,000 sq ft of high-piled storage on a riser. 513 x 78 ft is 40,014.
        (13, 10, {"length_ft": 513}, {"riser_area_too_large"}),
    ],
)
@pytest.mark.slow
def test_in_rack_sprinklers_bring_the_limits_of_high_piled_storage(along_ft, between_ft, fields, errors):
    assert codes(spaced(along_ft, between_ft, added_demands=RACKS, **fields)) == errors
    curtain = [RACKS[0] | {"type": "water_curtain"}]
    assert not codes(spaced(along_ft, between_ft, added_demands=curtain, **fields))


@pytest.mark.slow
def test_rack_storage_gets_no_quick_response_reduction():
    result = sized(added_demands=RACKS, quick_response=True)
    assert result.design.area_sqft == 1500
    assert "quick_response_not_taken" in codes(result, "warning")
    assert "held_to_storage_limits" in codes(result, "note")


@pytest.mark.parametrize(("width_ft", "short"), [(30, True), (40, False)])
@pytest.mark.slow
def test_a_floor_with_fewer_sprinklers_than_its_design_says_so(width_ft, short):
    result = spaced(10, storage=ESFR, **STORE | {"length_ft": 30, "width_ft": width_ft})
    (item,) = (item for item in result.open_items if item.code == "storage_design")
    assert ("fewer sprinklers than the design" in item.message) == short


@pytest.mark.parametrize(("line_in", "raised"), [("1-1/2", False), ("2", True)])
def test_a_large_drop_sprinkler_sits_directly_only_on_a_line_under_2_in(line_in, raised):
    result = spaced(10, storage=CMSA, sizes={"branch_line_in": line_in}, **STORE)
    assert ("sprinklers_need_nipples" in codes(result, "warning")) == raised


def test_sizes_leave_a_chosen_pump_its_safety_factor():
    curve = [{"flow_gpm": 0, "pressure_psi": 70}, {"flow_gpm": 900, "pressure_psi": 60}]
    result = sized(supply={"static_psi": 0, "pump_curve": curve}, pump={"safety_factor": 1.3})
    assert result.status == "pass" and result.supply.available_psi >= 1.3 * result.demand.pressure_psi


def test_the_pump_needed_is_the_duty_rounded_up():
    result = sized(supply={"static_psi": 15}, pump={"safety_factor": 1.2})
    assert result.status == "fail" and 0 <= result.pump_needed.pressure_psi - result.pump.pressure_psi < 1
    assert result.pump.pressure_psi == pytest.approx(1.2 * (result.demand.pressure_psi - 15))


def test_a_building_has_its_drain_and_test_pressure():
    found = sized(supply=FLOW_TEST, sizes={"riser_in": 3, "underground_in": 6}).acceptance
    assert (found.main_drain_size_in, found.working_pressure_psi, found.test_pressure_psi) == ("1-1/4", 80, 200)


@pytest.mark.parametrize(("name", "status"), [("esfr", "pass"), ("cmsa", "calculated")])
@pytest.mark.slow
def test_the_examples_and_their_networks(name, status):
    result = resisize.size(example(f"building-{name}"))
    alone = resisize.size(result.network)
    assert (result.status, alone.status, alone.demand, alone.pump) == (status, status, result.demand, result.pump)
    assert result.acceptance.riser_size_in == sizes_of(result)["riser_in"]
