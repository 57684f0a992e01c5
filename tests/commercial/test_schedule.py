"""The pipe schedule method. Table figures are as printed."""

import json
from pathlib import Path

import pytest

from resisize.commercial.schedule.document import Schedule
from resisize.commercial.schedule.method import size_schedule
from resisize.core.errors import InputError
from resisize.core.profile import NO_AMENDMENTS, Profile
from resisize.report.commercial.schedule import schedule_sections
from resisize.report.display import Display
from tests.commercial.declared import by_id

EXAMPLES = Path(__file__).parents[2] / "examples"
SIZES = ["1", "1-1/4", "1-1/2", "2", "2-1/2", "3", "3-1/2", "4", "5", "6", "8"]
LIGHT = {"hazard": "light", "construction": "noncombustible"}
TREE = {"lines": 2, "sprinklers_per_line": 4}


def sized(profile=NO_AMENDMENTS, **given):
    document = {"kind": "schedule", "hazard": "ordinary_1", "material": "steel", "highest_sprinkler_ft": 10}
    return size_schedule(
        Schedule.parse(document | {"sprinkler_spacing_ft": 10, "line_spacing_ft": 12} | given), profile
    )


def one_pipe(system, below, above=0, size_in=None):
    return sized(
        **system, pipes=[{"id": "A", "sprinklers": below, "sprinklers_above_ceiling": above, "size_in": size_in}]
    )


def codes(result, severity="error"):
    return [it.code for it in result.findings if it.severity == severity]


@pytest.mark.parametrize(
    ("system", "two_levels", "counts"),
    [
        (LIGHT, False, [2, 3, 5, 10, 30, 60, 100, 100, 160, 275]),
        (LIGHT | {"line_spacing_ft": 15}, False, [2, 3, 5, 10, 30, 60, 100, 100]),
        (LIGHT | {"material": "copper"}, False, [2, 3, 3, 12, 40, 65, 100, 115, 130, 300]),
        ({}, False, [2, 3, 5, 10, 20, 40, 65, 100, 160, 275]),
        ({"material": "copper_l"}, False, [2, 3, 3, 12, 25, 45, 75, 115, 130, 300]),
        ({"line_spacing_ft": 12.01}, False, [2, 3, 5, 10, 15, 30, 60, 100]),
        ({"line_spacing_ft": 10, "sprinkler_spacing_ft": 12.01}, False, [2, 3, 5, 10, 15, 30, 60, 100]),
        (LIGHT, True, [2, 4, 7, 15, 50, 60, 100, 100]),
        ({}, True, [2, 4, 7, 15, 30, 60, 65, 100]),
        ({"line_spacing_ft": 13}, True, [2, 4, 7, 15, 15, 30, 60, 100]),
    ],
)
def test_each_row_at_its_edge(system, two_levels, counts):
    for size_in, most in zip(SIZES, counts, strict=False):
        above = most // 2 if two_levels else 0
        assert codes(one_pipe(system, most - above, above, size_in)) == []
        over = one_pipe(system, most - above + 1, above, size_in)
        assert (over.status, codes(over)) == ("fail", ["pipe_over_schedule"])
        larger = next((size for size, count in zip(SIZES, counts, strict=False) if count > most), SIZES[len(counts)])
        assert over.pipes[0].least_size_in == larger


def test_one_sprinkler_above_a_ceiling_does_not_relax_the_level_below():
    assert [one_pipe({}, 6, above).pipes[0].size_in for above in (0, 1)] == ["2", "2"]


def test_the_largest_pipe_is_limited_by_floor_area():
    # 520 sprinklers at 10 x 10 ft cover 52,000 sq ft.
    system = {"line_spacing_ft": 10}
    assert codes(one_pipe(system, 520, size_in="8")) == []
    assert codes(one_pipe(system, 521, size_in="8")) == ["riser_area"]
    assert codes(one_pipe(system | {"floor_area_sqft": 30_000}, 600, size_in="8")) == []


def test_doubtful_readings_are_said():
    assert codes(one_pipe({"material": "copper"}, 3), "note") == []
    assert codes(one_pipe({"material": "copper"}, 4), "note") == ["doubtful_figure"]
    assert codes(one_pipe(LIGHT, 100), "note") == []
    assert codes(one_pipe(LIGHT, 101), "note") == ["light_mains_as_ordinary"]


def test_a_tree_above_and_below_a_ceiling():
    result = sized(**TREE, above_and_below=True)
    branch, beyond = (
        [(2, "1"), (4, "1-1/4"), (6, "1-1/2"), (8, "2")],
        [(8, "2"), (8, "2"), (16, "2-1/2"), (16, "2-1/2")],
    )
    assert [(it.sprinklers, it.size_in) for it in result.pipes] == branch + beyond


