"""The five properties of a verdict, on seeded networks."""

import pytest

import resisize
from resisize import Network
from resisize.network.parts import Fittings
from tests import properties
from tests.homes import example
from tests.network.floors import CMSA, ESFR, MAIN, floor, own_area, stated
from tests.network.seeded import generated, just_failing
from tests.network.systems import head, network, one_head, pipe
from tests.properties import scaled, with_all_declared

pytestmark = pytest.mark.slow
SEEDS = range(17)
# What leaving these out says is that the thing is not there.
ANOTHER_DESIGN = ("system", "slope_in_12", "carried_over*", "preliminary")


def test_the_designs_have_every_verdict():
    assert {resisize.size(generated(seed)).state for seed in SEEDS} == {"ready", "open", "not_passing"}


@pytest.mark.parametrize("seed", SEEDS)
def test_leaving_out_an_input_never_completes_a_network(seed):
    # A tank or a gauge's height that is left out is not there either.
    absent = (*ANOTHER_DESIGN, "supply/tank_gal", "supply/elevation_ft", "pipes/*/prv_setting_psi")
    properties.assert_leaving_out_never_completes(generated(seed), absent)


def test_leaving_out_an_input_never_completes_a_network_that_just_fails():
    document = just_failing()
    # Only the ends of a list are tried. Nothing else can show that the source is 4 ft down, or that a pipe turns.
    document["nodes"].insert(2, document["nodes"].pop(0))
    properties.assert_leaving_out_never_completes(document, ["pipes/*/fittings*"])


WORSE = {
    "less residual pressure": scaled("supply/residual_psi", 0.5),
    "a smaller test flow": scaled("supply/flow_gpm", 0.3),
    "longer pipe": scaled("pipes/*/length_ft", 4),
    "narrower pipe": scaled("pipes/*/inside_diameter_in", 0.7),
    "a lower setting": scaled("pipes/*/prv_setting_psi", 0.5),
    "a smaller tank": scaled("supply/tank_gal", 0.5),
    "farther walls": scaled("walls/side_ft", 1.5),
    "a higher hazard": lambda it: it | {"hazard": "extra_1"},
    "dry pipe": lambda it: it | {"system": "dry"},
    "a slope": lambda it: it | {"slope_in_12": 4},
    "a smaller orifice": scaled("nodes/*/k_factor", 0.75),
}


@pytest.mark.parametrize("seed", SEEDS)
def test_a_worse_input_never_improves_a_network(seed):
    properties.assert_worse_never_improves(generated(seed), WORSE)


@pytest.mark.parametrize("seed", SEEDS)
def test_a_network_declares_only_what_was_shown(seed):
    properties.assert_declared_was_shown(generated(seed), WORSE)


@pytest.mark.parametrize("seed", SEEDS)
def test_exporting_never_improves_a_network(seed):
    properties.assert_exports_never_improve(generated(seed))


def test_every_input_of_a_network_matters():
    curve = [{"flow_gpm": 0, "pressure_psi": 60}, {"flow_gpm": 100, "pressure_psi": 50}]
    link = {
        "from": "S",
        "to": "A",
        "length_ft": 10,
        "material": "cpvc",
        "size_in": "2",
        "fittings": dict.fromkeys(Fittings.model_fields, 1),
        "equivalent_length_ft": 5,
        "device": "Meter",
        "loss_psi": 2,
        "loss_curve": [{"flow_gpm": 10, "loss_psi": 1}, {"flow_gpm": 200, "loss_psi": 9}],
        "prv_setting_psi": 60,
    }
    fitted = network(
        [head("A", min_pressure_psi=30)],
        [link, pipe("A", "S", check_valve=True)],
        supply=MAIN | {"static_psi": 160, "elevation_ft": 3, "pump_curve": curve, "tank_gal": 9000, "measured": "City"},
        duration_min=30,
        rated_pressure_psi=250,
        preliminary=True,
        carried_over={"faults": "A fault.", "essential": "A figure.", "open_items": "An item."},
    )
    antifreeze = {"volume_gal": 50, "density_lb_ft3": 66, "viscosity_cp": 200}
    filled = network([head("A")], [pipe("S", "A", roughness_in=0.05)], antifreeze=antifreeze | {"viscosity_cp": 10})
    basis = {"construction": "noncombustible", "ceiling_height_ft": 12, "slope_in_12": 1, "criteria_source": "Insurer"}
    walled = stated(quick_response=True, **basis)
    walled["nodes"][-1] |= {"end_wall_ft": 6.5, "side_wall_ft": 5}
    zoned = stated()
    zoned["nodes"][-1] |= {"zone": "Annex"}
    small = stated((range(0, 39, 13), range(0, 20, 10)))
    small["nodes"][1] |= {"fixed_flow_gpm": 120, "make_up": True}
    racks = {"hose_allowance_gpm": 250, "duration_min": 60}
    nodes, pipes = floor(range(0, 55, 11), range(0, 40, 10), coverage=110, k_factor=14)
    documents = [
        fitted,
        filled,
        one_head(antifreeze=antifreeze),
        one_head(pump={"safety_factor": 1.2, "efficiency_percent": 70}, velocity_pressure=True),
        walled,
        zoned,
        small,
        with_all_declared(own_area(12)),
        network(nodes, pipes, storage=CMSA | {"racks": True}, **racks),
        network(nodes, pipes, storage=CMSA | {"max_coverage_sqft": 105}, **racks),
        network(nodes, pipes, storage=ESFR | {"listed_for_dry": True}, system="dry", **racks),
        network([head("A", in_rack=True), head("B", water_curtain=True)], [pipe("S", "A"), pipe("S", "B")]),
        network([head("A", omitted="under_obstruction"), head("B")], [pipe("S", "A"), pipe("S", "B")]),
        network([head("A", compartment="Den")], [pipe("S", "A")], standard="nfpa13r"),
        network(["V", head("A")], [pipe("S", "V"), pipe("V", "A")], standard="nfpa13d", domestic_node="V"),
        network(["V", head("A")], [pipe("S", "V"), pipe("V", "A"), pipe("S", "A")]),
        example("network-workshop"),
        resisize.size(example("exposure")).network,
    ]
    others = {
        "source": "V",
        "pipes/*/from": "V",
        "pipes/*/to": "A",
        "pipes/*/material": "copper_m",
        "pipes/*/size_in": "3",
        "design_areas/*/name": "Another",
        "design_areas/*/nodes": ["A1"],
        "storage/type": "cmsa",
        "antifreeze/volume_gal": 30,
    }
    documents.append(network(nodes, pipes, storage=ESFR | {"sprinklers": 12}, **racks))
    profile = resisize.Profile.parse({"authority": "Example", "domestic_flow_gpm": 5})
    properties.assert_every_input_matters(Network, documents, ["nodes/*/id"], others, profile)
