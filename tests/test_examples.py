import pytest

import resisize
from resisize.sizing import parse
from tests.homes import designs, example, home


@pytest.mark.parametrize(
    ("name", "status", "allowed_ft"),
    [
        ("two-story", "pass", 165.0),  # 158 + 39 x 0.9 / 5
        ("well-and-tank", "pass", 88.3),  # 50 - 5 - 4.4 - 7 = 33.6 psi; 79 + 13 x 3.6 / 5
        ("needs-a-remedy", "fail", 39.3),  # 68 - 13.2 - 6 - 12 - 13 - 7 = 16.8 psi; 35 + 12 x 1.8 / 5
        ("from-a-data-sheet", "pass", 265.0),  # 72 - 8.5 - 3 - 4 - 10.9 - 12 = 33.6 psi; 237 + 39 x 3.6 / 5
    ],
)
def test_example_homes(name, status, allowed_ft):
    result = resisize.size(example(name))
    assert (result.status, result.pipe.allowable_length_ft) == (status, allowed_ft)


@pytest.mark.parametrize(
    "design",
    [
        {"kind": "building", "standard": "nfpa13r", "length_ft": 60, "width_ft": 32, "ceiling_height_ft": 20},
        {key: value for key, value in example("standpipe").items() if key != "hose_valve_loss_psi"},
        example("long-service")
        | {
            "rooms": [
                {"name": "Den", "sprinklers": [{"k_factor": 4.9, "coverage_width_ft": 16, "coverage_length_ft": 16}]}
            ]
        },
    ],
    ids=lambda design: design["kind"],
)
def test_the_network_of_a_preliminary_design_is_preliminary_by_itself(design):
    alone = resisize.size(resisize.size(design).network)
    assert alone.preliminary and alone.summary.startswith("Preliminary: ")


@pytest.mark.parametrize("project", [None, {"name": "", "address": " "}])
def test_a_blank_job_is_the_same_as_none(project):
    assert resisize.size(home(project=project)).design_id == resisize.size(home()).design_id


@pytest.mark.parametrize("name", designs())
def test_a_design_dumped_with_all_its_defaults_is_the_same_design(name):
    design = parse(example(name))
    assert parse(design.model_dump(mode="json")).design_id() == design.design_id()


@pytest.mark.parametrize("name", ["from-a-data-sheet", "drawn-house", "cold-climate", "building-office", "placement"])
def test_the_finished_examples_are_ready_for_permit(name):
    assert resisize.size(example(name)).state == "ready"


def test_the_readmes_plan_is_designed_ready_for_permit():
    assert resisize.design(example("to-design/floor-plan")).result.state == "ready"
