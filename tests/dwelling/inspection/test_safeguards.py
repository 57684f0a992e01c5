"""A reducing valve or backflow preventer protects a home only if it is there, and is not bypassed."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.helpers import check, faults
from tests.homes import example

DEVICES = [
    {"name": "PRV", "loss_psi": 4, "setting_psi": 70, "elevation_ft": 2},
    {"name": "RPZ", "loss_psi": 6},
    {"name": "Filter", "loss_psi": 2},
]
CHANGES = {"/supply/pressure_psi": 120, "/system/type": "multipurpose", "/system/fire_department_connection": True}
DESIGN = with_changes(example("from-a-data-sheet"), CHANGES) | {"devices": DEVICES}


def record(**found):
    answers = {item.id: "pass" for item in resisize.checklist(DESIGN).items if item.stage == "final"}
    return {"design": DESIGN, "stage": "final", "answers": answers, **found}


@pytest.mark.parametrize(
    ("found", "status"),
    [
        ({}, "pass"),
        ({"missing_devices": ["Filter"]}, "pass"),
        ({"missing_devices": ["prv"]}, "fail"),
        ({"missing_devices": ["RPZ"]}, "fail"),
        ({"as_built": {"devices": []}}, "incomplete"),
        ({"as_built": {"devices": [{"name": "PRV", "bypassed": True}]}}, "fail"),
    ],
)
def test_an_inspection_does_not_pass_without_one(found, status):
    assert resisize.inspect(record(**found)).status == status


def test_a_missing_device_must_be_one_of_the_designs():
    assert "PRV" in faults(record(missing_devices=["PRVV"]), resisize.inspect)["/missing_devices/0"]


@pytest.mark.parametrize(
    ("index", "code", "status"), [(0, "plumbing_pressure", "fail"), (1, "backflow_protection", "not_checked")]
)
def test_one_with_a_bypass_protects_nothing(index, code, status):
    assert check(resisize.size(DESIGN), code) == "pass"
    assert check(resisize.size(with_changes(DESIGN, {f"/devices/{index}/bypassed": True})), code) == status
