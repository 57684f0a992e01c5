"""Inspect a house with openings, a ridge, a stair, a sidewall at its own height, and bent tube."""

import pytest

import resisize
from resisize.core.pointers import with_changes
from tests.dwelling.built_homes import built_house
from tests.dwelling.helpers import found
from tests.dwelling.inspection.drawn_records import failing, judged
from tests.properties import with_all_declared


@pytest.fixture(scope="module")
def design():
    return with_all_declared(built_house())


def test_as_designed_it_passes_and_no_sprinkler_has_moved(design):
    assert resisize.size(design).complete
    result = judged(design, None, {"id": "V"}, {"id": "W"})
    assert (result.status, result.complete, result.as_built) == ("pass", True, None)
    assert [len(level.openings) for level in result.plan.levels] == [2, 1]


def test_a_sprinkler_that_is_moved_down_a_slope_hangs_at_the_ceiling_there(design):
    # It goes 3 in. across and 1 in. down.
    result = judged(design, None, {"id": "V", "x_ft": 24.25})
    assert result.status == "pass"
    assert result.plan.levels[0].rooms[2].sprinklers[0].at_ft[2] == pytest.approx(14 - 2.25 / 3)
    assert result.as_built.run_ft == pytest.approx(resisize.size(design).run_ft + 4 / 12, abs=0.06)


def test_a_sidewall_that_is_moved_along_its_wall_keeps_its_height(design):
    result = judged(design, None, {"id": "W", "y_ft": 7})
    assert (result.status, result.plan.levels[1].rooms[0].sprinklers[0].at_ft) == ("pass", (12, 7, 18.55))


def test_a_sprinkler_that_is_moved_out_of_the_makers_table_fails(design):
    # It is then 3.75 ft from the beam, which hides 9 sq ft.
    assert "Cellar has 9 sq ft" in failing(judged(design, None, {"id": "C", "x_ft": 7}))["sprinkler_locations"]


def test_a_missing_sidewall_fails_its_room(design):
    assert "Missing: W" in failing(judged(design, None, {"id": "W", "is_missing": True}))["sprinkler_locations"]


@pytest.mark.parametrize(
    ("part", "changes"),
    [
        ("openings", {"/openings/0/lintel_depth_in": 12}),
        ("openings", {"/openings": []}),
        ("rooms", {"/rooms/3/ridge_ft": [[23, 0], [23, 12]]}),
        ("rooms", {"/rooms/0/fixtures/0/depth_in": 1}),
        ("rooms", {"/rooms/1/unfinished": True}),
        ("listings", {"/listings/0/obstruction_rows/0/below_deflector_in": 9}),
        ("piping", {"/piping/joints/1/bend": True}),
    ],
)
def test_an_easier_house_earns_nothing_and_needs_a_revised_design(design, part, changes):
    result = judged(design, {part: with_changes(design, changes)[part]})
    assert (result.status, result.as_built.design_flow_gpm) == ("incomplete", 26)
    assert found(result, "plan_changed") or found(result, "change_needs_review")


def test_a_record_cannot_leave_the_outer_walls_off(design):
    walled = with_changes(design, {"/levels/0/outer_walls_ft": [[[0, 0], [40, 0], [40, 12], [0, 12]]]})
    assert [item.code for item in judged(walled, None).design_open_items] == ["floor_accounted_for"]
    assert judged(with_all_declared(walled), None).design_open_items == []
    result = judged(with_all_declared(walled), {"levels": design["levels"]})
    assert result.status == "incomplete" and found(result, "plan_changed")


def test_what_only_the_designer_reads_and_the_order_of_openings_change_nothing(design):
    levels = [level | {"joists_deg": 90, "listing": "W"} for level in design["levels"]]
    as_built = {"levels": levels, "openings": design["openings"][::-1], "design_margin_psi": 9}
    as_built |= {"piping": {"layout": "loop"}, "rooms": [{"name": "Stair", "stair_up_deg": 90, "listing": "W"}]}
    assert judged(design, as_built).status == "pass"


def test_an_arm_that_comes_out_into_the_room_is_not_covered_by_the_design(design):
    # Straight from 2 ft on one side of the ridge to half a foot on the other, the arm is under the ceiling.
    wider = with_changes(design, {"/rooms/3/outline_ft": [[17, 0], [28, 0], [28, 12], [17, 12]]})
    result = judged(with_all_declared(wider), None, {"id": "V", "x_ft": 21.5})
    assert result.status == "incomplete"
    assert "plastic pipe that crosses a finished room" in found(result, "opened_as_built")[0].message