@pytest.mark.parametrize("hazard", ["extra_1", "extra_2"])
def test_extra_hazard_is_sent_to_calculation(hazard):
    result = sized(**TREE, hazard=hazard, supply={"static_psi": 150})
    assert (result.status, codes(result), result.pipes) == ("fail", ["calculation_required"], [])
    assert [it.title for it in schedule_sections(result, Display())] == ["The system", "Findings"]


@pytest.mark.parametrize(("system", "flow", "psi", "minutes"), [(LIGHT, 750, 15, 60), ({}, 1500, 20, 90)])
def test_the_supply_required_and_judged(system, flow, psi, minutes):
    result = sized(**TREE, **system)
    needs, at_riser = result.required_supply, psi + 0.433 * 10
    assert (result.status, needs.flow_gpm, needs.duration_min) == ("calculated", flow, minutes)
    assert needs.pressure_psi == pytest.approx(at_riser, abs=1e-3)
    supply = {"static_psi": 70, "residual_psi": at_riser + 0.01, "flow_gpm": flow, "tank_gal": flow * minutes}
    assert sized(**TREE, **system, supply=supply).status == "pass"
    assert codes(sized(**TREE, **system, supply=supply, supply_loss_psi=0.02)) == ["supply_too_weak"]
    assert codes(sized(**TREE, **system, supply=supply, residual_psi=psi + 1)) == ["supply_too_weak"]
    assert codes(sized(**TREE, **system, supply=supply | {"elevation_ft": -1})) == ["supply_too_weak"]
    assert codes(sized(**TREE, **system, supply=supply | {"tank_gal": flow * minutes - 1})) == ["tank_too_small"]
    margin = Profile.parse({"authority": "Town", "safety_margin": {"psi": 2}})
    assert codes(sized(margin, **TREE, **system, supply=supply)) == ["margin_too_small"]


def open_items(result):
    return {item.code: item.pointer for item in result.open_items}


SETTLED = TREE | {
    "floor_area_sqft": 960,
    "max_sprinklers_per_line": 8,
    "supply": {"static_psi": 80, "residual_psi": 55, "flow_gpm": 1500},
    "supply_loss_psi": 0,
    "project": {"prepared_by": "The designer"},
    "declared": ["placement", "method_allowed"],
}


@pytest.mark.parametrize(
    ("given", "status", "expected"),
    [
        ({}, "pass", {}),
        ({"declared": ["placement"]}, "pass", {"method_allowed": "/declared"}),
        ({"floor_area_sqft": None}, "pass", {"riser_area": "/floor_area_sqft"}),
        ({"max_sprinklers_per_line": None}, "pass", {"sprinklers_per_line": "/max_sprinklers_per_line"}),
        ({"supply_loss_psi": None}, "pass", {"supply_loss": "/supply_loss_psi"}),
        ({"flow_gpm": 850}, "pass", {"required_supply": "/declared"}),
        ({"profile": Profile(authority="Town", max_velocity_fps=20)}, "pass", {"velocity": "/kind"}),
    ],
)
def test_what_is_unsettled_is_open(given, status, expected):
    result = by_id(sized, SETTLED | given)
    assert (result.status, open_items(result), result.complete) == (status, expected, not expected)
    assert {check.status for check in result.checks} <= {"pass", "not_checked"}


@pytest.mark.parametrize(
    ("lowest_ft", "status"),
    # 190 - 0.433 h is 175 psi at 34.64 ft.
    [(None, "calculated"), (-5, "fail"), (34.6, "fail"), (34.7, "pass")],
)
def test_the_lowest_sprinkler_decides_the_static_pressure(lowest_ft, status):
    supply = {"static_psi": 190, "residual_psi": 150, "flow_gpm": 1500}
    result = by_id(sized, SETTLED | {"supply": supply, "highest_sprinkler_ft": 60, "lowest_sprinkler_ft": lowest_ft})
    assert result.status == status
    assert open_items(result) == ({"over_pressure": "/lowest_sprinkler_ft"} if lowest_ft is None else {})


@pytest.mark.parametrize(
    ("given", "riser_in", "drain_in"),
    [
        (TREE, "2", "3/4"),
        ({"lines": 5, "sprinklers_per_line": 8}, "3", "1-1/4"),
        ({"pipes": [{"id": "A", "size_in": 4}, {"id": "B", "fed_by": "A", "sprinklers": 2}]}, "4", "2"),
    ],
)
def test_the_main_drain_and_the_test_are_on_the_summary(given, riser_in, drain_in):
    # Table 8.15.2.4.2; and 160 + 50 psi is over the least test pressure of 200.
    result = sized(**given, supply={"static_psi": 160})
    found = result.acceptance
    assert (found.riser_size_in, found.main_drain_size_in) == (riser_in, drain_in)
    assert found.test_pressure_psi == pytest.approx(210)
    assert "210 psi for 120 minutes" in str(schedule_sections(result, Display())[0])


