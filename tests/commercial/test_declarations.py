"""An edit that changes what a sentence vouches for asks for it again."""

import pytest

from tests.commercial.building.variants import RACKS, building
from tests.commercial.declared import check_of
from tests.commercial.standpipes import STANDPIPE
from tests.homes import example
from tests.network.floors import own_area, stated
from tests.network.systems import network, pipe
from tests.properties import changed, with_all_declared

pytestmark = pytest.mark.slow
LOW_DENSITY = {"density_gpm_sqft": 0.12, "criteria_source": "The insurer"}
HOSE = network([{"id": "H", "fixed_flow_gpm": 250, "min_pressure_psi": 100}], [pipe("S", "H", bore_in=4)])
SMOOTH = stated()
SMOOTH["pipes"][0]["c_factor"] = 155
EDITS = {
    "wet to dry": (building(), ("system",), "dry", "floor_layout"),
    "another hazard": (building(), ("hazard",), "light", "floor_layout"),
    "a lower ceiling": (building(), ("ceiling_height_ft",), 9, "floor_layout"),
    "a larger dry system": (building(system="dry"), ("length_ft",), 80, "dry_system"),
    "a still lower density": (building(**LOW_DENSITY), ("density_gpm_sqft",), 0.05, "design_criteria"),
    "CPVC in more hazard": (building(line_material="cpvc"), ("hazard",), "ordinary_2", "pipe_listing"),
    "less in the racks": (building(added_demands=[RACKS]), ("added_demands", 0, "flow_gpm"), 20, "storage_design"),
    "less hose for ESFR": (example("building-esfr"), ("hose_allowance_gpm",), 1, "storage_design"),
    "another listed flow": (example("building-apartments"), ("sprinkler", "flow_gpm"), 15, "residential_scope"),
    "another area": (own_area(12), ("design_areas", 0, "nodes", 7), "A1", "remote_area"),
    "less at an outlet": (HOSE, ("nodes", 1, "min_pressure_psi"), 20, "design_criteria"),
    "a higher C": (SMOOTH, ("pipes", 0, "c_factor"), 160, "pipe_figures"),
    "a shorter wall": (example("exposure"), ("length_ft",), 48, "layout"),
}


@pytest.mark.parametrize("name", EDITS)
def test_an_edit_asks_again(name):
    document, place, value, code = EDITS[name]
    signed = with_all_declared(document)
    signed["declared"].append(code)
    assert check_of(signed, code).declared_by
    asked = check_of(changed(signed, place, value), code)
    assert asked.declaration and not asked.declared_by


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (example("placement"), "square_walls"),
        (example("schedule"), "placement"),
        (example("schedule"), "method_allowed"),
        (example("placement"), "other_placement_rules"),
        (STANDPIPE, "layout"),
        (example("exposure"), "feed_main"),
        (building(), "riser_losses"),
    ],
)
def test_a_bare_code_still_covers_a_general_sentence(document, code):
    assert check_of(with_all_declared(document) | {"declared": [code]}, code).status == "pass"


@pytest.mark.parametrize(
    ("document", "code"),
    [
        (building(devices=[{"name": "Backflow preventer", "loss_psi": 0}]), "pipe_figures"),
        (building(hazard="light", construction="combustible_attic"), "floor_layout"),
        (building(stories=3), "floor_layout"),
        (HOSE | {"supply": {"static_psi": 260}, "rated_pressure_psi": 250}, "rated_pressures"),
    ],
    ids=["a backflow preventer with no loss", "a flat attic", "three stories in 12 ft", "pipe over its stated rating"],
)
def test_what_the_document_contradicts_cannot_be_declared(document, code):
    assert check_of(with_all_declared(document), code).status == "not_checked"
