"""Worked homes. Each entry of cases.json gives the fields in which it differs from the plain home."""

import json
from pathlib import Path

import pytest

import resisize
from tests.dwelling.helpers import HEAD, check, found, local
from tests.homes import home

CASES = json.loads(Path(__file__).with_name("cases.json").read_text())
VERDICT = ("status", "design_flow_gpm", "governing_room", "duration_min", "required_volume_gal")
TERMS = ("supply", "service_loss", "meter_loss", "device_loss", "elevation_loss", "sprinkler", "available")
PIPES = [(material, size) for material in ("copper_m", "cpvc", "pex") for size in ("3/4", "1")]
WELL = {"source": "private", "pump_cut_in_psi": 70}


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_worked_home(case):
    result = resisize.size(home(**case["fields"]))
    assert [getattr(result, name) for name in VERDICT] == case["verdict"]
    assert [getattr(result.pressure, f"{term}_psi") for term in TERMS] == case["psi"]
    assert [(pipe.material, pipe.size_in) for pipe in result.pipe_options] == PIPES
    assert [pipe.allowable_length_ft for pipe in result.pipe_options] == case["allowed_ft"]
    assert [index for index, pipe in enumerate(result.pipe_options) if pipe.fits] == case["fits"]
    assert any(it.severity == "error" for it in result.findings) == (result.status == "fail")
    assert (result.spare is None) == (result.status != "pass")
    if result.status == "outside_tables":
        assert any("2904.6.2(" in it.message for it in result.findings if "outside_table" in it.code)


def test_the_steps_say_where_each_figure_stands_and_do_not_repeat_it():
    steps = resisize.size(home()).steps
    assert [(step.symbol, step.value, step.table, step.row, step.column) for step in steps] == [
        ("Psup", 70, None, None, None),
        ("PLsvc", 22.4, "2904.6.2(1)", "26 gpm", "1 in. service, 41 to 75 ft"),
        ("PLm", 6, "2904.6.2(2)", "26 gpm", "3/4 in. meter"),
        ("PLd", 0, None, None, None),
        ("PLe", 8.7, "2904.6.2(3)", "20 ft", "pressure loss"),
        ("Psp", 12, None, None, None),
        ("Pt", 20.9, None, None, None),
        ("L", 165, "2904.6.2(7)", "26 gpm", "20 and 25 psi"),
    ]
    assert steps[4].work == "18 ft takes the next row up."
    assert "70 − 22.4 − 6 − 0 − 8.7 − 12 = 20.9" in steps[6].work
    assert "158 + (197 − 158) × (20.9 − 20) ÷ (25 − 20) = 165 ft" in steps[7].work
    for step in steps:
        assert step.work and not any(place and place in step.work for place in (step.table, step.row, step.column))


def test_a_finding_names_the_cell_that_is_not_permitted():
    (finding,) = found(resisize.size(home({"/meter/size_in": "5/8"})), "meter_outside_table")
    assert "Table 2904.6.2(2) gives no loss at 26 gpm for a 5/8 in. meter. NP" in finding.message


def test_the_first_room_governs_on_a_tie():
    assert resisize.size(home(rooms=[{"name": name, "sprinklers": [HEAD]} for name in "BA"])).governing_room == "B"


@pytest.mark.parametrize(
    ("stories", "area", "minutes"), [(1, 1999.9, 7), (1, 2000, 10), (2, 900, 10), (1, "185 m2", 7), (1, "186 m2", 10)]
)
def test_duration(stories, area, minutes):
    assert resisize.size(home(stories=stories, floor_area_sqft=area)).duration_min == minutes


@pytest.mark.parametrize(
    ("supply", "errors"),  # 26 gpm for 10 minutes is 260 gal.
    [
        ({"tank_gal": 260}, []),
        ({"tank_gal": 259.9}, ["capacity_short"]),
        ({"well_yield_gpm": 26}, []),
        ({"tank_gal": 180, "well_yield_gpm": 7.9}, ["capacity_short"]),
        ({}, ["capacity_short"]),
        ({"tank_gal": 260, "pump_flow_gpm": 26}, []),
        ({"tank_gal": 260, "pump_flow_gpm": 25.9}, ["pump_too_small"]),
        ({"tank_gal": 260, "pump_flow_gpm": 0}, ["pump_too_small"]),
    ],
)
def test_well_tank_and_pump(supply, errors):
    result = resisize.size(home(supply=WELL | supply))
    assert [it.code for it in result.findings if it.severity == "error"] == errors
    (supply_check,) = [check for check in result.checks if check.code == "water_supply"]
    is_asked = "the pump's flow at its cut-in pressure" in supply_check.needs
    assert is_asked == ("pump_flow_gpm" not in supply)


