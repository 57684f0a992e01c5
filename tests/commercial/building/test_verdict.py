"""A building's verdict, what its network keeps of it, and the five properties on seeded buildings."""

import random

import pytest

import resisize
from resisize import Building
from resisize.files.epanet import network_inp
from resisize.sizing import network_of, parse
from tests import properties
from tests.commercial.building.variants import (
    APARTMENTS,
    MAIN,
    RACKS,
    SEEDS,
    VARIANTS,
    WATER,
    building,
    generated,
)
from tests.commercial.generated import assert_edits_never_complete
from tests.homes import example
from tests.network.systems import codes
from tests.properties import scaled, with_all_declared

pytestmark = pytest.mark.slow


@pytest.mark.parametrize("name", ["building-office", "network-bakery"])
def test_the_complete_examples(name):
    result = resisize.size(example(name))
    assert result.state == resisize.size(getattr(result, "network", example(name))).state == "ready"


@pytest.mark.parametrize(
    ("static_psi", "lowest_ft", "status"),
    # 0.433 psi a foot: 190 psi is down to 175 at 34.6 ft.
    [
        (175, None, "pass"),
        (178, None, "not_checked"),
        (190, None, "fail"),
        (190, 34, "fail"),
        (190, 35, "pass"),
        (172, -8, "fail"),
    ],
)
def test_the_lowest_floor_decides_the_static_pressure(static_psi, lowest_ft, status):
    more = {"ceiling_height_ft": 55, "supply": MAIN | {"static_psi": static_psi}, "lowest_sprinkler_ft": lowest_ft}
    result = resisize.size(building(**APARTMENTS | more))
    assert next(check.status for check in result.checks if check.code == "lowest_floor") == status


def test_the_network_is_judged_on_the_buildings_basis_once_it_is_edited():
    network = resisize.size(example("building-office")).network
    assert codes(resisize.size(network | {"hose_allowance_gpm": 50})) == {"criteria_below_standard"}


def test_a_fault_that_a_network_cannot_see_is_carried_into_every_export():
    design = parse(building(sprinkler_spacing_ft=16))  # It is laid out at 13 ft.
    network = network_of(design, resisize.size(design))
    result = resisize.size(network)
    assert codes(result) == {"sprinkler_spacing"}
    assert b"NOT READY FOR PERMIT" in network_inp(network, result) and b"16 ft apart" in network_inp(network, result)


def test_a_weak_supply_is_judged_again_and_not_carried():
    result = resisize.size(building(**VARIANTS[6]))
    assert (result.status, resisize.size(result.network | {"supply": MAIN}).status) == ("fail", "pass")


def test_cpvc_lines_count_the_tees_that_water_runs_through():
    result = resisize.size(building(hazard="light", line_material="cpvc", feed="side"))
    fittings = {pipe.to: [it.name for it in pipe.fittings] for pipe in result.pipes}
    assert [fittings[f"S1-{at}"] for at in (1, 2, 3)] == [["tee"], ["tee_run"], ["tee_run"]]


def test_the_designs_have_every_verdict():
    assert {resisize.size(generated(seed)).state for seed in SEEDS} == {"ready", "open", "not_passing"}


@pytest.mark.parametrize("seed", SEEDS)
def test_leaving_out_an_input_never_completes_a_building(seed):
    we_choose = ("sizes*", "density_gpm_sqft", "sprinkler_spacing_ft", "adjust_area")
    if "standard" not in VARIANTS[seed]:  # Under NFPA 13R, a sprinkler that is left out is only planned.
        we_choose += ("sprinkler", "sprinkler/k_factor")
    properties.assert_leaving_out_never_completes(generated(seed), we_choose)


WORSE = {
    "less residual pressure": scaled("supply/residual_psi", 0.3),
    "a smaller test flow": scaled("supply/flow_gpm", 0.15),
    "more loss": scaled("devices/*/loss_psi", 8),
    "more stories": scaled("stories", 2),
    "a longer underground": lambda document: document | {"underground": {"length_ft": 5000}},
    "a higher hazard": lambda document: document | {"hazard": "extra_2"},
    "dry pipe": lambda document: document | {"system": "dry"},
}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_worse_input_never_improves_a_building(seed):
    properties.assert_worse_never_improves(generated(seed), WORSE)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_building_declares_only_what_was_shown(seed):
    properties.assert_declared_was_shown(generated(seed), dict(random.Random(seed).sample(list(WORSE.items()), 3)))


@pytest.mark.parametrize("seed", SEEDS)
def test_editing_its_network_never_completes_a_building(seed):
    assert_edits_never_complete(generated(seed), seed)


@pytest.mark.parametrize("seed", SEEDS)
def test_exporting_never_improves_a_building(seed):
    properties.assert_exports_never_improve(generated(seed))


def test_every_input_of_a_building_matters():
    curve = [{"flow_gpm": 0, "pressure_psi": 40}, {"flow_gpm": 900, "pressure_psi": 30}]
    sizes = dict.fromkeys(("branch_line_in", "riser_nipple_in", "cross_main_in", "far_main_in"), "2")
    given = {
        "layout": "grid",
        "sizes": sizes | {"riser_in": "4", "underground_in": "4"},
        "supply": MAIN | {"elevation_ft": 2, "pump_curve": curve, "tank_gal": 90_000, "measured": "City"},
        "pump": {"safety_factor": 1.1, "efficiency_percent": 70},
        "sprinkler": {"model": "Fictional", "k_factor": 5.6, "flow_gpm": 25, "pressure_psi": 22, "max_spacing_ft": 14},
        "sprinkler_spacing_ft": 10,
        "line_spacing_ft": 10,
        "slope_in_12": 1,
        "roof": "shed",
        "occupancy": "Bakery",
        "system": "dry",
        "adjust_area": False,
        "density_gpm_sqft": 0.16,
        "design_area_sqft": 1600,
        "hose_allowance_gpm": 260,
        "duration_min": 70,
        "criteria_source": "The insurer",
        "added_demands": [RACKS],
        "line_material": "steel_sch10",
        "main_material": "steel_sch10",
        "feed_main_ft": 20,
        "underground": {"length_ft": 50, "material": "steel_sch40", "equivalent_length_ft": 10},
        "devices": [{"name": "Meter", "loss_psi": 3}],
        "lowest_sprinkler_ft": -150,
        "stories": 2,
    }
    cmsa = {"type": "cmsa", "pressure_psi": 25, "sprinklers": 12}
    documents = [
        with_all_declared(building(**given)),
        building(hazard="light", construction="combustible_obstructed", quick_response=True, feed="side", spare_psi=40),
        building(**WATER, storage=cmsa | {"racks": True}),
        building(**WATER, storage=cmsa | {"max_coverage_sqft": 80}),
        building(**WATER, storage={"type": "esfr", "pressure_psi": 25, "listed_for_dry": True}, system="dry"),
        building(standard="nfpa13r", hazard=None, layout="loop"),
    ]
    others = {"hazard": "extra_1", "storage/type": "esfr", "added_demands/*/type": "water_curtain"}
    # The standard decides whether a hazard is given, so neither can change alone.
    properties.assert_every_input_matters(Building, documents, ["standard", "devices/*/name"], others)