def test_a_pump_too_small_and_a_pressure_too_high():
    curve = [{"flow_gpm": 0, "pressure_psi": 100}, {"flow_gpm": 1400, "pressure_psi": 80}]
    assert codes(sized(**TREE, supply={"static_psi": 5, "pump_curve": curve})) == ["past_pump_curve"]
    assert codes(sized(**TREE, supply={"static_psi": 180})) == ["over_pressure"]


@pytest.mark.parametrize(
    ("system", "key", "least"),
    [(LIGHT, "flow_gpm", 500), (LIGHT, "duration_min", 30), ({}, "flow_gpm", 850), ({}, "duration_min", 60)],
)
def test_the_low_end_of_a_range_warns_and_less_fails(system, key, least):
    low = sized(**TREE, **system, **{key: least})
    assert codes(low) == [] and "low_end_of_range" in codes(low, "warning")
    assert codes(sized(**TREE, **system, **{key: least - 1})) == ["below_table_supply"]


@pytest.mark.parametrize(
    ("given", "errors"),
    [
        (LIGHT | {"sprinkler_spacing_ft": 14, "line_spacing_ft": 14.28}, []),
        (LIGHT | {"sprinkler_spacing_ft": 14, "line_spacing_ft": 14.29}, ["protection_area"]),
        ({"floor_area_sqft": 8 * 130 + 1}, ["protection_area"]),
        ({"sprinkler_spacing_ft": 8, "line_spacing_ft": 15.1}, ["max_spacing"]),
        ({"sprinkler_spacing_ft": 5.9}, ["min_spacing"]),
        ({"max_sprinklers_per_line": 4}, []),
        ({"max_sprinklers_per_line": 4, "sprinklers_opposite": 5}, ["sprinklers_per_line"]),
        ({"residual_psi": 19}, ["below_table_supply"]),
    ],
)
def test_other_rules(given, errors):
    assert codes(sized(**TREE, **given)) == errors


@pytest.mark.parametrize(
    ("given", "pointers"),
    [
        ({"hazard": "light"}, ["/lines", "/sprinklers_per_line", "/construction"]),
        (TREE | {"lowest_sprinkler_ft": 11}, ["/lowest_sprinkler_ft"]),
        (TREE | {"material": "cpvc"}, ["/material"]),
        (TREE | {"material": "copper", "line_spacing_ft": 13, "above_and_below": True}, ["/material", "/material"]),
        ({"lines": 2, "pipes": [{"id": "A", "sprinklers": 1, "size_in": "3/4"}]}, ["/pipes/0/size_in", "/lines"]),
        ({"pipes": [{"id": "A"}, {"id": "B", "sprinklers": 1}]}, ["/pipes/0/sprinklers", "/pipes/1/fed_by"]),
        ({"pipes": [{"id": "A", "fed_by": "B"}, {"id": "B", "fed_by": "A"}]}, ["/pipes/0/fed_by", "/pipes/1/fed_by"]),
        ({"pipes": [{"id": "A", "fed_by": "Z", "sprinklers": 1}]}, ["/pipes/0/fed_by"]),
        ({"pipes": [{"id": "A"}, {"id": "A", "fed_by": "A"}]}, ["/pipes/1/id"]),
    ],
)
def test_bad_input_names_every_place(given, pointers):
    with pytest.raises(InputError) as refused:
        sized(**given)
    assert [fault.pointer for fault in refused.value.errors] == pointers


def example(name):
    return size_schedule(Schedule.parse(json.loads((EXAMPLES / f"{name}.json").read_text(encoding="utf-8"))))


def test_the_shop_example():
    result = example("schedule")
    assert [it.size_in for it in result.pipes] == ["1", "1-1/4", "1-1/2", "2", "2", "2-1/2", "3", "3"]
    assert result.supply.margin_psi == pytest.approx(55 - 20 - 0.433 * 14 - 12, abs=1e-3)
    assert (result.status, codes(result, "warning")) == ("pass", ["method_is_limited"])
    assert set(open_items(result)) == {"riser_area", "sprinklers_per_line", "placement", "method_allowed"}


def test_the_existing_tree_example():
    result = example("schedule-existing")
    assert [it.sprinklers for it in result.pipes] == [11, 5, 3, 2, 6, 4, 2]
    assert [it.pointer for it in result.findings if it.severity == "error"] == ["/pipes/5/size_in"]
    assert "Fails: use 1-1/4 in." in str(schedule_sections(result, Display()))