@pytest.mark.parametrize(
    ("flow", "status", "warned"), [(26, "pass", 0), (25.9, "pass", 1), (13, "pass", 1), (12.9, "fail", 1)]
)
def test_a_makers_room_flow_is_doubted_below_two_sprinklers_and_refused_below_one(flow, status, warned):
    result = resisize.size(home({"/rooms/0/design_flow_gpm": flow}))
    assert (result.status, len(found(result, "data_sheet"))) == (status, warned)
    assert (result.rooms[0].flow_gpm, check(result, "data_sheet") == "pass") == (flow, False)


@pytest.mark.parametrize(
    ("changes", "code", "severity"),
    [
        ({"/service/size_in": "1/2"}, "pipe_below_minimum", "error"),
        ({"/piping/size_in": "2"}, "larger_than_tabled", "note"),
        ({"/meter": None}, "meter_not_given", "warning"),
        ({"/service": None}, "service_not_given", "warning"),
        ({"/supply/pressure_psi": 175.1}, "pressure_high", "warning"),
        ({"/meter": {"size_in": "5/8", "loss_psi": 5}}, "meter_over_rating", "warning"),
    ],
)
def test_supply_findings(changes, code, severity):
    assert not found(resisize.size(home({"/supply/pressure_psi": 175})), code)
    assert [it.severity for it in found(resisize.size(home(changes)), code)] == [severity]


def test_spare_length_and_pressure():
    # 165 - 85 ft; 85 ft is within the 15 psi column's 118, and 20.9 - 15 = 5.9.
    assert resisize.size(home()).spare.model_dump() == {"length_ft": 80, "pressure_psi": 5.9}


@pytest.mark.parametrize(
    ("margin", "kept_psi", "status"),
    [
        ({"psi": 5.9}, 5.9, "pass"),
        ({"psi": 6}, 6, "outside_tables"),
        ({"percent": 5}, 3.5, "pass"),
        ({"psi": 5, "percent": 5}, 5, "pass"),
        ({"psi": 5, "percent": 10}, 7, "outside_tables"),
    ],
)
def test_a_local_margin_comes_off_the_pressure(margin, kept_psi, status):
    result = resisize.size(home(), profile=local(safety_margin=margin))
    assert (result.status, result.pressure.margin_psi) == (status, kept_psi)
    assert result.pressure.available_psi == pytest.approx(20.9 - kept_psi)
    assert result.profile.authority == "Example County" and f"{kept_psi} psi" in result.profile.amendments[0]


def test_local_domestic_flow_stacks_with_a_shared_service():
    shared = home(service={"size_in": "1-1/4", "length_ft": 30, "dwellings_served": 2})
    result = resisize.size(shared, profile=local(domestic_flow_gpm=5))
    assert (result.design_flow_gpm, result.required_volume_gal) == (31, 310)
    assert [step.row for step in result.steps if "gpm" in (step.row or "")] == ["36 gpm", "36 gpm", "31 gpm"]
    assert "5 gpm" in result.profile.amendments[0]


def test_an_authority_can_bar_the_tables():
    result = resisize.size(home(), profile=local(prescriptive_accepted=False))
    assert (result.status, result.remedies) == ("outside_tables", [])
    assert found(result, "prescriptive_not_accepted") and result.profile.amendments
    assert not any(pipe.fits for pipe in result.pipe_options)


@pytest.mark.parametrize(("limit", "status"), [(8.77, "pass"), (8.76, "fail")])
def test_a_local_velocity_limit(limit, status):
    # 0.4085 x 26 / 1.101² = 8.762 ft/s
    result = resisize.size(home(), profile=local(max_velocity_fps=limit))
    assert (result.status, bool(found(result, "velocity_over_limit"))) == (status, status == "fail")
    assert f"{limit} ft/s" in result.profile.amendments[0]


def test_no_profile_is_named_without_one():
    assert resisize.size(home()).profile is None
